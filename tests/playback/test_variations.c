// Which animation an action comes to, and the queue.
#include "support/troupe.h"

#define CLIP(name, seconds) "'" name "':{'bones':{" SPINE_SLIDE("root", 0, 100, seconds) "},'events':[{'name':'a'}]}"

static const char animations[] =
    CLIP("idle", 1) "," CLIP("idle_bow", 2) "," CLIP("idle_bow!archer", 1) "," CLIP("attack_1h", 1) "," CLIP(
        "attack_1h2", 0.5) "," CLIP("attack_1h3", 1) "," CLIP("attack_bow", 1) "," CLIP("hit", 0.25);

static void start(troupe *t) {
    troupe_spine(t, animations);
    assert_ok(doll_wield(t->world, t->hero, "1h", NULL));
}

static int next_attack(troupe *t) {
    assert_ok(doll_play(t->world, t->hero, "attack"));
    return troupe_playing(t)->variation;
}

TEST(variations_go_in_turn_or_as_asked) {
    troupe t;
    start(&t);
    for (int i = 0; i < 7; i++) {
        assert_int_equal(next_attack(&t), i % 3 + 1);
        troupe_play(&t, .action = "hit");
    }
    troupe_play(&t, .action = "attack", .variation = 2);
    assert_string_equal(troupe_playing(&t)->animation, "attack_1h2");
    assert_near(troupe_playing(&t)->duration, 0.5, 0);
    assert_int_equal(next_attack(&t), 3);
    troupe_close(&t);
}

TEST(random_variations_are_even_and_follow_the_seed) {
    troupe a;
    troupe b;
    start(&a);
    start(&b);
    assert_ok(doll_set_variation_order(a.world, a.hero, DOLL_VARIATIONS_RANDOM));
    assert_ok(doll_set_variation_order(b.world, b.hero, DOLL_VARIATIONS_RANDOM));
    int counts[4] = {0};
    int repeats = 0;
    for (int i = 0, last = 0; i < 900; i++) {
        int variation = next_attack(&a);
        assert_int_equal(next_attack(&b), variation);
        counts[variation]++;
        repeats += variation == last;
        last = variation;
    }
    for (int i = 1; i <= 3; i++)
        assert_in_range(counts[i], 250, 350);
    assert_in_range(repeats, 250, 350);
    troupe_close(&a);
    troupe_close(&b);
}

TEST(shuffled_variations_all_come_before_any_repeats) {
    troupe t;
    start(&t);
    assert_ok(doll_set_variation_order(t.world, t.hero, DOLL_VARIATIONS_SHUFFLED));
    int out_of_turn = 0;
    for (int round = 0, last = 0; round < 50; round++) {
        int seen = 0;
        for (int i = 0; i < 3; i++) {
            int variation = next_attack(&t);
            assert_int_not_equal(variation, last);
            out_of_turn += variation != last % 3 + 1;
            seen |= 1 << variation;
            last = variation;
        }
        assert_int_equal(seen, 2 + 4 + 8);
    }
    assert_in_range(out_of_turn, 40, 110);
    troupe_close(&t);
}

TEST(a_loop_moves_to_the_new_weapons_animation_in_phase) {
    troupe t;
    start(&t);
    troupe_step(&t, 0.25);
    assert_ok(doll_wield(t.world, t.hero, "bow", NULL));
    assert_string_equal(troupe_playing(&t)->animation, "idle_bow");
    assert_near(troupe_playing(&t)->time, 0.5, 0);
    assert_string_equal(troupe_step(&t, 0.5), "");
    assert_ok(doll_set_subtype(t.world, t.hero, "archer"));
    assert_string_equal(troupe_playing(&t)->animation, "idle_bow!archer");
    assert_near(troupe_bone(&t, "root").x, 50, 1e-4);
    troupe_close(&t);
}

TEST(a_one_shot_finishes_with_the_weapon_it_began_with) {
    troupe t;
    start(&t);
    troupe_play(&t, .action = "attack", .then = "idle");
    assert_ok(doll_wield(t.world, t.hero, "bow", NULL));
    assert_string_equal(troupe_playing(&t)->animation, "attack_1h");
    troupe_step(&t, 1);
    assert_string_equal(troupe_playing(&t)->animation, "idle_bow");
    troupe_close(&t);
}

TEST(an_action_of_other_weapons_or_a_full_name_is_explained) {
    troupe t;
    troupe_spine(&t, animations);
    assert_int_equal(doll_play(t.world, t.hero, "attack"), DOLL_ERROR_NOT_FOUND);
    assert_contains(doll_world_error(t.world)->message, "other weapons");
    assert_int_equal(doll_play(t.world, t.hero, "attack_1h2"), DOLL_ERROR_NOT_FOUND);
    assert_contains(doll_world_error(t.world)->message, "full name");
    troupe_play(&t, .animation = "attack_1h2");
    assert_null(troupe_playing(&t)->action);
    troupe_close(&t);
}

TEST(a_combo_plays_in_order_and_then_returns) {
    troupe t;
    start(&t);
    troupe_play(&t, .action = "attack", .then = "idle");
    troupe_queue(&t, .action = "attack");
    troupe_queue(&t, .action = "attack");
    assert_int_equal(troupe_playing(&t)->queued, 2);
    assert_string_equal(troupe_step(&t, 1.25), "a end a");
    assert_string_equal(troupe_playing(&t)->animation, "attack_1h2");
    assert_near(troupe_playing(&t)->time, 0.25, 0);
    assert_string_equal(troupe_step(&t, 1.5), "end a end a");
    assert_string_equal(troupe_playing(&t)->animation, "idle");
    assert_near(troupe_playing(&t)->time, 0.25, 0);
    troupe_close(&t);
}

TEST(a_loop_finishes_its_pass_before_the_queue_starts) {
    troupe t;
    start(&t);
    troupe_step(&t, 2.5);
    troupe_queue(&t, .action = "hit");
    assert_string_equal(troupe_step(&t, 0.25), "");
    assert_string_equal(troupe_step(&t, 4), "loop a end");
    troupe_queue(&t, .action = "idle");
    assert_string_equal(troupe_playing(&t)->animation, "idle");
    troupe_close(&t);
}

TEST(playing_or_clearing_empties_the_queue) {
    troupe t;
    start(&t);
    for (int i = 0; i < DOLL_MAX_QUEUED; i++)
        troupe_queue(&t, .action = "hit");
    assert_int_equal(doll_queue(t.world, t.hero, &(doll_play_desc){.action = "hit"}), DOLL_ERROR_LIMIT);
    assert_ok(doll_clear_queue(t.world, t.hero));
    assert_string_equal(troupe_step(&t, 1), "a loop a");
    troupe_queue(&t, .action = "hit");
    troupe_play(&t, .action = "attack");
    assert_string_equal(troupe_step(&t, 2), "a end");
    troupe_close(&t);
}

TEST(a_queued_action_that_the_weapon_no_longer_has_is_passed_over) {
    troupe t;
    start(&t);
    troupe_queue(&t, .action = "attack");
    troupe_queue(&t, .action = "hit");
    assert_ok(doll_wield(t.world, t.hero, NULL, NULL));
    troupe_step(&t, 1);
    assert_string_equal(troupe_playing(&t)->animation, "hit");
    troupe_close(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(variations_go_in_turn_or_as_asked),
        cmocka_unit_test(random_variations_are_even_and_follow_the_seed),
        cmocka_unit_test(shuffled_variations_all_come_before_any_repeats),
        cmocka_unit_test(a_loop_moves_to_the_new_weapons_animation_in_phase),
        cmocka_unit_test(a_one_shot_finishes_with_the_weapon_it_began_with),
        cmocka_unit_test(an_action_of_other_weapons_or_a_full_name_is_explained),
        cmocka_unit_test(a_combo_plays_in_order_and_then_returns),
        cmocka_unit_test(a_loop_finishes_its_pass_before_the_queue_starts),
        cmocka_unit_test(playing_or_clearing_empties_the_queue),
        cmocka_unit_test(a_queued_action_that_the_weapon_no_longer_has_is_passed_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
