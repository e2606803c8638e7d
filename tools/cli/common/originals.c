#include "common/originals.h"

#include "common/options.h"
#include "common/output.h"

#include <stdlib.h>
#include <string.h>

#define MOST_READ (8 << 20) // bytes: more than the JSON of the longest bake, which names its maker at the end

typedef enum file_kind {
    ABSENT,
    ORDINARY,
    PROJECT,
    ATLAS,
    SIDE_FILE,
    UNKNOWN
} file_kind;

static file_kind kind_of_text(const char *text) {
    static const struct {
        const char *word;
        file_kind kind;
    } signs[] = {
        {"<spriter_data", PROJECT}, {"\"entity\"", PROJECT}, {"\"skeleton\"", PROJECT},
        {"\"bones\"", PROJECT},     {"\"frames\"", ATLAS},   {"\"pivot\"", SIDE_FILE},
    };
    bool is_baked = strstr(text, "\"app\"") && strstr(text, "\"paperdoll\"");
    for (size_t i = 0; !is_baked && i < sizeof signs / sizeof *signs; i++)
        if (strstr(text, signs[i].word))
            return signs[i].kind;
    return ORDINARY;
}

static file_kind kind_of(const char *path) {
    FILE *file = doll_cli_open_regular(path);
    if (!file)
        return ABSENT;
    char *text = malloc(MOST_READ + 1);
    if (text)
        text[fread(text, 1, MOST_READ, file)] = '\0';
    (void)fclose(file);
    file_kind kind = text ? kind_of_text(text) : UNKNOWN;
    free(text);
    return kind;
}

// Of the file whose path is the first `length` bytes of `path`, and then `ending`.
static file_kind kind_beside(const char *path, size_t length, const char *ending) {
    size_t size = length + strlen(ending) + 1;
    char *other = malloc(size);
    if (!other)
        return UNKNOWN;
    (void)snprintf(other, size, "%.*s%s", (int)length, path, ending);
    file_kind kind = kind_of(other);
    free(other);
    return kind;
}

// Editors name a page after its atlas.
static bool is_page(const char *path) {
    if (!doll_cli_ends_with(path, ".png"))
        return false;
    size_t stem = strlen(path) - strlen(".png");
    return kind_beside(path, stem, ".json") == ATLAS || kind_beside(path, stem, ".atlas") != ABSENT ||
           kind_beside(path, stem, ".atlas.txt") != ABSENT;
}

bool doll_cli_may_replace(const char *path) {
    static const char *const names[] = {[PROJECT] = "a project", [ATLAS] = "an atlas", [SIDE_FILE] = "a side file"};
    file_kind kind = kind_of(path);
    if (kind == UNKNOWN)
        return doll_cli_fail("out of memory");
    if (kind == ABSENT || (kind == ORDINARY && !is_page(path)))
        return true;
    return doll_cli_fail("%s is %s, and would be overwritten; choose another name for the output", path,
                         kind == ORDINARY ? "the page of an atlas" : names[kind]);
}
