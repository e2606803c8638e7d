#include "base/path.h"
#include "support/support.h"

TEST(joining_resolves_slashes_and_dots) {
    const char *cases[][3] = {
        {"art", "head.png", "art/head.png"},
        {"", "head.png", "head.png"},
        {"./art//", "parts\\.\\head.png", "art/parts/head.png"},
        {"art/hero", "../shared/x", "art/shared/x"},
        {"art", "../../../x", "../../x"},
        {"../art", "../../x", "../../x"},
        {"art", "..", ""},
        {"art", "/etc/x", "art/etc/x"},
        {"", "/x", "x"},
        {"/", "x", "/x"},
        {"/art", "../../x", "/x"},
        {"C:\\art", "..\\..\\x", "C:/x"},
        {"\\\\server\\art", "x", "//server/art/x"},
        {"art", "..x/...", "art/..x/..."},
    };
    doll_heap heap = {0};
    doll_arena arena = {.heap = &heap};
    for (int i = 0; i < DOLL_COUNT(cases); i++)
        assert_string_equal(doll_path_join(&arena, cases[i][0], cases[i][1]), cases[i][2]);
    doll_arena_release(&arena);
}

TEST(a_path_splits_into_folder_name_and_extension) {
    const char *cases[][5] = {
        {"art/head.glow.png", "art", "head.glow.png", ".png", "art/head.glow"},
        {"head", "", "head", "", "head"},
        {"/head.PNG", "/", "head.PNG", ".PNG", "/head"},
        {"v1.2\\head", "v1.2", "head", "", "v1.2\\head"},
        {"C:/head", "C:/", "head", "", "C:/head"},
        {"", "", "", "", ""},
    };
    doll_heap heap = {0};
    doll_arena arena = {.heap = &heap};
    for (int i = 0; i < DOLL_COUNT(cases); i++) {
        assert_string_equal(doll_path_folder(&arena, cases[i][0]), cases[i][1]);
        assert_string_equal(doll_path_name(cases[i][0]), cases[i][2]);
        assert_string_equal(doll_path_extension(cases[i][0]), cases[i][3]);
        assert_string_equal(doll_path_without_extension(&arena, cases[i][0]), cases[i][4]);
    }
    doll_arena_release(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(joining_resolves_slashes_and_dots),
        cmocka_unit_test(a_path_splits_into_folder_name_and_extension),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
