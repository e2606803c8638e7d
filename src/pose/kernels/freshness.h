// Which bones are up to date. A constraint refreshes what it reads, releases what hangs on the bones that it changes,
// and then either edits their working poses or places them in the world.
#ifndef DOLL_POSE_KERNELS_FRESHNESS_H
#define DOLL_POSE_KERNELS_FRESHNESS_H

#include "pose/kernels/recovery.h"

static void start_bones(const solver *s) {
    const doll_rig *rig = s->rig;
    switch_reader switches = {.word = -1};
    if (s->count == 1) {
        find_lone_axes(s);
    }
    for (int bone = 0; bone < rig->bone_count; bone++) {
        uint16_t on = (uint16_t)(rig->bones[bone].needs_skin ? switched_on(s, &switches, bone) : s->all);
        s->states[bone] = (doll_bone_state){.on = on, .stale = on};
        if (on != s->all) {
            affine_clear(&s->world[bone]);
        }
    }
}

// Takes a bone back to its animated pose.
static void forget_constraints(const solver *s, int bone, unsigned lanes) {
    doll_bone_state *state = &s->states[bone];
    if (state->edited & lanes) {
        wide animated[DOLL_BONE_CHANNELS];
        gather_eight(s->rows, s->count, (ptrdiff_t)bone * DOLL_BONE_CHANNELS, animated);
        for (int i = 0; i < DOLL_BONE_CHANNELS; i++) {
            set_where(&local_of(s, bone)[i], m_from_bits(lanes), animated[i]);
        }
    }
    remove_lanes(&state->edited, lanes);
    remove_lanes(&state->placed, lanes);
}

WIDE_INLINE void rebuild(const solver *s, int bone, unsigned lanes) {
    doll_bone_state *state = &s->states[bone];
    if (s->rules->rebuild_from_animated && (state->edited | state->placed) & lanes) {
        forget_constraints(s, bone, lanes);
    }
    remove_lanes(&state->stale, lanes);
    compose(s, bone, lanes);
}

static void refresh_from_above(const solver *s, int bone, unsigned lanes) {
    doll_visit *top = s->visits;
    while (lanes) {
        *top++ = (doll_visit){(uint16_t)bone, (uint16_t)lanes};
        bone = parent_of(s, bone);
        lanes &= s->states[bone].stale;
    }
    while (top > s->visits) {
        top--;
        rebuild(s, top->bone, top->lanes);
    }
}

// A bone's world transform, up to date. -1 gives the identity.
WIDE_INLINE const wide_affine *refresh(const solver *s, int bone, unsigned lanes) {
    lanes &= s->states[bone].stale;
    if (lanes) {
        refresh_from_above(s, bone, lanes);
    }
    return &s->world[bone];
}

static void refresh_all(const solver *s) {
    for (int bone = 0; bone < s->rig->bone_count; bone++) {
        if (s->states[bone].stale) {
            rebuild(s, bone, s->states[bone].stale);
        }
    }
}

// Makes a bone's descendants stale, as far down as they are fresh. Call it before the bone moves: a descendant that a
// constraint placed needs its parent's old transform to find its local pose.
static void release_descendants(const solver *s, int bone, unsigned lanes) {
    const doll_bone *bones = s->rig->bones;
    doll_visit *top = s->visits;
    for (;;) {
        for (int child = bones[bone].first_child; child >= 0; child = bones[child].next_sibling) {
            doll_bone_state *state = &s->states[child];
            unsigned fresh = lanes & state->on & ~(unsigned)state->stale;
            if (!fresh) {
                continue;
            }
            if (!s->rules->rebuild_from_animated) {
                working_pose(s, child, fresh);
            }
            add_lanes(&state->stale, fresh);
            *top++ = (doll_visit){(uint16_t)child, (uint16_t)fresh};
        }
        if (top == s->visits) {
            return;
        }
        top--;
        bone = top->bone;
        lanes = top->lanes;
    }
}

// The lanes in which a constraint reads and releases bones, of those in which it is on and those in which it acts.
WIDE_INLINE unsigned involved_lanes(const solver *s, unsigned on, unsigned acting) {
    return s->rules->idle_rebuilds_below ? on : acting;
}

static void refresh_bones(const solver *s, const doll_constraint *c, unsigned lanes) {
    for (int i = 0; i < c->bone_count; i++) {
        refresh(s, c->bones[i], lanes);
    }
}

// Releases what hangs on a constraint's bones. They themselves count as stale until it has dealt with them, and so
// stay fresh in the lanes where it does not act.
static void release_bones(const solver *s, const doll_constraint *c, unsigned involved, unsigned acting) {
    for (int i = 0; i < c->bone_count; i++) {
        release_descendants(s, c->bones[i], involved & s->states[c->bones[i]].on);
    }
    for (int i = 0; i < c->bone_count; i++) {
        doll_bone_state *state = &s->states[c->bones[i]];
        remove_lanes(&state->stale, involved);
        add_lanes(&state->stale, acting & state->on);
    }
}

// Readies the bones of a constraint that sets world transforms.
static void begin_placing(const solver *s, const doll_constraint *c, unsigned involved, unsigned acting) {
    refresh_bones(s, c, involved);
    for (int i = 0; i < c->bone_count; i++) {
        remove_lanes(&s->states[c->bones[i]].placed, acting); // nobody will ask where they were
    }
    release_bones(s, c, involved, acting);
}

WIDE_INLINE void place(const solver *s, int bone, unsigned lanes, wide_matrix axes, wide_vec origin) {
    doll_bone_state *state = &s->states[bone];
    lanes &= state->on;
    set_world(s, bone, lanes, axes, origin);
    remove_lanes(&state->stale, lanes);
    add_lanes(&state->placed, lanes);
    // Most rules recover at once. Putting that off makes no difference unless the parent has yet to move.
    unsigned urgent = lanes & s->states[parent_of(s, bone)].stale;
    if (urgent && !s->rules->rebuild_from_animated && !s->rules->local_changes_wait) {
        recover(s, bone, urgent);
    }
}

// Follows a change of a released bone's working pose.
static void finish_editing(const solver *s, int bone, unsigned lanes) {
    doll_bone_state *state = &s->states[bone];
    lanes &= state->on;
    add_lanes(&state->edited, lanes);
    if (lanes && !s->rules->local_changes_wait) {
        remove_lanes(&state->stale, lanes);
        compose_in_lanes(s, bone, lanes);
    }
}

#endif
