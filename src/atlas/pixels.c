#include "atlas/pixels.h"

#include "base/measures.h"

#include <string.h>

#define STB_IMAGE_RESIZE_IMPLEMENTATION
#define STB_IMAGE_RESIZE_STATIC
#define STBIR_ASSERT(condition) ((void)0)
#define STBIR_MALLOC(size, heap) doll_allocate_raw(heap, size, 1)
#define STBIR_FREE(memory, heap) doll_release(heap, memory)
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
#include <stb_image_resize.h>

static uint8_t *pixel_at(const doll_bitmap *bitmap, int x, int y) {
    return bitmap->pixels + ((size_t)y * (size_t)bitmap->width + (size_t)x) * 4;
}

// Colour without alpha is light that adds, so it counts.
static bool shows(doll_view view, int x, int y) {
    uint32_t pixel = 0;
    memcpy(&pixel, view.pixels + (size_t)y * view.stride + (size_t)x * 4, sizeof pixel);
    return pixel != 0;
}

doll_view doll_bitmap_view(const doll_bitmap *bitmap, doll_area area) {
    return (doll_view){pixel_at(bitmap, area.x, area.y), area.width, area.height, (size_t)bitmap->width * 4};
}

doll_area doll_view_visible_area(doll_view view, int margin) {
    int left = view.width;
    int top = view.height;
    int right = 0;
    int bottom = 0;
    for (int y = 0; y < view.height; y++) {
        int first = 0;
        while (first < view.width && !shows(view, first, y)) {
            first++;
        }
        if (first == view.width) {
            continue;
        }
        int end = view.width;
        while (end > right && !shows(view, end - 1, y)) {
            end--;
        }
        left = doll_least(left, first);
        right = end;
        top = doll_least(top, y);
        bottom = y + 1;
    }
    if (bottom == 0) {
        return (doll_area){view.width / 2, view.height / 2, 1, 1};
    }
    left = doll_greatest(left - margin, 0);
    top = doll_greatest(top - margin, 0);
    return (doll_area){left, top, doll_least(right + margin, view.width) - left,
                       doll_least(bottom + margin, view.height) - top};
}

doll_area doll_bitmap_visible_area(const doll_bitmap *bitmap, int mip_levels) {
    doll_view all = doll_bitmap_view(bitmap, (doll_area){0, 0, bitmap->width, bitmap->height});
    return doll_view_visible_area(all, (doll_mip_spread(mip_levels) + 1) / 2);
}

void doll_bitmap_paste(const doll_bitmap *bitmap, doll_view view, int x, int y, int padding) {
    size_t row_size = (size_t)view.width * 4;
    int bottom = doll_least(y + view.height + padding, bitmap->height);
    int right = doll_least(x + view.width + padding, bitmap->width);
    for (int row = doll_greatest(y - padding, 0); row < bottom; row++) {
        const uint8_t *source =
            view.pixels + (size_t)doll_greatest(doll_least(row - y, view.height - 1), 0) * view.stride;
        memcpy(pixel_at(bitmap, x, row), source, row_size);
        for (int column = doll_greatest(x - padding, 0); column < x; column++) {
            memcpy(pixel_at(bitmap, column, row), source, 4);
        }
        for (int column = x + view.width; column < right; column++) {
            memcpy(pixel_at(bitmap, column, row), source + row_size - 4, 4);
        }
    }
}

bool doll_view_copy(doll_heap *heap, doll_view view, int most, doll_bitmap *copy) {
    doll_bitmap made = {NULL, doll_least(view.width, most), doll_least(view.height, most)};
    made.pixels = doll_allocate_raw(heap, (size_t)made.height, (size_t)made.width * 4);
    if (!made.pixels) {
        return false;
    }
    if (made.width == view.width && made.height == view.height) {
        doll_bitmap_paste(&made, view, 0, 0, 0);
    } else if (!stbir_resize_uint8_generic(view.pixels, view.width, view.height, (int)view.stride, made.pixels,
                                           made.width, made.height, 0, 4, STBIR_ALPHA_CHANNEL_NONE, 0, STBIR_EDGE_CLAMP,
                                           STBIR_FILTER_BOX, STBIR_COLORSPACE_LINEAR, heap)) {
        doll_release(heap, made.pixels);
        return false;
    }
    *copy = made;
    return true;
}

bool doll_view_equal(doll_view a, doll_view b) {
    bool equal = a.width == b.width && a.height == b.height;
    for (size_t row = 0; equal && row < (size_t)a.height; row++) {
        equal = memcmp(a.pixels + row * a.stride, b.pixels + row * b.stride, (size_t)a.width * 4) == 0;
    }
    return equal;
}
