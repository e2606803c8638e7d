// The update: advance everyone, then pose those who need it, a register's worth of one entity at a time.
#include "base/prefetch.h"
#include "world/carrying/tie.h"
#include "world/control/controls.h"
#include "world/extras.h"
#include "world/hands/off_hand.h"
#include "world/look.h"
#include "world/physics.h"
#include "world/tints.h"
#include "world/trails/trail.h"

#define LONGEST_STEP 3600
// In channels posed: about 30 microseconds, which is what it takes to wake a thread and wait for it.
#define LEAST_TASK_WORK 50000

static bool differ(const float *a, const float *b, size_t count) {
    return count > 0 && memcmp((const void *)a, (const void *)b, count * sizeof *a) != 0;
}

// Keeps what the pieces and skinning need of a solved row.
static void keep_look(doll_actor *actor, const doll_lane *lane) {
    const doll_rig *rig = actor->entity->rig;
    size_t fixed = (size_t)(rig->morph_channel - rig->look_channel);
    const float *look = lane->row + rig->look_channel;
    if (differ(actor->look, look, fixed)) {
        actor->look_stale = actor->look_stale || rig->rigid || actor->extras || !doll_look_repaint(actor, look);
        memcpy(actor->look, look, fixed * sizeof *look);
    }
    if (rig->channel_count > rig->morph_channel) {
        memcpy(actor->look + fixed, lane->row + rig->morph_channel,
               (size_t)(rig->channel_count - rig->morph_channel) * sizeof(float));
    }
    if (rig->rigid) {
        actor->look_stale |= actor->playback.mixer && doll_playback_keep_order(actor);
        // Sub-entities are posed while the pieces are listed.
        actor->look_stale |= rig->nested_depth > 0;
        if (differ(actor->alphas, lane->alphas, (size_t)rig->bone_count)) {
            memcpy(actor->alphas, lane->alphas, (size_t)rig->bone_count * sizeof(float));
            actor->look_stale = true;
        }
    }
}

static void pose_batch(const doll_world *world, const doll_worker *worker, doll_actor *const *actors, int count) {
    const doll_rig *rig = actors[0]->entity->rig;
    size_t to_second = (size_t)DOLL_MOST_LANES * (size_t)rig->row_size;
    doll_sampling samplings[2 * DOLL_MOST_LANES];
    int sampling_count = 0;
    doll_lane lanes[DOLL_MOST_LANES];
    for (int i = 0; i < count; i++) {
        doll_actor *actor = actors[i];
        lanes[i] = (doll_lane){.row = worker->rows + (ptrdiff_t)i * rig->row_size,
                               .entries = actor->wardrobe.entries,
                               .switches = actor->wardrobe.switches,
                               .physics = actor->physics,
                               .root_alpha = 1,
                               .bones = actor->bones,
                               .alphas = rig->rigid ? worker->alphas + (ptrdiff_t)i * rig->bone_count : NULL};
        sampling_count +=
            doll_playback_samplings(actor, lanes[i].row, lanes[i].row + to_second, samplings + sampling_count);
    }
    // What the solve will write is fetched while the clips are sampled.
    for (int i = 0; i < count; i++) {
        doll_prefetch(actors[i]->look,
                      (size_t)((char *)(actors[i]->bones + rig->bone_count) - (char *)actors[i]->look));
    }
    if (sampling_count > 0) {
        world->kernels->sample(rig, samplings, sampling_count);
    }
    for (int i = 0; i < count; i++) {
        if (actors[i]->playback.mixer) {
            doll_playback_mix(actors[i], world->kernels, lanes[i].row, lanes[i].row + to_second,
                              worker->rows + 2 * to_second);
        }
        if (actors[i]->extras && actors[i]->extras->controls) {
            doll_controls_apply(actors[i], actors[i]->extras->controls, lanes[i].row);
        }
    }
    doll_kernels_narrow(world->kernels, count)->solve(rig, lanes, count, worker->solver);
    for (int i = 0; i < count; i++) {
        actors[i]->pose_stale = false;
        keep_look(actors[i], &lanes[i]);
        if (actors[i]->extras) {
            doll_off_hand_settle(actors[i], lanes[i].row);
        }
        if (actors[i]->look_stale) {
            doll_look_list(world, worker, actors[i]);
        }
    }
}

// The end of the run of stale actors that are of the same entity as the first. They are in rising entity order.
static int troupe_end(const doll_world *world, int first) {
    doll_actor *const *actors = world->stale.items;
    int last = first;
    for (int count = world->stale.count - first; count > 1; count -= count / 2) {
        last += actors[last + count / 2]->entity == actors[first]->entity ? count / 2 : 0;
    }
    return last + 1;
}

// Each share is an equal part of every entity's batches, so that cheap and costly entities are spread evenly.
static void pose_share(int share, int share_count, int worker, void *context) {
    const doll_world *world = context;
    int lanes = world->kernels->lanes;
    for (int first = 0, end = 0, turn = share; first < world->stale.count;
         first = end, turn = (turn + 1) % share_count) {
        end = troupe_end(world, first);
        int64_t batches = (end - first + lanes - 1) / lanes;
        for (int64_t batch = batches * turn / share_count; batch < batches * (turn + 1) / share_count; batch++) {
            int start = first + (int)batch * lanes;
            for (int next = start + lanes; next < start + 2 * lanes && next < end; next++) {
                doll_prefetch(world->stale.items[next], offsetof(doll_actor, wardrobe.skins));
            }
            pose_batch(world, &world->workers.items[worker], world->stale.items + start,
                       end - start < lanes ? end - start : lanes);
        }
    }
}

void doll_world_pose_stale(doll_world *world) {
    if (world->stale.count == 0) {
        return;
    }
    double start = doll_world_now(world);
    size_t work = (size_t)world->stale.count * world->workers.needs.row_size;
    doll_workers_run(&world->workers, work, LEAST_TASK_WORK, pose_share, world);
    world->stats.posed += world->stale.count;
    world->stale.count = 0;
    world->stats.pose_seconds += doll_world_now(world) - start;
}

void doll_actor_refresh(doll_world *world, doll_actor *actor) {
    if (actor->extras) {
        doll_tie_follow(world, actor);
    }
    if (actor->pose_stale) {
        pose_batch(world, world->workers.items, &actor, 1);
        world->stats.posed++;
    } else if (actor->look_stale) {
        doll_look_list(world, world->workers.items, actor);
    }
}

// Springs, fades, riders and trails remember, so skipping them would make poses depend on where the camera has been.
static bool is_posed_off_screen(const doll_actor *actor) {
    return actor->physics || doll_playback_is_fading(actor) ||
           (actor->extras && (doll_is_carrier(actor) || doll_trails_are_running(actor)));
}

static inline void finish_step(doll_world *world, doll_actor *actor, double seconds) {
    if (actor->physics) {
        doll_physics_advance(world, actor, seconds);
    }
    if (actor->pose_stale && (!actor->unseen || is_posed_off_screen(actor))) {
        world->stale.items[world->stale.count++] = actor;
    }
}

void doll_actor_finish_step(doll_world *world, doll_actor *actor, double seconds) {
    finish_step(world, actor, seconds);
}

static doll_status advance_troupe(doll_world *world, const doll_troupe *troupe, double seconds) {
    doll_status result = DOLL_OK;
    for (int i = 0; i < troupe->actors.count; i++) {
        doll_actor *actor = troupe->actors.items[i];
        if (i + DOLL_LOOK_AHEAD < troupe->actors.count) {
            const doll_actor *ahead = troupe->actors.items[i + DOLL_LOOK_AHEAD];
            doll_prefetch(ahead, offsetof(doll_actor, physics));
            doll_prefetch(&ahead->playback, offsetof(doll_playback, track.shown));
        }
        doll_status status = doll_playback_advance(world, actor, seconds);
        result = status == DOLL_OK ? result : status;
        if (actor->extras) {
            doll_tints_advance(actor, seconds);
        }
        if (!doll_is_carried(actor)) {
            finish_step(world, actor, seconds);
        }
    }
    return result;
}

doll_status doll_world_update(doll_world *world, double seconds) {
    if (!world) {
        return DOLL_ERROR_ARGUMENT;
    }
    if (!(seconds >= 0 && seconds <= LONGEST_STEP)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "an update must be from 0 to %d seconds long", LONGEST_STEP);
    }
    double start = doll_world_now(world);
    world->events.count = 0;
    world->events_revision = world->library->revision;
    doll_status result = DOLL_OK;
    for (int i = 0; i < world->troupes.count; i++) {
        doll_status status = advance_troupe(world, &world->troupes.items[i], seconds);
        result = status == DOLL_OK ? result : status;
    }
    world->stats.advance_seconds = doll_world_now(world) - start;
    world->stats.pose_seconds = 0;
    world->stats.posed = 0;
    doll_world_pose_stale(world);
    doll_ties_update(world, seconds);
    doll_trails_update(world, seconds);
    return result;
}
