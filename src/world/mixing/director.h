// What the characters of one world share for mixing.
#ifndef DOLL_WORLD_MIXING_DIRECTOR_H
#define DOLL_WORLD_MIXING_DIRECTOR_H

#include "base/memory.h"

typedef struct doll_fade_rule {
    char *from, *to; // NULL for any
    float seconds;
} doll_fade_rule;

// Ready when zeroed.
typedef struct doll_director {
    DOLL_ARRAY(doll_fade_rule) rules;
    DOLL_ARRAY(float) rows; // scratch for the calling thread: a row and the spare ones, of any character with a mixer
    int characters;
} doll_director;

void doll_director_release(doll_director *director, doll_heap *heap);
// Either name may be NULL, for nothing playing.
float doll_director_fade(const doll_director *director, const char *from, const char *to);

#endif
