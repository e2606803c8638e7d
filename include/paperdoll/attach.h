/// Characters and sprites that ride on others: a knight on a horse, a torch in a hand, an arrow in a shield.
///
///     doll_attach(world, knight, horse,
///                 &(doll_attach_desc){.to = {.bone = "saddle"}, .parts_behind = {"leg_back", "foot_back"}});
///
/// The child goes on playing its own animations. Its doll_placement and every question about it give where it is
/// carried in the world, at once and whether or not anything is drawn. It has its parent's draw layer and depth.
/// Setting those, its position, or a rotation, scale or facing that it inherits is an error.
#ifndef PAPERDOLL_ATTACH_H
#define PAPERDOLL_ATTACH_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// The most attachments in a chain from a free character down.
#define DOLL_MAX_ATTACH_DEPTH 8

/// The room in `parts_behind`.
#define DOLL_MAX_PARTS_BEHIND 8

/// A place on a character: a bone, a point, or with neither the character's origin.
typedef struct doll_anchor {
    const char *bone;
    const char *point; ///< As doll_get_point() names it.
    doll_vec2 offset;  ///< Along the bone's or the point's axes.
} doll_anchor;

typedef struct doll_attach_desc {
    /// On the parent. While the pose leaves it out, the child stays where it last was on the parent.
    doll_anchor to;
    float rotation;  ///< On top of the anchor's.
    doll_vec2 scale; ///< On top of the anchor's [{1, 1}]. A negative x makes it face the other way.

    /// What the child does not inherit, and takes from its own doll_placement alone.
    bool own_rotation; ///< The offset does not turn with the anchor either.
    bool own_scale;
    bool own_facing;
    bool own_tint;       ///< Otherwise the parent's tint multiplies its own.
    bool own_visibility; ///< Otherwise hiding the parent hides it too.

    /// The parent's part that the child is drawn just in front of [the whole parent, as also while a Spriter
    /// animation leaves the part out]. Of children in one place, the last attached is in front.
    const char *part;
    bool behind; ///< Draws the child just behind it instead.
    /// Or only these of the child's parts, up to the first NULL: a rider's far leg.
    const char *parts_behind[DOLL_MAX_PARTS_BEHIND];
} doll_attach_desc;

/// Puts `child` on `parent`, in place of any attachment that it had. `desc` may be NULL. Moving to another parent or
/// anchor is a teleport, which neither springs nor trails feel; changing only the numbers is a movement.
/// A cycle gives DOLL_ERROR_ARGUMENT, and a chain longer than DOLL_MAX_ATTACH_DEPTH gives DOLL_ERROR_LIMIT.
doll_status doll_attach(doll_world *world, doll_character child, doll_character parent, const doll_attach_desc *desc);

/// Leaves the character where it stands, less any shear, with its own children still on it. Destroying its parent does
/// the same. It does nothing to a character that is not attached.
doll_status doll_detach(doll_world *world, doll_character character);

/// What the character is attached to. Zeroed if nothing, and on failure.
doll_character doll_get_parent(doll_world *world, doll_character character);

#ifdef __cplusplus
}
#endif

#endif
