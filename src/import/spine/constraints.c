// Constraints of every kind, put into the order in which they act.
#include "import/spine/reader.h"

#include <stdlib.h>

static const char *const group_keys[] = {"ik", "transform", "path", "physics", "slider", NULL};
static const char *const property_words[] = {"rotate", "x", "y", "scaleX", "scaleY", "shearY", NULL};

// One constraint on its way to the builder.
typedef struct draft {
    const doll_node *node;
    doll_constraint constraint;
    float setup[DOLL_CONSTRAINT_CHANNELS];
    unsigned global_channels;
} draft;

const char *doll_spine_group_key(doll_spine_group group) {
    return group_keys[group];
}

static int required_bone(doll_spine *spine, const doll_node *node, const char *key) {
    return doll_spine_refer(spine, &spine->bone_names, "bone", doll_spine_required(spine, node, key));
}

// Reads `key` from 4.3 on, where it replaces `target`.
static const doll_node *target_of(doll_spine *spine, const doll_node *node, const char *key) {
    const doll_node *target = doll_spine_either(node, key, "target");
    return target ? target : doll_spine_required(spine, node, spine->version >= DOLL_SPINE_43 ? key : "target");
}

static void read_bone_list(doll_spine *spine, draft *out) {
    const doll_node *names = doll_spine_array(spine, doll_spine_required(spine, out->node, "bones"));
    out->constraint.bones = doll_spine_refer_all(spine, &spine->bone_names, "bone", names);
    out->constraint.bone_count = doll_spine_count(names);
}

static doll_squash read_squash(doll_spine *spine, const doll_node *node) {
    static const char *const words[] = {"none", "uniform", "volume", NULL};
    bool uniform = doll_spine_bool(spine, node, "uniform", false);
    const doll_node *word = spine->version >= DOLL_SPINE_43 ? doll_member(node, "scaleY") : NULL;
    return (doll_squash)doll_spine_word(spine, word, words, uniform ? DOLL_SQUASH_UNIFORM : DOLL_SQUASH_NONE);
}

static void read_ik(doll_spine *spine, draft *out) {
    const doll_node *node = out->node;
    out->constraint.kind = DOLL_CONSTRAINT_IK;
    read_bone_list(spine, out);
    if (out->constraint.bone_count < 1 || out->constraint.bone_count > 2) {
        doll_fail_at(spine->context, node, "an IK constraint has one bone or two, not %d", out->constraint.bone_count);
    }
    out->constraint.target = required_bone(spine, node, "target");
    out->constraint.ik.squash = read_squash(spine, node);
    out->setup[DOLL_IK_MIX] = doll_spine_float(spine, node, "mix", 1);
    out->setup[DOLL_IK_SOFTNESS] = doll_spine_float(spine, node, "softness", 0);
    out->setup[DOLL_IK_BEND] = doll_spine_bool(spine, node, "bendPositive", true) ? 1 : -1;
    out->setup[DOLL_IK_COMPRESS] = doll_spine_bool(spine, node, "compress", false);
    out->setup[DOLL_IK_STRETCH] = doll_spine_bool(spine, node, "stretch", false);
}

// `destinations` has a bit for each doll_property that the constraint can change. The other mixes are 0.
static void read_transform_mixes(doll_spine *spine, draft *out, unsigned destinations) {
    static const char *const keys[] = {"mixRotate", "mixX", "mixY", "mixScaleX", "mixScaleY", "mixShearY"};
    static const char *const keys_38[] = {"rotateMix", "translateMix", "translateMix",
                                          "scaleMix",  "scaleMix",     "shearMix"};
    for (int i = 0; i < DOLL_PROPERTIES; i++) {
        bool follows_x = i == DOLL_PROPERTY_Y || i == DOLL_PROPERTY_SCALE_Y;
        const char *key = spine->version == DOLL_SPINE_38 ? keys_38[i] : keys[i];
        if (destinations >> i & 1U) {
            out->setup[i] = doll_spine_float(spine, out->node, key, follows_x ? out->setup[i - 1] : 1);
        }
    }
}

static doll_property property_named(doll_spine *spine, const doll_node *member) {
    int property = doll_spine_find_word(member->key, property_words);
    if (property < 0) {
        doll_hint hint = doll_names_hint((const void *)property_words, DOLL_PROPERTIES, sizeof(char *), member->key);
        doll_fail_at(spine->context, member, "unknown property \"%s\"%s", member->key, hint.text);
        return DOLL_PROPERTY_ROTATE;
    }
    return (doll_property)property;
}

// Returns a bit for each destination.
static unsigned read_mappings(doll_spine *spine, draft *out) {
    const doll_node *sources = doll_spine_object(spine, doll_member(out->node, "properties"));
    size_t most = 0;
    DOLL_EACH(from, sources) {
        most += (size_t)doll_spine_count(doll_member(doll_spine_object(spine, from), "to"));
    }
    doll_mapping *mappings = doll_spine_allocate(spine, most, sizeof *mappings);
    if (!mappings) {
        return 0;
    }
    unsigned destinations = 0;
    DOLL_EACH(from, sources) {
        doll_mapping mapping = {.from = property_named(spine, from),
                                .from_offset = doll_spine_float(spine, from, "offset", 0)};
        const doll_node *targets = doll_spine_object(spine, doll_member(from, "to"));
        DOLL_EACH(to, targets) {
            mapping.to = property_named(spine, to);
            mapping.to_offset = doll_spine_float(spine, doll_spine_object(spine, to), "offset", 0);
            mapping.scale = doll_spine_float(spine, to, "scale", 1);
            mapping.max = doll_spine_float(spine, to, "max", 1);
            mappings[out->constraint.transform.mapping_count++] = mapping;
            destinations |= 1U << mapping.to;
        }
    }
    out->constraint.transform.mappings = mappings;
    return destinations;
}

static void read_transform(doll_spine *spine, draft *out) {
    static const char *const offset_keys[] = {"rotation", "x", "y", "scaleX", "scaleY", "shearY"};
    const doll_node *node = out->node;
    doll_constraint *constraint = &out->constraint;
    read_bone_list(spine, out);
    constraint->target = doll_spine_refer(spine, &spine->bone_names, "bone", target_of(spine, node, "source"));
    for (int i = 0; i < DOLL_PROPERTIES; i++) {
        constraint->transform.offsets[i] = doll_spine_float(spine, node, offset_keys[i], 0);
    }
    if (spine->version >= DOLL_SPINE_43) {
        constraint->kind = DOLL_CONSTRAINT_MAPPING;
        constraint->transform.local_source = doll_spine_bool(spine, node, "localSource", false);
        constraint->transform.local_target = doll_spine_bool(spine, node, "localTarget", false);
        constraint->transform.additive = doll_spine_bool(spine, node, "additive", false);
        constraint->transform.clamp = doll_spine_bool(spine, node, "clamp", false);
        read_transform_mixes(spine, out, read_mappings(spine, out));
    } else {
        constraint->kind = DOLL_CONSTRAINT_TRANSFORM;
        constraint->transform.local_source = doll_spine_bool(spine, node, "local", false);
        constraint->transform.local_target = constraint->transform.local_source;
        constraint->transform.additive = doll_spine_bool(spine, node, "relative", false);
        read_transform_mixes(spine, out, ~0U);
    }
}

static void read_path(doll_spine *spine, draft *out) {
    static const char *const positions[] = {"fixed", "percent", NULL};
    static const char *const spacings[] = {"length", "fixed", "percent", "proportional", NULL};
    static const char *const headings[] = {"tangent", "chain", "chainScale", NULL};
    const doll_node *node = out->node;
    doll_constraint *constraint = &out->constraint;
    bool is_38 = spine->version == DOLL_SPINE_38;
    constraint->kind = DOLL_CONSTRAINT_PATH;
    read_bone_list(spine, out);
    constraint->target = doll_spine_refer(spine, &spine->slot_names, "slot", target_of(spine, node, "slot"));
    constraint->path.percent_position = doll_spine_word(spine, doll_member(node, "positionMode"), positions, 1) == 1;
    constraint->path.spacing = (doll_spacing)doll_spine_word(spine, doll_member(node, "spacingMode"), spacings, 0);
    constraint->path.heading = (doll_heading)doll_spine_word(spine, doll_member(node, "rotateMode"), headings, 0);
    constraint->path.rotation = doll_spine_float(spine, node, "rotation", 0);
    out->setup[DOLL_PATH_POSITION] = doll_spine_float(spine, node, "position", 0);
    out->setup[DOLL_PATH_SPACING] = doll_spine_float(spine, node, "spacing", 0);
    out->setup[DOLL_PATH_MIX_ROTATE] = doll_spine_float(spine, node, is_38 ? "rotateMix" : "mixRotate", 1);
    out->setup[DOLL_PATH_MIX_X] = doll_spine_float(spine, node, is_38 ? "translateMix" : "mixX", 1);
    out->setup[DOLL_PATH_MIX_Y] = doll_spine_float(spine, node, "mixY", out->setup[DOLL_PATH_MIX_X]);
}

static void read_physics_channels(doll_spine *spine, draft *out) {
    static const struct {
        const char *key, *global_key;
        float fallback, fallback_43;
    } channels[] = {
        [DOLL_PHYSICS_INERTIA] = {"inertia", "inertiaGlobal", 1, 0.5F},
        [DOLL_PHYSICS_STRENGTH] = {"strength", "strengthGlobal", 100, 100},
        [DOLL_PHYSICS_DAMPING] = {"damping", "dampingGlobal", 1, 0.85F},
        [DOLL_PHYSICS_MASS] = {"mass", "massGlobal", 1, 1},
        [DOLL_PHYSICS_WIND] = {"wind", "windGlobal", 0, 0},
        [DOLL_PHYSICS_GRAVITY] = {"gravity", "gravityGlobal", 0, 0},
        [DOLL_PHYSICS_MIX] = {"mix", "mixGlobal", 1, 1},
    };
    for (int i = 0; i < DOLL_COUNT(channels); i++) {
        float fallback = spine->version >= DOLL_SPINE_43 ? channels[i].fallback_43 : channels[i].fallback;
        out->setup[i] = doll_spine_float(spine, out->node, channels[i].key, fallback);
        out->global_channels |= (unsigned)doll_spine_bool(spine, out->node, channels[i].global_key, false) << i;
    }
}

static void read_physics(doll_spine *spine, draft *out) {
    const doll_node *node = out->node;
    doll_constraint *constraint = &out->constraint;
    constraint->kind = DOLL_CONSTRAINT_PHYSICS;
    constraint->target = required_bone(spine, node, "bone");
    uint16_t *bone = doll_spine_allocate(spine, 1, sizeof *bone);
    if (bone) {
        *bone = (uint16_t)constraint->target;
        constraint->bones = bone;
        constraint->bone_count = 1;
    }
    constraint->physics.x = doll_spine_float(spine, node, "x", 0);
    constraint->physics.y = doll_spine_float(spine, node, "y", 0);
    constraint->physics.rotate = doll_spine_float(spine, node, "rotate", 0);
    constraint->physics.scale_x = doll_spine_float(spine, node, "scaleX", 0);
    constraint->physics.shear_x = doll_spine_float(spine, node, "shearX", 0);
    constraint->physics.fps = doll_spine_float(spine, node, "fps", 60);
    constraint->physics.limit = doll_spine_float(spine, node, "limit", 5000);
    constraint->physics.squash = read_squash(spine, node);
    read_physics_channels(spine, out);
}

static void read_slider(doll_spine *spine, draft *out) {
    const doll_node *node = out->node;
    doll_constraint *constraint = &out->constraint;
    constraint->kind = DOLL_CONSTRAINT_SLIDER;
    constraint->target = doll_spine_refer(spine, &spine->bone_names, "bone", doll_member(node, "bone"));
    constraint->slider.clip =
        doll_spine_refer(spine, &spine->animation_names, "animation", doll_spine_required(spine, node, "animation"));
    constraint->slider.additive = doll_spine_bool(spine, node, "additive", false);
    constraint->slider.loop = doll_spine_bool(spine, node, "loop", false);
    out->setup[DOLL_SLIDER_MIX] = doll_spine_float(spine, node, "mix", 1);
    if (constraint->target < 0) {
        out->setup[DOLL_SLIDER_TIME] = doll_spine_float(spine, node, "time", 0);
        return;
    }
    const doll_node *property = doll_spine_required(spine, node, "property");
    constraint->slider.property = (doll_property)doll_spine_word(spine, property, property_words, 0);
    constraint->slider.local = doll_spine_bool(spine, node, "local", false);
    constraint->slider.from = doll_spine_float(spine, node, "from", 0);
    constraint->slider.to = doll_spine_float(spine, node, "to", 0);
    constraint->slider.scale = doll_spine_float(spine, node, "scale", 1);
}

static void list_constraint(doll_spine *spine, const doll_node *node, int group, int order) {
    int position = spine->constraints.count;
    doll_spine_constraint listed = {node, (doll_spine_group)group, order, position, 0};
    if (doll_spine_within(spine, (size_t)position + 1, DOLL_SPINE_MOST, "constraints")) {
        (void)DOLL_SPINE_PUSH(spine, constraints, listed);
    }
}

static int compare_orders(const void *left, const void *right) {
    const doll_spine_constraint *a = left;
    const doll_spine_constraint *b = right;
    if (a->order != b->order) {
        return a->order < b->order ? -1 : 1;
    }
    return a->position - b->position;
}

// Files of 4.3 have one list. Earlier ones, and its first betas, have a list for each kind and number the constraints.
static void list_constraints(doll_spine *spine) {
    const doll_node *all = doll_spine_list(spine, doll_member(spine->root, "constraints"));
    DOLL_EACH(node, all) {
        list_constraint(spine, node, doll_spine_word(spine, doll_spine_required(spine, node, "type"), group_keys, 0),
                        0);
    }
    for (int group = 0; !all && group < DOLL_SPINE_SLIDER; group++) {
        const doll_node *list = doll_spine_list(spine, doll_member(spine->root, group_keys[group]));
        DOLL_EACH(node, list) {
            list_constraint(spine, node, group, doll_spine_int(spine, node, "order", 0));
        }
    }
    if (spine->constraints.count > 1) {
        qsort(spine->constraints.items, (size_t)spine->constraints.count, sizeof *spine->constraints.items,
              compare_orders);
    }
}

void doll_spine_read_constraints(doll_spine *spine) {
    static void (*const readers[])(doll_spine *, draft *) = {read_ik, read_transform, read_path, read_physics,
                                                             read_slider};
    list_constraints(spine);
    for (int i = 0; i < spine->constraints.count && doll_spine_ok(spine); i++) {
        doll_spine_constraint *listed = &spine->constraints.items[i];
        draft out = {.node = listed->node};
        out.constraint.name = doll_spine_name(spine, out.node);
        out.constraint.needs_skin = doll_spine_bool(spine, out.node, "skin", false);
        readers[listed->group](spine, &out);
        listed->global_channels = out.global_channels;
        doll_builder_constraint(spine->builder, &out.constraint, out.setup);
        doll_spine_add_name(spine, &spine->constraint_names[listed->group], out.constraint.name, i);
    }
}
