// Hierarchies, sprites, boxes, points, character maps and sub-entities.
#include "support/spriter.h"

#include <math.h>

#define STILL(name, type, values) "<timeline name='" name "' object_type='" type "'><key>" values "</key></timeline>"
#define BONE(name, values) STILL(name, "bone", "<bone " values "/>")
#define SPRITE(name, file, values) STILL(name, "sprite", "<object folder='0' file='" #file "' " values "/>")
#define BONE_REF(timeline, parent) "<bone_ref timeline='" #timeline "' key='0' parent='" #parent "'/>"
#define OBJECT_REF(timeline, parent) "<object_ref timeline='" #timeline "' key='0' parent='" #parent "'/>"
#define KEY(time, refs) "<key time='" #time "'>" refs "</key>"
#define ANIMATION(name, mainline, timelines)                                                                           \
    "<animation name='" name "' length='1000' looping='false'><mainline>" mainline "</mainline>" timelines             \
    "</animation>"
#define HERO(content) SPRITER_FILES "<entity name='hero'>" content "</entity>"

static void load_and_play(test_spriter *scene, const char *project) {
    test_spriter_load(scene, project);
    test_spriter_play(scene, "go", 0);
}

static bool is_absent(test_spriter *scene, const char *bone) {
    doll_transform unused;
    doll_name name = doll_library_name(scene->library, bone);
    return doll_get_bone(scene->world, scene->character, name, &unused) == DOLL_ERROR_ABSENT;
}

TEST_SPRITER(a_child_scales_along_its_own_axes_and_is_never_sheared) {
    load_and_play(scene, SPRITER_GO("", KEY(0, BONE_REF(0, -1) BONE_REF(1, 0)),
                                    BONE("p", "x='1' angle='90' scale_x='2' scale_y='3'")
                                        BONE("c", "x='5' y='1' angle='90' scale_x='10'")));
    doll_transform m = test_spriter_bone(scene, "c");
    assert_near(m.x, 1 - 3, 1e-4);
    assert_near(m.y, 10, 1e-4);
    assert_near(m.a, -20, 1e-4);
    assert_near(m.d, -3, 1e-4);
    assert_near(m.b, 0, 1e-4);
}

TEST_SPRITER(a_flipped_parent_turns_a_point_the_other_way) {
    load_and_play(scene,
                  SPRITER_GO("", KEY(0, BONE_REF(0, -1) OBJECT_REF(1, 0)),
                             BONE("p", "angle='90' scale_x='-1'") STILL("tip", "point", "<object x='4' angle='30'/>")));
    doll_point point;
    assert_int_equal(doll_get_point(scene->world, scene->character, doll_library_name(scene->library, "tip"), &point),
                     DOLL_OK);
    assert_near(point.position.y, -4, 1e-4);
    assert_near(remainder(point.angle - 60, 360), 0, 1e-2);
}

TEST_SPRITER(a_point_keeps_its_angle_at_no_scale_and_mirrors_with_the_character) {
    load_and_play(scene, SPRITER_GO("", KEY(0, OBJECT_REF(0, -1)),
                                    STILL("tip", "point", "<object angle='30' scale_x='0' scale_y='0'/>")));
    assert_near(test_spriter_shape(scene, 0)->angle, 30, 1e-2);
    assert_int_equal(doll_set_facing(scene->world, scene->character, DOLL_FACING_LEFT), DOLL_OK);
    assert_near(test_spriter_shape(scene, 0)->angle, 150, 1e-2);
}

TEST_SPRITER(bones_pass_their_alpha_on) {
    load_and_play(scene, SPRITER_GO("", KEY(0, BONE_REF(0, -1) OBJECT_REF(1, 0)),
                                    BONE("p", "a='0.5'") SPRITE("s", 0, "a='0.25'")));
    assert_near(test_spriter_shape(scene, 0)->color.a, 0.125, 1e-6);
    assert_near(test_spriter_shape(scene, 0)->color.r, 1, 0);
}

TEST_SPRITER(two_bones_can_trade_places_as_parent_and_child) {
    load_and_play(scene, SPRITER_GO("", KEY(0, BONE_REF(0, -1) BONE_REF(1, 0)) KEY(500, BONE_REF(1, -1) BONE_REF(0, 0)),
                                    BONE("p", "x='1'") BONE("q", "x='10'")));
    assert_near(test_spriter_bone(scene, "p").x, 1, 0);
    assert_near(test_spriter_bone(scene, "q").x, 11, 0);
    test_spriter_play(scene, "go", 0.5);
    assert_near(test_spriter_bone(scene, "p").x, 11, 0);
    assert_near(test_spriter_bone(scene, "q").x, 10, 0);
}

TEST_SPRITER(only_what_the_mainline_lists_is_there_in_its_order_whatever_the_z_index) {
    load_and_play(scene, SPRITER_GO("",
                                    KEY(0, BONE_REF(2, -1) OBJECT_REF(0, -1) OBJECT_REF(1, -1))
                                        KEY(300, "<object_ref timeline='1' key='0' z_index='5'/>"
                                                 "<object_ref timeline='0' key='0' z_index='2'/>") KEY(600, "")
                                            KEY(900, OBJECT_REF(1, -1)),
                                    SPRITE("s", 0, "") SPRITE("t", 1, "") BONE("p", "")));
    assert_drawn(scene, "s:a t:b");
    assert_false(is_absent(scene, "p"));
    test_spriter_play(scene, "go", 0.3);
    assert_drawn(scene, "t:b s:a");
    assert_true(is_absent(scene, "p"));
    test_spriter_play(scene, "go", 0.6);
    assert_drawn(scene, "");
    test_spriter_play(scene, "go", 0.9);
    assert_drawn(scene, "t:b");
}

TEST_SPRITER(the_setup_pose_is_the_start_of_idle_and_leaves_nothing_in_other_animations) {
    load_and_play(scene, HERO(ANIMATION("go", KEY(0, OBJECT_REF(0, -1)), SPRITE("s", 0, "")) ANIMATION(
                             "idle", KEY(0, BONE_REF(1, -1) OBJECT_REF(0, 0)), SPRITE("t", 1, "") BONE("p", "x='6'"))));
    assert_drawn(scene, "s:a");
    assert_true(is_absent(scene, "p"));
    assert_int_equal(doll_stop(scene->world, scene->character), DOLL_OK);
    assert_drawn(scene, "t:b");
    assert_near(test_spriter_bone(scene, "p").x, 6, 0);
}

TEST_SPRITER(a_pivot_is_the_keys_else_the_files_else_the_top_left) {
    load_and_play(
        scene,
        SPRITER_GO("",
                   KEY(0, OBJECT_REF(0, -1) OBJECT_REF(1, -1) OBJECT_REF(2, -1) OBJECT_REF(3, -1) OBJECT_REF(4, -1)),
                   SPRITE("own", 1, "pivot_x='2' pivot_y='-1'") SPRITE("file", 1, "x='100'") SPRITE("none", 2, "")
                       SPRITE("x", 1, "pivot_x='1'") SPRITE("y", 1, "pivot_y='0'")));
    assert_corners(test_spriter_shape(scene, 0)->outline, -60, 40, -30, 80);
    assert_corners(test_spriter_shape(scene, 1)->outline, 85, -20, 115, 20);
    assert_corners(test_spriter_shape(scene, 2)->outline, 0, -4, 2, 0);
    assert_corners(test_spriter_shape(scene, 3)->outline, -30, -40, 0, 0);
    assert_corners(test_spriter_shape(scene, 4)->outline, 0, 0, 30, 40);
}

TEST_SPRITER(the_image_and_the_pivot_step_while_the_rest_tweens_towards_a_key_that_is_never_shown) {
    test_spriter_load(scene, SPRITER_GO("", KEY(0, OBJECT_REF(0, -1)) KEY(800, ""),
                                        "<timeline name='s'><key><object folder='0' file='0'/></key><key time='800'>"
                                        "<object folder='0' file='1' x='8' pivot_x='1'/></key></timeline>"));
    test_spriter_play(scene, "go", 0.4);
    assert_drawn(scene, "s:a");
    assert_corners(test_spriter_shape(scene, 0)->outline, 4, 0, 14, 20);
}

TEST_SPRITER(a_box_takes_its_size_and_default_pivot_from_its_obj_info) {
    load_and_play(scene,
                  HERO("<obj_info name='hero_hit' realname='hit' type='box' w='8' h='6' pivot_x='0.5' pivot_y='0'/>"
                       "<obj_info name='other' type='box' w='2' h='4'/>" ANIMATION(
                           "go", KEY(0, OBJECT_REF(0, -1) OBJECT_REF(1, -1)),
                           STILL("hit", "box", "<object scale_x='2'/>") "<timeline name='hero_hit' obj='1' "
                                                                        "object_type='box'><key><object pivot_x='1' "
                                                                        "pivot_y='0'/></key></timeline>")));
    doll_polygon box;
    assert_int_equal(doll_get_box(scene->world, scene->character, doll_library_name(scene->library, "hit"), &box),
                     DOLL_OK);
    assert_corners(box, -8, 0, 8, 6);
    assert_corners(test_spriter_shape(scene, 1)->outline, -2, 0, 0, 4);
}

#define MAP(name, attributes) "<character_map name='" name "'><map folder='0' " attributes "/></character_map>"
#define MAPPED(maps)                                                                                                   \
    HERO(maps ANIMATION("go", KEY(0, OBJECT_REF(0, -1) OBJECT_REF(1, -1)),                                             \
                        SPRITE("s", 0, "") SPRITE("t", 0, "pivot_x='1' pivot_y='1'")))

static void wear(test_spriter *scene, const char *map) {
    assert_int_equal(doll_add_skin(scene->world, scene->character, map), DOLL_OK);
}

TEST_SPRITER(a_replacement_has_its_own_size_and_its_own_pivot_unless_the_key_has_one) {
    load_and_play(scene, MAPPED(MAP("ab", "file='0' target_folder='0' target_file='1'")));
    wear(scene, "ab");
    assert_drawn(scene, "s:b t:b");
    assert_corners(test_spriter_shape(scene, 0)->outline, -15, -20, 15, 20);
    assert_corners(test_spriter_shape(scene, 1)->outline, -30, -40, 0, 0);
}

TEST_SPRITER(maps_stack_with_one_look_up_and_the_later_wins) {
    load_and_play(scene, MAPPED(MAP("ab", "file='0' target_folder='0' target_file='1'")
                                    MAP("bc", "file='1' target_folder='0' target_file='2'") MAP("hide", "file='0'")
                                        MAP("twice", "file='0'/><map folder='0' file='0' target_folder='0' "
                                                     "target_file='2'")));
    wear(scene, "ab");
    wear(scene, "bc");
    assert_drawn(scene, "s:b t:b");
    wear(scene, "hide");
    assert_drawn(scene, "");
    wear(scene, "twice");
    assert_drawn(scene, "s:c t:c");
}

TEST_SPRITER(a_map_of_a_file_that_has_gone_does_nothing_and_one_to_such_a_file_hides) {
    load_and_play(scene, MAPPED(MAP("from", "file='9' target_folder='0' target_file='1'")
                                    MAP("to", "file='0' target_folder='7' target_file='1'")));
    assert_contains(scene->log.text, "character map \"to\" hides a sprite, because folder 7 has no image 1");
    wear(scene, "from");
    assert_drawn(scene, "s:a t:a");
    wear(scene, "to");
    assert_drawn(scene, "");
}

#define SLIDE                                                                                                          \
    ANIMATION("slide", KEY(0, OBJECT_REF(0, -1)),                                                                      \
              "<timeline name='inner'><key><object folder='0' file='0' a='0.5'/></key>"                                \
              "<key time='1000'><object folder='0' file='0' x='100' a='0.5'/></key></timeline>")

TEST_SPRITER(a_sub_entity_plays_at_its_keyed_time_under_its_object_and_in_its_place) {
    test_spriter_load(
        scene,
        HERO(ANIMATION("go", KEY(0, OBJECT_REF(0, -1) OBJECT_REF(2, -1) OBJECT_REF(1, -1)),
                       SPRITE("s", 1, "")
                           SPRITE("t", 2, "") "<timeline object_type='entity'>"
                                              "<key><object entity='1' animation='0' y='7' scale_x='2' a='0.5'/></key>"
                                              "<key time='1000'><object entity='1' animation='0' y='7' scale_x='2' "
                                              "a='0.5' t='0.6'/></key></timeline>")) "<entity name='pet'>" SLIDE
                                                                                     "</entity>");
    test_spriter_play(scene, "go", 0.5);
    assert_drawn(scene, "s:b entity:a t:c");
    assert_corners(test_spriter_shape(scene, 1)->outline, 60, 7, 80, 27);
    assert_near(test_spriter_shape(scene, 1)->color.a, 0.25, 1e-6);
}

#define NEST(name, animation)                                                                                          \
    ANIMATION(name, KEY(0, OBJECT_REF(0, -1)),                                                                         \
              STILL("copy", "entity", "<object entity='0' animation='" #animation "' x='1' t='0.5'/>"))

TEST_SPRITER(an_entity_may_contain_itself_in_another_animation_but_not_in_a_cycle) {
    load_and_play(scene, HERO(NEST("go", 1) NEST("middle", 2) SLIDE));
    assert_corners(test_spriter_shape(scene, 0)->outline, 52, 0, 62, 20);
    test_spriter_refuse(scene, HERO(NEST("go", 1) NEST("back", 0)), DOLL_ERROR_FORMAT, "cycle");
}

TEST_SPRITER(automatic_names_pair_by_first_image_and_still_label_the_shapes) {
#define BOTH KEY(0, OBJECT_REF(0, -1) OBJECT_REF(1, -1))
    load_and_play(scene, HERO(ANIMATION("go", BOTH, SPRITE("object_000", 0, "") SPRITE("object_001", 1, ""))
                                  ANIMATION("run", BOTH, SPRITE("object_000", 1, "") SPRITE("object_017", 0, ""))));
    assert_int_equal(doll_library_entity(scene->library, 0)->part_count, 2);
    assert_drawn(scene, "object_000:a object_001:b");
    test_spriter_play(scene, "run", 0);
    assert_drawn(scene, "object_000:b object_017:a");
    assert_int_equal(doll_set_part_hidden(scene->world, scene->character, "a", true), DOLL_OK);
    assert_drawn(scene, "object_000:b");
}

TEST_SPRITER(timelines_that_want_one_name_stay_distinct_and_a_chosen_name_goes_first) {
    load_and_play(scene, SPRITER_GO("", KEY(0, OBJECT_REF(0, -1) OBJECT_REF(1, -1) OBJECT_REF(2, -1) BONE_REF(3, -1)),
                                    SPRITE("", 0, "") SPRITE("a", 1, "") SPRITE("", 0, "") BONE("a", "x='3'")));
    assert_drawn(scene, "a#2:a a:b a#3:a");
    assert_near(test_spriter_bone(scene, "a").x, 3, 0);
}

TEST_SPRITER(the_oldest_files_mark_bones_only_by_their_keys_and_give_no_sizes) {
    test_files_add_png(&scene->files, "old.png", 6, 8, 0xFFFFFFFF);
    load_and_play(scene, "<folder><file name='old.png'/></folder><entity>" ANIMATION(
                             "go", KEY(0, BONE_REF(0, -1) OBJECT_REF(1, 0)),
                             "<timeline><key><bone x='5'/></key></timeline>"
                             "<timeline><key><object folder='0' file='0'/></key></timeline>") "</entity>");
    assert_int_equal(doll_library_entity(scene->library, 0)->bone_count, 1);
    assert_drawn(scene, "old:old");
    assert_corners(test_spriter_shape(scene, 0)->outline, 5, -8, 11, 0);
}

TEST_SPRITER(nothing_is_drawn_for_no_image_no_keys_a_bone_or_an_unknown_type) {
    load_and_play(scene, SPRITER_GO("",
                                    KEY(0, BONE_REF(2, -1) BONE_REF(1, 0) OBJECT_REF(0, -1) OBJECT_REF(1, -1)
                                               OBJECT_REF(2, -1) OBJECT_REF(3, -1) OBJECT_REF(4, 1) OBJECT_REF(4, 1)),
                                    STILL("bare", "sprite", "<object/>") "<timeline name='empty'/>" BONE("p", "x='2'")
                                        STILL("new", "skin", "<object/>") SPRITE("s", 0, "")));
    assert_drawn(scene, "s:a");
    assert_corners(test_spriter_shape(scene, 0)->outline, 2, 0, 12, 20);
    assert_contains(scene->log.text, "timeline \"new\" is left out: unknown object_type \"skin\"");
}

TEST_SPRITER(image_names_may_start_with_a_slash_have_dots_and_spaces_and_repeat) {
    test_files_add_png(&scene->files, "art/my arm.v2.png", 6, 8, 0xFFFFFFFF);
    load_and_play(scene, "<folder><file name='/art/my arm.v2.png' pivot_y='0'/><file name='/art/my arm.v2.png'/>"
                         "</folder><entity>" ANIMATION("go", BOTH, SPRITE("s", 0, "") SPRITE("t", 1, "")) "</entity>");
    assert_int_equal(scene->log.warnings, 0);
    assert_drawn(scene, "s:/art/my arm.v2 t:/art/my arm.v2");
    assert_corners(test_spriter_shape(scene, 0)->outline, 0, 0, 6, 8);
    assert_corners(test_spriter_shape(scene, 1)->outline, 0, -8, 6, 0);
}

TEST_SPRITER(an_item_that_no_animation_shows_has_the_pivot_that_the_project_gives_it) {
    test_files_add_png(&scene->files, "hero/hat/cap.png", 4, 4, 0xFFFFFFFF);
    test_files_add_png(&scene->files, "hero/hat/crown.png", 6, 8, 0xFFFFFFFF);
    load_and_play(scene, "<folder><file name='hero/hat/cap.png'/><file name='hero/hat/crown.png' pivot_x='1' "
                         "pivot_y='0.5'/><file name='elsewhere/gone.png'/></folder><entity name='hero'>" ANIMATION(
                             "go", KEY(0, OBJECT_REF(0, -1)), SPRITE("hat", 0, "")) "</entity>");
    assert_int_equal(scene->log.warnings, 0);
    assert_int_equal(doll_equip(scene->world, scene->character, "hat", "crown"), DOLL_OK);
    assert_corners(test_spriter_shape(scene, 0)->outline, -6, -4, 0, 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_child_scales_along_its_own_axes_and_is_never_sheared),
        cmocka_unit_test(a_flipped_parent_turns_a_point_the_other_way),
        cmocka_unit_test(a_point_keeps_its_angle_at_no_scale_and_mirrors_with_the_character),
        cmocka_unit_test(bones_pass_their_alpha_on),
        cmocka_unit_test(two_bones_can_trade_places_as_parent_and_child),
        cmocka_unit_test(only_what_the_mainline_lists_is_there_in_its_order_whatever_the_z_index),
        cmocka_unit_test(the_setup_pose_is_the_start_of_idle_and_leaves_nothing_in_other_animations),
        cmocka_unit_test(a_pivot_is_the_keys_else_the_files_else_the_top_left),
        cmocka_unit_test(the_image_and_the_pivot_step_while_the_rest_tweens_towards_a_key_that_is_never_shown),
        cmocka_unit_test(a_box_takes_its_size_and_default_pivot_from_its_obj_info),
        cmocka_unit_test(a_replacement_has_its_own_size_and_its_own_pivot_unless_the_key_has_one),
        cmocka_unit_test(maps_stack_with_one_look_up_and_the_later_wins),
        cmocka_unit_test(a_map_of_a_file_that_has_gone_does_nothing_and_one_to_such_a_file_hides),
        cmocka_unit_test(a_sub_entity_plays_at_its_keyed_time_under_its_object_and_in_its_place),
        cmocka_unit_test(an_entity_may_contain_itself_in_another_animation_but_not_in_a_cycle),
        cmocka_unit_test(automatic_names_pair_by_first_image_and_still_label_the_shapes),
        cmocka_unit_test(timelines_that_want_one_name_stay_distinct_and_a_chosen_name_goes_first),
        cmocka_unit_test(the_oldest_files_mark_bones_only_by_their_keys_and_give_no_sizes),
        cmocka_unit_test(nothing_is_drawn_for_no_image_no_keys_a_bone_or_an_unknown_type),
        cmocka_unit_test(image_names_may_start_with_a_slash_have_dots_and_spaces_and_repeat),
        cmocka_unit_test(an_item_that_no_animation_shows_has_the_pivot_that_the_project_gives_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
