#include "selection.h"

#include "scene.h"

#include <stdio.h>
#include <string.h>

static bool same(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

// `index` may be -1, for none of them.
static int around(int index, int step, int count) {
    return index < 0 ? (step > 0 ? 0 : count - 1) : (index + step + count) % count;
}

// The same, with -1 as one of the choices.
static int around_or_none(int index, int step, int count) {
    return around(index + 1, step, count + 1) - 1;
}

static int index_of(doll_name_list names, const char *name) {
    int index = names.count - 1;
    while (index >= 0 && !same(names.items[index], name))
        index--;
    return index;
}

static const char *next_name_or_none(doll_name_list names, const char *name, int step) {
    int index = around_or_none(index_of(names, name), step, names.count);
    return index < 0 ? NULL : names.items[index];
}

static doll_outfit outfit_of(viewer_state *state) {
    const doll_outfit *outfit = doll_get_outfit(state->session.world, viewer_selected(state)->character);
    return outfit ? *outfit : (doll_outfit){0};
}

static doll_playing playing_of(viewer_state *state) {
    const doll_playing *playing = doll_get_playing(state->session.world, viewer_selected(state)->character);
    return playing ? *playing : (doll_playing){0};
}

static int playing_index(viewer_state *state) {
    const doll_entity_info *entity = viewer_selected(state)->entity;
    const char *name = playing_of(state).animation;
    int index = entity->animation_count - 1;
    while (index >= 0 && !same(entity->animations[index]->name, name))
        index--;
    return index;
}

static void play(viewer_state *state, doll_play_desc desc) {
    viewer_member *member = viewer_selected(state);
    desc.loop = DOLL_LOOP_FOREVER;
    member->fights = false;
    doll_play_with(state->session.world, member->character, &desc);
    scene_fit(state);
}

void selection_step_member(viewer_state *state, int step) {
    state->selected = around(state->selected, step, state->member_count);
    state->part = -1;
}

void selection_step_entity(viewer_state *state, int step) {
    doll_world *world = state->session.world;
    const doll_library *library = state->session.library;
    viewer_member *member = viewer_selected(state);
    int index = doll_library_entity_count(library) - 1;
    while (index > 0 && doll_library_entity(library, index) != member->entity)
        index--;
    const doll_entity_info *entity =
        doll_library_entity(library, around(index, step, doll_library_entity_count(library)));
    doll_placement place = *doll_get_placement(world, member->character);
    doll_character next = doll_spawn(world, &(doll_character_desc){.entity = entity->name, .position = place.position});
    if (!doll_exists(world, next))
        return;
    doll_set_facing(world, next, place.facing);
    doll_set_depth(world, next, place.depth);
    doll_destroy(world, member->character);
    *member = (viewer_member){.character = next, .entity = entity, .rival = member->rival};
    state->part = -1;
    scene_complete(state);
    scene_fit(state);
}

static bool suits(const char *needed, const char *had) {
    return !needed || same(needed, had);
}

// Whether the action has an animation that was made for this outfit, or for any.
static bool has_action(const doll_entity_info *entity, const char *action, doll_outfit outfit) {
    for (int i = 0; i < entity->choice_count; i++) {
        const doll_action_info *choice = entity->choices[i];
        if (same(choice->name, action) && suits(choice->weapon_type, outfit.weapon_type) &&
            suits(choice->weapon, outfit.weapon) && suits(choice->subtype, outfit.subtype))
            return true;
    }
    return false;
}

void selection_step_action(viewer_state *state, int step) {
    const doll_entity_info *entity = viewer_selected(state)->entity;
    int playing = playing_index(state);
    int index = playing < 0 ? -1 : index_of(entity->actions, entity->animations[playing]->action);
    for (int tries = 0; tries < entity->actions.count; tries++) {
        index = around(index, step, entity->actions.count);
        if (has_action(entity, entity->actions.items[index], outfit_of(state))) {
            play(state, (doll_play_desc){.action = entity->actions.items[index]});
            return;
        }
    }
}

void selection_step_animation(viewer_state *state, int step) {
    const doll_entity_info *entity = viewer_selected(state)->entity;
    if (entity->animation_count > 0) {
        int index = around(playing_index(state), step, entity->animation_count);
        play(state, (doll_play_desc){.animation = entity->animations[index]->name});
    }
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

void selection_step_weapon(viewer_state *state, int step) {
    const viewer_member *member = viewer_selected(state);
    doll_outfit outfit = outfit_of(state);
    int count = 0;
    int index = -1;
    for (armament next = armament_at(member->entity, 0); next.type; next = armament_at(member->entity, ++count)) {
        if (same(next.type, outfit.weapon_type) && same(next.weapon, outfit.weapon))
            index = count;
    }
    if (count == 0)
        return;
    armament chosen = armament_at(member->entity, around(index, step, count));
    const char *action = playing_of(state).action;
    doll_wield(state->session.world, member->character, chosen.type, chosen.weapon);
    if (!member->fights && action && has_action(member->entity, action, outfit_of(state)))
        play(state, (doll_play_desc){.action = action});
}

void selection_step_set(viewer_state *state, int step) {
    const viewer_member *member = viewer_selected(state);
    const char *set = next_name_or_none(member->entity->sets, outfit_of(state).set, step);
    doll_unequip(state->session.world, member->character, NULL);
    doll_set_default_set(state->session.world, member->character, set);
}

void selection_step_skin(viewer_state *state, int step) {
    doll_world *world = state->session.world;
    const viewer_member *member = viewer_selected(state);
    const char *skin = next_name_or_none(member->entity->skins, doll_get_skin(world, member->character, 0), step);
    doll_remove_skin(world, member->character, NULL);
    if (skin)
        doll_add_skin(world, member->character, skin);
    scene_fit(state);
}

void selection_step_part(viewer_state *state, int step) {
    const doll_entity_info *entity = viewer_selected(state)->entity;
    for (int tries = 0, part = state->part; tries < entity->part_count; tries++) {
        part = around(part, step, entity->part_count);
        if (entity->parts[part]->item_count > 0) {
            state->part = part;
            return;
        }
    }
}

// Until the user has chosen a part it is the head, or else the first that has items. NULL if none has.
static const doll_part_info *chosen_part(viewer_state *state) {
    const doll_entity_info *entity = viewer_selected(state)->entity;
    for (int i = 0; state->part < 0 && i < entity->part_count; i++) {
        if (same(entity->parts[i]->name, "head") && entity->parts[i]->item_count > 0)
            state->part = i;
    }
    if (state->part < 0)
        selection_step_part(state, 1);
    return state->part < 0 ? NULL : entity->parts[state->part];
}

static const char *item_on(viewer_state *state, const doll_part_info *part) {
    const doll_worn *worn = doll_get_worn(state->session.world, viewer_selected(state)->character, part->name);
    return worn ? worn->item : NULL;
}

void selection_step_item(viewer_state *state, int step) {
    const doll_part_info *part = chosen_part(state);
    if (!part)
        return;
    const char *item = item_on(state, part);
    int index = part->item_count - 1;
    while (index >= 0 && !same(part->items[index]->name, item))
        index--;
    item = part->items[around(index, step, part->item_count)]->name;
    doll_equip(state->session.world, viewer_selected(state)->character, part->name, item);
}

static void add_field(char *text, size_t size, const char *label, const char *value) {
    size_t used = strlen(text);
    if (value)
        (void)snprintf(text + used, size - used, "  |  %s: %s", label, value);
}

void selection_describe(viewer_state *state, char *text, size_t size) {
    const viewer_member *member = viewer_selected(state);
    doll_outfit outfit = outfit_of(state);
    (void)snprintf(text, size, "%s", member->entity->name);
    add_field(text, size, state->paused ? "paused" : "playing", playing_of(state).animation);
    add_field(text, size, "set", outfit.set);
    add_field(text, size, "skin", doll_get_skin(state->session.world, member->character, 0));
    if (outfit.weapon_type)
        add_field(text, size, outfit.weapon_type, outfit.weapon ? outfit.weapon : "as authored");
    const doll_part_info *part = chosen_part(state);
    if (part)
        add_field(text, size, part->name, item_on(state, part) ? item_on(state, part) : "as authored");
}
