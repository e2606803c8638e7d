// Loads a small Spriter project, written once as SCML, in either format.
#ifndef TESTS_SUPPORT_SPRITER_H
#define TESTS_SUPPORT_SPRITER_H

#include "support/support.h"

#include <paperdoll/paperdoll.h>

// Folder 0: a.png, 10 x 20 with its pivot at the bottom left; b.png, 30 x 40, centred; c.png, 2 x 4 with no pivot; and
// the sound step.wav.
#define SPRITER_FILES                                                                                                  \
    "<folder><file name='a.png' width='10' height='20' pivot_x='0' pivot_y='0'/>"                                      \
    "<file name='b.png' width='30' height='40' pivot_x='0.5' pivot_y='0.5'/>"                                          \
    "<file name='c.png' width='2' height='4'/><file name='step.wav' type='sound'/></folder>"

// A project whose entity "hero" has the one animation "go", a second long.
#define SPRITER_GO(attributes, mainline, rest)                                                                         \
    SPRITER_FILES "<entity name='hero'><animation name='go' length='1000' " attributes "><mainline>" mainline          \
                  "</mainline>" rest "</animation></entity>"

typedef struct test_spriter {
    bool as_scon;
    bool with_pixels;
    test_files files;
    test_log log;
    test_allocator allocator;
    doll_error error;
    doll_library *library;
    doll_world *world;
    doll_character character;
} test_spriter;

// Declares a test that runs on SCML and then on SCON, with `scene` ready and released for it.
#define TEST_SPRITER(name)                                                                                             \
    static void name##_in(test_spriter *scene);                                                                        \
    TEST(name) {                                                                                                       \
        test_spriter_run(name##_in);                                                                                   \
    }                                                                                                                  \
    static void name##_in(test_spriter *scene)

void test_spriter_run(void (*body)(test_spriter *scene));

// Writes `content`, what <spriter_data> holds, to "project.xml" whatever the format, and loads it.
bool test_spriter_try(test_spriter *scene, const char *content);
// Loads "project.xml" as it is.
bool test_spriter_reload(test_spriter *scene);
// The project must load. Spawns its first entity.
void test_spriter_load(test_spriter *scene, const char *content);
// The project must be refused with a message that has the file's name and `message`.
void test_spriter_refuse(test_spriter *scene, const char *content, doll_status status, const char *message);

// Plays an animation once, from its start to a time.
void test_spriter_play(test_spriter *scene, const char *animation, double seconds);
// The bone must be present.
doll_transform test_spriter_bone(test_spriter *scene, const char *name);
// The shape must exist.
const doll_shape *test_spriter_shape(test_spriter *scene, int index);
// "part:image" of each sprite, back to front, with spaces between.
#define assert_drawn(scene, expected) assert_string_equal(test_spriter_drawn(scene).text, expected)
typedef struct test_spriter_text {
    char text[256];
} test_spriter_text;
test_spriter_text test_spriter_drawn(test_spriter *scene);

// The first and the third corner of a quad.
#define assert_corners(outline, x0, y0, x2, y2)                                                                        \
    test_spriter_corners(outline, (doll_rect){{x0, y0}, {x2, y2}}, __FILE__, __LINE__)
void test_spriter_corners(doll_polygon outline, doll_rect expected, const char *file, int line);

#endif
