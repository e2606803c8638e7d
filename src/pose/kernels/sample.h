// Sampling: the lanes are channels of one character, so every character fills them whatever it plays.
#ifndef DOLL_POSE_KERNELS_SAMPLE_H
#define DOLL_POSE_KERNELS_SAMPLE_H

#include "base/wide.h"
#include "rig/clip.h"

// Lanes past a row's end belong to the next row or to the padding; both name real records.
WIDE_INLINE void find_records(const doll_bank *bank, const doll_cell *cells, size_t size, const float **records) {
    WIDE_UNROLL
    for (int i = 0; i < WIDE_LANES; i++) {
        records[i] = bank->records + cells[i].record * size;
    }
}

WIDE_INLINE wide record_fraction(const wide *record, wide time) {
    return w_mul(w_sub(time, record[0]), record[1]);
}

WIDE_INLINE wide cubic_at(wide s, wide first, wide second, wide third) {
    return w_mul(w_mul_add(w_mul_add(third, s, second), s, first), s);
}

// Reads the value off the chord that `u` falls on, which a search of four steps finds among the ten.
WIDE_INLINE wide sample_chords(const wide *record, wide u) {
    static const float steps[] = {0.5F, 0.2F, 0.1F, 0.1F};
    wide x3 = w_sub(w_sub(w_set(1), record[2]), record[3]);
    wide s0 = w_zero();
    wide x0 = w_zero();
    WIDE_UNROLL
    for (int i = 0; i < 4; i++) {
        wide s = i == 0 ? w_set(steps[0]) : w_add(s0, w_set(steps[i]));
        wide x = cubic_at(s, record[2], record[3], x3);
        wide_mask passed = w_lt(x, u);
        s0 = w_select(passed, s, s0);
        x0 = w_select(passed, x, x0);
    }
    wide s1 = w_add(s0, w_set(0.1F));
    wide along = w_div(w_sub(u, x0), w_sub(cubic_at(s1, record[2], record[3], x3), x0));
    wide y0 = cubic_at(s0, record[5], record[6], record[7]);
    return w_add(record[4], w_lerp(y0, cubic_at(s1, record[5], record[6], record[7]), along));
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

WIDE_INLINE wide sample_cells(doll_bank_kind kind, const doll_bank *bank, const doll_cell *cells, wide time) {
    const float *records[WIDE_LANES];
    wide record[8];
    if (kind == DOLL_BANK_LINEAR) {
        find_records(bank, cells, 4, records);
        w_load_quads(records, 0, record);
        return w_mul_add(record_fraction(record, time), record[3], record[2]);
    }
    find_records(bank, cells, 8, records);
    w_load_octets(records, record);
    wide u = record_fraction(record, time);
    if (kind == DOLL_BANK_CHORDS) {
        return sample_chords(record, u);
    }
    return kind == DOLL_BANK_BEZIER ? sample_bezier(record, u) : sample_polynomial(record, u);
}

// Evaluates a stretch before scattering it, so that the long chains of several registers overlap.
WIDE_INLINE void sample_row(doll_bank_kind kind, const doll_bank *bank, const doll_cell *cells, int count, float time,
                            float *row) {
    enum {
        STRETCH = 128
    };
    float values[STRETCH];
    for (; count > 0; count -= STRETCH, cells += STRETCH) {
        int size = count < STRETCH ? count : STRETCH;
        for (int i = 0; i < size; i += WIDE_LANES) {
            w_store(values + i, sample_cells(kind, bank, cells + i, w_set(time)));
        }
        for (int i = 0; i < size; i++) {
            row[cells[i].channel] = values[i];
        }
    }
}

static void sample_bank(const doll_bank *bank, float time, float bent_time, float *row) {
    int interval = doll_find_time(bank->times, bank->time_count, time);
    const doll_cell *cells = bank->cells + bank->rows[interval];
    int count = (int)(bank->rows[interval + 1] - bank->rows[interval]);
    switch (bank->kind) {
    case DOLL_BANK_HOLD:
        for (int i = 0; i < count; i++) {
            row[cells[i].channel] = bank->records[cells[i].record];
        }
        break;
    case DOLL_BANK_LINEAR:
        sample_row(DOLL_BANK_LINEAR, bank, cells, count, bent_time, row);
        break;
    case DOLL_BANK_CHORDS:
        sample_row(DOLL_BANK_CHORDS, bank, cells, count, bent_time, row);
        break;
    case DOLL_BANK_BEZIER:
        sample_row(DOLL_BANK_BEZIER, bank, cells, count, bent_time, row);
        break;
    default:
        sample_row(DOLL_BANK_POLYNOMIAL, bank, cells, count, bent_time, row);
        break;
    }
}

static void kernel_sample(const doll_clip *clip, float time, bool on_setup, float *row) {
    int constant_count = on_setup ? clip->changed_count : clip->constant_count;
    for (int i = 0; i < constant_count; i++) {
        row[clip->constants[i].channel] = clip->constants[i].value;
    }
    float bent_time = clip->bend_count ? doll_clip_bend(clip, time) : time;
    for (int i = 0; i < clip->bank_count; i++) {
        sample_bank(&clip->banks[i], time, bent_time, row);
    }
}

#endif
