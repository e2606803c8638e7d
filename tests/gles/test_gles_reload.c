// What the renderer uploads when a library changes.
#include "gles/studio.h"
#include "reload/workshop.h"

static void only_the_rows_of_a_new_image_are_uploaded(void **state) {
    studio *s = *state;
    for (int levels = 0; levels <= 2; levels += 2) {
        dressing_room room = {.desc.mip_levels = levels};
        test_files_add_png(&room.files, "assets/hero/body/tall.png", 10, 600, GREEN);
        open_workshop(&room);
        const uint32_t colors[] = {GREEN, GREY + 0x100, BLUE};
        for (int i = 0; i < DOLL_COUNT(colors); i++) {
            test_files_add_png(&room.files, RED_HEAD, 10, 20, colors[i]);
            reload(&room);
            studio_shoot(s, room.world, STUDIO_SIZE, (doll_drawing_desc){0});
        }
        assert_shot(s, 0, 5, 0, 0, 255, 255);
        const doll_texture *texture = doll_library_texture(room.library);
        size_t uploaded = doll_gles_stats(s->renderer)->texture_bytes;
        assert_in_range(uploaded, 10 * 20 * 4, (size_t)texture->width * 64 * 4);
        assert_true(texture->height >= 600);
        dressing_close(&room);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {STUDIO_TEST(only_the_rows_of_a_new_image_are_uploaded)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
