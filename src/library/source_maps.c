#include "library/source_maps.h"

static bool do_without(doll_context *context) {
    if (context->error.status == DOLL_ERROR_MEMORY)
        return false;
    doll_log_write(&context->log, DOLL_LOG_WARNING, context->error.message);
    context->error = (doll_error){0};
    return true;
}

bool doll_source_load_maps(doll_context *context, const doll_source *source, const doll_bitmap *image,
                           doll_maps *maps) {
    *maps = (doll_maps){0};
    bool premultiplied = source->page && source->page->premultiplied;
    for (int kind = 0; kind < DOLL_MAP_KINDS; kind++) {
        doll_bitmap map = {0};
        if (source->maps[kind] && !doll_bitmap_load(context, source->maps[kind], premultiplied, &map)) {
            if (!do_without(context))
                return false;
        } else if (map.pixels && source->page && (map.width != image->width || map.height != image->height)) {
            doll_warn(context, "the map \"%s\" is ignored: it is %d x %d pixels, and its page is %d x %d",
                      source->maps[kind], map.width, map.height, image->width, image->height);
            doll_release(context->heap, map.pixels);
        } else {
            maps->of[kind] = map;
        }
    }
    return true;
}

bool doll_source_lacks_maps(const doll_source *source, const doll_maps *maps) {
    bool lacks = false;
    for (int kind = 0; kind < DOLL_MAP_KINDS; kind++)
        lacks |= source->maps[kind] && !maps->of[kind].pixels;
    return lacks;
}

bool doll_source_cut_maps(doll_context *context, const doll_maps *page_maps, const doll_cut *cut, doll_maps *maps) {
    *maps = (doll_maps){0};
    for (int kind = 0; kind < DOLL_MAP_KINDS; kind++) {
        const doll_bitmap *whole = &page_maps->of[kind];
        doll_bitmap map = {0};
        if (whole->pixels && !doll_bitmap_cut(context, whole, cut, &map))
            return do_without(context);
        maps->of[kind] = map;
    }
    return true;
}
