/// Playing actions, and the events that they fire.
#ifndef PAPERDOLL_PLAYBACK_H
#define PAPERDOLL_PLAYBACK_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum doll_loop {
    DOLL_LOOP_AUTO = 0, ///< As the animation says.
    DOLL_LOOP_ONCE,
    DOLL_LOOP_FOREVER,
} doll_loop;

/// See doll_wield_off_hand().
typedef enum doll_hand {
    DOLL_HAND_IN_TURN = 0, ///< The action `attack` alternates between two weapons. All else plays as authored.
    DOLL_HAND_MAIN,
    DOLL_HAND_OFF, ///< Carries any animation over to the other arm. It needs an off-hand weapon.
} doll_hand;

typedef struct doll_play_desc {
    const char *action;    ///< Resolved by the character's weapon and subtype. Give this or `animation`.
    const char *animation; ///< A full name.
    int variation;         ///< Of the action, from 1 [the next in the character's order].
    doll_loop loop;
    /// The action to return to when this one ends, which it then does even if it would loop by default. Without one
    /// the last pose holds.
    const char *then;
    float speed;    ///< Of this animation alone, times the character's [1]. A negative one plays it from its end.
    float fade;     ///< Seconds of cross-fade from what is playing [as doll_world_set_fade() says].
    bool cut;       ///< No cross-fade at all.
    bool no_stance; ///< The action keeps its own arms, whatever is wielded.
    doll_hand hand;
} doll_play_desc;

/// Plays an action from its start, choosing the animation by weapon, subtype and variation order. It empties the queue.
doll_status doll_play(doll_world *world, doll_character character, const char *action);

/// Plays an action or an animation from its start, with options. It empties the queue; layers play on.
doll_status doll_play_with(doll_world *world, doll_character character, const doll_play_desc *desc);

/// Returns to the setup pose and empties the queue; layers play on. No end event fires.
doll_status doll_stop(doll_world *world, doll_character character);

/// Moves to a time of what is playing, wrapped if it loops and clamped if not. Nothing fires on the way; events keyed
/// at that very time fire in the next update. An animation that had ended plays on from there.
doll_status doll_seek(doll_world *world, doll_character character, double seconds);

/// Scales the character's time, fades and layers included; at first 1. Zero holds the pose. A negative speed runs
/// backwards: from the end, if the animation has yet to move or has ended there. At most 1,000 either way.
doll_status doll_set_speed(doll_world *world, doll_character character, float speed);

/// Pauses or resumes. A paused character keeps its speed, fires nothing and is not posed again. It can still be told to
/// play or seek, though a fade waits for it to go on.
doll_status doll_set_paused(doll_world *world, doll_character character, bool paused);

/// Poses the character only so many times a second; 0, as at first, means in every update. Its clock and its events
/// stay exact. Characters take turns, so that a crowd costs the same in each frame.
doll_status doll_set_update_rate(doll_world *world, doll_character character, float per_second);

/// Holds each keyed pose until the next key instead of moving between them, for a hand-drawn look.
doll_status doll_set_snap_to_keys(doll_world *world, doll_character character, bool snap);

typedef enum doll_variation_order {
    DOLL_VARIATIONS_IN_TURN = 0, ///< From the first.
    DOLL_VARIATIONS_RANDOM,      ///< From the world's seed.
    /// At random, but never the same twice running and, if there are at most 16, each once before any comes again.
    DOLL_VARIATIONS_SHUFFLED,
} doll_variation_order;

/// How the character picks among an action's variations when none is asked for.
doll_status doll_set_variation_order(doll_world *world, doll_character character, doll_variation_order order);

/// Chooses animations marked `!subtype`. NULL means none.
doll_status doll_set_subtype(doll_world *world, doll_character character, const char *subtype);

/// When the first such event comes in the animation now playing, in seconds from its start. Negative if it has none,
/// and on failure.
float doll_event_time(doll_world *world, doll_character character, const char *event);

/// As doll_event_time(), for the first such event that is later than `after`: to list them all.
float doll_event_time_after(doll_world *world, doll_character character, const char *event, float after);

typedef struct doll_playing {
    const char *animation; ///< The full name; NULL in the setup pose.
    const char *action;    ///< NULL if the animation was played by its full name.
    int variation;         ///< From 1.
    double time;           ///< Seconds from the start of the current pass.
    float duration;
    bool looping;
    bool ended;
    bool paused;
    float speed;   ///< Seconds of the animation in a second of the world.
    float fade;    ///< How far it has faded in, from 0 to 1.
    int queued;    ///< How many animations wait in the queue.
    bool off_hand; ///< It is carried over to the off hand.
} doll_playing;

/// What the character is playing. The world owns the result and rewrites it at the next call. Returns NULL on failure.
const doll_playing *doll_get_playing(doll_world *world, doll_character character);

/// Whether a Spriter tag is on now, in the main animation or a layer. An object's tag is named "object.tag". False on
/// failure.
bool doll_has_tag(doll_world *world, doll_character character, doll_name tag);

typedef struct doll_value {
    float number;     ///< Whole for an integer variable; 0 for a string.
    const char *text; ///< NULL unless it is a string. The library owns it.
} doll_value;

/// A Spriter variable's value now, from the highest layer that keys it. An object's variable is named
/// "object.variable".
doll_status doll_get_variable(doll_world *world, doll_character character, doll_name variable, doll_value *value);

/// One update reports at most this many passes of a loop one by one, and fewer if their events reach
/// doll_limits.update_events. The keyed events of further whole passes are left out, and those passes are counted in
/// the `int_value` of the last DOLL_EVENT_LOOP.
#define DOLL_MAX_PASSES 256

/// A keyed event fires once each time that playback reaches it, in either direction, and the first update includes
/// those at the start. An animation of no length fires its events once, and ends in its first update unless it loops.
typedef enum doll_event_kind {
    DOLL_EVENT_KEY = 0, ///< An event that the artist keyed.
    DOLL_EVENT_SOUND,   ///< A Spriter sound.
    DOLL_EVENT_LOOP,    ///< A looping animation finished a pass. `int_value` is the number of passes.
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
    int layer;     ///< The animation layer, or 0 for the main animation.
} doll_event;

typedef struct doll_events {
    const doll_event *items;
    int count;
} doll_events;

/// The events of the last update, each character's together and, layer by layer, in the order passed. They last until
/// the next update, so it is safe to play, spawn and destroy while reading them. If an update runs out of memory for
/// them, the characters concerned wait, and catch up in the next.
doll_events doll_world_events(const doll_world *world);

#ifdef __cplusplus
}
#endif

#endif
