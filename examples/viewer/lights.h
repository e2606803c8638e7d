// The lights that the user moves. The scene's descs are the truth, and may be changed directly.
#ifndef VIEWER_LIGHTS_H
#define VIEWER_LIGHTS_H

#include "state.h"

// Of a light's handle, in the panels' units.
#define LIGHT_HANDLE_RADIUS 9

// The first time, this sets up two lights that suit the stage.
void lights_switch(viewer_state *state, bool on);
// Adds and selects one, if there is room. With a NULL `desc` it goes in the middle of the view.
void lights_add(viewer_state *state, const doll_light_desc *desc);
void lights_remove_selected(viewer_state *state);
// The light whose handle is at that pixel, or -1.
int lights_at(const viewer_state *state, doll_vec2 pixel);
// Tells the world.
void lights_apply(viewer_state *state);

#endif
