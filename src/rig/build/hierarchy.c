// Orders bones so that parents come first, also where a rigid rig's poses disagree about who the parents are.
#include "rig/build/state.h"

#include <stdlib.h>

static bool repeats_last(const doll_builder *builder, const int *bones, const int *parents, int count) {
    if (builder->links.count - builder->last_hierarchy != count + 1) {
        return false;
    }
    const doll_link *last = builder->links.items + builder->last_hierarchy;
    for (int i = 0; i < count; i++) {
        if (last[i].bone != bones[i] || last[i].parent != parents[i]) {
            return false;
        }
    }
    return true;
}

void doll_builder_hierarchy(doll_builder *builder, const int *bones, const int *parents, int count) {
    if (!doll_builder_ok(builder) || repeats_last(builder, bones, parents, count)) {
        return;
    }
    builder->last_hierarchy = builder->links.count;
    for (int i = 0; i < count; i++) {
        if (!doll_builder_check_index(builder, "bone", bones[i], builder->bones.count) ||
            (parents[i] != -1 && !doll_builder_check_index(builder, "bone", parents[i], builder->bones.count)) ||
            !DOLL_BUILD_PUSH(builder, links, (doll_link){bones[i], parents[i]})) {
            return;
        }
        builder->bones.items[bones[i]].reparents |= parents[i] != builder->bones.items[bones[i]].parent;
    }
    (void)DOLL_BUILD_PUSH(builder, links, (doll_link){-1, -1});
}

static bool link_children(doll_builder *builder) {
    doll_bone *bones = builder->bones.items;
    for (int i = 0; i < builder->bones.count; i++) {
        bones[i].first_child = bones[i].next_sibling = -1;
    }
    for (int i = builder->bones.count - 1; i >= 0; i--) {
        int parent = bones[i].parent;
        if (parent == -1) {
            continue;
        }
        if (!doll_builder_check_index(builder, "bone", parent, builder->bones.count)) {
            return false;
        }
        bones[i].next_sibling = bones[parent].first_child;
        bones[parent].first_child = i;
    }
    return true;
}

// Declares the setup pose's hierarchy, breadth first. A bone that is never reached is its own ancestor.
static bool declare_setup(doll_builder *builder) {
    const doll_bone *bones = builder->bones.items;
    int *order = doll_builder_borrow(builder, (size_t)builder->bones.count, sizeof *order);
    int *parents = doll_builder_borrow(builder, (size_t)builder->bones.count, sizeof *parents);
    if (!order || !parents) {
        return false;
    }
    int count = 0;
    for (int i = 0; i < builder->bones.count; i++) {
        if (bones[i].parent < 0) {
            order[count++] = i;
        }
    }
    for (int i = 0; i < count; i++) {
        parents[i] = bones[order[i]].parent;
        for (int child = bones[order[i]].first_child; child >= 0; child = bones[child].next_sibling) {
            order[count++] = child;
        }
    }
    if (count < builder->bones.count) {
        return doll_fail(builder->context, DOLL_ERROR_FORMAT, "a bone of \"%s\" is its own ancestor",
                         builder->rig.name);
    }
    doll_builder_hierarchy(builder, order, parents, count);
    return doll_builder_ok(builder);
}

typedef struct step {
    int pass, rank, bone;
} step;

static int compare_steps(const void *left, const void *right) {
    const step *a = left;
    const step *b = right;
    if (a->pass != b->pass) {
        return a->pass - b->pass;
    }
    return a->rank != b->rank ? a->rank - b->rank : a->bone - b->bone;
}

// Ranks bones below their parents. Where the hierarchies can agree on an order, a few rounds nearly always find it;
// what they leave is only slower, because further passes mend it.
static void rank_bones(const doll_builder *builder, step *bones) {
    for (int i = 0; i < builder->bones.count; i++) {
        bones[i].bone = i;
    }
    for (int round = 0; round < 4; round++) {
        for (int i = 0; i < builder->links.count; i++) {
            doll_link link = builder->links.items[i];
            if (link.parent >= 0 && bones[link.bone].rank <= bones[link.parent].rank) {
                bones[link.bone].rank = bones[link.parent].rank + 1;
            }
        }
    }
}

// A bone that ranks above its parent in some pose must wait for the next pass there. Solving a bone again after its
// parent is final changes nothing, so the passes of all poses can share one list.
static int list_steps(const doll_builder *builder, step *bones, step *steps) {
    int count = 0;
    for (int i = 0; i < builder->links.count; i++) {
        doll_link link = builder->links.items[i];
        if (link.bone < 0) {
            continue;
        }
        step *bone = &bones[link.bone];
        bone->pass = link.parent < 0 ? 0 : bones[link.parent].pass;
        bone->pass += link.parent >= 0 && compare_steps(&bones[link.parent], bone) >= 0;
        steps[count++] = *bone;
    }
    qsort(steps, (size_t)count, sizeof *steps, compare_steps);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        if (kept == 0 || compare_steps(&steps[kept - 1], &steps[i]) != 0) {
            steps[kept++] = steps[i];
        }
    }
    return kept;
}

static bool order_steps(doll_builder *builder) {
    step *bones = doll_builder_borrow(builder, (size_t)builder->bones.count, sizeof *bones);
    step *steps = doll_builder_borrow(builder, (size_t)builder->links.count, sizeof *steps);
    if (!bones || !steps) {
        return false;
    }
    rank_bones(builder, bones);
    int count = list_steps(builder, bones, steps);
    uint16_t *order = doll_builder_allocate(builder, (size_t)count, sizeof *order);
    for (int i = 0; order && i < count; i++) {
        order[i] = (uint16_t)steps[i].bone;
    }
    builder->rig.steps = order;
    builder->rig.step_count = count;
    return order != NULL;
}

bool doll_builder_order_bones(doll_builder *builder) {
    return link_children(builder) && (!builder->rig.rigid || (declare_setup(builder) && order_steps(builder)));
}
