// All that the game needs of a desktop: options, a window, the mouse and a clock.
#include "offscreen/png.h"
#include "raid.h"

#include <SDL.h>
#include <SDL_opengles2.h>
#include <paperdoll/gles.h>
#include <stdio.h>
#include <stdlib.h>

static const char usage[] = "usage: raid [ASSETS] [--seed N] [--size WxH] [--frames N [--screenshot OUT.png]]";

typedef struct options {
    const char *assets, *screenshot;
    uint64_t seed, frames;
    int width, height;
} options;

typedef struct platform {
    SDL_Window *window;
    SDL_GLContext context;
    doll_gles *renderer;
    raid *game;
    int width, height; // in pixels
    PFNGLVIEWPORTPROC viewport;
    PFNGLCLEARCOLORPROC clear_color;
    PFNGLCLEARPROC clear;
    PFNGLREADPIXELSPROC read_pixels;
} platform;

static bool fail(const char *message) {
    (void)fprintf(stderr, "%s\n", message);
    return false;
}

static void write_log(doll_log_level level, const char *message, void *user) {
    (void)user;
    (void)fprintf(stderr, "%s: %s\n", level == DOLL_LOG_ERROR ? "error" : "warning", message);
}

// Reads digits that end at `last`. Returns what follows that, or NULL.
static const char *read_number(const char *text, char last, uint64_t *number) {
    char *end = NULL;
    *number = SDL_isdigit(*text) ? SDL_strtoull(text, &end, 10) : 0;
    return end && *end == last ? end + 1 : NULL;
}

static bool read_option(options *self, const char *name, const char *value) {
    if (SDL_strcmp(name, "--seed") == 0)
        return read_number(value, 0, &self->seed) != NULL;
    if (SDL_strcmp(name, "--frames") == 0)
        return read_number(value, 0, &self->frames) && self->frames > 0;
    if (SDL_strcmp(name, "--screenshot") == 0) {
        self->screenshot = value;
        return true;
    }
    uint64_t width = 0;
    uint64_t height = 0;
    value = SDL_strcmp(name, "--size") == 0 ? read_number(value, 'x', &width) : NULL;
    if (!value || !read_number(value, 0, &height) || width - 1 >= 8192 || height - 1 >= 8192)
        return false;
    self->width = (int)width;
    self->height = (int)height;
    return true;
}

static bool read_options(options *self, int count, char **words) {
    for (int i = 1; i < count; i++) {
        const char *word = words[i];
        if (word[0] != '-')
            self->assets = word;
        else if (++i == count || !read_option(self, word, words[i]))
            return fail(usage);
    }
    return !self->screenshot || self->frames > 0 || fail(usage);
}

static bool open_window(platform *self, const options *given, SDL_GLprofile profile, int minor_version) {
    if (self->window)
        SDL_DestroyWindow(self->window);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, (int)profile);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, minor_version);
    SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_GREEN_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_BLUE_SIZE, 8);
    self->window = SDL_CreateWindow("Raid", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, given->width, given->height,
                                    SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    self->context = self->window ? SDL_GL_CreateContext(self->window) : NULL;
    return self->context != NULL;
}

// ISO C has no cast from an object pointer to a function pointer.
static void look_up(void *function, const char *name) {
    void *address = SDL_GL_GetProcAddress(name);
    SDL_memcpy(function, (const void *)&address, sizeof address);
}

static bool start(platform *self, const options *given) {
    if (SDL_Init(SDL_INIT_VIDEO) != 0 || (!open_window(self, given, SDL_GL_CONTEXT_PROFILE_ES, 0) &&
                                          !open_window(self, given, SDL_GL_CONTEXT_PROFILE_CORE, 3)))
        return fail(SDL_GetError());
    if (!given->frames && SDL_strcmp(SDL_GetCurrentVideoDriver(), "offscreen") == 0)
        return fail("there is no display; --frames N --screenshot OUT.png needs none");
    SDL_GL_SetSwapInterval(1);
    look_up((void *)&self->viewport, "glViewport");
    look_up((void *)&self->clear_color, "glClearColor");
    look_up((void *)&self->clear, "glClear");
    look_up((void *)&self->read_pixels, "glReadPixels");
    doll_error error;
    doll_log log = {.write = write_log};
    doll_gles_desc gles = {.get_proc_address = SDL_GL_GetProcAddress, .filter = DOLL_FILTER_NEAREST, .log = log};
    self->renderer = doll_gles_create(&gles, &error);
    self->game = self->renderer ? raid_create(given->assets, given->seed, log, &error) : NULL;
    return self->game || fail(error.message);
}

static bool draw(platform *self, double seconds) {
    SDL_GL_GetDrawableSize(self->window, &self->width, &self->height);
    self->viewport(0, 0, self->width, self->height);
    self->clear_color(0, 0, 0, 1);
    self->clear(GL_COLOR_BUFFER_BIT);
    return doll_gles_render(self->renderer, raid_frame(self->game, seconds, self->width, self->height)) == DOLL_OK;
}

// Returns false when the player leaves.
static bool read_input(platform *self) {
    for (SDL_Event event; SDL_PollEvent(&event);) {
        if (event.type == SDL_QUIT || (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_ESCAPE))
            return false;
        if (event.type == SDL_MOUSEBUTTONDOWN) {
            SDL_Point size;
            SDL_GetWindowSize(self->window, &size.x, &size.y);
            raid_click(self->game, (float)event.button.x / (float)size.x, (float)event.button.y / (float)size.y);
        }
    }
    return true;
}

static bool play(platform *self) {
    for (Uint64 then = SDL_GetPerformanceCounter(); read_input(self);) {
        Uint64 now = SDL_GetPerformanceCounter();
        if (!draw(self, (double)(now - then) / (double)SDL_GetPerformanceFrequency()))
            return false;
        then = now;
        SDL_GL_SwapWindow(self->window);
        SDL_Delay(1); // a hidden window does not wait for the display
    }
    return true;
}

static bool save(const platform *self, const char *path) {
    size_t row_size = (size_t)self->width * 4;
    uint8_t *pixels = calloc((size_t)self->height, row_size);
    for (int row = 0; pixels && row < self->height; row++)
        self->read_pixels(0, self->height - 1 - row, self->width, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                          pixels + (size_t)row * row_size);
    size_t size = 0;
    uint8_t *png = pixels ? png_encode(pixels, self->width, self->height, &size) : NULL;
    SDL_RWops *file = png ? SDL_RWFromFile(path, "wb") : NULL;
    bool written = file && SDL_RWwrite(file, png, size, 1) == 1;
    written = file && SDL_RWclose(file) == 0 && written;
    const char *problem = png ? SDL_GetError() : "out of memory";
    free(png);
    free(pixels);
    return written || fail(problem);
}

// Runs as fast as it can, and renders only the last frame.
static bool skip_ahead(platform *self, const options *given) {
    for (uint64_t frame = 1; frame < given->frames; frame++)
        raid_frame(self->game, RAID_STEP, given->width, given->height);
    return draw(self, RAID_STEP) && (!given->screenshot || save(self, given->screenshot));
}

int main(int argc, char **argv) {
    options given = {.assets = BUNDLED_ASSETS, .seed = 1, .width = 960, .height = 540};
    if (!read_options(&given, argc, argv))
        return 2;
    platform self = {0};
    bool done = start(&self, &given) && (given.frames ? skip_ahead(&self, &given) : play(&self));
    raid_destroy(self.game);
    doll_gles_destroy(self.renderer);
    if (self.context)
        SDL_GL_DeleteContext(self.context);
    if (self.window)
        SDL_DestroyWindow(self.window);
    SDL_Quit();
    return done ? 0 : 1;
}
