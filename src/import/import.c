// Tells a project's format by its content, since files turn up under any extension.
#include "import/import.h"

#include "base/files.h"

#include <string.h>

static bool read_project_text(doll_context *context, const char *path, doll_buffer *text) {
    doll_buffer raw = {0};
    if (!doll_read_file(context, path, &raw))
        return false;
    context->file = path;
    bool done = !doll_refuse_spine_binary(context, path, raw.bytes, raw.size) &&
                doll_decode_text(context, raw.bytes, raw.size, text);
    doll_release(context->heap, raw.bytes);
    return done;
}

static const doll_node *parse(doll_context *context, doll_arena *arena, doll_buffer text) {
    size_t first = strspn(text.bytes, " \t\r\n");
    if (text.bytes[first] == '<')
        return doll_parse_xml(context, arena, text.bytes, text.size);
    if (text.bytes[first] == '{' || text.bytes[first] == '[')
        return doll_parse_json(context, arena, text.bytes, text.size);
    // Of an image or an atlas, the JSON parser would report some line and column.
    doll_fail(context, DOLL_ERROR_FORMAT,
              first < text.size ? "this is neither JSON nor XML, so it is no Spriter or Spine project"
                                : "the file is empty");
    return NULL;
}

static doll_import_result import_tree(doll_context *context, const doll_import_desc *desc, const doll_node *root,
                                      doll_project *project) {
    if (doll_is_spriter(root))
        return doll_import_spriter(context, desc, root, project) ? DOLL_IMPORT_DONE : DOLL_IMPORT_FAILED;
    if (doll_is_spine(root))
        return doll_import_spine(context, desc, root, project) ? DOLL_IMPORT_DONE : DOLL_IMPORT_FAILED;
    return DOLL_IMPORT_NO_PROJECT;
}

doll_import_result doll_import(doll_context *context, const doll_import_desc *desc, doll_project *project) {
    *project = (doll_project){0};
    const char *outer_file = context->file;
    doll_arena arena = {.heap = context->heap};
    doll_buffer text = {0};
    const doll_node *root = read_project_text(context, desc->path, &text) ? parse(context, &arena, text) : NULL;
    doll_release(context->heap, text.bytes);
    doll_import_result result = root ? import_tree(context, desc, root, project) : DOLL_IMPORT_FAILED;
    doll_arena_release(&arena);
    context->file = outer_file;
    return result;
}
