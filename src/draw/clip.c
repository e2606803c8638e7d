#include "draw/clip.h"

#include "budget/budget.h"
#include "draw/convex.h"
#include "world/look.h"

typedef struct corner {
    doll_vec2 position;
    float u, v;
} corner;

typedef struct polygon {
    corner *corners;
    int count;
} polygon;

typedef struct doll_clipper {
    doll_convex_set parts;
    doll_rect bounds;
    bool inverse;
    doll_triangles whole;       // the item before cutting
    DOLL_ARRAY(corner) corners; // three polygons of `room` each
    int room;
} doll_clipper;

void doll_clipper_destroy(doll_clipper *clipper, doll_heap *heap) {
    if (clipper) {
        DOLL_FREE(heap, clipper->parts.points);
        DOLL_FREE(heap, clipper->parts.ends);
        DOLL_FREE(heap, clipper->corners);
        doll_triangles_release(&clipper->whole, heap);
        doll_release(heap, clipper);
    }
}

bool doll_clip_begin(doll_world *world, const doll_actor *actor, const doll_piece *clip) {
    doll_drawer *drawer = world->drawer;
    if (!drawer->clipper) {
        drawer->clipper = doll_allocate(&world->heap, 1, sizeof *drawer->clipper);
    }
    doll_clipper *clipper = drawer->clipper;
    int count = doll_piece_vertices(clip);
    // Each edge adds at most one corner to a triangle; the rest is for rounding, which can make it concave.
    int room = 2 * count + 8;
    if (!clipper || !DOLL_RESERVE(&world->heap, clipper->corners, 3 * (size_t)room)) {
        return false;
    }
    const doll_attachment *attachment = &actor->entity->rig->attachments[clip->attachment];
    doll_vec2 *points = world->workers.items->points;
    doll_piece_points(world, actor, clip, points);
    clipper->room = room;
    clipper->bounds = doll_rect_around(DOLL_EMPTY_RECT, points, count);
    clipper->inverse = attachment->clip.inverse;
    return (attachment->clip.convex || clipper->inverse ? doll_convex_hull : doll_convex_split)(
        &clipper->parts, &world->heap, points, count);
}

static corner between(corner a, corner b, float amount) {
    amount = doll_clamp(amount, 0, 1);
    return (corner){{doll_lerp(a.position.x, b.position.x, amount), doll_lerp(a.position.y, b.position.y, amount)},
                    doll_lerp(a.u, b.u, amount),
                    doll_lerp(a.v, b.v, amount)};
}

// Keeps what lies left of the line from `a` to `b`, or with a negative `sign` right of it.
static polygon cut(polygon whole, doll_vec2 a, doll_vec2 b, float sign, corner *corners, int room) {
    polygon kept = {corners, 0};
    corner last = whole.corners[whole.count - 1];
    float last_side = sign * doll_side(a, b, last.position);
    for (int i = 0; i < whole.count && kept.count + 2 <= room; i++) {
        corner next = whole.corners[i];
        float side = sign * doll_side(a, b, next.position);
        // Always from the inside, so that the triangles on both sides of an edge get the very same point.
        if (side > 0 && last_side < 0) {
            corners[kept.count++] = between(next, last, side / (side - last_side));
        } else if (side < 0 && last_side > 0) {
            corners[kept.count++] = between(last, next, last_side / (last_side - side));
        }
        if (side >= 0) {
            corners[kept.count++] = next;
        }
        last = next;
        last_side = side;
    }
    return kept;
}

// Where the cut triangles of one item go.
typedef struct output {
    doll_heap *heap;
    doll_triangles *triangles;
    int first_vertex;
    doll_vertex model; // the colours and layer of the triangle being cut
} output;

static bool emit(const output *out, polygon shape) {
    doll_triangles *to = out->triangles;
    if (shape.count < 3) {
        return true;
    }
    if (!doll_triangles_reserve(to, out->heap, (size_t)shape.count, 3 * (size_t)shape.count)) {
        return false;
    }
    uint32_t base = (uint32_t)(to->positions.count - out->first_vertex);
    for (int i = 0; i < shape.count; i++) {
        doll_vertex vertex = out->model;
        vertex.u = (uint16_t)(doll_clamp(shape.corners[i].u, 0, 65535) + 0.5F);
        vertex.v = (uint16_t)(doll_clamp(shape.corners[i].v, 0, 65535) + 0.5F);
        to->positions.items[to->positions.count++] = shape.corners[i].position;
        to->vertices.items[to->vertices.count++] = vertex;
    }
    for (uint32_t i = 2; i < (uint32_t)shape.count; i++) {
        to->indices.items[to->indices.count++] = base;
        to->indices.items[to->indices.count++] = base + i - 1;
        to->indices.items[to->indices.count++] = base + i;
    }
    return true;
}

// Emits what lies inside a convex polygon; or, for an inverse clip, what each of its edges cuts away.
static bool cut_by_part(const doll_clipper *clipper, const output *out, polygon shape, const doll_vec2 *points,
                        int count) {
    corner *buffers = clipper->corners.items;
    ptrdiff_t room = clipper->room;
    for (int i = 0; i < count && shape.count >= 3; i++) {
        doll_vec2 a = points[i];
        doll_vec2 b = points[i + 1 < count ? i + 1 : 0];
        if (clipper->inverse && !emit(out, cut(shape, a, b, -1, buffers + 2 * room, clipper->room))) {
            return false;
        }
        shape = cut(shape, a, b, 1, buffers + i % 2 * room, clipper->room);
    }
    return clipper->inverse || emit(out, shape);
}

static bool cut_triangle(const doll_clipper *clipper, output *out, const uint32_t *indices) {
    corner corners[3];
    doll_rect bounds = DOLL_EMPTY_RECT;
    for (int i = 0; i < 3; i++) {
        out->model = clipper->whole.vertices.items[indices[i]];
        corners[i] = (corner){clipper->whole.positions.items[indices[i]], out->model.u, out->model.v};
        bounds = doll_rect_around(bounds, &corners[i].position, 1);
    }
    polygon triangle = {corners, 3};
    const doll_convex_set *parts = &clipper->parts;
    if (parts->ends.count == 0 || !doll_rects_touch(bounds, clipper->bounds)) {
        return !clipper->inverse || emit(out, triangle);
    }
    for (int i = 0, first = 0; i < parts->ends.count; first = parts->ends.items[i++]) {
        if (!cut_by_part(clipper, out, triangle, parts->points.items + first, parts->ends.items[i] - first)) {
            return false;
        }
    }
    return true;
}

bool doll_clip_item(doll_world *world, const doll_draw_item *item) {
    doll_drawer *drawer = world->drawer;
    doll_triangles *whole = &drawer->clipper->whole;
    if (item->tally.index_count == 0) {
        return true;
    }
    if (!doll_triangles_reserve(whole, &world->heap, (size_t)item->tally.vertex_count,
                                (size_t)item->tally.index_count)) {
        return false;
    }
    doll_figure figure =
        doll_actor_figure(world, item->actor, item->actor->pieces + item->source, item->source_end - item->source);
    doll_stream stream = {whole->positions.items,
                          whole->vertices.items,
                          whole->indices.items,
                          .end_vertex = (uint32_t)item->tally.vertex_count,
                          .end_index = (uint32_t)item->tally.index_count,
                          .terms = world->workers.items->terms};
    world->kernels->write_positions(&figure, &stream);
    world->kernels->write_attributes(&figure, &stream);

    output out = {
        .heap = &world->heap, .triangles = &drawer->prepared, .first_vertex = drawer->prepared.positions.count};
    int first_index = drawer->prepared.indices.count;
    for (int i = 0; i < item->tally.index_count; i += 3) {
        if (!cut_triangle(drawer->clipper, &out, whole->indices.items + i)) {
            return false;
        }
    }
    int first_item = drawer->items.count;
    bool added = doll_draw_add_prepared(world, out.first_vertex, first_index, (doll_blend)item->blend);
    if (drawer->items.count > first_item) {
        drawer->items.items[first_item].material = doll_material_of(item->actor);
    }
    return added;
}
