// The only user of cJSON.
//
// cJSON reads numbers with strtod, which follows the locale, and allocates for each. So a first pass reads them here,
// and cJSON gets a copy of the text in which each number, and each list of nothing but numbers, is a 0 padded with
// spaces. The same pass bounds the nesting.
#include "base/number.h"
#include "base/thread.h"
#include "base/tree_build.h"

#include <errno.h>
#include <string.h>

#if __has_include(<cJSON.h>)
#include <cJSON.h>
#else
#include <cjson/cJSON.h>
#endif

// The library's only global state. cJSON writes a global on every parse, so parses take turns.
static doll_lock parse_lock = DOLL_LOCK_INIT;

typedef struct json_reader {
    doll_context *context;
    doll_arena *arena;
    const char *text;
    size_t size;
    DOLL_ARRAY(double) numbers; // in document order
    DOLL_ARRAY(int) lengths;    // for each 0 that cJSON sees: how long the list was, or 0 for a lone number
    int numbers_used, lengths_used;
    long long depth;
    long long values; // each but the root follows a comma or an opening bracket
    bool left_open;   // the text ends inside a string, array or object
    doll_key_cache keys;
} json_reader;

// The offset after the string that opens at `at`: past `size` if it is never closed.
static size_t skip_string(const char *text, size_t size, size_t at) {
    for (at++; at < size && text[at] != '"'; at++)
        at += text[at] == '\\';
    return at + 1;
}

static bool starts_number(char byte) {
    return byte == '-' || (byte >= '0' && byte <= '9');
}

static const char *skip_blanks(const char *text) {
    while (*text == ' ' || *text == '\t' || *text == '\n' || *text == '\r')
        text++;
    return text;
}

// Keeps the number at `text` and returns what follows it, or NULL on failure.
static const char *keep_number(json_reader *reader, const char *text) {
    doll_context *context = reader->context;
    double number;
    const char *end = doll_scan_number(text, &number);
    if (!end)
        doll_fail_in_text(context, DOLL_ERROR_FORMAT, reader->text, (size_t)(text - reader->text),
                          "not a finite number");
    else if (!DOLL_PUSH(context->heap, reader->numbers, number))
        doll_fail_memory(context);
    else
        return end;
    return NULL;
}

static bool has_room(const json_reader *reader, int more, const char *at) {
    doll_context *context = reader->context;
    return reader->values + more <= context->limits.values ||
           doll_fail_in_text(context, DOLL_ERROR_LIMIT, reader->text, (size_t)(at - reader->text),
                             "the file has more values than limits.values, %d", context->limits.values);
}

// Like keep_number, for the list at `text`. If it holds anything else, nothing is kept and `text` is returned.
static const char *keep_list(json_reader *reader, const char *text) {
    int first = reader->numbers.count;
    const char *next = text;
    do {
        next = skip_blanks(next + 1);
        if (!starts_number(*next))
            break;
        next = keep_number(reader, next);
        if (!next)
            return NULL;
        next = skip_blanks(next);
        int count = reader->numbers.count - first;
        if (!has_room(reader, count, next))
            return NULL;
        if (*next == ']') {
            reader->values += count;
            return next + 1;
        }
    } while (*next == ',');
    reader->numbers.count = first;
    return text;
}

// Replaces the number or list of numbers at `*at`, and moves past it; of any other list, past the bracket.
static bool lift(json_reader *reader, char *copy, size_t *at) {
    const char *start = reader->text + *at;
    bool is_list = *start == '[';
    int first = reader->numbers.count;
    const char *end = is_list ? keep_list(reader, start) : keep_number(reader, start);
    if (!end)
        return false;
    if (end == start) {
        reader->depth++;
        reader->values += *skip_blanks(start + 1) != ']';
        ++*at;
        return true;
    }
    memset(copy + *at, ' ', (size_t)(end - start));
    copy[*at + is_list] = '0'; // the space keeps `1[2]` from becoming one number
    *at += (size_t)(end - start);
    return DOLL_PUSH(reader->context->heap, reader->lengths, is_list ? reader->numbers.count - first : 0) ||
           doll_fail_memory(reader->context);
}

static bool lift_numbers(json_reader *reader, char *copy) {
    doll_context *context = reader->context;
    int deepest = context->limits.nesting < CJSON_NESTING_LIMIT ? context->limits.nesting : CJSON_NESTING_LIMIT;
    size_t at = 0;
    while (at < reader->size) {
        char byte = reader->text[at];
        if (byte == '"') {
            at = skip_string(reader->text, reader->size, at);
        } else if ((byte == '[' || byte == '{') && reader->depth >= deepest) {
            return doll_fail_in_text(context, DOLL_ERROR_LIMIT, reader->text, at,
                                     "values are nested deeper than limits.nesting, %d", deepest);
        } else if (byte == '[' || starts_number(byte)) {
            if (!lift(reader, copy, &at))
                return false;
        } else {
            reader->depth += (byte == '{') - (byte == ']' || byte == '}');
            at = (size_t)(skip_blanks(reader->text + at + 1) - reader->text);
            if (byte == ',' && (reader->text[at] == '}' || reader->text[at] == ']'))
                return doll_fail_in_text(context, DOLL_ERROR_FORMAT, reader->text, at,
                                         "not valid JSON: a comma comes before this closing bracket");
            reader->values += byte == ',' || (byte == '{' && reader->text[at] != '}');
        }
        if (!has_room(reader, 0, reader->text + (at < reader->size ? at : reader->size)))
            return false;
    }
    reader->left_open = reader->depth > 0 || at > reader->size;
    return true;
}

static void fail_syntax(const json_reader *reader, size_t at) {
    const char *text = reader->text;
    const char *note = reader->left_open ? "; a bracket or quote is never closed, so the file may be cut short" : "";
    at = at < reader->size ? at : reader->size;
    at = (size_t)(skip_blanks(text + at) - text);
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
        doll_lock_take(&parse_lock);
        errno = 0;
        root = cJSON_ParseWithLengthOpts(copy, reader->size + 1, &end, true);
        bool out_of_memory = errno == ENOMEM; // which cJSON reports as it does bad syntax
        doll_lock_give(&parse_lock);
        if (!root && out_of_memory)
            doll_fail_memory(reader->context);
        else if (!root)
            fail_syntax(reader, (size_t)(end - copy));
    }
    doll_release(reader->context->heap, copy);
    return root;
}

// Puts back what the next 0 stands for.
static bool restore_numbers(json_reader *reader, doll_node *node) {
    if (reader->lengths_used >= reader->lengths.count)
        return false;
    int count = reader->lengths.items[reader->lengths_used++];
    const double *numbers = reader->numbers.items + reader->numbers_used;
    reader->numbers_used += count ? count : 1;
    if (!count) {
        node->kind = DOLL_NODE_NUMBER;
        node->number = *numbers;
        return true;
    }
    doll_node *children = doll_arena_allocate(reader->arena, (size_t)count, sizeof *children);
    for (int i = 0; children && i < count; i++)
        children[i] = (doll_node){.key = "", .parent = node, .number = numbers[i], .kind = DOLL_NODE_NUMBER};
    node->kind = DOLL_NODE_ARRAY;
    node->children = children;
    node->count = count;
    return children != NULL;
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
        return restore_numbers(reader, node);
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
    DOLL_FREE(context->heap, reader.lengths);
    return root;
}
