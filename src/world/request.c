#include "world/request.h"

#include "world/hands/off_hand.h"

#define SHUFFLE_BITS 16

doll_request doll_request_action(int action) {
    return (doll_request){.action = action, .clip = -1, .then = -1, .speed = 1, .fade = -1};
}

const doll_variations *doll_actor_action(const doll_actor *actor, int action) {
    return action < 0 ? NULL : doll_entity_action(actor->entity, action, actor->wardrobe.armament);
}

static const doll_variations *off_hand_action(const doll_actor *actor, int action) {
    return doll_entity_action(actor->entity, action, doll_off_hand_armament(doll_off_hand_of(actor), actor));
}

// -1, with a failure recorded, unless the character can play it now.
static int find_action(doll_world *world, const doll_actor *actor, const char *name) {
    const doll_entity *entity = actor->entity;
    if (doll_index_find(&entity->actions, name) < 0 && doll_index_find(&entity->clips, name) >= 0) {
        doll_world_fail(world, DOLL_ERROR_NOT_FOUND,
                        "\"%s\" is the full name of an animation of \"%s\", not an action; give it as `animation`",
                        name, entity->name);
        return -1;
    }
    int action = doll_actor_find(world, actor, &entity->actions, "action", name);
    if (action >= 0 && !doll_actor_action(actor, action)) {
        doll_world_fail(world, DOLL_ERROR_NOT_FOUND,
                        "\"%s\" has the action \"%s\" only for other weapons or subtypes than this character's",
                        entity->name, name);
        return -1;
    }
    return action;
}

static doll_status check_options(doll_world *world, const doll_play_desc *desc) {
    if (!desc || !desc->action == !desc->animation) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "give either an action or an animation to play");
    }
    if ((unsigned)desc->loop > DOLL_LOOP_FOREVER) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "%d is no doll_loop", (int)desc->loop);
    }
    if ((unsigned)desc->hand > DOLL_HAND_OFF) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "%d is no doll_hand", (int)desc->hand);
    }
    if (desc->then && desc->loop == DOLL_LOOP_FOREVER) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "what loops forever cannot go on to \"%s\"", desc->then);
    }
    if (!(fabsf(desc->speed) <= DOLL_MOST_SPEED)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a speed must be from -1000 to 1000, not %g", desc->speed);
    }
    if (!(desc->fade >= 0 && desc->fade <= DOLL_HUGE)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a fade cannot take %g seconds", desc->fade);
    }
    if (desc->cut && desc->fade > 0) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "give either a cut or a fade");
    }
    return DOLL_OK;
}

doll_status doll_request_read(doll_world *world, const doll_actor *actor, const doll_play_desc *desc,
                              doll_request *request) {
    doll_status status = check_options(world, desc);
    if (status != DOLL_OK) {
        return status;
    }
    if (desc->hand == DOLL_HAND_OFF && !doll_off_hand_of(actor)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the character has no weapon in its off hand");
    }
    *request = doll_request_action(desc->action ? find_action(world, actor, desc->action) : -1);
    if (desc->animation) {
        request->clip = doll_actor_find(world, actor, &actor->entity->clips, "animation", desc->animation);
    }
    if (request->action < 0 && request->clip < 0) {
        return world->error.status;
    }
    int count = desc->action ? doll_actor_action(actor, request->action)->count : 1;
    if (desc->action && desc->hand == DOLL_HAND_OFF) {
        const doll_variations *own = off_hand_action(actor, request->action);
        count = own ? own->count : count;
    }
    if (desc->variation < 0 || desc->variation > count) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "\"%s\" has no variation %d here: they go from 1 to %d",
                               desc->action ? desc->action : desc->animation, desc->variation, count);
    }
    request->then = desc->then ? find_action(world, actor, desc->then) : -1;
    if (desc->then && request->then < 0) {
        return world->error.status;
    }
    request->variation = desc->variation;
    request->loop = desc->then ? DOLL_LOOP_ONCE : desc->loop;
    request->speed = desc->speed != 0 ? desc->speed : 1;
    request->fade = desc->cut || desc->fade > 0 ? desc->fade : -1;
    request->no_stance = desc->no_stance;
    request->hand = desc->hand;
    return DOLL_OK;
}

// From 0 to count - 1, by SplitMix64.
static int random_below(doll_world *world, int count) {
    uint64_t z = world->random += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
    return (int)((((z ^ (z >> 31)) >> 32) * (uint64_t)count) >> 32);
}

static bool may_come_next(const doll_turn *turn, int variation, int count) {
    return variation != turn->last - 1 && (count > SHUFFLE_BITS || !(turn->used >> variation & 1));
}

static int shuffled(doll_world *world, const doll_turn *turn, int count) {
    int choices = 0;
    for (int i = 0; i < count; i++) {
        choices += may_come_next(turn, i, count);
    }
    int skip = random_below(world, choices);
    for (int i = 0; i < count; i++) {
        if (may_come_next(turn, i, count) && skip-- == 0) {
            return i;
        }
    }
    return 0;
}

static int take_turn(doll_world *world, doll_playback *playback, const doll_variations *list, int wanted) {
    if (list->count == 1) {
        return 0;
    }
    doll_turn *turn = &playback->turns[list->number];
    int chosen = turn->last % list->count;
    if (wanted > 0) {
        chosen = (wanted - 1) % list->count; // the weapon may have changed since it was asked for
    } else if (playback->variation_order == DOLL_VARIATIONS_RANDOM) {
        chosen = random_below(world, list->count);
    } else if (playback->variation_order == DOLL_VARIATIONS_SHUFFLED) {
        chosen = shuffled(world, turn, list->count);
    }
    turn->last = (uint16_t)(chosen + 1);
    if (list->count <= SHUFFLE_BITS) {
        unsigned used = turn->used | 1U << chosen;
        turn->used = (uint16_t)(used == (1U << list->count) - 1 ? 0 : used);
    }
    return chosen;
}

doll_track doll_request_start(doll_world *world, doll_actor *actor, const doll_request *request) {
    doll_track track = {.speed = request->speed, .action = -1, .fresh = true, .unmoved = true};
    int clip = request->clip;
    const doll_variations *list = doll_actor_action(actor, request->action);
    track.off_hand = actor->extras && (list || clip >= 0) && doll_off_hand_takes(actor, request->action, request->hand);
    if (list && track.off_hand) {
        list = off_hand_action(actor, request->action);
    }
    if (list) {
        track.action = request->action;
        track.variation = take_turn(world, &actor->playback, list, request->variation);
        clip = list->clips[track.variation];
    }
    if (clip >= 0) {
        track.clip = &actor->entity->rig->clips[clip];
        track.looping = request->loop == DOLL_LOOP_AUTO ? track.clip->loops : request->loop == DOLL_LOOP_FOREVER;
    }
    return track;
}

const char *doll_request_name(const doll_entity *entity, const doll_request *request) {
    if (request->action >= 0) {
        return doll_entity_action_name(entity, request->action);
    }
    return request->clip >= 0 ? entity->rig->clips[request->clip].name : NULL;
}

const char *doll_track_name(const doll_entity *entity, const doll_track *track) {
    if (track->action >= 0) {
        return doll_entity_action_name(entity, track->action);
    }
    return track->clip ? track->clip->name : NULL;
}

const doll_clip *doll_rearmed_clip(const doll_actor *actor, const doll_track *track) {
    const doll_variations *list = track->looping && !track->off_hand ? doll_actor_action(actor, track->action) : NULL;
    return list ? &actor->entity->rig->clips[list->clips[track->variation % list->count]] : track->clip;
}

void doll_rearm_track(const doll_actor *actor, doll_track *track) {
    const doll_clip *clip = doll_rearmed_clip(actor, track);
    if (clip != track->clip) {
        track->variation %= doll_actor_action(actor, track->action)->count;
        doll_track_swap(track, clip);
    }
}
