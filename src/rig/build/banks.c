// Lays a clip's stretches out as constants and banks.
#include "rig/build/state.h"

#include <stdlib.h>

// A bank lists a stretch once for every interval that it covers, which could grow with the square of the keys.
// One that would have more cells than this for each stretch is split, so memory stays in step with the file.
#define MOST_CELLS_A_STRETCH 24

void doll_time_set_clear(doll_time_set *set) {
    set->times.count = 0;
    memset(set->recent, 0xFF, sizeof set->recent); // a NaN, which no time is
}

bool doll_time_set_add(doll_builder *builder, doll_time_set *set, float time) {
    uint32_t bits;
    memcpy(&bits, &time, sizeof bits);
    uint32_t *recent = &set->recent[bits * 2654435761U >> 24];
    if (*recent == bits) {
        return true;
    }
    *recent = bits;
    return DOLL_PUSH(builder->heap, set->times, time) || doll_fail_memory(builder->context);
}

static int compare_times(const void *a, const void *b) {
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

void doll_time_set_sort(doll_time_set *set) {
    float *times = set->times.items;
    if (set->times.count < 2) {
        return;
    }
    qsort(times, (size_t)set->times.count, sizeof *times, compare_times);
    int kept = 1;
    for (int i = 1; i < set->times.count; i++) {
        times[kept] = times[i];
        kept += times[kept] != times[kept - 1];
    }
    set->times.count = kept;
}

// Finds the bank's times, and leaves the first and the end interval of each stretch in builder->numbers.
static bool find_intervals(doll_builder *builder, const doll_stretch *stretches, int count, size_t *cell_count) {
    doll_time_set *set = &builder->bank_times;
    doll_time_set_clear(set);
    bool ok = doll_time_set_add(builder, set, -INFINITY) && DOLL_BUILD_RESERVE(builder, numbers, 2 * (size_t)count);
    for (int i = 0; ok && i < count; i++) {
        ok = doll_time_set_add(builder, set, stretches[i].start) &&
             (stretches[i].end == INFINITY || doll_time_set_add(builder, set, stretches[i].end));
    }
    if (!ok) {
        return false;
    }
    doll_time_set_sort(set);
    const float *times = set->times.items;
    int *range = builder->numbers.items;
    *cell_count = 0;
    for (int i = 0; i < count; i++, range += 2) {
        range[0] = doll_find_time(times, set->times.count, stretches[i].start);
        range[1] =
            stretches[i].end == INFINITY ? set->times.count : doll_find_time(times, set->times.count, stretches[i].end);
        *cell_count += (size_t)(range[1] - range[0]);
    }
    return true;
}

// A counting sort of the cells by interval. `rows` has one spare place, and ends up holding where each row starts.
static void fill_cells(const doll_stretch *stretches, const int *ranges, int count, int time_count, uint32_t *rows,
                       doll_cell *cells) {
    for (const int *range = ranges; range < ranges + 2 * (ptrdiff_t)count; range += 2) {
        for (int row = range[0]; row < range[1]; row++) {
            rows[row + 2]++;
        }
    }
    for (int row = 0; row < time_count; row++) {
        rows[row + 2] += rows[row + 1];
    }
    for (int i = 0; i < count; i++, ranges += 2) {
        for (int row = ranges[0]; row < ranges[1]; row++) {
            cells[rows[row + 1]++] = (doll_cell){(uint16_t)i, (uint16_t)stretches[i].channel};
        }
    }
}

static bool make_bank(doll_builder *builder, const doll_stretch *stretches, int count, size_t cell_count) {
    static const size_t record_sizes[DOLL_BANK_KINDS] = {1, 4, 8, 8, 8};
    size_t size = record_sizes[stretches->kind];
    int time_count = builder->bank_times.times.count;
    const float *times = doll_builder_keep(builder, builder->bank_times.times.items, time_count, sizeof *times);
    uint32_t *rows = doll_builder_allocate(builder, (size_t)time_count + 2, sizeof *rows);
    doll_cell *cells = doll_builder_allocate(builder, cell_count + DOLL_CELL_PADDING, sizeof *cells);
    float *records = doll_builder_allocate(builder, (size_t)count, size * sizeof *records);
    if (!times || !rows || !cells || !records) {
        return false;
    }
    fill_cells(stretches, builder->numbers.items, count, time_count, rows, cells);
    for (size_t i = 0; i < (size_t)count; i++) {
        for (size_t k = 0; k < size; k++) {
            records[i * size + k] = stretches[i].record[k];
        }
    }
    return DOLL_BUILD_PUSH(builder, banks, (doll_bank){stretches->kind, time_count, times, rows, cells, records});
}

// Takes as many stretches for each bank as fit, halving until they do.
static bool make_banks(doll_builder *builder, const doll_stretch *stretches, int count) {
    int taken = DOLL_NONE;
    while (count > 0) {
        taken = taken < count ? taken : count;
        size_t cell_count;
        if (!find_intervals(builder, stretches, taken, &cell_count)) {
            return false;
        }
        if (cell_count > (size_t)taken * MOST_CELLS_A_STRETCH) {
            taken = (taken + 1) / 2;
            continue;
        }
        if (!make_bank(builder, stretches, taken, cell_count)) {
            return false;
        }
        stretches += taken;
        count -= taken;
        taken = taken < DOLL_NONE / 2 ? taken * 2 : DOLL_NONE;
    }
    return true;
}

// Morphs have no entry in `channels` yet, and rest at 0.
static float setup_value(const doll_builder *builder, int channel) {
    return channel < builder->channels.count ? builder->channels.items[channel].setup : 0;
}

// A clip's time is never below 0.
static bool is_constant(const doll_stretch *stretch) {
    return stretch->kind == DOLL_BANK_HOLD && stretch->start <= 0 && stretch->end == INFINITY;
}

static bool gather_constants(doll_builder *builder, bool changed) {
    for (int i = 0; i < builder->tracks.count; i++) {
        const doll_track *track = &builder->tracks.items[i];
        const doll_stretch *last = &builder->stretches.items[track->first + (track->count ? track->count - 1 : 0)];
        if (track->count && is_constant(last) && (last->record[0] != setup_value(builder, last->channel)) == changed &&
            !DOLL_BUILD_PUSH(builder, constants, (doll_constant){(uint32_t)last->channel, last->record[0]})) {
            return false;
        }
    }
    return true;
}

static bool gather_kind(doll_builder *builder, doll_bank_kind kind) {
    builder->sorted.count = 0;
    for (int i = 0; i < builder->tracks.count; i++) {
        const doll_track *track = &builder->tracks.items[i];
        for (int k = 0; k < track->count; k++) {
            const doll_stretch *stretch = &builder->stretches.items[track->first + k];
            if (stretch->kind == kind && !is_constant(stretch) && !DOLL_BUILD_PUSH(builder, sorted, *stretch)) {
                return false;
            }
        }
    }
    return true;
}

bool doll_builder_compile_banks(doll_builder *builder, doll_clip *clip) {
    builder->constants.count = builder->banks.count = 0;
    bool ok = gather_constants(builder, true);
    clip->changed_count = builder->constants.count;
    ok = ok && gather_constants(builder, false);
    clip->constant_count = builder->constants.count;
    clip->constants =
        doll_builder_keep(builder, builder->constants.items, clip->constant_count, sizeof *clip->constants);
    for (int kind = 0; ok && kind < DOLL_BANK_KINDS; kind++) {
        ok = gather_kind(builder, (doll_bank_kind)kind) &&
             make_banks(builder, builder->sorted.items, builder->sorted.count);
    }
    clip->bank_count = builder->banks.count;
    clip->banks = doll_builder_keep(builder, builder->banks.items, clip->bank_count, sizeof *clip->banks);
    return doll_builder_ok(builder);
}
