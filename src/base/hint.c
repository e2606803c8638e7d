// Suggestions for a name that was not found.
#include "base/context.h"
#include "base/names.h"

#include <string.h>

enum {
    LONGEST = 64,
    FAR_AWAY = 1000,
    MOST_NEAR = 3,
    MOST_KNOWN = 12,
    ENDING_BYTES = 24
};

typedef struct candidate {
    const char *name;
    int distance, order;
} candidate;

// The best names so far, nearest first.
typedef struct shortlist {
    const char *wanted;
    candidate best[MOST_KNOWN];
    int count, offered;
} shortlist;

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static int lowered(char to[LONGEST + 1], const char *name) {
    int length = 0;
    for (; length < LONGEST && name[length]; length++)
        to[length] = (char)doll_ascii_lower(name[length]);
    to[length] = '\0';
    return length;
}

int doll_name_distance(const char *a, const char *b) {
    char x[LONGEST + 1];
    char y[LONGEST + 1];
    int rows = lowered(x, a);
    int columns = lowered(y, b);
    int edits[3][LONGEST + 1] = {{0}}; // the last three rows
    for (int j = 0; j <= columns; j++)
        edits[0][j] = j;
    for (int i = 1; i <= rows; i++) {
        int *row = edits[i % 3];
        const int *above = edits[(i + 2) % 3];
        row[0] = i;
        for (int j = 1; j <= columns; j++) {
            row[j] = smaller(smaller(above[j], row[j - 1]) + 1, above[j - 1] + (x[i - 1] != y[j - 1]));
            if (i > 1 && j > 1 && x[i - 1] == y[j - 2] && x[i - 2] == y[j - 1])
                row[j] = smaller(row[j], edits[(i + 1) % 3][j - 2] + 1);
        }
    }
    return edits[rows % 3][columns];
}

// A name is near when few edits lead to it, or when one name holds the other ("sword" and "firesword").
static int nearness(const char *wanted, const char *name) {
    char x[LONGEST + 1];
    char y[LONGEST + 1];
    int length = lowered(x, wanted);
    int shorter = smaller(length, lowered(y, name));
    int distance = doll_name_distance(x, y);
    int allowed = length < 4 ? 1 : length < 9 ? 2 : length / 3;
    bool held = shorter >= 3 && (strstr(x, y) || strstr(y, x));
    return held || (distance <= allowed && distance < length) ? distance : FAR_AWAY;
}

static bool comes_before(const candidate *a, const candidate *b) {
    return a->distance != b->distance ? a->distance < b->distance : a->order < b->order;
}

static void offer(shortlist *list, const char *name, int order) {
    if (!name)
        return;
    for (int i = 0; i < list->count; i++)
        if (strcmp(list->best[i].name, name) == 0)
            return;
    list->offered++;
    candidate added = {name, nearness(list->wanted, name), order};
    int at = list->count;
    for (; at > 0 && comes_before(&added, &list->best[at - 1]); at--)
        if (at < MOST_KNOWN)
            list->best[at] = list->best[at - 1];
    if (at < MOST_KNOWN)
        list->best[at] = added;
    list->count = smaller(list->count + 1, MOST_KNOWN);
}

// How many of the first `count` names fit in a hint. The first always does, if need be cut short.
static int fitting(const shortlist *list, int count) {
    size_t length = (size_t)2 * ENDING_BYTES;
    for (int i = 0; i < count; i++) {
        length += strlen(list->best[i].name) + sizeof ", \"\"";
        if (i > 0 && length > sizeof(doll_hint))
            return i;
    }
    return count;
}

static doll_hint phrase(const shortlist *list) {
    doll_hint hint = {"; there are none"};
    if (!list->count)
        return hint;
    int close = 0;
    while (close < smaller(list->count, MOST_NEAR) && list->best[close].distance < FAR_AWAY)
        close++;
    int shown = fitting(list, close ? close : list->count);
    size_t length = 0;
    for (int i = 0; i < shown; i++) {
        const char *opening = close ? "; did you mean " : "; known: ";
        const char *before = i == 0 ? opening : close && i == shown - 1 ? " or " : ", ";
        doll_format(hint.text + length, sizeof hint.text - ENDING_BYTES - length, "%s\"%s\"", before,
                    list->best[i].name);
        length = strlen(hint.text);
    }
    if (close)
        doll_format(hint.text + length, ENDING_BYTES, "?");
    else if (shown < list->offered)
        doll_format(hint.text + length, ENDING_BYTES, " and %d more", list->offered - shown);
    return hint;
}

doll_hint doll_index_hint(const doll_index *index, const char *name) {
    shortlist list = {.wanted = name};
    for (int i = 0; i < index->capacity; i++)
        offer(&list, index->slots[i].name, index->slots[i].value);
    return phrase(&list);
}

doll_hint doll_names_hint(const void *items, int count, size_t stride, const char *name) {
    shortlist list = {.wanted = name};
    for (int i = 0; i < count; i++) {
        const char *known;
        memcpy(&known, (const char *)items + (size_t)i * stride, sizeof known);
        offer(&list, known, i);
    }
    return phrase(&list);
}
