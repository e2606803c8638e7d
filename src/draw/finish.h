// How planned items take light. Saying nothing gives the default: an actor's pieces are lit as that actor, and prepared
// triangles are drawn as they are.
#ifndef DOLL_DRAW_FINISH_H
#define DOLL_DRAW_FINISH_H

#include "world/world.h"

typedef enum doll_finish_kind {
    DOLL_FINISH_PLAIN,   // no light, fog or palette: debug lines
    DOLL_FINISH_GLOWING, // ignores darkness and fog: trails
    DOLL_FINISH_UNLIT,   // ignores darkness, but fades into the fog: shadows, paintings with their light painted in
    DOLL_FINISH_DISTANT, // takes only the ambient light, and fog: far backdrops
    DOLL_FINISH_SCENERY, // lit pixel by pixel at every quality, and fogged: backdrops, decals
    DOLL_FINISH_ACTOR,   // lit, fogged and dyed as `actor` is: its clipped pieces, its reflection
} doll_finish_kind;

typedef struct doll_finish {
    doll_finish_kind kind;
    const doll_actor *actor; // whose distance the fog goes by; or NULL, and then it goes by `distance`
    float distance;
    // For DOLL_FINISH_ACTOR: the pieces that the triangles come from. Unless they give just as many vertices, the first
    // one's dye stands for all.
    int first_piece, end_piece;
} doll_finish;

// Applies to the drawer's items from `first_item` on. Does nothing in a world without lighting or dye. False when
// memory runs out.
bool doll_draw_finish(doll_world *world, int first_item, doll_finish finish);

// What the point lights add up to at a place.
typedef struct doll_key_light {
    doll_vec2
        toward;  // the mean direction to them, weighted by brightness: at most 1 long, and shorter where they differ
    float share; // their part of all the light there, ambient included, from 0 to 1
} doll_key_light;

// For use while planning. Zero in an unlit world. It changes smoothly as lights move.
doll_key_light doll_key_light_at(const doll_world *world, doll_vec2 point);

#endif
