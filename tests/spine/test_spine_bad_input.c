// Files that are refused, and loads that are cut short.
#include "support/spine_stage.h"

#include <stdio.h>
#include <string.h>

static spine_stage stage;

static void expect_refusal(doll_status status, const char *part) {
    assert_false(stage_load(&stage));
    assert_contains(stage.error.message, part);
    assert_int_equal(stage.error.status, status);
}

TEST(five_versions_are_read_and_others_are_told_what_to_export) {
    static const char *const read[] = {"3.8.55", "4.0", "4.1.24", "4.2.43", "4.3.75-beta"};
    static const char *const refused[] = {"3.7.94", "2.1.27", "4.4.01", "4.10.2", "3.9.1", "5", "latest"};
    for (int i = 0; i < 5; i++) {
        stage_open(&stage, read[i], STAGE_ROOT "'ik':[],'slots':[],'skins':[],'unknown':{}");
    }
    for (int i = 0; i < 7; i++) {
        stage_write(&stage, refused[i], STAGE_ROOT "'skins':{}");
        expect_refusal(DOLL_ERROR_UNSUPPORTED, refused[i]);
        assert_contains(stage.error.message, "export JSON from Spine 3.8, 4.0, 4.1, 4.2 or 4.3");
    }
    test_files_add_quoted(&stage.files, STAGE_PROJECT, "{" STAGE_ROOT "'slots':[]}");
    expect_refusal(DOLL_ERROR_UNSUPPORTED, "no version");
}

TEST(a_binary_export_is_told_apart_with_its_version) {
    static const char from_4[] = "\x91\x00\x7F\x22\xE0\x05\x11\x42\x07"
                                 "4.2.22\xC3\x3C\x00\x00";
    static const char from_3[] = "\x0Chash+/hash0\x07"
                                 "3.8.99\xC3\x3C\x00\x00";
    stage.desc.path = "game/hero.skel";
    test_files_add(&stage.files, stage.desc.path, from_4, sizeof from_4);
    expect_refusal(DOLL_ERROR_UNSUPPORTED, "binary export of Spine 4.2.22");
    assert_contains(stage.error.message, "export JSON");
    test_files_add(&stage.files, stage.desc.path, from_4, 5);
    expect_refusal(DOLL_ERROR_UNSUPPORTED, "export JSON");
    stage.desc.path = "game/renamed.json";
    test_files_add(&stage.files, stage.desc.path, from_3, sizeof from_3);
    expect_refusal(DOLL_ERROR_UNSUPPORTED, "binary export of Spine 3.8.99");
    stage_close(&stage);
}

#define SLOTS STAGE_ROOT "'slots':[{'name':'s','bone':'root'},{'name':'t','bone':'root'}],"
#define WITH(attachment) SLOTS "'skins':[{'name':'default','attachments':{'s':{'m':{" attachment "}}}}]"
#define ANIMATED(timelines) WITH(STAGE_TRIANGLE) ",'animations':{'a':{" timelines "}}"
#define ROTATED(keys) ANIMATED("'bones':{'root':{'rotate':" keys "}}")
#define MESH(members) WITH("'type':'mesh','uvs':[0,0,1,1,0,1]," members)

TEST(a_mistake_is_reported_with_its_place_and_cause) {
    static const char *const cases[][2] = {
        {"'bones':{}", "bones: expected an array"},
        {"'bones':[3]", "bones[0]: expected an object"},
        {"'bones':[{}]", "name"},
        {"'bones':[{'name':'a','parent':'b'},{'name':'b'}]", "bones[0].parent: unknown earlier bone \"b\""},
        {"'bones':[{'name':'a','x':1e99}]", "bones[0].x"},
        {"'bones':[{'name':'a','inherit':'noScales'}]", "did you mean \"noScale\""},
        {STAGE_ROOT "'slots':[{'name':'s','bone':'Root'}]", "unknown bone \"Root\"; did you mean \"root\""},
        {STAGE_ROOT "'slots':[{'name':'s','bone':'root','color':'fffg00'}]", "slots[0].color: \"fffg00\" is not a"},
        {STAGE_ROOT "'slots':[{'name':'s','bone':'root','dark':'fff'}]", "slots[0].dark"},
        {STAGE_ROOT "'ik':[{'name':'c','bones':[],'target':'root'}]", "ik[0]: an IK constraint has one bone or two"},
        {STAGE_ROOT "'path':[{'name':'c','bones':[],'target':'root'}]", "unknown slot \"root\""},
        {STAGE_ROOT "'constraints':[{'name':'c','type':'hinge'}]", "unknown word \"hinge\""},
        {STAGE_ROOT "'constraints':[{'name':'c','type':'slider','animation':'x'}]", "unknown animation \"x\""},
        {STAGE_ROOT "'skins':[{'name':'k','ik':['c']}]", "skins[0].ik[0]: unknown constraint"},
        {WITH("'width':1"), "height"},
        {WITH("'width':1,'height':1,'sequence':{'count':2e6}"), "sequence.count"},
        {MESH("'triangles':[0,1,3],'vertices':[0,0,0,0,0,0]"), "triangles[2]: 3 is not from 0 to 2"},
        {MESH("'triangles':[0,1],'vertices':[0,0,0,0,0,0]"), "three numbers for each triangle"},
        {MESH("'triangles':[],'vertices':[1,0,0,0,1]"), "5 numbers do not make 3 vertices"},
        {MESH("'triangles':[],'vertices':[1e9,0,0,0,1]"), "5 numbers do not make 3 vertices"},
        {MESH("'triangles':[],'vertices':[1,7,0,0,1]"), "vertices[1]: 7 is not from 0 to 0"},
        {WITH("'type':'linkedmesh','parent':'m'"), "never leads to a mesh"},
        {WITH("'type':'linkedmesh','parent':'n'"), "unknown attachment \"n\""},
        {WITH("'type':'path','vertexCount':2,'vertices':[0,0,0,0],'lengths':[]"), "three vertices for each knot"},
        {WITH("'type':'path','closed':true,'vertexCount':3,'vertices':[0,0,0,0,0,0],'lengths':[]"), "lengths"},
        {WITH("'type':'clipping','end':'u','vertexCount':0,'vertices':[]"), "unknown slot \"u\""},
        {ROTATED("{}"), "rotate: expected an array"},
        {ROTATED("[{'time':2},{'time':1}]"), "rotate[1]: this key is earlier"},
        {ROTATED("[{'curve':[0,0]},{'time':1}]"), "four numbers for each value"},
        {ROTATED("[{'curve':0.25},{'time':1}]"), "curve: expected an array"},
        {ANIMATED("'bones':{'boot':{}}"), "did you mean \"root\""},
        {ANIMATED("'events':[{'name':'e'}]"), "unknown event \"e\""},
        {ANIMATED("'slots':{'s':{'rgba':[{}]}}"), "color"},
        {ANIMATED("'drawOrder':[{'offsets':[{'slot':'s','offset':2}]}]"), "leads out of the 2 slots"},
        {ANIMATED("'drawOrder':[{'offsets':[{'slot':'s','offset':1},{'slot':'t','offset':0}]}]"), "earlier offset"},
        {ANIMATED("'drawOrderFolder':[{'slots':['s'],'keys':[{'offsets':[{'slot':'t','offset':0}]}]}]"), "not in the"},
        {ANIMATED("'drawOrderFolder':[{'slots':['s','s'],'keys':[{}]}]"), "listed twice"},
        {ANIMATED("'attachments':{'default':{'s':{'m':{'deform':[{'offset':5,'vertices':[1,2]}]}}}}"), "do not fit"},
        {ANIMATED("'attachments':{'default':{'t':{'m':{}}}}"), "unknown attachment \"m\""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        stage_write(&stage, "4.2.1", cases[i][0]);
        expect_refusal(DOLL_ERROR_FORMAT, cases[i][1]);
        assert_contains(stage.error.message, STAGE_PROJECT);
    }
}

// A little of everything.
static const char whole[] =
    "'bones':[{'name':'root'},{'name':'b','parent':'root','length':5,'x':1},{'name':'c','parent':'root','skin':true}],"
    "'slots':[{'name':'p','bone':'root','attachment':'p'},{'name':'k','bone':'root','attachment':'k'},"
    "{'name':'s','bone':'b','attachment':'m','dark':'102030'}],"
    "'constraints':[{'type':'ik','name':'c','bones':['b'],'target':'root','mix':1},{'type':'transform','name':'c',"
    "'bones':['c'],'source':'b','properties':{'x':{'to':{'y':{'scale':2}}}}},{'type':'path','name':'c','bones':['b'],"
    "'slot':'p'},{'type':'physics','name':'c','bone':'b','x':1,'fps':60,'mass':1,'windGlobal':true},{'type':'slider',"
    "'name':'c','animation':'a','time':1}],"
    "'skins':[{'name':'default','attachments':{'p':{'p':{'type':'path','vertexCount':6,'lengths':[3,6],"
    "'vertices':[0,0,1,0,2,0,3,1,4,1,5,1]}},'k':{'k':{'type':'clipping','vertexCount':3,'vertices':[0,0,9,0,0,9]}},"
    "'s':{'m':{'type':'mesh','uvs':[0,1,1,1,0,0],'triangles':[0,1,2],'vertices':[1,0,0,0,1,1,1,9,0,1,1,1,0,9,1],"
    "'sequence':{'count':2,'digits':1,'setup':1}},'r':{'width':2,'height':2}}}},{'name':'other','bones':['c'],"
    "'attachments':{'s':{'m':{'type':'linkedmesh','source':'m'}}}}],'events':{'e':{'string':'text'}},"
    "'animations':{'a':{'bones':{'b':{'rotate':[{'curve':[0.2,1,0.8,2]},{'time':1,'value':3}]}},'slots':{'s':{"
    "'attachment':[{'time':2,'name':'r'}],'rgba2':[{'light':'ffffffff','dark':'000000'}]}},'physics':{'':{'wind':[{}],"
    "'reset':[{}]}},'attachments':{'default':{'s':{'m':{'deform':[{'offset':1,'vertices':[1]},{'time':1}],"
    "'sequence':[{'mode':'loop','index':1,'delay':0.1}]}}}},'drawOrder':[{'offsets':[{'slot':'p','offset':1}]}],"
    "'drawOrderFolder':[{'slots':['k','s'],'keys':[{}]}],'events':[{'name':'e'}]}}";

static void add_images(void) {
    test_files_add_text(&stage.files, "game/cast.atlas",
                        "page.png\nm1\nbounds:0,0,1,1\nm2\nbounds:0,0,1,1\nm\n"
                        "bounds:0,0,1,1\nr\nbounds:1,1,1,1\n");
    test_files_add_png(&stage.files, "game/page.png", 2, 2, 0xFFFFFFFF);
}

TEST(any_allocation_may_fail_and_nothing_leaks) {
    add_images();
    stage_write(&stage, "4.3.1", whole);
    for (int call = 1;; call++) {
        test_allocator allocator = {.fail_at = call};
        doll_library_desc desc = {.path = STAGE_PROJECT,
                                  .files = test_files_hook(&stage.files),
                                  .allocator = test_allocator_hook(&allocator)};
        doll_error error;
        doll_library *library = doll_library_load(&desc, &error);
        assert_int_equal(library == NULL, allocator.failed);
        assert_true(library || error.status == DOLL_ERROR_MEMORY);
        doll_library_destroy(library);
        assert_int_equal(allocator.live, 0);
        if (!allocator.failed) {
            break;
        }
    }
}

static void expect_finite_or_refused(void) {
    if (!stage_load(&stage)) {
        assert_contains(stage.error.message, STAGE_PROJECT);
        return;
    }
    stage_play(&stage, "a", 0.25);
    assert_int_equal(doll_world_update(stage.world, 0.25), DOLL_OK);
    double area = stage_area(&stage);
    assert_true(area - area == 0);
}

TEST(any_number_may_be_wrong) {
    static const char *const wrong[] = {"0", "-1", "7", "1e-30", "1e9", "-1e9", "null", "[]", "'x'"};
    add_images();
    for (const char *at = whole + 1; *at; at++) {
        if (*at < '0' || *at > '9' || !strchr(":,[", at[-1])) {
            continue;
        }
        for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
            char text[sizeof whole + 16];
            (void)snprintf(text, sizeof text, "%.*s%s%s", (int)(at - whole), whole, wrong[i],
                           at + strspn(at, "0123456789."));
            stage_write(&stage, "4.3.1", text);
            expect_finite_or_refused();
        }
    }
}

TEST(any_member_may_be_missing) {
    add_images();
    for (const char *at = strstr(whole, "':"); at; at = strstr(at + 1, "':")) {
        if (strncmp(at, "':{'a':", 7) == 0 || strncmp(at - 2, "'a", 2) == 0) {
            continue;
        }
        char text[sizeof whole + 16];
        assert_true(snprintf(text, sizeof text, "%.*s_%s", (int)(at - whole), whole, at) < (int)sizeof text);
        stage_write(&stage, "4.3.1", text);
        expect_finite_or_refused();
    }
}

TEST(an_atlas_that_is_cut_short_anywhere_never_fails_the_load) {
    static const char atlas[] =
        "page.png\r\nsize:2,2\r\npma:true\r\nr\r\nbounds:0,0,2,1\r\noffsets:1,1,4,4\r\nrotate:90\r\n";
    add_images();
    stage_write(&stage, "4.3.1", whole);
    for (size_t size = 0; size < sizeof atlas; size++) {
        test_files_add(&stage.files, "game/hero.atlas", atlas, size);
        assert_true(stage_load(&stage));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(five_versions_are_read_and_others_are_told_what_to_export),
        cmocka_unit_test(a_binary_export_is_told_apart_with_its_version),
        cmocka_unit_test(a_mistake_is_reported_with_its_place_and_cause),
        cmocka_unit_test(any_allocation_may_fail_and_nothing_leaks),
        cmocka_unit_test(any_number_may_be_wrong),
        cmocka_unit_test(any_member_may_be_missing),
        cmocka_unit_test(an_atlas_that_is_cut_short_anywhere_never_fails_the_load),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    stage_close(&stage);
    return failures;
}
