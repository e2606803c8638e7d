// What loading code needs from its caller, and how it reports.
#ifndef DOLL_BASE_CONTEXT_H
#define DOLL_BASE_CONTEXT_H

#include "base/memory.h"

#include <paperdoll/library.h>
#include <stdarg.h>

#if defined(__GNUC__) && !defined(_WIN32)
#define DOLL_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define DOLL_PRINTF(text, first)
#endif

typedef struct doll_context {
    doll_heap *heap;
    doll_log log;
    doll_files files;               // zeroed: the disk
    doll_limits limits;             // with the defaults filled in
    const struct doll_fence *fence; // where files may be read. NULL: anywhere
    const char *file;               // being read now: messages start with it. May be NULL
    doll_error error;               // the first failure since it was last cleared
} doll_context;

// `limits` with each zero replaced by its default.
doll_limits doll_limits_or_defaults(doll_limits limits);

// Records "file: message" unless a failure is recorded already. Returns false, for `return doll_fail(...)`.
bool doll_fail(doll_context *context, doll_status status, const char *format, ...) DOLL_PRINTF(3, 4);
bool doll_fail_memory(doll_context *context);
// Logs "file: message".
void doll_warn(const doll_context *context, const char *format, ...) DOLL_PRINTF(2, 3);

// Overwrites `error`, which may be NULL. A message that is too long is cut between UTF-8 characters. Returns `status`.
doll_status doll_error_set(doll_error *error, doll_status status, const char *format, ...) DOLL_PRINTF(3, 4);
doll_status doll_error_set_list(doll_error *error, doll_status status, const char *format, va_list arguments);
void doll_log_write(const doll_log *log, doll_log_level level, const char *message);

// Like snprintf, but text that does not fit is cut between UTF-8 characters. `size` is at least 1.
void doll_format(char *text, size_t size, const char *format, ...) DOLL_PRINTF(3, 4);
void doll_format_list(char *text, size_t size, const char *format, va_list arguments);

#endif
