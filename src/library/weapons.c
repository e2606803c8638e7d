// Gives each weapon type its weapons, and the parts that show them.
#include "library/loader.h"

static bool add_slot(doll_draft *draft, doll_weapon_type *type, int slot) {
    bool added = type->slots.count > 0 && type->slots.items[type->slots.count - 1] == slot;
    return added || DOLL_PUSH(&draft->pool->heap, type->slots, slot);
}

static bool find_slots(doll_draft *draft) {
    doll_entity *entity = draft->entity;
    for (int slot = 0; slot < draft->rig->slot_count; slot++) {
        int named = doll_index_find(&entity->types, draft->rig->slots[entity->parts[slot].first].name);
        if (named >= 0 && entity->parts[slot].entry >= 0 && !add_slot(draft, &entity->type_list.items[named], slot))
            return false;
        for (int entry = draft->first_entry[slot]; entry >= 0; entry = draft->next_entry[entry]) {
            const char *folder = draft->image_folders[draft->rig->attachments[entity->hosts[entry]].image];
            int type = folder ? doll_index_find(&entity->types, folder) : -1;
            if (type >= 0 && !add_slot(draft, &entity->type_list.items[type], slot))
                return false;
        }
    }
    return true;
}

static bool fall_back_on_weapon_part(doll_draft *draft, doll_weapon_type *type) {
    const doll_entity *entity = draft->entity;
    for (int slot = doll_index_find(&entity->slots, "weapon"); slot >= 0; slot = entity->parts[slot].twin)
        if (entity->parts[slot].entry >= 0 && !add_slot(draft, type, slot))
            return false;
    return true;
}

static bool add_weapon(doll_draft *draft, doll_weapon_type *type, const char *name, int item) {
    doll_entity *entity = draft->entity;
    doll_heap *heap = &draft->pool->heap;
    if (doll_index_exact(&type->names, name) >= 0)
        return true;
    doll_weapon weapon = {.name = name, .item = item, .mark = doll_index_find(&entity->marks, name)};
    if (weapon.mark >= 0)
        entity->weapons.items[weapon.mark].any_type = false;
    return DOLL_PUSH(heap, entity->weapons, weapon) && DOLL_PUSH(heap, type->weapons, entity->weapons.count - 1) &&
           doll_index_add(&type->names, heap, name, entity->weapons.count - 1);
}

static bool add_loose_weapons(doll_draft *draft, doll_weapon_type *type, const doll_shelf *shelf) {
    for (int i = shelf->first; i < shelf->first + shelf->count; i++)
        if (!add_weapon(draft, type, draft->entity->items.items[i]->info.name, i))
            return false;
    return true;
}

// Whether an attachment's name says that it is of another type, by a folder or by a prefix.
static bool is_of_other_type(const doll_entity *entity, const doll_weapon_type *type, const char *name) {
    for (int i = 0; i < entity->type_list.count; i++) {
        const char *other = entity->type_list.items[i].name;
        if (other != type->name && (doll_after_prefix(name, other, '/') || doll_after_prefix(name, other, '_')))
            return true;
    }
    return false;
}

static bool add_attached_weapons(doll_draft *draft, doll_weapon_type *type, int slot) {
    const doll_shelf *own = &draft->entity->parts[slot].own;
    for (int i = own->first; i < own->first + own->count; i++) {
        const doll_item *item = draft->entity->items.items[i];
        const char *name = doll_short_name(doll_short_name(item->info.name, draft->rig->slots[slot].name), type->name);
        if (item->kind == DOLL_ITEM_ENTRY && !is_of_other_type(draft->entity, type, item->info.name) &&
            !add_weapon(draft, type, name, i))
            return false;
    }
    return true;
}

// A type with no folder takes the items of the parts that show it, unless those are another type's weapons.
static bool fill_type(doll_draft *draft, doll_weapon_type *type, doll_shelf *shelf) {
    if ((type->slots.count == 0 && !fall_back_on_weapon_part(draft, type)) ||
        (shelf && !add_loose_weapons(draft, type, shelf)))
        return false;
    for (int i = 0; i < type->slots.count; i++) {
        int slot = type->slots.items[i];
        const doll_shelf *loose = draft->entity->parts[slot].loose;
        if (shelf)
            doll_shelf_fit(draft, shelf, slot);
        if ((!shelf && loose && !loose->has_weapons && !add_loose_weapons(draft, type, loose)) ||
            !add_attached_weapons(draft, type, slot))
            return false;
    }
    return true;
}

// `attack_1h@katana` makes a katana of type 1h even if it has no image.
static bool add_marked_weapons(doll_draft *draft) {
    doll_entity *entity = draft->entity;
    for (int i = 0; i < entity->action_list.count; i++) {
        const doll_action *action = &entity->action_list.items[i];
        for (int j = 0; j < action->choice_count; j++) {
            doll_armament armament = action->choices[j].armament;
            if (armament.type < 0 || armament.weapon < 0)
                continue;
            doll_weapon_type *type = &entity->type_list.items[armament.type];
            const char *name = entity->weapons.items[armament.weapon].name;
            if (doll_index_find(&type->names, name) < 0 && !add_weapon(draft, type, name, -1))
                return false;
        }
    }
    return true;
}

bool doll_make_weapons(doll_draft *draft) {
    doll_entity *entity = draft->entity;
    if (entity->type_list.count == 0)
        return true;
    doll_shelf *shelf;
    for (int i = 0; i < entity->type_list.count; i++) {
        if (!doll_shelf_at(draft, entity->type_list.items[i].name, &shelf))
            return false;
        if (shelf)
            shelf->has_weapons = true;
    }
    if (!find_slots(draft))
        return false;
    for (int i = 0; i < entity->type_list.count; i++) {
        doll_weapon_type *type = &entity->type_list.items[i];
        if (!doll_shelf_at(draft, type->name, &shelf) || !fill_type(draft, type, shelf))
            return false;
    }
    return add_marked_weapons(draft);
}
