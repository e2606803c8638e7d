// The images that sprites and meshes show.
#include "base/path.h"
#include "import/spine/atlas_file.h"
#include "import/spine/reader.h"

#include <string.h>

#define MOST_DIGITS 20

static const char *keep_name(doll_spine *spine, const char *name) {
    const char *copy = doll_arena_string(&spine->arena, name);
    if (!copy) {
        doll_fail_memory(spine->context);
    }
    return copy;
}

static bool push_image(doll_spine *spine, const char *name) {
    doll_image image = {.name = name, .pivot = {0.5F, 0.5F}, .page = -1};
    return name && doll_spine_within(spine, (size_t)spine->images.count + 1, DOLL_SPINE_MOST, "images") &&
           DOLL_SPINE_PUSH(spine, images, image);
}

static int single_image(doll_spine *spine, const char *path) {
    int index = doll_index_exact(&spine->image_names, path);
    if (index < 0 && push_image(spine, path)) {
        index = spine->images.count - 1;
        doll_spine_add_name(spine, &spine->image_names, path, index);
    }
    return index;
}

// A sequence's frames are consecutive images, so it shares them only with an equal sequence.
static int sequence_images(doll_spine *spine, const char *path, const doll_node *sequence, int count) {
    const doll_node *given_start = doll_member(sequence, "start");
    int start = given_start ? doll_spine_ranged(spine, given_start, 0, (int)DOLL_HUGE) : 1;
    int digits = doll_spine_ranged(spine, doll_member(sequence, "digits"), 0, MOST_DIGITS);
    char text[DOLL_SPINE_PATH_BYTES + 64];
    // The byte FF is no part of UTF-8, so no single image has this name.
    doll_format(text, sizeof text, "\xFF%d,%d,%d,%s", start, digits, count, path);
    int first = doll_index_exact(&spine->image_names, text);
    if (first >= 0) {
        return first;
    }
    first = spine->images.count;
    const char *key = keep_name(spine, text);
    for (int i = 0; i < count && doll_spine_ok(spine); i++) {
        doll_format(text, sizeof text, "%s%0*d", path, digits, start + i);
        push_image(spine, keep_name(spine, text));
    }
    return doll_spine_ok(spine) && doll_spine_add_name(spine, &spine->image_names, key, first) ? first : -1;
}

static const char *read_path(doll_spine *spine, const doll_node *node, const char *fallback) {
    const char *path = doll_as_string(spine->context, node, fallback);
    bool fits = !path || doll_spine_within(spine, strlen(path), DOLL_SPINE_PATH_BYTES, "bytes in an image's path");
    return fits ? path : NULL;
}

int doll_spine_read_image(doll_spine *spine, const doll_spine_attachment *attachment) {
    const doll_node *node = attachment->node;
    const char *path = read_path(spine, doll_spine_either(node, "path", "name"), node->key);
    if (!path) {
        return -1;
    }
    if (attachment->frame_count > 0) {
        return sequence_images(spine, path, doll_member(node, "sequence"), attachment->frame_count);
    }
    int index = single_image(spine, path);
    float width = doll_spine_float(spine, node, "width", 0);
    float height = doll_spine_float(spine, node, "height", 0);
    if (index >= 0 && spine->images.items[index].width == 0 && width > 0 && height > 0) {
        spine->images.items[index].width = width;
        spine->images.items[index].height = height;
    }
    return index;
}

static void place_on_page(doll_spine *spine, doll_spine_atlas *atlas, doll_image *image) {
    int found = doll_index_exact(&atlas->region_names, image->name);
    if (found < 0) {
        return;
    }
    doll_spine_page *page = &atlas->pages.items[atlas->regions.items[found].page];
    if (page->index < 0) {
        if (spine->desc->page_alpha != DOLL_PAGE_ALPHA_AUTO) {
            page->page.premultiplied = spine->desc->page_alpha == DOLL_PAGE_ALPHA_PREMULTIPLIED;
        }
        page->index = doll_builder_page(spine->builder, &page->page);
    }
    image->page = page->index;
    image->region = atlas->regions.items[found].region;
    if (image->width == 0) {
        image->width = (float)image->region.full_width / page->scale;
        image->height = (float)image->region.full_height / page->scale;
    }
}

void doll_spine_add_images(doll_spine *spine) {
    doll_spine_search search = {
        .context = spine->context,
        .arena = &spine->arena,
        .desc = spine->desc,
        .authored_folder = read_path(spine, doll_member(doll_member(spine->root, "skeleton"), "images"), NULL),
        .images = spine->images.items,
        .image_count = spine->images.count,
    };
    if (search.image_count > 0 && doll_spine_ok(spine)) {
        doll_spine_search_images(&search);
    }
    for (int i = 0; i < spine->images.count && doll_spine_ok(spine); i++) {
        doll_image *image = &spine->images.items[i];
        image->file = doll_path_join(&spine->arena, search.folder, image->name);
        if (!image->file) {
            doll_fail_memory(spine->context);
        }
        place_on_page(spine, &search.atlas, image);
        doll_builder_image(spine->builder, image);
    }
    doll_spine_atlas_release(&search.atlas, spine->context->heap);
}
