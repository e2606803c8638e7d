// The Dear ImGui panels around the stage, as the rest of the viewer sees them.
#ifndef VIEWER_PANELS_H
#define VIEWER_PANELS_H

#include <SDL.h>
#include <SDL_opengl.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "window.h"

typedef struct viewer_panels viewer_panels;

// The window has been measured. Sets the state's viewport. NULL if memory runs out.
viewer_panels *panels_create(viewer_window *window, viewer_state *state);
// NULL is allowed.
void panels_destroy(viewer_panels *panels);

// Whether the event was for the panels alone.
bool panels_take(viewer_panels *panels, const SDL_Event *event);
// Acts on what the user did, and sets the state's viewport.
void panels_lay_out(viewer_panels *panels, double seconds);
// Over the scene.
void panels_draw(viewer_panels *panels);

#ifdef __cplusplus
}
#endif

#endif
