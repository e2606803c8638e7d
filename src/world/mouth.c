// Finds a mouth's frames by their names, and shows the one that is nearest to a shape.
#include "world/mouth.h"

#include "library/speech.h"
#include "world/extras.h"

// For each shape, those that stand in for it, the nearest first: by Rhubarb's letters, with W for Papagayo's WQ.
static const char letters[] = "ABCDEFGHXW";
static const char *const stand_ins[DOLL_VISEMES] = {"AX",     "BGCHAX", "CDHBE", "DCHEB", "EFWCDB",
                                                    "FWEBCD", "GBAX",   "HCDB",  "XA",    "WFEBCD"};

typedef struct frame {
    doll_showing showing;
    int kinship; // 0 if there is no such frame; higher the more of its name it shares with what the part shows
} frame;

typedef struct frame_set {
    frame frames[DOLL_VISEMES + 1];
    const char *shown_name;
    int count;
    int votes; // Papagayo's names less Rhubarb's
} frame_set;

// What follows the last separator, or the capitals that end a name such as "mouthA".
static const char *last_word(const char *name) {
    const char *word = name;
    for (const char *at = name; *at; at++) {
        if (strchr("/\\._- ", *at)) {
            word = at + 1;
        } else if (at > name && *at >= 'A' && *at <= 'Z' && at[-1] >= 'a' && at[-1] <= 'z') {
            word = at;
        }
    }
    return word;
}

static void offer(frame_set *set, const char *name, doll_showing showing) {
    const char *word = last_word(name);
    const doll_viseme_name *shape = doll_find_viseme(word);
    if (!shape || !showing.attachment) {
        return;
    }
    int shared = 0;
    while (name + shared < word && name[shared] == set->shown_name[shared]) {
        shared++;
    }
    frame *known = &set->frames[shape->viseme];
    set->votes += shape->papagayo - shape->rhubarb;
    set->count += known->kinship == 0;
    if (shared >= known->kinship) {
        *known = (frame){showing, shared + 1};
    }
}

static void offer_item(frame_set *set, const doll_actor *actor, const doll_item *item, doll_showing now) {
    for (const doll_variant *variant = item->variants; variant; variant = variant->next) {
        if (item->kind == DOLL_ITEM_LOOSE) {
            offer(set, variant->name, (doll_showing){now.attachment, variant->picture});
        } else {
            int attachment = actor->wardrobe.entries[variant->value];
            attachment = attachment == DOLL_NONE ? actor->entity->hosts[variant->value] : attachment;
            offer(set, variant->name, (doll_showing){&actor->entity->rig->attachments[attachment], NULL});
        }
    }
}

// A Spine slot's attachments, under the skins worn.
static void offer_entries(frame_set *set, const doll_actor *actor, int slot) {
    const doll_rig *rig = actor->entity->rig;
    for (int i = 0; i < rig->entry_count; i++) {
        if (rig->entries[i].slot != slot) {
            continue;
        }
        const doll_attachment *attachment = doll_wardrobe_attachment(actor, slot, i);
        if (doll_has_image(attachment)) {
            const char *name = rig->entries[i].name;
            offer(set, name ? name : rig->images[attachment->image].name, (doll_showing){attachment, NULL});
        }
    }
}

// Whether `name` is `plain`, or that or one of its frames with another frame's ending.
static bool is_same_item(const char *plain, const char *name) {
    size_t length = strlen(plain);
    return strncmp(plain, name, length) == 0 && (name[length] == '\0' || name[length] == '.');
}

// The loose item that the authored image is, if its folder has it.
static const doll_item *authored_item(const doll_entity *entity, const doll_shelf *shelf, const char *name) {
    for (int i = 0; shelf && i < shelf->count; i++) {
        const doll_item *item = entity->items.items[shelf->first + i];
        if (is_same_item(item->picture->name, name)) {
            return item;
        }
    }
    return NULL;
}

static void offer_authored(frame_set *set, const doll_actor *actor, int slot, doll_showing now) {
    const doll_entity *entity = actor->entity;
    const doll_shelf *shelf = entity->parts[slot].loose;
    const doll_item *item = authored_item(entity, shelf, entity->pictures[now.attachment->image].name);
    if (item && entity->rig->rigid) {
        offer_item(set, actor, item, now);
    }
    if (set->count > 0) {
        return;
    }
    offer_entries(set, actor, slot);
    if (item && set->count == 0) {
        offer_item(set, actor, item, now);
    }
    for (int i = 0; shelf && i < shelf->count; i++) { // such as mouth/mouth_A.png, which is an item of its own
        const doll_item *other = entity->items.items[shelf->first + i];
        const doll_viseme_name *shape = doll_find_viseme(other->info.name);
        if (shape && set->frames[shape->viseme].kinship == 0) {
            offer(set, other->info.name, (doll_showing){now.attachment, other->picture});
        }
    }
}

static const char *shown_name(const doll_actor *actor, int slot, const doll_attachment *attachment) {
    const doll_rig *rig = actor->entity->rig;
    int entry = doll_look_entry(actor, slot);
    return entry >= 0 && rig->entries[entry].name ? rig->entries[entry].name : rig->images[attachment->image].name;
}

// What the slot wears, or NULL if the frames are the authored ones.
static const doll_item *item_with_frames(const doll_actor *actor, int slot) {
    uint32_t place = actor->wardrobe.worn[slot] & DOLL_WORN_ITEM;
    const doll_item *item = place ? actor->entity->items.items[place - 1] : NULL;
    return item && item->kind != DOLL_ITEM_SKIN ? item : NULL;
}

static frame_set find_frames(const doll_actor *actor, int slot, doll_showing now) {
    frame_set set = {.shown_name = shown_name(actor, slot, now.attachment)};
    const doll_item *item = item_with_frames(actor, slot);
    if (item) {
        offer_item(&set, actor, item, now);
    } else {
        offer_authored(&set, actor, slot, now);
    }
    frame *e = &set.frames[doll_viseme_e(set.votes > 0)];
    *e = e->kinship ? *e : set.frames[DOLL_VISEME_E];
    return set;
}

static void show_viseme(const doll_actor *actor, int slot, int viseme, doll_showing *showing) {
    int always_empty = actor->entity->parts[slot].idle_entry;
    doll_showing now = *showing;
    if (!now.attachment && always_empty >= 0) {
        now.attachment = doll_wardrobe_attachment(actor, slot, always_empty);
    }
    if (!doll_has_image(now.attachment)) {
        return;
    }
    frame_set set = find_frames(actor, slot, now);
    for (const char *letter = stand_ins[viseme]; *letter; letter++) {
        const frame *found = &set.frames[strchr(letters, *letter) - letters];
        if (found->kinship > 0) {
            *showing = found->showing;
            return;
        }
    }
}

void doll_mouths_show(const doll_actor *actor, int slot, doll_showing *showing) {
    for (const doll_mouth *mouth = actor->extras->mouths; mouth; mouth = mouth->next) {
        if (mouth->viseme >= 0 && mouth->slot == actor->entity->parts[slot].first) {
            show_viseme(actor, slot, mouth->viseme, showing);
        }
    }
}

// All that offer_authored can draw on, in any pose.
static void visit_authored(const doll_actor *actor, int slot, void (*visit)(void *, const doll_item *), void *context) {
    const doll_entity *entity = actor->entity;
    const doll_shelf *shelf = entity->parts[slot].loose;
    for (int i = 0; i < entity->rig->entry_count; i++) {
        const doll_attachment *shown =
            entity->rig->entries[i].slot == slot ? doll_wardrobe_attachment(actor, slot, i) : NULL;
        const doll_item *item =
            doll_has_image(shown) ? authored_item(entity, shelf, entity->pictures[shown->image].name) : NULL;
        if (item) {
            visit(context, item);
        }
    }
    for (int i = 0; shelf && i < shelf->count; i++) {
        const doll_item *other = entity->items.items[shelf->first + i];
        if (doll_find_viseme(other->info.name)) {
            visit(context, other);
        }
    }
}

void doll_mouths_visit_items(const doll_actor *actor, void (*visit)(void *context, const doll_item *item),
                             void *context) {
    for (const doll_mouth *mouth = actor->extras->mouths; mouth; mouth = mouth->next) {
        for (int slot = mouth->viseme >= 0 ? mouth->slot : -1; slot >= 0; slot = actor->entity->parts[slot].twin) {
            if (!item_with_frames(actor, slot)) {
                visit_authored(actor, slot, visit, context);
            }
        }
    }
}

// Whatever the character wears now: an outfit with a still mouth is no mistake of the caller's.
static bool can_speak(const doll_actor *actor, int first) {
    const doll_entity *entity = actor->entity;
    const doll_rig *rig = entity->rig;
    frame_set set = {.shown_name = ""};
    doll_showing any = {rig->attachments, NULL};
    for (int i = 0; i < rig->entry_count; i++) {
        if (entity->parts[rig->entries[i].slot].first == first && entity->hosts[i] != DOLL_NONE) {
            const char *name = rig->entries[i].name;
            offer(&set, name ? name : rig->images[rig->attachments[entity->hosts[i]].image].name, any);
        }
    }
    for (int slot = first; slot >= 0; slot = entity->parts[slot].twin) {
        const doll_shelf *shelf = entity->parts[slot].loose;
        for (int i = 0; shelf && i < shelf->count; i++) {
            offer(&set, entity->items.items[shelf->first + i]->info.name, any);
            offer_item(&set, actor, entity->items.items[shelf->first + i], any);
        }
    }
    return set.count > 0;
}

static doll_status add_mouth(doll_world *world, doll_actor *actor, doll_mouth mouth) {
    if (!can_speak(actor, mouth.slot)) {
        return doll_world_fail(world, DOLL_ERROR_NOT_FOUND,
                               "the part \"%s\" of \"%s\" has no mouth shapes: images or attachments whose names end "
                               "in A to H and X, or in MBP, etc, AI and the like",
                               actor->entity->rig->slots[mouth.slot].name, actor->entity->name);
    }
    if (!doll_extras_of(world, actor)) {
        return DOLL_ERROR_MEMORY;
    }
    doll_mouth *added = doll_allocate(&world->heap, 1, sizeof *added);
    if (!added) {
        return doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a character's mouth");
    }
    *added = mouth;
    added->next = actor->extras->mouths;
    actor->extras->mouths = added;
    actor->look_stale = true;
    return DOLL_OK;
}

doll_status doll_speak(doll_world *world, doll_character character, doll_name part, const doll_speech *speech,
                       double seconds) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (!doll_is_sane(seconds)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "cannot speak at %g seconds", seconds);
    }
    int slot = doll_actor_find_id(world, actor, &actor->entity->slots, "part", part);
    if (slot < 0) {
        return world->error.status;
    }
    slot = actor->entity->parts[slot].first;
    int viseme = speech ? doll_speech_viseme(speech, seconds) : -1;
    for (doll_mouth *mouth = actor->extras ? actor->extras->mouths : NULL; mouth; mouth = mouth->next) {
        if (mouth->slot == slot) {
            actor->look_stale |= mouth->viseme != viseme;
            mouth->viseme = viseme;
            return DOLL_OK;
        }
    }
    return speech ? add_mouth(world, actor, (doll_mouth){NULL, part, slot, viseme}) : DOLL_OK;
}

void doll_mouths_destroy(doll_world *world, doll_mouth *first) {
    while (first) {
        doll_mouth *next = first->next;
        doll_release(&world->heap, first);
        first = next;
    }
}

void doll_mouths_rebind(doll_world *world, doll_actor *actor) {
    for (doll_mouth *mouth = actor->extras->mouths; mouth; mouth = mouth->next) {
        int slot = doll_index_find(&actor->entity->slots, world->library->names.items[mouth->part.id - 1].text);
        mouth->slot = slot < 0 ? -1 : actor->entity->parts[slot].first;
    }
}
