// Bones, slots, and the entry names that slots switch between.
#include "import/spine/reader.h"

doll_inherit doll_spine_inherit(doll_spine *spine, const doll_node *node) {
    static const char *const words[] = {"normal",  "onlyTranslation",     "noRotationOrReflection",
                                        "noScale", "noScaleOrReflection", NULL};
    return (doll_inherit)doll_spine_word(spine, node, words, DOLL_INHERIT_NORMAL);
}

static void read_bone(doll_spine *spine, const doll_node *node, int index) {
    // Only earlier bones have names yet, which keeps parents before their children.
    doll_bone bone = {
        .name = doll_spine_name(spine, node),
        .parent = doll_spine_refer(spine, &spine->bone_names, "earlier bone", doll_member(node, "parent")),
        .length = doll_spine_float(spine, node, "length", 0),
        .needs_skin = doll_spine_bool(spine, node, "skin", false),
    };
    float *setup = spine->bones[index].setup;
    setup[DOLL_BONE_X] = doll_spine_float(spine, node, "x", 0);
    setup[DOLL_BONE_Y] = doll_spine_float(spine, node, "y", 0);
    setup[DOLL_BONE_ROTATION] = doll_spine_float(spine, node, "rotation", 0);
    setup[DOLL_BONE_SCALE_X] = doll_spine_float(spine, node, "scaleX", 1);
    setup[DOLL_BONE_SCALE_Y] = doll_spine_float(spine, node, "scaleY", 1);
    setup[DOLL_BONE_SHEAR_X] = doll_spine_float(spine, node, "shearX", 0);
    setup[DOLL_BONE_SHEAR_Y] = doll_spine_float(spine, node, "shearY", 0);
    setup[DOLL_BONE_INHERIT] = (float)doll_spine_inherit(spine, doll_spine_either(node, "inherit", "transform"));
    doll_builder_bone(spine->builder, &bone, setup);
    doll_spine_add_name(spine, &spine->bone_names, bone.name, index);
}

void doll_spine_read_bones(doll_spine *spine) {
    const doll_node *list = doll_spine_list(spine, doll_member(spine->root, "bones"));
    spine->bone_count = doll_spine_count(list);
    spine->bones = doll_spine_allocate(spine, (size_t)spine->bone_count, sizeof *spine->bones);
    for (int i = 0; i < spine->bone_count && doll_spine_ok(spine); i++) {
        read_bone(spine, &list->children[i], i);
    }
}

void doll_spine_name_slots(doll_spine *spine) {
    const doll_node *list = doll_spine_list(spine, doll_member(spine->root, "slots"));
    int count = doll_spine_count(list);
    if (!doll_spine_within(spine, (size_t)count, DOLL_SPINE_MOST, "slots")) {
        return;
    }
    spine->slots = doll_spine_allocate(spine, (size_t)count, sizeof *spine->slots);
    spine->slot_count = spine->slots ? count : 0;
    for (int i = 0; i < spine->slot_count && doll_spine_ok(spine); i++) {
        doll_spine_add_name(spine, &spine->slot_names, doll_spine_name(spine, &list->children[i]), i);
    }
}

int doll_spine_entry_of(doll_spine *spine, int slot, const char *name) {
    if (!name) {
        return -1;
    }
    doll_index *names = &spine->slots[slot].entries;
    int index = doll_index_exact(names, name);
    if (index >= 0) {
        return index;
    }
    index = spine->entries.count;
    doll_spine_entry entry = {.entry = {.name = name, .slot = slot, .attachment = DOLL_NONE}, .last_skin = -1};
    bool added = doll_spine_within(spine, (size_t)index + 1, DOLL_SPINE_MOST, "attachment names") &&
                 DOLL_SPINE_PUSH(spine, entries, entry) && doll_spine_add_name(spine, names, name, index);
    return added ? index : -1;
}

static void read_slot(doll_spine *spine, const doll_node *node, int index) {
    static const char *const blends[] = {"normal", "additive", "multiply", "screen", NULL};
    const doll_node *dark = doll_member(node, "dark");
    const char *name = doll_spine_name(spine, node);
    doll_slot slot = {
        .name = name,
        .label = name,
        .bone = doll_spine_refer(spine, &spine->bone_names, "bone", doll_spine_required(spine, node, "bone")),
        .entry = doll_spine_entry_of(spine, index, doll_spine_string(spine, node, "attachment", NULL)),
        .color = doll_spine_color(spine, doll_member(node, "color")),
        .dark = dark ? doll_spine_color(spine, dark) : (doll_color){0, 0, 0, 1},
        .has_dark = dark != NULL,
        .blend = (doll_blend)doll_spine_word(spine, doll_member(node, "blend"), blends, DOLL_BLEND_NORMAL),
    };
    spine->slots[index].has_dark = slot.has_dark;
    doll_builder_slot(spine->builder, &slot);
}

void doll_spine_read_slots(doll_spine *spine) {
    const doll_node *list = doll_member(spine->root, "slots");
    for (int i = 0; i < spine->slot_count && doll_spine_ok(spine); i++) {
        read_slot(spine, &list->children[i], i);
    }
}
