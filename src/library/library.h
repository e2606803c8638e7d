// A loaded asset folder: its entities with their look-up tables, and its atlas.
#ifndef DOLL_LIBRARY_LIBRARY_H
#define DOLL_LIBRARY_LIBRARY_H

#include "atlas/picture.h"
#include "atlas/stock.h"
#include "base/names.h"
#include "library/items.h"
#include "rig/rig.h"

// The variations that one name stands for.
typedef struct doll_variations {
    const int *clips;
    int count;
    int number; // among the entity's `variations_count` lists, for remembering whose turn it is
} doll_variations;

// What chooses between an action's animations. Each is -1 for none.
typedef struct doll_armament {
    int type, weapon, subtype;
} doll_armament;

// The animations that an action has for one armament, whose `weapon` is a doll_weapon's `mark`.
typedef struct doll_choice {
    doll_armament armament;
    doll_variations variations;
} doll_choice;

typedef struct doll_action {
    const char *name;
    const doll_choice *choices; // rising by type, then weapon, then subtype
    int choice_count;
} doll_action;

// A name with its doll_hash_name.
typedef struct doll_known_name {
    const char *text;
    uint32_t hash;
} doll_known_name;

typedef struct doll_entity {
    const char *name;
    const char *own_name; // `name`, unless an earlier entity has taken it
    const char *alias;    // the name that it last had for that reason, or NULL
    const char *folder;   // the name of its folder, which need not exist
    struct doll_package *package;
    int number; // its place in the library
    const doll_rig *rig;
    const doll_picture *pictures;              // one for each of the rig's images
    const struct doll_entity *const *siblings; // one for each of rig->siblings

    // From names to the rig's indices. `bones` lists objects too, after the true bones of the same name.
    doll_index bones, slots, constraints, skins, variables, clips;
    // From names to numbers that doll_entity_action takes.
    doll_index actions, subtypes;
    int variations_count;
    DOLL_ARRAY(doll_action) action_list;
    DOLL_ARRAY(const char *) subtype_list; // those that animations name, and then the sets' names

    doll_part *parts;  // one for each slot
    uint16_t *hosts;   // for each entry, a sprite or mesh that can carry an item whatever skins are worn
    int *image_frames; // for each image, the number of the frame that it is; 0 for a plain one
    DOLL_ARRAY(doll_item *) items;
    DOLL_ARRAY(doll_known_name) set_list;
    DOLL_ARRAY(doll_weapon_type) type_list;
    DOLL_ARRAY(doll_weapon) weapons; // first those that animations name, each its own `mark`
    doll_index sets, types, marks;

    doll_entity_info info;
} doll_entity;

// The animations that playing an action comes to, after the fallbacks. NULL if there are none.
const doll_variations *doll_entity_action(const doll_entity *entity, int action, doll_armament armament);
const char *doll_entity_action_name(const doll_entity *entity, int action);

struct doll_library {
    doll_heap heap;
    doll_log log;
    doll_files files;
    doll_limits limits; // with the defaults filled in
    doll_atlas atlas;
    DOLL_ARRAY(doll_entity *) entities;
    doll_index entity_names;
    DOLL_ARRAY(doll_known_name) names; // the doll_name with id n is at n - 1. It only grows, so ids last
    doll_index name_places;            // in `names`
    doll_arena name_texts;
    DOLL_ARRAY(struct doll_package *) packages;
    struct doll_scenery *scenery; // NULL without a `scenery` folder. Its package is the last of `packages`
    doll_stock stock;
    doll_library_desc desc; // as it was loaded
    uint64_t revision;      // from 1
    struct doll_history *history;
};

#endif
