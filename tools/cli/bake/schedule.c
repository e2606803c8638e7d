#include "bake/schedule.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MOST_SAMPLES 20000
#define STILL_MILLISECONDS 100 // of an animation with no length

typedef struct planner {
    const doll_entity_info *entity;
    doll_cli_schedule *schedule;
    double duration;
} planner;

static int milliseconds(double seconds) {
    return (int)lround(seconds * 1000);
}

// The first `length` bytes of `name` count. As in the library, the exact name wins over one in other letter case.
static const doll_animation_info *find_animation(const doll_entity_info *entity, const char *name, size_t length) {
    const doll_animation_info *found = NULL;
    for (int i = 0; i < entity->animation_count; i++) {
        const char *known = entity->animations[i]->name;
        if (strlen(known) != length)
            continue;
        if (memcmp(known, name, length) == 0)
            return entity->animations[i];
        size_t same = 0;
        while (same < length && (known[same] | 0x20) == (name[same] | 0x20))
            same++;
        found = !found && same == length ? entity->animations[i] : found;
    }
    return found;
}

// Keys are floats, so a time is one too: 0.1 must not fall short of the key at 0.1.
static bool add_time(const planner *plan, double time) {
    doll_cli_schedule *schedule = plan->schedule;
    if (schedule->count == MOST_SAMPLES)
        return doll_cli_fail("that would be over %d frames; lower --fps or --duration", MOST_SAMPLES);
    schedule->samples[schedule->count++].time = fmax(time, (float)time);
    return true;
}

// Of an animation that plays from `start` until `end`.
static bool add_keys(const planner *plan, const doll_animation_info *animation, double start, double end) {
    for (int pass = 0; animation && animation->key_time_count > 0; pass++) {
        double offset = start + pass * (double)animation->duration;
        if (offset >= end || (pass > 0 && (!animation->loops || animation->duration < 0.001F)))
            break;
        for (int i = 0; i < animation->key_time_count && offset + animation->key_times[i] < end; i++)
            if (!add_time(plan, offset + fmaxf(animation->key_times[i], 0)))
                return false;
    }
    return true;
}

static int compare_samples(const void *a, const void *b) {
    double first = ((const doll_cli_sample *)a)->time;
    double second = ((const doll_cli_sample *)b)->time;
    return (first > second) - (first < second);
}

// Ends are rounded, not lengths, so that the lengths add up to the animation's. Samples that get no time are dropped.
static void set_ends(const planner *plan) {
    doll_cli_schedule *schedule = plan->schedule;
    doll_cli_sample *samples = schedule->samples;
    qsort(samples, (size_t)schedule->count, sizeof *samples, compare_samples);
    int total = milliseconds(plan->duration) > 0 ? milliseconds(plan->duration) : STILL_MILLISECONDS;
    int kept = 0;
    for (int i = 0; i < schedule->count; i++) {
        int end = i + 1 < schedule->count ? milliseconds(samples[i + 1].time) : total;
        if (end > (kept ? samples[kept - 1].end : 0))
            samples[kept++] = (doll_cli_sample){samples[i].time, end};
    }
    schedule->count = kept;
}

// An animation that does not loop must end on its last pose, which takes a little of the last frame's time.
static void add_last_pose(const planner *plan) {
    const int most = 20;
    doll_cli_schedule *schedule = plan->schedule;
    doll_cli_sample *last = &schedule->samples[schedule->count - 1];
    int half = (last->end - (schedule->count > 1 ? last[-1].end : 0)) / 2;
    if (half == 0 || last->time >= plan->duration) {
        last->time = plan->duration;
        return;
    }
    last[1] = (doll_cli_sample){plan->duration, last->end};
    last->end -= half < most ? half : most;
    schedule->count++;
}

bool doll_cli_plan(doll_cli_session *session, const doll_cli_choice *choice, doll_character character,
                   doll_cli_timing timing, doll_cli_schedule *schedule) {
    const doll_playing *playing = doll_get_playing(session->world, character);
    const doll_cli_fade *fade = &session->fade;
    *schedule = (doll_cli_schedule){.samples = calloc(MOST_SAMPLES + 1, sizeof(doll_cli_sample))};
    if (!playing || !schedule->samples)
        return doll_cli_fail("out of memory");
    planner plan = {doll_library_find_entity(session->library, choice->entity), schedule, playing->duration};
    const char *name = playing->animation;
    const doll_animation_info *first = name ? find_animation(plan.entity, name, strlen(name)) : NULL;
    const doll_animation_info *second =
        fade->animation ? find_animation(plan.entity, fade->animation, strlen(fade->animation)) : NULL;
    schedule->name = name ? name : "setup";
    schedule->loops = playing->looping && !second;
    if (second)
        plan.duration = fade->at + fmaxf(second->duration, fade->seconds);
    plan.duration = timing.duration > 0 ? timing.duration : plan.duration;
    if (plan.duration > DOLL_CLI_LONGEST_BAKE)
        return doll_cli_fail("it lasts %.0f s, and at most %d s can be baked; give a --duration", plan.duration,
                             DOLL_CLI_LONGEST_BAKE);
    bool planned = add_time(&plan, 0);
    for (int i = 1; planned && timing.fps > 0 && i / timing.fps < plan.duration; i++)
        planned = add_time(&plan, i / timing.fps);
    if (timing.keys) {
        planned = planned && add_keys(&plan, first, 0, fmin(plan.duration, second ? fade->at + fade->seconds : 1e9)) &&
                  add_keys(&plan, second, fade->at, plan.duration);
        for (int i = 0; planned && i < choice->layers.count; i++) {
            const char *layer = choice->layers.items[i];
            planned = add_keys(&plan, find_animation(plan.entity, layer, strcspn(layer, ",")), 0, plan.duration);
        }
    }
    if (!planned)
        return false;
    set_ends(&plan);
    if (!schedule->loops)
        add_last_pose(&plan);
    return true;
}
