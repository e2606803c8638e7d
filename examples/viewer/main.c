// The viewer's command line and its loop.
#include "input.h"
#include "lights.h"
#include "panels/panels.h"
#include "project.h"
#include "scene.h"
#include "selection.h"

#include <stdio.h>

// Milliseconds between looks at the files, at least.
#define RELOAD_INTERVAL 250

typedef struct viewer_options {
    const char *path, *screenshot, *overlays;
    doll_cli_choice choice;
    int frames; // 0: until the window is closed
    int crowd;
    double scale;
    bool nearest, lit;
} viewer_options;

typedef struct viewer {
    viewer_options options;
    viewer_state state;
    viewer_window window;
    viewer_panels *panels;
    Uint64 next_look; // for changed files, in SDL's ticks
} viewer;

static bool is_anything_chosen(const doll_cli_choice *choice) {
    return choice->entity || choice->set || choice->subtype || choice->wield || choice->off_hand || choice->animation ||
           choice->action || choice->fade_to || choice->layers.count > 0 || choice->skins.count > 0 ||
           choice->items.count > 0;
}

// Those installed with the viewer, or else those of the checkout that it was built from.
static const char *bundled_assets(void) {
    static char path[4096];
    char *program_folder = SDL_GetBasePath();
    int length = snprintf(path, sizeof path, "%s%s/README.md", program_folder ? program_folder : "", INSTALLED_ASSETS);
    SDL_free(program_folder);
    SDL_RWops *readme = length < (int)sizeof path ? SDL_RWFromFile(path, "rb") : NULL;
    if (!readme)
        return BUNDLED_ASSETS;
    SDL_RWclose(readme);
    path[length - (int)strlen("/README.md")] = '\0';
    return path;
}

static bool open_scene(viewer_state *state, viewer_options *options) {
    bool shows_dungeon = !options->path && !is_anything_chosen(&options->choice);
    if (!options->path && !options->choice.entity)
        options->choice.entity = "humanoid";
    bool opened =
        project_open(state, options->path ? options->path : bundled_assets(), shows_dungeon ? NULL : &options->choice);
    if (viewer_is_open(state)) {
        state->scene.nearest |= options->nearest;
        scene_set_crowd(state, options->crowd);
        lights_switch(state, state->scene.lit || options->lit);
    }
    return opened;
}

static void show_title(viewer *self) {
    char title[400] = "Paperdoll";
    if (viewer_is_open(&self->state))
        selection_describe(&self->state, title, sizeof title);
    if (SDL_strcmp(title, SDL_GetWindowTitle(self->window.sdl)) != 0)
        SDL_SetWindowTitle(self->window.sdl, title);
}

static bool is_step(const SDL_Event *event) {
    if (event->type == SDL_KEYDOWN || event->type == SDL_KEYUP) {
        SDL_Keysym key = event->key.keysym;
        return key.sym < ' ' || key.sym > '~' || key.mod & (KMOD_CTRL | KMOD_GUI); // typing comes as text
    }
    return event->type == SDL_MOUSEBUTTONDOWN || event->type == SDL_MOUSEBUTTONUP || event->type == SDL_MOUSEWHEEL;
}

// The panels see only how things stand at each frame. So that none is lost or reordered when frames are slow, a press
// or a release waits for a frame in which nothing came before it, and ends that frame's events.
static void handle_events(viewer *self) {
    SDL_PumpEvents();
    bool has_input = false;
    for (SDL_Event event; SDL_PeepEvents(&event, 1, SDL_PEEKEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) == 1;) {
        if (has_input && is_step(&event))
            return;
        SDL_PeepEvents(&event, 1, SDL_GETEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT);
        has_input |= event.type == SDL_MOUSEMOTION || event.type == SDL_TEXTINPUT;
        if (event.type == SDL_RENDER_DEVICE_RESET)
            window_restore(&self->window);
        if (!panels_take(self->panels, &event))
            input_handle(&self->state, &event);
        if (event.type == SDL_DROPFILE || event.type == SDL_DROPTEXT)
            SDL_free(event.drop.file);
        if (is_step(&event) && event.type != SDL_MOUSEWHEEL)
            return;
    }
}

static void follow_files(viewer *self) {
    Uint64 start = SDL_GetTicks64();
    bool looks = !self->options.frames && start >= self->next_look;
    project_poll(&self->state, looks);
    // Looking through a huge folder must leave most of the time for drawing.
    Uint64 end = SDL_GetTicks64();
    if (looks)
        self->next_look = end + SDL_clamp(4 * (end - start), RELOAD_INTERVAL, 8 * (Uint64)RELOAD_INTERVAL);
}

static void draw_frame(viewer *self, double seconds) {
    window_measure(&self->window, &self->state);
    follow_files(self);
    scene_update(&self->state, seconds);
    panels_lay_out(self->panels, seconds);
    window_draw_scene(&self->window, &self->state);
    panels_draw(self->panels);
    show_title(self);
    if (self->state.wants_screenshot)
        window_save(&self->window, &self->state, NULL);
    self->state.wants_screenshot = false;
}

// False if the last frame could not be saved.
static bool run(viewer *self) {
    viewer_state *state = &self->state;
    const viewer_options *options = &self->options;
    Uint64 then = SDL_GetPerformanceCounter();
    for (int64_t frame = 1;; frame++) {
        handle_events(self);
        Uint64 now = SDL_GetPerformanceCounter();
        double passed = (double)(now - then) / (double)SDL_GetPerformanceFrequency();
        then = now;
        state->frame_seconds += (passed - state->frame_seconds) / (double)SDL_min(frame, 20);
        // Counted frames take fixed steps, so that a screenshot can be made again.
        draw_frame(self, options->frames ? 1.0 / 60 : SDL_clamp(passed, 1e-6, 0.25));
        if (state->quitting || frame == options->frames)
            return !options->screenshot || window_save(&self->window, state, options->screenshot);
        SDL_GL_SwapWindow(self->window.sdl);
        if (!options->frames && passed < 0.008)
            SDL_Delay(8); // the driver is not waiting for the display
    }
}

// False if a name is unknown.
static bool read_overlays(const char *list, unsigned *overlays) {
    static const char *const names[] = {"bones", "pivots", "points", "boxes", "clips", "meshes", "overdraw"};
    doll_cli_fields fields;
    if (!doll_cli_split(list, ',', 64, &fields))
        return false;
    int known = 0;
    for (int i = 0; i < fields.count; i++) {
        for (unsigned bit = 0; bit < SDL_arraysize(names); bit++) {
            bool matches = same_name(fields.items[i], names[bit]);
            *overlays |= (unsigned)matches << bit;
            known += matches;
        }
    }
    bool all_known = known == fields.count;
    doll_cli_fields_release(&fields);
    return all_known;
}

static int read_arguments(viewer *self, int count, char **arguments) {
    viewer_options *options = &self->options;
    const doll_cli_option table[] = {
        {"--frames", "N", "run N frames of 1/60 second, then exit", .integer = &options->frames, .low = 1, .high = 1e9},
        {"--screenshot", "OUT.png", "save the last frame", .text = &options->screenshot},
        {"--overlays", "NAME,...", "of bones, pivots, points, boxes, clips, meshes and overdraw",
         .text = &options->overlays},
        {"--crowd", "N", "add N more characters", .integer = &options->crowd, .high = MOST_IN_CROWD},
        {"--lit", NULL, "start with lighting on", .flag = &options->lit},
        {"--nearest", NULL, "keep pixels square instead of filtering them", .flag = &options->nearest},
        {"--ui-scale", "FACTOR", "enlarge the window and its panels (default: by the display)",
         .number = &options->scale, .low = 0.5, .high = 4},
        {0},
    };
    char summary[2000] = "Shows a Spriter or Spine project, or an asset folder, and follows changes to its files.\n"
                         "With no PATH it shows the bundled art.\n\nkeys:";
    for (const input_hint *hint = input_hints; hint->keys; hint++) {
        size_t used = strlen(summary);
        (void)snprintf(summary + used, sizeof summary - used, "\n  %-20s%s", hint->keys, hint->effect);
    }
    const doll_cli_syntax syntax = {
        .command = "paperdoll-viewer",
        .usage = "[PATH] [OPTION]...",
        .summary = summary,
        .example = "paperdoll-viewer assets --entity humanoid --set mage --wield spear:staff --action attack",
        .options = table,
        .choice = &options->choice,
        .path_is_optional = true,
    };
    int status = doll_cli_parse(&syntax, count, arguments, &options->path);
    if (status == DOLL_CLI_GO_ON && options->overlays && !read_overlays(options->overlays, &self->state.overlays))
        return doll_cli_bad_usage(&syntax, "\"%s\" names an overlay that does not exist", options->overlays);
    return status;
}

// A window that the user closes has shown its errors. A counted run has only its status to tell of them.
static bool show(viewer *self) {
    if (!window_open(&self->window, (float)self->options.scale, !self->options.frames))
        return false;
    project_init(&self->state);
    window_measure(&self->window, &self->state);
    self->panels = panels_create(&self->window, &self->state);
    if (!self->panels)
        return doll_cli_fail("out of memory");
    bool opened = open_scene(&self->state, &self->options);
    unsigned errors = self->state.notes.errors;
    return run(self) && (!self->options.frames || (opened && self->state.notes.errors == errors));
}

int main(int argc, char **argv) {
    static viewer self;
    int status = read_arguments(&self, argc - 1, argv + 1);
    if (status != DOLL_CLI_GO_ON)
        return status;
    bool done = show(&self);
    panels_destroy(self.panels);
    project_close(&self.state);
    window_close(&self.window);
    return done ? DOLL_CLI_DONE : DOLL_CLI_FAILED;
}
