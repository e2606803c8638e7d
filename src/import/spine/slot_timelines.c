// Timelines that change what slots show, and their colours.
#include "import/spine/keys.h"

#include <string.h>

typedef struct color_timeline {
    const char *name;
    int light_count;
    bool has_dark;
} color_timeline;

static void read_attachment(doll_spine *spine, int slot) {
    for (int i = 0; i < spine->keys.count; i++) {
        doll_spine_key *key = &spine->keys.items[i];
        key->values[0] = (float)doll_spine_entry_of(spine, slot, doll_spine_string(spine, key->node, "name", NULL));
    }
    doll_spine_steps(spine, 0, doll_builder_entry_channel(spine->builder, slot));
}

static void read_colors(doll_spine *spine, int slot, const color_timeline *kind) {
    doll_spine_read_color_columns(spine, 0, kind->light_count, kind->has_dark ? "light" : "color");
    doll_spine_tracks(spine, 0, kind->light_count, doll_builder_color_channel(spine->builder, slot));
    if (kind->has_dark && spine->slots[slot].has_dark) {
        doll_spine_read_color_columns(spine, kind->light_count, 3, "dark");
        doll_spine_tracks(spine, kind->light_count, 3, doll_builder_dark_channel(spine->builder, slot));
    }
}

static void read_timeline(doll_spine *spine, int slot, const doll_node *timeline) {
    static const color_timeline colors[] = {{"rgba", 4, false}, {"rgb", 3, false},   {"rgba2", 4, true},
                                            {"rgb2", 3, true},  {"color", 4, false}, {"twoColor", 4, true}};
    if (strcmp(timeline->key, "attachment") == 0 && doll_spine_read_keys(spine, timeline)) {
        read_attachment(spine, slot);
    } else if (strcmp(timeline->key, "alpha") == 0 && doll_spine_read_keys(spine, timeline)) {
        doll_spine_read_column(spine, 0, "value", 0);
        doll_spine_tracks(spine, 0, 1, doll_builder_color_channel(spine->builder, slot) + 3);
    }
    for (int i = 0; i < DOLL_COUNT(colors); i++) {
        if (strcmp(timeline->key, colors[i].name) == 0 && doll_spine_read_keys(spine, timeline)) {
            read_colors(spine, slot, &colors[i]);
        }
    }
}

void doll_spine_read_slot_timelines(doll_spine *spine, const doll_node *animation) {
    const doll_node *slots = doll_spine_object(spine, doll_member(animation, "slots"));
    DOLL_EACH(member, slots) {
        int slot = doll_spine_find(spine, &spine->slot_names, "slot", member, member->key);
        const doll_node *timelines = slot < 0 ? NULL : doll_spine_object(spine, member);
        DOLL_EACH(timeline, timelines) {
            read_timeline(spine, slot, timeline);
        }
    }
}
