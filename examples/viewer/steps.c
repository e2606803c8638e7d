#include "steps.h"

#include "selection.h"
#include "view.h"

// `index` may be -1, for none of them.
static int around(int index, int step, int count) {
    return index < 0 ? (step > 0 ? 0 : count - 1) : (index + step + count) % count;
}

static int index_of(doll_string_list names, const char *name) {
    int index = names.count - 1;
    while (index >= 0 && !same_name(names.items[index], name))
        index--;
    return index;
}

static const char *next_name_or_none(doll_string_list names, const char *name, int step) {
    int index = around(index_of(names, name) + 1, step, names.count + 1) - 1;
    return index < 0 ? NULL : names.items[index];
}

void step_member(viewer_state *state, int step) {
    selection_choose_member(state, around(state->scene.selected, step, state->scene.member_count));
}

void step_entity(viewer_state *state, int step) {
    const doll_library *library = state->session->library;
    int count = doll_library_entity_count(library);
    int index = count - 1;
    while (index > 0 && doll_library_entity(library, index) != viewer_entity(state))
        index--;
    selection_choose_entity(state, doll_library_entity(library, around(index, step, count))->name);
}

void step_action(viewer_state *state, int step) {
    doll_string_list actions = viewer_entity(state)->actions;
    const doll_animation_info *playing = selection_animation(state);
    int index = playing ? index_of(actions, playing->action) : -1;
    for (int tries = 0; tries < actions.count; tries++) {
        index = around(index, step, actions.count);
        if (selection_can(state, actions.items[index])) {
            selection_play_action(state, actions.items[index], 1);
            return;
        }
    }
}

void step_animation(viewer_state *state, int step) {
    const doll_entity_info *entity = viewer_entity(state);
    const doll_animation_info *playing = selection_animation(state);
    int index = entity->animation_count - 1;
    while (index >= 0 && entity->animations[index] != playing)
        index--;
    if (entity->animation_count > 0)
        selection_play_animation(state, entity->animations[around(index, step, entity->animation_count)]->name);
}

typedef struct armament {
    const char *type, *weapon;
} armament;

// Counts through each type's weapons, or the type alone if it has none. Zeroed past either end.
static armament armament_at(const doll_entity_info *entity, int index) {
    for (int i = 0; i < entity->weapon_type_count && index >= 0; i++) {
        const doll_weapon_type_info *type = entity->weapon_types[i];
        int count = type->weapon_count > 0 ? type->weapon_count : 1;
        if (index < count)
            return (armament){type->name, type->weapon_count > 0 ? type->weapons[index]->name : NULL};
        index -= count;
    }
    return (armament){0};
}

void step_weapon(viewer_state *state, int step) {
    const doll_entity_info *entity = viewer_entity(state);
    doll_outfit outfit = selection_outfit(state);
    int count = 0;
    int index = -1;
    for (armament next = armament_at(entity, 0); next.type; next = armament_at(entity, ++count)) {
        if (same_name(next.type, outfit.weapon_type) && same_name(next.weapon, outfit.weapon))
            index = count;
    }
    if (count > 0) {
        armament chosen = armament_at(entity, around(index, step, count));
        selection_wield(state, chosen.type, chosen.weapon);
    }
}

void step_set(viewer_state *state, int step) {
    selection_choose_set(state, next_name_or_none(viewer_entity(state)->sets, selection_outfit(state).set, step));
}

void step_skin(viewer_state *state, int step) {
    doll_world *world = viewer_world(state);
    doll_character character = viewer_character(state);
    const char *skin = next_name_or_none(viewer_entity(state)->skins, doll_get_skin(world, character, 0), step);
    doll_remove_skin(world, character, NULL);
    if (skin)
        doll_add_skin(world, character, skin);
    view_keep_in_sight(state);
}

void step_part(viewer_state *state, int step) {
    const doll_entity_info *entity = viewer_entity(state);
    const doll_part_info *part = selection_part(state);
    int index = entity->part_count - 1;
    while (index >= 0 && entity->parts[index] != part)
        index--;
    for (int tries = 0; tries < entity->part_count; tries++) {
        index = around(index, step, entity->part_count);
        if (entity->parts[index]->item_count > 0) {
            selection_choose_part(state, entity->parts[index]->name);
            return;
        }
    }
}

void step_item(viewer_state *state, int step) {
    const doll_part_info *part = selection_part(state);
    if (!part || part->item_count == 0)
        return;
    const doll_item_info *item = selection_item(state, part);
    int index = part->item_count - 1;
    while (index >= 0 && part->items[index] != item)
        index--;
    item = part->items[around(index, step, part->item_count)];
    doll_equip(viewer_world(state), viewer_character(state), part->name, item->name);
}
