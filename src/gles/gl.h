// The GL functions of one context, and what it can do.
#ifndef DOLL_GLES_GL_H
#define DOLL_GLES_GL_H

#include "base/context.h"

#include <paperdoll/gles.h>

// A game may link a glad of its own.
#define gladLoadGLES2Context doll_glad_load
#define gladLoadGLES2ContextUserPtr doll_glad_load_with
#include <glad/gles2.h>

typedef GladGLES2Context doll_gl;

typedef struct doll_device {
    doll_gl gl;
    bool desktop;          // OpenGL rather than OpenGL ES or WebGL
    int texture_size;      // the most pixels along a side
    int texture_layers;    // the most in an array texture
    int64_t element_index; // the greatest
} doll_device;

// Describes the current context. Leaves `device` zeroed on failure.
bool doll_device_load(doll_context *context, doll_gl_loader *loader, doll_device *device);

// These two go around calls that may run out of GPU memory, and around no others: glGetError stalls some drivers.
void doll_gl_forget_errors(const doll_gl *gl);
bool doll_gl_check(doll_context *context, const doll_gl *gl, const char *doing);

#endif
