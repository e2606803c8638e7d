// All that the game needs of a browser, through Emscripten's HTML5 API. page.html supplies the canvas.
#include "raid.h"

#ifdef __EMSCRIPTEN__
#include <GLES3/gl3.h>
#include <emscripten/html5.h>
#include <paperdoll/gles.h>
#include <stdio.h>
#include <stdlib.h>

#define CANVAS "canvas"

typedef struct platform {
    doll_gles *renderer;
    raid *game;
    double then;   // milliseconds
    bool is_still; // it shows one moment
    bool is_lost;  // the browser has taken the GL context away
} platform;

static void write_log(doll_log_level level, const char *message, void *user) {
    (void)user;
    (void)fprintf(stderr, "%s: %s\n", level == DOLL_LOG_ERROR ? "error" : "warning", message);
}

// Gives the canvas a pixel for each of the screen's that it covers.
static void fit_canvas(int *width, int *height) {
    double across;
    double up;
    double ratio = emscripten_get_device_pixel_ratio();
    emscripten_get_element_css_size(CANVAS, &across, &up);
    emscripten_get_canvas_element_size(CANVAS, width, height);
    if (*width != (int)(across * ratio) || *height != (int)(up * ratio)) {
        *width = (int)(across * ratio);
        *height = (int)(up * ratio);
        emscripten_set_canvas_element_size(CANVAS, *width, *height);
    }
}

static EM_BOOL draw(double now, void *user) {
    platform *self = user;
    double seconds = self->is_still || self->then == 0 ? 0 : (now - self->then) / 1000;
    self->then = now;
    if (!self->is_lost) {
        int width;
        int height;
        fit_canvas(&width, &height);
        glViewport(0, 0, width, height);
        glClearColor(0, 0, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        doll_gles_render(self->renderer, raid_frame(self->game, seconds, width, height)); // it logs its failures
    }
    return EM_TRUE;
}

static EM_BOOL click(int type, const EmscriptenMouseEvent *event, void *user) {
    (void)type;
    double across;
    double up;
    emscripten_get_element_css_size(CANVAS, &across, &up);
    raid_click(((platform *)user)->game, (float)(event->targetX / across), (float)(event->targetY / up));
    return EM_TRUE;
}

// Returning true asks the browser to give a lost context back.
static EM_BOOL change_context(int type, const void *unused, void *user) {
    (void)unused;
    platform *self = user;
    self->is_lost = type == EMSCRIPTEN_EVENT_WEBGLCONTEXTLOST || doll_gles_restore(self->renderer, NULL) != DOLL_OK;
    return EM_TRUE;
}

static bool open_context(void) {
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    attributes.majorVersion = 2;
    attributes.alpha = attributes.depth = attributes.antialias = EM_FALSE;
    EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context = emscripten_webgl_create_context(CANVAS, &attributes);
    return context > 0 && emscripten_webgl_make_context_current(context) == EMSCRIPTEN_RESULT_SUCCESS;
}

// The arguments are a seed, and a frame to stop at or 0.
int main(int argc, char **argv) {
    static platform self; // the callbacks outlive main
    uint64_t seed = argc > 1 ? strtoull(argv[1], NULL, 10) : 1;
    long frames = argc > 2 ? strtol(argv[2], NULL, 10) : 0;
    doll_error error = {DOLL_ERROR_UNSUPPORTED, "this browser has no WebGL 2"};
    doll_log log = {.write = write_log};
    doll_gles_desc gles = {
        .get_proc_address = emscripten_webgl_get_proc_address, .filter = DOLL_FILTER_NEAREST, .log = log};
    self.renderer = open_context() ? doll_gles_create(&gles, &error) : NULL;
    self.game = self.renderer ? raid_create("/assets", seed, log, &error) : NULL;
    if (!self.game) {
        (void)fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    int width;
    int height;
    fit_canvas(&width, &height);
    self.is_still = frames > 0;
    while (frames-- > 0)
        raid_frame(self.game, RAID_STEP, width, height);
    emscripten_set_mousedown_callback(CANVAS, &self, EM_FALSE, click);
    emscripten_set_webglcontextlost_callback(CANVAS, &self, EM_FALSE, change_context);
    emscripten_set_webglcontextrestored_callback(CANVAS, &self, EM_FALSE, change_context);
    emscripten_request_animation_frame_loop(draw, &self);
    return 0;
}
#endif
