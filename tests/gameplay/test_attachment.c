// Characters that ride on others.
#include "support/troupe.h"
#include "support/yard.h"
#include "world/extras.h"

#include <math.h>
#include <string.h>

#define RADIANS (3.14159265358979323846 / 180)

static const doll_placement *placed(spine_stage *s, doll_character character) {
    return doll_get_placement(s->world, character);
}

// Tints the parts a, b and c so that their red is the code of a letter.
static doll_character spawn_lettered(spine_stage *s, const char *letters) {
    doll_character character = yard_spawn(s, 0, 0);
    for (int i = 0; i < 3; i++) {
        const char part[] = {(char)('a' + i), 0};
        assert_ok(doll_set_part_tint(s->world, character, part, (doll_color){(float)letters[i] / 255, 0, 0, 1}));
    }
    return character;
}

static const char *drawn_letters(spine_stage *s, const doll_camera *camera) {
    const doll_draw_list *list = doll_world_draw(s->world, camera);
    assert_non_null(list);
    assert_true(list->batch_count <= 1);
    for (int i = 0; i < list->index_count; i += 6)
        s->text[i / 6] = (char)list->vertices[list->indices[i]].color[0];
    s->text[list->index_count / 6] = 0;
    return s->text;
}

static void open_empty(spine_stage *s) {
    yard_open(s);
    assert_ok(doll_destroy(s->world, s->character));
}

TEST(a_child_follows_a_bone_at_once_with_its_offset) {
    spine_stage s = {0};
    yard_open(&s);
    doll_character child = yard_spawn(&s, 500, 500);
    yard_attach(&s, child, s.character, .to = {.bone = "arm", .offset = {3, 1}}, .rotation = 5, .scale = {2, 3});
    assert_vec2(placed(&s, child)->position, 13, 1);
    assert_same_character(doll_get_parent(s.world, child), s.character);
    assert_int_equal(doll_get_parent(s.world, s.character).generation, 0);

    stage_play(&s, "swing", 90.0 / 170);
    assert_ok(doll_set_position(s.world, s.character, (doll_vec2){100, 50}));
    assert_ok(doll_set_scale(s.world, s.character, (doll_vec2){2, 2}));
    doll_transform arm;
    assert_ok(doll_get_bone(s.world, child, doll_library_name(s.library, "arm"), &arm));
    assert_near(arm.x, 100 + 2 * 9 + 40 * cos(95 * RADIANS), 1e-3);
    assert_near(arm.y, 50 + 2 * 3 + 40 * sin(95 * RADIANS), 1e-3);
    assert_near(placed(&s, child)->rotation, 95, 1e-3);
    assert_vec2(placed(&s, child)->scale, 4, 6);

    assert_ok(doll_set_facing(s.world, s.character, DOLL_FACING_LEFT));
    assert_vec2(placed(&s, child)->position, 82, 56);
    assert_near(placed(&s, child)->rotation, -95, 1e-3);
    assert_int_equal(placed(&s, child)->facing, DOLL_FACING_LEFT);
    stage_close(&s);
}

TEST(a_child_on_a_point_stays_put_on_the_parent_while_the_point_is_absent) {
    spine_stage s = {0};
    yard_open(&s);
    doll_character child = yard_spawn(&s, 0, 0);
    yard_attach(&s, child, s.character, .to = {.point = "tip", .offset = {2, 0}});
    assert_vec2(placed(&s, child)->position, 30, 2);
    stage_play(&s, "swing", 90.0 / 170);
    assert_vec2(placed(&s, child)->position, 8, 20);
    stage_play(&s, "bare", 0);
    assert_ok(doll_set_position(s.world, s.character, (doll_vec2){1, 0}));
    assert_vec2(placed(&s, child)->position, 9, 20);
    stage_close(&s);
}

TEST(what_is_not_inherited_is_the_childs_to_set) {
    spine_stage s = {0};
    yard_open(&s);
    doll_character child = yard_spawn(&s, 0, 0);
    stage_play(&s, "swing", 90.0 / 170);
    assert_ok(doll_set_scale(s.world, s.character, (doll_vec2){2, 2}));
    assert_ok(doll_set_facing(s.world, s.character, DOLL_FACING_LEFT));
    for (int own = 0; own < 8; own++) {
        yard_attach(&s, child, s.character, .to = {.bone = "arm", .offset = {3, 0}}, .own_rotation = own & 1,
                    .own_scale = own & 2, .own_facing = own & 4);
        assert_int_equal(doll_set_rotation(s.world, child, 7), own & 1 ? DOLL_OK : DOLL_ERROR_ARGUMENT);
        assert_int_equal(doll_set_scale(s.world, child, (doll_vec2){5, 5}), own & 2 ? DOLL_OK : DOLL_ERROR_ARGUMENT);
        assert_int_equal(doll_set_facing(s.world, child, DOLL_FACING_RIGHT), own & 4 ? DOLL_OK : DOLL_ERROR_ARGUMENT);
        assert_vec2(placed(&s, child)->position, own & 1 ? -26 : -20, own & 1 ? 0 : 6);
        doll_transform root;
        assert_ok(doll_get_bone(s.world, child, doll_library_name(s.library, "root"), &root));
        double length = (own & 2 ? 5 : 2) * (own & 4 ? 1 : -1);
        assert_near(root.a, length * cos((own & 1 ? 7 : -90) * RADIANS), 1e-3);
        assert_near(root.c, length * sin((own & 1 ? 7 : -90) * RADIANS), 1e-3);
    }
    assert_int_equal(doll_set_position(s.world, child, (doll_vec2){0, 0}), DOLL_ERROR_ARGUMENT);
    assert_contains(doll_world_error(s.world)->message, "position from its parent");
    assert_int_equal(doll_set_draw_layer(s.world, child, 1), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_set_depth(s.world, child, 1), DOLL_ERROR_ARGUMENT);
    stage_close(&s);
}

TEST(tint_and_visibility_pass_down_unless_they_are_the_childs_own) {
    spine_stage s = {0};
    yard_open(&s);
    doll_character child = yard_spawn(&s, 0, 0);
    doll_character grandchild = yard_spawn(&s, 0, 0);
    yard_attach(&s, child, s.character, .behind = false);
    yard_attach(&s, grandchild, child, .behind = false);
    assert_ok(doll_set_tint(s.world, s.character, (doll_color){0.5F, 1, 1, 1}));
    assert_ok(doll_set_tint(s.world, child, (doll_color){0.5F, 1, 1, 1}));
    assert_near(doll_get_shape(s.world, grandchild, 0)->color.r, 0.25, 0);
    assert_ok(doll_set_visible(s.world, s.character, false));
    assert_int_equal(doll_world_draw(s.world, NULL)->vertex_count, 0);
    yard_attach(&s, child, s.character, .own_tint = true, .own_visibility = true);
    assert_near(doll_get_shape(s.world, grandchild, 0)->color.r, 0.5, 0);
    assert_int_equal(doll_world_draw(s.world, NULL)->vertex_count, 24);
    assert_ok(doll_detach(s.world, grandchild));
    assert_near(doll_get_shape(s.world, grandchild, 0)->color.r, 1, 0);
    stage_close(&s);
}

TEST(a_child_is_drawn_among_its_parents_parts) {
    spine_stage s = {0};
    open_empty(&s);
    doll_character child = spawn_lettered(&s, "xyz");
    doll_character other = spawn_lettered(&s, "123");
    s.character = spawn_lettered(&s, "ABC");
    yard_attach(&s, child, s.character, .behind = false);
    assert_string_equal(drawn_letters(&s, NULL), "123ABCxyz");
    assert_ok(doll_set_draw_layer(s.world, other, 1));
    yard_attach(&s, child, s.character, .behind = true);
    assert_string_equal(drawn_letters(&s, NULL), "xyzABC123");
    yard_attach(&s, child, s.character, .parts_behind = {"b"});
    assert_string_equal(drawn_letters(&s, NULL), "yABCxz123");
    yard_attach(&s, child, s.character, .part = "b", .parts_behind = {"c", "a"});
    assert_string_equal(drawn_letters(&s, NULL), "AxzByC123");
    yard_attach(&s, other, s.character, .part = "b");
    assert_string_equal(drawn_letters(&s, NULL), "AxzBy123C");
    yard_attach(&s, other, s.character, .part = "a");
    assert_string_equal(drawn_letters(&s, NULL), "A123xzByC");
    stage_play(&s, "swap", 0);
    assert_string_equal(drawn_letters(&s, NULL), "CxzByA123");
    stage_play(&s, "bare", 0);
    assert_string_equal(drawn_letters(&s, NULL), "A123xzyC");
    stage_close(&s);
}

TEST(a_grandchild_goes_with_the_part_that_it_is_next_to) {
    spine_stage s = {0};
    open_empty(&s);
    doll_character grandchild = spawn_lettered(&s, "123");
    doll_character child = spawn_lettered(&s, "xyz");
    doll_character parent = spawn_lettered(&s, "ABC");
    yard_attach(&s, child, parent, .part = "b", .parts_behind = {"a"});
    yard_attach(&s, grandchild, child, .part = "a", .parts_behind = {"a"});
    assert_string_equal(drawn_letters(&s, NULL), "A1x23ByzC");
    yard_attach(&s, grandchild, child, .part = "b");
    assert_string_equal(drawn_letters(&s, NULL), "AxBy123zC");
    yard_attach(&s, grandchild, child, .parts_behind = {"a"});
    assert_string_equal(drawn_letters(&s, NULL), "A1xByz23C");
    yard_attach(&s, child, parent, .part = "b", .behind = true);
    assert_string_equal(drawn_letters(&s, NULL), "A1xyz23BC");
    assert_int_equal(doll_world_stats(s.world)->drawn, 3);
    stage_close(&s);
}

TEST(a_child_is_culled_where_it_is_carried_even_by_a_parent_far_off_screen) {
    spine_stage s = {0};
    open_empty(&s);
    doll_character child = spawn_lettered(&s, "xyz");
    s.character = spawn_lettered(&s, "ABC");
    yard_attach(&s, child, s.character, .to = {.bone = "arm", .offset = {1000, 0}});
    const doll_camera above = {.center = {10, 1000}, .size = {50, 50}};
    assert_string_equal(drawn_letters(&s, &(doll_camera){.size = {50, 50}}), "ABC");
    assert_string_equal(drawn_letters(&s, &above), "");
    stage_play(&s, "swing", 90.0 / 170);
    assert_string_equal(drawn_letters(&s, &above), "xyz");
    assert_ok(doll_seek(s.world, s.character, 0));
    assert_string_equal(drawn_letters(&s, &above), "");
    stage_close(&s);
}

TEST(cycles_and_chains_past_the_limit_are_refused) {
    spine_stage s = {0};
    open_empty(&s);
    doll_character chain[DOLL_MAX_ATTACH_DEPTH + 2];
    for (int i = DOLL_MAX_ATTACH_DEPTH + 1; i >= 0; i--)
        chain[i] = yard_spawn(&s, 0, 0);
    for (int i = 1; i <= DOLL_MAX_ATTACH_DEPTH; i++)
        yard_attach(&s, chain[i], chain[i - 1], .to = {.bone = "arm"});
    doll_character last = chain[DOLL_MAX_ATTACH_DEPTH];
    doll_character spare = chain[DOLL_MAX_ATTACH_DEPTH + 1];
    assert_int_equal(doll_attach(s.world, spare, last, NULL), DOLL_ERROR_LIMIT);
    assert_int_equal(doll_attach(s.world, chain[0], spare, NULL), DOLL_ERROR_LIMIT);
    assert_int_equal(doll_attach(s.world, chain[1], chain[3], NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_attach(s.world, spare, spare, NULL), DOLL_ERROR_ARGUMENT);
    assert_ok(doll_world_update(s.world, 0.1));
    assert_vec2(placed(&s, last)->position, 10 * DOLL_MAX_ATTACH_DEPTH, 0);
    assert_ok(doll_detach(s.world, chain[1]));
    assert_ok(doll_attach(s.world, spare, last, NULL));
    stage_close(&s);
}

TEST(a_bad_attachment_changes_nothing) {
    spine_stage s = {0};
    yard_open(&s);
    doll_character child = yard_spawn(&s, 0, 0);
    yard_attach(&s, child, s.character, .to = {.bone = "arm"});
    const doll_attach_desc unknown[] = {{.to = {.point = "cup"}},
                                        {.to = {.point = "top"}},
                                        {.part = "d"},
                                        {.parts_behind = {"a", "d"}},
                                        {.to = {.bone = "amr"}}};
    for (int i = 0; i < 5; i++)
        assert_int_equal(doll_attach(s.world, child, s.character, &unknown[i]), DOLL_ERROR_NOT_FOUND);
    assert_contains(doll_world_error(s.world)->message, "did you mean \"arm\"");
    const doll_attach_desc bad[] = {{.to = {.bone = "arm", .point = "tip"}},
                                    {.to = {.offset = {NAN, 0}}},
                                    {.rotation = INFINITY},
                                    {.scale = {1, 2e9F}}};
    for (int i = 0; i < 4; i++)
        assert_int_equal(doll_attach(s.world, child, s.character, &bad[i]), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_attach(s.world, child, (doll_character){0}, NULL), DOLL_ERROR_STALE);
    assert_int_equal(doll_attach(NULL, child, s.character, NULL), DOLL_ERROR_ARGUMENT);
    assert_vec2(placed(&s, child)->position, 10, 0);
    stage_close(&s);
}

TEST(destroying_the_parent_leaves_the_child_where_it_stood) {
    spine_stage s = {0};
    yard_open(&s);
    doll_character child = yard_spawn(&s, 0, 0);
    doll_character grandchild = yard_spawn(&s, 0, 0);
    yard_attach(&s, child, s.character, .to = {.bone = "arm"});
    yard_attach(&s, grandchild, child, .to = {.bone = "arm"});
    stage_play(&s, "swing", 90.0 / 170);
    assert_ok(doll_set_position(s.world, s.character, (doll_vec2){5, 5}));
    assert_ok(doll_set_draw_layer(s.world, s.character, 4));
    assert_ok(doll_destroy(s.world, s.character));
    assert_int_equal(doll_get_parent(s.world, child).generation, 0);
    assert_int_equal(placed(&s, child)->layer, 4);
    assert_vec2(placed(&s, grandchild)->position, 15, 15);
    assert_ok(doll_set_position(s.world, child, (doll_vec2){0, 0}));
    assert_vec2(placed(&s, grandchild)->position, 0, 10);
    assert_ok(doll_destroy(s.world, grandchild));
    assert_ok(doll_world_update(s.world, 0.1));
    assert_int_equal(doll_world_draw(s.world, NULL)->vertex_count, 12);
    stage_close(&s);
}

static doll_transform bone_of(troupe *t, doll_character character, const char *name) {
    doll_transform bone;
    assert_ok(doll_get_bone(t->world, character, doll_library_name(t->library, name), &bone));
    return bone;
}

TEST(springs_feel_being_carried_as_they_feel_being_moved) {
    troupe t;
    troupe_assets(&t, &(doll_character_desc){.entity = "fox", .position = {-900, 0}}, DOLL_SIMD_AUTO);
    doll_character moved = doll_spawn(t.world, &(doll_character_desc){.entity = "fox"});
    doll_character still = doll_spawn(t.world, &(doll_character_desc){.entity = "fox"});
    doll_character horse = doll_spawn(t.world, &(doll_character_desc){.entity = "horse"});
    troupe_step(&t, 0.1);
    assert_ok(doll_attach(t.world, t.hero, horse, NULL));
    assert_ok(doll_reset_physics(t.world, moved));
    assert_ok(doll_reset_physics(t.world, still));
    for (int i = 0; i < 10; i++) {
        assert_ok(doll_set_position(t.world, horse, (doll_vec2){0, (float)(i * i)}));
        assert_ok(doll_set_position(t.world, moved, (doll_vec2){0, (float)(i * i)}));
        troupe_step(&t, 1 / 60.0);
        assert_non_null(doll_world_draw(t.world, &(doll_camera){.center = {9000, 0}, .size = {1, 1}}));
    }
    assert_near(troupe_bone(&t, "tail3").y, bone_of(&t, moved, "tail3").y, 1e-3);
    assert_true(fabsf(troupe_bone(&t, "tail3").y - 81 - bone_of(&t, still, "tail3").y) > 0.5F);
    troupe_close(&t);
}

TEST(a_teleport_is_felt_by_neither_springs_nor_trails_of_what_is_carried) {
    troupe t;
    troupe_assets(&t, &(doll_character_desc){.entity = "fox"}, DOLL_SIMD_AUTO);
    doll_character still = doll_spawn(t.world, &(doll_character_desc){.entity = "fox"});
    doll_character horse = doll_spawn(t.world, &(doll_character_desc){.entity = "horse"});
    assert_ok(doll_attach(t.world, t.hero, horse, NULL));
    troupe_step(&t, 0.1);
    int without_trail = doll_world_draw(t.world, NULL)->index_count;
    assert_ok(doll_start_trail(t.world, t.hero, 0, &(doll_trail_desc){0}));
    assert_ok(doll_teleport(t.world, horse, (doll_vec2){0, 8}));
    assert_ok(doll_reset_physics(t.world, still));
    troupe_step(&t, 0.05);
    troupe_step(&t, 0.05);
    assert_near(troupe_bone(&t, "tail3").y - 8, bone_of(&t, still, "tail3").y, 1e-3);
    assert_int_equal(doll_world_draw(t.world, NULL)->index_count, without_trail);
    assert_int_equal(doll_teleport(t.world, t.hero, (doll_vec2){1, 1}), DOLL_ERROR_ARGUMENT);
    troupe_close(&t);
}

TEST(a_spriter_rider_sits_in_the_saddle_and_its_root_motion_turns_with_the_horse) {
    troupe t;
    troupe_assets(&t, &(doll_character_desc){.entity = "humanoid"}, DOLL_SIMD_AUTO);
    doll_character horse = doll_spawn(t.world, &(doll_character_desc){.entity = "horse"});
    assert_ok(doll_play(t.world, horse, "run"));
    assert_ok(doll_attach(t.world, t.hero, horse, &(doll_attach_desc){.to = {.bone = "saddle"}}));
    troupe_step(&t, 0.2);
    doll_transform saddle = bone_of(&t, horse, "saddle");
    assert_vec2(doll_get_placement(t.world, t.hero)->position, saddle.x, saddle.y);

    assert_ok(doll_attach(t.world, t.hero, horse, NULL));
    assert_ok(doll_set_root_motion(t.world, t.hero, "root", DOLL_AXES_X));
    troupe_play(&t, .action = "lunge");
    troupe_step(&t, 5);
    assert_ok(doll_set_rotation(t.world, horse, 90));
    doll_vec2 motion;
    assert_ok(doll_get_root_motion(t.world, t.hero, &motion));
    assert_vec2(motion, 0, 40);
    troupe_close(&t);
}

// How many vertices are drawn before the first one without any blue.
static int vertices_before_yellow(troupe *t) {
    const doll_draw_list *list = doll_world_draw(t->world, NULL);
    int count = 0;
    while (count < list->vertex_count && list->vertices[count].color[2] != 0)
        count++;
    return count;
}

TEST(a_sprite_finds_its_part_among_those_of_a_dual_wielder) {
    static const char *const parts[] = {"leg_back", "body", "head", "hand_front"};
    troupe t;
    troupe_assets(&t, &(doll_character_desc){.entity = "humanoid", .weapon_type = "1h"}, DOLL_SIMD_AUTO);
    assert_ok(doll_wield_off_hand(t.world, t.hero, "1h", "axe"));
    doll_character coin = doll_spawn_sprite(t.world, &(doll_sprite_desc){.image = "coin"});
    assert_ok(doll_set_part_tint(t.world, coin, "image", (doll_color){1, 1, 0, 1}));
    for (int i = 0; i < 4; i++) {
        assert_ok(doll_attach(t.world, coin, t.hero, &(doll_attach_desc){.part = parts[i], .behind = true}));
        int place = vertices_before_yellow(&t) / 4;
        assert_string_equal(doll_get_shape(t.world, t.hero, place)->part, parts[i]);
    }
    troupe_close(&t);
}

TEST(a_carried_character_keeps_its_aim_on_a_world_point) {
    spine_stage s = {0};
    yard_open(&s);
    doll_character child = yard_spawn(&s, 0, 0);
    doll_character grandchild = yard_spawn(&s, 0, 0);
    yard_attach(&s, child, s.character, .to = {.bone = "arm"});
    yard_attach(&s, grandchild, child, .to = {.point = "tip"});
    assert_ok(
        doll_aim_bone(s.world, child, doll_library_name(s.library, "arm"), &(doll_aim_desc){.target = {20, 40}}, 1));
    assert_vec2(placed(&s, grandchild)->position, 20, 20);
    assert_ok(doll_set_position(s.world, s.character, (doll_vec2){30, 0}));
    assert_vec2(placed(&s, grandchild)->position, 50 - 20 * 0.6, 20 * 0.8);
    stage_close(&s);
}

// With pages so small that the paintings are cut.
static void open_with_pixels(spine_stage *s) {
    s->library = doll_library_load(&(doll_library_desc){.path = SOURCE_FOLDER "/assets", .page_size = 256}, NULL);
    s->world = doll_world_create(s->library, NULL, NULL);
    s->character = doll_spawn(s->world, &(doll_character_desc){.entity = "horse"});
}

TEST(a_sprite_that_is_cut_into_chunks_is_carried_and_picked_like_any_other) {
    spine_stage s = {0};
    open_with_pixels(&s);
    int horse_vertices = doll_world_draw(s.world, NULL)->vertex_count;
    doll_character wall = doll_spawn_sprite(s.world, &(doll_sprite_desc){.image = "pillars"});
    assert_ok(doll_set_part_tint(s.world, wall, "image", (doll_color){1, 1, 0, 1}));
    int all = doll_world_draw(s.world, NULL)->vertex_count;
    assert_true(all > horse_vertices + 4);
    for (int behind = 0; behind < 2; behind++) {
        yard_attach(&s, wall, s.character, .to = {.offset = {1000, 0}}, .behind = behind);
        const doll_draw_list *list = doll_world_draw(s.world, NULL);
        assert_int_equal(list->vertex_count, all);
        assert_int_equal(list->vertices[0].color[2], behind ? 0 : 255);
        assert_int_equal(doll_world_stats(s.world)->drawn, 2);
    }
    int hits = 0;
    for (int x = 0; x < 480; x += 3) {
        bool hit = doll_pick(s.world, (doll_vec2){760.5F + (float)x, 0.5F}, NULL) != NULL;
        assert_int_equal(hit, (stage_texel(&s, 760.5F + (float)x, 0.5F) & 255) >= 128);
        hits += hit;
    }
    assert_in_range(hits, 1, 150);
    stage_close(&s);
}

TEST(a_rider_that_changes_layer_with_its_mount_leaves_all_shadows_of_a_layer_under_everyone) {
    spine_stage s = {0};
    open_with_pixels(&s);
    doll_character rider = doll_spawn(s.world, NULL);
    doll_character other = doll_spawn(s.world, &(doll_character_desc){.entity = "horse"});
    doll_character mount = doll_spawn(s.world, &(doll_character_desc){.entity = "horse"});
    assert_ok(doll_set_shadow(s.world, other, &(doll_shadow_desc){0}));
    yard_attach(&s, rider, mount, .to = {.bone = "saddle"});
    assert_ok(doll_set_draw_layer(s.world, mount, 1));
    assert_int_equal(doll_world_draw(s.world, NULL)->vertices[0].color[0], 0);
    stage_close(&s);
}

// Gives a character the actor of another, which is destroyed.
static void recast(doll_world *world, doll_character character, doll_character donor) {
    doll_actor *old = world->seats.items[character.index].actor;
    doll_actor *fresh = world->seats.items[donor.index].actor;
    world->seats.items[character.index].actor = fresh;
    world->seats.items[donor.index].actor = old;
    fresh->id = character;
    old->id = donor;
    fresh->extras = old->extras;
    old->extras = NULL;
    assert_ok(doll_destroy(world, donor));
    doll_extras_rebind(world, fresh);
}

TEST(on_a_new_rig_attachments_and_tints_go_by_name_and_what_is_gone_is_dropped) {
    troupe t;
    troupe_assets(&t, &(doll_character_desc){.entity = "humanoid"}, DOLL_SIMD_AUTO);
    const doll_sprite_desc coin = {.image = "coin"};
    doll_character kept = doll_spawn_sprite(t.world, &coin);
    doll_character dropped = doll_spawn_sprite(t.world, &coin);
    assert_ok(doll_attach(t.world, kept, t.hero, &(doll_attach_desc){.to = {.point = "tip"}, .part = "cape"}));
    assert_ok(doll_attach(t.world, dropped, t.hero, &(doll_attach_desc){.to = {.bone = "grip_back"}}));
    assert_ok(doll_set_part_tint(t.world, t.hero, "cape", (doll_color){0, 0, 0, 1}));
    assert_ok(doll_set_part_tint(t.world, t.hero, "body", (doll_color){0.5F, 1, 1, 1}));
    assert_ok(doll_set_part_tint(t.world, kept, "image", (doll_color){0.25F, 1, 1, 1}));
    assert_ok(doll_start_trail(t.world, t.hero, 0, &(doll_trail_desc){.tip = {.bone = "grip_back"}}));
    recast(t.world, t.hero, doll_spawn(t.world, &(doll_character_desc){.entity = "monster"}));
    recast(t.world, kept, doll_spawn_sprite(t.world, &coin));
    troupe_play(&t, .action = "attack");
    troupe_step(&t, 0.1);
    doll_point tip;
    assert_ok(doll_get_point(t.world, t.hero, doll_library_name(t.library, "tip"), &tip));
    assert_vec2(doll_get_placement(t.world, kept)->position, tip.position.x, tip.position.y);
    assert_int_equal(doll_get_parent(t.world, dropped).generation, 0);
    assert_near(doll_get_shape(t.world, kept, 0)->color.r, 0.25, 0);
    const doll_shape *shape = NULL;
    for (int i = 0; (shape = doll_get_shape(t.world, t.hero, i)) != NULL; i++)
        assert_near(shape->color.r, strcmp(shape->part, "body") == 0 ? 0.5 : 1, 0);
    troupe_close(&t);
}

TEST(springs_feel_a_jump_and_a_slope_as_they_feel_being_moved) {
    static const float slope[] = {0, 100};
    troupe t;
    troupe_assets(&t, &(doll_character_desc){.entity = "fox"}, DOLL_SIMD_AUTO);
    doll_character moved = doll_spawn(t.world, &(doll_character_desc){.entity = "fox"});
    assert_ok(doll_world_set_ground(t.world, &(doll_ground_desc){.area.max.x = 50, .heights = slope, .columns = 2}));
    for (int i = 0; i < 10; i++) {
        float x = (float)i;
        assert_ok(doll_set_position(t.world, t.hero, (doll_vec2){x, 0}));
        assert_ok(doll_stand(t.world, t.hero, x * x));
        assert_ok(doll_set_position(t.world, moved, (doll_vec2){x, 2 * x + x * x}));
        troupe_step(&t, 1 / 60.0);
    }
    assert_near(troupe_bone(&t, "tail3").x, bone_of(&t, moved, "tail3").x, 1e-2);
    assert_near(troupe_bone(&t, "tail3").y, bone_of(&t, moved, "tail3").y, 1e-2);
    troupe_close(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_child_follows_a_bone_at_once_with_its_offset),
        cmocka_unit_test(a_child_on_a_point_stays_put_on_the_parent_while_the_point_is_absent),
        cmocka_unit_test(what_is_not_inherited_is_the_childs_to_set),
        cmocka_unit_test(tint_and_visibility_pass_down_unless_they_are_the_childs_own),
        cmocka_unit_test(a_child_is_drawn_among_its_parents_parts),
        cmocka_unit_test(a_grandchild_goes_with_the_part_that_it_is_next_to),
        cmocka_unit_test(a_child_is_culled_where_it_is_carried_even_by_a_parent_far_off_screen),
        cmocka_unit_test(cycles_and_chains_past_the_limit_are_refused),
        cmocka_unit_test(a_bad_attachment_changes_nothing),
        cmocka_unit_test(destroying_the_parent_leaves_the_child_where_it_stood),
        cmocka_unit_test(springs_feel_being_carried_as_they_feel_being_moved),
        cmocka_unit_test(a_teleport_is_felt_by_neither_springs_nor_trails_of_what_is_carried),
        cmocka_unit_test(a_spriter_rider_sits_in_the_saddle_and_its_root_motion_turns_with_the_horse),
        cmocka_unit_test(a_sprite_finds_its_part_among_those_of_a_dual_wielder),
        cmocka_unit_test(a_carried_character_keeps_its_aim_on_a_world_point),
        cmocka_unit_test(a_sprite_that_is_cut_into_chunks_is_carried_and_picked_like_any_other),
        cmocka_unit_test(a_rider_that_changes_layer_with_its_mount_leaves_all_shadows_of_a_layer_under_everyone),
        cmocka_unit_test(on_a_new_rig_attachments_and_tints_go_by_name_and_what_is_gone_is_dropped),
        cmocka_unit_test(springs_feel_a_jump_and_a_slope_as_they_feel_being_moved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
