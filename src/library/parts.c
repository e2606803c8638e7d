// Gives each slot its items: the images in its folder, and in a Spine rig its own attachments.
#include "base/path.h"
#include "library/loader.h"

#include <string.h>

// What one skin gives one entry.
typedef struct wearing {
    struct wearing *next; // on the same slot, in the skins' order
    int skin, entry, attachment;
} wearing;

typedef struct fitting {
    doll_draft *draft;
    wearing **wearings; // for each slot
} fitting;

int doll_part_find(const doll_part *part, const char *name, uint32_t hash) {
    int loose = part->loose ? doll_index_find_hashed(&part->loose->names, name, hash) : -1;
    if (part->own.count == 0)
        return loose;
    int own = doll_index_find_hashed(&part->own.names, name, hash);
    if (loose < 0 || own < 0)
        return loose < 0 ? own : loose;
    return doll_index_exact(&part->loose->names, name) < 0 && doll_index_exact(&part->own.names, name) >= 0 ? own
                                                                                                            : loose;
}

static bool shows_image(const doll_rig *rig, int attachment) {
    return attachment != DOLL_NONE && (rig->attachments[attachment].kind == DOLL_ATTACHMENT_SPRITE ||
                                       rig->attachments[attachment].kind == DOLL_ATTACHMENT_MESH);
}

// Whether it hangs from bones that only a skin switches on.
static bool needs_skin(const doll_rig *rig, int attachment) {
    const doll_geometry *geometry = rig->attachments[attachment].geometry;
    if (!rig->has_skin_switches || !geometry || !geometry->weighted)
        return false;
    for (int i = 0; i < geometry->term_count; i++)
        if (geometry->heads[i].bone < rig->bone_count && rig->bones[geometry->heads[i].bone].needs_skin)
            return true;
    return false;
}

static void offer_host(fitting *fit, int entry, int attachment) {
    const doll_rig *rig = fit->draft->rig;
    uint16_t *host = &fit->draft->entity->hosts[entry];
    fit->draft->has_mesh[rig->entries[entry].slot] |= rig->attachments[attachment].kind == DOLL_ATTACHMENT_MESH;
    if (*host == DOLL_NONE || !needs_skin(rig, attachment))
        *host = (uint16_t)attachment;
}

// Goes backwards, so that the lists come out in order and the earliest offer is the one that stays.
static bool find_hosts(fitting *fit) {
    doll_draft *draft = fit->draft;
    const doll_rig *rig = draft->rig;
    memset(draft->entity->hosts, 0xFF, (size_t)rig->entry_count * sizeof(uint16_t));
    memset(draft->first_entry, 0xFF, (size_t)rig->slot_count * sizeof(int));
    for (int skin = rig->rigid ? -1 : rig->skin_count - 1; skin >= 0; skin--) {
        for (int i = rig->skins[skin].entry_count - 1; i >= 0; i--) {
            doll_skin_entry given = rig->skins[skin].entries[i];
            if (!shows_image(rig, given.attachment))
                continue;
            wearing **list = &fit->wearings[rig->entries[given.entry].slot];
            wearing link = {*list, skin, given.entry, given.attachment};
            *list = doll_arena_copy(&draft->scratch->arena, &link, 1, sizeof link);
            if (!*list)
                return false;
            offer_host(fit, given.entry, given.attachment);
        }
    }
    for (int i = rig->entry_count - 1; i >= 0; i--) {
        const doll_entry *entry = &rig->entries[i];
        if (shows_image(rig, entry->attachment))
            offer_host(fit, i, entry->attachment);
        if (draft->entity->hosts[i] != DOLL_NONE) {
            draft->next_entry[i] = draft->first_entry[entry->slot];
            draft->first_entry[entry->slot] = i;
        }
    }
    return true;
}

static doll_picture *picture_of(const doll_draft *draft, int attachment) {
    const doll_attachment *shown = &draft->rig->attachments[attachment];
    bool has_setup_frame = shown->setup_frame > 0 && shown->setup_frame < shown->frame_count;
    return &draft->pictures[shown->image + (has_setup_frame ? shown->setup_frame : 0)];
}

static bool shelf_of_entry(doll_draft *draft, int entry, doll_shelf **shelf) {
    const char *folder = draft->image_folders[draft->rig->attachments[draft->entity->hosts[entry]].image];
    return !folder || doll_shelf_at(draft, folder, shelf);
}

static void keep_whole(const doll_item *item) {
    item->picture->source->whole = true;
    for (const doll_variant *variant = item->variants; variant; variant = variant->next)
        variant->picture->source->whole = true;
}

void doll_shelf_fit(const doll_draft *draft, doll_shelf *shelf, int slot) {
    const doll_entity *entity = draft->entity;
    bool first_part = !shelf->fitted;
    bool first_mesh = draft->has_mesh[slot] && !shelf->on_mesh;
    if (entity->parts[slot].entry < 0 || !(first_part || first_mesh))
        return;
    shelf->fitted = true;
    shelf->on_mesh |= first_mesh;
    const doll_attachment *host = &draft->rig->attachments[entity->hosts[entity->parts[slot].entry]];
    for (int i = 0; i < shelf->count; i++) {
        doll_item *item = entity->items.items[shelf->first + i];
        if (first_part && !item->picture->has_pivot) // for the listing alone
            item->picture->pivot = host->kind == DOLL_ATTACHMENT_SPRITE ? host->sprite.pivot : (doll_vec2){0.5F, 0.5F};
        if (first_mesh)
            keep_whole(item);
    }
}

static bool find_loose_items(doll_draft *draft, int slot) {
    doll_part *part = &draft->entity->parts[slot];
    doll_shelf *shelf = NULL;
    if (!doll_shelf_at(draft, draft->rig->slots[part->first].name, &shelf) ||
        (!shelf && !shelf_of_entry(draft, part->entry, &shelf)))
        return false;
    for (int entry = draft->first_entry[slot]; !shelf && entry >= 0; entry = draft->next_entry[entry])
        if (!shelf_of_entry(draft, entry, &shelf))
            return false;
    if (shelf)
        doll_shelf_fit(draft, shelf, slot);
    part->loose = shelf;
    return true;
}

const char *doll_short_name(const char *name, const char *part) {
    const char *base = doll_path_name(name);
    const char *rest = doll_after_prefix(base, part, '_');
    return rest ? rest : base;
}

static bool add_own_item(doll_draft *draft, doll_item item, doll_item **added) {
    doll_shelf *shelf = &draft->entity->parts[item.slot].own;
    *added = NULL;
    if (doll_index_exact(&shelf->names, item.info.name) >= 0)
        return true;
    *added = doll_shelf_add(draft, shelf, &item);
    return *added != NULL;
}

// An entry named `other.frame` is a frame of the entry `other`, if the slot has that.
static bool add_entry(doll_draft *draft, int slot, int entry) {
    const char *name = draft->rig->entries[entry].name;
    const char *ending = doll_path_extension(name);
    doll_entity *entity = draft->entity;
    if (ending[0] && ending[1]) {
        const char *plain = doll_path_without_extension(&draft->scratch->arena, name);
        if (!plain)
            return false;
        int owner = doll_index_find(&entity->parts[slot].own.names, plain);
        doll_variant frame = {.key = doll_index_find(&draft->frames, ending + 1), .value = entry, .name = ending + 1};
        if (owner >= 0)
            return doll_item_add_variant(draft, entity->items.items[owner], frame);
    }
    doll_item item = {.info.name = name, .kind = DOLL_ITEM_ENTRY, .slot = slot, .entry = entry};
    item.picture = picture_of(draft, entity->hosts[entry]);
    doll_item *added;
    return add_own_item(draft, item, &added);
}

static bool add_entries(doll_draft *draft, int slot, bool dotted) {
    for (int entry = draft->first_entry[slot]; entry >= 0; entry = draft->next_entry[entry]) {
        const char *name = draft->rig->entries[entry].name;
        if (name && (doll_path_extension(name)[0] != '\0') == dotted && !add_entry(draft, slot, entry))
            return false;
    }
    return true;
}

// An attachment that needs its skin's bones makes no sense without the skin, so it is no item.
static bool add_skins(doll_draft *draft, int slot, const wearing *list) {
    const doll_rig *rig = draft->rig;
    doll_item *item = NULL;
    int skin = -1;
    for (; list && !rig->bones[rig->slots[slot].bone].needs_skin; list = list->next) {
        if (needs_skin(rig, list->attachment) || list->attachment == rig->entries[list->entry].attachment)
            continue;
        doll_item fresh = {.info.name = rig->skins[list->skin].name, .kind = DOLL_ITEM_SKIN, .slot = slot};
        if (list->skin != skin && !add_own_item(draft, fresh, &item))
            return false;
        skin = list->skin;
        if (item && (!item->picture || list->entry == rig->slots[slot].entry)) {
            item->entry = list->entry;
            item->picture = picture_of(draft, list->attachment);
        }
        if (item && !doll_item_add_variant(draft, item, (doll_variant){.key = list->entry, .value = list->attachment}))
            return false;
    }
    return true;
}

static bool add_short_names(doll_draft *draft, int slot) {
    doll_shelf *shelf = &draft->entity->parts[slot].own;
    for (int i = shelf->first; i < shelf->first + shelf->count; i++) {
        const doll_item *item = draft->entity->items.items[i];
        const char *name = doll_short_name(item->info.name, draft->rig->slots[slot].name);
        if (item->kind == DOLL_ITEM_ENTRY && name != item->info.name &&
            !doll_index_add(&shelf->names, &draft->pool->heap, name, i))
            return false;
    }
    return true;
}

static bool make_part(const fitting *fit, int index) {
    doll_draft *draft = fit->draft;
    const doll_slot *slot = &draft->rig->slots[index];
    doll_part *part = &draft->entity->parts[index];
    bool shown_at_setup = slot->entry >= 0 && draft->entity->hosts[slot->entry] != DOLL_NONE;
    part->entry = shown_at_setup ? slot->entry : draft->first_entry[index];
    part->idle_entry = draft->rig->rigid || slot->entry_channel ? -1 : part->entry;
    if (part->entry < 0)
        return true;
    return find_loose_items(draft, index) &&
           (draft->rig->rigid || (add_entries(draft, index, false) && add_entries(draft, index, true) &&
                                  add_skins(draft, index, fit->wearings[index]) && add_short_names(draft, index)));
}

static bool link_twins(doll_draft *draft) {
    doll_entity *entity = draft->entity;
    for (int i = 0; i < draft->rig->slot_count; i++) {
        const char *name = draft->rig->slots[i].name;
        const char *mark = draft->rig->rigid ? strrchr(name, '#') : NULL;
        if (mark && mark[1] && !mark[1 + strspn(mark + 1, "0123456789")])
            name = doll_arena_substring(&draft->scratch->arena, name, (size_t)(mark - name));
        if (!name)
            return false;
        int same = doll_index_exact(&entity->slots, name);
        doll_part *part = &entity->parts[i];
        part->first = same >= 0 && same < i ? entity->parts[same].first : i;
        part->twin = part->first == i ? -1 : entity->parts[part->first].twin;
        if (part->first != i)
            entity->parts[part->first].twin = i;
    }
    return true;
}

bool doll_make_parts(doll_draft *draft) {
    doll_entity *entity = draft->entity;
    doll_arena *scratch = &draft->scratch->arena;
    size_t slots = (size_t)draft->rig->slot_count;
    size_t entries = (size_t)draft->rig->entry_count;
    entity->parts = doll_arena_allocate(&draft->pool->arena, slots, sizeof *entity->parts);
    entity->hosts = doll_arena_allocate(&draft->pool->arena, entries, sizeof *entity->hosts);
    draft->first_entry = doll_arena_allocate(scratch, slots, sizeof(int));
    draft->next_entry = doll_arena_allocate(scratch, entries, sizeof(int));
    draft->has_mesh = doll_arena_allocate(scratch, slots, sizeof(bool));
    fitting fit = {draft, (wearing **)doll_arena_allocate(scratch, slots, sizeof(wearing *))};
    if (!entity->parts || !entity->hosts || !draft->first_entry || !draft->next_entry || !draft->has_mesh ||
        !fit.wearings || !find_hosts(&fit) || !link_twins(draft))
        return false;
    for (int i = 0; i < draft->rig->slot_count; i++)
        if (!make_part(&fit, i))
            return false;
    return true;
}
