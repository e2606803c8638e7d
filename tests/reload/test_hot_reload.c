// Files that change under living characters.
#include "reload/workshop.h"
#include "support/throng.h"

#include <stdio.h>

// `extra` goes first among the bones, slots, skins and animations, and so moves every number. The arm is 10 from the
// root, `walk` moves the root by 100 a second, and `wave` raises the arm by 30 and the root by 1,000.
static void add_robot(dressing_room *room, bool extra) {
    char text[2048];
    doll_format(
        text, sizeof text,
        "{'skeleton':{'spine':'4.2.1'},'bones':[{'name':'root'},%s{'name':'arm','parent':'root','x':10,'length':5}],"
        "'slots':[%s{'name':'hand','bone':'arm','attachment':'a'}],"
        "'physics':[{'name':'sway','bone':'arm','rotate':1}],"
        "'skins':[{'name':'default','attachments':{'hand':{'a':{'width':4,'height':4}}}},%s"
        "{'name':'gold','attachments':{'hand':{'a':{'path':'gold','width':4,'height':4}}}}],"
        "'events':{'step':{'string':'left'}},'animations':{%s'idle':{},"
        "'walk':{'events':[{'name':'step','time':0.25}],'bones':{'root':{'translate':[{},{'time':1,'x':100}]}}},"
        "'run':{'bones':{'root':{'translate':[{},{'time':1,'x':300}]}}},"
        "'wave':{'bones':{'root':{'translate':[{'y':1000}]},'arm':{'translate':[{'y':30},{'time':2,'y':30}]}}}}}",
        extra ? "{'name':'tail','parent':'root'}," : "", extra ? "{'name':'fin','bone':'tail'}," : "",
        extra ? "{'name':'bare'}," : "", extra ? "'amble':{}," : "");
    test_files_add_quoted(&room->files, "assets/robot.json", text);
}

static void open_robot(dressing_room *room) {
    add_robot(room, false);
    test_files_add_png(&room->files, "assets/a.png", 4, 4, GREY);
    test_files_add_png(&room->files, "assets/gold.png", 4, 4, GREEN);
    dressing_open(room, &(doll_character_desc){.entity = "robot"});
    assert_ok(doll_play(room->world, room->hero, "walk"));
}

static doll_vec2 arm_of(dressing_room *room) {
    doll_transform bone;
    assert_ok(doll_get_bone(room->world, room->hero, doll_library_name(room->library, "arm"), &bone));
    return (doll_vec2){bone.x, bone.y};
}

TEST(with_nothing_changed_no_file_is_read) {
    dressing_room room = {0};
    open_workshop(&room);
    uint64_t revision = doll_library_revision(room.library);
    const doll_entity_info *hero = doll_library_entity(room.library, 0);
    room.files.reads = 0;
    assert_false(reload(&room).changed);
    test_files_add_text(&room.files, "assets/hero/.swap", "");
    assert_false(reload(&room).changed);
    assert_int_equal(room.files.reads, 0);
    assert_int_equal(doll_library_revision(room.library), revision);
    assert_ptr_equal(doll_library_entity(room.library, 0), hero);
    assert_int_equal(doll_library_reload(NULL, NULL, NULL), DOLL_ERROR_ARGUMENT);
    dressing_close(&room);
}

TEST(images_and_side_files_that_come_change_and_go_show_in_every_world) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/other.scml", "other", PARTS, "idle");
    open_workshop(&room);
    doll_world *second = doll_world_create(room.library, NULL, NULL);
    doll_spawn(second, &(doll_character_desc){.set = "red"});
    assert_int_equal(drawn_color(second, 0), RED);
    uint64_t revision = doll_world_draw(room.world, NULL)->revision;

    test_files_add_png(&room.files, RED_HEAD, 20, 40, BLUE);
    doll_reload_report report = reload(&room);
    assert_true(report.changed && report.projects_rebuilt == 1 && report.images_decoded == 1);
    assert_int_not_equal(doll_world_draw(room.world, NULL)->revision, revision);
    assert_int_equal(drawn_color(room.world, 0), BLUE);
    assert_int_equal(drawn_color(second, 0), BLUE);
    assert_covers(&room, "head", -10, -10, 10, 30);
    doll_world_destroy(second);

    test_files_add_quoted(&room.files, "assets/hero/head/head_red.json", "{'pivot':[0,0]}");
    test_files_add_png(&room.files, "assets/hero/head/head_amber.png", 8, 8, GREEN);
    reload(&room);
    assert_names(dressing_items(&room, "head"), "amber plain red");
    assert_covers(&room, "head", 0, 0, 20, 40);

    test_files_remove(&room.files, RED_HEAD);
    reload(&room);
    assert_shows(&room, "head", "hero/head/head_plain");
    dressing_close(&room);
}

TEST(a_character_keeps_its_outfit_place_and_time_when_every_number_moves) {
    dressing_room room = {0};
    open_workshop(&room);
    doll_name body = doll_library_name(room.library, "body");
    doll_wield(room.world, room.hero, "1h", "axe");
    doll_set_part_hidden(room.world, room.hero, "body", true);
    doll_set_position(room.world, room.hero, (doll_vec2){7, 8});
    doll_set_part_tint(room.world, room.hero, "head", (doll_color){0.5F, 1, 1, 1});
    doll_play(room.world, room.hero, "walk");
    doll_world_update(room.world, 0.375);

    dressing_add_spriter(&room, "assets/ant.scml", "ant", PARTS, "idle");
    dressing_add_spriter(&room, PROJECT, "hero", "cape=hero/body/body_plain.png " PARTS, "amble attack_0h " ANIMATIONS);
    dressing_add_images(&room, "assets/hero", "1h/1h_adze.png head/head_amber.png");
    doll_reload_report report = reload(&room);
    assert_true(report.projects_added == 1 && report.projects_rebuilt == 1 && report.projects_removed == 0);
    assert_int_equal(doll_library_name(room.library, "body").id, body.id);
    assert_shows(&room, "1h", "hero/1h/1h_axe");
    assert_shows(&room, "body", "nothing");
    assert_shows(&room, "head", "hero/head/head_red");
    assert_covers(&room, "head", 102, 3, 112, 23);
    assert_near(dressing_shape(&room, "head")->color.r, 0.5, 0.01);
    assert_string_equal(doll_get_playing(room.world, room.hero)->animation, "walk");
    assert_near(doll_get_playing(room.world, room.hero)->time, 0.375, 0);

    dressing_add_spriter(&room, PROJECT, "hero", PARTS, "idle");
    reload(&room);
    assert_string_equal(doll_get_playing(room.world, room.hero)->animation, "idle");
    assert_null(doll_get_outfit(room.world, room.hero)->weapon_type);
    dressing_close(&room);
}

TEST(skins_layers_the_queue_controls_riders_and_events_outlive_the_rig) {
    dressing_room room = {0};
    open_robot(&room);
    doll_world *world = room.world;
    doll_character rider = doll_spawn(world, NULL);
    assert_ok(doll_attach(world, rider, room.hero, &(doll_attach_desc){.to.bone = "arm"}));
    assert_ok(doll_add_skin(world, room.hero, "gold"));
    assert_ok(doll_queue(world, room.hero, &(doll_play_desc){.action = "run"}));
    assert_ok(doll_play_layer(world, room.hero, 2, &(doll_layer_desc){.play.action = "wave", .bones = {"arm"}}));
    assert_ok(doll_set_bone(world, room.hero, doll_library_name(room.library, "arm"), DOLL_LOCAL_X, 15, 1));
    doll_world_update(world, 0.5);
    doll_event event = doll_world_events(world).items[0];
    for (int i = 0; i < 3; i++) {
        add_robot(&room, true);
        assert_true(reload(&room).changed);
    }
    assert_string_equal(event.name, "step");
    assert_string_equal(event.string_value, "left");
    assert_shows(&room, "hand", "gold");
    assert_near(arm_of(&room).x, 65, 1e-3);
    assert_near(arm_of(&room).y, 30, 1e-3);
    doll_world_update(world, 0.75);
    assert_near(arm_of(&room).x, 300 * 0.25 + 15, 1e-3);
    assert_near(doll_get_placement(world, rider)->position.x, 90, 1e-3);
    dressing_close(&room);
}

TEST(a_blend_goes_on_and_so_does_a_fade_if_only_images_changed) {
    dressing_room room = {0};
    open_robot(&room);
    doll_blend_desc blend = {.points = {{.action = "walk"}, {.action = "run", .value = 1}}, .value = 0.5F};
    assert_ok(doll_play_blend(room.world, room.hero, &blend));
    doll_world_update(room.world, 0.25);
    add_robot(&room, true);
    reload(&room);
    doll_world_update(room.world, 0.25);
    assert_near(arm_of(&room).x, 200 * 0.5 + 10, 1e-3);

    assert_ok(doll_play_with(room.world, room.hero, &(doll_play_desc){.action = "wave", .fade = 1}));
    doll_world_update(room.world, 0.25);
    doll_vec2 before = arm_of(&room);
    test_files_add_png(&room.files, "assets/a.png", 4, 4, RED);
    assert_true(reload(&room).changed);
    assert_near(doll_get_playing(room.world, room.hero)->fade, 0.25, 1e-6);
    assert_near(arm_of(&room).x, before.x, 0);
    assert_near(arm_of(&room).y, 1030 * 0.25, 1e-2);
    dressing_close(&room);
}

TEST(a_character_outlives_its_entity_and_takes_it_up_again) {
    dressing_room room = {0};
    dressing_add_spriter(&room, "assets/other.scml", "other", "head=hero/head/head_plain.png", "idle");
    open_workshop(&room);
    doll_spawn(room.world, &(doll_character_desc){.entity = "other"});
    test_files_remove(&room.files, PROJECT);
    assert_int_equal(reload(&room).projects_removed, 1);
    assert_null(doll_library_find_entity(room.library, "hero"));
    test_files_add_png(&room.files, "assets/hero/head/head_plain.png", 10, 20, GREEN);
    reload(&room);
    assert_plays(&room, "walk", "walk");
    assert_ok(doll_world_update(room.world, 0.1));
    assert_int_equal(drawn_color(room.world, 0), RED);
    assert_int_equal(drawn_color(room.world, 3), GREEN);

    dressing_add_spriter(&room, PROJECT, "hero", PARTS, ANIMATIONS);
    test_files_add_png(&room.files, RED_HEAD, 10, 20, BLUE);
    assert_int_equal(reload(&room).projects_added, 1);
    assert_int_equal(drawn_color(room.world, 0), BLUE);
    dressing_close(&room);
}

TEST(a_broken_file_changes_nothing_is_logged_once_and_counts_when_mended) {
    static const char *const paths[] = {PROJECT, RED_HEAD, "assets/hero/head/head_red.json", "assets/scenery/rock.png",
                                        "assets/hero/head/head_red.glow.png"};
    for (int i = 0; i < DOLL_COUNT(paths); i++) {
        dressing_room room = {0};
        test_files_add_quoted(&room.files, paths[2], "{'pivot':[0,0]}");
        test_files_add_png(&room.files, paths[3], 6, 6, GREEN);
        test_files_add_png(&room.files, paths[4], 10, 20, GREY);
        open_workshop(&room);
        doll_spawn_sprite(room.world, &(doll_sprite_desc){.image = "rock"});
        uint64_t before = hash_library(room.library) ^ hash_picture(room.world);
        struct test_file *file = room.files.items;
        while (strcmp(file->path, paths[i]) != 0)
            file++;
        for (int poll = 0; poll < 3; poll++) {
            file->size /= poll ? 1 : 2;
            file->stamp += 1000;
            doll_reload_report report = reload(&room);
            assert_int_equal(report.problems, 1);
            assert_contains(report.problem.message, paths[i]);
            assert_int_equal(hash_library(room.library) ^ hash_picture(room.world), before);
        }
        assert_int_equal(room.log.errors + room.log.warnings, 1);
        test_files_remove(&room.files, paths[i]);
        stock_workshop(&room);
        test_files_add_png(&room.files, RED_HEAD, 10, 20, BLUE);
        assert_int_equal(reload(&room).problems, 0);
        assert_int_equal(drawn_color(room.world, 0), BLUE);
        dressing_close(&room);
    }
}

TEST(an_editor_atlas_reloads_and_waits_for_its_half_written_page) {
    static const uint8_t pixels[] = {255, 0, 0, 255, 0, 0, 255, 255};
    dressing_room room = {.desc.path = "assets/robot.json"};
    test_files_add_pixels(&room.files, "assets/page.png", 2, 1, pixels);
    test_files_add_text(&room.files, "assets/robot.atlas",
                        "page.png\nsize:2,1\na\nbounds:0,0,1,1\ngold\nbounds:1,0,1,1\n");
    open_robot(&room);
    assert_int_equal(drawn_color(room.world, 0), RED);
    test_files_add_text(&room.files, "assets/robot.atlas",
                        "page.png\nsize:2,1\na\nbounds:1,0,1,1\ngold\nbounds:0,0,1,1\n");
    test_files_add_text(&room.files, "assets/page.png", "\x89PNG");
    assert_contains(reload(&room).problem.message, "page.png");
    assert_int_equal(drawn_color(room.world, 0), RED);
    test_files_add_pixels(&room.files, "assets/page.png", 2, 1, pixels);
    assert_int_equal(reload(&room).problems, 0);
    assert_int_equal(drawn_color(room.world, 0), BLUE);
    dressing_close(&room);
}

TEST(losing_the_last_project_is_a_problem_and_not_a_failure) {
    dressing_room room = {0};
    open_workshop(&room);
    test_files_remove(&room.files, PROJECT);
    assert_int_equal(reload(&room).problems, 1);
    assert_contains(reload(&room).problem.message, "no .scml");
    assert_int_equal(room.log.errors, 1);
    assert_true(doll_exists(room.world, doll_spawn(room.world, NULL)));
    dressing_close(&room);
}

TEST(an_off_hand_weapon_stays_on_the_bundled_humanoid) {
    doll_library *library = throng_library();
    doll_world *world = doll_world_create(library, NULL, NULL);
    doll_character hero = doll_spawn(world, &(doll_character_desc){.entity = "humanoid", .weapon_type = "1h"});
    assert_ok(doll_wield_off_hand(world, hero, "1h", NULL));
    assert_ok(doll_play_with(world, hero, &(doll_play_desc){.action = "attack", .hand = DOLL_HAND_OFF}));
    doll_world_update(world, 0.1);
    uint64_t before = throng_hash_pose(0, world, hero);
    doll_item_desc item = {"humanoid", .weapon_type = "1h", .name = "a", .pixels = (const uint8_t *)"abcd",
                           .width = 1, .height = 1};
    assert_ok(doll_library_add_items(library, &item, 1, NULL));
    assert_string_equal(doll_get_outfit(world, hero)->off_hand_type, "1h");
    assert_int_equal(throng_hash_pose(0, world, hero), before);
    doll_world_destroy(world);
    doll_library_destroy(library);
}

static void erase_stamps(dressing_room *room) {
    for (int i = 0; i < room->files.count; i++)
        room->files.items[i].stamp = 0;
}

TEST(without_stamps_files_are_told_by_their_bytes) {
    dressing_room room = {0};
    stock_workshop(&room);
    erase_stamps(&room);
    dressing_open(&room, &(doll_character_desc){.set = "red"});
    const uint32_t colors[] = {GREEN, BLUE};
    for (int i = 0; i < 2; i++) {
        test_files_add_png(&room.files, RED_HEAD, 10, 20, colors[i]);
        erase_stamps(&room);
        assert_true(reload(&room).changed);
        assert_int_equal(drawn_color(room.world, 0), colors[i]);
        assert_false(reload(&room).changed);
    }
    dressing_close(&room);
}

TEST(an_item_that_grows_into_view_is_no_longer_culled) {
    dressing_room room = {0};
    open_workshop(&room);
    const doll_camera camera = {.center = {0, 1400}, .size = {100, 100}};
    for (int i = 0; i < 3; i++) {
        doll_world_update(room.world, 0.1);
        assert_int_equal(doll_world_draw(room.world, &camera)->vertex_count, 0);
    }
    test_files_add_png(&room.files, RED_HEAD, 10, 2000, RED);
    reload(&room);
    doll_world_update(room.world, 0.1);
    assert_true(doll_world_draw(room.world, &camera)->vertex_count > 0);
    dressing_close(&room);
}

static void edit_at_random(dressing_room *room, test_random *random) {
    static const char *const stems[] = {"hero/head/head_red", "hero/head/red.blink", "hero/head/blue",
                                        "hero/body/red",      "hero/1h/axe",         "hero/body/body_plain",
                                        "scenery/rock",       "scenery/far/hill"};
    static const char *const projects[] = {"assets/a.scml", "assets/z.scml", "assets/more/hero.scml"};
    int kind = test_random_int(random, 0, 9);
    const char *project = projects[test_random_int(random, 0, 2)];
    char path[100];
    doll_format(path, sizeof path, "assets/%s.%s", stems[test_random_int(random, 0, 7)], kind % 5 ? "png" : "json");
    if (kind == 0)
        test_files_add_quoted(&room->files, path,
                              test_random_int(random, 0, 1) ? "{'pivot':[0,1]}" : "{'pivot':[1,0]}");
    else if (kind < 5) {
        int width = test_random_int(random, 1, 40);
        int height = test_random_int(random, 1, 40);
        test_files_add_png(&room->files, path, width, height, test_random_bits(random) | 0xFF);
    } else if (kind < 8) {
        test_files_add_text(&room->files, kind == 7 ? project : path, "");
        test_files_remove(&room->files, kind == 7 ? project : path);
    } else
        dressing_add_spriter(room, project, kind == 8 ? "hero" : "ant", PARTS, kind == 8 ? "idle" : ANIMATIONS);
}

TEST(after_random_edits_a_library_equals_one_freshly_loaded) {
    for (uint64_t seed = 1; seed <= 3; seed++) {
        dressing_room room = {.desc = {.page_size = 64 * (int)seed, .mip_levels = seed == 3}};
        test_random random = {seed};
        open_workshop(&room);
        doll_library_desc desc = room.desc;
        desc.path = "assets";
        desc.files = test_files_hook(&room.files);
        for (int step = 0; step < 120; step++) {
            for (int edits = test_random_int(&random, 1, 3); edits > 0; edits--)
                edit_at_random(&room, &random);
            reload(&room);
            doll_library *fresh = doll_library_load(&desc, NULL);
            assert_int_equal(hash_library(room.library), hash_library(fresh));
            doll_library_destroy(fresh);
            doll_destroy(room.world, (doll_character){(uint32_t)test_random_int(&random, 0, 20), 1});
            doll_spawn(room.world, &(doll_character_desc){.entity = step % 2 ? "hero" : "ant"});
            assert_ok(doll_world_update(room.world, 0.3));
            assert_non_null(doll_world_draw(room.world, NULL));
        }
        dressing_close(&room);
    }
}

// Adding an item rebuilds its project from the same files, so nobody may notice.
TEST(a_busy_crowd_of_the_bundled_art_moves_exactly_as_if_nothing_were_rebuilt) {
    static throng crowds[2];
    doll_library *library = throng_library();
    uint64_t hashes[2] = {0};
    for (int side = 0; side < 2; side++) {
        throng *crowd = &crowds[side];
        throng_open(crowd, library, NULL, 60);
        for (int frame = 0; frame < 40; frame++) {
            throng_stir(crowd, 15);
            doll_world_update(crowd->world, 0.04);
            const doll_entity_info *entity =
                doll_library_entity(library, frame / 4 % doll_library_entity_count(library));
            char names[2][64];
            doll_format(names[0], 64, "%s", entity->name);
            doll_format(names[1], 64, "%s", entity->parts[0]->name);
            doll_item_desc item = {names[0],   names[1],   .name = "zz", .pixels = (const uint8_t *)"abcd",
                                   .width = 1, .height = 1};
            int kinds[60] = {0};
            for (int i = 0; i < crowd->count && i < 60; i++)
                while (doll_library_entity(library, kinds[i]) != crowd->entities[i])
                    kinds[i]++;
            if (side == 1 && frame % 4 == 0) {
                assert_ok(doll_library_add_items(library, &item, 1, NULL));
                assert_ok(doll_library_remove_items(library, &item, 1, NULL));
            }
            for (int i = 0; i < crowd->count; i++) {
                crowd->entities[i] = doll_library_entity(library, kinds[i]);
                hashes[side] = throng_hash_pose(hashes[side], crowd->world, crowd->characters[i]);
            }
        }
        doll_world_destroy(crowd->world);
    }
    assert_int_equal(hashes[0], hashes[1]);
    doll_library_destroy(library);
}

static void prepare_many_changes(dressing_room *room) {
    stock_workshop(room);
    test_files_add_png(&room->files, "assets/scenery/rock.png", 6, 6, GREEN);
    open_robot(room);
    doll_spawn(room->world, &(doll_character_desc){.set = "red"});
    doll_spawn_sprite(room->world, &(doll_sprite_desc){.image = "rock"});
    doll_queue(room->world, room->hero, &(doll_play_desc){.action = "run"});
    doll_play_layer(room->world, room->hero, 1, &(doll_layer_desc){.play.action = "wave", .bones = {"arm"}});
    assert_ok(
        doll_move_bone(room->world, room->hero, doll_library_name(room->library, "arm"), (doll_vec2){3, 4}, 0.5F));
    doll_world_update(room->world, 0.5);
    add_robot(room, true);
    test_files_add_png(&room->files, RED_HEAD, 30, 50, BLUE);
    test_files_add_png(&room->files, "assets/scenery/rock.png", 7, 7, RED);
    test_files_add_text(&room->files, "assets/a.png", "broken");
}

static doll_status reload_once(dressing_room *room) {
    return doll_library_reload(room->library, NULL, NULL);
}

TEST(any_allocation_of_a_reload_may_fail) {
    fail_each_allocation(prepare_many_changes, reload_once);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_nothing_changed_no_file_is_read),
        cmocka_unit_test(images_and_side_files_that_come_change_and_go_show_in_every_world),
        cmocka_unit_test(a_character_keeps_its_outfit_place_and_time_when_every_number_moves),
        cmocka_unit_test(skins_layers_the_queue_controls_riders_and_events_outlive_the_rig),
        cmocka_unit_test(a_blend_goes_on_and_so_does_a_fade_if_only_images_changed),
        cmocka_unit_test(a_character_outlives_its_entity_and_takes_it_up_again),
        cmocka_unit_test(a_broken_file_changes_nothing_is_logged_once_and_counts_when_mended),
        cmocka_unit_test(an_editor_atlas_reloads_and_waits_for_its_half_written_page),
        cmocka_unit_test(losing_the_last_project_is_a_problem_and_not_a_failure),
        cmocka_unit_test(an_off_hand_weapon_stays_on_the_bundled_humanoid),
        cmocka_unit_test(without_stamps_files_are_told_by_their_bytes),
        cmocka_unit_test(an_item_that_grows_into_view_is_no_longer_culled),
        cmocka_unit_test(after_random_edits_a_library_equals_one_freshly_loaded),
        cmocka_unit_test(a_busy_crowd_of_the_bundled_art_moves_exactly_as_if_nothing_were_rebuilt),
        cmocka_unit_test(any_allocation_of_a_reload_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
