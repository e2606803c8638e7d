// Finds the files in an asset folder that may be projects.
#include "base/path.h"
#include "library/loader.h"

#include <stdlib.h>
#include <string.h>

#define SNIFFED_BYTES 4096

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void doll_sort_names(const char **names, int count) {
    if (count > 1)
        qsort((void *)names, (size_t)count, sizeof *names, compare_names);
}

static bool has_ending(const char *name, const char *const *endings) {
    const char *extension = doll_path_extension(name);
    for (; *endings; endings++)
        if (doll_equal_ignoring_case(extension, *endings))
            return true;
    return false;
}

// Whether a file starts as JSON or XML, and soon has a word that projects have. Dropping all but ASCII serves for every
// encoding.
static bool starts_like_project(doll_loader *loader, const char *path) {
    static const char *const words[] = {"<spriter_data", "\"scon_version\"", "\"entity\"",
                                        "\"folder\"",    "\"skeleton\"",     "\"bones\"",
                                        "\"slots\"",     "\"skins\"",        "\"animations\""};
    doll_context own = loader->context;
    doll_buffer head = {0};
    if (!path || !doll_read_head(&own, path, SNIFFED_BYTES, &head))
        return (!path || own.error.status == DOLL_ERROR_MEMORY) && doll_fail_memory(&loader->context);
    size_t length = 0;
    for (size_t i = 0; i < head.size; i++)
        if ((signed char)head.bytes[i] > ' ')
            head.bytes[length++] = head.bytes[i];
    head.bytes[length] = '\0';
    bool found = false;
    for (int i = 0; i < DOLL_COUNT(words) && (head.bytes[0] == '{' || head.bytes[0] == '<'); i++)
        found |= strstr(head.bytes, words[i]) != NULL;
    doll_release(own.heap, head.bytes);
    return found;
}

static bool may_be_project(doll_loader *loader, doll_place *place, const char *name) {
    static const char *const usual[] = {".scon", ".scml", ".json", ".xml", NULL};
    static const char *const media[] = {".png", ".jpg", ".jpeg", ".atlas", ".wav", ".ogg", ".mp3", NULL};
    static const char *const copies[] = {".bak", ".backup", ".old", ".orig", ".tmp", ".swp", ".part", NULL};
    doll_arena *arena = &loader->scratch.arena;
    if (has_ending(name, usual))
        return true;
    if (has_ending(name, media) || has_ending(name, copies) || strchr("~#", name[strlen(name) - 1]))
        return false;
    // A binary Spine export cannot be read, which is worth saying unless its JSON is here too.
    if (doll_equal_ignoring_case(doll_path_extension(name), ".skel"))
        return !doll_find_beside(loader, place, doll_path_without_extension(arena, name), ".json").place;
    return starts_like_project(loader, doll_path_join(arena, place->path, name));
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
