// Everything that comes of one project file. A package is loaded and released by itself.
#ifndef DOLL_LIBRARY_PACKAGE_H
#define DOLL_LIBRARY_PACKAGE_H

#include "atlas/maps.h"
#include "library/library.h"
#include "library/pool.h"

// A file or folder as it was when a package was made from it. A folder's stamp covers its entries' names and stamps.
typedef struct doll_stamp {
    const char *path;
    uint64_t stamp;
    bool is_folder;
} doll_stamp;

// Where pixels come from: a whole file, or a region of an editor's atlas page. Pictures of the same pixels share one.
typedef struct doll_source {
    const char *path;                 // NULL if the file is missing
    const char *maps[DOLL_MAP_KINDS]; // the paths of its lighting and dye maps, or NULL
    const doll_page *page;            // NULL for a whole file
    doll_region region;
    struct doll_source *next_cut; // from a page's own source, a list of the regions on it
    bool whole;                   // a mesh may show it, so it must not be trimmed
    bool needs_size;              // no project says how large it is
    int width, height;
    int tile;
} doll_source;

typedef struct doll_package {
    doll_pool pool;    // holds all of it but the rigs
    const char *path;  // as the file system takes it
    const char *label; // from the asset folder
    doll_project project;
    doll_entity *entities; // one for each rig
    DOLL_ARRAY(doll_source *) sources;
    DOLL_ARRAY(doll_picture *) pictures; // those that have a source
    DOLL_ARRAY(doll_stamp) stamps;
} doll_package;

// NULL is allowed.
void doll_package_destroy(doll_package *package, doll_heap *heap);

// Tells the listing where the package's images lie. Call it whenever the atlas has been packed.
void doll_package_place_images(doll_package *package, const doll_atlas *atlas);

#endif
