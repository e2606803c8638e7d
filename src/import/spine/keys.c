#include "import/spine/keys.h"

static void read_curve(doll_spine *spine, const doll_node *curve, doll_spine_key *key) {
    static const char *const words[] = {"linear", "stepped", NULL};
    if (curve->kind == DOLL_NODE_STRING) {
        key->curve.kind = doll_spine_word(spine, curve, words, 0) ? DOLL_CURVE_HOLD : DOLL_CURVE_LINEAR;
        return;
    }
    key->curve.kind = DOLL_CURVE_CHORDS;
    if (spine->version > DOLL_SPINE_38) {
        key->handles = doll_spine_array(spine, curve);
    } else if (curve->kind == DOLL_NODE_ARRAY && curve->count == 4) {
        doll_spine_floats(spine, curve, key->curve.c);
    } else {
        key->curve.c[0] = doll_as_float(spine->context, curve, 0);
        key->curve.c[1] = doll_spine_float(spine, key->node, "c2", 0);
        key->curve.c[2] = doll_spine_float(spine, key->node, "c3", 1);
        key->curve.c[3] = doll_spine_float(spine, key->node, "c4", 1);
    }
}

bool doll_spine_read_keys(doll_spine *spine, const doll_node *timeline) {
    int count = doll_spine_count(doll_spine_list(spine, timeline));
    spine->keys.count = 0;
    if (count == 0 || !doll_spine_ok(spine) || !DOLL_SPINE_RESERVE(spine, keys, count) ||
        !DOLL_SPINE_RESERVE(spine, spans, count)) {
        return false;
    }
    float latest = -INFINITY;
    for (int i = 0; i < count; i++) {
        const doll_node *node = &timeline->children[i];
        doll_spine_key *key = &spine->keys.items[i];
        *key = (doll_spine_key){.node = node, .time = doll_spine_float(spine, node, "time", 0)};
        if (key->time < latest) {
            return doll_fail_at(spine->context, node, "this key is earlier than the one before it");
        }
        latest = key->time;
        const doll_node *curve = doll_member(node, "curve");
        if (curve) {
            read_curve(spine, curve, key);
        }
    }
    spine->keys.count = count;
    spine->duration = latest > spine->duration ? latest : spine->duration;
    return doll_spine_ok(spine);
}

void doll_spine_read_column(doll_spine *spine, int column, const char *member, float fallback) {
    for (int i = 0; i < spine->keys.count; i++) {
        doll_spine_key *key = &spine->keys.items[i];
        key->values[column] = doll_spine_float(spine, key->node, member, fallback);
    }
}

void doll_spine_read_paired_column(doll_spine *spine, int column, const char *member) {
    for (int i = 0; i < spine->keys.count; i++) {
        doll_spine_key *key = &spine->keys.items[i];
        key->values[column] = doll_spine_float(spine, key->node, member, key->values[column - 1]);
    }
}

void doll_spine_read_color_columns(doll_spine *spine, int column, int count, const char *member) {
    for (int i = 0; i < spine->keys.count; i++) {
        doll_spine_key *key = &spine->keys.items[i];
        doll_color color = doll_spine_color(spine, doll_spine_required(spine, key->node, member));
        float channels[] = {color.r, color.g, color.b, color.a};
        for (int channel = 0; channel < count && channel < DOLL_COUNT(channels); channel++) {
            key->values[column + channel] = channels[channel];
        }
    }
}

static float fraction_of_span(const doll_spine_key *key, float time) {
    double length = (double)key[1].time - key->time;
    double fraction = length > 0 ? ((double)time - key->time) / length : 0;
    return doll_is_sane(fraction) ? (float)fraction : 0;
}

doll_curve doll_spine_curve(doll_spine *spine, const doll_spine_key *key, int column, const doll_spine_target *target,
                            float v0, float v1) {
    doll_curve curve = key->curve;
    if (curve.kind != DOLL_CURVE_CHORDS) {
        return curve;
    }
    if (!key->handles) {
        curve.c[1] = doll_lerp(v0, v1, curve.c[1]);
        curve.c[3] = doll_lerp(v0, v1, curve.c[3]);
        return curve;
    }
    int first = 4 * column;
    if (key->handles->count < first + 4) {
        doll_fail_at(spine->context, key->handles, "expected four numbers for each value of the key, and found %d",
                     key->handles->count);
        return curve;
    }
    const doll_node *handles = key->handles->children + first;
    for (int i = 0; i < 4; i += 2) {
        curve.c[i] = fraction_of_span(key, doll_as_float(spine->context, &handles[i], 0));
        curve.c[i + 1] = target->offset + target->factor * doll_as_float(spine->context, &handles[i + 1], 0);
    }
    return curve;
}

doll_span doll_spine_held_span(const doll_spine *spine, int index, float value) {
    float time = spine->keys.items[index].time;
    float end = index + 1 < spine->keys.count ? spine->keys.items[index + 1].time : INFINITY;
    return (doll_span){time, end, time, time, value, value, {.kind = DOLL_CURVE_HOLD}};
}

void doll_spine_track(doll_spine *spine, int column, const doll_spine_target *target) {
    for (int i = 0; i < spine->keys.count; i++) {
        const doll_spine_key *key = &spine->keys.items[i];
        doll_span span = doll_spine_held_span(spine, i, target->offset + target->factor * key->values[column]);
        if (i + 1 < spine->keys.count && key->curve.kind != DOLL_CURVE_HOLD) {
            float next = key[1].values[column];
            span.t1 = span.end;
            span.v1 = target->short_way ? span.v0 + doll_wrap_angle(next - key->values[column])
                                        : target->offset + target->factor * next;
            span.curve = doll_spine_curve(spine, key, column, target, span.v0, span.v1);
        }
        spine->spans.items[i] = span;
    }
    doll_builder_track(spine->builder, target->channel, spine->spans.items, spine->keys.count);
}

void doll_spine_tracks(doll_spine *spine, int column, int count, int channel) {
    for (int i = 0; i < count; i++) {
        doll_spine_track(spine, column + i, &(doll_spine_target){.channel = channel + i, .factor = 1});
    }
}

void doll_spine_steps(doll_spine *spine, int column, int channel) {
    for (int i = 0; i < spine->keys.count; i++) {
        spine->spans.items[i] = doll_spine_held_span(spine, i, spine->keys.items[i].values[column]);
    }
    doll_builder_track(spine->builder, channel, spine->spans.items, spine->keys.count);
}
