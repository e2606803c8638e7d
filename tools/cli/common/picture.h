// Framing and saving pictures.
#ifndef DOLL_CLI_PICTURE_H
#define DOLL_CLI_PICTURE_H

#include <paperdoll/draw.h>

// The box around a list's triangles. False if it has none.
bool doll_cli_list_bounds(const doll_draw_list *list, doll_rect *bounds);

// A camera that shows all of `bounds`, unstretched, with a small margin. For `pixel_art` a world unit covers a whole
// number of pixels, where it covers one at least.
doll_camera doll_cli_fit(doll_rect bounds, int width, int height, bool pixel_art);

// Saves premultiplied RGBA pixels, the top row first. False, with a message, on failure.
bool doll_cli_write_png(const char *path, const uint8_t *pixels, int width, int height);

#endif
