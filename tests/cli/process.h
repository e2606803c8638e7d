// Runs the `paperdoll` command as a user would.
#ifndef TESTS_CLI_PROCESS_H
#define TESTS_CLI_PROCESS_H

#include "support/support.h"

typedef struct test_result {
    int status;
    const char *out, *err;
} test_result;

// Runs it in `folder`, with `arguments` as a shell reads them. The texts last until the next run.
test_result test_run(const test_folder *folder, const char *arguments);

// The number that follows `"key": ` in a line of JSON.
double test_json_number(const char *json, const char *key);

#endif
