#include "library/watch.h"

#include "base/path.h"

#include <string.h>

static bool may_be_read(const char *name) {
    static const char *const extensions[] = {".png",  ".jpg", ".jpeg",  ".json", ".scon",
                                             ".scml", ".xml", ".atlas", ".txt"};
    bool known = false;
    for (int i = 0; i < DOLL_COUNT(extensions); i++)
        known |= doll_equal_ignoring_case(doll_path_extension(name), extensions[i]);
    return known && !doll_is_junk(name);
}

// The hash does not depend on the pieces that the bytes come in.
static bool hash_bytes(const void *bytes, size_t size, void *sink) {
    uint64_t hash = *(uint64_t *)sink;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * 0x100000001B3U;
    *(uint64_t *)sink = hash;
    return true;
}

bool doll_stamp_by_content(const doll_context *context, doll_arena *arena, const char *path, doll_folder *folder) {
    doll_file_entry *entries = (doll_file_entry *)folder->entries;
    for (int i = 0; i < folder->count; i++) {
        if (entries[i].stamp != 0 || entries[i].is_folder || !may_be_read(entries[i].name))
            continue;
        const char *file = doll_path_join(arena, path, entries[i].name);
        if (!file)
            return false;
        uint64_t hash = 0xCBF29CE484222325U;
        entries[i].stamp = context->files.read(file, hash_bytes, &hash, context->files.user) ? hash | 1 : 2;
    }
    return true;
}

uint64_t doll_folder_stamp(const doll_folder *folder, bool deep) {
    uint64_t stamp = 0;
    for (int i = 0; i < folder->count; i++) {
        const doll_file_entry *entry = &folder->entries[i];
        if (doll_is_junk(entry->name))
            continue;
        stamp = doll_hash_step(stamp, deep && !entry->is_folder ? entry->stamp : entry->is_folder);
        stamp = doll_hash_bytes(stamp, entry->name, strlen(entry->name));
    }
    return stamp | 1;
}

bool doll_watch_places(doll_loader *loader) {
    doll_survey *survey = loader->survey;
    for (int i = 0; i < loader->places.count; i++) {
        const doll_place *place = loader->places.items[i];
        doll_stamp stamp = {doll_arena_string(&survey->pool.arena, place->path),
                            place->exists ? doll_folder_stamp(&place->folder, true) : 0, true};
        if (!stamp.path || !DOLL_PUSH(&survey->pool.heap, survey->folders, stamp))
            return false;
    }
    return !survey->incomplete;
}

static bool folder_differs(doll_context *context, const doll_stamp *stamp) {
    doll_arena arena = {.heap = context->heap};
    doll_folder folder;
    bool exists = doll_list_folder(context, &arena, stamp->path, &folder);
    if (context->error.status != DOLL_ERROR_MEMORY)
        context->error.status = DOLL_OK;
    if (exists && !doll_stamp_by_content(context, &arena, stamp->path, &folder))
        doll_fail_memory(context);
    bool differs = stamp->stamp != (exists ? doll_folder_stamp(&folder, true) : 0);
    doll_arena_release(&arena);
    return differs || context->error.status != DOLL_OK;
}

bool doll_survey_is_stale(doll_context *context, const doll_survey *survey) {
    for (int i = 0; i < survey->folders.count; i++)
        if (folder_differs(context, &survey->folders.items[i]))
            return true;
    return false;
}

typedef struct spy {
    doll_loader *loader;
    doll_paths *read;
} spy;

// The folder is listed before the file is read, so that a change in between shows in the next reload.
static void note_path(const spy *watcher, const char *path) {
    doll_loader *loader = watcher->loader;
    const char *kept = doll_arena_string(&loader->scratch.arena, path);
    if (!kept || !DOLL_PUSH(&loader->scratch.heap, watcher->read->list, kept))
        doll_fail_memory(&loader->context);
    doll_place_at(loader, doll_path_folder(&loader->scratch.arena, path));
}

static bool spy_read(const char *path, doll_read_sink *put, void *sink, void *user) {
    const spy *watcher = user;
    const doll_files *files = &watcher->loader->context.files;
    note_path(watcher, path);
    return files->read(path, put, sink, files->user);
}

static bool spy_list(const char *path, doll_list_sink *put, void *sink, void *user) {
    doll_loader *loader = ((const spy *)user)->loader;
    const char *inside = doll_concatenate(&loader->scratch.arena, path, path[0] ? "/" : "");
    if (!inside)
        return doll_fail_memory(&loader->context);
    note_path(user, inside);
    const doll_place *place = doll_place_at(loader, path);
    bool wanted = place != NULL;
    for (int i = 0; wanted && i < place->folder.count; i++)
        wanted = put(&place->folder.entries[i], sink);
    return place != NULL;
}

doll_import_result doll_import_watched(doll_loader *loader, const char *path, doll_project *project, doll_paths *read) {
    doll_import_desc desc = {.path = path, .atlas = loader->desc->atlas, .page_alpha = loader->desc->page_alpha};
    spy watcher = {loader, read};
    doll_context context = loader->context;
    context.files = (doll_files){spy_list, spy_read, &watcher};
    doll_import_result result = doll_import(&context, &desc, project);
    if (loader->context.error.status == DOLL_OK)
        loader->context.error = context.error;
    return result;
}

bool doll_depend_on(doll_loader *loader, const doll_paths *read) {
    uint64_t origin = 1;
    for (int i = 0; i < read->list.count; i++) {
        const char *path = read->list.items[i];
        doll_place *place = doll_place_at(loader, doll_path_folder(&loader->scratch.arena, path));
        doll_file file = place ? doll_find_beside(loader, place, doll_path_name(path), "") : (doll_file){0};
        if (file.place && !doll_use_file(loader, file))
            return false;
        // Importers look for images, but take nothing from them.
        uint64_t stamp = file.place && !doll_is_image_extension(doll_path_extension(path)) ? file.entry->stamp : 1;
        origin = origin && stamp ? doll_hash_bytes(doll_hash_step(origin, stamp), path, strlen(path)) : 0;
    }
    loader->package->origin = origin;
    return loader->context.error.status == DOLL_OK;
}
