// Bad arguments, and devices that are weaker than the one that runs the tests.
#include "gles/canvas.h"

#include <GLES3/gl3.h>
#include <string.h>

#define assert_error(error, expected, words)                                                                           \
    (assert_int_equal((error)->status, expected), assert_contains((error)->message, words))

typedef void any_function(void);

// What the pretended device differs in.
static struct pretence {
    const char *version;
    const char *missing_function;
    bool texture_memory_is_full, out_of_memory, compiler_is_broken;
} pretend;

static const GLubyte *GL_APIENTRY get_string(GLenum name) {
    return name == GL_VERSION && pretend.version ? (const GLubyte *)pretend.version : glGetString(name);
}

// No more than ES 3.0 promises, and fewer vertices.
static void GL_APIENTRY get_integer(GLenum name, GLint *value) {
    glGetIntegerv(name, value);
    *value = name == GL_MAX_TEXTURE_SIZE ? 2048 : name == GL_MAX_ARRAY_TEXTURE_LAYERS ? 256 : *value;
}

static void GL_APIENTRY get_integer_64(GLenum name, GLint64 *value) {
    assert_int_equal(name, GL_MAX_ELEMENT_INDEX);
    *value = 7;
}

static void GL_APIENTRY generate_textures(GLsizei count, GLuint *names) {
    glGenTextures(count, names);
    pretend.out_of_memory = pretend.texture_memory_is_full;
}

static GLenum GL_APIENTRY get_error(void) {
    GLenum error = pretend.out_of_memory ? GL_OUT_OF_MEMORY : glGetError();
    pretend.out_of_memory = false;
    return error;
}

static void GL_APIENTRY shader_source(GLuint shader, GLsizei count, const GLchar *const *text, const GLint *lengths) {
    glShaderSource(shader, pretend.compiler_is_broken ? 1 : count,
                   pretend.compiler_is_broken ? (const GLchar *[]){"nonsense"} : text, lengths);
}

static void *weak_device(const char *name) {
    const struct {
        const char *name;
        union {
            any_function *function;
            void *object;
        } address;
    } replaced[] = {
        {"glGetString", {(any_function *)get_string}},
        {"glGetIntegerv", {(any_function *)get_integer}},
        {"glGetInteger64v", {(any_function *)get_integer_64}},
        {"glGenTextures", {(any_function *)generate_textures}},
        {"glGetError", {(any_function *)get_error}},
        {"glShaderSource", {(any_function *)shader_source}},
        {pretend.missing_function ? pretend.missing_function : "", {NULL}},
    };
    for (int i = 0; i < DOLL_COUNT(replaced); i++) {
        if (strcmp(name, replaced[i].name) == 0) {
            return replaced[i].address.object;
        }
    }
    return offscreen_get_proc_address(name);
}

static const doll_gles_desc weak_desc = {.get_proc_address = weak_device};

static canvas *on_weak_device(void **state) {
    canvas *c = *state;
    pretend = (struct pretence){0};
    doll_gles_destroy(c->renderer);
    c->renderer = doll_gles_create(&weak_desc, NULL);
    canvas_list(c, &(sprite){.tile = canvas_add_solid(c, (rgba){255, 0, 0, 255}, 2, 2), .width = 8, .height = 8}, 1);
    return c;
}

static void assert_refused(canvas *c, const doll_draw_list *list, doll_status status, const char *words) {
    assert_int_equal(doll_gles_render(c->renderer, list), status);
    assert_error(doll_gles_error(c->renderer), status, words);
    assert_int_equal(doll_gles_stats(c->renderer)->draw_calls, 0);
}

static void assert_draws(canvas *c) {
    canvas_draw(c, (rgba){0});
    assert_pixel(c, 4, 4, ((rgba){255, 0, 0, 255}), 0);
}

static void creating_needs_a_loader_and_a_context(void **state) {
    (void)state;
    doll_error error;
    assert_null(doll_gles_create(NULL, NULL));
    assert_null(doll_gles_create(&(doll_gles_desc){0}, &error));
    assert_error(&error, DOLL_ERROR_ARGUMENT, "get_proc_address");
    test_log log = {0};
    doll_gles_desc desc = {.get_proc_address = offscreen_get_proc_address, .log = test_log_hook(&log)};
    assert_null(doll_gles_create(&desc, &error));
    assert_error(&error, DOLL_ERROR_GRAPHICS, "no GL context");
    assert_int_equal(log.errors, 1);
}

static void a_null_renderer_is_an_error(void **state) {
    (void)state;
    doll_error error;
    assert_int_equal(doll_gles_render(NULL, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_gles_warm_up(NULL, NULL, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_gles_set_filter(NULL, DOLL_FILTER_NEAREST, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_gles_restore(NULL, &error), DOLL_ERROR_ARGUMENT);
    assert_error(&error, DOLL_ERROR_ARGUMENT, "NULL");
    assert_error(doll_gles_error(NULL), DOLL_ERROR_ARGUMENT, "NULL");
    assert_null(doll_gles_stats(NULL));
    doll_gles_destroy(NULL);
}

static void an_old_context_is_refused_by_name(void **state) {
    static const char *const versions[] = {"OpenGL ES 2.0 (WebGL 1.0)", "OpenGL ES-CM 1.1", "2.1 Metal", "3.2.0 Core"};
    (void)state;
    doll_error error;
    for (int i = 0; i < DOLL_COUNT(versions); i++) {
        pretend = (struct pretence){.version = versions[i]};
        assert_null(doll_gles_create(&weak_desc, &error));
        assert_error(&error, DOLL_ERROR_UNSUPPORTED, versions[i]);
    }
    pretend = (struct pretence){.missing_function = "glBindVertexArray"};
    assert_null(doll_gles_create(&weak_desc, &error));
    assert_error(&error, DOLL_ERROR_UNSUPPORTED, "lacks");
}

static void what_is_too_large_for_the_device_is_refused_with_advice(void **state) {
    canvas *c = on_weak_device(state);
    doll_draw_list list = c->list;
    doll_texture texture = c->atlas.texture;
    list.texture = &texture;
    texture.width = 4096;
    assert_refused(c, &list, DOLL_ERROR_LIMIT, "allows 2048 a side; lower page_size");
    texture = c->atlas.texture;
    texture.layer_count = 257;
    assert_refused(c, &list, DOLL_ERROR_LIMIT, "257 layers");
    list = c->list;
    list.vertex_count = 9;
    assert_refused(c, &list, DOLL_ERROR_LIMIT, "9 vertices, and this device allows 8");
    c->list.vertex_count = 8;
    assert_draws(c);
}

static void a_broken_list_is_refused(void **state) {
    canvas *c = on_weak_device(state);
    assert_refused(c, NULL, DOLL_ERROR_ARGUMENT, "NULL");
    doll_draw_list list = c->list;
    list.positions = NULL;
    assert_refused(c, &list, DOLL_ERROR_ARGUMENT, "lacks an array");
    list = c->list;
    list.vertex_count = 3;
    assert_refused(c, &list, DOLL_ERROR_ARGUMENT, "index 5");
    list = c->list;
    list.batches = &(doll_batch){3, 6, .blend = DOLL_BLEND_NORMAL};
    assert_refused(c, &list, DOLL_ERROR_ARGUMENT, "batch 0 lies outside");
    list.batches = &(doll_batch){0, 6, .blend = (doll_blend)4};
    assert_refused(c, &list, DOLL_ERROR_ARGUMENT, "blend");
    list = c->list;
    list.texture = &(doll_texture){1, 1, 1, &(doll_texture_layer){0}, .revision = 1};
    assert_refused(c, &list, DOLL_ERROR_ARGUMENT, "no_pixels");
    assert_int_equal(doll_gles_set_filter(c->renderer, (doll_filter)2, NULL), DOLL_ERROR_ARGUMENT);
    assert_draws(c);
}

static void a_frame_that_the_driver_refuses_can_be_tried_again(void **state) {
    canvas *c = on_weak_device(state);
    pretend = (struct pretence){.texture_memory_is_full = true};
    assert_refused(c, &c->list, DOLL_ERROR_GRAPHICS, "ran out of memory while uploading the images");
    pretend = (struct pretence){.compiler_is_broken = true};
    assert_refused(c, &c->list, DOLL_ERROR_GRAPHICS, "cannot compile part.vert");
    pretend = (struct pretence){0};
    assert_draws(c);
}

static void any_allocation_may_fail_and_a_steady_frame_makes_none(void **state) {
    canvas *c = on_weak_device(state);
    for (int fail_at = 1, failed = true; failed; fail_at++) {
        test_allocator memory = {.fail_at = fail_at};
        doll_error error;
        doll_gles *renderer = doll_gles_create(
            &(doll_gles_desc){.get_proc_address = weak_device, .allocator = test_allocator_hook(&memory)}, &error);
        doll_status status = renderer ? doll_gles_render(renderer, &c->list) : error.status;
        failed = memory.failed;
        assert_int_equal(status, failed ? DOLL_ERROR_MEMORY : DOLL_OK);
        int calls = memory.calls;
        assert_true(!renderer || doll_gles_render(renderer, &c->list) == DOLL_OK);
        assert_true(failed || (calls > 0 && memory.calls == calls));
        doll_gles_destroy(renderer);
        assert_int_equal(memory.live, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(creating_needs_a_loader_and_a_context),
        cmocka_unit_test(a_null_renderer_is_an_error),
        GLES_TEST(an_old_context_is_refused_by_name),
        GLES_TEST(what_is_too_large_for_the_device_is_refused_with_advice),
        GLES_TEST(a_broken_list_is_refused),
        GLES_TEST(a_frame_that_the_driver_refuses_can_be_tried_again),
        GLES_TEST(any_allocation_may_fail_and_a_steady_frame_makes_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
