#include "gles/skinning.h"

#include "gles/shaders.h"
#include "gles/texture.h"

#include <string.h>

// The longest that ES 3.0 promises, as shaders/skinning.glsl has it.
#define ROW_TEXELS 2048
#define ROW_WORDS (4 * ROW_TEXELS)

_Static_assert(DOLL_UNIT_LOOSE - DOLL_UNIT_SHAPES + 1 == DOLL_TABLE_COUNT, "the units are in the tables' order");

static int rows_for(int words) {
    return words > 0 ? (words - 1) / ROW_WORDS + 1 : 1;
}

static void make_store(const doll_gl *gl, int rows) {
    gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32UI, ROW_TEXELS, rows, 0, GL_RGBA_INTEGER, GL_UNSIGNED_INT, NULL);
}

static bool grow(doll_context *context, const doll_device *device, doll_gpu_skinning *gpu, int table, int rows) {
    const doll_gl *gl = &device->gl;
    if (rows > device->texture_size) {
        return doll_fail(context, DOLL_ERROR_LIMIT,
                         "GPU skinning needs a texture of %d rows, and this device allows %d; draw fewer characters",
                         rows, device->texture_size);
    }
    rows = rows + rows / 2 < device->texture_size ? rows + rows / 2 : device->texture_size;
    gpu->rows[table] = gpu->known[table] = 0;
    doll_gl_forget_errors(gl);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    make_store(gl, rows);
    if (!doll_gl_check(context, gl, "uploading the skinning tables")) {
        return false;
    }
    gpu->rows[table] = rows;
    return true;
}

// `first` starts a row.
static size_t upload(const doll_gl *gl, const uint32_t *words, int first, int end) {
    int full_rows = (end - first) / ROW_WORDS;
    int rest = first + full_rows * ROW_WORDS;
    if (full_rows > 0) {
        gl->TexSubImage2D(GL_TEXTURE_2D, 0, 0, first / ROW_WORDS, ROW_TEXELS, full_rows, GL_RGBA_INTEGER,
                          GL_UNSIGNED_INT, words + first);
    }
    if (rest < end) {
        gl->TexSubImage2D(GL_TEXTURE_2D, 0, 0, rest / ROW_WORDS, (end - rest) / 4, 1, GL_RGBA_INTEGER, GL_UNSIGNED_INT,
                          words + rest);
    }
    return (size_t)(end - first) * sizeof *words;
}

// Uploads each run of rows that differ from the `known` words of the copy, which has room for them all.
static size_t upload_changes(const doll_gl *gl, const uint32_t *words, int count, uint32_t *copy, int known) {
    size_t uploaded = 0;
    int first = 0; // of the run so far
    for (int at = 0, end = 0; at < count; at = end) {
        end = count - at > ROW_WORDS ? at + ROW_WORDS : count;
        size_t size = (size_t)(end - at) * sizeof *words;
        if (end <= known && memcmp(copy + at, words + at, size) == 0) {
            uploaded += upload(gl, words, first, at);
            first = end;
        } else {
            memcpy(copy + at, words + at, size);
        }
    }
    return uploaded + upload(gl, words, first, count);
}

static bool bind_table(doll_context *context, const doll_device *device, doll_gpu_skinning *gpu,
                       doll_table_copies *copies, const doll_skinning *skinning, int table, size_t *uploaded) {
    const doll_gl *gl = &device->gl;
    const uint32_t *words = skinning->tables[table].words;
    int count = skinning->tables[table].count;
    gl->ActiveTexture((GLenum)(GL_TEXTURE0 + DOLL_UNIT_SHAPES + table));
    gl->BindSampler((GLuint)(DOLL_UNIT_SHAPES + table), 0);
    gl->BindTexture(GL_TEXTURE_2D, gpu->textures[table]);
    bool grows = rows_for(count) > gpu->rows[table];
    if (grows && !grow(context, device, gpu, table, rows_for(count))) {
        return false;
    }
    if (table >= DOLL_COUNT(copies->of)) {
        // Replacing the whole store lets the driver hand out fresh memory instead of waiting for the last frame.
        if (!grows && count > 0) {
            make_store(gl, gpu->rows[table]);
        }
        *uploaded += upload(gl, words, 0, count);
        return true;
    }
    if (table == DOLL_TABLE_SHAPES && gpu->known[table] == count && gpu->shapes_revision == skinning->shapes_revision) {
        return true;
    }
    doll_words *copy = &copies->of[table];
    if (!DOLL_RESERVE(context->heap, *copy, count)) {
        return doll_fail_memory(context);
    }
    *uploaded += upload_changes(gl, words, count, copy->items, gpu->known[table]);
    gpu->known[table] = copy->count = count;
    gpu->shapes_revision = skinning->shapes_revision;
    return true;
}

bool doll_skinning_bind(doll_context *context, const doll_device *device, doll_gpu_skinning *gpu,
                        doll_table_copies *copies, const doll_skinning *skinning, size_t *uploaded) {
    const doll_gl *gl = &device->gl;
    if (!gpu->vertex_array) {
        gl->GenVertexArrays(1, &gpu->vertex_array);
        gl->GenTextures(DOLL_TABLE_COUNT, gpu->textures);
    }
    gl->BindVertexArray(gpu->vertex_array);
    doll_gl_reset_unpacking(gl);
    bool bound = true;
    for (int table = 0; bound && table < DOLL_TABLE_COUNT; table++) {
        bound = bind_table(context, device, gpu, copies, skinning, table, uploaded);
    }
    gl->ActiveTexture(GL_TEXTURE0 + DOLL_UNIT_ATLAS);
    return bound;
}

void doll_skinning_unbind(const doll_gl *gl) {
    for (int table = 0; table < DOLL_TABLE_COUNT; table++) {
        gl->ActiveTexture((GLenum)(GL_TEXTURE0 + DOLL_UNIT_SHAPES + table));
        gl->BindTexture(GL_TEXTURE_2D, 0);
    }
    gl->ActiveTexture(GL_TEXTURE0 + DOLL_UNIT_ATLAS);
}

void doll_skinning_delete(const doll_gl *gl, doll_gpu_skinning *gpu) {
    if (gpu->vertex_array) {
        gl->DeleteVertexArrays(1, &gpu->vertex_array);
        gl->DeleteTextures(DOLL_TABLE_COUNT, gpu->textures);
    }
    *gpu = (doll_gpu_skinning){0};
}

void doll_table_copies_release(doll_table_copies *copies, doll_heap *heap) {
    for (int i = 0; i < DOLL_COUNT(copies->of); i++) {
        DOLL_FREE(heap, copies->of[i]);
    }
}
