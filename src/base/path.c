#include "base/path.h"

#include <string.h>

typedef struct joined_path {
    char *text;
    size_t length;
    size_t root;  // bytes of "/", "//" (a network share) or "C:/"
    size_t floor; // ".." removes nothing before here: the root, and any leading ".."
} joined_path;

static bool is_slash(char byte) {
    return byte == '/' || byte == '\\';
}

static size_t root_length(const char *path) {
    if (path[0] == '\\' && path[1] == '\\')
        return 2;
#ifdef _WIN32
    if (is_slash(path[0]) && is_slash(path[1]))
        return 2;
#endif
    if (is_slash(path[0]))
        return 1;
    return path[0] && path[1] == ':' && is_slash(path[2]) ? 3 : 0;
}

static void add_step(joined_path *path, const char *step, size_t length) {
    bool up = length == 2 && step[0] == '.' && step[1] == '.';
    if (up && path->length > path->floor) {
        do
            path->length--;
        while (path->length > path->floor && path->text[path->length] != '/');
        return;
    }
    if (length == 0 || (length == 1 && step[0] == '.') || (up && path->root))
        return;
    if (path->length > path->root)
        path->text[path->length++] = '/';
    memcpy(path->text + path->length, step, length);
    path->length += length;
    if (up)
        path->floor = path->length;
}

static void add_steps(joined_path *path, const char *steps) {
    while (*steps) {
        size_t length = strcspn(steps, "/\\");
        add_step(path, steps, length);
        steps += length + (steps[length] != '\0');
    }
}

char *doll_path_join(doll_arena *arena, const char *folder, const char *name) {
    size_t root = root_length(folder);
    joined_path path = {doll_arena_allocate(arena, strlen(folder) + strlen(name) + 2, 1), root, root, root};
    if (!path.text)
        return NULL;
    for (size_t i = 0; i < root; i++)
        path.text[i] = (char)(is_slash(folder[i]) ? '/' : folder[i]);
    add_steps(&path, folder + root);
    add_steps(&path, name);
    path.text[path.length] = '\0';
    return path.text;
}

char *doll_path_folder(doll_arena *arena, const char *path) {
    size_t length = (size_t)(doll_path_name(path) - path);
    return doll_arena_substring(arena, path, length > root_length(path) ? length - 1 : length);
}

const char *doll_path_name(const char *path) {
    const char *name = path;
    for (; *path; path++)
        if (is_slash(*path))
            name = path + 1;
    return name;
}

const char *doll_path_extension(const char *path) {
    const char *name = doll_path_name(path);
    const char *dot = strrchr(name, '.');
    return dot ? dot : name + strlen(name);
}

char *doll_path_without_extension(doll_arena *arena, const char *path) {
    return doll_arena_substring(arena, path, (size_t)(doll_path_extension(path) - path));
}
