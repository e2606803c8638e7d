// Taking one bone's travel out of the pose, and handing it to the game.
#include "pose/hierarchy.h"
#include "pose/sample.h"
#include "world/carrying/tie.h"
#include "world/mixing/mixer.h"

static doll_vec2 position_at(doll_world *world, const doll_rig *rig, int bone, const doll_clip *clip, double time) {
    float *row = world->director.rows.items;
    doll_sample_pose(world->kernels, rig, clip, doll_float_below(time), row);
    return (doll_vec2){row[doll_bone_at(bone) + DOLL_BONE_X], row[doll_bone_at(bone) + DOLL_BONE_Y]};
}

void doll_root_anchor(doll_world *world, const doll_mixer *mixer, const doll_rig *rig, const doll_clip *clip,
                      doll_gait *gait) {
    if (mixer->root.bone >= 0) {
        gait->sides[0].anchor = position_at(world, rig, mixer->root.bone, clip, 0);
        gait->sides[1].anchor = position_at(world, rig, mixer->root.bone, gait->partner, 0);
    }
}

void doll_root_pin(const doll_root_motion *root, doll_vec2 anchor, float *row) {
    float *bone = row + doll_bone_at(root->bone);
    bone[DOLL_BONE_X] = root->axes == DOLL_AXES_Y ? bone[DOLL_BONE_X] : anchor.x;
    bone[DOLL_BONE_Y] = root->axes == DOLL_AXES_X ? bone[DOLL_BONE_Y] : anchor.y;
}

// Adds the bone's way from one time of the clip to another, so many times.
static void add_way(doll_world *world, doll_actor *actor, const doll_clip *clip, double from, double to, float times) {
    doll_root_motion *root = &actor->playback.mixer->root;
    if (times != 0) {
        doll_vec2 start = position_at(world, actor->entity->rig, root->bone, clip, from);
        doll_vec2 end = position_at(world, actor->entity->rig, root->bone, clip, to);
        root->motion.x += root->axes == DOLL_AXES_Y ? 0 : (end.x - start.x) * times;
        root->motion.y += root->axes == DOLL_AXES_X ? 0 : (end.y - start.y) * times;
    }
}

void doll_root_gather(doll_world *world, doll_actor *actor, const doll_track *track, const doll_gait *gait,
                      double start, double travel, float weight) {
    if (travel == 0 || track->clip->duration <= 0) {
        return;
    }
    double seams = floor((start + travel - track->time) / track->clip->duration + 0.5);
    float passes = (float)fmax(-DOLL_HUGE, fmin(seams, DOLL_HUGE));
    for (int side = 0; side < (gait->partner ? 2 : 1); side++) {
        const doll_clip *clip = side ? gait->partner : track->clip;
        double stretch = (double)clip->duration / track->clip->duration;
        float share = weight * (side ? gait->partner_weight : 1 - gait->partner_weight);
        add_way(world, actor, clip, start * stretch, track->time * stretch, share);
        add_way(world, actor, clip, 0, clip->duration, share * passes);
    }
}

doll_status doll_set_root_motion(doll_world *world, doll_character character, const char *bone, doll_axes axes) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if ((unsigned)axes > DOLL_AXES_Y) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "%d is no doll_axes", (int)axes);
    }
    int index = bone ? doll_actor_find(world, actor, &actor->entity->bones, "bone", bone) : -1;
    if (index < 0 && (bone || !actor->playback.mixer)) {
        return bone ? world->error.status : DOLL_OK;
    }
    doll_mixer *mixer = doll_mixer_get(world, actor);
    if (!mixer) {
        return doll_mixer_fail(world);
    }
    mixer->root = (doll_root_motion){.bone = index, .axes = axes};
    doll_root_anchor(world, mixer, actor->entity->rig, actor->playback.track.clip, &mixer->gait);
    doll_root_anchor(world, mixer, actor->entity->rig, mixer->old.clip, &mixer->old_gait);
    doll_playback_touch(world, actor);
    return DOLL_OK;
}

// Through the bone's ancestors as they are at rest, so that their swaying does not bend its path.
static doll_vec2 into_character_space(const doll_rig *rig, int bone, doll_vec2 vector) {
    for (int depth = 0; depth < rig->bone_count && rig->bones[bone].parent >= 0; depth++) {
        bone = rig->bones[bone].parent;
        const float *rest = rig->setup + doll_bone_at(bone);
        doll_vec2 scale = {rest[DOLL_BONE_SCALE_X], rest[DOLL_BONE_SCALE_Y]};
        vector = doll_affine_vector(doll_affine_make((doll_vec2){0}, rest[DOLL_BONE_ROTATION], scale), vector);
    }
    return vector;
}

doll_status doll_get_root_motion(doll_world *world, doll_character character, doll_vec2 *motion) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    const doll_mixer *mixer = actor->playback.mixer;
    if (!motion) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the place for the root motion is NULL");
    }
    if (!mixer || mixer->root.bone < 0) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "root motion is off; call doll_set_root_motion first");
    }
    doll_tie_follow(world, actor);
    doll_vec2 moved = doll_affine_vector(
        actor->transform, into_character_space(actor->entity->rig, mixer->root.bone, mixer->root.motion));
    *motion = isfinite(moved.x) && isfinite(moved.y) ? moved : (doll_vec2){0};
    return DOLL_OK;
}
