// Takes an image back out of another packer's page.
#include "atlas/atlas.h"

#include <string.h>

static bool check_cut(doll_context *context, const doll_bitmap *page, const doll_cut *cut) {
    if (cut->width < 0 || cut->height < 0 || cut->full_width < 1 || cut->full_height < 1 || cut->quarter_turns < 0 ||
        cut->quarter_turns > 3) {
        return doll_fail(context, DOLL_ERROR_FORMAT, "the region at %d, %d has an impossible size or rotation", cut->x,
                         cut->y);
    }
    if (cut->full_width > context->limits.image_size || cut->full_height > context->limits.image_size) {
        return doll_fail(context, DOLL_ERROR_LIMIT,
                         "the region at %d, %d is %d x %d pixels untrimmed, and limits.image_size is %d", cut->x,
                         cut->y, cut->full_width, cut->full_height, context->limits.image_size);
    }
    int across = cut->quarter_turns % 2 ? cut->height : cut->width;
    int down = cut->quarter_turns % 2 ? cut->width : cut->height;
    if (cut->x < 0 || cut->y < 0 || across > page->width - cut->x || down > page->height - cut->y) {
        return doll_fail(context, DOLL_ERROR_FORMAT, "the %d x %d region at %d, %d lies outside its %d x %d page",
                         across, down, cut->x, cut->y, page->width, page->height);
    }
    return true;
}

// Where pixel (x, y) of the trimmed, upright image lies on the page.
static const uint8_t *packed_pixel(const doll_bitmap *page, const doll_cut *cut, int x, int y) {
    const int along[] = {x, y, cut->width - 1 - x, cut->height - 1 - y};
    size_t column = (size_t)cut->x + (size_t)along[cut->quarter_turns];
    size_t row = (size_t)cut->y + (size_t)along[(cut->quarter_turns + 1) % 4];
    return page->pixels + (row * (size_t)page->width + column) * 4;
}

bool doll_bitmap_cut(doll_context *context, const doll_bitmap *page, const doll_cut *cut, doll_bitmap *bitmap) {
    *bitmap = (doll_bitmap){0};
    if (!check_cut(context, page, cut)) {
        return false;
    }
    uint8_t *pixels = doll_allocate(context->heap, (size_t)cut->full_height, (size_t)cut->full_width * 4);
    if (!pixels) {
        return doll_fail_memory(context);
    }
    // Packers that scale round each number alone, so a region may overhang its whole image.
    for (int y = 0; y < cut->height; y++) {
        int64_t row = (int64_t)cut->top + y;
        for (int x = 0; x < cut->width && row >= 0 && row < cut->full_height; x++) {
            int64_t column = (int64_t)cut->left + x;
            if (column >= 0 && column < cut->full_width) {
                memcpy(pixels + (row * cut->full_width + column) * 4, packed_pixel(page, cut, x, y), 4);
            }
        }
    }
    *bitmap = (doll_bitmap){pixels, cut->full_width, cut->full_height};
    return true;
}
