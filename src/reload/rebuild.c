#include "reload/rebuild.h"

#include "atlas/reuse.h"
#include "base/path.h"
#include "library/former.h"
#include "library/watch.h"
#include "reload/move.h"

// What building changes in an entity that stays.
typedef struct identity {
    doll_entity *entity;
    const char *name;
    int number;
} identity;

typedef struct rebuild {
    doll_library *library;
    doll_library before; // only its lists count
    doll_loader loader;
    doll_former former;
    DOLL_ARRAY(identity) identities;
    DOLL_ARRAY(doll_move) moves;
    DOLL_ARRAY(bool) were_in_use; // for each retired package
    doll_index said;              // the last survey's remarks
    doll_reload_report report;
} rebuild;

doll_package *doll_library_package(const doll_library *library, int index) {
    if (index < library->packages.count)
        return library->packages.items[index];
    index -= library->packages.count;
    return index < library->history->retired.count ? library->history->retired.items[index] : NULL;
}

size_t doll_source_bytes(const doll_source *source) {
    return source->on_demand && source->tile != DOLL_BLANK_TILE ? (size_t)source->width * (size_t)source->height * 4
                                                                : 0;
}

// Events need no pixels, so a package that is retired only for their sake gives its tiles up.
static void keep_tiles(doll_library *library, const doll_package *package, bool shows) {
    for (int i = 0; i < package->pictures.count; i++) {
        doll_source *source = package->pictures.items[i]->source;
        source->tile = shows ? source->tile : DOLL_BLANK_TILE;
        doll_atlas_keep(&library->atlas, source->tile);
        for (int j = 0; shows && source->painting && j < source->painting->chunks.count; j++)
            doll_atlas_keep(&library->atlas, source->painting->chunks.items[j].tile);
    }
    for (int i = 0; i < package->sources.count; i++)
        library->history->streamed_bytes += doll_source_bytes(package->sources.items[i]);
}

void doll_library_sweep(doll_library *library) {
    const doll_package *package = NULL;
    library->history->streamed_bytes = 0;
    doll_atlas_sweep_begin(&library->atlas);
    doll_atlas_keep(&library->atlas, library->stock.white);
    doll_atlas_keep(&library->atlas, library->stock.blob);
    for (int i = 0; (package = doll_library_package(library, i)) != NULL; i++)
        keep_tiles(library, package, i < library->packages.count || package->in_use);
    doll_atlas_sweep_end(&library->atlas);
}

void doll_library_settle(doll_library *library) {
    doll_package *package = NULL;
    doll_library_sweep(library);
    for (int i = 0; (package = doll_library_package(library, i)) != NULL; i++)
        doll_package_place_images(package, &library->atlas);
    doll_atlas_touch(&library->atlas);
    library->revision++;
}

// Notes what `undo` puts back, and what a reload looks up.
static bool remember(rebuild *r) {
    doll_heap *scratch = &r->loader.scratch.heap;
    const doll_history *history = r->library->history;
    doll_package *package = NULL;
    for (int i = 0; (package = doll_library_package(r->library, i)) != NULL; i++) {
        if (!(i < r->library->packages.count ? DOLL_PUSH(scratch, r->former.packages, package) &&
                                                   doll_index_add(&r->former.package_paths, scratch, package->path, i)
                                             : DOLL_PUSH(scratch, r->were_in_use, package->in_use)))
            return false;
        for (doll_entity *entity = package->entities; entity < package->entities + package->project.rig_count; entity++)
            if (!DOLL_PUSH(scratch, r->identities, (identity){entity, entity->name, entity->number}))
                return false;
    }
    for (int i = 0; i < history->survey->remarks.count; i++)
        if (!doll_index_add(&r->said, scratch, history->survey->remarks.items[i].text, i))
            return false;
    r->former.scenery = r->library->scenery;
    return DOLL_RESERVE(&r->library->heap, r->library->history->retired,
                        history->retired.count + r->library->packages.count);
}

static void swap_lists(doll_library *a, doll_library *b) {
    doll_library kept = *a;
    a->entities = b->entities;
    a->entity_names = b->entity_names;
    a->packages = b->packages;
    a->scenery = b->scenery;
    b->entities = kept.entities;
    b->entity_names = kept.entity_names;
    b->packages = kept.packages;
    b->scenery = kept.scenery;
}

static void free_lists(doll_library *lists, doll_heap *heap) {
    DOLL_FREE(heap, lists->entities);
    DOLL_FREE(heap, lists->packages);
    doll_index_release(&lists->entity_names, heap);
}

static void count_changes(rebuild *r) {
    doll_reload_report *report = &r->report;
    report->projects_removed = r->before.packages.count;
    for (int i = 0; i < r->library->packages.count; i++) {
        doll_package *package = r->library->packages.items[i];
        bool known = doll_index_exact(&r->former.package_paths, package->path) >= 0;
        package->listed = r->loader.revision;
        report->projects_removed -= known;
        report->projects_added += !known;
        report->projects_rebuilt += known && package->born == r->loader.revision;
    }
    report->images_decoded = r->loader.decoded;
    report->changed = report->projects_added || report->projects_rebuilt || report->projects_removed;
}

// Names the newest problem too, as that is the likely cause.
static bool refuse_unused(rebuild *r, const doll_added_file *file) {
    const doll_remarks *remarks = &r->loader.survey->remarks;
    const char *cause = "no part or weapon type takes images from that folder";
    for (int i = 0; i < remarks->count; i++)
        cause = remarks->items[i].level == DOLL_LOG_ERROR ? remarks->items[i].text : cause;
    return doll_fail(&r->loader.context, DOLL_ERROR_ARGUMENT, "\"%s\" cannot be added: %s", file->path, cause);
}

static bool check_added(rebuild *r, uint64_t added_after) {
    const doll_overlay *overlay = &r->library->history->overlay;
    doll_index used = {0};
    for (int i = 0; overlay->last_stamp > added_after && i < r->library->packages.count; i++) {
        const doll_package *package = r->library->packages.items[i];
        for (int j = 0; package->born == r->loader.revision && j < package->stamps.count; j++)
            if (!doll_index_add(&used, &r->loader.scratch.heap, package->stamps.items[j].path, 0))
                return false;
    }
    for (int i = 0; i < overlay->files.count; i++) {
        const doll_added_file *file = overlay->files.items[i];
        if (file->stamp > added_after && doll_index_exact(&used, file->path) < 0 &&
            strcmp(doll_path_extension(file->path), ".json") != 0)
            return refuse_unused(r, file);
    }
    return true;
}

// Entities that are no longer listed get the numbers after the scenery's, in case characters stay with them.
static bool prepare_worlds(rebuild *r) {
    int number = r->library->entities.count + 1;
    for (int i = 0; i < r->identities.count; i++) {
        doll_entity *entity = r->identities.items[i].entity;
        entity->package->in_use = false;
        if (entity->package->listed != r->loader.revision)
            entity->number = number++;
    }
    for (doll_world *world = r->library->history->worlds; world; world = world->next)
        if (!DOLL_PUSH(&r->loader.scratch.heap, r->moves, (doll_move){.world = world}) ||
            !doll_move_prepare(&r->moves.items[r->moves.count - 1]))
            return false;
    return true;
}

static bool build(rebuild *r, uint64_t added_after) {
    bool logged = false;
    bool filled = doll_library_fill(&r->loader, r->library, &logged);
    if (!filled)
        doll_fail_memory(&r->loader.context);
    if (!doll_watch_places(&r->loader)) {
        r->loader.context.error.status = DOLL_OK;
        return false;
    }
    if (!filled || r->loader.context.error.status != DOLL_OK)
        return false;
    count_changes(r);
    return check_added(r, added_after) &&
           (!r->report.changed || (prepare_worlds(r) && doll_atlas_pack(&r->loader.context, &r->library->atlas)));
}

static void undo(rebuild *r) {
    doll_library *library = r->library;
    for (int i = 0; i < library->packages.count; i++) {
        doll_package *package = library->packages.items[i];
        if (package->born == r->loader.revision)
            doll_package_destroy(package, &library->heap);
        else
            package->listed = library->revision;
    }
    swap_lists(library, &r->before);
    for (int i = 0; i < r->identities.count; i++) {
        const identity *was = &r->identities.items[i];
        was->entity->name = was->entity->info.name = was->name;
        was->entity->number = was->number;
    }
    for (int i = 0; i < r->were_in_use.count; i++)
        library->history->retired.items[i]->in_use = r->were_in_use.items[i];
    doll_library_sweep(library);
}

static bool has_events(const doll_history *history, const doll_package *package) {
    for (const doll_world *world = history->worlds; world; world = world->next)
        if (world->events.count > 0 && world->events_revision >= package->born &&
            (world->events_revision <= package->listed))
            return true;
    return false;
}

// For its events, a package counts as listed for as long as characters are of it.
static void retire(rebuild *r) {
    doll_history *history = r->library->history;
    for (int i = 0; i < history->retired.count; i++)
        if (r->were_in_use.items[i])
            history->retired.items[i]->listed = r->library->revision;
    for (int i = 0; i < r->before.packages.count; i++) {
        doll_package *package = r->before.packages.items[i];
        if (package->listed == r->loader.revision)
            continue;
        package->listed = r->library->revision;
        history->retired.items[history->retired.count++] = package;
    }
    int kept = 0;
    for (int i = 0; i < history->retired.count; i++) {
        doll_package *package = history->retired.items[i];
        if (package->in_use || has_events(history, package))
            history->retired.items[kept++] = package;
        else
            doll_package_destroy(package, &r->library->heap);
    }
    history->retired.count = kept;
}

// Logs the remarks that are new, and makes the survey the library's. The loader gets the old one.
static void adopt_survey(rebuild *r) {
    doll_survey *survey = r->loader.survey;
    for (int i = 0; i < survey->remarks.count; i++) {
        const doll_remark *remark = &survey->remarks.items[i];
        if (doll_index_exact(&r->said, remark->text) < 0) {
            doll_log_write(&r->library->log, remark->level, remark->text);
            survey->newest = i;
        }
    }
    r->loader.survey = r->library->history->survey;
    r->library->history->survey = survey;
}

// A folder that cannot be loaded as a whole, such as one with no project left, is one more problem of a reload.
static bool excuse(rebuild *r) {
    doll_context *context = &r->loader.context;
    doll_survey *survey = r->loader.survey;
    if (context->error.status == DOLL_ERROR_MEMORY)
        return false;
    bool known = false;
    for (int i = 0; i < survey->remarks.count; i++)
        known |= strcmp(survey->remarks.items[i].text, context->error.message) == 0;
    if (!known)
        doll_log_write(&context->log, DOLL_LOG_ERROR, context->error.message);
    context->error.status = DOLL_OK;
    r->report = (doll_reload_report){0};
    return !survey->incomplete || doll_fail_memory(context);
}

static bool run(rebuild *r, uint64_t added_after, bool is_reload) {
    doll_library *library = r->library;
    if (!r->loader.survey || !remember(r))
        return false;
    swap_lists(library, &r->before);
    bool built = build(r, added_after);
    for (int i = 0; i < r->moves.count; i++) {
        if (built)
            doll_move_commit(&r->moves.items[i]);
        doll_move_release(&r->moves.items[i]);
    }
    if (built && r->report.changed) {
        retire(r);
        doll_library_settle(library);
    } else {
        undo(r);
    }
    free_lists(&r->before, &library->heap);
    if (!built)
        doll_fail_memory(&r->loader.context);
    return built || (is_reload && excuse(r));
}

bool doll_library_rebuild(doll_library *library, uint64_t added_after, doll_reload_report *report, doll_error *error) {
    rebuild r = {.library = library};
    doll_loader_open(&r.loader, library, doll_survey_create(&library->heap, (doll_log){0}));
    r.loader.former = &r.former;
    bool done = run(&r, added_after, report != NULL) || doll_fail_memory(&r.loader.context);
    if (done)
        adopt_survey(&r);
    if (done && report)
        *report = r.report;
    *error = done ? (doll_error){0} : r.loader.context.error;
    doll_survey_destroy(r.loader.survey, &library->heap);
    doll_pool_close(&r.loader.scratch);
    return done;
}
