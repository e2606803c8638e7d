// What a reload takes over from the library as it was: whole projects that are unchanged or broken, and single images.
// In a first load `loader->former` is NULL, and there is nothing to take.
#ifndef DOLL_LIBRARY_FORMER_H
#define DOLL_LIBRARY_FORMER_H

#include "library/scenery.h"

typedef struct doll_former {
    DOLL_ARRAY(doll_package *) packages;
    doll_scenery *scenery;
    doll_index package_paths;

    // Of the package that is being replaced.
    const doll_package *package;
    DOLL_ARRAY(const doll_source *) sources;
    doll_index source_keys, side_paths;
} doll_former;

// Like doll_package_load and doll_scenery_load.
doll_package *doll_package_get(doll_loader *loader, const char *path, const char *label);
doll_scenery *doll_scenery_get(doll_loader *loader, doll_place *root);

// The source that had the same doll_packed_key, or NULL.
const doll_source *doll_former_source(const doll_loader *loader, const char *key);
// Gives the source the pixels that `former` has, and its size.
void doll_source_inherit(doll_source *source, const doll_source *former);
// Records the pivot that a side file gave. If the file is `broken`, gives the picture the one that it gave before.
bool doll_note_side_file(doll_loader *loader, const char *path, bool broken, doll_picture *picture);

#endif
