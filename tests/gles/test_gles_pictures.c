// From an image file to a saved picture.
#include "gles/canvas.h"
#include "offscreen/png.h"

#include <stdlib.h>

static void the_colour_of_transparent_pixels_makes_no_fringe(void **state) {
    static const uint8_t white_on_hidden_green[] = {255, 255, 255, 255, 0, 255, 0, 0};
    canvas *c = *state;
    test_files files = {0};
    test_files_add_pixels(&files, "edge.png", 2, 1, white_on_hidden_green);
    c->context.files = test_files_hook(&files);
    doll_bitmap image;
    assert_true(doll_bitmap_load(&c->context, "edge.png", false, &image));
    canvas_list(c, &(sprite){.tile = canvas_add(c, image.pixels, 2, 1), .width = 64, .height = 8}, 1);
    canvas_draw(c, (rgba){255, 255, 255, 255});
    for (int x = 0; x < 64; x++) {
        assert_pixel(c, x, 4, ((rgba){255, 255, 255, 255}), 1);
    }
    doll_release(&c->heap, image.pixels);
    test_files_release(&files);
}

static void a_saved_picture_is_straight_and_keeps_additive_light(void **state) {
    static const uint8_t drawn[] = {100, 50, 0, 100, 0, 0, 0, 0, 200, 40, 0, 0, 9, 8, 7, 255};
    static const uint8_t saved[] = {255, 128, 0, 100, 0, 0, 0, 0, 255, 51, 0, 200, 9, 8, 7, 255};
    canvas *c = *state;
    size_t size = 0;
    uint8_t *bytes = png_encode(drawn, 2, 2, &size);
    test_files files = {0};
    test_files_add(&files, "out.png", bytes, size);
    free(bytes);
    c->context.files = test_files_hook(&files);
    doll_bitmap image;
    assert_true(doll_bitmap_load(&c->context, "out.png", true, &image));
    assert_true(image.width == 2 && image.height == 2);
    assert_memory_equal(image.pixels, saved, sizeof saved);
    doll_release(&c->heap, image.pixels);
    test_files_release(&files);
}

TEST(a_target_too_large_for_the_driver_is_refused) {
    doll_error error;
    assert_null(offscreen_create(OFFSCREEN_GLES, 1 << 20, 1, &error));
    assert_int_equal(error.status, DOLL_ERROR_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GLES_TEST(the_colour_of_transparent_pixels_makes_no_fringe),
        GLES_TEST(a_saved_picture_is_straight_and_keeps_additive_light),
        cmocka_unit_test(a_target_too_large_for_the_driver_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
