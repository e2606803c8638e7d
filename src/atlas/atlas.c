// Takes images into an atlas. pack.c gives them their places.
#include "atlas/maps.h"
#include "atlas/reuse.h"

#include <string.h>

// At the largest, 16-bit texture coordinates still have four steps to a pixel.
#define SMALLEST_PAGE 16
#define LARGEST_PAGE 16384

bool doll_atlas_create(doll_context *context, int page_size, doll_atlas *atlas) {
    *atlas = (doll_atlas){0};
    if (page_size < SMALLEST_PAGE || page_size > LARGEST_PAGE) {
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "page_size is %d, and must be from %d to %d", page_size,
                         SMALLEST_PAGE, LARGEST_PAGE);
    }
    atlas->state = doll_allocate(context->heap, 1, sizeof *atlas->state);
    if (!atlas->state) {
        return doll_fail_memory(context);
    }
    *atlas->state = (doll_atlas_state){.heap = context->heap, .page_size = page_size, .keys.heap = context->heap};
    uint8_t nothing[4] = {0};
    if (doll_atlas_add(context, atlas, &(doll_bitmap){nothing, 1, 1}, true) < 0 || !doll_atlas_pack(context, atlas)) {
        doll_atlas_release(atlas);
        return false;
    }
    return true;
}

bool doll_atlas_set_mip_levels(doll_context *context, doll_atlas *atlas, int levels) {
    if (levels < 0 || levels > DOLL_MOST_MIP_LEVELS) {
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "mip_levels is %d, and must be from 0 to %d", levels,
                         DOLL_MOST_MIP_LEVELS);
    }
    atlas->state->mip_levels = levels;
    if (levels > 0) {
        atlas->state->page_size -= atlas->state->page_size % (1 << DOLL_MOST_MIP_LEVELS);
    }
    return true;
}

void doll_atlas_hide_pixels(doll_atlas *atlas) {
    static const doll_texture_layer empty = {0};
    atlas->texture.layers = &empty;
}

void doll_atlas_release(doll_atlas *atlas) {
    doll_atlas_state *state = atlas->state;
    if (!state) {
        return;
    }
    doll_heap *heap = state->heap;
    for (int i = 0; i < state->patches.count; i++) {
        doll_release(heap, state->patches.items[i].map);
        doll_release(heap, state->patches.items[i].loose);
    }
    doll_layers_release(heap, state->layers, 0, atlas->texture.layer_count);
    doll_layout_release(heap, &state->layout);
    doll_index_release(&state->patches_by_hash, heap);
    doll_arena_release(&state->keys);
    DOLL_FREE(heap, state->patches);
    DOLL_FREE(heap, state->tile_patches);
    DOLL_FREE(heap, state->free_tiles);
    DOLL_FREE(heap, state->holes);
    DOLL_FREE(heap, atlas->tiles);
    doll_release(heap, state);
    *atlas = (doll_atlas){0};
}

static bool same_patch(const doll_atlas *atlas, const doll_patch *a, const doll_patch *b) {
    size_t size = (size_t)a->spot.area.width * (size_t)a->spot.area.height * 4;
    return doll_view_equal(doll_patch_view(atlas, a), doll_patch_view(atlas, b)) && a->has_normals == b->has_normals &&
           (a->map && b->map ? memcmp(a->map, b->map, size) == 0 : a->map == b->map);
}

// Finds the patch with these pixels and this map, or makes one. Takes both over. Returns -1 when memory runs out.
static int share_patch(doll_atlas *atlas, doll_bitmap bitmap, uint8_t *map, bool has_normals) {
    doll_atlas_state *state = atlas->state;
    size_t size = (size_t)bitmap.width * (size_t)bitmap.height * 4;
    doll_patch patch = {
        .spot = {.id = state->patches.count, .area = {0, 0, bitmap.width, bitmap.height}},
        .loose = bitmap.pixels,
        .hash = doll_hash_bytes((uint64_t)bitmap.width, bitmap.pixels, size),
        .latest_tile = -1,
        .has_normals = has_normals,
    };
    if (map) {
        patch.map = map;
        patch.hash = doll_hash_bytes(patch.hash + has_normals, map, size);
    }
    int twin = state->patches.count > 0 ? doll_atlas_find_patch(state, patch.hash) : -1;
    if (twin >= 0 && same_patch(atlas, &patch, &state->patches.items[twin])) {
        doll_release(state->heap, map);
        doll_release(state->heap, bitmap.pixels);
        return twin;
    }
    if (!DOLL_RESERVE(state->heap, state->patches, state->patches.count + 1) ||
        !doll_atlas_index_patch(state, &patch)) {
        doll_release(state->heap, map);
        doll_release(state->heap, bitmap.pixels);
        return -1;
    }
    state->patches.items[state->patches.count++] = patch;
    return patch.spot.id;
}

static doll_rect fractions(doll_area area, const doll_bitmap *bitmap) {
    float width = (float)bitmap->width;
    float height = (float)bitmap->height;
    int below = bitmap->height - area.y - area.height;
    return (doll_rect){{(float)area.x / width, (float)below / height},
                       {(float)(area.x + area.width) / width, (float)(below + area.height) / height}};
}

static bool same_rect(doll_rect a, doll_rect b) {
    return a.min.x == b.min.x && a.min.y == b.min.y && a.max.x == b.max.x && a.max.y == b.max.y;
}

// Room for one more tile has been reserved.
static int share_tile(doll_atlas *atlas, int patch, doll_rect kept) {
    doll_atlas_state *state = atlas->state;
    int *latest = &state->patches.items[patch].latest_tile;
    if (*latest < 0 || !same_rect(atlas->tiles.items[*latest].kept, kept)) {
        *latest = state->free_tiles.count ? state->free_tiles.items[--state->free_tiles.count] : atlas->tiles.count++;
        state->tile_patches.count = atlas->tiles.count;
        atlas->tiles.items[*latest] = (doll_tile){.kept = kept};
        state->tile_patches.items[*latest] = patch;
    }
    return *latest;
}

// The part of the image's merged maps that its patch keeps. `copy` gets no pixels if it has none.
static bool copy_map(const doll_atlas_state *state, const doll_bitmap *bitmap, const doll_maps *maps, doll_area area,
                     doll_bitmap *copy) {
    doll_bitmap map;
    bool copied = doll_maps_merge(state->heap, bitmap, maps, &map) &&
                  (!map.pixels || doll_view_copy(state->heap, doll_bitmap_view(&map, area), state->page_size, copy));
    doll_release(state->heap, map.pixels);
    return copied;
}

int doll_atlas_add(doll_context *context, doll_atlas *atlas, const doll_bitmap *bitmap, bool whole) {
    return doll_atlas_add_mapped(context, atlas, bitmap, NULL, whole);
}

int doll_atlas_add_mapped(doll_context *context, doll_atlas *atlas, const doll_bitmap *bitmap, const doll_maps *maps,
                          bool whole) {
    doll_atlas_state *state = atlas->state;
    if (!bitmap->pixels || bitmap->width < 1 || bitmap->height < 1) {
        return DOLL_BLANK_TILE;
    }
    doll_area area =
        whole ? (doll_area){0, 0, bitmap->width, bitmap->height} : doll_bitmap_visible_area(bitmap, state->mip_levels);
    doll_bitmap copy = {0};
    doll_bitmap map = {0};
    bool copied = DOLL_RESERVE(state->heap, atlas->tiles, atlas->tiles.count + 1) &&
                  DOLL_RESERVE(state->heap, state->tile_patches, atlas->tiles.count + 1) &&
                  DOLL_RESERVE(state->heap, state->free_tiles, atlas->tiles.count + 1) &&
                  copy_map(state, bitmap, maps, area, &map) &&
                  doll_view_copy(state->heap, doll_bitmap_view(bitmap, area), state->page_size, &copy);
    if (!copied) {
        doll_release(state->heap, map.pixels);
    }
    int patch = copied ? share_patch(atlas, copy, map.pixels, maps && maps->of[DOLL_MAP_NORMAL].pixels) : -1;
    if (patch < 0) {
        doll_fail_memory(context);
        return -1;
    }
    if (copy.width != area.width || copy.height != area.height) {
        doll_warn(context, "an image of %d x %d pixels was scaled down to %d x %d to fit page_size", area.width,
                  area.height, copy.width, copy.height);
    }
    return share_tile(atlas, patch, fractions(area, bitmap));
}
