// What can be put on an entity's parts.
#ifndef DOLL_LIBRARY_ITEMS_H
#define DOLL_LIBRARY_ITEMS_H

#include "atlas/picture.h"
#include "base/names.h"

#include <paperdoll/listing.h>

typedef enum doll_item_kind {
    DOLL_ITEM_LOOSE, // an image, which takes over the attachment that the slot shows
    DOLL_ITEM_ENTRY, // one of the slot's own entries
    DOLL_ITEM_SKIN,  // what one skin gives the slot
} doll_item_kind;

// What an item shows in one case. By the item's kind: for frame `key`, `picture`; for frame `key`, entry `value`; for
// entry `key`, attachment `value`.
typedef struct doll_variant {
    const struct doll_variant *next;
    int key, value;
    const doll_picture *picture;
    const char *name; // of the frame
} doll_variant;

typedef struct doll_item {
    doll_item_info info;
    doll_item_kind kind;
    int slot;              // the only one that it fits, or -1 if loose
    int entry;             // what it shows, or for a skin what an empty slot shows; -1 if loose
    doll_picture *picture; // its plain image
    const doll_variant *variants;
} doll_item;

// Items that lie together: in one folder, or on one slot.
typedef struct doll_shelf {
    doll_index names; // to places among the entity's items
    int first, count; // those places
    bool has_weapons;
    bool fitted, on_mesh; // some part shows them; one with a mesh does
} doll_shelf;

typedef struct doll_part {
    const doll_shelf *loose; // NULL if it has no folder. Parts may share one
    doll_shelf own;
    int entry; // the setup pose's if that can show an image, else the first that can, or -1
    // What to show when it has an item though no entry is asked for: `entry` if the slot is always empty, else -1.
    int idle_entry;
    // Several slots may be one part, as Spriter's `leg` and `leg#2` are: the first of them, and the next or -1.
    int first, twin;
} doll_part;

// The place of a part's item among the entity's, or -1. `hash` is doll_hash_name(name).
int doll_part_find(const doll_part *part, const char *name, uint32_t hash);

typedef struct doll_weapon {
    const char *name;
    int item;      // -1 if it has no image
    int mark;      // the weapon that animations know it as, or -1
    bool any_type; // only names such as `attack@name` mention it
} doll_weapon;

typedef struct doll_weapon_type {
    const char *name;
    doll_index names;        // to places among the entity's weapons
    DOLL_ARRAY(int) weapons; // those places
    DOLL_ARRAY(int) slots;   // that show the weapon
} doll_weapon_type;

#endif
