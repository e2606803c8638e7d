// The calls that set a world's lighting and retro mode.
#include "light/state.h"

#define DEFAULT_GLOW_REACH 10.0F
#define MOST_GLOW_REACH 1000.0F
#define MOST_RIM 16.0F

static const doll_lighting_desc unlit = {.ambient = {1, 1, 1, 1}};

doll_lighting *doll_lighting_of(doll_world *world) {
    if (!world->lighting) {
        world->lighting = doll_allocate(&world->heap, 1, sizeof *world->lighting);
        if (!world->lighting) {
            doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for lighting");
            return NULL;
        }
        world->lighting->settings = unlit;
    }
    return world->lighting;
}

void doll_lighting_destroy(doll_lighting *lighting, doll_heap *heap) {
    if (!lighting) {
        return;
    }
    doll_palette_release(&lighting->palette, heap);
    doll_sheet_release(&lighting->sheet, heap);
    DOLL_FREE(heap, lighting->tiler.entries);
    DOLL_FREE(heap, lighting->lamps);
    DOLL_FREE(heap, lighting->shown);
    DOLL_FREE(heap, lighting->finishes);
    DOLL_FREE(heap, lighting->surfaces);
    doll_release(heap, lighting);
}

// NULL if there is none.
static const char *lighting_fault(const doll_lighting_desc *desc) {
    if (!doll_is_color(desc->ambient)) {
        return "the ambient colour's channels must be from 0 to 1";
    }
    if ((unsigned)desc->quality > DOLL_LIGHT_NORMALS) {
        return "the quality is not a doll_light_quality";
    }
    if (!doll_is_fraction(desc->rim / MOST_RIM)) {
        return "rim must be from 0 to 16";
    }
    return doll_is_fraction(desc->glow_reach / MOST_GLOW_REACH) ? NULL : "glow_reach must be from 0 to 1,000";
}

doll_status doll_world_set_lighting(doll_world *world, const doll_lighting_desc *desc) {
    if (!world) {
        return DOLL_ERROR_ARGUMENT;
    }
    const char *fault = desc ? lighting_fault(desc) : NULL;
    if (fault) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "%s", fault);
    }
    doll_lighting *lighting = desc ? doll_lighting_of(world) : world->lighting;
    if (!lighting) {
        return desc ? DOLL_ERROR_MEMORY : DOLL_OK;
    }
    lighting->is_lit = desc != NULL;
    doll_lighting_desc *settings = &lighting->settings;
    *settings = desc ? *desc : unlit;
    settings->rim = settings->rim > 0 ? settings->rim : 1;
    settings->glow_reach = settings->glow_reach > 0 ? settings->glow_reach : DEFAULT_GLOW_REACH;
    return DOLL_OK;
}

static const char *palette_fault(const doll_retro_desc *desc) {
    if (desc->palette_count < 0 || desc->palette_count > DOLL_MOST_COLORS || !desc->palette != !desc->palette_count) {
        return "a palette needs from 1 to 256 colours, and their count";
    }
    for (int i = 0; i < desc->palette_count; i++) {
        if (!doll_is_color(desc->palette[i])) {
            return "the channels of a palette's colours must be from 0 to 1";
        }
    }
    if (desc->levels != 0 && (desc->levels < 2 || desc->levels > DOLL_PALETTE_SIDE || desc->palette)) {
        return "levels must be from 2 to 32, and cannot go with a palette";
    }
    return doll_is_fraction(desc->dither) ? NULL : "dither must be from 0 to 1";
}

static const char *retro_fault(const doll_retro_desc *desc) {
    if (!doll_is_color(desc->fog)) {
        return "the fog colour's channels must be from 0 to 1";
    }
    if (!doll_is_sane(desc->fog_near) || !doll_is_sane(desc->fog_far) ||
        (desc->fog.a > 0 && desc->fog_far <= desc->fog_near)) {
        return "fog_far must be greater than fog_near, and both within 1e9 of zero";
    }
    if (desc->pixel_size != 0 && !(desc->pixel_size >= 0.001F && desc->pixel_size <= DOLL_HUGE)) {
        return "pixel_size must be 0, or from 0.001 to 1e9";
    }
    return palette_fault(desc);
}

doll_status doll_world_set_retro(doll_world *world, const doll_retro_desc *desc) {
    if (!world) {
        return DOLL_ERROR_ARGUMENT;
    }
    doll_retro_desc retro = desc ? *desc : (doll_retro_desc){0};
    const char *fault = retro_fault(&retro);
    if (fault) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "%s", fault);
    }
    bool wanted = retro.fog.a > 0 || retro.palette || retro.levels || retro.pixel_size > 0;
    doll_lighting *lighting = wanted ? doll_lighting_of(world) : world->lighting;
    if (!lighting) {
        return wanted ? DOLL_ERROR_MEMORY : DOLL_OK;
    }
    if (!doll_palette_set(&lighting->palette, &world->heap, retro.palette, retro.palette_count, retro.levels)) {
        return doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for the palette");
    }
    lighting->is_retro = wanted;
    lighting->retro = retro;
    lighting->retro.palette = NULL;
    return DOLL_OK;
}
