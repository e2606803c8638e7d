// Opening a path, and keeping up with its files. Failures go to the notes and leave what was open as it was.
#ifndef VIEWER_PROJECT_H
#define VIEWER_PROJECT_H

#include "common/choice.h"
#include "state.h"

// Sets a zeroed state's defaults.
void project_init(viewer_state *state);
// Shows the chosen character, which `choice` must outlast; with a NULL `choice`, the bundled art's dungeon. False if
// the path or any of the choice failed.
bool project_open(viewer_state *state, const char *path, const doll_cli_choice *choice);
void project_close(viewer_state *state);

// Has project_poll open a path.
void project_ask_for(viewer_state *state, const char *path);
// Opens what was asked for. If it is to `look_for_changes`, it also reloads. Listings do not outlast it.
void project_poll(viewer_state *state, bool look_for_changes);

#endif
