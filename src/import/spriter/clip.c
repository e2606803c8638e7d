// Turns an animation into a clip: spans of values for what each mainline key lists, and holds for the rest.
#include "import/spriter/entity.h"

// A stretch of time in which a timeline goes from one key to another, or holds one.
typedef struct piece {
    float start, end;
    const spriter_key *from, *to; // `to` is NULL while `from` is held
    float t0, t1;
    bool arrived; // `to` has been reached and is held
} piece;

typedef struct clip_writer {
    spriter_entity *entity;
    const spriter_animation *animation;
    piece *pieces; // of the timeline being written: at most three a stage
    int piece_count;
    doll_span *spans; // of the channel being written
    int span_count;
} clip_writer;

// Before the first key, that key is in force.
static float stage_start(const spriter_animation *animation, int stage) {
    if (stage == animation->stage_count)
        return INFINITY;
    return stage == 0 ? 0 : spriter_seconds(animation->stages[stage].start);
}

// The time at which the stage's bent time reaches `time`.
static float unbend(const spriter_stage *stage, double time) {
    if (stage->curve.kind == DOLL_CURVE_LINEAR || time <= stage->start || time >= stage->end)
        return spriter_seconds(time);
    if (stage->curve.kind == DOLL_CURVE_HOLD)
        return INFINITY;
    double length = stage->end - stage->start;
    float low = 0;
    float high = 1;
    for (int i = 0; i < 24; i++) {
        float middle = (low + high) / 2;
        if (doll_curve_value(&stage->curve, middle) < (time - stage->start) / length)
            low = middle;
        else
            high = middle;
    }
    return spriter_seconds(stage->start + high * length);
}

static void add_piece(clip_writer *writer, piece next, float start, float end) {
    if (start >= end)
        return;
    piece *last = writer->piece_count ? &writer->pieces[writer->piece_count - 1] : NULL;
    if (last && last->end == start && last->from == next.from && last->to == next.to && last->t0 == next.t0 &&
        last->arrived == next.arrived) {
        last->end = end;
        return;
    }
    next.start = start;
    next.end = end;
    writer->pieces[writer->piece_count++] = next;
}

// Only a curve may carry values beyond their keys. Where a stage starts before its key or outlasts the next one, the
// nearer key is held.
static void add_pieces(clip_writer *writer, const spriter_timeline *timeline, const spriter_ref *ref) {
    const spriter_animation *animation = writer->animation;
    const spriter_stage *stage = &animation->stages[ref->stage];
    float start = stage_start(animation, ref->stage);
    float end = stage_start(animation, ref->stage + 1);
    bool wraps = ref->key == timeline->key_count - 1;
    const spriter_key *from = &timeline->keys[ref->key];
    const spriter_key *to = wraps ? timeline->keys : from + 1;
    double t0 = from->time;
    double t1 = to->time + (wraps ? animation->length : 0);
    if (from == to || (wraps && !animation->looping) || t1 <= t0 || from->curve.kind == DOLL_CURVE_HOLD) {
        add_piece(writer, (piece){.from = from}, start, end);
        return;
    }
    if (wraps && stage->start < to->time && stage->start < t0) {
        // Before the timeline's first key, the last one is still on its way there from the pass before.
        t0 -= animation->length;
        t1 -= animation->length;
    }
    float leaves = doll_clamp(unbend(stage, t0), start, end);
    float arrives = t1 < stage->end ? doll_clamp(unbend(stage, t1), leaves, end) : end;
    piece tween = {.from = from, .to = to, .t0 = spriter_seconds(t0), .t1 = spriter_seconds(t1)};
    add_piece(writer, (piece){.from = from}, start, leaves);
    add_piece(writer, tween, leaves, arrives);
    tween.arrived = true;
    add_piece(writer, tween, arrives, end);
}

static void hold(clip_writer *writer, float start, float end, float value) {
    doll_span *last = &writer->spans[writer->span_count ? writer->span_count - 1 : 0];
    if (writer->span_count && last->end == start && last->curve.kind == DOLL_CURVE_HOLD && last->v0 == value)
        last->end = end;
    else if (start < end)
        writer->spans[writer->span_count++] = (doll_span){.start = start,
                                                          .end = end,
                                                          .t0 = start,
                                                          .t1 = start,
                                                          .v0 = value,
                                                          .v1 = value,
                                                          .curve.kind = DOLL_CURVE_HOLD};
}

static void end_track(clip_writer *writer, int channel) {
    doll_builder_track(writer->entity->builder, channel, writer->spans, writer->span_count);
    writer->span_count = 0;
}

// Not the shortest arc: the first key's spin says which way to turn.
static float spun(const spriter_key *from, float angle) {
    float start = from->values[SPRITER_ANGLE];
    if (from->spin > 0)
        return angle < start ? angle + 360 : angle;
    if (from->spin < 0)
        return angle > start ? angle - 360 : angle;
    return start;
}

static void write_value(clip_writer *writer, int value, int channel) {
    for (int i = 0; i < writer->piece_count; i++) {
        const piece *next = &writer->pieces[i];
        float v0 = next->from->values[value];
        float v1 = next->to ? next->to->values[value] : v0;
        if (value == SPRITER_ANGLE)
            v1 = spun(next->from, v1);
        if (v0 == v1 || next->arrived)
            hold(writer, next->start, next->end, v1);
        else
            writer->spans[writer->span_count++] =
                (doll_span){next->start, next->end, next->t0, next->t1, v0, v1, next->from->curve};
    }
    end_track(writer, channel);
}

static void write_parent(clip_writer *writer, const spriter_timeline *timeline) {
    const spriter_animation *animation = writer->animation;
    for (const spriter_ref *ref = timeline->first_ref; ref; ref = ref->next) {
        int parent = ref->parent < 0 ? -1 : animation->timelines[ref->parent].part;
        hold(writer, stage_start(animation, ref->stage), stage_start(animation, ref->stage + 1), (float)parent);
    }
    end_track(writer, timeline->part * DOLL_BONE_CHANNELS + DOLL_BONE_PARENT);
}

// Keys the whole clip with whether a part is there and what it shows. `timeline` is NULL if the animation lacks it.
static void write_presence(clip_writer *writer, int part, const spriter_timeline *timeline) {
    int slot = writer->entity->parts.items[part].slot;
    for (int entries = 0; entries < (slot < 0 ? 1 : 2); entries++) {
        float absent = entries ? -1 : 0;
        float time = 0;
        for (const spriter_ref *ref = timeline ? timeline->first_ref : NULL; ref; ref = ref->next) {
            float start = stage_start(writer->animation, ref->stage);
            int entry = ref->drawn ? timeline->keys[ref->key].entry : -1;
            if (time < start)
                hold(writer, time, start, absent);
            time = stage_start(writer->animation, ref->stage + 1);
            hold(writer, start, time, entries ? (float)entry : 1);
        }
        if (time < INFINITY)
            hold(writer, time, INFINITY, absent);
        end_track(writer, entries ? doll_builder_entry_channel(writer->entity->builder, slot)
                                  : part * DOLL_BONE_CHANNELS + DOLL_BONE_PRESENT);
    }
}

static void write_timeline(clip_writer *writer, const spriter_timeline *timeline) {
    static const int channels[] = {
        [SPRITER_X] = DOLL_BONE_X,
        [SPRITER_Y] = DOLL_BONE_Y,
        [SPRITER_ANGLE] = DOLL_BONE_ROTATION,
        [SPRITER_SCALE_X] = DOLL_BONE_SCALE_X,
        [SPRITER_SCALE_Y] = DOLL_BONE_SCALE_Y,
        [SPRITER_ALPHA] = DOLL_BONE_ALPHA,
    };
    spriter_part *part = &writer->entity->parts.items[timeline->part];
    part->user = writer->animation;
    writer->piece_count = 0;
    for (const spriter_ref *ref = timeline->first_ref; ref; ref = ref->next)
        add_pieces(writer, timeline, ref);
    for (int value = 0; value < DOLL_COUNT(channels); value++)
        write_value(writer, value, timeline->part * DOLL_BONE_CHANNELS + channels[value]);
    if (timeline->kind == SPRITER_ENTITY)
        write_value(writer, SPRITER_PROGRESS, doll_builder_time_channel(writer->entity->builder, part->slot));
    write_parent(writer, timeline);
    write_presence(writer, timeline->part, timeline);
}

// What the setup pose has and the animation lacks must be switched off; everything else is off already.
static void write_absences(clip_writer *writer) {
    const spriter_animation *setup = writer->entity->setup;
    for (int i = 0; i < setup->stages[0].ref_count && spriter_ok(writer->entity->reader); i++) {
        int part = setup->timelines[setup->stages[0].refs[i].timeline].part;
        if (writer->entity->parts.items[part].user != writer->animation)
            write_presence(writer, part, NULL);
    }
}

int doll_spriter_add_stage(spriter_entity *entity, const spriter_animation *animation, const spriter_stage *stage) {
    int *bones = doll_spriter_allocate(entity->reader, stage->ref_count, sizeof *bones);
    int *parents = doll_spriter_allocate(entity->reader, stage->ref_count, sizeof *parents);
    uint16_t *slots = doll_spriter_allocate(entity->reader, stage->ref_count, sizeof *slots);
    if (!bones || !parents || !slots)
        return -1;
    int slot_count = 0;
    for (int i = 0; i < stage->ref_count; i++) {
        const spriter_ref *ref = &stage->refs[i];
        bones[i] = animation->timelines[ref->timeline].part;
        parents[i] = ref->parent < 0 ? -1 : animation->timelines[ref->parent].part;
        if (ref->drawn)
            slots[slot_count++] = (uint16_t)entity->parts.items[bones[i]].slot;
    }
    doll_builder_hierarchy(entity->builder, bones, parents, stage->ref_count);
    return doll_builder_order(entity->builder, slots, slot_count);
}

static void write_bend(clip_writer *writer, int index) {
    const spriter_stage *stage = &writer->animation->stages[index];
    doll_bend bend = {spriter_seconds(stage->start), spriter_seconds(stage->end), stage->curve};
    if (bend.start < bend.end && bend.curve.kind != DOLL_CURVE_LINEAR) {
        doll_builder_bend(writer->entity->builder, &bend);
    } else if (stage->start == writer->animation->length && index > 0 && stage[-1].curve.kind != DOLL_CURVE_LINEAR) {
        // A bend that ends with the clip would still hold there, over a key at the very end.
        doll_builder_bend(writer->entity->builder,
                          &(doll_bend){bend.start, 2 * bend.start + 1, {.kind = DOLL_CURVE_HOLD}});
    }
}

static void write_stages(clip_writer *writer) {
    const spriter_animation *animation = writer->animation;
    doll_builder *builder = writer->entity->builder;
    for (int i = 0; i < animation->stage_count && spriter_ok(writer->entity->reader); i++) {
        const spriter_stage *stage = &animation->stages[i];
        int order = doll_spriter_add_stage(writer->entity, animation, stage);
        hold(writer, stage_start(animation, i), stage_start(animation, i + 1), (float)order);
        write_bend(writer, i);
    }
    end_track(writer, doll_builder_order_channel(builder));
}

void doll_spriter_add_clip(spriter_entity *entity, const spriter_animation *animation) {
    clip_writer writer = {
        .entity = entity,
        .animation = animation,
        .pieces = doll_spriter_allocate(entity->reader, animation->stage_count, 3 * sizeof(piece)),
        .spans = doll_spriter_allocate(entity->reader, animation->stage_count, 3 * sizeof(doll_span)),
    };
    if (!writer.pieces || !writer.spans)
        return;
    doll_builder_begin_clip(entity->builder, animation->name);
    write_stages(&writer);
    for (int i = 0; i < animation->timeline_count && spriter_ok(entity->reader); i++) {
        if (animation->timelines[i].part >= 0)
            write_timeline(&writer, &animation->timelines[i]);
    }
    write_absences(&writer);
    doll_spriter_add_meta(entity, animation);
    doll_builder_end_clip(entity->builder, spriter_seconds(animation->length), animation->looping);
}
