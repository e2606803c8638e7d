// Which files of an asset folder load, and what becomes of their entities' names.
#include "support/dressing.h"

#include <string.h>

static const char spine[] = "{'skeleton': {'spine': '4.2.0'}, 'bones': [{'name': 'root'}]}";
static const char scon[] = "{'scon_version': '1.0', 'entity': [{'name': 'hero', 'animation': []}]}";

static dressing_text entities(const dressing_room *room) {
    const char *names[16];
    int count = doll_library_entity_count(room->library);
    for (int i = 0; i < count; i++)
        names[i] = doll_library_entity(room->library, i)->name;
    return dressing_join((doll_string_list){names, count});
}

TEST(every_project_here_or_below_loads_in_byte_order_of_paths) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/b.SCML", "fourth", "", "idle");
    dressing_add_spriter(&room, "assets/a/deep/z.scml", "third", "", "idle");
    test_files_add_quoted(&room.files, "assets/a.scon", scon); // '.' is before '/'
    test_files_add_quoted(&room.files, "assets/Zebra.json", spine);
    dressing_load(&room);
    assert_names(entities(&room), "Zebra hero third fourth");
    assert_string_equal(doll_library_entity(room.library, 2)->project, "assets/a/deep/z.scml");
    assert_string_equal(room.log.text, "");
    dressing_close(&room);
}

TEST(one_project_file_loads_alone_with_the_folder_beside_it) {
    dressing_room room = {.desc.path = "assets/sub/../sub/hero.data"};
    dressing_add_spriter(&room, "assets/sub/hero.data", "hero", "head=hero/head/a.png", "idle");
    dressing_add_spriter(&room, "assets/sub/other.scml", "other", "", "idle");
    dressing_add_images(&room, "assets/sub/hero/head", "a.png b.png");
    dressing_add_images(&room, "assets/hero/head", "elsewhere.png");
    dressing_load(&room);
    assert_names(entities(&room), "hero");
    assert_names(dressing_items(&room, "head"), "a b");
    assert_string_equal(dressing_item(&room, "head", "b")->image->name, "hero/head/b");
    dressing_close(&room);
}

TEST(the_current_folder_can_be_the_asset_folder) {
    dressing_room room = {.desc.path = "./"};
    dressing_add_spriter(&room, "hero.scml", "hero", "head=hero/head/a.png", "idle");
    dressing_add_images(&room, "hero/head", "a.png");
    dressing_load(&room);
    assert_string_equal(dressing_item(&room, "head", "a")->image->name, "hero/head/a");
    dressing_close(&room);
}

TEST(junk_does_no_harm) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/hero.scml", "hero", "head=hero/head/a.png", "idle");
    dressing_add_spriter(&room, "assets/hero.autosave.scml", "hero", "", "idle");
    dressing_add_spriter(&room, "assets/.git/old.scml", "hero", "", "idle");
    test_files_add_quoted(&room.files, "assets/hero.scon", scon);
    test_files_add_quoted(&room.files, "assets/levels.json", "{'levels': [1, 2], 'bones': 3}");
    test_files_add_quoted(&room.files, "assets/settings.json", "{'volume': 1, // a comment\n}");
    test_files_add_quoted(&room.files, "assets/list.json", "[1, 2]");
    test_files_add_quoted(&room.files, "assets/map.xml", "<map width='3'/>");
    dressing_add_images(&room, "assets/hero/head", "a.png");
    const char *junk[] = {"assets/._hero.scml",         "assets/__MACOSX/hero.scml", "assets/hero/head/Thumbs.db",
                          "assets/hero/head/.DS_Store", "assets/hero/head/._a.png",  "assets/hero/head/a.psd",
                          "assets/hero/head/a.png~"};
    for (size_t i = 0; i < sizeof junk / sizeof *junk; i++)
        test_files_add_text(&room.files, junk[i], "\x01\x05\x16\x07");
    dressing_load(&room);
    assert_names(entities(&room), "hero");
    assert_names(dressing_items(&room, "head"), "a");
    assert_string_equal(room.log.text, "");
    dressing_close(&room);
}

TEST(a_broken_project_is_reported_and_the_others_load) {
    dressing_room room = {0};
    test_files_add_quoted(&room.files, "assets/hero.scml", "<spriter_data scml_version='1.0'><entity");
    test_files_add_quoted(&room.files, "assets/hero.scon", scon);
    test_files_add_quoted(&room.files, "assets/wolf.json", spine);
    test_files_add_quoted(&room.files, "assets/half.json", "{'skeleton': {'spine': '4.2.0'}, 'bon");
    dressing_load(&room);
    assert_names(entities(&room), "hero wolf");
    assert_int_equal(room.log.errors, 2);
    assert_contains(room.log.text, "assets/half.json");
    assert_contains(room.log.text, "assets/hero.scml");
    assert_int_equal(room.error.status, DOLL_OK);
    dressing_close(&room);
}

TEST(an_unsupported_version_names_what_was_found_and_what_is_read) {
    dressing_room room = {0};
    test_files_add_quoted(&room.files, "assets/old.json",
                          "{'skeleton': {'spine': '2.1.27'}, 'bones': [{'name': 'a'}]}");
    assert_null(dressing_load(&room));
    assert_int_equal(room.error.status, DOLL_ERROR_UNSUPPORTED);
    assert_contains(room.error.message, "assets/old.json");
    assert_contains(room.error.message, "2.1");
    assert_contains(room.error.message, "4.3");
    assert_int_equal(room.log.errors, 1);
    dressing_close(&room);
}

TEST(an_entity_whose_name_is_taken_is_known_by_its_path_too) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "hero", "", "idle");
    dressing_add_spriter(&room, "assets/mod/b.scml", "hero", "", "walk");
    test_files_add_quoted(&room.files, "assets/z.scon",
                          "{'scon_version': '1.0', 'entity': [{'name': 'hero'}, {'name': 'hero'}]}");
    dressing_open(&room, &(doll_character_desc){.entity = "mod/b.scml:hero"});
    assert_names(entities(&room), "hero mod/b.scml:hero z.scon:hero z.scon:hero#2");
    assert_plays(&room, "walk", "walk");
    assert_ptr_equal(doll_library_find_entity(room.library, "mod/b.scml"), doll_library_entity(room.library, 1));
    assert_ptr_equal(doll_library_find_entity(room.library, "HERO"), doll_library_entity(room.library, 0));
    assert_ptr_equal(doll_library_find_entity(room.library, NULL), doll_library_entity(room.library, 0));
    assert_null(doll_library_find_entity(room.library, "nobody"));
    dressing_close(&room);
}

TEST(an_unnamed_entity_takes_its_files_base_name) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/slime.scml", "", "body=a.png", "idle");
    dressing_add_images(&room, "assets/slime/body", "green.png");
    dressing_load(&room);
    assert_names(entities(&room), "slime");
    assert_names(dressing_items(&room, "body"), "green");
    dressing_close(&room);
}

TEST(a_path_with_nothing_to_load_says_why) {
    dressing_room room = {0};
    test_files_add_text(&room.files, "assets/notes.json", "{}");
    assert_null(dressing_load(&room));
    assert_int_equal(room.error.status, DOLL_ERROR_NOT_FOUND);
    assert_contains(room.error.message, "assets: no .scml");
    room.desc.path = "assets/notes.json";
    assert_null(dressing_load(&room));
    assert_int_equal(room.error.status, DOLL_ERROR_FORMAT);
    assert_contains(room.error.message, "assets/notes.json");
    room.desc.path = "nowhere";
    assert_null(dressing_load(&room));
    assert_int_equal(room.error.status, DOLL_ERROR_FILE);
    assert_contains(room.error.message, "nowhere");
    dressing_close(&room);
}

TEST(folders_past_the_nesting_limit_are_left_out) {
    dressing_room room = {.desc.limits.nesting = 4};
    test_files_add_quoted(&room.files, "assets/1/2/3/4/near.json", spine);
    test_files_add_quoted(&room.files, "assets/1/2/3/4/5/far.json", spine);
    dressing_load(&room);
    assert_names(entities(&room), "near");
    assert_contains(room.log.text, "assets/1/2/3/4/5");
    dressing_close(&room);
}

TEST(bad_arguments_are_refused) {
    test_allocator allocator = {0};
    const doll_library_desc descs[] = {
        {.path = NULL},
        {.path = ""},
        {.path = "a", .page_size = -1},
        {.path = "a", .page_size = 3},
        {.path = "a", .limits.bones = -1},
        {.path = "a", .allocator.allocate = test_allocator_hook(&allocator).allocate},
        {.path = "a", .files.read = test_files_hook(NULL).read},
    };
    for (size_t i = 0; i < sizeof descs / sizeof *descs; i++) {
        doll_error error;
        assert_null(doll_library_load(&descs[i], &error));
        assert_int_equal(error.status, DOLL_ERROR_ARGUMENT);
    }
    assert_null(doll_library_load(NULL, NULL));
    assert_int_equal(doll_library_name(NULL, "root").id, 0);
    assert_int_equal(doll_library_entity_count(NULL), 0);
    assert_null(doll_library_entity(NULL, 0));
    assert_null(doll_library_find_entity(NULL, "hero"));
    assert_null(doll_library_texture(NULL));
    doll_library_destroy(NULL);
}

TEST(a_name_serves_every_entity) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "a", "head=x.png", "idle");
    dressing_add_spriter(&room, "assets/b.scml", "b", "tail=x.png Head=x.png", "idle");
    dressing_load(&room);
    uint32_t head = doll_library_name(room.library, "head").id;
    assert_int_not_equal(head, 0);
    assert_int_equal(doll_library_name(room.library, "HEAD").id, head);
    assert_int_not_equal(doll_library_name(room.library, "Head").id, head);
    assert_int_not_equal(doll_library_name(room.library, "tail").id, 0);
    assert_int_equal(doll_library_name(room.library, "wing").id, 0);
    assert_int_equal(doll_library_name(room.library, NULL).id, 0);
    dressing_close(&room);
}

TEST(any_allocation_may_fail) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "hero", "head=hero/head/a.png weapon=hero/1h/sword.png gone=b.png",
                         "idle idle!mage attack_1h attack_1h2 attack_1h@katana");
    dressing_add_images(&room, "assets/hero", "head/a.png head/a.blink.png head/a.glow.png head/b.png 1h/sword.png");
    test_files_add_quoted(&room.files, "assets/hero/head/b.json", "{'pivot': [0, 1]}");
    test_files_add_quoted(&room.files, "assets/hero.json",
                          "{'skeleton': {'spine': '4.2.0'}, 'bones': [{'name': 'root'}],"
                          " 'slots': [{'name': 'head', 'bone': 'root', 'attachment': 'face'}], 'skins': ["
                          " {'name': 'red', 'attachments': {'head': {'face': {'width': 2, 'height': 2}}}}]}");
    test_files_add_text(&room.files, "assets/hero.atlas", "page.png\nface\nbounds: 0, 0, 2, 2\n");
    dressing_add_images(&room, "assets", "page.png");
    assert_non_null(dressing_load(&room));
    int calls = room.allocator.calls;
    for (int i = 1; i <= calls; i++) {
        room.allocator.calls = 0;
        room.allocator.fail_at = i;
        assert_null(dressing_load(&room));
        assert_int_equal(room.error.status, DOLL_ERROR_MEMORY);
    }
    dressing_close(&room);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_project_here_or_below_loads_in_byte_order_of_paths),
        cmocka_unit_test(one_project_file_loads_alone_with_the_folder_beside_it),
        cmocka_unit_test(the_current_folder_can_be_the_asset_folder),
        cmocka_unit_test(junk_does_no_harm),
        cmocka_unit_test(a_broken_project_is_reported_and_the_others_load),
        cmocka_unit_test(an_unsupported_version_names_what_was_found_and_what_is_read),
        cmocka_unit_test(an_entity_whose_name_is_taken_is_known_by_its_path_too),
        cmocka_unit_test(an_unnamed_entity_takes_its_files_base_name),
        cmocka_unit_test(a_path_with_nothing_to_load_says_why),
        cmocka_unit_test(folders_past_the_nesting_limit_are_left_out),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(a_name_serves_every_entity),
        cmocka_unit_test(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
