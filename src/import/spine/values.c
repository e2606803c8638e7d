// Typed values and references, out of the parsed file.
#include "import/spine/reader.h"

#include <string.h>

void *doll_spine_allocate(doll_spine *spine, size_t count, size_t size) {
    void *memory = doll_arena_allocate(&spine->arena, count, size);
    if (!memory) {
        doll_fail_memory(spine->context);
    }
    return memory;
}

bool doll_spine_add_name(doll_spine *spine, doll_index *index, const char *name, int value) {
    return doll_index_add(index, spine->context->heap, name, value) || doll_fail_memory(spine->context);
}

bool doll_spine_within(doll_spine *spine, size_t count, int most, const char *what) {
    return count <= (size_t)most || doll_fail(spine->context, DOLL_ERROR_LIMIT, "more than %d %s", most, what);
}

static const doll_node *of_kind(doll_spine *spine, const doll_node *node, doll_node_kind kind, const char *what) {
    if (!node || node->kind == DOLL_NODE_NULL) {
        return NULL;
    }
    if (node->kind != kind) {
        doll_fail_at(spine->context, node, "expected %s", what);
        return NULL;
    }
    return node;
}

const doll_node *doll_spine_object(doll_spine *spine, const doll_node *node) {
    return of_kind(spine, node, DOLL_NODE_OBJECT, "an object");
}

const doll_node *doll_spine_array(doll_spine *spine, const doll_node *node) {
    return of_kind(spine, node, DOLL_NODE_ARRAY, "an array");
}

const doll_node *doll_spine_list(doll_spine *spine, const doll_node *node) {
    const doll_node *list = doll_spine_array(spine, node);
    DOLL_EACH(item, list) {
        if (item->kind != DOLL_NODE_OBJECT) {
            doll_fail_at(spine->context, item, "expected an object");
            return NULL;
        }
    }
    return list;
}

int doll_spine_count(const doll_node *node) {
    return node ? node->count : 0;
}

float doll_spine_float(doll_spine *spine, const doll_node *object, const char *key, float fallback) {
    return doll_as_float(spine->context, doll_member(object, key), fallback);
}

int doll_spine_int(doll_spine *spine, const doll_node *object, const char *key, int fallback) {
    return doll_as_int(spine->context, doll_member(object, key), fallback);
}

bool doll_spine_bool(doll_spine *spine, const doll_node *object, const char *key, bool fallback) {
    return doll_as_bool(spine->context, doll_member(object, key), fallback);
}

const char *doll_spine_string(doll_spine *spine, const doll_node *object, const char *key, const char *fallback) {
    return doll_as_string(spine->context, doll_member(object, key), fallback);
}

const doll_node *doll_spine_required(doll_spine *spine, const doll_node *object, const char *key) {
    return doll_required(spine->context, object, key);
}

const char *doll_spine_name(doll_spine *spine, const doll_node *object) {
    return doll_as_string(spine->context, doll_spine_required(spine, object, "name"), "");
}

const doll_node *doll_spine_either(const doll_node *object, const char *key, const char *older_key) {
    const doll_node *member = doll_member(object, key);
    return member ? member : doll_member(object, older_key);
}

int doll_spine_ranged(doll_spine *spine, const doll_node *node, int low, int high) {
    int value = doll_as_int(spine->context, node, low);
    if (node && (value < low || value > high)) {
        doll_fail_at(spine->context, node, "%d is not from %d to %d", value, low, high);
        return low;
    }
    return value;
}

void doll_spine_floats(doll_spine *spine, const doll_node *array, float *numbers) {
    int count = doll_spine_count(array);
    for (int i = 0; i < count; i++) {
        const doll_node *item = &array->children[i];
        bool plain = item->kind == DOLL_NODE_NUMBER && doll_is_sane(item->number);
        numbers[i] = plain ? (float)item->number : doll_as_float(spine->context, item, 0);
    }
}

static int hex_digit(char letter) {
    if (letter >= '0' && letter <= '9') {
        return letter - '0';
    }
    int lower = letter | 0x20;
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

doll_color doll_spine_color(doll_spine *spine, const doll_node *node) {
    const char *text = doll_as_string(spine->context, node, "ffffff");
    const char *digits = text + (text[0] == '#');
    size_t length = strlen(digits);
    float channels[4] = {1, 1, 1, 1};
    bool valid = length == 6 || length == 8;
    for (size_t i = 0; valid && i < length; i += 2) {
        int high = hex_digit(digits[i]);
        int low = hex_digit(digits[i + 1]);
        valid = high >= 0 && low >= 0;
        channels[i / 2] = (float)(high * 16 + low) / 255;
    }
    if (!valid) {
        doll_fail_at(spine->context, node, "\"%s\" is not a colour: expected RRGGBB or RRGGBBAA in hex", text);
    }
    return (doll_color){channels[0], channels[1], channels[2], channels[3]};
}

int doll_spine_find_word(const char *text, const char *const *words) {
    for (int i = 0; words[i]; i++) {
        if (doll_equal_ignoring_case(text, words[i])) {
            return i;
        }
    }
    return -1;
}

int doll_spine_word(doll_spine *spine, const doll_node *node, const char *const *words, int fallback) {
    const char *text = doll_as_string(spine->context, node, NULL);
    int word = text ? doll_spine_find_word(text, words) : fallback;
    if (text && word < 0) {
        int count = 0;
        while (words[count]) {
            count++;
        }
        doll_hint hint = doll_names_hint((const void *)words, count, sizeof *words, text);
        doll_fail_at(spine->context, node, "unknown word \"%s\"%s", text, hint.text);
        return fallback;
    }
    return word;
}

int doll_spine_find(doll_spine *spine, const doll_index *index, const char *what, const doll_node *place,
                    const char *name) {
    int found = doll_index_exact(index, name);
    // A hint looks at every name, so only the first failure gets one.
    if (found < 0 && doll_spine_ok(spine)) {
        doll_hint hint = doll_index_hint(index, name);
        doll_fail_at(spine->context, place, "unknown %s \"%s\"%s", what, name, hint.text);
    }
    return found;
}

int doll_spine_refer(doll_spine *spine, const doll_index *index, const char *what, const doll_node *node) {
    return node ? doll_spine_find(spine, index, what, node, doll_as_string(spine->context, node, "")) : -1;
}

uint16_t *doll_spine_refer_all(doll_spine *spine, const doll_index *index, const char *what, const doll_node *array) {
    int count = doll_spine_count(array);
    uint16_t *found = doll_spine_allocate(spine, (size_t)count, sizeof *found);
    for (int i = 0; found && i < count; i++) {
        found[i] = (uint16_t)doll_spine_refer(spine, index, what, &array->children[i]);
    }
    return found;
}
