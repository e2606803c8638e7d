#include "atlas/reuse.h"

#include <inttypes.h>
#include <stdio.h>

// A patch's `latest_tile` during a sweep, until a tile in use is found to show it.
#define UNUSED (-2)

typedef struct hash_key {
    char text[17];
} hash_key;

static hash_key key_of(uint64_t hash) {
    hash_key key;
    (void)snprintf(key.text, sizeof key.text, "%016" PRIx64, hash);
    return key;
}

bool doll_atlas_index_patch(doll_atlas_state *state, const doll_patch *patch) {
    hash_key key = key_of(patch->hash);
    const char *kept = doll_arena_string(&state->keys, key.text);
    return kept && doll_index_add(&state->patches_by_hash, state->heap, kept, patch->spot.id);
}

int doll_atlas_find_patch(const doll_atlas_state *state, uint64_t hash) {
    hash_key key = key_of(hash);
    int found = doll_index_exact(&state->patches_by_hash, key.text);
    return found < state->patches.count ? found : -1;
}

// Until it is kept, a tile has the complement of its patch's number.
void doll_atlas_sweep_begin(doll_atlas *atlas) {
    doll_atlas_state *state = atlas->state;
    for (int i = 0; i < state->patches.count; i++) {
        state->patches.items[i].latest_tile = UNUSED;
    }
    for (int i = 0; i < atlas->tiles.count; i++) {
        state->tile_patches.items[i] = -1 - state->tile_patches.items[i];
    }
    doll_atlas_keep(atlas, DOLL_BLANK_TILE);
}

void doll_atlas_keep(doll_atlas *atlas, int tile) {
    int *patch = &atlas->state->tile_patches.items[tile];
    if (*patch < 0) {
        *patch = -1 - *patch;
        atlas->state->patches.items[*patch].latest_tile = tile;
    }
}

// Without the memory to note it, the room is lost until everything is laid out again.
static void add_hole(doll_atlas_state *state, int layer, doll_area area) {
    if (area.width > 0 && area.height > 0) {
        (void)DOLL_PUSH(state->heap, state->holes, (doll_spot){.layer = layer, .area = area});
    }
}

static void drop_patch(doll_atlas_state *state, doll_patch *patch) {
    doll_area area = patch->spot.area;
    if (!patch->loose) {
        add_hole(state, patch->spot.layer, area);
        state->freed_area += (int64_t)(area.width + state->layout.gap) * (area.height + state->layout.gap);
        state->packed_patches--;
    }
    doll_release(state->heap, patch->loose);
    doll_release(state->heap, patch->map);
}

// The last patches fill the gaps, so that most keep their numbers. Each leaves its new number in its old place's `id`.
// Those that wait to be packed are never in use.
static void close_gaps(doll_atlas_state *state) {
    doll_patch *patches = state->patches.items;
    for (int i = 0; i < state->patches.count; i++) {
        while (state->patches.count > i && patches[state->patches.count - 1].latest_tile == UNUSED) {
            state->patches.count--;
        }
        if (i < state->patches.count && patches[i].latest_tile == UNUSED) {
            doll_patch *last = &patches[--state->patches.count];
            last->spot.id = i;
            patches[i] = *last;
        }
    }
}

// Without the memory for it, equal images are merely stored twice.
static void index_again(doll_atlas_state *state) {
    doll_index_release(&state->patches_by_hash, state->heap);
    doll_arena_release(&state->keys);
    state->keys = (doll_arena){.heap = state->heap};
    for (int i = 0; i < state->patches.count; i++) {
        (void)doll_atlas_index_patch(state, &state->patches.items[i]);
    }
}

void doll_atlas_sweep_end(doll_atlas *atlas) {
    doll_atlas_state *state = atlas->state;
    int before = state->patches.count;
    for (int i = 0; i < before; i++) {
        if (state->patches.items[i].latest_tile == UNUSED) {
            drop_patch(state, &state->patches.items[i]);
        }
    }
    close_gaps(state);
    state->free_tiles.count = 0;
    for (int i = atlas->tiles.count - 1; i >= 0; i--) {
        int *patch = &state->tile_patches.items[i];
        if (*patch < 0) {
            atlas->tiles.items[i] = atlas->tiles.items[DOLL_BLANK_TILE];
            state->free_tiles.items[state->free_tiles.count++] = i;
        }
        *patch = *patch < 0 ? 0 : state->patches.items[*patch].spot.id;
    }
    if (state->patches.count < before) {
        index_again(state);
    }
}

void doll_atlas_touch(doll_atlas *atlas) {
    atlas->texture.revision = doll_hash_step(atlas->texture.revision, ++atlas->state->touches);
}

// The smallest hole that holds the area, or -1.
static int best_hole(const doll_atlas_state *state, doll_area wanted) {
    int best = -1;
    int64_t least_waste = INT64_MAX;
    for (int i = state->holes.count - 1; i >= 0 && least_waste > 0; i--) {
        doll_area hole = state->holes.items[i].area;
        int64_t waste = (int64_t)hole.width * hole.height - (int64_t)wanted.width * wanted.height;
        if (hole.width >= wanted.width && hole.height >= wanted.height && waste < least_waste) {
            best = i;
            least_waste = waste;
        }
    }
    return best;
}

// The spot takes the hole's top left corner. What is left becomes a hole beside it and one below.
static void take_hole(doll_atlas_state *state, int index, doll_spot *spot) {
    doll_area hole = state->holes.items[index].area;
    spot->layer = state->holes.items[index].layer;
    spot->area.x = hole.x;
    spot->area.y = hole.y;
    state->holes.items[index] = state->holes.items[--state->holes.count];
    int across = spot->area.width + state->layout.gap;
    int down = spot->area.height + state->layout.gap;
    add_hole(state, spot->layer, (doll_area){hole.x + across, hole.y, hole.width - across, spot->area.height});
    add_hole(state, spot->layer, (doll_area){hole.x, hole.y + down, hole.width, hole.height - down});
}

int doll_atlas_fill_holes(doll_atlas_state *state, doll_spot *spots, int count) {
    int placed = 0;
    for (int i = 0; i < count; i++) {
        doll_spot spot = spots[i];
        int hole = best_hole(state, spot.area);
        if (hole >= 0) {
            take_hole(state, hole, &spot);
            spots[i] = spots[placed];
            spots[placed++] = spot;
        }
    }
    return placed;
}
