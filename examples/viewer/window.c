#include "window.h"

#include "common/picture.h"
#include "scene.h"
#include "view.h"

#include <errno.h>

#define WIDTH 1280
#define HEIGHT 720
#define LEAST_WIDTH 1024
#define LEAST_HEIGHT 560

static bool try_context(viewer_window *window, int width, int height, SDL_GLprofile profile, int minor_version) {
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, (int)profile);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, minor_version);
    SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_GREEN_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_BLUE_SIZE, 8);
    window->sdl = SDL_CreateWindow("Paperdoll", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                                   SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    window->context = window->sdl ? SDL_GL_CreateContext(window->sdl) : NULL;
    if (window->sdl && !window->context) {
        SDL_DestroyWindow(window->sdl);
        window->sdl = NULL;
    }
    return window->context != NULL;
}

// ISO C has no cast from an object pointer to a function pointer.
static bool look_up(void *function, const char *name) {
    void *address = SDL_GL_GetProcAddress(name);
    SDL_memcpy(function, (const void *)&address, sizeof address);
    return address || doll_cli_fail("the GL driver lacks %s", name);
}

#define LOOK_UP(member, name) look_up((void *)&window->gl.member, name)

// X11 counts in pixels whatever their size. Elsewhere the window's coordinates are scaled already.
static float scale_of_display(void) {
    float dots = 0;
    SDL_Rect bounds = {0};
    if (SDL_strcmp(SDL_GetCurrentVideoDriver(), "x11") != 0 || SDL_GetDisplayDPI(0, NULL, &dots, NULL) != 0 ||
        SDL_GetDisplayBounds(0, &bounds) != 0)
        return 1;
    float scale = SDL_floorf(SDL_min(dots / 96 + 0.1F, (float)bounds.h / (HEIGHT + 80)) * 2) / 2;
    return SDL_clamp(scale, 1, 4);
}

bool window_open(viewer_window *window, float scale, bool must_be_seen) {
    SDL_SetHint("SDL_WINDOWS_DPI_SCALING", "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1"); // artists come back from their editor with a click
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        return doll_cli_fail("cannot open a window: %s. `paperdoll render` needs none", SDL_GetError());
    const char *driver = SDL_GetCurrentVideoDriver();
    if (must_be_seen && (SDL_strcmp(driver, "offscreen") == 0 || SDL_strcmp(driver, "dummy") == 0))
        return doll_cli_fail("there is no display; --frames N --screenshot OUT.png needs none");
    window->scale = scale > 0 ? scale : must_be_seen ? scale_of_display() : 1;
    int width = (int)(WIDTH * window->scale);
    int height = (int)(HEIGHT * window->scale);
    if (!try_context(window, width, height, SDL_GL_CONTEXT_PROFILE_ES, 0) &&
        !try_context(window, width, height, SDL_GL_CONTEXT_PROFILE_CORE, 3))
        return doll_cli_fail("cannot open a window with OpenGL ES 3.0 or OpenGL 3.3: %s", SDL_GetError());
    SDL_SetWindowMinimumSize(window->sdl, (int)(LEAST_WIDTH * window->scale), (int)(LEAST_HEIGHT * window->scale));
    SDL_GL_SetSwapInterval(must_be_seen);
    for (int i = 0; i < RENDERER_COUNT; i++) {
        doll_error error;
        window->renderers[i] = doll_gles_create(&(doll_gles_desc){.get_proc_address = SDL_GL_GetProcAddress}, &error);
        if (!window->renderers[i])
            return doll_cli_fail("%s", error.message);
    }
    return LOOK_UP(viewport, "glViewport") && LOOK_UP(scissor, "glScissor") && LOOK_UP(enable, "glEnable") &&
           LOOK_UP(disable, "glDisable") && LOOK_UP(clear_color, "glClearColor") && LOOK_UP(clear, "glClear") &&
           LOOK_UP(read_pixels, "glReadPixels");
}

void window_close(viewer_window *window) {
    for (int i = 0; i < RENDERER_COUNT; i++)
        doll_gles_destroy(window->renderers[i]);
    if (window->context)
        SDL_GL_DeleteContext(window->context);
    if (window->sdl)
        SDL_DestroyWindow(window->sdl);
    SDL_Quit();
}

void window_restore(viewer_window *window) {
    for (int i = 0; i < RENDERER_COUNT; i++)
        doll_gles_restore(window->renderers[i], NULL);
}

void window_measure(viewer_window *window, viewer_state *state) {
    int points = 0;
    SDL_GetWindowSize(window->sdl, &points, NULL);
    SDL_GL_GetDrawableSize(window->sdl, &window->width, &window->height);
    window->width = SDL_max(window->width, 1);
    window->height = SDL_max(window->height, 1);
    state->density = points > 0 ? (float)window->width / (float)points : 1;
    state->ui_scale = state->density * window->scale;
}

// In GL's pixels, which count from the bottom.
static SDL_Rect to_gl(const viewer_window *window, doll_rect box) {
    int left = (int)SDL_clamp(box.min.x, 0, (float)window->width);
    int right = (int)SDL_clamp(box.max.x, (float)left, (float)window->width);
    int top = (int)SDL_clamp(box.min.y, 0, (float)window->height);
    int bottom = (int)SDL_clamp(box.max.y, (float)top, (float)window->height);
    return (SDL_Rect){left, window->height - bottom, right - left, bottom - top};
}

static void clip_to(const viewer_window *window, doll_rect box) {
    SDL_Rect pixels = to_gl(window, box);
    window->gl.enable(GL_SCISSOR_TEST);
    window->gl.scissor(pixels.x, pixels.y, pixels.w, pixels.h);
}

static void clear(const viewer_window *window, doll_color color, float brightness) {
    window->gl.clear_color(color.r * brightness, color.g * brightness, color.b * brightness, 1);
    window->gl.clear(GL_COLOR_BUFFER_BIT);
    window->gl.disable(GL_SCISSOR_TEST);
}

static void render(viewer_window *window, viewer_state *state, window_renderer which, const doll_draw_list *list) {
    doll_gles *renderer = window->renderers[which];
    bool nearest = which != RENDERER_FONT && state->scene.nearest;
    doll_gles_set_filter(renderer, nearest ? DOLL_FILTER_NEAREST : DOLL_FILTER_LINEAR, NULL);
    if (list && doll_gles_render(renderer, list) != DOLL_OK)
        notes_add(&state->notes, NOTE_ERROR, "%s", doll_gles_error(renderer)->message);
}

void window_draw_scene(viewer_window *window, viewer_state *state) {
    clear(window, state->background, state->scene.is_dungeon ? 0.2F : 1);
    if (!viewer_is_open(state))
        return;
    if (!state->scene.is_dungeon) {
        doll_rect ground = state->viewport;
        ground.min.y = view_to_pixel(state, (doll_vec2){0, 0}).y;
        clip_to(window, ground);
        clear(window, state->background, 0.85F);
    }
    SDL_Rect pixels = to_gl(window, state->viewport);
    window->gl.viewport(pixels.x, pixels.y, pixels.w, pixels.h);
    render(window, state, RENDERER_SCENE, scene_draw(state));
}

void window_draw_clipped(viewer_window *window, viewer_state *state, window_renderer renderer,
                         const doll_draw_list *list, doll_rect clip) {
    window->gl.viewport(0, 0, window->width, window->height);
    clip_to(window, clip);
    render(window, state, renderer, list);
    window->gl.disable(GL_SCISSOR_TEST);
}

static void find_free_name(char *path, size_t size) {
    for (int number = 1;; number++) {
        (void)SDL_snprintf(path, size, "paperdoll-%d.png", number);
        SDL_RWops *file = SDL_RWFromFile(path, "rb");
        if (!file)
            return;
        SDL_RWclose(file);
    }
}

bool window_save(viewer_window *window, viewer_state *state, const char *path) {
    char free_name[32];
    if (!path) {
        find_free_name(free_name, sizeof free_name);
        path = free_name;
    }
    size_t row_size = (size_t)window->width * 4;
    uint8_t *pixels = SDL_calloc((size_t)window->height, row_size);
    for (int row = 0; pixels && row < window->height; row++)
        window->gl.read_pixels(0, window->height - 1 - row, window->width, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                               pixels + (size_t)row * row_size);
    errno = ENOMEM;
    bool saved = pixels && doll_cli_write_png(path, pixels, window->width, window->height);
    if (saved)
        notes_add(&state->notes, NOTE_NEWS, "Saved %s", path);
    else
        notes_add(&state->notes, NOTE_ERROR, "cannot write %s: %s", path, strerror(errno));
    SDL_free(pixels);
    return saved;
}
