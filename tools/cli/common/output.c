#ifndef _WIN32
#define _XOPEN_SOURCE 700
#endif

#include "common/output.h"

#include "common/options.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

// Paths are UTF-8, which the C runtime's narrow functions do not take.
typedef struct wide_path {
    wchar_t text[4096];
} wide_path;

// One that cannot be converted is empty, and so names no file.
static const wchar_t *widen(const char *path, wide_path *wide) {
    return MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide->text, ARRAYSIZE(wide->text)) ? wide->text
                                                                                                           : L"";
}

static bool is_special(const char *path) {
    return _stricmp(path, "NUL") == 0 || strncmp(path, "\\\\.\\", 4) == 0;
}

static char *resolve(const char *path) {
    wide_path wide;
    wide_path full;
    char text[3 * ARRAYSIZE(full.text)];
    bool known = *path && _wfullpath(full.text, widen(path, &wide), ARRAYSIZE(full.text)) &&
                 WideCharToMultiByte(CP_UTF8, 0, full.text, -1, text, sizeof text, NULL, NULL);
    return _strdup(known ? text : path);
}

static bool is_same_path(const char *first, const char *second) {
    wide_path one;
    wide_path other;
    return CompareStringOrdinal(widen(first, &one), -1, widen(second, &other), -1, TRUE) == CSTR_EQUAL;
}

// Not every C runtime has fopen's "x".
static FILE *create_new(const char *path) {
    wide_path wide;
    int number = _wopen(widen(path, &wide), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
    FILE *file = number < 0 ? NULL : _fdopen(number, "wb");
    if (number >= 0 && !file)
        _close(number);
    return file;
}

static FILE *open_existing(const char *path) {
    wide_path wide;
    return _wfopen(widen(path, &wide), L"rb");
}

static bool replace(const char *draft, const char *target) {
    wide_path from;
    wide_path to;
    errno = EACCES;
    return MoveFileExW(widen(draft, &from), widen(target, &to), MOVEFILE_REPLACE_EXISTING) != 0;
}

static void erase(const char *path) {
    wide_path wide;
    (void)_wremove(widen(path, &wide));
}
#else
#include <sys/stat.h>

static bool is_special(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

static char *resolve(const char *path) {
    char *target = realpath(path, NULL);
    return target ? target : strdup(path);
}

static bool is_same_path(const char *first, const char *second) {
    return strcmp(first, second) == 0;
}

static FILE *create_new(const char *path) {
    return fopen(path, "wbx");
}

static FILE *open_existing(const char *path) {
    return fopen(path, "rb");
}

static bool replace(const char *draft, const char *target) {
    return rename(draft, target) == 0;
}

static void erase(const char *path) {
    (void)remove(path);
}
#endif

// Takes a name that no other run is using.
static void open_draft(doll_cli_output *output) {
    output->target = resolve(output->path);
    size_t size = output->target ? strlen(output->target) + sizeof ".999.part" : 0;
    char *draft = size ? malloc(size) : NULL;
    errno = draft ? EEXIST : ENOMEM;
    for (int number = 0; draft && number < 1000 && !output->file && errno == EEXIST; number++) {
        (void)snprintf(draft, size, "%s.%d.part", output->target, number);
        output->file = create_new(draft);
    }
    if (output->file)
        output->draft = draft;
    else
        free(draft);
}

static bool give_up(doll_cli_output *output) {
    doll_cli_fail("cannot write %s: %s", output->path, strerror(errno));
    doll_cli_output_discard(output);
    return false;
}

bool doll_cli_output_open(doll_cli_output *output, const char *path) {
    *output = (doll_cli_output){.path = path};
    if (is_special(path))
        output->file = fopen(path, "wb");
    else
        open_draft(output);
    return output->file || give_up(output);
}

bool doll_cli_output_finish(doll_cli_output *output) {
    bool written = !ferror(output->file);
    written = fclose(output->file) == 0 && written;
    output->file = NULL;
    return written || give_up(output);
}

bool doll_cli_output_commit(doll_cli_output *output) {
    if (output->file && !doll_cli_output_finish(output))
        return false;
    if (output->draft && !replace(output->draft, output->target))
        return give_up(output);
    free(output->draft);
    free(output->target);
    *output = (doll_cli_output){0};
    return true;
}

void doll_cli_output_discard(doll_cli_output *output) {
    if (output->file)
        (void)fclose(output->file);
    if (output->draft)
        erase(output->draft);
    free(output->draft);
    free(output->target);
    *output = (doll_cli_output){0};
}

bool doll_cli_write_file(const char *path, const void *bytes, size_t size) {
    doll_cli_output output;
    if (!doll_cli_output_open(&output, path))
        return false;
    (void)fwrite(bytes, 1, size, output.file);
    return doll_cli_output_commit(&output);
}

FILE *doll_cli_open_regular(const char *path) {
    return is_special(path) ? NULL : open_existing(path);
}

bool doll_cli_is_same_file(const char *first, const char *second) {
    char *one = resolve(first);
    char *other = resolve(second);
    bool same = one && other && is_same_path(one, other);
    free(one);
    free(other);
    return same;
}
