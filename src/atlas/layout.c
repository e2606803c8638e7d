#include "atlas/layout.h"

#include <math.h>
#include <stdlib.h>

#define STB_RECT_PACK_IMPLEMENTATION
#define STBRP_STATIC
#define STBRP_ASSERT(condition) ((void)0)
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
#include <stb_rect_pack.h>

// A layer's sides are multiples of this, unless the page size cuts them short.
#define SIDE_STEP 8

typedef struct doll_skyline {
    stbrp_context packer;
    stbrp_node nodes[];
} doll_skyline;

// A total order, so that the layout does not depend on the C library's qsort.
static int tallest_first(const void *first, const void *second) {
    const doll_spot *a = first;
    const doll_spot *b = second;
    if (a->area.height != b->area.height) {
        return b->area.height - a->area.height;
    }
    return a->area.width != b->area.width ? b->area.width - a->area.width : a->id - b->id;
}

static bool add_layer(doll_heap *heap, doll_layout *layout) {
    // Each rectangle carries the gap on its right and below it, where it may hang over the layer's edge.
    int width = layout->width + layout->gap;
    doll_skyline *layer = doll_allocate(heap, 1, sizeof *layer + (size_t)width * sizeof(stbrp_node));
    if (!layer || !DOLL_PUSH(heap, layout->layers, layer)) { // NOLINT(bugprone-sizeof-expression)
        doll_release(heap, layer);
        return false;
    }
    stbrp_init_target(&layer->packer, width, layout->height + layout->gap, layer->nodes, width);
    return true;
}

static doll_fit place(doll_heap *heap, doll_layout *layout, doll_spot *spot, int most_layers) {
    if (spot->area.width > layout->width || spot->area.height > layout->height) {
        return DOLL_FIT_NO_ROOM;
    }
    for (int layer = 0; layer < most_layers; layer++) {
        if (layer == layout->layers.count && !add_layer(heap, layout)) {
            return DOLL_FIT_NO_MEMORY;
        }
        stbrp_rect rect = {.w = spot->area.width + layout->gap, .h = spot->area.height + layout->gap};
        if (stbrp_pack_rects(&layout->layers.items[layer]->packer, &rect, 1)) {
            spot->layer = layer;
            spot->area.x = rect.x;
            spot->area.y = rect.y;
            return DOLL_FIT_DONE;
        }
    }
    return DOLL_FIT_NO_ROOM;
}

doll_fit doll_layout_extend(doll_heap *heap, doll_layout *layout, doll_spot *spots, int count, int most_layers) {
    qsort(spots, (size_t)count, sizeof *spots, tallest_first);
    doll_fit fit = DOLL_FIT_DONE;
    for (int i = 0; i < count && fit == DOLL_FIT_DONE; i++) {
        fit = place(heap, layout, &spots[i], most_layers);
    }
    return fit;
}

static doll_fit start_over(doll_heap *heap, doll_layout *layout, doll_spot *spots, int count, int most_layers) {
    doll_layout_truncate(heap, layout, 0);
    return doll_layout_extend(heap, layout, spots, count, most_layers);
}

static int side_for(double pixels, int page_size) {
    double side = ceil(pixels / SIDE_STEP) * SIDE_STEP;
    return side < page_size ? (int)side : page_size;
}

// That of a square which would hold the spots if they fitted together well.
static double square_width(const doll_spot *spots, int count, int gap) {
    double area = 0;
    double widest = 1;
    for (int i = 0; i < count; i++) {
        area += (double)(spots[i].area.width + gap) * (spots[i].area.height + gap);
        widest = spots[i].area.width > widest ? spots[i].area.width : widest;
    }
    double side = sqrt(area * 1.1);
    return side > widest ? side : widest;
}

// Finds by bisection a low height at which the spots need no more layers than they have, and leaves them laid out so.
static doll_fit lower(doll_heap *heap, doll_layout *layout, doll_spot *spots, int count, int page_size, double room) {
    int layer_count = layout->layers.count;
    int too_low = 0;
    int enough = layout->height;
    while (enough - too_low > SIDE_STEP) {
        layout->height = side_for((too_low + enough - SIDE_STEP + 1) / 2.0, page_size);
        doll_fit fit = start_over(heap, layout, spots, count, layer_count);
        if (fit == DOLL_FIT_NO_MEMORY) {
            return fit;
        }
        *(fit == DOLL_FIT_DONE ? &enough : &too_low) = layout->height;
    }
    layout->height = layer_count == 1 ? side_for(enough * room, page_size) : enough;
    return start_over(heap, layout, spots, count, DOLL_MOST_TEXTURE_LAYERS);
}

doll_fit doll_layout_create(doll_heap *heap, doll_spot *spots, int count, int page_size, int padding, bool roomy,
                            doll_layout *layout) {
    // Growing by a share of the size keeps the cost of adding images one by one in step with their number.
    double room = roomy ? 1.25 : 1;
    *layout = (doll_layout){.height = page_size, .gap = 2 * padding};
    layout->width = side_for(square_width(spots, count, layout->gap) * room, page_size);
    doll_fit fit = DOLL_FIT_NO_ROOM;
    while (layout->width < page_size && (fit = start_over(heap, layout, spots, count, 1)) == DOLL_FIT_NO_ROOM) {
        layout->width = side_for(layout->width * 1.125, page_size);
    }
    if (fit == DOLL_FIT_NO_ROOM) {
        fit = start_over(heap, layout, spots, count, DOLL_MOST_TEXTURE_LAYERS);
    }
    if (fit == DOLL_FIT_DONE && !(roomy && layout->layers.count > 1)) {
        fit = lower(heap, layout, spots, count, page_size, room);
    }
    if (fit != DOLL_FIT_DONE) {
        doll_layout_release(heap, layout);
    }
    return fit;
}

void doll_layout_truncate(doll_heap *heap, doll_layout *layout, int count) {
    while (layout->layers.count > count) {
        doll_release(heap, layout->layers.items[--layout->layers.count]);
    }
}

void doll_layout_release(doll_heap *heap, doll_layout *layout) {
    doll_layout_truncate(heap, layout, 0);
    DOLL_FREE(heap, layout->layers);
}
