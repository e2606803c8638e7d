/// A small thread pool, for games that have no task system of their own.
///
///     doll_pool *pool = doll_pool_create(&(doll_pool_desc){.workers = 4}, &error);
///     doll_world *world = doll_world_create(library, &(doll_world_desc){.tasks = doll_pool_tasks(pool)}, &error);
#ifndef PAPERDOLL_POOL_H
#define PAPERDOLL_POOL_H

#include <paperdoll/host.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct doll_pool doll_pool;

typedef struct doll_pool_desc {
    int workers; ///< 1 to 256, counting the thread that updates or draws. Required.
    doll_allocator allocator;
} doll_pool_desc;

/// Starts `workers` - 1 threads, which sleep between frames. Returns NULL and fills `error` on failure:
/// DOLL_ERROR_UNSUPPORTED where threads cannot be started.
doll_pool *doll_pool_create(const doll_pool_desc *desc, doll_error *error);

/// Ends the threads. Destroy the worlds that use it first. NULL is allowed.
void doll_pool_destroy(doll_pool *pool);

/// The pool as a doll_world_desc takes it. Worlds that share a pool take turns with it. A NULL pool gives no tasks.
doll_tasks doll_pool_tasks(doll_pool *pool);

#ifdef __cplusplus
}
#endif

#endif
