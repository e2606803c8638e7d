// Times doll_equip, going through every item of every part of each entity, and counts its allocations.
#include "common/clock.h"

#include <paperdoll/paperdoll.h>
#include <stdio.h>
#include <stdlib.h>

#define ROUNDS 20000

static void *allocate_counted(size_t size, void *user) {
    ++*(long *)user;
    return malloc(size);
}

static void release(void *memory, size_t size, void *user) {
    (void)size;
    (void)user;
    free(memory);
}

// Returns how many items were equipped.
static long equip_all(doll_world *world, doll_character character, const doll_entity_info *entity) {
    long count = 0;
    for (int i = 0; i < entity->part_count; i++) {
        const doll_part_info *part = entity->parts[i];
        for (int k = 0; k < part->item_count; k++) {
            count += doll_equip(world, character, part->name, part->items[k]->name) == DOLL_OK;
        }
    }
    return count;
}

static void measure(doll_world *world, const doll_entity_info *entity, const long *allocations) {
    doll_character character = doll_spawn(world, &(doll_character_desc){.entity = entity->name});
    long before = *allocations;
    long calls = 0;
    double start = doll_cli_now();
    for (int round = 0; round < ROUNDS; round++) {
        calls += equip_all(world, character, entity);
    }
    double seconds = doll_cli_now() - start;
    if (calls > 0) {
        printf("%s: %.0f ns a call, %ld allocations in %ld calls\n", entity->name, seconds * 1e9 / (double)calls,
               *allocations - before, calls);
    }
}

int main(int count, char **arguments) {
    if (count != 2) {
        fputs("usage: paperdoll_bench_equip PATH\n", stderr);
        return 2;
    }
    long allocations = 0;
    doll_error error;
    doll_library *library = doll_library_load(
        &(doll_library_desc){.path = arguments[1], .allocator = {allocate_counted, release, &allocations}}, &error);
    doll_world *world = library ? doll_world_create(library, NULL, &error) : NULL;
    for (int i = 0; world && i < doll_library_entity_count(library); i++) {
        measure(world, doll_library_entity(library, i), &allocations);
    }
    int status = world ? 0 : 1;
    if (!world) {
        fprintf(stderr, "%s\n", error.message);
    }
    doll_world_destroy(world);
    doll_library_destroy(library);
    return status;
}
