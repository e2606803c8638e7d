#include "world/extras.h"

#include "light/livery.h"
#include "scenery/scene.h"
#include "world/carrying/tie.h"
#include "world/control/controls.h"
#include "world/hands/off_hand.h"
#include "world/mouth.h"
#include "world/tints.h"
#include "world/trails/trail.h"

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
    doll_release(&world->heap, actor->extras->tie);
    doll_tints_release(world, actor);
    doll_trails_release(world, actor);
    doll_controls_destroy(world, actor->extras->controls);
    doll_off_hand_remove(world, actor);
    doll_mouths_destroy(world, actor->extras->mouths);
    doll_setting_release(world, actor);
    doll_release(&world->heap, actor->extras->icon);
    doll_release(&world->heap, actor->extras);
    actor->extras = NULL;
}

void doll_extras_rebind(doll_world *world, doll_actor *actor) {
    if (!actor->extras) {
        return;
    }
    doll_livery_rebind(world, actor);
    doll_tie_rebind(world, actor);
    doll_tints_rebind(world, actor);
    doll_trails_rebind(world, actor);
    doll_controls_rebind(world, actor);
    doll_mouths_rebind(world, actor);
    doll_setting_rebind(world, actor);
}
