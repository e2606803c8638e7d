// A parsed JSON or XML document as one kind of tree, so that no reader sees cJSON or expat.
//
// In XML an element is an object: its attributes are strings and its child elements objects, all members in document
// order, so a key may repeat.
#ifndef DOLL_BASE_TREE_H
#define DOLL_BASE_TREE_H

#include "base/context.h"

typedef enum doll_node_kind {
    DOLL_NODE_NULL,
    DOLL_NODE_BOOL,
    DOLL_NODE_NUMBER,
    DOLL_NODE_STRING,
    DOLL_NODE_ARRAY,
    DOLL_NODE_OBJECT,
} doll_node_kind;

typedef struct doll_node {
    const char *key; // "" in an array; the root element's name in XML
    const struct doll_node *parent;
    union {
        double number; // 0 or 1 for a bool
        const char *string;
        const struct doll_node *children; // `count` of them, side by side
    };
    int count; // 0 unless an array or object
    uint32_t kind : 4;
    uint32_t line : 28; // 0 in JSON, where a path says the place
} doll_node;

static inline const doll_node *doll_first_child(const doll_node *node) {
    return node && node->count ? node->children : NULL;
}

static inline const doll_node *doll_next_sibling(const doll_node *node) {
    return node + 1 < node->parent->children + node->parent->count ? node + 1 : NULL;
}

// Loops over a node's children. `node` may be NULL.
// NOLINTBEGIN(bugprone-macro-parentheses): `child` is declared here
#define DOLL_EACH(child, node)                                                                                         \
    for (const doll_node *child = doll_first_child(node); (child); (child) = doll_next_sibling(child))
// NOLINTEND(bugprone-macro-parentheses)

// `text` is UTF-8 and terminated. The tree lives in `arena`. NULL on failure, with the line and column in the message.
const doll_node *doll_parse_json(doll_context *context, doll_arena *arena, const char *text, size_t size);
const doll_node *doll_parse_xml(doll_context *context, doll_arena *arena, const char *text, size_t size);

// The first member with exactly this key. NULL if there is none, if it is null, or if `object` is NULL or no object.
const doll_node *doll_member(const doll_node *object, const char *key);

// Like doll_fail with DOLL_ERROR_FORMAT, and the node's place (`bones[3].x`, or `line 12, <key>`) before the message.
bool doll_fail_at(doll_context *context, const doll_node *node, const char *format, ...) DOLL_PRINTF(3, 4);

// A node's value, or `fallback` if `node` is NULL. Numbers and bools may be spelt as strings. A wrong type, or a number
// beyond 1e9 (an int: beyond int's range), records a failure at the node and gives `fallback`: read on, and look at
// context->error.status before relying on the values.
float doll_as_float(doll_context *context, const doll_node *node, float fallback);
double doll_as_double(doll_context *context, const doll_node *node, double fallback);
int doll_as_int(doll_context *context, const doll_node *node, int fallback);
bool doll_as_bool(doll_context *context, const doll_node *node, bool fallback);
const char *doll_as_string(doll_context *context, const doll_node *node, const char *fallback);

// doll_member, but one that is missing records a failure.
const doll_node *doll_required(doll_context *context, const doll_node *object, const char *key);

#endif
