// Trails as a world records them. draw/ribbon.c turns them into triangles.
#ifndef DOLL_WORLD_TRAILS_TRAIL_H
#define DOLL_WORLD_TRAILS_TRAIL_H

#include "world/extras.h"
#include "world/trails/limb.h"

// Marks are at least a lifetime / DOLL_MARKS_A_LIFE apart, which bounds them at any frame rate. The room beyond that is
// for the ends of strokes; when even that runs out, the oldest marks go.
#define DOLL_MARKS_A_LIFE 128
#define DOLL_MOST_MARKS 160

// Where the anchors were at one time.
typedef struct doll_waymark {
    doll_vec2 ends[2]; // the tip and the base, which is the tip again in a trail without one
    double time;       // by the trail's clock
    bool joined;       // to the mark before, in one stroke
} doll_waymark;

typedef struct doll_trail {
    doll_trail_desc look; // with the defaults filled in, and without its names
    doll_peg pegs[2];
    int end_count; // 2 with a base
    bool running;
    bool laying;        // the newest mark is the last update's, and the next may join it
    bool steady;        // that mark is joined
    doll_limb limbs[2]; // as of that mark
    doll_affine place;  // likewise: the character's transform
    bool off_hand;      // likewise: its weapon's bones were in the off hand
    float speed, step;  // how fast the character moved then, and the seconds of that update
    double clock;
    int first, count; // of the ring of marks, from the oldest
    doll_waymark marks[DOLL_MOST_MARKS];
} doll_trail;

typedef struct doll_trails {
    doll_trail *items[DOLL_MAX_TRAILS]; // NULL until started
} doll_trails;

static inline doll_waymark *doll_trail_mark(doll_trail *trail, int index) {
    return &trail->marks[(trail->first + index) % DOLL_MOST_MARKS];
}

// NULL if it was never started.
static inline doll_trail *doll_trail_of(const doll_actor *actor, int number) {
    return actor->extras && actor->extras->trails ? actor->extras->trails->items[number] : NULL;
}

// record.c

// Lays a trail up to where its anchors are now, `seconds` after it last did.
void doll_trail_record(doll_world *world, doll_actor *actor, doll_trail *trail, double seconds);
// The mark that joins the trail to where the game has moved its character since the update. False if there is none.
bool doll_trail_head(doll_world *world, doll_actor *actor, const doll_trail *trail, doll_waymark *mark);
// The last step of an update.
void doll_trails_update(doll_world *world, double seconds);

// trails.c

bool doll_trails_are_running(const doll_actor *actor);
// Of all that the actor carries too.
void doll_trails_break(doll_world *world, const doll_actor *actor);
void doll_trails_rebind(const doll_world *world, const doll_actor *actor);
void doll_trails_release(doll_world *world, const doll_actor *actor);

#endif
