// Constraints, and the switches in which the editor versions differ.
#ifndef DOLL_RIG_CONSTRAINT_H
#define DOLL_RIG_CONSTRAINT_H

#include <paperdoll/types.h>

typedef enum doll_constraint_kind {
    DOLL_CONSTRAINT_IK,
    DOLL_CONSTRAINT_TRANSFORM, // with fixed rows: each property goes to itself
    DOLL_CONSTRAINT_MAPPING,   // a transform constraint that sends any property to any other
    DOLL_CONSTRAINT_PATH,
    DOLL_CONSTRAINT_PHYSICS,
    DOLL_CONSTRAINT_SLIDER,
} doll_constraint_kind;

typedef enum doll_property {
    DOLL_PROPERTY_ROTATE,
    DOLL_PROPERTY_X,
    DOLL_PROPERTY_Y,
    DOLL_PROPERTY_SCALE_X,
    DOLL_PROPERTY_SCALE_Y,
    DOLL_PROPERTY_SHEAR_Y,
    DOLL_PROPERTIES,
} doll_property;

// What lengthening a bone does to its width.
typedef enum doll_squash {
    DOLL_SQUASH_NONE,
    DOLL_SQUASH_UNIFORM,
    DOLL_SQUASH_VOLUME
} doll_squash;

typedef enum doll_spacing {
    DOLL_SPACING_LENGTH,
    DOLL_SPACING_FIXED,
    DOLL_SPACING_PERCENT,
    DOLL_SPACING_PROPORTIONAL
} doll_spacing;

typedef enum doll_heading {
    DOLL_HEADING_TANGENT,
    DOLL_HEADING_CHAIN,
    DOLL_HEADING_CHAIN_SCALE
} doll_heading;

// One source property sent to one destination. Mappings of one source follow each other, and it is read once for them.
typedef struct doll_mapping {
    doll_property from, to;
    float from_offset, to_offset, scale, max;
} doll_mapping;

typedef struct doll_constraint {
    const char *name;
    doll_constraint_kind kind;
    bool needs_skin;
    const uint16_t *bones; // those that it changes; none for a slider
    int bone_count;
    int target;  // the bone that it reads (a slider's driver or -1; a physics constraint's own bone); a path's slot
    int channel; // the first of its channels. Set by the builder
    union {
        struct {
            doll_squash squash;
        } ik;
        struct {
            float offsets[DOLL_PROPERTIES];
            bool local_source, local_target; // the same in DOLL_CONSTRAINT_TRANSFORM
            bool additive, clamp;
            const doll_mapping *mappings;
            int mapping_count;
        } transform;
        struct {
            bool percent_position;
            doll_spacing spacing;
            doll_heading heading;
            float rotation;
        } path;
        struct {
            float x, y, rotate, scale_x, shear_x;
            float fps, limit;
            doll_squash squash;
            int state; // its number among the rig's physics constraints. Set by the builder
        } physics;
        struct {
            int clip;
            bool additive, loop, local;
            doll_property property;
            float from, to, scale;
        } slider;
    };
} doll_constraint;

// How a local pose is recovered from a world transform that a constraint changed.
typedef enum doll_recovery {
    DOLL_RECOVERY_PLAIN,   // ignores the inherit mode and reverses the shear (up to 4.1)
    DOLL_RECOVERY_PARTIAL, // (4.2)
    DOLL_RECOVERY_EXACT,   // (4.3)
} doll_recovery;

// Files look right only under the rules of the version that made them, which is in brackets.
typedef struct doll_rules {
    doll_recovery recovery;
    float epsilon;                // below which lengths and determinants count as zero: 1e-4 (4.3: 1e-5)
    bool tiny_axes_count;         // the inherit modes' cut-offs are 1e-5 or none (4.3)
    bool rebuild_from_animated;   // a stale bone forgets what earlier constraints did (3.8)
    bool idle_rebuilds_below;     // a constraint with no mix still makes descendants stale (up to 4.2)
    bool idle_rebuilds_own;       // and IK and local constraints rebuild their own bones (3.8)
    bool local_changes_wait;      // a changed working pose only makes the bone stale (4.3)
    bool ik_reads_second_bone;    // (4.0 to 4.2)
    bool ik_needs_normal_inherit; // (4.2 on)
    bool ik_compresses_any;       // compress does not ask for a length (up to 4.1)
    bool ik_stretch_straightens;  // two-bone stretch zeroes the child's y and heeds the squash (4.0 on)
    bool ik_keeps_shear;          // (4.3)
    bool ik_folds_half_turn_up;   // -180 becomes 180 (4.3)
    bool local_reads_bones;       // a local transform constraint refreshes its bones, not just their parents (4.0 on)
    bool local_angles_wrap;       // (up to 4.1)
    bool positive_mixes_only;     // for world scale, and for a path constraint to act at all (3.8)
    bool path_skips_short_bones;  // the gap after a bone of no length is 0 (3.8)
    bool path_position_stretches; // a fixed position follows the path's stretch (3.8)
    bool path_gaps_not_negative;  // for length spacing; and closed paths may step back a chord (4.3)
    bool physics_interpolates;    // (4.3)
    bool clip_may_follow_clip;    // a clip on another's end slot starts (4.3)
} doll_rules;

#endif
