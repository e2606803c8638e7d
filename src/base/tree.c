#include "base/tree.h"

#include "base/names.h"
#include "base/number.h"

#include <limits.h>
#include <string.h>

enum {
    PLACE_BYTES = 200,
    MOST_STEPS = 16
};

const doll_node *doll_member(const doll_node *object, const char *key) {
    if (!object || object->kind != DOLL_NODE_OBJECT)
        return NULL;
    for (int i = 0; i < object->count; i++) {
        const doll_node *child = &object->children[i];
        if (child->key[0] == key[0] && strcmp(child->key, key) == 0)
            return child->kind == DOLL_NODE_NULL ? NULL : child;
    }
    return NULL;
}

// The last `steps` steps of the way to a JSON value.
static void write_path(char place[PLACE_BYTES], const doll_node *node, int steps) {
    if (!node->parent || steps == 0)
        return;
    write_path(place, node->parent, steps - 1);
    size_t length = strlen(place);
    if (node->parent->kind == DOLL_NODE_ARRAY)
        doll_format(place + length, PLACE_BYTES - length, "[%d]", (int)(node - node->parent->children));
    else
        doll_format(place + length, PLACE_BYTES - length, "%s%s", length ? "." : "", node->key);
}

static void write_place(char place[PLACE_BYTES], const doll_node *node) {
    if (!node->line)
        write_path(place, node, MOST_STEPS);
    else if (node->kind == DOLL_NODE_OBJECT || !node->parent)
        doll_format(place, PLACE_BYTES, "line %d, <%s>", (int)node->line, node->key);
    else
        doll_format(place, PLACE_BYTES, "line %d, <%s> %s", (int)node->line, node->parent->key, node->key);
}

bool doll_fail_at(doll_context *context, const doll_node *node, const char *format, ...) {
    if (context->error.status != DOLL_OK)
        return false;
    char place[PLACE_BYTES] = "";
    if (node)
        write_place(place, node);
    doll_error cause;
    va_list arguments;
    va_start(arguments, format);
    doll_error_set_list(&cause, DOLL_ERROR_FORMAT, format, arguments);
    va_end(arguments);
    return doll_fail(context, DOLL_ERROR_FORMAT, "%s%s%s", place, *place ? ": " : "", cause.message);
}

static bool fail_type(doll_context *context, const doll_node *node, const char *expected) {
    static const char *const kinds[] = {"null", "true or false", "a number", "a string", "a list", "an object"};
    if (node->kind != DOLL_NODE_STRING)
        return doll_fail_at(context, node, "expected %s, found %s", expected, kinds[node->kind]);
    char found[64];
    doll_format(found, sizeof found, "%s", node->string);
    return doll_fail_at(context, node, "expected %s, found \"%s\"", expected, found);
}

static bool read_number(doll_context *context, const doll_node *node, double lowest, double highest, double *number) {
    if (node->kind == DOLL_NODE_NUMBER)
        *number = node->number;
    else if (node->kind != DOLL_NODE_STRING || !doll_parse_number(node->string, number))
        return fail_type(context, node, "a number");
    if (*number < lowest || *number > highest)
        return doll_fail_at(context, node, "%.10g is outside the range from %.0f to %.0f", *number, lowest, highest);
    return true;
}

double doll_as_double(doll_context *context, const doll_node *node, double fallback) {
    double number = 0;
    return node && read_number(context, node, -1e9, 1e9, &number) ? number : fallback;
}

float doll_as_float(doll_context *context, const doll_node *node, float fallback) {
    return (float)doll_as_double(context, node, fallback);
}

int doll_as_int(doll_context *context, const doll_node *node, int fallback) {
    double number = 0;
    return node && read_number(context, node, INT_MIN, INT_MAX, &number) ? (int)number : fallback;
}

bool doll_as_bool(doll_context *context, const doll_node *node, bool fallback) {
    if (!node)
        return fallback;
    if (node->kind == DOLL_NODE_BOOL || node->kind == DOLL_NODE_NUMBER)
        return node->number != 0;
    if (node->kind == DOLL_NODE_STRING) {
        double number;
        if (doll_equal_ignoring_case(node->string, "true"))
            return true;
        if (doll_equal_ignoring_case(node->string, "false"))
            return false;
        if (doll_parse_number(node->string, &number))
            return number != 0;
    }
    fail_type(context, node, "true or false");
    return fallback;
}

const char *doll_as_string(doll_context *context, const doll_node *node, const char *fallback) {
    if (node && node->kind == DOLL_NODE_STRING)
        return node->string;
    if (node)
        fail_type(context, node, "a string");
    return fallback;
}

const doll_node *doll_required(doll_context *context, const doll_node *object, const char *key) {
    const doll_node *member = doll_member(object, key);
    if (!member && object && object->kind != DOLL_NODE_OBJECT)
        fail_type(context, object, "an object");
    else if (!member)
        doll_fail_at(context, object, "\"%s\" is missing", key);
    return member;
}
