// The loose model that a builder fills, shared by the files of this folder.
#ifndef DOLL_RIG_BUILD_STATE_H
#define DOLL_RIG_BUILD_STATE_H

#include "base/names.h"
#include "rig/builder.h"

// A span on its way into a bank.
typedef struct doll_stretch {
    float start, end;
    int channel;
    doll_bank_kind kind;
    float record[8];
} doll_stretch;

typedef struct doll_track {
    int first, count; // stretches
    int earlier;      // the track that it replaced part of, or -1
} doll_track;

typedef struct doll_loose_channel {
    float setup;
    doll_channel_kind kind;
    int track; // its latest in the clip being built, plus 1
} doll_loose_channel;

typedef struct doll_loose_morph {
    int attachment;
    doll_morph morph;
} doll_loose_morph;

// Where a geometry's influences went, for compiling its deform keys.
typedef struct doll_loose_geometry {
    int influence_count;
    const int *places;
    const float *weights;
} doll_loose_geometry;

// The times at which things start and end. A filter drops most repeats before they are sorted.
typedef struct doll_time_set {
    DOLL_ARRAY(float) times;
    uint32_t recent[256];
} doll_time_set;

// One bone of a declared hierarchy; a bone of -1 ends the hierarchy.
typedef struct doll_link {
    int bone, parent;
} doll_link;

struct doll_builder {
    doll_context *context;
    doll_heap *heap;
    doll_rig rig;       // the header, and the arena
    doll_arena scratch; // dies with the builder

    DOLL_ARRAY(doll_bone) bones;
    DOLL_ARRAY(doll_constraint) constraints;
    DOLL_ARRAY(doll_slot) slots;
    DOLL_ARRAY(doll_entry) entries;
    DOLL_ARRAY(doll_attachment) attachments;
    DOLL_ARRAY(doll_image) images;
    DOLL_ARRAY(doll_page) pages;
    DOLL_ARRAY(doll_skin) skins;
    DOLL_ARRAY(doll_variable) variables;
    DOLL_ARRAY(doll_order) orders;
    DOLL_ARRAY(doll_order_folder) folders;
    DOLL_ARRAY(doll_clip) clips;
    DOLL_ARRAY(doll_loose_channel) channels;
    DOLL_ARRAY(doll_loose_morph) morphs;
    DOLL_ARRAY(doll_loose_geometry) geometries;
    DOLL_ARRAY(doll_link) links;
    int last_hierarchy;       // where the latest starts in `links`
    doll_index order_hashes;  // to orders
    doll_index folder_hashes; // to folders
    size_t key_count, vertex_count;

    // The clip being built.
    DOLL_ARRAY(doll_stretch) stretches;
    DOLL_ARRAY(doll_track) tracks;
    DOLL_ARRAY(doll_bank) banks;
    DOLL_ARRAY(doll_bend) bends;
    DOLL_ARRAY(doll_cue) cues;
    DOLL_ARRAY(doll_meta_line) meta_lines;
    doll_time_set key_times, bank_times;
    DOLL_ARRAY(doll_stretch) sorted; // by kind
    DOLL_ARRAY(doll_constant) constants;
    DOLL_ARRAY(int) numbers; // scratch for any one call
};

// The morphs of one attachment must end up side by side, so until the end they have channels counted down from here.
#define DOLL_TOP_CHANNEL 65535

static inline bool doll_builder_ok(const doll_builder *builder) {
    return builder && builder->context->error.status == DOLL_OK;
}

// Appends to one of the builder's arrays. Gives false, with the failure recorded, when memory runs out.
#define DOLL_BUILD_PUSH(builder, array, ...)                                                                           \
    (DOLL_PUSH((builder)->heap, (builder)->array, __VA_ARGS__) || doll_fail_memory((builder)->context))
#define DOLL_BUILD_RESERVE(builder, array, wanted)                                                                     \
    (DOLL_RESERVE((builder)->heap, (builder)->array, wanted) || doll_fail_memory((builder)->context))

// Memory in the rig, zeroed or copied. These record a failure.
void *doll_builder_allocate(doll_builder *builder, size_t count, size_t size);
void *doll_builder_keep(doll_builder *builder, const void *items, int count, size_t size);
// NULL stays NULL.
const char *doll_builder_string(doll_builder *builder, const char *text);
// Zeroed memory that dies with the builder.
void *doll_builder_borrow(doll_builder *builder, size_t count, size_t size);

// Record a failure unless `index` is below `count`, or `count` is within `limit`.
bool doll_builder_check_index(doll_builder *builder, const char *what, int index, int count);
bool doll_builder_check_limit(doll_builder *builder, const char *what, size_t count, int limit);

// Whether 16 bits can still number the channels with `more` added.
bool doll_builder_check_channels(doll_builder *builder, int more);
// Appends `count` channels, and gives the first.
int doll_builder_add_channels(doll_builder *builder, const float *setup, const doll_channel_kind *kinds, int count);
// Ends the bones' and constraints' channels, if that has not been done.
bool doll_builder_start_look(doll_builder *builder);

bool doll_time_set_add(doll_builder *builder, doll_time_set *set, float time);
void doll_time_set_clear(doll_time_set *set);
// Leaves `times` rising, without repeats.
void doll_time_set_sort(doll_time_set *set);

// Turns the stretches of the clip being built into its constants and banks.
bool doll_builder_compile_banks(doll_builder *builder, doll_clip *clip);
// Gives the morphs their final channels, and each clip its list of channels.
bool doll_builder_place_morphs(doll_builder *builder);
// Links bones to their children and, in a rigid rig, orders the steps.
bool doll_builder_order_bones(doll_builder *builder);

#endif
