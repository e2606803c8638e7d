#include "world/workers.h"

#include "base/thread.h"
#include "world/playback.h"

// The last share of the slowest task is what the others wait for.
#define SHARES_PER_WORKER 32

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

static void add_needs(doll_needs *needs, const doll_rig *rig) {
    needs->row_size = larger(needs->row_size, (size_t)rig->row_size);
    needs->bones = larger(needs->bones, rig->rigid ? (size_t)rig->bone_count : 0);
    needs->solver = larger(needs->solver, doll_solve_scratch_size(rig));
    needs->terms = larger(needs->terms, (size_t)rig->most_terms);
    needs->points = larger(needs->points, (size_t)rig->most_vertices);
    needs->slots = larger(needs->slots, (size_t)rig->slot_count);
}

// Each array starts a cache line, which suits the widest kernels and keeps threads apart.
static void *carve(char *memory, size_t *used, size_t size) {
    void *start = memory ? memory + *used : NULL;
    *used += (size + 63) / 64 * 64;
    return start;
}

// With no memory it only measures.
static size_t lay_out(doll_worker *worker, const doll_needs *needs, char *memory) {
    size_t used = memory ? (64 - (uintptr_t)memory % 64) % 64 : 64;
    size_t row_bytes = needs->row_size * sizeof(float);
    worker->memory = memory;
    worker->rows = carve(memory, &used, (2 * DOLL_MOST_LANES + DOLL_SPARE_ROWS) * row_bytes);
    worker->nested_rows = carve(memory, &used, needs->nested_depth * row_bytes);
    worker->alphas = carve(memory, &used, DOLL_MOST_LANES * needs->bones * sizeof(float));
    worker->solver = carve(memory, &used, needs->solver);
    worker->terms = carve(memory, &used, needs->terms * sizeof(doll_term));
    worker->points = carve(memory, &used, needs->points * sizeof(doll_vec2));
    worker->order = carve(memory, &used, needs->slots * sizeof(uint16_t));
    worker->marks = carve(memory, &used, needs->slots);
    return used;
}

static void release_all(doll_worker *items, int count, doll_heap *heap) {
    for (int i = 0; items && i < count; i++) {
        doll_release(heap, items[i].memory);
    }
    doll_release(heap, items);
}

bool doll_workers_fit(doll_workers *workers, doll_heap *heap, const doll_rig *rig) {
    doll_needs needs = workers->needs;
    needs.nested_depth = larger(needs.nested_depth, (size_t)rig->nested_depth);
    add_needs(&needs, rig);
    for (int i = 0; rig->nested_depth > 0 && i < rig->sibling_count; i++) {
        add_needs(&needs, rig->siblings[i]);
    }
    if (memcmp(&needs, &workers->needs, sizeof needs) == 0) {
        return true;
    }
    doll_worker *items = doll_allocate(heap, (size_t)workers->count, sizeof *items);
    for (int i = 0; items && i < workers->count; i++) {
        char *memory = doll_allocate(heap, lay_out(&items[i], &needs, NULL), 1);
        if (!memory) {
            release_all(items, i, heap);
            return false;
        }
        lay_out(&items[i], &needs, memory);
    }
    if (!items) {
        return false;
    }
    doll_workers_release(workers, heap);
    workers->items = items;
    workers->needs = needs;
    return true;
}

void doll_workers_release(doll_workers *workers, doll_heap *heap) {
    release_all(workers->items, workers->count, heap);
    workers->items = NULL;
}

// Each task starts with its own range of shares, which stays in its core's cache from frame to frame. One that is
// done takes from the end of the longest other range, since cores differ in speed and the game has other work for them.
typedef struct sharing {
    doll_share *share;
    void *context;
    int task_count, share_count;
    doll_lock lock; // guards the ranges
    struct share_range {
        int next, end;
    } ranges[DOLL_MOST_WORKERS];
} sharing;

// -1 when none is left.
static int take_share(sharing *job, int task) {
    struct share_range *own = &job->ranges[task];
    if (own->next < own->end) {
        return own->next++;
    }
    struct share_range *longest = own;
    for (struct share_range *other = job->ranges; other < job->ranges + job->task_count; other++) {
        longest = other->end - other->next > longest->end - longest->next ? other : longest;
    }
    return longest->next < longest->end ? --longest->end : -1;
}

static void do_shares(int task, void *context) {
    sharing *job = context;
    for (;;) {
        doll_lock_take(&job->lock);
        int share = take_share(job, task);
        doll_lock_give(&job->lock);
        if (share < 0) {
            return;
        }
        job->share(share, job->share_count, task, job->context);
    }
}

static void run_tasks(const doll_workers *workers, int share_count, doll_share *share, void *context) {
    sharing job = {.share = share,
                   .context = context,
                   .task_count = share_count < workers->count ? share_count : workers->count,
                   .share_count = share_count};
    for (int i = 0; i < job.task_count; i++) {
        job.ranges[i] = (struct share_range){share_count * i / job.task_count, share_count * (i + 1) / job.task_count};
    }
    doll_lock_create(&job.lock);
    workers->tasks.run(do_shares, job.task_count, &job, workers->tasks.user);
    doll_lock_destroy(&job.lock);
}

void doll_workers_run(const doll_workers *workers, size_t work, size_t least, doll_share *share, void *context) {
    size_t most = (size_t)workers->count * SHARES_PER_WORKER;
    if (workers->count > 1 && work / least > 1) {
        run_tasks(workers, (int)(work / least < most ? work / least : most), share, context);
    } else {
        share(0, 1, 0, context);
    }
}
