#define _XOPEN_SOURCE 700
#define _DARWIN_C_SOURCE
#define _FILE_OFFSET_BITS 64

#include "base/disk.h"

#ifndef _WIN32
#include "base/names.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef PATH_MAX
_Static_assert(PATH_MAX <= DOLL_PATH_BYTES, "realpath writes up to PATH_MAX bytes");
#endif

static uint64_t stamp_of(const struct stat *status) {
#ifdef __APPLE__
    struct timespec time = status->st_mtimespec;
#else
    struct timespec time = status->st_mtim;
#endif
    uint64_t facts[] = {(uint64_t)status->st_size, (uint64_t)status->st_ino, (uint64_t)time.tv_sec,
                        (uint64_t)time.tv_nsec};
    return doll_hash_bytes(0, facts, sizeof facts) | 1;
}

static bool describe(DIR *folder, const char *path, const char *name, doll_file_entry *entry) {
    struct stat status;
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
        return false;
    if (fstatat(dirfd(folder), name, &status, AT_SYMLINK_NOFOLLOW) != 0)
        return false;
    bool is_link = S_ISLNK(status.st_mode);
    if (is_link && fstatat(dirfd(folder), name, &status, 0) != 0)
        return false;
    *entry = (doll_file_entry){name, S_ISDIR(status.st_mode), stamp_of(&status)};
    return entry->is_folder ? !is_link || !doll_disk_link_loops(path, name) : S_ISREG(status.st_mode);
}

bool doll_disk_list(const char *path, doll_list_sink *put, void *sink, void *user) {
    (void)user;
    path = *path ? path : ".";
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    for (const struct dirent *item = readdir(folder); item; item = readdir(folder)) {
        doll_file_entry entry;
        if (describe(folder, path, item->d_name, &entry) && !put(&entry, sink))
            break;
    }
    closedir(folder);
    return true;
}

static bool pour(int file, doll_read_sink *put, void *sink) {
    char bytes[DOLL_READ_BYTES];
    for (;;) {
        ssize_t size = read(file, bytes, sizeof bytes);
        if (size < 0 && errno != EINTR)
            return false;
        if (size == 0 || (size > 0 && !put(bytes, (size_t)size, sink)))
            return true;
    }
}

bool doll_disk_read(const char *path, doll_read_sink *put, void *sink, void *user) {
    (void)user;
    int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC); // opening a pipe would otherwise wait for a writer
    if (file < 0)
        return false;
    struct stat status;
    bool done = fstat(file, &status) == 0 && S_ISREG(status.st_mode) && pour(file, put, sink);
    close(file);
    return done;
}

bool doll_disk_resolve(const char *path, char resolved[DOLL_PATH_BYTES]) {
    return realpath(path, resolved) != NULL;
}
#endif
