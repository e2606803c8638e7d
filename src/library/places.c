// Finding files by name in folders that are listed once.
#include "base/fence.h"
#include "base/letters.h"
#include "base/path.h"
#include "library/watch.h"

#include <string.h>

bool doll_forgive(doll_loader *loader) {
    doll_error *error = &loader->context.error;
    if (error->status == DOLL_ERROR_MEMORY)
        return false;
    if (error->status != DOLL_OK)
        doll_log_write(&loader->context.log, DOLL_LOG_WARNING, error->message);
    error->status = DOLL_OK;
    return true;
}

const char *doll_after_prefix(const char *name, const char *prefix, char separator) {
    const char *rest = doll_skip_word(name, prefix);
    return rest && rest[0] == separator && rest[1] ? rest + 1 : NULL;
}

char *doll_concatenate(doll_arena *arena, const char *first, const char *second) {
    if (!first || !second)
        return NULL;
    size_t head = strlen(first);
    size_t tail = strlen(second);
    char *text = doll_arena_allocate(arena, head + tail + 1, 1);
    if (text) {
        memcpy(text, first, head + 1);
        memcpy(text + head, second, tail + 1);
    }
    return text;
}

bool doll_is_junk(const char *name) {
    if (name[0] == '.' || name[0] == '\0' || strcmp(name, "__MACOSX") == 0)
        return true;
    for (const char *dot = strchr(name, '.'); dot; dot = strchr(dot + 1, '.'))
        if (doll_after_prefix(dot, ".autosave", '.'))
            return true;
    return false;
}

bool doll_is_image_extension(const char *extension) {
    return doll_equal_ignoring_case(extension, ".png") || doll_equal_ignoring_case(extension, ".jpg") ||
           doll_equal_ignoring_case(extension, ".jpeg");
}

// Of two images with one name, the PNG counts: it has transparency.
static bool index_images(doll_pool *pool, doll_place *place, bool png) {
    for (int i = 0; i < place->folder.count; i++) {
        const doll_file_entry *entry = &place->folder.entries[i];
        const char *extension = doll_path_extension(entry->name);
        if (entry->is_folder || doll_equal_ignoring_case(extension, ".png") != png ||
            !doll_is_image_extension(extension))
            continue;
        const char *stem = doll_path_without_extension(&pool->arena, entry->name);
        if (!stem || !doll_index_add(&place->images, &pool->heap, stem, i))
            return false;
        place->has_maps |= doll_map_kind_of(stem) >= 0;
    }
    return true;
}

static bool index_place(doll_pool *pool, doll_place *place) {
    for (int i = 0; i < place->folder.count; i++) {
        const doll_file_entry *entry = &place->folder.entries[i];
        if (!doll_index_add(entry->is_folder ? &place->folders : &place->files, &pool->heap, entry->name, i))
            return false;
    }
    place->below = (doll_place **)doll_arena_allocate(&pool->arena, (size_t)place->folder.count, sizeof(doll_place *));
    return place->below && index_images(pool, place, true) && index_images(pool, place, false);
}

static doll_place *list_place(doll_loader *loader, const char *path) {
    doll_pool *pool = &loader->scratch;
    doll_place *place = doll_arena_allocate(&pool->arena, 1, sizeof *place);
    if (!place)
        return NULL;
    place->path = doll_arena_string(&pool->arena, path);
    if (!place->path)
        return NULL;
    place->exists = doll_list_folder(&loader->context, &pool->arena, path, &place->folder);
    if (loader->context.error.status == DOLL_ERROR_FILE)
        loader->context.error.status = DOLL_OK;
    if (place->exists && loader->former && !doll_stamp_by_content(&loader->context, &pool->arena, path, &place->folder))
        return NULL;
    place->names_stamp = place->exists ? doll_folder_stamp(&place->folder, false) : 0;
    if (!doll_forgive(loader) || (place->exists && !index_place(pool, place)) ||
        !DOLL_PUSH(&pool->heap, loader->places, place) ||
        !doll_index_add(&loader->place_paths, &pool->heap, place->path, loader->places.count - 1))
        return NULL;
    return place;
}

static void *out_of_memory(doll_loader *loader) {
    doll_fail_memory(&loader->context);
    return NULL;
}

static bool add_stamp(doll_package *package, const char *path, uint64_t stamp, bool is_folder) {
    return path && DOLL_PUSH(&package->pool.heap, package->stamps, (doll_stamp){path, stamp, is_folder});
}

// What a package finds in a folder, or fails to find, depends on all of its entries' names.
static doll_place *visit(doll_loader *loader, doll_place *place) {
    doll_package *package = loader->package;
    if (package && place->stamped != package) {
        if (!add_stamp(package, doll_arena_string(&package->pool.arena, place->path), place->names_stamp, true))
            return out_of_memory(loader);
        place->stamped = package;
    }
    return place->exists ? place : NULL;
}

// Such a folder is neither listed nor watched. The warning goes once to each project that leads there, as the folder
// itself is only the first step out, and tells an artist nothing.
static doll_place *keep_out(doll_loader *loader) {
    doll_context *context = &loader->context;
    const char *project = context->file ? context->file : "";
    if (doll_index_exact(&loader->fenced_projects, project) >= 0)
        return NULL;
    const char *key = doll_arena_string(&loader->scratch.arena, project);
    if (!key || !doll_index_add(&loader->fenced_projects, &loader->scratch.heap, key, 0))
        return out_of_memory(loader);
    doll_warn(context, "a path to its images leads outside the root \"%s\"; give the library a root that holds them",
              *context->fence->root ? context->fence->root : ".");
    return NULL;
}

doll_place *doll_place_at(doll_loader *loader, const char *path) {
    if (path && !doll_fence_allows(loader->context.fence, path))
        return keep_out(loader);
    int known = path ? doll_index_exact(&loader->place_paths, path) : -1;
    if (known >= 0)
        return visit(loader, loader->places.items[known]);
    doll_place *place = path ? list_place(loader, path) : NULL;
    return place ? visit(loader, place) : out_of_memory(loader);
}

static doll_place *enter(doll_loader *loader, doll_place *place, const char *name) {
    doll_arena *arena = &loader->scratch.arena;
    if (name[0] == '\0' || strcmp(name, ".") == 0)
        return place;
    if (strcmp(name, "..") == 0)
        return doll_place_at(loader, doll_path_join(arena, place->path, name));
    int entry = doll_index_find(&place->folders, name);
    if (entry < 0)
        return NULL;
    if (!place->below[entry])
        place->below[entry] =
            doll_place_at(loader, doll_path_join(arena, place->path, place->folder.entries[entry].name));
    return place->below[entry] ? visit(loader, place->below[entry]) : NULL;
}

// Follows the folders of `path` that lie before `end`.
static doll_place *walk(doll_loader *loader, doll_place *place, const char *path, const char *end) {
    char name[1024]; // no file system allows a longer one
    while (place && path < end) {
        size_t length = strcspn(path, "/\\");
        if (length >= sizeof name)
            return NULL;
        memcpy(name, path, length);
        name[length] = '\0';
        place = enter(loader, place, name);
        path += length + (path[length] != '\0');
    }
    return place;
}

doll_place *doll_place_below(doll_loader *loader, doll_place *place, const char *path) {
    return walk(loader, place, path, path + strlen(path));
}

static doll_file file_at(doll_place *place, int entry) {
    return entry < 0 ? (doll_file){0} : (doll_file){place, &place->folder.entries[entry]};
}

doll_file doll_find_image(doll_loader *loader, doll_place *place, const char *path) {
    const char *name = doll_path_name(path);
    place = walk(loader, place, path, name);
    if (!place)
        return (doll_file){0};
    if (!doll_is_image_extension(doll_path_extension(name))) {
        int entry = doll_index_find(&place->images, name);
        return file_at(place, entry >= 0 ? entry : doll_index_find(&place->files, name));
    }
    int entry = doll_index_find(&place->files, name);
    if (entry < 0)
        entry = doll_index_find(&place->images, name);
    if (entry >= 0)
        return file_at(place, entry);
    const char *stem = doll_path_without_extension(&loader->scratch.arena, name);
    return stem ? file_at(place, doll_index_find(&place->images, stem)) : (doll_file){out_of_memory(loader), NULL};
}

doll_file doll_find_beside(doll_loader *loader, doll_place *place, const char *stem, const char *ending) {
    const char *name = doll_concatenate(&loader->scratch.arena, stem, ending);
    if (!name)
        return (doll_file){out_of_memory(loader), NULL};
    int entry = doll_index_find(&place->files, name);
    return file_at(place, entry >= 0 ? entry : doll_index_find(&place->images, name));
}

const char *doll_use_file(doll_loader *loader, doll_file file) {
    doll_package *package = loader->package;
    const char *path = doll_path_join(&package->pool.arena, file.place->path, file.entry->name);
    return add_stamp(package, path, file.entry->stamp, false) ? path : NULL;
}
