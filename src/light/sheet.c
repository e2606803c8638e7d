#include "light/sheet.h"

#include "atlas/maps.h"
#include "atlas/state.h"
#include "light/relief.h"

#include <math.h>
#include <string.h>

// A glow of fewer texels, such as an eye, is no lamp.
#define LEAST_GLOW 8.0
// An image that glows over less of its area than this, as a jewel in a helmet does, gives a dimmer light.
#define FULL_SHARE 0.2

typedef struct doll_painted {
    uint64_t key; // of all that its pixels in the sheet depend on; 0 if it has none there
    doll_glow glow;
} doll_painted;

static void drop_layers(doll_sheet *sheet, doll_heap *heap) {
    doll_layers_release(heap, sheet->layers, 0, sheet->texture.layer_count);
    sheet->layers = NULL;
    sheet->texture = (doll_texture){0};
    sheet->painted.count = 0;
}

void doll_sheet_release(doll_sheet *sheet, doll_heap *heap) {
    drop_layers(sheet, heap);
    DOLL_FREE(heap, sheet->glows);
    DOLL_FREE(heap, sheet->painted);
}

static bool match_shape(doll_sheet *sheet, doll_heap *heap, const doll_texture *shape) {
    doll_texture *texture = &sheet->texture;
    if (texture->width != shape->width || texture->height != shape->height ||
        texture->layer_count > shape->layer_count) {
        drop_layers(sheet, heap);
    }
    if (texture->layer_count == shape->layer_count) {
        return true;
    }
    doll_texture_layer *layers = doll_allocate(heap, (size_t)shape->layer_count, sizeof *layers);
    for (int i = 0; layers && i < shape->layer_count; i++) {
        if (i < texture->layer_count) {
            layers[i] = sheet->layers[i];
            continue;
        }
        layers[i].pixels = doll_allocate(heap, (size_t)shape->height, (size_t)shape->width * 4);
        if (!layers[i].pixels) {
            doll_layers_release(heap, layers, texture->layer_count, i);
            return false;
        }
    }
    if (layers) {
        doll_release(heap, sheet->layers);
        sheet->layers = layers;
        *texture = (doll_texture){
            .width = shape->width, .height = shape->height, .layer_count = shape->layer_count, .layers = layers};
    }
    return layers != NULL;
}

static doll_glow measure_glow(doll_view image, const uint8_t *map) {
    double area = 0;
    double x_sum = 0;
    double y_sum = 0;
    double color[3] = {0};
    for (int y = 0; y < image.height; y++) {
        const uint8_t *pixel = image.pixels + (size_t)y * image.stride;
        for (int x = 0; x < image.width; x++, pixel += 4, map += 4) {
            double glow = map[DOLL_MAP_BYTE_GLOW] / 255.0;
            double cover = glow * pixel[3] / 255;
            area += cover;
            x_sum += cover * (x + 0.5);
            y_sum += cover * (y + 0.5);
            for (int k = 0; k < 3; k++) {
                color[k] += glow * pixel[k] / 255;
            }
        }
    }
    if (area < LEAST_GLOW) {
        return (doll_glow){0};
    }
    doll_glow glow = {.center = {(float)(x_sum / area / image.width), (float)(1 - y_sum / area / image.height)},
                      .share = (float)(area / image.width / image.height)};
    // Artists paint a flame's heart nearly white, so the mean is paler than the light should be: squaring deepens it.
    double strongest = fmax(fmax(color[0], color[1]), fmax(color[2], 1e-9));
    double gain = fmin(glow.share / FULL_SHARE, 1);
    for (int k = 0; k < 3; k++) {
        glow.color[k] = (float)(gain * color[k] / area * color[k] / strongest);
    }
    return glow;
}

static bool paint(doll_sheet *sheet, doll_heap *heap, doll_view image, const doll_patch *patch) {
    size_t size = (size_t)image.width * (size_t)image.height * 4;
    uint8_t *map = doll_allocate(heap, size, 1);
    if (!map) {
        return false;
    }
    if (patch->map) {
        memcpy(map, patch->map, size);
    }
    for (size_t i = 0; !patch->map && i < size; i += 4) {
        map[i + DOLL_MAP_BYTE_X] = map[i + DOLL_MAP_BYTE_Y] = DOLL_MAP_FLAT;
    }
    bool painted = !sheet->derives || patch->has_normals || doll_relief_derive(heap, image, map);
    if (painted) {
        doll_bitmap layer = {(uint8_t *)sheet->layers[patch->spot.layer].pixels, sheet->texture.width,
                             sheet->texture.height};
        doll_bitmap_paste(&layer, (doll_view){map, image.width, image.height, (size_t)image.width * 4},
                          patch->spot.area.x, patch->spot.area.y, DOLL_ATLAS_PADDING);
    }
    doll_release(heap, map);
    return painted;
}

static uint64_t key_of(const doll_sheet *sheet, const doll_patch *patch) {
    uint64_t place =
        (uint64_t)patch->spot.layer << 40 | (uint64_t)patch->spot.area.y << 20 | (uint64_t)patch->spot.area.x;
    return doll_hash_step(patch->hash, 2 * place + sheet->derives) | 1;
}

static bool paint_patches(doll_sheet *sheet, doll_heap *heap, const doll_atlas *atlas) {
    const doll_atlas_state *state = atlas->state;
    if (!match_shape(sheet, heap, &atlas->texture) || !DOLL_RESERVE(heap, sheet->painted, state->patches.count)) {
        return false;
    }
    while (sheet->painted.count < state->patches.count) {
        sheet->painted.items[sheet->painted.count++] = (doll_painted){0};
    }
    sheet->painted.count = state->patches.count;
    for (int i = 0; i < state->packed_patches; i++) {
        const doll_patch *patch = &state->patches.items[i];
        doll_painted *painted = &sheet->painted.items[i];
        if (painted->key == key_of(sheet, patch)) {
            continue;
        }
        doll_view image = doll_patch_view(atlas, patch);
        if (!paint(sheet, heap, image, patch)) {
            return false;
        }
        painted->key = key_of(sheet, patch);
        painted->glow = patch->map ? measure_glow(image, patch->map) : (doll_glow){0};
    }
    // The atlas's revisions cover its patches' maps and places.
    for (int i = 0; i < sheet->texture.layer_count; i++) {
        doll_texture_layer layer = atlas->texture.layers[i];
        layer.pixels = sheet->layers[i].pixels;
        layer.revision = doll_hash_step(layer.revision, 1 + (uint64_t)sheet->derives);
        layer.base_revision = doll_hash_step(layer.base_revision, 1 + (uint64_t)sheet->derives);
        sheet->layers[i] = layer;
    }
    sheet->texture.revision = doll_hash_step(atlas->texture.revision, 1 + (uint64_t)sheet->derives);
    return true;
}

static bool is_needed(const doll_sheet *sheet, const doll_atlas *atlas) {
    bool needed = sheet->derives || sheet->layers;
    for (int i = 0; atlas->state && i < atlas->state->packed_patches; i++) {
        needed |= atlas->state->patches.items[i].map != NULL;
    }
    return needed && atlas->state && atlas->texture.layer_count > 0 && atlas->texture.layers[0].pixels;
}

bool doll_sheet_update(doll_sheet *sheet, doll_heap *heap, const doll_atlas *atlas, bool derive) {
    // Normals stay once they are derived, so that switching between qualities costs nothing.
    if (sheet->is_current && sheet->atlas_revision == atlas->texture.revision &&
        sheet->glows.count == atlas->tiles.count && (sheet->derives || !derive)) {
        return true;
    }
    sheet->is_current = false;
    sheet->has_glows = false;
    sheet->derives |= derive;
    if (!DOLL_RESERVE(heap, sheet->glows, atlas->tiles.count) ||
        (is_needed(sheet, atlas) && !paint_patches(sheet, heap, atlas))) {
        return false;
    }
    sheet->glows.count = atlas->tiles.count;
    for (int tile = 0; tile < atlas->tiles.count; tile++) {
        int patch = sheet->layers ? atlas->state->tile_patches.items[tile] : -1;
        sheet->glows.items[tile] = patch < 0 ? (doll_glow){0} : sheet->painted.items[patch].glow;
        sheet->has_glows |= sheet->glows.items[tile].share > 0;
    }
    sheet->atlas_revision = atlas->texture.revision;
    sheet->is_current = true;
    return true;
}
