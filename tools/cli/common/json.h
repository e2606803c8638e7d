// Writes JSON on one line, putting in the commas. Write errors show in the stream's error flag.
#ifndef DOLL_CLI_JSON_H
#define DOLL_CLI_JSON_H

#include <stdbool.h>
#include <stdio.h>

// Ready when only `file` is set. In each call `key` names the member, and is NULL outside an object.
typedef struct doll_cli_json {
    FILE *file;
    int depth;
    bool needs_comma;
} doll_cli_json;

// `bracket` is '{' or '[' to open, and '}' or ']' to close. Closing the outermost value ends the line.
void doll_cli_json_open(doll_cli_json *json, const char *key, char bracket);
void doll_cli_json_close(doll_cli_json *json, char bracket);

// NULL is null. Bytes that are not UTF-8, as a file's name may have, become U+FFFD.
void doll_cli_json_string(doll_cli_json *json, const char *key, const char *text);
void doll_cli_json_bool(doll_cli_json *json, const char *key, bool value);
// Numbers that are not finite are null. A float gets just enough digits to be read back as the same bits.
void doll_cli_json_number(doll_cli_json *json, const char *key, double value);
void doll_cli_json_float(doll_cli_json *json, const char *key, float value);
void doll_cli_json_floats(doll_cli_json *json, const char *key, const float *values, int count);
void doll_cli_json_strings(doll_cli_json *json, const char *key, const char *const *texts, int count);

#endif
