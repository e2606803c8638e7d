// The public face of hot reload.
#include "library/watch.h"
#include "reload/rebuild.h"

doll_status doll_library_conclude(const doll_library *library, const doll_error *outcome, doll_error *error) {
    if (library && outcome->status != DOLL_OK)
        doll_log_write(&library->log, DOLL_LOG_ERROR, outcome->message);
    if (error)
        *error = outcome->status == DOLL_OK ? (doll_error){0} : *outcome;
    return outcome->status;
}

doll_status doll_library_refuse_null(doll_error *error) {
    return doll_error_set(error, DOLL_ERROR_ARGUMENT, "the library is NULL");
}

doll_status doll_library_reload(doll_library *library, doll_reload_report *report, doll_error *error) {
    doll_reload_report unwanted;
    report = report ? report : &unwanted;
    *report = (doll_reload_report){0};
    if (!library)
        return doll_library_refuse_null(error);
    doll_history *history = library->history;
    doll_context context = {.heap = &library->heap, .files = doll_overlay_files(&history->overlay)};
    if (doll_survey_is_stale(&context, history->survey) && context.error.status == DOLL_OK)
        doll_library_rebuild(library, history->overlay.last_stamp, report, &context.error);
    report->problems = history->survey->remarks.count;
    if (report->problems > 0)
        doll_error_set(&report->problem, DOLL_ERROR_FILE, "%s",
                       history->survey->remarks.items[history->survey->newest].text);
    return doll_library_conclude(library, &context.error, error);
}

uint64_t doll_library_revision(const doll_library *library) {
    return library ? library->revision : 0;
}
