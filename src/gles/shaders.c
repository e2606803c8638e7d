#include "gles/shaders.h"

static const char *const uniform_names[DOLL_UNIFORM_COUNT] = {
    [DOLL_UNIFORM_VIEW] = "u_view",
    [DOLL_UNIFORM_OFFSET] = "u_offset",
    [DOLL_UNIFORM_ATLAS_SIZE] = "u_atlas_size",
    [DOLL_UNIFORM_TILE_GRID] = "u_tile_grid",
    [DOLL_UNIFORM_AMBIENT] = "u_ambient",
    [DOLL_UNIFORM_FOG] = "u_fog",
    [DOLL_UNIFORM_RETRO] = "u_retro",
};

static const char *const sampler_names[DOLL_UNIT_COUNT] = {
    [DOLL_UNIT_ATLAS] = "u_atlas",   [DOLL_UNIT_MAPS] = "u_maps",     [DOLL_UNIT_PALETTE] = "u_palette",
    [DOLL_UNIT_LIGHTS] = "u_lights", [DOLL_UNIT_TILES] = "u_tiles",   [DOLL_UNIT_SHAPES] = "u_shapes",
    [DOLL_UNIT_PIECES] = "u_pieces", [DOLL_UNIT_FINDER] = "u_finder", [DOLL_UNIT_BONES] = "u_bones",
    [DOLL_UNIT_LOOSE] = "u_loose",
};

static bool attach(doll_context *context, const doll_device *device, GLuint program,
                   const doll_permutation *permutation, doll_stage stage) {
    const doll_gl *gl = &device->gl;
    doll_shader_text text;
    doll_permutation_text(permutation, stage, device->desktop, &text);
    GLuint shader = gl->CreateShader(stage == DOLL_STAGE_VERTEX ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
    // The driver's messages then count the lines of the game's source.
    gl->ShaderSource(shader, 4, (const char *const[]){text.preamble, text.body, "#line 1\n", text.ending}, NULL);
    gl->CompileShader(shader);
    GLint compiled = 0;
    gl->GetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled) {
        gl->AttachShader(program, shader);
    } else {
        char reason[400] = "";
        gl->GetShaderInfoLog(shader, sizeof reason, NULL, reason);
        doll_fail(context, DOLL_ERROR_GRAPHICS, "the driver cannot compile %s: %s",
                  *text.ending ? "the material" : text.file, reason);
    }
    gl->DeleteShader(shader);
    return compiled;
}

static bool link_program(doll_context *context, const doll_gl *gl, GLuint program) {
    gl->LinkProgram(program);
    GLint linked = 0;
    gl->GetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char reason[400] = "";
        gl->GetProgramInfoLog(program, sizeof reason, NULL, reason);
        doll_fail(context, DOLL_ERROR_GRAPHICS, "the driver cannot link a shader: %s", reason);
    }
    return linked;
}

static bool build(doll_context *context, const doll_device *device, const doll_permutation *permutation,
                  doll_shader *shader) {
    const doll_gl *gl = &device->gl;
    *shader = (doll_shader){.key = doll_permutation_key(permutation), .program = gl->CreateProgram()};
    if (!shader->program) {
        return doll_fail(context, DOLL_ERROR_GRAPHICS, "the renderer's GL context is not current, or was lost");
    }
    if (!attach(context, device, shader->program, permutation, DOLL_STAGE_VERTEX) ||
        !attach(context, device, shader->program, permutation, DOLL_STAGE_FRAGMENT) ||
        !link_program(context, gl, shader->program)) {
        gl->DeleteProgram(shader->program);
        return false;
    }
    gl->UseProgram(shader->program);
    for (int i = 0; i < DOLL_UNIFORM_COUNT; i++) {
        shader->uniforms[i] = gl->GetUniformLocation(shader->program, uniform_names[i]);
    }
    for (int unit = 0; unit < DOLL_UNIT_COUNT; unit++) {
        gl->Uniform1i(gl->GetUniformLocation(shader->program, sampler_names[unit]), unit);
    }
    return true;
}

const doll_shader *doll_shaders_use(doll_context *context, const doll_device *device, doll_shaders *shaders,
                                    const doll_permutation *permutation) {
    uint32_t key = doll_permutation_key(permutation);
    for (int i = 0; i < shaders->count; i++) {
        if (shaders->items[i].key == key) {
            device->gl.UseProgram(shaders->items[i].program);
            return &shaders->items[i];
        }
    }
    if (!DOLL_RESERVE(context->heap, *shaders, shaders->count + 1)) {
        doll_fail_memory(context);
        return NULL;
    }
    doll_shader *shader = &shaders->items[shaders->count];
    if (!build(context, device, permutation, shader)) {
        return NULL;
    }
    shaders->count++;
    return shader;
}

void doll_shaders_drop_material(const doll_gl *gl, doll_shaders *shaders, int material) {
    for (int i = shaders->count - 1; i >= 0; i--) {
        if (doll_key_material(shaders->items[i].key) == material) {
            gl->DeleteProgram(shaders->items[i].program);
            shaders->items[i] = shaders->items[--shaders->count];
        }
    }
}

void doll_shaders_delete(const doll_gl *gl, doll_shaders *shaders) {
    while (shaders->count > 0) {
        gl->DeleteProgram(shaders->items[--shaders->count].program);
    }
}
