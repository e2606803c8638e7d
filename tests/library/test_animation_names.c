// action[_type][variation][@weapon][!subtype]
#include "base/context.h"
#include "support/dressing.h"

#include <string.h>

static void describe(char *text, size_t size, const doll_animation_info *name) {
    doll_format(text, size, "%s/%s/%d/%s/%s", name->action, name->weapon_type ? name->weapon_type : "", name->variation,
                name->weapon ? name->weapon : "", name->subtype ? name->subtype : "");
}

// Each name reads as action/type/variation/weapon/subtype. `images` are below the entity's folder.
static void check_reading(const char *animations, const char *images, const char *expected) {
    dressing_room room = {.desc.no_pixels = true};
    dressing_add_spriter(&room, "assets/a.scml", "hero", "", animations);
    dressing_add_images(&room, "assets/hero", images);
    assert_non_null(dressing_load(&room));
    const doll_entity_info *hero = doll_library_entity(room.library, 0);
    char texts[32][64];
    const char *names[32];
    for (int i = 0; i < hero->animation_count; i++) {
        describe(texts[i], sizeof texts[i], hero->animations[i]);
        names[i] = texts[i];
    }
    assert_names(dressing_join((doll_string_list){names, hero->animation_count}), expected);
    dressing_close(&room);
}

TEST(only_an_attack_defines_a_weapon_type) {
    check_reading("attack_bow idle_bow jump_start jump_start_bow", "",
                  "attack/bow/1// idle/bow/1// jump_start//1// jump_start/bow/1//");
    check_reading("attack_big_axe attack_axe run_big_axe", "", "attack/big_axe/1// attack/axe/1// run/big_axe/1//");
    check_reading("attack_ _bow attack_bow", "", "attack_//1// _bow//1// attack/bow/1//");
}

TEST(marks_come_off_first_in_either_order) {
    check_reading("attack_1h@katana idle!archer walk@a!b walk!c@d", "",
                  "attack/1h/1/katana/ idle//1//archer walk//1/a/b walk//1/d/c");
    check_reading("hello! @home a@b@c", "", "hello!//1// @home//1// a@b@c//1//");
}

TEST(a_number_is_a_variation_only_beside_the_name_without_it_or_with_1) {
    check_reading("attack_1h2 attack_1h attack_ak47", "", "attack/1h/2// attack/1h/1// attack/ak47/1//");
    check_reading("hit10 hit1 hit2", "", "hit//3// hit//1// hit//2//");
    check_reading("hit2 hit3 pose1 42", "", "hit2//1// hit3//1// pose1//1// 42//1//");
    check_reading("hit hit1", "", "hit//1// hit//2//");
    check_reading("run_01 run_02", "", "run//1// run//2//");
    check_reading("a a12345678901234567890", "", "a//1// a12345678901234567890//1//");
}

TEST(numbers_are_judged_over_all_names_without_their_marks) {
    check_reading("attack_1h attack_1h2@katana attack_1h3@katana", "",
                  "attack/1h/1// attack/1h/1/katana/ attack/1h/2/katana/");
}

TEST(a_weapon_folder_makes_a_number_part_of_the_type) {
    check_reading("attack_m1 attack_m16", "", "attack/m/1// attack/m/2//");
    check_reading("attack_m1 attack_m16 idle_m1 idle_m16", "m16/a.png",
                  "attack/m1/1// attack/m16/1// idle/m1/1// idle/m16/1//");
    check_reading("attack_m16 attack_m162", "m16/a.png", "attack/m16/1// attack/m16/2//");
    check_reading("wave_arm wave_arm2", "arm2/a.png", "wave_arm//1// wave_arm//2//");
}

TEST(letter_case_matters_only_between_names_that_differ_in_nothing_else) {
    check_reading("Attack_Bow attack_bow2 IDLE_BOW idle", "", "Attack/Bow/1// Attack/Bow/2// idle/Bow/1// idle//1//");
    check_reading("Walk walk walk2", "", "Walk//1// walk//1// walk//2//");
}

TEST(an_action_falls_back_in_order) {
    const char *order = "cast_1h@katana!monk cast_1h@katana cast@katana!monk cast@katana cast_1h!monk cast_1h "
                        "cast!monk cast ";
    for (const char *rest = order;; rest = strchr(rest, ' ') + 1) {
        char names[512];
        doll_format(names, sizeof names, "%sattack_1h@katana!monk attack_2h cast_2h cast_1h@axe cast!thief", rest);
        dressing_room room = {0};
        dressing_add_spriter(&room, "assets/a.scml", "hero", "", names);
        dressing_open(&room, &(doll_character_desc){.subtype = "monk", .weapon_type = "1h", .weapon = "katana"});
        names[strcspn(rest, " ")] = '\0';
        assert_plays(&room, "cast", *rest ? names : "nothing"); // never another weapon's or subtype's
        dressing_close(&room);
        if (!*rest)
            break;
    }
}

TEST(variations_go_in_turn_or_as_asked_and_are_numbered_from_1) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "hero", "", "attack_1h3 attack_1h attack_1h2");
    dressing_open(&room, &(doll_character_desc){.weapon_type = "1h"});
    const char *turns[] = {"attack_1h", "attack_1h2", "attack_1h3", "attack_1h"};
    for (int i = 0; i < 4; i++)
        assert_plays(&room, "attack", turns[i]);
    assert_ok(doll_play_with(room.world, room.hero, &(doll_play_desc){.action = "attack", .variation = 3}));
    assert_string_equal(doll_get_playing(room.world, room.hero)->animation, "attack_1h3");
    const doll_entity_info *hero = doll_library_entity(room.library, 0);
    assert_int_equal(hero->choice_count, 1);
    assert_int_equal(hero->choices[0]->variation_count, 3);
    assert_string_equal(hero->choices[0]->variations[1]->name, "attack_1h2");
    dressing_close(&room);
}

TEST(changing_weapon_or_subtype_moves_a_looping_action_only) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "hero", "", "idle idle_bow idle_bow!archer attack_bow attack_1h");
    dressing_open(&room, NULL);
    assert_ok(doll_wield(room.world, room.hero, "bow", NULL));
    assert_string_equal(doll_get_playing(room.world, room.hero)->animation, "idle_bow");
    assert_ok(doll_set_subtype(room.world, room.hero, "archer"));
    assert_string_equal(doll_get_playing(room.world, room.hero)->animation, "idle_bow!archer");
    assert_string_equal(doll_get_outfit(room.world, room.hero)->subtype, "archer");
    assert_ok(doll_set_subtype(room.world, room.hero, NULL));
    assert_string_equal(doll_get_playing(room.world, room.hero)->animation, "idle_bow");
    assert_plays(&room, "attack", "attack_bow");
    assert_ok(doll_wield(room.world, room.hero, "1h", NULL));
    assert_string_equal(doll_get_playing(room.world, room.hero)->animation, "attack_bow");
    dressing_close(&room);
}

TEST(a_sets_name_is_a_subtype_before_any_animation_has_it) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/a.scml", "hero", "head=hero/head/mage.png", "idle idle!archer");
    dressing_add_images(&room, "assets/hero/head", "mage.png");
    dressing_open(&room, &(doll_character_desc){.subtype = "mage"});
    assert_plays(&room, "idle", "idle");
    assert_int_equal(doll_set_subtype(room.world, room.hero, "archr"), DOLL_ERROR_NOT_FOUND);
    assert_names(dressing_join(doll_library_entity(room.library, 0)->subtypes), "archer");
    dressing_close(&room);
}

static const char *pick(test_random *random, const char *const *choices, int count) {
    return choices[test_random_int(random, 0, count - 1)];
}

static void append_word(char *text, size_t size, const char *word) {
    size_t length = strlen(text);
    doll_format(text + length, size - length, "%s%s", length ? " " : "", word);
}

TEST(names_read_back_as_the_parts_that_they_were_made_from) {
    const char *actions[] = {"idle", "jump_start", "hit", "x", "run-fast", "attack"};
    const char *types[] = {"", "1h", "great_axe", "m16", "2"};
    const char *marks[] = {"", "", "katana", "mk2", "a_1h"};
    test_random random = {7};
    for (int round = 0; round < 200; round++) {
        char names[1024] = "attack_1h@z attack_great_axe@z attack_m16@z attack_2@z";
        char expected[1024] = "attack/1h/1/z/ attack/great_axe/1/z/ attack/m16/1/z/ attack/2/1/z/";
        for (int i = 0; i < 6; i++) {
            const char *type = pick(&random, types, 5);
            const char *weapon = pick(&random, marks, 5);
            const char *subtype = pick(&random, marks, 5);
            for (int variation = test_random_int(&random, 0, 3); variation > 0; variation--) {
                char number[2] = {(char)(variation > 1 ? '0' + variation : 0)};
                char word[64];
                doll_format(word, sizeof word, "%s%s%s%s%s%s%s%s", actions[i], *type ? "_" : "", type, number,
                            *weapon ? "@" : "", weapon, *subtype ? "!" : "", subtype);
                append_word(names, sizeof names, word);
                doll_format(word, sizeof word, "%s/%s/%d/%s/%s", actions[i], type, variation, weapon, subtype);
                append_word(expected, sizeof expected, word);
            }
        }
        check_reading(names, "m16/a.png 2/a.png", expected);
    }
}

TEST(any_name_plays_in_full_and_is_one_variation_of_one_action) {
    const char *pieces[] = {"attack", "_", "_", "1", "2", "0", "@", "!", "a", "A", "-", "\xC3\xA9"};
    test_random random = {11};
    for (int round = 0; round < 200; round++) {
        char names[1024] = "";
        for (int i = 0; i < 12; i++) {
            char word[64];
            doll_format(word, sizeof word, "%s%s%s%s", pick(&random, pieces, 12), pick(&random, pieces, 12),
                        i % 2 ? pick(&random, pieces, 12) : "", i % 3 ? pick(&random, pieces, 12) : "");
            append_word(names, sizeof names, word);
        }
        dressing_room room = {.desc.no_pixels = true};
        dressing_add_spriter(&room, "assets/a.scml", "hero", "", names);
        dressing_open(&room, NULL);
        const doll_entity_info *hero = doll_library_entity(room.library, 0);
        int count = 0;
        for (int i = 0; i < hero->choice_count; i++) {
            for (int j = 0; j < hero->choices[i]->variation_count; j++, count++) {
                const doll_animation_info *animation = hero->choices[i]->variations[j];
                assert_int_equal(animation->variation, j + 1);
                assert_true(animation->action[0] != '\0');
                assert_ok(doll_play_with(room.world, room.hero, &(doll_play_desc){.animation = animation->name}));
                assert_string_equal(doll_get_playing(room.world, room.hero)->animation, animation->name);
            }
        }
        assert_int_equal(count, 12);
        dressing_close(&room);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_an_attack_defines_a_weapon_type),
        cmocka_unit_test(marks_come_off_first_in_either_order),
        cmocka_unit_test(a_number_is_a_variation_only_beside_the_name_without_it_or_with_1),
        cmocka_unit_test(numbers_are_judged_over_all_names_without_their_marks),
        cmocka_unit_test(a_weapon_folder_makes_a_number_part_of_the_type),
        cmocka_unit_test(letter_case_matters_only_between_names_that_differ_in_nothing_else),
        cmocka_unit_test(an_action_falls_back_in_order),
        cmocka_unit_test(variations_go_in_turn_or_as_asked_and_are_numbered_from_1),
        cmocka_unit_test(changing_weapon_or_subtype_moves_a_looping_action_only),
        cmocka_unit_test(a_sets_name_is_a_subtype_before_any_animation_has_it),
        cmocka_unit_test(names_read_back_as_the_parts_that_they_were_made_from),
        cmocka_unit_test(any_name_plays_in_full_and_is_one_variation_of_one_action),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
