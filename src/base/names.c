#include "base/names.h"

#include <limits.h>
#include <string.h>

typedef struct doll_index_slot slot;

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ (hash >> 32);
}

// Spelt out for the same hash on either byte order; compilers make it one load.
static uint64_t little_endian(const unsigned char *b) {
    return (uint64_t)b[0] | (uint64_t)b[1] << 8 | (uint64_t)b[2] << 16 | (uint64_t)b[3] << 24 | (uint64_t)b[4] << 32 |
           (uint64_t)b[5] << 40 | (uint64_t)b[6] << 48 | (uint64_t)b[7] << 56;
}

uint64_t doll_hash_bytes(uint64_t seed, const void *bytes, size_t size) {
    const unsigned char *next = bytes;
    uint64_t hash = mix(mix(0x243F6A8885A308D3U, seed), size);
    for (; size >= 8; size -= 8, next += 8)
        hash = mix(hash, little_endian(next));
    uint64_t tail = 0;
    for (size_t i = 0; i < size; i++)
        tail = tail << 8 | next[i];
    return mix(mix(hash, tail), 0);
}

// FNV-1a, with the high bits folded into the low ones that pick a slot.
uint32_t doll_hash_name(const char *name) {
    uint32_t hash = 2166136261U;
    for (; *name; name++)
        hash = (hash ^ doll_ascii_lower(*name)) * 16777619U;
    return hash ^ (hash >> 16);
}

bool doll_equal_ignoring_case(const char *a, const char *b) {
    for (; doll_ascii_lower(*a) == doll_ascii_lower(*b); a++, b++)
        if (!*a)
            return true;
    return false;
}

// The slot with exactly this name, or the empty one where it belongs. The capacity is a power of two, never filled.
static slot *probe(const doll_index *index, const char *name, uint32_t hash) {
    uint32_t mask = (uint32_t)index->capacity - 1;
    for (uint32_t i = hash & mask;; i = (i + 1) & mask) {
        slot *at = &index->slots[i];
        if (!at->name || (at->hash == hash && strcmp(at->name, name) == 0))
            return at;
    }
}

static bool enlarge(doll_index *index, doll_heap *heap) {
    if (index->capacity > INT_MAX / 2)
        return false;
    doll_index larger = {.count = index->count, .capacity = index->capacity ? 2 * index->capacity : 8};
    larger.slots = doll_allocate(heap, (size_t)larger.capacity, sizeof(slot));
    if (!larger.slots)
        return false;
    for (int i = 0; i < index->capacity; i++)
        if (index->slots[i].name)
            *probe(&larger, index->slots[i].name, index->slots[i].hash) = index->slots[i];
    doll_release(heap, index->slots);
    *index = larger;
    return true;
}

bool doll_index_add(doll_index *index, doll_heap *heap, const char *name, int value) {
    uint32_t hash = doll_hash_name(name);
    if (index->count && probe(index, name, hash)->name)
        return true;
    if (index->count >= index->capacity - index->capacity / 4 && !enlarge(index, heap))
        return false;
    *probe(index, name, hash) = (slot){name, hash, value};
    index->count++;
    return true;
}

int doll_index_exact(const doll_index *index, const char *name) {
    if (!index->count)
        return -1;
    const slot *found = probe(index, name, doll_hash_name(name));
    return found->name ? found->value : -1;
}

int doll_index_find(const doll_index *index, const char *name) {
    return doll_index_find_hashed(index, name, doll_hash_name(name));
}

int doll_index_find_hashed(const doll_index *index, const char *name, uint32_t hash) {
    if (!index->count)
        return -1;
    int lowest = -1;
    uint32_t mask = (uint32_t)index->capacity - 1;
    for (uint32_t i = hash & mask; index->slots[i].name; i = (i + 1) & mask) {
        const slot *at = &index->slots[i];
        if (at->hash != hash)
            continue;
        if (strcmp(at->name, name) == 0)
            return at->value;
        if ((lowest < 0 || at->value < lowest) && doll_equal_ignoring_case(at->name, name))
            lowest = at->value;
    }
    return lowest;
}

void doll_index_release(doll_index *index, doll_heap *heap) {
    slot *slots = index->slots;
    *index = (doll_index){0};
    doll_release(heap, slots);
}
