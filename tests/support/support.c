#include "support/support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    HEADER_BYTES = 16
};

void check_near(double actual, double expected, double tolerance, const char *what, const char *file, int line) {
    if (fabs(actual - expected) <= tolerance)
        return;
    print_error("%s is %.9g, not within %g of %.9g\n", what, actual, tolerance, expected);
    _fail(file, line);
}

void check_contains(const char *text, const char *part, const char *file, int line) {
    if (text && strstr(text, part))
        return;
    print_error("`%s` is not in `%s`\n", part, text ? text : "(null)");
    _fail(file, line);
}

// SplitMix64.
uint32_t test_random_bits(test_random *random) {
    uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return (uint32_t)((bits ^ (bits >> 31)) >> 32);
}

int test_random_int(test_random *random, int low, int high) {
    return (int)(low + (int64_t)test_random_bits(random) % ((int64_t)high - low + 1));
}

float test_random_float(test_random *random, float low, float high) {
    return (float)(low + ((double)high - low) * (test_random_bits(random) / 4294967295.0));
}

static void record(doll_log_level level, const char *message, void *user) {
    test_log *log = user;
    log->warnings += level == DOLL_LOG_WARNING;
    log->errors += level == DOLL_LOG_ERROR;
    size_t length = strlen(log->text);
    (void)snprintf(log->text + length, sizeof log->text - length, "%s\n", message);
}

doll_log test_log_hook(test_log *log) {
    return (doll_log){record, log};
}

static void *allocate(size_t size, void *user) {
    test_allocator *allocator = user;
    if (++allocator->calls == allocator->fail_at) {
        allocator->failed = true;
        return NULL;
    }
    char *header = malloc(size + HEADER_BYTES);
    if (!header)
        return NULL;
    memcpy(header, &size, sizeof size);
    allocator->live++;
    allocator->bytes += size;
    if (allocator->bytes > allocator->peak_bytes)
        allocator->peak_bytes = allocator->bytes;
    return memset(header + HEADER_BYTES, 0xCD, size); // so that nothing gets by on memory that happens to be zero
}

static void release(void *memory, size_t size, void *user) {
    test_allocator *allocator = user;
    char *header = (char *)memory - HEADER_BYTES;
    assert_memory_equal(header, &size, sizeof size);
    allocator->live--;
    allocator->bytes -= size;
    free(header);
}

doll_allocator test_allocator_hook(test_allocator *allocator) {
    return (doll_allocator){allocate, release, allocator};
}
