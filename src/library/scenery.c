#include "library/scenery.h"

#include "base/path.h"
#include "library/former.h"
#include "library/source_maps.h"
#include "rig/builder.h"

#include <paperdoll/scenery.h>
#include <stdlib.h>

typedef struct found_image {
    const char *name; // its path below the folder, without the extension
    doll_file file;
} found_image;

typedef struct finds {
    DOLL_ARRAY(found_image) images;
} finds;

static bool add_heights(doll_scenery *scenery, const char *name, doll_height_image image) {
    doll_heap *heap = &scenery->package->pool.heap;
    return image.levels && DOLL_PUSH(heap, scenery->heights, image) &&
           doll_index_add(&scenery->height_names, heap, name, scenery->heights.count - 1);
}

// In place of a broken file, what it held before the reload.
static bool inherit_heights(const doll_loader *loader, doll_scenery *scenery, const char *name) {
    const doll_scenery *former = loader->former ? loader->former->scenery : NULL;
    int known = former ? doll_index_exact(&former->height_names, name) : -1;
    if (known < 0)
        return true;
    doll_height_image image = former->heights.items[known];
    image.levels =
        doll_arena_copy(&scenery->package->pool.arena, image.levels, (size_t)image.width, (size_t)image.height);
    return add_heights(scenery, name, image);
}

static bool read_heights(doll_loader *loader, doll_scenery *scenery, found_image found) {
    doll_pool *pool = &scenery->package->pool;
    const char *path = doll_use_file(loader, found.file);
    const char *name = doll_path_without_extension(&pool->arena, found.name);
    doll_bitmap bitmap;
    if (!path || !name)
        return false;
    if (!doll_bitmap_load(&loader->context, path, true, &bitmap))
        return doll_forgive(loader) && inherit_heights(loader, scenery, name);
    size_t count = (size_t)bitmap.width * (size_t)bitmap.height;
    uint8_t *levels = doll_arena_allocate(&pool->arena, count, 1);
    for (size_t i = 0; levels && i < count; i++)
        levels[i] = bitmap.pixels[4 * i];
    doll_release(loader->context.heap, bitmap.pixels);
    return add_heights(scenery, name, (doll_height_image){levels, bitmap.width, bitmap.height});
}

static bool note_file(doll_loader *loader, doll_scenery *scenery, doll_file file, const char *path, finds *found) {
    const char *name = doll_path_without_extension(&scenery->package->pool.arena, path);
    if (!name)
        return false;
    const char *stem = doll_path_name(name);
    if (doll_index_exact(&file.place->images, stem) != file.entry - file.place->folder.entries ||
        doll_map_kind_of(stem) >= 0)
        return true;
    if (doll_equal_ignoring_case(doll_path_extension(stem), ".height"))
        return read_heights(loader, scenery, (found_image){name, file});
    return DOLL_PUSH(&loader->scratch.heap, found->images, (found_image){name, file});
}

// NOLINTNEXTLINE(misc-no-recursion): the nesting limit bounds it
static bool gather(doll_loader *loader, doll_scenery *scenery, doll_place *place, const char *prefix, int depth,
                   finds *found) {
    for (int i = 0; place && depth <= loader->context.limits.nesting && i < place->folder.count; i++) {
        const doll_file_entry *entry = &place->folder.entries[i];
        if (doll_is_junk(entry->name))
            continue;
        const char *path = doll_path_join(&loader->scratch.arena, prefix, entry->name);
        if (!path || !(entry->is_folder ? gather(loader, scenery, doll_place_below(loader, place, entry->name), path,
                                                 depth + 1, found)
                                        : note_file(loader, scenery, (doll_file){place, entry}, path, found)))
            return false;
    }
    return loader->context.error.status == DOLL_OK;
}

static bool make_rig(doll_context *context, doll_project *project) {
    const doll_color white = {1, 1, 1, 1};
    const float setup[DOLL_BONE_CHANNELS] = {[DOLL_BONE_SCALE_X] = 1, [DOLL_BONE_SCALE_Y] = 1};
    project->rigs = (doll_rig **)doll_allocate(context->heap, 1, sizeof(doll_rig *));
    doll_builder *builder =
        project->rigs ? doll_builder_create(context, &(doll_rig){.name = "sprite", .reference_scale = 100}) : NULL;
    if (!builder)
        return false;
    doll_builder_bone(builder, &(doll_bone){.name = "root", .parent = -1}, setup);
    doll_builder_slot(builder, &(doll_slot){.name = "image", .label = "image", .color = white});
    doll_builder_entry(builder, &(doll_entry){0});
    doll_builder_image(builder, &(doll_image){.name = "", .file = "", .page = -1});
    doll_builder_attachment(builder, &(doll_attachment){.kind = DOLL_ATTACHMENT_SPRITE,
                                                        .color = white,
                                                        .leader = -1,
                                                        .sprite = {.local = DOLL_IDENTITY, .pivot = {0.5F, 0.5F}}});
    project->rigs[0] = doll_builder_finish(builder);
    project->rig_count = project->rigs[0] != NULL;
    return project->rig_count > 0;
}

static bool add_image(doll_loader *loader, doll_scenery *scenery, found_image found) {
    doll_pool *pool = &scenery->package->pool;
    doll_picture *picture = doll_arena_allocate(&pool->arena, 1, sizeof *picture);
    doll_image_info *info = doll_arena_allocate(&pool->arena, 1, sizeof *info);
    if (!picture || !info)
        return false;
    *picture = (doll_picture){.name = found.name, .pivot = {0.5F, 0.5F}, .has_pivot = true, .info = info};
    doll_file side = doll_find_beside(loader, found.file.place, doll_path_name(found.name), ".json");
    doll_draft draft = {.entity = scenery->entity, .pool = pool};
    doll_item item = {.info = {.name = found.name, .image = info}, .slot = -1, .entry = -1, .picture = picture};
    return (!side.place || doll_read_side_file(loader, side, picture)) &&
           doll_source_file(loader, found.file, picture) && doll_shelf_add(&draft, &scenery->images, &item);
}

// An image that cannot be decoded keeps the size in its header, as it does in a library without pixels.
static bool do_without(doll_loader *loader, doll_source *source) {
    doll_context *context = &loader->context;
    if (!doll_forgive(loader))
        return false;
    if (!doll_bitmap_measure(context, source->path, &source->width, &source->height) &&
        context->error.status != DOLL_ERROR_MEMORY)
        context->error.status = DOLL_OK;
    return context->error.status == DOLL_OK;
}

static bool inherit_painting(doll_loader *loader, doll_source *source, const doll_source *former,
                             doll_painting *painting) {
    doll_source_inherit(source, former);
    *painting = *former->painting;
    painting->chunks.capacity = painting->chunks.count;
    if (painting->chunks.count == 0)
        return true;
    painting->chunks.items = doll_arena_copy(&loader->package->pool.arena, painting->chunks.items,
                                             (size_t)painting->chunks.count, sizeof(doll_chunk));
    return painting->chunks.items != NULL;
}

static bool paint(doll_loader *loader, doll_source *source, doll_painting *painting) {
    doll_context *context = &loader->context;
    const char *key = doll_packed_key(loader, source);
    if (!key)
        return false;
    const doll_source *former = doll_former_source(loader, key);
    source->painting = painting;
    if (former && former->stamp == source->stamp && !former->broken)
        return inherit_painting(loader, source, former, painting);
    doll_bitmap bitmap;
    source->broken = !doll_bitmap_load(context, source->path, false, &bitmap);
    if (source->broken)
        return former ? doll_forgive(loader) && inherit_painting(loader, source, former, painting)
                      : do_without(loader, source);
    loader->decoded++;
    doll_maps maps;
    bool made = doll_source_load_maps(context, source, &bitmap, &maps) &&
                doll_painting_make(context, loader->atlas, &bitmap, &maps, &loader->package->pool.heap, painting);
    source->broken = doll_source_lacks_maps(source, &maps);
    source->width = bitmap.width;
    source->height = bitmap.height;
    source->tile = painting->tile;
    doll_maps_release(context->heap, &maps);
    doll_release(context->heap, bitmap.pixels);
    return made && (!source->broken || !former || former->painting->chunks.count == 0 ||
                    inherit_painting(loader, source, former, painting));
}

static bool load_images(doll_loader *loader, doll_scenery *scenery) {
    int count = scenery->images.count;
    scenery->paintings = doll_arena_allocate(&scenery->package->pool.arena, (size_t)count, sizeof(doll_painting));
    if (!scenery->paintings || loader->desc->no_pixels)
        return scenery->paintings && doll_sources_load(loader);
    for (int i = 0; i < count; i++) {
        doll_picture *picture = scenery->entity->items.items[i]->picture;
        if (!paint(loader, picture->source, &scenery->paintings[i]))
            return false;
        picture->tile = picture->source->tile;
        picture->size = (doll_vec2){(float)picture->source->width, (float)picture->source->height};
    }
    return true;
}

static int compare_images(const void *a, const void *b) {
    return strcmp(((const found_image *)a)->name, ((const found_image *)b)->name);
}

static doll_scenery *fill_package(doll_loader *loader, const char *path) {
    doll_package *package = loader->package;
    doll_scenery *scenery = doll_arena_allocate(&package->pool.arena, 1, sizeof *scenery);
    package->path = doll_arena_string(&package->pool.arena, path);
    package->label = DOLL_SCENERY_FOLDER;
    loader->source_keys = (doll_index){0};
    loader->home = NULL;
    if (!scenery || !package->path || !make_rig(&loader->context, &package->project) || !doll_make_entities(loader))
        return NULL;
    *scenery = (doll_scenery){.package = package, .entity = package->entities};
    scenery->entity->parts[0].loose = &scenery->images;
    finds found = {0};
    if (!gather(loader, scenery, doll_place_at(loader, path), "", 1, &found))
        return NULL;
    if (found.images.count > 1)
        qsort(found.images.items, (size_t)found.images.count, sizeof(found_image), compare_images);
    for (int i = 0; i < found.images.count; i++)
        if (!add_image(loader, scenery, found.images.items[i]))
            return NULL;
    return loader->context.error.status == DOLL_OK && load_images(loader, scenery) ? scenery : NULL;
}

doll_scenery *doll_scenery_load(doll_loader *loader, const char *path) {
    doll_heap *heap = loader->context.heap;
    doll_package *package = doll_allocate(heap, 1, sizeof *package);
    if (package)
        doll_pool_open(&package->pool, heap);
    loader->package = package;
    doll_scenery *scenery = package ? fill_package(loader, path) : NULL;
    loader->package = NULL;
    if (!scenery) {
        doll_fail_memory(&loader->context);
        doll_package_destroy(package, heap);
    }
    return scenery;
}

int doll_library_scenery_count(const doll_library *library) {
    return library && library->scenery ? library->scenery->images.count : 0;
}

const doll_image_info *doll_library_scenery(const doll_library *library, int index) {
    bool exists = index >= 0 && index < doll_library_scenery_count(library);
    return exists ? library->scenery->entity->items.items[index]->info.image : NULL;
}

const doll_image_info *doll_library_find_scenery(const doll_library *library, const char *name) {
    bool may_exist = name && doll_library_scenery_count(library) > 0;
    return doll_library_scenery(library, may_exist ? doll_index_find(&library->scenery->images.names, name) : -1);
}
