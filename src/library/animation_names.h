// Reads animation names: action[_type][variation][@weapon][!subtype].
#ifndef DOLL_LIBRARY_ANIMATION_NAMES_H
#define DOLL_LIBRARY_ANIMATION_NAMES_H

#include "base/names.h"
#include "library/pool.h"

typedef struct doll_animation_name {
    const char *full; // the input
    const char *action;
    const char *type, *weapon, *subtype; // NULL for none
    int number;                          // as written; -1 if the name has no variation number
} doll_animation_name;

// Reads all of an entity's names at once, because each is judged by the others. `folders` has the names of the
// folders in the entity's. The results live in `pool`. False when memory runs out.
bool doll_parse_animation_names(doll_pool *pool, const doll_index *folders, doll_animation_name *names, int count);

#endif
