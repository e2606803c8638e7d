// What a character wears, and so what each of its slots shows.
#ifndef DOLL_WORLD_WARDROBE_H
#define DOLL_WORLD_WARDROBE_H

#include "library/library.h"

#include <paperdoll/character.h>

struct doll_actor;

// Lies inside every character, so keep it small.
typedef struct doll_wardrobe {
    uint16_t *entries;  // the attachment that each entry stands for, under the skins worn
    uint32_t *switches; // as in doll_lane
    doll_armament armament;
} doll_wardrobe;

// The bytes that a character of this entity needs besides its doll_wardrobe.
size_t doll_wardrobe_size(const doll_entity *entity);
// Applies the desc's set, subtype and default weapon. `memory` is zeroed and 8-byte aligned.
doll_status doll_wardrobe_init(doll_world *world, struct doll_actor *actor, const doll_character_desc *desc,
                               void *memory);

// The attachment on a slot whose animation asks for `entry` (-1 for nothing), or NULL if it shows none.
const doll_attachment *doll_wardrobe_attachment(const struct doll_actor *actor, int slot, int entry);
// The loose item's picture that a slot shows in place of the rig's image `image`, or NULL to show that image.
const doll_picture *doll_wardrobe_item(const struct doll_actor *actor, int slot, int image);

#endif
