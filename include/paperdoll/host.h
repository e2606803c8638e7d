/// What the game may supply in place of the defaults: memory, a log, files and threads.
#ifndef PAPERDOLL_HOST_H
#define PAPERDOLL_HOST_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Set both functions or neither (malloc and free). They are never called from tasks.
typedef struct doll_allocator {
    /// Returns `size` bytes aligned as malloc's are, or NULL.
    void *(*allocate)(size_t size, void *user);
    /// `size` is what `memory` was allocated with.
    void (*release)(void *memory, size_t size, void *user);
    void *user;
} doll_allocator;

typedef enum doll_log_level {
    DOLL_LOG_WARNING = 0, ///< Work went on without something, such as a missing image.
    DOLL_LOG_ERROR,       ///< A call failed, or a broken project was left out.
} doll_log_level;

/// The library never prints. With no `write`, messages are dropped.
typedef struct doll_log {
    void (*write)(doll_log_level level, const char *message, void *user);
    void *user;
} doll_log;

typedef struct doll_file_entry {
    const char *name; ///< Without its folder.
    bool is_folder;
    uint64_t stamp; ///< Any number that changes when the file does, such as a hash of its size and time; 0 if unknown.
} doll_file_entry;

/// Receives one entry of a folder. Stop listing when it returns false.
typedef bool doll_list_sink(const doll_file_entry *entry, void *sink);

/// Receives the next bytes of a file. Stop reading when it returns false.
typedef bool doll_read_sink(const void *bytes, size_t size, void *sink);

/// A file system, such as an archive or Android's assets. Set both functions or neither (the disk).
/// Paths are UTF-8 with `/` between folders.
typedef struct doll_files {
    /// Passes each entry of the folder to `put`, in any order. Returns false if `path` is no readable folder.
    bool (*list)(const char *path, doll_list_sink *put, void *sink, void *user);
    /// Passes the file's bytes to `put`, in one piece or several. Returns false if the file cannot be read.
    bool (*read)(const char *path, doll_read_sink *put, void *sink, void *user);
    void *user;
} doll_files;

/// One of the tasks of a doll_tasks run.
typedef void doll_task(int index, void *context);

/// The game's task system. Results are the same bits however many workers there are.
typedef struct doll_tasks {
    /// Calls `task(i, context)` once for each i from 0 to `count` - 1, on any threads, and returns when all have ended.
    void (*run)(doll_task *task, int count, void *context, void *user);
    int workers; ///< How many tasks can run at once; `count` never exceeds it.
    void *user;
} doll_tasks;

#ifdef __cplusplus
}
#endif

#endif
