/// Overlays that show how characters are built and what they cost, for a game's debug key or an editor.
///
///     doll_world_set_debug(world, &(doll_debug_desc){.overlays = DOLL_OVERLAY_BONES | DOLL_OVERLAY_BOXES});
///
/// They are ordinary triangles at the end of the draw list, so every renderer draws them. They take no light, and add
/// no draw call unless the list ends in a multiply or screen batch. A library without pixels shows none.
#ifndef PAPERDOLL_DEBUG_H
#define PAPERDOLL_DEBUG_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Bits, to be combined.
typedef enum doll_debug_overlay {
    DOLL_OVERLAY_BONES = 1,   ///< Yellow: a dot at each bone's origin, and a wedge along its length.
    DOLL_OVERLAY_PIVOTS = 2,  ///< Magenta: a cross where each sprite hangs from its bone.
    DOLL_OVERLAY_POINTS = 4,  ///< Cyan: a dot, and a stroke the way that the point faces.
    DOLL_OVERLAY_BOXES = 8,   ///< Green outlines.
    DOLL_OVERLAY_CLIPS = 16,  ///< Red outlines of the clipping polygons in force.
    DOLL_OVERLAY_MESHES = 32, ///< Blue: the edges of meshes' triangles and of trimmed sprites, before clipping.
    /// Covers the view in black, and adds (32, 16, 8) of 255 for each triangle over a pixel, transparent or not. So 8
    /// layers are orange, 16 yellow and 32 white. Retained backdrops do not count, nor does a single character's
    /// clipping.
    DOLL_OVERLAY_OVERDRAW = 64,
} doll_debug_overlay;

typedef struct doll_debug_desc {
    unsigned overlays;   ///< doll_debug_overlay bits.
    doll_character only; ///< Whose to show [every visible character's, but no scenery's]. None once it dies.
    /// The viewport's size in pixels [1,080 high, with square pixels]. With no camera a world unit is a pixel.
    doll_vec2 viewport;
    float line_width; ///< In pixels, at any zoom; up to 1,000. Dots and crosses grow with it [1.5].
} doll_debug_desc;

/// Sets what the draw lists show from now on. NULL turns all overlays off. It may be called every frame.
doll_status doll_world_set_debug(doll_world *world, const doll_debug_desc *desc);

#ifdef __cplusplus
}
#endif

#endif
