// Memory that is released all at once: an arena for what is made once, and a heap for arrays and indices that grow.
#ifndef DOLL_LIBRARY_POOL_H
#define DOLL_LIBRARY_POOL_H

#include "base/memory.h"

// It must not move while it is open.
typedef struct doll_pool {
    doll_arena arena;
    doll_heap heap;               // draws on the arena's heap
    struct doll_pool_link *links; // what `heap` has given out
} doll_pool;

void doll_pool_open(doll_pool *pool, doll_heap *heap);
void doll_pool_close(doll_pool *pool);

#endif
