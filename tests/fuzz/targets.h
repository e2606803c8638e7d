// The fuzz targets. Each takes any bytes, and fails a cmocka assertion if the library breaks a promise.
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include "support/support.h"

// Each gives whether the input was accepted.
typedef bool fuzz_target(const uint8_t *bytes, size_t size);

fuzz_target fuzz_spriter; // SCML or SCON
fuzz_target fuzz_spine;   // JSON
fuzz_target fuzz_atlas;   // a Spine atlas or, if it starts with a brace, a Spriter atlas and a side file
fuzz_target fuzz_cues;    // lip-sync cues
fuzz_target fuzz_names;   // a line each: an animation's name or, if it has a slash, an image's path

// Changes a number, a name or a whole element of JSON, XML or plain text, so that most results still parse. `bytes`
// has room for `most`. Gives the new size.
size_t fuzz_mutate(uint8_t *bytes, size_t size, size_t most, uint64_t seed);

#endif
