#include "world/extras.h"

#include "light/livery.h"

doll_extras *doll_extras_of(doll_world *world, doll_actor *actor) {
    if (!actor->extras) {
        actor->extras = doll_allocate(&world->heap, 1, sizeof *actor->extras);
    }
    if (!actor->extras) {
        doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a character");
    }
    return actor->extras;
}

void doll_extras_release(doll_world *world, doll_actor *actor) {
    if (!actor->extras) {
        return;
    }
    doll_livery_release(world, actor);
    doll_release(&world->heap, actor->extras);
    actor->extras = NULL;
}

void doll_extras_rebind(doll_world *world, doll_actor *actor) {
    if (!actor->extras) {
        return;
    }
    doll_livery_rebind(world, actor);
}
