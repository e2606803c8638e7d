#include "gles/retained.h"

// Long enough for a backdrop that is out of sight for a moment, or for several worlds drawn in turn.
#define MOST_IDLE_FRAMES 600

static doll_kept_geometry *find(doll_geometry_store *store, const doll_retained *retained) {
    for (int i = 0; i < store->kept.count; i++) {
        int place = (store->latest + i) % store->kept.count;
        if (store->kept.items[place].owner == retained) {
            store->latest = place;
            return &store->kept.items[place];
        }
    }
    return NULL;
}

static void forget_idle(const doll_gl *gl, doll_geometry_store *store) {
    int count = 0;
    for (int i = 0; i < store->kept.count; i++) {
        doll_kept_geometry *kept = &store->kept.items[i];
        if (++kept->idle_frames > MOST_IDLE_FRAMES) {
            doll_geometry_delete(gl, &kept->geometry);
        } else {
            store->kept.items[count++] = *kept;
        }
    }
    store->kept.count = count;
}

static bool keep(doll_context *context, const doll_device *device, doll_geometry_store *store,
                 const doll_retained *retained, size_t *uploaded) {
    doll_kept_geometry *kept = find(store, retained);
    if (!kept) {
        if (!DOLL_PUSH(context->heap, store->kept, (doll_kept_geometry){.owner = retained})) {
            return doll_fail_memory(context);
        }
        kept = &store->kept.items[store->kept.count - 1];
    }
    doll_geometry *geometry = &kept->geometry;
    kept->idle_frames = 0;
    if (retained->revision == 0 || retained->revision != geometry->revision ||
        retained->vertex_count != geometry->vertex_count || retained->index_count != geometry->index_count) {
        doll_draw_list whole = {.positions = retained->positions,
                                .vertices = retained->vertices,
                                .vertex_count = retained->vertex_count,
                                .indices = retained->indices,
                                .index_count = retained->index_count,
                                .revision = retained->revision};
        geometry->is_static = true;
        if (!doll_geometry_bind(context, device, geometry, &whole, uploaded)) {
            return false;
        }
    }
    store->dark_tint |= geometry->dark_tint;
    return true;
}

bool doll_store_update(doll_context *context, const doll_device *device, doll_geometry_store *store,
                       const doll_draw_list *list, size_t *uploaded) {
    forget_idle(&device->gl, store);
    store->dark_tint = false;
    for (int i = 0; i < list->batch_count; i++) {
        if (list->batches[i].retained && !keep(context, device, store, list->batches[i].retained, uploaded)) {
            return false;
        }
    }
    return true;
}

GLuint doll_store_vertex_array(doll_geometry_store *store, const doll_retained *retained) {
    const doll_kept_geometry *kept = find(store, retained);
    return kept ? kept->geometry.vertex_array : 0;
}

void doll_store_delete(const doll_gl *gl, doll_heap *heap, doll_geometry_store *store) {
    for (int i = 0; i < store->kept.count; i++) {
        doll_geometry_delete(gl, &store->kept.items[i].geometry);
    }
    DOLL_FREE(heap, store->kept);
}
