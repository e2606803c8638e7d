// Allocation through the game's allocator. Every function here may fail, and then changes nothing.
#ifndef DOLL_BASE_MEMORY_H
#define DOLL_BASE_MEMORY_H

#include <paperdoll/host.h>

typedef struct doll_heap {
    doll_allocator allocator; // zeroed: malloc and free
    size_t bytes;             // held now
} doll_heap;

// Returns count * size zeroed bytes, 16-byte aligned where the allocator's are, or NULL (also on overflow).
void *doll_allocate(doll_heap *heap, size_t count, size_t size);
// Like doll_allocate, without the zeroing.
void *doll_allocate_raw(doll_heap *heap, size_t count, size_t size);
// The bytes that `memory` was asked for with.
size_t doll_allocation_size(const void *memory);
// NULL is allowed. `heap` may lie inside `memory`.
void doll_release(doll_heap *heap, void *memory);

// A growable array, empty when zeroed.
#define DOLL_ARRAY(type)                                                                                               \
    struct {                                                                                                           \
        type *items;                                                                                                   \
        int count, capacity;                                                                                           \
    }

// Makes room for `wanted` items, at least doubling. `items` is the address of the array's pointer.
bool doll_grow(doll_heap *heap, void *items, int count, int *capacity, size_t wanted, size_t item_size);

// NOLINTNEXTLINE(bugprone-sizeof-expression): items may well be pointers
#define DOLL_ITEM_SIZE(array) (sizeof *(array).items)
#define DOLL_RESERVE(heap, array, wanted)                                                                              \
    ((size_t)(wanted) <= (size_t)(array).capacity ||                                                                   \
     doll_grow(heap, &(array).items, (array).count, &(array).capacity, (size_t)(wanted), DOLL_ITEM_SIZE(array)))
// Appends a value, or gives false.
#define DOLL_PUSH(heap, array, ...)                                                                                    \
    (DOLL_RESERVE(heap, array, (size_t)(array).count + 1) &&                                                           \
     ((array).items[(array).count] = (__VA_ARGS__), ++(array).count))
#define DOLL_FREE(heap, array)                                                                                         \
    (doll_release(heap, (array).items), (array).items = NULL, (array).count = (array).capacity = 0)

#define DOLL_COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

// Many allocations that are released together. Empty when only `heap` is set. It wastes little: rigs live in arenas.
typedef struct doll_arena {
    doll_heap *heap;
    struct doll_arena_block *blocks;
} doll_arena;

// Zeroed and 8-byte aligned. A count of 0 succeeds.
void *doll_arena_allocate(doll_arena *arena, size_t count, size_t size);
void *doll_arena_copy(doll_arena *arena, const void *items, size_t count, size_t size);
char *doll_arena_string(doll_arena *arena, const char *text);
// The first `length` bytes of `text`, terminated.
char *doll_arena_substring(doll_arena *arena, const char *text, size_t length);
// `arena` may lie inside its own memory.
void doll_arena_release(doll_arena *arena);

#endif
