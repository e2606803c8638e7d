// Timelines that change the draw order, of all slots or of a folder's.
#include "import/spine/keys.h"

// Slots that a timeline reorders.
typedef struct lineup {
    const uint16_t *slots; // in setup order
    int count;
    const int *places; // of each of the rig's slots in `slots`, plus one; 0 for the others
    uint16_t *order;   // room for `count`
    bool *moved;       // likewise, by place
} lineup;

static void move_slot(doll_spine *spine, const doll_node *move, lineup *line) {
    int slot = doll_spine_refer(spine, &spine->slot_names, "slot", doll_spine_required(spine, move, "slot"));
    int offset = doll_as_int(spine->context, doll_spine_required(spine, move, "offset"), 0);
    if (slot < 0) {
        return;
    }
    int from = line->places[slot] - 1;
    if (from < 0) {
        doll_fail_at(spine->context, move, "this slot is not in the folder");
    } else if (offset < -from || offset >= line->count - from) {
        doll_fail_at(spine->context, move, "the offset %d leads out of the %d slots", offset, line->count);
    } else if (line->moved[from] || line->order[from + offset] != DOLL_NONE) {
        doll_fail_at(spine->context, move, "this slot, or the place that it goes to, is in an earlier offset too");
    } else {
        line->order[from + offset] = (uint16_t)slot;
        line->moved[from] = true;
    }
}

static int read_order(doll_spine *spine, const doll_node *key, lineup *line) {
    for (int i = 0; i < line->count; i++) {
        line->order[i] = DOLL_NONE;
        line->moved[i] = false;
    }
    const doll_node *moves = doll_spine_list(spine, doll_member(key, "offsets"));
    DOLL_EACH(move, moves) {
        move_slot(spine, move, line);
    }
    // There are as many free places as slots that stayed.
    for (int from = 0, to = 0; from < line->count; from++) {
        if (!line->moved[from]) {
            while (line->order[to] != DOLL_NONE) {
                to++;
            }
            line->order[to] = line->slots[from];
        }
    }
    return doll_builder_order(spine->builder, line->order, line->count);
}

static void read_orders(doll_spine *spine, const doll_node *node, const uint16_t *slots, int count, int channel) {
    int *places = spine->order_places;
    lineup line = {.slots = slots, .count = count, .places = places};
    line.order = doll_spine_allocate(spine, (size_t)count, sizeof *line.order);
    line.moved = doll_spine_allocate(spine, (size_t)count, sizeof *line.moved);
    for (int i = 0; i < count; i++) {
        if (places[slots[i]]) {
            doll_fail_at(spine->context, node, "a slot is listed twice");
        }
        places[slots[i]] = i + 1;
    }
    for (int i = 0; i < spine->keys.count && doll_spine_ok(spine); i++) {
        spine->keys.items[i].values[0] = (float)read_order(spine, spine->keys.items[i].node, &line);
    }
    doll_spine_steps(spine, 0, channel);
    for (int i = 0; i < count; i++) {
        places[slots[i]] = 0;
    }
}

// The builder wants the setup order before any other.
static bool prepare(doll_spine *spine) {
    if (!spine->setup_order) {
        spine->order_places = doll_spine_allocate(spine, (size_t)spine->slot_count, sizeof *spine->order_places);
        spine->setup_order = doll_spine_allocate(spine, (size_t)spine->slot_count, sizeof *spine->setup_order);
        for (int i = 0; spine->setup_order && i < spine->slot_count; i++) {
            spine->setup_order[i] = (uint16_t)i;
        }
        doll_builder_order(spine->builder, spine->setup_order, spine->slot_count);
    }
    return doll_spine_ok(spine);
}

void doll_spine_read_order_timelines(doll_spine *spine, const doll_node *animation) {
    const doll_node *timeline = doll_spine_either(animation, "drawOrder", "draworder");
    if (doll_spine_read_keys(spine, timeline) && prepare(spine)) {
        read_orders(spine, timeline, spine->setup_order, spine->slot_count, doll_builder_order_channel(spine->builder));
    }
    const doll_node *folders = doll_spine_list(spine, doll_member(animation, "drawOrderFolder"));
    DOLL_EACH(folder, folders) {
        const doll_node *names = doll_spine_array(spine, doll_spine_required(spine, folder, "slots"));
        const uint16_t *slots = doll_spine_refer_all(spine, &spine->slot_names, "slot", names);
        int count = doll_spine_count(names);
        if (doll_spine_read_keys(spine, doll_member(folder, "keys")) && count > 0 && prepare(spine)) {
            read_orders(spine, names, slots, count, doll_builder_folder_channel(spine->builder, slots, count));
        }
    }
}
