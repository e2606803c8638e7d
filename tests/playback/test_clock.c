// Time and events in one animation.
#include "support/troupe.h"

#include <math.h>

// The root's x is 100 times the time.
#define TIMED(name)                                                                                                    \
    "'" name "':{'bones':{" SPINE_SLIDE("root", 0, 100,                                                                \
                                        1) "},"                                                                        \
                                           "'events':[{'name':'a'},{'time':0.5,'name':'b'},{'time':1,'name':'c'}]}"

static const char animations[] = TIMED("walk") "," TIMED(
    "attack") ","
              "'pose':{'bones':{'root':{'translate':[{'x':7}]}},'events':[{'name':'a'}]},"
              "'steps':{'events':[{'time':0.25,'name':'a'},{'time':0.7,'name':'a'},{'time':1,'name':'b'}]},"
              "'blink':{'slots':{'body':{'attachment':[{'time':0.5,'name':'hurt'},{'time':1,'name':'hurt'}]}}}";

static void start(troupe *t, const char *action) {
    troupe_spine(t, animations);
    assert_ok(doll_play(t->world, t->hero, action));
}

static double root_x(troupe *t) {
    return troupe_bone(t, "root").x;
}

TEST(events_at_both_ends_fire_once_a_pass) {
    troupe t;
    start(&t, "walk");
    assert_string_equal(troupe_step(&t, 0), "a");
    assert_string_equal(troupe_step(&t, 0), "");
    assert_string_equal(troupe_step(&t, 0.5), "b");
    assert_string_equal(troupe_step(&t, 0.25), "");
    assert_string_equal(troupe_step(&t, 0.5), "c loop a");
    assert_near(root_x(&t), 25, 1e-4);
    assert_string_equal(troupe_step(&t, 0.75), "b c loop a");
    assert_string_equal(troupe_step(&t, 0.25), "");
    troupe_close(&t);
}

TEST(an_event_says_who_fired_what) {
    troupe t;
    start(&t, "walk");
    troupe_step(&t, 0.1);
    const doll_event *event = doll_world_events(t.world).items;
    assert_memory_equal(&event->character, &t.hero, sizeof t.hero);
    assert_string_equal(event->animation, "walk");
    assert_int_equal(event->int_value, 3);
    assert_near(event->float_value, 0.5, 0);
    assert_string_equal(event->string_value, "text");
    assert_int_equal(event->layer, 0);
    troupe_close(&t);
}

TEST(a_step_of_whole_passes_loses_nothing) {
    troupe t;
    start(&t, "walk");
    assert_string_equal(troupe_step(&t, 3), "a b c loop a b c loop a b c loop a");
    assert_near(troupe_playing(&t)->time, 0, 0);
    troupe_close(&t);
}

TEST(passes_beyond_the_cap_are_counted_but_not_listed) {
    troupe t;
    start(&t, "walk");
    assert_ok(doll_world_update(t.world, 3000.25));
    doll_events events = doll_world_events(t.world);
    int passes = 0;
    for (int i = 0; i < events.count; i++)
        passes += events.items[i].kind == DOLL_EVENT_LOOP ? events.items[i].int_value : 0;
    assert_int_equal(passes, 3000);
    assert_int_equal(events.count, 4 * DOLL_MAX_PASSES + 1);
    assert_near(root_x(&t), 25, 1e-4);
    troupe_close(&t);
}

TEST(a_one_shot_ends_once_and_holds_its_last_pose) {
    troupe t;
    start(&t, "attack");
    assert_string_equal(troupe_step(&t, 5), "a b c end");
    assert_near(root_x(&t), 100, 0);
    assert_true(troupe_playing(&t)->ended);
    assert_string_equal(troupe_step(&t, 5), "");
    assert_int_equal(doll_world_stats(t.world)->posed, 0);
    assert_near(root_x(&t), 100, 0);
    troupe_close(&t);
}

TEST(the_action_returned_to_gets_the_rest_of_the_step) {
    troupe t;
    start(&t, "pose");
    troupe_play(&t, .action = "steps", .then = "walk");
    assert_string_equal(troupe_step(&t, 1.25), "a a b end a");
    assert_string_equal(troupe_playing(&t)->action, "walk");
    assert_true(troupe_playing(&t)->looping);
    assert_near(root_x(&t), 25, 1e-4);
    troupe_close(&t);
}

TEST(an_animation_of_no_length_fires_once) {
    troupe t;
    start(&t, "pose");
    assert_string_equal(troupe_step(&t, 1), "a");
    assert_string_equal(troupe_step(&t, 1), "");
    assert_near(root_x(&t), 7, 0);
    troupe_play(&t, .action = "pose", .loop = DOLL_LOOP_ONCE);
    assert_string_equal(troupe_step(&t, 0), "a end");
    assert_string_equal(troupe_step(&t, 1), "");
    troupe_close(&t);
}

TEST(a_speed_of_zero_and_a_pause_hold_the_pose_without_posing) {
    troupe t;
    start(&t, "walk");
    assert_ok(doll_set_speed(t.world, t.hero, 2));
    assert_string_equal(troupe_step(&t, 0.125), "a");
    assert_ok(doll_set_paused(t.world, t.hero, true));
    assert_string_equal(troupe_step(&t, 9), "");
    assert_int_equal(doll_world_stats(t.world)->posed, 0);
    assert_ok(doll_set_paused(t.world, t.hero, false));
    assert_string_equal(troupe_step(&t, 0.125), "b");
    assert_ok(doll_set_speed(t.world, t.hero, 0));
    assert_string_equal(troupe_step(&t, 9), "");
    assert_int_equal(doll_world_stats(t.world)->posed, 0);
    assert_near(root_x(&t), 50, 1e-4);
    troupe_close(&t);
}

TEST(a_negative_speed_loops_and_ends_at_zero) {
    troupe t;
    start(&t, "walk");
    assert_ok(doll_set_speed(t.world, t.hero, -1));
    assert_near(root_x(&t), 100, 0);
    assert_string_equal(troupe_step(&t, 1.25), "c b a loop c");
    assert_near(root_x(&t), 75, 1e-4);
    troupe_play(&t, .action = "attack", .speed = 2);
    assert_string_equal(troupe_step(&t, 0.25), "c b");
    assert_string_equal(troupe_step(&t, 3), "a end");
    assert_near(root_x(&t), 0, 0);
    troupe_close(&t);
}

TEST(turning_round_on_an_event_does_not_repeat_it) {
    troupe t;
    start(&t, "attack");
    assert_string_equal(troupe_step(&t, 1), "a b c end");
    assert_ok(doll_set_speed(t.world, t.hero, -1));
    assert_string_equal(troupe_step(&t, 0.5), "b");
    assert_ok(doll_set_speed(t.world, t.hero, 1));
    assert_string_equal(troupe_step(&t, 0.25), "");
    assert_near(root_x(&t), 75, 1e-4);
    troupe_close(&t);
}

TEST(a_seek_wraps_or_clamps_and_fires_only_what_it_lands_on) {
    troupe t;
    start(&t, "walk");
    assert_ok(doll_seek(t.world, t.hero, -2.25));
    assert_near(root_x(&t), 75, 1e-4);
    assert_string_equal(troupe_step(&t, 0.125), "");
    troupe_play(&t, .action = "attack");
    assert_ok(doll_seek(t.world, t.hero, 8));
    assert_string_equal(troupe_step(&t, 0), "c end");
    assert_ok(doll_seek(t.world, t.hero, 0.5));
    assert_string_equal(troupe_step(&t, 0.125), "b");
    troupe_play(&t, .action = "steps");
    assert_ok(doll_seek(t.world, t.hero, 0.7));
    assert_string_equal(troupe_step(&t, 0.125), "a");
    troupe_close(&t);
}

TEST(nothing_is_left_over_from_the_pass_before) {
    troupe t;
    start(&t, "blink");
    troupe_step(&t, 0.75);
    assert_string_equal(troupe_shape(&t, "body")->image, "hurt");
    troupe_step(&t, 0.5);
    assert_string_equal(troupe_shape(&t, "body")->image, "plain");
    troupe_close(&t);
}

TEST(stopping_returns_to_the_setup_pose) {
    troupe t;
    start(&t, "walk");
    troupe_step(&t, 0.25);
    assert_ok(doll_stop(t.world, t.hero));
    assert_string_equal(troupe_step(&t, 2), "");
    assert_near(root_x(&t), 0, 0);
    assert_null(troupe_playing(&t)->animation);
    assert_int_equal(doll_seek(t.world, t.hero, 1), DOLL_ERROR_ARGUMENT);
    troupe_close(&t);
}

TEST(event_times_can_be_listed) {
    troupe t;
    start(&t, "steps");
    assert_near(doll_event_time(t.world, t.hero, "a"), 0.25, 0);
    assert_near(doll_event_time_after(t.world, t.hero, "A", 0.25F), 0.7F, 0);
    assert_true(doll_event_time_after(t.world, t.hero, "a", 0.7F) < 0);
    assert_true(doll_event_time(t.world, t.hero, "c") < 0);
    troupe_close(&t);
}

TEST(a_slow_update_rate_keeps_events_on_time) {
    troupe t;
    start(&t, "attack");
    assert_ok(doll_set_update_rate(t.world, t.hero, 8));
    assert_string_equal(troupe_step(&t, 0), "a");
    int poses = 0;
    for (int frame = 1; frame < 64; frame++) {
        double before = root_x(&t);
        assert_string_equal(troupe_step(&t, 1 / 64.0), frame == 32 ? "b" : "");
        poses += root_x(&t) != before;
        assert_near(root_x(&t), 100 * (frame - 3.5) / 64, 100 * 3.51 / 64);
    }
    assert_in_range(poses, 7, 8);
    assert_string_equal(troupe_step(&t, 1 / 64.0), "c end");
    assert_near(root_x(&t), 100, 0);
    troupe_close(&t);
}

TEST(a_crowd_at_a_slow_rate_is_posed_evenly) {
    troupe t;
    troupe_spine(&t, animations);
    for (int i = 0; i < 500; i++) {
        doll_character extra = doll_spawn(t.world, NULL);
        assert_ok(doll_play(t.world, extra, "walk"));
        assert_ok(doll_set_update_rate(t.world, extra, 12));
    }
    assert_ok(doll_world_update(t.world, 0));
    for (int frame = 0; frame < 30; frame++) {
        assert_ok(doll_world_update(t.world, 1 / 60.0));
        assert_in_range(doll_world_stats(t.world)->posed, 95, 105);
    }
    troupe_close(&t);
}

TEST(snapping_holds_each_key_until_the_next) {
    troupe t;
    troupe_spine(&t, "'walk':{'bones':{'root':{'translate':[{},{'time':0.5,'x':10},{'time':1,'x':40}]}}}");
    troupe_play(&t, .action = "walk");
    assert_ok(doll_set_snap_to_keys(t.world, t.hero, true));
    troupe_step(&t, 0.4);
    assert_near(root_x(&t), 0, 0);
    troupe_step(&t, 0.35);
    assert_near(root_x(&t), 10, 0);
    assert_ok(doll_set_snap_to_keys(t.world, t.hero, false));
    assert_near(root_x(&t), 25, 1e-4);
    troupe_close(&t);
}

TEST(reacting_to_events_leaves_them_readable) {
    troupe t;
    start(&t, "attack");
    troupe_step(&t, 1);
    doll_events events = doll_world_events(t.world);
    assert_ok(doll_destroy(t.world, t.hero));
    for (int i = 0; i < 200; i++)
        assert_ok(doll_play(t.world, doll_spawn(t.world, NULL), "walk"));
    assert_ptr_equal(doll_world_events(t.world).items, events.items);
    assert_string_equal(events.items[2].name, "c");
    assert_int_equal(doll_play(t.world, events.items[2].character, "walk"), DOLL_ERROR_STALE);
    troupe_close(&t);
}

TEST(events_that_find_no_room_come_in_the_next_update) {
    troupe t;
    start(&t, "walk");
    troupe_layer(&t, 1, .play = {.action = "steps"});
    assert_string_equal(troupe_step(&t, 0), "a");
    int counts[2] = {0};
    for (int update = 0; update < 2; update++) {
        t.allocator.fail_at = update == 0 ? t.allocator.calls + 1 : 0;
        assert_int_equal(doll_world_update(t.world, update == 0 ? 100.125 : 0), update ? DOLL_OK : DOLL_ERROR_MEMORY);
        doll_events events = doll_world_events(t.world);
        for (int i = 0; i < events.count; i++)
            counts[events.items[i].layer]++;
    }
    assert_int_equal(counts[0], 400);
    assert_int_equal(counts[1], 400);
    assert_near(root_x(&t), 12.5, 1e-4);
    troupe_close(&t);
}

TEST(a_bad_request_says_why_and_changes_nothing) {
    static const struct {
        doll_play_desc desc;
        doll_status status;
        const char *words;
    } cases[] = {
        {{.action = "atack"}, DOLL_ERROR_NOT_FOUND, "\"attack\""},
        {{.action = "attack", .then = "wlak"}, DOLL_ERROR_NOT_FOUND, "\"walk\""},
        {{.action = NULL}, DOLL_ERROR_ARGUMENT, "either"},
        {{.action = "attack", .animation = "attack"}, DOLL_ERROR_ARGUMENT, "either"},
        {{.action = "attack", .variation = 2}, DOLL_ERROR_ARGUMENT, "variation 2"},
        {{.action = "attack", .speed = NAN}, DOLL_ERROR_ARGUMENT, "speed"},
        {{.action = "attack", .fade = -1}, DOLL_ERROR_ARGUMENT, "fade"},
        {{.action = "attack", .fade = 1, .cut = true}, DOLL_ERROR_ARGUMENT, "cut"},
        {{.action = "attack", .loop = DOLL_LOOP_FOREVER, .then = "walk"}, DOLL_ERROR_ARGUMENT, "forever"},
    };
    troupe t;
    start(&t, "walk");
    troupe_step(&t, 0.25);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(doll_play_with(t.world, t.hero, &cases[i].desc), cases[i].status);
        assert_contains(doll_world_error(t.world)->message, cases[i].words);
        assert_int_equal(doll_queue(t.world, t.hero, &cases[i].desc), cases[i].status);
    }
    assert_int_equal(doll_seek(t.world, t.hero, INFINITY), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_set_speed(t.world, t.hero, NAN), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_set_update_rate(t.world, t.hero, -1), DOLL_ERROR_ARGUMENT);
    assert_string_equal(troupe_step(&t, 1), "b c loop a");
    assert_near(root_x(&t), 25, 1e-4);
    troupe_close(&t);
}

static const char with_meta[] =
    "<var_defs><i name='power' type='float' default='9'/><i name='count' type='int' default='0'/>"
    "<i name='word' type='string' default='none'/></var_defs>" SPRITER_POSE("idle", SPRITER_BONE_REF(0, -1),
                                                                            SPRITER_BONE("root", ""))
        SPRITER_POSE(
            "cast", SPRITER_BONE_REF(0, -1),
            SPRITER_BONE("root",
                         "") "<soundline name='thud'><key time='250'><object folder='0' file='2' "
                             "volume='0.5'/></key></soundline>"
                             "<meta><varline def='0'><key time='250' val='10'/><key time='750' val='30'/></varline>"
                             "<varline def='1'><key val='0'/><key time='1000' val='10'/></varline>"
                             "<varline def='2'><key val='low'/><key time='500' val='high'/></varline>"
                             "<tagline><key time='250'><tag t='0'/></key><key time='750'/></tagline></meta>");

static doll_value variable(troupe *t, const char *name) {
    doll_value value;
    assert_ok(doll_get_variable(t->world, t->hero, doll_library_name(t->library, name), &value));
    return value;
}

TEST(sounds_tags_and_variables_follow_the_clock) {
    troupe t;
    troupe_spriter(&t, with_meta);
    doll_name open = doll_library_name(t.library, "open");
    assert_near(variable(&t, "power").number, 9, 0);
    assert_string_equal(variable(&t, "word").text, "none");
    troupe_play(&t, .action = "cast");
    assert_false(doll_has_tag(t.world, t.hero, open));
    assert_near(variable(&t, "power").number, 20, 1e-4); // half way round from the last key
    assert_string_equal(troupe_step(&t, 0.375), "sound");
    assert_string_equal(doll_world_events(t.world).items->audio, "thud.wav");
    assert_near(doll_world_events(t.world).items->volume, 0.5, 0);
    assert_true(doll_has_tag(t.world, t.hero, open));
    assert_near(variable(&t, "power").number, 15, 1e-4);
    assert_near(variable(&t, "count").number, 3, 0);
    assert_string_equal(variable(&t, "word").text, "low");
    troupe_step(&t, 0.5);
    assert_false(doll_has_tag(t.world, t.hero, open));
    assert_near(variable(&t, "power").number, 25, 1e-4);
    assert_string_equal(variable(&t, "word").text, "high");
    troupe_layer(&t, 1, .play = {.action = "cast"});
    assert_string_equal(variable(&t, "word").text, "low");
    troupe_close(&t);
}

TEST(a_reset_key_puts_the_springs_at_rest) {
    troupe t;
    troupe_open(&t, "spring.json",
                "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'root'},{'name':'bob','parent':'root'}],"
                "'physics':[{'name':'spring','bone':'bob','x':1,'inertia':1,'strength':1}],'animations':{'idle':{"
                "'bones':{" SPINE_SLIDE("root", 0, 100, 1) "},'physics':{'spring':{'reset':[{'time':0.5}]}}}}}");
    for (int frame = 0; frame < 15; frame++)
        assert_string_equal(troupe_step(&t, 1 / 32.0), "");
    assert_true(troupe_bone(&t, "bob").x < root_x(&t) - 20);
    assert_string_equal(troupe_step(&t, 1 / 32.0), "");
    assert_near(troupe_bone(&t, "bob").x, 50, 1e-3);
    troupe_close(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(events_at_both_ends_fire_once_a_pass),
        cmocka_unit_test(an_event_says_who_fired_what),
        cmocka_unit_test(a_step_of_whole_passes_loses_nothing),
        cmocka_unit_test(passes_beyond_the_cap_are_counted_but_not_listed),
        cmocka_unit_test(a_one_shot_ends_once_and_holds_its_last_pose),
        cmocka_unit_test(the_action_returned_to_gets_the_rest_of_the_step),
        cmocka_unit_test(an_animation_of_no_length_fires_once),
        cmocka_unit_test(a_speed_of_zero_and_a_pause_hold_the_pose_without_posing),
        cmocka_unit_test(a_negative_speed_loops_and_ends_at_zero),
        cmocka_unit_test(turning_round_on_an_event_does_not_repeat_it),
        cmocka_unit_test(a_seek_wraps_or_clamps_and_fires_only_what_it_lands_on),
        cmocka_unit_test(nothing_is_left_over_from_the_pass_before),
        cmocka_unit_test(stopping_returns_to_the_setup_pose),
        cmocka_unit_test(event_times_can_be_listed),
        cmocka_unit_test(a_slow_update_rate_keeps_events_on_time),
        cmocka_unit_test(a_crowd_at_a_slow_rate_is_posed_evenly),
        cmocka_unit_test(snapping_holds_each_key_until_the_next),
        cmocka_unit_test(reacting_to_events_leaves_them_readable),
        cmocka_unit_test(events_that_find_no_room_come_in_the_next_update),
        cmocka_unit_test(a_bad_request_says_why_and_changes_nothing),
        cmocka_unit_test(sounds_tags_and_variables_follow_the_clock),
        cmocka_unit_test(a_reset_key_puts_the_springs_at_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
