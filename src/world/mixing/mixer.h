// What a character needs to play more than one clip.
//
// The main animation and each layer fade between at most two things: what they play now, and what came before. If a
// fade is interrupted, its pose is frozen and becomes what came before, so nothing pops and the cost never grows.
// Clocks run in every update, but poses are made only from the `shown` values, which follow when a pose is due.
#ifndef DOLL_WORLD_MIXING_MIXER_H
#define DOLL_WORLD_MIXING_MIXER_H

#include "pose/blend.h"
#include "world/world.h"

typedef struct doll_fade {
    bool active;
    bool frozen; // it starts from `row` and `order`, and not from a track
    float duration, shown;
    int turn_count;
    double elapsed;
    doll_wide_turn *turns; // room for one a bone
    float *row;            // of a layer: NaN where what is beneath shows
    doll_merged_order order;
} doll_fade;

// One clip of the main animation.
typedef struct doll_side {
    const doll_clip *stance; // may be NULL
    float stance_shown;
    doll_vec2 anchor; // where the bone of the root motion is held
} doll_side;

// What goes with the main track's clip: the other clip of a blend, which is the second side, and their stances.
typedef struct doll_gait {
    const doll_clip *partner; // may be NULL
    float partner_weight, partner_shown;
    doll_side sides[2];
} doll_gait;

// What a layer plays, and how.
typedef struct doll_role {
    doll_track track;
    uint16_t *mask;
    int bones[DOLL_MAX_MASK_BONES]; // that the mask spreads from; -1 in unused places
    bool masked, additive, hold;
    float weight, shown_weight;
    float fade_out; // as doll_request.fade
} doll_role;

typedef struct doll_layer {
    doll_role now, before;
    doll_fade fade;
} doll_layer;

typedef struct doll_blend_space {
    struct doll_blend_stop {
        const doll_clip *clip, *stance;
        int action;
        float value;
    } stops[DOLL_MAX_BLEND_POINTS];
    int count; // 0 unless the main animation is a blend
    float value, shown_value;
} doll_blend_space;

typedef struct doll_root_motion {
    int bone; // -1 if it is off
    doll_axes axes;
    doll_vec2 motion; // in the last update, in the space of the bone's parent
} doll_root_motion;

// One allocation with its arrays, and one more for each layer. What a plain fade needs comes last, next to its turns.
typedef struct doll_mixer {
    doll_layer *layers[DOLL_MAX_LAYERS];
    uint16_t *arms;  // the mask of stances; NULL if they need none
    bool arms_known; // they are looked for when first needed
    doll_blend_space blend;
    DOLL_ARRAY(doll_request) queue;
    double stance_time;
    doll_root_motion root;
    int layer_count;              // up to the highest that plays or fades
    uint16_t *scratch;            // for doll_blender
    doll_merged_order order;      // of the row being mixed
    doll_merged_order kept_order; // of the last pose
    doll_gait gait, old_gait;
    doll_track old; // the main animation before the fade
    doll_fade fade;
    bool remembers; // the next sample is an update's own, and so may change the fades' turns
} doll_mixer;

// mixer.c

// The character's mixer, made if need be. NULL if memory runs out.
doll_mixer *doll_mixer_get(doll_world *world, doll_actor *actor);
// NULL is allowed.
void doll_mixer_destroy(doll_world *world, doll_mixer *mixer);
// Records that memory ran out.
doll_status doll_mixer_fail(doll_world *world);
// Whether there is anything to the pose but the main track, and a fade from a bare track or a frozen pose.
bool doll_mixer_is_busy(const doll_mixer *mixer);
doll_request doll_mixer_dequeue(doll_mixer *mixer);
// Starts to fade out of the main animation, which the caller then replaces.
void doll_mixer_leave(doll_world *world, doll_actor *actor, float seconds);
// Gives the main track its partner, which may be NULL, and both their stances and anchors.
void doll_gait_fit(doll_world *world, doll_actor *actor, const doll_clip *partner, int partner_action);
void doll_mixer_retime(doll_mixer *mixer, float speed);
// The main track has just run for `seconds`, by `travel` from the time `start`: moves its fade and root motion on.
void doll_mixer_follow(doll_world *world, doll_actor *actor, double seconds, double start, double travel);
// Updates every `shown` value, the main track's too. Returns whether any changed.
bool doll_mixer_show(doll_world *world, doll_actor *actor);

// fade.c

// The bytes of a fade's arrays, a multiple of 4.
size_t doll_fade_size(const doll_rig *rig);
void doll_fade_init(doll_fade *fade, const doll_rig *rig, void *memory);
// How long going from the track to the request takes.
float doll_fade_seconds(const doll_world *world, const doll_actor *actor, const doll_track *from,
                        const doll_request *to);
// Starts a fade of the main animation (layer 0) or a layer. Returns whether what plays now is to be kept as what came
// before: not after a cut, nor if it has yet to show.
bool doll_fade_begin(doll_world *world, doll_actor *actor, int layer, float seconds);
float doll_fade_progress(const doll_fade *fade);
// Returns whether the pose changes.
bool doll_fade_show(doll_fade *fade);

// mixdown.c

// Keeps the pose that the main animation (layer 0) or a layer gives now in its fade.
void doll_mixer_freeze(doll_world *world, doll_actor *actor, int layer);

// layers.c

// doll_world_actor, which also checks a layer's number.
doll_status doll_layer_actor(doll_world *world, doll_character character, int layer, doll_actor **actor);
// NULL if it was never used.
doll_layer *doll_actor_layer(const doll_actor *actor, int layer);
// The same, made if need be. NULL if memory runs out.
doll_layer *doll_layer_get(doll_world *world, doll_actor *actor, int number);
void doll_role_set_mask(const doll_rig *rig, doll_role *role, const int *bones);
// False if there was no room for events.
bool doll_layers_advance(doll_world *world, doll_actor *actor, double seconds);
bool doll_layers_show(doll_mixer *mixer, bool snap_to_keys);
void doll_layers_rearm(doll_world *world, doll_actor *actor);

// blend_space.c

// Points the main track and the gait at the clips around the blend's value. Returns whether the pose changes.
bool doll_blend_space_show(doll_world *world, doll_actor *actor);
// Whether the armament asks for other clips or stances than it has; and taking them.
bool doll_blend_space_is_stale(const doll_actor *actor);
void doll_blend_space_rearm(doll_actor *actor);

// stance.c

// The stance that goes with an action under the character's armament, or NULL.
const doll_clip *doll_find_stance(const doll_actor *actor, int action);
// Fills a zeroed mask. False if it finds no arms and a stance can be taken as just what it keys.
bool doll_find_arms(const doll_entity *entity, uint16_t *mask);

// root_motion.c

void doll_root_anchor(doll_world *world, const doll_mixer *mixer, const doll_rig *rig, const doll_clip *clip,
                      doll_gait *gait);
// Adds `weight` times what the track covered in going by `travel` from the time `start`.
void doll_root_gather(doll_world *world, doll_actor *actor, const doll_track *track, const doll_gait *gait,
                      double start, double travel, float weight);
void doll_root_pin(const doll_root_motion *root, doll_vec2 anchor, float *row);

#endif
