#include "common/picture.h"

#include "common/options.h"
#include "common/originals.h"
#include "common/output.h"
#include "offscreen/png.h"

#include <math.h>
#include <stdlib.h>

bool doll_cli_list_bounds(const doll_draw_list *list, doll_rect *bounds) {
    if (list->index_count == 0)
        return false;
    doll_rect box = {list->positions[list->indices[0]], list->positions[list->indices[0]]};
    for (int i = 1; i < list->index_count; i++) {
        doll_vec2 point = list->positions[list->indices[i]];
        box.min = (doll_vec2){fminf(box.min.x, point.x), fminf(box.min.y, point.y)};
        box.max = (doll_vec2){fmaxf(box.max.x, point.x), fmaxf(box.max.y, point.y)};
    }
    *bounds = box;
    return true;
}

doll_camera doll_cli_fit(doll_rect bounds, int width, int height, bool pixel_art) {
    const float smallest = 0.001F;
    float scale = 0.94F * fminf((float)width / fmaxf(bounds.max.x - bounds.min.x, smallest),
                                (float)height / fmaxf(bounds.max.y - bounds.min.y, smallest));
    if (pixel_art && scale >= 1)
        scale = floorf(scale);
    doll_vec2 size = {(float)width / scale, (float)height / scale};
    // The world's origin falls between pixels, so that art on whole units stays sharp.
    float left = roundf((bounds.min.x + bounds.max.x - size.x) / 2 * scale) / scale;
    float bottom = roundf((bounds.min.y + bounds.max.y - size.y) / 2 * scale) / scale;
    return (doll_camera){.center = {left + size.x / 2, bottom + size.y / 2}, .size = size};
}

bool doll_cli_write_png(const char *path, const uint8_t *pixels, int width, int height) {
    if (!doll_cli_may_replace(path))
        return false;
    size_t size = 0;
    uint8_t *bytes = png_encode(pixels, width, height, &size);
    bool written = bytes ? doll_cli_write_file(path, bytes, size)
                         : doll_cli_fail("%s: %d x %d pixels are too many to save", path, width, height);
    free(bytes);
    return written;
}
