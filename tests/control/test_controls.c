// Posing bones and constraints from code.
#include "support/puppet.h"
#include "support/troupe.h"

#include <math.h>
#include <stdio.h>

#define CORNER 53.130102 // of a 3-4-5 triangle, opposite the 4

static troupe t;

static doll_name id(const char *name) {
    return doll_library_name(t.library, name);
}

// root ─ upper (0, 10) ─ lower (3, 0) ─ hand (4, 0), and in Spine `lower` is 4 long. Each takes more attributes.
static void open_spine_arm(const char *root, const char *upper, const char *lower) {
    char text[1024];
    snprintf(text, sizeof text,
             "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'root'%s},{'name':'upper','parent':'root','y':10%s},"
             "{'name':'lower','parent':'upper','x':3,'length':4%s},{'name':'hand','parent':'lower','x':4}]}",
             root, upper, lower);
    troupe_open(&t, "arm.json", text);
}

static void open_spriter_arm(const char *root, const char *upper, const char *lower) {
    char text[2048];
    snprintf(text, sizeof text,
             SPRITER_POSE("idle",
                          SPRITER_BONE_REF(0, -1) SPRITER_BONE_REF(1, 0) SPRITER_BONE_REF(2, 1) SPRITER_BONE_REF(3, 2),
                          SPRITER_BONE("root", "%s") SPRITER_BONE("upper", "y='10' %s")
                              SPRITER_BONE("lower", "x='3' %s") SPRITER_BONE("hand", "x='4'"))
                 SPRITER_POSE("bare", SPRITER_BONE_REF(0, -1), SPRITER_BONE("root", "")),
             root, upper, lower);
    troupe_spriter(&t, text);
}

static void on_both_rigs(void (*check)(void)) {
    open_spine_arm("", "", "");
    check();
    troupe_close(&t);
    open_spriter_arm("", "", "");
    check();
    troupe_close(&t);
}

#define assert_at(bone, expected_x, expected_y)                                                                        \
    (assert_near(troupe_bone(&t, bone).x, expected_x, 5e-3), assert_near(troupe_bone(&t, bone).y, expected_y, 5e-3))
#define aim(bone, weight, ...)                                                                                         \
    assert_ok(doll_aim_bone(t.world, t.hero, id(bone), &(doll_aim_desc){.target = __VA_ARGS__}, weight))
#define reach(bone, weight, ...)                                                                                       \
    assert_ok(doll_reach(t.world, t.hero, id(bone), &(doll_reach_desc){.target = __VA_ARGS__}, weight))

static void check_setting(void) {
    assert_ok(doll_set_bone(t.world, t.hero, id("upper"), DOLL_LOCAL_ROTATION, 90, 1));
    assert_at("hand", 0, 17);
    assert_ok(doll_set_bone(t.world, t.hero, id("upper"), DOLL_LOCAL_ROTATION, 300, 0.5F));
    assert_near(troupe_angle(&t, "hand"), -30, 1e-3);
    assert_ok(doll_offset_bone(t.world, t.hero, id("upper"), DOLL_LOCAL_ROTATION, 30));
    assert_ok(doll_offset_bone(t.world, t.hero, id("upper"), DOLL_LOCAL_SCALE_X, 2));
    assert_ok(doll_offset_bone(t.world, t.hero, id("upper"), DOLL_LOCAL_Y, 5));
    assert_ok(doll_set_bone(t.world, t.hero, id("hand"), DOLL_LOCAL_X, 8, 0.25F));
    troupe_step(&t, 0.3);
    assert_at("hand", 16, 15);
    assert_ok(doll_release_bone(t.world, t.hero, id("upper")));
    assert_at("hand", 8, 10);
    assert_ok(doll_move_bone(t.world, t.hero, id("lower"), (doll_vec2){7, 20}, 0.5F));
    assert_at("lower", 5, 15);
    assert_ok(doll_release_controls(t.world, t.hero));
    assert_at("hand", 7, 10);
}

TEST(a_bone_is_set_offset_moved_and_released) {
    on_both_rigs(check_setting);
}

static void check_aiming(void) {
    aim("upper", 1, {3, 14});
    assert_at("hand", 4.2, 15.6);
    aim("upper", 0.5F, {0, 99});
    assert_near(troupe_angle(&t, "upper"), 45, 1e-3);
    aim("upper", 1, {0, 99}, .limit = 20);
    assert_near(troupe_angle(&t, "upper"), 20, 1e-3);
    aim("upper", 1, {5, 10}, .axis = -90);
    assert_near(troupe_angle(&t, "upper"), 90, 1e-3);
    aim("upper", 1, {0, 10}); // its own origin
    assert_at("hand", 7, 10);
    aim("upper", 1, {3, 14});
    assert_ok(doll_set_facing(t.world, t.hero, DOLL_FACING_LEFT));
    assert_at("hand", 4.2, 15.6);
    assert_ok(doll_set_position(t.world, t.hero, (doll_vec2){3, 0}));
    assert_at("hand", 3, 17);
    assert_ok(doll_offset_bone(t.world, t.hero, id("upper"), DOLL_LOCAL_ROTATION, 90));
    assert_at("hand", 10, 10);
}

TEST(an_aim_stays_on_its_world_point_within_its_weight_and_limit) {
    on_both_rigs(check_aiming);
}

static void check_reaching(void) {
    reach("hand", 1, {5, 10}, .bend = DOLL_BEND_COUNTER_CLOCKWISE);
    assert_at("lower", 1.8, 7.6);
    assert_at("hand", 5, 10);
    reach("hand", 1, {5, 10}, .bend = DOLL_BEND_CLOCKWISE);
    assert_at("lower", 1.8, 12.4);
    reach("hand", 0.5F, {5, 10}, .bend = DOLL_BEND_CLOCKWISE);
    assert_near(troupe_angle(&t, "upper"), CORNER / 2, 1e-2);
    assert_near(troupe_angle(&t, "lower"), CORNER / 2 - 45, 1e-2);
    reach("hand", 1, {0, 99});
    assert_at("hand", 0, 17);
    reach("hand", 1, {0, 10.5F});
    assert_at("hand", 0, 11);
    assert_ok(doll_set_bone(t.world, t.hero, id("lower"), DOLL_LOCAL_ROTATION, -5, 1));
    reach("hand", 1, {5, 10});
    assert_at("lower", 1.8, 12.4);
    assert_ok(doll_set_facing(t.world, t.hero, DOLL_FACING_LEFT));
    assert_ok(doll_set_scale(t.world, t.hero, (doll_vec2){2, 2}));
    reach("hand", 1, {-10, 20}, .bend = DOLL_BEND_COUNTER_CLOCKWISE);
    assert_at("lower", -3.6, 15.2);
}

TEST(two_bones_reach_a_point_or_come_as_near_as_they_can) {
    on_both_rigs(check_reaching);
    open_spine_arm("", "", "");
    reach("hand", 1, {0, 0});
    reach("lower", 1, {5, 10}, .bend = DOLL_BEND_CLOCKWISE, .tip = true);
    assert_ok(doll_release_bone(t.world, t.hero, id("hand")));
    assert_at("lower", 1.8, 12.4);
    assert_at("hand", 5, 10);
    troupe_close(&t);
}

static void check_order(void) {
    aim("lower", 1, {9, 13});
    aim("upper", 1, {0, 99});
    assert_at("hand", 4, 13);
}

TEST(controls_act_from_the_root_outwards_whatever_the_order_of_the_calls) {
    on_both_rigs(check_order);
}

static float random_scale(test_random *random) {
    return test_random_float(random, 0.8F, 1.25F) * (test_random_int(random, 0, 1) ? 1.0F : -1.0F);
}

static void open_random_arm(test_random *random, bool spine, const char *inherit) {
    char fields[3][160];
    for (int i = 0; i < 3; i++) {
        double angle = test_random_float(random, 0, 360);
        double x = random_scale(random);
        double y = random_scale(random);
        if (spine)
            snprintf(fields[i], sizeof fields[i], ",'rotation':%g,'scaleX':%g,'scaleY':%g,'shearX':7,'inherit':'%s'",
                     angle, x, y, i == 1 ? inherit : "normal");
        else
            snprintf(fields[i], sizeof fields[i], "angle='%g' scale_x='%g' scale_y='%g'", angle, x, y);
    }
    (spine ? open_spine_arm : open_spriter_arm)(fields[0], fields[1], fields[2]);
    assert_ok(doll_set_scale(t.world, t.hero, (doll_vec2){random_scale(random), 2 * random_scale(random)}));
    assert_ok(doll_set_rotation(t.world, t.hero, test_random_float(random, 0, 360)));
    assert_ok(doll_set_position(t.world, t.hero, (doll_vec2){40, -7}));
}

// The target of a reach is where the hand is in some other pose, so it can be reached.
TEST(aims_and_reaches_hit_under_any_flip_scale_shear_and_inherit_mode) {
    static const char *const modes[] = {"normal", "onlyTranslation", "noRotationOrReflection", "noScale",
                                        "noScaleOrReflection"};
    test_random random = {3};
    for (int i = 0; i < 200; i++) {
        open_random_arm(&random, i % 2, modes[i % 5]);
        doll_transform from = troupe_bone(&t, "upper");
        aim("upper", 1, {from.x - 30, from.y + 40});
        assert_near(troupe_angle(&t, "upper"), 180 - CORNER, 1e-2);
        assert_ok(doll_set_bone(t.world, t.hero, id("lower"), DOLL_LOCAL_ROTATION, i % 4 < 2 ? 90 : -90, 1));
        doll_transform target = troupe_bone(&t, "hand");
        assert_ok(doll_release_controls(t.world, t.hero));
        reach("hand", 1, {target.x, target.y});
        assert_at("hand", target.x, target.y);
        troupe_close(&t);
    }
}

TEST(a_control_waits_while_its_bone_is_absent) {
    open_spriter_arm("", "", "");
    troupe_play(&t, .action = "bare");
    reach("hand", 1, {5, 10});
    troupe_step(&t, 0.1);
    troupe_play(&t, .action = "idle");
    assert_at("hand", 5, 10);
    troupe_close(&t);
}

static void check_refusals(void) {
    doll_name upper = id("upper");
    assert_ok(doll_set_bone(t.world, t.hero, upper, DOLL_LOCAL_ROTATION, 90, 1));
    const doll_status refused[] = {
        doll_set_bone(t.world, t.hero, upper, DOLL_LOCAL_ROTATION, 0, 1.5F),
        doll_set_bone(t.world, t.hero, upper, DOLL_LOCAL_ROTATION, 0, NAN),
        doll_set_bone(t.world, t.hero, upper, DOLL_LOCAL_ROTATION, INFINITY, 1),
        doll_offset_bone(t.world, t.hero, upper, (doll_local)(DOLL_LOCAL_SCALE_Y + 1), 1), // NOLINT
        doll_move_bone(t.world, t.hero, upper, (doll_vec2){NAN, 0}, 1),
        doll_aim_bone(t.world, t.hero, upper, NULL, 1),
        doll_aim_bone(t.world, t.hero, upper, &(doll_aim_desc){.limit = -1}, 1),
        doll_reach(t.world, t.hero, upper, &(doll_reach_desc){0}, 1),
        doll_reach(t.world, t.hero, id("hand"), &(doll_reach_desc){.tip = true}, 1),
        doll_reach(NULL, t.hero, upper, NULL, 1),
    };
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        assert_int_equal(refused[i], DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_move_bone(t.world, t.hero, id("wing"), (doll_vec2){0}, 1), DOLL_ERROR_NOT_FOUND);
    assert_int_equal(doll_set_constraint_mix(t.world, t.hero, upper, 1), DOLL_ERROR_NOT_FOUND);
    assert_int_equal(doll_release_bone(t.world, t.hero, id("wing")), DOLL_ERROR_NOT_FOUND);
    assert_at("hand", 0, 17);
}

TEST(a_bad_call_changes_nothing) {
    on_both_rigs(check_refusals);
}

static void check_memory(void) {
    int failures = 0;
    for (doll_status status = DOLL_ERROR_MEMORY; status != DOLL_OK; failures++) {
        assert_int_equal(status, DOLL_ERROR_MEMORY);
        assert_at("hand", 7, 10);
        t.allocator.fail_at = t.allocator.calls + (failures ? 2 : 1);
        status = doll_aim_bone(t.world, t.hero, id("upper"), &(doll_aim_desc){.target = {0, 99}}, 1);
    }
    assert_true(failures > 2);
    int calls = t.allocator.calls;
    aim("upper", 1, {0, -99});
    assert_at("hand", 0, 3);
    assert_int_equal(t.allocator.calls, calls);
}

TEST(only_a_new_control_allocates_and_it_may_fail) {
    on_both_rigs(check_memory);
}

static puppet s;

static doll_name constraint(const char *name) {
    return doll_library_name(s.library, name);
}

#define LIMB                                                                                                           \
    "{'name':'a','parent':'root','length':3},{'name':'b','parent':'a','x':3,'length':4},"                              \
    "{'name':'c','parent':'b','x':4},{'name':'p','parent':'root','rotation':90,'scaleX':2},"                           \
    "{'name':'t','parent':'p','x':50}"

TEST(ik_follows_its_moved_target_by_its_mix) {
    puppet_open(&s, &(puppet_desc){SPINE_42, .bones = LIMB, .constraints = {{"ik", "'bones':['a','b'],'target':'t'"}}});
    assert_ok(doll_set_ik_target(s.world, s.character, constraint("c0"), (doll_vec2){5, 0}, 1));
    assert_near(puppet_bone(&s, s.character, "b").y, -2.4, 1e-3);
    assert_near(puppet_bone(&s, s.character, "c").x, 5, 1e-3);
    assert_ok(doll_set_constraint_mix(s.world, s.character, constraint("c0"), 0));
    assert_near(puppet_bone(&s, s.character, "c").x, 7, 1e-3);
    assert_int_equal(doll_set_constraint_mix(s.world, s.character, constraint("c0"), 2), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_set_slider(s.world, s.character, constraint("c0"), 1), DOLL_ERROR_ARGUMENT);
    assert_ok(doll_release_constraint(s.world, s.character, constraint("c0")));
    assert_near(puppet_bone(&s, s.character, "c").y, 7, 1e-3);
    // An aim below the constraint starts from where that leaves its bone.
    assert_ok(doll_aim_bone(s.world, s.character, constraint("c"), &(doll_aim_desc){.target = {3, 11}}, 1));
    assert_near(puppet_bone(&s, s.character, "c").a, 0.6, 1e-3);
    puppet_close(&s);
}

TEST(a_mix_leaves_alone_what_the_constraint_never_changes) {
    const char *turns = "'bones':['a'],'target':'t','mixRotate':0,'mixX':0,'mixScaleX':0,'mixShearY':0";
    puppet_open(&s, &(puppet_desc){SPINE_42, .bones = LIMB, .constraints = {{"transform", turns}},
                                   .animations = "'aim':{'transform':{'c0':[{'mixRotate':0.4,'mixX':0,'mixScaleX':0,"
                                                 "'mixShearY':0}]}}"});
    assert_ok(doll_set_constraint_mix(s.world, s.character, constraint("c0"), 1));
    assert_near(puppet_bone(&s, s.character, "c").x, 0, 1e-3);
    assert_near(puppet_bone(&s, s.character, "c").y, 7, 1e-3);
    assert_int_equal(doll_set_ik_target(s.world, s.character, constraint("c0"), (doll_vec2){0}, 1),
                     DOLL_ERROR_ARGUMENT);
    puppet_close(&s);
}

TEST(a_slider_takes_its_time_from_code_unless_a_bone_drives_it) {
    puppet_open(&s, &(puppet_desc){SPINE_43, .bones = LIMB,
                                   .constraints = {{"slider", "'animation':'slide'"},
                                                   {"slider", "'animation':'slide','bone':'t','property':'x','mix':0"}},
                                   .animations = "'slide':{'bones':{'a':{'translatex':[{},{'time':2,'value':20}]}}}"});
    assert_ok(doll_set_slider(s.world, s.character, constraint("c0"), 0.5F));
    assert_near(puppet_bone(&s, s.character, "a").x, 5, 1e-4);
    assert_ok(doll_set_constraint_mix(s.world, s.character, constraint("c0"), 0.5F));
    assert_near(puppet_bone(&s, s.character, "a").x, 2.5, 1e-4);
    assert_int_equal(doll_set_slider(s.world, s.character, constraint("c1"), 1), DOLL_ERROR_ARGUMENT);
    puppet_close(&s);
}

TEST(a_part_that_is_moved_into_view_is_drawn) {
    troupe_assets(&t, &(doll_character_desc){.entity = "humanoid"}, DOLL_SIMD_AUTO);
    doll_camera camera = {.center = {5000, 0}, .size = {100, 100}};
    assert_int_equal(doll_world_draw(t.world, &camera)->vertex_count, 0);
    assert_ok(doll_move_bone(t.world, t.hero, id("neck"), camera.center, 1));
    troupe_step(&t, 0.1);
    assert_true(doll_world_draw(t.world, &camera)->vertex_count > 0);
    troupe_close(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bone_is_set_offset_moved_and_released),
        cmocka_unit_test(an_aim_stays_on_its_world_point_within_its_weight_and_limit),
        cmocka_unit_test(two_bones_reach_a_point_or_come_as_near_as_they_can),
        cmocka_unit_test(controls_act_from_the_root_outwards_whatever_the_order_of_the_calls),
        cmocka_unit_test(aims_and_reaches_hit_under_any_flip_scale_shear_and_inherit_mode),
        cmocka_unit_test(a_control_waits_while_its_bone_is_absent),
        cmocka_unit_test(a_bad_call_changes_nothing),
        cmocka_unit_test(only_a_new_control_allocates_and_it_may_fail),
        cmocka_unit_test(ik_follows_its_moved_target_by_its_mix),
        cmocka_unit_test(a_mix_leaves_alone_what_the_constraint_never_changes),
        cmocka_unit_test(a_slider_takes_its_time_from_code_unless_a_bone_drives_it),
        cmocka_unit_test(a_part_that_is_moved_into_view_is_drawn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
