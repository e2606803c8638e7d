// The calls that change and ask about items, sets, weapons and subtypes.
#include "world/hands/off_hand.h"

#include <string.h>

// Finds the character and the first slot of the part.
static doll_status find_part(doll_world *world, doll_character character, const char *part, doll_actor **actor,
                             int *slot) {
    doll_status status = doll_world_actor(world, character, actor);
    if (status != DOLL_OK)
        return status;
    *slot = doll_actor_find(world, *actor, &(*actor)->entity->slots, "part", part);
    if (*slot < 0)
        return world->error.status;
    *slot = (*actor)->entity->parts[*slot].first;
    return DOLL_OK;
}

// Of the slots of one part, the first that can show an image.
static int visible_twin(const doll_entity *entity, int slot) {
    while (entity->parts[slot].entry < 0 && entity->parts[slot].twin >= 0)
        slot = entity->parts[slot].twin;
    return slot;
}

static doll_status refuse_item(doll_world *world, const doll_entity *entity, int slot, const char *item) {
    const doll_part *part = &entity->parts[visible_twin(entity, slot)];
    const char *name = entity->rig->slots[slot].name;
    doll_hint hint = doll_index_hint(&part->own.names, item);
    if (part->loose && !strstr(hint.text, "did you mean"))
        hint = doll_index_hint(&part->loose->names, item);
    return doll_world_fail(world, DOLL_ERROR_NOT_FOUND, "the part \"%s\" of \"%s\" has no item \"%s\"%s", name,
                           entity->name, item, hint.text);
}

doll_status doll_equip(doll_world *world, doll_character character, const char *part, const char *item) {
    doll_actor *actor;
    int first;
    doll_status status = find_part(world, character, part, &actor, &first);
    if (status != DOLL_OK)
        return status;
    if (!item)
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the item is NULL; doll_unequip takes one off");
    const doll_part *parts = actor->entity->parts;
    uint32_t hash = doll_hash_name(item);
    bool found = false;
    for (int slot = first; slot >= 0; slot = parts[slot].twin) {
        int place = doll_part_find(&parts[slot], item, hash);
        uint32_t *worn = &actor->wardrobe.worn[slot];
        if (place >= 0)
            *worn = (*worn & DOLL_WORN_HIDDEN) | DOLL_WORN_EQUIPPED | (uint32_t)(place + 1);
        found |= place >= 0;
    }
    actor->look_stale |= found;
    return found ? DOLL_OK : refuse_item(world, actor->entity, first, item);
}

static void take_off(doll_actor *actor, int slot) {
    actor->wardrobe.worn[slot] &= ~DOLL_WORN_EQUIPPED;
    doll_wardrobe_refill(actor, slot);
    actor->look_stale = true;
}

doll_status doll_unequip(doll_world *world, doll_character character, const char *part) {
    doll_actor *actor;
    int slot = -1;
    doll_status status =
        part ? find_part(world, character, part, &actor, &slot) : doll_world_actor(world, character, &actor);
    if (status != DOLL_OK)
        return status;
    for (; slot >= 0; slot = actor->entity->parts[slot].twin)
        take_off(actor, slot);
    for (int i = 0; !part && i < actor->entity->rig->slot_count; i++)
        take_off(actor, i);
    return DOLL_OK;
}

doll_status doll_set_part_hidden(doll_world *world, doll_character character, const char *part, bool hidden) {
    doll_actor *actor;
    int slot;
    doll_status status = find_part(world, character, part, &actor, &slot);
    if (status != DOLL_OK)
        return status;
    for (; slot >= 0; slot = actor->entity->parts[slot].twin)
        actor->wardrobe.worn[slot] = (actor->wardrobe.worn[slot] & ~DOLL_WORN_HIDDEN) | (hidden ? DOLL_WORN_HIDDEN : 0);
    actor->look_stale = true;
    return DOLL_OK;
}

doll_status doll_set_default_set(doll_world *world, doll_character character, const char *set) {
    doll_actor *actor;
    int found;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status == DOLL_OK)
        status = doll_wardrobe_find_set(world, actor, set, &found);
    if (status != DOLL_OK)
        return status;
    actor->wardrobe.set = found;
    doll_wardrobe_refill_all(actor);
    actor->look_stale = true;
    return DOLL_OK;
}

static void refill_holders(doll_actor *actor, int type, bool unequip) {
    const doll_weapon_type *known = type < 0 ? NULL : &actor->entity->type_list.items[type];
    for (int i = 0; known && i < known->slots.count; i++) {
        if (unequip)
            take_off(actor, known->slots.items[i]);
        else
            doll_wardrobe_refill(actor, known->slots.items[i]);
    }
}

doll_status doll_wield(doll_world *world, doll_character character, const char *type, const char *weapon) {
    doll_actor *actor;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK)
        return status;
    doll_wardrobe *wardrobe = &actor->wardrobe;
    doll_armament before = wardrobe->armament;
    doll_armament after = {wardrobe->default_type, wardrobe->default_weapon, before.subtype};
    status = type || weapon ? doll_wardrobe_find_weapon(world, actor, type, weapon, &after) : DOLL_OK;
    if (status != DOLL_OK)
        return status;
    wardrobe->armament = after;
    refill_holders(actor, before.type, false);
    refill_holders(actor, after.type, weapon != NULL);
    actor->look_stale = true;
    if (actor->extras)
        doll_off_hand_rearm(actor);
    if (after.type != before.type || after.weapon != before.weapon)
        doll_playback_rearm(world, actor);
    return DOLL_OK;
}

doll_status doll_set_subtype(doll_world *world, doll_character character, const char *subtype) {
    doll_actor *actor;
    doll_armament found;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status == DOLL_OK)
        status = doll_wardrobe_find_subtype(world, actor, subtype, &found);
    if (status != DOLL_OK || found.subtype == actor->wardrobe.armament.subtype)
        return status;
    actor->wardrobe.armament.subtype = found.subtype;
    doll_playback_rearm(world, actor);
    return DOLL_OK;
}

const doll_worn *doll_get_worn(doll_world *world, doll_character character, const char *part) {
    doll_actor *actor;
    int slot;
    if (find_part(world, character, part, &actor, &slot) != DOLL_OK)
        return NULL;
    uint32_t worn = actor->wardrobe.worn[visible_twin(actor->entity, slot)];
    const char *item =
        worn & DOLL_WORN_ITEM ? actor->entity->items.items[(worn & DOLL_WORN_ITEM) - 1]->info.name : NULL;
    world->worn = (doll_worn){worn & DOLL_WORN_EQUIPPED ? item : NULL, item, (worn & DOLL_WORN_HIDDEN) != 0};
    return &world->worn;
}

const doll_outfit *doll_get_outfit(doll_world *world, doll_character character) {
    doll_actor *actor;
    if (doll_world_actor(world, character, &actor) != DOLL_OK)
        return NULL;
    const doll_entity *entity = actor->entity;
    const doll_wardrobe *wardrobe = &actor->wardrobe;
    doll_armament armament = wardrobe->armament;
    const doll_off_hand *off = doll_off_hand_of(actor);
    world->outfit = (doll_outfit){
        .set = wardrobe->set < 0 ? NULL : entity->set_list.items[wardrobe->set].text,
        .subtype = armament.subtype < 0 ? NULL : entity->subtype_list.items[armament.subtype],
        .weapon_type = armament.type < 0 ? NULL : entity->type_list.items[armament.type].name,
        .weapon = armament.weapon < 0 ? NULL : entity->weapons.items[armament.weapon].name,
        .skin_count = wardrobe->skin_count,
        .off_hand_type = off ? off->type : NULL,
        .off_hand_weapon = off ? off->weapon : NULL,
    };
    return &world->outfit;
}
