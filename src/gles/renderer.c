// A renderer's life and settings. frame.c draws.
#include "gles/renderer.h"

static const doll_error no_renderer = {DOLL_ERROR_ARGUMENT, "the renderer is NULL"};

static bool check_filter(doll_context *context, doll_filter filter) {
    return filter == DOLL_FILTER_LINEAR || filter == DOLL_FILTER_NEAREST ||
           doll_fail(context, DOLL_ERROR_ARGUMENT, "%d is not a doll_filter", (int)filter);
}

static bool check_desc(doll_context *context, const doll_gles_desc *desc) {
    if (!desc->get_proc_address) {
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "set get_proc_address, to SDL_GL_GetProcAddress for example");
    }
    if (!desc->allocator.allocate != !desc->allocator.release) {
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "set both of the allocator's functions, or neither");
    }
    return check_filter(context, desc->filter);
}

static doll_status report(const doll_context *context, doll_error *error) {
    if (context->error.status != DOLL_OK) {
        doll_log_write(&context->log, DOLL_LOG_ERROR, context->error.message);
    }
    if (error) {
        *error = context->error;
    }
    return context->error.status;
}

doll_status doll_gles_finish(doll_gles *renderer, doll_error *error) {
    if (!renderer) {
        return report(&(doll_context){.error = no_renderer}, error);
    }
    renderer->stats.shaders = renderer->shaders.count;
    doll_status status = report(&renderer->context, error);
    if (status != DOLL_OK) {
        renderer->error = renderer->context.error;
        renderer->context.error = (doll_error){0};
    }
    return status;
}

static doll_gles *create(doll_context *context, const doll_gles_desc *desc) {
    doll_heap heap = {.allocator = desc->allocator};
    doll_gles *renderer = doll_allocate(&heap, 1, sizeof *renderer);
    if (!renderer) {
        doll_fail_memory(context);
        return NULL;
    }
    renderer->heap = heap;
    renderer->context = (doll_context){.heap = &renderer->heap, .log = desc->log};
    renderer->loader = desc->get_proc_address;
    renderer->filter = desc->filter;
    renderer->drop_top_level = desc->drop_top_level;
    if (!doll_device_load(context, renderer->loader, &renderer->device)) {
        doll_gles_destroy(renderer);
        return NULL;
    }
    return renderer;
}

doll_gles *doll_gles_create(const doll_gles_desc *desc, doll_error *error) {
    static const doll_gles_desc zeroed = {0};
    desc = desc ? desc : &zeroed;
    doll_context context = {.log = desc->log};
    doll_gles *renderer = check_desc(&context, desc) ? create(&context, desc) : NULL;
    report(&context, error);
    return renderer;
}

void doll_gles_destroy(doll_gles *renderer) {
    if (!renderer) {
        return;
    }
    const doll_gl *gl = &renderer->device.gl;
    doll_shaders_delete(gl, &renderer->shaders);
    doll_gpu_texture_delete(gl, &renderer->gpu.atlas);
    doll_geometry_delete(gl, &renderer->gpu.geometry);
    doll_shading_delete(gl, &renderer->gpu.shading);
    doll_store_delete(gl, &renderer->heap, &renderer->store);
    doll_skinning_delete(gl, &renderer->gpu.skinning);
    doll_table_copies_release(&renderer->table_copies, &renderer->heap);
    doll_materials_release(renderer);
    DOLL_FREE(&renderer->heap, renderer->shaders);
    doll_release(&renderer->heap, renderer);
}

doll_status doll_gles_set_filter(doll_gles *renderer, doll_filter filter, doll_error *error) {
    if (renderer && check_filter(&renderer->context, filter)) {
        renderer->filter = filter;
    }
    return doll_gles_finish(renderer, error);
}

doll_status doll_gles_restore(doll_gles *renderer, doll_error *error) {
    if (renderer) {
        // The new context may have given the old names to the game's own objects.
        renderer->shaders.count = 0;
        renderer->store.kept.count = 0;
        renderer->gpu = (struct doll_gpu_objects){0};
        doll_device_load(&renderer->context, renderer->loader, &renderer->device);
    }
    return doll_gles_finish(renderer, error);
}

const doll_error *doll_gles_error(const doll_gles *renderer) {
    return renderer ? &renderer->error : &no_renderer;
}

const doll_render_stats *doll_gles_stats(const doll_gles *renderer) {
    return renderer ? &renderer->stats : NULL;
}
