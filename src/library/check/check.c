// Loads a library, runs each check on it and reports the findings in order.
#include "library/check/checker.h"
#include "library/scenery.h"

#include <stdlib.h>
#include <string.h>

static doll_subject subject_of(doll_checker *check, const doll_entity *entity) {
    doll_subject subject = {.entity = entity, .name = entity->rig->name, .project = entity->info.project};
    if (!subject.name || !subject.name[0])
        subject.name = doll_check_stem(check, doll_path_name(subject.project));
    subject.home = doll_place_at(&check->loader, doll_check_folder_of(check, subject.project));
    if (subject.home && doll_index_find(&subject.home->folders, subject.name) >= 0)
        subject.folder = doll_place_below(&check->loader, subject.home, subject.name);
    return subject;
}

static void check_entity(doll_checker *check, const doll_entity *entity) {
    doll_subject subject = subject_of(check, entity);
    if (strcmp(subject.name, entity->name) != 0)
        doll_check_add(check, false, "duplicate-entity", subject.project,
                       doll_check_text(check, "an earlier entity is named \"%s\" too", subject.name),
                       doll_check_text(check, "rename one, or have the game ask for \"%s\"", entity->name));
    doll_check_images(check, &subject);
    if (subject.folder)
        doll_check_folders(check, &subject, subject.folder);
    else if (subject.home)
        doll_check_look_for_folder(check, &subject);
    doll_check_items(check, &subject);
    doll_check_sets(check, &subject);
    doll_check_weapons(check, &subject);
    doll_check_animations(check, &subject);
}

static void check_library(doll_checker *check) {
    const doll_library *library = check->library;
    for (int i = 0; i < library->packages.count; i++) {
        const doll_package *package = library->packages.items[i];
        for (int j = 0; j < package->stamps.count; j++)
            if (!package->stamps.items[j].is_folder)
                doll_check_note(check, &check->used, package->stamps.items[j].path, 0);
        doll_check_maps(check, package);
    }
    for (int i = 0; i < library->entities.count; i++) {
        doll_subject subject = subject_of(check, library->entities.items[i]);
        doll_check_note_images(check, &subject);
    }
    for (int i = 0; i < library->entities.count; i++)
        check_entity(check, library->entities.items[i]);
    if (library->scenery)
        doll_check_folders(check, NULL, doll_place_at(&check->loader, library->scenery->package->path));
}

static int compare_findings(const void *first, const void *second) {
    const doll_finding *a = first;
    const doll_finding *b = second;
    int order = strcmp(a->file, b->file);
    order = order ? order : strcmp(a->problem, b->problem);
    return order ? order : strcmp(a->advice, b->advice);
}

// Entities that share images find the same things, which are reported once.
static void report_findings(doll_checker *check, doll_finding_sink *report, void *user) {
    doll_finding *findings = check->findings.items;
    if (check->findings.count > 1)
        qsort(findings, (size_t)check->findings.count, sizeof *findings, compare_findings);
    for (int i = 0; i < check->findings.count; i++)
        if (i == 0 || compare_findings(&findings[i - 1], &findings[i]) != 0)
            report(&findings[i], user);
}

// Whether a failed load says something about a project, and not about the call.
static bool is_finding(doll_status status) {
    return status == DOLL_ERROR_FORMAT || status == DOLL_ERROR_UNSUPPORTED || status == DOLL_ERROR_LIMIT;
}

doll_status doll_library_check(const doll_library_desc *desc, doll_finding_sink *report, void *user,
                               doll_error *error) {
    if (!desc || !desc->path || !report || !desc->allocator.allocate != !desc->allocator.release)
        return doll_error_set(error, DOLL_ERROR_ARGUMENT,
                              "doll_library_check: it needs a path, a report function, and both of the allocator's "
                              "functions or neither");
    doll_heap heap = {.allocator = desc->allocator};
    doll_checker check = {.loader.desc = desc};
    doll_context *context = &check.loader.context;
    *context = (doll_context){.heap = &heap, .files = desc->files, .limits = doll_limits_or_defaults(desc->limits)};
    doll_pool_open(&check.loader.scratch, &heap);
    doll_library_desc logged = *desc;
    logged.log = (doll_log){doll_check_message, &check};
    doll_error failure;
    doll_library *library = doll_library_load(&logged, &failure);
    check.library = library;
    if (library)
        check_library(&check);
    if (library || is_finding(failure.status))
        failure = context->error.status == DOLL_OK ? (doll_error){DOLL_OK, ""} : context->error;
    if (failure.status == DOLL_OK)
        report_findings(&check, report, user);
    doll_library_destroy(library);
    doll_pool_close(&check.loader.scratch);
    if (error)
        *error = failure;
    return failure.status;
}
