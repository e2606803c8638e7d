// Every shader permutation, whether or not another test draws with it.
#include "gles/shaders.h"

#include "gles/canvas.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void write_stage(const test_folder *folder, const char *name, const doll_permutation *permutation,
                        doll_stage stage, const char *ending) {
    doll_shader_text text;
    doll_permutation_text(permutation, stage, false, &text);
    assert_true(strncmp(text.preamble, "#version 300 es\n", 16) == 0);
    assert_true(strlen(text.preamble) < sizeof text.preamble - 1);
    FILE *file = fopen(test_folder_path(folder, name).path, "w");
    assert_non_null(file);
    assert_true(fprintf(file, "%s%s%s%s", text.preamble, text.body, text.ending, ending) > 0);
    assert_int_equal(fclose(file), 0);
}

// Compiles and links with the reference compiler, which prints what it finds wrong.
static bool validates(const test_folder *folder, const doll_permutation *permutation, const char *ending) {
    write_stage(folder, "shader.vert", permutation, DOLL_STAGE_VERTEX, "");
    write_stage(folder, "shader.frag", permutation, DOLL_STAGE_FRAGMENT, ending);
    char command[2 * sizeof folder->path + 100];
    (void)snprintf(command, sizeof command, "glslangValidator %s -l \"%s/shader.vert\" \"%s/shader.frag\"",
                   *ending ? "-s" : "--quiet", folder->path, folder->path);
    return system(command) == 0; // NOLINT(cert-env33-c)
}

TEST(every_permutation_is_valid_glsl_es_300) {
#ifdef __EMSCRIPTEN__
    skip(); // a page cannot run the validator
#endif
    test_folder folder = test_folder_create();
    doll_permutation permutation = {0};
    do {
        if (!validates(&folder, &permutation, "")) {
            fail_msg("glslangValidator (in glslang-tools) is missing, or refuses the files in %s", folder.path);
        }
    } while (doll_permutation_next(&permutation));
    for (uint8_t filter = 0; filter < 2; filter++) {
        doll_permutation with_material = {
            .options = {[DOLL_OPTION_FILTER] = filter,
                        [DOLL_OPTION_SKINNED] = filter,
                        [DOLL_OPTION_SHADING] = filter ? DOLL_SHADING_NONE : DOLL_SHADING_NORMALS},
            .material = 1,
            .material_source = "vec4 doll_material(vec4 color, vec2 world) { return color * doll_image(world); }",
        };
        assert_true(validates(&folder, &with_material, ""));
    }
    // Desktop GLSL would turn the int into a float.
    assert_false(validates(&folder, &permutation, "float one() { return 1; }"));
    test_folder_remove(&folder);
}

// Each element counts as a whole vector and both stages together, so this is never below what a driver needs.
static void assert_within_es_3_limits(const doll_gl *gl, GLuint program) {
    GLint count = 0;
    gl->GetProgramiv(program, GL_ACTIVE_ATTRIBUTES, &count);
    assert_in_range(count, 0, 16);
    gl->GetProgramiv(program, GL_ACTIVE_UNIFORMS, &count);
    int vectors = 0;
    for (GLuint i = 0; i < (GLuint)count; i++) {
        GLint size = 0;
        GLint block = 0;
        GLint type = 0;
        gl->GetActiveUniformsiv(program, 1, &i, GL_UNIFORM_SIZE, &size);
        gl->GetActiveUniformsiv(program, 1, &i, GL_UNIFORM_TYPE, &type);
        gl->GetActiveUniformsiv(program, 1, &i, GL_UNIFORM_BLOCK_INDEX, &block);
        bool matrix =
            (type >= GL_FLOAT_MAT2 && type <= GL_FLOAT_MAT4) || (type >= GL_FLOAT_MAT2x3 && type <= GL_FLOAT_MAT4x3);
        vectors += block < 0 ? size * (matrix ? 4 : 1) : 0;
    }
    assert_in_range(vectors, 0, 224);
    gl->GetProgramiv(program, GL_ACTIVE_UNIFORM_BLOCKS, &count);
    assert_in_range(count, 0, 12);
    for (GLuint i = 0; i < (GLuint)count; i++) {
        GLint bytes = 0;
        gl->GetActiveUniformBlockiv(program, i, GL_UNIFORM_BLOCK_DATA_SIZE, &bytes);
        assert_in_range(bytes, 0, 16384);
    }
    assert_in_range(DOLL_UNIT_COUNT, 0, 16);
}

static void every_permutation_compiles_once_within_es_3_limits(void **state) {
    canvas *c = *state;
    doll_device device;
    assert_true(doll_device_load(&c->context, offscreen_get_proc_address, &device));
    assert_int_equal(device.desktop, c->api == OFFSCREEN_DESKTOP);
    doll_shaders shaders = {0};
    doll_permutation permutation = {0};
    int count = 0;
    do {
        const doll_shader *shader = doll_shaders_use(&c->context, &device, &shaders, &permutation);
        assert_string_equal(c->context.error.message, "");
        assert_within_es_3_limits(&device.gl, shader->program);
        assert_ptr_equal(doll_shaders_use(&c->context, &device, &shaders, &permutation), shader);
        assert_int_equal(shaders.count, ++count);
    } while (doll_permutation_next(&permutation));
    assert_true(count >= 4);
    doll_shaders_delete(&device.gl, &shaders);
    DOLL_FREE(&c->heap, shaders);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_permutation_is_valid_glsl_es_300),
        GLES_TEST(every_permutation_compiles_once_within_es_3_limits),
        DESKTOP_TEST(every_permutation_compiles_once_within_es_3_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
