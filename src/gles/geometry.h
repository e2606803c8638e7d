// The GPU's copy of a draw list's triangles.
#ifndef DOLL_GLES_GEOMETRY_H
#define DOLL_GLES_GEOMETRY_H

#include "gles/gl.h"

// Empty when zeroed.
typedef struct doll_geometry {
    GLuint vertex_array;
    GLuint positions, vertices, indices;
    int most_vertices, most_indices; // that the GPU has had room for
    // What `vertices` and `indices` hold. Nothing if `revision` is 0.
    uint64_t revision;
    int vertex_count, index_count;
    bool is_static; // it is seldom uploaded
    bool dark_tint; // some vertex has one
} doll_geometry;

// Binds the vertex array, uploads what differs from `list`, and adds its size to `uploaded`.
bool doll_geometry_bind(doll_context *context, const doll_device *device, doll_geometry *geometry,
                        const doll_draw_list *list, size_t *uploaded);
void doll_geometry_delete(const doll_gl *gl, doll_geometry *geometry);

#endif
