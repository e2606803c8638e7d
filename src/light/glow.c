// Makes lights of the pieces that glow.
#include "light/state.h"
#include "scenery/scene.h"
#include "world/carrying/tie.h"
#include "world/look.h"

// In half views from the view's middle: the glows of characters this near may reach into it.
#define NEAR_THE_VIEW 3.0F

// Where a piece's glow is, and the world area of its whole tile.
typedef struct footing {
    doll_vec2 center;
    float area;
} footing;

static float spanned(doll_vec2 origin, doll_vec2 a, doll_vec2 b) {
    return fabsf((a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x));
}

static footing on_sprite(const doll_actor *actor, const doll_piece *piece, doll_vec2 at) {
    doll_affine m = doll_affine_multiply(actor->transform, actor->bones[piece->bone]);
    doll_vec2 origin = doll_affine_point(m, doll_piece_corner(piece, 0));
    doll_vec2 right = doll_affine_point(m, doll_piece_corner(piece, 1));
    doll_vec2 top = doll_affine_point(m, doll_piece_corner(piece, 3));
    return (footing){{origin.x + (right.x - origin.x) * at.x + (top.x - origin.x) * at.y,
                      origin.y + (right.y - origin.y) * at.x + (top.y - origin.y) * at.y},
                     spanned(origin, right, top)};
}

// In fractions of the tile from its bottom left.
static doll_vec2 place_in_tile(const doll_geometry *geometry, size_t vertex, doll_rect kept) {
    return (doll_vec2){(geometry->uvs[2 * vertex] - kept.min.x) / (kept.max.x - kept.min.x),
                       (1 - geometry->uvs[2 * vertex + 1] - kept.min.y) / (kept.max.y - kept.min.y)};
}

// The glow rides on the triangle that holds its centre, or else on the one that comes nearest to holding it.
static footing on_mesh(const doll_world *world, const doll_actor *actor, const doll_piece *piece, doll_vec2 at) {
    const doll_geometry *geometry = piece->mesh.geometry;
    doll_rect kept = world->library->atlas.tiles.items[piece->picture->tile].kept;
    doll_vec2 *points = world->workers.items->points;
    doll_piece_points(world, actor, piece, points);
    footing found = {0};
    float least = INFINITY;
    float tile_area = 0;
    for (const uint16_t *corners = geometry->indices; corners < geometry->indices + geometry->index_count;
         corners += 3) {
        doll_vec2 a = place_in_tile(geometry, corners[0], kept);
        doll_vec2 b = place_in_tile(geometry, corners[1], kept);
        doll_vec2 c = place_in_tile(geometry, corners[2], kept);
        float weights[] = {spanned(at, b, c), spanned(at, c, a), spanned(at, a, b)};
        float sum = weights[0] + weights[1] + weights[2];
        float area = spanned(a, b, c);
        tile_area += area;
        found.area += spanned(points[corners[0]], points[corners[1]], points[corners[2]]);
        if (area > 0 && sum / area < least) {
            least = sum / area;
            found.center = (doll_vec2){0, 0};
            for (int k = 0; k < 3; k++) {
                found.center.x += points[corners[k]].x * weights[k] / sum;
                found.center.y += points[corners[k]].y * weights[k] / sum;
            }
        }
    }
    found.area = tile_area > 0 ? found.area / tile_area : 0;
    return found;
}

static bool add_glow(doll_world *world, const doll_actor *actor, const doll_piece *piece, const doll_glow *glow) {
    doll_lighting *lighting = world->lighting;
    footing at = piece->kind == DOLL_ATTACHMENT_SPRITE ? on_sprite(actor, piece, glow->center)
                                                       : on_mesh(world, actor, piece, glow->center);
    doll_vec2 scroll = doll_scroll_of(world, actor);
    at.center = (doll_vec2){at.center.x + scroll.x, at.center.y + scroll.y};
    float radius = lighting->settings.glow_reach * sqrtf(at.area * glow->share);
    if (!(radius >= DOLL_LEAST_RADIUS && radius <= DOLL_HUGE && doll_is_sane(at.center.x) &&
          doll_is_sane(at.center.y))) {
        return true;
    }
    doll_shown_light light = {.position = at.center, .radius = radius, .height = radius * DOLL_USUAL_HEIGHT};
    for (int k = 0; k < 3; k++) {
        light.color[k] = glow->color[k] * (float)piece->color[k] / 255;
    }
    return DOLL_PUSH(&world->heap, lighting->shown, light);
}

static bool is_near(const doll_actor *actor, const doll_affine *view) {
    if (!view || !actor->unseen) {
        return true;
    }
    doll_vec2 place = doll_affine_point(*view, (doll_vec2){actor->transform.x, actor->transform.y});
    return fabsf(place.x) <= NEAR_THE_VIEW && fabsf(place.y) <= NEAR_THE_VIEW;
}

// One who is out of sight is not posed for this, but shines from the pose that it last had.
static bool add_glows_of(doll_world *world, doll_actor *actor) {
    if (actor->look_stale) {
        doll_actor_refresh(world, actor);
    }
    const doll_glow *glows = world->lighting->sheet.glows.items;
    for (const doll_piece *piece = actor->pieces; piece < actor->pieces + actor->drawn_count; piece++) {
        const doll_glow *glow = &glows[piece->picture->tile];
        if (glow->share > 0 && !add_glow(world, actor, piece, glow)) {
            return false;
        }
    }
    return true;
}

bool doll_lighting_add_glows(doll_world *world, const doll_affine *view) {
    for (int i = 0; i < world->roster.count; i++) {
        doll_actor *actor = world->roster.items[i];
        if (actor && doll_is_visible(actor) && is_near(actor, view) && !add_glows_of(world, actor)) {
            return false;
        }
    }
    return true;
}
