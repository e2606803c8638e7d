// What keys do to the selected member. Each goes to the next choice for a `step` of 1 and to the last for -1.
#ifndef VIEWER_STEPS_H
#define VIEWER_STEPS_H

#include "state.h"

void step_member(viewer_state *state, int step);
void step_entity(viewer_state *state, int step);
void step_action(viewer_state *state, int step);
void step_animation(viewer_state *state, int step);
void step_weapon(viewer_state *state, int step);
void step_set(viewer_state *state, int step);
void step_skin(viewer_state *state, int step);
// Chooses the part whose item step_item changes.
void step_part(viewer_state *state, int step);
void step_item(viewer_state *state, int step);

#endif
