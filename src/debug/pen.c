#include "debug/pen.h"

#include "atlas/stock.h"

void doll_pen_dip(doll_pen *pen, doll_color color) {
    const doll_library *library = pen->world->library;
    pen->ink = doll_tile_vertex(&library->atlas.tiles.items[library->stock.white], (doll_vec2){0.5F, 0.5F}, color);
}

static void add_fan(doll_pen *pen, const doll_vec2 *points, int count) {
    for (int i = 0; i < count; i++) {
        if (!isfinite(points[i].x) || !isfinite(points[i].y))
            return;
    }
    doll_triangles *prepared = &pen->world->drawer->prepared;
    pen->failed =
        pen->failed || !doll_triangles_reserve(prepared, &pen->world->heap, (size_t)count, 3 * (size_t)(count - 2));
    if (pen->failed)
        return;
    uint32_t first = (uint32_t)(prepared->positions.count - pen->first_vertex);
    for (int i = 0; i < count; i++) {
        prepared->positions.items[prepared->positions.count++] = points[i];
        prepared->vertices.items[prepared->vertices.count++] = pen->ink;
    }
    for (uint32_t i = 2; i < (uint32_t)count; i++) {
        prepared->indices.items[prepared->indices.count++] = first;
        prepared->indices.items[prepared->indices.count++] = first + i - 1;
        prepared->indices.items[prepared->indices.count++] = first + i;
    }
}

// On the screen, one line width long. Rightwards if the vector has no length there.
static doll_vec2 heading(const doll_pen *pen, doll_vec2 vector) {
    doll_vec2 pixels = doll_affine_vector(pen->to_pixels, vector);
    double length = sqrt((double)pixels.x * pixels.x + (double)pixels.y * pixels.y);
    if (!(length > 0))
        return (doll_vec2){pen->width, 0};
    return (doll_vec2){(float)(pixels.x / length * pen->width), (float)(pixels.y / length * pen->width)};
}

// A point moved on the screen: so many steps ahead, and so many to the side.
static doll_vec2 moved(const doll_pen *pen, doll_vec2 point, doll_vec2 step, float ahead, float aside) {
    doll_vec2 pixels = {step.x * ahead - step.y * aside, step.y * ahead + step.x * aside};
    doll_vec2 offset = doll_affine_vector(pen->to_world, pixels);
    return (doll_vec2){point.x + offset.x, point.y + offset.y};
}

static void add_bar(doll_pen *pen, doll_vec2 from, doll_vec2 to, doll_vec2 step, float before, float after) {
    doll_vec2 corners[] = {moved(pen, from, step, -before, -0.5F), moved(pen, to, step, after, -0.5F),
                           moved(pen, to, step, after, 0.5F), moved(pen, from, step, -before, 0.5F)};
    add_fan(pen, corners, 4);
}

void doll_pen_triangle(doll_pen *pen, doll_vec2 a, doll_vec2 b, doll_vec2 c) {
    add_fan(pen, (doll_vec2[]){a, b, c}, 3);
}

void doll_pen_line(doll_pen *pen, doll_vec2 from, doll_vec2 to) {
    add_bar(pen, from, to, heading(pen, (doll_vec2){to.x - from.x, to.y - from.y}), 0.5F, 0.5F);
}

void doll_pen_outline(doll_pen *pen, const doll_vec2 *points, int count) {
    for (int i = 0; i < count; i++)
        doll_pen_line(pen, points[i], points[(i + 1) % count]);
}

void doll_pen_dot(doll_pen *pen, doll_vec2 center, float radius) {
    doll_vec2 step = {pen->width, 0};
    doll_vec2 corners[] = {moved(pen, center, step, radius, 0), moved(pen, center, step, 0, radius),
                           moved(pen, center, step, -radius, 0), moved(pen, center, step, 0, -radius)};
    add_fan(pen, corners, 4);
}

void doll_pen_cross(doll_pen *pen, doll_vec2 center, float radius) {
    add_bar(pen, center, center, (doll_vec2){pen->width, 0}, radius, radius);
    add_bar(pen, center, center, (doll_vec2){0, pen->width}, radius, radius);
}

void doll_pen_ray(doll_pen *pen, doll_vec2 from, doll_vec2 direction, float length) {
    add_bar(pen, from, from, heading(pen, direction), 0, length);
}

void doll_pen_wedge(doll_pen *pen, doll_vec2 from, doll_vec2 to, float half_base) {
    doll_vec2 step = heading(pen, (doll_vec2){to.x - from.x, to.y - from.y});
    doll_pen_triangle(pen, moved(pen, from, step, 0, -half_base), to, moved(pen, from, step, 0, half_base));
}
