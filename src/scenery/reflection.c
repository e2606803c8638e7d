// A character's own triangles again, mirrored in a level surface.
#include "scenery/effects.h"
#include "world/look.h"

// A triangle that the four sides of a rectangle have cut has seven, and rounding may add more.
#define MOST_CORNERS 12

typedef struct corner {
    doll_vec2 position;
    float u, v;
} corner;

typedef struct polygon {
    corner corners[MOST_CORNERS];
    int count;
} polygon;

typedef struct mirror {
    doll_world *world;
    const doll_reflection_desc *desc;
    float surface;
    doll_rect window; // all that shows
    const doll_affine *view;
    doll_mark mark;
} mirror;

static bool is_sound(const doll_reflection_desc *desc) {
    doll_rect area = desc->area;
    return doll_is_color(desc->tint) && desc->length >= 0 && doll_is_sane(desc->length) && desc->squash >= 0 &&
           desc->squash <= 16 && doll_is_sane(desc->drop) && doll_is_sane(area.min.x) && doll_is_sane(area.min.y) &&
           doll_is_sane(area.max.x) && doll_is_sane(area.max.y) && area.min.x <= area.max.x && area.min.y <= area.max.y;
}

static doll_reflection_desc with_defaults(doll_reflection_desc desc) {
    doll_color tint = desc.tint;
    doll_rect area = desc.area;
    desc.tint = tint.r + tint.g + tint.b + tint.a > 0 ? tint : (doll_color){1, 1, 1, 0.4F};
    desc.squash = desc.squash > 0 ? desc.squash : 1;
    if (area.min.x == 0 && area.min.y == 0 && area.max.x == 0 && area.max.y == 0) {
        desc.area = (doll_rect){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
    }
    return desc;
}

doll_status doll_set_reflection(doll_world *world, doll_character character, const doll_reflection_desc *desc) {
    doll_actor *actor;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK || (!desc && !doll_actor_setting(actor))) {
        return status;
    }
    if (desc && !is_sound(desc)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT,
                               "a reflection's tint must be from 0 to 1, its squash from 0 to 16, its length from 0 to "
                               "1e9, and its drop and area within 1e9 of zero, with the area's min not above its max");
    }
    doll_setting *setting = doll_setting_of(world, actor);
    if (!setting) {
        return DOLL_ERROR_MEMORY;
    }
    setting->has_reflection = desc != NULL;
    setting->reflection = desc ? with_defaults(*desc) : (doll_reflection_desc){0};
    world->scene->has_overlays |= setting->has_reflection;
    return DOLL_OK;
}

// Keeps the side of an upright or level line where `sign` * (coordinate - limit) is not negative.
static polygon cut(const polygon *shape, bool by_x, float limit, float sign) {
    polygon kept = {.count = 0};
    for (int i = 0; i < shape->count && kept.count + 2 <= MOST_CORNERS; i++) {
        corner a = shape->corners[i];
        corner b = shape->corners[(i + 1) % shape->count];
        float from = sign * ((by_x ? a.position.x : a.position.y) - limit);
        float to = sign * ((by_x ? b.position.x : b.position.y) - limit);
        if (from >= 0) {
            kept.corners[kept.count++] = a;
        }
        if ((from > 0 && to < 0) || (from < 0 && to > 0)) {
            float t = from / (from - to);
            kept.corners[kept.count++] =
                (corner){{doll_lerp(a.position.x, b.position.x, t), doll_lerp(a.position.y, b.position.y, t)},
                         doll_lerp(a.u, b.u, t),
                         doll_lerp(a.v, b.v, t)};
        }
    }
    return kept;
}

// There is room for it.
static void add_vertex(const mirror *m, doll_vec2 position, doll_vertex vertex) {
    const doll_reflection_desc *desc = m->desc;
    float fade = desc->length > 0 ? doll_clamp(1 - (m->surface - position.y) / desc->length, 0, 1) : 1;
    float alpha = desc->tint.a * fade;
    const float factors[4] = {desc->tint.r * alpha, desc->tint.g * alpha, desc->tint.b * alpha, alpha};
    for (int i = 0; i < 4; i++) {
        vertex.color[i] = (uint8_t)((float)vertex.color[i] * factors[i] + 0.5F);
    }
    for (int i = 0; i < 3; i++) {
        vertex.dark[i] = (uint8_t)((float)vertex.dark[i] * factors[i] + 0.5F);
    }
    doll_triangles *to = &m->world->drawer->prepared;
    to->positions.items[to->positions.count++] = position;
    to->vertices.items[to->vertices.count++] = vertex;
}

static bool add_cut_triangle(const mirror *m, const doll_triangles *from, const uint32_t *indices) {
    polygon shape = {.count = 3};
    doll_vertex vertex = {0};
    for (int i = 0; i < 3; i++) {
        vertex = from->vertices.items[indices[i]];
        shape.corners[i] = (corner){from->positions.items[indices[i]], vertex.u, vertex.v};
    }
    shape = cut(&shape, true, m->window.min.x, 1);
    shape = cut(&shape, true, m->window.max.x, -1);
    shape = cut(&shape, false, m->window.min.y, 1);
    shape = cut(&shape, false, m->window.max.y, -1);
    doll_triangles *to = &m->world->drawer->prepared;
    if (!doll_triangles_reserve(to, &m->world->heap, MOST_CORNERS, (size_t)3 * MOST_CORNERS)) {
        return false;
    }
    uint32_t base = (uint32_t)(to->positions.count - m->mark.first_vertex);
    for (int i = 0; shape.count >= 3 && i < shape.count; i++) {
        vertex.u = (uint16_t)(doll_clamp(shape.corners[i].u, 0, 65535) + 0.5F);
        vertex.v = (uint16_t)(doll_clamp(shape.corners[i].v, 0, 65535) + 0.5F);
        add_vertex(m, shape.corners[i].position, vertex);
    }
    for (int i = 2; i < shape.count; i++) {
        to->indices.items[to->indices.count++] = base;
        to->indices.items[to->indices.count++] = base + (uint32_t)i - 1;
        to->indices.items[to->indices.count++] = base + (uint32_t)i;
    }
    return true;
}

static bool add_whole(const mirror *m, const doll_triangles *from, doll_tally tally) {
    doll_triangles *to = &m->world->drawer->prepared;
    if (!doll_triangles_reserve(to, &m->world->heap, (size_t)tally.vertex_count, (size_t)tally.index_count)) {
        return false;
    }
    for (int i = 0; i < tally.vertex_count; i++) {
        add_vertex(m, from->positions.items[i], from->vertices.items[i]);
    }
    memcpy(to->indices.items + to->indices.count, from->indices.items, (size_t)tally.index_count * sizeof(uint32_t));
    to->indices.count += tally.index_count;
    return true;
}

// Takes the newest item back out of the plan, and leaves its triangles in the scene's scratch.
static bool take_item(doll_world *world, doll_draw_item *item) {
    doll_drawer *drawer = world->drawer;
    doll_triangles *to = &world->scene->scratch;
    *item = drawer->items.items[--drawer->items.count];
    size_t vertices = (size_t)item->tally.vertex_count;
    size_t indices = (size_t)item->tally.index_count;
    if (!doll_triangles_reserve(to, &world->heap, vertices, indices)) {
        return false;
    }
    if (item->actor) {
        doll_figure figure =
            doll_actor_figure(world, item->actor, item->actor->pieces + item->source, item->source_end - item->source);
        doll_stream stream = {to->positions.items,
                              to->vertices.items,
                              to->indices.items,
                              .end_vertex = (uint32_t)vertices,
                              .end_index = (uint32_t)indices,
                              .terms = world->workers.items->terms};
        world->kernels->write_positions(&figure, &stream);
        world->kernels->write_attributes(&figure, &stream);
        return true;
    }
    doll_triangles *from = &drawer->prepared;
    memcpy(to->positions.items, from->positions.items + item->source, vertices * sizeof(doll_vec2));
    memcpy(to->vertices.items, from->vertices.items + item->source, vertices * sizeof(doll_vertex));
    memcpy(to->indices.items, from->indices.items + item->source_end, indices * sizeof(uint32_t));
    from->positions.count = from->vertices.count = item->source;
    from->indices.count = item->source_end;
    return true;
}

// The piece is planned as it would be for the character, so that its clip applies, and then taken back.
static bool add_piece(mirror *m, const doll_actor *actor, int piece) {
    doll_world *world = m->world;
    int item_count = world->drawer->items.count;
    doll_draw_item item;
    if (!doll_draw_add_pieces(world, actor, piece, piece + 1)) {
        return false;
    }
    if (world->drawer->items.count == item_count) {
        return true;
    }
    if (!take_item(world, &item)) {
        return false;
    }
    const doll_triangles *from = &world->scene->scratch;
    for (int i = 0; i < item.tally.vertex_count; i++) {
        from->positions.items[i].y = m->surface - (from->positions.items[i].y - m->surface) * m->desc->squash;
    }
    doll_rect box = doll_rect_around(DOLL_EMPTY_RECT, from->positions.items, item.tally.vertex_count);
    doll_rect window = m->window;
    if (!doll_rects_touch(box, window) || !doll_rect_in_view(m->view, box)) {
        return true;
    }
    m->mark = doll_mark_prepared(world);
    bool is_inside = box.min.x >= window.min.x && box.min.y >= window.min.y && box.max.x <= window.max.x &&
                     box.max.y <= window.max.y;
    bool added = !is_inside || add_whole(m, from, item.tally);
    for (int i = 0; added && !is_inside && i < item.tally.index_count; i += 3) {
        added = add_cut_triangle(m, from, from->indices.items + i);
    }
    return added &&
           doll_add_since(world, m->mark, item.blend,
                          (doll_finish){DOLL_FINISH_ACTOR, actor, .first_piece = piece, .end_piece = piece + 1});
}

static bool pose(void *context, doll_actor *actor) {
    doll_actor_refresh(((mirror *)context)->world, actor);
    return true;
}

static bool add_pieces(void *context, doll_actor *actor, int first, int end) {
    for (int i = first; i < end && doll_is_visible(actor); i++) {
        if (!add_piece(context, actor, i)) {
            return false;
        }
    }
    return true;
}

bool doll_reflection_plan(doll_world *world, doll_actor *actor, const doll_affine *view) {
    const doll_reflection_desc *desc = &doll_actor_setting(actor)->reflection;
    doll_floor floor = doll_floor_of(world, actor);
    doll_vec2 origin = {actor->transform.x, actor->transform.y};
    float surface = doll_ground_raise(floor.ground, (doll_vec2){origin.x, floor.y}).y - desc->drop;
    mirror m = {.world = world, .desc = desc, .surface = surface, .window = desc->area, .view = view};
    m.window.max.y = fminf(m.window.max.y, surface);
    m.window.min.y = desc->length > 0 ? fmaxf(m.window.min.y, surface - desc->length) : m.window.min.y;
    origin.y = surface - (origin.y - surface) * desc->squash;
    return doll_is_carried(actor) ||
           !doll_near_view(view, origin, doll_actor_radius(world, actor) * fmaxf(desc->squash, 1)) ||
           doll_family_walk(world, actor, &(doll_family_visitor){pose, add_pieces, NULL, &m});
}
