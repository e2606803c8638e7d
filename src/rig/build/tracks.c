// Collects a clip's spans as stretches: each with the record that its kind of bank will hold.
#include "rig/build/state.h"

// Keys closer than this are one moment, and dividing by their distance could overflow.
#define SHORTEST_SPAN 1e-9F
#define CHORDS 10

static bool is_flat(const doll_span *span) {
    const doll_curve *curve = &span->curve;
    bool level = span->v0 == span->v1 &&
                 (curve->kind != DOLL_CURVE_CHORDS || (curve->c[1] == span->v0 && curve->c[3] == span->v0));
    return level || curve->kind == DOLL_CURVE_HOLD || fabsf(span->t1 - span->t0) < SHORTEST_SPAN;
}

// The factors of s, s^2 and s^3 of the cubic from 0 through two handles to `end`.
static void cubic_powers(float first, float second, float end, float *powers) {
    powers[0] = 3 * first;
    powers[1] = 3 * (second - 2 * first);
    powers[2] = end + 3 * (first - second);
}

static void cubic_record(const doll_span *span, float first, float second, float *record) {
    cubic_powers(span->curve.c[0], span->curve.c[2], 1, record + 2);
    record[4] = span->v0;
    cubic_powers(first, second, span->v1 - span->v0, record + 5);
}

// A Bernstein polynomial's factor of u^k is C(degree, k) times the k-th difference of its points.
static void polynomial_record(const doll_span *span, float *record) {
    int degree = (int)span->curve.kind - DOLL_CURVE_QUADRATIC + 2;
    double points[6] = {0};
    for (int i = 1; i <= degree; i++) {
        points[i] = i < degree ? span->curve.c[i - 1] : 1;
    }
    record[2] = span->v0;
    double binomial = 1;
    for (int k = 1; k <= degree; k++) {
        for (int i = 0; i <= degree - k; i++) {
            points[i] = points[i + 1] - points[i];
        }
        binomial = binomial * (degree - k + 1) / k;
        record[2 + k] = (float)(binomial * points[0] * (span->v1 - span->v0));
    }
}

static doll_stretch make_stretch(int channel, const doll_span *span) {
    doll_stretch stretch = {span->start, span->end, channel, DOLL_BANK_HOLD, {span->v0}};
    if (is_flat(span)) {
        return stretch;
    }
    const float *c = span->curve.c;
    float change = span->v1 - span->v0;
    stretch.record[0] = span->t0;
    stretch.record[1] = 1 / (span->t1 - span->t0);
    if (span->curve.kind == DOLL_CURVE_LINEAR) {
        stretch.kind = DOLL_BANK_LINEAR;
        stretch.record[2] = span->v0;
        stretch.record[3] = change;
    } else if (span->curve.kind == DOLL_CURVE_CHORDS) {
        stretch.kind = DOLL_BANK_CHORDS;
        cubic_record(span, c[1] - span->v0, c[3] - span->v0, stretch.record);
    } else if (span->curve.kind == DOLL_CURVE_BEZIER) {
        stretch.kind = DOLL_BANK_BEZIER;
        cubic_record(span, c[1] * change, c[3] * change, stretch.record);
    } else {
        stretch.kind = DOLL_BANK_POLYNOMIAL;
        polynomial_record(span, stretch.record);
    }
    return stretch;
}

static bool same_record(const doll_stretch *a, const doll_stretch *b) {
    bool same = a->kind == b->kind;
    for (int i = 0; same && i < DOLL_COUNT(a->record); i++) {
        same = a->record[i] == b->record[i];
    }
    return same;
}

static bool append_stretch(doll_builder *builder, doll_track *track, const doll_stretch *stretch) {
    if (!(stretch->start < stretch->end)) {
        return true;
    }
    if (track->count > 0 && builder->stretches.count > 0) {
        doll_stretch *last = &builder->stretches.items[builder->stretches.count - 1];
        if (last->end == stretch->start && same_record(last, stretch)) {
            last->end = stretch->end;
            return true;
        }
    }
    track->count++;
    return DOLL_BUILD_PUSH(builder, stretches, *stretch);
}

static doll_vec2 chord_end(const float *record, int chord) {
    float s = (float)chord / CHORDS;
    return (doll_vec2){(((1 - record[2] - record[3]) * s + record[3]) * s + record[2]) * s,
                       ((record[7] * s + record[6]) * s + record[5]) * s + record[4]};
}

// The sampler's search needs each chord to end later than the one before.
static bool chords_advance(const doll_span *span, const float *record) {
    const float *c = span->curve.c;
    if (c[0] >= 0 && c[0] <= 1 && c[2] >= 0 && c[2] <= 1) {
        return true;
    }
    for (int chord = 0; chord < CHORDS; chord++) {
        if (!(chord_end(record, chord + 1).x - chord_end(record, chord).x > 1e-4F)) {
            return false;
        }
    }
    return true;
}

// For a curve that doubles back in time: each moment is read from the first chord that ends at or after it.
static bool append_chords(doll_builder *builder, doll_track *track, const doll_span *span, const doll_stretch *curve) {
    float reached = span->start;
    for (int chord = 0; chord < CHORDS; chord++) {
        doll_vec2 from = chord_end(curve->record, chord);
        doll_vec2 to = chord_end(curve->record, chord + 1);
        doll_span line = {.start = reached,
                          .t0 = doll_lerp(span->t0, span->t1, from.x),
                          .t1 = doll_lerp(span->t0, span->t1, to.x),
                          .v0 = from.y,
                          .v1 = to.y};
        line.end = chord + 1 < CHORDS ? doll_clamp(line.t1, reached, span->end) : span->end;
        reached = line.end;
        doll_stretch stretch = make_stretch(curve->channel, &line);
        if (!append_stretch(builder, track, &stretch)) {
            return false;
        }
    }
    return true;
}

static bool check_span(doll_builder *builder, const doll_span *span, float earliest) {
    const float *c = span->curve.c;
    const char *name = builder->clips.items[builder->clips.count - 1].name;
    bool sane = doll_is_sane(span->start) && (doll_is_sane(span->end) || span->end == INFINITY) &&
                doll_is_sane(span->t0) && doll_is_sane(span->t1) && doll_is_sane(span->v0) && doll_is_sane(span->v1) &&
                doll_is_sane(c[0]) && doll_is_sane(c[1]) && doll_is_sane(c[2]) && doll_is_sane(c[3]) &&
                (unsigned)span->curve.kind <= DOLL_CURVE_CHORDS;
    if (!sane) {
        return doll_fail(builder->context, DOLL_ERROR_FORMAT, "animation \"%s\" has a key or curve beyond 1e9", name);
    }
    return span->start >= earliest || !(span->start < span->end) ||
           doll_fail(builder->context, DOLL_ERROR_FORMAT, "animation \"%s\" has keys out of time order", name);
}

static bool append_spans(doll_builder *builder, doll_track *track, int channel, const doll_span *spans, int count) {
    float earliest = -INFINITY;
    for (const doll_span *span = spans; span < spans + count; span++) {
        if (!check_span(builder, span, earliest) || !doll_time_set_add(builder, &builder->key_times, span->start)) {
            return false;
        }
        earliest = span->start < span->end ? span->end : earliest;
        doll_stretch stretch = make_stretch(channel, span);
        bool doubles_back = stretch.kind == DOLL_BANK_CHORDS && !chords_advance(span, stretch.record);
        if (!(doubles_back ? append_chords(builder, track, span, &stretch)
                           : append_stretch(builder, track, &stretch))) {
            return false;
        }
    }
    return true;
}

// Ends a channel's earlier tracks at `time`. Returns the latest of them that keeps anything, or -1.
static int cut_tracks(doll_builder *builder, int latest, float time) {
    for (; latest >= 0; latest = builder->tracks.items[latest].earlier) {
        doll_track *track = &builder->tracks.items[latest];
        doll_stretch *stretches = builder->stretches.items + track->first;
        while (track->count > 0 && stretches[track->count - 1].start >= time) {
            track->count--;
        }
        if (track->count > 0) {
            doll_stretch *last = &stretches[track->count - 1];
            last->end = last->end < time ? last->end : time;
            break;
        }
    }
    return latest;
}

void doll_builder_track(doll_builder *builder, int channel, const doll_span *spans, int count) {
    if (!doll_builder_ok(builder) || count <= 0 ||
        !doll_builder_check_index(builder, "animation", builder->clips.count - 1, builder->clips.count)) {
        return;
    }
    bool is_morph = channel <= DOLL_TOP_CHANNEL && channel > DOLL_TOP_CHANNEL - builder->morphs.count;
    builder->key_count += (size_t)count;
    doll_track track = {.first = builder->stretches.count, .earlier = -1};
    if ((!is_morph && !doll_builder_check_index(builder, "channel", channel, builder->channels.count)) ||
        !doll_builder_check_limit(builder, "keys", builder->key_count, builder->context->limits.keys) ||
        !append_spans(builder, &track, channel, spans, count) || track.count == 0) {
        return;
    }
    // A morph belongs to one key, so it never has an earlier track.
    if (!is_morph) {
        int *latest = &builder->channels.items[channel].track;
        track.earlier = cut_tracks(builder, *latest - 1, builder->stretches.items[track.first].start);
        *latest = builder->tracks.count + 1;
    }
    (void)DOLL_BUILD_PUSH(builder, tracks, track);
}
