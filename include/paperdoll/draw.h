/// The draw list: a frame's triangles, back to front, for any graphics API.
///
/// For each batch, set its blending and draw its range of `indices` with face culling and depth testing off.
/// With k the premultiplied texel at (u, v) of the vertex's `layer`, a pixel's premultiplied colour is
///
///     rgb = k.rgb * color.rgb + (k.a - k.rgb) * dark,    a = k.a * color.a
#ifndef PAPERDOLL_DRAW_H
#define PAPERDOLL_DRAW_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// The part of the world that a viewport shows.
typedef struct doll_camera {
    doll_vec2 center; ///< The world point in the middle of the viewport.
    doll_vec2 size;   ///< The world units across it and up it. A negative one flips the picture along that axis.
    float rotation;   ///< Of the camera; the picture turns the other way.
} doll_camera;

/// The world point under a pixel, such as the pointer's. Pixels count right and down from the top left corner of a
/// viewport of that size. Gives {0, 0} for a NULL camera or where there is no finite answer. Any thread may call it.
doll_vec2 doll_camera_to_world(const doll_camera *camera, doll_vec2 viewport, doll_vec2 pixel);

/// The reverse of doll_camera_to_world(): the pixel at which a world point shows, for a label or a health bar.
doll_vec2 doll_camera_to_pixel(const doll_camera *camera, doll_vec2 viewport, doll_vec2 point);

/// What a vertex has besides its position.
typedef struct doll_vertex {
    uint16_t u, v;    ///< 65,535 is the whole layer, from its top left.
    uint8_t color[4]; ///< Premultiplied. Additive parts have alpha 0, which lets them share a batch with normal ones.
    uint8_t dark[3];  ///< Premultiplied; black unless the part has a two-colour tint.
    uint8_t layer;    ///< Of the texture.
} doll_vertex;

/// Triangles that seldom change, for a renderer to keep on the GPU. Its address tells it from others, frame after
/// frame.
typedef struct doll_retained {
    const doll_vec2 *positions; ///< In world space once the batch's `offset` is added.
    const doll_vertex *vertices;
    int vertex_count;
    const uint32_t *indices;
    int index_count;
    uint64_t revision;                  ///< Changes when any of the above does, the positions too.
    const struct doll_surface *surface; ///< Of every vertex, in this list. NULL if the list has no `shading`.
} doll_retained;

/// One draw call.
typedef struct doll_batch {
    int first_index;
    int index_count;
    doll_blend blend; ///< Never DOLL_BLEND_ADDITIVE.
    int material;     ///< As given to doll_set_material(); 0 for most.
    /// NULL unless `retain_backdrops` asked for it. The range is then of its indices, not the list's.
    const doll_retained *retained;
    doll_vec2 offset; ///< Of `retained`.
} doll_batch;

/// One page of a doll_texture.
typedef struct doll_texture_layer {
    const uint8_t *pixels; ///< Premultiplied RGBA, the top row first. NULL in a library without pixels.
    uint64_t revision;     ///< Changes when `pixels` do.
    /// A renderer that holds `base_revision` need only upload the rows from `first_row`, `row_count` of them.
    uint64_t base_revision;
    int first_row, row_count;
} doll_texture_layer;

/// A library's images, packed into the layers of one array texture. The library owns it.
typedef struct doll_texture {
    int width, height;
    int layer_count;
    const doll_texture_layer *layers;
    /// Changes when anything here does. Revisions are hashes of the content, so they also tell libraries apart.
    uint64_t revision;
    /// How many times the layers can be halved, from 0 to 3, before filtering would mix neighbouring images.
    int mip_levels;
} doll_texture;

/// A crowd's list may hold some unused vertices and triangles of no area, which keep the others in their places.
typedef struct doll_draw_list {
    const doll_vec2 *positions; ///< In world space.
    const doll_vertex *vertices;
    int vertex_count;
    const uint32_t *indices;
    int index_count;
    const doll_batch *batches;
    int batch_count;
    doll_transform view; ///< From world space to clip space, where the viewport runs from -1 to 1.
    const doll_texture *texture;
    /// Equal in two lists when their `vertices` and `indices` are, so that only `positions` need uploading again.
    uint64_t revision;
    /// Light, dye and retro effects, as <paperdoll/shading.h> states them. NULL in a world that has none. A renderer
    /// may ignore it, and then draws the plain picture.
    const struct doll_shading *shading;
    /// NULL unless `gpu_skinning` asked for it. Only <paperdoll/gles.h> can read it. The list then has no vertices,
    /// and `indices` is NULL although `index_count` and the batches still count them.
    const struct doll_skinning *skinning;
} doll_draw_list;

/// Draws the visible characters that the camera can see, ordered by layer, then by depth or y. With a NULL camera
/// nothing is culled and `view` is the identity. The world owns the list, which lasts until its next draw.
/// Returns NULL on failure.
const doll_draw_list *doll_world_draw(doll_world *world, const doll_camera *camera);

/// Ways to spend fewer draw calls, pixels and uploads on the same picture.
typedef struct doll_drawing_desc {
    /// Draws each sprite as an outline of at most 8 vertices around what shows of it, instead of a rectangle. Meshes,
    /// clipped sprites, characters with a material and worlds that snap to a pixel grid keep their shapes.
    bool tight_outlines;
    /// Where blend modes or materials alternate, reorders what does not overlap, so that fewer batches are needed.
    bool sort_islands;
    /// Leaves skinning to the renderer of <paperdoll/gles.h>, which is then the only one that can draw the lists: they
    /// have `skinning` in place of positions, vertices and indices. Lists with `shading` are still skinned here.
    bool gpu_skinning;
    /// Makes each backdrop a batch that refers to a doll_retained, which a renderer uploads once. That costs a draw
    /// call a backdrop. <paperdoll/gles.h> takes such lists.
    bool retain_backdrops;
} doll_drawing_desc;

/// Chooses how the following draw lists are made. NULL turns everything off, as it is at first.
doll_status doll_world_set_drawing(doll_world *world, const doll_drawing_desc *desc);

/// The greatest material.
#define DOLL_MAX_MATERIAL 255

/// Puts the character in batches whose `material` is this number, from 0 (the default) to DOLL_MAX_MATERIAL. What it
/// means is up to the renderer: see doll_gles_set_material(). Its shadow, reflection and riders keep their own.
doll_status doll_set_material(doll_world *world, doll_character character, int material);

#ifdef __cplusplus
}
#endif

#endif
