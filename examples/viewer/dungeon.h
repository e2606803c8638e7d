// What the viewer opens on: a fight by torchlight, from the bundled art.
#ifndef VIEWER_DUNGEON_H
#define VIEWER_DUNGEON_H

#include "state.h"

// False if the art lacks any of it. What there is still shows.
bool dungeon_start(viewer_state *state);
// After each advance: flames, attacks, and the blows that land.
void dungeon_update(viewer_state *state);
// Spreads the crowd over the floor.
void dungeon_place_crowd(viewer_state *state);

#endif
