#include "base/disk.h"

#ifdef _WIN32
#include "base/names.h"

#define WIN32_LEAN_AND_MEAN
#include <string.h>
#include <wchar.h>
#include <windows.h>

enum {
    SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE
};

// Lifts Windows's limit of 260 characters, which takes an absolute path behind a prefix.
static bool lengthen(wchar_t path[DOLL_PATH_BYTES]) {
    wchar_t full[DOLL_PATH_BYTES - 16];
    DWORD length = GetFullPathNameW(path, ARRAYSIZE(full), full, NULL);
    if (length == 0 || length >= ARRAYSIZE(full))
        return false;
    bool is_network = full[0] == L'\\' && full[1] == L'\\';
    bool has_prefix = is_network && (full[2] == L'?' || full[2] == L'.');
    if (length >= MAX_PATH - 12 && !has_prefix) {
        wcscpy(path, is_network ? L"\\\\?\\UNC" : L"\\\\?\\");
        wcscat(path, is_network ? full + 1 : full);
    } else {
        wcscpy(path, full);
    }
    return true;
}

// Leaves room for a "\*" after the path.
static bool widen(const char *path, wchar_t wide[DOLL_PATH_BYTES]) {
    return MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide, DOLL_PATH_BYTES) > 0 && lengthen(wide);
}

static bool narrow(const wchar_t *wide, char *text, int size) {
    return WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL) > 0;
}

// Sharing everything lets an editor save while we read.
static HANDLE open_path(const char *path, DWORD access, DWORD flags) {
    wchar_t wide[DOLL_PATH_BYTES];
    return widen(path, wide) ? CreateFileW(wide, access, SHARE_ALL, NULL, OPEN_EXISTING, flags, NULL)
                             : INVALID_HANDLE_VALUE;
}

static bool describe(const WIN32_FIND_DATAW *item, const char *path, const char *name, doll_file_entry *entry) {
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0 || (item->dwFileAttributes & FILE_ATTRIBUTE_DEVICE))
        return false;
    DWORD facts[] = {item->nFileSizeLow, item->nFileSizeHigh, item->ftLastWriteTime.dwLowDateTime,
                     item->ftLastWriteTime.dwHighDateTime};
    bool is_folder = (item->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
    bool is_link = (item->dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0;
    *entry = (doll_file_entry){name, is_folder, doll_hash_bytes(0, facts, sizeof facts) | 1};
    return !is_folder || !is_link || !doll_disk_link_loops(path, name);
}

bool doll_disk_list(const char *path, doll_list_sink *put, void *sink, void *user) {
    (void)user;
    path = *path ? path : ".";
    wchar_t pattern[DOLL_PATH_BYTES];
    if (!widen(path, pattern))
        return false;
    wcscat(pattern, pattern[wcslen(pattern) - 1] == L'\\' ? L"*" : L"\\*");
    WIN32_FIND_DATAW item;
    HANDLE search = FindFirstFileW(pattern, &item);
    if (search == INVALID_HANDLE_VALUE)
        return false;
    do {
        char name[3 * MAX_PATH];
        doll_file_entry entry;
        if (narrow(item.cFileName, name, (int)sizeof name) && describe(&item, path, name, &entry) && !put(&entry, sink))
            break;
    } while (FindNextFileW(search, &item));
    FindClose(search);
    return true;
}

static bool pour(HANDLE file, doll_read_sink *put, void *sink) {
    char bytes[DOLL_READ_BYTES];
    DWORD size;
    while (ReadFile(file, bytes, sizeof bytes, &size, NULL))
        if (size == 0 || !put(bytes, size, sink))
            return true;
    return false;
}

bool doll_disk_read(const char *path, doll_read_sink *put, void *sink, void *user) {
    (void)user;
    HANDLE file = open_path(path, GENERIC_READ, FILE_FLAG_SEQUENTIAL_SCAN);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    bool done = GetFileType(file) == FILE_TYPE_DISK && pour(file, put, sink);
    CloseHandle(file);
    return done;
}

bool doll_disk_resolve(const char *path, char resolved[DOLL_PATH_BYTES]) {
    HANDLE file = open_path(path, 0, FILE_FLAG_BACKUP_SEMANTICS);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    wchar_t wide[DOLL_PATH_BYTES];
    DWORD length = GetFinalPathNameByHandleW(file, wide, DOLL_PATH_BYTES, 0);
    CloseHandle(file);
    if (length == 0 || length >= DOLL_PATH_BYTES || !narrow(wide, resolved, DOLL_PATH_BYTES))
        return false;
    for (char *slash = strchr(resolved, '\\'); slash; slash = strchr(slash, '\\'))
        *slash = '/';
    return true;
}
#endif
