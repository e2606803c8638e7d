// Each limit holds exactly where it says, and below them memory grows in step with the input.
#include "base/memory.h"
#include "support/exercise.h"
#include "support/mod.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

#define SPINE "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'root'}"
#define SPRITE "{'path':'a','width':1,'height':1}"

static test_files files;
static test_text text;
static test_allocator memory;
static doll_error error;

static int clear(void **state) {
    (void)state;
    test_files_release(&files);
    return 0;
}

static doll_library *load(doll_limits limits) {
    if (text.size)
        test_text_save_quoted(&text, &files, "mod/a.json");
    memory = (test_allocator){0};
    return test_mod_load(&files, (doll_library_desc){.limits = limits, .allocator = test_allocator_hook(&memory)},
                         &error);
}

static void expect_loaded(doll_limits limits) {
    doll_library *library = load(limits);
    if (!library)
        fail_msg("%s", error.message);
    doll_library_destroy(library);
}

static void expect_refused(doll_limits limits, const char *words) {
    assert_null(load(limits));
    assert_contains(error.message, "mod/a.json");
    assert_contains(error.message, words);
    assert_int_equal(error.status, DOLL_ERROR_LIMIT);
    assert_int_equal(memory.live, 0);
}

// `count` bones with the root, and a keyed sprite on each.
static void write_spine(int count) {
    test_write(&text, SPINE ",");
    test_write_list(&text, count - 1, ",", "{'name':'b%d','parent':'root','x':%d}");
    test_write(&text, "],'slots':[");
    test_write_list(&text, count, ",", "{'name':'s%d','bone':'root','attachment':'a'}");
    test_write(&text, "],'skins':[{'name':'default','attachments':{");
    test_write_list(&text, count, ",", "'s%d':{'a':" SPRITE "}");
    test_write(&text, "}}],'animations':{'idle':{'bones':{");
    test_write_list(&text, count - 1, ",", "'b%d':{'rotate':[{'value':%d},{'time':0.%d1},{'time':1,'value':%d}]}");
    test_write(&text, "},'slots':{");
    test_write_list(&text, count, ",", "'s%d':{'attachment':[{'time':0.%d1}]}");
    test_write(&text, "}}}}");
}

// `count` sprites that each change their image.
static void write_spriter(int count) {
    test_write(&text, "<spriter_data><folder><file name='a.png'/><file name='b.png'/></folder><entity>"
                      "<animation name='idle' length='9000'><mainline><key>");
    test_write_list(&text, count, "", "<object_ref timeline='%d' key='0'/>");
    test_write(&text, "</key><key time='8000'>");
    test_write_list(&text, count, "", "<object_ref timeline='%d' key='1'/>");
    test_write(&text, "</key></mainline>");
    test_write_list(&text, count, "",
                    "<timeline name='s%d'><key><object folder='0' file='0' x='%d'/></key>"
                    "<key time='8000'><object folder='0' file='1' y='%d'/></key></timeline>");
    test_write(&text, "</animation></entity></spriter_data>");
}

// `count` animations of one bone.
static void write_animations(int count) {
    test_write(&text, SPINE "],'animations':{");
    test_write_list(&text, count, ",", "'move%dx_1h':{'bones':{'root':{'rotate':[{},{'time':1,'value':%d}]}}}");
    test_write(&text, "}}");
}

TEST(as_many_bones_and_parts_as_the_default_limit_load_and_one_more_is_refused) {
    void (*const writers[])(int) = {write_spine, write_spriter};
    for (int i = 0; i < DOLL_COUNT(writers); i++) {
        writers[i](6000);
        expect_loaded((doll_limits){0});
        writers[i](6001);
        expect_refused((doll_limits){0}, "6000");
        expect_loaded((doll_limits){.bones = 6001});
    }
}

TEST(ten_times_the_rig_takes_at_most_fifteen_times_the_memory_and_allocations) {
    void (*const writers[])(int) = {write_spine, write_spriter, write_animations};
    for (int i = 0; i < DOLL_COUNT(writers); i++) {
        writers[i](200);
        expect_loaded((doll_limits){0});
        test_allocator usual = memory;
        writers[i](2000);
        expect_loaded((doll_limits){0});
        assert_in_range(memory.peak_bytes, usual.peak_bytes, 15 * usual.peak_bytes);
        assert_in_range(memory.calls, usual.calls, 15 * usual.calls);
    }
}

TEST(values_are_counted_in_json_xml_and_cues) {
    // skeleton, spine, bones, a bone and its name; "more", its four items and three numbers.
    test_write(&text, SPINE "],'more':[[1, 2, 3], [], {}, 'a,b']}");
    expect_loaded((doll_limits){.values = 13});
    expect_refused((doll_limits){.values = 12}, "limits.values, 12");

    doll_library *library = load((doll_limits){.values = 13});
    test_write_list(&text, 14, "\n", "%d.0 A");
    test_text_save(&text, &files, "cues");
    assert_null(doll_speech_load(library, &(doll_speech_desc){.path = "cues"}, &error));
    assert_string_equal(error.message, "cues: there are more cues than limits.values, 13");
    doll_library_destroy(library);

    test_write(&text, "<spriter_data><entity name='a' id='0'/></spriter_data>");
    expect_loaded((doll_limits){.values = 4});
    expect_refused((doll_limits){.values = 3}, "limits.values, 3");
    test_write(&text, "<spriter_data><entity name = 'a' id = '0'/></spriter_data>");
    expect_refused((doll_limits){.values = 3}, "limits.values, 3");
}

TEST(a_file_of_too_many_values_is_refused_before_a_tree_is_made) {
    test_write(&text, SPINE "],'more':[");
    test_write_list(&text, 100000, ",", "{}");
    test_write(&text, "]}");
    size_t size = text.size;
    expect_refused((doll_limits){.values = 99999}, "limits.values");
    assert_true(memory.peak_bytes < 4 * size);
}

TEST(a_large_file_loads_up_to_the_limit_and_past_it_is_never_held) {
    enum {
        SIZE = 40 << 20
    };
    test_write(&text, SPINE "]}");
    test_text_save_quoted(&text, &files, "mod/a.json");
    struct test_file *file = test_files_get(&files, "mod/a.json");
    char *padded = realloc(file->bytes, SIZE);
    assert_non_null(padded);
    memset(padded + file->size, ' ', SIZE - file->size);
    *file = (struct test_file){file->path, padded, SIZE, file->stamp};
    expect_loaded((doll_limits){.file_bytes = SIZE});
    expect_refused((doll_limits){.file_bytes = SIZE - 1}, "limits.file_bytes");
    assert_true(memory.peak_bytes < SIZE);
}

// Regions of one pixel, each with a transparent border that makes it `side` x `side`.
static void write_regions(int count, int side) {
    test_files_add_png(&files, "mod/page.png", 50, 2, 0xFFFFFFFF);
    test_write(&text, "page.png\n");
    for (int i = 0; i < count; i++)
        test_write(&text, "r%d\nbounds: %d, 0, 1, 1\noffsets: 0, 0, %d, %d\n", i, i, side, side);
    test_text_save(&text, &files, "mod/a.atlas");
    test_write(&text, SPINE "],'slots':[{'name':'s','bone':'root'}],'skins':[{'name':'default','attachments':{'s':{");
    test_write_list(&text, count, ",", "'r%d':{'width':1,'height':1}");
    test_write(&text, "}}}]}");
}

TEST(pixels_are_counted_from_headers_with_regions_at_their_whole_size) {
    write_regions(3, 10);
    expect_loaded((doll_limits){.pixels = 400});
    expect_refused((doll_limits){.pixels = 399}, "400 pixels in all, and limits.pixels is 399");
    write_regions(50, 8192);
    expect_refused((doll_limits){0}, "limits.pixels");
    assert_true(memory.peak_bytes < 1000000);
}

// A comb with `teeth` teeth, each 1 wide and 10 high on a back that is 1 high, which clips a sprite that covers it.
static void write_comb(int teeth) {
    test_files_add_png(&files, "mod/a.png", 2, 2, 0xFFFFFFFF);
    test_write(&text,
               SPINE "],'slots':[{'name':'c','bone':'root','attachment':'c'},{'name':'s','bone':'root',"
                     "'attachment':'a'}],'skins':[{'name':'default','attachments':{'s':{'a':{'width':8000,"
                     "'height':30}},'c':{'c':{'type':'clipping','vertexCount':%d,'vertices':[",
               4 * teeth + 2);
    for (int i = 0; i < teeth; i++)
        test_write(&text, "%d,10,%d,10,%d,0,%d,0,", 2 * i, 2 * i + 1, 2 * i + 1, 2 * i + 2);
    test_write(&text, "%d,-1,0,-1]}}}}]}", 2 * teeth);
}

TEST(a_large_clip_keeps_its_area_and_a_huge_one_is_refused) {
    write_comb(250);
    doll_library *library = load((doll_limits){0});
    doll_world *world = doll_world_create(library, NULL, NULL);
    doll_spawn(world, NULL);
    const doll_draw_list *list = doll_world_draw(world, NULL);
    test_check_draw_list(list);
    double area = 0;
    for (const uint32_t *corner = list->indices; corner < list->indices + list->index_count; corner += 3) {
        doll_vec2 a = list->positions[corner[0]];
        doll_vec2 b = list->positions[corner[1]];
        doll_vec2 c = list->positions[corner[2]];
        double twice = ((double)b.x - a.x) * (c.y - a.y) - ((double)b.y - a.y) * (c.x - a.x);
        area += (twice < 0 ? -twice : twice) / 2;
    }
    assert_near(area, 250 * 10 + 500, 1);
    doll_world_destroy(world);
    doll_library_destroy(library);
    write_comb(1200);
    expect_refused((doll_limits){0}, "limits.pose_work is 20000000");
    expect_loaded((doll_limits){.pose_work = 30000000});
}

TEST(a_mesh_counts_once_for_each_part_that_shows_it) {
    test_write(&text, "{'skeleton':{'spine':'4.3.0'},'bones':[{'name':'root'}],'slots':[{'name':'m','bone':'root'},");
    test_write_list(&text, 9, ",", "{'name':'s%d','bone':'root'}");
    test_write(&text, "],'skins':[{'name':'default','attachments':{'m':{'m':{'type':'mesh','uvs':[0,0,1,0,1,1],"
                      "'triangles':[0,1,2],'vertices':[0,0,5,0,5,5]}},");
    test_write_list(&text, 9, ",", "'s%d':{'l':{'type':'linkedmesh','source':'m','slot':'m'}}");
    test_write(&text, "}}]}");
    expect_loaded((doll_limits){.vertices = 30});
    expect_refused((doll_limits){.vertices = 29}, "can show 30 vertices at once");
}

TEST(constraints_cost_as_much_as_the_bones_that_they_may_move) {
    test_write(&text, SPINE ",");
    test_write_list(&text, 9, ",", "{'name':'b%d','parent':'root'}");
    test_write(&text, "],'ik':[");
    test_write_list(&text, 5, ",", "{'name':'k%d','order':%d,'bones':['b%d'],'target':'b8'}");
    test_write(&text, "]}");
    expect_loaded((doll_limits){.pose_work = 50});
    expect_refused((doll_limits){.pose_work = 49}, "50 for constraints");
}

TEST(past_the_events_of_one_update_further_passes_are_only_counted) {
    test_write(&text,
               SPINE "],'events':{'e':{}},'animations':{'idle':{'bones':{'root':{'rotate':[{'time':1}]}},'events':[");
    test_write_list(&text, 10, ",", "{'name':'e','time':0.5}");
    test_write(&text, "]}}}");
    doll_library *library = load((doll_limits){.update_events = 30});
    doll_world *world = doll_world_create(library, NULL, NULL);
    doll_spawn(world, NULL);
    assert_int_equal(doll_world_update(world, 100.25), DOLL_OK);
    doll_events events = doll_world_events(world);
    assert_int_equal(events.count, 3 * 11);
    assert_int_equal(events.items[32].kind, DOLL_EVENT_LOOP);
    assert_int_equal(events.items[32].int_value, 98);
    doll_world_destroy(world);
    doll_library_destroy(library);
}

TEST(a_library_without_pixels_has_none_in_its_texture) {
    files = test_mod();
    doll_library *library = test_mod_load(&files, (doll_library_desc){.no_pixels = true}, NULL);
    assert_null(doll_library_texture(library)->layers[0].pixels);
    test_exercise(library, 1);
    doll_library_destroy(library);
}

#define FILES_TEST(test) cmocka_unit_test_teardown(test, clear)

int main(void) {
    const struct CMUnitTest tests[] = {
        FILES_TEST(as_many_bones_and_parts_as_the_default_limit_load_and_one_more_is_refused),
        FILES_TEST(ten_times_the_rig_takes_at_most_fifteen_times_the_memory_and_allocations),
        FILES_TEST(values_are_counted_in_json_xml_and_cues),
        FILES_TEST(a_file_of_too_many_values_is_refused_before_a_tree_is_made),
        FILES_TEST(a_large_file_loads_up_to_the_limit_and_past_it_is_never_held),
        FILES_TEST(pixels_are_counted_from_headers_with_regions_at_their_whole_size),
        FILES_TEST(a_large_clip_keeps_its_area_and_a_huge_one_is_refused),
        FILES_TEST(a_mesh_counts_once_for_each_part_that_shows_it),
        FILES_TEST(constraints_cost_as_much_as_the_bones_that_they_may_move),
        FILES_TEST(past_the_events_of_one_update_further_passes_are_only_counted),
        FILES_TEST(a_library_without_pixels_has_none_in_its_texture),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
