#define _XOPEN_SOURCE 700
#define _DARWIN_C_SOURCE

#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include "base/disk.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

typedef struct wide_path {
    wchar_t text[1024];
} wide_path;

// The prefix allows more than 260 characters, but no forward slashes.
static wide_path widen(const char *path) {
    wide_path wide = {L"\\\\?\\"};
    assert_true(MultiByteToWideChar(CP_UTF8, 0, path, -1, wide.text + 4, 1020) > 0);
    for (wchar_t *slash = wcschr(wide.text, L'/'); slash; slash = wcschr(slash, L'/'))
        *slash = L'\\';
    return wide;
}

static bool make_folder(const char *path) {
    return CreateDirectoryW(widen(path).text, NULL);
}

static FILE *create_file(const char *path) {
    return _wfopen(widen(path).text, L"wb");
}

test_folder test_folder_create(void) {
    wchar_t parent[MAX_PATH + 1];
    wchar_t unique[MAX_PATH + 1];
    test_folder folder;
    assert_true(GetTempPathW(MAX_PATH + 1, parent) && GetTempFileNameW(parent, L"dol", 0, unique));
    assert_true(WideCharToMultiByte(CP_UTF8, 0, unique, -1, folder.path, sizeof folder.path, NULL, NULL) > 0);
    for (char *slash = strchr(folder.path, '\\'); slash; slash = strchr(slash, '\\'))
        *slash = '/';
    assert_true(DeleteFileW(unique) && make_folder(folder.path));
    return folder;
}

static bool remove_entry(const doll_file_entry *entry, void *folder) {
    test_folder inner = test_folder_path(folder, entry->name);
    if (!entry->is_folder)
        return DeleteFileW(widen(inner.path).text);
    if (!RemoveDirectoryW(widen(inner.path).text)) // which removes a link, and not what it leads to
        test_folder_remove(&inner);
    return true;
}

void test_folder_remove(const test_folder *folder) {
    doll_disk_list(folder->path, remove_entry, (void *)folder, NULL);
    assert_true(RemoveDirectoryW(widen(folder->path).text));
}
#else
#include <ftw.h>
#include <sys/stat.h>
#include <unistd.h>

static bool make_folder(const char *path) {
    return mkdir(path, 0700) == 0;
}

static FILE *create_file(const char *path) {
    return fopen(path, "wb");
}

test_folder test_folder_create(void) {
    const char *parent = getenv("TMPDIR");
    test_folder folder;
    (void)snprintf(folder.path, sizeof folder.path, "%s/paperdoll-XXXXXX", parent && *parent ? parent : "/tmp");
    assert_non_null(mkdtemp(folder.path));
    return folder;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

void test_folder_remove(const test_folder *folder) {
    assert_int_equal(nftw(folder->path, remove_entry, 16, FTW_DEPTH | FTW_PHYS), 0);
}
#endif

test_folder test_folder_path(const test_folder *folder, const char *name) {
    test_folder inner;
    int length = snprintf(inner.path, sizeof inner.path, "%s/%s", folder->path, name);
    assert_in_range(length, 1, sizeof inner.path - 1);
    return inner;
}

void test_folder_write(const test_folder *folder, const char *name, const void *bytes, size_t size) {
    test_folder target = test_folder_path(folder, name);
    for (char *slash = strchr(target.path + strlen(folder->path) + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)make_folder(target.path); // it may be there already
        *slash = '/';
    }
    FILE *file = create_file(target.path);
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void test_folder_fill(const test_folder *folder, const test_files *files) {
    for (int i = 0; i < files->count; i++)
        test_folder_write(folder, files->items[i].path, files->items[i].bytes, files->items[i].size);
}
