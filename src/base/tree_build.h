// What the JSON and XML readers share.
#ifndef DOLL_BASE_TREE_BUILD_H
#define DOLL_BASE_TREE_BUILD_H

#include "base/tree.h"

// The keys met lately, so that a document's few distinct keys are stored about once each. Empty when zeroed.
typedef struct doll_key_cache {
    const char *keys[256];
} doll_key_cache;

// A copy of `key` in `arena`, or NULL when memory runs out.
const char *doll_keep_key(doll_key_cache *cache, doll_arena *arena, const char *key);

// Like doll_fail, with the line and column (in characters) of `text[offset]` before the message.
bool doll_fail_in_text(doll_context *context, doll_status status, const char *text, size_t offset, const char *format,
                       ...) DOLL_PRINTF(5, 6);

#endif
