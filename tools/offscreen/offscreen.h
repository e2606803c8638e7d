// A GL context and framebuffer that need no window or display, for the command and the pixel tests.
#ifndef PAPERDOLL_TOOLS_OFFSCREEN_H
#define PAPERDOLL_TOOLS_OFFSCREEN_H

#include <paperdoll/types.h>

typedef struct offscreen offscreen;

typedef enum offscreen_api {
    OFFSCREEN_GLES = 0, // OpenGL ES 3.0 or later
    OFFSCREEN_DESKTOP,  // OpenGL 3.3 core or later
} offscreen_api;

// Makes the context current, with an RGBA framebuffer bound and the viewport over all of it. Returns NULL and fills
// `error` on failure.
offscreen *offscreen_create(offscreen_api api, int width, int height, doll_error *error);
// NULL is allowed.
void offscreen_destroy(offscreen *target);

// For doll_gles_desc.
void *offscreen_get_proc_address(const char *name);

// Fills the current framebuffer with a straight colour.
void offscreen_clear(doll_color color);
// Premultiplied RGBA, the top row first. The target owns it and rewrites it at the next call.
const uint8_t *offscreen_read(offscreen *target);

#endif
