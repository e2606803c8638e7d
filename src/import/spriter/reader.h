// What all of the Spriter importer shares: the project's files, and reading the tree of either format.
//
// Failures stick in context->error. A function reads on after one, and checks before it indexes with what it read.
#ifndef DOLL_IMPORT_SPRITER_READER_H
#define DOLL_IMPORT_SPRITER_READER_H

#include "base/names.h"
#include "base/tree.h"
#include "rig/builder.h"

typedef struct spriter_list {
    const doll_node **items;
    int count;
} spriter_list;

// What the entity being built has made of a file or a page. It means nothing while `entity` is another's number.
typedef struct spriter_use {
    int entity; // from 1
    int index;  // among the rig's images or pages; -1 for none
    int last_entry;
    int last_map; // from 1
} spriter_use;

typedef struct spriter_file {
    const doll_node *node;
    const char *path; // as the project gives it
    bool is_sound;
    doll_image image; // its page is one of the reader's
    int next_in_top_folder;
    spriter_use use;
} spriter_file;

typedef struct spriter_folder {
    int first_file, file_count;
    int atlas; // -1 if it names none
} spriter_folder;

typedef struct spriter_page {
    doll_page page;
    spriter_use use;
} spriter_page;

typedef struct spriter_reader {
    doll_context *context;
    doll_arena *arena; // for what is needed only while importing
    const char *path;
    bool pixel_art;
    spriter_folder *folders;
    int folder_count;
    DOLL_ARRAY(spriter_file) files;
    DOLL_ARRAY(spriter_page) pages;
    doll_index top_folders; // from the first folder of a path to one of the files in it, which chains to the rest
    spriter_list tags, entities;
    spriter_list *animations; // of each entity
} spriter_reader;

static inline bool spriter_ok(const spriter_reader *reader) {
    return reader->context->error.status == DOLL_OK;
}

static inline float spriter_float(const spriter_reader *reader, const doll_node *node, const char *key,
                                  float fallback) {
    return doll_as_float(reader->context, doll_member(node, key), fallback);
}

static inline int spriter_int(const spriter_reader *reader, const doll_node *node, const char *key, int fallback) {
    return doll_as_int(reader->context, doll_member(node, key), fallback);
}

static inline const char *spriter_string(const spriter_reader *reader, const doll_node *node, const char *key,
                                         const char *fallback) {
    return doll_as_string(reader->context, doll_member(node, key), fallback);
}

// In the file's milliseconds, in which sums are exact.
static inline double spriter_time(const spriter_reader *reader, const doll_node *key) {
    return doll_as_double(reader->context, doll_member(key, "time"), 0);
}

// Rounded down, so that playing to 0.1 s reaches a key at 100 ms.
static inline float spriter_seconds(double milliseconds) {
    return doll_float_below(milliseconds / 1000);
}

// Zeroed memory in the reader's arena. Failure is recorded.
void *doll_spriter_allocate(spriter_reader *reader, int count, size_t size);
// Two texts with a separator between them. On failure, which is recorded, "".
const char *doll_spriter_join(spriter_reader *reader, const char *left, char separator, const char *right);
// Adds a copy of `name`. Failure is recorded.
void doll_spriter_remember(spriter_reader *reader, doll_index *index, const char *name, int value);

// The repeated children of a name: sibling elements in SCML, an array in SCON. Empty on failure.
spriter_list doll_spriter_children(spriter_reader *reader, const doll_node *node, const char *key);
// A list that SCML wraps around <i> elements.
spriter_list doll_spriter_wrapped(spriter_reader *reader, const doll_node *node, const char *key);
// The single child of a name, or NULL.
const doll_node *doll_spriter_child(spriter_reader *reader, const doll_node *node, const char *key);
// A required member that counts among `count` things. On failure -1.
int doll_spriter_position(spriter_reader *reader, const doll_node *node, const char *key, int count,
                          const char *things);
doll_curve doll_spriter_curve(spriter_reader *reader, const doll_node *key);
// Whether the node gives either half of a pivot. The other half is then that of the top left corner.
bool doll_spriter_pivot(spriter_reader *reader, const doll_node *node, doll_vec2 *pivot);

void doll_spriter_read_files(spriter_reader *reader, const doll_node *root);
// The reader's file at a place in a folder, or -1.
int doll_spriter_file_at(const spriter_reader *reader, int folder, int file);
// The file that a key's object names; -1 if it names none, and on failure.
int doll_spriter_file_of(spriter_reader *reader, const doll_node *object);
// Gives the files that lie in atlases their pages and regions.
void doll_spriter_read_atlases(spriter_reader *reader, const doll_node *root);

// NULL on failure.
doll_rig *doll_spriter_build_entity(spriter_reader *reader, int number);

#endif
