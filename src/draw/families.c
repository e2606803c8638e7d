// Plans a character that carries others or has trails.
#include "draw/ribbon.h"
#include "scenery/effects.h"

typedef struct planner {
    doll_world *world;
    const doll_affine *view;
    bool root_is_seen;
} planner;

static bool *is_seen(planner *p, const doll_actor *actor) {
    return doll_is_carried(actor) ? &actor->extras->tie->seen : &p->root_is_seen;
}

// The scene draws those that are free.
static bool is_carried_painting(const doll_world *world, const doll_actor *actor) {
    return doll_is_carried(actor) && doll_cut_painting(world, actor);
}

static bool enter(void *context, doll_actor *actor) {
    planner *p = context;
    if (is_carried_painting(p->world, actor)) {
        doll_actor_refresh(p->world, actor);
        *is_seen(p, actor) = doll_is_visible(actor);
    } else {
        *is_seen(p, actor) = doll_draw_sees(p->world, actor, p->view);
    }
    return !doll_is_visible(actor) || doll_draw_trails(p->world, actor, true, p->view);
}

static bool add_pieces(void *context, doll_actor *actor, int first, int end) {
    planner *p = context;
    return !*is_seen(p, actor) ||
           (is_carried_painting(p->world, actor) ? doll_backdrop_plan(p->world, actor, p->view)
                                                 : doll_draw_add_pieces(p->world, actor, first, end));
}

static bool leave(void *context, doll_actor *actor) {
    const planner *p = context;
    return !doll_is_visible(actor) || doll_draw_trails(p->world, actor, false, p->view);
}

bool doll_draw_family(doll_world *world, doll_actor *actor, const doll_affine *view) {
    planner p = {world, view, false};
    return doll_is_carried(actor) ||
           doll_family_walk(world, actor, &(doll_family_visitor){enter, add_pieces, leave, &p});
}
