#include "base/memory.h"

#include <string.h>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define DOLL_ASAN
#endif
#endif

// Under AddressSanitizer a gap follows each allocation, so that an overrun is seen inside a block too.
#if defined(DOLL_ASAN) || defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
enum {
    GAP = 16
};
#else
#define ASAN_POISON_MEMORY_REGION(memory, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(memory, size) ((void)0)
enum {
    GAP = 0
};
#endif

enum {
    ALIGNMENT = 8,
    SMALLEST_BLOCK = 1024,
    LARGEST_BLOCK = 256 * 1024
};

// The first block of the list is the one being filled.
typedef struct doll_arena_block {
    struct doll_arena_block *next;
    size_t used, size;
    size_t total; // of all the blocks; kept in the first
    _Alignas(ALIGNMENT) char bytes[];
} block;

// A block is an eighth of what is held already, which bounds the waste. A large request gets a block of its own.
static block *add_block(doll_arena *arena, size_t bytes) {
    block *first = arena->blocks;
    size_t total = first ? first->total : 0;
    size_t size = total / 8 < SMALLEST_BLOCK ? SMALLEST_BLOCK : total / 8;
    if (size > LARGEST_BLOCK)
        size = LARGEST_BLOCK;
    bool alone = bytes > size / 4;
    if (alone)
        size = bytes;
    block *added = doll_allocate_raw(arena->heap, 1, sizeof(block) + size);
    if (!added)
        return NULL;
    block **link = alone && first ? &first->next : &arena->blocks;
    *added = (block){.next = *link, .size = size};
    *link = added;
    arena->blocks->total = total + size;
    ASAN_POISON_MEMORY_REGION(added->bytes, size);
    return added;
}

static void *take(doll_arena *arena, size_t count, size_t size) {
    // Two factors under 2^15 cannot overflow, which spares most calls the division.
    if ((count | size) >> 15 && size && count > (SIZE_MAX / 4) / size)
        return NULL;
    size_t bytes = (count * size + GAP + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    block *from = arena->blocks;
    if (!from || bytes > from->size - from->used)
        from = add_block(arena, bytes);
    if (!from)
        return NULL;
    char *memory = from->bytes + from->used;
    from->used += bytes;
    ASAN_UNPOISON_MEMORY_REGION(memory, count * size);
    return memory;
}

void *doll_arena_allocate(doll_arena *arena, size_t count, size_t size) {
    void *memory = take(arena, count, size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

void *doll_arena_copy(doll_arena *arena, const void *items, size_t count, size_t size) {
    void *memory = take(arena, count, size);
    return memory && count && size ? memcpy(memory, items, count * size) : memory;
}

char *doll_arena_string(doll_arena *arena, const char *text) {
    return doll_arena_copy(arena, text, strlen(text) + 1, 1);
}

char *doll_arena_substring(doll_arena *arena, const char *text, size_t length) {
    char *copy = take(arena, length + 1, 1);
    if (!copy)
        return NULL;
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

void doll_arena_release(doll_arena *arena) {
    doll_heap *heap = arena->heap;
    block *next = arena->blocks;
    arena->blocks = NULL;
    while (next) {
        block *old = next;
        next = old->next;
        ASAN_UNPOISON_MEMORY_REGION(old->bytes, old->size);
        doll_release(heap, old);
    }
}
