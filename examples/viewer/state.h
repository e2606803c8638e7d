// What the viewer shows. Nothing here knows of SDL or GL, so keys and panels change it the same way.
#ifndef VIEWER_STATE_H
#define VIEWER_STATE_H

#include "common/session.h"

#define MOST_MEMBERS 8

typedef struct viewer_member {
    doll_character character;
    const doll_entity_info *entity;
    bool fights;        // acts by itself, until the user chooses what it plays
    double next_attack; // in the session's time
    int rival;          // the member that its blows land on
} viewer_member;

typedef struct viewer_state {
    doll_cli_session session;
    viewer_member members[MOST_MEMBERS];
    int member_count;
    int selected;    // the member that changes apply to
    int part;        // of the selected member's entity
    bool is_party;   // else there is one member, and the stage is fitted to it
    doll_rect stage; // what the window shows before panning and zooming
    doll_vec2 pan;   // in world units
    float zoom;
    bool nearest, paused, quitting;
} viewer_state;

static inline viewer_member *viewer_selected(viewer_state *state) {
    return &state->members[state->selected];
}

#endif
