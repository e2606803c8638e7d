// Finds the files in an asset folder that may be projects.
#include "base/path.h"
#include "library/loader.h"

#include <stdlib.h>
#include <string.h>

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void doll_sort_names(const char **names, int count) {
    if (count > 1)
        qsort((void *)names, (size_t)count, sizeof *names, compare_names);
}

static bool may_be_project(doll_loader *loader, doll_place *place, const char *name) {
    static const char *const extensions[] = {".scon", ".scml", ".json", ".xml"};
    const char *extension = doll_path_extension(name);
    for (int i = 0; i < DOLL_COUNT(extensions); i++)
        if (doll_equal_ignoring_case(extension, extensions[i]))
            return true;
    // A binary Spine export cannot be read, which is worth saying unless its JSON is here too.
    return doll_equal_ignoring_case(extension, ".skel") &&
           !doll_find_beside(loader, place, doll_path_without_extension(&loader->scratch.arena, name), ".json").place;
}

typedef struct pending {
    doll_place *place;
    int depth;
} pending;

typedef struct scan {
    DOLL_ARRAY(pending) folders;
    doll_paths *paths;
} scan;

static bool scan_folder(doll_loader *loader, scan *found, pending folder) {
    doll_pool *pool = &loader->scratch;
    for (int i = 0; i < folder.place->folder.count; i++) {
        const doll_file_entry *entry = &folder.place->folder.entries[i];
        if (doll_is_junk(entry->name) || !(entry->is_folder || may_be_project(loader, folder.place, entry->name)))
            continue;
        const char *path = doll_path_join(&pool->arena, folder.place->path, entry->name);
        if (!path)
            return false;
        if (!entry->is_folder) {
            if (!DOLL_PUSH(&pool->heap, found->paths->list, path))
                return false;
        } else if (folder.depth >= loader->context.limits.nesting) {
            doll_warn(&loader->context, "%s: left out, as it is more than %d folders deep", path, folder.depth);
        } else {
            pending below = {doll_place_at(loader, path), folder.depth + 1};
            if (below.place && !DOLL_PUSH(&pool->heap, found->folders, below))
                return false;
            if (!below.place && loader->context.error.status == DOLL_OK)
                doll_warn(&loader->context, "%s: the folder cannot be read", path);
        }
    }
    return loader->context.error.status == DOLL_OK;
}

bool doll_scan(doll_loader *loader, doll_place *root, doll_paths *paths) {
    scan found = {.paths = paths};
    if (!scan_folder(loader, &found, (pending){root, 0}))
        return false;
    while (found.folders.count > 0)
        if (!scan_folder(loader, &found, found.folders.items[--found.folders.count]))
            return false;
    doll_sort_names(paths->list.items, paths->list.count);
    return true;
}
