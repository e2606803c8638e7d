// Items that a game adds and removes, and items that are decoded when they are worn.
#include "reload/workshop.h"

#include <stdlib.h>

#define MOST_SIDE 64

// Its pixels last until the next call.
static doll_item_desc painted(const char *name, int width, int height, uint32_t color) {
    static uint8_t pixels[MOST_SIDE * MOST_SIDE * 4];
    for (int i = 0; i < width * height * 4; i++)
        pixels[i] = (uint8_t)(color >> (24 - i % 4 * 8));
    return (doll_item_desc){.part = "head", .name = name, .pixels = pixels, .width = width, .height = height};
}

static doll_status add(dressing_room *room, doll_item_desc item) {
    return doll_library_add_items(room->library, &item, 1, &room->error);
}

static doll_status remove_head(dressing_room *room, const char *name) {
    return doll_library_remove_items(room->library, &(doll_item_desc){.part = "head", .name = name}, 1, &room->error);
}

static doll_stream_report stream(dressing_room *room) {
    doll_stream_report report;
    assert_ok(doll_library_stream(room->library, &report, NULL));
    return report;
}

TEST(an_item_from_pixels_is_worn_like_any_other_and_outlasts_reloads) {
    dressing_room room = {0};
    open_workshop(&room);
    doll_item_desc item = painted("mod", 8, 4, 0xFF000080);
    item.has_pivot = true;
    item.pivot = (doll_vec2){0.25F, -0.5F};
    assert_ok(add(&room, item));
    assert_ok(add(&room, painted("mod.blink", 8, 4, BLUE)));
    int calls = room.allocator.calls;
    assert_ok(doll_equip(room.world, room.hero, "head", "mod"));
    assert_int_equal(room.allocator.calls, calls);
    dressing_add_spriter(&room, PROJECT, "hero", PARTS, "idle");
    assert_int_equal(reload(&room).images_decoded, 0);
    assert_int_equal(drawn_color(room.world, 0), 0x80000080);
    assert_covers(&room, "head", -2, 2, 6, 6);
    assert_string_equal(dressing_item(&room, "head", "mod")->frames[0], "blink");
    assert_ok(remove_head(&room, "mod.blink"));
    assert_ok(remove_head(&room, "mod"));
    assert_names(dressing_items(&room, "head"), "plain red");
    assert_shows(&room, "head", "hero/head/head_plain");
    assert_int_equal(room.log.warnings + room.log.errors, 0);
    dressing_close(&room);
}

TEST(an_added_item_covers_the_folders_own_until_it_is_removed) {
    dressing_room room = {0};
    open_workshop(&room);
    assert_ok(add(&room, painted("red", 4, 4, GREEN)));
    assert_ok(add(&room, painted("red", 4, 4, BLUE)));
    assert_int_equal(drawn_color(room.world, 0), BLUE);
    assert_ok(remove_head(&room, "red"));
    assert_int_equal(drawn_color(room.world, 0), RED);
    assert_int_equal(remove_head(&room, "red"), DOLL_ERROR_NOT_FOUND);
    dressing_close(&room);
}

TEST(weapons_and_scenery_come_from_files_that_may_then_go) {
    dressing_room room = {0};
    open_workshop(&room);
    test_files_add_png(&room.files, "mods/x.png", 5, 5, GREEN);
    const doll_item_desc items[] = {{.weapon_type = "1h", .name = "leek", .file = "mods/x.png"},
                                    {.scenery = true, .name = "far/bush", .file = "mods/x.png"}};
    assert_ok(doll_library_add_items(room.library, items, 2, NULL));
    test_files_remove(&room.files, "mods/x.png");
    assert_false(reload(&room).changed);
    assert_ok(doll_wield(room.world, room.hero, "1h", "leek"));
    doll_character bush = doll_spawn_sprite(room.world, &(doll_sprite_desc){.image = "far/bush"});
    assert_int_equal(drawn_color(room.world, 2), GREEN);
    assert_int_equal(drawn_color(room.world, 3), GREEN);
    assert_ok(doll_library_remove_items(room.library, items, 2, NULL));
    assert_true(doll_exists(room.world, bush));
    assert_int_equal(drawn_color(room.world, 3), 0);
    assert_int_equal(drawn_color(room.world, 2), GREY);
    dressing_close(&room);
}

TEST(one_bad_item_keeps_all_out) {
    dressing_room room = {0};
    open_workshop(&room);
    test_files_add_text(&room.files, "mods/broken.png", "GIF89a");
    const uint8_t *pixel = (const uint8_t *)"abcd";
    const struct {
        doll_item_desc item;
        doll_status status;
        const char *words;
    } cases[] = {
        {{.part = "haed", .name = "x", .file = RED_HEAD}, DOLL_ERROR_NOT_FOUND, "did you mean \"head\""},
        {{.entity = "heron", .part = "head", .name = "x", .file = RED_HEAD}, DOLL_ERROR_NOT_FOUND, "entity"},
        {{.name = "x", .file = RED_HEAD}, DOLL_ERROR_ARGUMENT, "one of a part"},
        {{.part = "head", .name = "../x", .file = RED_HEAD}, DOLL_ERROR_ARGUMENT, "a name"},
        {{.part = "head", .name = "x"}, DOLL_ERROR_ARGUMENT, "a file or pixels"},
        {{.part = "head", .name = "x", .file = "mods/none.png"}, DOLL_ERROR_FILE, "mods/none.png"},
        {{.part = "head", .name = "x", .file = "mods/broken.png"}, DOLL_ERROR_FORMAT, "mods/broken.png"},
        {{.part = "head", .name = "x", .pixels = pixel}, DOLL_ERROR_ARGUMENT, "a width"},
        {{.part = "head", .name = "x", .pixels = pixel, .width = 9000, .height = 1}, DOLL_ERROR_LIMIT, "9000 x 1"},
        {{.part = "head", .name = "x.glow", .file = RED_HEAD}, DOLL_ERROR_ARGUMENT, "cannot be added"},
    };
    for (int i = 0; i < DOLL_COUNT(cases); i++) {
        const doll_item_desc items[] = {painted("good", 2, 2, GREEN), cases[i].item};
        assert_int_equal(doll_library_add_items(room.library, items, 2, &room.error), cases[i].status);
        assert_contains(room.error.message, cases[i].words);
        assert_false(reload(&room).changed);
        assert_names(dressing_items(&room, "head"), "plain red");
    }
    dressing_close(&room);
}

TEST(adding_and_removing_for_ever_reuses_the_room) {
    dressing_room room = {.desc.page_size = 128};
    test_random random = {5};
    size_t early_most = 0;
    open_workshop(&room);
    for (int step = 0; step < 800; step++) {
        char name[] = {(char)('a' + test_random_int(&random, 0, 7)), '\0'};
        int width = test_random_int(&random, 4, 50);
        int height = test_random_int(&random, 4, 50);
        uint32_t color = test_random_bits(&random) | 0xFF;
        assert_ok(add(&room, painted(name, width, height, color)));
        doll_equip(room.world, room.hero, "head", name);
        assert_int_equal(drawn_color(room.world, 0), color);
        assert_int_equal(drawn_color(room.world, 1), GREY);
        if (step % 3 == 0)
            assert_ok(remove_head(&room, name));
        // Eight of the largest fill two layers.
        assert_true(doll_library_texture(room.library)->layer_count <= 3);
        early_most = step < 200 && room.allocator.bytes > early_most ? room.allocator.bytes : early_most;
        assert_true(room.allocator.bytes < early_most + (size_t)128 * 128 * 4 * 2);
    }
    dressing_close(&room);
}

static void prepare_workshop(dressing_room *room) {
    open_workshop(room);
    assert_ok(add(room, painted("red", 4, 4, GREEN)));
}

static doll_status add_two(dressing_room *room) {
    const doll_item_desc items[] = {painted("red", 40, 40, BLUE),
                                    {.scenery = true, .name = "x", .file = RED_HEAD, .has_pivot = true}};
    return doll_library_add_items(room->library, items, 2, NULL);
}

static doll_status remove_red(dressing_room *room) {
    return remove_head(room, "red");
}

static void prepare_eviction(dressing_room *room) {
    room->desc.item_budget = 1;
    test_files_add_png(&room->files, "assets/hero/head/big.png", 60, 60, BLUE);
    open_workshop(room);
    stream(room);
    doll_equip(room->world, room->hero, "head", "big");
}

static doll_status stream_once(dressing_room *room) {
    return doll_library_stream(room->library, NULL, NULL);
}

TEST(any_allocation_may_fail) {
    fail_each_allocation(prepare_workshop, add_two);
    fail_each_allocation(prepare_workshop, remove_red);
    fail_each_allocation(prepare_eviction, stream_once);
}

static void wear(dressing_room *room, const char *item, int decoded, int evicted) {
    assert_ok(doll_equip(room->world, room->hero, "head", item));
    doll_stream_report report = stream(room);
    assert_int_equal(report.decoded, decoded);
    assert_int_equal(report.evicted, evicted);
}

TEST(items_are_decoded_when_worn_and_the_longest_unworn_goes_first) {
    dressing_room room = {.desc.item_budget = (size_t)2 * 10 * 20 * 4};
    test_files_add_png(&room.files, "assets/hero/head/green.png", 10, 20, GREEN);
    test_files_add_png(&room.files, "assets/hero/head/blue.png", 10, 20, BLUE);
    test_files_add_png(&room.files, "assets/hero/head/big.png", 50, 50, BLUE);
    test_files_add_png(&room.files, "assets/hero/head/big.blink.png", 50, 50, RED);
    open_workshop(&room);
    assert_false(dressing_item(&room, "head", "red")->image->has_pixels);
    assert_covers(&room, "head", -5, -5, 5, 15);
    assert_int_equal(drawn_color(room.world, 0), 0);
    wear(&room, "red", 1, 0);
    assert_int_equal(drawn_color(room.world, 0), RED);
    wear(&room, "green", 1, 0);
    int calls = room.allocator.calls;
    wear(&room, "red", 0, 0);
    assert_int_equal(room.allocator.calls, calls);
    wear(&room, "blue", 1, 1);
    assert_false(dressing_item(&room, "head", "green")->image->has_pixels);
    wear(&room, "red", 0, 0);

    test_files_add_png(&room.files, RED_HEAD, 10, 20, GREEN);
    assert_int_equal(reload(&room).images_decoded, 1);
    assert_int_equal(drawn_color(room.world, 0), GREEN);
    wear(&room, "big", 2, 2);
    assert_int_equal(stream(&room).bytes, 2 * 50 * 50 * 4);
    dressing_close(&room);
}

// The folder `assets/hero/body` as 10,000 PNGs of 64 x 64, each of the colour of its number.
#define MANY 10000

static bool list_many(const char *path, doll_list_sink *put, void *sink, void *user) {
    bool wanted = strcmp(path, "assets/hero/body") == 0;
    for (int i = 0; wanted && i < MANY; i++) {
        char name[16];
        doll_format(name, sizeof name, "%d.png", i);
        wanted = put(&(doll_file_entry){name, false, 1}, sink);
    }
    return test_files_hook(user).list(path, put, sink, user);
}

static bool read_many(const char *path, doll_read_sink *put, void *sink, void *user) {
    test_files *files = user;
    char *end = NULL;
    long number = strtol(strrchr(path, '/') + 1, &end, 10);
    if (strcmp(end, ".png") != 0)
        return test_files_hook(files).read(path, put, sink, user);
    // Loading reads only the header, which they share.
    if (files->reads == 0)
        test_files_add_png(files, "scratch.png", 64, 64, (uint32_t)number << 8 | 0xFF);
    return test_files_hook(files).read("scratch.png", put, sink, user);
}

TEST(ten_thousand_items_cost_little_more_than_those_that_are_worn) {
    dressing_room room = {0};
    stock_workshop(&room);
    test_files_add_png(&room.files, "scratch.png", 64, 64, RED);
    doll_library_desc desc = {.path = "assets",
                              .item_budget = 1 << 20,
                              .allocator = test_allocator_hook(&room.allocator),
                              .files = {list_many, read_many, &room.files}};
    room.library = doll_library_load(&desc, NULL);
    room.world = doll_world_create(room.library, NULL, NULL);
    room.hero = doll_spawn(room.world, NULL);
    assert_int_equal(dressing_part(&room, "body")->item_count, MANY + 1);
    size_t loaded = room.allocator.bytes;
    for (int i = 0; i < MANY; i += 25) {
        char name[16];
        doll_format(name, sizeof name, "%d", i);
        assert_ok(doll_equip(room.world, room.hero, "body", name));
        room.files.reads = 0;
        assert_true(stream(&room).bytes <= desc.item_budget);
        assert_int_equal(drawn_color(room.world, 1), (uint32_t)i << 8 | 0xFF);
    }
    print_message("%d bytes when loaded, %d after 400 were worn\n", (int)loaded, (int)room.allocator.bytes);
    assert_true(loaded < (size_t)MANY * 700);
    assert_true(room.allocator.bytes < loaded + 3 * desc.item_budget);
    dressing_close(&room);
}

static void open_with_scenery(dressing_room *room) {
    test_files_add_png(&room->files, "assets/scenery/leaf.png", 4, 4, GREEN);
    test_files_add_png(&room->files, "assets/hero/head/blue.png", 6, 8, BLUE);
    open_workshop(room);
    assert_ok(doll_destroy(room->world, room->hero));
}

static doll_character spawn_icon(dressing_room *room, const char *entity, const char *part, const char *item) {
    return doll_spawn_sprite(room->world, &(doll_sprite_desc){item, {100, 50}, .part = part, .entity = entity});
}

TEST(a_sprite_shows_an_item_through_streaming_and_reloads) {
    dressing_room room = {.desc.item_budget = 1};
    open_with_scenery(&room);
    room.hero = spawn_icon(&room, "hero", "head", "blue");
    stream(&room);
    assert_int_equal(drawn_color(room.world, 0), BLUE);
    assert_covers(&room, "image", 97, 46, 103, 54);
    assert_non_null(doll_pick(room.world, (doll_vec2){100, 50}, NULL));
    test_files_add_png(&room.files, "assets/hero/head/blue.png", 2, 2, GREY);
    reload(&room);
    stream(&room);
    assert_int_equal(drawn_color(room.world, 0), GREY);
    assert_ok(doll_set_image(room.world, room.hero, "leaf"));
    assert_int_equal(drawn_color(room.world, 0), GREEN);
    assert_true(doll_exists(room.world, spawn_icon(&room, NULL, "1h", "axe")));
    dressing_close(&room);
}

TEST(a_sprite_of_an_item_that_cannot_be_made_says_why_and_leaves_nothing) {
    static const char *const wrong[][4] = {{"heor", "head", "blue", "mean \"hero\""},
                                           {"hero", "haed", "blue", "mean \"head\""},
                                           {"hero", "head", "bleu", "mean \"blue\""},
                                           {"hero", "head", NULL, "NULL"}};
    dressing_room room = {0};
    open_with_scenery(&room);
    for (int i = 0; i < 4; i++) {
        assert_int_equal(spawn_icon(&room, wrong[i][0], wrong[i][1], wrong[i][2]).generation, 0);
        assert_contains(doll_world_error(room.world)->message, wrong[i][3]);
    }
    for (int step = 1; room.allocator.fail_at = room.allocator.calls + step,
             !doll_exists(room.world, spawn_icon(&room, "hero", "head", "blue"));
         step++) {
        assert_int_equal(doll_world_error(room.world)->status, DOLL_ERROR_MEMORY);
        assert_int_equal(doll_world_stats(room.world)->characters, 0);
    }
    room.allocator.fail_at = 0;
    assert_int_equal(drawn_color(room.world, 0), BLUE);
    dressing_close(&room);
}

TEST(the_shapes_of_a_mouth_that_wears_nothing_are_decoded_while_it_speaks) {
    static const char cues[] = "0.00\tD\n1.00\tX\n";
    static const char *const shapes[] = {"assets/hero/head/head_plain.D.png", "assets/hero/head/head_D.png"};
    for (int i = 0; i < 2; i++) {
        dressing_room room = {.desc.item_budget = 1};
        stock_workshop(&room);
        test_files_add_png(&room.files, shapes[i], 10, 20, BLUE);
        dressing_open(&room, NULL);
        doll_speech *speech =
            doll_speech_load(room.library, &(doll_speech_desc){.bytes = cues, .size = sizeof cues - 1}, NULL);
        doll_name head = doll_library_name(room.library, "head");
        assert_ok(doll_speak(room.world, room.hero, head, speech, 0.5));
        assert_int_equal(stream(&room).decoded, 1);
        assert_int_equal(drawn_color(room.world, 0), BLUE);
        assert_ok(doll_speak(room.world, room.hero, head, NULL, 0));
        assert_int_equal(stream(&room).evicted, 1);
        doll_speech_destroy(speech);
        dressing_close(&room);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sprite_shows_an_item_through_streaming_and_reloads),
        cmocka_unit_test(a_sprite_of_an_item_that_cannot_be_made_says_why_and_leaves_nothing),
        cmocka_unit_test(an_item_from_pixels_is_worn_like_any_other_and_outlasts_reloads),
        cmocka_unit_test(an_added_item_covers_the_folders_own_until_it_is_removed),
        cmocka_unit_test(weapons_and_scenery_come_from_files_that_may_then_go),
        cmocka_unit_test(one_bad_item_keeps_all_out),
        cmocka_unit_test(adding_and_removing_for_ever_reuses_the_room),
        cmocka_unit_test(any_allocation_may_fail),
        cmocka_unit_test(items_are_decoded_when_worn_and_the_longest_unworn_goes_first),
        cmocka_unit_test(ten_thousand_items_cost_little_more_than_those_that_are_worn),
        cmocka_unit_test(the_shapes_of_a_mouth_that_wears_nothing_are_decoded_while_it_speaks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
