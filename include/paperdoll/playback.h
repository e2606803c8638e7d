/// Playing actions, and the events that they fire.
#ifndef PAPERDOLL_PLAYBACK_H
#define PAPERDOLL_PLAYBACK_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum doll_loop {
    DOLL_LOOP_DEFAULT = 0, ///< As the animation says.
    DOLL_LOOP_ONCE,
    DOLL_LOOP_FOREVER,
} doll_loop;

typedef struct doll_play_desc {
    const char *action;    ///< Resolved by the character's weapon and subtype. Give this or `animation`.
    const char *animation; ///< A full name.
    int variation;         ///< Of the action, from 1. By default the next in the character's order.
    doll_loop loop;
    const char *then; ///< The action to play when this one ends. By default the last pose holds.
} doll_play_desc;

/// Plays an action from its start.
doll_status doll_play(doll_world *world, doll_character character, const char *action);

/// Plays an action or an animation from its start, with options.
doll_status doll_play_with(doll_world *world, doll_character character, const doll_play_desc *desc);

/// Moves to a time of what is playing, firing nothing on the way.
doll_status doll_seek(doll_world *world, doll_character character, double seconds);

/// Chooses animations marked `!subtype`. NULL means none.
doll_status doll_set_subtype(doll_world *world, doll_character character, const char *subtype);

/// When the first such event comes in the animation now playing, in seconds from its start; negative if it has none.
float doll_event_time(doll_world *world, doll_character character, const char *event);

typedef struct doll_playing {
    const char *animation; ///< The full name; NULL in the setup pose.
    const char *action;    ///< NULL if the animation was played by its full name.
    int variation;         ///< From 1.
    double time;           ///< Seconds from the start of the current pass.
    float duration;
    bool looping;
    bool ended;
} doll_playing;

/// What the character is playing. The world owns the result and rewrites it at the next call. Returns NULL on failure.
const doll_playing *doll_get_playing(doll_world *world, doll_character character);

typedef enum doll_event_kind {
    DOLL_EVENT_KEY = 0, ///< An event that the artist keyed.
    DOLL_EVENT_SOUND,   ///< A Spriter sound.
    DOLL_EVENT_LOOP,    ///< A looping animation finished a pass.
    DOLL_EVENT_END,     ///< An animation that does not loop reached its end.
} doll_event_kind;

typedef struct doll_event {
    doll_event_kind kind;
    doll_character character;
    const char *name;      ///< The event's or sound line's; the animation's for a loop or an end.
    const char *animation; ///< The full name of the animation that fired it.
    float time;            ///< Within that animation.
    int int_value;
    float float_value;
    const char *string_value; ///< Never NULL.
    const char *audio;        ///< A sound's path as the project gives it, or NULL.
    float volume;
    float balance; ///< -1 is left and 1 is right.
} doll_event;

typedef struct doll_events {
    const doll_event *items;
    int count;
} doll_events;

/// The events of the last update, each character's in the order passed. They last until the next update, so it is
/// safe to play, spawn and destroy while reading them.
doll_events doll_world_events(const doll_world *world);

#ifdef __cplusplus
}
#endif

#endif
