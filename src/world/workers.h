// Scratch memory for each task that can run at once, and the running of those tasks.
#ifndef DOLL_WORLD_WORKERS_H
#define DOLL_WORLD_WORKERS_H

#include "pose/figure.h"
#include "pose/kernels.h"

typedef struct doll_worker {
    void *memory;       // holds all the rest
    float *rows;        // one for each lane, then a second for each, then the spare ones for blending
    float *nested_rows; // one for each level of sub-entities
    float *alphas;      // of a row's bones, for each lane
    void *solver;
    doll_term *terms;
    doll_vec2 *points; // of any one piece
    uint16_t *order;   // of slots
    uint8_t *marks;    // one for each slot, all 0 between uses
} doll_worker;

// The largest of each kind that any entity in the world needs.
typedef struct doll_needs {
    size_t row_size, nested_depth, bones, solver, terms, points, slots;
} doll_needs;

typedef struct doll_workers {
    doll_tasks tasks;
    doll_worker *items;
    int count;
    doll_needs needs;
} doll_workers;

// Makes the scratch large enough for a rig and its sub-entities.
bool doll_workers_fit(doll_workers *workers, doll_heap *heap, const doll_rig *rig);
void doll_workers_release(doll_workers *workers, doll_heap *heap);

// Does share `share` of `share_count`, and may use the scratch of items[worker].
typedef void doll_share(int share, int share_count, int worker, void *context);

// Cuts `work` into shares of at least `least`, from which a task pays for itself, and does each once, in any order.
void doll_workers_run(const doll_workers *workers, size_t work, size_t least, doll_share *share, void *context);

#endif
