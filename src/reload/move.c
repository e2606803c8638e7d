#include "reload/move.h"

#include "budget/budget.h"
#include "library/scenery.h"
#include "pose/springs.h"
#include "world/control/controls.h"
#include "world/extras.h"
#include "world/hands/off_hand.h"
#include "world/physics.h"

// The entity from the same file wins, as another file may have taken the name. One that is gone stays as it is.
static const doll_entity *successor(const doll_library *library, const doll_entity *old) {
    if (old->package->listed == library->revision + 1) {
        return old;
    }
    if (library->scenery && strcmp(old->package->label, DOLL_SCENERY_FOLDER) == 0) {
        return library->scenery->entity;
    }
    const doll_entity *found = NULL;
    for (int i = 0; i < library->entities.count; i++) {
        const doll_entity *entity = library->entities.items[i];
        if (strcmp(entity->own_name, old->own_name) == 0 && strcmp(entity->package->path, old->package->path) == 0 &&
            (!found || strcmp(entity->name, old->name) == 0)) {
            found = entity;
        }
    }
    int named = doll_index_find(&library->entity_names, old->name);
    if (!found && named >= 0) {
        found = library->entities.items[named];
    }
    return found ? found : old;
}

static void copy_physics(doll_actor *actor, const doll_actor *old) {
    if (!actor->physics || !old->physics) {
        return;
    }
    const doll_rig *rig = actor->entity->rig;
    *actor->physics = *old->physics;
    doll_physics_reset(actor, -1);
    for (int i = 0; i < rig->constraint_count; i++) {
        int known = doll_index_exact(&old->entity->constraints, rig->constraints[i].name);
        const doll_constraint *before = known < 0 ? NULL : &old->entity->rig->constraints[known];
        if (before && before->kind == DOLL_CONSTRAINT_PHYSICS && rig->constraints[i].kind == DOLL_CONSTRAINT_PHYSICS) {
            actor->physics->springs[rig->constraints[i].physics.state] = old->physics->springs[before->physics.state];
        }
    }
}

static bool make_double(doll_world *world, doll_double *twin, const doll_entity *entity) {
    const doll_actor *old = twin->old;
    void *wardrobe = NULL;
    void *playback = NULL;
    doll_actor *actor = twin->fresh = doll_actor_allocate(world, entity, &wardrobe, &playback);
    if (!actor) {
        return false;
    }
    actor->id = old->id;
    actor->placement = old->placement;
    actor->transform = old->transform;
    actor->roster_place = old->roster_place;
    actor->pose_stale = actor->look_stale = true;
    doll_wardrobe_copy(world, actor, old, wardrobe);
    copy_physics(actor, old);
    bool probes = old->extras && old->extras->controls && old->extras->controls->probe.memory;
    return doll_playback_copy(world, actor, old, playback) && doll_off_hand_copy(world, actor, old) &&
           (!probes || doll_probe_init(&twin->probe, world, entity->rig));
}

static bool prepare_troupe(doll_move *move, const doll_troupe *from) {
    doll_world *world = move->world;
    doll_heap *heap = &world->heap;
    const doll_entity *old = from->actors.items[0]->entity;
    const doll_entity *entity = successor(world->library, old);
    entity->package->in_use = true;
    while (move->troupes.count <= entity->number) {
        if (!DOLL_PUSH(heap, move->troupes, (doll_troupe){0})) {
            return false;
        }
    }
    doll_troupe *to = &move->troupes.items[entity->number];
    if (entity == old && to->actors.count == 0) {
        *to = (doll_troupe){
            .reach = from->reach, .most_vertices = from->most_vertices, .most_indices = from->most_indices};
    }
    if (!DOLL_RESERVE(heap, to->actors, to->actors.count + from->actors.count) ||
        !doll_workers_fit(&world->workers, heap, entity->rig) ||
        !DOLL_RESERVE(heap, world->outline, world->workers.needs.points)) {
        return false;
    }
    for (int i = 0; i < from->actors.count; i++) {
        doll_actor *actor = from->actors.items[i];
        if (entity != old) {
            if (!DOLL_PUSH(heap, move->doubles, (doll_double){.old = actor}) ||
                !make_double(world, &move->doubles.items[move->doubles.count - 1], entity)) {
                return false;
            }
            actor = move->doubles.items[move->doubles.count - 1].fresh;
        }
        to->actors.items[to->actors.count++] = actor;
    }
    return true;
}

// The failures on the way are no call's of the game.
bool doll_move_prepare(doll_move *move) {
    doll_world *world = move->world;
    doll_error error = world->error;
    doll_log log = world->log;
    world->log = (doll_log){0};
    bool prepared = true;
    for (int i = 0; prepared && i < world->troupes.count; i++) {
        prepared = world->troupes.items[i].actors.count == 0 || prepare_troupe(move, &world->troupes.items[i]);
    }
    world->error = error;
    world->log = log;
    return prepared;
}

// Afterwards `fresh` is the one to release.
static void take_seat(doll_world *world, doll_double *twin) {
    doll_actor *old = twin->old;
    doll_actor *actor = twin->fresh;
    doll_extras *extras = old->extras;
    if (extras) {
        doll_off_hand_remove(world, old);
        extras->off_hand = actor->extras ? actor->extras->off_hand : NULL;
        if (extras->controls) {
            doll_probe probe = extras->controls->probe;
            extras->controls->probe = twin->probe;
            twin->probe = probe;
        }
        doll_release(&world->heap, actor->extras);
        actor->extras = extras;
        old->extras = NULL;
    }
    world->seats.items[actor->id.index].actor = actor;
    world->roster.items[actor->roster_place] = actor;
    twin->old = actor;
    twin->fresh = old;
}

static void swap_troupes(doll_move *move) {
    doll_world *world = move->world;
    doll_move before = *move;
    move->troupes.items = world->troupes.items;
    move->troupes.count = world->troupes.count;
    world->troupes.items = before.troupes.items;
    world->troupes.count = before.troupes.count;
    world->troupes.capacity = before.troupes.capacity;
    for (int i = 0; i < world->troupes.count; i++) {
        const doll_troupe *troupe = &world->troupes.items[i];
        for (int place = 0; place < troupe->actors.count; place++) {
            troupe->actors.items[place]->troupe_place = place;
            troupe->actors.items[place]->look_stale = true;
        }
    }
}

void doll_move_commit(doll_move *move) {
    doll_world *world = move->world;
    for (int i = 0; i < move->doubles.count; i++) {
        take_seat(world, &move->doubles.items[i]);
    }
    swap_troupes(move);
    for (int i = 0; i < move->doubles.count; i++) {
        doll_extras_rebind(world, move->doubles.items[i].old);
    }
    world->order_stale = true;
    doll_budget_forget(world->budget);
}

void doll_move_release(doll_move *move) {
    doll_heap *heap = &move->world->heap;
    for (int i = 0; i < move->doubles.count; i++) {
        doll_actor_release(move->world, move->doubles.items[i].fresh);
        doll_release(heap, move->doubles.items[i].probe.memory);
    }
    for (int i = 0; i < move->troupes.count; i++) {
        DOLL_FREE(heap, move->troupes.items[i].actors);
    }
    DOLL_FREE(heap, move->doubles);
    DOLL_FREE(heap, move->troupes);
}
