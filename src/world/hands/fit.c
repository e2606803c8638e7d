// Works out from names and from the first frame of an attack which bones are the two arms, and how weapons are held.
#include "pose/hierarchy.h"
#include "pose/joint.h"
#include "pose/sample.h"
#include "world/hands/off_hand.h"
#include "world/hands/pairing.h"

// By the part's name, or that of what it was authored with.
static bool is_shield(const doll_entity *entity, int slot) {
    static const char *const words[] = {"shield", "buckler", NULL};
    int entry = entity->parts[slot].entry;
    return doll_name_mentions(entity->rig->slots[slot].name, words) ||
           (entry >= 0 && doll_name_mentions(doll_entry_name(entity, entry), words));
}

static const doll_clip *attack_of(const doll_entity *entity, doll_armament armament) {
    int action = doll_index_find(&entity->actions, "attack");
    const doll_variations *list = action < 0 ? NULL : doll_entity_action(entity, action, armament);
    return list ? &entity->rig->clips[list->clips[0]] : NULL;
}

// -1 if the row leaves the slot out or empty.
static int entry_in(const doll_entity *entity, const float *row, int index) {
    const doll_slot *slot = &entity->rig->slots[index];
    if (entity->rig->rigid && !doll_row_has(row, slot->bone)) {
        return -1;
    }
    int entry = slot->entry_channel ? (int)row[slot->entry_channel] : slot->entry;
    return entry >= 0 ? entry : entity->parts[index].idle_entry;
}

static bool attacks_with_shield(const doll_off_hand *off, const doll_actor *actor, int type) {
    const doll_entity *entity = actor->entity;
    const doll_clip *attack = attack_of(entity, (doll_armament){type, -1, actor->wardrobe.armament.subtype});
    doll_sample_pose(off->probe.kernels, entity->rig, attack, 0, off->spare_row);
    for (int i = 0; i < entity->rig->slot_count; i++) {
        if (is_shield(entity, i) && entry_in(entity, off->spare_row, i) >= 0) {
            return true;
        }
    }
    return false;
}

bool doll_type_is_two_handed(const doll_off_hand *off, const doll_actor *actor, int type) {
    static const char *const one[] = {"1h", "onehand", "one_hand", "one-hand", NULL};
    static const char *const two[] = {"2h", "twohand", "two_hand", "two-hand", "bow", "rifle", NULL};
    const doll_entity *entity = actor->entity;
    if (type < 0 || doll_name_mentions(entity->type_list.items[type].name, one)) {
        return false;
    }
    if (doll_name_mentions(entity->type_list.items[type].name, two)) {
        return true;
    }
    bool others_do = false;
    for (int i = 0; !others_do && i < entity->type_list.count; i++) {
        others_do = attacks_with_shield(off, actor, i);
    }
    return others_do && !attacks_with_shield(off, actor, type);
}

// Of those that the row shows, the last: where a rig has a weapon part for each hand, the nearer is the main one.
static int shown_slot(const doll_entity *entity, const float *row, const int *slots, int count) {
    while (count > 0 && entry_in(entity, row, slots[count - 1]) < 0) {
        count--;
    }
    return count > 0 ? slots[count - 1] : -1;
}

// Leaves in the spare row and the probe the first pose of the attack that shows the weapon, which is on `slot` or,
// if that is -1, on one of its type's.
static void find_grip(doll_off_hand *off, const doll_actor *actor, doll_armament armament, int slot,
                      doll_weapon_grip *grip) {
    const doll_entity *entity = actor->entity;
    const doll_clip *attack = attack_of(entity, armament);
    const int *slots = slot >= 0 ? &slot : entity->type_list.items[armament.type].slots.items;
    int count = slot >= 0 ? 1 : entity->type_list.items[armament.type].slots.count;
    grip->slot = -1;
    for (int i = 0; grip->slot < 0 && i <= (attack ? attack->key_time_count : 0); i++) {
        doll_sample_pose(off->probe.kernels, entity->rig, attack, i ? attack->key_times[i - 1] : 0, off->spare_row);
        grip->slot = shown_slot(entity, off->spare_row, slots, count);
    }
    grip->entry = grip->slot < 0 ? -1 : entry_in(entity, off->spare_row, grip->slot);
    doll_probe_solve(&off->probe, actor, off->spare_row);
}

static bool keep_grip(const doll_off_hand *off, const doll_rig *rig, const doll_weapon_grip *grip) {
    doll_affine into_hand;
    if (!doll_affine_invert(off->probe.bones[off->hand], &into_hand)) {
        return false;
    }
    for (int i = 0; i < rig->bone_count; i++) {
        grip->bones[i] = doll_affine_multiply(into_hand, off->probe.bones[i]);
    }
    return true;
}

static bool is_posed(const doll_off_hand *off, const doll_rig *rig, int bone) {
    return !rig->rigid || off->probe.alphas[bone] >= 0;
}

// In the probed pose; -1 for a bone that it leaves out.
static int parent_of(const doll_off_hand *off, const doll_rig *rig, int bone) {
    return is_posed(off, rig, bone) ? doll_joint_parent(rig, off->spare_row, bone) : -1;
}

static bool hangs_from(const doll_off_hand *off, const doll_rig *rig, int bone, int top) {
    while (bone >= 0 && bone != top) {
        bone = parent_of(off, rig, bone);
    }
    return bone >= 0;
}

// The true bone that a part hangs from.
static int holder_of(const doll_off_hand *off, const doll_rig *rig, int slot) {
    return rig->rigid ? parent_of(off, rig, rig->slots[slot].bone) : rig->slots[slot].bone;
}

static bool is_apart(const doll_off_hand *off, const doll_rig *rig, int bone, int other) {
    return other >= 0 && !rig->bones[other].is_object && is_posed(off, rig, other) &&
           !hangs_from(off, rig, bone, other) && !hangs_from(off, rig, other, bone);
}

// Bones whose names say nothing, as Spriter's "bone_004" does, pair up by the parts that they carry.
static int partner_of(const doll_off_hand *off, const doll_entity *entity, int bone) {
    const doll_rig *rig = entity->rig;
    if (rig->bones[bone].is_object) {
        return -1;
    }
    int other = doll_index_counterpart(&entity->bones, rig->bones[bone].name);
    for (int i = 0; i < rig->slot_count && !is_apart(off, rig, bone, other); i++) {
        int slot = holder_of(off, rig, i) == bone ? doll_index_counterpart(&entity->slots, rig->slots[i].name) : -1;
        other = slot < 0 ? -1 : holder_of(off, rig, slot);
    }
    return is_apart(off, rig, bone, other) ? other : -1;
}

// The highest bone above the hand that has a partner above the other hand.
static int shoulder_of(const doll_off_hand *off, const doll_entity *entity, int *other) {
    int top = off->hand;
    *other = off->other_hand;
    for (int bone = top; bone >= 0; bone = parent_of(off, entity->rig, bone)) {
        int partner = partner_of(off, entity, bone);
        if (partner >= 0 && hangs_from(off, entity->rig, *other, partner)) {
            top = bone;
            *other = partner;
        }
    }
    return top;
}

static void find_arms(doll_off_hand *off, const doll_entity *entity) {
    const doll_rig *rig = entity->rig;
    int other_shoulder = -1;
    int shoulder = shoulder_of(off, entity, &other_shoulder);
    uint8_t *roles = off->bone_roles;
    for (int i = 0; i < (rig->rigid ? rig->step_count : rig->bone_count); i++) {
        int bone = rig->rigid ? rig->steps[i] : i;
        int parent = parent_of(off, rig, bone);
        uint8_t arm = parent < 0 ? 0 : roles[parent];
        arm = bone == shoulder ? DOLL_BONE_ON_MAIN_ARM : arm;
        arm = bone == other_shoulder ? DOLL_BONE_ON_OFF_ARM : arm;
        if (arm && !roles[bone]) {
            roles[bone] = arm;
            off->arms[off->arm_count++] = (doll_arm_bone){.bone = bone, .partner = partner_of(off, entity, bone)};
        }
    }
    for (doll_arm_bone *at = off->arms; at < off->arms + off->arm_count; at++) {
        at->partner = at->bone == off->other_hand ? off->hand : at->partner;
        at->partner = at->bone == other_shoulder ? shoulder : at->partner;
        at->partner =
            at->partner >= 0 && (roles[at->partner] & ~roles[at->bone] & ~DOLL_BONE_STEERED) ? at->partner : -1;
        at->floats = shoulder == off->hand && (at->bone == shoulder || at->bone == other_shoulder);
        roles[at->bone] |= at->partner >= 0 ? DOLL_BONE_STEERED : 0;
    }
}

static void mark_what_goes_with_weapon(const doll_off_hand *off, const doll_entity *entity) {
    const doll_rig *rig = entity->rig;
    for (int bone = rig->slots[off->grip.slot].bone; bone != off->hand; bone = parent_of(off, rig, bone)) {
        off->bone_roles[bone] |= DOLL_BONE_WITH_WEAPON;
    }
    for (int i = 0; i < rig->slot_count; i++) {
        uint8_t *role = &off->bone_roles[rig->slots[i].bone];
        *role |= entity->parts[i].entry < 0 && !(*role & DOLL_BONE_STEERED) ? DOLL_BONE_WITH_WEAPON : 0;
    }
}

static bool is_on(const doll_off_hand *off, const doll_rig *rig, int slot, int arm) {
    return (off->bone_roles[rig->slots[slot].bone] & arm) != 0;
}

// A shield that hangs elsewhere, such as on the back, stays.
static void pair_parts(doll_off_hand *off, const doll_entity *entity) {
    const doll_rig *rig = entity->rig;
    for (int i = 0; i < rig->slot_count; i++) {
        bool in_off_hand = is_on(off, rig, i, DOLL_BONE_ON_OFF_ARM) || !is_posed(off, rig, rig->slots[i].bone);
        bool on_arm = is_on(off, rig, i, DOLL_BONE_ON_MAIN_ARM | DOLL_BONE_ON_OFF_ARM) && entity->parts[i].entry >= 0;
        int partner = on_arm ? doll_index_counterpart(&entity->slots, rig->slots[i].name) : -1;
        off->slot_partners[i] = partner >= 0 && entity->parts[partner].entry >= 0 ? partner : -1;
        if (in_off_hand && is_shield(entity, i)) {
            off->slot_partners[i] = DOLL_SLOT_STOWED;
        }
    }
    off->own_slot = off->slot_partners[off->grip.slot];
    off->slot_partners[off->grip.slot] = -1;
    if (off->own_slot >= 0) {
        off->slot_partners[off->own_slot] = DOLL_SLOT_STOWED;
    }
}

// The paired part on the hand, or on the nearest bone above it that has one.
static int part_of_hand(const doll_off_hand *off, const doll_rig *rig) {
    for (int bone = off->hand; bone >= 0 && off->bone_roles[bone]; bone = parent_of(off, rig, bone)) {
        for (int i = 0; i < rig->slot_count; i++) {
            if (holder_of(off, rig, i) == bone && off->slot_partners[i] >= 0) {
                return i;
            }
        }
    }
    return -1;
}

// The weapon lies to the off hand's part as it does to the main hand's; failing that, where the shield was.
static void find_depth(doll_off_hand *off, const doll_rig *rig) {
    int part = part_of_hand(off, rig);
    off->depth_slot = off->own_slot >= 0 || part < 0 ? off->own_slot : off->slot_partners[part];
    for (int i = 0; off->depth_slot < 0 && i < rig->slot_count; i++) {
        off->depth_slot = off->slot_partners[i] == DOLL_SLOT_STOWED ? i : -1;
    }
    doll_order order = rig->orders[rig->order_channel ? (int)off->spare_row[rig->order_channel] : 0];
    off->behind = true;
    for (int i = 0; i < order.count && order.slots[i] != off->grip.slot; i++) {
        off->behind &= order.slots[i] != part;
    }
}

// Where a part's image is in a hand's space. False unless the probed pose has a sprite there.
static bool find_socket(const doll_off_hand *off, const doll_entity *entity, int slot, int hand, doll_affine *socket) {
    const doll_rig *rig = entity->rig;
    int bone = rig->slots[slot].bone;
    const doll_attachment *host = &rig->attachments[entity->hosts[entity->parts[slot].entry]];
    if (host->kind != DOLL_ATTACHMENT_SPRITE || !is_posed(off, rig, bone) ||
        !doll_affine_invert(off->probe.bones[hand], socket)) {
        return false;
    }
    *socket = doll_affine_multiply(*socket, doll_affine_multiply(off->probe.bones[bone], host->sprite.local));
    return true;
}

static doll_affine find_adjustment(const doll_off_hand *off, const doll_entity *entity) {
    doll_affine from;
    doll_affine to;
    bool found = off->own_slot >= 0 && find_socket(off, entity, off->own_slot, off->other_hand, &to) &&
                 find_socket(off, entity, off->grip.slot, off->hand, &from) && doll_affine_invert(from, &from);
    return found ? doll_affine_multiply(to, from) : DOLL_IDENTITY;
}

const char *doll_off_hand_fit(doll_off_hand *off, const doll_actor *actor, int slot) {
    const doll_entity *entity = actor->entity;
    const doll_rig *rig = entity->rig;
    find_grip(off, actor, doll_off_hand_armament(off, actor), slot, &off->grip);
    if (off->grip.slot < 0) {
        return "no part shows it in its attack";
    }
    off->hand = rig->slots[off->grip.slot].bone;
    while (off->hand >= 0 && partner_of(off, entity, off->hand) < 0) {
        off->hand = parent_of(off, rig, off->hand);
    }
    if (off->hand < 0 || !keep_grip(off, rig, &off->grip)) {
        return "no bone above it has a counterpart, as \"hand_left\" is of \"hand_right\"";
    }
    off->other_hand = partner_of(off, entity, off->hand);
    find_arms(off, entity);
    mark_what_goes_with_weapon(off, entity);
    pair_parts(off, entity);
    find_depth(off, rig);
    off->adjustment = find_adjustment(off, entity);
    return NULL;
}

void doll_off_hand_fit_main(doll_off_hand *off, const doll_actor *actor) {
    const doll_rig *rig = actor->entity->rig;
    doll_weapon_grip *grip = &off->main_grip;
    int type = actor->wardrobe.armament.type;
    bool has_parts = type >= 0 && actor->entity->type_list.items[type].slots.count > 0;
    off->put_away = doll_type_is_two_handed(off, actor, type);
    find_grip(off, actor, actor->wardrobe.armament, has_parts ? -1 : off->grip.slot, grip);
    off->put_away |= grip->slot >= 0 && hangs_from(off, rig, rig->slots[grip->slot].bone, off->other_hand);
    grip->slot = keep_grip(off, rig, grip) ? grip->slot : -1;
}
