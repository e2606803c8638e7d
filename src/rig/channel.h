// Everything that animates is a channel: one float in a character's "row".
//
// A row holds the bones' channels, then the constraints', then the "look" channels (attachments, colours, deform and
// sequence state, draw order), which exist only where some clip keys them. Indices and flags are floats too, so one
// sampler and one blender serve them all.
#ifndef DOLL_RIG_CHANNEL_H
#define DOLL_RIG_CHANNEL_H

// Bone b's channels start at b * DOLL_BONE_CHANNELS.
enum {
    DOLL_BONE_X,
    DOLL_BONE_Y,
    DOLL_BONE_ROTATION,
    DOLL_BONE_SCALE_X,
    DOLL_BONE_SCALE_Y,
    DOLL_BONE_SHEAR_X,
    DOLL_BONE_SHEAR_Y,
    DOLL_BONE_INHERIT, // a doll_inherit
    DOLL_BONE_CHANNELS,
    // A rigid rig's bones have no shear or inherit mode, and use those channels so:
    DOLL_BONE_ALPHA = DOLL_BONE_SHEAR_X,
    DOLL_BONE_PRESENT = DOLL_BONE_SHEAR_Y, // 0 or 1
    DOLL_BONE_PARENT = DOLL_BONE_INHERIT,  // a bone, or -1
};

// A constraint's channels start at its `channel`. Flags are 0 or 1, and the bend is 1 or -1.
#define DOLL_CONSTRAINT_CHANNELS 8
enum {
    DOLL_IK_MIX,
    DOLL_IK_SOFTNESS,
    DOLL_IK_BEND,
    DOLL_IK_COMPRESS,
    DOLL_IK_STRETCH
};
// A transform constraint has one mix for each doll_property, in that order.
enum {
    DOLL_PATH_POSITION,
    DOLL_PATH_SPACING,
    DOLL_PATH_MIX_ROTATE,
    DOLL_PATH_MIX_X,
    DOLL_PATH_MIX_Y
};
enum {
    DOLL_PHYSICS_INERTIA,
    DOLL_PHYSICS_STRENGTH,
    DOLL_PHYSICS_DAMPING,
    DOLL_PHYSICS_MASS,
    DOLL_PHYSICS_WIND,
    DOLL_PHYSICS_GRAVITY,
    DOLL_PHYSICS_MIX
};
enum {
    DOLL_SLIDER_TIME,
    DOLL_SLIDER_MIX
};

// An attachment's sequence channels. The position counts frames from the key, before the mode folds it.
enum {
    DOLL_SEQUENCE_MODE,
    DOLL_SEQUENCE_POSITION,
    DOLL_SEQUENCE_CHANNELS
};

// How a channel blends. With c the value so far, g a clip's value and m its weight, adding gives:
typedef enum doll_channel_kind {
    DOLL_CHANNEL_OFFSET, // c + m * (g - setup): positions, shear, deform weights
    DOLL_CHANNEL_ANGLE,  // the same, and fades turn the short way
    DOLL_CHANNEL_SCALE,  // the same
    DOLL_CHANNEL_AMOUNT, // c + m * g: transform and path mixes, path position, wind, gravity, sliders
    DOLL_CHANNEL_LEVEL,  // lerp(c, g, m): colours, alpha and the other constraint values
    DOLL_CHANNEL_STEP,   // g: indices and flags, which switch and never blend
} doll_channel_kind;

#endif
