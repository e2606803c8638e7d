// Writes a draw list's surfaces.
#include "budget/budget.h"
#include "draw/drawer.h"
#include "light/livery.h"
#include "light/state.h"
#include "world/carrying/tie.h"
#include "world/look.h"

// What stands for 1 in a surface.
#define FULL_LIGHT 128
#define FULL_RIM 64
#define FULL_DIRECTION 127

// The surfaces of one item: all alike, but for a light that changes with height.
typedef struct wash {
    doll_surface surface; // with the light at `low` and below
    float low, per_unit;  // per_unit takes a height above `low` to 0..256
    int rise[3];          // what the light gains by the top
} wash;

bool doll_draw_finish(doll_world *world, int first_item, doll_finish finish) {
    doll_drawer *drawer = world->drawer;
    if (!doll_is_shaded(world) || first_item >= drawer->items.count) {
        return true;
    }
    if (!DOLL_PUSH(&world->heap, world->lighting->finishes, finish)) {
        return false;
    }
    for (int i = first_item; i < drawer->items.count; i++) {
        drawer->items.items[i].finish = world->lighting->finishes.count;
    }
    return true;
}

static uint8_t to_byte(float value, float one) {
    return (uint8_t)(doll_clamp(value * one, 0, 255) + 0.5F);
}

// Light above 1 levels off towards 1.5 and keeps its hue, as in shaders/light.glsl.
static void set_light(uint8_t *light, doll_color ambient, doll_glare glare) {
    const float sum[] = {ambient.r + glare.color[0], ambient.g + glare.color[1], ambient.b + glare.color[2]};
    float over = fmaxf(fmaxf(fmaxf(sum[0], sum[1]), sum[2]) - 1, 0);
    float scale = (1 + over / (1 + 2 * over)) / (1 + over);
    for (int k = 0; k < 3; k++) {
        light[k] = to_byte(sum[k] * scale, FULL_LIGHT);
    }
}

static doll_lit lit_of(doll_finish finish) {
    switch (finish.kind) {
    case DOLL_FINISH_ACTOR: {
        const doll_livery *livery = doll_livery_of(finish.actor);
        doll_lit lit = livery ? livery->lit : DOLL_LIT_AUTO;
        return lit == DOLL_LIT_AUTO && doll_piece_capacity(finish.actor->entity->rig) == 1 ? DOLL_LIT_PIXELS : lit;
    }
    case DOLL_FINISH_SCENERY:
        return DOLL_LIT_PIXELS;
    case DOLL_FINISH_DISTANT:
        return DOLL_LIT_AMBIENT;
    case DOLL_FINISH_UNLIT:
        return DOLL_LIT_PAINTED;
    default:
        return DOLL_LIT_GLOWING;
    }
}

static uint8_t fog_of(const doll_world *world, doll_finish finish) {
    const doll_retro_desc *retro = &world->lighting->retro;
    if (retro->fog.a == 0) {
        return 0;
    }
    float distance = finish.distance;
    if (finish.actor) {
        // A rider is higher up than its mount, and no further away.
        const doll_placement *placement = &doll_family_root(world, finish.actor)->placement;
        distance = world->sort == DOLL_SORT_Y ? placement->position.y : placement->depth;
    }
    return to_byte(retro->fog.a * doll_clamp((distance - retro->fog_near) / (retro->fog_far - retro->fog_near), 0, 1),
                   255);
}

doll_surface doll_lighting_surface(const doll_world *world, doll_finish finish) {
    const doll_lighting *lighting = world->lighting;
    doll_lit lit = lit_of(finish);
    doll_surface surface = {.light = {FULL_LIGHT, FULL_LIGHT, FULL_LIGHT}};
    if (lit <= DOLL_LIT_AMBIENT) {
        set_light(surface.light, lighting->settings.ambient, (doll_glare){0});
    }
    bool per_pixel =
        lit == DOLL_LIT_PIXELS || (lit == DOLL_LIT_AUTO && lighting->settings.quality == DOLL_LIGHT_NORMALS);
    surface.per_pixel = per_pixel && lighting->shown.count > 0 ? 255 : 0;
    surface.fog = lit == DOLL_LIT_GLOWING ? 0 : fog_of(world, finish);
    surface.plain = finish.kind == DOLL_FINISH_PLAIN ? FULL_DIRECTION : 0;
    return surface;
}

// The rim fades where lights from opposite sides cancel, so that it never jumps from one side to the other.
static void set_rim(doll_surface *surface, const doll_lighting *lighting, doll_vec2 center) {
    doll_vec2 toward = doll_tiler_glare(&lighting->tiler, center, NULL).toward;
    float length = sqrtf(toward.x * toward.x + toward.y * toward.y);
    if (!(length > 1e-3F)) {
        return;
    }
    toward = (doll_vec2){toward.x / length, toward.y / length};
    doll_glare glare = doll_tiler_glare(&lighting->tiler, center, &toward);
    for (int k = 0; k < 3; k++) {
        surface->rim[k] = to_byte(glare.color[k] * lighting->settings.rim * fminf(4 * length, 1), FULL_RIM);
    }
    surface->toward[0] = (int8_t)roundf(toward.x * FULL_DIRECTION);
    surface->toward[1] = (int8_t)roundf(toward.y * FULL_DIRECTION);
}

// The light is measured a sixth of the way in from the top and the bottom, where the head and the shins are.
static void set_gradient(wash *w, const doll_lighting *lighting, doll_rect box) {
    float height = box.max.y - box.min.y;
    doll_vec2 center = {(box.min.x + box.max.x) / 2, box.min.y + height / 2};
    doll_color ambient = lighting->settings.ambient;
    uint8_t top[3];
    set_light(top, ambient, doll_tiler_glare(&lighting->tiler, (doll_vec2){center.x, box.max.y - height / 6}, NULL));
    set_light(w->surface.light, ambient,
              doll_tiler_glare(&lighting->tiler, (doll_vec2){center.x, box.min.y + height / 6}, NULL));
    w->low = box.min.y;
    w->per_unit = height > 0 ? 256 / height : 0;
    for (int k = 0; k < 3; k++) {
        w->rise[k] = top[k] - w->surface.light[k];
    }
    if (lighting->settings.quality == DOLL_LIGHT_RIM) {
        set_rim(&w->surface, lighting, center);
    }
}

static wash wash_for(const doll_world *world, const doll_draw_item *item, doll_finish finish) {
    wash w = {.surface = doll_lighting_surface(world, finish)};
    if (finish.kind != DOLL_FINISH_ACTOR || lit_of(finish) > DOLL_LIT_PIXELS || world->lighting->shown.count == 0) {
        return w;
    }
    // Even what is lit per pixel gets a gradient, for renderers that know no better.
    doll_rect box;
    if (item->actor && !item->tight && item->tally.vertex_count == item->actor->tally.vertex_count) {
        const doll_vec2 *positions = world->drawer->triangles.positions.items + item->first_vertex;
        set_gradient(&w, world->lighting, doll_rect_around(DOLL_EMPTY_RECT, positions, item->tally.vertex_count));
    } else if (doll_actor_bounds(world, finish.actor, &box)) {
        set_gradient(&w, world->lighting, box);
    }
    return w;
}

// `up` is from 0 to 256.
static uint8_t part_way(int from, int rise, int up) {
    return (uint8_t)((unsigned)(from * 256 + rise * up + 128) / 256);
}

// Additive and screening parts are light themselves, and multiplying ones act on what is lit already.
static void apply_wash(const doll_world *world, const doll_draw_item *item, const wash *w) {
    const doll_vec2 *positions = world->drawer->triangles.positions.items + item->first_vertex;
    const doll_vertex *vertices = world->drawer->triangles.vertices.items + item->first_vertex;
    doll_surface *surfaces = world->lighting->surfaces.items + item->first_vertex;
    bool covers = item->blend == DOLL_BLEND_NORMAL;
    doll_surface unlit = {
        .light = {FULL_LIGHT, FULL_LIGHT, FULL_LIGHT}, .fog = covers ? w->surface.fog : 0, .plain = w->surface.plain};
    // Copies, since the compiler must assume that writing bytes changes whatever a pointer reaches.
    const wash own = *w;
    int count = item->tally.vertex_count;
    for (int i = 0; i < count; i++) {
        const uint8_t *color = vertices[i].color;
        if (!covers || (color[3] == 0 && (color[0] | color[1] | color[2]))) {
            surfaces[i] = unlit;
            continue;
        }
        int up = (int)doll_clamp((positions[i].y - own.low) * own.per_unit, 0, 256);
        surfaces[i] = own.surface;
        surfaces[i].light[0] = part_way(own.surface.light[0], own.rise[0], up);
        surfaces[i].light[1] = part_way(own.surface.light[1], own.rise[1], up);
        surfaces[i].light[2] = part_way(own.surface.light[2], own.rise[2], up);
    }
}

static void apply_dyes(const doll_world *world, const doll_draw_item *item, doll_finish finish) {
    const doll_piece *piece = finish.actor->pieces + finish.first_piece;
    int count = finish.end_piece - finish.first_piece;
    bool piecewise = item->actor || doll_tally_of(piece, count).vertex_count == item->tally.vertex_count;
    doll_surface *surface = world->lighting->surfaces.items + item->first_vertex;
    for (const doll_surface *end = surface + item->tally.vertex_count; count > 0 && surface < end; piece++, count--) {
        const uint8_t *dye = doll_livery_dye(finish.actor, piece);
        for (int left = piecewise ? doll_item_piece_vertices(world, item, piece) : item->tally.vertex_count; left > 0;
             left--) {
            memcpy(surface++->dye, dye, sizeof surface->dye);
        }
    }
}

// Each sprite moves as a whole, by its bottom left corner, so that it keeps its shape.
static void snap_sprites(const doll_world *world, const doll_draw_item *item) {
    float size = world->lighting->retro.pixel_size;
    const doll_actor *actor = item->actor;
    doll_vec2 *positions = world->drawer->triangles.positions.items + item->first_vertex;
    for (const doll_piece *piece = actor->pieces + item->source; piece < actor->pieces + item->source_end; piece++) {
        int count = doll_piece_vertices(piece);
        if (piece->kind == DOLL_ATTACHMENT_SPRITE) {
            doll_vec2 corner = positions[0];
            doll_vec2 shift = {floorf(corner.x / size + 0.5F) * size - corner.x,
                               floorf(corner.y / size + 0.5F) * size - corner.y};
            for (int i = 0; i < count && doll_is_sane(corner.x) && doll_is_sane(corner.y); i++) {
                positions[i] = (doll_vec2){positions[i].x + shift.x, positions[i].y + shift.y};
            }
        }
        positions += count;
    }
}

static doll_finish finish_of(const doll_lighting *lighting, const doll_draw_item *item) {
    if (item->finish) {
        return lighting->finishes.items[item->finish - 1];
    }
    return item->actor ? (doll_finish){DOLL_FINISH_ACTOR, item->actor, 0, item->source, item->source_end}
                       : (doll_finish){.kind = DOLL_FINISH_PLAIN};
}

static void shade_items(const doll_world *world) {
    const doll_drawer *drawer = world->drawer;
    const doll_actor *washed = NULL; // whose `w` is: an actor's items mostly follow one another
    wash w = {0};
    for (int i = 0; i < drawer->items.count; i++) {
        const doll_draw_item *item = &drawer->items.items[i];
        doll_finish finish = finish_of(world->lighting, item);
        bool is_actor = finish.kind == DOLL_FINISH_ACTOR;
        bool is_dyed = is_actor && doll_livery_of(finish.actor);
        if (!is_actor || finish.actor != washed) {
            w = wash_for(world, item, finish);
            washed = is_actor ? finish.actor : NULL;
        }
        apply_wash(world, item, &w);
        if (is_dyed) {
            apply_dyes(world, item, finish);
        }
        if (item->actor && world->lighting->retro.pixel_size > 0) {
            snap_sprites(world, item);
        }
    }
}

const doll_shading *doll_lighting_shade(doll_world *world) {
    doll_lighting *lighting = world->lighting;
    shade_items(world);
    lighting->shading = (doll_shading){
        .surfaces = lighting->surfaces.items,
        .maps = lighting->sheet.layers ? &lighting->sheet.texture : NULL,
        .quality = lighting->settings.quality,
        .ambient = lighting->settings.ambient,
        .rim = lighting->settings.rim,
        .lights = lighting->shown.items,
        .light_count = lighting->shown.count,
        .tiles = doll_tiler_tiles(&lighting->tiler),
        .fog = lighting->retro.fog,
        .palette = lighting->palette.pixels ? &lighting->palette.texture : NULL,
        .dither = lighting->retro.dither,
        .pixel_size = lighting->retro.pixel_size,
    };
    return &lighting->shading;
}
