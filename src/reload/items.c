// Adds and removes items by changing the overlay's files, and rebuilding.
#include "base/maths.h"
#include "base/path.h"
#include "library/scenery.h"
#include "reload/rebuild.h"
#include "reload/stored_png.h"

#include <stdio.h>
#include <stdlib.h>

#define FURTHEST_PIVOT 1e6F

typedef struct edit {
    doll_library *library;
    doll_loader loader;
    doll_added_files files; // the overlay's to be
    doll_added_files made;  // in this call
    doll_index labels;      // of the items in this call
} edit;

static bool check_name(doll_context *context, const doll_item_desc *item) {
    if ((item->part != NULL) + (item->weapon_type != NULL) + item->scenery != 1)
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "an item needs one of a part, a weapon type and `scenery`");
    if (!item->name || doll_is_junk(doll_path_name(item->name)) || strstr(item->name, "..") ||
        strpbrk(item->name, item->scenery ? "\\\n" : "/\\\n"))
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "an item needs a name that a file could have, not \"%s\"",
                         item->name ? item->name : "");
    return true;
}

// What tells one item from another. NULL on failure.
static const char *label_of(edit *e, const doll_item_desc *item) {
    doll_arena *arena = &e->loader.scratch.arena;
    if (!check_name(&e->loader.context, item))
        return NULL;
    if (item->scenery)
        return doll_concatenate(arena, "\n", item->name);
    const doll_entity_info *entity = doll_library_find_entity(e->library, item->entity);
    char *label = doll_concatenate(arena, entity ? entity->name : item->entity, "\n");
    label = doll_concatenate(arena, doll_concatenate(arena, label, item->part ? item->part : item->weapon_type), "\n");
    return doll_concatenate(arena, label, item->name);
}

static int find(edit *e, const doll_index *index, const char *what, const char *name) {
    int found = doll_index_find(index, name);
    if (found < 0)
        doll_fail(&e->loader.context, DOLL_ERROR_NOT_FOUND, "there is no %s \"%s\"%s", what, name,
                  doll_index_hint(index, name).text);
    return found;
}

// Where a part or a weapon type keeps its images: with the item of the same name, or the others, or under its own name.
typedef struct shelving {
    const char *own_folder;
    const doll_item *namesake, *neighbour; // loose ones, or NULL
} shelving;

static const doll_item *loose_item(const doll_entity *entity, int place) {
    return place >= 0 && entity->items.items[place]->kind == DOLL_ITEM_LOOSE ? entity->items.items[place] : NULL;
}

static shelving part_shelving(const doll_entity *entity, int slot, const char *name) {
    shelving found = {entity->rig->slots[entity->parts[slot].first].name, NULL, NULL};
    for (slot = entity->parts[slot].first; slot >= 0 && !found.neighbour; slot = entity->parts[slot].twin) {
        const doll_shelf *shelf = entity->parts[slot].loose;
        found.neighbour = shelf ? loose_item(entity, shelf->first) : NULL;
        found.namesake = shelf ? loose_item(entity, doll_index_find(&shelf->names, name)) : NULL;
    }
    return found;
}

static shelving weapon_shelving(const doll_entity *entity, const doll_weapon_type *type, const char *name) {
    int known = doll_index_find(&type->names, name);
    return (shelving){type->name, known < 0 ? NULL : loose_item(entity, entity->weapons.items[known].item),
                      type->weapons.count ? loose_item(entity, entity->weapons.items[type->weapons.items[0]].item)
                                          : NULL};
}

// A frame or a map is spelled like its item, which it must lie beside. Other files get the prefix that always wins.
static const char *shelved_path(doll_arena *arena, const doll_entity *entity, shelving shelf, const char *name) {
    const char *home = doll_path_folder(arena, entity->package->path);
    const doll_item *beside = shelf.namesake ? shelf.namesake : shelf.neighbour;
    const char *folder = beside ? doll_path_folder(arena, beside->picture->name)
                                : doll_path_join(arena, entity->folder, shelf.own_folder);
    if (!home || !folder)
        return NULL;
    bool bare = shelf.namesake &&
                !doll_after_prefix(doll_path_name(shelf.namesake->picture->name), doll_path_name(folder), '_');
    const char *stem =
        bare ? name : doll_concatenate(arena, doll_concatenate(arena, doll_path_name(folder), "_"), name);
    folder = doll_path_join(arena, home, folder);
    return stem && folder ? doll_path_join(arena, folder, stem) : NULL;
}

// The path that the item's file would have, without the extension. NULL on failure.
static const char *path_of(edit *e, const doll_item_desc *item) {
    const doll_library *library = e->library;
    doll_arena *arena = &e->loader.scratch.arena;
    if (item->scenery) {
        const char *folder = library->scenery ? library->scenery->package->path
                                              : doll_path_join(arena, library->desc.path, DOLL_SCENERY_FOLDER);
        return folder ? doll_path_join(arena, folder, item->name) : NULL;
    }
    int number = item->entity ? find(e, &library->entity_names, "entity", item->entity) : 0;
    const char *plain = doll_arena_substring(arena, item->name, strcspn(item->name, "."));
    if (number < 0 || !plain)
        return NULL;
    const doll_entity *entity = library->entities.items[number];
    int found = item->part ? find(e, &entity->slots, "part", item->part)
                           : find(e, &entity->types, "weapon type", item->weapon_type);
    if (found < 0)
        return NULL;
    shelving shelf = item->part ? part_shelving(entity, found, plain)
                                : weapon_shelving(entity, &entity->type_list.items[found], plain);
    return shelved_path(arena, entity, shelf, item->name);
}

// Its bytes are zeroed. NULL when memory runs out.
static doll_added_file *add_file(edit *e, const char *stem, const char *extension, const char *label, size_t size) {
    doll_heap *heap = &e->library->heap;
    const char *path = doll_concatenate(&e->loader.scratch.arena, stem, extension);
    if (!path || !DOLL_RESERVE(&e->loader.scratch.heap, e->made, e->made.count + 1))
        return NULL;
    size_t path_size = strlen(path) + 1;
    size_t label_size = strlen(label) + 1;
    doll_added_file *file = doll_allocate(heap, 1, sizeof *file + path_size + label_size + size);
    if (!file)
        return NULL;
    char *rest = (char *)(file + 1);
    file->path = memcpy(rest, path, path_size);
    file->label = memcpy(rest + path_size, label, label_size);
    file->bytes = (uint8_t *)rest + path_size + label_size;
    file->size = size;
    file->stamp = ++e->library->history->overlay.last_stamp;
    e->made.items[e->made.count++] = file;
    return file;
}

// It is decoded once now, so that a broken file is refused and not merely warned of.
static bool add_from_file(edit *e, const char *stem, const char *label, const char *path) {
    doll_context *context = &e->loader.context;
    doll_bitmap bitmap;
    doll_buffer bytes;
    if (!doll_bitmap_load(context, path, true, &bitmap))
        return false;
    doll_release(context->heap, bitmap.pixels);
    if (!doll_read_file(context, path, &bytes))
        return false;
    const doll_added_file *file = add_file(e, stem, ".png", label, bytes.size);
    if (file)
        memcpy(file->bytes, bytes.bytes, bytes.size);
    doll_release(context->heap, bytes.bytes);
    return file != NULL;
}

static bool add_from_pixels(edit *e, const char *stem, const char *label, const doll_item_desc *item) {
    const doll_limits *limits = &e->library->limits;
    int most = limits->image_size < DOLL_STORED_PNG_MOST_SIDE ? limits->image_size : DOLL_STORED_PNG_MOST_SIDE;
    if (item->width < 1 || item->height < 1)
        return doll_fail(&e->loader.context, DOLL_ERROR_ARGUMENT, "the item \"%s\" needs a width and a height",
                         item->name);
    if (item->width > most || item->height > most ||
        doll_stored_png_size(item->width, item->height) > limits->file_bytes)
        return doll_fail(&e->loader.context, DOLL_ERROR_LIMIT,
                         "the item \"%s\" is %d x %d pixels, more than limits.image_size or limits.file_bytes allows",
                         item->name, item->width, item->height);
    const doll_added_file *file = add_file(e, stem, ".png", label, doll_stored_png_size(item->width, item->height));
    if (file)
        doll_stored_png_write(file->bytes, item->pixels, item->width, item->height);
    return file != NULL;
}

// In billionths, as the locale may print a comma for the decimal point.
static bool add_pivot(edit *e, const char *stem, const char *label, const doll_item_desc *item) {
    if (!(fabsf(item->pivot.x) <= FURTHEST_PIVOT && fabsf(item->pivot.y) <= FURTHEST_PIVOT))
        return doll_fail(&e->loader.context, DOLL_ERROR_ARGUMENT, "the pivot of \"%s\" must be within 1e6 of zero",
                         item->name);
    char text[80];
    (void)snprintf(text, sizeof text, "{\"pivot\": [%llde-9, %llde-9]}", llround(item->pivot.x * 1e9),
                   llround(item->pivot.y * 1e9));
    const doll_added_file *file = add_file(e, stem, ".json", label, strlen(text));
    if (file)
        memcpy(file->bytes, text, file->size);
    return file != NULL;
}

static bool add_item(edit *e, const doll_item_desc *item, const char *label) {
    if (!item->file == !item->pixels)
        return doll_fail(&e->loader.context, DOLL_ERROR_ARGUMENT, "the item \"%s\" needs either a file or pixels",
                         item->name);
    const char *stem = path_of(e, item);
    return stem && (item->file ? add_from_file(e, stem, label, item->file) : add_from_pixels(e, stem, label, item)) &&
           (!item->has_pivot || add_pivot(e, stem, label, item));
}

static bool read_items(edit *e, const doll_item_desc *items, int count, bool adding) {
    doll_heap *scratch = &e->loader.scratch.heap;
    const doll_added_files *present = &e->library->history->overlay.files;
    doll_index added = {0};
    for (int i = 0; !adding && i < present->count; i++)
        if (!doll_index_add(&added, scratch, present->items[i]->label, i))
            return false;
    for (int i = 0; i < count; i++) {
        const char *label = label_of(e, &items[i]);
        if (!label || !doll_index_add(&e->labels, scratch, label, i) || (adding && !add_item(e, &items[i], label)))
            return false;
        if (!adding && doll_index_find(&added, label) < 0)
            return doll_fail(&e->loader.context, DOLL_ERROR_NOT_FOUND, "no item \"%s\" was added there", items[i].name);
    }
    return true;
}

// The later of two files with one path comes first.
static int by_path(const void *first, const void *second) {
    const doll_added_file *a = *(doll_added_file *const *)first;
    const doll_added_file *b = *(doll_added_file *const *)second;
    int order = strcmp(a->path, b->path);
    return order ? order : (a->stamp < b->stamp) - (a->stamp > b->stamp);
}

// Makes the overlay's next list of files. Those that are left out of it go to `dropped`.
static bool merge(edit *e, doll_added_files *dropped) {
    const doll_added_files *present = &e->library->history->overlay.files;
    int total = present->count + e->made.count;
    e->files.items = (doll_added_file **)doll_allocate(&e->library->heap, (size_t)total + 1, sizeof(doll_added_file *));
    dropped->items =
        (doll_added_file **)doll_arena_allocate(&e->loader.scratch.arena, (size_t)total, sizeof(doll_added_file *));
    if (!e->files.items || !dropped->items)
        return false;
    for (int i = 0; i < total; i++) {
        doll_added_file *file = i < present->count ? present->items[i] : e->made.items[i - present->count];
        doll_added_files *list =
            i < present->count && doll_index_find(&e->labels, file->label) >= 0 ? dropped : &e->files;
        list->items[list->count++] = file;
    }
    qsort((void *)e->files.items, (size_t)e->files.count, sizeof(doll_added_file *), by_path);
    int kept = 0;
    for (int i = 0; i < e->files.count; i++) {
        doll_added_file *file = e->files.items[i];
        if (kept > 0 && strcmp(e->files.items[kept - 1]->path, file->path) == 0)
            dropped->items[dropped->count++] = file;
        else
            e->files.items[kept++] = file;
    }
    e->files.count = kept;
    return true;
}

static void swap_files(edit *e) {
    doll_added_files present = e->library->history->overlay.files;
    e->library->history->overlay.files = e->files;
    e->files = present;
}

static doll_status change(doll_library *library, const doll_item_desc *items, int count, bool adding,
                          doll_error *error) {
    if (!library)
        return doll_library_refuse_null(error);
    edit e = {.library = library};
    doll_context *context = &e.loader.context;
    doll_added_files dropped = {0};
    uint64_t added_after = library->history->overlay.last_stamp;
    doll_loader_open(&e.loader, library, NULL);
    if (count < 0 || (count > 0 && !items))
        doll_fail(context, DOLL_ERROR_ARGUMENT, "the items are NULL, or their count is negative");
    bool done = (items || count == 0) && count >= 0 && read_items(&e, items, count, adding) && merge(&e, &dropped);
    if (!done)
        doll_fail_memory(context);
    if (done) {
        swap_files(&e);
        done = doll_library_rebuild(library, added_after, NULL, &context->error);
        if (!done)
            swap_files(&e);
    }
    const doll_added_files *unused = done ? &dropped : &e.made;
    for (int i = 0; i < unused->count; i++)
        doll_release(&library->heap, unused->items[i]);
    DOLL_FREE(&library->heap, e.files);
    doll_pool_close(&e.loader.scratch);
    return doll_library_conclude(library, &context->error, error);
}

doll_status doll_library_add_items(doll_library *library, const doll_item_desc *items, int count, doll_error *error) {
    return change(library, items, count, true, error);
}

doll_status doll_library_remove_items(doll_library *library, const doll_item_desc *items, int count,
                                      doll_error *error) {
    return change(library, items, count, false, error);
}
