#include "light/tiles.h"

#define SIDE 40      // tiles along each side of the grid
#define ON_SCREEN 32 // of which so many span the view
#define TILE_COUNT (SIDE * SIDE)

void doll_tiler_aim(doll_tiler *tiler, const doll_affine *view, const doll_shown_light *lights, int count) {
    if (view) {
        doll_affine from_clip = {.a = ON_SCREEN / 2.0F, .d = ON_SCREEN / 2.0F, .x = SIDE / 2.0F, .y = SIDE / 2.0F};
        tiler->from_world = doll_affine_multiply(from_clip, *view);
        return;
    }
    doll_rect box = count ? DOLL_EMPTY_RECT : (doll_rect){{0, 0}, {0, 0}};
    for (const doll_shown_light *light = lights; count && light < lights + count; light++) {
        doll_vec2 at = light->position;
        doll_vec2 ends[] = {{at.x - light->radius, at.y - light->radius}, {at.x + light->radius, at.y + light->radius}};
        box = doll_rect_around(box, ends, 2);
    }
    float across = SIDE / fmaxf(box.max.x - box.min.x, 1);
    float up = SIDE / fmaxf(box.max.y - box.min.y, 1);
    tiler->from_world = (doll_affine){.a = across, .d = up, .x = -box.min.x * across, .y = -box.min.y * up};
}

// A light's reach, in tiles.
typedef struct ellipse {
    doll_vec2 center, half;
} ellipse;

static ellipse reach_of(const doll_tiler *tiler, const doll_shown_light *light) {
    doll_affine m = tiler->from_world;
    return (ellipse){doll_affine_point(m, light->position),
                     {light->radius * sqrtf(m.a * m.a + m.b * m.b), light->radius * sqrtf(m.c * m.c + m.d * m.d)}};
}

bool doll_tiler_sees(const doll_tiler *tiler, const doll_shown_light *light) {
    ellipse reach = reach_of(tiler, light);
    return fabsf(reach.center.x - SIDE / 2.0F) <= SIDE / 2.0F + reach.half.x &&
           fabsf(reach.center.y - SIDE / 2.0F) <= SIDE / 2.0F + reach.half.y;
}

static int place_of(float coordinate) {
    return (int)doll_clamp(coordinate, 0, SIDE - 1);
}

// Moves the marks of the tiles that the light reaches by one. With `entries` they move down, and it is entered there.
static void visit(ellipse reach, uint32_t *marks, uint32_t *entries, uint32_t number) {
    int last_row = place_of(reach.center.y + reach.half.y);
    for (int row = place_of(reach.center.y - reach.half.y); row <= last_row; row++) {
        float rise = (doll_clamp(reach.center.y, (float)row, (float)row + 1) - reach.center.y) / reach.half.y;
        float half = reach.half.x * sqrtf(doll_clamp(1 - rise * rise, 0, 1));
        int last = row * SIDE + place_of(reach.center.x + half);
        for (int tile = row * SIDE + place_of(reach.center.x - half); tile <= last; tile++) {
            if (entries) {
                entries[--marks[tile]] = number;
            } else {
                marks[tile]++;
            }
        }
    }
}

// A counting sort. Each tile's mark is first its count, then its end, and at last its start.
bool doll_tiler_sort(doll_tiler *tiler, doll_heap *heap, const doll_shown_light *lights, int count) {
    if (!DOLL_RESERVE(heap, tiler->entries, TILE_COUNT + 1)) {
        return false;
    }
    tiler->lights = lights;
    tiler->entries.count = TILE_COUNT + 1;
    uint32_t *marks = memset(tiler->entries.items, 0, (TILE_COUNT + 1) * sizeof *marks);
    for (int i = 0; i < count; i++) {
        visit(reach_of(tiler, &lights[i]), marks, NULL, 0);
    }
    uint32_t end = TILE_COUNT + 1;
    for (int tile = 0; tile <= TILE_COUNT; tile++) {
        end += marks[tile];
        marks[tile] = end;
    }
    if (!DOLL_RESERVE(heap, tiler->entries, end)) {
        return false;
    }
    tiler->entries.count = (int)end;
    for (int i = count - 1; i >= 0; i--) {
        visit(reach_of(tiler, &lights[i]), tiler->entries.items, tiler->entries.items, (uint32_t)i);
    }
    return true;
}

doll_light_tiles doll_tiler_tiles(const doll_tiler *tiler) {
    return (doll_light_tiles){doll_affine_public(tiler->from_world), SIDE, SIDE, tiler->entries.items,
                              tiler->entries.count};
}

doll_glare doll_tiler_glare(const doll_tiler *tiler, doll_vec2 point, const doll_vec2 *facing) {
    doll_vec2 place = doll_affine_point(tiler->from_world, point);
    const uint32_t *entries = tiler->entries.items;
    int tile = place_of(place.y) * SIDE + place_of(place.x);
    doll_glare glare = {0};
    for (uint32_t i = entries[tile]; i < entries[tile + 1]; i++) {
        const doll_shown_light *light = &tiler->lights[entries[i]];
        doll_vec2 to = {(light->position.x - point.x) / light->radius, (light->position.y - point.y) / light->radius};
        float squared = to.x * to.x + to.y * to.y;
        if (!(squared < 1)) {
            continue;
        }
        // Softened, so that the direction turns smoothly as a light passes over the point.
        float length = sqrtf(squared + 0.0025F);
        float amount = (1 - squared) * (1 - squared);
        amount *= facing ? fmaxf((to.x * facing->x + to.y * facing->y) / length, 0) : 1;
        float brightness = amount * (light->color[0] + light->color[1] + light->color[2]) / 3;
        for (int k = 0; k < 3; k++) {
            glare.color[k] += light->color[k] * amount;
        }
        glare.brightness += brightness;
        glare.toward.x += to.x / length * brightness;
        glare.toward.y += to.y / length * brightness;
    }
    if (glare.brightness > 0) {
        glare.toward = (doll_vec2){glare.toward.x / glare.brightness, glare.toward.y / glare.brightness};
    }
    return glare;
}
