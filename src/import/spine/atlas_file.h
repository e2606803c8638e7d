// Spine's .atlas files, in the spelling of 3.x and of 4.x, and finding the one that goes with a project.
#ifndef DOLL_IMPORT_SPINE_ATLAS_FILE_H
#define DOLL_IMPORT_SPINE_ATLAS_FILE_H

#include "base/files.h"
#include "base/names.h"
#include "import/import.h"

typedef struct doll_spine_page {
    doll_page page;
    float scale; // of its pixels, against the images that were packed
    int index;   // among the rig's pages; -1 until an image needs it
} doll_spine_page;

typedef struct doll_spine_region {
    int page;
    doll_region region;
} doll_spine_region;

// Empty when zeroed.
typedef struct doll_spine_atlas {
    doll_buffer text; // holds the regions' names
    DOLL_ARRAY(doll_spine_page) pages;
    DOLL_ARRAY(doll_spine_region) regions;
    doll_index region_names;
} doll_spine_atlas;

// Pages' paths go into `arena`. An atlas that is missing or broken is a warning, and leaves `atlas` empty. Only a lack
// of memory is a failure.
bool doll_spine_atlas_read(doll_context *context, doll_arena *arena, const char *path, doll_spine_atlas *atlas);
void doll_spine_atlas_release(doll_spine_atlas *atlas, doll_heap *heap);

// Where a project's images are.
typedef struct doll_spine_search {
    doll_context *context;
    doll_arena *arena;
    const doll_import_desc *desc;
    const char *authored_folder; // the editor's image folder as the project gives it, or NULL
    const doll_image *images;
    int image_count;

    doll_spine_atlas atlas; // empty if there is none. Release it, after a failure too
    const char *folder;     // of the images that the atlas lacks, from the project's folder
} doll_spine_search;

// Fills in `atlas` and `folder`. Only a lack of memory is a failure.
bool doll_spine_search_images(doll_spine_search *search);

#endif
