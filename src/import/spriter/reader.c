// Hides how SCML and SCON spell the same tree.
#include "import/spriter/reader.h"

#include <string.h>

void *doll_spriter_allocate(spriter_reader *reader, int count, size_t size) {
    void *memory = doll_arena_allocate(reader->arena, (size_t)count, size);
    if (!memory)
        doll_fail_memory(reader->context);
    return memory;
}

const char *doll_spriter_join(spriter_reader *reader, const char *left, char separator, const char *right) {
    size_t left_size = strlen(left) + 1;
    size_t right_size = strlen(right) + 1;
    char *text = doll_spriter_allocate(reader, 1, left_size + right_size);
    if (!text)
        return "";
    memcpy(text, left, left_size);
    text[left_size - 1] = separator;
    memcpy(text + left_size, right, right_size);
    return text;
}

void doll_spriter_remember(spriter_reader *reader, doll_index *index, const char *name, int value) {
    if (!spriter_ok(reader))
        return;
    const char *copy = doll_arena_string(reader->arena, name);
    if (!copy || !doll_index_add(index, reader->context->heap, copy, value))
        doll_fail_memory(reader->context);
}

static bool is_named(const doll_node *node, const char *key) {
    return node->key[0] == key[0] && strcmp(node->key, key) == 0 && node->kind != DOLL_NODE_NULL;
}

static bool expect_object(spriter_reader *reader, const doll_node *node) {
    return node->kind == DOLL_NODE_OBJECT || doll_fail_at(reader->context, node, "expected an object");
}

spriter_list doll_spriter_children(spriter_reader *reader, const doll_node *node, const char *key) {
    int count = 0;
    DOLL_EACH(child, node) {
        if (is_named(child, key))
            count += child->kind == DOLL_NODE_ARRAY ? child->count : 1;
    }
    spriter_list list = {.items = (const doll_node **)doll_spriter_allocate(reader, count, sizeof(const doll_node *))};
    if (!list.items)
        return list;
    DOLL_EACH(child, node) {
        if (!is_named(child, key))
            continue;
        bool is_array = child->kind == DOLL_NODE_ARRAY;
        for (int i = 0; i < (is_array ? child->count : 1); i++) {
            const doll_node *item = is_array ? &child->children[i] : child;
            if (!expect_object(reader, item))
                return (spriter_list){0};
            list.items[list.count++] = item;
        }
    }
    return list;
}

spriter_list doll_spriter_wrapped(spriter_reader *reader, const doll_node *node, const char *key) {
    const doll_node *wrapper = doll_member(node, key);
    if (wrapper && wrapper->kind == DOLL_NODE_OBJECT)
        return doll_spriter_children(reader, wrapper, "i");
    return doll_spriter_children(reader, node, key);
}

const doll_node *doll_spriter_child(spriter_reader *reader, const doll_node *node, const char *key) {
    const doll_node *child = doll_member(node, key);
    return child && expect_object(reader, child) ? child : NULL;
}

int doll_spriter_position(spriter_reader *reader, const doll_node *node, const char *key, int count,
                          const char *things) {
    const doll_node *member = doll_required(reader->context, node, key);
    int position = doll_as_int(reader->context, member, -1);
    if (position >= 0 && position < count)
        return position;
    if (member)
        doll_fail_at(reader->context, member, "there is no number %d among the %d %s", position, count, things);
    return -1;
}

doll_curve doll_spriter_curve(spriter_reader *reader, const doll_node *key) {
    static const struct {
        const char *name;
        doll_curve_kind kind;
    } curves[] = {
        {"linear", DOLL_CURVE_LINEAR}, {"instant", DOLL_CURVE_HOLD},    {"quadratic", DOLL_CURVE_QUADRATIC},
        {"cubic", DOLL_CURVE_CUBIC},   {"quartic", DOLL_CURVE_QUARTIC}, {"quintic", DOLL_CURVE_QUINTIC},
        {"bezier", DOLL_CURVE_BEZIER},
    };
    const doll_node *type = doll_member(key, "curve_type");
    if (!type)
        return (doll_curve){.kind = DOLL_CURVE_LINEAR};
    const char *name = doll_as_string(reader->context, type, "");
    for (int i = 0; i < DOLL_COUNT(curves); i++) {
        if (doll_equal_ignoring_case(name, curves[i].name))
            return (doll_curve){curves[i].kind,
                                {spriter_float(reader, key, "c1", 0), spriter_float(reader, key, "c2", 0),
                                 spriter_float(reader, key, "c3", 0), spriter_float(reader, key, "c4", 0)}};
    }
    doll_hint hint = doll_names_hint(curves, DOLL_COUNT(curves), sizeof *curves, name);
    doll_fail_at(reader->context, type, "unknown curve \"%s\"%s", name, hint.text);
    return (doll_curve){.kind = DOLL_CURVE_LINEAR};
}

bool doll_spriter_pivot(spriter_reader *reader, const doll_node *node, doll_vec2 *pivot) {
    const doll_node *x = doll_member(node, "pivot_x");
    const doll_node *y = doll_member(node, "pivot_y");
    *pivot = (doll_vec2){doll_as_float(reader->context, x, 0), doll_as_float(reader->context, y, 1)};
    return x || y;
}
