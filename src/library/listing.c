// The public description of an entity.
#include "library/loader.h"

#include <stdlib.h>
#include <string.h>

// Names without repeats.
typedef struct name_set {
    DOLL_ARRAY(const char *) names;
    doll_index known;
} name_set;

static void *allocate(const doll_draft *draft, int count, size_t size) {
    return doll_arena_allocate(&draft->pool->arena, (size_t)count, size);
}

// Room for `count` pointers, whatever they point to.
static void *pointers(const doll_draft *draft, int count) {
    return allocate(draft, count, sizeof(void *));
}

static bool add_name(const doll_draft *draft, name_set *set, const char *name) {
    return doll_index_exact(&set->known, name) >= 0 || (doll_index_add(&set->known, &draft->scratch->heap, name, 0) &&
                                                        DOLL_PUSH(&draft->pool->heap, set->names, name));
}

static doll_string_list list_of(const name_set *set) {
    return (doll_string_list){set->names.items, set->names.count};
}

// `items` are structs whose first member is a name.
static bool list_names(const doll_draft *draft, const void *items, int count, size_t stride, bool sorted,
                       doll_string_list *list) {
    const char **names = (const char **)pointers(draft, count);
    if (!names)
        return false;
    for (int i = 0; i < count; i++)
        names[i] = *(const char *const *)((const char *)items + (size_t)i * stride);
    if (sorted)
        doll_sort_names(names, count);
    *list = (doll_string_list){names, count};
    return true;
}

static bool describe_item(const doll_draft *draft, doll_item *item) {
    if (!item->picture->info)
        item->picture->info = allocate(draft, 1, sizeof(doll_image_info));
    item->info.image = item->picture->info;
    int count = 0;
    for (const doll_variant *variant = item->variants; variant && variant->name; variant = variant->next)
        count++;
    if (count == 0)
        return item->info.image != NULL;
    const char **frames = (const char **)pointers(draft, count);
    for (const doll_variant *variant = item->variants; frames && variant; variant = variant->next)
        frames[item->info.frame_count++] = variant->name;
    doll_sort_names(frames, item->info.frame_count);
    item->info.frames = frames;
    return item->info.image && frames;
}

// Whether an attachment is only another name for what the part lists anyway: an image of its folder, or what skins put
// in the slot's one placeholder.
static bool is_redundant(const doll_draft *draft, const doll_part *part, const doll_item *item) {
    doll_item *const *all = draft->entity->items.items;
    const doll_slot *slot = &draft->rig->slots[item->slot];
    if (item->kind != DOLL_ITEM_ENTRY)
        return false;
    if (draft->rig->entries[item->entry].attachment == DOLL_NONE)
        return slot->entry == item->entry && part->own.count > 1 && all[part->own.first + 1]->kind == DOLL_ITEM_SKIN;
    if (!part->loose)
        return false;
    const char *image = item->picture->name;
    int twin = doll_index_find(&part->loose->names, doll_short_name(image, slot->name));
    const char *name = doll_short_name(item->info.name, slot->name);
    return twin >= 0 && doll_equal_ignoring_case(all[twin]->picture->name, image) &&
           (doll_equal_ignoring_case(name, slot->name) || doll_equal_ignoring_case(name, all[twin]->info.name));
}

static bool list_items(const doll_draft *draft, const doll_part *part, doll_part_info *info) {
    doll_item *const *all = draft->entity->items.items;
    int loose = part->loose ? part->loose->count : 0;
    const doll_item_info **items = (const doll_item_info **)pointers(draft, loose + part->own.count);
    if (!items)
        return false;
    for (int i = 0; i < loose; i++)
        items[info->item_count++] = &all[part->loose->first + i]->info;
    for (int i = part->own.first; i < part->own.first + part->own.count; i++)
        if ((!loose || doll_index_exact(&part->loose->names, all[i]->info.name) < 0) &&
            !is_redundant(draft, part, all[i]))
            items[info->item_count++] = &all[i]->info;
    info->items = items;
    return true;
}

static bool list_parts(const doll_draft *draft, doll_entity_info *info) {
    const doll_entity *entity = draft->entity;
    for (int i = 0; i < entity->items.count; i++)
        if (!describe_item(draft, entity->items.items[i]))
            return false;
    const doll_part_info **list = (const doll_part_info **)pointers(draft, draft->rig->slot_count);
    doll_part_info *parts = allocate(draft, draft->rig->slot_count, sizeof *parts);
    if (!list || !parts)
        return false;
    for (int i = 0; i < draft->rig->slot_count; i++) {
        const char *name = draft->rig->slots[i].name;
        int slot = entity->parts[i].first == i ? i : -1;
        while (slot >= 0 && entity->parts[slot].entry < 0)
            slot = entity->parts[slot].twin;
        if (slot < 0)
            continue;
        parts[i].name = name;
        list[info->part_count++] = &parts[i];
        if (!list_items(draft, &entity->parts[slot], &parts[i]))
            return false;
    }
    info->parts = list;
    return true;
}

static int compare_items(const void *a, const void *b) {
    return strcmp((*(const doll_item_info *const *)a)->name, (*(const doll_item_info *const *)b)->name);
}

static int compare_types(const void *a, const void *b) {
    return strcmp((*(const doll_weapon_type_info *const *)a)->name, (*(const doll_weapon_type_info *const *)b)->name);
}

static bool describe_type(const doll_draft *draft, const doll_weapon_type *type, doll_weapon_type_info *info) {
    const doll_item_info **list = (const doll_item_info **)pointers(draft, type->weapons.count);
    doll_item_info *weapons = allocate(draft, type->weapons.count, sizeof *weapons);
    if (!list || !weapons)
        return false;
    for (int i = 0; i < type->weapons.count; i++) {
        const doll_weapon *weapon = &draft->entity->weapons.items[type->weapons.items[i]];
        if (weapon->item >= 0)
            weapons[i] = draft->entity->items.items[weapon->item]->info;
        weapons[i].name = weapon->name;
        list[i] = &weapons[i];
    }
    qsort((void *)list, (size_t)type->weapons.count, sizeof(void *), compare_items);
    name_set parts = {0};
    for (int i = 0; i < type->slots.count; i++)
        if (!add_name(draft, &parts, draft->rig->slots[draft->entity->parts[type->slots.items[i]].first].name))
            return false;
    *info = (doll_weapon_type_info){type->name, list, type->weapons.count, parts.names.items, parts.names.count};
    return true;
}

static bool list_weapon_types(const doll_draft *draft, doll_entity_info *info) {
    int count = draft->entity->type_list.count;
    const doll_weapon_type_info **list = (const doll_weapon_type_info **)pointers(draft, count);
    doll_weapon_type_info *types = allocate(draft, count, sizeof *types);
    if (!list || !types)
        return false;
    for (int i = 0; i < count; i++) {
        list[i] = &types[i];
        if (!describe_type(draft, &draft->entity->type_list.items[i], &types[i]))
            return false;
    }
    qsort((void *)list, (size_t)count, sizeof(void *), compare_types);
    info->weapon_types = list;
    info->weapon_type_count = count;
    return true;
}

static bool describe_clip(const doll_draft *draft, const doll_clip *clip, name_set *names, doll_animation_info *info) {
    const doll_event_info **list = (const doll_event_info **)pointers(draft, clip->cue_count);
    doll_event_info *events = allocate(draft, clip->cue_count, sizeof *events);
    if (!list || !events)
        return false;
    *info = (doll_animation_info){.name = clip->name, .duration = clip->duration, .loops = clip->loops, .events = list};
    info->key_times = clip->key_times;
    info->key_time_count = clip->key_time_count;
    for (int i = 0; i < clip->cue_count; i++) {
        const doll_cue *cue = &clip->cues[i];
        if (cue->kind == DOLL_CUE_PHYSICS_RESET)
            continue;
        events[i] = (doll_event_info){cue->name, cue->time, cue->kind == DOLL_CUE_SOUND};
        list[info->event_count++] = &events[i];
        if (cue->kind == DOLL_CUE_EVENT && !add_name(draft, names, cue->name))
            return false;
    }
    return true;
}

static bool describe_choice(const doll_draft *draft, const doll_choice *choice, doll_animation_info *animations,
                            doll_action_info *info) {
    const doll_entity *entity = draft->entity;
    doll_armament armament = choice->armament;
    const doll_animation_info **list = (const doll_animation_info **)pointers(draft, choice->variations.count);
    info->weapon_type = armament.type < 0 ? NULL : entity->type_list.items[armament.type].name;
    info->weapon = armament.weapon < 0 ? NULL : entity->weapons.items[armament.weapon].name;
    info->subtype = armament.subtype < 0 ? NULL : entity->subtype_list.items[armament.subtype];
    info->variations = list;
    info->variation_count = choice->variations.count;
    for (int i = 0; list && i < choice->variations.count; i++) {
        doll_animation_info *animation = &animations[choice->variations.clips[i]];
        animation->action = info->name;
        animation->weapon_type = info->weapon_type;
        animation->weapon = info->weapon;
        animation->subtype = info->subtype;
        animation->variation = i + 1;
        list[i] = animation;
    }
    return list != NULL;
}

static bool list_choices(const doll_draft *draft, doll_animation_info *animations, doll_entity_info *info) {
    const doll_entity *entity = draft->entity;
    const doll_action_info **list = (const doll_action_info **)pointers(draft, entity->variations_count);
    doll_action_info *choices = allocate(draft, entity->variations_count, sizeof *choices);
    if (!list || !choices ||
        !list_names(draft, entity->action_list.items, entity->action_list.count, sizeof(doll_action), true,
                    &info->actions))
        return false;
    for (int i = 0; i < info->actions.count; i++) {
        const doll_action *action =
            &entity->action_list.items[doll_index_exact(&entity->actions, info->actions.items[i])];
        for (int j = 0; j < action->choice_count; j++, choices++) {
            choices->name = action->name;
            list[info->choice_count++] = choices;
            if (!describe_choice(draft, &action->choices[j], animations, choices))
                return false;
        }
    }
    info->choices = list;
    return true;
}

static bool list_animations(const doll_draft *draft, doll_entity_info *info) {
    int count = draft->rig->clip_count;
    const doll_animation_info **list = (const doll_animation_info **)pointers(draft, count);
    doll_animation_info *animations = allocate(draft, count, sizeof *animations);
    if (!list || !animations)
        return false;
    name_set events = {0};
    for (int i = 0; i < count; i++) {
        list[i] = &animations[i];
        if (!describe_clip(draft, &draft->rig->clips[i], &events, &animations[i]))
            return false;
    }
    doll_sort_names(events.names.items, events.names.count);
    info->events = list_of(&events);
    info->animations = list;
    info->animation_count = count;
    return list_choices(draft, animations, info);
}

static bool list_bones(const doll_draft *draft, doll_entity_info *info) {
    const doll_rig *rig = draft->rig;
    const doll_bone_info **list = (const doll_bone_info **)pointers(draft, rig->bone_count);
    doll_bone_info *bones = allocate(draft, rig->bone_count, sizeof *bones);
    int *places = doll_arena_allocate(&draft->scratch->arena, (size_t)rig->bone_count, sizeof *places);
    if (!list || !bones || !places)
        return false;
    for (int i = 0; i < rig->bone_count; i++)
        places[i] = rig->bones[i].is_object ? -1 : info->bone_count++;
    for (int i = 0; i < rig->bone_count; i++) {
        const doll_bone *bone = &rig->bones[i];
        if (places[i] >= 0) {
            bones[places[i]] = (doll_bone_info){bone->name, bone->parent < 0 ? -1 : places[bone->parent], bone->length};
            list[places[i]] = &bones[places[i]];
        }
    }
    info->bones = list;
    return true;
}

static bool note_shape(const doll_draft *draft, int entry, int attachment, name_set *points, name_set *boxes) {
    if (attachment == DOLL_NONE)
        return true;
    const doll_rig *rig = draft->rig;
    doll_attachment_kind kind = rig->attachments[attachment].kind;
    return (kind != DOLL_ATTACHMENT_POINT && kind != DOLL_ATTACHMENT_BOX) ||
           add_name(draft, kind == DOLL_ATTACHMENT_POINT ? points : boxes, rig->slots[rig->entries[entry].slot].name);
}

static bool list_shapes(const doll_draft *draft, doll_entity_info *info) {
    const doll_rig *rig = draft->rig;
    name_set points = {0};
    name_set boxes = {0};
    for (int i = 0; i < rig->entry_count; i++)
        if (!note_shape(draft, i, rig->entries[i].attachment, &points, &boxes))
            return false;
    for (const doll_skin *skin = rig->skins; skin && skin < rig->skins + rig->skin_count; skin++)
        for (int i = 0; i < skin->entry_count; i++)
            if (!note_shape(draft, skin->entries[i].entry, skin->entries[i].attachment, &points, &boxes))
                return false;
    info->points = list_of(&points);
    info->boxes = list_of(&boxes);
    return true;
}

static bool list_variables(const doll_draft *draft, doll_entity_info *info) {
    name_set tags = {0};
    name_set variables = {0};
    for (int i = 0; i < draft->rig->variable_count; i++) {
        const doll_variable *variable = &draft->rig->variables[i];
        if (!add_name(draft, variable->kind == DOLL_VARIABLE_TAG ? &tags : &variables, variable->name))
            return false;
    }
    info->tags = list_of(&tags);
    info->variables = list_of(&variables);
    return true;
}

bool doll_make_listing(doll_draft *draft) {
    const doll_rig *rig = draft->rig;
    const doll_entity *entity = draft->entity;
    doll_entity_info *info = &draft->entity->info;
    info->name = entity->name;
    info->project = draft->loader->package->path;
    info->pixel_art = rig->pixel_art;
    return list_bones(draft, info) && list_parts(draft, info) && list_weapon_types(draft, info) &&
           list_animations(draft, info) && list_shapes(draft, info) && list_variables(draft, info) &&
           list_names(draft, (const void *)entity->subtype_list.items, info->subtypes.count, sizeof(char *), true,
                      &info->subtypes) &&
           list_names(draft, rig->skins, rig->skin_count, sizeof *rig->skins, false, &info->skins) &&
           list_names(draft, rig->constraints, rig->constraint_count, sizeof *rig->constraints, false,
                      &info->constraints);
}
