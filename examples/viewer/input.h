// Keys, the mouse on the stage, and dropped files.
#ifndef VIEWER_INPUT_H
#define VIEWER_INPUT_H

#include "state.h"

#include <SDL.h>

typedef struct input_hint {
    const char *keys, *effect;
} input_hint;

// It ends with a zeroed one.
extern const input_hint input_hints[];

// For the events that the panels did not take.
void input_handle(viewer_state *state, const SDL_Event *event);

#endif
