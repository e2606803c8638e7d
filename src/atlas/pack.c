// Gives an atlas's new images their places, and writes its layers.
#include "atlas/reuse.h"

static doll_bitmap layer_bitmap(const doll_texture *texture, int layer) {
    return (doll_bitmap){(uint8_t *)texture->layers[layer].pixels, texture->width, texture->height};
}

doll_view doll_patch_view(const doll_atlas *atlas, const doll_patch *patch) {
    doll_area area = patch->spot.area;
    if (patch->loose) {
        return (doll_view){patch->loose, area.width, area.height, (size_t)area.width * 4};
    }
    doll_bitmap layer = layer_bitmap(&atlas->texture, patch->spot.layer);
    return doll_bitmap_view(&layer, area);
}

void doll_layers_release(doll_heap *heap, doll_texture_layer *layers, int first, int count) {
    for (int i = first; layers && i < count; i++) {
        doll_release(heap, (void *)layers[i].pixels);
    }
    doll_release(heap, layers);
}

// The layers for `layout`: the first `kept` of the present ones, then empty ones. NULL when memory runs out.
static doll_texture_layer *make_layers(const doll_atlas_state *state, const doll_layout *layout, int kept) {
    doll_texture_layer *layers = doll_allocate(state->heap, (size_t)layout->layers.count, sizeof *layers);
    for (int i = 0; layers && i < layout->layers.count; i++) {
        if (i < kept) {
            layers[i] = state->layers[i];
            continue;
        }
        layers[i].revision =
            (uint64_t)state->mip_levels << 56 | (uint64_t)layout->width << 32 | (uint64_t)layout->height;
        layers[i].pixels = doll_allocate(state->heap, (size_t)layout->height, (size_t)layout->width * 4);
        if (!layers[i].pixels) {
            doll_layers_release(state->heap, layers, kept, i);
            return NULL;
        }
    }
    return layers;
}

// Hashes numbers in one byte order, so that revisions are the same on every platform.
static uint64_t mix(uint64_t hash, uint64_t number) {
    uint8_t bytes[8];
    for (int i = 0; i < 8; i++) {
        bytes[i] = (uint8_t)(number >> 8 * i);
    }
    return doll_hash_bytes(hash, bytes, sizeof bytes);
}

// Widens the rows that have changed since the layer had `revision` by a patch with its padding.
static void note_rows(doll_texture_layer *layer, uint64_t revision, const doll_layout *layout, doll_area area) {
    int top = area.y > layout->gap / 2 ? area.y - layout->gap / 2 : 0;
    int end = area.y + area.height + layout->gap / 2;
    if (layer->revision != revision) {
        end = end > layer->first_row + layer->row_count ? end : layer->first_row + layer->row_count;
        top = top < layer->first_row ? top : layer->first_row;
    }
    layer->base_revision = revision;
    layer->first_row = top;
    layer->row_count = (end < layout->height ? end : layout->height) - top;
}

// Moves the patches to their spots in `layout`, whose first `kept` layers are the present ones. All or nothing.
static doll_fit write_layers(doll_atlas *atlas, const doll_layout *layout, int kept, const doll_spot *spots,
                             int count) {
    doll_atlas_state *state = atlas->state;
    doll_texture_layer *layers = make_layers(state, layout, kept);
    if (!layers) {
        return DOLL_FIT_NO_MEMORY;
    }
    doll_texture texture = {layout->width, layout->height, layout->layers.count, layers, 0, state->mip_levels};
    for (const doll_spot *spot = spots; spot < spots + count; spot++) {
        doll_patch *patch = &state->patches.items[spot->id];
        doll_bitmap target = layer_bitmap(&texture, spot->layer);
        doll_bitmap_paste(&target, doll_patch_view(atlas, patch), spot->area.x, spot->area.y, layout->gap / 2);
        doll_release(state->heap, patch->loose);
        patch->loose = NULL;
        patch->spot = *spot;
        if (spot->layer < kept) {
            note_rows(&layers[spot->layer], state->layers[spot->layer].revision, layout, spot->area);
        }
        // What lies where determines the pixels, so they need not be hashed again.
        uint64_t place = (uint64_t)spot->area.x << 32 | (uint64_t)spot->area.y;
        layers[spot->layer].revision = mix(mix(layers[spot->layer].revision, patch->hash), place);
    }
    for (int i = 0; i < texture.layer_count; i++) {
        texture.revision = mix(texture.revision, layers[i].revision);
    }
    doll_layers_release(state->heap, state->layers, kept, atlas->texture.layer_count);
    state->layers = layers;
    state->packed_patches = state->patches.count;
    atlas->texture = texture;
    return DOLL_FIT_DONE;
}

static doll_spot *copy_spots(const doll_atlas_state *state, int first) {
    doll_spot *spots = doll_allocate_raw(state->heap, (size_t)(state->patches.count - first), sizeof *spots);
    for (int i = first; spots && i < state->patches.count; i++) {
        spots[i - first] = state->patches.items[i].spot;
    }
    return spots;
}

// Fits the new patches around the old ones. A lone small layer is better grown than joined by a second, and layers
// of which much has been freed are better laid out again.
static doll_fit pack_new(doll_atlas *atlas) {
    doll_atlas_state *state = atlas->state;
    doll_layout *layout = &state->layout;
    int layer_count = layout->layers.count;
    bool can_grow = layer_count == 1 && (layout->width < state->page_size || layout->height < state->page_size);
    int count = state->patches.count - state->packed_patches;
    doll_spot *spots = copy_spots(state, state->packed_patches);
    if (!spots) {
        return DOLL_FIT_NO_MEMORY;
    }
    bool is_ragged = state->freed_area >= (int64_t)layer_count * layout->width * layout->height / 4;
    int in_holes = doll_atlas_fill_holes(state, spots, count);
    doll_fit fit = doll_layout_extend(state->heap, layout, spots + in_holes, count - in_holes,
                                      can_grow || is_ragged ? layer_count : DOLL_MOST_TEXTURE_LAYERS);
    if (fit == DOLL_FIT_DONE) {
        fit = write_layers(atlas, layout, layer_count, spots, count);
    }
    if (fit != DOLL_FIT_DONE) {
        doll_layout_truncate(state->heap, layout, layer_count);
    }
    doll_release(state->heap, spots);
    return fit;
}

static doll_fit pack_all(doll_atlas *atlas) {
    doll_atlas_state *state = atlas->state;
    doll_spot *spots = copy_spots(state, 0);
    if (!spots) {
        return DOLL_FIT_NO_MEMORY;
    }
    bool roomy = state->packed_patches > 1; // images came after the first load, so more may
    doll_layout layout;
    doll_fit fit = doll_layout_create(state->heap, spots, state->patches.count, state->page_size,
                                      doll_padding_for(state->mip_levels), roomy, &layout);
    if (fit == DOLL_FIT_DONE) {
        fit = write_layers(atlas, &layout, 0, spots, state->patches.count);
    }
    if (fit == DOLL_FIT_DONE) {
        doll_layout_release(state->heap, &state->layout);
        state->layout = layout;
        state->holes.count = 0;
        state->freed_area = 0;
    } else {
        doll_layout_release(state->heap, &layout);
    }
    doll_release(state->heap, spots);
    return fit;
}

static float coordinate(int pixels, int side) {
    return (float)(pixels * 65535.0 / side);
}

static void place_tiles(doll_atlas *atlas) {
    doll_atlas_state *state = atlas->state;
    for (int i = 0; i < atlas->tiles.count; i++) {
        const doll_spot *spot = &state->patches.items[state->tile_patches.items[i]].spot;
        doll_tile *tile = &atlas->tiles.items[i];
        tile->u0 = coordinate(spot->area.x, atlas->texture.width);
        tile->v0 = coordinate(spot->area.y, atlas->texture.height);
        tile->u1 = coordinate(spot->area.x + spot->area.width, atlas->texture.width);
        tile->v1 = coordinate(spot->area.y + spot->area.height, atlas->texture.height);
        tile->layer = (uint8_t)spot->layer;
    }
}

bool doll_atlas_pack(doll_context *context, doll_atlas *atlas) {
    doll_atlas_state *state = atlas->state;
    doll_fit fit = DOLL_FIT_DONE;
    if (state->packed_patches < state->patches.count) {
        bool can_extend = state->packed_patches && atlas->texture.mip_levels == state->mip_levels;
        fit = can_extend ? pack_new(atlas) : DOLL_FIT_NO_ROOM;
    }
    if (fit == DOLL_FIT_NO_ROOM) {
        fit = pack_all(atlas);
    }
    if (fit == DOLL_FIT_NO_ROOM) {
        return doll_fail(context, DOLL_ERROR_LIMIT, "the images do not fit in %d layers of %d x %d; raise page_size",
                         DOLL_MOST_TEXTURE_LAYERS, state->page_size, state->page_size);
    }
    if (fit == DOLL_FIT_NO_MEMORY) {
        return doll_fail_memory(context);
    }
    place_tiles(atlas);
    return true;
}
