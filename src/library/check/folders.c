// Folders and files that loading passed over.
#include "library/check/checker.h"

#include <string.h>

typedef struct walk {
    doll_checker *check;
    const doll_subject *subject; // NULL in scenery
} walk;

static bool is_image(const char *name) {
    const char *extension = doll_path_extension(name);
    return doll_equal_ignoring_case(extension, ".png") || doll_equal_ignoring_case(extension, ".jpg") ||
           doll_equal_ignoring_case(extension, ".jpeg");
}

static bool is_unreadable_image(const char *name) {
    static const char *const extensions[] = {".bmp", ".gif", ".tga", ".tif", ".tiff", ".webp", ".avif"};
    for (int i = 0; i < DOLL_COUNT(extensions); i++)
        if (doll_equal_ignoring_case(doll_path_extension(name), extensions[i]))
            return true;
    return false;
}

static bool is_known(doll_checker *check, const doll_place *place, const char *name) {
    const char *path = doll_check_join(check, place->path, name);
    return doll_index_exact(&check->used, path) >= 0 || (is_image(name) && doll_check_is_authored(check, path));
}

// The part or weapon type that a file's name starts with, or NULL.
static const char *owner_by_prefix(const walk *at, const char *name) {
    const doll_entity *entity = at->subject->entity;
    const char *owner = NULL;
    for (const char *mark = strchr(name, '_'); mark; mark = strchr(mark + 1, '_')) {
        const char *prefix = doll_check_text(at->check, "%.*s", (int)(mark - name), name);
        if (doll_index_find(&entity->slots, prefix) >= 0 || doll_index_find(&entity->types, prefix) >= 0)
            owner = prefix;
    }
    return owner;
}

static void check_map(doll_checker *check, const doll_place *place, const char *path, const char *stem) {
    const char *image = doll_check_stem(check, stem);
    if (doll_index_find(&place->images, image) >= 0)
        return;
    const char *similar = doll_slip_among(&place->images, image);
    doll_check_add(check, similar != NULL, "stray-map", path, "this map has no image",
                   similar ? doll_check_text(check, "rename it to %s%s.png", similar, doll_path_extension(stem))
                           : doll_check_text(check, "add %s.png, or delete it", image));
}

static void check_unused_image(const walk *at, const doll_place *place, int entry) {
    doll_checker *check = at->check;
    const char *name = place->folder.entries[entry].name;
    const char *path = doll_check_join(check, place->path, name);
    const char *stem = doll_check_stem(check, name);
    int chosen = doll_index_exact(&place->images, stem);
    const char *owner = at->subject ? owner_by_prefix(at, name) : NULL;
    if (doll_map_kind_of(stem) >= 0) {
        check_map(check, place, path, stem);
    } else if (chosen >= 0 && chosen != entry) {
        const char *other = place->folder.entries[chosen].name;
        doll_check_add(check, false, "duplicate-item", path, doll_check_text(check, "%s is used in its place", other),
                       "rename or delete one of the two");
    } else if (owner && !doll_equal_ignoring_case(owner, doll_path_name(place->path))) {
        doll_check_error(check, "misplaced-image", path, "this image is no item where it lies",
                         doll_check_text(check, "move it to %s/%s/", at->subject->folder->path, owner));
    }
}

static void check_file(const walk *at, const doll_place *place, int entry) {
    doll_checker *check = at->check;
    const char *name = place->folder.entries[entry].name;
    if (doll_equal_ignoring_case(doll_path_extension(name), ".json"))
        doll_check_side_file(check, place, name);
    else if (is_image(name) && !is_known(check, place, name))
        check_unused_image(at, place, entry);
    else if (is_unreadable_image(name) && doll_index_find(&place->images, doll_check_stem(check, name)) < 0)
        doll_check_add(check, false, "image-format", doll_check_join(check, place->path, name),
                       "only PNG and JPEG images are read", "save it as a PNG");
}

// Whether it has images and nothing in it is used. `*meant` says that they are named as items are.
static bool is_stray(const walk *at, const doll_place *place, bool *meant) {
    bool has_images = false;
    for (int i = 0; i < place->folder.count; i++) {
        const doll_file_entry *entry = &place->folder.entries[i];
        if (entry->is_folder || doll_is_junk(entry->name))
            continue;
        if (is_known(at->check, place, entry->name))
            return false;
        if (is_image(entry->name) && doll_map_kind_of(doll_check_stem(at->check, entry->name)) < 0) {
            has_images = true;
            *meant |= doll_after_prefix(entry->name, doll_path_name(place->path), '_') != NULL;
        }
    }
    return has_images;
}

static void report_stray(const walk *at, const doll_place *place, int depth, bool meant) {
    doll_checker *check = at->check;
    const doll_entity *entity = at->subject->entity;
    const char *name = doll_path_name(place->path);
    if (depth > 1) {
        doll_check_add(check, false, "unknown-folder", place->path, "images this far down are no items",
                       "move them up into a part's folder, or start this folder's name with a dot");
        return;
    }
    const char *similar = doll_slip_among(&entity->slots, name);
    similar = similar ? similar : doll_slip_among(&entity->types, name);
    const char *problem = doll_check_text(
        check, "\"%s\" has no part or weapon type of this name, so nothing here can be worn", at->subject->name);
    if (similar)
        doll_check_error(check, "near-miss", place->path, problem,
                         doll_check_text(check, "rename it to \"%s\"", similar));
    else
        doll_check_add(check, meant, "unknown-folder", place->path, problem,
                       doll_check_text(check, "rename it, or add a part \"%s\" or an animation \"attack_%s\" to %s",
                                       name, name, doll_path_name(at->subject->project)));
}

// Another project below an entity's folder has its own entities' folders.
static bool holds_project(doll_checker *check, const doll_place *place) {
    for (int i = 0; i < place->folder.count; i++) {
        const char *name = place->folder.entries[i].name;
        const char *extension = doll_path_extension(name);
        if (doll_equal_ignoring_case(extension, ".scml") || doll_equal_ignoring_case(extension, ".scon") ||
            doll_equal_ignoring_case(extension, ".atlas") ||
            (doll_equal_ignoring_case(extension, ".json") && is_known(check, place, name) &&
             doll_index_find(&place->images, doll_check_stem(check, name)) < 0))
            return true;
    }
    return false;
}

static void check_folder(const walk *at, doll_place *place, int depth) {
    doll_checker *check = at->check;
    if (!place || depth > check->loader.context.limits.nesting || doll_index_exact(&check->visited, place->path) >= 0 ||
        (depth > 0 && holds_project(check, place)))
        return;
    doll_check_note(check, &check->visited, place->path, 0);
    bool meant = false;
    if (at->subject && depth > 0 && is_stray(at, place, &meant)) {
        report_stray(at, place, depth, meant);
        return;
    }
    for (int i = 0; i < place->folder.count; i++) {
        const doll_file_entry *entry = &place->folder.entries[i];
        if (doll_is_junk(entry->name))
            continue;
        if (entry->is_folder)
            check_folder(at, doll_place_below(&check->loader, place, entry->name), depth + 1);
        else
            check_file(at, place, i);
    }
}

void doll_check_folders(doll_checker *check, const doll_subject *subject, doll_place *top) {
    check_folder(&(walk){check, subject}, top, 0);
}
