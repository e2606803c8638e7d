// Sampling: the lanes are channels of one character, so every character fills them whatever it plays.
#ifndef DOLL_POSE_KERNELS_SAMPLE_H
#define DOLL_POSE_KERNELS_SAMPLE_H

#include "base/wide.h"
#include "pose/kernels.h"

// Lanes past a row's end belong to the next row or to the padding; both name real records.
WIDE_INLINE void find_records(const float *first, const doll_cell *cells, size_t size, const float **records) {
    WIDE_UNROLL
    for (int i = 0; i < WIDE_LANES; i++) {
        records[i] = first + cells[i].record * size;
    }
}

WIDE_INLINE wide record_fraction(const wide *record, wide time) {
    return w_mul(w_sub(time, record[0]), record[1]);
}

WIDE_INLINE wide cubic_at(wide s, wide first, wide second, wide third) {
    return w_mul(w_mul_add(w_mul_add(third, s, second), s, first), s);
}

// Reads the value off the chord that `u` falls on. The search is shallow rather than short, since its steps cannot
// overlap: it tests every second chord's end at once, and then the one between.
WIDE_INLINE wide sample_chords(const wide *record, wide u) {
    wide s0 = w_zero();
    WIDE_UNROLL
    for (int i = 1; i <= 4; i++) {
        float s = 0.2F * (float)i;
        wide x =
            w_add(w_mul_add(record[2], w_set(s - s * s * s), w_set(s * s * s)), w_scale(record[3], s * s - s * s * s));
        s0 = w_select(w_lt(x, u), w_set(s), s0);
    }
    wide x3 = w_sub(w_sub(w_set(1), record[2]), record[3]);
    wide middle = w_add(s0, w_set(0.1F));
    wide x_middle = cubic_at(middle, record[2], record[3], x3);
    wide y_middle = cubic_at(middle, record[5], record[6], record[7]);
    wide other = w_select(w_lt(x_middle, u), w_add(s0, w_set(0.2F)), s0);
    wide x_other = cubic_at(other, record[2], record[3], x3);
    wide y_other = cubic_at(other, record[5], record[6], record[7]);
    // Measured from the far end, which on the first chord is the key itself, so that a key's value is exact.
    return w_add(record[4], w_lerp(y_other, y_middle, w_div(w_sub(u, x_other), w_sub(x_middle, x_other))));
}

// Halves the parameter's range a fixed number of times and finishes on a chord: no lane waits for another.
WIDE_INLINE wide sample_bezier(const wide *record, wide u) {
    wide x3 = w_sub(w_sub(w_set(1), record[2]), record[3]);
    wide s0 = w_zero();
    float step = 1;
    u = w_clamp(u, w_zero(), w_set(1));
    for (int i = 0; i < 10; i++) {
        step *= 0.5F;
        wide s = w_add(s0, w_set(step));
        s0 = w_select(w_lt(cubic_at(s, record[2], record[3], x3), u), s, s0);
    }
    wide x0 = cubic_at(s0, record[2], record[3], x3);
    wide x1 = cubic_at(w_add(s0, w_set(step)), record[2], record[3], x3);
    wide along = w_clamp(w_div(w_sub(u, x0), w_sub(x1, x0)), w_zero(), w_set(1));
    return w_add(record[4], cubic_at(w_mul_add(along, w_set(step), s0), record[5], record[6], record[7]));
}

WIDE_INLINE wide sample_polynomial(const wide *record, wide u) {
    wide value = record[7];
    WIDE_UNROLL
    for (int i = 6; i >= 2; i--) {
        value = w_mul_add(value, u, record[i]);
    }
    return value;
}

// One register's worth of cells.
typedef struct sample_job {
    const doll_cell *cells;
    const float *records;
    float *row;
    float time;
    int count;
} sample_job;

// One character has too few curves to keep a processor busy: each is a long chain of steps that wait for each other.
// So the jobs of many characters are queued by kind, and run back to back.
#define QUEUE_LENGTH 48

typedef struct sample_queue {
    int count;
    sample_job jobs[QUEUE_LENGTH];
} sample_queue;

WIDE_INLINE wide run_job(doll_bank_kind kind, const sample_job *job) {
    const float *records[WIDE_LANES];
    wide record[8];
    if (kind == DOLL_BANK_LINEAR) {
        find_records(job->records, job->cells, 4, records);
        w_load_quads(records, 0, record);
        return w_mul_add(record_fraction(record, w_set(job->time)), record[3], record[2]);
    }
    find_records(job->records, job->cells, 8, records);
    w_load_octets(records, record);
    wide u = record_fraction(record, w_set(job->time));
    if (kind == DOLL_BANK_CHORDS) {
        return sample_chords(record, u);
    }
    return kind == DOLL_BANK_BEZIER ? sample_bezier(record, u) : sample_polynomial(record, u);
}

WIDE_INLINE void scatter_job(sample_job job, const float *values) {
    if (job.count >= WIDE_LANES) {
        WIDE_UNROLL
        for (int i = 0; i < WIDE_LANES; i++) {
            job.row[job.cells[i].channel] = values[i];
        }
        return;
    }
    for (int i = 0; i < job.count; i++) {
        job.row[job.cells[i].channel] = values[i];
    }
}

WIDE_INLINE void run_jobs(doll_bank_kind kind, const sample_queue *queue, float (*values)[WIDE_LANES]) {
    for (int i = 0; i < queue->count; i++) {
        w_store(values[i], run_job(kind, &queue->jobs[i]));
    }
}

static void drain_queue(doll_bank_kind kind, sample_queue *queue) {
    _Alignas(64) float values[QUEUE_LENGTH][WIDE_LANES];
    switch (kind) {
    case DOLL_BANK_LINEAR:
        run_jobs(DOLL_BANK_LINEAR, queue, values);
        break;
    case DOLL_BANK_CHORDS:
        run_jobs(DOLL_BANK_CHORDS, queue, values);
        break;
    case DOLL_BANK_BEZIER:
        run_jobs(DOLL_BANK_BEZIER, queue, values);
        break;
    default:
        run_jobs(DOLL_BANK_POLYNOMIAL, queue, values);
        break;
    }
    for (int i = 0; i < queue->count; i++) {
        scatter_job(queue->jobs[i], values[i]);
    }
    queue->count = 0;
}

WIDE_INLINE void sample_bank(const doll_bank *bank, float time, float bent_time, float *row, sample_queue *queue) {
    int interval = doll_find_time(bank->times, bank->time_count, time);
    const doll_cell *cells = bank->cells + bank->rows[interval];
    const float *records = bank->records;
    int count = (int)(bank->rows[interval + 1] - bank->rows[interval]);
    if (bank->kind == DOLL_BANK_HOLD) {
        for (int i = 0; i < count; i++) {
            row[cells[i].channel] = records[cells[i].record];
        }
        return;
    }
    // A few straight lines are quicker one by one, which rounds the same.
    int left_over = bank->kind == DOLL_BANK_LINEAR ? WIDE_LANES / 2 : 0;
    for (; count > left_over; count -= WIDE_LANES, cells += WIDE_LANES) {
        queue->jobs[queue->count++] = (sample_job){cells, records, row, bent_time, count};
        if (queue->count == QUEUE_LENGTH) {
            drain_queue(bank->kind, queue);
        }
    }
    for (int i = 0; i < count; i++) {
        const float *line = records + (ptrdiff_t)cells[i].record * 4;
        row[cells[i].channel] = (bent_time - line[0]) * line[1] * line[3] + line[2];
    }
}

WIDE_INLINE void start_row(const doll_rig *rig, const doll_clip *clip, float *row) {
    const float *setup = rig ? rig->setup : NULL;
    for (ptrdiff_t i = 0, size = rig ? rig->row_size : 0; i < size; i += 16) {
        WIDE_UNROLL
        for (int k = 0; k < 16; k += WIDE_LANES) {
            w_store(row + i + k, w_load(setup + i + k));
        }
    }
    if (clip) {
        const doll_constant *constants = clip->constants;
        for (int i = 0, count = rig ? clip->changed_count : clip->constant_count; i < count; i++) {
            row[constants[i].channel] = constants[i].value;
        }
    }
}

static void kernel_sample(const doll_rig *rig, const doll_sampling *samplings, int count) {
    sample_queue queues[DOLL_BANK_KINDS];
    for (int kind = 0; kind < DOLL_BANK_KINDS; kind++) {
        queues[kind].count = 0;
    }
    for (const doll_sampling *s = samplings; s < samplings + count; s++) {
        const doll_clip *clip = s->clip;
        start_row(rig, clip, s->row);
        float bent_time = clip && clip->bend_count ? doll_clip_bend(clip, s->time) : s->time;
        for (int i = 0, banks = clip ? clip->bank_count : 0; i < banks; i++) {
            sample_bank(&clip->banks[i], s->time, bent_time, s->row, &queues[clip->banks[i].kind]);
        }
    }
    for (int kind = 0; kind < DOLL_BANK_KINDS; kind++) {
        if (queues[kind].count > 0) {
            drain_queue((doll_bank_kind)kind, &queues[kind]);
        }
    }
}

#endif
