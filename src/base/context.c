#include "base/context.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_BONES = 8000, // at 8 channels each, of the 65,535 that a rig can have
    LONGEST_SHOWN_FILE = 200
};

static int or_default(int value, int fallback) {
    return value > 0 ? value : fallback;
}

doll_limits doll_limits_or_defaults(doll_limits limits) {
    limits.file_bytes = limits.file_bytes ? limits.file_bytes : (size_t)256 << 20;
    limits.nesting = or_default(limits.nesting, 64);
    limits.bones = limits.bones > MOST_BONES ? MOST_BONES : or_default(limits.bones, 6000);
    limits.keys = or_default(limits.keys, 4000000);
    limits.vertices = or_default(limits.vertices, 1000000);
    limits.image_size = or_default(limits.image_size, 8192);
    limits.sub_entity_depth = or_default(limits.sub_entity_depth, 16);
    limits.sub_entity_bones = or_default(limits.sub_entity_bones, 16384);
    limits.values = or_default(limits.values, 5000000);
    limits.pixels = or_default(limits.pixels, 500000000);
    limits.pose_work = or_default(limits.pose_work, 20000000);
    limits.update_events = or_default(limits.update_events, 65536);
    return limits;
}

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

void doll_format_list(char *text, size_t size, const char *format, va_list arguments) {
    int wanted = vsnprintf(text, size, format, arguments);
    if (wanted < 0)
        text[0] = '\0';
    if (wanted < 0 || (size_t)wanted < size || size < 2)
        return;
    size_t last = size - 2;
    while (last > 0 && continues_character(text[last]))
        last--;
    unsigned char lead = (unsigned char)text[last];
    size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC0 ? 2 : 1;
    if (last + length >= size)
        text[last] = '\0';
}

void doll_format(char *text, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    doll_format_list(text, size, format, arguments);
    va_end(arguments);
}

// Names come from files, and must not break a log's lines or steer a terminal.
static void blank_controls(char *text) {
    for (; *text; text++) {
        if ((unsigned char)*text < ' ' || *text == 0x7F)
            *text = ' ';
    }
}

// A long path loses its start, so that there is room for the cause.
static void describe(const char *file, doll_error *error, const char *format, va_list arguments) {
    size_t length = 0;
    if (file && *file) {
        size_t size = strlen(file);
        const char *shown = size > LONGEST_SHOWN_FILE ? file + size - LONGEST_SHOWN_FILE : file;
        while (continues_character(*shown))
            shown++;
        doll_format(error->message, sizeof error->message, "%s%s: ", shown == file ? "" : "...", shown);
        length = strlen(error->message);
    }
    doll_format_list(error->message + length, sizeof error->message - length, format, arguments);
    blank_controls(error->message);
}

bool doll_fail(doll_context *context, doll_status status, const char *format, ...) {
    if (context->error.status != DOLL_OK)
        return false;
    doll_error error = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    describe(context->file, &error, format, arguments);
    va_end(arguments);
    context->error = error;
    return false;
}

bool doll_fail_memory(doll_context *context) {
    return doll_fail(context, DOLL_ERROR_MEMORY, "out of memory");
}

void doll_warn(const doll_context *context, const char *format, ...) {
    if (!context->log.write)
        return;
    doll_error warning;
    va_list arguments;
    va_start(arguments, format);
    describe(context->file, &warning, format, arguments);
    va_end(arguments);
    doll_log_write(&context->log, DOLL_LOG_WARNING, warning.message);
}

doll_status doll_error_set_list(doll_error *error, doll_status status, const char *format, va_list arguments) {
    if (error) {
        doll_error made = {.status = status}; // apart, since an argument may be the old message
        describe(NULL, &made, format, arguments);
        *error = made;
    }
    return status;
}

doll_status doll_error_set(doll_error *error, doll_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    doll_error_set_list(error, status, format, arguments);
    va_end(arguments);
    return status;
}

void doll_log_write(const doll_log *log, doll_log_level level, const char *message) {
    if (log && log->write)
        log->write(level, message, log->user);
}
