// Pivot files that do nothing, or not what was meant.
#include "base/tree.h"
#include "library/check/checker.h"

#include <math.h>

// A pivot may lie outside its image, but one this many images away is in pixels.
#define FURTHEST_PIVOT 4

// As `[0.5, 0]` and `{"x": 0.5, "y": 0}` are. With more members it may be the game's own data.
static bool is_bare_point(const doll_node *root) {
    if (root->kind == DOLL_NODE_ARRAY)
        return root->count == 2 && root->children[0].kind == DOLL_NODE_NUMBER;
    return root->kind == DOLL_NODE_OBJECT && root->count == 2 && doll_member(root, "x") && doll_member(root, "y");
}

static void check_content(doll_checker *check, doll_context *context, const char *path, const doll_node *root) {
    const doll_node *pivot = doll_member(root, "pivot");
    if (is_bare_point(root)) {
        doll_check_error(check, "near-miss", path, "these numbers are ignored, as they are not named \"pivot\"",
                         "make it read like {\"pivot\": [0.5, 0.25]}");
    } else if (!pivot) {
        for (int i = 0; root->kind == DOLL_NODE_OBJECT && i < root->count; i++) {
            const char *key = root->children[i].key;
            if (doll_is_slip(key, "pivot") || doll_equal_ignoring_case(key, "pivot") ||
                doll_after_prefix(key, "pivot", '_'))
                doll_check_error(check, "near-miss", path, doll_check_text(check, "\"%s\" is ignored", key),
                                 "make it read like {\"pivot\": [0.5, 0.25]}");
        }
    } else if (pivot->kind == DOLL_NODE_ARRAY && pivot->count == 2 &&
               fmaxf(fabsf(doll_as_float(context, &pivot->children[0], 0)),
                     fabsf(doll_as_float(context, &pivot->children[1], 0))) > FURTHEST_PIVOT) {
        doll_check_error(check, "pivot-in-pixels", path, "the pivot lies far outside the image",
                         "give it in fractions from the bottom left, so that [0.5, 0.5] is the middle");
    }
}

static void report_unread(doll_checker *check, const doll_place *place, const char *path) {
    const char *stem = doll_check_stem(check, doll_path_name(path));
    if (doll_index_find(&place->images, stem) >= 0) {
        doll_check_add(check, false, "stray-pivot", path, "this pivot is ignored, because its image is no item",
                       "set the pivot in the editor, or move both files to a part's folder");
        return;
    }
    const char *similar = doll_check_meant_image(check, place, stem);
    doll_check_add(check, similar != NULL, "stray-pivot", path, "this pivot file has no image",
                   similar ? doll_check_text(check, "rename it to %s.json", similar)
                           : doll_check_text(check, "add %s.png, or delete it", stem));
}

void doll_check_side_file(doll_checker *check, const doll_place *place, const char *name) {
    const char *path = doll_check_join(check, place->path, name);
    doll_context own = check->loader.context; // loading has reported a side file that is broken
    own.error.status = DOLL_OK;
    doll_arena arena = {.heap = own.heap};
    doll_buffer text = {0};
    const doll_node *root =
        doll_read_text(&own, path, &text) ? doll_parse_json(&own, &arena, text.bytes, text.size) : NULL;
    if (root && doll_index_exact(&check->used, path) >= 0)
        check_content(check, &own, path, root);
    else if (root && doll_member(root, "pivot"))
        report_unread(check, place, path);
    if (own.error.status == DOLL_ERROR_MEMORY)
        doll_fail_memory(&check->loader.context);
    doll_release(own.heap, text.bytes);
    doll_arena_release(&arena);
}
