// The values and defaults of constraints and their keys, as they reach the rig. What they do to bones is the solver's.
#include "library/library.h"
#include "pose/sample.h"
#include "support/spine_stage.h"

#include <stdio.h>

static spine_stage stage;

static const doll_rig *rig(void) {
    return stage.library->entities.items[0]->rig;
}

// With the bones root, b and goal, and the slots "other" and "s". Returns the first constraint.
static const doll_constraint *open_constraints(const char *version, const char *constraints, const char *timelines) {
    char text[2048];
    (void)snprintf(text, sizeof text,
                   "'bones':[{'name':'root'},{'name':'b','parent':'root'},{'name':'goal','parent':'root'}],'slots':[{"
                   "'name':'other','bone':'root'},{'name':'s','bone':'root'}],%s,'animations':{'a':{%s},'moved':{}}",
                   constraints, timelines);
    stage_open(&stage, version, text);
    return rig()->constraints;
}

#define AT_REST (-1)
#define expect_values(constraint, time, ...)                                                                           \
    check_values(constraint, time, (const double[]){__VA_ARGS__}, DOLL_COUNT(((const double[]){__VA_ARGS__})), __LINE__)

static void check_values(const doll_constraint *constraint, float time, const double *expected, int count, int line) {
    float row[256];
    assert_true(rig()->row_size <= DOLL_COUNT(row));
    doll_sample_pose(doll_kernels_find(DOLL_SIMD_SCALAR), rig(), time < 0 ? NULL : rig()->clips, time, row);
    for (int i = 0; i < count; i++) {
        check_near(row[constraint->channel + i], expected[i], 1e-5, "a value", __FILE__, line);
    }
}

#define ON_B "'name':'c','bones':['b']"
#define IK ON_B ",'target':'goal'"

TEST(ik_has_its_defaults_and_its_flags_step) {
    const doll_constraint *ik = open_constraints(
        "4.2.1", "'ik':[{" IK "}]",
        "'ik':{'c':[{'mix':0,'softness':8,'bendPositive':false,'compress':true,'stretch':true},{'time':1}]}");
    assert_true(ik->target == 2 && ik->bone_count == 1 && ik->bones[0] == 1 && ik->ik.squash == DOLL_SQUASH_NONE);
    expect_values(ik, AT_REST, 1, 0, 1, 0, 0);
    expect_values(ik, 0.75F, 0.75, 2, -1, 1, 1);
    expect_values(ik, 1, 1, 0, 1, 0, 0);
    ik = open_constraints(
        "3.8.99", "'ik':[{" IK ",'mix':0.5,'softness':3,'bendPositive':false,'stretch':true,'uniform':true}]", "");
    expect_values(ik, AT_REST, 0.5, 3, -1, 0, 1);
    assert_int_equal(ik->ik.squash, DOLL_SQUASH_UNIFORM);
}

TEST(in_4_3_scale_y_replaces_uniform) {
    const doll_constraint *ik = open_constraints(
        "4.3.1", "'constraints':[{'type':'ik'," IK ",'scaleY':'volume'},{'type':'ik'," IK ",'uniform':true}]", "");
    assert_int_equal(ik[0].ik.squash, DOLL_SQUASH_VOLUME);
    assert_int_equal(ik[1].ik.squash, DOLL_SQUASH_UNIFORM);
}

TEST(transform_mixes_of_y_default_to_those_of_x_and_each_key_has_its_own_shear_mix) {
    const doll_constraint *c = open_constraints(
        "4.1.1",
        "'transform':[{" IK ",'mixX':0.5,'mixScaleX':-2,'rotation':1,'x':2,'y':3,'scaleX':4,'scaleY':5,'shearY':6,"
        "'local':true,'relative':true}]",
        "'transform':{'c':[{'mixX':0.25,'mixScaleX':0.75,'mixShearY':0},{'time':1,'mixRotate':0,'mixY':0}]}");
    expect_values(c, AT_REST, 1, 0.5, 0.5, -2, -2, 1);
    expect_values(c, 0, 1, 0.25, 0.25, 0.75, 0.75, 0);
    expect_values(c, 1, 0, 1, 0, 1, 1, 1);
    for (int i = 0; i < 6; i++) {
        assert_near(c->transform.offsets[i], i + 1, 0);
    }
    assert_true(c->transform.local_source && c->transform.local_target && c->transform.additive);
}

TEST(in_3_8_one_mix_serves_both_axes) {
    const doll_constraint *c = open_constraints(
        "3.8.99",
        "'transform':[{" IK ",'rotateMix':0.1,'translateMix':0.2,'scaleMix':0.3,'shearMix':0.4}],"
        "'path':[{" ON_B ",'order':1,'target':'s','rotateMix':0.5,'translateMix':0.6}]",
        "'transform':{'c':[{'translateMix':0,'shearMix':0.5}]},'path':{'c':{'mix':[{'translateMix':0.25}],"
        "'position':[{'position':7}],'spacing':[{'spacing':8}]}}");
    expect_values(c, AT_REST, 0.1, 0.2, 0.2, 0.3, 0.3, 0.4);
    expect_values(c, 0, 1, 0, 0, 1, 1, 0.5);
    expect_values(c + 1, AT_REST, 0, 0, 0.5, 0.6, 0.6);
    expect_values(c + 1, 0, 7, 8, 1, 0.25, 0.25);
}

TEST(a_4_3_transform_keeps_its_properties_in_order_and_mixes_only_their_destinations) {
    const doll_constraint *c = open_constraints(
        "4.3.1",
        "'constraints':[{'type':'transform'," ON_B ",'source':'goal','localTarget':true,'clamp':true,'mixRotate':0.5,"
        "'mixX':0.5,'mixScaleX':0.25,'properties':{'shearY':{'offset':2,'to':{'y':{'offset':3,'scale':4,'max':5},"
        "'scaleY':{}}},'x':{'to':{'scaleX':{}}}}}]",
        "'transform':{'c':[{'mixX':0.5,'mixScaleX':0.25}]}");
    expect_values(c, AT_REST, 0, 0, 0, 0.25, 0.25, 0);
    expect_values(c, 0, 1, 0.5, 0.5, 0.25, 1, 1);
    assert_true(!c->transform.local_source && c->transform.local_target && c->transform.clamp);
    assert_int_equal(c->transform.mapping_count, 3);
    const doll_mapping *m = c->transform.mappings;
    assert_true(m[0].from == DOLL_PROPERTY_SHEAR_Y && m[0].to == DOLL_PROPERTY_Y);
    assert_true(m[0].from_offset == 2 && m[0].to_offset == 3 && m[0].scale == 4 && m[0].max == 5);
    assert_true(m[1].to == DOLL_PROPERTY_SCALE_Y && m[1].to_offset == 0 && m[1].scale == 1 && m[1].max == 1);
    assert_true(m[2].from == DOLL_PROPERTY_X && m[2].from_offset == 0);
}

TEST(a_path_constraint_has_its_modes_and_defaults) {
    const doll_constraint *c = open_constraints(
        "4.2.1", "'path':[{" ON_B ",'target':'s','mixX':0.5}]",
        "'path':{'c':{'position':[{},{'time':1,'value':4}],'spacing':[{'value':2}],'mix':[{'mixRotate':0,'mixX':3}]}}");
    assert_true(c->target == 1 && c->path.percent_position && c->path.spacing == DOLL_SPACING_LENGTH);
    assert_int_equal(c->path.heading, DOLL_HEADING_TANGENT);
    expect_values(c, AT_REST, 0, 0, 1, 0.5, 0.5);
    expect_values(c, 0.25F, 1, 2, 0, 3, 3);
    c = open_constraints("4.3.1",
                         "'constraints':[{'type':'path'," ON_B ",'slot':'s','positionMode':'fixed','spacingMode':"
                         "'proportional','rotateMode':'chainScale','rotation':9,'position':2,'spacing':3}]",
                         "");
    assert_true(c->target == 1 && !c->path.percent_position && c->path.spacing == DOLL_SPACING_PROPORTIONAL);
    assert_true(c->path.heading == DOLL_HEADING_CHAIN_SCALE && c->path.rotation == 9);
    expect_values(c, AT_REST, 2, 3);
}

TEST(physics_defaults_change_in_4_3) {
    static const char keys[] = "'physics':{'c':{'mix':[{}],'strength':[{}],'mass':[{'value':1},{'time':1,'value':3}]}}";
    const doll_constraint *c = open_constraints("4.2.1", "'physics':[{'name':'c','bone':'b'}]", keys);
    assert_true(c->physics.fps == 60 && c->physics.limit == 5000 && rig()->reference_scale == 100);
    expect_values(c, AT_REST, 1, 100, 1, 1, 0, 0, 1);
    expect_values(c, 0.5F, 1, 0, 1, 2, 0, 0, 0);
    c = open_constraints("4.3.1",
                         "'constraints':[{'type':'physics','name':'c','bone':'b','x':1,'y':2,'rotate':3,'scaleX':4,"
                         "'shearX':5,'fps':30,'limit':6,'scaleY':'uniform'}]",
                         keys);
    expect_values(c, AT_REST, 0.5, 100, 0.85, 1, 0, 0, 1);
    expect_values(c, 0, 0.5, 0, 0.85, 1, 0, 0, 1);
    assert_true(c->physics.x == 1 && c->physics.y == 2 && c->physics.rotate == 3 && c->physics.scale_x == 4);
    assert_true(c->physics.shear_x == 5 && c->physics.fps == 30 && c->physics.limit == 6);
    assert_int_equal(c->physics.squash, DOLL_SQUASH_UNIFORM);
}

TEST(unnamed_physics_timelines_drive_the_global_values_and_reset_everything) {
    const doll_constraint *c = open_constraints(
        "4.2.1",
        "'physics':[{'name':'c','bone':'b','windGlobal':true},{'name':'d','order':1,'bone':'b','gravityGlobal':true}]",
        "'physics':{'':{'wind':[{'value':7}],'gravity':[{'value':8}],'reset':[{'time':1}]},'d':{'reset':[{'time':2}]}"
        "}");
    expect_values(c, 0, 1, 100, 1, 1, 7, 0);
    expect_values(c + 1, 0, 1, 100, 1, 1, 0, 8);
    const doll_clip *clip = rig()->clips;
    assert_true(clip->cue_count == 2 && clip->duration == 2 && clip->cues[0].kind == DOLL_CUE_PHYSICS_RESET);
    assert_true(clip->cues[0].int_value == -1 && clip->cues[1].int_value == 1);
}

TEST(a_slider_has_a_time_or_a_bone_and_its_keys_default_to_one) {
    const doll_constraint *c = open_constraints(
        "4.3.1",
        "'constraints':[{'type':'slider','name':'c','animation':'moved','time':3,'mix':0.5},{'type':'slider','name':'d'"
        ","
        "'animation':'moved','bone':'goal','property':'scaleY','time':9,'from':1,'to':2,'local':true,'loop':true,"
        "'additive':true}]",
        "'slider':{'c':{'time':[{}],'mix':[{}]}}");
    assert_true(c[0].target == -1 && c[0].slider.clip == 1 && !c[0].slider.loop && !c[0].slider.additive);
    expect_values(c, AT_REST, 3, 0.5);
    expect_values(c, 0, 1, 1);
    assert_true(c[1].target == 2 && c[1].slider.property == DOLL_PROPERTY_SCALE_Y);
    assert_true(c[1].slider.from == 1 && c[1].slider.to == 2 && c[1].slider.scale == 1);
    assert_true(c[1].slider.local && c[1].slider.loop && c[1].slider.additive);
}

TEST(constraints_act_by_order_until_4_3_and_then_by_position) {
    const doll_constraint *c = open_constraints(
        "4.2.1", "'physics':[{'name':'p','bone':'b','order':1}],'ik':[{" IK ",'order':2}],'transform':[{" IK "}]", "");
    assert_true(c[0].kind == DOLL_CONSTRAINT_TRANSFORM && c[1].kind == DOLL_CONSTRAINT_PHYSICS);
    assert_int_equal(c[2].kind, DOLL_CONSTRAINT_IK);
    c = open_constraints("4.3.1",
                         "'constraints':[{'type':'physics','name':'p','bone':'b','order':1},{'type':'ik'," IK "}]", "");
    assert_true(c[0].kind == DOLL_CONSTRAINT_PHYSICS && c[1].kind == DOLL_CONSTRAINT_IK);
}

TEST(constraints_that_share_an_order_are_all_kept_by_kind) {
    const doll_constraint *c =
        open_constraints("4.2.1", "'transform':[{" IK ",'order':7}],'ik':[{" IK ",'order':7}]", "");
    assert_int_equal(rig()->constraint_count, 2);
    assert_true(c[0].kind == DOLL_CONSTRAINT_IK && c[1].kind == DOLL_CONSTRAINT_TRANSFORM);
}

TEST(the_header_gives_the_reference_scale_and_the_file_the_entitys_name) {
    test_files_add_quoted(&stage.files, STAGE_PROJECT,
                          "{" STAGE_ROOT "'skeleton':{'spine':'4.2.1','referenceScale':25,'hash':null}}");
    assert_true(stage_load(&stage));
    assert_near(rig()->reference_scale, 25, 0);
    assert_non_null(doll_library_find_entity(stage.library, "hero-pro"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ik_has_its_defaults_and_its_flags_step),
        cmocka_unit_test(in_4_3_scale_y_replaces_uniform),
        cmocka_unit_test(transform_mixes_of_y_default_to_those_of_x_and_each_key_has_its_own_shear_mix),
        cmocka_unit_test(in_3_8_one_mix_serves_both_axes),
        cmocka_unit_test(a_4_3_transform_keeps_its_properties_in_order_and_mixes_only_their_destinations),
        cmocka_unit_test(a_path_constraint_has_its_modes_and_defaults),
        cmocka_unit_test(physics_defaults_change_in_4_3),
        cmocka_unit_test(unnamed_physics_timelines_drive_the_global_values_and_reset_everything),
        cmocka_unit_test(a_slider_has_a_time_or_a_bone_and_its_keys_default_to_one),
        cmocka_unit_test(constraints_act_by_order_until_4_3_and_then_by_position),
        cmocka_unit_test(constraints_that_share_an_order_are_all_kept_by_kind),
        cmocka_unit_test(the_header_gives_the_reference_scale_and_the_file_the_entitys_name),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    stage_close(&stage);
    return failures;
}
