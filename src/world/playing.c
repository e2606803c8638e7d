// Questions about what a character is playing: its animation, events, tags and variables.
#include "world/hands/off_hand.h"
#include "world/mixing/mixer.h"

#include <string.h>

// Layer 0 is the main animation. NULL if the layer was never used.
static const doll_track *layer_track(const doll_actor *actor, int layer) {
    if (layer == 0) {
        return &actor->playback.track;
    }
    const doll_layer *found = doll_actor_layer(actor, layer);
    return found ? &found->now.track : NULL;
}

static doll_playing *describe(doll_world *world, const doll_actor *actor, const doll_track *track,
                              const doll_fade *fade) {
    world->playing = (doll_playing){.variation = 1, .paused = actor->playback.paused, .fade = 1};
    if (fade && fade->active) {
        world->playing.fade = doll_fade_progress(fade);
    }
    if (track && track->clip) {
        world->playing.animation = track->clip->name;
        world->playing.action = track->action >= 0 ? doll_track_name(actor->entity, track) : NULL;
        world->playing.variation = track->variation + 1;
        world->playing.time = track->time;
        world->playing.duration = track->clip->duration;
        world->playing.looping = track->looping;
        world->playing.ended = track->ended;
        world->playing.speed = track->rate;
        world->playing.off_hand = track->off_hand && doll_off_hand_of(actor);
    }
    return &world->playing;
}

const doll_playing *doll_get_playing(doll_world *world, doll_character character) {
    doll_actor *actor = NULL;
    if (doll_world_actor(world, character, &actor) != DOLL_OK) {
        return NULL;
    }
    const doll_mixer *mixer = actor->playback.mixer;
    doll_playing *playing = describe(world, actor, &actor->playback.track, mixer ? &mixer->fade : NULL);
    playing->queued = mixer ? mixer->queue.count : 0;
    return playing;
}

const doll_playing *doll_get_layer_playing(doll_world *world, doll_character character, int layer) {
    doll_actor *actor = NULL;
    if (doll_layer_actor(world, character, layer, &actor) != DOLL_OK) {
        return NULL;
    }
    const doll_layer *found = doll_actor_layer(actor, layer);
    return describe(world, actor, layer_track(actor, layer), found ? &found->fade : NULL);
}

doll_events doll_world_events(const doll_world *world) {
    return world ? (doll_events){world->events.items, world->events.count} : (doll_events){0};
}

static const doll_cue *find_cue(const doll_clip *clip, const char *name, bool exactly, float after) {
    for (int i = 0; i < clip->cue_count; i++) {
        const doll_cue *cue = &clip->cues[i];
        bool fires = cue->kind != DOLL_CUE_PHYSICS_RESET && cue->time >= 0 && cue->time <= clip->duration;
        if (fires && cue->time > after &&
            (exactly ? strcmp(cue->name, name) == 0 : doll_equal_ignoring_case(cue->name, name))) {
            return cue;
        }
    }
    return NULL;
}

static float event_time(doll_world *world, const doll_track *track, const char *event, float after) {
    if (!event) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the event's name is NULL");
        return -1;
    }
    const doll_clip *clip = track ? track->clip : NULL;
    const doll_cue *cue = clip ? find_cue(clip, event, find_cue(clip, event, true, -1) != NULL, after) : NULL;
    return cue ? cue->time : -1;
}

float doll_event_time_after(doll_world *world, doll_character character, const char *event, float after) {
    doll_actor *actor = NULL;
    if (doll_world_actor(world, character, &actor) != DOLL_OK) {
        return -1;
    }
    return event_time(world, &actor->playback.track, event, after);
}

float doll_layer_event_time(doll_world *world, doll_character character, int layer, const char *event) {
    doll_actor *actor = NULL;
    if (doll_layer_actor(world, character, layer, &actor) != DOLL_OK) {
        return -1;
    }
    return event_time(world, layer_track(actor, layer), event, -1);
}

float doll_event_time(doll_world *world, doll_character character, const char *event) {
    return doll_event_time_after(world, character, event, -1);
}

static const doll_meta_line *find_line(const doll_track *track, int variable) {
    for (int i = 0; track && track->clip && i < track->clip->meta_line_count; i++) {
        const doll_meta_line *line = &track->clip->meta_lines[i];
        if (line->variable == variable && line->key_count > 0) {
            return line;
        }
    }
    return NULL;
}

// The last key that is not after `time`, or -1.
static int find_key(const doll_meta_line *line, float time) {
    int low = 0;
    int high = line->key_count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (line->keys[middle].time <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low - 1;
}

// In a clip that its file says loops, the last key leads round to the first. In others the first and last hold.
static doll_value line_value(const doll_clip *clip, const doll_meta_line *line, doll_variable_kind kind, float time) {
    int last = line->key_count - 1;
    int index = find_key(line, time);
    if (index < 0 && kind == DOLL_VARIABLE_TAG) {
        return (doll_value){0};
    }
    bool on_seam = index < 0 || index == last;
    const doll_meta_key *from = &line->keys[index >= 0 ? index : (clip->loops ? last : 0)];
    if (kind == DOLL_VARIABLE_STRING) {
        return (doll_value){.text = from->text ? from->text : ""};
    }
    if (kind == DOLL_VARIABLE_TAG || (on_seam && !clip->loops)) {
        return (doll_value){.number = from->number};
    }
    const doll_meta_key *to = on_seam ? line->keys : from + 1;
    float start = from->time - (index < 0 ? clip->duration : 0);
    float end = to->time + (index == last ? clip->duration : 0);
    float progress = end > start ? doll_curve_value(&from->curve, (time - start) / (end - start)) : 0;
    float number = doll_lerp(from->number, to->number, progress);
    return (doll_value){.number = kind == DOLL_VARIABLE_INT ? truncf(number) : number};
}

static doll_value variable_value(const doll_actor *actor, int index) {
    const doll_variable *variable = &actor->entity->rig->variables[index];
    for (int layer = DOLL_MAX_LAYERS; layer >= 0; layer--) {
        const doll_track *track = layer_track(actor, layer);
        const doll_meta_line *line = find_line(track, index);
        if (line) {
            doll_value value = line_value(track->clip, line, variable->kind, doll_float_below(track->time));
            if (variable->kind != DOLL_VARIABLE_TAG || value.number != 0) {
                return value;
            }
        }
    }
    if (variable->kind == DOLL_VARIABLE_STRING) {
        return (doll_value){.text = variable->text ? variable->text : ""};
    }
    return (doll_value){.number = variable->number};
}

bool doll_has_tag(doll_world *world, doll_character character, doll_name tag) {
    doll_actor *actor = NULL;
    if (doll_world_actor(world, character, &actor) != DOLL_OK) {
        return false;
    }
    int index = doll_actor_find_id(world, actor, &actor->entity->variables, "tag", tag);
    return index >= 0 && variable_value(actor, index).number != 0;
}

doll_status doll_get_variable(doll_world *world, doll_character character, doll_name variable, doll_value *value) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (!value) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the place for the variable's value is NULL");
    }
    int index = doll_actor_find_id(world, actor, &actor->entity->variables, "variable", variable);
    if (index < 0) {
        return world->error.status;
    }
    *value = variable_value(actor, index);
    return DOLL_OK;
}
