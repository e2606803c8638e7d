// The window, its GL context, and drawing the scene into it.
#ifndef VIEWER_WINDOW_H
#define VIEWER_WINDOW_H

#include "state.h"

#include <SDL.h>
#include <SDL_opengl.h>
#include <paperdoll/gles.h>

typedef struct viewer_window {
    SDL_Window *sdl;
    SDL_GLContext context;
    doll_gles *renderer;
    int width, height;     // in pixels, at the last draw
    float units_per_point; // of the world in one of the window's coordinates, at the last draw
    // Looked up at run time, since the context may be either OpenGL ES or desktop OpenGL.
    struct {
        void(APIENTRY *viewport)(GLint x, GLint y, GLsizei width, GLsizei height);
        void(APIENTRY *scissor)(GLint x, GLint y, GLsizei width, GLsizei height);
        void(APIENTRY *enable)(GLenum capability);
        void(APIENTRY *disable)(GLenum capability);
        void(APIENTRY *clear_color)(GLfloat r, GLfloat g, GLfloat b, GLfloat a);
        void(APIENTRY *clear)(GLbitfield buffers);
        void(APIENTRY *read_pixels)(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                                    void *pixels);
    } gl;
} viewer_window;

// Each of these that fails has printed why. Close the window whether it opened or not.
bool window_open(viewer_window *window, int width, int height, bool must_be_seen);
void window_close(viewer_window *window);
// Draws into the back buffer.
bool window_draw(viewer_window *window, viewer_state *state);
// Saves the back buffer as a PNG.
bool window_save(viewer_window *window, const char *path);

#endif
