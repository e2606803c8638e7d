// Transform constraints with fixed rows: each property of the target goes to the same property of the bones.
#ifndef DOLL_POSE_KERNELS_TRANSFORM_H
#define DOLL_POSE_KERNELS_TRANSFORM_H

#include "pose/kernels/properties.h"

typedef struct transform_rows {
    wide goals[DOLL_PROPERTIES]; // only where some lane mixes them
    wide_vec heading;            // of the target
    wide_turn offset;            // from that
    wide shear_offset;
    const wide *mixes;
    unsigned lanes[DOLL_PROPERTIES];
    bool additive;
} transform_rows;

WIDE_INLINE void read_world_goals(const wide_affine *target, const float *offsets, transform_rows *rows) {
    wide_matrix axes = axes_of(target);
    rows->heading = axes.x;
    rows->offset = handed_turn(axes, rows->lanes[DOLL_PROPERTY_ROTATE] ? offsets[DOLL_PROPERTY_ROTATE] : 0);
    WIDE_UNROLL
    for (int i = DOLL_PROPERTY_X; i <= DOLL_PROPERTY_SCALE_Y; i++) {
        if (rows->lanes[i]) {
            rows->goals[i] = read_measure(target, (doll_property)i, offsets);
        }
    }
    if (rows->lanes[DOLL_PROPERTY_SHEAR_Y]) {
        rows->goals[DOLL_PROPERTY_SHEAR_Y] = angle_between_axes(axes);
        rows->shear_offset = handed_angle(axes, offsets[DOLL_PROPERTY_SHEAR_Y]);
    }
}

static void mix_world_rows(const solver *s, int bone, unsigned acting, const transform_rows *rows) {
    wide_frame frame = frame_of(&s->world[bone]);
    unsigned turning = rows->lanes[DOLL_PROPERTY_ROTATE];
    if (turning && rows->additive) {
        mix_frame(&frame, DOLL_PROPERTY_ROTATE, m_from_bits(turning),
                  w_add(v_angle(rows->heading), rows->offset.degrees), rows->mixes[DOLL_PROPERTY_ROTATE], true);
    } else if (turning) {
        head_frame(&frame, frame.axes.x, turning, rows->heading, &rows->offset, rows->mixes[DOLL_PROPERTY_ROTATE]);
    }
    WIDE_UNROLL
    for (int i = DOLL_PROPERTY_X; i < DOLL_PROPERTY_SHEAR_Y; i++) {
        if (rows->lanes[i]) {
            mix_frame(&frame, (doll_property)i, m_from_bits(rows->lanes[i]), rows->goals[i], rows->mixes[i],
                      rows->additive);
        }
    }
    if (rows->lanes[DOLL_PROPERTY_SHEAR_Y]) {
        wide goal = rows->goals[DOLL_PROPERTY_SHEAR_Y];
        wide change =
            rows->additive ? w_sub(w_fold(goal), w_set(90)) : w_fold(w_sub(goal, angle_between_axes(frame.axes)));
        shear_frame(&frame, m_from_bits(rows->lanes[DOLL_PROPERTY_SHEAR_Y]),
                    w_mul(w_add(change, rows->shear_offset), rows->mixes[DOLL_PROPERTY_SHEAR_Y]));
    }
    place(s, bone, acting, frame.axes, frame.origin);
}

static void transform_in_world(const solver *s, const doll_constraint *c, unsigned on, transform_rows *rows) {
    find_mixing_lanes(rows->mixes, on, rows->lanes);
    unsigned acting = 0;
    for (int i = 0; i < DOLL_PROPERTIES; i++) {
        if (i == DOLL_PROPERTY_SHEAR_Y || (s->rules->positive_mixes_only && is_scale((doll_property)i))) {
            rows->lanes[i] = lanes_where(on, w_positive(rows->mixes[i]));
        }
        acting |= rows->lanes[i];
    }
    unsigned involved = involved_lanes(s, on, acting);
    const wide_affine *target = refresh(s, c->target, involved);
    begin_placing(s, c, involved, acting);
    if (acting) {
        read_world_goals(target, c->transform.offsets, rows);
        for (int i = 0; i < c->bone_count; i++) {
            mix_world_rows(s, c->bones[i], acting, rows);
        }
    }
}

static void mix_local_rows(const solver *s, wide *local, const transform_rows *rows) {
    WIDE_UNROLL
    for (int i = 0; i < DOLL_PROPERTIES; i++) {
        if (!rows->lanes[i]) {
            continue;
        }
        doll_property property = (doll_property)i;
        wide *value = &local[channel_of(property)];
        wide mixed = mix_local(property, *value, rows->goals[i], rows->mixes[i], rows->additive);
        bool is_angle = property == DOLL_PROPERTY_ROTATE || property == DOLL_PROPERTY_SHEAR_Y;
        if (!rows->additive && is_scale(property)) {
            mixed = w_ratio(mixed, *value); // odd, but what the editor showed
        } else if (!rows->additive && is_angle && s->rules->local_angles_wrap) {
            mixed = w_mul_add(w_wrap(w_sub(rows->goals[i], *value)), rows->mixes[i], *value);
        }
        set_where(value, m_from_bits(rows->lanes[i]), mixed);
    }
}

static void transform_locally(const solver *s, const doll_constraint *c, unsigned on, transform_rows *rows) {
    unsigned acting = find_mixing_lanes(rows->mixes, on, rows->lanes);
    acting = s->rules->idle_rebuilds_own ? on : acting;
    unsigned involved = involved_lanes(s, on, acting);
    refresh(s, c->target, involved);
    for (int i = 0; i < c->bone_count; i++) {
        refresh(s, parent_of(s, c->bones[i]), involved);
        if (s->rules->local_reads_bones) {
            refresh(s, c->bones[i], involved);
            working_pose(s, c->bones[i], acting);
        }
    }
    const wide *target = working_pose(s, c->target, acting);
    for (int i = 0; i < DOLL_PROPERTIES; i++) {
        rows->goals[i] = w_add(target[channel_of((doll_property)i)], w_set(c->transform.offsets[i]));
    }
    release_bones(s, c, involved, acting);
    for (int i = 0; acting && i < c->bone_count; i++) {
        mix_local_rows(s, working_pose(s, c->bones[i], acting), rows);
        finish_editing(s, c->bones[i], acting);
    }
}

static void solve_transform(const solver *s, const doll_constraint *c, unsigned on) {
    transform_rows rows;
    rows.mixes = s->channels + c->channel;
    rows.additive = c->transform.additive;
    if (c->transform.local_target) {
        transform_locally(s, c, on, &rows);
    } else {
        transform_in_world(s, c, on, &rows);
    }
}

#endif
