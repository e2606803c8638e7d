// Each item, back to front, joins the earliest island of its state that is not before any that holds something under
// it, or else starts a new one at the end. Items keep their order within an island.
//
// A grid of squares stands in for what was drawn. It errs only towards overlap, and its squares are sized so that the
// items touch a constant number of them on average.
#include "budget/islands.h"

#include "world/look.h"

// How many islands an item looks back through. It bounds the time where a deep pile has made thousands.
#define MOST_LOOKED_BACK 64
#define BLEND_MODES 4
#define STATE_COUNT ((DOLL_MAX_MATERIAL + 1) * BLEND_MODES)
// Squares further from the origin than this many are one.
#define FURTHEST_SQUARE 1e9

typedef struct doll_islander {
    doll_rect box;
    int island;
} doll_islander;

// Islands are numbered from 1, so that 0 is none.
typedef struct doll_island {
    int previous; // of the same state
    int place;    // counts its items, and then gives the next one's place
} doll_island;

typedef struct doll_square {
    int x, y;
    int island;    // the last with something here; 0 in a free place of the table
    doll_rect box; // around all that is here
} doll_square;

typedef struct span {
    int left, bottom, right, top; // all included
} span;

static int state_of(const doll_draw_item *item) {
    return item->material * BLEND_MODES + (int)item->blend;
}

// Two runs cannot become fewer.
static bool may_merge(const doll_draw_items *items) {
    int runs = 1;
    for (int i = 1; i < items->count && runs < 3; i++) {
        runs += state_of(&items->items[i]) != state_of(&items->items[i - 1]);
    }
    return runs >= 3;
}

static bool measure(doll_islands *self, doll_world *world, const doll_draw_item *item, doll_rect *box) {
    if (doll_item_is_retained(item)) {
        *box = (doll_rect){0};
        return true;
    }
    if (!item->actor) {
        const doll_vec2 *positions = world->drawer->prepared.positions.items + item->source;
        *box = doll_rect_around(DOLL_EMPTY_RECT, positions, item->tally.vertex_count);
        return true;
    }
    const doll_piece *pieces = item->actor->pieces + item->source;
    int piece_count = item->source_end - item->source;
    int count = item->tight ? doll_tally_of(pieces, piece_count).vertex_count : item->tally.vertex_count;
    if (!DOLL_RESERVE(&world->heap, self->positions, count)) {
        return false;
    }
    doll_figure figure = doll_actor_figure(world, item->actor, pieces, piece_count);
    doll_stream stream = {
        .positions = self->positions.items, .end_vertex = (uint32_t)count, .terms = world->workers.items->terms};
    world->kernels->write_positions(&figure, &stream);
    *box = doll_rect_around(DOLL_EMPTY_RECT, self->positions.items, count);
    return true;
}

// Squares to a world unit. Their side is at least half the mean side and a quarter of the root of the mean area.
static double density_for(const doll_islander *islanders, int count) {
    double sides = 0;
    double area = 0;
    for (int i = 0; i < count; i++) {
        doll_rect box = islanders[i].box;
        double width = (double)box.max.x - box.min.x;
        double height = (double)box.max.y - box.min.y;
        sides += (width + height) / 2;
        area += width * height;
    }
    double side = fmax(sides / count / 2, sqrt(area / count) / 4);
    return side > 0 ? 1 / side : 0;
}

static int square_at(float coordinate, double density) {
    double square = coordinate * density + FURTHEST_SQUARE; // not negative where it counts, so the cast rounds down
    return square > 0 ? (int)(square < 2 * FURTHEST_SQUARE ? square : 2 * FURTHEST_SQUARE) : 0;
}

static span span_of(doll_rect box, double density) {
    return (span){square_at(box.min.x, density), square_at(box.min.y, density), square_at(box.max.x, density),
                  square_at(box.max.y, density)};
}

// Makes an empty table that stays under two thirds full.
static bool clear_squares(doll_islands *self, doll_heap *heap, int item_count, double density) {
    size_t touched = 0;
    for (int i = 0; i < item_count; i++) {
        span over = span_of(self->islanders.items[i].box, density);
        touched += (size_t)(over.right - over.left + 1) * (size_t)(over.top - over.bottom + 1);
    }
    size_t size = 16;
    while (size < touched + touched / 2) {
        size *= 2;
    }
    self->squares.count = 0;
    if (!DOLL_RESERVE(heap, self->squares, size)) {
        return false;
    }
    memset(self->squares.items, 0, size * sizeof *self->squares.items);
    self->squares.count = (int)size;
    return true;
}

// The square, or the free place for it.
static doll_square *find_square(const doll_islands *self, int x, int y) {
    size_t mask = (size_t)self->squares.count - 1;
    for (size_t i = (size_t)doll_hash_step(0, (uint64_t)x << 32 | (uint64_t)y);; i++) {
        doll_square *square = &self->squares.items[i & mask];
        if (!square->island || (square->x == x && square->y == y)) {
            return square;
        }
    }
}

static int last_island_under(const doll_islands *self, doll_rect box, span over) {
    int last = 0;
    for (int y = over.bottom; y <= over.top; y++) {
        for (int x = over.left; x <= over.right; x++) {
            const doll_square *square = find_square(self, x, y);
            last = square->island > last && doll_rects_touch(square->box, box) ? square->island : last;
        }
    }
    return last;
}

static void cover(doll_islands *self, const doll_islander *islander, span over) {
    const doll_vec2 corners[2] = {islander->box.min, islander->box.max};
    for (int y = over.bottom; y <= over.top; y++) {
        for (int x = over.left; x <= over.right; x++) {
            doll_square *square = find_square(self, x, y);
            doll_rect box = square->island ? doll_rect_around(square->box, corners, 2) : islander->box;
            *square = (doll_square){x, y, square->island > islander->island ? square->island : islander->island, box};
        }
    }
}

// `latest` is the last island of the item's state.
static int choose_island(doll_islands *self, int *latest, int earliest) {
    doll_island *islands = self->islands.items;
    if (*latest == 0 || *latest < earliest) {
        islands[self->islands.count] = (doll_island){.previous = *latest};
        *latest = self->islands.count++;
    }
    int island = *latest;
    for (int i = 0; i < MOST_LOOKED_BACK && islands[island].previous && islands[island].previous >= earliest; i++) {
        island = islands[island].previous;
    }
    islands[island].place++;
    return island;
}

static void settle(doll_islands *self, const doll_draw_items *items, double density) {
    int latest[STATE_COUNT] = {0};
    int wall = 0; // the last retained backdrop's island, which nothing passes
    self->islands.count = 1;
    for (int i = 0; i < items->count; i++) {
        doll_islander *islander = &self->islanders.items[i];
        if (doll_item_is_retained(&items->items[i])) {
            islander->island = wall = choose_island(self, &(int){0}, 0);
            continue;
        }
        span over = span_of(islander->box, density);
        int under = last_island_under(self, islander->box, over);
        islander->island = choose_island(self, &latest[state_of(&items->items[i])], under > wall ? under : wall);
        cover(self, islander, over);
    }
}

static void gather(doll_islands *self, doll_draw_items *items) {
    for (int i = 1, place = 0; i < self->islands.count; i++) {
        int count = self->islands.items[i].place;
        self->islands.items[i].place = place;
        place += count;
    }
    for (int i = 0; i < items->count; i++) {
        self->sorted.items[self->islands.items[self->islanders.items[i].island].place++] = items->items[i];
    }
    memcpy(items->items, self->sorted.items, (size_t)items->count * sizeof *items->items);
}

bool doll_islands_sort(doll_islands *self, doll_world *world) {
    doll_draw_items *items = &world->drawer->items;
    doll_heap *heap = &world->heap;
    if (!may_merge(items)) {
        return true;
    }
    if (!DOLL_RESERVE(heap, self->islanders, items->count) || !DOLL_RESERVE(heap, self->sorted, items->count) ||
        !DOLL_RESERVE(heap, self->islands, (size_t)items->count + 1)) {
        return false;
    }
    for (int i = 0; i < items->count; i++) {
        doll_rect *box = &self->islanders.items[i].box;
        if (!measure(self, world, &items->items[i], box)) {
            return false;
        }
        if (!isfinite(box->max.x - box->min.x) || !isfinite(box->max.y - box->min.y)) {
            return true; // there is no telling what it overlaps, so the order stays
        }
    }
    double density = density_for(self->islanders.items, items->count);
    if (!clear_squares(self, heap, items->count, density)) {
        return false;
    }
    settle(self, items, density);
    gather(self, items);
    return true;
}

void doll_islands_release(doll_islands *self, doll_heap *heap) {
    DOLL_FREE(heap, self->positions);
    DOLL_FREE(heap, self->islanders);
    DOLL_FREE(heap, self->islands);
    DOLL_FREE(heap, self->squares);
    DOLL_FREE(heap, self->sorted);
}
