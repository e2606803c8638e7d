#include "world/trails/limb.h"

#include "base/measures.h"
#include "world/carrying/tie.h"
#include "world/hands/off_hand.h"

// A limb being measured, from the anchor up.
typedef struct climb {
    doll_limb *limb;
    doll_affine below; // in the world: the last joint met, whose parent is not known yet
} climb;

static doll_affine turned(doll_affine m, float degrees) {
    doll_affine result = doll_affine_multiply(doll_affine_make((doll_vec2){0}, degrees, (doll_vec2){1, 1}), m);
    result.x = m.x;
    result.y = m.y;
    return result;
}

static void add_joint(doll_limb *limb, doll_affine local) {
    float angle = doll_angle_of((doll_vec2){local.a, local.c});
    limb->joints[limb->count++] = (doll_joint){turned(local, -angle), angle};
    // A joint that flips over does not swing there.
    limb->path = doll_hash_step(limb->path, doll_affine_is_mirrored(local));
}

static void meet(climb *c, doll_affine frame, int bone) {
    doll_affine inverse;
    frame = doll_affine_bounded(frame);
    if (c->limb->count < DOLL_MOST_JOINTS - 1 && doll_affine_invert(frame, &inverse)) {
        add_joint(c->limb, doll_affine_bounded(doll_affine_multiply(inverse, c->below)));
        c->limb->path = doll_hash_step(c->limb->path, (uint64_t)bone);
        c->below = frame;
    }
}

// A weapon in the off hand swings with that arm's joints.
static int bone_above(const doll_actor *actor, int bone) {
    const doll_off_hand *off = doll_off_hand_of(actor);
    int parent = actor->entity->rig->bones[bone].parent;
    return off && parent == off->hand && doll_off_hand_holds(actor, bone) ? off->other_hand : parent;
}

static void climb_actor(climb *c, const doll_actor *actor, int bone) {
    for (int i = 0; bone >= 0 && i < DOLL_MOST_JOINTS; i++, bone = bone_above(actor, bone)) {
        if (doll_bone_is_present(actor, bone)) {
            meet(c, doll_affine_multiply(actor->transform, actor->bones[bone]), bone);
        }
    }
    meet(c, actor->transform, -1);
}

bool doll_limb_measure(const doll_world *world, const doll_actor *actor, doll_peg peg, doll_vec2 offset,
                       doll_limb *limb) {
    doll_affine frame;
    int bone;
    if (!doll_peg_locate(actor, peg, &frame, &bone)) {
        return false;
    }
    climb c = {limb, doll_affine_bounded(doll_affine_multiply(actor->transform, frame))};
    *limb = (doll_limb){.offset = offset, .end = doll_vec2_bounded(doll_affine_point(c.below, offset))};
    climb_actor(&c, actor, bone);
    for (const doll_tie *tie = doll_tie_of(actor); tie && tie->parent; tie = tie->parent) {
        const doll_actor *parent = doll_tie_actor(world, tie->parent);
        climb_actor(&c, parent, doll_peg_locate(parent, tie->grip.anchor, &frame, &bone) ? bone : -1);
    }
    add_joint(limb, c.below);
    return true;
}

float doll_limb_turn(const doll_limb *from, const doll_limb *to) {
    float turn = 0;
    for (int i = 0; from->path == to->path && i < to->count; i++) {
        turn += fabsf(doll_wrap_angle(to->joints[i].angle - from->joints[i].angle));
    }
    return turn;
}

static doll_vec2 mix(doll_vec2 from, doll_vec2 to, float amount) {
    return (doll_vec2){doll_lerp(from.x, to.x, amount), doll_lerp(from.y, to.y, amount)};
}

doll_vec2 doll_limb_between(const doll_limb *from, const doll_limb *to, float amount) {
    if (from->path != to->path) {
        return mix(from->end, to->end, amount);
    }
    doll_vec2 point = mix(from->offset, to->offset, amount);
    for (int i = 0; i < to->count; i++) {
        const doll_joint *a = &from->joints[i];
        const doll_joint *b = &to->joints[i];
        doll_vec2 origin =
            mix((doll_vec2){a->unturned.x, a->unturned.y}, (doll_vec2){b->unturned.x, b->unturned.y}, amount);
        doll_vec2 arm = mix(doll_affine_vector(a->unturned, point), doll_affine_vector(b->unturned, point), amount);
        float angle = a->angle + doll_wrap_angle(b->angle - a->angle) * amount;
        point = doll_vec2_bounded(doll_affine_point(doll_affine_make(origin, angle, (doll_vec2){1, 1}), arm));
    }
    return point;
}
