#include "support/support.h"

#include <stdlib.h>
#include <string.h>

#ifndef __clang_analyzer__ // stb's code is not ours to lint
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#endif
#include <stb_image_write.h>

enum {
    PIECE_BYTES = 4000
};

typedef struct png_target {
    test_files *files;
    const char *path;
} png_target;

static char *terminated_copy(const void *bytes, size_t size) {
    char *copy = calloc(size + 1, 1);
    assert_non_null(copy);
    return size ? memcpy(copy, bytes, size) : copy;
}

static struct test_file *find(const test_files *files, const char *path) {
    for (int i = 0; i < files->count; i++)
        if (strcmp(files->items[i].path, path) == 0)
            return &files->items[i];
    return NULL;
}

// What follows "folder/" in `path`, or NULL if it lies elsewhere.
static const char *inside(const char *folder, const char *path) {
    assert_non_null(path);
    size_t length = strlen(folder);
    if (length == 0 || strcmp(folder, ".") == 0)
        return path;
    length -= folder[length - 1] == '/';
    return strncmp(path, folder, length) == 0 && path[length] == '/' ? path + length + 1 : NULL;
}

static bool shares_folder_with_later_file(const test_files *files, int index, size_t length) {
    for (int i = index + 1; i < files->count; i++)
        if (strncmp(files->items[i].path, files->items[index].path, length + 1) == 0)
            return true;
    return false;
}

// Newest first, so that nothing comes to rely on the order.
static bool list_folder(const char *path, doll_list_sink *put, void *sink, void *user) {
    const test_files *files = user;
    bool found = !*path;
    bool wanted = true;
    for (int i = files->count - 1; wanted && i >= 0; i--) {
        const struct test_file *file = &files->items[i];
        const char *rest = inside(path, file->path);
        if (!rest)
            continue;
        found = true;
        size_t length = strcspn(rest, "/");
        bool is_folder = rest[length] == '/';
        if (is_folder && shares_folder_with_later_file(files, i, (size_t)(rest - file->path) + length))
            continue;
        char *name = terminated_copy(rest, length);
        wanted = put(&(doll_file_entry){name, is_folder, is_folder ? 0 : file->stamp}, sink);
        free(name);
    }
    return found;
}

static bool read_file(const char *path, doll_read_sink *put, void *sink, void *user) {
    test_files *files = user;
    const struct test_file *file = find(files, path);
    if (!file)
        return false;
    files->reads++;
    for (size_t at = 0; at < file->size; at += PIECE_BYTES)
        if (!put(file->bytes + at, file->size - at < PIECE_BYTES ? file->size - at : PIECE_BYTES, sink))
            break;
    return true;
}

doll_files test_files_hook(test_files *files) {
    return (doll_files){list_folder, read_file, files};
}

void test_files_add(test_files *files, const char *path, const void *bytes, size_t size) {
    struct test_file file = {terminated_copy(path, strlen(path)), terminated_copy(bytes, size), size, ++files->writes};
    test_files_remove(files, file.path);
    struct test_file *items = realloc(files->items, ((size_t)files->count + 1) * sizeof *items);
    assert_non_null(items);
    items[files->count++] = file;
    files->items = items;
}

void test_files_add_text(test_files *files, const char *path, const char *text) {
    test_files_add(files, path, text, strlen(text));
}

void test_files_add_quoted(test_files *files, const char *path, const char *text) {
    test_files_add_text(files, path, text);
    for (char *quote = strchr(files->items[files->count - 1].bytes, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
}

static void add_encoded(void *user, void *bytes, int size) {
    const png_target *target = user;
    test_files_add(target->files, target->path, bytes, (size_t)size);
}

void test_files_add_pixels(test_files *files, const char *path, int width, int height, const uint8_t *rgba) {
    assert_true(stbi_write_png_to_func(add_encoded, &(png_target){files, path}, width, height, 4, rgba, 4 * width));
}

void test_files_add_png(test_files *files, const char *path, int width, int height, uint32_t color) {
    size_t size = (size_t)4 * (size_t)width * (size_t)height;
    uint8_t *rgba = malloc(size);
    assert_non_null(rgba);
    for (size_t i = 0; i < size; i++)
        rgba[i] = (uint8_t)(color >> (24 - 8 * (i % 4)));
    test_files_add_pixels(files, path, width, height, rgba);
    free(rgba);
}

void test_files_remove(test_files *files, const char *path) {
    struct test_file *file = find(files, path);
    if (!file)
        return;
    free(file->path);
    free(file->bytes);
    *file = files->items[--files->count];
}

void test_files_release(test_files *files) {
    for (int i = 0; i < files->count; i++) {
        free(files->items[i].path);
        free(files->items[i].bytes);
    }
    free(files->items);
    *files = (test_files){0};
}
