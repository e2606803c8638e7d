// Changes to the selected member. Each goes to the next choice for a `step` of 1 and to the last for -1.
#ifndef VIEWER_SELECTION_H
#define VIEWER_SELECTION_H

#include "state.h"

void selection_step_member(viewer_state *state, int step);
void selection_step_entity(viewer_state *state, int step);
void selection_step_action(viewer_state *state, int step);
void selection_step_animation(viewer_state *state, int step);
void selection_step_weapon(viewer_state *state, int step);
void selection_step_set(viewer_state *state, int step);
void selection_step_skin(viewer_state *state, int step);
// Chooses the part whose item selection_step_item changes.
void selection_step_part(viewer_state *state, int step);
void selection_step_item(viewer_state *state, int step);

// One line on what the selected member is, plays and wears.
void selection_describe(viewer_state *state, char *text, size_t size);

#endif
