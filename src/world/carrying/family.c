// The order in which a family's pieces are drawn.
//
// A carried character has a far side, drawn just behind its parent's part, and a near side, drawn just in front. Each
// side is walked once, and takes along the sides of its own children that belong next to its pieces.
#include "world/carrying/tie.h"
#include "world/hands/off_hand.h"
#include "world/look.h"

#include <limits.h>

// Between two pieces come the near sides on the one before, the far sides on the one after, and then the near sides on
// a part that shows nothing. A berth's key is three times the number of pieces before it, plus one of these.
enum {
    AFTER_PART,
    BEFORE_PART,
    AFTER_GAP,
    KEYS_A_PIECE
};

static bool is_far(const doll_actor *actor, const doll_grip *grip, int slot) {
    bool found = grip->behind;
    for (int i = 0; i < grip->far_count; i++) {
        found |= grip->far_parts[i].index == doll_part_of_slot(actor, slot);
    }
    return found;
}

static bool starts_far(const doll_grip *grip) {
    return grip->behind || grip->far_count > 0;
}

// Finds the range of a part's pieces. An off-hand weapon, which has the main one's slot, does not count.
static bool find_pieces(const doll_actor *actor, int part, int *first, int *end) {
    const doll_off_hand *off_hand = doll_off_hand_of(actor);
    bool found = false;
    for (int i = 0; i < actor->drawn_count; i++) {
        if (doll_part_of_slot(actor, actor->pieces[i].slot) == part && !(off_hand && off_hand->piece == i)) {
            *first = found ? *first : i;
            *end = i + 1;
            found = true;
        }
    }
    return found;
}

// Finds the empty range where a part that shows nothing would be. False if the draw order leaves it out.
static bool find_gap(const doll_world *world, doll_actor *actor, int part, int *first, int *end) {
    doll_order order = doll_look_order(world, actor);
    uint8_t *is_in_front = world->workers.items->marks;
    bool found = false;
    for (int i = 0; i < order.count; i++) {
        found |= doll_part_of_slot(actor, order.slots[i]) == part;
        is_in_front[order.slots[i]] = found;
    }
    int gap = actor->drawn_count;
    while (gap > 0 && is_in_front[actor->pieces[gap - 1].slot]) {
        gap--;
    }
    memset(is_in_front, 0, (size_t)actor->entity->rig->slot_count);
    *first = *end = gap;
    return found;
}

static void find_berths(doll_world *world, doll_actor *actor, const doll_tie *tie) {
    doll_actor_refresh(world, actor);
    for (doll_tie *child = tie->first_child; child; child = child->next) {
        doll_peg part = child->grip.part;
        int first = 0;
        int end = 0;
        if (part.kind == DOLL_PEG_PART &&
            (find_pieces(actor, part.index, &first, &end) || find_gap(world, actor, part.index, &first, &end))) {
            bool behind = is_far(actor, &tie->grip, part.index);
            child->berths[0] = (doll_berth){KEYS_A_PIECE * end + (first < end ? AFTER_PART : AFTER_GAP), behind};
            child->berths[1] = (doll_berth){KEYS_A_PIECE * first + BEFORE_PART, behind};
        } else {
            child->berths[0] = (doll_berth){KEYS_A_PIECE * (actor->drawn_count + 1), tie->grip.behind};
            child->berths[1] = (doll_berth){-1, starts_far(&tie->grip)};
        }
    }
}

// Visits the runs of one side's pieces within a range.
static bool visit_pieces(const doll_family_visitor *visitor, doll_actor *actor, bool behind, int first, int end) {
    const doll_grip *grip = &actor->extras->tie->grip;
    end = end < actor->drawn_count ? end : actor->drawn_count;
    for (int next = first; first < end; first = next) {
        bool side = is_far(actor, grip, actor->pieces[first].slot);
        while (next < end && is_far(actor, grip, actor->pieces[next].slot) == side) {
            next++;
        }
        if (side == behind && !visitor->pieces(visitor->context, actor, first, next)) {
            return false;
        }
    }
    return true;
}

// The least key above `after` at which a child comes within this side, or INT_MAX.
static int next_key(const doll_tie *tie, bool behind, int after) {
    int least = INT_MAX;
    for (const doll_tie *child = tie->first_child; child; child = child->next) {
        for (const doll_berth *berth = child->berths; berth < child->berths + 2; berth++) {
            least = berth->behind == behind && berth->key > after && berth->key < least ? berth->key : least;
        }
    }
    return least;
}

static bool walk_side(doll_world *world, const doll_tie *tie, bool behind, const doll_family_visitor *visitor);

static bool walk_children(doll_world *world, const doll_tie *tie, doll_berth at, const doll_family_visitor *visitor) {
    for (const doll_tie *child = tie->first_child; child; child = child->next) {
        for (int side = 0; side < 2; side++) {
            doll_berth berth = child->berths[side];
            if (berth.key == at.key && berth.behind == at.behind && !walk_side(world, child, side == 1, visitor)) {
                return false;
            }
        }
    }
    return true;
}

static bool walk_side(doll_world *world, const doll_tie *tie, bool behind, const doll_family_visitor *visitor) {
    doll_actor *actor = doll_tie_actor(world, tie);
    bool is_first = behind == starts_far(&tie->grip);
    bool is_last = behind == tie->grip.behind;
    if (!is_first && !is_last) {
        return true;
    }
    if (is_first && tie->first_child) {
        find_berths(world, actor, tie);
    }
    if (is_first && visitor->enter && !visitor->enter(visitor->context, actor)) {
        return false;
    }
    int done = 0;
    for (int key = next_key(tie, behind, INT_MIN); key < INT_MAX; key = next_key(tie, behind, key)) {
        if (!visit_pieces(visitor, actor, behind, done, key / KEYS_A_PIECE) ||
            !walk_children(world, tie, (doll_berth){key, behind}, visitor)) {
            return false;
        }
        done = key / KEYS_A_PIECE;
    }
    return visit_pieces(visitor, actor, behind, done, INT_MAX) &&
           (!is_last || !visitor->leave || visitor->leave(visitor->context, actor));
}

bool doll_family_walk(doll_world *world, doll_actor *root, const doll_family_visitor *visitor) {
    if (doll_is_carrier(root)) {
        return walk_side(world, root->extras->tie, false, visitor);
    }
    return (!visitor->enter || visitor->enter(visitor->context, root)) &&
           visitor->pieces(visitor->context, root, 0, root->drawn_count) &&
           (!visitor->leave || visitor->leave(visitor->context, root));
}
