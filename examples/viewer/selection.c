#include "selection.h"

#include "scene.h"
#include "view.h"

#include <SDL.h>

doll_outfit selection_outfit(viewer_state *state) {
    const doll_outfit *outfit = doll_get_outfit(viewer_world(state), viewer_character(state));
    return outfit ? *outfit : (doll_outfit){0};
}

doll_playing selection_playing(viewer_state *state) {
    const doll_playing *playing = doll_get_playing(viewer_world(state), viewer_character(state));
    return playing ? *playing : (doll_playing){0};
}

const doll_animation_info *selection_animation(viewer_state *state) {
    const doll_entity_info *entity = viewer_entity(state);
    const char *name = selection_playing(state).animation;
    for (int i = 0; i < entity->animation_count; i++) {
        if (same_name(entity->animations[i]->name, name))
            return entity->animations[i];
    }
    return NULL;
}

static bool suits(const char *needed, const char *had) {
    return !needed || same_name(needed, had);
}

bool selection_can(viewer_state *state, const char *action) {
    const doll_entity_info *entity = viewer_entity(state);
    doll_outfit outfit = selection_outfit(state);
    for (int i = 0; i < entity->choice_count; i++) {
        const doll_action_info *choice = entity->choices[i];
        if (same_name(choice->name, action) && suits(choice->weapon_type, outfit.weapon_type) &&
            suits(choice->weapon, outfit.weapon) && suits(choice->subtype, outfit.subtype))
            return true;
    }
    return false;
}

const doll_part_info *selection_part(viewer_state *state) {
    const doll_entity_info *entity = viewer_entity(state);
    const doll_part_info *fallback = NULL;
    for (int i = 0; i < entity->part_count; i++) {
        const doll_part_info *part = entity->parts[i];
        if (same_name(part->name, state->scene.part))
            return part;
        if (part->item_count > 0 && (!fallback || same_name(part->name, "head")))
            fallback = part;
    }
    return fallback;
}

static const doll_item_info *find_item(const doll_item_info *const *items, int count, const char *name) {
    for (int i = 0; i < count; i++) {
        if (same_name(items[i]->name, name))
            return items[i];
    }
    return NULL;
}

const doll_item_info *selection_item(viewer_state *state, const doll_part_info *part) {
    const doll_worn *worn = doll_get_worn(viewer_world(state), viewer_character(state), part->name);
    if (!worn || !worn->item)
        return NULL;
    const doll_entity_info *entity = viewer_entity(state);
    const char *wielded = selection_outfit(state).weapon_type;
    for (int i = 0; !worn->equipped && i < entity->weapon_type_count; i++) {
        const doll_weapon_type_info *type = entity->weapon_types[i];
        for (int k = 0; same_name(type->name, wielded) && k < type->part_count; k++) {
            if (same_name(type->parts[k], part->name))
                return find_item(type->weapons, type->weapon_count, worn->item);
        }
    }
    return find_item(part->items, part->item_count, worn->item);
}

void selection_choose_member(viewer_state *state, int member) {
    state->scene.selected = member;
    state->scene.part[0] = '\0';
}

void selection_choose_entity(viewer_state *state, const char *entity) {
    doll_world *world = viewer_world(state);
    doll_placement place = *doll_get_placement(world, viewer_character(state));
    doll_character next = doll_spawn(world, &(doll_character_desc){.entity = entity, .position = place.position});
    if (!doll_exists(world, next))
        return;
    doll_set_facing(world, next, place.facing);
    doll_set_depth(world, next, place.depth);
    if (state->scene.is_dungeon)
        doll_set_shadow(world, next, &(doll_shadow_desc){0});
    doll_destroy(world, viewer_character(state));
    scene_take_member(state, next, entity);
    scene_complete(state);
    scene_set_crowd(state, state->scene.crowd_count);
}

void selection_choose_part(viewer_state *state, const char *part) {
    SDL_strlcpy(state->scene.part, part, sizeof state->scene.part);
}

void selection_choose_set(viewer_state *state, const char *set) {
    doll_unequip(viewer_world(state), viewer_character(state), NULL);
    doll_set_default_set(viewer_world(state), viewer_character(state), set);
}

// What was played by its full name does not follow the weapon or the subtype by itself.
static void follow_outfit(viewer_state *state) {
    const doll_animation_info *animation = selection_animation(state);
    bool by_full_name = !selection_playing(state).action;
    if (animation && (by_full_name || state->plays_once) && selection_can(state, animation->action))
        selection_play_action(state, animation->action, 1);
    view_keep_in_sight(state);
}

void selection_choose_subtype(viewer_state *state, const char *subtype) {
    if (doll_set_subtype(viewer_world(state), viewer_character(state), subtype) == DOLL_OK)
        follow_outfit(state);
}

void selection_wield(viewer_state *state, const char *type, const char *weapon) {
    if (doll_wield(viewer_world(state), viewer_character(state), type, weapon) == DOLL_OK)
        follow_outfit(state);
}

void selection_turn_round(viewer_state *state) {
    doll_world *world = viewer_world(state);
    bool faces_left = doll_get_placement(world, viewer_character(state))->facing == DOLL_FACING_LEFT;
    doll_set_facing(world, viewer_character(state), faces_left ? DOLL_FACING_RIGHT : DOLL_FACING_LEFT);
    view_keep_in_sight(state);
}

static void play(viewer_state *state, doll_play_desc desc) {
    desc.loop = state->plays_once ? DOLL_LOOP_ONCE : DOLL_LOOP_FOREVER;
    desc.cut = state->paused || state->fade <= 0; // a paused fade would go on showing the old pose
    desc.fade = desc.cut ? 0 : state->fade;
    viewer_selected(state)->fights = false;
    if (desc.action || desc.animation)
        doll_play_with(viewer_world(state), viewer_character(state), &desc);
    else
        doll_stop(viewer_world(state), viewer_character(state));
    view_keep_in_sight(state);
}

void selection_play_action(viewer_state *state, const char *action, int variation) {
    play(state, (doll_play_desc){.action = action, .variation = variation});
}

void selection_play_animation(viewer_state *state, const char *animation) {
    play(state, (doll_play_desc){.animation = animation});
}

void selection_play_again(viewer_state *state) {
    doll_playing playing = selection_playing(state);
    if (playing.action && selection_can(state, playing.action) && !playing.ended)
        selection_play_action(state, playing.action, playing.variation);
    else
        selection_play_animation(state, playing.animation);
}

void selection_toggle_pause(viewer_state *state) {
    bool ended = selection_playing(state).ended;
    state->paused = !state->paused && !ended;
    if (ended)
        selection_play_again(state);
}

void selection_scrub(viewer_state *state, double time) {
    state->paused = true;
    if (selection_playing(state).fade < 1)
        selection_play_again(state);
    doll_playing playing = selection_playing(state);
    // A loop's very end is its start.
    double last = playing.looping ? playing.duration * (1 - 1e-6) : playing.duration;
    if (playing.animation)
        doll_seek(viewer_world(state), viewer_character(state), SDL_clamp(time, 0, last));
}

void selection_step_frame(viewer_state *state, int step) {
    doll_playing playing = selection_playing(state);
    double frames = SDL_max(1, SDL_ceil(playing.duration * 60.0 - 1e-3)) + !playing.looping;
    selection_scrub(state, SDL_fmod(SDL_floor(playing.time * 60 + 0.5) + step + frames, frames) / 60);
}

static void add_field(char *text, size_t size, const char *label, const char *value) {
    size_t used = strlen(text);
    if (value)
        (void)SDL_snprintf(text + used, size - used, "  |  %s: %s", label, value);
}

void selection_describe(viewer_state *state, char *text, size_t size) {
    doll_outfit outfit = selection_outfit(state);
    SDL_utf8strlcpy(text, viewer_selected(state)->entity, size);
    add_field(text, size, state->paused ? "paused" : "playing", selection_playing(state).animation);
    add_field(text, size, "set", outfit.set);
    add_field(text, size, "skin", doll_get_skin(viewer_world(state), viewer_character(state), 0));
    if (outfit.weapon_type)
        add_field(text, size, outfit.weapon_type, outfit.weapon ? outfit.weapon : "as authored");
    const doll_part_info *part = selection_part(state);
    const doll_item_info *item = part ? selection_item(state, part) : NULL;
    if (part)
        add_field(text, size, part->name, item ? item->name : "as authored");
}
