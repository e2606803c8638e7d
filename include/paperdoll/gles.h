/// Draws a draw list with OpenGL ES 3.0, WebGL 2 or desktop OpenGL 3.3 core. Link `paperdoll::gles`.
///
///     doll_gles *renderer = doll_gles_create(&(doll_gles_desc){.get_proc_address = SDL_GL_GetProcAddress}, &error);
///
///     glClear(GL_COLOR_BUFFER_BIT);                                // each frame
///     doll_gles_render(renderer, doll_world_draw(world, &camera));
///
/// Call these functions on the thread where the renderer's GL context is current. A renderer holds one library's images
/// at a time, so give each library its own.
#ifndef PAPERDOLL_GLES_H
#define PAPERDOLL_GLES_H

#include <paperdoll/draw.h>
#include <paperdoll/host.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct doll_gles doll_gles;

typedef enum doll_filter {
    DOLL_FILTER_LINEAR = 0, ///< Smooth, for painted art.
    DOLL_FILTER_NEAREST,    ///< Hard-edged, for pixel art.
} doll_filter;

/// Returns the GL function of that name, as SDL_GL_GetProcAddress() and emscripten_webgl_get_proc_address() do.
/// Cast to it where a loader returns a function pointer instead, as those of EGL, GLFW and SDL 3 do.
typedef void *doll_gl_loader(const char *name);

typedef struct doll_gles_desc {
    doll_gl_loader *get_proc_address; ///< Required.
    doll_filter filter;
    /// For small devices: uploads the images at half their size, in a quarter of the memory. Drawing is an error unless
    /// the library has `mip_levels`. DOLL_FILTER_NEAREST always uses the full size.
    bool drop_top_level;
    doll_allocator allocator;
    doll_log log;
} doll_gles_desc;

/// Makes a renderer in the current GL context. Returns NULL and fills `error` on failure:
/// DOLL_ERROR_GRAPHICS if no context is current, DOLL_ERROR_UNSUPPORTED if it is too old.
doll_gles *doll_gles_create(const doll_gles_desc *desc, doll_error *error);

/// Destroys the renderer and its GL objects. NULL is allowed.
void doll_gles_destroy(doll_gles *renderer);

/// Draws into the current framebuffer and viewport, under the current scissor, stencil and colour mask. It does not
/// clear. Images, vertices and indices are uploaded when their revisions change; a list whose revision is 0 always is.
///
/// GL state afterwards: blending is on, with its equation and factors changed; face culling and the depth test are off;
/// texture unit 0 is active, with no sampler object or array texture; no program, vertex array or array buffer is
/// bound. A frame that uploads images also resets the pixel-unpack parameters and buffer, and one that needs more GPU
/// memory clears glGetError(). A list with `skinning` resets those parameters too, and unbinds units 5 to 9. A list
/// with `shading` resets the unpacking too, and empties texture units 1 to 4.
///
/// On failure it draws nothing and leaves a message in doll_gles_error() and the log. DOLL_ERROR_LIMIT means that the
/// texture or the list is too large for this device.
doll_status doll_gles_render(doll_gles *renderer, const doll_draw_list *list);

/// Uploads the list's images and compiles the shaders that frames like it may need, without drawing, so that no later
/// frame stalls for them. Optional. It changes GL state as doll_gles_render() does.
doll_status doll_gles_warm_up(doll_gles *renderer, const doll_draw_list *list, doll_error *error);

/// Changes how images are sampled from the next frame on.
doll_status doll_gles_set_filter(doll_gles *renderer, doll_filter filter, doll_error *error);

typedef struct doll_material_desc {
    /// GLSL ES 3.00, which is copied, with no `#version`. It defines
    ///
    ///     vec4 doll_material(vec4 color, vec2 world)
    ///
    /// which takes a pixel's premultiplied, tinted colour and its place in the world, and returns the colour to light
    /// and blend. `vec4 doll_image(vec2 offset)` gives the untinted texel so many right of and above this one; more
    /// than two past a part's edge lies another image. Start your own global names with `game_`.
    const char *source;
    /// Optional. Called with the GL program current, before batches are drawn with it, to set its uniforms. It may
    /// bind textures to units 10 to 15, and must change no other GL state and not call this renderer.
    void (*prepare)(unsigned program, void *user);
    void *user;
} doll_material_desc;

/// Gives the batches of a material, from 1 to DOLL_MAX_MATERIAL, the game's own fragment function. Without one, or
/// with a NULL `desc`, they are drawn plainly. Source that does not compile is DOLL_ERROR_GRAPHICS with the driver's
/// message, and the old function stays. It survives doll_gles_restore().
doll_status doll_gles_set_material(doll_gles *renderer, int material, const doll_material_desc *desc,
                                   doll_error *error);

/// Call this with the new context current after the old one was lost (SDL_RENDER_DEVICE_RESET, webglcontextrestored).
/// It forgets the old GL objects without deleting them, and the next frame makes them again. If it fails, the renderer
/// can only be restored again or destroyed.
doll_status doll_gles_restore(doll_gles *renderer, doll_error *error);

/// The most recent failure of a call on this renderer. Never NULL; the renderer owns it.
const doll_error *doll_gles_error(const doll_gles *renderer);

/// Counters for a game's debug display.
typedef struct doll_render_stats {
    int draw_calls;        ///< In the last doll_gles_render().
    int triangles;         ///< In the last doll_gles_render().
    size_t geometry_bytes; ///< Positions, vertices and indices uploaded by the last doll_gles_render().
    size_t texture_bytes;  ///< Pixels uploaded by the last doll_gles_render() or doll_gles_warm_up().
    int shaders;           ///< Compiled in this context so far.
} doll_render_stats;

/// What the renderer has done. It owns the result and keeps it up to date. Returns NULL if `renderer` is.
const doll_render_stats *doll_gles_stats(const doll_gles *renderer);

#ifdef __cplusplus
}
#endif

#endif
