// The GPU's copy of a draw list's doll_skinning.
#ifndef DOLL_GLES_SKINNING_H
#define DOLL_GLES_SKINNING_H

#include "budget/skinning.h"
#include "gles/gl.h"

// Empty when zeroed.
typedef struct doll_gpu_skinning {
    GLuint vertex_array; // with no attributes
    GLuint textures[DOLL_TABLE_COUNT];
    int rows[DOLL_TABLE_COUNT];
    int known[DOLL_TABLE_COUNT]; // how many words of the copy the texture holds
    uint64_t shapes_revision;
} doll_gpu_skinning;

// Copies of the tables that seldom change, by which only what differs is uploaded. They outlive the GL context.
typedef struct doll_table_copies {
    doll_words of[DOLL_TABLE_BONES];
} doll_table_copies;

// Binds the vertex array and the tables, uploads what differs, and adds its size to `uploaded`. It leaves the atlas's
// texture unit active.
bool doll_skinning_bind(doll_context *context, const doll_device *device, doll_gpu_skinning *gpu,
                        doll_table_copies *copies, const doll_skinning *skinning, size_t *uploaded);
void doll_skinning_unbind(const doll_gl *gl);
void doll_skinning_delete(const doll_gl *gl, doll_gpu_skinning *gpu);
void doll_table_copies_release(doll_table_copies *copies, doll_heap *heap);

#endif
