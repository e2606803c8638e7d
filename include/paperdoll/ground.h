/// The ground, and what lies on it: decals, reflections and shadows.
///
/// They are drawn in that order beneath all the characters of their draw layer, and over the backdrops at its back. In
/// each `_desc` here a length or factor must not be negative.
#ifndef PAPERDOLL_GROUND_H
#define PAPERDOLL_GROUND_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Heights on a grid, joined by straight lines. One row is a profile, for a side view: the height then depends on x
/// alone. Outside `area` the nearest height holds.
typedef struct doll_ground_desc {
    doll_rect area;       ///< The outer samples lie on its edges. A profile ignores its y.
    const float *heights; ///< Row after row from the least y, each from the least x. They are copied.
    int columns, rows;    ///< Each at most 8,192 [one row].
    const char *image;  ///< In place of `heights`: "hills" for `scenery/hills.height.png`, whose top is the greatest y.
    float image_height; ///< What white in the image stands for [255]. Black is 0.
} doll_ground_desc;

/// Replaces the world's ground, and moves those who stand on it. NULL makes it level, at height 0.
doll_status doll_world_set_ground(doll_world *world, const doll_ground_desc *desc);

/// The ground's height at a place. 0 if `world` is NULL.
float doll_world_ground_height(const doll_world *world, doll_vec2 place);

/// From now on the character's position is a place on the ground, and it is drawn higher by the ground's height there
/// plus `height`, as in a jump. Sorting goes by the position; poses, picking and attachments go by what is drawn.
/// Attaching it to another takes it off the ground.
doll_status doll_stand(doll_world *world, doll_character character, float height);

/// Undoes doll_stand(). The floor of such a character is the profile in a world that has one and is sorted by depth,
/// so that a platform game can move it freely. In any other world its floor is level with its origin.
doll_status doll_leave_ground(doll_world *world, doll_character character);

/// Lays a sprite flat: it follows the ground's height at every point, as a puddle or a scorch mark does.
doll_status doll_set_decal(doll_world *world, doll_character sprite, bool is_decal);

typedef struct doll_shadow_desc {
    doll_color color;  ///< Of a blob's middle [black, with alpha 0.55]. The character's alpha multiplies it.
    float size;        ///< Multiplies the blobs' widths, which follow the pose [1].
    float flatness;    ///< A blob's height over its width [0.25]. About 0.5 suits a top-down view.
    float fade_height; ///< How high the body rises before its blob is gone [1.5 times the pose's height].
    doll_vec2 slant;   ///< Where the sun throws it, for each unit of height. Point lights add to this.
    /// The parts that get small blobs of their own [the first four with "foot" in their names].
    const char *feet[4];
    bool no_feet;
} doll_shadow_desc;

/// Gives the character soft blobs under its body and feet, which shrink and fade as they rise and lean away from the
/// light. A NULL `desc` removes them.
doll_status doll_set_shadow(doll_world *world, doll_character character, const doll_shadow_desc *desc);

typedef struct doll_reflection_desc {
    doll_color tint; ///< [white, with alpha 0.4]
    float length;    ///< How far below the surface it has faded away [it does not fade].
    float squash;    ///< Its height over the character's [1].
    float drop;      ///< How far the surface lies below the character's floor. Negative for one who wades.
    doll_rect area;  ///< It shows only within this part of the world, such as a pond [anywhere].
} doll_reflection_desc;

/// Mirrors the character and all that it carries in a level surface. What is under the surface is not mirrored.
/// A NULL `desc` removes it. While the character is attached, its carrier's reflection counts instead.
doll_status doll_set_reflection(doll_world *world, doll_character character, const doll_reflection_desc *desc);

#ifdef __cplusplus
}
#endif

#endif
