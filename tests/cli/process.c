#define _POSIX_C_SOURCE 200809L

#include "process.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

static void read_whole(const test_folder *folder, const char *name, char *text, size_t capacity) {
    FILE *file = fopen(test_folder_path(folder, name).path, "rb");
    assert_non_null(file);
    size_t size = fread(text, 1, capacity, file);
    assert_int_equal(fclose(file), 0);
    assert_true(size < capacity);
    text[size] = '\0';
}

test_result test_run(const test_folder *folder, const char *arguments) {
    static char out[1 << 20];
    static char err[1 << 16];
    test_folder streams = test_folder_create();
    char line[8192];
    snprintf(line, sizeof line, "cd '%s' && '%s' >'%s/out' 2>'%s/err' %s", folder->path, COMMAND_PATH, streams.path,
             streams.path, arguments);
    int status = system(line); // NOLINT(cert-env33-c): the shell is what is wanted
    read_whole(&streams, "out", out, sizeof out);
    read_whole(&streams, "err", err, sizeof err);
    test_folder_remove(&streams);
    assert_true(WIFEXITED(status));
    // Sanitizers exit with 1, which would pass for bad input.
    if (strstr(err, "Sanitizer") || strstr(err, "runtime error"))
        fail_msg("%s", err);
    return (test_result){WEXITSTATUS(status), out, err};
}

double test_json_number(const char *json, const char *key) {
    char member[128];
    snprintf(member, sizeof member, "\"%s\": ", key);
    const char *found = strstr(json, member);
    assert_non_null(found);
    return strtod(found + strlen(member), NULL);
}
