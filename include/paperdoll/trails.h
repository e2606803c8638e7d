/// Ribbons that follow a bone, a weapon's tip or a whole blade.
///
///     doll_start_trail(world, hero, 0, &(doll_trail_desc){.tip = {.point = "tip"}, .base = {.bone = "grip_front"}});
///
/// A trail stays in the world where it was laid, and fades with its age in seconds of updates. It is drawn with its
/// character, in the same batch, and is hidden and destroyed with it.
#ifndef PAPERDOLL_TRAILS_H
#define PAPERDOLL_TRAILS_H

#include <paperdoll/attach.h>

#ifdef __cplusplus
extern "C" {
#endif

/// A character's trails are numbered from 0 to one less than this.
#define DOLL_MAX_TRAILS 8

typedef struct doll_trail_desc {
    doll_anchor tip; ///< What it follows. Nothing is laid while the pose leaves an anchor out.
    /// If any of it is set, the ribbon spans from here to the tip. Otherwise it is `width` wide, around the tip.
    doll_anchor base;
    float width;      ///< In world units [4].
    float taper;      ///< How much of its width it loses in its lifetime, from 0 to 1.
    float lifetime;   ///< In seconds, up to 3,600 [0.25].
    doll_color color; ///< When new [white]. Its alpha falls linearly to 0.
    bool additive;
    bool behind; ///< Draws it behind its character, and not in front.
    /// Moving the character further than this in one update breaks the ribbon, as does turning it round
    /// [twice the longer side of its bounds, plus four times as far as its last speed would have taken it].
    float teleport_distance;
} doll_trail_desc;

/// Starts laying a trail from where its anchors are now. What is left of an earlier one with this number takes on the
/// new look; if that still runs on the same anchors, it goes on without a break.
doll_status doll_start_trail(doll_world *world, doll_character character, int trail, const doll_trail_desc *desc);

/// Stops laying it, and lets what is there fade. It does nothing to a trail that is not running.
doll_status doll_stop_trail(doll_world *world, doll_character character, int trail);

/// Breaks the trails of a character and of all that it carries: they go on from where the next update finds them.
/// Call it for a jump in the animation. doll_teleport() does this too.
doll_status doll_break_trails(doll_world *world, doll_character character);

#ifdef __cplusplus
}
#endif

#endif
