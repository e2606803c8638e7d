// Chooses the lights of a draw list.
#include "light/state.h"

// Rises with how much light it gives in all: the bits of a float that is not negative do.
static uint32_t strength_of(const doll_shown_light *light) {
    float strength = (light->color[0] + light->color[1] + light->color[2]) * light->radius * light->radius + 0.0F;
    uint32_t bits = 0;
    memcpy(&bits, &strength, sizeof bits);
    return bits;
}

static int count_at_least(const doll_lighting *lighting, uint32_t strength) {
    int count = 0;
    for (int i = 0; i < lighting->shown.count; i++) {
        count += strength_of(&lighting->shown.items[i]) >= strength;
    }
    return count;
}

// Among equals the earlier stay, so that the choice does not flicker.
static void drop_weakest(doll_lighting *lighting) {
    uint32_t least = 0; // the strength of the weakest that stays, found bit by bit
    for (uint32_t bit = 1U << 30; bit; bit >>= 1) {
        least |= count_at_least(lighting, least | bit) >= DOLL_MAX_LIGHTS ? bit : 0;
    }
    int equals = DOLL_MAX_LIGHTS - count_at_least(lighting, least + 1);
    int kept = 0;
    for (int i = 0; i < lighting->shown.count; i++) {
        uint32_t strength = strength_of(&lighting->shown.items[i]);
        if (strength > least || (strength == least && equals-- > 0)) {
            lighting->shown.items[kept++] = lighting->shown.items[i];
        }
    }
    lighting->shown.count = kept;
}

static void keep_those_seen(doll_world *world) {
    doll_lighting *lighting = world->lighting;
    int kept = 0;
    for (int i = 0; i < lighting->shown.count; i++) {
        if (doll_tiler_sees(&lighting->tiler, &lighting->shown.items[i])) {
            lighting->shown.items[kept++] = lighting->shown.items[i];
        }
    }
    lighting->shown.count = kept;
    if (kept <= DOLL_MAX_LIGHTS) {
        return;
    }
    drop_weakest(lighting);
    if (!lighting->warned_of_too_many) {
        lighting->warned_of_too_many = true;
        doll_warn(&(doll_context){.log = world->log},
                  "%d lights reach the view, glowing items included, and only the strongest %d shine", kept,
                  DOLL_MAX_LIGHTS);
    }
}

static bool gather(doll_world *world, const doll_affine *view) {
    doll_lighting *lighting = world->lighting;
    for (int i = 0; i < lighting->lamps.count; i++) {
        const doll_lamp *lamp = &lighting->lamps.items[i];
        if (lamp->in_use && !DOLL_PUSH(&world->heap, lighting->shown, lamp->light)) {
            return false;
        }
    }
    return lighting->settings.no_glow_lights || !lighting->sheet.has_glows || doll_lighting_add_glows(world, view);
}

bool doll_lighting_prepare(doll_world *world, const doll_affine *view) {
    doll_lighting *lighting = world->lighting;
    lighting->finishes.count = 0;
    lighting->shown.count = 0;
    bool needs_normals = lighting->settings.quality != DOLL_LIGHT_GRADIENT;
    if (!doll_sheet_update(&lighting->sheet, &world->heap, &world->library->atlas, needs_normals) ||
        (lighting->is_lit && !gather(world, view))) {
        return false;
    }
    doll_tiler_aim(&lighting->tiler, view, lighting->shown.items, lighting->shown.count);
    keep_those_seen(world);
    return doll_tiler_sort(&lighting->tiler, &world->heap, lighting->shown.items, lighting->shown.count);
}

doll_key_light doll_key_light_at(const doll_world *world, doll_vec2 point) {
    const doll_lighting *lighting = world->lighting;
    if (!lighting || !lighting->is_lit) {
        return (doll_key_light){0};
    }
    doll_glare glare = doll_tiler_glare(&lighting->tiler, point, NULL);
    doll_color ambient = lighting->settings.ambient;
    float all = glare.brightness + (ambient.r + ambient.g + ambient.b) / 3;
    return (doll_key_light){glare.toward, all > 0 ? glare.brightness / all : 0};
}
