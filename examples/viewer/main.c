// The viewer's command line and its loop.
#include "input.h"
#include "scene.h"
#include "selection.h"
#include "window.h"

#include <stdio.h>
#include <string.h>

#define WINDOW_WIDTH 1280
#define WINDOW_HEIGHT 720

typedef struct viewer_options {
    const char *path, *screenshot;
    doll_cli_choice choice;
    int frames; // 0: until the window is closed
    bool nearest;
} viewer_options;

static bool is_anything_chosen(const doll_cli_choice *choice) {
    return choice->entity || choice->set || choice->subtype || choice->wield || choice->animation || choice->action ||
           choice->fade_to || choice->layers.count > 0 || choice->skins.count > 0 || choice->items.count > 0;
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
    if (!doll_cli_open(&state->session, &(doll_library_desc){.path = options->path ? options->path : bundled_assets()},
                       NULL))
        return false;
    state->nearest = options->nearest || !options->path;
    if (!options->path && !is_anything_chosen(&options->choice))
        return scene_start_party(state);
    if (!options->path && !options->choice.entity)
        options->choice.entity = "humanoid";
    return scene_start_alone(state, &options->choice);
}

static void show_title(const viewer_window *window, viewer_state *state) {
    char title[400];
    selection_describe(state, title, sizeof title);
    if (SDL_strcmp(title, SDL_GetWindowTitle(window->sdl)) != 0)
        SDL_SetWindowTitle(window->sdl, title);
}

static void handle_events(viewer_window *window, viewer_state *state) {
    for (SDL_Event event; SDL_PollEvent(&event);) {
        if (event.type == SDL_RENDER_DEVICE_RESET)
            doll_gles_restore(window->renderer, NULL);
        input_handle(state, &event, window->units_per_point);
    }
}

static bool run(viewer_window *window, viewer_state *state, const viewer_options *options) {
    Uint64 then = SDL_GetPerformanceCounter();
    for (int64_t frame = 1; !state->quitting; frame++) {
        handle_events(window, state);
        state->quitting |= frame == options->frames;
        Uint64 now = SDL_GetPerformanceCounter();
        double passed = (double)(now - then) / (double)SDL_GetPerformanceFrequency();
        then = now;
        // Counted frames take fixed steps, so that a screenshot can be made again.
        if (!scene_update(state, options->frames ? 1.0 / 60 : SDL_min(passed, 0.1)) || !window_draw(window, state))
            return false;
        if (state->quitting && options->screenshot)
            return window_save(window, options->screenshot);
        show_title(window, state);
        SDL_GL_SwapWindow(window->sdl);
        if (!options->frames && passed < 0.004)
            SDL_Delay(4); // the driver is not waiting for the display
    }
    return true;
}

int main(int argc, char **argv) {
    viewer_options options = {0};
    const doll_cli_option table[] = {
        {"--frames", "N", "run N frames of 1/60 second, then exit", .integer = &options.frames, .low = 1, .high = 1e9},
        {"--screenshot", "OUT.png", "save the last frame", .text = &options.screenshot},
        {"--nearest", NULL, "keep pixels square instead of filtering them", .flag = &options.nearest},
        {0},
    };
    char summary[1000];
    (void)snprintf(summary, sizeof summary, "%s\n\n%s",
                   "Shows a Spriter or Spine project, or an asset folder. With no PATH it shows the bundled art.",
                   input_help);
    const doll_cli_syntax syntax = {
        .command = "paperdoll-viewer",
        .usage = "[PATH] [OPTION]...",
        .summary = summary,
        .example = "paperdoll-viewer assets --entity humanoid --set mage --wield spear:staff --action attack --nearest",
        .options = table,
        .choice = &options.choice,
        .path_is_optional = true,
    };
    int status = doll_cli_parse(&syntax, argc - 1, argv + 1, &options.path);
    if (status != DOLL_CLI_GO_ON)
        return status;

    viewer_state state = {.part = -1, .zoom = 1};
    viewer_window window = {0};
    bool opened = open_scene(&state, &options) && window_open(&window, WINDOW_WIDTH, WINDOW_HEIGHT, !options.frames);
    if (opened && !options.frames)
        (void)fprintf(stderr, "%s\n", input_help);
    bool done = opened && run(&window, &state, &options);
    window_close(&window);
    doll_cli_close(&state.session);
    return done ? DOLL_CLI_DONE : DOLL_CLI_FAILED;
}
