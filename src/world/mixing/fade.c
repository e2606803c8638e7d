// The progress of one cross-fade.
#include "world/mixing/mixer.h"

size_t doll_fade_size(const doll_rig *rig) {
    size_t slot_pairs = rig->rigid ? ((size_t)rig->slot_count + 1) / 2 : 0;
    return (size_t)rig->bone_count * sizeof(doll_wide_turn) + (size_t)rig->row_size * sizeof(float) +
           slot_pairs * 2 * sizeof(uint16_t);
}

void doll_fade_init(doll_fade *fade, const doll_rig *rig, void *memory) {
    fade->turns = memory;
    fade->row = (void *)(fade->turns + rig->bone_count);
    fade->order = (doll_merged_order){(void *)(fade->row + rig->row_size), -1};
}

float doll_fade_seconds(const doll_world *world, const doll_actor *actor, const doll_track *from,
                        const doll_request *to) {
    if (to->fade >= 0) {
        return to->fade;
    }
    if (actor->playback.newborn || world->director.rules.count == 0) {
        return 0;
    }
    return doll_director_fade(&world->director, doll_track_name(actor->entity, from),
                              doll_request_name(actor->entity, to));
}

bool doll_fade_begin(doll_world *world, doll_actor *actor, int layer, float seconds) {
    doll_fade *fade = layer == 0 ? &actor->playback.mixer->fade : &doll_actor_layer(actor, layer)->fade;
    if (seconds <= 0) {
        fade->active = false;
        return false;
    }
    bool has_shown = !fade->active || fade->shown > 0;
    if (has_shown) {
        if (fade->active) {
            doll_mixer_freeze(world, actor, layer);
        }
        fade->frozen = fade->active;
    }
    fade->active = true;
    fade->duration = seconds;
    fade->elapsed = 0;
    fade->shown = 0;
    fade->turn_count = 0;
    return has_shown;
}

float doll_fade_progress(const doll_fade *fade) {
    return fade->elapsed < fade->duration ? (float)(fade->elapsed / fade->duration) : 1;
}

bool doll_fade_show(doll_fade *fade) {
    float before = fade->shown;
    fade->shown = doll_fade_progress(fade);
    fade->active = fade->shown < 1;
    return fade->shown != before;
}
