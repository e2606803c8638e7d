// What the viewer shows. Nothing here knows of SDL, GL or Dear ImGui, so keys and panels change it the same way.
// A reload frees the library's listings, so what must last is kept by name.
#ifndef VIEWER_STATE_H
#define VIEWER_STATE_H

#include "common/session.h"
#include "notes.h"

#include <string.h>

#define MOST_MEMBERS 8
#define MOST_LIGHTS 8
#define MOST_IN_CROWD 5000
#define TORCH_COUNT 2
#define NAME_SIZE 1024
#define PATH_SIZE 4096

typedef struct viewer_member {
    doll_character character;
    char entity[NAME_SIZE];
    float speed;
    bool has_settings;  // in the panels, which start afresh for a new member
    bool fights;        // acts by itself, until the user chooses what it plays
    double next_attack; // in the session's time
    int rival;          // the member that its blows land on
} viewer_member;

typedef struct viewer_light {
    doll_light id;
    doll_light_desc desc;
} viewer_light;

// A pivot that has been moved, and that the library does not have yet.
typedef struct viewer_draft {
    char image[NAME_SIZE]; // empty for none
    doll_vec2 pivot;
} viewer_draft;

// What starts afresh with each path that is opened.
typedef struct viewer_scene {
    char path[PATH_SIZE];
    viewer_member members[MOST_MEMBERS];
    int member_count;
    int selected;         // the member that changes apply to
    char part[NAME_SIZE]; // of that member; empty until one is chosen
    viewer_draft draft;
    bool is_dungeon; // else there is one member, and the stage is fitted to it
    doll_character torches[TORCH_COUNT];
    doll_character crowd[MOST_IN_CROWD];
    int crowd_count;
    bool lit;
    doll_lighting_desc lighting;
    viewer_light lights[MOST_LIGHTS];
    int light_count, selected_light;
    doll_rect stage; // what the viewport shows before panning and zooming
    doll_vec2 pan;   // in world units
    float zoom;
    bool nearest;
    doll_drawing_desc drawing;
    bool has_no_art;  // so it was opened with overlays on
    int broken_files; // at the last reload
} viewer_scene;

typedef enum viewer_drag {
    DRAG_NOTHING,
    DRAG_CLICK, // a press that has not moved yet
    DRAG_VIEW,
    DRAG_LIGHT,
    DRAG_ITEM,
} viewer_drag;

// It must stay where it is, because the session's log points to it.
typedef struct viewer_state {
    doll_cli_session *session; // NULL until something has loaded
    viewer_scene scene;
    viewer_notes notes;
    char wanted_path[PATH_SIZE]; // to open before the next frame, when no listing is in use
    char failed_path[PATH_SIZE]; // tried again whenever it changes
    uint64_t failed_stamp;

    doll_rect viewport; // where the scene is drawn: in pixels, from the window's top left
    float density;      // pixels in one of the window's coordinates
    float ui_scale;     // pixels in one unit of the panels
    doll_vec2 pointer;  // in pixels
    viewer_drag drag;

    doll_color background;
    unsigned overlays; // doll_debug_overlay bits
    bool overlay_all;  // else only the selected member
    float fade;        // seconds, into what the user plays
    bool plays_once;   // else what the user plays loops
    bool paused, edits_pivot, wants_screenshot, quitting;
    double frame_seconds; // smoothed
} viewer_state;

// The rest are for an open viewer only.
static inline bool viewer_is_open(const viewer_state *state) {
    return state->scene.member_count > 0;
}

static inline doll_world *viewer_world(const viewer_state *state) {
    return state->session->world;
}

static inline viewer_member *viewer_selected(viewer_state *state) {
    return &state->scene.members[state->scene.selected];
}

static inline doll_character viewer_character(viewer_state *state) {
    return viewer_selected(state)->character;
}

static inline const doll_entity_info *viewer_entity(viewer_state *state) {
    return doll_library_find_entity(state->session->library, viewer_selected(state)->entity);
}

// Either may be NULL.
static inline bool same_name(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

#endif
