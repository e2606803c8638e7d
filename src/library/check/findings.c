// Recording findings, and the texts and names that they are made of.
#include "library/check/checker.h"

#include <string.h>

static const char *or_empty(doll_checker *check, const char *text) {
    if (!text)
        doll_fail_memory(&check->loader.context);
    return text ? text : "";
}

void doll_check_add(doll_checker *check, bool is_error, const char *kind, const char *file, const char *problem,
                    const char *advice) {
    doll_finding finding = {kind, is_error, file, problem, advice};
    if (!DOLL_PUSH(&check->loader.scratch.heap, check->findings, finding))
        doll_fail_memory(&check->loader.context);
}

void doll_check_error(doll_checker *check, const char *kind, const char *file, const char *problem,
                      const char *advice) {
    doll_check_add(check, true, kind, file, problem, advice);
}

const char *doll_check_text(doll_checker *check, const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    doll_format_list(text, sizeof text, format, arguments);
    va_end(arguments);
    return or_empty(check, doll_arena_string(&check->loader.scratch.arena, text));
}

const char *doll_check_join(doll_checker *check, const char *folder, const char *name) {
    return or_empty(check, doll_path_join(&check->loader.scratch.arena, folder, name));
}

const char *doll_check_stem(doll_checker *check, const char *path) {
    return or_empty(check, doll_path_without_extension(&check->loader.scratch.arena, path));
}

const char *doll_check_folder_of(doll_checker *check, const char *path) {
    return or_empty(check, doll_path_folder(&check->loader.scratch.arena, path));
}

void doll_check_note(doll_checker *check, doll_index *index, const char *name, int value) {
    if (!doll_index_add(index, &check->loader.scratch.heap, name, value))
        doll_fail_memory(&check->loader.context);
}

static bool differ_only_in_numbers(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, "0123456789");
        b += strspn(b, "0123456789");
        if (!*a || doll_ascii_lower(*a) != doll_ascii_lower(*b))
            return !*a && !*b;
    }
}

bool doll_is_slip(const char *given, const char *known) {
    size_t lengths[2] = {strlen(given), strlen(known)};
    size_t longer = lengths[lengths[1] > lengths[0]];
    size_t shorter = lengths[lengths[1] <= lengths[0]];
    // Short words lie close together by chance, and doll_name_distance reads only so far.
    if (longer < 3 || longer > 64 || longer - shorter > 2 || differ_only_in_numbers(given, known))
        return false;
    int distance = doll_name_distance(given, known);
    if (longer == 3) // "bwo" is a slip for "bow", but "bay" is none for "day"
        return distance == 1 && (shorter == 2 || strspn(given, known) == 3);
    return distance <= (longer >= 9 ? 2 : 1);
}

const char *doll_slip_among(const doll_index *index, const char *given) {
    const char *best = NULL;
    for (int i = 0; i < index->capacity; i++) {
        const char *name = index->slots[i].name;
        if (!name || !doll_is_slip(given, name))
            continue;
        int nearer = best ? doll_name_distance(given, best) - doll_name_distance(given, name) : 1;
        if (nearer > 0 || (nearer == 0 && strcmp(name, best) < 0))
            best = name;
    }
    return best;
}
