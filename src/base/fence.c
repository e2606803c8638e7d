#include "base/fence.h"

#include "base/path.h"

#include <string.h>

// Moves past the leading ".." steps, and counts them.
static int skip_ups(const char **path) {
    int ups = 0;
    for (; strcmp(*path, "..") == 0 || strncmp(*path, "../", 3) == 0; ups++)
        *path += (*path)[2] ? 3 : 2;
    return ups;
}

// Windows drops spaces and dots from the end of a name, so a name of nothing else may be "..".
static bool only_descends(const char *path) {
    while (*path) {
        size_t length = strcspn(path, "/\\");
        if (length > 1 && strspn(path, ". ") >= length)
            return false;
        path += length + (path[length] != '\0');
    }
    return true;
}

static bool is_absolute(const char *path) {
    return path[0] == '/' || path[0] == '\\' || (path[0] && path[1] == ':');
}

bool doll_path_is_within(const char *path, const char *folder) {
    int path_ups = skip_ups(&path);
    int folder_ups = skip_ups(&folder);
    size_t length = strlen(folder);
    if (length == 0)
        return path_ups <= folder_ups && !is_absolute(path) && only_descends(path);
    return path_ups == folder_ups && strncmp(path, folder, length) == 0 &&
           (path[length] == '\0' || path[length] == '/' || folder[length - 1] == '/') && only_descends(path + length);
}

// The asset folder. A project that is named alone gets the folder above its own, since exports often say "../images".
static const char *default_root(doll_arena *arena, const doll_library_desc *desc, const char *path) {
    const char *given = doll_path_join(arena, desc->path, "");
    return given && strcmp(given, path) == 0 ? doll_path_join(arena, given, "../..") : given;
}

bool doll_fence_make(doll_arena *arena, const doll_library_desc *desc, const char *path, doll_fence *fence) {
    *fence = (doll_fence){
        .root = desc->root ? doll_path_join(arena, desc->root, "") : default_root(arena, desc, path),
        .atlas = desc->atlas,
        .atlas_folder = desc->atlas ? doll_path_join(arena, desc->atlas, "..") : NULL,
    };
    return fence->root && (fence->atlas_folder || !fence->atlas);
}

bool doll_fence_allows(const doll_fence *fence, const char *path) {
    return !fence || doll_path_is_within(path, fence->root) ||
           (fence->atlas && (strcmp(path, fence->atlas) == 0 || doll_path_is_within(path, fence->atlas_folder)));
}
