// Keeps the paths that files name inside the game's root. It goes by their text, so it also holds for a game's own
// file system, and knows nothing of links.
#ifndef DOLL_BASE_FENCE_H
#define DOLL_BASE_FENCE_H

#include "base/context.h"

typedef struct doll_fence {
    const char *root;
    const char *atlas, *atlas_folder; // the game's own choice, which may lie anywhere; or NULL
} doll_fence;

// The fence for loading the project at `path`, with its texts in `arena`. False when memory runs out.
bool doll_fence_make(doll_arena *arena, const doll_library_desc *desc, const char *path, doll_fence *fence);
// A NULL fence allows everything.
bool doll_fence_allows(const doll_fence *fence, const char *path);
// Whether `path` is `folder` or lies below it. `folder` is as doll_path_join gives it; any other form of `path` counts
// as outside if it has a ".." that could lead there.
bool doll_path_is_within(const char *path, const char *folder);

#endif
