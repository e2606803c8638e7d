// Compiles each permutation when it is first asked for, and keeps it.
#ifndef DOLL_GLES_SHADERS_H
#define DOLL_GLES_SHADERS_H

#include "gles/gl.h"
#include "gles/permutation.h"

typedef enum doll_uniform {
    DOLL_UNIFORM_VIEW,
    DOLL_UNIFORM_OFFSET,
    DOLL_UNIFORM_ATLAS_SIZE,
    DOLL_UNIFORM_TILE_GRID,
    DOLL_UNIFORM_AMBIENT,
    DOLL_UNIFORM_FOG,
    DOLL_UNIFORM_RETRO,
    DOLL_UNIFORM_COUNT,
} doll_uniform;

// The texture unit of each sampler.
typedef enum doll_unit {
    DOLL_UNIT_ATLAS,
    DOLL_UNIT_MAPS,
    DOLL_UNIT_PALETTE,
    DOLL_UNIT_LIGHTS,
    DOLL_UNIT_TILES,
    DOLL_UNIT_SHAPES,
    DOLL_UNIT_PIECES,
    DOLL_UNIT_FINDER,
    DOLL_UNIT_BONES,
    DOLL_UNIT_LOOSE,
    DOLL_UNIT_COUNT, // at most 10: the rest are promised to the game's materials
} doll_unit;

typedef struct doll_shader {
    uint32_t key;
    GLuint program;
    GLint uniforms[DOLL_UNIFORM_COUNT]; // -1, which GL ignores, for those that it does not have
} doll_shader;

typedef DOLL_ARRAY(doll_shader) doll_shaders;

// Makes the permutation's program current. The result lasts until the next call. NULL on failure.
const doll_shader *doll_shaders_use(doll_context *context, const doll_device *device, doll_shaders *shaders,
                                    const doll_permutation *permutation);
// Deletes the programs that were made for one material.
void doll_shaders_drop_material(const doll_gl *gl, doll_shaders *shaders, int material);
// Deletes the programs and keeps the array.
void doll_shaders_delete(const doll_gl *gl, doll_shaders *shaders);

#endif
