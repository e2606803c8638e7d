// Transform constraints that send any property of a source to any property of the bones.
#ifndef DOLL_POSE_KERNELS_MAPPING_H
#define DOLL_POSE_KERNELS_MAPPING_H

#include "pose/kernels/properties.h"

// The bone must be fresh, or for a local value recovered.
static wide read_property(const solver *s, int bone, doll_property property, bool local, const float *offsets) {
    if (local) {
        return w_add(local_of(s, bone)[channel_of(property)], w_set(offsets[property]));
    }
    wide_matrix axes = axes_of(&s->world[bone]);
    if (property == DOLL_PROPERTY_ROTATE) {
        wide angle = w_add(v_angle(axes.x), handed_angle(axes, offsets[property]));
        return w_select(w_negative(angle), w_add(angle, w_set(360)), angle);
    }
    if (property == DOLL_PROPERTY_SHEAR_Y) {
        return w_add(angle_between_axes(axes), w_set(offsets[property] - 90));
    }
    return read_measure(&s->world[bone], property, offsets);
}

static void ready_source(const solver *s, int bone, bool local, unsigned lanes) {
    if (local) {
        working_pose(s, bone, lanes);
    } else {
        refresh(s, bone, lanes);
    }
}

typedef struct mapping_inputs {
    wide values[DOLL_PROPERTIES]; // of the source, where some mapping in use reads them
    const wide *mixes;
    unsigned lanes[DOLL_PROPERTIES]; // that mix each destination
} mapping_inputs;

WIDE_INLINE wide mapped_value(const doll_constraint *c, const doll_mapping *m, const mapping_inputs *in) {
    wide value = w_mul_add(w_sub(in->values[m->from], w_set(m->from_offset)), w_set(m->scale), w_set(m->to_offset));
    if (!c->transform.clamp) {
        return value;
    }
    bool rising = m->to_offset < m->max;
    return w_clamp(value, w_set(rising ? m->to_offset : m->max), w_set(rising ? m->max : m->to_offset));
}

static void map_locally(const solver *s, const doll_constraint *c, int bone, unsigned acting,
                        const mapping_inputs *in) {
    wide *local = local_of(s, bone);
    for (int i = 0; i < c->transform.mapping_count; i++) {
        const doll_mapping *m = &c->transform.mappings[i];
        if (in->lanes[m->to]) {
            wide *value = &local[channel_of(m->to)];
            set_where(value, m_from_bits(in->lanes[m->to]),
                      mix_local(m->to, *value, mapped_value(c, m, in), in->mixes[m->to], c->transform.additive));
        }
    }
    finish_editing(s, bone, acting);
}

static void map_in_world(const solver *s, const doll_constraint *c, int bone, unsigned acting,
                         const mapping_inputs *in) {
    wide_frame frame = frame_of(&s->world[bone]);
    for (int i = 0; i < c->transform.mapping_count; i++) {
        const doll_mapping *m = &c->transform.mappings[i];
        if (!in->lanes[m->to]) {
            continue;
        }
        wide_mask mask = m_from_bits(in->lanes[m->to]);
        wide goal = mapped_value(c, m, in);
        if (m->to != DOLL_PROPERTY_SHEAR_Y) {
            mix_frame(&frame, m->to, mask, goal, in->mixes[m->to], c->transform.additive);
            continue;
        }
        if (!c->transform.additive) {
            goal = w_fold(w_sub(w_add(goal, w_set(90)), angle_between_axes(frame.axes)));
        }
        shear_frame(&frame, mask, w_mul(goal, in->mixes[m->to]));
    }
    place(s, bone, acting, frame.axes, frame.origin);
}

static void read_source(const solver *s, const doll_constraint *c, mapping_inputs *in) {
    unsigned done = 0;
    for (int i = 0; i < c->transform.mapping_count; i++) {
        const doll_mapping *m = &c->transform.mappings[i];
        if (in->lanes[m->to] && !(done >> m->from & 1U)) {
            done |= 1U << m->from;
            in->values[m->from] = read_property(s, c->target, m->from, c->transform.local_source, c->transform.offsets);
        }
    }
}

static void solve_mapping(const solver *s, const doll_constraint *c, unsigned on) {
    mapping_inputs in;
    in.mixes = s->channels + c->channel;
    unsigned acting = find_mixing_lanes(in.mixes, on, in.lanes);
    if (!acting) {
        return;
    }
    ready_source(s, c->target, c->transform.local_source, acting);
    read_source(s, c, &in);
    if (!c->transform.local_target) {
        begin_placing(s, c, acting, acting);
        for (int i = 0; i < c->bone_count; i++) {
            map_in_world(s, c, c->bones[i], acting, &in);
        }
        return;
    }
    for (int i = 0; i < c->bone_count; i++) {
        working_pose(s, c->bones[i], acting);
    }
    release_bones(s, c, acting, acting);
    for (int i = 0; i < c->bone_count; i++) {
        map_locally(s, c, c->bones[i], acting, &in);
    }
}

#endif
