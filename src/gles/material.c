#include "gles/renderer.h"

#include <paperdoll/draw.h>
#include <string.h>

const doll_gles_material *doll_material_find(const doll_gles *renderer, int material) {
    bool is_set = material > 0 && material < renderer->materials.count && renderer->materials.items[material].source;
    return is_set ? &renderer->materials.items[material] : NULL;
}

void doll_materials_release(doll_gles *renderer) {
    for (int i = 0; i < renderer->materials.count; i++) {
        doll_release(&renderer->heap, renderer->materials.items[i].source);
    }
    DOLL_FREE(&renderer->heap, renderer->materials);
}

static bool check(doll_gles *renderer, int material, const doll_material_desc *desc) {
    doll_context *context = &renderer->context;
    if (material < 1 || material > DOLL_MAX_MATERIAL) {
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "the material is %d, and must be from 1 to %d", material,
                         DOLL_MAX_MATERIAL);
    }
    if (desc && !desc->source) {
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "material %d has no source", material);
    }
    return renderer->device.gl.GetString ||
           doll_fail(context, DOLL_ERROR_GRAPHICS, "the renderer has no GL context; call doll_gles_restore");
}

// Tried apart from the renderer's own shaders, so that a mistake leaves the old function in place.
static bool compiles(doll_gles *renderer, int material, const char *source) {
    doll_permutation permutation = {.options = {[DOLL_OPTION_FILTER] = (uint8_t)renderer->filter},
                                    .material = (uint8_t)material,
                                    .material_source = source};
    doll_shaders trial = {0};
    bool compiled = doll_shaders_use(&renderer->context, &renderer->device, &trial, &permutation) != NULL;
    renderer->device.gl.UseProgram(0);
    doll_shaders_delete(&renderer->device.gl, &trial);
    DOLL_FREE(&renderer->heap, trial);
    return compiled;
}

static void replace(doll_gles *renderer, int material, const doll_material_desc *desc) {
    size_t size = desc ? strlen(desc->source) + 1 : 0;
    char *source = desc ? doll_allocate_raw(&renderer->heap, size, 1) : NULL;
    if ((desc && !source) || !DOLL_RESERVE(&renderer->heap, renderer->materials, material + 1)) {
        doll_release(&renderer->heap, source);
        doll_fail_memory(&renderer->context);
        return;
    }
    while (renderer->materials.count <= material) {
        renderer->materials.items[renderer->materials.count++] = (doll_gles_material){0};
    }
    doll_gles_material *kept = &renderer->materials.items[material];
    doll_release(&renderer->heap, kept->source);
    *kept = desc ? (doll_gles_material){memcpy(source, desc->source, size), desc->prepare, desc->user}
                 : (doll_gles_material){0};
    doll_shaders_drop_material(&renderer->device.gl, &renderer->shaders, material);
}

doll_status doll_gles_set_material(doll_gles *renderer, int material, const doll_material_desc *desc,
                                   doll_error *error) {
    if (renderer && check(renderer, material, desc) && (!desc || compiles(renderer, material, desc->source))) {
        replace(renderer, material, desc);
    }
    return doll_gles_finish(renderer, error);
}
