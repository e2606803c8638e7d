// Files and folders, through the game's file system or from the disk.
#ifndef DOLL_BASE_FILES_H
#define DOLL_BASE_FILES_H

#include "base/context.h"

// `bytes` is followed by a NUL. Free it with doll_release.
typedef struct doll_buffer {
    char *bytes;
    size_t size;
} doll_buffer;

// Fails with a message that names `path`: DOLL_ERROR_FILE, _LIMIT or _MEMORY.
bool doll_read_file(doll_context *context, const char *path, doll_buffer *buffer);
// Reads at most the first `most` bytes.
bool doll_read_head(doll_context *context, const char *path, size_t most, doll_buffer *buffer);
// Reads text as UTF-8 without a byte order mark, from UTF-8, UTF-16 (marked or not) or else Latin-1.
bool doll_read_text(doll_context *context, const char *path, doll_buffer *buffer);
// The same conversion, of bytes in memory.
bool doll_decode_text(doll_context *context, const void *bytes, size_t size, doll_buffer *buffer);

typedef struct doll_folder {
    const doll_file_entry *entries; // in byte order of their names
    int count;
} doll_folder;

// Lists a folder into `arena`; "" is the current one. DOLL_ERROR_FILE if `path` is no folder. On the disk, a link to a
// folder that contains it is left out.
bool doll_list_folder(doll_context *context, doll_arena *arena, const char *path, doll_folder *folder);

#endif
