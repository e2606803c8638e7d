// Output files that appear whole or not at all, so that a failure never spoils the file that was there.
#ifndef DOLL_CLI_OUTPUT_H
#define DOLL_CLI_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

typedef struct doll_cli_output {
    FILE *file; // write here; errors are noticed when it is committed
    const char *path;
    char *target; // `path` with links followed
    char *draft;  // beside `target`; NULL for a device or a pipe, which is written directly
} doll_cli_output;

// Each of these that fails has printed why, and has left nothing to discard.
bool doll_cli_output_open(doll_cli_output *output, const char *path);
// Ends the writing. Finish each of several files that belong together before committing any.
bool doll_cli_output_finish(doll_cli_output *output);
// Puts what was written in the path's place.
bool doll_cli_output_commit(doll_cli_output *output);
// Does nothing to one that is zeroed or committed.
void doll_cli_output_discard(doll_cli_output *output);

bool doll_cli_write_file(const char *path, const void *bytes, size_t size);
// For reading. NULL, with no message, if there is no such file or it is a device or a pipe.
FILE *doll_cli_open_regular(const char *path);
// Whether two paths lead to one file.
bool doll_cli_is_same_file(const char *first, const char *second);

#endif
