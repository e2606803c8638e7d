// Imports a Spriter project, SCML or SCON: one rigid rig for each entity.
#include "base/number.h"
#include "import/import.h"
#include "import/spriter/reader.h"

#include <string.h>

bool doll_is_spriter(const doll_node *root) {
    return strcmp(root->key, "spriter_data") == 0 || doll_member(root, "scon_version") ||
           (doll_member(root, "entity") && doll_member(root, "folder"));
}

static void check_version(spriter_reader *reader, const doll_node *root) {
    const doll_node *node = doll_member(root, "scml_version");
    node = node ? node : doll_member(root, "scon_version");
    double version = 1;
    if (node && node->kind == DOLL_NODE_STRING)
        doll_scan_number(node->string, &version);
    else
        version = doll_as_double(reader->context, node, 1);
    if (node && version >= 2)
        doll_fail(reader->context, DOLL_ERROR_UNSUPPORTED, "%s is %g, and only version 1 is read", node->key, version);
}

// Every entity's animations are listed before any is read, because a sub-entity may name a later one.
static void list_entities(spriter_reader *reader, const doll_node *root) {
    reader->entities = doll_spriter_children(reader, root, "entity");
    reader->animations = doll_spriter_allocate(reader, reader->entities.count, sizeof *reader->animations);
    if (reader->entities.count == 0)
        doll_fail(reader->context, DOLL_ERROR_FORMAT, "the project has no entity");
    for (int i = 0; i < reader->entities.count && spriter_ok(reader); i++)
        reader->animations[i] = doll_spriter_children(reader, reader->entities.items[i], "animation");
}

static bool build_rigs(spriter_reader *reader, doll_project *project) {
    project->rigs =
        (doll_rig **)doll_allocate(reader->context->heap, (size_t)reader->entities.count, sizeof(doll_rig *));
    if (!project->rigs)
        return doll_fail_memory(reader->context);
    for (int i = 0; i < reader->entities.count; i++) {
        doll_rig *rig = doll_spriter_build_entity(reader, i);
        if (!rig)
            return false;
        project->rigs[project->rig_count++] = rig;
    }
    return doll_project_link(reader->context, project);
}

bool doll_import_spriter(doll_context *context, const doll_import_desc *desc, const doll_node *root,
                         doll_project *project) {
    *project = (doll_project){0};
    doll_arena arena = {.heap = context->heap};
    spriter_reader reader = {.context = context, .arena = &arena, .path = desc->path};
    check_version(&reader, root);
    reader.pixel_art = spriter_int(&reader, root, "pixel_mode", 0) == 1;
    reader.tags = doll_spriter_wrapped(&reader, root, "tag_list");
    list_entities(&reader, root);
    doll_spriter_read_files(&reader, root);
    doll_spriter_read_atlases(&reader, root);
    for (int i = 0; i < reader.pages.count; i++)
        reader.pages.items[i].page.premultiplied = desc->page_alpha == DOLL_PAGE_ALPHA_PREMULTIPLIED;

    bool done = spriter_ok(&reader) && build_rigs(&reader, project);
    if (!done) {
        doll_project_release(project, context->heap);
        *project = (doll_project){0};
    }
    DOLL_FREE(context->heap, reader.files);
    DOLL_FREE(context->heap, reader.pages);
    doll_index_release(&reader.top_folders, context->heap);
    doll_arena_release(&arena);
    return done;
}
