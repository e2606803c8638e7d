// What a character wears, and so what each of its slots shows.
#ifndef DOLL_WORLD_WARDROBE_H
#define DOLL_WORLD_WARDROBE_H

#include "library/library.h"

#include <paperdoll/character.h>

struct doll_actor;

// A slot's word is 0 while it shows what the skins or the artist gave it.
#define DOLL_WORN_ITEM 0x3FFFFFFFU     // 1 + the item's place among the entity's, or 0
#define DOLL_WORN_EQUIPPED 0x40000000U // the item was equipped, and does not come from a set or a weapon
#define DOLL_WORN_HIDDEN 0x80000000U

// Lies inside every character, so keep it small.
typedef struct doll_wardrobe {
    uint32_t *worn;     // a word for each slot
    uint16_t *entries;  // the attachment that each entry stands for, under the skins worn
    uint32_t *switches; // as in doll_lane
    uint16_t *skins;    // those worn, the lowest first
    int skin_count;
    int set; // -1 for none
    doll_armament armament;
    int default_type, default_weapon;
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

// Works out `entries` and `switches` from the skins worn.
void doll_wardrobe_apply_skins(doll_wardrobe *wardrobe, const doll_rig *rig);
// Gives a slot that has nothing equipped the weapon, or else the default set's item.
void doll_wardrobe_refill(struct doll_actor *actor, int slot);
// The same for every slot.
void doll_wardrobe_refill_all(struct doll_actor *actor);

// These look names up as doll_actor_find does, but NULL is allowed and gives -1.
doll_status doll_wardrobe_find_set(doll_world *world, const struct doll_actor *actor, const char *name, int *set);
doll_status doll_wardrobe_find_subtype(doll_world *world, const struct doll_actor *actor, const char *name,
                                       doll_armament *armament);
doll_status doll_wardrobe_find_weapon(doll_world *world, const struct doll_actor *actor, const char *type,
                                      const char *weapon, doll_armament *armament);

#endif
