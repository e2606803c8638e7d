#include "world/workers.h"

#include "world/playback.h"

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

int doll_workers_for(const doll_workers *workers, size_t work, size_t least) {
    size_t count = larger(work / least, 1);
    return count < (size_t)workers->count ? (int)count : workers->count;
}

void doll_workers_run(const doll_workers *workers, doll_task *task, int count, void *context) {
    if (count > 1) {
        workers->tasks.run(task, count, context, workers->tasks.user);
    } else {
        task(0, context);
    }
}
