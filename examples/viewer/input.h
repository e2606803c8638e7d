// Keys and the mouse.
#ifndef VIEWER_INPUT_H
#define VIEWER_INPUT_H

#include "state.h"

#include <SDL.h>

// A line for each key.
extern const char input_help[];

// `units_per_point` is the world's size of one of the window's coordinates, for dragging.
void input_handle(viewer_state *state, const SDL_Event *event, float units_per_point);

#endif
