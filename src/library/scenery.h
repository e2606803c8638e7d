// The asset folder's `scenery` folder. Its images are the items of a built-in entity with one bone and one slot.
#ifndef DOLL_LIBRARY_SCENERY_H
#define DOLL_LIBRARY_SCENERY_H

#include "atlas/painting.h"
#include "library/loader.h"

#define DOLL_SCENERY_FOLDER "scenery"

// A `.height` image. It is read in a library without pixels too, as it moves characters.
typedef struct doll_height_image {
    const uint8_t *levels; // the top row first
    int width, height;
} doll_height_image;

// All of it lies in its package's pool.
typedef struct doll_scenery {
    doll_package *package;
    doll_entity *entity;      // in none of the library's lists. Its number is the one after theirs
    doll_shelf images;        // the entity's items, in byte order
    doll_painting *paintings; // one for each item. They have no chunks in a library without pixels
    DOLL_ARRAY(doll_height_image) heights;
    doll_index height_names;
} doll_scenery;

// Loads the folder at `path`, which may be missing. Gives NULL when it records a failure. The caller takes `package`
// over, and gives `entity` its number.
doll_scenery *doll_scenery_load(doll_loader *loader, const char *path);

#endif
