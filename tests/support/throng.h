// A seeded crowd of the bundled entities that keeps changing, for tests that compare whole runs.
#ifndef TESTS_THRONG_H
#define TESTS_THRONG_H

#include "support/support.h"

#include <paperdoll/paperdoll.h>

#define THRONG_MOST 1500

typedef struct throng {
    const doll_library *library;
    doll_world *world;
    test_random random;
    int count;
    doll_character characters[THRONG_MOST];
    const doll_entity_info *entities[THRONG_MOST];
} throng;

// assets/, with pixels. It must load.
doll_library *throng_library(void);

// `desc` may be NULL. Close it with doll_world_destroy.
void throng_open(throng *t, const doll_library *library, const doll_world_desc *desc, int count);
// Makes `changes` random changes: new actions, fades, items, weapons, moves, deaths and births.
void throng_stir(throng *t, int changes);

// `size` is a multiple of 4.
uint64_t throng_hash_bytes(uint64_t hash, const void *bytes, size_t size);
// Folds every byte of the list's geometry into `hash`.
uint64_t throng_hash_list(uint64_t hash, const doll_draw_list *list);
// Folds every bit of the character's shapes into `hash`.
uint64_t throng_hash_pose(uint64_t hash, doll_world *world, doll_character character);

#endif
