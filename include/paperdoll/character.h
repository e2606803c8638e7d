/// Spawning characters and placing them. Placement shows at once, without an update.
///
/// Calls on a character return a status, and leave their message in doll_world_error() and the log.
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
    const char *entity;      ///< By default the library's first.
    const char *set;         ///< The default set: what a part shows when nothing is equipped on it.
    const char *subtype;     ///< Chooses animations marked `!subtype`.
    const char *weapon_type; ///< With `weapon`, the default weapon: what is wielded when nothing else is.
    const char *weapon;
    doll_vec2 position;
} doll_character_desc;

/// Makes a character that plays `idle` if its entity has that action, and otherwise stands in its setup pose.
/// `desc` may be NULL. Returns a zeroed character on failure.
doll_character doll_spawn(doll_world *world, const doll_character_desc *desc);

doll_status doll_destroy(doll_world *world, doll_character character);

/// Whether the character is alive in this world. Never logs.
bool doll_exists(const doll_world *world, doll_character character);

/// How a character stands in the world. Its pose is scaled, mirrored, rotated and moved, in that order.
typedef struct doll_placement {
    doll_vec2 position;
    float rotation;
    doll_vec2 scale;
    doll_facing facing;
    int layer;   ///< A higher layer is drawn over a lower one, whatever the depths.
    float depth; ///< Within a layer, greater is further back.
    doll_color tint;
    bool visible; ///< An invisible character still plays and fires events.
} doll_placement;

/// The world owns the result, which lasts as long as the character. Returns NULL on failure.
const doll_placement *doll_get_placement(doll_world *world, doll_character character);

/// Each of these sets one field of the character's doll_placement. Numbers must be finite and within 1e9 of zero.
doll_status doll_set_position(doll_world *world, doll_character character, doll_vec2 position);
doll_status doll_set_rotation(doll_world *world, doll_character character, float degrees);
doll_status doll_set_scale(doll_world *world, doll_character character, doll_vec2 scale);
doll_status doll_set_facing(doll_world *world, doll_character character, doll_facing facing);
doll_status doll_set_layer(doll_world *world, doll_character character, int layer);
doll_status doll_set_depth(doll_world *world, doll_character character, float depth);
doll_status doll_set_tint(doll_world *world, doll_character character, doll_color tint);
doll_status doll_set_visible(doll_world *world, doll_character character, bool visible);

#ifdef __cplusplus
}
#endif

#endif
