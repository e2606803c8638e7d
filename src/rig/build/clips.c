// Opens and closes clips, and collects what they hold besides channels.
#include "rig/build/state.h"

#include <stdlib.h>

int doll_builder_begin_clip(doll_builder *builder, const char *name) {
    if (!doll_builder_ok(builder) ||
        !doll_builder_check_limit(builder, "animations", (size_t)builder->clips.count + 1, DOLL_NONE - 1)) {
        return -1;
    }
    doll_time_set_clear(&builder->key_times);
    doll_clip clip = {.name = doll_builder_string(builder, name ? name : "")};
    return doll_builder_ok(builder) && DOLL_BUILD_PUSH(builder, clips, clip) ? builder->clips.count - 1 : -1;
}

void doll_builder_bend(doll_builder *builder, const doll_bend *bend) {
    if (doll_builder_ok(builder) && bend->curve.kind != DOLL_CURVE_LINEAR && bend->start < bend->end) {
        (void)DOLL_BUILD_PUSH(builder, bends, *bend);
    }
}

void doll_builder_cue(doll_builder *builder, const doll_cue *cue) {
    if (!doll_builder_ok(builder) ||
        !doll_builder_check_limit(builder, "keys", ++builder->key_count, builder->context->limits.keys)) {
        return;
    }
    if (!doll_is_sane(cue->time)) {
        doll_fail(builder->context, DOLL_ERROR_FORMAT, "an event of \"%s\" has a time beyond 1e9", builder->rig.name);
        return;
    }
    doll_cue copy = *cue;
    copy.name = doll_builder_string(builder, cue->name ? cue->name : "");
    copy.string_value = doll_builder_string(builder, cue->string_value);
    copy.audio = doll_builder_string(builder, cue->audio);
    (void)DOLL_BUILD_PUSH(builder, cues, copy);
}

void doll_builder_meta_line(doll_builder *builder, const doll_meta_line *line) {
    if (!doll_builder_ok(builder) || line->key_count <= 0) {
        return;
    }
    builder->key_count += (size_t)line->key_count;
    if (!doll_builder_check_limit(builder, "keys", builder->key_count, builder->context->limits.keys)) {
        return;
    }
    doll_meta_key *keys = doll_builder_keep(builder, line->keys, line->key_count, sizeof *keys);
    for (int i = 0; keys && i < line->key_count; i++) {
        keys[i].text = doll_builder_string(builder, keys[i].text);
    }
    (void)DOLL_BUILD_PUSH(builder, meta_lines, (doll_meta_line){line->variable, line->key_count, keys});
}

// Sorts pointers, whose own order breaks ties, because qsort is not stable.
static int compare_cues(const void *left, const void *right) {
    const doll_cue *a = *(const doll_cue *const *)left;
    const doll_cue *b = *(const doll_cue *const *)right;
    return a->time != b->time ? (a->time > b->time) - (a->time < b->time) : (a > b) - (a < b);
}

static void keep_cues(doll_builder *builder, doll_clip *clip) {
    size_t count = (size_t)builder->cues.count;
    const doll_cue **order = doll_builder_borrow(builder, count, sizeof(const doll_cue *));
    doll_cue *cues = doll_builder_allocate(builder, count, sizeof *cues);
    if (!order || !cues) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        order[i] = &builder->cues.items[i];
    }
    qsort(order, count, sizeof(const doll_cue *), compare_cues);
    for (size_t i = 0; i < count; i++) {
        cues[i] = *order[i];
    }
    clip->cues = cues;
    clip->cue_count = (int)count;
}

static void forget_clip(doll_builder *builder) {
    for (int i = 0; i < builder->tracks.count; i++) {
        int channel = builder->stretches.items[builder->tracks.items[i].first].channel;
        if (channel < builder->channels.count) {
            builder->channels.items[channel].track = 0;
        }
    }
    builder->stretches.count = builder->tracks.count = 0;
    builder->bends.count = builder->cues.count = builder->meta_lines.count = 0;
}

void doll_builder_end_clip(doll_builder *builder, float duration, bool loops) {
    if (!builder || !doll_builder_check_index(builder, "animation", builder->clips.count - 1, builder->clips.count)) {
        return;
    }
    doll_clip *clip = &builder->clips.items[builder->clips.count - 1];
    clip->duration = duration;
    clip->loops = loops;
    if (!doll_builder_compile_banks(builder, clip)) {
        return;
    }
    doll_time_set_sort(&builder->key_times);
    clip->key_time_count = builder->key_times.times.count;
    clip->key_times = doll_builder_keep(builder, builder->key_times.times.items, clip->key_time_count, sizeof(float));
    clip->bend_count = builder->bends.count;
    clip->bends = doll_builder_keep(builder, builder->bends.items, clip->bend_count, sizeof *clip->bends);
    clip->meta_line_count = builder->meta_lines.count;
    clip->meta_lines =
        doll_builder_keep(builder, builder->meta_lines.items, clip->meta_line_count, sizeof *clip->meta_lines);
    keep_cues(builder, clip);
    forget_clip(builder);
}
