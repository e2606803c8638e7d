// A world's light, dye and retro mode, and the steps that they add to a draw.
#ifndef DOLL_LIGHT_STATE_H
#define DOLL_LIGHT_STATE_H

#include "draw/finish.h"
#include "light/palette.h"
#include "light/sheet.h"
#include "light/tiles.h"

// What a doll_light's index names.
typedef struct doll_lamp {
    doll_shown_light light;
    uint32_t generation; // of the light in it, or that was last
    bool in_use;
    int next_free; // plus 1
} doll_lamp;

typedef struct doll_lighting {
    bool is_lit, is_retro;
    int liveries;                // characters that have one
    doll_lighting_desc settings; // with the defaults filled in; white and cheap while not lit
    doll_retro_desc retro;       // without its palette
    doll_palette palette;
    DOLL_ARRAY(doll_lamp) lamps;
    int first_free_lamp; // plus 1
    bool warned_of_too_many;

    // Of the draw under way, or the last.
    doll_sheet sheet;
    DOLL_ARRAY(doll_shown_light) shown;
    doll_tiler tiler;
    DOLL_ARRAY(doll_finish) finishes; // an item's `finish`, less 1
    DOLL_ARRAY(doll_surface) surfaces;
    doll_shading shading;
} doll_lighting;

// The world's, made if need be. NULL, with the failure recorded, when memory runs out.
doll_lighting *doll_lighting_of(doll_world *world);
// NULL is allowed.
void doll_lighting_destroy(doll_lighting *lighting, doll_heap *heap);

// Whether draw lists have shading.
static inline bool doll_is_shaded(const doll_world *world) {
    const doll_lighting *lighting = world->lighting;
    return lighting && (lighting->is_lit || lighting->is_retro || lighting->liveries > 0);
}

// The steps, for a world that is shaded. False means that memory ran out.
// After posing and before any item is planned: finds the lights that reach the view, which is NULL for everywhere.
bool doll_lighting_prepare(doll_world *world, const doll_affine *view);
// Part of that: adds a light for each glowing piece.
bool doll_lighting_add_glows(doll_world *world, const doll_affine *view);
// After the list is filled: writes its surfaces, which have room, and snaps its positions.
const doll_shading *doll_lighting_shade(doll_world *world);

// The surface of scenery at that distance, for geometry that is not in the list.
doll_surface doll_lighting_surface(const doll_world *world, doll_finish finish);

#endif
