#include "gles/geometry.h"

// The locations of shaders/part.vert.
enum {
    POSITION,
    UV,
    COLOR,
    DARK_AND_LAYER,
};

_Static_assert(offsetof(doll_vertex, layer) == offsetof(doll_vertex, dark) + 3, "they are read as one attribute");

static void describe(const doll_gl *gl, GLuint location, int count, GLenum type, bool normalized, size_t offset) {
    GLsizei stride = location == POSITION ? sizeof(doll_vec2) : sizeof(doll_vertex);
    gl->EnableVertexAttribArray(location);
    gl->VertexAttribPointer(location, count, type, normalized, stride, (const void *)offset); // NOLINT(*-int-to-ptr)
}

static void create(const doll_gl *gl, doll_geometry *geometry) {
    gl->GenVertexArrays(1, &geometry->vertex_array);
    gl->GenBuffers(1, &geometry->positions);
    gl->GenBuffers(1, &geometry->vertices);
    gl->GenBuffers(1, &geometry->indices);
    gl->BindVertexArray(geometry->vertex_array);
    gl->BindBuffer(GL_ELEMENT_ARRAY_BUFFER, geometry->indices);
    gl->BindBuffer(GL_ARRAY_BUFFER, geometry->positions);
    describe(gl, POSITION, 2, GL_FLOAT, false, 0);
    gl->BindBuffer(GL_ARRAY_BUFFER, geometry->vertices);
    describe(gl, UV, 2, GL_UNSIGNED_SHORT, false, offsetof(doll_vertex, u));
    describe(gl, COLOR, 4, GL_UNSIGNED_BYTE, true, offsetof(doll_vertex, color));
    describe(gl, DARK_AND_LAYER, 4, GL_UNSIGNED_BYTE, false, offsetof(doll_vertex, dark));
}

static bool has_dark_tint(const doll_draw_list *list) {
    for (const doll_vertex *vertex = list->vertices; vertex < list->vertices + list->vertex_count; vertex++) {
        if (vertex->dark[0] | vertex->dark[1] | vertex->dark[2]) {
            return true;
        }
    }
    return false;
}

// An index past the vertices would crash some drivers.
static bool check_indices(doll_context *context, const doll_device *device, const doll_draw_list *list) {
    if (list->vertex_count - 1 > device->element_index) {
        return doll_fail(context, DOLL_ERROR_LIMIT, "the draw list has %d vertices, and this device allows %d",
                         list->vertex_count, (int)device->element_index + 1);
    }
    for (int i = 0; i < list->index_count; i++) {
        if (list->indices[i] >= (uint32_t)list->vertex_count) {
            return doll_fail(context, DOLL_ERROR_ARGUMENT, "index %d of the draw list is past its %d vertices", i,
                             list->vertex_count);
        }
    }
    return true;
}

// Replacing the whole store lets the driver hand out fresh memory instead of waiting for the last frame's draws.
static size_t stream(const doll_gl *gl, const doll_geometry *geometry, GLenum target, GLuint buffer, const void *items,
                     int count, size_t item_size) {
    size_t size = (size_t)count * item_size;
    gl->BindBuffer(target, buffer);
    gl->BufferData(target, (GLsizeiptr)size, items, geometry->is_static ? GL_STATIC_DRAW : GL_STREAM_DRAW);
    return size;
}

static size_t stream_vertices_and_indices(const doll_gl *gl, doll_geometry *geometry, const doll_draw_list *list) {
    geometry->revision = list->revision;
    geometry->vertex_count = list->vertex_count;
    geometry->index_count = list->index_count;
    geometry->dark_tint = has_dark_tint(list);
    return stream(gl, geometry, GL_ARRAY_BUFFER, geometry->vertices, list->vertices, list->vertex_count,
                  sizeof(doll_vertex)) +
           stream(gl, geometry, GL_ELEMENT_ARRAY_BUFFER, geometry->indices, list->indices, list->index_count,
                  sizeof(uint32_t));
}

static bool holds(const doll_geometry *geometry, const doll_draw_list *list) {
    return list->revision != 0 && geometry->revision == list->revision &&
           geometry->vertex_count == list->vertex_count && geometry->index_count == list->index_count;
}

bool doll_geometry_bind(doll_context *context, const doll_device *device, doll_geometry *geometry,
                        const doll_draw_list *list, size_t *uploaded) {
    const doll_gl *gl = &device->gl;
    bool changed = !holds(geometry, list);
    if (changed && !check_indices(context, device, list)) {
        return false;
    }
    bool grows = list->vertex_count > geometry->most_vertices || list->index_count > geometry->most_indices;
    if (grows) {
        doll_gl_forget_errors(gl);
        geometry->most_vertices =
            list->vertex_count > geometry->most_vertices ? list->vertex_count : geometry->most_vertices;
        geometry->most_indices =
            list->index_count > geometry->most_indices ? list->index_count : geometry->most_indices;
    }
    if (!geometry->vertex_array) {
        create(gl, geometry);
    }
    gl->BindVertexArray(geometry->vertex_array);
    *uploaded += stream(gl, geometry, GL_ARRAY_BUFFER, geometry->positions, list->positions, list->vertex_count,
                        sizeof(doll_vec2));
    if (changed) {
        *uploaded += stream_vertices_and_indices(gl, geometry, list);
    }
    if (grows && !doll_gl_check(context, gl, "uploading the vertices")) {
        doll_geometry_delete(gl, geometry);
        return false;
    }
    return true;
}

void doll_geometry_delete(const doll_gl *gl, doll_geometry *geometry) {
    if (geometry->vertex_array) {
        gl->DeleteVertexArrays(1, &geometry->vertex_array);
        gl->DeleteBuffers(3, (GLuint[]){geometry->positions, geometry->vertices, geometry->indices});
    }
    *geometry = (doll_geometry){0};
}
