// Who carries whom. A "family" is a free character with all that it carries.
#ifndef DOLL_WORLD_CARRYING_TIE_H
#define DOLL_WORLD_CARRYING_TIE_H

#include "world/extras.h"
#include "world/peg.h"

// How a child sits on its parent: a doll_attach_desc with its names looked up.
typedef struct doll_grip {
    doll_peg anchor, part; // the parent's; `part` is DOLL_PEG_ORIGIN for all of it
    doll_affine local;     // from the child's space to the anchor's
    bool own_rotation, own_scale, own_facing, own_tint, own_visibility, behind;
    int far_count;
    doll_peg far_parts[DOLL_MAX_PARTS_BEHIND]; // the child's, that go behind `part`
} doll_grip;

// Where one side of a child comes among its parent's pieces.
typedef struct doll_berth {
    int key;     // three to a piece; see family.c
    bool behind; // the side of the parent that it is drawn with
} doll_berth;

// A character's place in a family. Ties point at ties and not at actors, which move when they are reloaded.
typedef struct doll_tie {
    doll_character character;
    struct doll_tie *parent;
    struct doll_tie *first_child, *last_child, *previous, *next; // in the order of attaching
    int level;                                                   // how many are above it
    doll_grip grip;                                              // zeroed without a parent
    // The anchor in the parent's space, as of the last update that had it. Questions leave it alone, so that nothing
    // depends on who asked.
    doll_affine last_anchor;
    doll_color tint;      // inherited
    bool hidden;          // likewise
    bool seen;            // during a walk: its pieces matter to the visitor
    doll_berth berths[2]; // during a walk: its near side, and its far side
} doll_tie;

static inline doll_tie *doll_tie_of(const doll_actor *actor) {
    return actor->extras ? actor->extras->tie : NULL;
}

static inline doll_actor *doll_tie_actor(const doll_world *world, const doll_tie *tie) {
    return world->seats.items[tie->character.index].actor;
}

static inline bool doll_is_carried(const doll_actor *actor) {
    return doll_tie_of(actor) && actor->extras->tie->parent;
}

static inline bool doll_is_carrier(const doll_actor *actor) {
    return doll_tie_of(actor) && actor->extras->tie->first_child;
}

// The free character that carries it, or else itself.
static inline const doll_actor *doll_family_root(const doll_world *world, const doll_actor *actor) {
    while (doll_is_carried(actor)) {
        actor = doll_tie_actor(world, actor->extras->tie->parent);
    }
    return actor;
}

// By its own setting and by those above it. A carried actor must have followed its parent.
static inline bool doll_is_visible(const doll_actor *actor) {
    return actor->placement.visible && !(doll_tie_of(actor) && actor->extras->tie->hidden);
}

// attach.c

// Detaches the actor and its children, before it is destroyed.
void doll_tie_dissolve(doll_world *world, doll_actor *actor);
void doll_tie_rebind(doll_world *world, doll_actor *actor);

// follow.c

// Brings a carried actor's placement and transform up to date, posing those above it if need be.
void doll_tie_follow(doll_world *world, doll_actor *actor);
// The part of an update that carried actors had to wait with: level by level, they follow, feel it and are posed.
void doll_ties_update(doll_world *world, double seconds);
// Makes every carried actor follow, posing the carriers in batches.
void doll_ties_settle(doll_world *world);

// family.c

// Each function gives false to end the walk. `enter` and `leave` may be NULL.
typedef struct doll_family_visitor {
    bool (*enter)(void *context, doll_actor *actor); // before its first piece
    bool (*pieces)(void *context, doll_actor *actor, int first, int end);
    bool (*leave)(void *context, doll_actor *actor); // after its last
    void *context;
} doll_family_visitor;

// Visits a free actor and all that it carries, back to front, hidden ones too. Carriers are posed on the way; any other
// must be posed by `enter` if its pieces matter. False if the walk was ended.
bool doll_family_walk(doll_world *world, doll_actor *root, const doll_family_visitor *visitor);

#endif
