// Loads the projects at a path, and knows their entities and names.
#include "base/path.h"
#include "library/former.h"
#include "library/watch.h"

#include <stdio.h>
#include <string.h>

#define DEFAULT_PAGE_SIZE 2048

static bool know_name(doll_library *library, const char *text) {
    if (!text || doll_index_exact(&library->name_places, text) >= 0)
        return true;
    doll_known_name name = {doll_arena_string(&library->name_texts, text), doll_hash_name(text)};
    return name.text && DOLL_PUSH(&library->heap, library->names, name) &&
           doll_index_add(&library->name_places, &library->heap, name.text, library->names.count - 1);
}

static bool know_names(doll_library *library, const doll_entity *entity) {
    const doll_rig *rig = entity->rig;
    bool known = true;
    for (int i = 0; known && i < rig->bone_count; i++)
        known = know_name(library, rig->bones[i].name);
    for (int i = 0; known && i < rig->slot_count; i++)
        known = know_name(library, rig->slots[i].name) && (!rig->rigid || know_name(library, rig->slots[i].label));
    for (int i = 0; known && i < rig->constraint_count; i++)
        known = know_name(library, rig->constraints[i].name);
    for (int i = 0; known && i < rig->variable_count; i++)
        known = know_name(library, rig->variables[i].name);
    for (int i = 0; known && i < entity->info.events.count; i++)
        known = know_name(library, entity->info.events.items[i]);
    return known;
}

// An entity whose name is taken becomes "path:name", or "path:name#2" for a project's second if that is taken too.
static const char *free_name(const doll_library *library, doll_arena *scratch, doll_entity *entity) {
    doll_package *package = entity->package;
    if (doll_index_exact(&library->entity_names, entity->own_name) < 0)
        return entity->own_name;
    const char *name = doll_concatenate(scratch, doll_concatenate(scratch, package->label, ":"), entity->own_name);
    if (name && doll_index_exact(&library->entity_names, name) >= 0) {
        char place[16];
        (void)snprintf(place, sizeof place, "#%d", (int)(entity - package->entities) + 1);
        name = doll_concatenate(scratch, name, place);
    }
    if (name && !(entity->alias && strcmp(entity->alias, name) == 0))
        entity->alias = doll_arena_string(&package->pool.arena, name);
    return name ? entity->alias : NULL;
}

static bool add_entity(doll_loader *loader, doll_library *library, doll_entity *entity) {
    entity->name = free_name(library, &loader->scratch.arena, entity);
    entity->info.name = entity->name;
    entity->number = library->entities.count;
    return entity->name && DOLL_PUSH(&library->heap, library->entities, entity) &&
           doll_index_add(&library->entity_names, &library->heap, entity->name, entity->number) &&
           know_names(library, entity);
}

// The library takes a new package over, also on failure.
static bool add_package(doll_loader *loader, doll_library *library, doll_package *package) {
    if (!DOLL_PUSH(&library->heap, library->packages, package)) {
        doll_package_destroy(package->born == loader->revision ? package : NULL, &library->heap);
        return false;
    }
    int renamed = -1;
    for (int i = 0; i < package->project.rig_count; i++) {
        doll_entity *entity = &package->entities[i];
        if (!add_entity(loader, library, entity))
            return false;
        renamed = renamed < 0 && entity->name != entity->own_name ? entity->number : renamed;
    }
    return renamed < 0 || doll_index_add(&library->entity_names, &library->heap, package->label, renamed);
}

static bool load_file(doll_loader *loader, doll_library *library, const char *path) {
    doll_package *package = doll_package_get(loader, path, doll_path_name(path));
    if (!package)
        return doll_fail(&loader->context, DOLL_ERROR_FORMAT, "%s: this is neither a Spriter nor a Spine project",
                         path);
    return add_package(loader, library, package);
}

// What a folder's projects have come to so far.
typedef struct tally {
    doll_index spriter_stems; // of those that loaded: a project saved as both SCML and SCON loads once
    doll_error first_error;
} tally;

// JSON or XML that cannot be parsed, such as a settings file with comments, is a broken project only if it has a word
// that projects have. Without one, the failure is dropped.
static void excuse_unrelated(doll_context *context, const char *path) {
    static const char *const words[] = {"\"skeleton\"", "\"bones\"", "\"scon_version\"", "\"entity\"", "spriter_data"};
    const char *extension = doll_path_extension(path);
    if (context->error.status != DOLL_ERROR_FORMAT || doll_equal_ignoring_case(extension, ".scml") ||
        doll_equal_ignoring_case(extension, ".scon"))
        return;
    doll_context second = *context;
    doll_buffer text = {0};
    second.error.status = DOLL_OK;
    bool related = !doll_read_text(&second, path, &text) || text.size == 0;
    for (int i = 0; !related && i < DOLL_COUNT(words); i++)
        related = strstr(text.bytes, words[i]) != NULL;
    doll_release(context->heap, text.bytes);
    if (!related || second.error.status == DOLL_ERROR_MEMORY)
        context->error = second.error;
}

static bool load_member(doll_loader *loader, doll_library *library, const char *path, const char *label, tally *seen) {
    doll_error *error = &loader->context.error;
    const char *stem = doll_path_without_extension(&loader->scratch.arena, path);
    const char *extension = doll_path_extension(path);
    bool spriter = doll_equal_ignoring_case(extension, ".scml") || doll_equal_ignoring_case(extension, ".scon");
    if (!stem || (spriter && doll_index_exact(&seen->spriter_stems, stem) >= 0))
        return stem != NULL;
    doll_package *package = doll_package_get(loader, path, label);
    if (package)
        return add_package(loader, library, package) &&
               (!spriter || doll_index_add(&seen->spriter_stems, &loader->scratch.heap, stem, 0));
    excuse_unrelated(&loader->context, path);
    if (error->status == DOLL_OK || error->status == DOLL_ERROR_MEMORY)
        return error->status == DOLL_OK;
    doll_log_write(&loader->context.log, DOLL_LOG_ERROR, error->message);
    if (seen->first_error.status == DOLL_OK)
        seen->first_error = *error;
    error->status = DOLL_OK;
    return true;
}

static bool load_folder(doll_loader *loader, doll_library *library, doll_place *root, bool *logged) {
    doll_paths paths = {0};
    tally seen = {0};
    if (!doll_scan(loader, root, &paths))
        return false;
    for (int i = 0; i < paths.list.count; i++) {
        const char *label = paths.list.items[i] + strlen(root->path);
        if (!load_member(loader, library, paths.list.items[i], label + (label[0] == '/'), &seen))
            return false;
    }
    *logged = library->entities.count == 0 && seen.first_error.status != DOLL_OK;
    if (*logged)
        loader->context.error = seen.first_error;
    return !*logged;
}

static bool load_scenery(doll_loader *loader, doll_library *library, doll_place *root) {
    if (!DOLL_RESERVE(&library->heap, library->packages, library->packages.count + 1))
        return false;
    library->scenery = doll_scenery_get(loader, root);
    if (library->scenery) {
        library->packages.items[library->packages.count++] = library->scenery->package;
        library->scenery->entity->number = library->entities.count;
    }
    return loader->context.error.status == DOLL_OK &&
           (!library->scenery || know_names(library, library->scenery->entity));
}

bool doll_library_fill(doll_loader *loader, doll_library *library, bool *logged) {
    doll_context *context = &loader->context;
    const doll_library_desc *desc = loader->desc;
    const char *path = doll_path_join(&loader->scratch.arena, desc->path, "");
    doll_place *root = doll_place_at(loader, path);
    if (!path || context->error.status != DOLL_OK ||
        !(root ? load_folder(loader, library, root, logged) : load_file(loader, library, path)))
        return false;
    if (library->entities.count == 0)
        return doll_fail(context, root ? DOLL_ERROR_NOT_FOUND : DOLL_ERROR_FORMAT, "%s: %s", desc->path,
                         root ? "no .scml, .scon or Spine .json project with an entity is in this folder or below it"
                              : "the project has no entity");
    return !root || load_scenery(loader, library, root);
}

void doll_loader_open(doll_loader *loader, doll_library *library, doll_survey *survey) {
    *loader = (doll_loader){
        .desc = &library->desc, .atlas = &library->atlas, .survey = survey, .revision = library->revision + 1};
    loader->context = (doll_context){.heap = &library->heap,
                                     .log = survey ? doll_survey_log(survey) : library->log,
                                     .files = doll_overlay_files(&library->history->overlay),
                                     .limits = library->limits};
    doll_pool_open(&loader->scratch, &library->heap);
}

static bool load_path(doll_loader *loader, doll_library *library, bool *logged) {
    doll_context *context = &loader->context;
    const doll_library_desc *desc = loader->desc;
    if (!doll_atlas_create(context, desc->page_size ? desc->page_size : DEFAULT_PAGE_SIZE, &library->atlas) ||
        !doll_atlas_set_mip_levels(context, &library->atlas, desc->mip_levels) ||
        !doll_library_fill(loader, library, logged) || !doll_watch_places(loader) ||
        (!desc->no_pixels && !doll_stock_add(context, &library->atlas, &library->stock)) ||
        !doll_atlas_pack(context, &library->atlas))
        return false;
    library->revision = loader->revision;
    for (int i = 0; i < library->packages.count; i++)
        doll_package_place_images(library->packages.items[i], &library->atlas);
    if (desc->no_pixels)
        doll_atlas_hide_pixels(&library->atlas);
    return true;
}

static const char *fault_in(const doll_library_desc *desc) {
    if (!desc || !desc->path || !desc->path[0])
        return "the desc needs a path: an asset folder or a project file";
    if (!desc->allocator.allocate != !desc->allocator.release)
        return "set both of the allocator's functions, or neither";
    if (!desc->files.list != !desc->files.read)
        return "set both of the file system's functions, or neither";
    if (desc->page_size < 0)
        return "page_size is negative";
    if ((unsigned)desc->page_alpha > DOLL_PAGE_ALPHA_PREMULTIPLIED)
        return "page_alpha is no doll_page_alpha";
    const doll_limits *limits = &desc->limits;
    if ((limits->nesting | limits->bones | limits->keys | limits->vertices | limits->image_size |
         limits->sub_entity_depth | limits->sub_entity_bones | limits->values | limits->pixels | limits->pose_work |
         limits->update_events) < 0)
        return "one of the limits is negative";
    return NULL;
}

static doll_library *refuse(const doll_library_desc *desc, doll_error *error, doll_status status, const char *reason) {
    doll_error failure;
    doll_error_set(&failure, status, "doll_library_load: %s", reason);
    if (desc)
        doll_log_write(&desc->log, DOLL_LOG_ERROR, failure.message);
    if (error)
        *error = failure;
    return NULL;
}

doll_library *doll_library_load(const doll_library_desc *desc, doll_error *error) {
    const char *fault = fault_in(desc);
    if (fault)
        return refuse(desc, error, DOLL_ERROR_ARGUMENT, fault);
    doll_heap heap = {.allocator = desc->allocator};
    doll_library *library = doll_allocate(&heap, 1, sizeof *library);
    if (!library)
        return refuse(desc, error, DOLL_ERROR_MEMORY, "out of memory");
    *library = (doll_library){.heap = heap, .log = desc->log, .name_texts.heap = &library->heap};
    library->files = desc->files;
    library->limits = doll_limits_or_defaults(desc->limits);
    if (!doll_history_create(library, desc)) {
        doll_library_destroy(library);
        return refuse(desc, error, DOLL_ERROR_MEMORY, "out of memory");
    }
    doll_loader loader;
    doll_loader_open(&loader, library, library->history->survey);
    bool logged = false;
    bool loaded = load_path(&loader, library, &logged);
    doll_pool_close(&loader.scratch);
    if (!loaded) {
        doll_fail_memory(&loader.context);
        if (!logged)
            doll_log_write(&desc->log, DOLL_LOG_ERROR, loader.context.error.message);
        doll_library_destroy(library);
    }
    if (error)
        *error = loaded ? (doll_error){DOLL_OK, ""} : loader.context.error;
    return loaded ? library : NULL;
}

void doll_library_destroy(doll_library *library) {
    if (!library)
        return;
    doll_heap *heap = &library->heap;
    for (int i = 0; i < library->packages.count; i++)
        doll_package_destroy(library->packages.items[i], heap);
    doll_history_destroy(library);
    DOLL_FREE(heap, library->packages);
    DOLL_FREE(heap, library->entities);
    DOLL_FREE(heap, library->names);
    doll_index_release(&library->entity_names, heap);
    doll_index_release(&library->name_places, heap);
    doll_arena_release(&library->name_texts);
    doll_atlas_release(&library->atlas);
    doll_release(heap, library);
}

doll_name doll_library_name(const doll_library *library, const char *text) {
    return (doll_name){library && text ? (uint32_t)(doll_index_find(&library->name_places, text) + 1) : 0};
}

int doll_library_entity_count(const doll_library *library) {
    return library ? library->entities.count : 0;
}

const doll_entity_info *doll_library_entity(const doll_library *library, int index) {
    return index >= 0 && index < doll_library_entity_count(library) ? &library->entities.items[index]->info : NULL;
}

const doll_entity_info *doll_library_find_entity(const doll_library *library, const char *name) {
    return doll_library_entity(library, library && name ? doll_index_find(&library->entity_names, name) : 0);
}

const doll_texture *doll_library_texture(const doll_library *library) {
    return library ? &library->atlas.texture : NULL;
}
