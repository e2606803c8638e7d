#include "project.h"

#include "dungeon.h"
#include "pivot.h"
#include "scene.h"

#include <SDL.h>
#include <sys/stat.h>

static const doll_cli_choice no_choice;

void project_init(viewer_state *state) {
    state->viewport = (doll_rect){{0, 0}, {1280, 720}};
    state->density = state->ui_scale = 1;
    state->background = (doll_color){0.2F, 0.21F, 0.26F, 1};
    state->fade = 0.1F;
}

static double now(void *user) {
    (void)user;
    return (double)SDL_GetPerformanceCounter() / (double)SDL_GetPerformanceFrequency();
}

static uint64_t stamp_of(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? (uint64_t)status.st_mtime << 32 ^ (uint64_t)status.st_size : 0;
}

static void close_session(doll_cli_session *session) {
    if (session)
        doll_cli_close(session);
    SDL_free(session);
}

void project_close(viewer_state *state) {
    close_session(state->session);
    state->session = NULL;
    if (state->scene.has_no_art)
        state->overlays = 0;
    SDL_zero(state->scene);
    state->drag = DRAG_NOTHING;
    state->paused = false;
}

static doll_cli_session *load(viewer_state *state, const char *path, const char *root) {
    doll_cli_session *session = SDL_calloc(1, sizeof *session);
    if (session &&
        doll_cli_open(session, &(doll_library_desc){.path = path, .root = root, .log = notes_log(&state->notes)}, NULL))
        return session;
    notes_add(&state->notes, NOTE_ERROR, "%s", session ? session->last.message : "out of memory");
    close_session(session);
    return NULL;
}

bool project_open(viewer_state *state, const char *path, const doll_cli_choice *choice) {
    notes_clear(&state->notes);
    state->failed_stamp = stamp_of(path);
    doll_cli_session *session = load(state, path, choice ? choice->root : NULL);
    SDL_strlcpy(state->failed_path, session ? "" : path, sizeof state->failed_path);
    if (!session)
        return false;
    project_close(state);
    state->session = session;
    state->scene.zoom = 1;
    SDL_strlcpy(state->scene.path, path, sizeof state->scene.path);
    doll_world_set_clock(session->world, now, NULL);
    return choice ? scene_start(state, choice) : dungeon_start(state);
}

void project_ask_for(viewer_state *state, const char *path) {
    if (SDL_strlcpy(state->wanted_path, path, sizeof state->wanted_path) >= sizeof state->wanted_path) {
        state->wanted_path[0] = '\0';
        notes_add(&state->notes, NOTE_ERROR, "the path is too long: %s", path);
    }
}

static void reload(viewer_state *state) {
    viewer_scene *scene = &state->scene;
    doll_reload_report report;
    if (doll_library_reload(state->session->library, &report, NULL) != DOLL_OK)
        return;
    // The library logs each problem as it appears. Those that remain include missing images, which are no errors.
    if (report.problems < scene->broken_files) {
        notes_drop_errors(&state->notes);
        if (report.problems > 0)
            notes_add(&state->notes, NOTE_WARNING, "%s", report.problem.message);
    }
    bool is_worse = report.problems > scene->broken_files;
    scene->broken_files = report.problems;
    if (!report.changed)
        return;
    scene_mend(state);
    if (viewer_is_open(state))
        pivot_forget_if_loaded(state);
    if (!is_worse)
        notes_add(&state->notes, NOTE_NEWS, "Reloaded what had changed.");
}

void project_poll(viewer_state *state, bool look_for_changes) {
    if (look_for_changes && state->failed_path[0] && !state->wanted_path[0] && !state->session &&
        stamp_of(state->failed_path) != state->failed_stamp)
        project_ask_for(state, state->failed_path);
    if (state->wanted_path[0])
        project_open(state, state->wanted_path, &no_choice);
    else if (look_for_changes && state->session)
        reload(state);
    state->wanted_path[0] = '\0';
}
