// One character of a Spine project that a test writes inline, with ' for ".
#ifndef TESTS_SPINE_STAGE_H
#define TESTS_SPINE_STAGE_H

#include "support/support.h"

#include <paperdoll/paperdoll.h>

#define STAGE_PROJECT "game/hero-pro.json"
#define STAGE_ROOT "'bones':[{'name':'root'}],"
// A right triangle with sides of 10, as the members of a mesh.
#define STAGE_TRIANGLE "'type':'mesh','uvs':[0,1,1,1,0,0],'triangles':[0,1,2],'vertices':[0,0,10,0,0,10]"

// Ready when zeroed. A test may add `files` and set `desc` before it opens the stage.
typedef struct spine_stage {
    test_files files;
    test_log log;
    doll_library_desc desc;
    doll_error error;
    doll_library *library;
    doll_world *world;
    doll_character character;
    char text[256];
} spine_stage;

// Writes STAGE_PROJECT. `members` are those of the top level besides 'skeleton'.
void stage_write(spine_stage *stage, const char *version, const char *members);
// Loads what was written, in place of what was loaded before, and spawns a character. False if the library refuses.
bool stage_load(spine_stage *stage);
// Writes and loads a project, which must succeed.
void stage_open(spine_stage *stage, const char *version, const char *members);
void stage_close(spine_stage *stage);

// Plays an animation once from its start, up to `seconds`.
void stage_play(spine_stage *stage, const char *animation, double seconds);
void stage_wear(spine_stage *stage, const char *skin);

doll_transform stage_bone(spine_stage *stage, const char *name);
// What the part shows, which must be something.
const doll_shape *stage_shape(spine_stage *stage, const char *part);
// The name of the part's image; "" if it shows none.
const char *stage_image(spine_stage *stage, const char *part);
// The names of the parts that show something, back to front, run together.
const char *stage_order(spine_stage *stage);
// The premultiplied texel, 0xRRGGBBAA, of the foremost triangle that is drawn over a point; 0 if there is none.
uint32_t stage_texel(spine_stage *stage, float x, float y);
// Of all the triangles that are drawn.
double stage_area(spine_stage *stage);

#define assert_vec2(actual, x_wanted, y_wanted)                                                                        \
    do {                                                                                                               \
        doll_vec2 vector = (actual);                                                                                   \
        assert_near(vector.x, x_wanted, 1e-3);                                                                         \
        assert_near(vector.y, y_wanted, 1e-3);                                                                         \
    } while (0)

#endif
