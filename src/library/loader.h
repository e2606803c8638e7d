// The state and the steps of loading. A step that gives false without recording a failure has run out of memory.
#ifndef DOLL_LIBRARY_LOADER_H
#define DOLL_LIBRARY_LOADER_H

#include "base/files.h"
#include "library/package.h"

// A folder, listed once however often it is asked about.
typedef struct doll_place {
    const char *path;
    doll_folder folder;
    bool exists, has_maps;
    uint64_t names_stamp;        // 0 unless it exists
    doll_index folders, files;   // to entries
    doll_index images;           // the same, by name without extension
    struct doll_place **below;   // for each entry, once it has been entered
    const doll_package *stamped; // the last package that recorded it
} doll_place;

typedef struct doll_file {
    doll_place *place; // NULL if there is no such file
    const doll_file_entry *entry;
} doll_file;

// Pixels that are in the atlas already.
typedef struct doll_packed {
    int tile, width, height;
} doll_packed;

typedef struct doll_loader {
    doll_context context;
    const doll_library_desc *desc;
    doll_atlas *atlas;
    doll_pool scratch; // lasts for the whole load
    doll_index place_paths, fenced_projects, packed_keys;
    DOLL_ARRAY(doll_place *) places;
    DOLL_ARRAY(doll_packed) packed;
    struct doll_survey *survey;
    struct doll_former *former; // NULL unless this is a reload
    uint64_t revision;          // that the library will have
    int decoded;                // images

    // The project being loaded.
    doll_package *package;
    doll_place *home;
    doll_index source_keys;
} doll_loader;

// One entity being made.
typedef struct doll_draft {
    doll_loader *loader;
    doll_entity *entity;
    const doll_rig *rig;
    doll_pool *pool, *scratch; // the package's and the loader's
    doll_picture *pictures;
    doll_source **pages; // for each of the rig's, once it is needed
    doll_place *folder;  // the entity's, or NULL
    const char *name;    // without the project's path
    doll_index frames;   // from the names of frames that animations show to their numbers

    // For each image: its path below the entity's folder, without the extension, and its folder there or NULL.
    const char **image_paths, **image_folders;
    doll_index images; // by that path
    // Images that lie on atlas pages, as lists by folder that end with -1.
    doll_index paged_folders;
    int *next_paged;
    // A slot's entries that can show an image, as lists that end with -1.
    int *first_entry, *next_entry;
    bool *has_mesh; // for each slot

    doll_index shelf_paths;
    DOLL_ARRAY(doll_shelf *) shelves;
} doll_draft;

// library.c

// `survey` may be NULL if nothing is to be loaded but single sources. Close `scratch` afterwards.
void doll_loader_open(doll_loader *loader, doll_library *library, struct doll_survey *survey);
// Fills the library's empty lists from its path, and leaves new images unpacked. `*logged` says that the failure is in
// the log already.
bool doll_library_fill(doll_loader *loader, doll_library *library, bool *logged);

// places.c. A look-up that runs out of memory records the failure and finds nothing.

// Logs the recorded failure as a warning and clears it, unless memory ran out.
bool doll_forgive(doll_loader *loader);
// NULL if there is no such folder.
doll_place *doll_place_at(doll_loader *loader, const char *path);
// `path` is from `place`, which may be NULL. At each step the exact name wins, and then one in other letter case.
doll_place *doll_place_below(doll_loader *loader, doll_place *place, const char *path);
// The extension may be missing from `path`, or be that of another image format.
doll_file doll_find_image(doll_loader *loader, doll_place *place, const char *path);
// The file in `place` whose name is `stem` and then `ending`.
doll_file doll_find_beside(doll_loader *loader, doll_place *place, const char *stem, const char *ending);
// The file's path, in the package, which also records its stamp.
const char *doll_use_file(doll_loader *loader, doll_file file);
bool doll_is_image_extension(const char *extension);
// Whether editors or systems leave such files and folders behind.
bool doll_is_junk(const char *name);
// What follows `prefix` and `separator` at the start of `name`, in any letter case. NULL if nothing does.
const char *doll_after_prefix(const char *name, const char *prefix, char separator);
// "first" and then "second". NULL if either is.
char *doll_concatenate(doll_arena *arena, const char *first, const char *second);

// scan.c

typedef struct doll_paths {
    DOLL_ARRAY(const char *) list;
} doll_paths;

// The files at or below `root` that may be projects, in byte order.
bool doll_scan(doll_loader *loader, doll_place *root, doll_paths *paths);

// package.c

// Gives NULL for a file that is no project, and also when it records a failure.
doll_package *doll_package_load(doll_loader *loader, const char *path, const char *label);
// Makes an entity of each rig of the package being loaded.
bool doll_make_entities(doll_loader *loader);

// sources.c

// Which map an image's name, without its extension, says that it is; or -1.
int doll_map_kind_of(const char *stem);
// These give a picture its source. A missing file is a warning.
bool doll_source_authored(doll_draft *draft, int image, doll_picture *picture);
bool doll_source_file(doll_loader *loader, doll_file file, doll_picture *picture);
// Measures or decodes the package's sources, adds them to the atlas and completes its pictures.
bool doll_sources_load(doll_loader *loader);
// Gives the source of a whole file its tile, or warns and marks it as broken.
bool doll_source_decode(doll_loader *loader, doll_source *source);
// Equal for sources that give the same tile, also in different projects.
const char *doll_packed_key(doll_loader *loader, const doll_source *source);

// shelves.c

// A side file that is broken is a warning, and the picture keeps the pivot that it had.
bool doll_read_side_file(doll_loader *loader, doll_file file, doll_picture *picture);
// Fills in what the draft knows about images.
bool doll_survey_images(doll_draft *draft);
// The items in a folder below the entity's. `*shelf` is NULL if there are none.
bool doll_shelf_at(doll_draft *draft, const char *folder, doll_shelf **shelf);
// Adds an item to the entity and to the shelf that is being filled. NULL on failure.
doll_item *doll_shelf_add(doll_draft *draft, doll_shelf *shelf, const doll_item *item);
bool doll_item_add_variant(doll_draft *draft, doll_item *item, doll_variant variant);

// sockets.c

bool doll_add_sockets(doll_pool *scratch, doll_rig *rig);

// parts.c

// Readies a folder's items for a slot that will show them.
void doll_shelf_fit(const doll_draft *draft, doll_shelf *shelf, int slot);
// The attachment `head/head_red` on the part `head` also answers to `red`, as a file of that name would.
const char *doll_short_name(const char *name, const char *part);

// The steps that make an entity, in their order. Each is in the file of its name.
bool doll_make_actions(doll_draft *draft);
bool doll_make_parts(doll_draft *draft);
bool doll_make_weapons(doll_draft *draft);
bool doll_make_sets(doll_draft *draft);
bool doll_make_listing(doll_draft *draft);

// Puts names in byte order.
void doll_sort_names(const char **names, int count);

#endif
