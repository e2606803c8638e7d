// A second weapon, and what it takes to strike with it.
//
// The rig has one animated weapon. It shows in whichever hand strikes, and the other hand holds a still copy.
#ifndef DOLL_WORLD_HANDS_OFF_HAND_H
#define DOLL_WORLD_HANDS_OFF_HAND_H

#include "world/control/probe.h"
#include "world/look.h"

// How the main hand holds a weapon as its attack starts.
typedef struct doll_weapon_grip {
    int slot; // -1 if it holds nothing
    int entry;
    doll_affine *bones; // all of the rig's, in the hand's space
} doll_weapon_grip;

typedef struct doll_arm_bone {
    int bone;
    int partner;   // on the other arm, or -1
    bool floats;   // a hand with no arm, which travels as well as turns
    doll_vec2 way; // the rest is scratch for one pose: where its x axis should point,
    doll_vec2 place;
    float ease_turn; // and what takes it from there back to its own first or last frame
    doll_vec2 ease_shift;
} doll_arm_bone;

enum {
    DOLL_BONE_ON_MAIN_ARM = 1,
    DOLL_BONE_ON_OFF_ARM = 2,
    DOLL_BONE_STEERED = 4,      // it has a partner, so constraints leave it alone in a carried attack
    DOLL_BONE_WITH_WEAPON = 8,  // below the hand, it goes to the hand that strikes
    DOLL_BONE_HANDED_OVER = 16, // it did go to the off hand, in the last pose in which that struck
};

typedef struct doll_off_hand {
    doll_arena arena;                 // holds this and its arrays
    const char *type, *weapon;        // as they were asked for
    doll_armament armament;           // its subtype is not used
    uint32_t item;                    // as in doll_wardrobe.worn
    bool put_away;                    // the main weapon needs both hands
    bool is_next;                     // to attack
    bool strikes;                     // in the last pose
    int hand, other_hand;             // bones
    doll_weapon_grip grip, main_grip; // of this weapon, and of the main one
    doll_affine adjustment;           // from a grip in the main hand's space to the same in the other's
    int depth_slot;                   // the weapon is drawn next to this, or -1
    bool behind;                      // on that side of it
    int own_slot;                     // the rig's own for an off-hand weapon, or -1
    int piece;                        // among the drawn, or -1
    doll_arm_bone *arms;              // parents first
    int arm_count;                    // of bones
    uint8_t *bone_roles;              // DOLL_BONE_* bits
    int *slot_partners;               // for the parts on the arms; else -1, or DOLL_SLOT_STOWED
    float *spare_row;                 // for the mixdown
    doll_piece *pieces, *own_pieces;  // the actor's, with room for one more; and those that it had
    doll_probe probe;
} doll_off_hand;

#define DOLL_SLOT_STOWED (-2)

// off_hand.c

// NULL unless the character has an off-hand weapon out.
doll_off_hand *doll_off_hand_of(const doll_actor *actor);
// Whether an action, or -1, should go to the off hand. An attack uses up that hand's turn.
bool doll_off_hand_takes(doll_actor *actor, int action, doll_hand wanted);
// The armament that chooses the off hand's animations: the main hand's, if its weapon has no type.
doll_armament doll_off_hand_armament(const doll_off_hand *off, const doll_actor *actor);
// The main weapon has changed.
void doll_off_hand_rearm(doll_actor *actor);
void doll_off_hand_remove(doll_world *world, doll_actor *actor);
// Gives a reloaded character the weapon that `old` has, if it can still wield it. False when memory runs out.
bool doll_off_hand_copy(doll_world *world, doll_actor *actor, const doll_actor *old);

// fit.c

bool doll_type_is_two_handed(const doll_off_hand *off, const doll_actor *actor, int type);
// Finds the weapon's part (`slot`, unless that is -1), the hands and the arms. Returns why it cannot, or NULL.
const char *doll_off_hand_fit(doll_off_hand *off, const doll_actor *actor, int slot);
// Finds the main weapon's grip, and whether it leaves the other hand free.
void doll_off_hand_fit_main(doll_off_hand *off, const doll_actor *actor);

// carry.c: these run on any thread, as do those of dress.c

// Makes the arms of a row, in which the track plays, change roles.
void doll_off_hand_carry(doll_off_hand *off, const doll_actor *actor, const doll_track *track, float *row);
// Takes the solved weapon, with its boxes and points, to the hand that strikes.
void doll_off_hand_settle(doll_actor *actor, const float *row);
// Whether the last pose has what hangs on this bone in the off hand, although the rig has it in the main one.
bool doll_off_hand_holds(const doll_actor *actor, int bone);
// For an actor that has an off-hand weapon out: the off arm's bone for one of the main arm. Any other stays itself.
int doll_off_hand_counterpart(const doll_actor *actor, int bone);

// dress.c

// The name of an entry that can show an image, or else of that image, without its folder.
const char *doll_entry_name(const doll_entity *entity, int entry);
// Changes what a slot shows, and lists the weapons that belong next to it.
void doll_off_hand_show(doll_lister *lister, doll_actor *actor, int slot, doll_showing *showing);
// Before and after the slots are listed.
void doll_off_hand_start(const doll_actor *actor);
void doll_off_hand_finish(const doll_actor *actor);

#endif
