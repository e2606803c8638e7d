// Physics constraints: springs that let a bone lag behind its animation.
#ifndef DOLL_POSE_KERNELS_PHYSICS_H
#define DOLL_POSE_KERNELS_PHYSICS_H

#include "pose/kernels/properties.h"
#include "pose/springs.h"

// Time that would take more steps in one solve is dropped.
#define MOST_SPRING_STEPS 1024

// What the lanes' clocks say. These are kept in doubles, so they are worked out lane by lane.
typedef struct spring_timing {
    float elapsed[WIDE_LANES], steps[WIDE_LANES], decay[WIDE_LANES];
    float lag_before[WIDE_LANES], lag[WIDE_LANES]; // the share of the latest jump that is held back
    float force_x[WIDE_LANES], force_y[WIDE_LANES];
    unsigned due;     // lanes whose state is written back
    unsigned running; // of those, the ones that have run before
    int most_steps;
} spring_timing;

typedef struct spring_run {
    wide state[DOLL_SPRING_VALUES];
    wide_frame frame;
    wide_vec force;
    wide limit, step, impulse, decay; // `impulse` is the step over the mass
    spring_timing timing;
    const doll_constraint *c;
    const wide *values;
    float length;
} spring_run;

static float held_back(const solver *s, double remainder, float fps) {
    return s->rules->physics_interpolates ? doll_clamp((float)(1 - remainder * fps), 0, 1) : 0;
}

// Subtracts step by step, since rounding decides the count when updates come at whole steps.
static int take_steps(double *remainder, double step) {
    int count = 0;
    for (; *remainder >= step && count < MOST_SPRING_STEPS; count++) {
        *remainder -= step;
    }
    *remainder = *remainder >= step ? 0 : *remainder;
    return count;
}

// Damping is given for a sixtieth of a second.
static float decay_of(doll_springs *springs, float damping, float fps) {
    if (damping != springs->damping) {
        springs->damping = damping;
        springs->decay = fps == 60 ? damping : (float)doll_power(damping > 0 ? damping : 0, 60.0 / fps);
    }
    return springs->decay;
}

static void time_lane(const solver *s, spring_run *run, int lane) {
    spring_timing *timing = &run->timing;
    doll_physics *physics = s->lanes[lane].physics;
    doll_springs *springs = &physics->springs[run->c->physics.state];
    float fps = run->c->physics.fps;
    timing->lag_before[lane] = held_back(s, springs->remainder, fps);
    if (physics->due) {
        double elapsed = physics->clock - springs->last_run;
        springs->last_run = physics->clock;
        springs->remainder += elapsed;
        int steps = springs->started ? take_steps(&springs->remainder, 1.0 / fps) : 0;
        timing->elapsed[lane] = (float)elapsed;
        timing->steps[lane] = (float)steps;
        timing->most_steps = steps > timing->most_steps ? steps : timing->most_steps;
        timing->decay[lane] = decay_of(springs, get_lane(&run->values[DOLL_PHYSICS_DAMPING], lane), fps);
        timing->force_x[lane] = physics->force.x;
        timing->force_y[lane] = physics->force.y;
        timing->due |= 1U << lane;
        timing->running |= (springs->started ? 1U : 0U) << lane;
        springs->started = true;
    }
    timing->lag[lane] = held_back(s, springs->remainder, fps);
}

static void load_springs(const solver *s, spring_run *run, unsigned acting) {
    static const float rest[DOLL_SPRING_VALUES] = {0};
    const float *from[WIDE_LANES];
    memset(&run->timing, 0, sizeof run->timing);
    for (int lane = 0; lane < WIDE_LANES; lane++) {
        from[lane] = rest;
        if (has_lane(acting, lane)) {
            from[lane] = s->lanes[lane].physics->springs[run->c->physics.state].values;
            time_lane(s, run, lane);
        }
    }
    for (int i = 0; i < DOLL_SPRING_VALUES; i += 4) {
        w_load_quads(from, i, run->state + i);
    }
    const wide *values = run->values;
    run->force = (wide_vec){w_add(w_load(run->timing.force_x), values[DOLL_PHYSICS_WIND]),
                            w_sub(w_load(run->timing.force_y), values[DOLL_PHYSICS_GRAVITY])};
    run->limit = w_scale(w_load(run->timing.elapsed), run->c->physics.limit);
    run->step = w_set(1 / run->c->physics.fps);
    run->impulse = w_div(run->step, values[DOLL_PHYSICS_MASS]);
    run->decay = w_load(run->timing.decay);
}

// A spring that has all but stopped is put at rest before its numbers become denormal and slow; one that has blown up
// is put at rest so that it can recover.
WIDE_INLINE wide settled(wide value) {
    wide size = w_abs(value);
    return w_keep(m_and(w_gt(size, w_set(1e-12F)), w_le(size, w_set(DOLL_HUGE))), value);
}

WIDE_INLINE wide limited(const spring_run *run, wide value) {
    return w_clamp(value, w_neg(run->limit), run->limit);
}

WIDE_INLINE wide shown_offset(const spring_run *run, int spring, const float *lag) {
    return w_sub(run->state[DOLL_SPRING_OFFSET + spring], w_mul(run->state[DOLL_SPRING_JUMP + spring], w_load(lag)));
}

WIDE_INLINE wide_mask takes_step(const spring_run *run, int number) {
    return w_gt(w_load(run->timing.steps), w_set((float)number));
}

// Displaces a spring by what its inertia makes of a movement, and returns its offset before any steps.
WIDE_INLINE wide kick_spring(spring_run *run, int spring, wide change) {
    wide *offset = &run->state[DOLL_SPRING_OFFSET + spring];
    set_where(offset, m_from_bits(run->timing.running), w_add(*offset, change));
    return *offset;
}

WIDE_INLINE void step_spring(spring_run *run, int spring, wide_mask mask, wide force) {
    wide *offset = &run->state[DOLL_SPRING_OFFSET + spring];
    wide *velocity = &run->state[DOLL_SPRING_VELOCITY + spring];
    wide pull = w_sub(force, w_mul(run->values[DOLL_PHYSICS_STRENGTH], *offset));
    wide speed = w_mul_add(pull, run->impulse, *velocity);
    set_where(offset, mask, w_mul_add(speed, run->step, *offset));
    set_where(velocity, mask, w_mul(speed, run->decay));
}

WIDE_INLINE void finish_spring(spring_run *run, int spring, wide start) {
    wide *state = run->state + spring;
    state[DOLL_SPRING_OFFSET] = settled(state[DOLL_SPRING_OFFSET]);
    state[DOLL_SPRING_VELOCITY] = settled(state[DOLL_SPRING_VELOCITY]);
    set_where(&state[DOLL_SPRING_JUMP], takes_step(run, 0), settled(w_sub(state[DOLL_SPRING_OFFSET], start)));
}

static void slide(spring_run *run, int spring, float amount, wide force, wide *coordinate) {
    wide *incoming = &run->state[DOLL_SPRING_INCOMING + spring];
    wide moved = w_mul(w_sub(*incoming, *coordinate), run->values[DOLL_PHYSICS_INERTIA]);
    *incoming = *coordinate;
    if (amount > 0) {
        wide start = kick_spring(run, spring, limited(run, moved));
        for (int i = 0; i < run->timing.most_steps; i++) {
            step_spring(run, spring, takes_step(run, i), force);
        }
        finish_spring(run, spring, start);
        wide share = w_scale(run->values[DOLL_PHYSICS_MIX], amount);
        *coordinate = w_mul_add(shown_offset(run, spring, run->timing.lag), share, *coordinate);
    }
}

WIDE_INLINE bool swings(const doll_constraint *c) {
    return c->physics.rotate > 0 || c->physics.shear_x > 0;
}

WIDE_INLINE wide_vec remembered(const spring_run *run, int place) {
    return (wide_vec){run->state[place], run->state[place + 1]};
}

// The tip tries to stay where it was. Returns the heading that this leaves the bone with.
static wide drag_tip(spring_run *run, wide angle, wide share) {
    const float *lag = run->timing.lag_before;
    wide inertia = run->values[DOLL_PHYSICS_INERTIA];
    wide_vec drag = v_sub(remembered(run, DOLL_SPRING_OUTGOING), run->frame.origin);
    drag = (wide_vec){limited(run, drag.x), limited(run, drag.y)};
    wide heading = angle;
    if (swings(run->c)) {
        wide shown = w_mul_add(shown_offset(run, DOLL_SPRING_ANGLE, lag), share, angle);
        wide back = w_wrap(w_sub(shown, v_angle(v_add(drag, remembered(run, DOLL_SPRING_TIP)))));
        kick_spring(run, DOLL_SPRING_ANGLE, w_mul(w_neg(back), inertia));
        heading = w_mul_add(shown_offset(run, DOLL_SPRING_ANGLE, lag), share, angle);
    }
    if (run->c->physics.scale_x > 0) {
        wide span = w_scale(v_length(run->frame.axes.x), run->length);
        if (!swings(run->c)) {
            span = w_sub(span, w_mul(run->state[DOLL_SPRING_JUMP + DOLL_SPRING_SCALE], w_load(lag)));
        }
        wide change = w_ratio(w_mul(v_dot(drag, v_direction(heading)), inertia), span);
        kick_spring(run, DOLL_SPRING_SCALE, w_keep(w_positive(span), change));
    }
    return heading;
}

static void swing(const solver *s, spring_run *run) {
    const doll_constraint *c = run->c;
    wide angle = v_angle(run->frame.axes.x);
    wide share = w_scale(run->values[DOLL_PHYSICS_MIX], c->physics.rotate + c->physics.shear_x);
    wide heading = drag_tip(run, angle, share);
    wide angle_start = run->state[DOLL_SPRING_OFFSET + DOLL_SPRING_ANGLE];
    wide scale_start = run->state[DOLL_SPRING_OFFSET + DOLL_SPRING_SCALE];
    wide_mask forced = m_or(w_nonzero(run->force.x), w_nonzero(run->force.y));
    float leverage = run->length / s->rig->reference_scale * WIDE_DEGREES;
    for (int i = 0; i < run->timing.most_steps; i++) {
        wide along = w_zero();
        wide across = w_zero();
        if (lanes_where(run->timing.running, forced)) {
            wide_vec force = v_turn_back(run->force, v_direction(heading));
            along = w_keep(forced, force.x);
            across = w_keep(forced, w_scale(force.y, leverage));
        }
        if (c->physics.scale_x > 0) {
            step_spring(run, DOLL_SPRING_SCALE, takes_step(run, i), along);
        }
        if (swings(c)) {
            step_spring(run, DOLL_SPRING_ANGLE, takes_step(run, i), across);
            heading = w_mul_add(run->state[DOLL_SPRING_OFFSET + DOLL_SPRING_ANGLE], share, angle);
        }
    }
    finish_spring(run, DOLL_SPRING_ANGLE, angle_start);
    finish_spring(run, DOLL_SPRING_SCALE, scale_start);
}

static void show_swing(spring_run *run) {
    const doll_constraint *c = run->c;
    wide_matrix *axes = &run->frame.axes;
    wide mix = run->values[DOLL_PHYSICS_MIX];
    if (swings(c)) {
        wide angle = w_mul(shown_offset(run, DOLL_SPRING_ANGLE, run->timing.lag), mix);
        wide_vec turn = v_direction(w_scale(angle, c->physics.rotate));
        axes->y = v_turn(axes->y, turn);
        turn = c->physics.shear_x == 0 ? turn : v_direction(w_scale(angle, c->physics.rotate + c->physics.shear_x));
        axes->x = v_turn(axes->x, turn);
    }
    if (c->physics.scale_x > 0) {
        wide share = w_scale(mix, c->physics.scale_x);
        wide factor = w_mul_add(shown_offset(run, DOLL_SPRING_SCALE, run->timing.lag), share, w_one());
        axes->x = v_scale(axes->x, factor);
        if (c->physics.squash == DOLL_SQUASH_UNIFORM) {
            axes->y = v_scale(axes->y, factor);
        } else if (c->physics.squash == DOLL_SQUASH_VOLUME) {
            wide size = w_abs(factor);
            wide eased = w_mul_add(size, w_set(-3.67347F), w_set(4));
            axes->y = v_scale(axes->y, w_select(w_lt(size, w_set(0.7F)), eased, w_div(w_one(), size)));
        }
    }
}

static void store_springs(const solver *s, spring_run *run) {
    float unwanted[DOLL_SPRING_VALUES];
    float *to[WIDE_LANES];
    for (int lane = 0; lane < WIDE_LANES; lane++) {
        bool due = has_lane(run->timing.due, lane);
        to[lane] = due ? s->lanes[lane].physics->springs[run->c->physics.state].values : unwanted;
    }
    run->state[DOLL_SPRING_OUTGOING] = run->frame.origin.x;
    run->state[DOLL_SPRING_OUTGOING + 1] = run->frame.origin.y;
    run->state[DOLL_SPRING_TIP] = w_scale(run->frame.axes.x.x, run->length);
    run->state[DOLL_SPRING_TIP + 1] = w_scale(run->frame.axes.x.y, run->length);
    scatter_lanes(run->state, DOLL_SPRING_VALUES, to, s->count);
}

static void solve_physics(const solver *s, const doll_constraint *c, unsigned on) {
    spring_run run;
    run.c = c;
    run.values = s->channels + c->channel;
    run.length = s->rig->bones[c->target].length;
    unsigned acting = lanes_where(on, w_nonzero(run.values[DOLL_PHYSICS_MIX]));
    unsigned involved = involved_lanes(s, on, acting);
    run.frame = frame_of(refresh(s, c->target, involved));
    release_descendants(s, c->target, involved);
    if (!acting) {
        return;
    }
    load_springs(s, &run, acting);
    slide(&run, DOLL_SPRING_X, c->physics.x, w_scale(run.force.x, s->rig->reference_scale), &run.frame.origin.x);
    slide(&run, DOLL_SPRING_Y, c->physics.y, w_scale(run.force.y, s->rig->reference_scale), &run.frame.origin.y);
    if (swings(c) || c->physics.scale_x > 0) {
        swing(s, &run);
        show_swing(&run);
    }
    store_springs(s, &run);
    place(s, c->target, acting, run.frame.axes, run.frame.origin);
}

#endif
