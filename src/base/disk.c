#include "base/disk.h"

#include <stdio.h>
#include <string.h>

static bool contains(const char *outer, const char *inner) {
    size_t length = strlen(outer);
    if (length && outer[length - 1] == '/')
        length--;
    return strncmp(outer, inner, length) == 0 && (inner[length] == '/' || inner[length] == '\0');
}

bool doll_disk_link_loops(const char *folder, const char *name) {
    char path[DOLL_PATH_BYTES];
    char target[DOLL_PATH_BYTES];
    char passed[DOLL_PATH_BYTES];
    int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    if (length < 0 || length >= DOLL_PATH_BYTES || !doll_disk_resolve(path, target))
        return true;
    // Each folder on the way counts, since two folders may link to each other.
    for (char *slash = strrchr(path, '/'); slash && slash != path; slash = strrchr(path, '/')) {
        *slash = '\0';
        if (doll_disk_resolve(path, passed) && contains(target, passed))
            return true;
    }
    return false;
}
