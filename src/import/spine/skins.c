// Skins: which attachment each entry name stands for, and the bones and constraints that they switch on.
#include "import/spine/reader.h"

#include <stdlib.h>

// -1 for a type that this version does not know.
static int kind_of(doll_spine *spine, const doll_node *node) {
    static const char *const words[] = {"region", "mesh",     "linkedmesh", "boundingbox",
                                        "point",  "clipping", "path",       NULL};
    static const doll_attachment_kind kinds[] = {DOLL_ATTACHMENT_SPRITE, DOLL_ATTACHMENT_MESH,  DOLL_ATTACHMENT_MESH,
                                                 DOLL_ATTACHMENT_BOX,    DOLL_ATTACHMENT_POINT, DOLL_ATTACHMENT_CLIP,
                                                 DOLL_ATTACHMENT_PATH};
    const char *type = doll_spine_string(spine, node, "type", "region");
    int word = doll_spine_find_word(type, words);
    if (word < 0) {
        doll_warn(spine->context, "the attachment \"%s\" is left out: its type \"%s\" is unknown", node->key, type);
        return -1;
    }
    return (int)kinds[word];
}

static void list_attachment(doll_spine *spine, const doll_node *node, int skin, int slot) {
    int kind = doll_spine_object(spine, node) ? kind_of(spine, node) : -1;
    int entry = kind < 0 ? -1 : doll_spine_entry_of(spine, slot, node->key);
    if (entry < 0 || spine->entries.items[entry].last_skin == skin) {
        return;
    }
    spine->entries.items[entry].last_skin = skin;
    int index = spine->attachments.count;
    doll_spine_attachment attachment = {.node = node, .slot = slot, .kind = (doll_attachment_kind)kind, .source = -1};
    if (doll_spine_within(spine, (size_t)index + 1, DOLL_SPINE_MOST, "attachments") &&
        DOLL_SPINE_PUSH(spine, attachments, attachment)) {
        (void)DOLL_SPINE_PUSH(spine, skin_entries, (doll_skin_entry){(uint16_t)entry, (uint16_t)index});
    }
}

static int compare_entries(const void *left, const void *right) {
    return ((const doll_skin_entry *)left)->entry - ((const doll_skin_entry *)right)->entry;
}

static void read_entries(doll_spine *spine, const doll_node *node, int index, doll_skin *skin) {
    int first = spine->skin_entries.count;
    const doll_node *slots = doll_spine_object(spine, doll_member(node, "attachments"));
    DOLL_EACH(member, slots) {
        int slot = doll_spine_find(spine, &spine->slot_names, "slot", member, member->key);
        const doll_node *attachments = slot < 0 ? NULL : doll_spine_object(spine, member);
        DOLL_EACH(attachment, attachments) {
            list_attachment(spine, attachment, index, slot);
        }
    }
    int count = spine->skin_entries.count - first;
    spine->skins[index] = (doll_spine_skin){first, count};
    if (count > 0) {
        qsort(spine->skin_entries.items + first, (size_t)count, sizeof(doll_skin_entry), compare_entries);
        skin->entries = spine->skin_entries.items + first;
        skin->entry_count = count;
    }
}

static void read_switches(doll_spine *spine, const doll_node *node, doll_skin *skin) {
    const doll_node *bones = doll_spine_array(spine, doll_member(node, "bones"));
    skin->bones = doll_spine_refer_all(spine, &spine->bone_names, "bone", bones);
    skin->bone_count = doll_spine_count(bones);

    const doll_node *lists[DOLL_SPINE_GROUPS];
    size_t total = 0;
    for (int group = 0; group < DOLL_SPINE_GROUPS; group++) {
        lists[group] = doll_spine_array(spine, doll_member(node, doll_spine_group_key((doll_spine_group)group)));
        total += (size_t)doll_spine_count(lists[group]);
    }
    uint16_t *constraints = doll_spine_allocate(spine, total, sizeof *constraints);
    for (int group = 0; constraints && group < DOLL_SPINE_GROUPS; group++) {
        DOLL_EACH(name, lists[group]) {
            int constraint = doll_spine_refer(spine, &spine->constraint_names[group], "constraint", name);
            constraints[skin->constraint_count++] = (uint16_t)constraint;
        }
    }
    skin->constraints = constraints;
}

static void read_skin(doll_spine *spine, const doll_node *node, int index) {
    doll_skin skin = {.name = doll_spine_name(spine, node)};
    read_entries(spine, node, index, &skin);
    read_switches(spine, node, &skin);
    doll_builder_skin(spine->builder, &skin);
    doll_spine_add_name(spine, &spine->skin_names, skin.name, index);
    if (doll_index_exact(&spine->skin_names, "default") == index) {
        for (int i = 0; i < skin.entry_count; i++) {
            spine->entries.items[skin.entries[i].entry].entry.attachment = skin.entries[i].attachment;
        }
    }
}

void doll_spine_read_skins(doll_spine *spine) {
    const doll_node *list = doll_spine_list(spine, doll_member(spine->root, "skins"));
    int count = doll_spine_count(list);
    spine->skins = doll_spine_allocate(spine, (size_t)count, sizeof *spine->skins);
    for (int i = 0; i < count && doll_spine_ok(spine); i++) {
        read_skin(spine, &list->children[i], i);
    }
}

int doll_spine_find_attachment(doll_spine *spine, int skin, int slot, const doll_node *place, const char *name) {
    int entry = doll_spine_find(spine, &spine->slots[slot].entries, "attachment", place, name);
    if (entry < 0) {
        return -1;
    }
    doll_spine_skin range = spine->skins[skin];
    doll_skin_entry wanted = {.entry = (uint16_t)entry};
    const doll_skin_entry *found = NULL;
    if (range.count > 0) {
        found = bsearch(&wanted, spine->skin_entries.items + range.first, (size_t)range.count, sizeof wanted,
                        compare_entries);
    }
    if (!found) {
        const char *skin_name = doll_spine_name(spine, &doll_member(spine->root, "skins")->children[skin]);
        doll_fail_at(spine->context, place, "the skin \"%s\" has no attachment \"%s\" in this slot", skin_name, name);
        return -1;
    }
    return found->attachment;
}
