// The project's folders of images and sounds.
#include "base/path.h"
#include "import/spriter/reader.h"

#include <string.h>

static void read_image(spriter_reader *reader, spriter_file *file) {
    doll_image *image = &file->image;
    image->name = doll_path_without_extension(reader->arena, file->path);
    image->file = doll_path_join(reader->arena, "", file->path);
    if (!image->name || !image->file)
        doll_fail_memory(reader->context);
    image->width = spriter_float(reader, file->node, "width", 0);
    image->height = spriter_float(reader, file->node, "height", 0);
    if (image->width < 0 || image->height < 0)
        doll_fail_at(reader->context, file->node, "the size of \"%s\" is negative", file->path);
    image->has_pivot = doll_spriter_pivot(reader, file->node, &image->pivot);
}

static void chain_by_top_folder(spriter_reader *reader, int number) {
    spriter_file *file = &reader->files.items[number];
    const char *slash = strchr(file->image.file, '/');
    if (!slash)
        return;
    const char *top = doll_arena_substring(reader->arena, file->image.file, (size_t)(slash - file->image.file));
    int first = top ? doll_index_find(&reader->top_folders, top) : -1;
    if (first >= 0) {
        file->next_in_top_folder = reader->files.items[first].next_in_top_folder;
        reader->files.items[first].next_in_top_folder = number;
    } else if (!top || !doll_index_add(&reader->top_folders, reader->context->heap, top, number)) {
        doll_fail_memory(reader->context);
    }
}

static void read_file(spriter_reader *reader, const doll_node *node) {
    spriter_file file = {
        .node = node,
        .path = doll_as_string(reader->context, doll_required(reader->context, node, "name"), ""),
        .is_sound = strcmp(spriter_string(reader, node, "type", ""), "sound") == 0,
        .image.page = -1,
        .next_in_top_folder = -1,
    };
    if (!file.is_sound)
        read_image(reader, &file);
    if (!DOLL_PUSH(reader->context->heap, reader->files, file))
        doll_fail_memory(reader->context);
    if (!file.is_sound && spriter_ok(reader))
        chain_by_top_folder(reader, reader->files.count - 1);
}

void doll_spriter_read_files(spriter_reader *reader, const doll_node *root) {
    spriter_list folders = doll_spriter_children(reader, root, "folder");
    reader->folders = doll_spriter_allocate(reader, folders.count, sizeof *reader->folders);
    for (int i = 0; i < folders.count && spriter_ok(reader); i++) {
        spriter_list files = doll_spriter_children(reader, folders.items[i], "file");
        reader->folders[reader->folder_count++] = (spriter_folder){
            .first_file = reader->files.count,
            .file_count = files.count,
            .atlas = spriter_int(reader, folders.items[i], "atlas", -1),
        };
        for (int j = 0; j < files.count && spriter_ok(reader); j++)
            read_file(reader, files.items[j]);
    }
}

int doll_spriter_file_at(const spriter_reader *reader, int folder, int file) {
    if (folder < 0 || folder >= reader->folder_count || file < 0 || file >= reader->folders[folder].file_count)
        return -1;
    return reader->folders[folder].first_file + file;
}

int doll_spriter_file_of(spriter_reader *reader, const doll_node *object) {
    int folder = spriter_int(reader, object, "folder", -1);
    int place = spriter_int(reader, object, "file", -1);
    int file = doll_spriter_file_at(reader, folder, place);
    if (file < 0 && folder >= 0 && place >= 0)
        doll_fail_at(reader->context, object, "the project has no file %d in folder %d", place, folder);
    return file;
}
