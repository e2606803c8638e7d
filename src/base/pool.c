#include "base/context.h"
#include "base/thread.h"

#include <paperdoll/pool.h>

// Waking a thread takes as long as posing hundreds of characters, and a frame's runs follow each other closely. So a
// thread with nothing to do looks again this often before it sleeps: for a fraction of a millisecond.
#define LOOKS 150

typedef struct helper {
    doll_thread thread; // first, so that the thread finds the rest
    doll_pool *pool;
} helper;

struct doll_pool {
    doll_heap heap;
    doll_lock turn; // held for a whole run
    doll_lock lock; // guards what follows
    doll_signal work, done;
    doll_task *task;
    void *context;
    int count, next, unfinished;
    bool closing;
    int helper_count;
    helper *helpers;
};

// Call it with the lock held. Whoever is free takes the next task, so a helper that is slow to wake delays nothing.
static void take_tasks(doll_pool *pool) {
    while (pool->next < pool->count) {
        int index = pool->next++;
        doll_lock_give(&pool->lock);
        pool->task(index, pool->context);
        doll_lock_take(&pool->lock);
        if (--pool->unfinished == 0) {
            doll_signal_all(&pool->done);
        }
    }
}

static bool needs_help(const doll_pool *pool) {
    return pool->closing || pool->next < pool->count;
}

static bool is_finished(const doll_pool *pool) {
    return pool->unfinished == 0;
}

// Call it with the lock held.
static void wait_until(doll_pool *pool, bool (*holds)(const doll_pool *), doll_signal *signal) {
    for (int i = 0; i < LOOKS && !holds(pool); i++) {
        doll_lock_give(&pool->lock);
        doll_thread_yield();
        doll_lock_take(&pool->lock);
    }
    while (!holds(pool)) {
        doll_signal_wait(signal, &pool->lock);
    }
}

static void help(doll_thread *thread) {
    doll_pool *pool = ((helper *)thread)->pool;
    doll_lock_take(&pool->lock);
    for (take_tasks(pool); !pool->closing; take_tasks(pool)) {
        wait_until(pool, needs_help, &pool->work);
    }
    doll_lock_give(&pool->lock);
}

static void run(doll_task *task, int count, void *context, void *user) {
    doll_pool *pool = user;
    doll_lock_take(&pool->turn);
    doll_lock_take(&pool->lock);
    pool->task = task;
    pool->context = context;
    pool->count = pool->unfinished = count;
    pool->next = 0;
    doll_signal_all(&pool->work);
    take_tasks(pool);
    wait_until(pool, is_finished, &pool->done);
    doll_lock_give(&pool->lock);
    doll_lock_give(&pool->turn);
}

static doll_status start_helpers(doll_pool *pool, int count, doll_error *error) {
    pool->helpers = doll_allocate(&pool->heap, (size_t)count + 1, sizeof *pool->helpers);
    if (!pool->helpers) {
        return doll_error_set(error, DOLL_ERROR_MEMORY, "out of memory for a pool");
    }
    for (; pool->helper_count < count; pool->helper_count++) {
        helper *next = &pool->helpers[pool->helper_count];
        *next = (helper){.thread.run = help, .pool = pool};
        if (!doll_thread_start(&next->thread)) {
            return doll_error_set(error, DOLL_ERROR_UNSUPPORTED, "the system would not start a thread");
        }
    }
    return doll_error_set(error, DOLL_OK, "%s", "");
}

doll_pool *doll_pool_create(const doll_pool_desc *desc, doll_error *error) {
    if (!desc || desc->workers < 1 || desc->workers > DOLL_MOST_WORKERS ||
        !desc->allocator.allocate != !desc->allocator.release) {
        doll_error_set(error, DOLL_ERROR_ARGUMENT,
                       "a pool needs 1 to %d workers, and both of an allocator's functions or neither",
                       DOLL_MOST_WORKERS);
        return NULL;
    }
    doll_heap heap = {.allocator = desc->allocator};
    doll_pool *pool = doll_allocate(&heap, 1, sizeof *pool);
    if (!pool) {
        doll_error_set(error, DOLL_ERROR_MEMORY, "out of memory for a pool");
        return NULL;
    }
    pool->heap = heap;
    doll_lock_create(&pool->turn);
    doll_lock_create(&pool->lock);
    doll_signal_create(&pool->work);
    doll_signal_create(&pool->done);
    if (start_helpers(pool, desc->workers - 1, error) != DOLL_OK) {
        doll_pool_destroy(pool);
        return NULL;
    }
    return pool;
}

void doll_pool_destroy(doll_pool *pool) {
    if (!pool) {
        return;
    }
    doll_lock_take(&pool->lock);
    pool->closing = true;
    doll_signal_all(&pool->work);
    doll_lock_give(&pool->lock);
    for (int i = 0; i < pool->helper_count; i++) {
        doll_thread_join(&pool->helpers[i].thread);
    }
    doll_signal_destroy(&pool->work);
    doll_signal_destroy(&pool->done);
    doll_lock_destroy(&pool->lock);
    doll_lock_destroy(&pool->turn);
    doll_release(&pool->heap, pool->helpers);
    doll_release(&pool->heap, pool);
}

doll_tasks doll_pool_tasks(doll_pool *pool) {
    return pool ? (doll_tasks){run, pool->helper_count + 1, pool} : (doll_tasks){0};
}
