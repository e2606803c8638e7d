// The game's point lights.
#include "light/state.h"

#define MOST_INTENSITY 1000.0F

static const char bad_position[] = "a light's position must be finite and within 1e9 of zero";

static bool is_position(doll_vec2 position) {
    return doll_is_sane(position.x) && doll_is_sane(position.y);
}

// NULL if there is none.
static const char *fault_of(const doll_light_desc *desc) {
    if (!desc) {
        return "the light's desc is NULL";
    }
    if (!is_position(desc->position)) {
        return bad_position;
    }
    if (!(desc->radius >= DOLL_LEAST_RADIUS && desc->radius <= DOLL_HUGE)) {
        return "a light's radius must be from 0.001 to 1e9";
    }
    if (!doll_is_color(desc->color)) {
        return "a light's colour channels must be from 0 to 1; raise its intensity for more";
    }
    if (!doll_is_fraction(desc->intensity / MOST_INTENSITY)) {
        return "a light's intensity must be from 0 to 1,000";
    }
    return desc->height >= 0 && desc->height <= DOLL_HUGE ? NULL : "a light's height must be from 0 to 1e9";
}

static doll_shown_light light_from(const doll_light_desc *desc) {
    doll_color color = desc->color;
    if (color.r + color.g + color.b + color.a == 0) {
        color = (doll_color){1, 1, 1, 1};
    }
    float intensity = desc->intensity > 0 ? desc->intensity : 1;
    return (doll_shown_light){
        .position = desc->position,
        .radius = desc->radius,
        .height = desc->height > 0 ? fmaxf(desc->height, DOLL_LEAST_RADIUS) : desc->radius * DOLL_USUAL_HEIGHT,
        .color = {color.r * intensity, color.g * intensity, color.b * intensity},
    };
}

doll_light doll_add_light(doll_world *world, const doll_light_desc *desc) {
    const char *fault = fault_of(desc);
    if (world && fault) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT, "%s", fault);
    }
    doll_lighting *lighting = world && !fault ? doll_lighting_of(world) : NULL;
    if (!lighting) {
        return (doll_light){0};
    }
    if (!lighting->first_free_lamp) {
        if (!DOLL_PUSH(&world->heap, lighting->lamps, (doll_lamp){0})) {
            doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a light");
            return (doll_light){0};
        }
        lighting->first_free_lamp = lighting->lamps.count;
    }
    int index = lighting->first_free_lamp - 1;
    doll_lamp *lamp = &lighting->lamps.items[index];
    lighting->first_free_lamp = lamp->next_free;
    *lamp = (doll_lamp){.light = light_from(desc), .generation = lamp->generation + 1, .in_use = true};
    return (doll_light){(uint32_t)index, lamp->generation};
}

// `fault` is what is wrong with the call's other argument, or NULL.
static doll_status find(doll_world *world, doll_light light, const char *fault, doll_lamp **lamp) {
    if (!world) {
        return DOLL_ERROR_ARGUMENT;
    }
    const doll_lighting *lighting = world->lighting;
    *lamp = lighting && light.index < (uint32_t)lighting->lamps.count ? &lighting->lamps.items[light.index] : NULL;
    if (!*lamp || !(*lamp)->in_use || (*lamp)->generation != light.generation) {
        doll_world_fail(world, DOLL_ERROR_STALE, "the light was removed, or was never in this world");
        return DOLL_ERROR_STALE;
    }
    if (fault) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT, "%s", fault);
        return DOLL_ERROR_ARGUMENT;
    }
    return DOLL_OK;
}

doll_status doll_set_light(doll_world *world, doll_light light, const doll_light_desc *desc) {
    doll_lamp *lamp = NULL;
    doll_status status = find(world, light, fault_of(desc), &lamp);
    if (status == DOLL_OK) {
        lamp->light = light_from(desc);
    }
    return status;
}

doll_status doll_move_light(doll_world *world, doll_light light, doll_vec2 position) {
    doll_lamp *lamp = NULL;
    doll_status status = find(world, light, is_position(position) ? NULL : bad_position, &lamp);
    if (status == DOLL_OK) {
        lamp->light.position = position;
    }
    return status;
}

doll_status doll_remove_light(doll_world *world, doll_light light) {
    doll_lamp *lamp = NULL;
    doll_status status = find(world, light, NULL, &lamp);
    if (status != DOLL_OK) {
        return status;
    }
    lamp->in_use = false;
    // A place whose generations have run out is not used again, so no old id can come back to life.
    if (lamp->generation < UINT32_MAX) {
        lamp->next_free = world->lighting->first_free_lamp;
        world->lighting->first_free_lamp = (int)light.index + 1;
    }
    return DOLL_OK;
}
