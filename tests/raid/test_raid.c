// Plays the example game without a window.
#include "state.h"
#include "support/support.h"

#include <stdio.h>
#include <string.h>

static void refuse(doll_log_level level, const char *message, void *user) {
    (void)level;
    (void)user;
    fail_msg("a call failed or warned: %s", message);
}

static raid *start(uint64_t seed) {
    doll_error error;
    raid *game = raid_create(SOURCE_FOLDER "/assets", seed, (doll_log){.write = refuse}, &error);
    assert_non_null(game);
    return game;
}

static void play(raid *game, int seconds) {
    for (int i = 0; i < 5 * seconds; i++)
        assert_non_null(raid_frame(game, 0.2, 960, 540));
}

// What the library says that the party wears, as one text.
typedef struct outfits {
    char text[512];
} outfits;

static void note(outfits *self, const char *name) {
    size_t length = strlen(self->text);
    (void)snprintf(self->text + length, sizeof self->text - length, "%s,", name ? name : "");
}

static outfits outfits_of(raid *game) {
    static const char *const parts[2][3] = {{"head", "body", "shield"}, {"hat", "body", "weapon"}};
    outfits worn = {{0}};
    for (int i = 0; i < HEROES; i++) {
        doll_character body = game->fighters[i].body;
        note(&worn, doll_get_outfit(game->world, body)->weapon);
        for (int part = 0; part < 3; part++)
            note(&worn, doll_get_worn(game->world, body, parts[i == FOX][part])->item);
    }
    return worn;
}

TEST(left_alone_the_party_wins_fights_and_dresses_in_loot_in_steady_memory) {
    raid *game = start(1);
    outfits before = outfits_of(game);
    play(game, 150);
    size_t bytes = doll_world_stats(game->world)->world_bytes;
    int victories = game->victories;
    assert_true(victories >= 5);
    assert_true(game->prizes >= victories - 1);
    assert_string_not_equal(outfits_of(game).text, before.text);
    play(game, 450);
    assert_true(game->victories >= victories + 15);
    // Some slack, since a livelier moment holds more sparks.
    assert_true(doll_world_stats(game->world)->world_bytes < bytes + bytes / 10);
    assert_true(game->camera.center.x < 5000);
    raid_destroy(game);
}

TEST(a_click_on_loot_equips_it_and_a_click_elsewhere_does_not) {
    static const int sizes[][2] = {{960, 540}, {400, 900}, {2560, 700}};
    for (int i = 0; i < COUNT(sizes); i++) {
        raid *game = start((uint64_t)i);
        outfits before = outfits_of(game);
        const doll_draw_list *list = raid_frame(game, 0, sizes[i][0], sizes[i][1]);
        while (game->loot[0].age < 1 && game->time < 60)
            list = raid_frame(game, 0.1, sizes[i][0], sizes[i][1]);
        doll_rect box;
        assert_int_equal(doll_get_bounds(game->world, game->loot[0].icon, &box), DOLL_OK);
        float x = (list->view.a * (box.min.x + box.max.x) / 2 + list->view.x + 1) / 2;
        float y = (1 - list->view.d * (box.min.y + box.max.y) / 2 - list->view.y) / 2;
        assert_true(x > 0 && x < 1 && y > 0 && y < 1);
        raid_click(game, x, y + 0.3F);
        assert_false(game->loot[0].taken);
        assert_string_equal(outfits_of(game).text, before.text);
        raid_click(game, x, y);
        play(game, 1); // it would have hovered for longer
        assert_int_equal(game->prizes, 1);
        assert_string_not_equal(outfits_of(game).text, before.text);
        raid_destroy(game);
    }
}

TEST(a_seed_gives_one_game_at_any_frame_rate_and_window_size) {
    raid *games[3] = {start(7), start(7), start(8)};
    for (int i = 0; i < 3; i++) {
        for (int frame = 0; frame < (i == 1 ? 30 * 128 : 30 * 8); frame++)
            raid_frame(games[i], i == 1 ? 1 / 128.0 : 1 / 8.0, i == 1 ? 300 : 1920, 700);
        raid_frame(games[i], RAID_STEP / 2, 1, 1); // clear of a step's edge
    }
    assert_true(games[0]->random == games[1]->random && games[0]->random != games[2]->random);
    assert_string_equal(outfits_of(games[0]).text, outfits_of(games[1]).text);
    for (int i = 0; i < 3; i++)
        raid_destroy(games[i]);
}

TEST(a_beaten_party_gets_up_and_tries_again) {
    raid *game = start(3);
    play(game, 4);
    for (int i = 0; i < HEROES; i++) {
        game->fighters[i].health = 1;
        game->fighters[i].power = 2;
    }
    for (int second = 0; second < 90 && battle_standing(game, true) > 0; second++)
        play(game, 1);
    assert_int_equal(battle_standing(game, true), 0);
    for (int i = 0; i < HEROES; i++)
        game->fighters[i].power = 8;
    play(game, 30);
    assert_true(game->victories > 0);
    raid_destroy(game);
}

TEST(a_folder_without_the_art_is_an_error) {
    doll_error error;
    assert_null(raid_create(SOURCE_FOLDER "/assets/fox.json", 1, (doll_log){0}, &error));
    assert_int_not_equal(error.status, DOLL_OK);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(left_alone_the_party_wins_fights_and_dresses_in_loot_in_steady_memory),
        cmocka_unit_test(a_click_on_loot_equips_it_and_a_click_elsewhere_does_not),
        cmocka_unit_test(a_seed_gives_one_game_at_any_frame_rate_and_window_size),
        cmocka_unit_test(a_beaten_party_gets_up_and_tries_again),
        cmocka_unit_test(a_folder_without_the_art_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
