// A world's life, its errors and its counters.
#include "world/world.h"

#include "base/thread.h"
#include "budget/budget.h"
#include "draw/drawer.h"
#include "hits/hits.h"
#include "library/history.h"
#include "light/state.h"
#include "scenery/scene.h"

static doll_status check_desc(const doll_library *library, const doll_world_desc *desc, doll_error *error) {
    if (!library) {
        return doll_error_set(error, DOLL_ERROR_ARGUMENT, "a world needs a library, but it is NULL");
    }
    if (!desc->allocator.allocate != !desc->allocator.release) {
        return doll_error_set(error, DOLL_ERROR_ARGUMENT, "set both of the allocator's functions, or neither");
    }
    if ((unsigned)desc->sort > DOLL_SORT_Y) {
        return doll_error_set(error, DOLL_ERROR_ARGUMENT, "%d is no doll_sort", (int)desc->sort);
    }
    if (desc->tasks.run ? desc->tasks.workers < 1 || desc->tasks.workers > DOLL_MOST_WORKERS
                        : desc->tasks.workers != 0) {
        return doll_error_set(error, DOLL_ERROR_ARGUMENT, "tasks need a run function and 1 to %d workers",
                              DOLL_MOST_WORKERS);
    }
    return DOLL_OK;
}

// A change to the library reaches its worlds through this list.
static void enlist(doll_world *world) {
    doll_history *history = world->library->history;
    doll_lock_take(&history->lock);
    world->next = history->worlds;
    history->worlds = world;
    doll_lock_give(&history->lock);
}

static void delist(const doll_world *world) {
    doll_history *history = world->library->history;
    doll_lock_take(&history->lock);
    doll_world **link = &history->worlds;
    while (*link != world) {
        link = &(*link)->next;
    }
    *link = world->next;
    doll_lock_give(&history->lock);
}

doll_world *doll_world_create(const doll_library *library, const doll_world_desc *desc, doll_error *error) {
    const doll_world_desc defaults = {0};
    desc = desc ? desc : &defaults;
    if (check_desc(library, desc, error) != DOLL_OK) {
        return NULL;
    }
    const doll_kernels *kernels = doll_kernels_find(desc->simd);
    if (!kernels) {
        doll_error_set(error, DOLL_ERROR_UNSUPPORTED,
                       "this processor lacks the instruction set asked for; the best that it has is %s",
                       doll_kernels_find(DOLL_SIMD_AUTO)->name);
        return NULL;
    }
    doll_heap heap = {.allocator = desc->allocator.allocate ? desc->allocator : library->heap.allocator};
    doll_world *world = doll_allocate(&heap, 1, sizeof *world);
    if (!world) {
        doll_error_set(error, DOLL_ERROR_MEMORY, "out of memory for a world");
        return NULL;
    }
    world->heap = heap;
    world->log = desc->log.write ? desc->log : library->log;
    world->library = library;
    world->kernels = kernels;
    world->random = desc->seed;
    world->sort = desc->sort;
    world->workers = (doll_workers){.tasks = desc->tasks, .count = desc->tasks.run ? desc->tasks.workers : 1};
    enlist(world);
    if (error) {
        *error = (doll_error){0};
    }
    return world;
}

void doll_world_destroy(doll_world *world) {
    if (!world) {
        return;
    }
    delist(world);
    doll_heap *heap = &world->heap;
    for (int i = 0; i < world->seats.count; i++) {
        doll_actor_release(world, world->seats.items[i].actor);
    }
    for (int i = 0; i < world->troupes.count; i++) {
        DOLL_FREE(heap, world->troupes.items[i].actors);
    }
    doll_director_release(&world->director, heap);
    doll_scene_destroy(world->scene, heap);
    doll_budget_destroy(world->budget, heap);
    doll_drawer_destroy(world->drawer, heap);
    doll_lighting_destroy(world->lighting, heap);
    doll_pick_scratch_destroy(world->pick_scratch, heap);
    doll_release(heap, world->debug);
    doll_workers_release(&world->workers, heap);
    DOLL_FREE(heap, world->troupes);
    DOLL_FREE(heap, world->seats);
    DOLL_FREE(heap, world->roster);
    DOLL_FREE(heap, world->stale);
    DOLL_FREE(heap, world->events);
    DOLL_FREE(heap, world->outline);
    doll_release(heap, world);
}

doll_status doll_world_fail(doll_world *world, doll_status status, const char *format, ...) {
    // The arguments may point into the previous message.
    doll_error error;
    va_list arguments;
    va_start(arguments, format);
    doll_error_set_list(&error, status, format, arguments);
    va_end(arguments);
    world->error = error;
    if (status != DOLL_ERROR_ABSENT) {
        doll_log_write(&world->log, DOLL_LOG_ERROR, error.message);
    }
    return status;
}

const doll_error *doll_world_error(const doll_world *world) {
    static const doll_error no_world = {DOLL_ERROR_ARGUMENT, "the world is NULL"};
    return world ? &world->error : &no_world;
}

const doll_stats *doll_world_stats(doll_world *world) {
    if (!world) {
        return NULL;
    }
    world->stats.simd = world->kernels->name;
    world->stats.characters = world->actor_count;
    world->stats.world_bytes = world->heap.bytes;
    world->stats.library_bytes = world->library->heap.bytes;
    return &world->stats;
}

doll_status doll_world_set_clock(doll_world *world, double (*now)(void *user), void *user) {
    if (!world) {
        return DOLL_ERROR_ARGUMENT;
    }
    world->clock = now;
    world->clock_user = user;
    return DOLL_OK;
}
