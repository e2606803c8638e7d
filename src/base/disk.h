// The default file system. disk_posix.c or disk_windows.c supplies the first three functions.
#ifndef DOLL_BASE_DISK_H
#define DOLL_BASE_DISK_H

#include <paperdoll/host.h>

enum {
    DOLL_PATH_BYTES = 4096,
    DOLL_READ_BYTES = 16384
};

// As in doll_files. Devices, pipes, broken links and link loops are left out.
bool doll_disk_list(const char *path, doll_list_sink *put, void *sink, void *user);
bool doll_disk_read(const char *path, doll_read_sink *put, void *sink, void *user);
// The absolute path with no links in it, and `/` between folders.
bool doll_disk_resolve(const char *path, char resolved[DOLL_PATH_BYTES]);

// Whether following the link `name` in `folder` would come back to a folder on the way to it, or cannot be done.
bool doll_disk_link_loops(const char *folder, const char *name);

#endif
