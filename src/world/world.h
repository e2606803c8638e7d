// The inside of a world. An "actor" is what a doll_character stands for.
#ifndef DOLL_WORLD_WORLD_H
#define DOLL_WORLD_WORLD_H

#include "library/library.h"
#include "pose/kernels.h"
#include "world/mixing/director.h"
#include "world/playback.h"
#include "world/wardrobe.h"
#include "world/workers.h"

#include <paperdoll/paperdoll.h>

// One allocation, with the arrays after the struct. What the loops over everyone read comes first.
typedef struct doll_actor {
    const doll_entity *entity;
    doll_character id;
    bool pose_stale;            // the row or the switches have changed: sample and solve again
    bool look_stale;            // the wardrobe or a colour has changed: list the pieces again
    bool is_simple;             // its pieces have no clip and blend normally, so they are one run
    bool unseen;                // the last draw list left it out, so updates do not pose it
    uint8_t spare_pieces;       // room in `pieces` beyond the rig's own, for an off-hand weapon
    struct doll_extras *extras; // NULL for most
    struct doll_physics *physics;
    doll_tally tally; // of the drawn pieces
    int drawn_count, undrawn_count;
    doll_placement placement;
    doll_affine transform; // from its own space to the world
    doll_playback playback;

    doll_affine *bones; // in its own space; then its sub-entities'
    float *alphas;      // of those bones; NULL unless the rig is rigid
    float *look;        // the row's look channels, as last posed
    // What its slots show: `drawn_count` sprites and meshes, back to front, and from the array's end downwards
    // `undrawn_count` boxes, points and clips.
    struct doll_piece *pieces;
    doll_wardrobe wardrobe;
    int troupe_place, roster_place;
} doll_actor;

// What a doll_character's index names.
typedef struct doll_seat {
    doll_actor *actor;   // NULL while free
    uint32_t generation; // of the character in it, or that was last
    int next_free;       // plus 1
} doll_seat;

// The characters of one entity, which are posed together.
typedef struct doll_troupe {
    DOLL_ARRAY(doll_actor *) actors;
    float reach;                     // see world/reach.h; 0 until it is measured
    int most_vertices, most_indices; // that one of them has had in a padded draw list
} doll_troupe;

struct doll_world {
    doll_heap heap;
    doll_log log;
    doll_error error;
    const doll_library *library;
    const doll_kernels *kernels;
    uint64_t random; // the state behind random variations
    doll_vec2 wind, gravity;
    DOLL_ARRAY(doll_event) events;
    uint64_t events_revision; // of the library that their names point into
    doll_world *next;         // among the library's
    doll_director director;

    DOLL_ARRAY(doll_seat) seats;
    int first_free_seat; // plus 1
    int actor_count;
    int carried_count, trailing_count; // of the actors that are attached to another, and that have had a trail
    DOLL_ARRAY(doll_troupe) troupes;   // by entity number
    DOLL_ARRAY(doll_actor *) roster;   // in the order of spawning, with NULL for those destroyed since it was compacted
    DOLL_ARRAY(doll_actor *) stale;    // waiting to be posed, those of one entity together. It has room for all
    doll_sort sort;
    bool order_stale; // the drawing order must be sorted again
    doll_workers workers;
    struct doll_drawer *drawer; // made by the first draw
    struct doll_scene *scene;   // NULL until a sprite or a ground effect is used
    struct doll_budget *budget; // NULL until a drawing option or a material is used
    bool retains_backdrops;
    struct doll_lighting *lighting;         // NULL until light, dye or retro mode is used
    struct doll_pick_scratch *pick_scratch; // made by the first pick
    doll_debug_desc *debug;                 // NULL while no overlay is on

    doll_stats stats;
    double (*clock)(void *user);
    void *clock_user;

    DOLL_ARRAY(doll_vec2) outline; // what the last question about a pose returned. It has room for any piece
    doll_shape shape;
    doll_hit hit;
    doll_playing playing; // what doll_get_playing last returned
    doll_worn worn;       // likewise doll_get_worn
    doll_outfit outfit;   // and doll_get_outfit
};

// Records and logs a failure of a call on the world. Returns `status`.
doll_status doll_world_fail(doll_world *world, doll_status status, const char *format, ...) DOLL_PRINTF(3, 4);

// How every call on a character starts. Returns DOLL_OK, or the failure, which is recorded unless `world` is NULL.
doll_status doll_world_actor(doll_world *world, doll_character character, doll_actor **actor);

// Looks a name up in one of the entity's indices. If it is NULL or unknown, records a failure that says what kind of
// thing (`what`: "bone") was asked for and suggests the nearest, and returns -1: return world->error.status then.
int doll_actor_find(doll_world *world, const doll_actor *actor, const doll_index *index, const char *what,
                    const char *name);
int doll_actor_find_id(doll_world *world, const doll_actor *actor, const doll_index *index, const char *what,
                       doll_name name);

// Adds a character of any entity to the world. NULL, with the failure recorded, if it cannot.
doll_actor *doll_actor_spawn(doll_world *world, const doll_entity *entity, const doll_character_desc *desc);
// An actor with its arrays zeroed, and with no wardrobe or playback yet: their memory comes back too. NULL if there is
// none.
doll_actor *doll_actor_allocate(doll_world *world, const doll_entity *entity, void **wardrobe, void **playback);
// Frees an actor that no list names any more. NULL is allowed.
void doll_actor_release(doll_world *world, doll_actor *actor);
// Closes the gaps that destroyed actors left in the roster.
void doll_world_compact_roster(doll_world *world);

// The time by the game's clock, or 0 if it gave none.
static inline double doll_world_now(const doll_world *world) {
    return world->clock ? world->clock(world->clock_user) : 0;
}

// Poses the actors in world->stale, and empties it.
void doll_world_pose_stale(doll_world *world);

// What an update does once the actor's clock has run and it stands in its place: its springs feel that, and it joins
// world->stale if it must be posed.
void doll_actor_finish_step(doll_world *world, doll_actor *actor, double seconds);

// Makes the actor's transform from its placement.
void doll_actor_place(doll_actor *actor);
// Every change of an actor's transform ends here.
void doll_actor_move(doll_actor *actor, doll_affine transform);

// Brings the actor's bones and pieces up to date, if they are stale, and its transform if it is carried.
void doll_actor_refresh(doll_world *world, doll_actor *actor);

#endif
