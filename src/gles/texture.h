// The GPU's copy of a doll_texture.
#ifndef DOLL_GLES_TEXTURE_H
#define DOLL_GLES_TEXTURE_H

#include "gles/gl.h"

// Empty when zeroed.
typedef struct doll_gpu_texture {
    GLuint name;
    int width, height, layer_count, mip_levels; // the source's
    int first_level;                            // of the source's, that is the largest here
    uint64_t revision;
    uint64_t layer_revisions[256]; // a vertex names its layer in one byte
} doll_gpu_texture;

// Binds the copy to the active unit, uploads the layers that differ from `source`, and adds their size to `uploaded`.
bool doll_gpu_texture_bind(doll_context *context, const doll_device *device, doll_gpu_texture *texture,
                           const doll_texture *source, size_t *uploaded);
// The same, leaving out the mip levels before `first_level`.
bool doll_gpu_texture_bind_from(doll_context *context, const doll_device *device, doll_gpu_texture *texture,
                                const doll_texture *source, int first_level, size_t *uploaded);
void doll_gpu_texture_delete(const doll_gl *gl, doll_gpu_texture *texture);

// The game may have left the pixel-unpack parameters set for uploads of its own.
void doll_gl_reset_unpacking(const doll_gl *gl);

#endif
