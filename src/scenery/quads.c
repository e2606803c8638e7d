// Turns parallelograms into triangles, flat or draped over the ground.
#include "scenery/effects.h"
#include "world/reach.h"

// Along one side of a draped quad.
#define MOST_STEPS 16

doll_quad doll_chunk_quad(const doll_world *world, int image, const doll_chunk *chunk, int shift, doll_affine frame,
                          doll_color color) {
    const doll_picture *picture = world->library->scenery->entity->items.items[image]->picture;
    const doll_tile *tile = &world->library->atlas.tiles.items[chunk->tile];
    doll_area shown = chunk->shown;
    doll_area held = chunk->held;
    float left = -picture->pivot.x * picture->size.x;
    float top = (1 - picture->pivot.y) * picture->size.y;
    doll_vec2 low = {(float)(shown.x - held.x) / (float)held.width,
                     1 - (float)(shown.y + shown.height - held.y) / (float)held.height};
    doll_vec2 high = {(float)(shown.x + shown.width - held.x) / (float)held.width,
                      1 - (float)(shown.y - held.y) / (float)held.height};
    return (doll_quad){frame,
                       {{left + (float)(shift + shown.x), top - (float)(shown.y + shown.height)},
                        {left + (float)(shift + shown.x + shown.width), top - (float)shown.y}},
                       doll_tile_vertex(tile, low, color),
                       doll_tile_vertex(tile, high, color)};
}

bool doll_rect_in_view(const doll_affine *view, doll_rect rect) {
    if (!view) {
        return true;
    }
    doll_vec2 half = {(rect.max.x - rect.min.x) / 2, (rect.max.y - rect.min.y) / 2};
    return doll_box_in_view(*view, (doll_vec2){rect.min.x + half.x, rect.min.y + half.y}, half);
}

bool doll_near_view(const doll_affine *view, doll_vec2 center, float radius) {
    return !doll_is_sane(radius) || doll_rect_in_view(view, (doll_rect){{center.x - radius, center.y - radius},
                                                                        {center.x + radius, center.y + radius}});
}

float doll_actor_radius(doll_world *world, const doll_actor *actor) {
    const doll_affine *m = &actor->transform;
    float reach = doll_is_carrier(actor) ? INFINITY : doll_actor_reach(world, actor);
    return reach == INFINITY ? reach : reach * fmaxf(fabsf(m->a) + fabsf(m->b), fabsf(m->c) + fabsf(m->d));
}

// Two steps for each of the ground's cells that a side crosses.
static int steps_along(const doll_ground *ground, doll_vec2 side) {
    float cells = ground ? fabsf(side.x) * ground->density.x + fabsf(side.y) * ground->density.y : 0;
    return (int)doll_clamp(ceilf(2 * cells), 1, MOST_STEPS);
}

// Exact at both ends.
static float between(float from, float to, int step, int steps) {
    return step == steps ? to : doll_lerp(from, to, (float)step / (float)steps);
}

static void add_grid_indices(doll_triangles *to, uint32_t base, int columns, int rows) {
    uint32_t stride = (uint32_t)columns + 1;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            uint32_t corner = base + (uint32_t)row * stride + (uint32_t)column;
            const uint32_t cell[6] = {corner,          corner + 1, corner + stride + 1, corner + stride + 1,
                                      corner + stride, corner};
            memcpy(to->indices.items + to->indices.count, cell, sizeof cell);
            to->indices.count += 6;
        }
    }
}

bool doll_quad_add(doll_triangles *to, doll_heap *heap, int first_vertex, const doll_quad *quad,
                   const doll_ground *ground, const doll_affine *view) {
    doll_rect shape = quad->shape;
    int columns = steps_along(ground, doll_affine_vector(quad->frame, (doll_vec2){shape.max.x - shape.min.x, 0}));
    int rows = steps_along(ground, doll_affine_vector(quad->frame, (doll_vec2){0, shape.max.y - shape.min.y}));
    int count = (columns + 1) * (rows + 1);
    if (!doll_triangles_reserve(to, heap, (size_t)count, 6 * (size_t)columns * (size_t)rows)) {
        return false;
    }
    doll_vec2 *positions = to->positions.items + to->positions.count;
    doll_vertex *vertices = to->vertices.items + to->vertices.count;
    for (int row = 0, i = 0; row <= rows; row++) {
        for (int column = 0; column <= columns; column++, i++) {
            doll_vec2 point = {between(shape.min.x, shape.max.x, column, columns),
                               between(shape.min.y, shape.max.y, row, rows)};
            positions[i] = doll_ground_raise(ground, doll_affine_point(quad->frame, point));
            vertices[i] = quad->low;
            vertices[i].u = (uint16_t)(between(quad->low.u, quad->top.u, column, columns) + 0.5F);
            vertices[i].v = (uint16_t)(between(quad->low.v, quad->top.v, row, rows) + 0.5F);
        }
    }
    if (doll_rect_in_view(view, doll_rect_around(DOLL_EMPTY_RECT, positions, count))) {
        add_grid_indices(to, (uint32_t)(to->positions.count - first_vertex), columns, rows);
        to->positions.count += count;
        to->vertices.count += count;
    }
    return true;
}

doll_mark doll_mark_prepared(const doll_world *world) {
    const doll_triangles *prepared = &world->drawer->prepared;
    return (doll_mark){prepared->positions.count, prepared->indices.count};
}

bool doll_add_since(doll_world *world, doll_mark mark, doll_blend blend, doll_finish finish) {
    int first_item = world->drawer->items.count;
    return doll_draw_add_prepared(world, mark.first_vertex, mark.first_index, blend) &&
           (world->drawer->items.count == first_item || doll_draw_finish(world, first_item, finish));
}

bool doll_add_as_sprite(doll_world *world, doll_mark mark, const doll_actor *sprite) {
    doll_draw_items *items = &world->drawer->items;
    int place = items->count;
    bool added = doll_add_since(world, mark, DOLL_BLEND_NORMAL, doll_sprite_finish(sprite));
    if (items->count > place) {
        items->items[place].material = doll_material_of(sprite);
        world->stats.drawn++;
    }
    return added;
}
