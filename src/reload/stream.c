// Decodes items when they are worn, and drops them when the budget is spent.
#include "library/loader.h"
#include "reload/rebuild.h"
#include "scenery/icon.h"
#include "world/extras.h"
#include "world/hands/off_hand.h"
#include "world/mouth.h"

#include <stdlib.h>

typedef struct stream {
    doll_library *library;
    doll_loader loader;
    DOLL_ARRAY(doll_source *) wanted, spare;
    size_t worn_bytes; // of those that are decoded
    bool out_of_memory;
} stream;

static void note_source(stream *s, doll_source *source) {
    uint64_t now = s->library->history->stream_clock;
    if (!source->on_demand || source->last_worn == now)
        return;
    source->last_worn = now;
    s->worn_bytes += doll_source_bytes(source);
    if (source->tile == DOLL_BLANK_TILE && !source->broken)
        s->out_of_memory |= !DOLL_PUSH(&s->loader.scratch.heap, s->wanted, source);
}

static void note_item(void *context, const doll_item *item) {
    stream *s = context;
    if (!item || item->kind != DOLL_ITEM_LOOSE)
        return;
    note_source(s, item->picture->source);
    for (const doll_variant *frame = item->variants; frame; frame = frame->next)
        note_source(s, frame->picture->source);
}

static void note_worn(stream *s, const doll_entity *entity, uint32_t worn) {
    note_item(s, worn & DOLL_WORN_ITEM ? entity->items.items[(worn & DOLL_WORN_ITEM) - 1] : NULL);
}

static void note_world(stream *s, const doll_world *world) {
    for (int i = 0; i < world->roster.count; i++) {
        const doll_actor *actor = world->roster.items[i];
        for (int slot = 0; actor && slot < actor->entity->rig->slot_count; slot++)
            note_worn(s, actor->entity, actor->wardrobe.worn[slot]);
        if (actor && actor->extras && actor->extras->off_hand)
            note_worn(s, actor->entity, actor->extras->off_hand->item);
        if (actor && actor->extras) {
            note_item(s, doll_icon_item(s->library, actor));
            doll_mouths_visit_items(actor, note_item, s);
        }
    }
}

static int longest_unworn_first(const void *first, const void *second) {
    const doll_source *a = *(doll_source *const *)first;
    const doll_source *b = *(doll_source *const *)second;
    return a->last_worn == b->last_worn ? strcmp(a->path, b->path) : (a->last_worn > b->last_worn) * 2 - 1;
}

static bool list_spare(stream *s) {
    const doll_package *package = NULL;
    for (int i = 0; (package = doll_library_package(s->library, i)) != NULL; i++) {
        for (int j = 0; j < package->sources.count; j++) {
            doll_source *source = package->sources.items[j];
            if (doll_source_bytes(source) > 0 && source->last_worn != s->library->history->stream_clock &&
                !DOLL_PUSH(&s->loader.scratch.heap, s->spare, source))
                return false;
        }
    }
    if (s->spare.count > 1)
        qsort((void *)s->spare.items, (size_t)s->spare.count, sizeof(doll_source *), longest_unworn_first);
    return true;
}

// The listed sizes stay: a file that changed meanwhile is the next reload's business.
static bool decode_wanted(stream *s, doll_stream_report *report) {
    for (int i = 0; i < s->wanted.count; i++) {
        doll_source *source = s->wanted.items[i];
        if (!doll_source_decode(&s->loader, source))
            return false;
        report->decoded += source->tile != DOLL_BLANK_TILE;
        report->bytes += doll_source_bytes(source);
        s->worn_bytes += doll_source_bytes(source);
    }
    bool is_over = report->bytes > s->library->desc.item_budget && report->bytes > s->worn_bytes;
    return (!is_over || list_spare(s)) && (!report->decoded || doll_atlas_pack(&s->loader.context, s->loader.atlas));
}

static void undo(stream *s) {
    for (int i = 0; i < s->wanted.count; i++) {
        s->wanted.items[i]->tile = DOLL_BLANK_TILE;
        s->wanted.items[i]->broken = false;
    }
    doll_library_sweep(s->library);
}

static void finish(stream *s, doll_stream_report *report) {
    for (int i = 0; i < s->spare.count && report->bytes > s->library->desc.item_budget; i++) {
        report->bytes -= doll_source_bytes(s->spare.items[i]);
        report->evicted++;
        s->spare.items[i]->tile = DOLL_BLANK_TILE;
        s->spare.items[i]->broken = false;
    }
    if (report->decoded == 0 && report->evicted == 0)
        return;
    doll_library_settle(s->library);
    for (const doll_world *world = s->library->history->worlds; world; world = world->next)
        for (int i = 0; i < world->roster.count; i++)
            if (world->roster.items[i])
                world->roster.items[i]->look_stale = true;
}

doll_status doll_library_stream(doll_library *library, doll_stream_report *report, doll_error *error) {
    doll_stream_report unwanted;
    report = report ? report : &unwanted;
    *report = (doll_stream_report){0};
    if (!library)
        return doll_library_refuse_null(error);
    stream s = {.library = library};
    doll_loader_open(&s.loader, library, NULL);
    library->history->stream_clock++;
    for (const doll_world *world = library->history->worlds; world && library->desc.item_budget; world = world->next)
        note_world(&s, world);
    report->bytes = library->history->streamed_bytes;
    if (!s.out_of_memory && decode_wanted(&s, report)) {
        finish(&s, report);
    } else {
        doll_fail_memory(&s.loader.context);
        undo(&s);
        *report = (doll_stream_report){.bytes = library->history->streamed_bytes};
    }
    doll_pool_close(&s.loader.scratch);
    return doll_library_conclude(library, &s.loader.context.error, error);
}
