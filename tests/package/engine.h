// A game's own side: a GL context with no window.
#ifndef ENGINE_H
#define ENGINE_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

bool engine_start(void);
void *engine_gl_function(const char *name);
// Whether the picture has something in its middle and nothing in its corner.
bool engine_shows_a_figure(void);

#ifdef __cplusplus
}
#endif

#endif
