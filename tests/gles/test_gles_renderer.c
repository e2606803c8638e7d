// What the renderer uploads, and how it lives beside a game's own GL.
#include "gles/canvas.h"

#include <GLES3/gl3.h>

static const rgba nothing = {0};
static const rgba red = {255, 0, 0, 255};
static const rgba green = {0, 255, 0, 255};

static void list_square(canvas *c, rgba color) {
    canvas_list(c, &(sprite){.tile = canvas_add_solid(c, color, 16, 16), .width = 8, .height = 8}, 1);
}

static void a_steady_frame_uploads_only_positions(void **state) {
    canvas *c = *state;
    const doll_render_stats *stats = doll_gles_stats(c->renderer);
    list_square(c, red);
    c->list.revision = 1;
    canvas_draw(c, nothing);
    assert_int_equal(stats->geometry_bytes, 4 * 8 + 4 * 12 + 6 * 4);
    assert_int_equal(stats->texture_bytes, c->atlas.texture.width * c->atlas.texture.height * 4);

    for (int i = 0; i < 4; i++) {
        c->positions[i].x += 20;
    }
    canvas_draw(c, nothing);
    assert_int_equal(stats->geometry_bytes, 4 * 8);
    assert_int_equal(stats->texture_bytes, 0);
    assert_int_equal(stats->draw_calls, 1);
    assert_int_equal(stats->triangles, 2);
    assert_pixel(c, 4, 4, nothing, 0);
    assert_pixel(c, 24, 4, red, 0);

    for (int i = 0; i < 4; i++) {
        c->vertices[i].color[0] = 100;
    }
    c->list.revision = 2;
    canvas_draw(c, nothing);
    assert_pixel(c, 24, 4, ((rgba){100, 0, 0, 255}), 0);
}

static void a_new_image_uploads_only_its_rows(void **state) {
    canvas *c = *state;
    canvas_set_page_size(c, 64);
    int old = canvas_add_solid(c, red, 64, 64);
    canvas_add_solid(c, nothing, 1, 1);
    list_square(c, red);
    canvas_draw(c, nothing);
    assert_int_equal(doll_gles_stats(c->renderer)->texture_bytes, 2 * 64 * 64 * 4);

    sprite sprites[] = {{.tile = old, .width = 8, .height = 8},
                        {.tile = canvas_add_solid(c, green, 4, 4), .x = 8, .width = 8, .height = 8}};
    canvas_list(c, sprites, 2);
    canvas_draw(c, nothing);
    // It lies at the top of the second layer, so it has 2 rows of padding below and none above.
    assert_int_equal(doll_gles_stats(c->renderer)->texture_bytes, (4 + 2) * 64 * 4);
    assert_pixel(c, 4, 4, red, 0);
    assert_pixel(c, 12, 4, green, 0);
}

static void another_atlas_of_the_same_size_replaces_the_images(void **state) {
    canvas *c = *state;
    list_square(c, red);
    canvas_draw(c, nothing);
    canvas_set_page_size(c, 2048);
    list_square(c, green);
    canvas_draw(c, nothing);
    assert_pixel(c, 4, 4, green, 0);
}

static void an_empty_list_draws_and_compiles_nothing(void **state) {
    canvas *c = *state;
    canvas_draw(c, green);
    assert_pixel(c, 4, 4, green, 0);
    assert_int_equal(doll_gles_stats(c->renderer)->draw_calls, 0);
    assert_int_equal(doll_gles_stats(c->renderer)->shaders, 0);
}

static void frames_after_a_warm_up_compile_nothing_and_upload_no_image(void **state) {
    canvas *c = *state;
    const doll_render_stats *stats = doll_gles_stats(c->renderer);
    list_square(c, red);
    offscreen_clear((doll_color){0});
    assert_int_equal(doll_gles_warm_up(c->renderer, &c->list, NULL), DOLL_OK);
    c->pixels = offscreen_read(c->target);
    assert_pixel(c, 4, 4, nothing, 0);
    int warmed = stats->shaders;
    assert_true(warmed > 0 && stats->texture_bytes > 0);
    for (int dark = 0; dark < 2; dark++) {
        c->vertices[0].dark[1] = (uint8_t)dark;
        canvas_draw(c, nothing);
        assert_int_equal(stats->shaders, warmed);
        assert_int_equal(stats->texture_bytes, 0);
    }
}

static void it_draws_in_the_current_viewport_and_scissor(void **state) {
    canvas *c = *state;
    canvas_list(c, &(sprite){.tile = canvas_add_solid(c, red, 2, 2), .width = 64, .height = 64}, 1);
    offscreen_clear((doll_color){0});
    glViewport(32, 0, 32, 32);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 48, 64);
    canvas_draw(c, nothing);
    assert_pixel(c, 40, 40, red, 0);
    assert_pixel(c, 24, 40, nothing, 0);
    assert_pixel(c, 40, 24, nothing, 0);
    assert_pixel(c, 56, 40, nothing, 0);
}

static GLint integer(GLenum name) {
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

static void state_that_the_game_left_does_not_change_the_picture(void **state) {
    canvas *c = *state;
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 9);
    GLuint sampler = 0; // wants mipmaps, so it would give black
    glGenSamplers(1, &sampler);
    glBindSampler(0, sampler);
    glActiveTexture(GL_TEXTURE5);
    glBlendEquation(GL_FUNC_REVERSE_SUBTRACT);
    glEnable(GL_DEPTH_TEST);
    glEnable(0); // leaves a GL error behind
    list_square(c, red);
    canvas_draw(c, green);
    assert_pixel(c, 4, 4, red, 0);

    assert_true(glIsEnabled(GL_BLEND) && !glIsEnabled(GL_DEPTH_TEST));
    assert_int_equal(integer(GL_ACTIVE_TEXTURE), GL_TEXTURE0);
    assert_int_equal(integer(GL_CURRENT_PROGRAM), 0);
    assert_int_equal(integer(GL_VERTEX_ARRAY_BINDING), 0);
    assert_int_equal(integer(GL_ARRAY_BUFFER_BINDING), 0);
    assert_int_equal(integer(GL_TEXTURE_BINDING_2D_ARRAY), 0);
}

static void it_draws_again_after_a_lost_context_and_spares_the_games_objects(void **state) {
    canvas *c = *state;
    list_square(c, red);
    c->list.revision = 1;
    canvas_draw(c, nothing);

    doll_error error;
    offscreen_destroy(c->target);
    assert_int_equal(doll_gles_restore(c->renderer, &error), DOLL_ERROR_GRAPHICS);
    assert_int_equal(doll_gles_render(c->renderer, &c->list), DOLL_ERROR_GRAPHICS);
    c->target = offscreen_create(c->api, CANVAS_SIZE, CANVAS_SIZE, &error);
    GLuint texture = 0; // gets the name that the renderer's had
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    assert_int_equal(doll_gles_restore(c->renderer, &error), DOLL_OK);
    canvas_draw(c, nothing);
    assert_pixel(c, 4, 4, red, 0);
    assert_true(glIsTexture(texture));
}

// Drivers count their names up from 1, and WebGL's go on through all kinds of object and all contexts.
static int count_names(GLboolean (*is_live)(GLuint)) {
    int count = 0;
    for (GLuint name = 1; name < 10000; name++) {
        count += is_live(name);
    }
    return count;
}

static void a_restore_forgets_live_names_without_deleting_them(void **state) {
    canvas *c = *state;
    list_square(c, red);
    canvas_draw(c, nothing);
    int textures = count_names(glIsTexture);
    int buffers = count_names(glIsBuffer);
    assert_true(textures > 0 && buffers > 0);
    assert_int_equal(doll_gles_restore(c->renderer, NULL), DOLL_OK);
    canvas_draw(c, nothing);
    assert_pixel(c, 4, 4, red, 0);
    assert_int_equal(count_names(glIsTexture), 2 * textures);
    assert_int_equal(count_names(glIsBuffer), 2 * buffers);
    doll_gles_destroy(c->renderer);
    c->renderer = NULL;
    assert_int_equal(count_names(glIsTexture), textures);
    assert_int_equal(count_names(glIsBuffer), buffers);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GLES_TEST(a_steady_frame_uploads_only_positions),
        GLES_TEST(a_new_image_uploads_only_its_rows),
        GLES_TEST(another_atlas_of_the_same_size_replaces_the_images),
        GLES_TEST(an_empty_list_draws_and_compiles_nothing),
        GLES_TEST(frames_after_a_warm_up_compile_nothing_and_upload_no_image),
        GLES_TEST(it_draws_in_the_current_viewport_and_scissor),
        GLES_TEST(state_that_the_game_left_does_not_change_the_picture),
        DESKTOP_TEST(state_that_the_game_left_does_not_change_the_picture),
        GLES_TEST(it_draws_again_after_a_lost_context_and_spares_the_games_objects),
        DESKTOP_TEST(it_draws_again_after_a_lost_context_and_spares_the_games_objects),
        GLES_TEST(a_restore_forgets_live_names_without_deleting_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
