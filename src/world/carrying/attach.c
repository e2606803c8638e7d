// Making and breaking attachments.
#include "scenery/scene.h"
#include "world/carrying/tie.h"
#include "world/physics.h"
#include "world/trails/trail.h"

static int height_of(const doll_tie *tie) {
    int height = 0;
    for (const doll_tie *child = tie ? tie->first_child : NULL; child; child = child->next) {
        int through = 1 + height_of(child);
        height = through > height ? through : height;
    }
    return height;
}

static void set_level(doll_tie *tie, int level) {
    tie->level = level;
    for (doll_tie *child = tie->first_child; child; child = child->next) {
        set_level(child, level + 1);
    }
}

static void unlink_tie(doll_world *world, doll_tie *tie) {
    *(tie->previous ? &tie->previous->next : &tie->parent->first_child) = tie->next;
    *(tie->next ? &tie->next->previous : &tie->parent->last_child) = tie->previous;
    tie->parent = tie->previous = tie->next = NULL;
    world->carried_count--;
}

static void link_tie(doll_world *world, doll_tie *tie, doll_tie *parent) {
    tie->parent = parent;
    tie->previous = parent->last_child;
    *(tie->previous ? &tie->previous->next : &parent->first_child) = tie;
    parent->last_child = tie;
    set_level(tie, parent->level + 1);
    world->carried_count++;
    doll_setting_pick_up(doll_tie_actor(world, tie));
}

// Frees a carried actor where it last followed to.
static void let_go(doll_world *world, doll_tie *tie) {
    doll_actor *actor = doll_tie_actor(world, tie);
    unlink_tie(world, tie);
    set_level(tie, 0);
    tie->grip = (doll_grip){0};
    tie->tint = (doll_color){1, 1, 1, 1};
    tie->hidden = false;
    actor->look_stale = true;
    doll_actor_place(actor);
    world->order_stale = true;
}

static void detach(doll_world *world, doll_actor *actor) {
    if (doll_is_carried(actor)) {
        doll_tie_follow(world, actor);
        let_go(world, actor->extras->tie);
    }
}

static doll_status check_chain(doll_world *world, const doll_actor *child, const doll_actor *parent) {
    const doll_tie *own = doll_tie_of(child);
    const doll_tie *host = doll_tie_of(parent);
    bool cycle = child == parent;
    for (const doll_tie *above = host; above; above = above->parent) {
        cycle |= above == own;
    }
    if (cycle) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT,
                               "a character cannot be attached to itself, or to one that it carries");
    }
    if ((host ? host->level : 0) + 1 + height_of(own) > DOLL_MAX_ATTACH_DEPTH) {
        return doll_world_fail(world, DOLL_ERROR_LIMIT, "attachments nest at most %d deep", DOLL_MAX_ATTACH_DEPTH);
    }
    return DOLL_OK;
}

static doll_status read_grip(doll_world *world, const doll_actor *child, const doll_actor *parent,
                             const doll_attach_desc *desc, doll_grip *grip) {
    *grip = (doll_grip){.own_rotation = desc->own_rotation,
                        .own_scale = desc->own_scale,
                        .own_facing = desc->own_facing,
                        .own_tint = desc->own_tint,
                        .own_visibility = desc->own_visibility,
                        .behind = desc->behind};
    if (!doll_is_sane(desc->rotation) || !doll_is_sane_vec2(desc->scale)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT,
                               "an attachment's rotation and scale must be finite and within 1e9 of zero");
    }
    doll_status status = doll_peg_of_anchor(world, parent, &desc->to, &grip->anchor);
    if (status == DOLL_OK && desc->part) {
        status = doll_peg_of_part(world, parent, desc->part, &grip->part);
    }
    for (int i = 0; status == DOLL_OK && i < DOLL_MAX_PARTS_BEHIND && desc->parts_behind[i]; i++) {
        status = doll_peg_of_part(world, child, desc->parts_behind[i], &grip->far_parts[grip->far_count++]);
    }
    bool unscaled = desc->scale.x == 0 && desc->scale.y == 0;
    grip->local = doll_affine_make(desc->to.offset, desc->rotation, unscaled ? (doll_vec2){1, 1} : desc->scale);
    return status;
}

static doll_tie *make_tie(doll_world *world, doll_actor *actor) {
    doll_extras *extras = doll_extras_of(world, actor);
    if (!extras || extras->tie) {
        return extras ? extras->tie : NULL;
    }
    extras->tie = doll_allocate(&world->heap, 1, sizeof *extras->tie);
    if (!extras->tie) {
        doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for an attachment");
        return NULL;
    }
    *extras->tie = (doll_tie){.character = actor->id, .tint = {1, 1, 1, 1}};
    return extras->tie;
}

static void calm_springs(doll_world *world, const doll_tie *tie) {
    doll_physics_reset(doll_tie_actor(world, tie), -1);
    for (const doll_tie *child = tie->first_child; child; child = child->next) {
        calm_springs(world, child);
    }
}

static void seat(doll_world *world, doll_tie *tie, doll_tie *host, const doll_grip *grip) {
    doll_actor *child = doll_tie_actor(world, tie);
    doll_actor *parent = doll_tie_actor(world, host);
    bool teleports = tie->parent != host || !doll_pegs_equal(tie->grip.anchor, grip->anchor);
    if (tie->parent != host) {
        detach(world, child);
        link_tie(world, tie, host);
    } else {
        doll_tie_follow(world, child); // what it stops inheriting stays as it is now
    }
    tie->grip = *grip;
    if (teleports) {
        int bone;
        tie->last_anchor = DOLL_IDENTITY;
        doll_actor_refresh(world, parent);
        doll_peg_locate(parent, grip->anchor, &tie->last_anchor, &bone);
        calm_springs(world, tie);
        doll_trails_break(world, child);
    }
    doll_tie_follow(world, child);
}

doll_status doll_attach(doll_world *world, doll_character child, doll_character parent, const doll_attach_desc *desc) {
    const doll_attach_desc defaults = {0};
    doll_actor *rider;
    doll_actor *mount;
    doll_grip grip;
    if (doll_world_actor(world, child, &rider) != DOLL_OK || doll_world_actor(world, parent, &mount) != DOLL_OK ||
        check_chain(world, rider, mount) != DOLL_OK ||
        read_grip(world, rider, mount, desc ? desc : &defaults, &grip) != DOLL_OK) {
        return doll_world_error(world)->status;
    }
    doll_tie *tie = make_tie(world, rider);
    doll_tie *host = tie ? make_tie(world, mount) : NULL;
    if (!host) {
        return DOLL_ERROR_MEMORY;
    }
    seat(world, tie, host, &grip);
    return DOLL_OK;
}

doll_status doll_detach(doll_world *world, doll_character character) {
    doll_actor *actor;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status == DOLL_OK) {
        detach(world, actor);
    }
    return status;
}

doll_character doll_get_parent(doll_world *world, doll_character character) {
    doll_actor *actor;
    bool carried = doll_world_actor(world, character, &actor) == DOLL_OK && doll_is_carried(actor);
    return carried ? actor->extras->tie->parent->character : (doll_character){0};
}

void doll_tie_dissolve(doll_world *world, doll_actor *actor) {
    doll_tie *tie = doll_tie_of(actor);
    while (tie && tie->first_child) {
        detach(world, doll_tie_actor(world, tie->first_child));
    }
    if (tie && tie->parent) {
        unlink_tie(world, tie);
    }
}

void doll_tie_rebind(doll_world *world, doll_actor *actor) {
    doll_tie *tie = doll_tie_of(actor);
    if (!tie) {
        return;
    }
    int kept = 0;
    for (int i = 0; i < tie->grip.far_count; i++) {
        tie->grip.far_parts[kept] = tie->grip.far_parts[i];
        kept += doll_peg_rebind(world, actor, &tie->grip.far_parts[kept]);
    }
    tie->grip.far_count = kept;
    for (doll_tie *child = tie->first_child, *next = NULL; child; child = next) {
        next = child->next;
        if (!doll_peg_rebind(world, actor, &child->grip.part)) {
            child->grip.part = (doll_peg){0};
        }
        if (!doll_peg_rebind(world, actor, &child->grip.anchor)) {
            let_go(world, child);
        }
    }
}
