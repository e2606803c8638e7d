// Dresses a reloaded character as it was dressed before.
#include "reload/move.h"

// `*type` and `*weapon` go from the old entity's numbers to the new one's.
static void find_weapon(const doll_entity *entity, const doll_entity *old, int *type, int *weapon) {
    *type = *type < 0 ? -1 : doll_index_find(&entity->types, old->type_list.items[*type].name);
    const char *name = *type < 0 || *weapon < 0 ? NULL : old->weapons.items[*weapon].name;
    *weapon = name ? doll_index_find(&entity->type_list.items[*type].names, name) : -1;
    int mark = name && *weapon < 0 ? doll_index_find(&entity->marks, name) : -1;
    if (mark >= 0 && entity->weapons.items[mark].any_type) {
        *weapon = mark;
    }
}

static void copy_part(doll_actor *actor, const doll_actor *old, int old_slot) {
    uint32_t worn = old->wardrobe.worn[old_slot];
    const doll_part *parts = actor->entity->parts;
    if (!(worn & (DOLL_WORN_EQUIPPED | DOLL_WORN_HIDDEN))) {
        return;
    }
    const char *item =
        worn & DOLL_WORN_EQUIPPED ? old->entity->items.items[(worn & DOLL_WORN_ITEM) - 1]->info.name : NULL;
    int named =
        doll_index_find(&actor->entity->slots, old->entity->rig->slots[old->entity->parts[old_slot].first].name);
    for (int slot = named < 0 ? -1 : parts[named].first; slot >= 0; slot = parts[slot].twin) {
        int place = item ? doll_part_find(&parts[slot], item, doll_hash_name(item)) : -1;
        uint32_t *word = &actor->wardrobe.worn[slot];
        *word = (place < 0 ? *word : DOLL_WORN_EQUIPPED | (uint32_t)(place + 1)) | (worn & DOLL_WORN_HIDDEN);
    }
}

// A skin whose name differs only in case is another skin, so none can come twice.
static void copy_skins(doll_actor *actor, const doll_actor *old) {
    doll_wardrobe *wardrobe = &actor->wardrobe;
    const doll_rig *rig = actor->entity->rig;
    for (int i = 0; i < old->wardrobe.skin_count && wardrobe->skin_count < rig->skin_count; i++) {
        int skin = doll_index_exact(&actor->entity->skins, old->entity->rig->skins[old->wardrobe.skins[i]].name);
        if (skin >= 0) {
            wardrobe->skins[wardrobe->skin_count++] = (uint16_t)skin;
        }
    }
    doll_wardrobe_apply_skins(wardrobe, rig);
}

void doll_wardrobe_copy(doll_world *world, doll_actor *actor, const doll_actor *old, void *memory) {
    const doll_entity *entity = actor->entity;
    const doll_wardrobe *before = &old->wardrobe;
    doll_wardrobe *wardrobe = &actor->wardrobe;
    doll_wardrobe_init(world, actor, &(doll_character_desc){0}, memory); // with no names it cannot fail
    if (before->set >= 0) {
        wardrobe->set = doll_index_find(&entity->sets, old->entity->set_list.items[before->set].text);
    }
    wardrobe->armament = before->armament;
    wardrobe->default_type = before->default_type;
    wardrobe->default_weapon = before->default_weapon;
    if (before->armament.subtype >= 0) {
        wardrobe->armament.subtype =
            doll_index_find(&entity->subtypes, old->entity->subtype_list.items[before->armament.subtype]);
    }
    find_weapon(entity, old->entity, &wardrobe->armament.type, &wardrobe->armament.weapon);
    find_weapon(entity, old->entity, &wardrobe->default_type, &wardrobe->default_weapon);
    copy_skins(actor, old);
    for (int slot = 0; slot < old->entity->rig->slot_count; slot++) {
        copy_part(actor, old, slot);
    }
    doll_wardrobe_refill_all(actor);
}
