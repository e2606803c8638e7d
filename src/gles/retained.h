// The GPU's copies of the retained geometry that batches refer to.
#ifndef DOLL_GLES_RETAINED_H
#define DOLL_GLES_RETAINED_H

#include "gles/geometry.h"

typedef struct doll_kept_geometry {
    const doll_retained *owner; // only ever compared: it may be gone
    doll_geometry geometry;
    int idle_frames;
} doll_kept_geometry;

// Empty when zeroed.
typedef struct doll_geometry_store {
    DOLL_ARRAY(doll_kept_geometry) kept;
    int latest;     // the place of the last one found. Lists repeat their order, so searches start here
    bool dark_tint; // some vertex of the last list's has one
} doll_geometry_store;

// Uploads what the list's batches refer to and the store lacks, adding its size to `uploaded`, and deletes what has
// long been unused. It changes the bound vertex array.
bool doll_store_update(doll_context *context, const doll_device *device, doll_geometry_store *store,
                       const doll_draw_list *list, size_t *uploaded);
// The vertex array of geometry that the last update saw.
GLuint doll_store_vertex_array(doll_geometry_store *store, const doll_retained *retained);
void doll_store_delete(const doll_gl *gl, doll_heap *heap, doll_geometry_store *store);

#endif
