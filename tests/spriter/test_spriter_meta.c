// Events, sounds, tags and variables.
#include "support/spriter.h"

#define HERO(definitions, attributes, lines)                                                                           \
    SPRITER_FILES "<tag_list><i name='armed'/><i name='airborne'/></tag_list><entity name='hero'>" definitions         \
                  "<animation name='go' length='1000' " attributes ">" lines "</animation>"                            \
                  "<animation name='rest' length='1000'/></entity>"

static int count_events(test_spriter *scene, doll_event_kind kind) {
    doll_events events = doll_world_events(scene->world);
    int count = 0;
    for (int i = 0; i < events.count; i++)
        count += events.items[i].kind == kind;
    return count;
}

static doll_value value_at(test_spriter *scene, const char *name, double seconds) {
    doll_value value = {0};
    test_spriter_play(scene, "go", seconds);
    assert_int_equal(doll_get_variable(scene->world, scene->character, doll_library_name(scene->library, name), &value),
                     DOLL_OK);
    return value;
}

static bool has_tag_at(test_spriter *scene, const char *name, double seconds) {
    test_spriter_play(scene, "go", seconds);
    return doll_has_tag(scene->world, scene->character, doll_library_name(scene->library, name));
}

TEST_SPRITER(an_event_fires_for_each_key_passed_in_unbent_time) {
    test_spriter_load(scene, HERO("", "",
                                  "<mainline><key curve_type='instant'/></mainline><eventline name='a &amp; b'>"
                                  "<key time='100'/><key/><key time='1000'/><key time='1001'/></eventline>"));
    test_spriter_play(scene, "go", 0);
    assert_int_equal(count_events(scene, DOLL_EVENT_KEY), 1);
    assert_string_equal(doll_world_events(scene->world).items[0].name, "a & b");
    test_spriter_play(scene, "go", 0.1);
    assert_int_equal(count_events(scene, DOLL_EVENT_KEY), 2);
    test_spriter_play(scene, "go", 5);
    assert_int_equal(count_events(scene, DOLL_EVENT_KEY), 3);
}

TEST_SPRITER(a_sound_is_no_event_and_fires_only_if_triggered) {
    test_spriter_load(scene, HERO("", "",
                                  "<soundline id='-1' name='feet'><key><object folder='0' file='3'/></key>"
                                  "<key time='100'><object folder='0' file='3' trigger='false'/></key><key time='200'>"
                                  "<object folder='0' file='3' volume='0.5' panning='-1'/></key></soundline>"));
    test_spriter_play(scene, "go", 0.5);
    doll_events events = doll_world_events(scene->world);
    assert_int_equal(events.count, 2);
    assert_int_equal(count_events(scene, DOLL_EVENT_SOUND), 2);
    assert_string_equal(events.items[0].name, "feet");
    assert_string_equal(events.items[0].audio, "step.wav");
    assert_near(events.items[0].volume, 1, 0);
    assert_near(events.items[1].volume, 0.5, 0);
    assert_near(events.items[1].balance, -1, 0);
}

TEST_SPRITER(the_last_tag_key_gives_the_whole_set) {
    test_spriter_load(scene, HERO("", "",
                                  "<meta><tagline><key time='100'><tag t='0'/></key><key time='600'/>"
                                  "<key time='200'><tag t='1'/><tag t='0'/></key><key time='400'><tag t='0'/></key>"
                                  "<key time='400'><tag t='1'/></key></tagline></meta>"));
    static const struct {
        double time;
        bool armed, airborne;
    } moments[] = {{0, false, false}, {0.1, true, false}, {0.2, true, true}, {0.4, false, true}, {0.6, false, false}};
    for (size_t i = 0; i < sizeof moments / sizeof *moments; i++) {
        assert_int_equal(has_tag_at(scene, "armed", moments[i].time), moments[i].armed);
        assert_int_equal(has_tag_at(scene, "airborne", moments[i].time), moments[i].airborne);
    }
}

#define DEFINITIONS                                                                                                    \
    "<var_defs><i name='f' type='float' default='1.5'/><i name='n' type='int' default=''/>"                            \
    "<i name='s' type='string' default='&quot;hi&quot;'/></var_defs>"
#define LINE(def, first, second)                                                                                       \
    "<varline def='" #def "'><key time='600' val='" second "'/><key time='200' val='" first "'/></varline>"

TEST_SPRITER(a_variable_without_a_line_has_its_default) {
    test_spriter_load(scene, HERO(DEFINITIONS, "", ""));
    assert_near(value_at(scene, "f", 0.5).number, 1.5, 0);
    assert_near(value_at(scene, "n", 0.5).number, 0, 0);
    assert_string_equal(value_at(scene, "s", 0.5).text, "\"hi\"");
}

TEST_SPRITER(floats_tween_ints_are_truncated_and_strings_step) {
    test_spriter_load(
        scene, HERO(DEFINITIONS, "", "<meta>" LINE(0, "0", "3") LINE(1, "0", "-3") LINE(2, "12", "2.5") "</meta>"));
    assert_near(value_at(scene, "f", 0.4).number, 1.5, 1e-5);
    assert_near(value_at(scene, "n", 0.4).number, -1, 0);
    assert_string_equal(value_at(scene, "s", 0.4).text, "12");
    assert_string_equal(value_at(scene, "s", 0.6).text, "2.5");
}

TEST_SPRITER(before_its_first_key_a_variable_comes_from_the_last_only_in_a_loop) {
    test_spriter_load(scene, HERO(DEFINITIONS, "", "<meta>" LINE(0, "0", "6") "</meta>"));
    assert_near(value_at(scene, "f", 0.1).number, 1, 1e-5);
    assert_near(value_at(scene, "f", 0.9).number, 3, 1e-5);
    test_spriter_load(scene, HERO(DEFINITIONS, "looping='false'", "<meta>" LINE(0, "0", "6") "</meta>"));
    assert_near(value_at(scene, "f", 0.1).number, 0, 0);
    assert_near(value_at(scene, "f", 0.9).number, 6, 0);
}

TEST_SPRITER(a_variable_follows_its_keys_curve) {
    test_spriter_load(scene, HERO(DEFINITIONS, "",
                                  "<meta><varline def='0'><key val='0' curve_type='quadratic'/>"
                                  "<key time='1000' val='8'/></varline></meta>"));
    assert_near(value_at(scene, "f", 0.5).number, 2, 1e-5);
}

TEST_SPRITER(objects_and_events_have_variables_and_tags_under_their_own_names) {
    test_spriter_load(
        scene, HERO("<obj_info name='hero_blade' realname='blade' type='box'>" DEFINITIONS "</obj_info>"
                    "<obj_info name='hit' type='event'>" DEFINITIONS "</obj_info>" DEFINITIONS,
                    "",
                    "<timeline name='blade' obj='0' object_type='box'><meta><tagline><key><tag t='0'/></key></tagline>"
                    "<varline def='0'><key val='4'/></varline></meta></timeline>"
                    "<eventline name='hit'><meta><varline def='1'><key val='9'/></varline></meta></eventline>"));
    assert_near(value_at(scene, "blade.f", 0).number, 4, 0);
    assert_near(value_at(scene, "hit.n", 0).number, 9, 0);
    assert_near(value_at(scene, "hit.f", 0).number, 1.5, 0);
    assert_near(value_at(scene, "f", 0).number, 1.5, 0);
    assert_true(has_tag_at(scene, "blade.armed", 0));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_event_fires_for_each_key_passed_in_unbent_time),
        cmocka_unit_test(a_sound_is_no_event_and_fires_only_if_triggered),
        cmocka_unit_test(the_last_tag_key_gives_the_whole_set),
        cmocka_unit_test(a_variable_without_a_line_has_its_default),
        cmocka_unit_test(floats_tween_ints_are_truncated_and_strings_step),
        cmocka_unit_test(before_its_first_key_a_variable_comes_from_the_last_only_in_a_loop),
        cmocka_unit_test(a_variable_follows_its_keys_curve),
        cmocka_unit_test(objects_and_events_have_variables_and_tags_under_their_own_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
