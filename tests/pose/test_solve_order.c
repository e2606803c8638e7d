// What one constraint leaves behind for the next: staleness, and recovering a local pose.
#include "support/puppet.h"

static puppet s;

// Transform constraints that copy only the position, spelt for every version.
#define MOVES                                                                                                          \
    "'mixRotate':0,'mixScaleX':0,'mixShearY':0,'rotateMix':0,'scaleMix':0,'shearMix':0,"                               \
    "'properties':{'x':{'to':{'x':{}}},'y':{'to':{'y':{}}}}"
#define MOVE(bones, to) "'bones':[" bones "],'target':'" to "','source':'" to "'," MOVES
#define IDLE "'mixX':0,'mixY':0,'translateMix':0,"

// `a` is moved to `t`, then its parent `p` to `u`, so that `a` is rebuilt.
static void move_child_then_parent(int version, const char *parent, const char *bone, const char *second) {
    puppet_text bones;
    puppet_format(&bones,
                  "{'name':'p','parent':'root'%s},{'name':'a','parent':'p'%s},"
                  "{'name':'t','parent':'root','x':10},{'name':'u','parent':'root','y':5}",
                  parent, bone);
    puppet_open(&s, &(puppet_desc){.version = version,
                                   .bones = bones.text,
                                   .constraints = {{"transform", MOVE("'a'", "t")}, {"transform", second}}});
}

static void rebuild(int version, const char *parent, const char *bone) {
    move_child_then_parent(version, parent, bone, MOVE("'p'", "u"));
}

TEST(a_constraint_on_an_ancestor_wipes_out_earlier_ones_only_in_3_8) {
    for (int version = 0; version < SPINE_VERSIONS; version++) {
        rebuild(version, ",'rotation':30,'scaleX':2", "");
        assert_origin(&s, "a", version == SPINE_38 ? 0 : 10, 5);
    }
}

TEST(recovery_reverses_a_shear_then_approximates_it_then_is_exact) {
    rebuild(SPINE_41, "", ",'shearY':60");
    assert_y_axis(&s, "a", 30, 0.5);
    rebuild(SPINE_42, "", ",'shearY':60");
    assert_y_axis(&s, "a", 150, 0.5);
    rebuild(SPINE_43, "", ",'shearY':60,'shearX':10");
    assert_x_axis(&s, "a", 10, 1);
    assert_y_axis(&s, "a", 150, 1);
}

TEST(recovery_loses_a_mirror_until_4_3) {
    rebuild(SPINE_42, "", ",'scaleY':-2");
    assert_y_axis(&s, "a", 90, 2);
    rebuild(SPINE_43, "", ",'scaleY':-2,'shearY':20");
    assert_y_axis(&s, "a", 110, -2);
}

TEST(recovery_of_a_flat_bone_takes_its_rotation_from_the_y_axis) {
    rebuild(SPINE_42, "", ",'scaleX':0,'scaleY':2,'rotation':30");
    assert_y_axis(&s, "a", 60, 2);
    rebuild(SPINE_43, "", ",'scaleX':0,'scaleY':2,'rotation':30");
    assert_y_axis(&s, "a", 120, 2);
}

TEST(recovery_heeds_the_inherit_mode_more_with_each_version) {
    const char *parent = ",'rotation':40,'scaleX':2,'scaleY':2";
    rebuild(SPINE_41, parent, ",'transform':'onlyTranslation','rotation':10");
    assert_x_axis(&s, "a", -30, 0.5);
    rebuild(SPINE_42, parent, ",'inherit':'onlyTranslation','rotation':10");
    assert_x_axis(&s, "a", 10, 1);
    rebuild(SPINE_42, parent, ",'inherit':'noRotationOrReflection','rotation':10");
    assert_x_axis(&s, "a", -30, 2);
    rebuild(SPINE_43, parent, ",'inherit':'noRotationOrReflection','rotation':10");
    assert_x_axis(&s, "a", 10, 2);
    rebuild(SPINE_42, parent, ",'inherit':'noScale','rotation':10");
    assert_x_axis(&s, "a", 40, 1);
    rebuild(SPINE_43, parent, ",'inherit':'noScale','rotation':10");
    assert_x_axis(&s, "a", 50, 1);
}

TEST(a_constraint_with_no_mix_still_rebuilds_descendants_until_4_3) {
    move_child_then_parent(SPINE_38, "", "", IDLE MOVE("'p'", "u"));
    assert_origin(&s, "a", 0, 0);
    move_child_then_parent(SPINE_42, "", ",'shearY':60", IDLE MOVE("'p'", "u"));
    assert_origin(&s, "a", 10, 0);
    assert_y_axis(&s, "a", 150, 0.5);
    move_child_then_parent(SPINE_43, "", ",'shearY':60", IDLE MOVE("'p'", "u"));
    assert_y_axis(&s, "a", 150, 1);
}

TEST(idle_ik_and_local_constraints_rebuild_their_own_bones_in_3_8) {
    const puppet_constraint idle[] = {{"ik", "'bones':['a'],'target':'t','mix':0"},
                                      {"transform", "'local':true," IDLE MOVE("'a'", "t")},
                                      {"ik", "'bones':['p','a'],'target':'t','mix':0"}};
    for (int i = 0; i < 6; i++) {
        bool old = i < 3;
        puppet_open(&s, &(puppet_desc){.version = old ? SPINE_38 : SPINE_40,
                                       .bones = "{'name':'p','parent':'root'},{'name':'a','parent':'p','shearY':60},"
                                                "{'name':'t','parent':'root','x':10}",
                                       .constraints = {{"transform", MOVE("'a'", "t")}, idle[i % 3]}});
        assert_origin(&s, "a", i == 2 ? 0 : 10, 0);
        assert_y_axis(&s, "a", i < 2 ? 30 : 150, i < 2 ? 0.5 : 1);
    }
}

TEST(a_bone_in_a_chain_starts_from_where_it_was_before_the_constraint) {
    for (int version = 0; version < SPINE_VERSIONS; version++) {
        puppet_open(
            &s, &(puppet_desc){.version = version,
                               .bones = "{'name':'a','parent':'root'},{'name':'b','parent':'a','x':4},"
                                        "{'name':'c','parent':'b','x':1},{'name':'t','parent':'root','x':20}",
                               .constraints = {{"transform", "'mixX':0.5,'translateMix':0.5," MOVE("'a','b'", "t")}}});
        assert_origin(&s, "a", 10, 0);
        assert_origin(&s, "b", 12, 0);
        assert_origin(&s, "c", 13, 0);
    }
}

TEST(a_later_constraint_reads_what_an_earlier_one_did) {
    for (int version = 0; version < SPINE_VERSIONS; version++) {
        puppet_open(
            &s, &(puppet_desc){.version = version,
                               .bones = "{'name':'a','parent':'root'},{'name':'hand','parent':'a','x':3},"
                                        "{'name':'b','parent':'root'},{'name':'c','parent':'root'},"
                                        "{'name':'t','parent':'root','y':20}",
                               .constraints = {{"ik", "'bones':['a'],'target':'t'"},
                                               {"transform", MOVE("'b'", "hand")},
                                               {"transform", "'local':true,'localSource':true," MOVE("'c'", "b")}}});
        assert_origin(&s, "b", 0, 3);
        assert_origin(&s, "c", 0, 3);
    }
}

TEST(the_root_is_recovered_with_the_full_length_of_its_y_axis) {
    puppet_open(&s,
                &(puppet_desc){.version = SPINE_42,
                               .root = "'shearY':60",
                               .bones = "{'name':'t','parent':'root','x':10}",
                               .constraints = {{"transform", MOVE("'root'", "t")},
                                               {"transform", "'local':true,'relative':true," MOVE("'root'", "t")}}});
    assert_origin(&s, "root", 20, 0);
    assert_y_axis(&s, "root", 30, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_constraint_on_an_ancestor_wipes_out_earlier_ones_only_in_3_8),
        cmocka_unit_test(recovery_reverses_a_shear_then_approximates_it_then_is_exact),
        cmocka_unit_test(recovery_loses_a_mirror_until_4_3),
        cmocka_unit_test(recovery_of_a_flat_bone_takes_its_rotation_from_the_y_axis),
        cmocka_unit_test(recovery_heeds_the_inherit_mode_more_with_each_version),
        cmocka_unit_test(a_constraint_with_no_mix_still_rebuilds_descendants_until_4_3),
        cmocka_unit_test(idle_ik_and_local_constraints_rebuild_their_own_bones_in_3_8),
        cmocka_unit_test(a_bone_in_a_chain_starts_from_where_it_was_before_the_constraint),
        cmocka_unit_test(a_later_constraint_reads_what_an_earlier_one_did),
        cmocka_unit_test(the_root_is_recovered_with_the_full_length_of_its_y_axis),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    puppet_close(&s);
    return failed;
}
