#include "world/hands/pairing.h"

#include "base/context.h"
#include "base/letters.h"

#include <string.h>

#define LONGEST_NAME 200

// Each stands for the other. A spelling only counts if something has it, so a chance match does no harm.
static const char *const sides[][2] = {
    {"left", "right"}, {"front", "back"}, {"front", "rear"},   {"front", "far"}, {"near", "far"}, {"near", "back"},
    {"fore", "back"},  {"fore", "rear"},  {"front", "behind"}, {"main", "off"},  {"lft", "rgt"},  {"lt", "rt"},
    {"lf", "rt"},      {"fg", "bg"},      {"l", "r"},          {"f", "b"},       {"n", "f"},
};

// Often only the far side is marked: "arm" and "arm_back", "weapon" and "offhand_weapon".
static const char *const lone_sides[] = {"back", "rear", "far", "off", "offhand", "off_hand", "left", "l"};
static const char *const separators[] = {"_", "-", " ", ".", ""};

typedef struct search {
    const char *name;
    doll_name_finder *find;
    const void *among;
} search;

static bool is_edge(const char *name, const char *at) {
    return at == name || !doll_is_letter(*at) || !doll_is_letter(at[-1]) || *at <= 'Z';
}

// Looks for the name with `length` bytes at `at` replaced by two pieces of text.
static int try_spelling(const search *s, const char *at, size_t length, const char *first, const char *second) {
    char spelling[LONGEST_NAME + 32];
    doll_format(spelling, sizeof spelling, "%.*s%s%s%s", (int)(at - s->name), s->name, first, second, at + length);
    return s->find(s->among, spelling);
}

// A short side must have `edges` ends of its own: two in "hand_l", one in "lhand".
static int try_side(const search *s, const char *side, const char *other, int edges) {
    size_t length = strlen(side);
    int found = -1;
    for (const char *at = s->name; *at && found < 0; at++) {
        if (doll_skip_word(at, side) && (length > 2 || is_edge(s->name, at) + is_edge(s->name, at + length) >= edges)) {
            found = try_spelling(s, at, length, other, "");
        }
    }
    return found;
}

static int try_lone_side(const search *s, const char *side, const char *separator) {
    size_t length = strlen(s->name);
    size_t mark = strlen(side) + strlen(separator);
    int found = try_spelling(s, s->name + length, 0, separator, side);
    found = found >= 0 ? found : try_spelling(s, s->name, 0, side, separator);
    if (found < 0 && length > mark && doll_skip_word(s->name + length - mark, separator) &&
        doll_skip_word(s->name + length - strlen(side), side)) {
        found = try_spelling(s, s->name + length - mark, mark, "", "");
    }
    if (found < 0 && length > mark && doll_skip_word(s->name, side) &&
        doll_skip_word(s->name + strlen(side), separator)) {
        found = try_spelling(s, s->name, mark, "", "");
    }
    return found;
}

int doll_find_counterpart(const char *name, doll_name_finder *find, const void *among) {
    search s = {name, find, among};
    int found = -1;
    if (strlen(name) > LONGEST_NAME) {
        return -1;
    }
    for (int edges = 2; edges > 0; edges--) {
        for (int i = 0; found < 0 && i < 2 * DOLL_COUNT(sides); i++) {
            found = try_side(&s, sides[i / 2][i % 2], sides[i / 2][1 - i % 2], edges);
        }
    }
    for (int i = 0; found < 0 && i < DOLL_COUNT(lone_sides) * DOLL_COUNT(separators); i++) {
        found = try_lone_side(&s, lone_sides[i / DOLL_COUNT(separators)], separators[i % DOLL_COUNT(separators)]);
    }
    return found;
}

static int find_in_index(const void *index, const char *name) {
    return doll_index_find(index, name);
}

int doll_index_counterpart(const doll_index *index, const char *name) {
    return doll_find_counterpart(name, find_in_index, index);
}

bool doll_name_mentions(const char *name, const char *const *words) {
    for (; *words; words++) {
        for (const char *at = name; *at; at++) {
            if (doll_skip_word(at, *words)) {
                return true;
            }
        }
    }
    return false;
}
