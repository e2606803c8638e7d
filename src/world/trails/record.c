// Lays marks where a trail's anchors have been.
#include "base/measures.h"
#include "world/hands/off_hand.h"
#include "world/look.h"
#include "world/trails/trail.h"

// A swing gets a mark every so many degrees. The ribbon's curve rounds off the rest.
#define DEGREES_A_MARK 20
#define MOST_MARKS_A_STEP 24

static float distance_moved(const doll_actor *actor, const doll_trail *trail) {
    float x = actor->transform.x - trail->place.x;
    float y = actor->transform.y - trail->place.y;
    return sqrtf(x * x + y * y);
}

static bool strikes_off_hand(const doll_actor *actor) {
    return doll_off_hand_of(actor) && doll_off_hand_of(actor)->strikes;
}

static bool has_teleported(const doll_world *world, const doll_actor *actor, const doll_trail *trail, float seconds) {
    float distance = distance_moved(actor, trail);
    if (doll_affine_is_mirrored(actor->transform) != doll_affine_is_mirrored(trail->place) ||
        strikes_off_hand(actor) != trail->off_hand) {
        return true;
    }
    if (trail->look.teleport_distance > 0) {
        return distance > trail->look.teleport_distance;
    }
    // After a break, only a second step just like it shows that it was speed and no teleport.
    float expected = trail->speed * seconds;
    float unexpected = trail->steady ? distance - 4 * expected : fminf(distance, fabsf(distance - expected));
    doll_rect box; // costly, so only worked out when it has sped up a lot
    return unexpected > 0 && (!doll_actor_bounds(world, actor, &box) ||
                              unexpected > 2 * fmaxf(box.max.x - box.min.x, box.max.y - box.min.y));
}

// The main hand's own bone stays where it is, while the weapon's bones and all points leave it.
static bool is_in_off_hand(const doll_actor *actor, doll_peg peg) {
    if (peg.kind == DOLL_PEG_POINT) {
        return doll_off_hand_holds(actor, actor->entity->rig->slots[peg.index].bone);
    }
    return peg.kind == DOLL_PEG_BONE && doll_off_hand_holds(actor, peg.index) &&
           peg.index != doll_off_hand_of(actor)->hand;
}

// A ribbon along a blade must not stretch from one hand to the other, so an end on the main arm goes with the weapon.
static doll_peg peg_of_end(const doll_actor *actor, const doll_trail *trail, int end) {
    doll_peg peg = trail->pegs[end];
    if (peg.kind == DOLL_PEG_BONE && !is_in_off_hand(actor, peg) && is_in_off_hand(actor, trail->pegs[1 - end])) {
        peg.index = doll_off_hand_counterpart(actor, peg.index);
    }
    return peg;
}

static bool measure(doll_world *world, doll_actor *actor, const doll_trail *trail, doll_limb *limbs) {
    doll_actor_refresh(world, actor);
    if (!doll_limb_measure(world, actor, peg_of_end(actor, trail, 0), trail->look.tip.offset, &limbs[0])) {
        return false;
    }
    limbs[1] = limbs[0];
    return trail->end_count == 1 ||
           doll_limb_measure(world, actor, peg_of_end(actor, trail, 1), trail->look.base.offset, &limbs[1]);
}

static void drop_oldest(doll_trail *trail) {
    trail->first = (trail->first + 1) % DOLL_MOST_MARKS;
    trail->count--;
}

// Keeps the last mark that is too old, since the tail ends between it and the next.
static void drop_faded(doll_trail *trail) {
    double limit = trail->clock - trail->look.lifetime;
    while (trail->count > 1 && doll_trail_mark(trail, 1)->time <= limit) {
        drop_oldest(trail);
    }
    if (trail->count == 1 && !trail->laying) {
        drop_oldest(trail);
    }
}

static void add_mark(doll_trail *trail, doll_waymark mark) {
    const doll_waymark *newest = trail->count > 0 ? doll_trail_mark(trail, trail->count - 1) : NULL;
    bool is_lone = newest && !newest->joined && !mark.joined;
    bool is_crowded = trail->count > 1 && mark.joined && newest->joined &&
                      newest->time - doll_trail_mark(trail, trail->count - 2)->time <
                          (double)trail->look.lifetime / DOLL_MARKS_A_LIFE;
    if (is_lone || is_crowded) {
        trail->count--;
    } else if (trail->count == DOLL_MOST_MARKS) {
        drop_oldest(trail);
    }
    *doll_trail_mark(trail, trail->count++) = mark;
}

static void add_swing(doll_trail *trail, const doll_limb *limbs, double seconds) {
    float turn = fmaxf(doll_limb_turn(&trail->limbs[0], &limbs[0]), doll_limb_turn(&trail->limbs[1], &limbs[1]));
    int steps = 1 + (int)doll_clamp(turn / DEGREES_A_MARK, 0, MOST_MARKS_A_STEP - 1);
    for (int i = 1; i < steps; i++) {
        float amount = (float)i / (float)steps;
        doll_waymark mark = {.time = trail->clock - seconds * (1 - amount), .joined = true};
        mark.ends[0] = doll_limb_between(&trail->limbs[0], &limbs[0], amount);
        mark.ends[1] = trail->end_count == 1 ? mark.ends[0] : doll_limb_between(&trail->limbs[1], &limbs[1], amount);
        add_mark(trail, mark);
    }
}

void doll_trail_record(doll_world *world, doll_actor *actor, doll_trail *trail, double seconds) {
    doll_limb limbs[2];
    trail->clock += seconds;
    if (!trail->running || !measure(world, actor, trail, limbs)) {
        trail->laying = false;
        drop_faded(trail);
        return;
    }
    bool joined = trail->laying && !has_teleported(world, actor, trail, (float)seconds);
    if (joined) {
        add_swing(trail, limbs, seconds);
    }
    add_mark(trail, (doll_waymark){{limbs[0].end, limbs[1].end}, trail->clock, joined});
    if (!trail->laying) {
        trail->speed = 0;
    } else if (seconds > 0) {
        trail->speed = doll_clamp((float)(distance_moved(actor, trail) / fmax(seconds, 1e-9)), 0, DOLL_HUGE);
        trail->step = (float)seconds;
    }
    trail->steady = joined;
    memcpy(trail->limbs, limbs, sizeof limbs);
    trail->place = actor->transform;
    trail->off_hand = strikes_off_hand(actor);
    trail->laying = true;
    drop_faded(trail);
}

bool doll_trail_head(doll_world *world, doll_actor *actor, const doll_trail *trail, doll_waymark *mark) {
    doll_limb limbs[2];
    if (!trail->laying || distance_moved(actor, trail) == 0 || !measure(world, actor, trail, limbs) ||
        has_teleported(world, actor, trail, trail->step)) {
        return false;
    }
    *mark = (doll_waymark){{limbs[0].end, limbs[1].end}, trail->clock, true};
    return true;
}

void doll_trails_update(doll_world *world, double seconds) {
    for (int i = 0, left = world->trailing_count; left > 0; i++) {
        doll_actor *actor = world->roster.items[i];
        if (!actor || !actor->extras || !actor->extras->trails) {
            continue;
        }
        left--;
        for (int number = 0; number < DOLL_MAX_TRAILS; number++) {
            doll_trail *trail = doll_trail_of(actor, number);
            if (trail) {
                doll_trail_record(world, actor, trail, seconds);
            }
        }
    }
}
