// What a library remembers so that it can be changed later.
#ifndef DOLL_LIBRARY_HISTORY_H
#define DOLL_LIBRARY_HISTORY_H

#include "base/thread.h"
#include "library/overlay.h"
#include "library/package.h"

// What one pass over the asset folder saw and said.
typedef struct doll_survey {
    doll_pool pool;
    DOLL_ARRAY(doll_stamp) folders; // every one that was listed. A stamp covers its files' stamps too
    doll_remarks remarks;
    doll_log forward; // where remarks go as they are made
    int newest;       // among `remarks`
    bool incomplete;  // a remark was lost for want of memory
} doll_survey;

typedef struct doll_history {
    doll_lock lock;     // for `worlds`, as they may be created and destroyed on any thread
    doll_world *worlds; // a list
    doll_survey *survey;
    doll_overlay overlay;
    DOLL_ARRAY(doll_package *) retired; // no longer listed, but characters or events still point into them
    uint64_t stream_clock;              // counts the calls of doll_library_stream
    size_t streamed_bytes;
} doll_history;

// NULL when memory runs out.
doll_survey *doll_survey_create(doll_heap *heap, doll_log forward);
// NULL is allowed.
void doll_survey_destroy(doll_survey *survey, doll_heap *heap);
// A log that adds to the survey's remarks.
doll_log doll_survey_log(doll_survey *survey);
bool doll_remarks_add(doll_pool *pool, doll_remarks *remarks, doll_remark remark);

// It keeps the desc in the library. False when memory runs out.
bool doll_history_create(doll_library *library, const doll_library_desc *desc);
void doll_history_destroy(doll_library *library);

#endif
