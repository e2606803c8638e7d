// Animations as clips: their timelines, events and lengths.
#include "import/spine/keys.h"

// Replaces those of an event's values that `node` gives.
static void read_event_values(doll_spine *spine, const doll_node *node, doll_cue *cue) {
    cue->int_value = doll_spine_int(spine, node, "int", cue->int_value);
    cue->float_value = doll_spine_float(spine, node, "float", cue->float_value);
    cue->string_value = doll_spine_string(spine, node, "string", cue->string_value);
    cue->volume = doll_spine_float(spine, node, "volume", cue->volume);
    cue->balance = doll_spine_float(spine, node, "balance", cue->balance);
}

static void read_event_definitions(doll_spine *spine) {
    const doll_node *events = doll_spine_object(spine, doll_member(spine->root, "events"));
    DOLL_EACH(node, events) {
        doll_cue cue = {.kind = DOLL_CUE_EVENT, .name = node->key, .volume = 1};
        read_event_values(spine, doll_spine_object(spine, node), &cue);
        const char *audio = doll_spine_string(spine, node, "audio", "");
        cue.audio = audio[0] ? audio : NULL;
        if (!DOLL_SPINE_PUSH(spine, events, cue) ||
            !doll_spine_add_name(spine, &spine->event_names, cue.name, spine->events.count - 1)) {
            return;
        }
    }
}

static void read_event_keys(doll_spine *spine, const doll_node *animation) {
    if (!doll_spine_read_keys(spine, doll_member(animation, "events"))) {
        return;
    }
    for (int i = 0; i < spine->keys.count; i++) {
        const doll_spine_key *key = &spine->keys.items[i];
        int event =
            doll_spine_refer(spine, &spine->event_names, "event", doll_spine_required(spine, key->node, "name"));
        if (event < 0) {
            return;
        }
        doll_cue cue = spine->events.items[event];
        cue.time = key->time;
        read_event_values(spine, key->node, &cue);
        doll_builder_cue(spine->builder, &cue);
    }
}

void doll_spine_name_animations(doll_spine *spine) {
    const doll_node *animations = doll_spine_object(spine, doll_member(spine->root, "animations"));
    for (int i = 0; i < doll_spine_count(animations) && doll_spine_ok(spine); i++) {
        doll_spine_add_name(spine, &spine->animation_names, animations->children[i].key, i);
    }
}

void doll_spine_read_animations(doll_spine *spine) {
    read_event_definitions(spine);
    const doll_node *animations = doll_member(spine->root, "animations");
    for (int i = 0; i < doll_spine_count(animations) && doll_spine_ok(spine); i++) {
        const char *name = animations->children[i].key;
        const doll_node *animation = doll_spine_object(spine, &animations->children[i]);
        spine->duration = 0;
        doll_builder_begin_clip(spine->builder, name);
        doll_spine_read_slot_timelines(spine, animation);
        doll_spine_read_bone_timelines(spine, animation);
        doll_spine_read_constraint_timelines(spine, animation);
        doll_spine_read_attachment_timelines(spine, animation);
        doll_spine_read_order_timelines(spine, animation);
        read_event_keys(spine, animation);
        // Spine files do not say what loops. The library decides that by the action's name.
        doll_builder_end_clip(spine->builder, spine->duration, true);
    }
}
