// Finds the pixels behind pictures, and reads each image once.
#include "base/path.h"
#include "library/former.h"
#include "library/source_maps.h"

#include <stdio.h>
#include <string.h>

static const char *const map_endings[DOLL_MAP_KINDS] = {".normal", ".glow", ".dye"};

int doll_map_kind_of(const char *stem) {
    const char *ending = doll_path_extension(stem);
    for (int kind = 0; *ending && kind < DOLL_MAP_KINDS; kind++)
        if (doll_equal_ignoring_case(ending, map_endings[kind]))
            return kind;
    return -1;
}

static doll_source *known_source(const doll_loader *loader, const char *key) {
    int known = doll_index_exact(&loader->source_keys, key);
    return known < 0 ? NULL : loader->package->sources.items[known];
}

static doll_source *new_source(doll_loader *loader, const char *key) {
    doll_package *package = loader->package;
    doll_source *source = doll_arena_allocate(&package->pool.arena, 1, sizeof *source);
    if (!source || !DOLL_PUSH(&package->pool.heap, package->sources, source) ||
        !doll_index_add(&loader->source_keys, &loader->scratch.heap, key, package->sources.count - 1))
        return NULL;
    return source;
}

static bool find_maps(doll_loader *loader, doll_file file, doll_source *source) {
    if (!file.place->has_maps)
        return true;
    const char *stem = doll_path_without_extension(&loader->scratch.arena, file.entry->name);
    for (int kind = 0; kind < DOLL_MAP_KINDS; kind++) {
        doll_file map = doll_find_beside(loader, file.place, stem, map_endings[kind]);
        source->maps[kind] = map.place ? doll_use_file(loader, map) : NULL;
        source->stamp = map.place ? doll_hash_step(source->stamp + (uint64_t)kind, map.entry->stamp) : source->stamp;
        if (map.place && !source->maps[kind])
            return false;
    }
    return true;
}

static doll_source *file_source(doll_loader *loader, doll_file file, const char *role) {
    doll_arena *arena = &loader->scratch.arena;
    const char *key = doll_concatenate(arena, role, doll_path_join(arena, file.place->path, file.entry->name));
    doll_source *source = key ? known_source(loader, key) : NULL;
    if (source || !key)
        return source;
    source = new_source(loader, key);
    if (!source)
        return NULL;
    source->path = doll_use_file(loader, file);
    source->stamp = file.entry->stamp;
    return source->path && find_maps(loader, file, source) ? source : NULL;
}

// It warns once for each path.
static doll_source *missing_source(doll_loader *loader, const char *path) {
    const char *key = doll_concatenate(&loader->scratch.arena, "missing ", path);
    doll_source *source = key ? known_source(loader, key) : NULL;
    if (source || !key || loader->context.error.status != DOLL_OK)
        return source;
    doll_warn(&loader->context, "the image \"%s\" is missing", path);
    return new_source(loader, key);
}

static doll_source *page_source(doll_loader *loader, const doll_page *page) {
    doll_place *place = doll_place_at(loader, doll_path_folder(&loader->scratch.arena, page->path));
    doll_file file = doll_find_image(loader, place, doll_path_name(page->path));
    doll_source *source = file.place ? file_source(loader, file, "page ") : missing_source(loader, page->path);
    if (source)
        source->page = page;
    return source;
}

// Regions are not looked up: equal ones meet in the atlas, by their doll_packed key. With no pixels to cut out, the
// page's own source serves.
static doll_source *region_source(const doll_draft *draft, const doll_image *image, doll_picture *picture) {
    if (picture->size.x == 0)
        picture->size.x = (float)image->region.full_width;
    if (picture->size.y == 0)
        picture->size.y = (float)image->region.full_height;
    if (!draft->pages[image->page])
        draft->pages[image->page] = page_source(draft->loader, &draft->rig->pages[image->page]);
    doll_source *owner = draft->pages[image->page];
    if (!owner || !owner->path || draft->loader->desc->no_pixels)
        return owner;
    doll_source *source = doll_arena_copy(&draft->pool->arena, owner, 1, sizeof *owner);
    if (source) {
        owner->next_cut = source;
        source->region = &image->region;
    }
    return source;
}

static doll_source *loose_source(const doll_draft *draft, const doll_image *image) {
    doll_loader *loader = draft->loader;
    doll_file file = doll_find_image(loader, loader->home, image->file);
    // A Spine project's image folder is often a path on the artist's machine.
    if (!file.place && !draft->rig->rigid) {
        file = doll_find_image(loader, loader->home, image->name);
        if (!file.place)
            file = doll_find_image(loader, draft->folder, image->name);
        if (!file.place)
            file = doll_find_image(loader, doll_place_below(loader, loader->home, "images"), image->name);
    }
    return file.place ? file_source(loader, file, "file ") : missing_source(loader, image->file);
}

static bool attach(doll_package *package, doll_source *source, doll_picture *picture) {
    picture->source = source;
    if (!source)
        return false;
    source->needs_size |= picture->size.x == 0 || picture->size.y == 0;
    return DOLL_PUSH(&package->pool.heap, package->pictures, picture);
}

bool doll_source_authored(doll_draft *draft, int image, doll_picture *picture) {
    const doll_image *authored = &draft->rig->images[image];
    if (!authored->file[0] && authored->page < 0) // a socket's
        return attach(draft->loader->package, new_source(draft->loader, ""), picture);
    doll_source *source = authored->page < 0 ? loose_source(draft, authored) : region_source(draft, authored, picture);
    if (source) {
        source->whole |= authored->on_mesh;
        source->authored = true;
    }
    return attach(draft->loader->package, source, picture);
}

bool doll_source_file(doll_loader *loader, doll_file file, doll_picture *picture) {
    return attach(loader->package, file_source(loader, file, "file "), picture);
}

const char *doll_packed_key(doll_loader *loader, const doll_source *source) {
    const doll_region *region = source->region ? source->region : &(const doll_region){0};
    char head[160];
    (void)snprintf(head, sizeof head, "%d %d %d %d %d %d %d %d %d %d %d ", source->whole,
                   source->page && source->page->premultiplied, region->x, region->y, region->width, region->height,
                   region->left, region->top, region->full_width, region->full_height, region->quarter_turns);
    return doll_concatenate(&loader->scratch.arena, head, source->path);
}

static bool reuse(const doll_loader *loader, const char *key, doll_source *source) {
    int known = doll_index_exact(&loader->packed_keys, key);
    if (known >= 0) {
        const doll_packed *packed = &loader->packed.items[known];
        source->tile = packed->tile;
        source->width = packed->width;
        source->height = packed->height;
    }
    return known >= 0;
}

// Takes over what the source had before the reload, if its files are the same.
static bool inherit_unchanged(const doll_source *former, doll_source *source) {
    bool same = former && former->stamp == source->stamp && !former->broken;
    if (same)
        doll_source_inherit(source, former);
    return same;
}

// Releases the bitmap. A region comes with its `cut` and the maps of its page, which are NULL for a whole file.
static bool add_to_atlas(doll_loader *loader, const char *key, doll_source *source, doll_bitmap *bitmap,
                         const doll_cut *cut, const doll_maps *page_maps) {
    doll_maps maps;
    bool mapped = cut ? doll_source_cut_maps(&loader->context, page_maps, cut, &maps)
                      : doll_source_load_maps(&loader->context, source, bitmap, &maps);
    const doll_source *former = doll_former_source(loader, key);
    source->broken = doll_source_lacks_maps(source, &maps);
    bool stays = source->broken && former && former->tile != DOLL_BLANK_TILE;
    if (stays)
        doll_source_inherit(source, former);
    loader->decoded++;
    const char *project = loader->context.file;
    loader->context.file = source->path;
    int tile =
        mapped && !stays ? doll_atlas_add_mapped(&loader->context, loader->atlas, bitmap, &maps, source->whole) : -1;
    doll_maps_release(loader->context.heap, &maps);
    loader->context.file = project;
    doll_release(loader->context.heap, bitmap->pixels);
    if (tile < 0)
        return doll_forgive(loader);
    source->tile = tile;
    if (source->broken)
        return true;
    doll_heap *heap = &loader->scratch.heap;
    return DOLL_PUSH(heap, loader->packed, (doll_packed){tile, source->width, source->height}) &&
           doll_index_add(&loader->packed_keys, heap, key, loader->packed.count - 1);
}

// A file that cannot be read leaves the source as it was before the reload.
static bool do_without(doll_loader *loader, const char *key, doll_source *source) {
    doll_context *context = &loader->context;
    const doll_source *former = doll_former_source(loader, key);
    source->broken = true;
    if (!doll_forgive(loader))
        return false;
    if (former && former->width > 0) {
        doll_source_inherit(source, former);
        return true;
    }
    // The size must not depend on whether pixels are loaded, so a file with a good header keeps it.
    if (!doll_bitmap_measure(context, source->path, &source->width, &source->height) &&
        context->error.status != DOLL_ERROR_MEMORY)
        context->error.status = DOLL_OK;
    return context->error.status == DOLL_OK;
}

bool doll_source_decode(doll_loader *loader, doll_source *source) {
    const char *key = doll_packed_key(loader, source);
    if (!key || reuse(loader, key, source))
        return key != NULL;
    doll_bitmap bitmap;
    if (!doll_bitmap_load(&loader->context, source->path, false, &bitmap))
        return do_without(loader, key, source);
    source->width = bitmap.width;
    source->height = bitmap.height;
    return add_to_atlas(loader, key, source, &bitmap, NULL, NULL);
}

static bool load_file(doll_loader *loader, doll_source *source) {
    const doll_library_desc *desc = loader->desc;
    source->on_demand = desc->item_budget > 0 && !desc->no_pixels && !source->authored;
    if (desc->no_pixels && !source->needs_size)
        return true;
    const char *key = doll_packed_key(loader, source);
    if (!key)
        return false;
    const doll_source *former = doll_former_source(loader, key);
    bool had_pixels = former && former->tile != DOLL_BLANK_TILE;
    bool wants_pixels = !desc->no_pixels && (!source->on_demand || had_pixels);
    if ((wants_pixels ? had_pixels : former && former->width > 0) && inherit_unchanged(former, source))
        return true;
    if (wants_pixels)
        return doll_source_decode(loader, source);
    return doll_bitmap_measure(&loader->context, source->path, &source->width, &source->height) ||
           do_without(loader, key, source);
}

static int scaled(int length, double scale) {
    return (int)(length * scale + 0.5);
}

// A page that was resized after packing keeps its layout.
static doll_cut cut_of(const doll_source *source, const doll_bitmap *bitmap) {
    const doll_page *page = source->page;
    const doll_region *at = source->region;
    bool resized = page->width > 0 && (int64_t)page->width * bitmap->height == (int64_t)page->height * bitmap->width;
    double scale = resized ? (double)bitmap->width / page->width : 1;
    doll_cut cut = {at->x,   at->y,          at->width,       at->height,       at->left,
                    at->top, at->full_width, at->full_height, at->quarter_turns};
    int *lengths[] = {&cut.x, &cut.y, &cut.width, &cut.height, &cut.left, &cut.top, &cut.full_width, &cut.full_height};
    for (int i = 0; scale != 1 && i < DOLL_COUNT(lengths); i++)
        *lengths[i] = *lengths[i] * scale < 1e9 && *lengths[i] > 0 ? scaled(*lengths[i], scale) : *lengths[i];
    return cut;
}

// Regions may have moved on a page that showed before, so its old pixels are of no use: the whole project waits.
static bool do_without_page(doll_loader *loader, doll_source *page) {
    const char *key = doll_packed_key(loader, page);
    const doll_source *former = key ? doll_former_source(loader, key) : NULL;
    page->broken = true;
    if (!key)
        loader->context.error.status = DOLL_OK;
    return key && !(former && !former->broken) && doll_forgive(loader);
}

static bool cut_regions(doll_loader *loader, doll_source *page, doll_bitmap *pixels, doll_maps *maps) {
    doll_context *context = &loader->context;
    for (doll_source *source = page->next_cut; source; source = source->next_cut) {
        const char *key = doll_packed_key(loader, source);
        if (!key)
            return false;
        const doll_source *former = doll_former_source(loader, key);
        if (reuse(loader, key, source) ||
            (former && former->tile != DOLL_BLANK_TILE && inherit_unchanged(former, source)))
            continue;
        if (!pixels->pixels && !(doll_bitmap_load(context, page->path, page->page->premultiplied, pixels) &&
                                 doll_source_load_maps(context, page, pixels, maps)))
            return do_without_page(loader, page);
        doll_cut cut = cut_of(source, pixels);
        doll_bitmap bitmap;
        if (!(doll_bitmap_cut(context, pixels, &cut, &bitmap) ? add_to_atlas(loader, key, source, &bitmap, &cut, maps)
                                                              : doll_forgive(loader)))
            return false;
    }
    return true;
}

static bool load_page(doll_loader *loader, doll_source *page) {
    doll_bitmap pixels = {0};
    doll_maps maps = {0};
    bool loaded = cut_regions(loader, page, &pixels, &maps);
    doll_maps_release(loader->context.heap, &maps);
    doll_release(loader->context.heap, pixels.pixels);
    return loaded;
}

// Adds the pixels that a file, and the regions cut from it, would be decoded into. What cannot be measured counts as
// nothing, and is reported when it is loaded.
static bool count_pixels(doll_loader *loader, const doll_source *file, doll_index *counted, double *pixels) {
    doll_context own = loader->context;
    doll_bitmap size = {0};
    if (!doll_bitmap_measure(&own, file->path, &size.width, &size.height))
        return own.error.status != DOLL_ERROR_MEMORY;
    *pixels += (double)size.width * size.height;
    for (const doll_source *region = file->next_cut; region; region = region->next_cut) {
        const char *key = doll_packed_key(loader, region);
        doll_cut cut = cut_of(region, &size);
        if (key && doll_index_exact(counted, key) < 0 && cut.full_width > 0 && cut.full_height > 0 &&
            cut.full_width <= own.limits.image_size && cut.full_height <= own.limits.image_size)
            *pixels += (double)cut.full_width * cut.full_height;
        if (!key || !doll_index_add(counted, &loader->scratch.heap, key, 0))
            return false;
    }
    return true;
}

static bool could_pass_limit(const doll_package *package, const doll_limits *limits) {
    double images = package->sources.count;
    for (int i = 0; i < package->sources.count; i++)
        for (const doll_source *region = package->sources.items[i]->next_cut; region; region = region->next_cut)
            images++;
    return images * limits->image_size * limits->image_size > limits->pixels;
}

// Goes by headers alone, so that a refusal costs no decoding. What is decoded on demand has its own budget.
static bool check_pixels(doll_loader *loader) {
    const doll_package *package = loader->package;
    if (loader->desc->no_pixels || !could_pass_limit(package, &loader->context.limits))
        return true;
    doll_index counted = {0};
    double pixels = 0;
    for (int i = 0; i < package->sources.count; i++) {
        const doll_source *source = package->sources.items[i];
        bool on_demand = loader->desc->item_budget > 0 && !source->authored && !source->page;
        if (source->path && !on_demand && !count_pixels(loader, source, &counted, &pixels))
            return false;
    }
    doll_index_release(&counted, &loader->scratch.heap);
    return pixels <= loader->context.limits.pixels ||
           doll_fail(&loader->context, DOLL_ERROR_LIMIT, "its images have %.0f pixels in all, and limits.pixels is %d",
                     pixels, loader->context.limits.pixels);
}

bool doll_sources_load(doll_loader *loader) {
    doll_package *package = loader->package;
    if (!check_pixels(loader))
        return false;
    for (int i = 0; i < package->sources.count; i++) {
        doll_source *source = package->sources.items[i];
        if (source->path && !(source->page ? load_page(loader, source) : load_file(loader, source)))
            return false;
    }
    for (int i = 0; i < package->pictures.count; i++) {
        doll_picture *picture = package->pictures.items[i];
        picture->tile = picture->source->tile;
        if (picture->size.x == 0)
            picture->size.x = (float)picture->source->width;
        if (picture->size.y == 0)
            picture->size.y = (float)picture->source->height;
    }
    return true;
}
