// Asks for memory ahead of its use. A large crowd does not fit in the caches, and each character is its own allocation,
// which the processor cannot guess.
#ifndef DOLL_BASE_PREFETCH_H
#define DOLL_BASE_PREFETCH_H

#include <stddef.h>

#if defined(_MSC_VER) && (defined(_M_X64) || defined(_M_IX86))
#include <xmmintrin.h>
#define DOLL_PREFETCH_LINE(address) _mm_prefetch(address, _MM_HINT_T0)
#elif defined(__GNUC__)
#define DOLL_PREFETCH_LINE(address) __builtin_prefetch(address)
#else
#define DOLL_PREFETCH_LINE(address) ((void)(address))
#endif

// How many characters ahead to fetch, in a loop that does little for each.
#define DOLL_LOOK_AHEAD 12

static inline void doll_prefetch(const void *memory, size_t size) {
    for (size_t offset = 0; offset < size; offset += 64) {
        DOLL_PREFETCH_LINE((const char *)memory + offset);
    }
    DOLL_PREFETCH_LINE((const char *)memory + size);
}

#endif
