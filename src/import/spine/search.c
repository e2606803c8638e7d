// Finds a project's atlas, or the folder of its loose images.
#include "base/path.h"
#include "import/spine/atlas_file.h"

#include <limits.h>
#include <string.h>

// How many atlases without the project's name are read to see whether they hold its images.
#define MOST_STRANGERS 8
// How many images are looked for in a folder before it is given up.
#define MOST_PROBES 3

static int count_held(const doll_spine_search *search) {
    int held = 0;
    for (int i = 0; i < search->image_count; i++) {
        held += doll_index_exact(&search->atlas.region_names, search->images[i].name) >= 0;
    }
    return held;
}

// Makes the file the search's atlas if it holds at least `fewest` of the images.
static bool try_atlas(doll_spine_search *search, const char *folder, const char *name, int fewest) {
    const char *path = doll_path_join(search->arena, folder, name);
    if (!path) {
        return doll_fail_memory(search->context);
    }
    if (doll_spine_atlas_read(search->context, search->arena, path, &search->atlas) && count_held(search) >= fewest) {
        return true;
    }
    doll_spine_atlas_release(&search->atlas, search->context->heap);
    return false;
}

static bool search_failed(const doll_spine_search *search) {
    return search->context->error.status != DOLL_OK;
}

static bool start_alike(const char *a, const char *b, size_t length) {
    size_t i = 0;
    while (i < length && a[i] && doll_ascii_lower(a[i]) == doll_ascii_lower(b[i])) {
        i++;
    }
    return i == length;
}

// The length of an atlas's name without its ending; 0 for another file. Unity wants ".txt" after ".atlas".
static size_t atlas_stem(const doll_file_entry *file) {
    static const char *const endings[] = {".atlas", ".atlas.txt"};
    size_t length = strlen(file->name);
    for (int i = 0; i < DOLL_COUNT(endings) && !file->is_folder; i++) {
        size_t ending = strlen(endings[i]);
        if (length > ending && doll_equal_ignoring_case(file->name + length - ending, endings[i])) {
            return length - ending;
        }
    }
    return 0;
}

// How well an atlas's name fits the project's file name; 0 if not at all. For "hero-pro.json" the best is "hero-pro",
// and then come "hero-pro-pma", "hero" and "hero-pma".
static int name_fit(const doll_file_entry *file, const char *project) {
    size_t length = atlas_stem(file);
    bool pma = length > 4 && start_alike(file->name + length - 4, "-pma", 4);
    length -= pma ? 4 : 0;
    if (length == 0 || !start_alike(project, file->name, length) || !strchr(".-_ ", project[length])) {
        return 0;
    }
    return 2 * (int)length + !pma;
}

static bool find_named_atlas(doll_spine_search *search, const char *folder, doll_folder files) {
    const char *project = doll_path_name(search->desc->path);
    for (int ceiling = INT_MAX; !search_failed(search);) {
        int best = 0;
        const char *name = NULL;
        for (int i = 0; i < files.count; i++) {
            int fit = name_fit(&files.entries[i], project);
            if (fit > best && fit < ceiling) {
                best = fit;
                name = files.entries[i].name;
            }
        }
        if (!name) {
            break;
        }
        if (try_atlas(search, folder, name, 1)) {
            return true;
        }
        ceiling = best;
    }
    return false;
}

// Skeletons that were exported together share an atlas, which has their Spine project's name. Different characters have
// many image names in common, so one that has them all goes before one that has most.
static void find_other_atlas(doll_spine_search *search, const char *folder, doll_folder files) {
    const char *project = doll_path_name(search->desc->path);
    const char *best = NULL;
    int fewest = search->image_count - search->image_count / 4;
    for (int i = 0, tried = 0; i < files.count && tried < MOST_STRANGERS && !search_failed(search); i++) {
        const doll_file_entry *file = &files.entries[i];
        if (!atlas_stem(file) || name_fit(file, project)) {
            continue;
        }
        tried++;
        if (try_atlas(search, folder, file->name, fewest)) {
            best = file->name;
            fewest = count_held(search) + 1;
            if (fewest > search->image_count) {
                return;
            }
            doll_spine_atlas_release(&search->atlas, search->context->heap);
        }
    }
    if (best && !search_failed(search)) {
        try_atlas(search, folder, best, 1);
    }
}

// Whether the file `name` + `extension` can be read.
static bool has_file(doll_spine_search *search, const char *folder, const char *name, const char *extension) {
    const char *stem = doll_path_join(search->arena, folder, name);
    size_t length = stem ? strlen(stem) : 0;
    size_t tail = strlen(extension) + 1;
    char *path = stem ? doll_arena_allocate(search->arena, length + tail, 1) : NULL;
    if (!path) {
        return doll_fail_memory(search->context);
    }
    memcpy(path, stem, length + 1);
    memcpy(path + length, extension, tail);
    doll_context own = *search->context;
    doll_buffer head = {0};
    bool found = doll_read_head(&own, path, 1, &head);
    doll_release(own.heap, head.bytes);
    return own.error.status == DOLL_ERROR_MEMORY ? doll_fail_memory(search->context) : found;
}

static bool has_loose_images(doll_spine_search *search, const char *project_folder, const char *candidate) {
    const char *folder = candidate ? doll_path_join(search->arena, project_folder, candidate) : NULL;
    if (!folder) {
        return doll_fail_memory(search->context);
    }
    for (int i = 0, probes = 0; i < search->image_count && probes < MOST_PROBES; i++) {
        const char *name = search->images[i].name;
        if (doll_index_exact(&search->atlas.region_names, name) < 0) {
            if (has_file(search, folder, name, ".png") || has_file(search, folder, name, ".jpg")) {
                return true;
            }
            probes++;
        }
    }
    return false;
}

// The editor's folder is relative to its own project file, which often lies one folder above the export, or is a place
// on the artist's machine.
static bool find_loose_folder(doll_spine_search *search, const char *project_folder) {
    const char *given = search->authored_folder ? search->authored_folder : "images";
    const char *tidy = doll_path_join(search->arena, "", given);
    if (!tidy) {
        return doll_fail_memory(search->context);
    }
    bool absolute = given[0] == '/' || given[0] == '\\' || strchr(given, ':');
    const char *last = doll_path_name(tidy);
    const char *authored = absolute ? last : tidy;
    const char *candidates[] = {authored, last, "images", "", doll_path_join(search->arena, "..", authored)};
    search->folder = search->authored_folder ? authored : "";
    for (int i = 0; i < DOLL_COUNT(candidates) && !search_failed(search); i++) {
        if (has_loose_images(search, project_folder, candidates[i])) {
            search->folder = candidates[i];
            return true;
        }
    }
    return false;
}

// A file system need not be able to list the folder of a project that was named alone.
static doll_folder list_beside(doll_spine_search *search, const char *folder) {
    doll_context own = *search->context;
    doll_folder files = {0};
    if (doll_list_folder(&own, search->arena, folder, &files)) {
        return files;
    }
    if (own.error.status == DOLL_ERROR_MEMORY) {
        doll_fail_memory(search->context);
    }
    return (doll_folder){0};
}

bool doll_spine_search_images(doll_spine_search *search) {
    const char *folder = doll_path_folder(search->arena, search->desc->path);
    if (!folder) {
        return doll_fail_memory(search->context);
    }
    if (search->desc->atlas) {
        doll_spine_atlas_read(search->context, search->arena, search->desc->atlas, &search->atlas);
        find_loose_folder(search, folder);
        return !search_failed(search);
    }
    doll_folder files = list_beside(search, folder);
    bool named = find_named_atlas(search, folder, files);
    bool loose = find_loose_folder(search, folder);
    if (!named && !loose) {
        find_other_atlas(search, folder, files);
    }
    return !search_failed(search);
}
