// Runs whatever a library holds, and asserts what must be true of any output.
#ifndef TESTS_SUPPORT_EXERCISE_H
#define TESTS_SUPPORT_EXERCISE_H

#include "support/support.h"

#include <paperdoll/paperdoll.h>

// Positions are finite, and every index, batch and layer is in range.
void test_check_draw_list(const doll_draw_list *list);
// Asks for every bone, point, box and shape of a character. Each is finite or absent.
void test_check_pose(const doll_library *library, doll_world *world, doll_character character,
                     const doll_entity_info *entity);
// Spawns the first few entities, and dresses, plays, mixes, questions and draws them. `seed` makes the choices.
void test_exercise(const doll_library *library, uint64_t seed);

#endif
