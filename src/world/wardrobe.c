#include "world/world.h"

static size_t switch_words(const doll_rig *rig) {
    return rig->has_skin_switches ? ((size_t)rig->bone_count + (size_t)rig->constraint_count + 31) / 32 : 0;
}

size_t doll_wardrobe_size(const doll_entity *entity) {
    const doll_rig *rig = entity->rig;
    return ((size_t)rig->slot_count + switch_words(rig)) * sizeof(uint32_t) +
           ((size_t)rig->entry_count + (size_t)rig->skin_count) * sizeof(uint16_t);
}

doll_status doll_wardrobe_init(doll_world *world, doll_actor *actor, const doll_character_desc *desc, void *memory) {
    const doll_rig *rig = actor->entity->rig;
    doll_wardrobe *wardrobe = &actor->wardrobe;
    *wardrobe = (doll_wardrobe){.worn = memory};
    wardrobe->switches = rig->has_skin_switches ? wardrobe->worn + rig->slot_count : NULL;
    wardrobe->entries = (uint16_t *)(wardrobe->worn + rig->slot_count + switch_words(rig));
    wardrobe->skins = wardrobe->entries + rig->entry_count;
    doll_status status = doll_wardrobe_find_set(world, actor, desc->set, &wardrobe->set);
    if (status == DOLL_OK)
        status = doll_wardrobe_find_subtype(world, actor, desc->subtype, &wardrobe->armament);
    if (status == DOLL_OK)
        status = doll_wardrobe_find_weapon(world, actor, desc->weapon_type, desc->weapon, &wardrobe->armament);
    if (status != DOLL_OK)
        return status;
    wardrobe->default_type = wardrobe->armament.type;
    wardrobe->default_weapon = wardrobe->armament.weapon;
    doll_wardrobe_apply_skins(wardrobe, rig);
    doll_wardrobe_refill_all(actor);
    return DOLL_OK;
}

static doll_status find_optional(doll_world *world, const doll_actor *actor, const doll_index *index, const char *what,
                                 const char *name, int *found) {
    *found = name ? doll_actor_find(world, actor, index, what, name) : -1;
    return name && *found < 0 ? world->error.status : DOLL_OK;
}

doll_status doll_wardrobe_find_set(doll_world *world, const doll_actor *actor, const char *name, int *set) {
    return find_optional(world, actor, &actor->entity->sets, "set", name, set);
}

doll_status doll_wardrobe_find_subtype(doll_world *world, const doll_actor *actor, const char *name,
                                       doll_armament *armament) {
    return find_optional(world, actor, &actor->entity->subtypes, "subtype", name, &armament->subtype);
}

doll_status doll_wardrobe_find_weapon(doll_world *world, const doll_actor *actor, const char *type, const char *weapon,
                                      doll_armament *armament) {
    const doll_entity *entity = actor->entity;
    armament->weapon = -1;
    if (weapon && !type)
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the weapon \"%s\" needs its weapon type", weapon);
    doll_status status = find_optional(world, actor, &entity->types, "weapon type", type, &armament->type);
    if (status != DOLL_OK || !weapon)
        return status;
    const doll_weapon_type *known = &entity->type_list.items[armament->type];
    armament->weapon = doll_index_find(&known->names, weapon);
    if (armament->weapon >= 0)
        return DOLL_OK;
    armament->weapon = doll_index_find(&entity->marks, weapon);
    if (armament->weapon >= 0 && entity->weapons.items[armament->weapon].any_type)
        return DOLL_OK;
    return doll_world_fail(world, DOLL_ERROR_NOT_FOUND, "\"%s\" has no weapon \"%s\" of the type \"%s\"%s",
                           entity->name, weapon, known->name, doll_index_hint(&known->names, weapon).text);
}

static bool holds(const doll_weapon_type *type, int slot) {
    for (int i = 0; i < type->slots.count; i++)
        if (type->slots.items[i] == slot)
            return true;
    return false;
}

// The place of what a slot shows with nothing equipped, or -1.
static int item_beneath(const doll_actor *actor, int slot) {
    const doll_entity *entity = actor->entity;
    doll_armament armament = actor->wardrobe.armament;
    if (armament.type >= 0 && holds(&entity->type_list.items[armament.type], slot)) {
        int item = armament.weapon < 0 ? -1 : entity->weapons.items[armament.weapon].item;
        const doll_item *weapon = item < 0 ? NULL : entity->items.items[item];
        if (!weapon || weapon->slot < 0 || weapon->slot == slot)
            return item;
        return doll_index_find(&entity->parts[slot].own.names, weapon->info.name);
    }
    if (actor->wardrobe.set < 0)
        return -1;
    doll_known_name set = entity->set_list.items[actor->wardrobe.set];
    return doll_part_find(&entity->parts[slot], set.text, set.hash);
}

void doll_wardrobe_refill(doll_actor *actor, int slot) {
    uint32_t *worn = &actor->wardrobe.worn[slot];
    if (!(*worn & DOLL_WORN_EQUIPPED))
        *worn = (*worn & DOLL_WORN_HIDDEN) | (uint32_t)(item_beneath(actor, slot) + 1);
}

void doll_wardrobe_refill_all(doll_actor *actor) {
    for (int slot = 0; slot < actor->entity->rig->slot_count; slot++)
        doll_wardrobe_refill(actor, slot);
}

static const doll_variant *find_variant(const doll_item *item, int key) {
    const doll_variant *variant = item->variants;
    while (variant && variant->key != key)
        variant = variant->next;
    return variant;
}

static int attachment_with_item(const doll_actor *actor, const doll_item *item, int slot, int entry) {
    const doll_entity *entity = actor->entity;
    const uint16_t *entries = actor->wardrobe.entries;
    if (entry < 0 && entity->parts[slot].idle_entry < 0)
        return DOLL_NONE;
    if (entry < 0)
        entry = item->kind == DOLL_ITEM_LOOSE ? entity->parts[slot].idle_entry : item->entry;
    int host = entity->hosts[entry];
    if (host == DOLL_NONE) // a box or the like, which items leave alone
        return entries[entry];
    if (item->kind == DOLL_ITEM_SKIN) {
        const doll_variant *given = find_variant(item, entry);
        return given ? given->value : entries[entry];
    }
    if (item->kind == DOLL_ITEM_ENTRY) {
        const doll_variant *frame = find_variant(item, entity->image_frames[entity->rig->attachments[host].image]);
        entry = frame ? frame->value : item->entry;
    }
    // A character map only swaps or hides images, so an item over it goes by the authored one.
    return entity->rig->rigid || entries[entry] == DOLL_NONE ? entity->hosts[entry] : entries[entry];
}

const doll_attachment *doll_wardrobe_attachment(const doll_actor *actor, int slot, int entry) {
    uint32_t worn = actor->wardrobe.worn[slot];
    int attachment = DOLL_NONE;
    if (worn == 0 && entry >= 0)
        attachment = actor->wardrobe.entries[entry];
    else if (worn != 0 && !(worn & DOLL_WORN_HIDDEN))
        attachment = attachment_with_item(actor, actor->entity->items.items[(worn & DOLL_WORN_ITEM) - 1], slot, entry);
    return attachment == DOLL_NONE ? NULL : &actor->entity->rig->attachments[attachment];
}

const doll_picture *doll_wardrobe_item(const doll_actor *actor, int slot, int image) {
    uint32_t place = actor->wardrobe.worn[slot] & DOLL_WORN_ITEM;
    const doll_item *item = place ? actor->entity->items.items[place - 1] : NULL;
    if (!item || item->kind != DOLL_ITEM_LOOSE)
        return NULL;
    const doll_variant *frame = find_variant(item, actor->entity->image_frames[image]);
    return frame ? frame->picture : item->picture;
}
