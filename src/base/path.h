// Paths as text. Results in an arena are NULL when memory runs out.
#ifndef DOLL_BASE_PATH_H
#define DOLL_BASE_PATH_H

#include "base/memory.h"

// "folder/name" with backslashes turned to slashes, and ".", ".." and doubled slashes resolved. A `name` that starts
// with a slash is still relative. An empty folder is the current one.
char *doll_path_join(doll_arena *arena, const char *folder, const char *name);
// All before the last slash: "" if there is none, "/" for "/name".
char *doll_path_folder(doll_arena *arena, const char *path);
// All after the last slash or backslash.
const char *doll_path_name(const char *path);
// The name's last dot and what follows, or the empty string at its end.
const char *doll_path_extension(const char *path);
char *doll_path_without_extension(doll_arena *arena, const char *path);

#endif
