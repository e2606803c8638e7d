// A named image and its place in the atlas.
#ifndef DOLL_ATLAS_PICTURE_H
#define DOLL_ATLAS_PICTURE_H

#include "atlas/atlas.h"

#include <paperdoll/listing.h>

// An image as the world needs it: one that a project names, or one frame of a loose item.
typedef struct doll_picture {
    const char *name;           // its path from the project's folder, without the extension
    doll_vec2 size;             // in world units
    doll_vec2 pivot;            // of an item
    bool has_pivot;             // else an item takes the pivot of the image that it replaces
    int tile;                   // in the library's atlas; DOLL_BLANK_TILE if it has no pixels
    struct doll_source *source; // NULL if nothing shows it
    doll_image_info *info;      // NULL unless it is listed
} doll_picture;

#endif
