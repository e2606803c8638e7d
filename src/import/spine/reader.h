// What the parts of the Spine importer share.
//
// Failures stick in the context: a function that fails gives a harmless value (-1, NULL or the default), and callers
// read on until they need a result as an index.
#ifndef DOLL_IMPORT_SPINE_READER_H
#define DOLL_IMPORT_SPINE_READER_H

#include "base/names.h"
#include "import/import.h"
#include "rig/builder.h"

typedef enum doll_spine_version {
    DOLL_SPINE_38 = 38,
    DOLL_SPINE_40 = 40,
    DOLL_SPINE_41 = 41,
    DOLL_SPINE_42 = 42,
    DOLL_SPINE_43 = 43,
} doll_spine_version;

// Files group constraints by kind, and a name need be unique only within its group.
typedef enum doll_spine_group {
    DOLL_SPINE_IK,
    DOLL_SPINE_TRANSFORM,
    DOLL_SPINE_PATH,
    DOLL_SPINE_PHYSICS,
    DOLL_SPINE_SLIDER,
    DOLL_SPINE_GROUPS,
} doll_spine_group;

// The most of anything that the rig numbers in 16 bits.
#define DOLL_SPINE_MOST 65000
// Bytes in an image's path. Paths get repeated, for each frame of a sequence and each image of a folder.
#define DOLL_SPINE_PATH_BYTES 1024

typedef struct doll_spine_bone {
    float setup[DOLL_BONE_CHANNELS];
} doll_spine_bone;

typedef struct doll_spine_slot {
    doll_index entries;
    bool has_dark;
} doll_spine_slot;

typedef struct doll_spine_constraint {
    const doll_node *node;
    doll_spine_group group;
    int order, position;
    unsigned global_channels; // physics: a bit for each channel that obeys the unnamed timelines
} doll_spine_constraint;

typedef struct doll_spine_attachment {
    const doll_node *node;
    int slot;
    doll_attachment_kind kind;
    const doll_geometry *geometry;
    int influence_count;
    int source;      // of a linked mesh, or -1
    int frame_count; // of its sequence; 0 without one
} doll_spine_attachment;

// A stretch of the reader's `skin_entries`, sorted by entry.
typedef struct doll_spine_skin {
    int first, count;
} doll_spine_skin;

typedef struct doll_spine_entry {
    doll_entry entry;
    int last_skin; // that lists it
} doll_spine_entry;

// The most values that one key has: two colours.
#define DOLL_SPINE_COLUMNS 7

typedef struct doll_spine_key {
    const doll_node *node;
    float time;
    doll_curve curve;         // linear, held, or chords; in 3.8 with its handles as fractions
    const doll_node *handles; // from 4.0: four absolute numbers for each column
    float values[DOLL_SPINE_COLUMNS];
} doll_spine_key;

typedef struct doll_spine {
    doll_context *context;
    const doll_import_desc *desc;
    const doll_node *root;
    doll_spine_version version;
    doll_builder *builder;
    doll_arena arena; // lasts for the import

    doll_index bone_names, slot_names, skin_names, event_names, animation_names, image_names;
    doll_index constraint_names[DOLL_SPINE_GROUPS];
    doll_spine_bone *bones;
    doll_spine_slot *slots;
    doll_spine_skin *skins;
    int bone_count, slot_count;
    DOLL_ARRAY(doll_spine_constraint) constraints;
    DOLL_ARRAY(doll_spine_entry) entries;
    DOLL_ARRAY(doll_skin_entry) skin_entries;
    DOLL_ARRAY(doll_spine_attachment) attachments;
    DOLL_ARRAY(doll_image) images;
    DOLL_ARRAY(doll_cue) events;

    // For draw order timelines, from the first on.
    uint16_t *setup_order;
    int *order_places; // one for each slot; all zeros between timelines

    // Of the animation being read.
    float duration;
    DOLL_ARRAY(doll_spine_key) keys;

    // Scratch, which lasts until the next use.
    DOLL_ARRAY(doll_span) spans;
    DOLL_ARRAY(doll_deform_key) deform_keys;
    DOLL_ARRAY(doll_influence) influences;
    DOLL_ARRAY(float) floats;
    DOLL_ARRAY(int) ints;
} doll_spine;

static inline bool doll_spine_ok(const doll_spine *spine) {
    return spine->context->error.status == DOLL_OK;
}

// Makes room in one of the reader's arrays, or records the failure.
#define DOLL_SPINE_RESERVE(spine, array, wanted)                                                                       \
    (DOLL_RESERVE((spine)->context->heap, (spine)->array, wanted) || doll_fail_memory((spine)->context))
#define DOLL_SPINE_PUSH(spine, array, ...)                                                                             \
    (DOLL_PUSH((spine)->context->heap, (spine)->array, __VA_ARGS__) || doll_fail_memory((spine)->context))

// values.c

// From the reader's arena.
void *doll_spine_allocate(doll_spine *spine, size_t count, size_t size);
bool doll_spine_add_name(doll_spine *spine, doll_index *index, const char *name, int value);
// Whether `count` of `what` are at most `most`.
bool doll_spine_within(doll_spine *spine, size_t count, int most, const char *what);

// `node` if it is an object, an array, or an array of objects. NULL if it is absent or null, and on failure.
const doll_node *doll_spine_object(doll_spine *spine, const doll_node *node);
const doll_node *doll_spine_array(doll_spine *spine, const doll_node *node);
const doll_node *doll_spine_list(doll_spine *spine, const doll_node *node);
// 0 for NULL.
int doll_spine_count(const doll_node *node);

// Members of `object`.
float doll_spine_float(doll_spine *spine, const doll_node *object, const char *key, float fallback);
int doll_spine_int(doll_spine *spine, const doll_node *object, const char *key, int fallback);
bool doll_spine_bool(doll_spine *spine, const doll_node *object, const char *key, bool fallback);
const char *doll_spine_string(doll_spine *spine, const doll_node *object, const char *key, const char *fallback);
const doll_node *doll_spine_required(doll_spine *spine, const doll_node *object, const char *key);
// The required `name`; "" on failure.
const char *doll_spine_name(doll_spine *spine, const doll_node *object);
// The member `key`, or failing that the one that earlier versions had in its place.
const doll_node *doll_spine_either(const doll_node *object, const char *key, const char *older_key);

// An integer from `low` to `high`; `low` if `node` is NULL.
int doll_spine_ranged(doll_spine *spine, const doll_node *node, int low, int high);
// Reads all of an array's numbers.
void doll_spine_floats(doll_spine *spine, const doll_node *array, float *numbers);
// White if `node` is NULL.
doll_color doll_spine_color(doll_spine *spine, const doll_node *node);
// The place of `text` among the NULL-terminated `words`, whatever its case, or -1.
int doll_spine_find_word(const char *text, const char *const *words);
// The same for a node, where an unknown word is a failure. `fallback` if `node` is NULL.
int doll_spine_word(doll_spine *spine, const doll_node *node, const char *const *words, int fallback);

// What `name` stands for in `index`, or -1 with a failure at `place` that calls it a `what`.
int doll_spine_find(doll_spine *spine, const doll_index *index, const char *what, const doll_node *place,
                    const char *name);
// The same for the name that `node` holds. -1 if it is NULL.
int doll_spine_refer(doll_spine *spine, const doll_index *index, const char *what, const doll_node *node);
// The same for an array of names, into the reader's arena.
uint16_t *doll_spine_refer_all(doll_spine *spine, const doll_index *index, const char *what, const doll_node *array);

// skeleton.c

void doll_spine_read_bones(doll_spine *spine);
void doll_spine_name_slots(doll_spine *spine);
void doll_spine_read_slots(doll_spine *spine);
doll_inherit doll_spine_inherit(doll_spine *spine, const doll_node *node);
// The slot's entry of this name, which is made if it is new. -1 if `name` is NULL.
int doll_spine_entry_of(doll_spine *spine, int slot, const char *name);

// constraints.c

// What files call the group.
const char *doll_spine_group_key(doll_spine_group group);
void doll_spine_read_constraints(doll_spine *spine);

// skins.c

// Adds the skins, and lists their attachments in the reader.
void doll_spine_read_skins(doll_spine *spine);
// The attachment that this very skin has under an entry name, or -1 with a failure at `place`.
int doll_spine_find_attachment(doll_spine *spine, int skin, int slot, const doll_node *place, const char *name);

// geometry.c

void doll_spine_read_geometry(doll_spine *spine, doll_spine_attachment *attachment);

// attachments.c

void doll_spine_read_attachments(doll_spine *spine);

// images.c

// The first of the images that an attachment shows.
int doll_spine_read_image(doll_spine *spine, const doll_spine_attachment *attachment);
// Finds each image in an atlas or as a file, and adds them and their pages to the rig.
void doll_spine_add_images(doll_spine *spine);

// animations.c

void doll_spine_name_animations(doll_spine *spine);
void doll_spine_read_animations(doll_spine *spine);

#endif
