// A sprite that shows an entity's item, as loot or in an inventory.
#ifndef DOLL_SCENERY_ICON_H
#define DOLL_SCENERY_ICON_H

#include "world/world.h"

#include <paperdoll/scenery.h>

// Names alone, which are looked up at each use, so that a reload leaves nothing dangling. They follow it in its block.
typedef struct doll_icon {
    const char *entity, *part, *item;
} doll_icon;

// One block of the world's heap. NULL, with the failure recorded, if the desc names no item or memory runs out.
doll_icon *doll_icon_create(doll_world *world, const doll_sprite_desc *desc);

// The item that an actor with extras shows as an icon, or NULL. It runs on any thread.
const doll_item *doll_icon_item(const doll_library *library, const doll_actor *actor);

#endif
