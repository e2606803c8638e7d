#include "common/json.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

// Of the UTF-8 character that starts here; 0 if none does.
static int character_length(const unsigned char *bytes) {
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return 0;
    int length = 2 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    unsigned long code = bytes[0] & (0x7FU >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    static const unsigned long least[] = {0, 0, 0x80, 0x800, 0x10000};
    return code >= least[length] && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? length : 0;
}

static void write_quoted(FILE *file, const char *text) {
    (void)fputc('"', file);
    for (const unsigned char *next = (const unsigned char *)text; *next;) {
        int length = character_length(next);
        if (length == 0 || *next < 0x20)
            (void)fprintf(file, "\\u%04x", length ? *next : 0xFFFDU);
        else if (*next == '"' || *next == '\\')
            (void)fprintf(file, "\\%c", *next);
        else
            (void)fwrite(next, 1, (size_t)length, file);
        next += length ? length : 1;
    }
    (void)fputc('"', file);
}

static void begin_value(doll_cli_json *json, const char *key) {
    if (json->needs_comma)
        (void)fputs(", ", json->file);
    json->needs_comma = true;
    if (key) {
        write_quoted(json->file, key);
        (void)fputs(": ", json->file);
    }
}

static void write_bare(doll_cli_json *json, const char *key, const char *text) {
    begin_value(json, key);
    (void)fputs(text, json->file);
}

void doll_cli_json_open(doll_cli_json *json, const char *key, char bracket) {
    begin_value(json, key);
    (void)fputc(bracket, json->file);
    json->needs_comma = false;
    json->depth++;
}

void doll_cli_json_close(doll_cli_json *json, char bracket) {
    (void)fputc(bracket, json->file);
    json->depth--;
    json->needs_comma = json->depth > 0;
    if (json->depth == 0)
        (void)fputc('\n', json->file);
}

void doll_cli_json_string(doll_cli_json *json, const char *key, const char *text) {
    write_bare(json, key, text ? "" : "null");
    if (text)
        write_quoted(json->file, text);
}

void doll_cli_json_bool(doll_cli_json *json, const char *key, bool value) {
    write_bare(json, key, value ? "true" : "false");
}

void doll_cli_json_number(doll_cli_json *json, const char *key, double value) {
    char text[32];
    (void)snprintf(text, sizeof text, "%.15g", value);
    write_bare(json, key, isfinite(value) ? text : "null");
}

void doll_cli_json_float(doll_cli_json *json, const char *key, float value) {
    char text[32] = "0";
    for (int digits = FLT_DIG; digits <= FLT_DECIMAL_DIG && strtof(text, NULL) != value; digits++)
        (void)snprintf(text, sizeof text, "%.*g", digits, value);
    write_bare(json, key, isfinite(value) ? text : "null");
}

void doll_cli_json_floats(doll_cli_json *json, const char *key, const float *values, int count) {
    doll_cli_json_open(json, key, '[');
    for (int i = 0; i < count; i++)
        doll_cli_json_float(json, NULL, values[i]);
    doll_cli_json_close(json, ']');
}

void doll_cli_json_strings(doll_cli_json *json, const char *key, const char *const *texts, int count) {
    doll_cli_json_open(json, key, '[');
    for (int i = 0; i < count; i++)
        doll_cli_json_string(json, NULL, texts[i]);
    doll_cli_json_close(json, ']');
}
