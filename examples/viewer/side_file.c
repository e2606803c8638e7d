#include "side_file.h"

#include "common/output.h"

#include <SDL.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#if __has_include(<cJSON.h>)
#include <cJSON.h>
#else
#include <cjson/cJSON.h>
#endif

// The bytes to replace, and what must stand before the new value.
typedef struct splice {
    const char *start, *end;
    const char *before;
} splice;

static const char *skip_space(const char *text) {
    return text + strspn(text, " \t\r\n");
}

// Steps over one value, and gives whether it is that string.
static bool skip_value(const char **text, const char *end, const char *string) {
    cJSON *value = cJSON_ParseWithLengthOpts(*text, (size_t)(end - *text), text, false);
    bool matches = string && value && cJSON_IsString(value) && strcmp(value->valuestring, string) == 0;
    cJSON_Delete(value);
    return matches;
}

// `text` is a valid object. cJSON only finds the places, since printing would change numbers and layout.
static splice find_pivot(const char *text) {
    const char *end = text + strlen(text);
    const char *inside = strchr(text, '{') + 1;
    splice found = {inside, inside, "\"pivot\": "};
    bool exists = false;
    for (const char *next = skip_space(inside); *next == '"';) {
        bool is_pivot = skip_value(&next, end, "pivot");
        const char *start = next = skip_space(skip_space(next) + 1);
        skip_value(&next, end, NULL);
        exists |= is_pivot;
        if (is_pivot)
            found = (splice){start, next, ""};
        else if (!exists)
            found = (splice){next, next, ", \"pivot\": "};
        next = skip_space(skip_space(next) + (*skip_space(next) == ','));
    }
    return found;
}

static const char *rewrite(const char *path, const char *text, size_t size, doll_vec2 pivot) {
    cJSON *root = strlen(text) == size ? cJSON_ParseWithOpts(text, NULL, true) : NULL;
    bool is_object = cJSON_IsObject(root);
    cJSON_Delete(root);
    if (!is_object)
        return "it is not a JSON object in UTF-8; mend or delete it";
    splice place = find_pivot(text);
    doll_cli_output output;
    if (!doll_cli_output_open(&output, path))
        return strerror(errno);
    (void)fprintf(output.file, "%.*s%s[%.6g, %.6g]%s", (int)(place.start - text), text, place.before, pivot.x, pivot.y,
                  place.end);
    return doll_cli_output_commit(&output) ? NULL : strerror(errno);
}

const char *side_file_set_pivot(const char *path, doll_vec2 pivot) {
    struct stat status;
    if (stat(path, &status) != 0 && errno == ENOENT)
        return rewrite(path, "{}\n", 3, pivot);
    size_t size = 0;
    char *text = SDL_LoadFile(path, &size);
    const char *problem = text ? rewrite(path, text, size, pivot) : "it cannot be read";
    SDL_free(text);
    return problem;
}
