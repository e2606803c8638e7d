// Files in memory that lie over the game's. Items added at run time are such files, so one set of rules serves all.
#ifndef DOLL_LIBRARY_OVERLAY_H
#define DOLL_LIBRARY_OVERLAY_H

#include "base/memory.h"

// One allocation, with what it points to.
typedef struct doll_added_file {
    const char *path;
    const char *label; // of the item that it belongs to
    uint8_t *bytes;
    size_t size;
    uint64_t stamp; // never 0, and higher for later files
} doll_added_file;

typedef DOLL_ARRAY(doll_added_file *) doll_added_files;

typedef struct doll_overlay {
    doll_files beneath;
    doll_added_files files; // in byte order of their paths
    uint64_t last_stamp;
} doll_overlay;

doll_files doll_overlay_files(doll_overlay *overlay);

#endif
