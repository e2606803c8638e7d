// Parts, items, pivots, frames and sets, on Spriter rigs.
#include "support/dressing.h"

static void add_hero(dressing_room *room) {
    dressing_add_spriter(room, "assets/a.scml", "hero",
                         "head=hero/head/head_warrior.png foot=hero/foot/foot_warrior.png", "idle walk");
    dressing_add_images(room, "assets/hero/head", "head_warrior.png head_archer.png head_mage.png crown.png");
    dressing_add_images(room, "assets/hero/foot", "foot_warrior.png foot_archer.png");
}

// The head shows its plain image in `idle`, blinks in `blink` and has its pivot moved in `nod`. `bare` leaves it out.
static void add_actor(dressing_room *room) {
    test_files_add_quoted(
        &room->files, "assets/a.scml",
        "<spriter_data scml_version='1.0'><folder>"
        "<file name='hero/head/head_warrior.png' width='10' height='20' pivot_x='0.5' pivot_y='0.25'/>"
        "<file name='hero/head/head_warrior.blink.png' width='10' height='20' pivot_x='0.5' pivot_y='0.25'/>"
        "<file name='hero/head/head_known.png' width='10' height='20' pivot_x='1' pivot_y='1'/>"
        "</folder><entity name='hero'>"
        "<character_map name='swap'><map folder='0' file='0' target_folder='0' target_file='2'/></character_map>"
        "<character_map name='bald'><map folder='0' file='0'/></character_map>"
        "<animation name='idle' length='9'><mainline><key><object_ref timeline='0' key='0'/></key></mainline>"
        "<timeline name='head'><key><object folder='0' file='0'/></key></timeline></animation>"
        "<animation name='blink' length='9'><mainline><key><object_ref timeline='0' key='0'/></key></mainline>"
        "<timeline name='head'><key><object folder='0' file='1'/></key></timeline></animation>"
        "<animation name='nod' length='9'><mainline><key><object_ref timeline='0' key='0'/></key></mainline>"
        "<timeline name='head'><key><object folder='0' file='0' pivot_x='0.8' pivot_y='0.5'/></key></timeline>"
        "</animation><animation name='bare' length='9'><mainline><key/></mainline></animation>"
        "</entity></spriter_data>");
    dressing_add_images(room, "assets/hero/head", "head_warrior.png head_warrior.blink.png head_known.png");
}

TEST(a_parts_items_are_the_images_in_its_folder_with_or_without_the_prefix) {
    dressing_room room = {0};
    add_hero(&room);
    dressing_open(&room, NULL);
    assert_names(dressing_items(&room, "head"), "archer crown mage warrior");
    assert_ok(doll_equip(room.world, room.hero, "head", "crown"));
    assert_shows(&room, "head", "hero/head/crown");
    assert_ok(doll_equip(room.world, room.hero, "head", "mage"));
    assert_shows(&room, "head", "hero/head/head_mage");
    assert_shows(&room, "foot", "hero/foot/foot_warrior");
    dressing_close(&room);
}

TEST(failing_its_own_folder_a_part_takes_that_of_its_image_below_the_entitys) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "hero",
                         "left=hero/gear/arm/arm_bare.png right=hero/gear/arm/arm_bare.png top=hero/top.png "
                         "far=other/far/far.png ../other/far=hero/top.png",
                         "idle");
    dressing_add_images(&room, "assets", "hero/gear/arm/arm_bare.png hero/gear/arm/arm_iron.png hero/right/hook.png");
    dressing_add_images(&room, "assets", "hero/gear/arm/left_x.png hero/top.png other/far/far.png");
    dressing_load(&room);
    assert_names(dressing_items(&room, "left"), "bare iron left_x");
    assert_names(dressing_items(&room, "right"), "hook");
    assert_names(dressing_items(&room, "top"), "");
    assert_names(dressing_items(&room, "far"), "");
    assert_names(dressing_items(&room, "../other/far"), "");
    dressing_close(&room);
}

TEST(an_exact_name_wins_and_then_letter_case_does_not_matter) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "Hero", "Head=x.png", "idle");
    dressing_add_images(&room, "assets/hero/HEAD", "head_Red.png head_red.png Head_Blue.PNG");
    dressing_open(&room, &(doll_character_desc){.entity = "hERO", .set = "blue"});
    assert_shows(&room, "Head", "hero/HEAD/Head_Blue");
    assert_ok(doll_equip(room.world, room.hero, "head", "red"));
    assert_shows(&room, "Head", "hero/HEAD/head_red");
    assert_ok(doll_equip(room.world, room.hero, "HEAD", "Red"));
    assert_shows(&room, "Head", "hero/HEAD/head_Red");
    assert_names(dressing_join(doll_library_entity(room.library, 0)->sets), "Blue Red");
    dressing_close(&room);
}

TEST(of_two_files_for_one_item_the_one_with_the_prefix_counts) {
    dressing_room room = {0};
    add_hero(&room);
    dressing_add_images(&room, "assets/hero/head", "archer.png head_archer.jpg");
    dressing_load(&room);
    assert_string_equal(dressing_item(&room, "head", "archer")->image->name, "hero/head/head_archer");
    assert_int_equal(room.log.warnings, 1);
    assert_contains(room.log.text, "hero/head/archer");
    dressing_close(&room);
}

TEST(a_timeline_with_an_automatic_name_is_equipped_by_its_images) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "hero", "object_012=art/hat.png object_013=art/hat.png", "idle");
    dressing_add_images(&room, "assets", "art/hat.png hero/hat/hat_tall.png");
    dressing_open(&room, NULL);
    assert_ok(doll_equip(room.world, room.hero, "hat", "tall"));
    assert_shows(&room, "object_012", "hero/hat/hat_tall");
    assert_shows(&room, "object_013", "hero/hat/hat_tall");
    assert_int_equal(doll_library_entity(room.library, 0)->part_count, 1);
    dressing_close(&room);
}

TEST(an_item_has_its_own_size_and_by_default_the_authored_pivot_as_a_fraction) {
    dressing_room room = {0};
    add_actor(&room);
    uint8_t pixels[40 * 8 * 4] = {[3] = 255}; // nearly all border, which must not move it
    test_files_add_pixels(&room.files, "assets/hero/head/head_wide.png", 40, 8, pixels);
    for (int no_pixels = 0; no_pixels < 2; no_pixels++) {
        room.desc.no_pixels = no_pixels;
        dressing_open(&room, &(doll_character_desc){.set = "wide"});
        assert_covers(&room, "head", -20, -2, 20, 6);
        const doll_image_info *image = dressing_item(&room, "head", "wide")->image;
        assert_near(image->size.x, 40, 0);
        assert_near(image->pivot.y, 0.25, 0);
        assert_true(image->has_pixels != room.desc.no_pixels);
    }
    dressing_close(&room);
}

TEST(a_side_files_pivot_beats_the_projects_which_beats_the_authored_images) {
    dressing_room room = {0};
    add_actor(&room);
    dressing_open(&room, &(doll_character_desc){.set = "known"});
    assert_covers(&room, "head", -10, -20, 0, 0);
    test_files_add_quoted(&room.files, "assets/hero/head/head_known.JSON", "\xEF\xBB\xBF{'pivot': [0.1, '-0.5']}");
    dressing_open(&room, &(doll_character_desc){.set = "known"});
    assert_covers(&room, "head", -1, 10, 9, 30);
    assert_string_equal(room.log.text, "");
    dressing_close(&room);
}

TEST(a_broken_side_file_is_one_warning_and_changes_nothing) {
    const char *texts[] = {"{'pivot': [1]}", "{'pivot': [0, 'x']}", "{'pivot': 3}", "{'pivot': [1e30, 0]}", "{'pivot"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        dressing_room room = {0};
        add_actor(&room);
        test_files_add_quoted(&room.files, "assets/hero/head/head_known.json", texts[i]);
        dressing_open(&room, &(doll_character_desc){.set = "known"});
        assert_covers(&room, "head", -10, -20, 0, 0);
        assert_int_equal(room.log.warnings, 1);
        assert_int_equal(room.log.errors, 0);
        assert_contains(room.log.text, "assets/hero/head/head_known.json");
        dressing_close(&room);
    }
}

TEST(a_key_that_moves_the_pivot_moves_an_items_by_the_same_distance) {
    dressing_room room = {0};
    add_actor(&room);
    test_files_add_png(&room.files, "assets/hero/head/head_wide.png", 40, 8, 0xFFFFFFFF);
    dressing_open(&room, &(doll_character_desc){.set = "wide"});
    assert_plays(&room, "nod", "nod");
    assert_covers(&room, "head", -20 - 3, -2 - 5, 20 - 3, 6 - 5); // 0.3 of 10 across, 0.25 of 20 up
    dressing_close(&room);
}

TEST(an_item_shows_the_frame_that_the_animation_does_or_else_its_plain_image) {
    dressing_room room = {0};
    add_actor(&room);
    dressing_add_images(&room, "assets/hero/head", "head_red.png red.Blink.png head_red.hurt.png head_v1.5.png");
    test_files_add_quoted(&room.files, "assets/hero/head/head_warrior.json", "{'pivot': [0, 0]}");
    dressing_open(&room, &(doll_character_desc){.set = "red"});
    assert_names(dressing_items(&room, "head"), "known red v1.5 warrior");
    const doll_item_info *red = dressing_item(&room, "head", "red");
    assert_names(dressing_join((doll_string_list){red->frames, red->frame_count}), "Blink hurt");
    assert_shows(&room, "head", "hero/head/head_red");
    assert_plays(&room, "blink", "blink");
    assert_shows(&room, "head", "hero/head/red.Blink");
    assert_ok(doll_equip(room.world, room.hero, "head", "known"));
    assert_shows(&room, "head", "hero/head/head_known");
    assert_ok(doll_equip(room.world, room.hero, "head", "warrior"));
    assert_covers(&room, "head", 0, 0, 10, 20); // the frame takes its item's side file
    dressing_close(&room);
}

TEST(a_part_shows_its_item_else_the_default_sets_else_what_was_authored) {
    dressing_room room = {0};
    add_hero(&room);
    dressing_open(&room, &(doll_character_desc){.set = "archer"});
    assert_shows(&room, "foot", "hero/foot/foot_archer");
    assert_ok(doll_equip(room.world, room.hero, "head", "crown"));
    assert_ok(doll_set_default_set(room.world, room.hero, "mage"));
    assert_shows(&room, "head", "hero/head/crown");
    assert_shows(&room, "foot", "hero/foot/foot_warrior");
    assert_string_equal(doll_get_worn(room.world, room.hero, "head")->equipped, "crown");
    assert_ok(doll_unequip(room.world, room.hero, "head"));
    assert_shows(&room, "head", "hero/head/head_mage");
    assert_null(doll_get_worn(room.world, room.hero, "head")->equipped);
    assert_string_equal(doll_get_worn(room.world, room.hero, "head")->item, "mage");
    assert_string_equal(doll_get_outfit(room.world, room.hero)->set, "mage");
    assert_ok(doll_equip(room.world, room.hero, "foot", "archer"));
    assert_ok(doll_set_default_set(room.world, room.hero, NULL));
    assert_ok(doll_unequip(room.world, room.hero, NULL));
    assert_shows(&room, "head", "hero/head/head_warrior");
    assert_null(doll_get_worn(room.world, room.hero, "foot")->item);
    dressing_close(&room);
}

TEST(a_hidden_part_keeps_its_item) {
    dressing_room room = {0};
    add_hero(&room);
    dressing_open(&room, NULL);
    assert_ok(doll_set_part_hidden(room.world, room.hero, "head", true));
    assert_shows(&room, "head", "nothing");
    assert_ok(doll_equip(room.world, room.hero, "head", "crown"));
    assert_ok(doll_set_default_set(room.world, room.hero, "archer"));
    assert_shows(&room, "head", "nothing");
    assert_true(doll_get_worn(room.world, room.hero, "head")->hidden);
    assert_ok(doll_set_part_hidden(room.world, room.hero, "head", false));
    assert_shows(&room, "head", "hero/head/crown");
    dressing_close(&room);
}

TEST(character_maps_stack_come_off_singly_and_lie_beneath_items) {
    dressing_room room = {0};
    add_actor(&room);
    dressing_open(&room, NULL);
    assert_ok(doll_add_skin(room.world, room.hero, "swap"));
    assert_shows(&room, "head", "hero/head/head_known");
    assert_ok(doll_add_skin(room.world, room.hero, "bald"));
    assert_shows(&room, "head", "nothing");
    assert_ok(doll_equip(room.world, room.hero, "head", "warrior"));
    assert_covers(&room, "head", -5, -5, 5, 15);
    assert_ok(doll_unequip(room.world, room.hero, "head"));
    assert_ok(doll_remove_skin(room.world, room.hero, "bald"));
    assert_shows(&room, "head", "hero/head/head_known");
    assert_ok(doll_remove_skin(room.world, room.hero, NULL));
    assert_shows(&room, "head", "hero/head/head_warrior");
    dressing_close(&room);
}

TEST(a_part_that_an_animation_leaves_out_is_not_drawn_whatever_it_wears) {
    dressing_room room = {0};
    add_actor(&room);
    dressing_open(&room, &(doll_character_desc){.set = "known"});
    assert_plays(&room, "bare", "bare");
    assert_shows(&room, "head", "nothing");
    dressing_close(&room);
}

static float drawn_width(dressing_room *room) {
    const doll_draw_list *list = doll_world_draw(room->world, NULL);
    float right = 0;
    for (int i = 0; i < list->index_count; i++)
        right = list->positions[list->indices[i]].x > right ? list->positions[list->indices[i]].x : right;
    return 2 * right;
}

TEST(a_change_shows_in_the_next_draw_and_outlasts_the_animation) {
    dressing_room room = {0};
    add_actor(&room);
    test_files_add_png(&room.files, "assets/hero/head/head_wide.png", 40, 8, 0xFFFFFFFF);
    dressing_open(&room, NULL);
    assert_ok(doll_world_update(room.world, 0.001));
    assert_near(drawn_width(&room), 10, 2.1);
    assert_ok(doll_equip(room.world, room.hero, "head", "wide"));
    assert_near(drawn_width(&room), 40, 2.1);
    assert_plays(&room, "blink", "blink");
    assert_ok(doll_world_update(room.world, 0.001));
    assert_near(drawn_width(&room), 40, 2.1);
    assert_ok(doll_unequip(room.world, room.hero, "head"));
    assert_near(drawn_width(&room), 10, 2.1);
    assert_plays(&room, "idle", "idle");
    assert_near(drawn_width(&room), 10, 2.1);
    dressing_close(&room);
}

TEST(dressing_allocates_nothing_and_touches_no_other_character) {
    dressing_room room = {0};
    add_actor(&room);
    dressing_open(&room, NULL);
    doll_character other = doll_spawn(room.world, NULL);
    int calls = room.allocator.calls;
    assert_ok(doll_equip(room.world, other, "head", "known"));
    assert_ok(doll_add_skin(room.world, other, "bald"));
    assert_ok(doll_set_part_hidden(room.world, other, "head", true));
    assert_ok(doll_set_default_set(room.world, other, "known"));
    assert_int_equal(room.allocator.calls, calls);
    assert_shows(&room, "head", "hero/head/head_warrior");
    assert_covers(&room, "head", -5, -5, 5, 15);
    dressing_close(&room);
}

TEST(an_unknown_name_suggests_the_nearest_and_changes_nothing) {
    dressing_room room = {0};
    add_hero(&room);
    dressing_open(&room, &(doll_character_desc){.set = "mage"});
    const doll_error *error = doll_world_error(room.world);
    assert_int_equal(doll_equip(room.world, room.hero, "head", "crwon"), DOLL_ERROR_NOT_FOUND);
    assert_contains(error->message, "did you mean \"crown\"");
    assert_int_equal(doll_equip(room.world, room.hero, "haed", "crown"), DOLL_ERROR_NOT_FOUND);
    assert_contains(error->message, "did you mean \"head\"");
    assert_int_equal(doll_set_default_set(room.world, room.hero, "archr"), DOLL_ERROR_NOT_FOUND);
    assert_contains(error->message, "did you mean \"archer\"");
    assert_int_equal(doll_equip(room.world, room.hero, "foot", "crown"), DOLL_ERROR_NOT_FOUND);
    assert_int_equal(doll_add_skin(room.world, room.hero, "none"), DOLL_ERROR_NOT_FOUND);
    assert_int_equal(doll_equip(room.world, room.hero, "head", NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_set_part_hidden(room.world, room.hero, NULL, true), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_add_skin(room.world, room.hero, NULL), DOLL_ERROR_ARGUMENT);
    assert_shows(&room, "head", "hero/head/head_mage");
    assert_false(doll_exists(room.world, doll_spawn(room.world, &(doll_character_desc){.set = "none"})));
    dressing_close(&room);
}

TEST(a_stale_character_cannot_be_dressed) {
    dressing_room room = {0};
    add_hero(&room);
    dressing_open(&room, NULL);
    assert_ok(doll_destroy(room.world, room.hero));
    const doll_status results[] = {
        doll_equip(room.world, room.hero, "head", "mage"),
        doll_unequip(room.world, room.hero, NULL),
        doll_set_part_hidden(room.world, room.hero, "head", true),
        doll_set_default_set(room.world, room.hero, NULL),
        doll_wield(room.world, room.hero, NULL, NULL),
        doll_set_subtype(room.world, room.hero, NULL),
        doll_remove_skin(room.world, room.hero, NULL),
    };
    for (size_t i = 0; i < sizeof results / sizeof *results; i++)
        assert_int_equal(results[i], DOLL_ERROR_STALE);
    assert_null(doll_get_worn(room.world, room.hero, "head"));
    assert_null(doll_get_outfit(NULL, room.hero));
    assert_null(doll_get_skin(room.world, room.hero, 0));
    dressing_close(&room);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_parts_items_are_the_images_in_its_folder_with_or_without_the_prefix),
        cmocka_unit_test(failing_its_own_folder_a_part_takes_that_of_its_image_below_the_entitys),
        cmocka_unit_test(an_exact_name_wins_and_then_letter_case_does_not_matter),
        cmocka_unit_test(of_two_files_for_one_item_the_one_with_the_prefix_counts),
        cmocka_unit_test(a_timeline_with_an_automatic_name_is_equipped_by_its_images),
        cmocka_unit_test(an_item_has_its_own_size_and_by_default_the_authored_pivot_as_a_fraction),
        cmocka_unit_test(a_side_files_pivot_beats_the_projects_which_beats_the_authored_images),
        cmocka_unit_test(a_broken_side_file_is_one_warning_and_changes_nothing),
        cmocka_unit_test(a_key_that_moves_the_pivot_moves_an_items_by_the_same_distance),
        cmocka_unit_test(an_item_shows_the_frame_that_the_animation_does_or_else_its_plain_image),
        cmocka_unit_test(a_part_shows_its_item_else_the_default_sets_else_what_was_authored),
        cmocka_unit_test(a_hidden_part_keeps_its_item),
        cmocka_unit_test(character_maps_stack_come_off_singly_and_lie_beneath_items),
        cmocka_unit_test(a_part_that_an_animation_leaves_out_is_not_drawn_whatever_it_wears),
        cmocka_unit_test(a_change_shows_in_the_next_draw_and_outlasts_the_animation),
        cmocka_unit_test(dressing_allocates_nothing_and_touches_no_other_character),
        cmocka_unit_test(an_unknown_name_suggests_the_nearest_and_changes_nothing),
        cmocka_unit_test(a_stale_character_cannot_be_dressed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
