// What a world and its characters keep for scenery and ground effects. Nothing is allocated until one is used.
#ifndef DOLL_SCENERY_SCENE_H
#define DOLL_SCENERY_SCENE_H

#include "draw/drawer.h"
#include "world/extras.h"

// Level, at height 0, when zeroed.
typedef struct doll_ground {
    float *heights;
    int columns, rows;
    doll_vec2 origin, density; // of the samples; the density is in samples to a unit
} doll_ground;

typedef struct doll_scene {
    doll_ground ground;
    bool has_overlays;              // some character has had a shadow or a reflection, or has been a decal
    bool has_eye;                   // the draw under way has a camera
    doll_vec2 eye;                  // its centre
    int layer_first;                // in the drawing order, of the layer being planned
    int layer_end;                  // likewise
    int overlay_place;              // whom that layer's overlays come before
    DOLL_ARRAY(doll_batch) batches; // the retained ones of that draw
    int retained_triangles;         // in them
    struct doll_backdrop *retired;  // a list of those that are gone, but that the last draw list may refer to
    doll_triangles scratch;         // a piece on its way into a reflection
} doll_scene;

#define DOLL_MOST_FEET 4

typedef struct doll_shadow {
    doll_color color;
    float size, flatness, fade_height;
    doll_vec2 slant;
    bool finds_feet;
    int foot_count;
    int feet[DOLL_MOST_FEET]; // slots
    doll_name foot_names[DOLL_MOST_FEET];
} doll_shadow;

// How one character lies in the scene.
typedef struct doll_setting {
    bool stands, is_decal, has_shadow, has_reflection;
    float height; // above the ground
    float lift;   // what its transform has been raised by
    doll_shadow shadow;
    doll_reflection_desc reflection; // with the defaults filled in
    struct doll_backdrop *backdrop;
} doll_setting;

// These make what is missing. They give NULL, with the failure recorded, when memory runs out.
doll_scene *doll_scene_of(doll_world *world);
doll_setting *doll_setting_of(doll_world *world, doll_actor *actor);

// NULL for most.
static inline doll_setting *doll_actor_setting(const doll_actor *actor) {
    return actor->extras ? actor->extras->setting : NULL;
}

// How far above its position an actor is drawn.
static inline float doll_actor_lift(const doll_actor *actor) {
    return doll_actor_setting(actor) ? actor->extras->setting->lift : 0;
}

// NULL is allowed.
void doll_scene_destroy(doll_scene *scene, doll_heap *heap);
// These two take any actor.
void doll_setting_release(doll_world *world, doll_actor *actor);
void doll_setting_rebind(const doll_world *world, doll_actor *actor);

// Takes any actor off the ground, as it is being attached.
void doll_setting_pick_up(const doll_actor *actor);
// Works out the lift of an actor that has a setting, keeps it and returns it.
float doll_setting_measure(const doll_world *world, const doll_actor *actor);

// Starts a draw. `camera` may be NULL.
void doll_scene_begin(doll_world *world, const doll_camera *camera);
// How far from its transform any actor is drawn in the draw under way. Only backdrops are.
doll_vec2 doll_scroll_of(const doll_world *world, const doll_actor *actor);

// The planner calls this for each place in the drawing order, in turn. It adds what lies beneath that actor. A sprite
// that it draws in its own way becomes `unseen`, so that the planner leaves its piece out. False when memory runs out.
bool doll_scene_plan(doll_world *world, int place, const doll_affine *view);

#endif
