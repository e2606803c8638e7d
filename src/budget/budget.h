// What a world keeps for doll_drawing_desc and materials, and the steps that it adds to a draw.
#ifndef DOLL_BUDGET_BUDGET_H
#define DOLL_BUDGET_BUDGET_H

#include "budget/islands.h"
#include "budget/outline.h"
#include "budget/shapes.h"
#include "budget/skinning.h"
#include "draw/drawer.h"
#include "world/extras.h"

typedef struct doll_budget {
    doll_drawing_desc options;
    uint64_t texture_revision;         // that `outlines` and `shapes` were made for
    DOLL_ARRAY(doll_outline) outlines; // by tile; without points until the tile is first drawn
    doll_islands islands;
    doll_shapes shapes;
    doll_words pieces, finder, bones, loose; // the tables of skinning.h that each list writes anew
    doll_skinning skinning;
} doll_budget;

// NULL is allowed for both.
void doll_budget_destroy(doll_budget *budget, doll_heap *heap);
// Drops what was worked out from rigs and images. Call it when rigs are freed, since it is kept by their addresses.
void doll_budget_forget(doll_budget *budget);

// Between planning and laying out: gives the items their materials and outlines, and reorders them. False when memory
// runs out.
bool doll_budget_plan(doll_world *world);

static inline uint8_t doll_material_of(const doll_actor *actor) {
    return actor->extras ? actor->extras->material : 0;
}

// Makes an actor's item a tight one.
void doll_tight_plan(doll_world *world, doll_draw_item *item);
// Writes a tight item at stream.first_vertex, with its UVs, colours and indices unless they are `kept`.
void doll_tight_fill(const doll_world *world, const doll_draw_item *item, doll_stream stream, bool kept);

// What one of an item's pieces is drawn as; NULL if it keeps its own shape.
static inline const doll_outline *doll_item_outline(const doll_world *world, const doll_draw_item *item,
                                                    const doll_piece *piece) {
    return item->tight && piece->kind == DOLL_ATTACHMENT_SPRITE ? &world->budget->outlines.items[piece->picture->tile]
                                                                : NULL;
}

static inline int doll_item_piece_vertices(const doll_world *world, const doll_draw_item *item,
                                           const doll_piece *piece) {
    const doll_outline *outline = doll_item_outline(world, item, piece);
    return outline ? outline->count : doll_piece_vertices(piece);
}

// Whether this draw leaves skinning to the GPU.
bool doll_skins_on_gpu(const doll_world *world);
// In place of doll_draw_fill: writes the laid-out items into budget->skinning. False when memory runs out.
bool doll_skinning_fill(doll_world *world);

#endif
