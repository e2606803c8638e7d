// Where and how a character stands in the world.
#include "scenery/scene.h"
#include "world/carrying/tie.h"
#include "world/control/controls.h"
#include "world/physics.h"
#include "world/trails/trail.h"

const doll_placement *doll_get_placement(doll_world *world, doll_character character) {
    doll_actor *actor;
    if (doll_world_actor(world, character, &actor) != DOLL_OK) {
        return NULL;
    }
    doll_tie_follow(world, actor);
    return &actor->placement;
}

// Finds the actor, and refuses the change unless the new value is `valid`.
static doll_status begin(doll_world *world, doll_character character, bool valid, const char *rule,
                         doll_actor **actor) {
    doll_status status = doll_world_actor(world, character, actor);
    if (status == DOLL_OK && !valid) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT, "%s", rule);
        return DOLL_ERROR_ARGUMENT;
    }
    return status;
}

typedef enum field {
    POSITION,
    ROTATION,
    SCALE,
    FACING,
    LAYER,
    DEPTH
} field;

// The same for what an attached character may get from its parent.
static doll_status begin_own(doll_world *world, doll_character character, field changed, bool valid, const char *rule,
                             doll_actor **actor) {
    static const char *const names[] = {"position", "rotation", "scale", "facing", "layer", "depth"};
    doll_status status = begin(world, character, valid, rule, actor);
    if (status != DOLL_OK || !doll_is_carried(*actor)) {
        return status;
    }
    const doll_grip *grip = &(*actor)->extras->tie->grip;
    if ((changed == ROTATION && grip->own_rotation) || (changed == SCALE && grip->own_scale) ||
        (changed == FACING && grip->own_facing)) {
        return DOLL_OK;
    }
    return doll_world_fail(world, DOLL_ERROR_ARGUMENT,
                           "the character gets its %s from its parent; call doll_attach again, or doll_detach",
                           names[changed]);
}

#define SANE_RULE(what) "the " what " must be finite and within 1e9 of zero"

void doll_actor_move(doll_actor *actor, doll_affine transform) {
    actor->transform = transform;
    if (actor->extras) {
        doll_controls_follow(actor);
    }
}

void doll_actor_place(doll_actor *actor) {
    const doll_placement *placement = &actor->placement;
    doll_vec2 scale = placement->scale;
    scale.x = placement->facing == DOLL_FACING_LEFT ? -scale.x : scale.x;
    doll_vec2 origin = {placement->position.x, placement->position.y + doll_actor_lift(actor)};
    doll_actor_move(actor, doll_affine_make(origin, placement->rotation, scale));
}

doll_status doll_set_position(doll_world *world, doll_character character, doll_vec2 position) {
    doll_actor *actor;
    doll_status status = begin_own(world, character, POSITION, doll_is_sane(position.x) && doll_is_sane(position.y),
                                   SANE_RULE("position"), &actor);
    if (status == DOLL_OK) {
        world->order_stale |= world->sort == DOLL_SORT_Y && position.y != actor->placement.position.y;
        actor->placement.position = position;
        doll_affine moved = actor->transform;
        moved.x = position.x;
        moved.y = doll_actor_setting(actor) ? position.y + doll_setting_measure(world, actor) : position.y;
        doll_actor_move(actor, moved);
    }
    return status;
}

static void settle_springs(doll_world *world, doll_actor *actor) {
    doll_physics_reset(actor, -1);
    const doll_tie *tie = doll_tie_of(actor);
    for (const doll_tie *child = tie ? tie->first_child : NULL; child; child = child->next) {
        settle_springs(world, doll_tie_actor(world, child));
    }
}

doll_status doll_teleport(doll_world *world, doll_character character, doll_vec2 position) {
    doll_status status = doll_set_position(world, character, position);
    if (status == DOLL_OK) {
        doll_actor *actor = world->seats.items[character.index].actor;
        settle_springs(world, actor);
        doll_trails_break(world, actor);
    }
    return status;
}

doll_status doll_set_rotation(doll_world *world, doll_character character, float degrees) {
    doll_actor *actor;
    doll_status status = begin_own(world, character, ROTATION, doll_is_sane(degrees), SANE_RULE("rotation"), &actor);
    if (status == DOLL_OK) {
        actor->placement.rotation = degrees;
        doll_actor_place(actor);
    }
    return status;
}

doll_status doll_set_scale(doll_world *world, doll_character character, doll_vec2 scale) {
    doll_actor *actor;
    doll_status status =
        begin_own(world, character, SCALE, doll_is_sane(scale.x) && doll_is_sane(scale.y), SANE_RULE("scale"), &actor);
    if (status == DOLL_OK) {
        actor->placement.scale = scale;
        doll_actor_place(actor);
    }
    return status;
}

doll_status doll_set_facing(doll_world *world, doll_character character, doll_facing facing) {
    doll_actor *actor;
    doll_status status = begin_own(world, character, FACING, (unsigned)facing <= DOLL_FACING_LEFT,
                                   "the facing must be DOLL_FACING_RIGHT or DOLL_FACING_LEFT", &actor);
    if (status == DOLL_OK) {
        actor->placement.facing = facing;
        doll_actor_place(actor);
    }
    return status;
}

doll_status doll_set_draw_layer(doll_world *world, doll_character character, int layer) {
    doll_actor *actor;
    doll_status status = begin_own(world, character, LAYER, true, "", &actor);
    if (status == DOLL_OK) {
        world->order_stale |= layer != actor->placement.layer;
        actor->placement.layer = layer;
    }
    return status;
}

doll_status doll_set_depth(doll_world *world, doll_character character, float depth) {
    doll_actor *actor;
    doll_status status = begin_own(world, character, DEPTH, doll_is_sane(depth), SANE_RULE("depth"), &actor);
    if (status == DOLL_OK) {
        world->order_stale |= depth != actor->placement.depth;
        actor->placement.depth = depth;
    }
    return status;
}

doll_status doll_set_tint(doll_world *world, doll_character character, doll_color tint) {
    doll_actor *actor;
    doll_status status =
        begin(world, character, doll_is_color(tint), "each channel of a tint must be from 0 to 1", &actor);
    if (status == DOLL_OK) {
        actor->placement.tint = tint;
        actor->look_stale = true;
    }
    return status;
}

doll_status doll_set_visible(doll_world *world, doll_character character, bool visible) {
    doll_actor *actor;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status == DOLL_OK) {
        actor->placement.visible = visible;
    }
    return status;
}
