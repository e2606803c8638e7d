#include "library/pool.h"

// Precedes each allocation of the pool's heap.
typedef struct doll_pool_link {
    struct doll_pool_link *next, **from;
} pool_link;

static void *allocate(size_t size, void *user) {
    doll_pool *pool = user;
    pool_link *added = doll_allocate_raw(pool->arena.heap, 1, sizeof *added + size);
    if (!added)
        return NULL;
    *added = (pool_link){pool->links, &pool->links};
    if (added->next)
        added->next->from = &added->next;
    pool->links = added;
    return added + 1;
}

static void release(void *memory, size_t size, void *user) {
    (void)size;
    const doll_pool *pool = user;
    pool_link *removed = (pool_link *)memory - 1;
    *removed->from = removed->next;
    if (removed->next)
        removed->next->from = removed->from;
    doll_release(pool->arena.heap, removed);
}

void doll_pool_open(doll_pool *pool, doll_heap *heap) {
    *pool = (doll_pool){.arena.heap = heap, .heap.allocator = {allocate, release, pool}};
}

void doll_pool_close(doll_pool *pool) {
    while (pool->links) {
        pool_link *first = pool->links;
        pool->links = first->next;
        doll_release(pool->arena.heap, first);
    }
    doll_arena_release(&pool->arena);
}
