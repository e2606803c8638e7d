// Gathers items of one name into sets.
#include "library/loader.h"

typedef struct gathering {
    doll_draft *draft;
    doll_index first_slots;          // of each attachment's name
    DOLL_ARRAY(const char *) listed; // names that differ only in letter case are listed once
    doll_index listed_names;
} gathering;

static bool list_set(gathering *sets, const char *name) {
    doll_draft *draft = sets->draft;
    return doll_index_find(&sets->listed_names, name) >= 0 ||
           (doll_index_add(&sets->listed_names, &draft->scratch->heap, name, 0) &&
            DOLL_PUSH(&draft->pool->heap, sets->listed, name));
}

// Any item's name can be worn as a set, but weapons, and attachments that only one slot has, are not listed as sets.
static bool add_set(gathering *sets, const char *name, const doll_shelf *shelf, int slot) {
    doll_draft *draft = sets->draft;
    doll_entity *entity = draft->entity;
    if (doll_index_exact(&entity->sets, name) < 0 &&
        !(DOLL_PUSH(&draft->pool->heap, entity->set_list, (doll_known_name){name, doll_hash_name(name)}) &&
          doll_index_add(&entity->sets, &draft->pool->heap, name, entity->set_list.count - 1)))
        return false;
    if (slot < 0)
        return shelf->has_weapons || list_set(sets, name);
    int first = doll_index_exact(&sets->first_slots, name);
    if (first < 0)
        return doll_index_add(&sets->first_slots, &draft->scratch->heap, name, slot);
    return first == slot || list_set(sets, name);
}

// `slot` is -1 for a folder's items.
static bool add_shelf(gathering *sets, const doll_shelf *shelf, int slot) {
    for (int i = shelf->first; i < shelf->first + shelf->count; i++) {
        const doll_item *item = sets->draft->entity->items.items[i];
        const char *name = item->info.name;
        if (item->kind == DOLL_ITEM_ENTRY)
            name = doll_short_name(name, sets->draft->rig->slots[slot].name);
        if (!add_set(sets, name, shelf, slot))
            return false;
    }
    return true;
}

// A game can pass a character's class as both its set and its subtype, before any animation is marked with it.
static bool allow_as_subtypes(doll_draft *draft, const doll_string_list *names) {
    doll_entity *entity = draft->entity;
    for (int i = 0; i < names->count; i++)
        if (doll_index_find(&entity->subtypes, names->items[i]) < 0 &&
            !(DOLL_PUSH(&draft->pool->heap, entity->subtype_list, names->items[i]) &&
              doll_index_add(&entity->subtypes, &draft->pool->heap, names->items[i], entity->subtype_list.count - 1)))
            return false;
    return true;
}

bool doll_make_sets(doll_draft *draft) {
    gathering sets = {.draft = draft};
    for (int i = 0; i < draft->shelves.count; i++)
        if (draft->shelves.items[i] && !add_shelf(&sets, draft->shelves.items[i], -1))
            return false;
    for (int slot = 0; slot < draft->rig->slot_count; slot++)
        if (!add_shelf(&sets, &draft->entity->parts[slot].own, slot))
            return false;
    doll_sort_names(sets.listed.items, sets.listed.count);
    draft->entity->info.sets = (doll_string_list){sets.listed.items, sets.listed.count};
    return allow_as_subtypes(draft, &draft->entity->info.sets);
}
