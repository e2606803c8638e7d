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

// Parts may take their items from a folder that is named after none of them.
static bool is_folder_in_use(const walk *at, const char *name) {
    if (doll_index_find(&at->subject->folder->folders, name) < 0)
        return false;
    const doll_place *place = doll_place_below(&at->check->loader, at->subject->folder, name);
    bool meant = false;
    return place && place->images.count > 0 && !is_stray(at, place, &meant);
}

// The part, weapon type or folder of items that a file's name starts with, or NULL.
static const char *owner_by_prefix(const walk *at, const char *name) {
    const doll_entity *entity = at->subject->entity;
    const char *owner = NULL;
    for (const char *mark = strchr(name, '_'); mark; mark = strchr(mark + 1, '_')) {
        const char *prefix = doll_check_text(at->check, "%.*s", (int)(mark - name), name);
        if (doll_index_find(&entity->slots, prefix) >= 0 || doll_index_find(&entity->types, prefix) >= 0 ||
            is_folder_in_use(at, prefix))
            owner = prefix;
    }
    return owner;
}

static bool is_json(const char *name) {
    return doll_equal_ignoring_case(doll_path_extension(name), ".json");
}

const char *doll_check_meant_image(doll_checker *check, const doll_place *place, const char *stem) {
    const char *bare = is_image(stem) || is_json(stem) ? doll_check_stem(check, stem) : NULL;
    return bare && doll_index_find(&place->images, bare) >= 0 ? bare : doll_slip_among(&place->images, stem);
}

// A desktop that hides endings makes `crown.png.png` and `crown.json.txt`. Gives the name that was meant, or NULL.
static const char *with_one_ending(doll_checker *check, const doll_place *place, const char *name) {
    const char *extension = doll_path_extension(name);
    const char *stem = doll_check_stem(check, name);
    if (is_image(name) && is_image(stem) && !doll_check_is_authored(check, doll_check_join(check, place->path, name)))
        return doll_check_text(check, "%s%s", doll_check_stem(check, stem), extension);
    bool is_side_file = doll_equal_ignoring_case(extension, ".txt") && is_json(stem) &&
                        doll_index_find(&place->images, doll_check_stem(check, stem)) >= 0;
    return is_side_file && !is_known(check, place, name) ? stem : NULL;
}

static void check_map(doll_checker *check, const doll_place *place, const char *path, const char *stem) {
    const char *image = doll_check_stem(check, stem);
    if (doll_index_find(&place->images, image) >= 0)
        return;
    const char *similar = doll_check_meant_image(check, place, image);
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
    const char *meant = with_one_ending(check, place, name);
    if (meant)
        doll_check_error(check, "near-miss", doll_check_join(check, place->path, name), "this name has two endings",
                         doll_check_text(check, "rename it to %s", meant));
    else if (is_json(name))
        doll_check_side_file(check, place, name);
    else if (is_image(name) && !is_known(check, place, name))
        check_unused_image(at, place, entry);
    else if (is_unreadable_image(name) && doll_index_find(&place->images, doll_check_stem(check, name)) < 0)
        doll_check_add(check, false, "image-format", doll_check_join(check, place->path, name),
                       "only PNG and JPEG images are read", "save it as a PNG");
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

// An artist may well name the folder after the project's file, or leave out the `-pro` of `hero-pro`.
static bool is_other_name(doll_checker *check, const doll_subject *subject, const char *name) {
    return doll_equal_ignoring_case(name, doll_check_stem(check, doll_path_name(subject->project))) ||
           doll_after_prefix(subject->name, name, '-') || doll_after_prefix(subject->name, name, '_');
}

// It is meant for the entity if something in it has a part's name. Under another name than a slip it may hold the
// project's own images instead, so that part's folder must be unused too.
static void check_candidate(const walk *at, const char *name, bool is_slip) {
    doll_checker *check = at->check;
    if (doll_index_find(&check->library->entity_names, name) >= 0)
        return;
    doll_place *place = doll_place_below(&check->loader, at->subject->home, name);
    bool found = false;
    bool meant = is_slip;
    for (int i = 0; place && i < place->folder.count; i++) {
        const doll_file_entry *entry = &place->folder.entries[i];
        if (!entry->is_folder || doll_index_find(&at->subject->entity->slots, entry->name) < 0)
            continue;
        const doll_place *part = doll_place_below(&check->loader, place, entry->name);
        bool named_as_items = false;
        bool counts = is_slip || (part && is_stray(at, part, &named_as_items));
        found |= counts;
        meant |= counts && named_as_items;
    }
    if (found)
        doll_check_add(check, meant, "near-miss", place->path, "no entity has this folder's name, so it holds no items",
                       doll_check_text(check, "rename it to \"%s\"", at->subject->name));
}

void doll_check_look_for_folder(doll_checker *check, const doll_subject *subject) {
    const char *slip = doll_slip_among(&subject->home->folders, subject->name);
    for (int i = 0; i < subject->home->folder.count; i++) {
        const doll_file_entry *entry = &subject->home->folder.entries[i];
        bool is_slip = slip && strcmp(entry->name, slip) == 0;
        if (entry->is_folder && (is_slip || is_other_name(check, subject, entry->name)))
            check_candidate(&(walk){check, subject}, entry->name, is_slip);
    }
}
