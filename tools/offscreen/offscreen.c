#include "offscreen.h"

#include "context.h"

#include <GLES3/gl3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct offscreen {
    void *context;
    int width, height;
    uint8_t *pixels; // with one spare row at the end
};

static bool fail(doll_error *error, doll_status status, const char *message) {
    error->status = status;
    (void)snprintf(error->message, sizeof error->message, "%s", message);
    return false;
}

static bool make_context(offscreen *target, offscreen_api api, doll_error *error) {
    const char *problem = NULL;
    target->context = offscreen_context_create(api, &problem);
    return target->context || fail(error, DOLL_ERROR_GRAPHICS, problem);
}

static bool make_framebuffer(offscreen *target, doll_error *error) {
    GLint most = 0;
    glGetIntegerv(GL_MAX_RENDERBUFFER_SIZE, &most);
    if (target->width < 1 || target->height < 1 || target->width > most || target->height > most) {
        error->status = DOLL_ERROR_LIMIT;
        (void)snprintf(error->message, sizeof error->message, "cannot draw %d x %d pixels: a side is from 1 to %d",
                       target->width, target->height, most);
        return false;
    }
    GLuint color = 0;
    glGenRenderbuffers(1, &color);
    glBindRenderbuffer(GL_RENDERBUFFER, color);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, target->width, target->height);
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, color);
    glViewport(0, 0, target->width, target->height);
    target->pixels = calloc((size_t)target->height + 1, (size_t)target->width * 4);
    if (!target->pixels || glGetError() || glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        return fail(error, DOLL_ERROR_MEMORY, "there is not enough memory for a picture of that size");
    }
    return true;
}

offscreen *offscreen_create(offscreen_api api, int width, int height, doll_error *error) {
    offscreen *target = calloc(1, sizeof *target);
    if (!target) {
        fail(error, DOLL_ERROR_MEMORY, "out of memory");
        return NULL;
    }
    target->width = width;
    target->height = height;
    if (!make_context(target, api, error) || !make_framebuffer(target, error)) {
        offscreen_destroy(target);
        return NULL;
    }
    return target;
}

void offscreen_destroy(offscreen *target) {
    if (!target) {
        return;
    }
    if (target->context) {
        offscreen_context_destroy(target->context);
    }
    free(target->pixels);
    free(target);
}

void offscreen_clear(doll_color color) {
    glClearColor(color.r * color.a, color.g * color.a, color.b * color.a, color.a);
    glClear(GL_COLOR_BUFFER_BIT);
}

const uint8_t *offscreen_read(offscreen *target) {
    glReadPixels(0, 0, target->width, target->height, GL_RGBA, GL_UNSIGNED_BYTE, target->pixels);
    size_t row_size = (size_t)target->width * 4;
    uint8_t *spare = target->pixels + (size_t)target->height * row_size;
    for (uint8_t *top = target->pixels, *bottom = spare - row_size; top < bottom; top += row_size, bottom -= row_size) {
        memcpy(spare, top, row_size);
        memcpy(top, bottom, row_size);
        memcpy(bottom, spare, row_size);
    }
    return target->pixels;
}
