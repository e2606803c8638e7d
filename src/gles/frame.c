// Draws one list.
#include "gles/renderer.h"

// For premultiplied colour. The same factors serve alpha, so a transparent target stays premultiplied.
static const GLenum blend_factors[][2] = {
    [DOLL_BLEND_NORMAL] = {GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
    [DOLL_BLEND_ADDITIVE] = {GL_ONE, GL_ONE},
    [DOLL_BLEND_MULTIPLY] = {GL_DST_COLOR, GL_ONE_MINUS_SRC_ALPHA},
    [DOLL_BLEND_SCREEN] = {GL_ONE, GL_ONE_MINUS_SRC_COLOR},
};

static bool is_array(const void *items, int count) {
    return count == 0 || (count > 0 && items);
}

static bool check_batches(doll_context *context, const doll_draw_list *list) {
    for (int i = 0; i < list->batch_count; i++) {
        const doll_batch *batch = &list->batches[i];
        const doll_retained *kept = batch->retained;
        if (kept &&
            (!list->texture || (list->shading && !kept->surface) || !is_array(kept->positions, kept->vertex_count) ||
             !is_array(kept->vertices, kept->vertex_count) || !is_array(kept->indices, kept->index_count))) {
            return doll_fail(context, DOLL_ERROR_ARGUMENT,
                             "batch %d's retained geometry lacks an array, a surface or a texture", i);
        }
        int index_count = kept ? kept->index_count : list->index_count;
        if (batch->first_index < 0 || batch->index_count < 0 || batch->index_count > index_count - batch->first_index) {
            return doll_fail(context, DOLL_ERROR_ARGUMENT, "batch %d lies outside the draw list's %d indices", i,
                             index_count);
        }
        if ((unsigned)batch->blend >= DOLL_COUNT(blend_factors)) {
            return doll_fail(context, DOLL_ERROR_ARGUMENT, "batch %d has no valid blend mode", i);
        }
    }
    return true;
}

static bool can_draw(doll_gles *renderer, const doll_draw_list *list) {
    doll_context *context = &renderer->context;
    if (!renderer->device.gl.GetString) {
        return doll_fail(context, DOLL_ERROR_GRAPHICS, "the renderer has no GL context; call doll_gles_restore");
    }
    if (!list) {
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "the draw list is NULL; doll_world_error says why");
    }
    if (!is_array(list->positions, list->vertex_count) || !is_array(list->vertices, list->vertex_count) ||
        (!list->skinning && !is_array(list->indices, list->index_count)) ||
        !is_array(list->batches, list->batch_count) || (list->index_count > 0 && !list->texture)) {
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "the draw list has a negative count or lacks an array");
    }
    return check_batches(context, list) && doll_shading_check(context, list);
}

static void set_state(const doll_gl *gl) {
    gl->Enable(GL_BLEND);
    gl->BlendEquation(GL_FUNC_ADD);
    gl->Disable(GL_CULL_FACE); // mirrored characters wind the other way
    gl->Disable(GL_DEPTH_TEST);
    gl->ActiveTexture(GL_TEXTURE0 + DOLL_UNIT_ATLAS);
    gl->BindSampler(DOLL_UNIT_ATLAS, 0);
}

// So that the game's next GL calls cannot change our objects.
static void unbind(const doll_gl *gl, const doll_draw_list *list) {
    if (list->shading) {
        doll_shading_unbind(gl);
    }
    if (list->skinning) {
        doll_skinning_unbind(gl);
    }
    gl->UseProgram(0);
    gl->BindVertexArray(0);
    gl->BindBuffer(GL_ARRAY_BUFFER, 0);
    gl->BindTexture(GL_TEXTURE_2D_ARRAY, 0);
}

static bool bind_atlas(doll_gles *renderer, const doll_draw_list *list) {
    int first_level = renderer->drop_top_level && renderer->filter == DOLL_FILTER_LINEAR;
    return doll_gpu_texture_bind_from(&renderer->context, &renderer->device, &renderer->gpu.atlas, list->texture,
                                      first_level, &renderer->stats.texture_bytes) &&
           (!list->shading || doll_shading_bind_textures(&renderer->context, &renderer->device, &renderer->gpu.shading,
                                                         list->shading, &renderer->stats.texture_bytes));
}

static bool bind_vertices(doll_gles *renderer, const doll_draw_list *list) {
    doll_context *context = &renderer->context;
    size_t *uploaded = &renderer->stats.geometry_bytes;
    if (list->skinning) {
        return doll_skinning_bind(context, &renderer->device, &renderer->gpu.skinning, &renderer->table_copies,
                                  list->skinning, uploaded);
    }
    return doll_geometry_bind(context, &renderer->device, &renderer->gpu.geometry, list, uploaded) &&
           doll_shading_bind_surfaces(context, &renderer->device.gl, &renderer->gpu.shading, list, uploaded);
}

// What may differ between the shaders of one list.
typedef struct variant {
    bool dark_tint, skinned;
    int material;
} variant;

static const doll_shader *use_shader(doll_gles *renderer, const doll_draw_list *list, variant wanted) {
    const doll_gles_material *material = doll_material_find(renderer, wanted.material);
    doll_permutation permutation = {
        .program = DOLL_PROGRAM_PART,
        .options = {[DOLL_OPTION_FILTER] = (uint8_t)renderer->filter,
                    [DOLL_OPTION_DARK_TINT] = wanted.dark_tint,
                    [DOLL_OPTION_SKINNED] = wanted.skinned},
        .material = material ? (uint8_t)wanted.material : 0,
        .material_source = material ? material->source : NULL,
    };
    doll_shading_choose(list->shading, &permutation);
    const doll_shader *shader =
        doll_shaders_use(&renderer->context, &renderer->device, &renderer->shaders, &permutation);
    if (!shader) {
        return NULL;
    }
    const doll_gl *gl = &renderer->device.gl;
    const doll_gpu_texture *atlas = &renderer->gpu.atlas;
    doll_transform view = list->view;
    gl->Uniform3fv(shader->uniforms[DOLL_UNIFORM_VIEW], 2, (float[]){view.a, view.b, view.x, view.c, view.d, view.y});
    gl->Uniform2f(shader->uniforms[DOLL_UNIFORM_OFFSET], 0, 0);
    gl->Uniform2f(shader->uniforms[DOLL_UNIFORM_ATLAS_SIZE], (float)atlas->width, (float)atlas->height);
    if (list->shading) {
        doll_shading_set_uniforms(gl, shader, list->shading);
    }
    if (material && material->prepare) {
        material->prepare(shader->program, material->user);
        gl->ActiveTexture(GL_TEXTURE0 + DOLL_UNIT_ATLAS);
    }
    return shader;
}

// Goes over to a batch's retained geometry, or back to the list's own.
static void switch_geometry(doll_gles *renderer, const doll_shader *shader, const doll_draw_list *list,
                            const doll_batch *batch) {
    const doll_gl *gl = &renderer->device.gl;
    GLuint own = list->skinning ? renderer->gpu.skinning.vertex_array : renderer->gpu.geometry.vertex_array;
    gl->BindVertexArray(batch->retained ? doll_store_vertex_array(&renderer->store, batch->retained) : own);
    doll_vec2 offset = batch->retained ? batch->offset : (doll_vec2){0, 0};
    gl->Uniform2f(shader->uniforms[DOLL_UNIFORM_OFFSET], offset.x, offset.y);
    if (batch->retained && list->shading) {
        doll_shading_set_surface(gl, batch->retained->surface);
    }
}

static void draw_batches(doll_gles *renderer, const doll_draw_list *list) {
    const doll_gl *gl = &renderer->device.gl;
    const doll_shader *shader = NULL;
    variant used = {.dark_tint = renderer->store.dark_tint ||
                                 (list->skinning ? list->skinning->dark_tint : renderer->gpu.geometry.dark_tint)};
    for (int i = 0; i < list->batch_count; i++) {
        const doll_batch *batch = &list->batches[i];
        variant wanted = {used.dark_tint, list->skinning && !batch->retained, batch->material};
        if (!shader || wanted.skinned != used.skinned || wanted.material != used.material) {
            used = wanted;
            shader = use_shader(renderer, list, wanted);
        }
        if (!shader) {
            return;
        }
        if (batch->retained || (i > 0 && batch[-1].retained)) {
            switch_geometry(renderer, shader, list, batch);
        }
        size_t offset = (size_t)batch->first_index * sizeof *list->indices;
        gl->BlendFunc(blend_factors[batch->blend][0], blend_factors[batch->blend][1]);
        if (used.skinned) {
            gl->DrawArrays(GL_TRIANGLES, batch->first_index, batch->index_count);
        } else {
            gl->DrawElements(GL_TRIANGLES, batch->index_count, GL_UNSIGNED_INT, (void *)offset); // NOLINT(*-int-to-ptr)
        }
        renderer->stats.draw_calls++;
        renderer->stats.triangles += batch->index_count / 3;
    }
}

static bool has_triangles(const doll_draw_list *list) {
    for (int i = 0; list->index_count == 0 && i < list->batch_count; i++) {
        if (list->batches[i].index_count > 0) {
            return true;
        }
    }
    return list->index_count > 0;
}

doll_status doll_gles_render(doll_gles *renderer, const doll_draw_list *list) {
    if (renderer) {
        renderer->stats = (doll_render_stats){0};
    }
    if (renderer && can_draw(renderer, list)) {
        set_state(&renderer->device.gl);
        if (has_triangles(list) && bind_atlas(renderer, list) &&
            doll_store_update(&renderer->context, &renderer->device, &renderer->store, list,
                              &renderer->stats.geometry_bytes) &&
            bind_vertices(renderer, list)) {
            draw_batches(renderer, list);
        }
        unbind(&renderer->device.gl, list);
    }
    return doll_gles_finish(renderer, NULL);
}

// A dark tint or a material can come with any frame, and so can a retained backdrop, which is never skinned.
static void compile_variants(doll_gles *renderer, const doll_draw_list *list) {
    for (int material = 0; material == 0 || material < renderer->materials.count; material++) {
        for (int bits = 0; bits < (list->skinning ? 4 : 2); bits++) {
            if (!use_shader(renderer, list, (variant){bits & 1, bits & 2, material})) {
                return;
            }
        }
    }
}

doll_status doll_gles_warm_up(doll_gles *renderer, const doll_draw_list *list, doll_error *error) {
    if (renderer && can_draw(renderer, list)) {
        renderer->stats.texture_bytes = 0;
        set_state(&renderer->device.gl);
        if (!list->texture || bind_atlas(renderer, list)) {
            compile_variants(renderer, list);
        }
        unbind(&renderer->device.gl, list);
    }
    return doll_gles_finish(renderer, error);
}
