// Keeps output off an artist's own files. An output is often named after its character, and so are these.
#ifndef DOLL_CLI_ORIGINALS_H
#define DOLL_CLI_ORIGINALS_H

#include <stdbool.h>

// False, with a message, if the file is there and is a project, an editor's atlas or its page, or a side file. It goes
// by content, because the file need not be among those that were loaded.
bool doll_cli_may_replace(const char *path);

#endif
