// What libFuzzer calls. The build says which target, in FUZZ_TARGET.
#include "fuzz/targets.h"

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size, size_t most);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    FUZZ_TARGET(bytes, size);
    return 0;
}

// libFuzzer's own changes mostly break the syntax, which tests little but the parsers.
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t most, unsigned seed) {
    return seed % 4 == 0 ? LLVMFuzzerMutate(bytes, size, most) : fuzz_mutate(bytes, size, most, seed);
}
// NOLINTEND(readability-identifier-naming)
