// Finding a bone's or a part's counterpart on the other side of the body, by name.
#ifndef DOLL_WORLD_HANDS_PAIRING_H
#define DOLL_WORLD_HANDS_PAIRING_H

#include "base/names.h"

// Gives the number of what has this name, whatever its case, or -1.
typedef int doll_name_finder(const void *among, const char *name);

// Tries each spelling that the other side could have, the likeliest first. -1 if none is found.
int doll_find_counterpart(const char *name, doll_name_finder *find, const void *among);
int doll_index_counterpart(const doll_index *index, const char *name);

// Whether one of the NULL-terminated lower-case `words` is in the name, whatever its case.
bool doll_name_mentions(const char *name, const char *const *words);

#endif
