// From a timeline's keys to the builder's tracks: read the keys, fill columns of values, then send each to a channel.
#ifndef DOLL_IMPORT_SPINE_KEYS_H
#define DOLL_IMPORT_SPINE_KEYS_H

#include "import/spine/reader.h"

// Reads times and curves into the reader's `keys`, and extends the duration. False if there are none, or on failure.
bool doll_spine_read_keys(doll_spine *spine, const doll_node *timeline);

// Each of these fills a column from the keys' `member`. A column's number is also its place in a key's curve.
void doll_spine_read_column(doll_spine *spine, int column, const char *member, float fallback);
// Where a key has no such member, it takes the value of the column before.
void doll_spine_read_paired_column(doll_spine *spine, int column, const char *member);
// Fills `count` columns with red, green, blue and alpha.
void doll_spine_read_color_columns(doll_spine *spine, int column, int count, const char *member);

// The channel takes offset + factor * value.
typedef struct doll_spine_target {
    int channel;
    float offset, factor;
    bool short_way; // each span turns by at most half a turn
} doll_spine_target;

// The curve from a key to the next, for a span whose channel goes from `v0` to `v1`.
doll_curve doll_spine_curve(doll_spine *spine, const doll_spine_key *key, int column, const doll_spine_target *target,
                            float v0, float v1);

void doll_spine_track(doll_spine *spine, int column, const doll_spine_target *target);
// Sends `count` columns, unchanged, to as many consecutive channels.
void doll_spine_tracks(doll_spine *spine, int column, int count, int channel);
// Each value holds until the next key, whatever the curves.
void doll_spine_steps(doll_spine *spine, int column, int channel);
// A span that holds `value` from key `index` until the next.
doll_span doll_spine_held_span(const doll_spine *spine, int index, float value);

// Each of these reads some groups of an animation's timelines.
void doll_spine_read_bone_timelines(doll_spine *spine, const doll_node *animation);
void doll_spine_read_constraint_timelines(doll_spine *spine, const doll_node *animation);
void doll_spine_read_slot_timelines(doll_spine *spine, const doll_node *animation);
void doll_spine_read_attachment_timelines(doll_spine *spine, const doll_node *animation);
void doll_spine_read_order_timelines(doll_spine *spine, const doll_node *animation);

#endif
