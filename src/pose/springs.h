// What a character's physics constraints remember from one pose to the next. All of it is in the character's own space.
#ifndef DOLL_POSE_SPRINGS_H
#define DOLL_POSE_SPRINGS_H

#include <paperdoll/types.h>

enum {
    DOLL_SPRING_X,
    DOLL_SPRING_Y,
    DOLL_SPRING_ANGLE, // in degrees
    DOLL_SPRING_SCALE,
    DOLL_SPRINGS
};

// Where things lie in doll_springs.values, which the solver moves in and out of its lanes as one array.
enum {
    DOLL_SPRING_OFFSET = 0,
    DOLL_SPRING_VELOCITY = DOLL_SPRINGS,
    DOLL_SPRING_JUMP = 2 * DOLL_SPRINGS,             // what the latest steps added to each offset
    DOLL_SPRING_INCOMING = 3 * DOLL_SPRINGS,         // x and y of the bone's origin before the constraint
    DOLL_SPRING_OUTGOING = DOLL_SPRING_INCOMING + 2, // and after it
    DOLL_SPRING_TIP = DOLL_SPRING_OUTGOING + 2,      // from there to the bone's tip
    DOLL_SPRING_VALUES = DOLL_SPRING_TIP + 4         // padded to whole fours
};

// Of one constraint. Zeroed, it is at rest.
typedef struct doll_springs {
    double last_run;  // by the character's clock
    double remainder; // seconds that have not made a whole step yet
    float values[DOLL_SPRING_VALUES];
    float damping, decay; // the damping last seen, and what it leaves of a velocity after one step
    bool started;         // the bone's points have been recorded
} doll_springs;

typedef struct doll_physics {
    double clock;
    doll_vec2 force; // the world's wind and gravity
    // The placement that the remembered points belong to.
    doll_vec2 position;
    float rotation;
    bool mirrored;
    bool due; // the next solve moves the springs on
    doll_springs springs[];
} doll_physics;

#endif
