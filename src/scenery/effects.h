// The effects that a scene plans, and the geometry that they share. What gives a bool gives false when memory runs
// out, and a NULL `view` culls nothing.
#ifndef DOLL_SCENERY_EFFECTS_H
#define DOLL_SCENERY_EFFECTS_H

#include "budget/budget.h"
#include "draw/finish.h"
#include "scenery/scene.h"
#include "scenery/sprite.h"
#include "world/carrying/tie.h"

// For triangles that stand in for a sprite's piece.
static inline doll_finish doll_sprite_finish(const doll_actor *sprite) {
    return (doll_finish){DOLL_FINISH_ACTOR, sprite, .end_piece = sprite->drawn_count};
}

// NULL for most, and while it is attached.
static inline struct doll_backdrop *doll_backdrop_of(const doll_actor *actor) {
    return doll_actor_setting(actor) && !doll_is_carried(actor) ? actor->extras->setting->backdrop : NULL;
}

// Backdrops and decals, which are not drawn where and when their piece would be.
static inline bool doll_is_flat(const doll_actor *actor) {
    return doll_actor_setting(actor) && (doll_backdrop_of(actor) || actor->extras->setting->is_decal);
}

// The chunks that stand in for a large sprite's piece. NULL for any other actor.
static inline const doll_painting *doll_cut_painting(const doll_world *world, const doll_actor *actor) {
    int image = doll_is_sprite(world, actor) ? doll_sprite_image(actor) : -1;
    const doll_painting *painting = image >= 0 ? &world->library->scenery->paintings[image] : NULL;
    return painting && painting->is_cut ? painting : NULL;
}

// backdrop.c. It also draws plain sprites whose images are cut.
bool doll_backdrop_plan(doll_world *world, const doll_actor *sprite, const doll_affine *view);
// Destroys it as soon as no draw list can refer to it. Both functions take NULL.
void doll_backdrop_retire(doll_world *world, struct doll_backdrop *backdrop);
void doll_backdrops_destroy(struct doll_backdrop *first, doll_heap *heap);

bool doll_decal_plan(doll_world *world, const doll_actor *sprite, const doll_affine *view);
bool doll_reflection_plan(doll_world *world, doll_actor *actor, const doll_affine *view);
bool doll_shadow_plan(doll_world *world, doll_actor *actor, const doll_affine *view);
void doll_shadow_rebind(const doll_world *world, const doll_actor *actor, doll_shadow *shadow);

// ground.c

// What is under a character.
typedef struct doll_floor {
    const doll_ground *ground; // NULL if it is level
    float y;                   // of the character's place on it, before the ground's height is added
} doll_floor;

// Moves an actor that has a setting to where that and the ground now put it.
void doll_setting_place(const doll_world *world, doll_actor *actor);
// Of an attached actor, that of whoever carries it.
doll_floor doll_floor_of(const doll_world *world, const doll_actor *actor);
// Where a place on the ground is drawn. `ground` may be NULL.
doll_vec2 doll_ground_raise(const doll_ground *ground, doll_vec2 place);

// quads.c

// A parallelogram that shows part of a tile.
typedef struct doll_quad {
    doll_affine frame;    // from `shape` to the world
    doll_rect shape;      // neighbours with the same frame and equal edges meet exactly
    doll_vertex low, top; // at the shape's `min` and `max`. All corners have the colour of `low`
} doll_quad;

// A chunk of a painting whose pivot is the origin of `frame`, with its left edge moved right by `shift` pixels.
doll_quad doll_chunk_quad(const doll_world *world, int image, const doll_chunk *chunk, int shift, doll_affine frame,
                          doll_color color);
// Appends the quad, draped over `ground` unless that is NULL, if the view may show it. Indices count from the vertex
// `first_vertex`.
bool doll_quad_add(doll_triangles *to, doll_heap *heap, int first_vertex, const doll_quad *quad,
                   const doll_ground *ground, const doll_affine *view);
bool doll_rect_in_view(const doll_affine *view, doll_rect rect);
// Whether anything within `radius` of `center` may be seen. The radius may be infinite.
bool doll_near_view(const doll_affine *view, doll_vec2 center, float radius);
// How far from its origin the actor's poses reach in the world, without posing it. It may be infinite.
float doll_actor_radius(doll_world *world, const doll_actor *actor);

// The prepared triangles that an effect has added since doll_mark_prepared.
typedef struct doll_mark {
    int first_vertex, first_index;
} doll_mark;

doll_mark doll_mark_prepared(const doll_world *world);
// Makes them an item.
bool doll_add_since(doll_world *world, doll_mark mark, doll_blend blend, doll_finish finish);
// The same for triangles that stand in for a sprite, which counts as drawn if there are any.
bool doll_add_as_sprite(doll_world *world, doll_mark mark, const doll_actor *sprite);

#endif
