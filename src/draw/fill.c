// Writes the planned items' triangles into the draw list.
#include "base/prefetch.h"
#include "budget/budget.h"
#include "draw/drawer.h"
#include "world/look.h"

// In vertices: about 30 microseconds, which is what it takes to wake a thread and wait for it.
#define LEAST_TASK_WORK 40000

// What the last list left in an item's place that is still right.
typedef enum leftover {
    LEFT_NOTHING,
    LEFT_ALL_BUT_COLORS,
    LEFT_ALL
} leftover;

static leftover find_leftover(const doll_drawer *drawer, int index) {
    if (index >= drawer->previous.count) {
        return LEFT_NOTHING;
    }
    const doll_draw_item *item = &drawer->items.items[index];
    const doll_draw_item *old = &drawer->previous.items[index];
    if (old->first_vertex != item->first_vertex || old->first_index != item->first_index ||
        old->spare_vertices != item->spare_vertices || old->spare_indices != item->spare_indices) {
        return LEFT_NOTHING;
    }
    if (old->tally.hash == item->tally.hash) {
        return LEFT_ALL;
    }
    return item->tally.shape != 0 && old->tally.shape == item->tally.shape && !old->tight ? LEFT_ALL_BUT_COLORS
                                                                                          : LEFT_NOTHING;
}

// A pulsing gem should not cost a whole character's UVs and indices.
static void repaint(const doll_figure *figure, doll_vertex *vertices) {
    for (const doll_piece *piece = figure->pieces; piece < figure->pieces + figure->piece_count; piece++) {
        int count = doll_piece_vertices(piece);
        bool same = count == 0 || (memcmp(vertices->color, piece->color, sizeof piece->color) == 0 &&
                                   memcmp(vertices->dark, piece->dark, sizeof piece->dark) == 0);
        for (int i = 0; !same && i < count; i++) {
            memcpy(vertices[i].color, piece->color, sizeof piece->color);
            memcpy(vertices[i].dark, piece->dark, sizeof piece->dark);
        }
        vertices += count;
    }
}

static void copy_prepared(const doll_triangles *prepared, const doll_draw_item *item, const doll_stream *stream) {
    if (doll_item_is_retained(item)) {
        return;
    }
    size_t count = (size_t)item->tally.vertex_count;
    memcpy(stream->positions + item->first_vertex, prepared->positions.items + item->source, count * sizeof(doll_vec2));
    memcpy(stream->vertices + item->first_vertex, prepared->vertices.items + item->source, count * sizeof(doll_vertex));
    for (int i = 0; i < item->tally.index_count; i++) {
        stream->indices[item->first_index + (uint32_t)i] =
            item->first_vertex + prepared->indices.items[item->source_end + i];
    }
}

// The first item of a share of the vertices.
static int share_start(const doll_drawer *drawer, int share, int share_count) {
    uint32_t vertex = (uint32_t)((int64_t)drawer->list.vertex_count * share / share_count);
    int low = 0;
    for (int high = drawer->items.count; low < high;) {
        int middle = low + (high - low) / 2;
        if (drawer->items.items[middle].first_vertex < vertex) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

// An actor is fetched first, since it says where its bones and pieces are.
static void fetch_ahead(const doll_draw_item *item, int remaining, doll_stream *stream) {
    if (remaining > 6 && item[6].actor) {
        doll_prefetch(&item[6].actor->drawn_count, offsetof(doll_actor, playback) - offsetof(doll_actor, drawn_count));
        doll_prefetch(item[6].actor, 0);
        doll_prefetch(&item[6].actor->bones, offsetof(doll_actor, wardrobe) - offsetof(doll_actor, bones));
    }
    const doll_actor *actor = remaining > 2 ? item[2].actor : NULL;
    // Pieces follow the bones in one allocation, unless there are spare ones.
    bool in_one = actor && actor->spare_pieces == 0;
    stream->next = in_one ? (const char *)actor->look : NULL;
    stream->next_end = in_one ? (const char *)(actor->pieces + actor->drawn_count) : NULL;
}

// Spare vertices lie on the item's first, so that the list's bounds stay true, and spare indices make triangles of no
// area.
static void write_item(const doll_world *world, const doll_draw_item *item, doll_stream *stream, leftover left) {
    doll_figure figure =
        doll_actor_figure(world, item->actor, item->actor->pieces + item->source, item->source_end - item->source);
    uint32_t end_vertex = item->first_vertex + (uint32_t)item->tally.vertex_count;
    stream->first_vertex = item->first_vertex;
    world->kernels->write_positions(&figure, stream);
    for (uint32_t i = 0; i < item->spare_vertices; i++) {
        stream->positions[end_vertex + i] = stream->positions[item->first_vertex];
    }
    if (left == LEFT_ALL_BUT_COLORS) {
        repaint(&figure, stream->vertices + item->first_vertex);
    }
    if (left != LEFT_NOTHING) {
        return;
    }
    // What follows may be kept from the last list, and must not be spoilt.
    stream->end_vertex = end_vertex;
    stream->first_index = item->first_index;
    stream->end_index = item->first_index + (uint32_t)item->tally.index_count;
    world->kernels->write_attributes(&figure, stream);
    memset(stream->vertices + end_vertex, 0, item->spare_vertices * sizeof(doll_vertex));
    for (uint32_t i = 0; i < item->spare_indices; i++) {
        stream->indices[stream->end_index + i] = item->first_vertex;
    }
}

static void fill_share(int share, int share_count, int worker, void *context) {
    const doll_world *world = context;
    const doll_drawer *drawer = world->drawer;
    int end = share_start(drawer, share + 1, share_count);
    uint32_t end_vertex =
        end < drawer->items.count ? drawer->items.items[end].first_vertex : (uint32_t)drawer->list.vertex_count;
    doll_stream stream = {.positions = drawer->triangles.positions.items,
                          .vertices = drawer->triangles.vertices.items,
                          .indices = drawer->triangles.indices.items,
                          .terms = world->workers.items ? world->workers.items[worker].terms : NULL};
    for (int i = share_start(drawer, share, share_count); i < end; i++) {
        const doll_draw_item *item = &drawer->items.items[i];
        fetch_ahead(item, end - i, &stream);
        if (!item->actor) {
            copy_prepared(&drawer->prepared, item, &stream);
            continue;
        }
        if (item->tight) {
            doll_tight_fill(world, item, stream, find_leftover(drawer, i) == LEFT_ALL);
            continue;
        }
        stream.end_vertex = end_vertex;
        write_item(world, item, &stream, find_leftover(drawer, i));
    }
}

void doll_draw_fill(doll_world *world) {
    doll_workers_run(&world->workers, (size_t)world->drawer->list.vertex_count, LEAST_TASK_WORK, fill_share, world);
}
