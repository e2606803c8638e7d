// The command as a process: its usage, `info`, `pose` and `bench`.
#include "process.h"

#include <stdio.h>
#include <string.h>

#define ANIMATION(name, x)                                                                                             \
    "<animation name='" name "' length='1000'><mainline><key><bone_ref timeline='0' key='0'/>"                         \
    "<object_ref timeline='1' key='0' parent='0'/><object_ref timeline='2' key='0'/><object_ref timeline='3' "         \
    "key='0'/>"                                                                                                        \
    "</key></mainline><timeline name='arm' object_type='bone'><key><bone/></key><key time='1000'><bone x='" #x "'/>"   \
    "</key></timeline><timeline name='hat'><key><object folder='0' file='0' a='0.5'/></key></timeline>"                \
    "<timeline name='tip' object_type='point'><key><object x='1' y='2'/></key></timeline>"                             \
    "<timeline name='hit' object_type='box'><key><object/></key></timeline>"                                           \
    "<eventline name='say &quot;ha&quot;'><key time='500'/></eventline></animation>"

static const char project[] =
    "<spriter_data><folder><file name='hero/hat/cap.png' width='2' height='4' pivot_x='0' pivot_y='0'/></folder>"
    "<entity name='hero'><obj_info name='hit' w='3' h='5'/>"
    "<var_defs><i name='power' type='int' default='7'/></var_defs>"
    "<character_map name='bald'><map folder='0' file='0'/></character_map>" ANIMATION("walk", 8)
        ANIMATION("walk!elf", 16) ANIMATION("attack_axe", 32) ANIMATION("attack_axe2", 64) "</entity>"
                                                                                           "<entity name='ghost'/>"
                                                                                           "</spriter_data>";

static test_folder folder;

static int make_assets(void **state) {
    (void)state;
    test_files files = {0};
    test_files_add_text(&files, "assets/hero.scml", project);
    test_files_add_png(&files, "assets/hero/hat/cap.png", 2, 4, 0xFF0000FF);
    test_files_add_png(&files, "assets/hero/hat/hat_crown.png", 6, 8, 0xFFFF00FF);
    test_files_add_png(&files, "assets/hero/axe/axe_rusty.png", 1, 1, 0xFFFF00FF);
    test_files_add_text(&files, "mixed/good.scml", project);
    test_files_add_text(&files, "mixed/broken.scml", "<spriter_data>\n<entity>");
    folder = test_folder_create();
    test_folder_fill(&folder, &files);
    test_files_release(&files);
    return 0;
}

static int remove_assets(void **state) {
    (void)state;
    test_folder_remove(&folder);
    return 0;
}

static const char *output_of(const char *arguments) {
    test_result result = test_run(&folder, arguments);
    assert_string_equal(result.err, "");
    assert_int_equal(result.status, 0);
    return result.out;
}

static int occurrences(const char *text, const char *part) {
    int count = 0;
    for (text = strstr(text, part); text; text = strstr(text + 1, part))
        count++;
    return count;
}

static void expect_failure(const char *arguments, int status, const char *message) {
    test_result result = test_run(&folder, arguments);
    assert_contains(result.err, message);
    assert_int_equal(occurrences(result.err, "error: "), 1);
    assert_int_equal(result.status, status);
    assert_string_equal(result.out, "");
}

TEST(help_has_an_example_of_each_command) {
    static const char *const names[] = {"info", "pose", "render", "bench", "check", "bake"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        char text[64];
        snprintf(text, sizeof text, "  paperdoll %s assets", names[i]);
        assert_contains(output_of("--help"), text);
        char arguments[64];
        snprintf(arguments, sizeof arguments, i % 2 ? "help %s" : "%s --help", names[i]);
        assert_contains(output_of(arguments), text);
        assert_contains(output_of(arguments), "--equip PART=ITEM");
    }
    assert_contains(output_of("--version"), "paperdoll 1.");
}

TEST(bad_usage_exits_with_2_and_says_what_is_wrong) {
    static const char *const cases[][2] = {
        {"", "give a command"},
        {"psoe assets", "did you mean \"pose\"?"},
        {"pose", "give the PATH"},
        {"pose assets more", "\"more\" follows \"assets\""},
        {"pose assets --time 1", "unknown option --time; did you mean --times?"},
        {"pose assets --times", "--times needs a value"},
        {"pose assets --entity --loop", "--entity needs a value"},
        {"pose assets --loop=1", "--loop takes no value"},
        {"pose assets --times 2,1", "rising"},
        {"pose assets --times -1", "rising"},
        {"pose assets --times 1,,2", "rising"},
        {"pose assets --times nan", "rising"},
        {"pose assets --times=", "rising"},
        {"pose assets --equip hat", "PART=ITEM"},
        {"pose assets --action a --animation b", "not both"},
        {"pose assets --variation 2", "--variation needs --action"},
        {"bench assets --frames 0", "--frames takes a whole number from 1"},
        {"bench assets --characters 1.5", "--characters takes a whole number"},
        {"bench assets --simd mmx", "--simd takes"},
        {"bench assets --animations walk --action walk", "only one"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        expect_failure(cases[i][0], 2, cases[i][1]);
}

TEST(bad_input_exits_with_1_and_one_message) {
    static const char *const cases[][2] = {
        {"info nowhere", "nowhere"},
        {"info -- --json", "--json"},
        {"pose mixed/broken.scml", "line 2"},
        {"info assets --entity hera", "\"hero\""},
        {"pose assets --animation wlak", "\"walk\""},
        {"pose assets --skin bold", "\"bald\""},
        {"pose assets --equip hat=clown", "\"crown\""},
        {"pose assets --wield axe:dusty", "\"rusty\""},
        {"bench assets --animations walk,wlak", "\"walk\""},
        {"bench assets --entity hera", "\"hero\""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        expect_failure(cases[i][0], 1, cases[i][1]);
}

TEST(a_file_that_is_neither_json_nor_xml_is_said_to_be_no_project) {
    const char atlas[] = "fox.png\nsize: 8, 8\nfront-leg\n";
    test_folder_write(&folder, "fox.atlas", atlas, sizeof atlas - 1);
    expect_failure("info fox.atlas", 1, "fox.atlas: this is neither JSON nor XML");
}

TEST(output_that_cannot_be_written_is_a_failure) {
    expect_failure("info assets >&-", 1, "cannot write to standard output");
}

TEST(pose_prints_a_line_with_every_field) {
    assert_string_equal(
        output_of("pose assets --animation walk --times 0.5"),
        "{\"time\": 0.5, \"animation\": \"walk\", \"bones\": {\"arm\": [1, 0, 0, 1, 4, 0]}, \"draw\": [{\"part\": "
        "\"hat\", \"image\": \"hero/hat/cap\", \"vertices\": [4, 0, 6, 0, 6, 4, 4, 4], \"color\": [1, 1, 1, 0.5], "
        "\"blend\": \"normal\"}], \"points\": {\"tip\": [1, 2, 0]}, \"boxes\": {\"hit\": [0, -5, 3, -5, 3, 0, 0, 0]}, "
        "\"events\": [\"say \\\"ha\\\"\"], \"sounds\": [], \"tags\": [], \"variables\": {\"power\": 7}}\n");
}

TEST(pose_reaches_a_key_at_exactly_the_time_asked_for) {
    const char *out = output_of("pose assets --animation walk --times 0.03,0.29,0.5");
    assert_int_equal(occurrences(out, "\n"), 3);
    assert_int_equal(occurrences(out, "say"), 1);
    assert_true(strstr(out, "say") > strstr(out, "\"time\": 0.5"));
}

TEST(pose_plays_once_unless_told_to_loop) {
    assert_contains(output_of("pose assets --animation walk --times 1.25"), "[1, 0, 0, 1, 8, 0]");
    assert_contains(output_of("pose --loop --times=1.25 --animation=walk assets"), "[1, 0, 0, 1, 2, 0]");
}

TEST(the_options_choose_and_dress_the_character) {
    static const char *const cases[][2] = {
        {"--entity ghost", "\"animation\": null, \"bones\": {}, \"draw\": []"},
        {"--skin bald", "\"draw\": []"},
        {"--equip=hat=crown", "\"image\": \"hero/hat/hat_crown\", \"vertices\": [0, 0, 6, 0, 6, 8, 0, 8]"},
        {"--set crown", "hat_crown"},
        {"--subtype elf --action walk", "\"animation\": \"walk!elf\""},
        {"--wield axe --action attack", "\"animation\": \"attack_axe\""},
        {"--wield axe:rusty --action attack --variation 2", "\"animation\": \"attack_axe2\""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char arguments[128];
        snprintf(arguments, sizeof arguments, "pose assets %s", cases[i][0]);
        assert_contains(output_of(arguments), cases[i][1]);
    }
}

TEST(a_missing_image_is_only_a_warning) {
    test_result result = test_run(&folder, "pose mixed/good.scml");
    assert_int_equal(result.status, 0);
    assert_contains(result.err, "warning: ");
    assert_contains(result.err, "cap.png");
    assert_contains(result.out, "hero/hat/cap");
}

TEST(info_lists_what_can_be_chosen) {
    const char *out = output_of("info assets");
    assert_contains(out, "hero (assets/hero.scml)\n");
    assert_contains(out, "    hat                 cap, crown\n");
    assert_contains(out, "    axe                 rusty\n");
    assert_contains(out, "    attack axe          1: attack_axe (1 s, loops; say \"ha\" at 0.5)\n"
                         "                        2: attack_axe2 (");
    assert_contains(out, "  skins                 bald\n");
    assert_contains(out, "\nghost (");
    assert_string_equal(output_of("info assets --entity ghost"), "ghost (assets/hero.scml)\n");
}

TEST(info_as_json_is_one_line) {
    const char *out = output_of("info assets --json");
    assert_int_equal(occurrences(out, "\n"), 1);
    assert_contains(out, "{\"entities\": [{\"name\": \"hero\", \"project\": \"assets/hero.scml\"");
    assert_contains(out, "{\"name\": \"crown\", \"image\": \"hero/hat/hat_crown\", \"frames\": []}");
    assert_contains(out,
                    "{\"name\": \"attack_axe2\", \"action\": \"attack\", \"weapon_type\": \"axe\", \"weapon\": null, "
                    "\"subtype\": null, \"variation\": 2, \"duration\": 1, \"loops\": true");
    assert_contains(out, "\"bones\": []}]}\n");
}

TEST(info_lists_the_sound_projects_of_a_folder_and_fails_for_the_broken_one) {
    test_result result = test_run(&folder, "info mixed");
    assert_int_equal(result.status, 1);
    assert_contains(result.err, "broken.scml");
    assert_contains(result.out, "hero (mixed/good.scml)");
}

TEST(bench_reports_the_crowd_that_it_ran) {
    const char *out = output_of("bench assets --characters 30 --frames 3 --simd scalar");
    assert_int_equal(occurrences(out, "\n"), 1);
    assert_near(test_json_number(out, "vertices_per_character"), 4, 0);
    assert_contains(out, "\"simd\": \"scalar\"");
    assert_true(test_json_number(out, "ns_per_character") > 0);
    assert_true(test_json_number(out, "load_ms") > 0);
    // At the least a character has a transform for each of its 4 bones, and the data has each key's values.
    assert_in_range(test_json_number(out, "character_bytes"), 4 * 6 * 4, 10000);
    assert_in_range(test_json_number(out, "data_bytes"), 4 * 5 * 6 * 4, 1000000);
    out = output_of("bench assets --characters 3 --frames 1 --skin bald --animations walk,attack_axe");
    assert_near(test_json_number(out, "vertices_per_character"), 0, 0);
}

TEST(a_fade_starts_at_its_time_between_those_asked_for) {
    // At 1 s the walk is at 8, and the attack at 16 with half the weight. Both pass their events on the way.
    const char *out = output_of("pose assets --animation walk --fade-to attack_axe,0.5,1 --times 1");
    assert_contains(out, "\"animation\": \"attack_axe\", \"bones\": {\"arm\": [1, 0, 0, 1, 12, 0]}");
    assert_int_equal(occurrences(out, "say"), 2);
    expect_failure("pose assets --fade-to wlak,5,1", 1, "\"walk\"");
    expect_failure("pose assets --fade-to walk,1", 2, "--fade-to takes");
    expect_failure("pose assets --fade-to walk,1,-1", 2, "--fade-to takes");
}

#define WARRIOR "pose \"" SOURCE_FOLDER "/assets\" --entity humanoid --wield 1h:sword --times 0.3 "

TEST(the_off_hand_takes_a_weapon_and_may_play_the_action) {
    const char *out = output_of(WARRIOR "--off-hand 1h:katana --action attack");
    assert_contains(out, "\"off_hand\", \"image\": \"humanoid/1h/1h_katana\"");
    assert_contains(out, "\"animation\": \"attack_1h\"");
    assert_int_equal(occurrences(out, "shield"), 0);
    assert_contains(output_of(WARRIOR "--off-hand 1h:katana --action attack --hand off"), "attack_1h@katana");
    expect_failure(WARRIOR "--off-hand 2h", 1, "both hands");
    expect_failure(WARRIOR "--action attack --hand off", 2, "--hand needs");
}

TEST(layers_take_a_bone_and_a_weight) {
    assert_contains(output_of("pose assets --animation walk --layer attack_axe,arm,0.25 --times 0.5"), "1, 7, 0]");
    assert_contains(output_of("pose assets --animation walk --layer attack_axe,arm,0 --times 0.5"), "1, 4, 0]");
    assert_contains(output_of("pose assets --layer attack_axe --layer attack_axe2,,0.5 --times 0.5"), "1, 24, 0]");
    expect_failure("pose assets --layer walk,amr", 1, "\"arm\"");
    expect_failure("pose assets --layer walk,arm,2", 2, "--layer takes");
}

TEST(a_fading_crowd_has_more_to_keep) {
    double plain = test_json_number(output_of("bench assets --characters 4 --frames 2"), "character_bytes");
    assert_true(test_json_number(output_of("bench assets --characters 4 --frames 2 --fading"), "character_bytes") >
                plain);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fade_starts_at_its_time_between_those_asked_for),
        cmocka_unit_test(the_off_hand_takes_a_weapon_and_may_play_the_action),
        cmocka_unit_test(layers_take_a_bone_and_a_weight),
        cmocka_unit_test(a_fading_crowd_has_more_to_keep),
        cmocka_unit_test(help_has_an_example_of_each_command),
        cmocka_unit_test(bad_usage_exits_with_2_and_says_what_is_wrong),
        cmocka_unit_test(bad_input_exits_with_1_and_one_message),
        cmocka_unit_test(a_file_that_is_neither_json_nor_xml_is_said_to_be_no_project),
        cmocka_unit_test(output_that_cannot_be_written_is_a_failure),
        cmocka_unit_test(pose_prints_a_line_with_every_field),
        cmocka_unit_test(pose_reaches_a_key_at_exactly_the_time_asked_for),
        cmocka_unit_test(pose_plays_once_unless_told_to_loop),
        cmocka_unit_test(the_options_choose_and_dress_the_character),
        cmocka_unit_test(a_missing_image_is_only_a_warning),
        cmocka_unit_test(info_lists_what_can_be_chosen),
        cmocka_unit_test(info_as_json_is_one_line),
        cmocka_unit_test(info_lists_the_sound_projects_of_a_folder_and_fails_for_the_broken_one),
        cmocka_unit_test(bench_reports_the_crowd_that_it_ran),
    };
    return cmocka_run_group_tests(tests, make_assets, remove_assets);
}
