#include "context.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

// Mesa has a platform for this. Other drivers do it on their default one.
static EGLDisplay open_display(void) {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    if (eglInitialize(display, NULL, NULL)) {
        return display;
    }
    display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    return eglInitialize(display, NULL, NULL) ? display : EGL_NO_DISPLAY;
}

void *offscreen_context_create(offscreen_api api, const char **problem) {
    static const EGLint gles[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    static const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
    EGLDisplay display = open_display();
    if (display == EGL_NO_DISPLAY) {
        *problem = "no EGL driver was found; install libegl-mesa0 and libgl1-mesa-dri";
        return NULL;
    }
    eglBindAPI(api == OFFSCREEN_DESKTOP ? EGL_OPENGL_API : EGL_OPENGL_ES_API);
    EGLContext context =
        eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, api == OFFSCREEN_DESKTOP ? core : gles);
    if (context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) {
        return context;
    }
    if (context) {
        eglDestroyContext(display, context);
    }
    *problem = "the EGL driver cannot make a GL 3 context without a window";
    return NULL;
}

// The display stays open: it is one for the whole process, and other targets may be using it.
void offscreen_context_destroy(void *context) {
    EGLDisplay display = open_display();
    if (eglGetCurrentContext() == context) {
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    }
    eglDestroyContext(display, context);
}

void *offscreen_get_proc_address(const char *name) {
    union {
        void (*function)(void);
        void *object;
    } address = {eglGetProcAddress(name)};
    return address.object;
}
