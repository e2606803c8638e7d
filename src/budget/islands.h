// Reorders a draw's items so that those with the same blend mode and material come together, but never two that
// overlap.
#ifndef DOLL_BUDGET_ISLANDS_H
#define DOLL_BUDGET_ISLANDS_H

#include "draw/drawer.h"

// Scratch, kept so that steady frames allocate nothing. Empty when zeroed.
typedef struct doll_islands {
    DOLL_ARRAY(doll_vec2) positions;
    DOLL_ARRAY(struct doll_islander) islanders; // one for each item
    DOLL_ARRAY(struct doll_island) islands;     // the batches to be, in order
    DOLL_ARRAY(struct doll_square) squares;     // a hash table
    doll_draw_items sorted;
} doll_islands;

// False when memory runs out.
bool doll_islands_sort(doll_islands *self, doll_world *world);
void doll_islands_release(doll_islands *self, doll_heap *heap);

#endif
