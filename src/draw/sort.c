// Orders the characters back to front.
#include "draw/drawer.h"

// Keys rise with the layer, and then as the distance falls.
static uint64_t sort_key(int layer, float distance) {
    distance += 0.0F; // so that -0 ties with 0
    uint32_t bits;
    memcpy(&bits, &distance, sizeof bits);
    uint32_t rising = bits >> 31 ? ~bits : bits | 0x80000000U;
    return (uint64_t)((uint32_t)layer ^ 0x80000000U) << 32 | (uint32_t)~rising;
}

static void sort_by_byte(const doll_sort_entry *from, doll_sort_entry *to, int count, int shift) {
    int starts[257] = {0};
    for (int i = 0; i < count; i++) {
        starts[(from[i].key >> shift & 255) + 1]++;
    }
    for (int byte = 0; byte < 256; byte++) {
        starts[byte + 1] += starts[byte];
    }
    for (int i = 0; i < count; i++) {
        to[starts[from[i].key >> shift & 255]++] = from[i];
    }
}

// A radix sort: it is stable, so ties keep the order of spawning, and it skips the bytes in which all keys agree.
static void sort_entries(doll_sort_entry *entries, doll_sort_entry *spare, int count) {
    uint64_t differing = 0;
    for (int i = 1; i < count; i++) {
        differing |= entries[i].key ^ entries[0].key;
    }
    doll_sort_entry *from = entries;
    for (int shift = 0; shift < 64; shift += 8) {
        if (differing >> shift & 255) {
            doll_sort_entry *to = from == entries ? spare : entries;
            sort_by_byte(from, to, count, shift);
            from = to;
        }
    }
    if (from != entries) {
        memcpy(entries, from, (size_t)count * sizeof *entries);
    }
}

bool doll_draw_sort(doll_world *world) {
    doll_drawer *drawer = world->drawer;
    if (!world->order_stale) {
        return true;
    }
    int count = world->actor_count;
    if (!DOLL_RESERVE(&world->heap, drawer->order, count) || !DOLL_RESERVE(&world->heap, drawer->spare_order, count)) {
        return false;
    }
    doll_world_compact_roster(world);
    for (int i = 0; i < count; i++) {
        doll_actor *actor = world->roster.items[i];
        const doll_placement *placement = &actor->placement;
        float distance = world->sort == DOLL_SORT_Y ? placement->position.y : placement->depth;
        drawer->order.items[i] = (doll_sort_entry){sort_key(placement->layer, distance), actor};
    }
    drawer->order.count = count;
    sort_entries(drawer->order.items, drawer->spare_order.items, count);
    world->order_stale = false;
    return true;
}
