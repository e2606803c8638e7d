#include "common/counting.h"

#include <stdlib.h>

static void *allocate_counted(size_t size, void *user) {
    void *memory = malloc(size);
    *(size_t *)user += memory ? size : 0;
    return memory;
}

static void release_counted(void *memory, size_t size, void *user) {
    *(size_t *)user -= size;
    free(memory);
}

doll_allocator doll_cli_counting(size_t *bytes) {
    return (doll_allocator){allocate_counted, release_counted, bytes};
}
