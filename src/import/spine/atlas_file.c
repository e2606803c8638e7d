#include "import/spine/atlas_file.h"

#include "base/number.h"
#include "base/path.h"

#include <string.h>

// No page is this large, and sums of such numbers fit an int.
#define MOST_PIXELS 1000000

typedef struct parser {
    doll_context *context;
    doll_arena *arena;
    doll_spine_atlas *atlas;
    const char *folder;
    bool named_pma; // old atlases say so only in their file names
    int line;
    enum {
        BETWEEN_PAGES,
        IN_PAGE,
        IN_REGION
    } place;
    int bottom; // what was trimmed off the region being read
} parser;

static bool is_space(char letter) {
    return letter == ' ' || letter == '\t';
}

// Terminates the text from `start` up to `end` in place, without the spaces around it.
static char *trim(char *start, char *end) {
    while (start < end && is_space(*start)) {
        start++;
    }
    while (end > start && is_space(end[-1])) {
        end--;
    }
    *end = '\0';
    return start;
}

static bool says_pma(const char *path) {
    const char *name = doll_path_name(path);
    const char *mark = strstr(name, "-pma");
    return mark && !(mark[4] >= 'a' && mark[4] <= 'z');
}

// Reads `count` numbers with commas between them into `targets`.
static bool read_ints(parser *in, const char *key, const char *value, int *const *targets, int count) {
    const char *at = value;
    for (int i = 0; i < count; i++) {
        double number = 0;
        at = doll_scan_number(at, &number);
        while (at && is_space(*at)) {
            at++;
        }
        bool ends_well = at && (*at == ',' || (*at == '\0' && i == count - 1));
        if (!ends_well || number < -MOST_PIXELS || number > MOST_PIXELS) {
            return doll_fail(in->context, DOLL_ERROR_FORMAT, "line %d: \"%s\" needs %d numbers of pixels, not \"%s\"",
                             in->line, key, count, value);
        }
        *targets[i] = (int)number;
        at++;
    }
    return true;
}

static bool read_page_field(parser *in, const char *key, const char *value) {
    doll_spine_page *page = &in->atlas->pages.items[in->atlas->pages.count - 1];
    double scale = 1;
    if (strcmp(key, "size") == 0) {
        return read_ints(in, key, value, (int *[]){&page->page.width, &page->page.height}, 2) &&
               ((page->page.width >= 0 && page->page.height >= 0) ||
                doll_fail(in->context, DOLL_ERROR_FORMAT, "line %d: a page's size is negative", in->line));
    }
    if (strcmp(key, "pma") == 0) {
        page->page.premultiplied = doll_equal_ignoring_case(value, "true");
    } else if (strcmp(key, "scale") == 0 && doll_parse_number(value, &scale) && scale >= 1e-3 && scale <= 1e3) {
        page->scale = (float)scale;
    }
    return true;
}

static bool read_rotation(parser *in, const char *value, doll_region *region) {
    double degrees = doll_equal_ignoring_case(value, "true") ? 90 : 0;
    bool readable = degrees != 0 || doll_equal_ignoring_case(value, "false") || doll_parse_number(value, &degrees);
    for (int turns = 0; readable && turns <= 4; turns++) {
        if (degrees == turns * 90) {
            region->quarter_turns = turns % 4;
            return true;
        }
    }
    return doll_fail(in->context, DOLL_ERROR_FORMAT,
                     "line %d: \"rotate\" needs true, false, 0, 90, 180 or 270, not \"%s\"", in->line, value);
}

static bool read_region_field(parser *in, const char *key, const char *value) {
    doll_region *region = &in->atlas->regions.items[in->atlas->regions.count - 1].region;
    int *const targets[] = {&region->x,    &region->y,  &region->width,      &region->height,
                            &region->left, &in->bottom, &region->full_width, &region->full_height};
    static const struct {
        const char *key;
        int first, count;
    } fields[] = {{"bounds", 0, 4}, {"offsets", 4, 4}, {"xy", 0, 2}, {"size", 2, 2}, {"offset", 4, 2}, {"orig", 6, 2}};
    for (int i = 0; i < DOLL_COUNT(fields); i++) {
        if (strcmp(key, fields[i].key) == 0) {
            return read_ints(in, key, value, targets + fields[i].first, fields[i].count);
        }
    }
    return strcmp(key, "rotate") != 0 || read_rotation(in, value, region);
}

static bool end_region(parser *in) {
    if (in->place != IN_REGION) {
        return true;
    }
    doll_region *region = &in->atlas->regions.items[in->atlas->regions.count - 1].region;
    if (region->x < 0 || region->y < 0 || region->width < 0 || region->height < 0) {
        return doll_fail(in->context, DOLL_ERROR_FORMAT, "before line %d: a region's bounds are negative", in->line);
    }
    if (region->full_width == 0 && region->full_height == 0) {
        region->left = in->bottom = 0;
        region->full_width = region->width;
        region->full_height = region->height;
    }
    region->top = region->full_height - in->bottom - region->height;
    return true;
}

static bool read_name(parser *in, const char *name) {
    doll_spine_atlas *atlas = in->atlas;
    doll_heap *heap = in->context->heap;
    if (in->place == BETWEEN_PAGES) {
        in->place = IN_PAGE;
        doll_spine_page page = {.scale = 1, .index = -1};
        page.page.path = doll_path_join(in->arena, in->folder, name);
        page.page.premultiplied = in->named_pma || says_pma(name);
        return (page.page.path && DOLL_PUSH(heap, atlas->pages, page)) || doll_fail_memory(in->context);
    }
    in->place = IN_REGION;
    in->bottom = 0;
    return (doll_index_add(&atlas->region_names, heap, name, atlas->regions.count) &&
            DOLL_PUSH(heap, atlas->regions, (doll_spine_region){.page = atlas->pages.count - 1})) ||
           doll_fail_memory(in->context);
}

static bool read_line(parser *in, char *line) {
    char *colon = strchr(line, ':');
    if (colon) {
        const char *value = trim(colon + 1, colon + strlen(colon));
        const char *key = trim(line, colon);
        if (in->place == IN_PAGE) {
            return read_page_field(in, key, value);
        }
        return in->place == BETWEEN_PAGES || read_region_field(in, key, value);
    }
    if (!end_region(in)) {
        return false;
    }
    if (*line == '\0') {
        in->place = BETWEEN_PAGES;
        return true;
    }
    return read_name(in, line);
}

static bool parse(parser *in) {
    char *at = in->atlas->text.bytes;
    for (in->line = 1; *at; in->line++) {
        char *end = at + strcspn(at, "\r\n");
        char *next = end + (end[0] != '\0') + (end[0] == '\r' && end[1] == '\n');
        if (!read_line(in, trim(at, end))) {
            return false;
        }
        at = next;
    }
    return end_region(in);
}

bool doll_spine_atlas_read(doll_context *context, doll_arena *arena, const char *path, doll_spine_atlas *atlas) {
    doll_context own = *context;
    own.file = NULL;
    parser in = {.context = &own, .arena = arena, .atlas = atlas, .named_pma = says_pma(path)};
    in.folder = doll_path_folder(arena, path);
    if (!in.folder) {
        return doll_fail_memory(context);
    }
    if (doll_read_text(&own, path, &atlas->text)) {
        own.file = path;
        if (parse(&in)) {
            return true;
        }
    }
    doll_spine_atlas_release(atlas, context->heap);
    if (own.error.status == DOLL_ERROR_MEMORY) {
        return doll_fail_memory(context);
    }
    doll_warn(context, "the atlas is left out: %s", own.error.message);
    return true;
}

void doll_spine_atlas_release(doll_spine_atlas *atlas, doll_heap *heap) {
    doll_release(heap, atlas->text.bytes);
    doll_release(heap, atlas->pages.items);
    doll_release(heap, atlas->regions.items);
    doll_index_release(&atlas->region_names, heap);
    *atlas = (doll_spine_atlas){0};
}
