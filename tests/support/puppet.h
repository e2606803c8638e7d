// A Spine skeleton written inline and posed through the public API, for tests of bones and constraints.
#ifndef TESTS_PUPPET_H
#define TESTS_PUPPET_H

#include "support/support.h"

#include <paperdoll/paperdoll.h>

// The versions that pose differently, oldest first.
enum {
    SPINE_38,
    SPINE_40,
    SPINE_41,
    SPINE_42,
    SPINE_43,
    SPINE_VERSIONS
};

#define PUPPET_CONSTRAINTS 12

typedef struct puppet_constraint {
    const char *kind;   // "ik", "transform", "path", "physics" or "slider"
    const char *fields; // besides its name and its order
} puppet_constraint;

// JSON is written with ' for ". Constraints are named c0, c1... and act in that order.
typedef struct puppet_desc {
    int version;
    const char *root;  // the root bone's fields besides its name; may be NULL
    const char *bones; // the other bones
    puppet_constraint constraints[PUPPET_CONSTRAINTS];
    const char *rest;       // more members of the document; may be NULL
    const char *animations; // the members of `animations`; may be NULL. "play" is played from the start
} puppet_desc;

typedef struct puppet {
    test_files files;
    doll_library *library;
    doll_world *world;
    doll_character character;
} puppet;

// Closes what `s` held, which must be zeroed at first, and spawns one character. It makes no update.
void puppet_open(puppet *s, const puppet_desc *desc);
void puppet_close(puppet *s);
void puppet_update(const puppet *s, double seconds);
// In the world.
doll_transform puppet_bone(const puppet *s, doll_character character, const char *name);

// printf into the test's own buffer.
typedef struct puppet_text {
    char text[1024];
} puppet_text;

const char *puppet_format(puppet_text *buffer, const char *format, ...);

// These also check that a character which faces left is the exact mirror image.
#define assert_origin(s, bone, x, y) check_origin(s, bone, x, y, __FILE__, __LINE__)
// An axis is given by its direction in degrees and its length.
#define assert_x_axis(s, bone, degrees, length) check_axis(s, bone, false, degrees, length, __FILE__, __LINE__)
#define assert_y_axis(s, bone, degrees, length) check_axis(s, bone, true, degrees, length, __FILE__, __LINE__)
void check_origin(const puppet *s, const char *bone, double x, double y, const char *file, int line);
void check_axis(const puppet *s, const char *bone, bool is_y, double degrees, double length, const char *file,
                int line);

double degrees_of(double x, double y);

#endif
