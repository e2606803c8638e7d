#include "base/memory.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

// Each allocation starts with its size, in a header that keeps malloc's alignment.
enum {
    HEADER_BYTES = 16,
    FIRST_CAPACITY = 8
};

void *doll_allocate_raw(doll_heap *heap, size_t count, size_t size) {
    if (size && count > (SIZE_MAX / 2) / size)
        return NULL;
    size_t bytes = count * size + HEADER_BYTES;
    const doll_allocator *allocator = &heap->allocator;
    char *header = allocator->allocate ? allocator->allocate(bytes, allocator->user) : malloc(bytes);
    if (!header)
        return NULL;
    memcpy(header, &bytes, sizeof bytes);
    heap->bytes += bytes;
    return header + HEADER_BYTES;
}

void *doll_allocate(doll_heap *heap, size_t count, size_t size) {
    void *memory = doll_allocate_raw(heap, count, size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

size_t doll_allocation_size(const void *memory) {
    size_t bytes;
    memcpy(&bytes, (const char *)memory - HEADER_BYTES, sizeof bytes);
    return bytes - HEADER_BYTES;
}

void doll_release(doll_heap *heap, void *memory) {
    if (!memory)
        return;
    size_t bytes = doll_allocation_size(memory) + HEADER_BYTES;
    char *header = (char *)memory - HEADER_BYTES;
    heap->bytes -= bytes;
    if (heap->allocator.release)
        heap->allocator.release(header, bytes, heap->allocator.user);
    else
        free(header);
}

bool doll_grow(doll_heap *heap, void *items, int count, int *capacity, size_t wanted, size_t item_size) {
    if (wanted <= (size_t)*capacity)
        return true;
    if (wanted > INT_MAX)
        return false;
    size_t room = *capacity ? 2 * (size_t)*capacity : FIRST_CAPACITY;
    if (room < wanted)
        room = wanted;
    if (room > INT_MAX)
        room = INT_MAX;
    void *grown = doll_allocate_raw(heap, room, item_size);
    if (!grown)
        return false;
    void *old;
    memcpy(&old, items, sizeof old);
    if (old && count > 0)
        memcpy(grown, old, (size_t)count * item_size);
    doll_release(heap, old);
    memcpy(items, &grown, sizeof grown);
    *capacity = (int)room;
    return true;
}
