// What a world keeps from one draw list to the next.
//
// Drawing first plans: it sorts, culls, and lists "items", each a run of triangles with one blend mode. Once every item
// knows its place in the list, tasks fill them in side by side.
#ifndef DOLL_DRAW_DRAWER_H
#define DOLL_DRAW_DRAWER_H

#include "world/world.h"

// Triangles in the draw list's form.
typedef struct doll_triangles {
    DOLL_ARRAY(doll_vec2) positions;
    DOLL_ARRAY(doll_vertex) vertices; // as many as positions
    DOLL_ARRAY(uint32_t) indices;
} doll_triangles;

typedef struct doll_draw_item {
    const doll_actor *actor; // NULL if its triangles were made while planning, and wait in `prepared`
    int source, source_end;  // its range of the actor's pieces; or its first prepared vertex and index
    doll_tally tally;
    uint32_t first_vertex, first_index; // in the draw list
    uint8_t blend;                      // doll_blend
    uint8_t material;
    bool tight; // its sprites are drawn as outlines, which `tally` counts; see budget/budget.h
    int finish; // 0 for the default; see draw/finish.h
    uint16_t spare_vertices, spare_indices; // unused room that follows it; see pad() in plan.c
} doll_draw_item;

// Such an item has no actor and no triangles in the list: it stands for the scene's batch number `source`.
static inline bool doll_item_is_retained(const doll_draw_item *item) {
    return item->tally.index_count == 0;
}

typedef DOLL_ARRAY(doll_draw_item) doll_draw_items;

typedef struct doll_sort_entry {
    uint64_t key;
    doll_actor *actor;
} doll_sort_entry;

typedef struct doll_drawer {
    doll_draw_list list;
    doll_triangles triangles;
    DOLL_ARRAY(doll_batch) batches;

    DOLL_ARRAY(doll_sort_entry) order, spare_order; // back to front
    doll_draw_items items;
    // The items of the last list. One that comes again with the same hash in the same place needs only new positions.
    doll_draw_items previous;
    uint64_t texture_revision; // that `previous` was written for

    int spare_vertices, spare_indices; // in all the items
    bool room_grew;                    // an entity's padding did, while this list was planned

    doll_triangles prepared; // with indices that count from each item's first vertex
    struct doll_clipper *clipper;
} doll_drawer;

// NULL is allowed.
void doll_drawer_destroy(doll_drawer *drawer, doll_heap *heap);

// Makes room for so many more.
bool doll_triangles_reserve(doll_triangles *triangles, doll_heap *heap, size_t vertices, size_t indices);
void doll_triangles_release(doll_triangles *triangles, doll_heap *heap);

// The steps of a draw, in order. Each gives false when memory runs out.
bool doll_draw_sort(doll_world *world);
// `view` is NULL to cull nothing.
bool doll_draw_plan(doll_world *world, const doll_affine *view);
// Whether the box, taken through `m`, may touch the square from -1 to 1.
bool doll_box_in_view(doll_affine m, doll_vec2 center, doll_vec2 half);
// Whether any of the actor's pieces are to be drawn. If so they are up to date, and it is counted.
bool doll_draw_sees(doll_world *world, doll_actor *actor, const doll_affine *view);
// Adds the actor's drawn pieces from `first` up to `end`, clipping those that its clips cover.
bool doll_draw_add_pieces(doll_world *world, const doll_actor *actor, int first, int end);
// Adds an actor that has extras, with its trails and all that it carries; or nothing if it is carried itself.
bool doll_draw_family(doll_world *world, doll_actor *actor, const doll_affine *view);
// Adds an item for the prepared triangles from these on.
bool doll_draw_add_prepared(doll_world *world, int first_vertex, int first_index, doll_blend blend);
void doll_draw_fill(doll_world *world);

#endif
