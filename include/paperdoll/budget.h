/// Ways to spend fewer draw calls, pixels and uploads on the same picture, and the game's own shaders.
#ifndef PAPERDOLL_BUDGET_H
#define PAPERDOLL_BUDGET_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct doll_drawing_desc {
    /// Draws each sprite as an outline of at most 8 vertices around what shows of it, instead of a rectangle. Meshes,
    /// clipped sprites, characters with a material and worlds that snap to a pixel grid keep their shapes.
    bool tight_outlines;
    /// Where blend modes or materials alternate, reorders what does not overlap, so that fewer batches are needed.
    bool sort_islands;
    /// Leaves skinning to the renderer of <paperdoll/gles.h>, which is then the only one that can draw the lists: they
    /// have `skinning` in place of positions, vertices and indices. Lists with `shading` are still skinned here.
    bool gpu_skinning;
} doll_drawing_desc;

/// Chooses how the following draw lists are made. NULL turns everything off, as it is at first.
doll_status doll_world_set_drawing(doll_world *world, const doll_drawing_desc *desc);

/// The greatest material.
#define DOLL_LAST_MATERIAL 255

/// Puts the character in batches whose `material` is this number, from 0 (the default) to DOLL_LAST_MATERIAL. What it
/// means is up to the renderer: see doll_gles_set_material(). Its shadow, reflection and riders keep their own.
doll_status doll_set_material(doll_world *world, doll_character character, int material);

#ifdef __cplusplus
}
#endif

#endif
