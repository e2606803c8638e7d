// What every test includes: cmocka, and stand-ins for the things that a game supplies.
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

// cmocka.h needs these before it.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __EMSCRIPTEN__
#define _UINTPTR_T // or cmocka 1.1.5 defines uintptr_t again, as another type
#endif
#include <cmocka.h>
#include <paperdoll/host.h>

// A failed assertion does not return, which the static analyser cannot see in cmocka's.
#ifdef __clang_analyzer__
_Noreturn void test_has_failed(void);
#undef assert_true
#undef assert_false
#undef assert_non_null
#undef fail
#define assert_true(condition) ((condition) ? (void)0 : test_has_failed())
#define assert_false(condition) assert_true(!(condition))
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#define fail() test_has_failed()
#endif

// Declares a test that does not use cmocka's state.
#define TEST(name)                                                                                                     \
    static void name##_body(void);                                                                                     \
    static void name(void **state) {                                                                                   \
        (void)state;                                                                                                   \
        name##_body();                                                                                                 \
    }                                                                                                                  \
    static void name##_body(void)

// Fails on NaN too.
#define assert_near(actual, expected, tolerance) check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
void check_near(double actual, double expected, double tolerance, const char *what, const char *file, int line);
void check_contains(const char *text, const char *part, const char *file, int line);

// The same numbers on every platform. Any seed will do: `test_random random = {7};`.
typedef struct test_random {
    uint64_t state;
} test_random;

uint32_t test_random_bits(test_random *random);
// From `low` to `high`, both included.
int test_random_int(test_random *random, int low, int high);
float test_random_float(test_random *random, float low, float high);

// Records what the library logs. Empty when zeroed.
typedef struct test_log {
    int warnings, errors;
    char text[8192]; // a message a line, as many as fit
} test_log;

doll_log test_log_hook(test_log *log);

// Counts allocations, and checks the size given to each release. Ready when zeroed.
typedef struct test_allocator {
    int fail_at; // the call that fails, counting from 1; 0 for none
    bool failed; // whether that call came
    int calls;
    int live; // allocations not yet released
    size_t bytes, peak_bytes;
} test_allocator;

doll_allocator test_allocator_hook(test_allocator *allocator);

// Files in memory; their folders are implied. Empty when zeroed. Paths and bytes are copied.
typedef struct test_files {
    struct test_file *items;
    int count;
    uint64_t writes; // the latest stamp
    int reads;
} test_files;

doll_files test_files_hook(test_files *files);
// Adding a path again replaces the file and changes its stamp.
void test_files_add(test_files *files, const char *path, const void *bytes, size_t size);
void test_files_add_text(test_files *files, const char *path, const char *text);
// Turns each ' into ", so that JSON and XML read well in C strings.
void test_files_add_quoted(test_files *files, const char *path, const char *text);
// A PNG of one colour, 0xRRGGBBAA.
void test_files_add_png(test_files *files, const char *path, int width, int height, uint32_t color);
// A PNG of straight RGBA bytes, top row first.
void test_files_add_pixels(test_files *files, const char *path, int width, int height, const uint8_t *rgba);
void test_files_remove(test_files *files, const char *path);
void test_files_release(test_files *files);

// A new, empty folder on the disk.
typedef struct test_folder {
    char path[1024];
} test_folder;

test_folder test_folder_create(void);
// The path of `name` inside the folder.
test_folder test_folder_path(const test_folder *folder, const char *name);
// Makes the folders that `name` needs.
void test_folder_write(const test_folder *folder, const char *name, const void *bytes, size_t size);
// Writes each of the files into the folder.
void test_folder_fill(const test_folder *folder, const test_files *files);
// With all it holds. Links are not followed.
void test_folder_remove(const test_folder *folder);

struct test_file {
    char *path, *bytes;
    size_t size;
    uint64_t stamp;
};

#endif
