// Gathers items of one name into sets.
#include "library/loader.h"

// Names that differ only in letter case are listed once.
typedef struct roll {
    DOLL_ARRAY(const char *) names;
    doll_index known;
} roll;

typedef struct gathering {
    doll_draft *draft;
    doll_index first_owners; // of each name
    roll outfits;            // names that several parts have
    roll pieces;             // names of the images in parts' folders
} gathering;

static bool enrol(doll_draft *draft, roll *list, const char *name) {
    return doll_index_find(&list->known, name) >= 0 || (doll_index_add(&list->known, &draft->scratch->heap, name, 0) &&
                                                        DOLL_PUSH(&draft->pool->heap, list->names, name));
}

static bool accept_set(doll_draft *draft, const char *name) {
    doll_entity *entity = draft->entity;
    return doll_index_exact(&entity->sets, name) >= 0 ||
           (DOLL_PUSH(&draft->pool->heap, entity->set_list, (doll_known_name){name, doll_hash_name(name)}) &&
            doll_index_add(&entity->sets, &draft->pool->heap, name, entity->set_list.count - 1));
}

// A game can pass a character's class as both its set and its subtype, before any animation is marked with it.
static bool accept_subtype(doll_draft *draft, const char *name) {
    doll_entity *entity = draft->entity;
    return doll_index_find(&entity->subtypes, name) >= 0 ||
           (DOLL_PUSH(&draft->pool->heap, entity->subtype_list, name) &&
            doll_index_add(&entity->subtypes, &draft->pool->heap, name, entity->subtype_list.count - 1));
}

static bool note_owner(gathering *sets, const char *name, int owner) {
    int first = doll_index_find(&sets->first_owners, name);
    if (first < 0)
        return doll_index_add(&sets->first_owners, &sets->draft->scratch->heap, name, owner);
    return first == owner || enrol(sets->draft, &sets->outfits, name);
}

// Any item's name can be worn as a set, but weapons and skins have listings of their own. `owner` is the same for a
// part's folder and its attachments.
static bool add_shelf(gathering *sets, const doll_shelf *shelf, int owner) {
    doll_draft *draft = sets->draft;
    for (int i = shelf->first; i < shelf->first + shelf->count; i++) {
        const doll_item *item = draft->entity->items.items[i];
        const char *name = item->info.name;
        if (item->kind == DOLL_ITEM_ENTRY)
            name = doll_short_name(name, draft->rig->slots[item->slot].name);
        if (!accept_set(draft, name))
            return false;
        if (shelf->has_weapons)
            continue;
        if ((item->kind == DOLL_ITEM_LOOSE && !enrol(draft, &sets->pieces, name)) ||
            !(item->kind == DOLL_ITEM_SKIN ? accept_subtype(draft, name) : note_owner(sets, name, owner)))
            return false;
    }
    return true;
}

static bool accept_subtypes(doll_draft *draft, roll *list) {
    doll_sort_names(list->names.items, list->names.count);
    for (int i = 0; i < list->names.count; i++)
        if (!accept_subtype(draft, list->names.items[i]))
            return false;
    return true;
}

bool doll_make_sets(doll_draft *draft) {
    gathering sets = {.draft = draft};
    for (int i = 0; i < draft->shelves.count; i++) {
        const doll_shelf *shelf = draft->shelves.items[i];
        if (shelf && !add_shelf(&sets, shelf, shelf->first))
            return false;
    }
    for (int slot = 0; slot < draft->rig->slot_count; slot++) {
        const doll_part *part = &draft->entity->parts[slot];
        if (!add_shelf(&sets, &part->own, (part->loose ? part->loose : &part->own)->first))
            return false;
    }
    // A lone hat is no outfit, unless there is nothing more to wear.
    const roll *listed = sets.outfits.names.count > 0 ? &sets.outfits : &sets.pieces;
    draft->entity->info.sets = (doll_string_list){listed->names.items, listed->names.count};
    return accept_subtypes(draft, &sets.outfits) && accept_subtypes(draft, &sets.pieces);
}
