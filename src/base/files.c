#include "base/files.h"

#include "base/disk.h"
#include "base/fence.h"

#include <stdlib.h>
#include <string.h>

#define LARGE_FILE ((size_t)16 << 20)

typedef struct reading {
    doll_heap *heap;
    doll_buffer buffer;
    size_t capacity, most;
    bool cut, out_of_memory;
} reading;

typedef struct listing {
    doll_arena *arena;
    DOLL_ARRAY(doll_file_entry) entries;
    bool out_of_memory;
} listing;

static bool fail_in(doll_context *context, const char *path, doll_status status, const char *cause) {
    const char *outer = context->file;
    context->file = *path ? path : ".";
    doll_fail(context, status, "%s", cause);
    context->file = outer;
    return false;
}

static bool may_reach(doll_context *context, const char *path) {
    if (doll_fence_allows(context->fence, path))
        return true;
    char cause[sizeof context->error.message];
    doll_format(cause, sizeof cause, "this lies outside the root \"%s\"; give the library a root that holds it",
                *context->fence->root ? context->fence->root : ".");
    return fail_in(context, path, DOLL_ERROR_LIMIT, cause);
}

// Room for `size` bytes and a NUL.
static bool make_room(reading *file, size_t size) {
    if (file->buffer.bytes && size <= file->capacity)
        return true;
    size_t capacity = file->capacity > file->most / 2 ? file->most : 2 * file->capacity;
    if (capacity < size)
        capacity = size;
    char *bytes = doll_allocate_raw(file->heap, capacity + 1, 1);
    if (!bytes) {
        file->out_of_memory = true;
        return false;
    }
    if (file->buffer.bytes)
        memcpy(bytes, file->buffer.bytes, file->buffer.size);
    doll_release(file->heap, file->buffer.bytes);
    file->buffer.bytes = bytes;
    file->capacity = capacity;
    return true;
}

static bool take_bytes(const void *bytes, size_t size, void *sink) {
    reading *file = sink;
    if (size > file->most - file->buffer.size) {
        size = file->most - file->buffer.size;
        file->cut = true;
    }
    if (file->out_of_memory || !make_room(file, file->buffer.size + size))
        return false;
    if (size)
        memcpy(file->buffer.bytes + file->buffer.size, bytes, size);
    file->buffer.size += size;
    return !file->cut;
}

static bool read_up_to(doll_context *context, const char *path, reading *file) {
    const doll_files *files = &context->files;
    if (!may_reach(context, path))
        return false;
    bool found = (files->read ? files->read : doll_disk_read)(path, take_bytes, file, files->user);
    // A file system may answer false because we stopped it.
    if ((found || file->cut) && !file->out_of_memory && make_room(file, file->buffer.size)) {
        file->buffer.bytes[file->buffer.size] = '\0';
        return true;
    }
    doll_release(file->heap, file->buffer.bytes);
    file->buffer = (doll_buffer){0};
    if (file->out_of_memory)
        return fail_in(context, path, DOLL_ERROR_MEMORY, "out of memory");
    return fail_in(context, path, DOLL_ERROR_FILE, "the file is missing or cannot be read");
}

bool doll_read_head(doll_context *context, const char *path, size_t most, doll_buffer *buffer) {
    reading file = {.heap = context->heap, .most = most};
    bool done = read_up_to(context, path, &file);
    *buffer = file.buffer;
    return done;
}

static bool count_bytes(const void *bytes, size_t size, void *sink) {
    (void)bytes;
    reading *file = sink;
    file->cut |= size > file->most - file->buffer.size;
    file->buffer.size += file->cut ? 0 : size;
    return !file->cut;
}

// A large file is measured before it is kept, so that one past the limit costs no memory, and another no copying.
static bool read_large(doll_context *context, const char *path, reading *file) {
    const doll_files *files = &context->files;
    reading measured = {.most = context->limits.file_bytes};
    (files->read ? files->read : doll_disk_read)(path, count_bytes, &measured, files->user);
    doll_release(file->heap, file->buffer.bytes);
    *file = (reading){.heap = context->heap, .most = measured.most, .cut = measured.cut};
    if (!file->cut && !make_room(file, measured.buffer.size))
        return fail_in(context, path, DOLL_ERROR_MEMORY, "out of memory");
    return file->cut || read_up_to(context, path, file);
}

bool doll_read_file(doll_context *context, const char *path, doll_buffer *buffer) {
    size_t limit = context->limits.file_bytes;
    reading file = {.heap = context->heap, .most = limit < LARGE_FILE ? limit : LARGE_FILE};
    *buffer = (doll_buffer){0};
    if (!read_up_to(context, path, &file) || (file.cut && file.most < limit && !read_large(context, path, &file)))
        return false;
    if (file.cut) {
        char cause[100];
        doll_format(cause, sizeof cause, "the file is larger than limits.file_bytes, %llu",
                    (unsigned long long)file.most);
        doll_release(file.heap, file.buffer.bytes);
        return fail_in(context, path, DOLL_ERROR_LIMIT, cause);
    }
    *buffer = file.buffer;
    return true;
}

static bool take_entry(const doll_file_entry *entry, void *sink) {
    listing *list = sink;
    const char *name = entry->name;
    if (!name || !*name || strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
        return true;
    doll_file_entry kept = {doll_arena_string(list->arena, name), entry->is_folder, entry->stamp};
    if (!kept.name || !DOLL_PUSH(list->arena->heap, list->entries, kept))
        list->out_of_memory = true;
    return !list->out_of_memory;
}

static int compare_entries(const void *a, const void *b) {
    return strcmp(((const doll_file_entry *)a)->name, ((const doll_file_entry *)b)->name);
}

bool doll_list_folder(doll_context *context, doll_arena *arena, const char *path, doll_folder *folder) {
    const doll_files *files = &context->files;
    listing list = {.arena = arena};
    *folder = (doll_folder){0};
    if (!may_reach(context, path))
        return false;
    bool found = (files->list ? files->list : doll_disk_list)(path, take_entry, &list, files->user);
    int count = list.entries.count;
    doll_file_entry *entries = NULL;
    if (found && !list.out_of_memory)
        entries = doll_arena_copy(arena, list.entries.items, (size_t)count, sizeof *entries);
    DOLL_FREE(arena->heap, list.entries);
    if (!found && !list.out_of_memory)
        return fail_in(context, path, DOLL_ERROR_FILE, "the folder is missing or cannot be read");
    if (!entries)
        return fail_in(context, path, DOLL_ERROR_MEMORY, "out of memory");
    qsort(entries, (size_t)count, sizeof *entries, compare_entries);
    *folder = (doll_folder){entries, count};
    return true;
}
