// Order, batches, culling, and what a list keeps from the one before.
#include "support/spine_stage.h"
#include "support/throng.h"

#define SQUARE(slot) "'" slot "':{'" slot "':{'width':10,'height':10}}"
#define SLOT(name, more) "{'name':'" name "','bone':'root','attachment':'" name "'" more "}"
#define ONE_SQUARE STAGE_ROOT "'slots':[" SLOT("a", "") "],'skins':[{'name':'default','attachments':{" SQUARE("a") "}}]"

// Pulls the first vertex of the mesh "a" to the right, and over a second from there upwards.
#define PULL(name, by)                                                                                                 \
    "'" name "':{'attachments':{'default':{'a':{'a':{'deform':[{'vertices':[" #by ",0]},{'time':1,'vertices':[0," #by  \
    "]}]}}}}}"

static throng crowd, twin;

// Where the character that is drawn at that place in the order stands.
static float drawn_x(const doll_draw_list *list, ptrdiff_t place) {
    return list->positions[4 * place].x + 5;
}

TEST(characters_go_by_layer_then_depth_then_the_order_of_spawning) {
    spine_stage s = {0};
    stage_open(&s, "4.2.0", ONE_SQUARE);
    doll_destroy(s.world, s.character);
    const struct {
        int layer;
        float depth;
        int place;
    } cast[] = {{0, 0, 3}, {1, 99, 6}, {0, -0.0F, 4}, {-1, -5, 0}, {0, 2.5F, 2}, {0, -1, 5}, {0, 1e9F, 1}};
    for (int i = 0; i < 7; i++) {
        doll_character c = doll_spawn(s.world, &(doll_character_desc){.position = {(float)i, 0}});
        doll_set_draw_layer(s.world, c, cast[i].layer);
        doll_set_depth(s.world, c, cast[i].depth);
    }
    const doll_draw_list *list = doll_world_draw(s.world, NULL);
    for (int i = 0; i < 7; i++) {
        assert_near(drawn_x(list, cast[i].place), i, 0);
    }
    stage_close(&s);
}

TEST(sorting_by_y_follows_random_moves_and_deaths) {
    spine_stage s = {0};
    stage_open(&s, "4.2.0", ONE_SQUARE);
    doll_world *world = doll_world_create(s.library, &(doll_world_desc){.sort = DOLL_SORT_Y}, NULL);
    doll_character characters[300] = {{0}};
    test_random random = {3};
    for (int round = 0; round < 20; round++) {
        for (int i = 0; i < 300; i++) {
            if (test_random_int(&random, 0, 3) == 0 || round == 0) {
                doll_destroy(world, characters[i]);
                characters[i] = doll_spawn(world, NULL);
            }
            doll_set_position(world, characters[i], (doll_vec2){0, test_random_float(&random, -1000, 1000)});
        }
        const doll_draw_list *list = doll_world_draw(world, NULL);
        assert_int_equal(list->vertex_count, 1200);
        for (int i = 4; i < 1200; i += 4) {
            assert_true(list->positions[i].y <= list->positions[i - 4].y);
        }
    }
    doll_world_destroy(world);
    stage_close(&s);
}

TEST(only_multiply_and_screen_break_a_batch) {
    spine_stage s = {0};
    stage_open(
        &s, "4.2.0",
        STAGE_ROOT "'slots':[" SLOT("a", "") "," SLOT("b", ",'blend':'additive','color':'ff800080'") "," SLOT(
            "c",
            ",'blend':'"
            "multiply'") "," SLOT("d",
                                  "") "],'skins':[{'name':'default','attachments':{" SQUARE("a") "," SQUARE("b") "," SQUARE("c") "," SQUARE("d") "}}]");
    doll_spawn(s.world, NULL);
    const doll_draw_list *list = doll_world_draw(s.world, NULL);
    const int quads[] = {2, 1, 3, 1, 1};
    assert_int_equal(list->batch_count, 5);
    for (int i = 0, first = 0; i < 5; first += 6 * quads[i++]) {
        assert_int_equal(list->batches[i].first_index, first);
        assert_int_equal(list->batches[i].index_count, 6 * quads[i]);
        assert_int_equal(list->batches[i].blend, i % 2 ? DOLL_BLEND_MULTIPLY : DOLL_BLEND_NORMAL);
    }
    assert_memory_equal(list->vertices[4].color, ((uint8_t[]){128, 64, 0, 0}), 4);
    stage_close(&s);
}

TEST(pixels_count_from_the_top_left_of_a_turned_and_flipped_camera) {
    // The camera's right is the world's up, and its top is the world's right.
    const doll_camera camera = {{10, 20}, {200, -100}, 90};
    const doll_vec2 viewport = {800, 400};
    doll_vec2 point = doll_camera_to_world(&camera, viewport, (doll_vec2){600, 0});
    assert_near(point.x, 60, 1e-4);
    assert_near(point.y, 70, 1e-4);
    doll_vec2 pixel = doll_camera_to_pixel(&camera, viewport, (doll_vec2){-15, -80});
    assert_near(pixel.x, 0, 1e-3);
    assert_near(pixel.y, 300, 1e-3);
    assert_true(doll_camera_to_world(NULL, viewport, pixel).x == 0);
    assert_true(doll_camera_to_world(&camera, (doll_vec2){0, 0}, pixel).x == 0);
    assert_true(doll_camera_to_pixel(&(doll_camera){0}, viewport, point).y == 0);
}

TEST(the_view_takes_the_cameras_corners_to_those_of_clip_space) {
    spine_stage s = {0};
    stage_open(&s, "4.2.0", ONE_SQUARE);
    doll_transform view = doll_world_draw(s.world, &(doll_camera){{10, 20}, {200, -100}, 90})->view;
    // Turned a quarter, the camera's right is the world's up; flipped, its top is the world's right.
    assert_near(view.a * 60 + view.b * 120 + view.x, 1, 1e-6);
    assert_near(view.c * 60 + view.d * 120 + view.y, 1, 1e-6);
    stage_close(&s);
}

TEST(culling_goes_by_the_posed_vertices) {
    spine_stage s = {0};
    stage_open(&s, "4.2.0",
               ONE_SQUARE ",'animations':{'fly':{'bones':{'root':{'translate':[{},{'time':1,'x':1000}]}}}}");
    const doll_camera camera = {.center = {1000, 0}, .size = {100, 100}};
    stage_play(&s, "fly", 0.944);
    assert_int_equal(doll_world_draw(s.world, &camera)->vertex_count, 0);
    doll_world_update(s.world, 0.002);
    assert_int_equal(doll_world_draw(s.world, &camera)->vertex_count, 4);
    doll_set_visible(s.world, s.character, false);
    assert_int_equal(doll_world_draw(s.world, &camera)->vertex_count, 0);
    stage_close(&s);
}

TEST(one_far_off_screen_plays_on_but_is_posed_only_when_asked_about) {
    spine_stage s = {0};
    stage_open(&s, "4.2.0",
               ONE_SQUARE ",'events':{'step':{}},'animations':{'walk':{'events':[{'time':0.4,'name':'step'}],'bones':{'"
                          "root':{'translate':[{},{'time':1,'x':10}]}}}}");
    stage_play(&s, "walk", 0.25);
    doll_world_draw(s.world, &(doll_camera){.center = {500, 0}, .size = {100, 100}});
    doll_world_update(s.world, 0.25);
    assert_int_equal(doll_world_events(s.world).count, 1);
    assert_int_equal(doll_world_stats(s.world)->posed, 0);
    assert_near(stage_bone(&s, "root").x, 5, 1e-5);
    assert_int_equal(doll_world_stats(s.world)->posed, 1);
    doll_world_update(s.world, 0.25);
    assert_near(drawn_x(doll_world_draw(s.world, &(doll_camera){.size = {100, 100}}), 0), 7.5, 1e-5);
    stage_close(&s);
}

TEST(any_number_of_deform_keys_may_act_at_once) {
    spine_stage s = {0};
    stage_open(&s, "4.2.0",
               STAGE_ROOT
               "'slots':[" SLOT("a", "") "],'skins':[{'name':'default','attachments':{'a':{'a':{" STAGE_TRIANGLE
                                         "}}}}],'animations':{" PULL("p1", 1) "," PULL("p2", 2) "," PULL(
                                             "p3", 4) "," PULL("p4", 8) "," PULL("p5", 16) "}");
    for (int layer = 1; layer <= 5; layer++) {
        const char name[] = {'p', (char)('0' + layer), 0};
        assert_int_equal(
            doll_play_layer(s.world, s.character, layer, &(doll_layer_desc){.play.animation = name, .additive = true}),
            DOLL_OK);
    }
    doll_world_update(s.world, 0.5);
    assert_vec2(doll_world_draw(s.world, NULL)->positions[0], 15.5, 15.5);
    stage_close(&s);
}

// Counts the corners of the triangles that are not padding.
static int vertices_within(const doll_draw_list *list, float half) {
    int count = 0;
    for (int i = 0; i < list->index_count; i++) {
        const uint32_t *triangle = list->indices + i / 3 * 3;
        doll_vec2 p = list->positions[list->indices[i]];
        count += triangle[0] != triangle[1] && p.x > -half && p.x < half && p.y > -half && p.y < half;
    }
    return count;
}

TEST(culling_never_loses_a_vertex_that_is_in_view) {
    doll_library *library = throng_library();
    throng_open(&crowd, library, NULL, 300);
    throng_open(&twin, library, NULL, 300);
    for (int frame = 0; frame < 100; frame++) {
        throng_stir(&crowd, 20);
        throng_stir(&twin, 20);
        doll_world_update(crowd.world, 1.0 / 30);
        doll_world_update(twin.world, 1.0 / 30);
        const doll_draw_list *culled = doll_world_draw(crowd.world, &(doll_camera){.size = {100, 100}});
        const doll_draw_list *whole = doll_world_draw(twin.world, NULL);
        assert_int_equal(vertices_within(culled, 50), vertices_within(whole, 50));
        assert_true(culled->vertex_count < whole->vertex_count / 4);
    }
    doll_world_destroy(crowd.world);
    doll_world_destroy(twin.world);
    doll_library_destroy(library);
}

TEST(a_list_that_keeps_attributes_equals_one_written_afresh) {
    doll_library *library = throng_library();
    throng_open(&crowd, library, NULL, 260);
    throng_open(&twin, library, NULL, 260);
    for (int frame = 0; frame < 200; frame++) {
        throng_stir(&crowd, frame % 3);
        throng_stir(&twin, frame % 3);
        doll_world_update(crowd.world, 1.0 / 60);
        doll_world_update(twin.world, 1.0 / 60);
        assert_int_equal(doll_world_draw(twin.world, &(doll_camera){.center = {1e6F, 0}, .size = {1, 1}})->vertex_count,
                         0);
        assert_true(throng_hash_list(0, doll_world_draw(crowd.world, NULL)) ==
                    throng_hash_list(0, doll_world_draw(twin.world, NULL)));
    }
    doll_world_destroy(crowd.world);
    doll_world_destroy(twin.world);
    doll_library_destroy(library);
}

TEST(in_a_crowd_one_who_loses_a_part_moves_nobody_else) {
    doll_library *library = throng_library();
    doll_world *world = doll_world_create(library, NULL, NULL);
    doll_character first = doll_spawn(world, &(doll_character_desc){.entity = "humanoid"});
    for (int i = 1; i < 300; i++) {
        doll_spawn(world, &(doll_character_desc){.entity = "humanoid", .position.x = (float)i});
    }
    const doll_draw_list before = *doll_world_draw(world, NULL);
    int corners = vertices_within(&before, 1e3F);
    assert_int_equal(doll_set_part_hidden(world, first, "head", true), DOLL_OK);
    const doll_draw_list *after = doll_world_draw(world, NULL);
    assert_int_equal(after->vertex_count, before.vertex_count);
    assert_int_equal(after->batches[0].index_count, before.index_count);
    assert_true(after->revision != before.revision);
    assert_int_equal(vertices_within(after, 1e3F), corners - 6);
    assert_int_equal(doll_world_stats(world)->vertices, before.vertex_count - 4);
    doll_world_destroy(world);
    doll_library_destroy(library);
}

TEST(a_part_that_fades_out_and_in_is_repainted_dropped_and_brought_back) {
    spine_stage s = {0};
    stage_open(&s, "4.2.0",
               STAGE_ROOT
               "'slots':[" SLOT("a", "") "," SLOT("b", "") "],'skins':[{'name':'default','attachments':{" SQUARE(
                   "a") "," SQUARE("b") "}}],'animations':{'pulse':{'slots':{'b':{'alpha':[{'value':1},{'time':1,'"
                                        "value':0},{'time':2,'value':1}]}}}}");
    const int alphas[] = {191, 128, 64, 0, 64, 128};
    stage_play(&s, "pulse", 0);
    for (int step = 0; step < 6; step++) {
        doll_world_update(s.world, 0.25);
        const doll_draw_list *list = doll_world_draw(s.world, NULL);
        assert_int_equal(list->vertex_count, alphas[step] ? 8 : 4);
        for (int i = 0; i < list->vertex_count; i++) {
            assert_int_equal(list->vertices[i].color[0], i < 4 ? 255 : alphas[step]);
            assert_int_equal(list->vertices[i].color[3], i < 4 ? 255 : alphas[step]);
        }
    }
    stage_close(&s);
}

TEST(the_revision_changes_with_the_vertices_and_not_with_the_positions) {
    spine_stage s = {0};
    stage_open(&s, "4.2.0", ONE_SQUARE);
    uint64_t first = doll_world_draw(s.world, NULL)->revision;
    doll_set_position(s.world, s.character, (doll_vec2){3, 4});
    assert_true(doll_world_draw(s.world, NULL)->revision == first);
    doll_set_tint(s.world, s.character, (doll_color){1, 0, 0, 1});
    uint64_t tinted = doll_world_draw(s.world, NULL)->revision;
    assert_true(tinted != first);
    doll_spawn(s.world, NULL);
    assert_true(doll_world_draw(s.world, NULL)->revision != tinted);
    stage_close(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(characters_go_by_layer_then_depth_then_the_order_of_spawning),
        cmocka_unit_test(sorting_by_y_follows_random_moves_and_deaths),
        cmocka_unit_test(only_multiply_and_screen_break_a_batch),
        cmocka_unit_test(pixels_count_from_the_top_left_of_a_turned_and_flipped_camera),
        cmocka_unit_test(the_view_takes_the_cameras_corners_to_those_of_clip_space),
        cmocka_unit_test(culling_goes_by_the_posed_vertices),
        cmocka_unit_test(one_far_off_screen_plays_on_but_is_posed_only_when_asked_about),
        cmocka_unit_test(any_number_of_deform_keys_may_act_at_once),
        cmocka_unit_test(culling_never_loses_a_vertex_that_is_in_view),
        cmocka_unit_test(a_list_that_keeps_attributes_equals_one_written_afresh),
        cmocka_unit_test(in_a_crowd_one_who_loses_a_part_moves_nobody_else),
        cmocka_unit_test(a_part_that_fades_out_and_in_is_repainted_dropped_and_brought_back),
        cmocka_unit_test(the_revision_changes_with_the_vertices_and_not_with_the_positions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
