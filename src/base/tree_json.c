// The only user of cJSON.
//
// cJSON reads numbers with strtod, which follows the locale and is slow. So a first pass reads them here and gives
// cJSON a copy of the text in which each is a 0 padded with spaces. The same pass bounds the nesting.
#include "base/lock.h"
#include "base/number.h"
#include "base/tree_build.h"

#include <string.h>

#if __has_include(<cJSON.h>)
#include <cJSON.h>
#else
#include <cjson/cJSON.h>
#endif

typedef struct json_reader {
    doll_context *context;
    doll_arena *arena;
    const char *text;
    size_t size;
    DOLL_ARRAY(double) numbers; // in document order
    int numbers_used;
    bool left_open; // the text ends inside a string, array or object
    doll_key_cache keys;
} json_reader;

// The offset after the string that opens at `at`: past `size` if it is never closed.
static size_t skip_string(const char *text, size_t size, size_t at) {
    for (at++; at < size && text[at] != '"'; at++)
        at += text[at] == '\\';
    return at + 1;
}

static bool lift_numbers(json_reader *reader, char *copy) {
    doll_context *context = reader->context;
    const char *text = reader->text;
    int deepest = context->limits.nesting < CJSON_NESTING_LIMIT ? context->limits.nesting : CJSON_NESTING_LIMIT;
    long long depth = 0;
    size_t at = 0;
    while (at < reader->size) {
        char byte = text[at];
        if (byte == '"') {
            at = skip_string(text, reader->size, at);
        } else if (byte == '-' || (byte >= '0' && byte <= '9')) {
            double number;
            const char *end = doll_scan_number(text + at, &number);
            if (!end)
                return doll_fail_in_text(context, DOLL_ERROR_FORMAT, text, at, "not a finite number");
            if (!DOLL_PUSH(context->heap, reader->numbers, number))
                return doll_fail_memory(context);
            for (copy[at++] = '0'; text + at < end; at++)
                copy[at] = ' ';
        } else {
            depth += (byte == '[' || byte == '{') - (byte == ']' || byte == '}');
            if (depth > deepest)
                return doll_fail_in_text(context, DOLL_ERROR_LIMIT, text, at,
                                         "values are nested deeper than limits.nesting, %d", deepest);
            at++;
        }
    }
    reader->left_open = depth > 0 || at > reader->size;
    return true;
}

static void fail_syntax(const json_reader *reader, size_t at) {
    const char *text = reader->text;
    const char *note = reader->left_open ? "; a bracket or quote is never closed, so the file may be cut short" : "";
    at = at < reader->size ? at : reader->size;
    at += strspn(text + at, " \t\r\n");
    char found[24];
    doll_format(found, sizeof found, "%s", text + at);
    found[strcspn(found, "\r\n")] = '\0';
    if (*found)
        doll_fail_in_text(reader->context, DOLL_ERROR_FORMAT, text, at, "not valid JSON near `%s`%s", found, note);
    else
        doll_fail_in_text(reader->context, DOLL_ERROR_FORMAT, text, at, "the JSON ends too early%s", note);
}

static cJSON *parse(json_reader *reader) {
    char *copy = doll_allocate_raw(reader->context->heap, reader->size + 1, 1);
    if (!copy) {
        doll_fail_memory(reader->context);
        return NULL;
    }
    memcpy(copy, reader->text, reader->size + 1);
    cJSON *root = NULL;
    if (lift_numbers(reader, copy)) {
        const char *end = copy;
        doll_lock_json();
        root = cJSON_ParseWithLengthOpts(copy, reader->size + 1, &end, true);
        doll_unlock_json();
        if (!root)
            fail_syntax(reader, (size_t)(end - copy));
    }
    doll_release(reader->context->heap, copy);
    return root;
}

static bool convert(json_reader *reader, const cJSON *value, doll_node *node);

static bool convert_children(json_reader *reader, const cJSON *value, doll_node *node) {
    for (const cJSON *item = value->child; item; item = item->next)
        node->count++;
    doll_node *child = doll_arena_allocate(reader->arena, (size_t)node->count, sizeof *child);
    if (!child)
        return false;
    node->children = child;
    for (const cJSON *item = value->child; item; item = item->next, child++) {
        child->parent = node;
        child->key = item->string ? doll_keep_key(&reader->keys, reader->arena, item->string) : "";
        if (!child->key || !convert(reader, item, child))
            return false;
    }
    return true;
}

static bool convert(json_reader *reader, const cJSON *value, doll_node *node) {
    switch (value->type) {
    case cJSON_Number:
        node->kind = DOLL_NODE_NUMBER;
        node->number = reader->numbers_used < reader->numbers.count ? reader->numbers.items[reader->numbers_used++] : 0;
        return true;
    case cJSON_True:
    case cJSON_False:
        node->kind = DOLL_NODE_BOOL;
        node->number = value->type == cJSON_True;
        return true;
    case cJSON_String:
        node->kind = DOLL_NODE_STRING;
        node->string = doll_arena_string(reader->arena, value->valuestring);
        return node->string != NULL;
    case cJSON_Array:
    case cJSON_Object:
        node->kind = value->type == cJSON_Array ? DOLL_NODE_ARRAY : DOLL_NODE_OBJECT;
        return convert_children(reader, value, node);
    default:
        return true;
    }
}

const doll_node *doll_parse_json(doll_context *context, doll_arena *arena, const char *text, size_t size) {
    json_reader reader = {.context = context, .arena = arena, .text = text, .size = size};
    doll_node *root = NULL;
    cJSON *parsed = parse(&reader);
    if (parsed) {
        root = doll_arena_copy(arena, &(doll_node){.key = ""}, 1, sizeof *root);
        if (!root || !convert(&reader, parsed, root)) {
            doll_fail_memory(context);
            root = NULL;
        }
        cJSON_Delete(parsed);
    }
    DOLL_FREE(context->heap, reader.numbers);
    return root;
}
