// From look channels and a wardrobe to the pieces that a character shows.
#ifndef DOLL_WORLD_LOOK_H
#define DOLL_WORLD_LOOK_H

#include "world/world.h"

// A listing under way.
typedef struct doll_lister {
    const doll_world *world;
    const doll_worker *worker;
    doll_actor *actor;
    int bone_count;   // in use, sub-entities' included
    doll_piece *clip; // in force
    int clip_end_slot;
} doll_lister;

// What a slot shows.
typedef struct doll_showing {
    const doll_attachment *attachment; // NULL for nothing
    const doll_picture *picture;       // NULL for the attachment's own, or the item's in its place
} doll_showing;

static inline bool doll_has_image(const doll_attachment *attachment) {
    return attachment && (attachment->kind == DOLL_ATTACHMENT_SPRITE || attachment->kind == DOLL_ATTACHMENT_MESH);
}

// The entry that the last pose asks of a slot, or -1.
static inline int doll_look_entry(const doll_actor *actor, int index) {
    const doll_rig *rig = actor->entity->rig;
    const doll_slot *slot = &rig->slots[index];
    return slot->entry_channel ? (int)actor->look[slot->entry_channel - rig->look_channel] : slot->entry;
}

// Lists a sprite or a mesh in the colour of one of the character's own slots, on any bone. NULL if it is invisible.
doll_piece *doll_look_add(doll_lister *lister, int slot, int bone, doll_showing showing);

// Lists the actor's pieces again, posing its sub-entities on the way. It runs on any thread.
void doll_look_list(const doll_world *world, const doll_worker *worker, doll_actor *actor);

// The posed actor's slots from back to front. It may lie in the first worker's scratch.
doll_order doll_look_order(const doll_world *world, doll_actor *actor);

// Takes on new look channels that differ only in the colours of drawn pieces, by painting those again. Otherwise it
// returns false, and the caller copies the channels and lists the pieces.
bool doll_look_repaint(doll_actor *actor, const float *look);

// The straight colour of one of the actor's drawn pieces.
doll_color doll_look_color(const doll_actor *actor, const doll_piece *piece);

// The actor's box, point or clip number `index`, counted from the back.
static inline doll_piece *doll_undrawn_piece(const doll_actor *actor, int index) {
    return &actor->pieces[doll_piece_capacity(actor->entity->rig) + actor->spare_pieces - 1 - index];
}

// Whether a piece is shown by this slot or one of the same name: Spriter objects of different kinds may share one.
static inline bool doll_piece_is_named(const doll_actor *actor, const doll_piece *piece, int slot) {
    const doll_slot *slots = actor->entity->rig->slots;
    return piece->slot == slot || strcmp(slots[piece->slot].name, slots[slot].name) == 0;
}

static inline bool doll_bone_is_present(const doll_actor *actor, int bone) {
    const uint32_t *switches = actor->wardrobe.switches;
    return actor->alphas ? actor->alphas[bone] >= 0 : !switches || switches[bone / 32] >> bone % 32 & 1;
}

// Some of the actor's pieces, in world space.
static inline doll_figure doll_actor_figure(const doll_world *world, const doll_actor *actor, const doll_piece *pieces,
                                            int count) {
    return (doll_figure){pieces,
                         count,
                         actor->bones,
                         actor->transform,
                         actor->look,
                         actor->entity->rig->look_channel,
                         world->library->atlas.tiles.items};
}

// Writes one piece's vertices, in world space, and nothing after them. It must not be a point.
void doll_piece_points(const doll_world *world, const doll_actor *actor, const doll_piece *piece, doll_vec2 *points);

// Of the drawn pieces, in world space. False if there are none.
bool doll_actor_bounds(const doll_world *world, const doll_actor *actor, doll_rect *bounds);

#endif
