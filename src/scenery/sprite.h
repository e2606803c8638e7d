// Plain sprites: characters of the library's built-in entity, which wear a scenery image as their one item.
#ifndef DOLL_SCENERY_SPRITE_H
#define DOLL_SCENERY_SPRITE_H

#include "library/scenery.h"
#include "world/world.h"

static inline bool doll_is_sprite(const doll_world *world, const doll_actor *actor) {
    return world->library->scenery && actor->entity == world->library->scenery->entity;
}

// The place of a sprite's image among the scenery's, or -1 if it shows none.
static inline int doll_sprite_image(const doll_actor *sprite) {
    uint32_t worn = sprite->wardrobe.worn[0];
    return worn & DOLL_WORN_HIDDEN ? -1 : (int)(worn & DOLL_WORN_ITEM) - 1;
}

// Like doll_world_actor, for calls that only sprites take.
doll_status doll_world_sprite(doll_world *world, doll_character character, doll_actor **sprite);
// The place of a scenery image, or -1 with the failure recorded.
int doll_find_scenery_image(doll_world *world, const char *name);

#endif
