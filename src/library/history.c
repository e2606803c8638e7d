#include "library/history.h"

doll_survey *doll_survey_create(doll_heap *heap, doll_log forward) {
    doll_survey *survey = doll_allocate(heap, 1, sizeof *survey);
    if (survey) {
        doll_pool_open(&survey->pool, heap);
        survey->forward = forward;
    }
    return survey;
}

void doll_survey_destroy(doll_survey *survey, doll_heap *heap) {
    if (survey)
        doll_pool_close(&survey->pool);
    doll_release(heap, survey);
}

bool doll_remarks_add(doll_pool *pool, doll_remarks *remarks, doll_remark remark) {
    remark.text = doll_arena_string(&pool->arena, remark.text);
    return remark.text && DOLL_PUSH(&pool->heap, *remarks, remark);
}

static void note(doll_log_level level, const char *message, void *user) {
    doll_survey *survey = user;
    survey->incomplete |= !doll_remarks_add(&survey->pool, &survey->remarks, (doll_remark){message, level});
    doll_log_write(&survey->forward, level, message);
}

doll_log doll_survey_log(doll_survey *survey) {
    return (doll_log){note, survey};
}

bool doll_history_create(doll_library *library, const doll_library_desc *desc) {
    library->desc = *desc;
    library->desc.path = doll_arena_string(&library->name_texts, desc->path);
    library->desc.atlas = desc->atlas ? doll_arena_string(&library->name_texts, desc->atlas) : NULL;
    library->desc.root = desc->root ? doll_arena_string(&library->name_texts, desc->root) : NULL;
    library->history = doll_allocate(&library->heap, 1, sizeof *library->history);
    if (!library->history)
        return false;
    doll_lock_create(&library->history->lock);
    library->history->overlay.beneath = desc->files;
    library->history->survey = doll_survey_create(&library->heap, desc->log);
    return library->history->survey && library->desc.path && (library->desc.atlas || !desc->atlas) &&
           (library->desc.root || !desc->root);
}

void doll_history_destroy(doll_library *library) {
    doll_history *history = library->history;
    doll_heap *heap = &library->heap;
    if (!history)
        return;
    for (int i = 0; i < history->retired.count; i++)
        doll_package_destroy(history->retired.items[i], heap);
    DOLL_FREE(heap, history->retired);
    for (int i = 0; i < history->overlay.files.count; i++)
        doll_release(heap, history->overlay.files.items[i]);
    DOLL_FREE(heap, history->overlay.files);
    doll_survey_destroy(history->survey, heap);
    doll_lock_destroy(&history->lock);
    doll_release(heap, history);
}
