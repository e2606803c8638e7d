// Finds the project's images on the pages of its atlases, which follow TexturePacker's JSON.
//
// Poses never need an atlas, so what is wrong with one is a warning, and its images count as loose files.
#include "base/files.h"
#include "base/path.h"
#include "import/spriter/reader.h"

#include <string.h>

// Pages hold turned images a quarter clockwise.
#define CLOCKWISE 3
// No page is this large, and sums of such sizes cannot overflow.
#define MOST_PIXELS (1 << 24)

typedef struct spriter_atlas {
    const char *path;
    int page;                // -1 if the atlas is of no use
    const doll_node *frames; // NULL if only the project says where the images lie
    doll_index names;        // to positions among `frames`
} spriter_atlas;

// A context whose failures are not the project's.
static doll_context lenient(const spriter_reader *reader, const char *file) {
    doll_context context = *reader->context;
    context.file = file;
    return context;
}

static void forgive(spriter_reader *reader, const doll_context *context, const char *consequence) {
    if (context->error.status == DOLL_ERROR_MEMORY)
        doll_fail_memory(reader->context);
    else if (context->error.status != DOLL_OK)
        doll_warn(reader->context, "%s; %s", context->error.message, consequence);
}

static void add_page(doll_context *context, spriter_reader *reader, spriter_atlas *atlas, doll_page page) {
    if (context->error.status != DOLL_OK)
        return;
    if (page.path && DOLL_PUSH(context->heap, reader->pages, (spriter_page){.page = page}))
        atlas->page = reader->pages.count - 1;
    else
        doll_fail_memory(context);
}

static int pixels(doll_context *context, const doll_node *object, const char *key, int fallback) {
    const doll_node *node = doll_member(object, key);
    int value = doll_as_int(context, node, fallback);
    if (node && (value < 0 || value > MOST_PIXELS)) {
        doll_fail_at(context, node, "%d is no number of pixels", value);
        return 0;
    }
    return value;
}

static const char *beside(doll_arena *arena, const char *path, const char *name) {
    const char *folder = doll_path_folder(arena, path);
    return folder ? doll_path_join(arena, folder, name) : NULL;
}

// Frames are an object keyed by name, or an array whose items have a `filename`.
static void index_frames(doll_context *context, doll_arena *arena, spriter_atlas *atlas) {
    DOLL_EACH(frame, atlas->frames) {
        const char *name =
            doll_path_join(arena, "", doll_as_string(context, doll_member(frame, "filename"), frame->key));
        if (!name || !doll_index_add(&atlas->names, context->heap, name, (int)(frame - atlas->frames->children)))
            doll_fail_memory(context);
    }
}

static void read_json(doll_context *context, spriter_reader *reader, spriter_atlas *atlas) {
    doll_buffer text = {0};
    if (!doll_read_text(context, atlas->path, &text))
        return;
    context->file = atlas->path;
    const doll_node *root = doll_parse_json(context, reader->arena, text.bytes, text.size);
    doll_release(context->heap, text.bytes);
    const doll_node *meta = root ? doll_required(context, root, "meta") : NULL;
    if (!meta)
        return;
    const doll_node *size = doll_member(meta, "size");
    doll_page page = {
        .path = beside(reader->arena, atlas->path, doll_as_string(context, doll_required(context, meta, "image"), "")),
        .width = pixels(context, size, "w", 0),
        .height = pixels(context, size, "h", 0),
    };
    atlas->frames = doll_required(context, root, "frames");
    index_frames(context, reader->arena, atlas);
    add_page(context, reader, atlas, page);
}

// Some projects repeat the regions on their files, and then the PNG of the atlas's name is all that they need.
static void find_bare_page(spriter_reader *reader, spriter_atlas *atlas) {
    doll_context context = lenient(reader, NULL);
    const char *stem = doll_path_without_extension(reader->arena, atlas->path);
    const char *path = stem ? doll_spriter_join(reader, stem, '.', "png") : "";
    doll_buffer head = {0};
    atlas->frames = NULL;
    if (stem && spriter_ok(reader) && doll_read_head(&context, path, 1, &head))
        add_page(&context, reader, atlas, (doll_page){.path = path});
    doll_release(context.heap, head.bytes);
    if (!stem || context.error.status == DOLL_ERROR_MEMORY)
        doll_fail_memory(reader->context);
}

static void open_atlas(spriter_reader *reader, const doll_node *node, bool files_have_regions, spriter_atlas *atlas) {
    atlas->page = -1;
    atlas->path = beside(reader->arena, reader->path, spriter_string(reader, node, "name", ""));
    if (!atlas->path)
        doll_fail_memory(reader->context);
    if (!atlas->path || !spriter_ok(reader))
        return;
    doll_context context = lenient(reader, NULL);
    read_json(&context, reader, atlas);
    if (atlas->page < 0 && files_have_regions && context.error.status != DOLL_ERROR_MEMORY)
        find_bare_page(reader, atlas);
    if (atlas->page < 0)
        forgive(reader, &context, "the atlas's images are looked for as loose files");
}

static doll_region frame_region(doll_context *context, const doll_node *frame) {
    const doll_node *place = doll_required(context, frame, "frame");
    const doll_node *trim = doll_member(frame, "spriteSourceSize");
    const doll_node *whole = doll_member(frame, "sourceSize");
    return (doll_region){
        .x = pixels(context, place, "x", 0),
        .y = pixels(context, place, "y", 0),
        .width = pixels(context, place, "w", 0),
        .height = pixels(context, place, "h", 0),
        .left = pixels(context, trim, "x", 0),
        .top = pixels(context, trim, "y", 0),
        .full_width = pixels(context, whole, "w", 0),
        .full_height = pixels(context, whole, "h", 0),
        .quarter_turns = doll_as_bool(context, doll_member(frame, "rotated"), false) ? CLOCKWISE : 0,
    };
}

static doll_region file_region(doll_context *context, const doll_node *file) {
    return (doll_region){
        .x = pixels(context, file, "ax", 0),
        .y = pixels(context, file, "ay", 0),
        .width = pixels(context, file, "aw", 0),
        .height = pixels(context, file, "ah", 0),
        .left = pixels(context, file, "axoff", 0),
        .top = pixels(context, file, "ayoff", 0),
        .full_width = pixels(context, file, "width", 0),
        .full_height = pixels(context, file, "height", 0),
        .quarter_turns = doll_as_bool(context, doll_member(file, "arot"), false) ? CLOCKWISE : 0,
    };
}

static void place_file(spriter_reader *reader, const spriter_atlas *atlas, spriter_file *file) {
    if (file->is_sound || atlas->page < 0)
        return;
    int frame = atlas->frames ? doll_index_find(&atlas->names, file->image.file) : -1;
    if (frame < 0 && !doll_member(file->node, "aw"))
        return;
    doll_context context = lenient(reader, frame >= 0 ? atlas->path : NULL);
    doll_region region =
        frame >= 0 ? frame_region(&context, &atlas->frames->children[frame]) : file_region(&context, file->node);
    forgive(reader, &context, "the image is looked for as a loose file");
    if (context.error.status != DOLL_OK)
        return;
    if (region.full_width < region.left + region.width)
        region.full_width = region.left + region.width;
    if (region.full_height < region.top + region.height)
        region.full_height = region.top + region.height;
    file->image.page = atlas->page;
    file->image.region = region;
    if (file->image.width == 0 || file->image.height == 0) {
        file->image.width = (float)region.full_width;
        file->image.height = (float)region.full_height;
    }
}

void doll_spriter_read_atlases(spriter_reader *reader, const doll_node *root) {
    spriter_list nodes = doll_spriter_wrapped(reader, root, "atlas");
    spriter_atlas *atlases = doll_spriter_allocate(reader, nodes.count, sizeof *atlases);
    if (!atlases || nodes.count == 0)
        return;
    bool files_have_regions = false;
    for (int i = 0; i < reader->files.count; i++)
        files_have_regions |= doll_member(reader->files.items[i].node, "aw") != NULL;
    for (int i = 0; i < nodes.count && spriter_ok(reader); i++)
        open_atlas(reader, nodes.items[i], files_have_regions, &atlases[i]);
    for (int i = 0; i < reader->folder_count && spriter_ok(reader); i++) {
        const spriter_folder *folder = &reader->folders[i];
        if (folder->atlas >= nodes.count) {
            doll_warn(reader->context, "folder %d names atlas %d, but there are %d", i, folder->atlas, nodes.count);
            continue;
        }
        // Writers leave out an index of 0 as they do other defaults.
        const spriter_atlas *chosen = &atlases[folder->atlas < 0 ? 0 : folder->atlas];
        for (int j = 0; j < folder->file_count; j++)
            place_file(reader, chosen, &reader->files.items[folder->first_file + j]);
    }
    for (int i = 0; i < nodes.count; i++)
        doll_index_release(&atlases[i].names, reader->context->heap);
}
