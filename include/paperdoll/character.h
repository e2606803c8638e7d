/// Spawning characters and placing them. Placement shows at once, without an update.
#ifndef PAPERDOLL_CHARACTER_H
#define PAPERDOLL_CHARACTER_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum doll_facing {
    DOLL_FACING_RIGHT = 0, ///< As authored.
    DOLL_FACING_LEFT,      ///< The exact mirror image.
} doll_facing;

typedef struct doll_character_desc {
    const char *entity;      ///< What to make [the library's first].
    const char *set;         ///< The default set: what a part shows when nothing is equipped on it.
    const char *subtype;     ///< Chooses animations marked `!subtype`.
    const char *weapon_type; ///< With `weapon`, the default weapon: what is wielded when nothing else is.
    const char *weapon;
    doll_vec2 position;
} doll_character_desc;

/// Makes a character that plays `idle` if its entity has that action, and otherwise stands in its setup pose.
/// `desc` may be NULL. Returns a zeroed character on failure.
doll_character doll_spawn(doll_world *world, const doll_character_desc *desc);

/// Removes a character or a sprite at once, and makes its id stale. What it carries is detached, not destroyed.
doll_status doll_destroy(doll_world *world, doll_character character);

/// Whether the character is alive in this world. Never logs.
bool doll_exists(const doll_world *world, doll_character character);

/// Whether two ids are equal, alive or not. Any thread may call it.
bool doll_same_character(doll_character a, doll_character b);

/// How a character stands in the world. Its pose is scaled, mirrored, rotated and moved, in that order.
typedef struct doll_placement {
    doll_vec2 position;
    float rotation;
    doll_vec2 scale;
    doll_facing facing;
    int layer;   ///< The draw layer: a higher one is drawn over a lower one, whatever the depths.
    float depth; ///< Within a layer, greater is further back.
    doll_color tint;
    bool visible; ///< An invisible character still plays and fires events.
} doll_placement;

/// Where and how the character stands. The result lasts until the character is destroyed or the library changed; ask
/// again after a change. Returns NULL on failure.
const doll_placement *doll_get_placement(doll_world *world, doll_character character);

/// Moves the character's origin. Springs and trails feel the movement.
doll_status doll_set_position(doll_world *world, doll_character character, doll_vec2 position);

/// Moves the character as doll_set_position() does, but the springs of it and of all that it carries come to rest, and
/// their trails break.
doll_status doll_teleport(doll_world *world, doll_character character, doll_vec2 position);

/// Turns the character about its origin. At first it is 0.
doll_status doll_set_rotation(doll_world *world, doll_character character, float degrees);

/// Scales the character about its origin, along its own axes. At first it is {1, 1}.
doll_status doll_set_scale(doll_world *world, doll_character character, doll_vec2 scale);

/// Mirrors the character about its own y axis, or not. At first it faces right.
doll_status doll_set_facing(doll_world *world, doll_character character, doll_facing facing);

/// Any number; at first 0. A higher draw layer covers a lower one, whatever the depths.
doll_status doll_set_draw_layer(doll_world *world, doll_character character, int layer);

/// Within a draw layer, greater is further back; at first 0. It orders nothing in a world that is sorted by y.
doll_status doll_set_depth(doll_world *world, doll_character character, float depth);

/// Multiplies the colour and the alpha of every part. At first it is white.
doll_status doll_set_tint(doll_world *world, doll_character character, doll_color tint);

/// Hides or shows the whole character. An invisible one still plays and fires events.
doll_status doll_set_visible(doll_world *world, doll_character character, bool visible);

#ifdef __cplusplus
}
#endif

#endif
