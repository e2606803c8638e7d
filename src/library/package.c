// Imports one project and makes its entities.
#include "base/fence.h"
#include "base/path.h"
#include "library/watch.h"

// `items` are structs whose first member is a name.
static bool index_names(doll_pool *pool, doll_index *index, const void *items, int count, size_t stride) {
    for (int i = 0; i < count; i++)
        if (!doll_index_add(index, &pool->heap, *(const char *const *)((const char *)items + (size_t)i * stride), i))
            return false;
    return true;
}

static bool index_bones(doll_pool *pool, doll_entity *entity, bool objects) {
    const doll_bone *bones = entity->rig->bones;
    for (int i = 0; i < entity->rig->bone_count; i++)
        if (bones[i].is_object == objects && !doll_index_add(&entity->bones, &pool->heap, bones[i].name, i))
            return false;
    return true;
}

static bool index_labels(doll_pool *pool, doll_entity *entity) {
    const doll_slot *slots = entity->rig->slots;
    for (int i = 0; entity->rig->rigid && i < entity->rig->slot_count; i++)
        if (slots[i].label && slots[i].label[0] && !doll_index_add(&entity->slots, &pool->heap, slots[i].label, i))
            return false;
    return true;
}

static bool index_rig(doll_pool *pool, doll_entity *entity) {
    const doll_rig *rig = entity->rig;
    return index_bones(pool, entity, false) && index_bones(pool, entity, true) &&
           index_names(pool, &entity->slots, rig->slots, rig->slot_count, sizeof *rig->slots) &&
           index_labels(pool, entity) &&
           index_names(pool, &entity->constraints, rig->constraints, rig->constraint_count, sizeof *rig->constraints) &&
           index_names(pool, &entity->skins, rig->skins, rig->skin_count, sizeof *rig->skins) &&
           index_names(pool, &entity->variables, rig->variables, rig->variable_count, sizeof *rig->variables) &&
           index_names(pool, &entity->clips, rig->clips, rig->clip_count, sizeof *rig->clips);
}

// A project may name images that nothing shows. Those are not looked for.
static bool make_pictures(doll_draft *draft) {
    const doll_rig *rig = draft->rig;
    draft->pictures = doll_arena_allocate(&draft->pool->arena, (size_t)rig->image_count, sizeof *draft->pictures);
    draft->pages =
        (doll_source **)doll_arena_allocate(&draft->scratch->arena, (size_t)rig->page_count, sizeof(doll_source *));
    if (!draft->pictures || !draft->pages)
        return false;
    draft->entity->pictures = draft->pictures;
    for (int i = 0; i < rig->image_count; i++) {
        const doll_image *image = &rig->images[i];
        draft->pictures[i] =
            (doll_picture){.name = image->name,
                           .size = {image->width, image->height},
                           .pivot = image->has_pivot || rig->rigid ? image->pivot : (doll_vec2){0.5F, 0.5F},
                           .has_pivot = image->has_pivot};
    }
    for (int i = 0; i < rig->attachment_count; i++) {
        const doll_attachment *shown = &rig->attachments[i];
        if (shown->kind != DOLL_ATTACHMENT_SPRITE && shown->kind != DOLL_ATTACHMENT_MESH)
            continue;
        for (int image = shown->image; image < shown->image + shown->frame_count; image++)
            if (!draft->pictures[image].source && !doll_source_authored(draft, image, &draft->pictures[image]))
                return false;
    }
    return true;
}

static bool make_entity(doll_loader *loader, doll_rig *rig, doll_entity *entity) {
    entity->rig = rig;
    doll_package *package = loader->package;
    const char *name = entity->rig->name;
    entity->name =
        name && name[0] ? name : doll_path_without_extension(&package->pool.arena, doll_path_name(package->path));
    if (!entity->name)
        return false;
    doll_draft draft = {.loader = loader,
                        .entity = entity,
                        .rig = entity->rig,
                        .pool = &package->pool,
                        .scratch = &loader->scratch,
                        .name = entity->name};
    if (loader->home && doll_index_find(&loader->home->folders, entity->name) >= 0)
        draft.folder = doll_place_below(loader, loader->home, entity->name);
    entity->own_name = entity->name;
    entity->package = package;
    entity->folder =
        draft.folder ? doll_arena_string(&package->pool.arena, doll_path_name(draft.folder->path)) : entity->name;
    if (!entity->folder)
        return false;
    if (draft.folder && !rig->rigid && !doll_add_sockets(draft.scratch, rig))
        return false;
    return index_rig(draft.pool, entity) && make_pictures(&draft) && doll_survey_images(&draft) &&
           doll_make_actions(&draft) && doll_make_parts(&draft) && doll_make_weapons(&draft) &&
           doll_make_sets(&draft) && doll_make_listing(&draft) && loader->context.error.status == DOLL_OK;
}

bool doll_make_entities(doll_loader *loader) {
    doll_package *package = loader->package;
    size_t count = (size_t)package->project.rig_count;
    package->entities = doll_arena_allocate(&package->pool.arena, count, sizeof *package->entities);
    const doll_entity **siblings =
        (const doll_entity **)doll_arena_allocate(&package->pool.arena, count, sizeof(void *));
    if (!package->entities || !siblings)
        return false;
    for (size_t i = 0; i < count; i++) {
        siblings[i] = &package->entities[i];
        package->entities[i].siblings = siblings;
        if (!make_entity(loader, package->project.rigs[i], &package->entities[i]))
            return false;
    }
    return true;
}

static bool fill_package(doll_loader *loader, const char *path, const char *label, const doll_paths *read) {
    doll_package *package = loader->package;
    package->path = doll_arena_string(&package->pool.arena, path);
    package->label = doll_arena_string(&package->pool.arena, label);
    loader->source_keys = (doll_index){0};
    loader->home = doll_place_at(loader, doll_path_folder(&loader->scratch.arena, path));
    return package->path && package->label && doll_depend_on(loader, read) && doll_make_entities(loader) &&
           doll_sources_load(loader);
}

static doll_package *load_package(doll_loader *loader, const char *path, const char *label) {
    doll_context *context = &loader->context;
    doll_project project = {0};
    doll_paths read = {0};
    doll_import_result result = doll_import_watched(loader, path, &project, &read);
    context->file = NULL;
    if (result != DOLL_IMPORT_DONE)
        return NULL;
    doll_package *package = doll_allocate(context->heap, 1, sizeof *package);
    context->file = path;
    if (package) {
        doll_pool_open(&package->pool, context->heap);
        package->project = project;
    } else {
        doll_project_release(&project, context->heap);
    }
    loader->package = package;
    if (!package || !fill_package(loader, path, label, &read)) {
        doll_fail_memory(context);
        doll_package_destroy(package, context->heap);
        package = NULL;
    }
    loader->package = NULL;
    context->file = NULL;
    return package;
}

doll_package *doll_package_load(doll_loader *loader, const char *path, const char *label) {
    doll_context *context = &loader->context;
    doll_fence fence;
    if (!doll_fence_make(&loader->scratch.arena, loader->desc, path, &fence)) {
        doll_fail_memory(context);
        return NULL;
    }
    if (loader->desc->root && !doll_path_is_within(path, fence.root)) {
        doll_fail(context, DOLL_ERROR_ARGUMENT, "%s: the path does not start with the root, \"%s\"", path,
                  loader->desc->root);
        return NULL;
    }
    context->fence = &fence;
    doll_package *package = load_package(loader, path, label);
    context->fence = NULL;
    return package;
}

void doll_package_destroy(doll_package *package, doll_heap *heap) {
    if (!package)
        return;
    doll_project_release(&package->project, heap);
    doll_pool_close(&package->pool);
    doll_release(heap, package);
}

void doll_package_place_images(doll_package *package, const doll_atlas *atlas) {
    const float whole_layer = 65535;
    for (int i = 0; i < package->pictures.count; i++) {
        doll_picture *picture = package->pictures.items[i];
        picture->tile = picture->source->tile;
        if (!picture->info)
            continue;
        const doll_tile *tile = &atlas->tiles.items[picture->tile];
        *picture->info = (doll_image_info){
            .name = picture->name,
            .size = picture->size,
            .pivot = picture->pivot,
            .has_pixels = picture->tile != DOLL_BLANK_TILE,
            .kept = tile->kept,
            .layer = tile->layer,
            .uv = {{tile->u0 / whole_layer, tile->v0 / whole_layer}, {tile->u1 / whole_layer, tile->v1 / whole_layer}},
        };
    }
}
