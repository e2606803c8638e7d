// The GPU's copy of a draw list's doll_shading.
#ifndef DOLL_GLES_SHADING_H
#define DOLL_GLES_SHADING_H

#include "gles/shaders.h"
#include "gles/texture.h"

#include <paperdoll/shading.h>

// Empty when zeroed.
typedef struct doll_gpu_shading {
    GLuint surfaces, lights, tiles;
    int most_surfaces, tile_rows; // that the GPU has had room for
    doll_gpu_texture maps, palette;
} doll_gpu_shading;

// Whether a list's shading, which may be NULL, is whole.
bool doll_shading_check(doll_context *context, const doll_draw_list *list);
// Sets the options that it decides. `shading` may be NULL.
void doll_shading_choose(const doll_shading *shading, doll_permutation *permutation);
// Uploads what has changed, binds it to its texture units, and leaves the atlas's active.
bool doll_shading_bind_textures(doll_context *context, const doll_device *device, doll_gpu_shading *gpu,
                                const doll_shading *shading, size_t *uploaded);
// Uploads the list's surfaces and gives them to the bound vertex array, or takes them from it if there are none.
bool doll_shading_bind_surfaces(doll_context *context, const doll_gl *gl, doll_gpu_shading *gpu,
                                const doll_draw_list *list, size_t *uploaded);
// For vertex arrays that have no surfaces: all their vertices get this one.
void doll_shading_set_surface(const doll_gl *gl, const doll_surface *surface);
void doll_shading_set_uniforms(const doll_gl *gl, const doll_shader *shader, const doll_shading *shading);
void doll_shading_unbind(const doll_gl *gl);
void doll_shading_delete(const doll_gl *gl, doll_gpu_shading *gpu);

#endif
