#include "library/speech.h"

#include "library/library.h"

#define DEFAULT_FRAMES_PER_SECOND 24

static bool check_desc(doll_context *context, const doll_speech_desc *desc) {
    if (!desc || (!desc->path && !desc->bytes)) {
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "a speech needs a path or bytes");
    }
    float rate = desc->frames_per_second;
    if (rate != 0 && !(rate >= 1 / DOLL_HUGE && rate <= DOLL_HUGE)) {
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "a speech cannot have %g frames a second", rate);
    }
    if (desc->bytes && desc->size > context->limits.file_bytes) {
        return doll_fail(context, DOLL_ERROR_LIMIT, "the speech is larger than limits.file_bytes");
    }
    return true;
}

static bool read_cues(doll_context *context, const doll_speech_desc *desc, doll_mouth_cues *cues) {
    doll_buffer text = {0};
    if (desc->bytes ? !doll_decode_text(context, desc->bytes, desc->size, &text)
                    : !doll_read_text(context, desc->path, &text)) {
        return false;
    }
    context->file = desc->path;
    double rate = desc->frames_per_second != 0 ? desc->frames_per_second : DEFAULT_FRAMES_PER_SECOND;
    bool read = doll_read_mouth_cues(context, text, rate, cues);
    doll_release(context->heap, text.bytes);
    return read;
}

doll_speech *doll_speech_load(const doll_library *library, const doll_speech_desc *desc, doll_error *error) {
    if (!library) {
        doll_error_set(error, DOLL_ERROR_ARGUMENT, "the library is NULL");
        return NULL;
    }
    doll_speech made = {.heap.allocator = library->heap.allocator};
    doll_context context = {
        .heap = &made.heap, .log = library->log, .files = library->files, .limits = library->limits};
    doll_speech *speech = NULL;
    if (check_desc(&context, desc) && read_cues(&context, desc, &made.cues)) {
        speech = doll_allocate(&made.heap, 1, sizeof *speech);
    }
    if (speech) {
        *speech = made;
    } else {
        doll_fail_memory(&context);
        doll_log_write(&library->log, DOLL_LOG_ERROR, context.error.message);
        DOLL_FREE(&made.heap, made.cues.list);
    }
    if (error) {
        *error = context.error;
    }
    return speech;
}

void doll_speech_destroy(doll_speech *speech) {
    if (speech) {
        DOLL_FREE(&speech->heap, speech->cues.list);
        doll_release(&speech->heap, speech);
    }
}

double doll_speech_duration(const doll_speech *speech) {
    return speech ? speech->cues.duration : 0;
}

int doll_speech_viseme(const doll_speech *speech, double seconds) {
    if (seconds < 0 || seconds >= speech->cues.duration) {
        return -1;
    }
    const doll_mouth_cue *cue = speech->cues.list.items;
    for (int count = speech->cues.list.count; count > 1; count -= count / 2) {
        cue += cue[count / 2].time <= seconds ? count / 2 : 0;
    }
    return cue->time <= seconds ? cue->viseme : DOLL_VISEME_REST;
}
