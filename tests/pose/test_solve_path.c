// Path constraints.
#include "support/puppet.h"

#include <math.h>

static puppet s;

// From (0, 0) to (90, 0), then up to (90, 90), at an even pace. Closed, it returns along the diagonal.
#define CORNER                                                                                                         \
    "'vertexCount':9,'lengths':[90,180,307.279],"                                                                      \
    "'vertices':[30,30,0,0,30,0, 60,0,90,0,90,30, 90,60,90,90,60,60]"
// From (0, 0) to (80, 0), with x = 80 t^3.
#define HURRYING "'vertexCount':6,'lengths':[80,160],'vertices':[0,0,0,0,0,0, 0,0,80,0,80,0]"

typedef struct path_case {
    int version;
    const char *path, *fields;
    const char *holder, *first; // more fields for the path's bone and for the first bone on it
    const char *animations;
} path_case;

// Lays the bones a, b and c, each 20 long and at (0, -10), along the path.
static void follow(const path_case *c) {
    puppet_text bones;
    puppet_text rest;
    puppet_text constraint;
    puppet_format(&bones,
                  "{'name':'holder','parent':'root'%s},{'name':'a','parent':'root'%s,'y':-10,'length':20},"
                  "{'name':'b','parent':'root','y':-10,'length':20},{'name':'c','parent':'root','y':-10,'length':20}",
                  c->holder ? c->holder : "", c->first ? c->first : "");
    puppet_format(&rest,
                  "'slots':[{'name':'s','bone':'holder','attachment':'p'}],"
                  "'skins':[{'name':'default','attachments':{'s':{'p':{'type':'path',%s}}}}]",
                  c->path ? c->path : CORNER);
    puppet_format(&constraint, "'bones':['a','b','c'],'target':'s','slot':'s',%s", c->fields);
    puppet_open(&s, &(puppet_desc){.version = c->version,
                                   .bones = bones.text,
                                   .constraints = {{"path", constraint.text}},
                                   .rest = rest.text,
                                   .animations = c->animations});
}

TEST(bones_lie_along_the_path_a_length_and_a_spacing_apart) {
    for (int version = 0; version < SPINE_VERSIONS; version++) {
        follow(&(path_case){.version = version, .fields = "'position':0.25,'spacing':5", .first = ",'scaleX':1.2"});
        assert_origin(&s, "a", 45, 0);
        assert_origin(&s, "b", 75, 0);
        assert_origin(&s, "c", 90, 10);
        assert_x_axis(&s, "b", 0, 1);
        assert_x_axis(&s, "c", 90, 1);
    }
}

TEST(each_spacing_mode_sets_its_own_gaps) {
    follow(&(path_case){.version = SPINE_42, .fields = "'spacingMode':'fixed','spacing':7", .first = ",'scaleX':2"});
    assert_origin(&s, "b", 14, 0);
    assert_origin(&s, "c", 21, 0);
    follow(
        &(path_case){.version = SPINE_42, .fields = "'spacingMode':'percent','spacing':0.1", .first = ",'scaleX':2"});
    assert_origin(&s, "c", 36, 0);
    follow(&(path_case){
        .version = SPINE_42, .fields = "'spacingMode':'proportional','spacing':0.25", .first = ",'scaleX':2"});
    assert_origin(&s, "b", 30, 0);
    assert_origin(&s, "c", 45, 0);
}

TEST(the_gap_after_a_bone_of_no_length_is_the_spacing_from_4_0) {
    path_case c = {.version = SPINE_38, .fields = "'spacing':5", .first = ",'length':0,'scaleX':3"};
    follow(&c);
    assert_origin(&s, "b", 0, 0);
    c.version = SPINE_40;
    follow(&c);
    assert_origin(&s, "b", 5, 0);
    c.fields = "'spacingMode':'proportional','spacing':0.5";
    follow(&c);
    assert_origin(&s, "b", 0.25 * 180 / 20, 0);
    c.version = SPINE_38;
    c.fields = "'spacingMode':'percent','spacing':0.1";
    follow(&c);
    assert_origin(&s, "b", 18, 0);
    c.fields = "'spacingMode':'percent','spacing':0.1,'rotateMode':'chainScale'";
    follow(&c);
    assert_origin(&s, "b", 0, 0);
}

TEST(a_fixed_position_follows_the_paths_stretch_only_in_3_8) {
    path_case c = {
        .version = SPINE_38, .fields = "'positionMode':'fixed','position':10", .holder = ",'scaleX':2,'scaleY':2"};
    follow(&c);
    assert_origin(&s, "a", 20, 0);
    c.version = SPINE_40;
    follow(&c);
    assert_origin(&s, "a", 10, 0);
}

TEST(length_gaps_may_be_negative_until_4_3_and_then_stay_in_their_segment) {
    path_case c = {.version = SPINE_42, .fields = "'positionMode':'fixed','position':95,'spacing':-30"};
    follow(&c);
    assert_origin(&s, "b", 90, -5);
    c.version = SPINE_43;
    follow(&c);
    assert_origin(&s, "b", 90, 5);
}

TEST(an_open_path_goes_straight_on_beyond_its_ends) {
    follow(&(path_case){.version = SPINE_42, .fields = "'positionMode':'fixed','position':-15,'spacing':85"});
    assert_origin(&s, "a", -15, 0);
    assert_origin(&s, "c", 90, 105);
    assert_x_axis(&s, "c", 90, 1);
}

TEST(a_closed_path_wraps_round_both_ways) {
    follow(&(path_case){
        .version = SPINE_42, .path = "'closed':true," CORNER, .fields = "'positionMode':'fixed','position':-10"});
    assert_origin(&s, "a", sqrt(50), sqrt(50));
    assert_x_axis(&s, "a", -135, 1);
    assert_origin(&s, "b", 10, 0);
    follow(&(path_case){.version = SPINE_42, .path = "'closed':true," CORNER, .fields = "'position':3,'spacing':1"});
    assert_origin(&s, "b", 21, 0);
}

TEST(constant_speed_walks_ten_chords_and_otherwise_the_parameter_is_the_fraction) {
    // A quarter of the way is between the chords' ends at 0.6^3 and 0.7^3.
    double t = 0.6 + 0.1 * (0.25 - 0.216) / (0.343 - 0.216);
    follow(&(path_case){.version = SPINE_42, .path = HURRYING, .fields = "'position':0.25"});
    assert_origin(&s, "a", 80 * t * t * t, 0);
    follow(&(path_case){.version = SPINE_42,
                        .path = "'constantSpeed':false," HURRYING,
                        .fields = "'positionMode':'fixed','position':20",
                        .holder = ",'scaleX':2"});
    assert_origin(&s, "a", 160 / 64.0, 0);
}

TEST(stepping_back_keeps_to_the_chord_on_a_closed_path_until_4_3) {
    path_case c = {.version = SPINE_42,
                   .path = "'closed':true," HURRYING,
                   .fields = "'positionMode':'fixed','position':20,'spacingMode':'fixed','spacing':-10"};
    double t = 0.6 + 0.1 * (0.125 - 0.216) / (0.343 - 0.216);
    follow(&c);
    assert_origin(&s, "b", 80 * t * t * t, 0);
    c.version = SPINE_43;
    follow(&c);
    assert_origin(&s, "b", 10, 0);
}

TEST(a_chain_keeps_its_bones_joined_round_a_corner) {
    // The samples are (78, 0) and (90, 16): 20 apart in a line, but 28 along the path.
    follow(&(path_case){.version = SPINE_42,
                        .fields = "'positionMode':'fixed','position':78,'spacing':4,'rotateMode':'chain'",
                        .first = ",'length':10,'scaleX':2"});
    assert_x_axis(&s, "a", degrees_of(12, 16), 2);
    follow(&(path_case){.version = SPINE_42, .fields = "'spacing':10,'rotateMode':'chain'"});
    assert_origin(&s, "b", 20, 0);
    follow(&(path_case){.version = SPINE_42, .fields = "'spacing':10,'rotateMode':'chain','rotation':5"});
    assert_origin(&s, "b", 30, 0);
}

TEST(chain_scale_stretches_each_bone_to_the_next) {
    follow(&(path_case){.version = SPINE_42, .fields = "'spacing':10,'rotateMode':'chainScale'"});
    assert_x_axis(&s, "a", 0, 1.5);
    assert_y_axis(&s, "a", 90, 1);
    assert_origin(&s, "b", 30, 0);
}

TEST(a_chain_with_no_gaps_follows_the_tangent) {
    follow(&(path_case){.version = SPINE_42,
                        .fields = "'position':0.75,'spacingMode':'fixed','rotateMode':'chain','rotation':1"});
    assert_x_axis(&s, "b", 91, 1);
}

TEST(each_mix_acts_alone_and_the_rotation_offset_is_handed) {
    follow(&(path_case){.version = SPINE_42,
                        .fields = "'position':0.75,'mixX':0.5,'mixY':0.2,'mixRotate':0.5,'rotation':10",
                        .holder = ",'scaleX':-1"});
    assert_origin(&s, "a", -45, 1);
    assert_x_axis(&s, "a", 40, 1);
}

TEST(negative_mixes_alone_do_nothing_in_3_8) {
    path_case c = {.version = SPINE_38,
                   .fields = "'position':0.75,'translateMix':-1,'rotateMix':-1,'mixX':-1,'mixRotate':-1"};
    follow(&c);
    assert_origin(&s, "a", 0, -10);
    c.version = SPINE_40;
    follow(&c);
    assert_origin(&s, "a", -90, -65);
    assert_x_axis(&s, "a", 0, 1);
}

TEST(a_weighted_path_follows_its_bones_and_its_deform) {
    // Every point hangs half on the root and half on the holder. The key lifts the holder's share of each by 8.
    follow(&(path_case){
        .version = SPINE_42,
        .path = "'vertexCount':6,'lengths':[90,180],'vertices':[2,0,0,0,0.5,1,0,0,0.5, 2,0,0,0,0.5,1,0,0,0.5,"
                "2,0,30,0,0.5,1,30,0,0.5, 2,0,60,0,0.5,1,60,0,0.5, 2,0,90,0,0.5,1,90,0,0.5,"
                "2,0,90,0,0.5,1,90,0,0.5]",
        .fields = "'position':0.5",
        .holder = ",'y':20,'scaleY':2",
        .animations = "'play':{'attachments':{'default':{'s':{'p':{'deform':[{},{'time':1,'vertices':"
                      "[0,0,0,8, 0,0,0,8, 0,0,0,8, 0,0,0,8, 0,0,0,8, 0,0,0,8]}]}}}}}"});
    assert_origin(&s, "a", 45, 10);
    puppet_update(&s, 0.5);
    assert_origin(&s, "a", 45, 14);
}

TEST(nothing_happens_while_the_slot_shows_no_path) {
    follow(&(path_case){.version = SPINE_42,
                        .fields = "'position':0.25",
                        .animations = "'play':{'slots':{'s':{'attachment':[{'time':1}]}}}"});
    assert_origin(&s, "a", 45, 0);
    puppet_update(&s, 1);
    assert_origin(&s, "a", 0, -10);
}

TEST(a_path_of_no_length_gathers_the_bones_on_its_point) {
    follow(&(path_case){.version = SPINE_42,
                        .path = "'closed':true," CORNER,
                        .fields = "'position':0.5,'rotateMode':'chainScale'",
                        .holder = ",'x':3,'scaleX':0,'scaleY':0"});
    assert_origin(&s, "c", 3, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bones_lie_along_the_path_a_length_and_a_spacing_apart),
        cmocka_unit_test(each_spacing_mode_sets_its_own_gaps),
        cmocka_unit_test(the_gap_after_a_bone_of_no_length_is_the_spacing_from_4_0),
        cmocka_unit_test(a_fixed_position_follows_the_paths_stretch_only_in_3_8),
        cmocka_unit_test(length_gaps_may_be_negative_until_4_3_and_then_stay_in_their_segment),
        cmocka_unit_test(an_open_path_goes_straight_on_beyond_its_ends),
        cmocka_unit_test(a_closed_path_wraps_round_both_ways),
        cmocka_unit_test(constant_speed_walks_ten_chords_and_otherwise_the_parameter_is_the_fraction),
        cmocka_unit_test(stepping_back_keeps_to_the_chord_on_a_closed_path_until_4_3),
        cmocka_unit_test(a_chain_keeps_its_bones_joined_round_a_corner),
        cmocka_unit_test(chain_scale_stretches_each_bone_to_the_next),
        cmocka_unit_test(a_chain_with_no_gaps_follows_the_tangent),
        cmocka_unit_test(each_mix_acts_alone_and_the_rotation_offset_is_handed),
        cmocka_unit_test(negative_mixes_alone_do_nothing_in_3_8),
        cmocka_unit_test(a_weighted_path_follows_its_bones_and_its_deform),
        cmocka_unit_test(nothing_happens_while_the_slot_shows_no_path),
        cmocka_unit_test(a_path_of_no_length_gathers_the_bones_on_its_point),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    puppet_close(&s);
    return failed;
}
