#include "light/palette.h"

#include "base/maths.h"
#include "base/measures.h"
#include "base/names.h"

#define LAYER_BYTES ((size_t)DOLL_PALETTE_SIDE * DOLL_PALETTE_SIDE * 4)

// The eye tells greens apart best, and blues worst.
static doll_color nearest(doll_color wanted, const doll_color *colors, int count) {
    int best = 0;
    float least = INFINITY;
    for (int i = 0; i < count; i++) {
        doll_color gap = {colors[i].r - wanted.r, colors[i].g - wanted.g, colors[i].b - wanted.b, 0};
        float distance = 3 * gap.r * gap.r + 4 * gap.g * gap.g + 2 * gap.b * gap.b;
        if (distance < least) {
            least = distance;
            best = i;
        }
    }
    return colors[best];
}

static float value_of(int place, int levels) {
    float value = (float)(place % DOLL_PALETTE_SIDE) / (DOLL_PALETTE_SIDE - 1);
    return levels ? roundf(value * (float)(levels - 1)) / (float)(levels - 1) : value;
}

static void fill(uint8_t *pixel, const doll_color *colors, int count, int levels) {
    for (int i = 0; i < DOLL_PALETTE_SIDE * DOLL_PALETTE_SIDE * DOLL_PALETTE_SIDE; i++, pixel += 4) {
        doll_color color = {value_of(i, levels), value_of(i / DOLL_PALETTE_SIDE, levels),
                            value_of(i / DOLL_PALETTE_SIDE / DOLL_PALETTE_SIDE, levels), 1};
        color = count ? nearest(color, colors, count) : color;
        pixel[0] = doll_to_byte(color.r);
        pixel[1] = doll_to_byte(color.g);
        pixel[2] = doll_to_byte(color.b);
        pixel[3] = 255;
    }
}

bool doll_palette_set(doll_palette *palette, doll_heap *heap, const doll_color *colors, int count, int levels) {
    if (count == 0 && levels == 0) {
        doll_palette_release(palette, heap);
        return true;
    }
    uint64_t revision = count ? doll_hash_bytes(0, colors, (size_t)count * sizeof *colors) : (uint64_t)levels;
    if (palette->pixels && palette->texture.revision == revision) {
        return true;
    }
    if (!palette->pixels) {
        palette->pixels = doll_allocate_raw(heap, DOLL_PALETTE_SIDE, LAYER_BYTES);
    }
    if (!palette->pixels) {
        return false;
    }
    fill(palette->pixels, colors, count, levels);
    for (size_t i = 0; i < DOLL_PALETTE_SIDE; i++) {
        palette->layers[i] = (doll_texture_layer){.pixels = palette->pixels + i * LAYER_BYTES, .revision = revision};
    }
    palette->texture = (doll_texture){.width = DOLL_PALETTE_SIDE,
                                      .height = DOLL_PALETTE_SIDE,
                                      .layer_count = DOLL_PALETTE_SIDE,
                                      .layers = palette->layers,
                                      .revision = revision};
    return true;
}

void doll_palette_release(doll_palette *palette, doll_heap *heap) {
    doll_release(heap, palette->pixels);
    palette->pixels = NULL;
}
