// The window, its GL context, and drawing into it.
#ifndef VIEWER_WINDOW_H
#define VIEWER_WINDOW_H

#include "state.h"

#include <SDL.h>
#include <SDL_opengl.h>
#include <paperdoll/gles.h>

// A renderer holds one texture and one list, so each of these has its own.
typedef enum window_renderer {
    RENDERER_SCENE,
    RENDERER_FONT,
    RENDERER_THUMBNAILS,
    RENDERER_COUNT,
} window_renderer;

typedef struct viewer_window {
    SDL_Window *sdl;
    SDL_GLContext context;
    doll_gles *renderers[RENDERER_COUNT];
    int width, height; // in pixels, when last measured
    float scale;       // of the panels, besides the window's own density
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

// `scale` 0 goes by the display. If it fails it has printed why. Close the window whether it opened or not.
bool window_open(viewer_window *window, float scale, bool must_be_seen);
void window_close(viewer_window *window);
// After the GL context was lost.
void window_restore(viewer_window *window);
// Also gives the state its density and scale.
void window_measure(viewer_window *window, viewer_state *state);

// These draw into the back buffer, and put their failures in the notes. The scene comes first.
void window_draw_scene(viewer_window *window, viewer_state *state);
// The list's view covers the window. `clip` is in pixels from the top left.
void window_draw_clipped(viewer_window *window, viewer_state *state, window_renderer renderer,
                         const doll_draw_list *list, doll_rect clip);
// Saves the back buffer as a PNG. A NULL `path` takes the first free paperdoll-N.png in the current folder.
bool window_save(viewer_window *window, viewer_state *state, const char *path);

#endif
