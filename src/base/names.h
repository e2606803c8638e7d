// Looking things up by name.
#ifndef DOLL_BASE_NAMES_H
#define DOLL_BASE_NAMES_H

#include "base/memory.h"

uint64_t doll_hash_bytes(uint64_t seed, const void *bytes, size_t size);
// Folds one more number into a hash.
static inline uint64_t doll_hash_step(uint64_t hash, uint64_t number) {
    hash = (hash + number + 1) * 0x9E3779B97F4A7C15ULL;
    return hash ^ hash >> 32;
}

// Ignores ASCII case, so that one probe serves both kinds of look-up.
uint32_t doll_hash_name(const char *name);
bool doll_equal_ignoring_case(const char *a, const char *b);

static inline unsigned char doll_ascii_lower(char byte) {
    return (unsigned char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
}

struct doll_index_slot {
    const char *name; // NULL in an empty slot
    uint32_t hash;
    int value;
};

// A hash map from names to numbers that are not negative. Empty when zeroed. It borrows the names.
typedef struct doll_index {
    struct doll_index_slot *slots;
    int count, capacity;
} doll_index;

// A name that is there already keeps its first value. False when memory runs out.
bool doll_index_add(doll_index *index, doll_heap *heap, const char *name, int value);
// The value of exactly this name, or -1.
int doll_index_exact(const doll_index *index, const char *name);
// The exact name wins; failing that, the lowest value of those that match without regard to ASCII case; or -1.
int doll_index_find(const doll_index *index, const char *name);
// The same, given doll_hash_name(name).
int doll_index_find_hashed(const doll_index *index, const char *name, uint32_t hash);
void doll_index_release(doll_index *index, doll_heap *heap);

// The end of a message about an unknown name: `; did you mean "head" or "hand"?`, `; known: "a", "b"` when none is
// near, or `; there are none`.
typedef struct doll_hint {
    char text[200];
} doll_hint;

doll_hint doll_index_hint(const doll_index *index, const char *name);
// For `count` structs, `stride` bytes apart, whose first member is a `const char *` name.
doll_hint doll_names_hint(const void *items, int count, size_t stride, const char *name);
// Edits (insert, delete, replace, swap) between two names, ignoring ASCII case. Only their first 64 bytes count.
int doll_name_distance(const char *a, const char *b);

#endif
