#include "gles/gl.h"

#include <string.h>

// Elsewhere GL's functions do nothing without a context, but Emscripten's throw.
#ifdef __EMSCRIPTEN__
#include <emscripten/html5.h>
#define MAY_CALL_GL() (emscripten_webgl_get_current_context() != 0)
#else
#define MAY_CALL_GL() true
#endif

static GLADapiproc find_function(void *user, const char *name) {
    doll_gl_loader *const *loader = user;
    // ISO C has no cast from an object pointer to a function pointer.
    union {
        void *object;
        GLADapiproc function;
    } address = {(*loader)(name)};
    return address.function;
}

// Some loaders give only the functions of one API or version, so one function of each age is looked for.
static bool has_functions(const doll_gl *gl) {
    return gl->DrawElements && gl->CreateProgram && gl->TexImage3D && gl->BindVertexArray && gl->BindSampler &&
           gl->GetInteger64v;
}

static bool load_functions(doll_context *context, doll_gl_loader *loader, doll_device *device) {
    doll_gl *gl = &device->gl;
    gl->GetString = (PFNGLGETSTRINGPROC)find_function(&loader, "glGetString");
    const char *name = gl->GetString && MAY_CALL_GL() ? (const char *)gl->GetString(GL_VERSION) : NULL;
    if (!name) {
        return doll_fail(context, DOLL_ERROR_GRAPHICS, "no GL context is current on this thread; make one first");
    }
    device->desktop = strncmp(name, "OpenGL ES", 9) != 0;
    int version = gladLoadGLES2ContextUserPtr(gl, find_function, &loader);
    // glad also gives 0 for a context with no extensions, which is fine if it has sampler objects (3.3 or ES 3.0).
    bool too_old = !gl->ES_VERSION_3_0 || (device->desktop && version && version < GLAD_MAKE_VERSION(3, 3));
    if (too_old) {
        return doll_fail(context, DOLL_ERROR_UNSUPPORTED,
                         "the GL context is \"%s\"; ask for OpenGL ES 3.0, WebGL 2 or OpenGL 3.3", name);
    }
    return has_functions(gl) ||
           doll_fail(context, DOLL_ERROR_UNSUPPORTED, "get_proc_address lacks some functions of \"%s\"", name);
}

bool doll_device_load(doll_context *context, doll_gl_loader *loader, doll_device *device) {
    *device = (doll_device){.element_index = UINT32_MAX};
    if (!load_functions(context, loader, device)) {
        *device = (doll_device){0};
        return false;
    }
    device->gl.GetIntegerv(GL_MAX_TEXTURE_SIZE, &device->texture_size);
    device->gl.GetIntegerv(GL_MAX_ARRAY_TEXTURE_LAYERS, &device->texture_layers);
    if (!device->desktop) {
        GLint64 greatest = 0;
        device->gl.GetInteger64v(GL_MAX_ELEMENT_INDEX, &greatest);
        // Some drivers pass 2^32 - 1 through a signed 32-bit number.
        device->element_index = greatest > 0 ? greatest : INT32_MAX;
    }
    return true;
}

void doll_gl_forget_errors(const doll_gl *gl) {
    // Bounded, since a lost context may report an error for ever.
    for (int i = 0; i < 16 && gl->GetError() != GL_NO_ERROR; i++) {
    }
}

bool doll_gl_check(doll_context *context, const doll_gl *gl, const char *doing) {
    GLenum error = gl->GetError();
    if (error == GL_OUT_OF_MEMORY) {
        return doll_fail(context, DOLL_ERROR_GRAPHICS, "the GPU ran out of memory while %s", doing);
    }
    return error == GL_NO_ERROR ||
           doll_fail(context, DOLL_ERROR_GRAPHICS,
                     "GL error 0x%04X while %s; if the context was lost, call doll_gles_restore", error, doing);
}
