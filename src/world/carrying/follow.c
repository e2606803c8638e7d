// Moves carried characters with their parents.
#include "world/carrying/tie.h"

// Takes a transform apart as doll_actor_place puts one together. Shear is lost.
static doll_placement take_apart(doll_affine m) {
    double area = (double)m.a * m.d - (double)m.b * m.c;
    double width = sqrt((double)m.a * m.a + (double)m.c * m.c);
    double height = width > 0 ? fabs(area) / width : sqrt((double)m.b * m.b + (double)m.d * m.d);
    doll_vec2 axis = area < 0 ? (doll_vec2){-m.a, -m.c} : (doll_vec2){m.a, m.c};
    return (doll_placement){.position = {m.x, m.y},
                            .rotation = doll_angle_of(width > 0 ? axis : (doll_vec2){m.d, -m.b}),
                            .scale = {doll_clamp((float)width, 0, DOLL_HUGE), doll_clamp((float)height, 0, DOLL_HUGE)},
                            .facing = area < 0 ? DOLL_FACING_LEFT : DOLL_FACING_RIGHT};
}

static doll_affine unturned(doll_affine m) {
    doll_placement parts = take_apart(m);
    return (doll_affine){
        .a = parts.facing == DOLL_FACING_LEFT ? -parts.scale.x : parts.scale.x, .d = parts.scale.y, .x = m.x, .y = m.y};
}

static void inherit_place(doll_actor *actor, const doll_grip *grip, doll_affine anchor) {
    doll_affine whole =
        doll_affine_bounded(doll_affine_multiply(grip->own_rotation ? unturned(anchor) : anchor, grip->local));
    doll_placement carried = take_apart(whole);
    doll_placement *placement = &actor->placement;
    placement->position = carried.position;
    placement->rotation = grip->own_rotation ? placement->rotation : carried.rotation;
    placement->scale = grip->own_scale ? placement->scale : carried.scale;
    placement->facing = grip->own_facing ? placement->facing : carried.facing;
    if (grip->own_rotation || grip->own_scale || grip->own_facing) {
        doll_actor_place(actor);
    } else {
        doll_actor_move(actor, whole);
    }
}

static void inherit_look(doll_actor *actor, doll_tie *tie, const doll_actor *parent) {
    doll_color own = parent->placement.tint;
    doll_color above = tie->parent->tint;
    doll_color tint = tie->grip.own_tint
                          ? (doll_color){1, 1, 1, 1}
                          : (doll_color){own.r * above.r, own.g * above.g, own.b * above.b, own.a * above.a};
    actor->look_stale |=
        tint.r != tie->tint.r || tint.g != tie->tint.g || tint.b != tie->tint.b || tint.a != tie->tint.a;
    tie->tint = tint;
    tie->hidden = !tie->grip.own_visibility && !doll_is_visible(parent);
}

// It is drawn by its carrier, but its shadow and the like go by its own place in the order.
static void inherit_order(doll_world *world, doll_placement *own, const doll_placement *parent) {
    world->order_stale |= own->layer != parent->layer || own->depth != parent->depth;
    own->layer = parent->layer;
    own->depth = parent->depth;
}

// Returns the anchor in the parent's space.
static doll_affine follow(doll_world *world, doll_actor *actor) {
    doll_tie *tie = actor->extras->tie;
    doll_actor *parent = doll_tie_actor(world, tie->parent);
    doll_affine anchor = tie->last_anchor;
    float y = actor->placement.position.y;
    int bone;
    doll_actor_refresh(world, parent);
    doll_peg_locate(parent, tie->grip.anchor, &anchor, &bone);
    inherit_place(actor, &tie->grip, doll_affine_bounded(doll_affine_multiply(parent->transform, anchor)));
    inherit_look(actor, tie, parent);
    inherit_order(world, &actor->placement, &parent->placement);
    world->order_stale |= world->sort == DOLL_SORT_Y && actor->placement.position.y != y;
    return anchor;
}

void doll_tie_follow(doll_world *world, doll_actor *actor) {
    if (doll_is_carried(actor)) {
        follow(world, actor);
    }
}

// Moves one level's actors and poses those that need it. `seconds` is NULL outside an update. Returns how many of them
// are carried.
static int settle_level(doll_world *world, int level, const double *seconds) {
    int carried = 0;
    for (int i = 0; i < world->troupes.count; i++) {
        const doll_troupe *troupe = &world->troupes.items[i];
        for (int k = 0; k < troupe->actors.count; k++) {
            doll_actor *actor = troupe->actors.items[k];
            doll_tie *tie = doll_tie_of(actor);
            if (!tie || tie->level != level) {
                continue;
            }
            carried += level > 0;
            if (seconds) {
                tie->last_anchor = follow(world, actor);
                doll_actor_finish_step(world, actor, *seconds);
                continue;
            }
            doll_tie_follow(world, actor);
            if (tie->first_child && actor->pose_stale) {
                world->stale.items[world->stale.count++] = actor;
            }
        }
    }
    doll_world_pose_stale(world);
    return carried;
}

void doll_ties_update(doll_world *world, double seconds) {
    for (int level = 1, left = world->carried_count; left > 0; level++) {
        left -= settle_level(world, level, &seconds);
    }
}

void doll_ties_settle(doll_world *world) {
    for (int level = 0, left = world->carried_count; left > 0; level++) {
        left -= settle_level(world, level, NULL);
    }
}
