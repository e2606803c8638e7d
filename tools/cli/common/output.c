#ifndef _WIN32
#define _XOPEN_SOURCE 700
#endif

#include "common/output.h"

#include "common/options.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>

static bool is_special(const char *path) {
    return _stricmp(path, "NUL") == 0;
}

static char *resolve(const char *path) {
    return _fullpath(NULL, path, 0);
}

static bool replace(const char *draft, const char *target) {
    errno = EACCES;
    return MoveFileExA(draft, target, MOVEFILE_REPLACE_EXISTING) != 0;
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

static bool replace(const char *draft, const char *target) {
    return rename(draft, target) == 0;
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
        output->file = fopen(draft, "wbx");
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
        (void)remove(output->draft);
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

bool doll_cli_is_same_file(const char *first, const char *second) {
    char *one = resolve(first);
    char *other = resolve(second);
    bool same = one && other && strcmp(one, other) == 0;
    free(one);
    free(other);
    return same;
}
