// Wielding a second weapon, and taking turns.
#include "world/hands/off_hand.h"

#include "world/extras.h"
#include "world/mixing/mixer.h"

doll_off_hand *doll_off_hand_of(const doll_actor *actor) {
    doll_off_hand *off = actor->extras ? actor->extras->off_hand : NULL;
    return off && !off->put_away ? off : NULL;
}

doll_armament doll_off_hand_armament(const doll_off_hand *off, const doll_actor *actor) {
    doll_armament own = {off->armament.type, off->armament.weapon, actor->wardrobe.armament.subtype};
    return own.type >= 0 ? own : actor->wardrobe.armament;
}

bool doll_off_hand_takes(doll_actor *actor, int action, doll_hand wanted) {
    doll_off_hand *off = doll_off_hand_of(actor);
    if (!off) {
        return false;
    }
    bool attacks = action >= 0 && action == doll_index_find(&actor->entity->actions, "attack");
    bool takes = wanted == DOLL_HAND_IN_TURN ? attacks && off->is_next : wanted == DOLL_HAND_OFF;
    takes &= action < 0 || doll_entity_action(actor->entity, action, doll_off_hand_armament(off, actor));
    off->is_next = attacks ? !takes : off->is_next;
    return takes;
}

void doll_off_hand_rearm(doll_actor *actor) {
    doll_off_hand *off = actor->extras->off_hand;
    if (off) {
        doll_off_hand_fit_main(off, actor);
        actor->pose_stale = actor->look_stale = true;
    }
}

static void destroy(doll_world *world, doll_off_hand *off) {
    doll_release(&world->heap, off->probe.memory);
    doll_arena_release(&off->arena);
}

// The actor goes back to its own pieces.
static doll_off_hand *detach(doll_actor *actor) {
    doll_off_hand *off = actor->extras ? actor->extras->off_hand : NULL;
    if (off) {
        actor->pieces = off->own_pieces;
        actor->spare_pieces = 0;
        actor->drawn_count = actor->undrawn_count = 0;
        actor->pose_stale = actor->look_stale = true;
        actor->extras->off_hand = NULL;
    }
    return off;
}

void doll_off_hand_remove(doll_world *world, doll_actor *actor) {
    doll_off_hand *off = detach(actor);
    if (off) {
        destroy(world, off);
    }
}

static void attach(doll_actor *actor, doll_off_hand *off) {
    actor->extras->off_hand = off;
    off->own_pieces = actor->pieces;
    actor->pieces = off->pieces;
    actor->spare_pieces = 1;
    actor->drawn_count = actor->undrawn_count = 0;
    doll_off_hand_rearm(actor);
}

static doll_off_hand *allocate(doll_world *world, const doll_rig *rig, const char *type, const char *weapon) {
    doll_arena arena = {.heap = &world->heap};
    size_t bones = (size_t)rig->bone_count;
    doll_off_hand made = {.piece = -1};
    made.type = doll_arena_string(&arena, type);
    made.weapon = weapon ? doll_arena_string(&arena, weapon) : NULL;
    made.grip.bones = doll_arena_allocate(&arena, bones + 1, sizeof(doll_affine));
    made.main_grip.bones = doll_arena_allocate(&arena, bones + 1, sizeof(doll_affine));
    made.arms = doll_arena_allocate(&arena, bones, sizeof *made.arms);
    made.bone_roles = doll_arena_allocate(&arena, bones, sizeof *made.bone_roles);
    made.slot_partners = doll_arena_allocate(&arena, (size_t)rig->slot_count, sizeof *made.slot_partners);
    made.spare_row = doll_arena_allocate(&arena, (size_t)rig->row_size, sizeof *made.spare_row);
    made.pieces = doll_arena_allocate(&arena, (size_t)doll_piece_capacity(rig) + 1, sizeof *made.pieces);
    doll_off_hand *off = doll_arena_copy(&arena, &made, 1, sizeof made);
    if (off && made.type && (made.weapon || !weapon) && made.grip.bones && made.main_grip.bones && made.arms &&
        made.bone_roles && made.slot_partners && made.spare_row && made.pieces &&
        doll_probe_init(&off->probe, world, rig)) {
        off->arena = arena;
        return off;
    }
    doll_arena_release(&arena);
    return NULL;
}

// An entity with no such weapon type may have a part of that name, whose items are its weapons.
static doll_status find_weapon(doll_world *world, const doll_actor *actor, doll_off_hand *off, int *slot) {
    const doll_entity *entity = actor->entity;
    *slot = doll_index_find(&entity->types, off->type) < 0 ? doll_index_find(&entity->slots, off->type) : -1;
    if (*slot < 0) {
        return doll_wardrobe_find_weapon(world, actor, off->type, off->weapon, &off->armament);
    }
    const doll_part *part = &entity->parts[*slot];
    off->armament = (doll_armament){-1, -1, -1};
    off->item = off->weapon ? (uint32_t)(doll_part_find(part, off->weapon, doll_hash_name(off->weapon)) + 1) : 0;
    if (off->weapon && off->item == 0) {
        return doll_world_fail(world, DOLL_ERROR_NOT_FOUND, "the part \"%s\" of \"%s\" has no item \"%s\"%s", off->type,
                               entity->name, off->weapon,
                               doll_index_hint(part->loose ? &part->loose->names : &part->own.names, off->weapon).text);
    }
    return DOLL_OK;
}

static uint32_t weapon_item(const doll_entity *entity, const doll_off_hand *off) {
    int place = entity->weapons.items[off->armament.weapon].item;
    const doll_item *item = place < 0 ? NULL : entity->items.items[place];
    if (item && item->slot >= 0 && item->slot != off->grip.slot) {
        place = doll_index_find(&entity->parts[off->grip.slot].own.names, item->info.name);
    }
    return (uint32_t)(place + 1);
}

static doll_status fit(doll_world *world, const doll_actor *actor, doll_off_hand *off) {
    int slot = -1;
    doll_status status = find_weapon(world, actor, off, &slot);
    if (status != DOLL_OK) {
        return status;
    }
    const char *why = doll_type_is_two_handed(off, actor, off->armament.type) ? "it takes both hands"
                                                                              : doll_off_hand_fit(off, actor, slot);
    if (why) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "\"%s\" cannot wield \"%s\" in the off hand: %s",
                               actor->entity->name, off->type, why);
    }
    off->item = off->armament.weapon >= 0 ? weapon_item(actor->entity, off) : off->item;
    return DOLL_OK;
}

// NULL, with the failure recorded, if the actor cannot wield it.
static doll_off_hand *make(doll_world *world, doll_actor *actor, const char *type, const char *weapon) {
    bool has_room = doll_extras_of(world, actor) && doll_mixer_get(world, actor);
    doll_off_hand *off = has_room ? allocate(world, actor->entity->rig, type, weapon) : NULL;
    if (!off) {
        doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for an off-hand weapon");
    } else if (fit(world, actor, off) != DOLL_OK) {
        destroy(world, off);
        return NULL;
    }
    return off;
}

doll_status doll_wield_off_hand(doll_world *world, doll_character character, const char *type, const char *weapon) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (!type && weapon) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the weapon \"%s\" needs its weapon type", weapon);
    }
    doll_off_hand *off = type ? make(world, actor, type, weapon) : NULL;
    if (type && !off) {
        return world->error.status;
    }
    if (off) {
        doll_off_hand_fit_main(off, actor);
    }
    if (off && off->put_away) {
        destroy(world, off);
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the off hand of \"%s\" is not free: its weapon needs it",
                               actor->entity->name);
    }
    doll_off_hand_remove(world, actor);
    if (off) {
        attach(actor, off);
    }
    return DOLL_OK;
}

bool doll_off_hand_copy(doll_world *world, doll_actor *actor, const doll_actor *old) {
    const doll_off_hand *held = old->extras ? old->extras->off_hand : NULL;
    doll_off_hand *off = held ? make(world, actor, held->type, held->weapon) : NULL;
    if (off) {
        off->is_next = held->is_next;
        attach(actor, off);
    }
    return off || !held || world->error.status != DOLL_ERROR_MEMORY;
}
