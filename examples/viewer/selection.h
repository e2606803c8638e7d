// Changes to the selected member, for keys and panels alike.
#ifndef VIEWER_SELECTION_H
#define VIEWER_SELECTION_H

#include "state.h"

void selection_choose_member(viewer_state *state, int member);
// The member keeps its place.
void selection_choose_entity(viewer_state *state, const char *entity);
void selection_choose_part(viewer_state *state, const char *part);
// NULL, in these two, is none.
void selection_choose_set(viewer_state *state, const char *set);
void selection_choose_subtype(viewer_state *state, const char *subtype);
void selection_wield(viewer_state *state, const char *type, const char *weapon);
void selection_turn_round(viewer_state *state);

// These play with the state's fade and looping. A `variation` of 0 is the next; a NULL `animation`, the setup pose.
void selection_play_action(viewer_state *state, const char *action, int variation);
void selection_play_animation(viewer_state *state, const char *animation);
void selection_play_again(viewer_state *state);
// Pauses, or goes on: from the start if the animation has ended.
void selection_toggle_pause(viewer_state *state);
// Pauses at that time.
void selection_scrub(viewer_state *state, double time);
// Scrubs by so many sixtieths of a second.
void selection_step_frame(viewer_state *state, int step);

doll_outfit selection_outfit(viewer_state *state);
doll_playing selection_playing(viewer_state *state);
// NULL in the setup pose.
const doll_animation_info *selection_animation(viewer_state *state);
// Whether the action has an animation for what the member holds and is.
bool selection_can(viewer_state *state, const char *action);
// Until the user has chosen a part it is the head, or else the first that has items. NULL if none has.
const doll_part_info *selection_part(viewer_state *state);
// The item or weapon that a part shows. NULL if what was authored.
const doll_item_info *selection_item(viewer_state *state, const doll_part_info *part);

// One line on what the member is, plays and wears.
void selection_describe(viewer_state *state, char *text, size_t size);

#endif
