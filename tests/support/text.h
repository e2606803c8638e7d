// Builds large files piece by piece.
#ifndef TESTS_SUPPORT_TEXT_H
#define TESTS_SUPPORT_TEXT_H

#include "support/support.h"

// Empty when zeroed.
typedef struct test_text {
    char *bytes;
    size_t size, capacity;
} test_text;

void test_write_bytes(test_text *text, const void *bytes, size_t size);
// As printf, up to 1,023 bytes.
void test_write(test_text *text, const char *format, ...);
// Writes `count` items with `separator` between them. Up to four %d in `format` each get the item's number.
void test_write_list(test_text *text, int count, const char *separator, const char *format);
// Adds it as a file, and empties it.
void test_text_save(test_text *text, test_files *files, const char *path);
// The same, turning each ' into ".
void test_text_save_quoted(test_text *text, test_files *files, const char *path);

#endif
