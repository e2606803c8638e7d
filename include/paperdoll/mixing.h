/// Playing several animations at once: cross-fades, the queue, layers and blends; and root motion.
///
/// A character's first use of each allocates memory, which it then keeps. One that uses none pays nothing.
///
/// Stances need no call. A character that wields TYPE and plays an action with no `action_TYPE` gets `stance_TYPE`,
/// if there is one, on its arms: the bones with "arm", "shoulder", "clavicle", "elbow" or "hand" as a word of their
/// names and those below them, and the weapon's parts. With no such names, it is the limb that carries the weapon.
#ifndef PAPERDOLL_MIXING_H
#define PAPERDOLL_MIXING_H

#include <paperdoll/playback.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Sets how long the cross-fade from one action to another takes; at first all are cuts. NULL stands for any action,
/// so two NULLs set the default. A pair's own time wins, then that into `to`, then that out of `from`. An animation
/// played by its full name goes by that name. The names are copied.
///
/// A fade is linear and turns angles the short way. Images, draw order and whatever else cannot blend switch as it
/// starts. The old animation runs on but fires no more events. An interrupted fade starts the next from its pose.
doll_status doll_world_set_fade(doll_world *world, const char *from, const char *to, float seconds);

/// The most animations that wait in one character's queue.
#define DOLL_MAX_QUEUED 64

/// Plays this when all before it has ended, or at once if it has. A loop ends after the pass that it is in. No time is
/// lost in between, and the variation is chosen at the start. An earlier `then` waits until the queue is empty.
doll_status doll_queue(doll_world *world, doll_character character, const doll_play_desc *desc);

/// Forgets what waits in the queue. What is playing plays on.
doll_status doll_clear_queue(doll_world *world, doll_character character);

/// Animation layers are numbered from 1 to this, and each goes on top of those before. Events give the main animation,
/// beneath them all, as layer 0.
#define DOLL_MAX_LAYERS 8

/// The room in a layer's `bones`.
#define DOLL_MAX_MASK_BONES 8

/// A Spine layer changes only what its animation keys. A Spriter animation is a whole pose, so within the mask it also
/// hides the parts that it leaves out. What cannot blend switches at a weight of one half.
typedef struct doll_layer_desc {
    doll_play_desc play; ///< What to play and how, without `then`.
    /// The mask: these bones, those below them, and their parts [the whole character].
    const char *bones[DOLL_MAX_MASK_BONES];
    float weight; ///< Up to 1 [1].
    /// Adds the animation's difference from the setup pose (in Spriter, from its own first frame) to what is beneath.
    bool additive;
    bool hold; ///< Keeps the last pose when it ends, instead of fading out as it faded in.
} doll_layer_desc;

/// Plays an animation on top of the main one, fading from what that layer had.
doll_status doll_play_layer(doll_world *world, doll_character character, int layer, const doll_layer_desc *desc);

/// Fades a layer out over `seconds`. An empty layer is no error.
doll_status doll_stop_layer(doll_world *world, doll_character character, int layer, float seconds);

/// Sets how much of what the layer is playing shows, from 0 to 1. Its events fire at any weight. DOLL_ERROR_ABSENT if
/// the layer is empty.
doll_status doll_set_layer_weight(doll_world *world, doll_character character, int layer, float weight);

/// What a layer is playing, as doll_get_playing() gives it. An empty layer's `animation` is NULL.
const doll_playing *doll_get_layer_playing(doll_world *world, doll_character character, int layer);

/// When the first such event comes in what a layer is playing, as doll_event_time() gives it.
float doll_layer_event_time(doll_world *world, doll_character character, int layer, const char *event);

/// The room in a blend's `points`.
#define DOLL_MAX_BLEND_POINTS 8

typedef struct doll_blend_point {
    const char *action; ///< Give this or `animation`. It plays its first variation.
    const char *animation;
    float value; ///< At which this one plays alone, such as its speed over the ground.
} doll_blend_point;

typedef struct doll_blend_desc {
    doll_blend_point points[DOLL_MAX_BLEND_POINTS]; ///< Two or more, by rising value.
    float value;                                    ///< To start with.
    float fade;                                     ///< As in doll_play_desc.
    bool cut;
} doll_blend_desc;

/// Loops a blend of the two points around a value, such as walk and run by speed, as the main animation. They stay in
/// phase: a pass takes the blend of their durations. The heavier fires the events, and doll_get_playing() names it.
doll_status doll_play_blend(doll_world *world, doll_character character, const doll_blend_desc *desc);

/// Moves along the blend that is playing. Past the first or last point, that one plays alone. DOLL_ERROR_ABSENT if no
/// blend is playing.
doll_status doll_set_blend_value(doll_world *world, doll_character character, float value);

typedef enum doll_axes {
    DOLL_AXES_BOTH = 0,
    DOLL_AXES_X, ///< In a side view this leaves the bobbing in the pose.
    DOLL_AXES_Y,
} doll_axes;

/// Takes a bone's travel along its parent's axes out of the main animation, for the game to move the character by.
/// The bone stays where each animation starts it. A NULL `bone` switches this off.
doll_status doll_set_root_motion(doll_world *world, doll_character character, const char *bone, doll_axes axes);

/// How far the bone of doll_set_root_motion() would have moved in the last update, in world space, across loops and
/// fades. Seeking adds nothing.
doll_status doll_get_root_motion(doll_world *world, doll_character character, doll_vec2 *motion);

#ifdef __cplusplus
}
#endif

#endif
