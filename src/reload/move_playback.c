// Has a reloaded character go on with what it was playing.
#include "library/package.h"
#include "reload/move.h"
#include "world/mixing/mixer.h"

typedef struct mover {
    doll_world *world;
    doll_actor *actor;
    const doll_entity *from, *to;
    bool same_rig; // only images changed, so even rows of channels mean what they did
} mover;

static bool has_same_rig(const doll_entity *a, const doll_entity *b) {
    return a->package->origin && a->package->origin == b->package->origin &&
           a - a->package->entities == b - b->package->entities && a->rig->entry_count == b->rig->entry_count &&
           a->rig->row_size == b->rig->row_size;
}

static int find_action(const mover *m, int action) {
    return action < 0 ? -1 : doll_index_find(&m->to->actions, doll_entity_action_name(m->from, action));
}

static int find_bone(const mover *m, int bone) {
    return bone < 0 ? -1 : doll_index_find(&m->to->bones, m->from->rig->bones[bone].name);
}

static const doll_clip *find_clip(const mover *m, const doll_clip *clip) {
    int found = clip ? doll_index_find(&m->to->clips, clip->name) : -1;
    return found < 0 ? NULL : &m->to->rig->clips[found];
}

// The animation of the same name, or else another of its action. It has no clip if there is neither.
static doll_track move_track(const mover *m, doll_track track) {
    if (!track.clip) {
        return (doll_track){.action = -1, .speed = track.speed};
    }
    track.action = find_action(m, track.action);
    track.clip = find_clip(m, track.clip);
    const doll_variations *list = doll_actor_action(m->actor, track.action);
    if (list && !track.clip) {
        track.clip = &m->to->rig->clips[list->clips[track.variation % list->count]];
    }
    if (!track.clip) {
        return (doll_track){.action = -1, .speed = 1};
    }
    for (int i = 0; list && i < list->count; i++) {
        track.variation = &m->to->rig->clips[list->clips[i]] == track.clip ? i : track.variation;
    }
    double duration = track.clip->duration;
    if (track.time > duration || (track.ended && track.time > 0)) {
        track.time = track.looping ? doll_wrap_time(track.time, duration) : duration;
    }
    track.quiet_from = track.quiet_until = 0;
    return track;
}

static void copy_fade(const mover *m, doll_fade *fade, const doll_fade *old) {
    doll_fade own = *fade;
    memcpy(own.turns, old->turns, doll_fade_size(m->to->rig));
    *fade = *old;
    fade->turns = own.turns;
    fade->row = own.row;
    fade->order.slots = own.order.slots;
}

static doll_gait move_gait(const mover *m, doll_gait gait) {
    gait.partner = find_clip(m, gait.partner);
    for (int i = 0; i < 2; i++) {
        gait.sides[i].stance = find_clip(m, gait.sides[i].stance);
    }
    return gait;
}

// A layer whose bones are all gone stops, rather than take over the whole body.
static void move_role(const mover *m, doll_role *role, const doll_role *old) {
    int bones[DOLL_MAX_MASK_BONES];
    for (int i = 0; i < DOLL_MAX_MASK_BONES; i++) {
        bones[i] = old->masked ? find_bone(m, old->bones[i]) : -1;
    }
    uint16_t *mask = role->mask;
    *role = *old;
    role->mask = mask;
    doll_role_set_mask(m->to->rig, role, bones);
    role->track = role->masked == old->masked ? move_track(m, old->track) : (doll_track){.action = -1};
}

static bool move_layers(const mover *m, const doll_mixer *old) {
    for (int i = 0; i < old->layer_count; i++) {
        doll_layer *layer = old->layers[i] ? doll_layer_get(m->world, m->actor, i + 1) : NULL;
        if (old->layers[i] && !layer) {
            return false;
        }
        if (layer) {
            move_role(m, &layer->now, &old->layers[i]->now);
        }
        if (layer && m->same_rig) {
            move_role(m, &layer->before, &old->layers[i]->before);
            copy_fade(m, &layer->fade, &old->layers[i]->fade);
        }
    }
    m->actor->playback.mixer->layer_count = old->layer_count;
    return true;
}

static bool move_queue(const mover *m, const doll_mixer *old) {
    for (int i = 0; i < old->queue.count; i++) {
        doll_request request = old->queue.items[i];
        request.action = find_action(m, request.action);
        request.then = find_action(m, request.then);
        request.clip = request.clip < 0 ? -1 : doll_index_find(&m->to->clips, m->from->rig->clips[request.clip].name);
        if ((request.action >= 0 || request.clip >= 0) &&
            !DOLL_PUSH(&m->world->heap, m->actor->playback.mixer->queue, request)) {
            return false;
        }
    }
    return true;
}

// A blend goes on among the points that are left.
static void move_blend(const mover *m, const doll_blend_space *old) {
    doll_blend_space *space = &m->actor->playback.mixer->blend;
    doll_track *track = &m->actor->playback.track;
    *space = (doll_blend_space){.value = old->value, .shown_value = NAN};
    for (int i = 0; i < old->count; i++) {
        struct doll_blend_stop stop = old->stops[i];
        stop.clip = find_clip(m, stop.clip);
        stop.action = find_action(m, stop.action);
        space->stops[space->count] = stop;
        space->count += stop.clip != NULL;
    }
    if (old->count > 0 && (space->count < 2 || !track->clip)) {
        space->count = 0;
        track->speed = 1;
    }
    doll_blend_space_rearm(m->actor);
}

static bool move_mixer(const mover *m, const doll_mixer *old) {
    doll_mixer *mixer = doll_mixer_get(m->world, m->actor);
    if (!mixer || !move_layers(m, old) || !move_queue(m, old)) {
        return false;
    }
    mixer->stance_time = old->stance_time;
    mixer->root = old->root;
    mixer->root.bone = find_bone(m, old->root.bone);
    move_blend(m, &old->blend);
    if (m->same_rig) {
        copy_fade(m, &mixer->fade, &old->fade);
        mixer->old = move_track(m, old->old);
        mixer->old_gait = move_gait(m, old->old_gait);
        mixer->arms = old->arms_known && !doll_find_arms(m->to, mixer->arms) ? NULL : mixer->arms;
        mixer->arms_known = old->arms_known;
    }
    doll_gait_fit(m->world, m->actor, NULL, -1);
    return true;
}

bool doll_playback_copy(doll_world *world, doll_actor *actor, const doll_actor *old, void *memory) {
    const mover m = {world, actor, old->entity, actor->entity, has_same_rig(old->entity, actor->entity)};
    doll_playback *playback = &actor->playback;
    *playback = old->playback;
    playback->mixer = NULL;
    playback->turns = memory;
    world->director.characters++;
    if (m.same_rig && m.from->variations_count == m.to->variations_count) {
        memcpy(memory, old->playback.turns, doll_playback_size(m.to));
    }
    playback->then = find_action(&m, playback->then);
    playback->track = move_track(&m, playback->track);
    if (old->playback.track.clip && !playback->track.clip) {
        doll_request idle = doll_request_action(doll_index_find(&m.to->actions, "idle"));
        idle.variation = 1; // draws no random number
        playback->track = doll_request_start(world, actor, &idle);
    }
    if (old->playback.mixer && !move_mixer(&m, old->playback.mixer)) {
        return false;
    }
    doll_playback_touch(world, actor);
    bool waited = playback->rearm_waits;
    if (!m.same_rig || waited) {
        doll_playback_rearm(world, actor);
    }
    return waited || !playback->rearm_waits;
}
