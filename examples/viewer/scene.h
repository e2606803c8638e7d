// The characters on the stage, and their time.
#ifndef VIEWER_SCENE_H
#define VIEWER_SCENE_H

#include "common/choice.h"
#include "state.h"

// Shows the chosen character by itself. If some of the choice fails it shows the rest, and gives false.
bool scene_start(viewer_state *state, const doll_cli_choice *choice);
// Makes a living character the selected member.
void scene_take_member(viewer_state *state, doll_character character, const char *entity);
// Gives the selected member what it needs to be worth a look: an animation, and a skin if it is bare without one.
void scene_complete(viewer_state *state);
// After a reload: does without the members whose entities have gone.
void scene_mend(viewer_state *state);

// Has so many stand around the members, in random outfits and actions.
void scene_set_crowd(viewer_state *state, int count);

void scene_update(viewer_state *state, double seconds);
// With the state's lights and overlays. NULL on failure.
const doll_draw_list *scene_draw(viewer_state *state);

#endif
