// Starting and stopping trails.
#include "world/carrying/tie.h"
#include "world/trails/trail.h"

#define DEFAULT_WIDTH 4
#define DEFAULT_LIFETIME 0.25F
#define LONGEST_LIFETIME 3600

static doll_status begin(doll_world *world, doll_character character, int number, doll_actor **actor) {
    doll_status status = doll_world_actor(world, character, actor);
    if (status == DOLL_OK && (number < 0 || number >= DOLL_MAX_TRAILS)) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT, "trails are numbered from 0 to %d", DOLL_MAX_TRAILS - 1);
        return DOLL_ERROR_ARGUMENT;
    }
    return status;
}

// NULL if there is none.
static const char *broken_rule(const doll_trail_desc *desc) {
    if (!(desc->width >= 0 && doll_is_sane(desc->width))) {
        return "width must be from 0 to 1e9";
    }
    if (!(desc->teleport_distance >= 0 && doll_is_sane(desc->teleport_distance))) {
        return "teleport distance must be from 0 to 1e9";
    }
    if (!(desc->lifetime >= 0 && desc->lifetime <= LONGEST_LIFETIME)) {
        return "lifetime must be from 0 to 3600 seconds";
    }
    if (!doll_is_fraction(desc->taper)) {
        return "taper must be from 0 to 1";
    }
    return doll_is_color(desc->color) ? NULL : "colour must have each channel from 0 to 1";
}

static doll_trail_desc look_of(const doll_trail_desc *desc) {
    doll_trail_desc look = *desc;
    doll_color color = desc->color;
    look.tip = (doll_anchor){.offset = desc->tip.offset};
    look.base = (doll_anchor){.offset = desc->base.offset};
    look.width = desc->width > 0 ? desc->width : DEFAULT_WIDTH;
    look.lifetime = desc->lifetime > 0 ? desc->lifetime : DEFAULT_LIFETIME;
    look.color = color.r + color.g + color.b + color.a > 0 ? color : (doll_color){1, 1, 1, 1};
    return look;
}

static doll_trail *make_trail(doll_world *world, doll_actor *actor, int number) {
    doll_extras *extras = doll_extras_of(world, actor);
    if (!extras) {
        return NULL;
    }
    if (!extras->trails) {
        extras->trails = doll_allocate(&world->heap, 1, sizeof *extras->trails);
        world->trailing_count += extras->trails != NULL;
    }
    if (extras->trails && !extras->trails->items[number]) {
        extras->trails->items[number] = doll_allocate(&world->heap, 1, sizeof(doll_trail));
    }
    if (!doll_trail_of(actor, number)) {
        doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a trail");
    }
    return doll_trail_of(actor, number);
}

doll_status doll_start_trail(doll_world *world, doll_character character, int trail, const doll_trail_desc *desc) {
    const doll_trail_desc defaults = {0};
    desc = desc ? desc : &defaults;
    doll_actor *actor;
    doll_peg pegs[2];
    if (begin(world, character, trail, &actor) != DOLL_OK ||
        doll_peg_of_anchor(world, actor, &desc->tip, &pegs[0]) != DOLL_OK ||
        doll_peg_of_anchor(world, actor, &desc->base, &pegs[1]) != DOLL_OK) {
        return doll_world_error(world)->status;
    }
    if (broken_rule(desc)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a trail's %s", broken_rule(desc));
    }
    doll_trail *state = make_trail(world, actor, trail);
    if (!state) {
        return DOLL_ERROR_MEMORY;
    }
    int end_count = pegs[1].kind != DOLL_PEG_ORIGIN || desc->base.offset.x != 0 || desc->base.offset.y != 0 ? 2 : 1;
    state->laying &= end_count == state->end_count && doll_pegs_equal(pegs[0], state->pegs[0]) &&
                     doll_pegs_equal(pegs[1], state->pegs[1]);
    state->look = look_of(desc);
    state->end_count = end_count;
    memcpy(state->pegs, pegs, sizeof pegs);
    if (!state->running) {
        state->running = true;
        doll_trail_record(world, actor, state, 0);
    }
    return DOLL_OK;
}

doll_status doll_stop_trail(doll_world *world, doll_character character, int trail) {
    doll_actor *actor;
    doll_status status = begin(world, character, trail, &actor);
    doll_trail *state = status == DOLL_OK ? doll_trail_of(actor, trail) : NULL;
    if (state) {
        state->running = state->laying = false;
    }
    return status;
}

doll_status doll_break_trails(doll_world *world, doll_character character) {
    doll_actor *actor;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status == DOLL_OK) {
        doll_trails_break(world, actor);
    }
    return status;
}

bool doll_trails_are_running(const doll_actor *actor) {
    for (int i = 0; i < DOLL_MAX_TRAILS; i++) {
        if (doll_trail_of(actor, i) && doll_trail_of(actor, i)->running) {
            return true;
        }
    }
    return false;
}

void doll_trails_break(doll_world *world, const doll_actor *actor) {
    for (int i = 0; i < DOLL_MAX_TRAILS; i++) {
        if (doll_trail_of(actor, i)) {
            doll_trail_of(actor, i)->laying = false;
        }
    }
    const doll_tie *tie = doll_tie_of(actor);
    for (const doll_tie *child = tie ? tie->first_child : NULL; child; child = child->next) {
        doll_trails_break(world, doll_tie_actor(world, child));
    }
}

void doll_trails_rebind(const doll_world *world, const doll_actor *actor) {
    for (int i = 0; i < DOLL_MAX_TRAILS; i++) {
        doll_trail *trail = doll_trail_of(actor, i);
        if (trail) {
            trail->laying = false;
            trail->running &=
                doll_peg_rebind(world, actor, &trail->pegs[0]) && doll_peg_rebind(world, actor, &trail->pegs[1]);
        }
    }
}

void doll_trails_release(doll_world *world, const doll_actor *actor) {
    for (int i = 0; i < DOLL_MAX_TRAILS; i++) {
        doll_release(&world->heap, doll_trail_of(actor, i));
    }
    world->trailing_count -= actor->extras->trails != NULL;
    doll_release(&world->heap, actor->extras->trails);
}
