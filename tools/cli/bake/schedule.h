// The times at which an animation is sampled.
#ifndef DOLL_CLI_SCHEDULE_H
#define DOLL_CLI_SCHEDULE_H

#include "common/choice.h"

#define DOLL_CLI_LONGEST_BAKE 600 // seconds

typedef struct doll_cli_timing {
    double fps;      // 0 for no regular samples
    bool keys;       // sample at every key
    double duration; // 0: the animation's
} doll_cli_timing;

typedef struct doll_cli_sample {
    double time;
    int end; // the millisecond until which it shows
} doll_cli_sample;

// Free `samples`.
typedef struct doll_cli_schedule {
    doll_cli_sample *samples;
    int count;
    const char *name;
    bool loops;
} doll_cli_schedule;

// For a character that has been told to play `choice`. False, with a message, on failure.
bool doll_cli_plan(doll_cli_session *session, const doll_cli_choice *choice, doll_character character,
                   doll_cli_timing timing, doll_cli_schedule *schedule);

#endif
