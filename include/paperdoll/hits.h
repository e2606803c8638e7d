/// What is under the pointer, and what a blow or a shot meets. All places are in world space.
///
/// Each call returns a hit, which the world owns until the next of these calls, or NULL. After NULL,
/// doll_world_error() has DOLL_ERROR_ABSENT for a miss, which is not logged, or else the failure.
///
/// Boxes are named as for doll_get_box(), and may be concave. One that the pose leaves out hits nothing, touching
/// counts, and invisible characters are hit too.
#ifndef PAPERDOLL_HITS_H
#define PAPERDOLL_HITS_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct doll_hit {
    doll_character character;
    const char *part;       ///< The name of its part or box.
    const char *other_part; ///< From doll_hit_character(): the other character's box. Otherwise NULL.
    doll_vec2 position;     ///< A place that both have.
    float fraction;         ///< From doll_hit_segment(): how far along the segment `position` is, from 0 to 1.
    doll_vec2 normal;       ///< Likewise: the edge's unit normal, towards the start. Zero if it starts in the box.
} doll_hit;

typedef struct doll_pick_desc {
    float min_alpha;   ///< Of the image's pixel, up to 1 [0.5]. Tints do not count.
    bool ignore_alpha; ///< Goes by triangles alone, as a library without pixels always does.
    /// If set, only characters for which it gives true can be picked. It must not change the world.
    bool (*accept)(doll_character character, void *user);
    void *user;
} doll_pick_desc;

/// The frontmost visible character and part that are drawn over a point, after clipping. `desc` may be NULL.
/// Backdrops, decals, shadows, reflections and trails are never picked.
const doll_hit *doll_pick(doll_world *world, doll_vec2 point, const doll_pick_desc *desc);

/// In place of a box's name, this stands for any of the character's boxes.
static const doll_name doll_any_box = {UINT32_MAX};

/// The frontmost box that holds a point.
const doll_hit *doll_hit_point(doll_world *world, doll_character character, doll_name box, doll_vec2 point);

/// The first box on the way from one point to another.
const doll_hit *doll_hit_segment(doll_world *world, doll_character character, doll_name box, doll_vec2 from,
                                 doll_vec2 to);

/// The character's frontmost box that overlaps one of `other`. No box hits itself.
const doll_hit *doll_hit_character(doll_world *world, doll_character character, doll_name box, doll_character other,
                                   doll_name other_box);

#ifdef __cplusplus
}
#endif

#endif
