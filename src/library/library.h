// A loaded asset folder: its entities with their look-up tables, and its atlas.
#ifndef DOLL_LIBRARY_LIBRARY_H
#define DOLL_LIBRARY_LIBRARY_H

#include "atlas/atlas.h"
#include "base/names.h"
#include "rig/rig.h"

// An image as the world needs it: one that a project names, or one frame of a loose item.
typedef struct doll_picture {
    const char *name; // its path from the project's folder, without the extension
    doll_vec2 size;   // in world units
    doll_vec2 pivot;  // of an item
    bool has_pivot;   // else an item takes the pivot of the image that it replaces
    int tile;         // in the library's atlas; DOLL_BLANK_TILE if it has no pixels
} doll_picture;

// The variations that one name stands for.
typedef struct doll_variations {
    const int *clips;
    int count;
    int number; // among the entity's `variations_count` lists, for remembering whose turn it is
} doll_variations;

typedef struct doll_entity {
    const char *name;
    int number; // its place in the library
    const doll_rig *rig;
    const doll_picture *pictures;              // one for each of the rig's images
    const struct doll_entity *const *siblings; // one for each of rig->siblings

    // From names to the rig's indices. `bones` lists objects too, after the true bones of the same name.
    doll_index bones, slots, constraints, skins, variables, clips;
    // From names to numbers that doll_entity_action takes.
    doll_index actions, subtypes;
    int variations_count;
} doll_entity;

// What chooses between an action's animations. Each is -1 for none.
typedef struct doll_armament {
    int type, weapon, subtype;
} doll_armament;

// The animations that playing an action comes to, after the fallbacks. NULL if there are none.
const doll_variations *doll_entity_action(const doll_entity *entity, int action, doll_armament armament);
const char *doll_entity_action_name(const doll_entity *entity, int action);

// The text behind a doll_name, and its doll_hash_name.
typedef struct doll_known_name {
    const char *text;
    uint32_t hash;
} doll_known_name;

struct doll_library {
    doll_heap heap;
    doll_log log;
    doll_atlas atlas;
    DOLL_ARRAY(doll_entity *) entities;
    doll_index entity_names;
    DOLL_ARRAY(doll_known_name) names; // the doll_name with id n is at n - 1
};

#endif
