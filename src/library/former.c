#include "library/former.h"

#include "base/path.h"
#include "library/history.h"

static bool holds(doll_loader *loader, const doll_stamp *stamp) {
    const char *folder = stamp->is_folder ? stamp->path : doll_path_folder(&loader->scratch.arena, stamp->path);
    const doll_place *place = doll_place_at(loader, folder);
    if (stamp->is_folder)
        return stamp->stamp == (place ? place->names_stamp : 0);
    int entry = place ? doll_index_exact(&place->files, doll_path_name(stamp->path)) : -1;
    return entry >= 0 && place->folder.entries[entry].stamp == stamp->stamp;
}

static bool is_unchanged(doll_loader *loader, const doll_package *package) {
    bool same = true;
    for (int i = 0; same && i < package->stamps.count; i++)
        same = holds(loader, &package->stamps.items[i]);
    return same;
}

// What was wrong with a package that stays is still wrong.
static void repeat_remarks(const doll_loader *loader, const doll_package *package) {
    for (int i = 0; i < package->remarks.count; i++)
        doll_log_write(&loader->context.log, package->remarks.items[i].level, package->remarks.items[i].text);
}

static bool keep_remarks(const doll_loader *loader, doll_package *package, int first) {
    const doll_remarks *all = &loader->survey->remarks;
    for (int i = first; i < all->count; i++)
        if (!doll_remarks_add(&package->pool, &package->remarks, all->items[i]))
            return false;
    return true;
}

static bool index_source(doll_loader *loader, const doll_source *source) {
    doll_former *former = loader->former;
    const char *key = doll_packed_key(loader, source);
    return key && DOLL_PUSH(&loader->scratch.heap, former->sources, source) &&
           doll_index_add(&former->source_keys, &loader->scratch.heap, key, former->sources.count - 1);
}

// `package` may be NULL.
static bool start_replacing(doll_loader *loader, const doll_package *package) {
    doll_former *former = loader->former;
    if (!former)
        return true;
    former->package = package;
    former->source_keys = former->side_paths = (doll_index){0};
    for (int i = 0; package && i < package->sources.count; i++)
        for (const doll_source *source = package->sources.items[i]; source && source->path; source = source->next_cut)
            if (!index_source(loader, source))
                return doll_fail_memory(&loader->context);
    for (int i = 0; package && i < package->side_pivots.count; i++)
        if (!doll_index_add(&former->side_paths, &loader->scratch.heap, package->side_pivots.items[i].path, i))
            return doll_fail_memory(&loader->context);
    return loader->context.error.status == DOLL_OK;
}

// A project that loaded before and does not now stays as it was.
static doll_package *fall_back(doll_loader *loader, doll_package *old) {
    doll_error *error = &loader->context.error;
    if (error->status == DOLL_ERROR_MEMORY)
        return NULL;
    doll_fail(&loader->context, DOLL_ERROR_FORMAT, "%s: this is neither a Spriter nor a Spine project", old->path);
    doll_log_write(&loader->context.log, DOLL_LOG_ERROR, error->message);
    error->status = DOLL_OK;
    repeat_remarks(loader, old);
    return old;
}

// False, with the package destroyed, when memory runs out.
static bool finish(doll_loader *loader, doll_package *package, int first_remark) {
    package->born = loader->revision;
    if (keep_remarks(loader, package, first_remark))
        return true;
    doll_package_destroy(package, loader->context.heap);
    return doll_fail_memory(&loader->context);
}

doll_package *doll_package_get(doll_loader *loader, const char *path, const char *label) {
    int known = loader->former ? doll_index_exact(&loader->former->package_paths, path) : -1;
    doll_package *old = known < 0 ? NULL : loader->former->packages.items[known];
    if (old && is_unchanged(loader, old) && loader->context.error.status == DOLL_OK) {
        repeat_remarks(loader, old);
        return old;
    }
    int first_remark = loader->survey->remarks.count;
    doll_package *package = start_replacing(loader, old) ? doll_package_load(loader, path, label) : NULL;
    if (!package)
        return old ? fall_back(loader, old) : NULL;
    return finish(loader, package, first_remark) ? package : NULL;
}

// Once there has been scenery there always is, if empty, so that sprites stay sprites.
doll_scenery *doll_scenery_get(doll_loader *loader, doll_place *root) {
    doll_scenery *old = loader->former ? loader->former->scenery : NULL;
    const doll_place *place = doll_place_below(loader, root, DOLL_SCENERY_FOLDER);
    if (!place && !old)
        return NULL;
    const char *path = place ? place->path : old->package->path;
    if (old && strcmp(path, old->package->path) == 0 && is_unchanged(loader, old->package)) {
        repeat_remarks(loader, old->package);
        return old;
    }
    int first_remark = loader->survey->remarks.count;
    doll_scenery *scenery = start_replacing(loader, old ? old->package : NULL) ? doll_scenery_load(loader, path) : NULL;
    return scenery && finish(loader, scenery->package, first_remark) ? scenery : NULL;
}

const doll_source *doll_former_source(const doll_loader *loader, const char *key) {
    int known = loader->former ? doll_index_exact(&loader->former->source_keys, key) : -1;
    return known < 0 ? NULL : loader->former->sources.items[known];
}

void doll_source_inherit(doll_source *source, const doll_source *former) {
    source->tile = former->tile;
    source->width = former->width;
    source->height = former->height;
    source->last_worn = former->last_worn;
}

bool doll_note_side_file(doll_loader *loader, const char *path, bool broken, doll_picture *picture) {
    int known = broken && loader->former ? doll_index_exact(&loader->former->side_paths, path) : -1;
    if (known >= 0) {
        picture->pivot = loader->former->package->side_pivots.items[known].pivot;
        picture->has_pivot = true;
    }
    doll_package *package = loader->package;
    return !picture->has_pivot ||
           DOLL_PUSH(&package->pool.heap, package->side_pivots, (doll_side_pivot){path, picture->pivot});
}
