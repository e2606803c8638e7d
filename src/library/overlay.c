#include "library/overlay.h"

#include "base/disk.h"

#include <stdio.h>
#include <string.h>

#define LONGEST_PATH 4096

// The place of the first file whose path does not come before `path`.
static int first_from(const doll_overlay *overlay, const char *path) {
    int low = 0;
    int high = overlay->files.count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (strcmp(overlay->files.items[middle]->path, path) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// The file at that place if its path starts with `prefix`.
static const doll_added_file *starting_with(const doll_overlay *overlay, int place, const char *prefix) {
    const doll_added_file *file = place < overlay->files.count ? overlay->files.items[place] : NULL;
    return file && strncmp(file->path, prefix, strlen(prefix)) == 0 ? file : NULL;
}

static const doll_added_file *find_file(const doll_overlay *overlay, const char *path) {
    const doll_added_file *file = starting_with(overlay, first_from(overlay, path), path);
    return file && file->path[strlen(path)] == '\0' ? file : NULL;
}

static bool read_file(const char *path, doll_read_sink *put, void *sink, void *user) {
    const doll_overlay *overlay = user;
    const doll_added_file *file = find_file(overlay, path);
    if (!file)
        return (overlay->beneath.read ? overlay->beneath.read : doll_disk_read)(path, put, sink, overlay->beneath.user);
    put(file->bytes, file->size, sink);
    return true;
}

typedef struct merger {
    const doll_overlay *overlay;
    doll_list_sink *put;
    void *sink;
    char prefix[LONGEST_PATH]; // the folder's path with its slash
} merger;

static bool put_unless_covered(const doll_file_entry *entry, void *sink) {
    const merger *merge = sink;
    char path[2 * LONGEST_PATH];
    (void)snprintf(path, sizeof path, "%s%s%s", merge->prefix, entry->name ? entry->name : "",
                   entry->is_folder ? "/" : "");
    const doll_added_file *cover = entry->is_folder
                                       ? starting_with(merge->overlay, first_from(merge->overlay, path), path)
                                       : find_file(merge->overlay, path);
    return cover || merge->put(entry, merge->sink);
}

// Files deeper down imply their folders.
static void put_added(const merger *merge, int first) {
    char last[LONGEST_PATH] = "";
    const doll_added_file *file = NULL;
    for (int i = first; (file = starting_with(merge->overlay, i, merge->prefix)) != NULL; i++) {
        const char *name = file->path + strlen(merge->prefix);
        size_t length = strcspn(name, "/");
        if (length >= sizeof last || (strncmp(last, name, length) == 0 && last[length] == '\0'))
            continue;
        memcpy(last, name, length);
        last[length] = '\0';
        if (!merge->put(&(doll_file_entry){last, name[length] == '/', file->stamp}, merge->sink))
            return;
    }
}

static bool list_folder(const char *path, doll_list_sink *put, void *sink, void *user) {
    const doll_overlay *overlay = user;
    const doll_files *beneath = &overlay->beneath;
    merger merge = {overlay, put, sink, ""};
    size_t length = strlen(path);
    (void)snprintf(merge.prefix, sizeof merge.prefix, "%s%s", path, length == 0 || path[length - 1] == '/' ? "" : "/");
    int first = first_from(overlay, merge.prefix);
    if (!starting_with(overlay, first, merge.prefix))
        return (beneath->list ? beneath->list : doll_disk_list)(path, put, sink, beneath->user);
    (void)(beneath->list ? beneath->list : doll_disk_list)(path, put_unless_covered, &merge, beneath->user);
    put_added(&merge, first);
    return true;
}

doll_files doll_overlay_files(doll_overlay *overlay) {
    return (doll_files){list_folder, read_file, overlay};
}
