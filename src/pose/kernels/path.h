// Path constraints: bones laid along the path that a slot shows.
#ifndef DOLL_POSE_KERNELS_PATH_H
#define DOLL_POSE_KERNELS_PATH_H

#include "pose/kernels/properties.h"
#include "pose/kernels/spline.h"

// A bone that is shorter counts as having no length.
#define SHORT_BONE 1e-5F

typedef struct path_chain {
    spline line;
    spline_walk walk;
    wide spread;     // proportional spacing: the sum of the lengths that set a gap
    wide_turn turn;  // added to each heading
    wide_vec anchor; // where the next bone goes
    const doll_constraint *c;
    const wide *values;
    int gap_count;
} path_chain;

// NULL unless the slot shows a path with a segment.
static const doll_attachment *shown_path(const solver *s, const doll_slot *slot, int lane) {
    int entry = slot->entry_channel ? (int)s->rows[lane][slot->entry_channel] : slot->entry;
    int attachment = entry < 0 ? DOLL_NONE : s->lanes[lane].entries[entry];
    if (attachment == DOLL_NONE) {
        return NULL;
    }
    const doll_attachment *path = &s->rig->attachments[attachment];
    return path->kind == DOLL_ATTACHMENT_PATH && count_segments(path) > 0 ? path : NULL;
}

static wide proportional_spread(const solver *s, const path_chain *chain) {
    wide sum = w_zero();
    for (int i = 0; i < chain->gap_count; i++) {
        int bone = chain->c->bones[i];
        if (s->rig->bones[bone].length >= SHORT_BONE) {
            sum = w_mul_add(v_length(axes_of(&s->world[bone]).x), w_set(s->rig->bones[bone].length), sum);
        }
    }
    return sum;
}

// The distance from a bone's sample to the next. `stretch` is the length of its x axis.
WIDE_INLINE wide gap_after(const solver *s, const path_chain *chain, float length, wide stretch) {
    const doll_constraint *c = chain->c;
    wide spacing = chain->values[DOLL_PATH_SPACING];
    bool is_short = length < SHORT_BONE;
    if (is_short && s->rules->path_skips_short_bones &&
        (c->path.spacing != DOLL_SPACING_PERCENT || c->path.heading == DOLL_HEADING_CHAIN_SCALE)) {
        return w_zero();
    }
    wide share = w_mul(spacing, chain->line.total);
    if (c->path.spacing == DOLL_SPACING_PERCENT) {
        return share;
    }
    if (c->path.spacing == DOLL_SPACING_PROPORTIONAL) {
        wide gap = w_ratio(w_mul(share, is_short ? spacing : w_scale(stretch, length)), chain->spread);
        wide even = w_div(share, w_set((float)(chain->gap_count + 1)));
        return is_short ? w_select(w_positive(chain->spread), gap, even) : gap;
    }
    if (is_short) {
        return spacing;
    }
    if (c->path.spacing == DOLL_SPACING_LENGTH) {
        spacing = w_add(spacing, w_set(length));
        spacing = s->rules->path_gaps_not_negative ? w_max(spacing, w_zero()) : spacing;
    }
    return w_mul(spacing, stretch);
}

WIDE_INLINE wide first_distance(const solver *s, const path_chain *chain) {
    const spline *line = &chain->line;
    wide position = chain->values[DOLL_PATH_POSITION];
    if (chain->c->path.percent_position) {
        return w_mul(position, line->total);
    }
    if (s->rules->path_position_stretches && line->path->path.constant_speed) {
        return w_mul(position, w_ratio(line->total, w_set(line->path->path.lengths[line->segment_count - 1])));
    }
    return position;
}

// Places a bone of world length `span` on the anchor, and moves that on to `next` or to the bone's tip.
WIDE_INLINE void lay_bone(const solver *s, path_chain *chain, int bone, wide span, wide_vec heading, wide_vec next) {
    const doll_constraint *c = chain->c;
    wide mix = chain->values[DOLL_PATH_MIX_ROTATE];
    wide_frame frame = frame_of(&s->world[bone]);
    frame.origin.x = w_lerp(frame.origin.x, chain->anchor.x, chain->values[DOLL_PATH_MIX_X]);
    frame.origin.y = w_lerp(frame.origin.y, chain->anchor.y, chain->values[DOLL_PATH_MIX_Y]);
    if (c->path.heading == DOLL_HEADING_CHAIN_SCALE) {
        wide factor = w_lerp(w_one(), w_ratio(v_length(v_sub(next, chain->anchor)), span), mix);
        frame.axes.x = v_select(w_nonzero(span), v_scale(frame.axes.x, factor), frame.axes.x);
    }
    wide_mask turning = w_positive(mix);
    if (lanes_where(chain->line.lanes, turning)) {
        head_frame(&frame, axes_of(&s->world[bone]).x, lanes_where(chain->line.lanes, turning), heading, &chain->turn,
                   mix);
        if (c->path.heading == DOLL_HEADING_CHAIN && c->path.rotation == 0) {
            wide_vec tip = v_scale_add(v_unit(heading), span, chain->anchor);
            next = v_select(turning, v_scale_add(v_sub(tip, next), mix, next), next);
        }
    }
    chain->anchor = next;
    place(s, bone, chain->line.lanes, frame.axes, frame.origin);
}

static void lay_chain(const solver *s, path_chain *chain) {
    const doll_constraint *c = chain->c;
    wide distance = first_distance(s, chain);
    spline_sample sample;
    start_walk(&chain->walk);
    sample_spline(s, &chain->line, &chain->walk, distance, &sample);
    chain->anchor = sample.point;
    for (int i = 0; i < c->bone_count; i++) {
        int bone = c->bones[i];
        float length = s->rig->bones[bone].length;
        wide stretch = v_length(axes_of(&s->world[bone]).x);
        wide_vec heading = sample.tangent;
        if (i < chain->gap_count) {
            wide gap = gap_after(s, chain, length, stretch);
            distance = w_add(distance, gap);
            sample_spline(s, &chain->line, &chain->walk, distance, &sample);
            if (c->path.heading != DOLL_HEADING_TANGENT) {
                heading = v_select(w_nonzero(gap), v_sub(sample.point, chain->anchor), sample.tangent);
            }
        }
        lay_bone(s, chain, bone, w_scale(stretch, length < SHORT_BONE ? 0 : length), heading, sample.point);
    }
}

static void follow_path(const solver *s, const doll_constraint *c, const doll_attachment *path, unsigned lanes) {
    int slot_bone = s->rig->slots[c->target].bone;
    path_chain chain;
    chain.c = c;
    chain.values = s->channels + c->channel;
    chain.gap_count = c->bone_count - (c->path.heading == DOLL_HEADING_TANGENT ? 1 : 0);
    make_spline(s, path, slot_bone, lanes, &chain.line);
    chain.turn = handed_turn(axes_of(refresh(s, c->path.rotation == 0 ? -1 : slot_bone, lanes)), c->path.rotation);
    begin_placing(s, c, lanes, lanes);
    chain.spread = c->path.spacing == DOLL_SPACING_PROPORTIONAL ? proportional_spread(s, &chain) : w_zero();
    lay_chain(s, &chain);
}

// One pass for each path that the lanes show.
static void solve_path(const solver *s, const doll_constraint *c, unsigned on) {
    unsigned mixing = 0;
    for (int i = DOLL_PATH_MIX_ROTATE; i <= DOLL_PATH_MIX_Y; i++) {
        wide mix = s->channels[c->channel + i];
        mixing |= lanes_where(on, s->rules->positive_mixes_only ? w_positive(mix) : w_nonzero(mix));
    }
    const doll_attachment *paths[WIDE_LANES];
    for (int lane = 0; lane < s->count; lane++) {
        paths[lane] = has_lane(mixing, lane) ? shown_path(s, &s->rig->slots[c->target], lane) : NULL;
    }
    unsigned idle = on;
    for (int lane = 0; lane < s->count; lane++) {
        if (!paths[lane] || !has_lane(idle, lane)) {
            continue;
        }
        unsigned same = 0;
        for (int other = lane; other < s->count; other++) {
            same |= (paths[other] == paths[lane] ? 1U : 0U) << other;
        }
        follow_path(s, c, paths[lane], same);
        idle &= ~same;
    }
    if (involved_lanes(s, idle, 0)) {
        begin_placing(s, c, idle, 0);
    }
}

#endif
