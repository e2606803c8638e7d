// Timelines that change the values of constraints.
#include "import/spine/keys.h"

// Stands for the physics timelines that have the empty string as their name.
#define ALL_PHYSICS (-1)

static int channel_of(doll_spine *spine, int constraint) {
    return doll_builder_constraint_channel(spine->builder, constraint);
}

static void read_ik(doll_spine *spine, int constraint, const doll_node *timeline) {
    if (!doll_spine_read_keys(spine, timeline)) {
        return;
    }
    doll_spine_read_column(spine, DOLL_IK_MIX, "mix", 1);
    doll_spine_read_column(spine, DOLL_IK_SOFTNESS, "softness", 0);
    for (int i = 0; i < spine->keys.count; i++) {
        doll_spine_key *key = &spine->keys.items[i];
        key->values[DOLL_IK_BEND] = doll_spine_bool(spine, key->node, "bendPositive", true) ? 1 : -1;
        key->values[DOLL_IK_COMPRESS] = doll_spine_bool(spine, key->node, "compress", false);
        key->values[DOLL_IK_STRETCH] = doll_spine_bool(spine, key->node, "stretch", false);
    }
    int channel = channel_of(spine, constraint);
    doll_spine_tracks(spine, DOLL_IK_MIX, 2, channel);
    for (int flag = DOLL_IK_BEND; flag <= DOLL_IK_STRETCH; flag++) {
        doll_spine_steps(spine, flag, channel + flag);
    }
}

// The mixes of rotation, x and y, with which the keys of both transform and path constraints begin.
static void read_first_mixes(doll_spine *spine) {
    bool is_38 = spine->version == DOLL_SPINE_38;
    doll_spine_read_column(spine, DOLL_PROPERTY_ROTATE, is_38 ? "rotateMix" : "mixRotate", 1);
    doll_spine_read_column(spine, DOLL_PROPERTY_X, is_38 ? "translateMix" : "mixX", 1);
    doll_spine_read_paired_column(spine, DOLL_PROPERTY_Y, "mixY");
}

static void read_transform(doll_spine *spine, int constraint, const doll_node *timeline) {
    if (!doll_spine_read_keys(spine, timeline)) {
        return;
    }
    bool is_38 = spine->version == DOLL_SPINE_38;
    read_first_mixes(spine);
    doll_spine_read_column(spine, DOLL_PROPERTY_SCALE_X, is_38 ? "scaleMix" : "mixScaleX", 1);
    if (spine->version >= DOLL_SPINE_43) {
        doll_spine_read_column(spine, DOLL_PROPERTY_SCALE_Y, "mixScaleY", 1);
    } else {
        doll_spine_read_paired_column(spine, DOLL_PROPERTY_SCALE_Y, "mixScaleY");
    }
    doll_spine_read_column(spine, DOLL_PROPERTY_SHEAR_Y, is_38 ? "shearMix" : "mixShearY", 1);
    doll_spine_tracks(spine, 0, DOLL_PROPERTIES, channel_of(spine, constraint));
}

static void read_single(doll_spine *spine, const doll_node *timeline, const char *member, float fallback, int channel) {
    if (doll_spine_read_keys(spine, timeline)) {
        doll_spine_read_column(spine, 0, member, fallback);
        doll_spine_tracks(spine, 0, 1, channel);
    }
}

static void read_path(doll_spine *spine, int constraint, const doll_node *node) {
    const doll_node *timelines = doll_spine_object(spine, node);
    bool is_38 = spine->version == DOLL_SPINE_38;
    int channel = channel_of(spine, constraint);
    read_single(spine, doll_member(timelines, "position"), is_38 ? "position" : "value", 0,
                channel + DOLL_PATH_POSITION);
    read_single(spine, doll_member(timelines, "spacing"), is_38 ? "spacing" : "value", 0, channel + DOLL_PATH_SPACING);
    if (doll_spine_read_keys(spine, doll_member(timelines, "mix"))) {
        read_first_mixes(spine);
        doll_spine_tracks(spine, 0, 3, channel + DOLL_PATH_MIX_ROTATE);
    }
}

static void read_physics_value(doll_spine *spine, int constraint, int value) {
    doll_spine_read_column(spine, 0, "value", value == DOLL_PHYSICS_MIX && spine->version >= DOLL_SPINE_43 ? 1 : 0);
    if (constraint != ALL_PHYSICS) {
        doll_spine_tracks(spine, 0, 1, channel_of(spine, constraint) + value);
        return;
    }
    for (int i = 0; i < spine->constraints.count && doll_spine_ok(spine); i++) {
        if (spine->constraints.items[i].global_channels >> value & 1U) {
            doll_spine_tracks(spine, 0, 1, channel_of(spine, i) + value);
        }
    }
}

static void read_physics(doll_spine *spine, int constraint, const doll_node *node) {
    static const char *const values[] = {"inertia", "strength", "damping", "mass", "wind", "gravity", "mix"};
    const doll_node *timelines = doll_spine_object(spine, node);
    for (int value = 0; value < DOLL_COUNT(values); value++) {
        if (doll_spine_read_keys(spine, doll_member(timelines, values[value]))) {
            read_physics_value(spine, constraint, value);
        }
    }
    if (doll_spine_read_keys(spine, doll_member(timelines, "reset"))) {
        doll_cue cue = {.kind = DOLL_CUE_PHYSICS_RESET, .name = "", .int_value = constraint};
        for (int i = 0; i < spine->keys.count; i++) {
            cue.time = spine->keys.items[i].time;
            doll_builder_cue(spine->builder, &cue);
        }
    }
}

static void read_slider(doll_spine *spine, int constraint, const doll_node *node) {
    const doll_node *timelines = doll_spine_object(spine, node);
    int channel = channel_of(spine, constraint);
    read_single(spine, doll_member(timelines, "time"), "value", 1, channel + DOLL_SLIDER_TIME);
    read_single(spine, doll_member(timelines, "mix"), "value", 1, channel + DOLL_SLIDER_MIX);
}

void doll_spine_read_constraint_timelines(doll_spine *spine, const doll_node *animation) {
    static void (*const readers[])(doll_spine *, int, const doll_node *) = {read_ik, read_transform, read_path,
                                                                            read_physics, read_slider};
    for (int group = 0; group < DOLL_SPINE_GROUPS; group++) {
        const char *key = doll_spine_group_key((doll_spine_group)group);
        const doll_node *members = doll_spine_object(spine, doll_member(animation, key));
        DOLL_EACH(member, members) {
            int constraint = ALL_PHYSICS;
            if (group != DOLL_SPINE_PHYSICS || member->key[0]) {
                constraint = doll_spine_find(spine, &spine->constraint_names[group], "constraint", member, member->key);
            }
            if (doll_spine_ok(spine)) {
                readers[group](spine, constraint, member);
            }
        }
    }
}
