#include "fuzz/targets.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct text {
    uint8_t *bytes;
    size_t size, most;
    test_random random;
} text;

typedef struct span {
    size_t start, end; // equal if there is none
} span;

typedef bool starts_here(const text *in, size_t at);

static int pick(text *in, int count) {
    return test_random_int(&in->random, 0, count - 1);
}

static bool is_word(uint8_t byte) {
    return isalnum(byte) || byte == '_' || byte == '.' || byte == '-';
}

static bool starts_word(const text *in, size_t at) {
    return is_word(in->bytes[at]) && (at == 0 || !is_word(in->bytes[at - 1]));
}

static bool starts_number(const text *in, size_t at) {
    return starts_word(in, at) && (isdigit(in->bytes[at]) || in->bytes[at] == '-');
}

static bool starts_name(const text *in, size_t at) {
    return starts_word(in, at) && isalpha(in->bytes[at]);
}

// A JSON member or item, an XML element or a line.
static bool starts_element(const text *in, size_t at) {
    if (in->bytes[0] == '<')
        return in->bytes[at] == '<' && at + 1 < in->size && isalpha(in->bytes[at + 1]);
    const char *before = in->bytes[0] == '{' ? "{[," : "\n";
    return at > 0 && strchr(before, in->bytes[at - 1]) && (in->bytes[0] != '{' || !isdigit(in->bytes[at]));
}

// The first such place from a random one on, or the size.
static size_t find(text *in, starts_here *test) {
    size_t from = (size_t)pick(in, (int)in->size);
    for (size_t i = 0; i < in->size; i++)
        if (test(in, (from + i) % in->size))
            return (from + i) % in->size;
    return in->size;
}

static span word_at(const text *in, size_t start) {
    span word = {start, start};
    while (word.end < in->size && is_word(in->bytes[word.end]))
        word.end++;
    return word;
}

// With its comma or line end. Of JSON, only an element that has a comma.
static span element_at(const text *in, size_t start) {
    int depth = 0;
    for (size_t at = start; at + 1 < in->size && depth >= 0; at++) {
        uint8_t byte = in->bytes[at];
        bool ends = byte == '\n';
        if (in->bytes[0] == '{') {
            depth += (byte == '{' || byte == '[') - (byte == '}' || byte == ']');
            ends = depth == 0 && byte == ',';
        } else if (in->bytes[0] == '<') {
            depth += byte == '<' ? (in->bytes[at + 1] == '/' ? -1 : 1) : -(byte == '/' && in->bytes[at + 1] == '>');
            ends = depth == 0 && byte == '>';
        }
        if (ends)
            return (span){start, at + 1};
    }
    return (span){start, start};
}

static void replace(text *in, span old, const void *bytes, size_t size) {
    uint8_t copy[2048];
    size_t total = in->size - (old.end - old.start) + size;
    if (size > sizeof copy || total > in->most || total == 0)
        return;
    memcpy(copy, bytes, size);
    memmove(in->bytes + old.start + size, in->bytes + old.end, in->size - old.end);
    memcpy(in->bytes + old.start, copy, size);
    in->size = total;
}

static void copy_over(text *in, span old, span from) {
    replace(in, old, in->bytes + from.start, from.end - from.start);
}

static void change_number(text *in) {
    static const double edges[] = {0,    0,     0,     1,   -1,   2,     3,     0.5,       90,
                                   180,  -180,  360,   255, 1000, 32768, 65535, 65536,     1e-3,
                                   1e-7, 1e-20, 1e-39, 1e6, 1e9,  -1e9,  1e9,   2147483647};
    span old = word_at(in, find(in, starts_number));
    char number[32] = "";
    memcpy(number, in->bytes + old.start, old.end - old.start < sizeof number ? old.end - old.start : 0);
    double value = strtod(number, NULL);
    const double near[] = {value + 1, value - 1, -value, value * 10, value / 2, pick(in, 8)};
    value = pick(in, 2) ? near[pick(in, 6)] : edges[pick(in, sizeof edges / sizeof *edges)];
    replace(in, old, number, (size_t)snprintf(number, sizeof number, "%.10g", value));
}

// Takes a name that follows the same few bytes elsewhere, and so is likely to be of the same kind; or else any.
static void swap_name(text *in) {
    span old = word_at(in, find(in, starts_name));
    if (old.end - old.start == 4 && memcmp(in->bytes + old.start, "true", 4) == 0) {
        replace(in, old, "false", 5);
        return;
    }
    size_t alike = (size_t)pick(in, 6);
    for (int tries = 0; tries < 100; tries++) {
        span other = word_at(in, find(in, starts_name));
        if (other.start != old.start && old.start >= alike && other.start >= alike &&
            memcmp(in->bytes + old.start - alike, in->bytes + other.start - alike, alike) == 0) {
            copy_over(in, old, other);
            return;
        }
    }
}

// Drops an element, doubles it or copies it to another place.
static void move_element(text *in) {
    span element = element_at(in, find(in, starts_element));
    int how = pick(in, 3);
    size_t to = how == 1 ? element.start : find(in, starts_element);
    if (how == 0)
        replace(in, element, "", 0);
    else
        copy_over(in, (span){to, to}, element);
}

// NOLINTNEXTLINE(readability-non-const-parameter): it is written through `in`
size_t fuzz_mutate(uint8_t *bytes, size_t size, size_t most, uint64_t seed) {
    static void (*const changes[])(text *) = {change_number, change_number, change_number, swap_name, move_element};
    text in = {bytes, size, most, {seed}};
    for (int count = size ? 1 + pick(&in, 3) : 0; count > 0; count--)
        changes[pick(&in, sizeof changes / sizeof *changes)](&in);
    return in.size;
}
