#include "support/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void test_write_bytes(test_text *text, const void *bytes, size_t size) {
    if (!text->bytes || text->size + size >= text->capacity) {
        text->capacity = 2 * (text->size + size) + 64;
        char *grown = realloc(text->bytes, text->capacity);
        assert_non_null(grown);
        text->bytes = grown;
    }
    memcpy(text->bytes + text->size, bytes, size);
    text->size += size;
    text->bytes[text->size] = '\0';
}

void test_write(test_text *text, const char *format, ...) {
    char piece[1024];
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(piece, sizeof piece, format, arguments);
    va_end(arguments);
    assert_true(size >= 0 && (size_t)size < sizeof piece);
    test_write_bytes(text, piece, (size_t)size);
}

void test_write_list(test_text *text, int count, const char *separator, const char *format) {
    for (int i = 0; i < count; i++) {
        test_write_bytes(text, separator, i ? strlen(separator) : 0);
        test_write(text, format, i, i, i, i);
    }
}

void test_text_save(test_text *text, test_files *files, const char *path) {
    test_files_add(files, path, text->bytes, text->size);
    free(text->bytes);
    *text = (test_text){0};
}

void test_text_save_quoted(test_text *text, test_files *files, const char *path) {
    for (size_t i = 0; i < text->size; i++)
        text->bytes[i] = (char)(text->bytes[i] == '\'' ? '"' : text->bytes[i]);
    test_text_save(text, files, path);
}
