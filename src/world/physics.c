#include "world/physics.h"

#include "pose/springs.h"
#include "world/world.h"

size_t doll_physics_size(const doll_rig *rig) {
    return rig->physics_count ? sizeof(doll_physics) + (size_t)rig->physics_count * sizeof(doll_springs) : 0;
}

// Where it is drawn, which for one who stands is higher than its position by the ground and its jump.
static doll_vec2 origin_of(const doll_actor *actor) {
    return (doll_vec2){actor->transform.x, actor->transform.y};
}

// Where a point that stayed put in the world now lies in the character's own space. Both placements are taken at the
// present size and facing, so that changing those is not felt. False if the character has no size.
static bool find_drift(const doll_actor *actor, doll_vec2 scale, doll_affine *drift) {
    const doll_physics *physics = actor->physics;
    const doll_placement *placement = &actor->placement;
    if (fabsf(scale.x) < 1 / DOLL_HUGE || fabsf(scale.y) < 1 / DOLL_HUGE) {
        return false;
    }
    // A game that leans its characters reverses the lean as they turn round.
    bool turned_round = physics->mirrored != (scale.x < 0);
    doll_vec2 turn = doll_direction(turned_round ? 0 : physics->rotation - placement->rotation);
    doll_vec2 along = doll_direction(placement->rotation);
    doll_vec2 back = {physics->position.x - origin_of(actor).x, physics->position.y - origin_of(actor).y};
    *drift = (doll_affine){.a = turn.x,
                           .b = -turn.y * scale.y / scale.x,
                           .c = turn.y * scale.x / scale.y,
                           .d = turn.x,
                           .x = (back.x * along.x + back.y * along.y) / scale.x,
                           .y = (back.y * along.x - back.x * along.y) / scale.y};
    return true;
}

static void carry(float *values, doll_affine drift, bool is_point) {
    doll_vec2 old = {values[0], values[1]};
    doll_vec2 now = is_point ? doll_affine_point(drift, old) : doll_affine_vector(drift, old);
    values[0] = doll_clamp(now.x, -DOLL_HUGE, DOLL_HUGE);
    values[1] = doll_clamp(now.y, -DOLL_HUGE, DOLL_HUGE);
}

static void feel_movement(doll_actor *actor, doll_vec2 scale) {
    doll_physics *physics = actor->physics;
    doll_vec2 origin = origin_of(actor);
    bool moved = physics->position.x != origin.x || physics->position.y != origin.y ||
                 physics->rotation != actor->placement.rotation;
    doll_affine drift;
    if (moved && find_drift(actor, scale, &drift)) {
        for (int i = 0; i < actor->entity->rig->physics_count; i++) {
            float *values = physics->springs[i].values;
            carry(values + DOLL_SPRING_INCOMING, drift, true);
            carry(values + DOLL_SPRING_OUTGOING, drift, true);
            carry(values + DOLL_SPRING_TIP, drift, false);
        }
    }
}

// Only the direction is brought into the character's space, so that it moves alike at any size.
static doll_vec2 own_force(const doll_world *world, float rotation, doll_vec2 scale) {
    doll_vec2 force = {world->wind.x + world->gravity.x, world->wind.y + world->gravity.y};
    if (rotation != 0) {
        doll_vec2 along = doll_direction(rotation);
        force = (doll_vec2){force.x * along.x + force.y * along.y, force.y * along.x - force.x * along.y};
    }
    return (doll_vec2){scale.x < 0 ? -force.x : force.x, scale.y < 0 ? -force.y : force.y};
}

void doll_physics_advance(doll_world *world, doll_actor *actor, double seconds) {
    doll_physics *physics = actor->physics;
    const doll_playback *playback = &actor->playback;
    const doll_placement *placement = &actor->placement;
    doll_vec2 scale = placement->scale;
    scale.x = placement->facing == DOLL_FACING_LEFT ? -scale.x : scale.x;
    if (!playback->paused && playback->speed != 0) {
        feel_movement(actor, scale);
        physics->force = own_force(world, placement->rotation, scale);
        physics->clock += seconds * fabsf(playback->speed);
        physics->due |= playback->period == 0 || !playback->off_turn;
        actor->pose_stale |= physics->due;
    }
    physics->position = origin_of(actor);
    physics->rotation = placement->rotation;
    physics->mirrored = scale.x < 0;
}

void doll_physics_reset(doll_actor *actor, int constraint) {
    const doll_rig *rig = actor->entity->rig;
    if (!rig->physics_count) {
        return;
    }
    int first = constraint < 0 ? 0 : rig->constraints[constraint].physics.state;
    int end = constraint < 0 ? rig->physics_count : first + 1;
    for (int i = first; i < end; i++) {
        actor->physics->springs[i] = (doll_springs){.last_run = actor->physics->clock};
    }
    actor->pose_stale = true;
}

doll_status doll_reset_physics(doll_world *world, doll_character character) {
    doll_actor *actor;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status == DOLL_OK) {
        doll_physics_reset(actor, -1);
    }
    return status;
}

static doll_status set_force(doll_world *world, doll_vec2 *force, doll_vec2 value, const char *what) {
    if (!doll_is_sane(value.x) || !doll_is_sane(value.y)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the %s must be finite and within 1e9 of zero", what);
    }
    *force = value;
    return DOLL_OK;
}

doll_status doll_world_set_wind(doll_world *world, doll_vec2 wind) {
    return world ? set_force(world, &world->wind, wind, "wind") : DOLL_ERROR_ARGUMENT;
}

doll_status doll_world_set_gravity(doll_world *world, doll_vec2 gravity) {
    return world ? set_force(world, &world->gravity, gravity, "gravity") : DOLL_ERROR_ARGUMENT;
}
