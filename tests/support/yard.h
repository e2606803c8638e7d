// A small Spine project with several characters in it, for tests of attachment, hits, tints and trails.
#ifndef TESTS_YARD_H
#define TESTS_YARD_H

#include "support/spine_stage.h"

// The bones are root, and on it "arm" at (10, 0). The parts "a", "b" and "c", from the back, are white cards that cover
// 8 x 8 units around the root. On the arm are the point "tip", 20 along it and turned by 90 degrees, and the box
// "fist", 2 x 2 around its origin. On the root is the box "cup": a U from (0, 0) to (30, 30), with walls 10 thick.
//
// "swing" turns the arm from 0 to 170 degrees in a second. "swap" draws c b a. "bare" hides "b" and "tip".
void yard_open(spine_stage *stage);
doll_character yard_spawn(spine_stage *stage, float x, float y);

#define yard_attach(stage, child, parent, ...)                                                                         \
    assert_int_equal(doll_attach((stage)->world, child, parent, &(doll_attach_desc){__VA_ARGS__}), DOLL_OK)
#define assert_same_character(a, b) assert_true((a).index == (b).index && (a).generation == (b).generation)

#endif
