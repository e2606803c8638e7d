// Paths inside files stay inside the root.
#include "base/fence.h"
#include "support/mod.h"
#include "support/text.h"

#include <string.h>

static test_files files;
static test_log logged;
static doll_error error;
static int secrets_touched; // reads and listings of what the tests keep outside the root

static bool is_secret(const char *path) {
    return strstr(path, "game/secret") || strstr(path, "art/secret") || (path[0] && strchr("/\\C", path[0]));
}

static bool watch_list(const char *path, doll_list_sink *put, void *sink, void *user) {
    secrets_touched += is_secret(path);
    return test_files_hook(&files).list(path, put, sink, user);
}

static bool watch_read(const char *path, doll_read_sink *put, void *sink, void *user) {
    secrets_touched += is_secret(path);
    return test_files_hook(&files).read(path, put, sink, user);
}

static int clear(void **state) {
    (void)state;
    test_files_release(&files);
    return 0;
}

// Whether the one image that the project shows got pixels.
static bool shows(doll_library_desc desc) {
    logged = (test_log){0};
    secrets_touched = 0;
    desc.log = test_log_hook(&logged);
    desc.files = (doll_files){watch_list, watch_read, &files};
    doll_library *library = doll_library_load(&desc, &error);
    doll_world *world = doll_world_create(library, NULL, NULL);
    doll_spawn(world, NULL);
    bool shown = doll_pick(world, (doll_vec2){0.25F, -0.25F}, NULL) != NULL;
    doll_world_destroy(world);
    doll_library_destroy(library);
    return shown;
}

static void write_spine(const char *path, const char *images, const char *image) {
    test_text text = {0};
    test_write(&text,
               "{'skeleton':{'spine':'4.2.0','images':'%s'},'bones':[{'name':'root'}],'slots':[{'name':'s','bone':"
               "'root','attachment':'a'}],'skins':[{'name':'default','attachments':{'s':{'a':{'path':'%s','width':2,"
               "'height':2}}}}]}",
               images, image);
    test_text_save_quoted(&text, &files, path);
}

static void write_spriter(const char *path, const char *atlas, const char *image) {
    test_text text = {0};
    test_write(&text,
               "<spriter_data>%s<folder atlas='0'><file name='%s'/></folder><entity><animation name='idle' length='1'>"
               "<mainline><key><object_ref timeline='0' key='0'/></key></mainline><timeline name='s'><key><object "
               "folder='0' file='0'/></key></timeline></animation></entity></spriter_data>",
               atlas, image);
    test_text_save(&text, &files, path);
}

static void write_atlas(const char *path, const char *page) {
    test_text text = {0};
    test_write(&text, "%s\na\nbounds: 0, 0, 2, 2\n", page);
    test_text_save(&text, &files, path);
}

static void expect_kept_out(void) {
    test_files_add_png(&files, "game/secret/a.png", 2, 2, 0xFFFFFFFF);
    assert_false(shows((doll_library_desc){.path = "game/mod"}));
    assert_int_equal(secrets_touched, 0);
    assert_contains(logged.text, "outside the root \"game/mod\"");
    assert_true(shows((doll_library_desc){.path = "game/mod", .root = "game/"}));
    test_files_release(&files);
}

TEST(no_path_in_a_project_or_an_atlas_leads_out_of_the_asset_folder) {
    write_spine("game/mod/a.json", "../secret/", "a");
    expect_kept_out();
    write_spine("game/mod/a.json", "", "x/../../secret/a");
    expect_kept_out();
    write_spine("game/mod/a.json", "", "a");
    write_atlas("game/mod/a.atlas", "..\\secret\\a.png");
    expect_kept_out();
    write_spriter("game/mod/a.scml", "", "..\\secret/a.png");
    expect_kept_out();
    const char *atlas = "{'frames':{'b.png':{'frame':{'w':2,'h':2}}},'meta':{'image':'../secret/a.png'}}";
    write_spriter("game/mod/a.scml", "<atlas><i name='sheet.json'/></atlas>", "b.png");
    test_files_add_quoted(&files, "game/mod/sheet.json", atlas);
    expect_kept_out();
    write_spriter("game/mod/a.scml", "<atlas><i name='../secret/sheet.json'/></atlas>", "b.png");
    test_files_add_quoted(&files, "game/secret/sheet.json", atlas);
    expect_kept_out();
}

TEST(absolute_paths_and_drive_letters_are_never_opened) {
    static const char *const pages[] = {"/secret/a.png", "C:/secret/a.png", "C:\\secret\\a.png", "C:secret/a.png",
                                        "\\\\server\\secret\\a.png"};
    for (int i = 0; i < DOLL_COUNT(pages); i++) {
        write_spine("a.json", "", "a");
        write_atlas("a.atlas", pages[i]);
        test_files_add_png(&files, pages[i], 2, 2, 0xFFFFFFFF);
        assert_false(shows((doll_library_desc){.path = "a.json"}));
        assert_int_equal(secrets_touched, 0);
        test_files_release(&files);
    }
}

TEST(a_project_named_alone_may_reach_one_folder_up_and_no_further) {
    test_files_add_png(&files, "art/hero/images/a.png", 2, 2, 0xFFFFFFFF);
    test_files_add_png(&files, "art/secret/a.png", 2, 2, 0xFFFFFFFF);
    write_spine("art/hero/export/a.json", "../images/", "a");
    assert_true(shows((doll_library_desc){.path = "art/hero/export/a.json"}));
    assert_false(shows((doll_library_desc){.path = "art/hero/export/a.json", .root = "art/hero/export"}));
    write_spine("art/hero/export/a.json", "../../secret/", "a");
    assert_false(shows((doll_library_desc){.path = "art/hero/export/a.json"}));
    assert_int_equal(secrets_touched, 0);
}

TEST(the_atlas_that_the_game_names_may_lie_anywhere_with_its_pages) {
    write_spine("game/mod/a.json", "", "a");
    write_atlas("packed/all.atlas", "page.png");
    test_files_add_png(&files, "packed/page.png", 2, 2, 0xFFFFFFFF);
    assert_true(shows((doll_library_desc){.path = "game/mod", .atlas = "packed/all.atlas"}));
}

TEST(a_reload_keeps_to_the_root) {
    char root[] = "game/mod";
    write_spriter("game/mod/a.scml", "", "a.png");
    test_files_add_png(&files, "game/secret/a.png", 2, 2, 0xFFFFFFFF);
    doll_library *library = doll_library_load(
        &(doll_library_desc){.path = "game/mod/a.scml", .root = root, .files = {watch_list, watch_read, &files}}, NULL);
    root[4] = '\0';
    secrets_touched = 0;
    write_spriter("game/mod/a.scml", "", "../secret/a.png");
    for (int i = 0; i < 2; i++) {
        doll_reload_report report;
        assert_int_equal(doll_library_reload(library, &report, NULL), DOLL_OK);
        assert_int_equal(report.changed, i == 0);
        assert_true(report.problems > 0);
    }
    assert_int_equal(secrets_touched, 0);
    doll_library_destroy(library);
}

TEST(a_path_outside_its_root_is_refused) {
    write_spine("mods2/a.json", "", "a");
    assert_false(shows((doll_library_desc){.path = "mods2", .root = "mods"}));
    assert_int_equal(error.status, DOLL_ERROR_ARGUMENT);
    assert_contains(error.message, "does not start with the root");
}

TEST(containment_goes_by_whole_names) {
    static const char *const inside[][2] = {{"a/b", "a"},   {"a", "a"},         {"a", ""},    {"a", ".."},
                                            {"../a", ".."}, {"../a/b", "../a"}, {"/a", "/"},  {"C:/a/b", "C:/a"},
                                            {"..a", ""},    {"", ""},           {"..", ".."}, {"C:/a", "C:/"}};
    static const char *const outside[][2] = {{"ab", "a"},          {"..", ""},      {"../../a", ".."}, {"/a", ""},
                                             {"a", "/"},           {"C:a", ""},     {"a/../b", "a"},   {"a/.. /b", "a"},
                                             {"a/b\\..\\..", "a"}, {"a/b", "../a"}, {"D:/a", "C:/"},   {"", "a"}};
    for (int i = 0; i < DOLL_COUNT(inside); i++) {
        assert_true(doll_path_is_within(inside[i][0], inside[i][1]));
        assert_false(doll_path_is_within(outside[i][0], outside[i][1]));
    }
}

#define FILES_TEST(test) cmocka_unit_test_teardown(test, clear)

int main(void) {
    const struct CMUnitTest tests[] = {
        FILES_TEST(no_path_in_a_project_or_an_atlas_leads_out_of_the_asset_folder),
        FILES_TEST(absolute_paths_and_drive_letters_are_never_opened),
        FILES_TEST(a_project_named_alone_may_reach_one_folder_up_and_no_further),
        FILES_TEST(the_atlas_that_the_game_names_may_lie_anywhere_with_its_pages),
        FILES_TEST(a_reload_keeps_to_the_root),
        FILES_TEST(a_path_outside_its_root_is_refused),
        FILES_TEST(containment_goes_by_whole_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
