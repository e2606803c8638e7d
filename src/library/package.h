// Everything that comes of one project file. A package is loaded and released by itself.
#ifndef DOLL_LIBRARY_PACKAGE_H
#define DOLL_LIBRARY_PACKAGE_H

#include "atlas/maps.h"
#include "library/library.h"
#include "library/pool.h"

// A file or folder as it was when a package was made from it. A folder's stamp covers its entries' names.
typedef struct doll_stamp {
    const char *path;
    uint64_t stamp;
    bool is_folder;
} doll_stamp;

// Something that loading logged.
typedef struct doll_remark {
    const char *text;
    doll_log_level level;
} doll_remark;

typedef DOLL_ARRAY(doll_remark) doll_remarks;

typedef struct doll_side_pivot {
    const char *path;
    doll_vec2 pivot;
} doll_side_pivot;

// Where pixels come from: a whole file, or a region of an editor's atlas page. Pictures of the same pixels share one.
typedef struct doll_source {
    const char *path;                 // NULL if the file is missing
    const char *maps[DOLL_MAP_KINDS]; // the paths of its lighting and dye maps, or NULL
    const doll_page *page;            // NULL for a whole file
    const doll_region *region;        // NULL for a whole file or page
    struct doll_source *next_cut;     // from a page's own source, a list of the regions on it
    bool whole;                       // a mesh may show it, so it must not be trimmed
    bool needs_size;                  // no project says how large it is
    bool authored;                    // a project shows it, so it is never decoded on demand
    bool on_demand;                   // it has a tile only while it is worn, or the budget has room
    bool broken; // its file or one of its maps could not be decoded; the tile, if any, is from before
    int width, height;
    int tile;
    uint64_t stamp;                       // of its file and maps
    uint64_t last_worn;                   // by the library's stream clock
    const struct doll_painting *painting; // of a scenery image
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
    DOLL_ARRAY(doll_side_pivot) side_pivots;
    doll_remarks remarks;
    uint64_t origin;       // a hash of the stamps of the files that the rigs are from; 0 if unknown
    uint64_t born, listed; // the library's first and last revisions that had it
    bool in_use;           // though it is retired, characters are of its entities
} doll_package;

// NULL is allowed.
void doll_package_destroy(doll_package *package, doll_heap *heap);

// Tells the pictures and the listing where the package's images lie. Call it whenever the atlas has been packed.
void doll_package_place_images(doll_package *package, const doll_atlas *atlas);

#endif
