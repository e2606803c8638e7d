// A blend along one value, such as walk and run by speed. The main track plays the heavier clip, at the rate that
// makes its pass as long as the blend's, and the other clip follows at the same fraction.
#include "world/mixing/mixer.h"

typedef struct doll_blend_stop blend_stop;

// Under the character's armament. An action that has no animation for it keeps the one it had.
static blend_stop rearmed(const doll_actor *actor, blend_stop stop) {
    const doll_variations *list = doll_actor_action(actor, stop.action);
    stop.clip = list ? &actor->entity->rig->clips[list->clips[0]] : stop.clip;
    stop.stance = doll_find_stance(actor, stop.action);
    return stop;
}

bool doll_blend_space_is_stale(const doll_actor *actor) {
    const doll_blend_space *space = &actor->playback.mixer->blend;
    for (int i = 0; i < space->count; i++) {
        blend_stop stop = rearmed(actor, space->stops[i]);
        if (stop.clip != space->stops[i].clip || stop.stance != space->stops[i].stance) {
            return true;
        }
    }
    return false;
}

void doll_blend_space_rearm(doll_actor *actor) {
    doll_blend_space *space = &actor->playback.mixer->blend;
    for (int i = 0; i < space->count; i++) {
        space->stops[i] = rearmed(actor, space->stops[i]);
    }
    space->shown_value = NAN;
}

// A clip of no length is a pose: it takes no part in the timing, and alone it holds the phase still.
static float leader_speed(const doll_clip *leader, const doll_clip *partner, float partner_weight) {
    if (leader->duration <= 0 || partner->duration <= 0) {
        return partner_weight < 1 ? 1 : 0;
    }
    float duration = leader->duration * (1 - partner_weight) + partner->duration * partner_weight;
    return doll_clamp(leader->duration / duration, 0, DOLL_HUGE);
}

bool doll_blend_space_show(doll_world *world, doll_actor *actor) {
    doll_playback *playback = &actor->playback;
    doll_blend_space *space = &playback->mixer->blend;
    if (space->value == space->shown_value) {
        return false;
    }
    const blend_stop *low = space->stops;
    while (low + 2 < space->stops + space->count && low[1].value <= space->value) {
        low++;
    }
    float weight = doll_clamp((space->value - low->value) / (low[1].value - low->value), 0, 1);
    int leads = weight >= 0.5F;
    leads = low[leads].clip->duration > 0 || low[!leads].clip->duration <= 0 ? leads : !leads;
    const blend_stop *leader = &low[leads];
    const blend_stop *partner = &low[!leads];
    doll_gait *gait = &playback->mixer->gait;
    if (isnan(space->shown_value) || playback->track.clip != leader->clip || gait->partner != partner->clip) {
        doll_track_swap(&playback->track, leader->clip);
        playback->track.action = leader->action;
        doll_gait_fit(world, actor, partner->clip, partner->action);
    }
    gait->partner_weight = leads ? 1 - weight : weight;
    playback->track.speed = leader_speed(leader->clip, partner->clip, gait->partner_weight);
    doll_track_set_rate(&playback->track, playback->track.speed * playback->speed);
    space->shown_value = space->value;
    return true;
}

// `heaviest` becomes the request for the point nearest to the value, by whose name the fade's time is found.
static doll_status read_blend(doll_world *world, const doll_actor *actor, const doll_blend_desc *desc,
                              doll_blend_space *space, doll_request *heaviest) {
    for (int i = 0; i < DOLL_MAX_BLEND_POINTS; i++) {
        const doll_blend_point *point = &desc->points[i];
        if (!point->action && !point->animation) {
            continue;
        }
        doll_play_desc play = {point->action,     point->animation,   1,
                               DOLL_LOOP_FOREVER, .fade = desc->fade, .cut = desc->cut};
        doll_request request;
        doll_status status = doll_request_read(world, actor, &play, &request);
        if (status != DOLL_OK) {
            return status;
        }
        if (!doll_is_sane(point->value) || (space->count > 0 && point->value <= space->stops[space->count - 1].value)) {
            return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a blend's values must rise, but point %d has %g", i,
                                   point->value);
        }
        const doll_clip *clip = request.clip >= 0 ? &actor->entity->rig->clips[request.clip] : NULL;
        bool is_nearer = space->count == 0 || desc->value >= (space->stops[space->count - 1].value + point->value) / 2;
        *heaviest = is_nearer ? request : *heaviest;
        space->stops[space->count++] = rearmed(actor, (blend_stop){clip, NULL, request.action, point->value});
    }
    return space->count >= 2 ? DOLL_OK : doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a blend needs two points");
}

static doll_status check_value(doll_world *world, float value) {
    return doll_is_sane(value) ? DOLL_OK : doll_world_fail(world, DOLL_ERROR_ARGUMENT, "cannot blend at %g", value);
}

doll_status doll_play_blend(doll_world *world, doll_character character, const doll_blend_desc *desc) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (!desc) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the blend's desc is NULL");
    }
    doll_blend_space space = {.value = desc->value, .shown_value = NAN};
    doll_request heaviest = doll_request_action(-1);
    if (check_value(world, desc->value) != DOLL_OK || read_blend(world, actor, desc, &space, &heaviest) != DOLL_OK) {
        return world->error.status;
    }
    doll_mixer *mixer = doll_mixer_get(world, actor);
    if (!mixer) {
        return doll_mixer_fail(world);
    }
    doll_playback_start(world, actor, &heaviest); // with a mixer it cannot fail
    mixer->queue.count = 0;
    mixer->blend = space;
    doll_playback_touch(world, actor);
    return DOLL_OK;
}

doll_status doll_set_blend_value(doll_world *world, doll_character character, float value) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status == DOLL_OK) {
        status = check_value(world, value);
    }
    if (status != DOLL_OK) {
        return status;
    }
    if (!actor->playback.mixer || actor->playback.mixer->blend.count == 0) {
        return doll_world_fail(world, DOLL_ERROR_ABSENT, "the character is playing no blend");
    }
    actor->playback.mixer->blend.value = value;
    doll_playback_nudge(world, actor);
    return DOLL_OK;
}
