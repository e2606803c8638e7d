#include "window.h"

#include "common/picture.h"
#include "scene.h"

static const doll_color wall = {0.16F, 0.17F, 0.25F, 1};
static const doll_color ground = {0.25F, 0.24F, 0.31F, 1};
static const doll_color marker = {0.95F, 0.78F, 0.35F, 1};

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

bool window_open(viewer_window *window, int width, int height, bool must_be_seen) {
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        return doll_cli_fail("cannot open a window: %s. `paperdoll render` needs none", SDL_GetError());
    const char *driver = SDL_GetCurrentVideoDriver();
    if (must_be_seen && (SDL_strcmp(driver, "offscreen") == 0 || SDL_strcmp(driver, "dummy") == 0))
        return doll_cli_fail("there is no display; --frames N --screenshot OUT.png needs none");
    if (!try_context(window, width, height, SDL_GL_CONTEXT_PROFILE_ES, 0) &&
        !try_context(window, width, height, SDL_GL_CONTEXT_PROFILE_CORE, 3))
        return doll_cli_fail("cannot open a window with OpenGL ES 3.0 or OpenGL 3.3: %s", SDL_GetError());
    SDL_GL_SetSwapInterval(must_be_seen);
    doll_error error;
    window->renderer = doll_gles_create(&(doll_gles_desc){.get_proc_address = SDL_GL_GetProcAddress}, &error);
    if (!window->renderer)
        return doll_cli_fail("%s", error.message);
    return LOOK_UP(viewport, "glViewport") && LOOK_UP(scissor, "glScissor") && LOOK_UP(enable, "glEnable") &&
           LOOK_UP(disable, "glDisable") && LOOK_UP(clear_color, "glClearColor") && LOOK_UP(clear, "glClear") &&
           LOOK_UP(read_pixels, "glReadPixels");
}

void window_close(viewer_window *window) {
    doll_gles_destroy(window->renderer);
    if (window->context)
        SDL_GL_DeleteContext(window->context);
    if (window->sdl)
        SDL_DestroyWindow(window->sdl);
    SDL_Quit();
}

static int to_pixels(float world, float center, float size, int pixels) {
    float fraction = (world - center) / size + 0.5F;
    return (int)SDL_lroundf(SDL_clamp(fraction, 0, 1) * (float)pixels);
}

static void fill(const viewer_window *window, const doll_camera *camera, doll_rect box, doll_color color) {
    int left = to_pixels(box.min.x, camera->center.x, camera->size.x, window->width);
    int right = to_pixels(box.max.x, camera->center.x, camera->size.x, window->width);
    int bottom = to_pixels(box.min.y, camera->center.y, camera->size.y, window->height);
    int top = to_pixels(box.max.y, camera->center.y, camera->size.y, window->height);
    window->gl.enable(GL_SCISSOR_TEST);
    window->gl.scissor(left, bottom, right - left, top - bottom);
    window->gl.clear_color(color.r, color.g, color.b, color.a);
    window->gl.clear(GL_COLOR_BUFFER_BIT);
    window->gl.disable(GL_SCISSOR_TEST);
}

static void draw_backdrop(const viewer_window *window, viewer_state *state, const doll_camera *camera) {
    const float far_off = 1e12F;
    fill(window, camera, (doll_rect){{-far_off, -far_off}, {far_off, far_off}}, wall);
    fill(window, camera, (doll_rect){{-far_off, -far_off}, {far_off, state->is_party ? 28 : 0}}, ground);
    if (state->is_party) {
        doll_vec2 feet = doll_get_placement(state->session.world, viewer_selected(state)->character)->position;
        fill(window, camera, (doll_rect){{feet.x - 12, feet.y - 3}, {feet.x + 12, feet.y - 2}}, marker);
    }
}

bool window_draw(viewer_window *window, viewer_state *state) {
    int points = 0;
    SDL_GetWindowSize(window->sdl, &points, NULL);
    SDL_GL_GetDrawableSize(window->sdl, &window->width, &window->height);
    if (points < 1 || window->width < 1 || window->height < 1)
        return true;
    doll_camera camera = scene_camera(state, window->width, window->height);
    window->units_per_point = camera.size.x / (float)points;
    window->gl.viewport(0, 0, window->width, window->height);
    draw_backdrop(window, state, &camera);
    doll_gles_set_filter(window->renderer, state->nearest ? DOLL_FILTER_NEAREST : DOLL_FILTER_LINEAR, NULL);
    return doll_gles_render(window->renderer, doll_world_draw(state->session.world, &camera)) == DOLL_OK ||
           doll_cli_fail("%s", doll_gles_error(window->renderer)->message);
}

bool window_save(viewer_window *window, const char *path) {
    size_t row_size = (size_t)window->width * 4;
    uint8_t *pixels = SDL_calloc((size_t)window->height, row_size);
    if (!pixels)
        return doll_cli_fail("out of memory");
    // GL counts rows from the bottom.
    for (int row = 0; row < window->height; row++)
        window->gl.read_pixels(0, window->height - 1 - row, window->width, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                               pixels + (size_t)row * row_size);
    bool saved = doll_cli_write_png(path, pixels, window->width, window->height);
    SDL_free(pixels);
    return saved;
}
