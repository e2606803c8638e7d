// Who is on the stage, what they do by themselves, and the camera.
#ifndef VIEWER_SCENE_H
#define VIEWER_SCENE_H

#include "common/choice.h"
#include "state.h"

// Each fills the open session's world, or gives false with a message. The party needs the bundled assets.
bool scene_start_party(viewer_state *state);
bool scene_start_alone(viewer_state *state, const doll_cli_choice *choice);

// Some entities have no idle action, or keep most of their images in skins. This gives the selected member its first
// animation if it plays none, and its fullest skin if it wears none and would show under half as much without it.
void scene_complete(viewer_state *state);
// Fits the stage to the whole of a lone member's animation, which then starts again.
void scene_fit(viewer_state *state);
bool scene_update(viewer_state *state, double seconds);
// For a viewport of this many pixels.
doll_camera scene_camera(const viewer_state *state, int width, int height);

#endif
