// The window system's part of offscreen.h, which also supplies offscreen_get_proc_address.
#ifndef PAPERDOLL_TOOLS_OFFSCREEN_CONTEXT_H
#define PAPERDOLL_TOOLS_OFFSCREEN_CONTEXT_H

#include "offscreen.h"

// Makes it current. Returns NULL and points `problem` at the reason on failure.
void *offscreen_context_create(offscreen_api api, const char **problem);
void offscreen_context_destroy(void *context);

#endif
