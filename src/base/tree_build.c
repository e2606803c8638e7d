#include "base/tree_build.h"

#include <string.h>

const char *doll_keep_key(doll_key_cache *cache, doll_arena *arena, const char *key) {
    size_t length = 0;
    unsigned hash = 0;
    for (; key[length]; length++)
        hash = hash * 31 + (unsigned char)key[length];
    const char **kept = &cache->keys[hash % (unsigned)DOLL_COUNT(cache->keys)];
    if (!*kept || strcmp(*kept, key) != 0)
        *kept = doll_arena_substring(arena, key, length);
    return *kept;
}

bool doll_fail_in_text(doll_context *context, doll_status status, const char *text, size_t offset, const char *format,
                       ...) {
    unsigned long line = 1;
    unsigned long column = 1;
    for (size_t i = 0; i < offset; i++) {
        bool ends_line = text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
        line += ends_line;
        column = ends_line ? 1 : column + (((unsigned char)text[i] & 0xC0) != 0x80);
    }
    doll_error cause;
    va_list arguments;
    va_start(arguments, format);
    doll_error_set_list(&cause, status, format, arguments);
    va_end(arguments);
    return doll_fail(context, status, "line %lu, column %lu: %s", line, column, cause.message);
}
