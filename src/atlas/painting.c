#include "atlas/painting.h"

#include "atlas/state.h"
#include "base/measures.h"

#include <string.h>

// An image with a longer side than this is cut.
#define LARGEST_WHOLE 512
// A cut image's chunks each pay for an apron and padding, so they are larger than those that share one tile.
#define CUT_CELL 256
#define WHOLE_CELL 64
#define LEAST_APRON 4

typedef struct cutter {
    doll_context *context;
    doll_atlas *atlas;
    const doll_bitmap *image;
    const doll_maps *maps;
    doll_heap *heap;
    doll_painting *painting;
    int cell;
    int apron;  // pixels of its neighbours that a chunk's tile has on each side
    int step;   // tiles start on multiples of this in the image, so that neighbours' mipmaps agree
    int margin; // how far filtering carries colour
} cutter;

static doll_area grown(doll_area area, int margin) {
    return (doll_area){area.x - margin, area.y - margin, area.width + 2 * margin, area.height + 2 * margin};
}

// Grows left and up to multiples of a power of two.
static doll_area aligned(doll_area area, int step) {
    int left = (int)((unsigned)area.x % (unsigned)step);
    int top = (int)((unsigned)area.y % (unsigned)step);
    return (doll_area){area.x - left, area.y - top, area.width + left, area.height + top};
}

static doll_area overlap(doll_area a, doll_area b) {
    int x = doll_greatest(a.x, b.x);
    int y = doll_greatest(a.y, b.y);
    return (doll_area){x, y, doll_least(a.x + a.width, b.x + b.width) - x,
                       doll_least(a.y + a.height, b.y + b.height) - y};
}

// The pixel of `from`, stretched over `image`, at a place in the image. Columns wrap around.
static const uint8_t *pixel_at(const doll_bitmap *from, const doll_bitmap *image, int x, int y) {
    if (x < 0 || x >= image->width) {
        x = (x % image->width + image->width) % image->width;
    }
    if (from != image) {
        x = (int)((2 * (int64_t)x + 1) * from->width / (2 * (int64_t)image->width));
        y = (int)((2 * (int64_t)y + 1) * from->height / (2 * (int64_t)image->height));
    }
    return from->pixels + ((size_t)y * (size_t)from->width + (size_t)x) * 4;
}

// The part of a cell that filtering can give colour to. It has no width if there is none.
static doll_area visible_part(const cutter *c, doll_area cell, doll_area limits) {
    const doll_bitmap *image = c->image;
    doll_area around = overlap(grown(cell, c->margin), limits);
    int left = INT32_MAX;
    int top = INT32_MAX;
    int right = -1;
    int bottom = -1;
    for (int y = around.y; y < around.y + around.height; y++) {
        for (int x = around.x; x < around.x + around.width; x++) {
            const uint8_t *pixel = pixel_at(image, image, x, y);
            if (pixel[0] | pixel[1] | pixel[2] | pixel[3]) {
                left = doll_least(left, x);
                top = doll_least(top, y);
                right = doll_greatest(right, x);
                bottom = y;
            }
        }
    }
    return bottom < 0 ? (doll_area){0}
                      : overlap(grown((doll_area){left, top, right - left + 1, bottom - top + 1}, c->margin), cell);
}

static bool crop(const cutter *c, const doll_bitmap *from, doll_area area, doll_bitmap *part) {
    *part = (doll_bitmap){doll_allocate_raw(c->context->heap, (size_t)area.height, (size_t)area.width * 4), area.width,
                          area.height};
    uint8_t *to = part->pixels;
    for (int y = 0; to && y < area.height; y++) {
        for (int x = 0; x < area.width; x++, to += 4) {
            memcpy(to, pixel_at(from, c->image, area.x + x, area.y + y), 4);
        }
    }
    return part->pixels || doll_fail_memory(c->context);
}

// Returns -1 on failure.
static int add_tile(const cutter *c, doll_area area) {
    doll_bitmap part;
    doll_maps maps = {0};
    bool cropped = crop(c, c->image, area, &part);
    for (int kind = 0; cropped && kind < DOLL_MAP_KINDS; kind++) {
        cropped = !c->maps->of[kind].pixels || crop(c, &c->maps->of[kind], area, &maps.of[kind]);
    }
    int tile = cropped ? doll_atlas_add_mapped(c->context, c->atlas, &part, &maps, true) : -1;
    doll_release(c->context->heap, part.pixels);
    doll_maps_release(c->context->heap, &maps);
    return tile;
}

// Adds the chunks of a strip of the image, reading no pixel outside `limits`. They are shaped like `model`, but get
// tiles of their own if it has none.
static bool add_column(const cutter *c, int x, int width, doll_area limits, doll_chunk model) {
    for (int y = 0; y < c->image->height; y += c->cell) {
        doll_chunk chunk = model;
        chunk.shown = visible_part(c, overlap((doll_area){x, y, width, c->cell}, limits), limits);
        if (chunk.shown.width == 0) {
            continue;
        }
        if (model.tile == DOLL_BLANK_TILE) {
            chunk.held = overlap(aligned(grown(chunk.shown, c->apron), c->step), limits);
            chunk.tile = add_tile(c, chunk.held);
        }
        if (chunk.tile < 0 || !DOLL_PUSH(c->heap, c->painting->chunks, chunk)) {
            return doll_fail_memory(c->context);
        }
    }
    return true;
}

// A solid shape has partly transparent pixels only along its outline.
static bool is_sheer(const doll_bitmap *image) {
    size_t sheer = 0;
    size_t solid = 0;
    for (size_t i = 0; i < (size_t)image->width * (size_t)image->height; i++) {
        uint8_t alpha = image->pixels[4 * i + 3];
        solid += alpha == 255;
        sheer += alpha > 0 && alpha < 255;
    }
    return sheer > solid / 8;
}

bool doll_painting_make(doll_context *context, doll_atlas *atlas, const doll_bitmap *image, const doll_maps *maps,
                        doll_heap *heap, doll_painting *painting) {
    int page = atlas->state->page_size;
    bool is_cut = doll_greatest(image->width, image->height) > doll_least(LARGEST_WHOLE, page);
    *painting =
        (doll_painting){.width = image->width, .height = image->height, .is_cut = is_cut, .is_sheer = is_sheer(image)};
    int levels = atlas->state->mip_levels;
    cutter c = {context, atlas, image, maps, heap, painting, .margin = (doll_mip_spread(levels) + 1) / 2};
    c.apron = doll_least(doll_greatest(LEAST_APRON, 2 << levels), page / 4);
    c.step = c.apron >= 2 << levels ? 1 << levels : 1;
    c.cell = doll_least(is_cut ? CUT_CELL : WHOLE_CELL, page - 2 * c.apron);
    doll_chunk model = {0};
    if (!is_cut) {
        model.held = doll_bitmap_visible_area(image, atlas->state->mip_levels);
        model.tile = doll_atlas_add_mapped(context, atlas, image, maps, false);
        if (model.tile < 0) {
            return false;
        }
        painting->tile = model.tile;
    }
    doll_area whole = {0, 0, image->width, image->height};
    for (int x = 0; x < image->width; x += c.cell, model.column++) {
        if (!add_column(&c, x, c.cell, whole, model)) {
            return false;
        }
    }
    painting->first_joint = painting->chunks.count;
    doll_area endless = {-2 * c.apron, 0, image->width + 4 * c.apron, image->height};
    return image->width < 2 || add_column(&c, image->width - 1, 2, endless, (doll_chunk){.column = model.column});
}
