/// Posing bones and constraints from code, on top of whatever plays.
///
/// A control lasts until it is released, and calling again replaces its values. It edits the animated pose before the
/// rig's constraints act, so they and all attachments follow; a constraint on the same bone wins, unless its mix is
/// lowered. Controls act from the root outwards, whatever the order of the calls. One on a bone that the pose leaves
/// out waits for it. Points are in world space and stay there when the character moves.
///
/// A `weight` goes from 0, the animated pose, to 1. A new control may allocate; changing one never does.
#ifndef PAPERDOLL_CONTROL_H
#define PAPERDOLL_CONTROL_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// One value of a bone, in its parent's space.
typedef enum doll_local {
    DOLL_LOCAL_X = 0,
    DOLL_LOCAL_Y,
    DOLL_LOCAL_ROTATION,
    DOLL_LOCAL_SCALE_X,
    DOLL_LOCAL_SCALE_Y,
} doll_local;

/// Replaces the animated value. Under a weight, a rotation turns the short way.
doll_status doll_set_bone(doll_world *world, doll_character character, doll_name bone, doll_local which, float value,
                          float weight);

/// Adds to a position or a rotation, or multiplies a scale. A rotation comes after the bone's aim, as recoil does.
doll_status doll_offset_bone(doll_world *world, doll_character character, doll_name bone, doll_local which,
                             float amount);

/// Puts a bone's origin on a point.
doll_status doll_move_bone(doll_world *world, doll_character character, doll_name bone, doll_vec2 point, float weight);

typedef struct doll_aim_desc {
    doll_vec2 target;
    float axis;  ///< What points at the target, in degrees from the bone's x axis: -90 for a head whose bone points up.
    float limit; ///< The most degrees that it turns from the animated pose [no limit].
} doll_aim_desc;

/// Turns a bone towards a point.
doll_status doll_aim_bone(doll_world *world, doll_character character, doll_name bone, const doll_aim_desc *desc,
                          float weight);

/// The way that the second bone turns from the first, on a character that faces right. Mirroring mirrors it.
typedef enum doll_bend_way {
    DOLL_BEND_AS_ANIMATED = 0,
    DOLL_BEND_COUNTER_CLOCKWISE, ///< An elbow.
    DOLL_BEND_CLOCKWISE,         ///< A knee.
} doll_bend_way;

typedef struct doll_reach_desc {
    doll_vec2 target;
    doll_bend_way bend;
    bool tip; ///< For a limb with no bone at its end: turns `bone` and its parent, and places the tip of `bone`.
} doll_reach_desc;

/// Turns the two bones above `bone`, a hand or a foot, to put it on a point or as near as they get. The rig needs no
/// IK. DOLL_ERROR_ARGUMENT if there are no two such bones.
doll_status doll_reach(doll_world *world, doll_character character, doll_name bone, const doll_reach_desc *desc,
                       float weight);

/// Puts the target of a Spine IK constraint on a point.
doll_status doll_set_ik_target(doll_world *world, doll_character character, doll_name constraint, doll_vec2 point,
                               float weight);

/// Replaces a Spine constraint's mix, from 0 to 1. Where it has several, this sets those that the setup pose uses;
/// failing that, those that an animation uses; failing that, all.
doll_status doll_set_constraint_mix(doll_world *world, doll_character character, doll_name constraint, float mix);

/// Replaces a Spine slider's time. DOLL_ERROR_ARGUMENT if a bone drives it: set that bone.
doll_status doll_set_slider(doll_world *world, doll_character character, doll_name slider, float seconds);

/// Hands a bone back to the animation, undoing every control on it. Having none is no error.
doll_status doll_release_bone(doll_world *world, doll_character character, doll_name bone);

/// Hands a constraint's target, mix and slider time back to the animation. Having none set is no error.
doll_status doll_release_constraint(doll_world *world, doll_character character, doll_name constraint);

/// Releases every bone and constraint of the character.
doll_status doll_release_controls(doll_world *world, doll_character character);

#ifdef __cplusplus
}
#endif

#endif
