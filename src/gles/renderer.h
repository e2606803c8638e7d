// What a renderer keeps between frames.
#ifndef DOLL_GLES_RENDERER_H
#define DOLL_GLES_RENDERER_H

#include "gles/material.h"
#include "gles/retained.h"
#include "gles/shaders.h"
#include "gles/shading.h"
#include "gles/skinning.h"
#include "gles/texture.h"

struct doll_gles {
    doll_heap heap;
    doll_context context; // its error is that of the call under way
    doll_error error;
    doll_gl_loader *loader;
    doll_filter filter;
    bool drop_top_level;
    DOLL_ARRAY(doll_gles_material) materials; // by number
    doll_table_copies table_copies;
    doll_render_stats stats;
    doll_device device; // zeroed after a restore that failed
    doll_shaders shaders;
    doll_geometry_store store;
    // Everything else that dies with the GL context. Zeroing it forgets the objects, and frames make what is missing.
    struct doll_gpu_objects {
        doll_gpu_texture atlas;
        doll_geometry geometry;
        doll_gpu_skinning skinning;
        doll_gpu_shading shading;
    } gpu;
};

// Ends a public call: keeps and logs the failure in renderer->context, if there is one, and copies it to `error`.
doll_status doll_gles_finish(doll_gles *renderer, doll_error *error);

#endif
