// Gives the tests of tests/gles a WebGL 2 context in place of EGL's.
#include <stddef.h>

#ifdef __EMSCRIPTEN__
#include "offscreen/context.h"
#include "support/support.h"

#include <emscripten.h>
#include <emscripten/html5.h>

__attribute__((constructor)) static void leave_out_desktop_tests(void) {
    cmocka_set_skip_filter("*(OpenGL 3.3)");
}

void *offscreen_context_create(offscreen_api api, const char **problem) {
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    attributes.majorVersion = 2;
    emscripten_run_script("newCanvas()"); // a canvas has one context for life
    EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context = emscripten_webgl_create_context("canvas", &attributes);
    if (api != OFFSCREEN_GLES || context <= 0 || emscripten_webgl_make_context_current(context)) {
        *problem = "this browser cannot make such a context";
        return NULL;
    }
    return (void *)context;
}

void offscreen_context_destroy(void *context) {
    emscripten_webgl_destroy_context((EMSCRIPTEN_WEBGL_CONTEXT_HANDLE)context);
}

void *offscreen_get_proc_address(const char *name) {
    return emscripten_webgl_get_proc_address(name);
}
#endif
