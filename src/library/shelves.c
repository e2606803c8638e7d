// Turns the images in a folder into items, with their frames and pivots.
#include "base/path.h"
#include "base/tree.h"
#include "library/former.h"

#include <stdlib.h>
#include <string.h>

// An image in a folder of items: a file, or else one of the project's on an atlas page.
typedef struct candidate {
    const char *stem;
    doll_file file;
    int image;        // the project's image of the same path, or -1
    const char *name; // of the item, and then `.frame` if it has one
} candidate;

typedef struct stock {
    const char *folder; // below the entity's
    const char *path;   // from the project's folder
    doll_place *place;  // NULL if all of it is on atlas pages
    doll_shelf *shelf;
    DOLL_ARRAY(candidate) candidates;
    doll_index names; // of the candidates
} stock;

// A Spine project's image names may leave out the entity's folder.
static const char *path_below_entity(const doll_draft *draft, const doll_image *image) {
    const char *path = doll_path_join(&draft->scratch->arena, "", image->name);
    const char *below = path ? doll_after_prefix(path, draft->name, '/') : NULL;
    if (below || !path)
        return below;
    if (draft->rig->rigid)
        return "";
    const char *file = doll_path_join(&draft->scratch->arena, "", image->file);
    below = file ? doll_after_prefix(file, draft->name, '/') : NULL;
    return below || !file ? below : path;
}

static bool survey_image(doll_draft *draft, int index) {
    const doll_image *image = &draft->rig->images[index];
    doll_pool *scratch = draft->scratch;
    const char *path = path_below_entity(draft, image);
    if (!path || doll_path_name(path) == path)
        return path != NULL;
    const char *folder = doll_path_folder(&scratch->arena, path);
    if (!folder || !doll_index_add(&draft->images, &scratch->heap, path, index))
        return false;
    draft->image_paths[index] = path;
    draft->image_folders[index] = folder;
    if (image->page < 0 || !draft->rig->rigid)
        return true;
    int first = doll_index_find(&draft->paged_folders, folder);
    draft->next_paged[index] = first < 0 ? -1 : draft->next_paged[first];
    if (first >= 0)
        draft->next_paged[first] = index;
    return first >= 0 || doll_index_add(&draft->paged_folders, &scratch->heap, folder, index);
}

static bool number_frame(doll_draft *draft, int image) {
    const char *ending = doll_path_extension(draft->rig->images[image].name);
    if (!ending[0] || !ending[1])
        return true;
    int frame = doll_index_find(&draft->frames, ending + 1);
    draft->entity->image_frames[image] = frame < 0 ? draft->frames.count + 1 : frame;
    return frame >= 0 || doll_index_add(&draft->frames, &draft->scratch->heap, ending + 1, draft->frames.count + 1);
}

bool doll_survey_images(doll_draft *draft) {
    doll_arena *arena = &draft->scratch->arena;
    size_t count = (size_t)draft->rig->image_count;
    draft->image_paths = (const char **)doll_arena_allocate(arena, count, sizeof(char *));
    draft->image_folders = (const char **)doll_arena_allocate(arena, count, sizeof(char *));
    draft->next_paged = doll_arena_allocate(arena, count, sizeof(int));
    draft->entity->image_frames = doll_arena_allocate(&draft->pool->arena, count, sizeof(int));
    if (!draft->image_paths || !draft->image_folders || !draft->next_paged || !draft->entity->image_frames)
        return false;
    bool may_have_items = draft->folder || (draft->rig->rigid && draft->rig->page_count > 0);
    for (int i = 0; i < draft->rig->image_count; i++)
        if (!number_frame(draft, i) || (may_have_items && !survey_image(draft, i)))
            return false;
    return true;
}

doll_item *doll_shelf_add(doll_draft *draft, doll_shelf *shelf, const doll_item *item) {
    doll_entity *entity = draft->entity;
    doll_item *copy = item->info.name ? doll_arena_copy(&draft->pool->arena, item, 1, sizeof *item) : NULL;
    if (!copy || !DOLL_PUSH(&draft->pool->heap, entity->items, copy) ||
        !doll_index_add(&shelf->names, &draft->pool->heap, copy->info.name, entity->items.count - 1))
        return NULL;
    shelf->first = entity->items.count - ++shelf->count;
    return copy;
}

bool doll_item_add_variant(doll_draft *draft, doll_item *item, doll_variant variant) {
    variant.next = item->variants;
    const doll_variant *copy = doll_arena_copy(&draft->pool->arena, &variant, 1, sizeof variant);
    item->variants = copy ? copy : item->variants;
    return copy != NULL;
}

static bool add_candidate(doll_draft *draft, stock *from, candidate found) {
    if (!found.stem)
        return false;
    if (doll_is_junk(found.file.place ? found.file.entry->name : found.stem) || doll_map_kind_of(found.stem) >= 0)
        return true;
    const char *name = doll_after_prefix(found.stem, doll_path_name(from->folder), '_');
    found.name = name && name[0] != '.' ? name : found.stem;
    return DOLL_PUSH(&draft->scratch->heap, from->candidates, found);
}

static bool gather_files(doll_draft *draft, stock *from) {
    doll_arena *arena = &draft->scratch->arena;
    for (int i = 0; from->place && i < from->place->folder.count; i++) {
        const doll_file_entry *entry = &from->place->folder.entries[i];
        const char *stem = doll_path_without_extension(arena, entry->name);
        const char *path = stem ? doll_path_join(arena, from->folder, stem) : NULL;
        if (!path)
            return false;
        candidate found = {stem, {from->place, entry}, doll_index_find(&draft->images, path), NULL};
        if (doll_index_exact(&from->place->images, stem) == i && !add_candidate(draft, from, found))
            return false;
    }
    return true;
}

static bool gather_paged(doll_draft *draft, stock *from) {
    for (int i = doll_index_find(&draft->paged_folders, from->folder); i >= 0; i = draft->next_paged[i]) {
        const char *stem = doll_path_name(draft->image_paths[i]);
        bool hidden = doll_index_exact(&draft->images, draft->image_paths[i]) != i ||
                      (from->place && doll_index_find(&from->place->images, stem) >= 0);
        if (!hidden && !add_candidate(draft, from, (candidate){.stem = stem, .image = i}))
            return false;
    }
    return true;
}

static int compare_candidates(const void *first, const void *second) {
    const candidate *a = first;
    const candidate *b = second;
    int order = strcmp(a->name, b->name);
    // Of `head_red` and `red`, the one with the prefix counts.
    return order ? order : (int)(b->name - b->stem) - (int)(a->name - a->stem);
}

static void read_pivot(doll_context *context, const doll_node *root, doll_picture *picture) {
    const doll_node *pivot = doll_member(root, "pivot");
    if (!pivot)
        return;
    if (pivot->kind != DOLL_NODE_ARRAY || pivot->count != 2) {
        doll_fail_at(context, pivot, "expected two numbers, as in [0.5, 0]");
        return;
    }
    doll_vec2 point = {doll_as_float(context, &pivot->children[0], 0), doll_as_float(context, &pivot->children[1], 0)};
    if (context->error.status == DOLL_OK) {
        picture->pivot = point;
        picture->has_pivot = true;
    }
}

bool doll_read_side_file(doll_loader *loader, doll_file file, doll_picture *picture) {
    doll_context *context = &loader->context;
    const char *path = doll_use_file(loader, file);
    if (!path)
        return false;
    const char *project = context->file;
    doll_arena arena = {.heap = context->heap};
    doll_buffer text = {0};
    context->file = NULL;
    if (doll_read_text(context, path, &text)) {
        context->file = path;
        read_pivot(context, doll_parse_json(context, &arena, text.bytes, text.size), picture);
        doll_release(context->heap, text.bytes);
    }
    context->file = project;
    doll_arena_release(&arena);
    bool broken = context->error.status != DOLL_OK;
    return doll_forgive(loader) && doll_note_side_file(loader, path, broken, picture);
}

// A frame with no side file of its own takes its item's.
static bool apply_side_file(doll_draft *draft, const stock *from, const candidate *found, bool is_frame,
                            doll_picture *picture) {
    if (!from->place)
        return true;
    doll_file side = doll_find_beside(draft->loader, from->place, found->stem, ".json");
    if (!side.place && is_frame)
        side = doll_find_beside(draft->loader, from->place,
                                doll_path_without_extension(&draft->scratch->arena, found->stem), ".json");
    return !side.place || doll_read_side_file(draft->loader, side, picture);
}

static doll_picture *make_picture(doll_draft *draft, const stock *from, const candidate *found, bool is_frame) {
    doll_picture *picture = doll_arena_allocate(&draft->pool->arena, 1, sizeof *picture);
    if (!picture)
        return NULL;
    const doll_image *image = found->image < 0 ? NULL : &draft->rig->images[found->image];
    if (image && image->has_pivot) {
        picture->pivot = image->pivot;
        picture->has_pivot = true;
    }
    if (image && !found->file.place) {
        picture->name = image->name;
        picture->size = (doll_vec2){image->width, image->height};
    } else {
        picture->name = doll_path_join(&draft->pool->arena, from->path, found->stem);
    }
    bool made = picture->name && apply_side_file(draft, from, found, is_frame, picture) &&
                (found->file.place ? doll_source_file(draft->loader, found->file, picture)
                                   : doll_source_authored(draft, found->image, picture));
    return made ? picture : NULL;
}

// What follows the last dot is a frame if the plain image is here too, or if the project has such a frame.
static const char *item_name(doll_draft *draft, const stock *from, const candidate *found) {
    const char *ending = doll_path_extension(found->name);
    if (!ending[0] || !ending[1])
        return found->name;
    const char *plain = doll_path_without_extension(&draft->scratch->arena, found->name);
    int known = plain ? doll_index_find(&from->names, plain) : -1;
    if (known >= 0)
        return from->candidates.items[known].name;
    return !plain || doll_index_find(&draft->frames, ending + 1) >= 0 ? plain : found->name;
}

static bool shelve(doll_draft *draft, stock *from, const candidate *found) {
    const char *name = item_name(draft, from, found);
    bool is_frame = name != found->name;
    doll_picture *picture = name ? make_picture(draft, from, found, is_frame) : NULL;
    if (!picture)
        return false;
    int known = doll_index_exact(&from->shelf->names, name);
    doll_item *item = known < 0 ? NULL : draft->entity->items.items[known];
    if (!item) {
        doll_item fresh = {.info.name = doll_arena_string(&draft->pool->arena, name), .slot = -1, .entry = -1};
        item = doll_shelf_add(draft, from->shelf, &fresh);
    }
    if (item && (!is_frame || !item->picture))
        item->picture = picture;
    if (!item || !is_frame)
        return item != NULL;
    const char *frame = doll_path_extension(picture->name) + 1;
    doll_variant variant = {.key = doll_index_find(&draft->frames, frame), .picture = picture, .name = frame};
    return doll_item_add_variant(draft, item, variant);
}

static bool fill_shelf(doll_draft *draft, stock *from) {
    candidate *candidates = from->candidates.items;
    qsort(candidates, (size_t)from->candidates.count, sizeof *candidates, compare_candidates);
    for (int i = 0; i < from->candidates.count; i++)
        if (!doll_index_add(&from->names, &draft->scratch->heap, candidates[i].name, i))
            return false;
    for (int i = 0; i < from->candidates.count; i++) {
        if (i > 0 && strcmp(candidates[i].name, candidates[i - 1].name) == 0)
            doll_warn(&draft->loader->context, "\"%s/%s\" is left out, as \"%s\" is the item \"%s\" too", from->path,
                      candidates[i].stem, candidates[i - 1].stem, candidates[i].name);
        else if (!shelve(draft, from, &candidates[i]))
            return false;
    }
    return true;
}

// `place` lies below `top`.
static const char *path_from(const doll_place *top, const doll_place *place) {
    const char *rest = place->path + strlen(top->path);
    return rest + (rest[0] == '/');
}

bool doll_shelf_at(doll_draft *draft, const char *folder, doll_shelf **shelf) {
    *shelf = NULL;
    doll_place *place = strstr(folder, "..") ? NULL : doll_place_below(draft->loader, draft->folder, folder);
    stock from = {.place = place == draft->folder ? NULL : place};
    int paged = from.place ? -1 : doll_index_find(&draft->paged_folders, folder);
    if (!from.place && paged < 0)
        return true;
    from.folder = from.place ? path_from(draft->folder, from.place) : draft->image_folders[paged];
    from.path = from.place ? path_from(draft->loader->home, from.place) : from.folder;
    int known = doll_index_exact(&draft->shelf_paths, from.folder);
    if (known >= 0) {
        *shelf = draft->shelves.items[known];
        return true;
    }
    if (!gather_files(draft, &from) || !gather_paged(draft, &from))
        return false;
    if (from.candidates.count > 0) {
        from.shelf = doll_arena_allocate(&draft->pool->arena, 1, sizeof *from.shelf);
        if (!from.shelf || !fill_shelf(draft, &from))
            return false;
    }
    *shelf = from.shelf;
    return DOLL_PUSH(&draft->scratch->heap, draft->shelves, from.shelf) &&
           doll_index_add(&draft->shelf_paths, &draft->scratch->heap, from.folder, draft->shelves.count - 1);
}
