// One character of a small inline project, for tests of playback. Failures fail the test.
#ifndef TESTS_TROUPE_H
#define TESTS_TROUPE_H

#include "support/support.h"

#include <paperdoll/paperdoll.h>

// It must stay where it is while it is open.
typedef struct troupe {
    test_allocator allocator; // the world's
    test_log log;
    doll_library *library;
    doll_world *world;
    doll_character hero;
    char text[4096];
} troupe;

#define assert_ok(call) assert_int_equal(call, DOLL_OK)

// `animations` are the members of a Spine 4.2 file's, with ' for ". The bones, all unturned, are
//     root ─ hip (0, 10) ─ leg, and torso ─ arm (5, 0)
// The slot "body" on the torso shows "plain" or "hurt", and "weapon" on the arm "sword" or "club".
// The events are a, b and c.
void troupe_spine(troupe *t, const char *animations);
// `entity` is the inside of an SCML entity. Its images are files 0 and 1, "one" and "two"; file 2 is a sound. The
// tag is "open".
void troupe_spriter(troupe *t, const char *entity);
// A whole project, with ' for ".
void troupe_open(troupe *t, const char *path, const char *text);
// The bundled assets.
void troupe_assets(troupe *t, const doll_character_desc *hero, doll_simd simd);
// Also checks that the world leaked nothing.
void troupe_close(troupe *t);

// Updates, and lists the events with spaces between: a key's name, or "loop", "end" or "sound".
const char *troupe_step(troupe *t, double seconds);
// The hero's parts from back to front, with spaces between.
const char *troupe_parts(troupe *t);
// What a part shows, or NULL.
const doll_shape *troupe_shape(troupe *t, const char *part);
doll_transform troupe_bone(troupe *t, const char *bone);
// In the world, from -180 to 180.
double troupe_angle(troupe *t, const char *bone);
const doll_playing *troupe_playing(troupe *t);

#define troupe_play(t, ...) assert_ok(doll_play_with((t)->world, (t)->hero, &(doll_play_desc){__VA_ARGS__}))
#define troupe_queue(t, ...) assert_ok(doll_queue((t)->world, (t)->hero, &(doll_play_desc){__VA_ARGS__}))
#define troupe_layer(t, layer, ...)                                                                                    \
    assert_ok(doll_play_layer((t)->world, (t)->hero, layer, &(doll_layer_desc){__VA_ARGS__}))

// Pieces of Spine animations.
#define SPINE_SLIDE(bone, from, to, seconds)                                                                           \
    "'" bone "':{'translate':[{'x':" #from "},{'time':" #seconds ",'x':" #to "}]}"
#define SPINE_TURN(bone, from, to, seconds)                                                                            \
    "'" bone "':{'rotate':[{'value':" #from "},{'time':" #seconds ",'value':" #to "}]}"

// Pieces of Spriter animations that hold one pose for a second. A parent is a place among the bone refs.
#define SPRITER_POSE(name, refs, timelines)                                                                            \
    "<animation name='" name "' length='1000'><mainline><key>" refs "</key></mainline>" timelines "</animation>"
#define SPRITER_BONE_REF(timeline, parent) "<bone_ref timeline='" #timeline "' key='0' parent='" #parent "'/>"
#define SPRITER_SPRITE_REF(timeline, parent) "<object_ref timeline='" #timeline "' key='0' parent='" #parent "'/>"
#define SPRITER_BONE(name, values)                                                                                     \
    "<timeline name='" name "' object_type='bone'><key><bone " values "/></key></timeline>"
#define SPRITER_SPRITE(name, values)                                                                                   \
    "<timeline name='" name "'><key><object folder='0' file='0' " values "/></key></timeline>"

#endif
