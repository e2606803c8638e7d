// A path attachment in world space, and finding points on it by their distance from its start.
#ifndef DOLL_POSE_KERNELS_SPLINE_H
#define DOLL_POSE_KERNELS_SPLINE_H

#include "pose/kernels/freshness.h"

// Spine measures a segment by this many chords, and finds points on it by that many.
#define MEASURING_CHORDS 4
#define WALKING_CHORDS 10

// start + first * t + second * t^2 + third * t^3.
typedef struct cubic {
    wide_vec start, first, second, third;
} cubic;

typedef struct spline {
    wide total;
    const doll_attachment *path;
    wide_vec *points; // three a knot: incoming handle, knot, outgoing handle
    wide *ends;       // the distance to the end of each segment
    int point_count, segment_count;
    unsigned lanes;
} spline;

// Where a walk along a spline has come to. Distances only rise as a rule, so what is known of a segment is kept.
typedef struct spline_walk {
    wide segment, chord; // numbers
    cubic curve;
    wide begin, length;
    wide chord_ends[WALKING_CHORDS];
    int least_segment; // on an open path, no lane is before it
} spline_walk;

typedef struct spline_sample {
    wide_vec point, tangent;
} spline_sample;

WIDE_INLINE int count_segments(const doll_attachment *path) {
    return path->geometry->vertex_count / 3 - (path->path.closed ? 0 : 1);
}

WIDE_INLINE int carrier_of(const doll_influence *influence, int slot_bone) {
    return influence->bone < 0 ? slot_bone : influence->bone;
}

static void skin_spline(const solver *s, const spline *line, int slot_bone) {
    const doll_geometry *geometry = line->path->geometry;
    for (int vertex = 0; vertex < line->point_count; vertex++) {
        wide_vec point = v_set(0, 0);
        for (int i = geometry->influence_starts[vertex]; i < geometry->influence_starts[vertex + 1]; i++) {
            const doll_influence *pull = &geometry->influences[i];
            const wide_affine *bone = refresh(s, carrier_of(pull, slot_bone), line->lanes);
            point = v_scale_add(affine_apply(bone, v_set(pull->x, pull->y)), w_set(pull->weight), point);
        }
        line->points[vertex] = point;
    }
}

static void add_morph(const solver *s, const spline *line, int slot_bone, const doll_morph *morph, wide weight) {
    const doll_geometry *geometry = line->path->geometry;
    wide_mask mask = w_nonzero(weight);
    for (int vertex = 0; vertex < line->point_count; vertex++) {
        wide_vec shift = v_set(0, 0);
        for (int i = geometry->influence_starts[vertex]; i < geometry->influence_starts[vertex + 1]; i++) {
            int place = geometry->influence_places[i] - morph->first_term * 2 * DOLL_CHUNK;
            if (place >= 0 && place < morph->term_count * 2 * DOLL_CHUNK) {
                wide_matrix axes = axes_of(&s->world[carrier_of(&geometry->influences[i], slot_bone)]);
                shift = v_add(shift, matrix_apply(axes, v_set(morph->offsets[place], morph->offsets[place + 1])));
            }
        }
        line->points[vertex] = v_select(mask, v_scale_add(shift, weight, line->points[vertex]), line->points[vertex]);
    }
}

static void deform_spline(const solver *s, const spline *line, int slot_bone) {
    const doll_attachment *leader = &s->rig->attachments[line->path->leader];
    for (int i = 0; i < leader->morph_count; i++) {
        wide weight = gather_one(s->rows, leader->morph_channel + i);
        if (lanes_where(line->lanes, w_nonzero(weight))) {
            add_morph(s, line, slot_bone, &leader->morphs[i], weight);
        }
    }
}

WIDE_INLINE cubic segment_curve(const spline *line, int segment) {
    const wide_vec *from = line->points + 3 * (ptrdiff_t)segment + 1;
    const wide_vec *to = 3 * segment + 3 < line->point_count ? from + 2 : line->points;
    wide_vec out = v_scale(v_sub(from[1], from[0]), w_set(3));
    wide_vec middle = v_scale(v_sub(to[0], from[1]), w_set(3));
    return (cubic){from[0], out, v_sub(middle, out), v_sub(v_sub(to[1], from[0]), middle)};
}

// The length of chord `i` of `count`.
WIDE_INLINE wide chord_length(const cubic *curve, int i, int count) {
    float step = 1.0F / (float)count;
    wide_vec rest = v_scale_add(curve->second, w_set((float)(2 * i + 1) * step), curve->first);
    return w_scale(v_length(v_scale_add(curve->third, w_set((float)(3 * i * (i + 1) + 1) * step * step), rest)), step);
}

static void measure_spline(spline *line) {
    wide total = w_zero();
    for (int segment = 0; segment < line->segment_count; segment++) {
        if (line->path->path.constant_speed) {
            cubic curve = segment_curve(line, segment);
            WIDE_UNROLL
            for (int i = 0; i < MEASURING_CHORDS; i++) {
                total = w_add(total, chord_length(&curve, i, MEASURING_CHORDS));
            }
        } else {
            total = w_set(line->path->path.lengths[segment]);
        }
        line->ends[segment] = total;
    }
    line->total = total;
}

// The path must have a segment. The spline lies in the solver's extra space.
static void make_spline(const solver *s, const doll_attachment *path, int slot_bone, unsigned lanes, spline *line) {
    line->path = path;
    line->point_count = path->geometry->vertex_count / 3 * 3;
    line->segment_count = count_segments(path);
    line->points = (wide_vec *)s->extra;
    line->ends = s->extra + 2 * (ptrdiff_t)line->point_count;
    line->lanes = lanes;
    skin_spline(s, line, slot_bone);
    deform_spline(s, line, slot_bone);
    measure_spline(line);
}

static void start_walk(spline_walk *walk) {
    walk->segment = w_set(-1);
    walk->chord = walk->begin = walk->length = w_zero();
    walk->curve = (cubic){v_set(0, 0), v_set(0, 0), v_set(0, 0), v_set(0, 0)};
    for (int i = 0; i < WALKING_CHORDS; i++) {
        walk->chord_ends[i] = w_zero();
    }
    walk->least_segment = 0;
}

WIDE_INLINE void enter_segment(const spline *line, spline_walk *walk, int segment, unsigned lanes) {
    wide_mask mask = m_from_bits(lanes);
    cubic curve = segment_curve(line, segment);
    wide begin = segment ? line->ends[segment - 1] : w_zero();
    walk->curve.start = v_select(mask, curve.start, walk->curve.start);
    walk->curve.first = v_select(mask, curve.first, walk->curve.first);
    walk->curve.second = v_select(mask, curve.second, walk->curve.second);
    walk->curve.third = v_select(mask, curve.third, walk->curve.third);
    set_where(&walk->segment, mask, w_set((float)segment));
    set_where(&walk->chord, mask, w_zero());
    set_where(&walk->begin, mask, begin);
    set_where(&walk->length, mask, w_sub(line->ends[segment], begin));
}

// Moves each lane to the first segment that reaches its distance, though never back on an open path.
WIDE_INLINE void find_segments(const spline *line, spline_walk *walk, wide distance, unsigned lanes) {
    bool closed = line->path->path.closed;
    bool moved = false;
    for (int segment = walk->least_segment; lanes; segment++) {
        wide number = w_set((float)segment);
        unsigned found = lanes;
        if (segment + 1 < line->segment_count) {
            found = lanes_where(found, w_le(distance, line->ends[segment]));
            found = closed ? found : lanes_where(found, w_le(walk->segment, number));
        }
        unsigned entering = lanes_where(found, w_ne(walk->segment, number));
        if (entering) {
            enter_segment(line, walk, segment, entering);
            moved = true;
        }
        lanes &= ~found;
    }
    while (moved && !closed && !lanes_where(line->lanes, w_le(walk->segment, w_set((float)walk->least_segment)))) {
        walk->least_segment++;
    }
    if (moved && line->path->path.constant_speed) {
        wide total = w_zero();
        WIDE_UNROLL
        for (int i = 0; i < WALKING_CHORDS; i++) {
            total = w_add(total, chord_length(&walk->curve, i, WALKING_CHORDS));
            walk->chord_ends[i] = total;
        }
    }
}

// The cubic's parameter at a fraction of its length, by a chord no earlier than `least`.
WIDE_INLINE wide even_parameter(spline_walk *walk, wide fraction, wide least, unsigned lanes) {
    wide distance = w_mul(fraction, walk->chord_ends[WALKING_CHORDS - 1]);
    wide chord = w_zero();
    wide begin = w_zero();
    wide end = walk->chord_ends[0];
    WIDE_UNROLL
    for (int i = 1; i < WALKING_CHORDS; i++) {
        wide_mask passed = m_or(w_lt(walk->chord_ends[i - 1], distance), w_ge(least, w_set((float)i)));
        set_where(&chord, passed, w_set((float)i));
        set_where(&begin, passed, walk->chord_ends[i - 1]);
        set_where(&end, passed, walk->chord_ends[i]);
    }
    set_where(&walk->chord, m_from_bits(lanes), chord);
    return w_scale(w_add(chord, w_ratio(w_sub(distance, begin), w_sub(end, begin))), 1.0F / WALKING_CHORDS);
}

// An open path goes straight on beyond its ends.
static void sample_beyond(const spline *line, wide distance, wide_mask beyond, spline_sample *sample) {
    const wide_vec *first = line->points + 1;
    const wide_vec *last = line->points + line->point_count - 2;
    wide_mask before = w_negative(distance);
    wide_vec tangent = v_select(before, v_sub(first[1], first[0]), v_sub(last[0], last[-1]));
    wide excess = w_select(before, distance, w_sub(distance, line->total));
    wide_vec point = v_scale_add(v_unit(tangent), excess, v_select(before, *first, *last));
    sample->point = v_select(beyond, point, sample->point);
    sample->tangent = v_select(beyond, tangent, sample->tangent);
}

static void sample_spline(const solver *s, const spline *line, spline_walk *walk, wide distance,
                          spline_sample *sample) {
    bool closed = line->path->path.closed;
    unsigned inside = line->lanes;
    if (closed) {
        distance = w_sub(distance, w_mul(w_floor(w_ratio(distance, line->total)), line->total));
        distance = w_clamp(distance, w_zero(), line->total);
    } else {
        inside = lanes_where(inside, m_and(w_ge(distance, w_zero()), w_le(distance, line->total)));
    }
    find_segments(line, walk, distance, inside);
    wide t = w_ratio(w_sub(distance, walk->begin), walk->length);
    if (line->path->path.constant_speed) {
        t = even_parameter(walk, t, closed && s->rules->path_gaps_not_negative ? w_zero() : walk->chord, inside);
    }
    const cubic *curve = &walk->curve;
    wide_vec inner = v_scale_add(curve->third, t, curve->second);
    wide_vec outer = v_scale_add(inner, t, curve->first);
    wide_vec slope = v_scale_add(v_scale_add(curve->third, t, inner), t, outer);
    sample->point = v_scale_add(outer, t, curve->start);
    sample->tangent = v_select(w_lt(t, w_set(0.001F)), curve->first, slope);
    if (inside != line->lanes) {
        sample_beyond(line, distance, m_from_bits(line->lanes & ~inside), sample);
    }
}

#endif
