// The immutable model of one entity, whichever editor made it. Only the builder makes one, and it has been validated.
#ifndef DOLL_RIG_RIG_H
#define DOLL_RIG_RIG_H

#include "base/memory.h"
#include "rig/attachment.h"
#include "rig/channel.h"
#include "rig/clip.h"
#include "rig/constraint.h"

// No bone, attachment or entry, where an index is 16 bits.
#define DOLL_NONE 0xFFFF

typedef enum doll_inherit {
    DOLL_INHERIT_NORMAL,
    DOLL_INHERIT_ONLY_TRANSLATION,
    DOLL_INHERIT_NO_ROTATION_OR_REFLECTION,
    DOLL_INHERIT_NO_SCALE,
    DOLL_INHERIT_NO_SCALE_OR_REFLECTION,
} doll_inherit;

typedef struct doll_bone {
    const char *name;
    int parent; // -1 for none. It precedes the bone, except in a rigid rig, where DOLL_BONE_PARENT overrides it
    float length;
    bool needs_skin;
    bool is_object; // it only carries one slot (a Spriter sprite, box or point), and is not listed as a bone
    bool is_point;  // rigid rigs: its world transform has no scale, so that the angle can be read from it
    // Set by the builder:
    bool reparents;                // rigid rigs: it has other parents than `parent` in some poses
    int first_child, next_sibling; // by `parent`; -1 for none
} doll_bone;

// A body part, or the holder of a box, point, path or clip.
typedef struct doll_slot {
    const char *name;  // what it is equipped and asked for by
    const char *label; // what the file calls it, where that is an automatic name; otherwise `name`
    int bone;
    int entry; // shown in the setup pose, or -1
    doll_color color, dark;
    bool has_dark;
    doll_blend blend;
    // Set by the builder, where a clip keys them. A channel of 0 means none.
    int entry_channel; // an entry of this slot, or -1
    int color_channel; // r, g, b, a
    int dark_channel;  // r, g, b
    int time_channel;  // how far through its clip a sub-entity is, from 0 to 1
} doll_slot;

// What clips switch a slot between. Skins decide which attachment an entry stands for.
typedef struct doll_entry {
    const char *name;  // NULL where the editor has no such names
    const char *label; // what the file calls the slot while it shows this, if not the slot's own label; else NULL
    int slot;
    uint16_t attachment; // with no skin worn; may be DOLL_NONE
} doll_entry;

typedef struct doll_skin_entry {
    uint16_t entry;
    uint16_t attachment; // DOLL_NONE hides it
} doll_skin_entry;

typedef struct doll_skin {
    const char *name;
    const doll_skin_entry *entries;
    int entry_count;
    const uint16_t *bones; // switched on, with their ancestors
    int bone_count;
    const uint16_t *constraints;
    int constraint_count;
} doll_skin;

// Slots from back to front. In a rigid rig an order lists only the slots that are present.
typedef struct doll_order {
    const uint16_t *slots;
    int count;
} doll_order;

// Reorders some slots among the places that they have in the draw order.
typedef struct doll_order_folder {
    int channel; // an order that lists the folder's slots, or -1
} doll_order_folder;

typedef enum doll_variable_kind {
    DOLL_VARIABLE_FLOAT,
    DOLL_VARIABLE_INT,
    DOLL_VARIABLE_STRING,
    DOLL_VARIABLE_TAG, // 0 or 1, stepped
} doll_variable_kind;

typedef struct doll_variable {
    const char *name; // "object.name" for one that belongs to an object or an event
    doll_variable_kind kind;
    float number;     // the default
    const char *text; // the default of a string
} doll_variable;

typedef struct doll_rig {
    const char *name;
    // Bones compose as position, angle, scale and alpha, never shear, and change parents and come and go between keys.
    // A rigid rig has no constraints.
    bool rigid;
    bool pixel_art;
    float reference_scale; // of physics forces
    doll_rules rules;

    const doll_bone *bones;
    const doll_slot *slots;
    const doll_entry *entries;
    const doll_attachment *attachments;
    const doll_image *images;
    const doll_page *pages;
    const doll_skin *skins;
    const doll_constraint *constraints; // in the order in which they act
    const doll_order *orders;           // the first is the setup order
    const doll_order_folder *folders;
    const doll_variable *variables;
    const doll_clip *clips;
    int bone_count, slot_count, entry_count, attachment_count, image_count, page_count, skin_count;
    int constraint_count, order_count, folder_count, variable_count, clip_count;

    const float *setup;           // the row at rest, padded with zeros to `row_size`
    const uint8_t *channel_kinds; // doll_channel_kind, likewise
    int channel_count;
    int look_channel;  // the first that is neither a bone's nor a constraint's; a multiple of 16
    int morph_channel; // the first of the deform weights, which come last
    int row_size;      // a multiple of 16
    int order_channel; // an index into `orders`. A channel of 0 means none

    // Rigid rigs: bones in an order that puts each after its parent in every pose. Where two poses disagree about who
    // is above whom, a bone appears more than once.
    const uint16_t *steps;
    int step_count;

    int physics_count;
    bool has_skin_switches; // some bone or constraint needs a skin
    int most_terms;         // of one geometry
    int most_vertices;      // of one geometry; at least 4

    // The rigs of its project, which sub-entities refer to, and the most that those add to one pose.
    const struct doll_rig *const *siblings;
    int sibling_count;
    int nested_bones, nested_slots, nested_depth;

    doll_arena arena; // holds all of it
} doll_rig;

// NULL is allowed.
void doll_rig_destroy(doll_rig *rig);

// The rigs of one project file.
typedef struct doll_project {
    doll_rig **rigs;
    int rig_count;
} doll_project;

void doll_project_release(doll_project *project, doll_heap *heap);

#endif
