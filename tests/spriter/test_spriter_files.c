// Telling the format, and what happens to files that are wrong.
#include "import/import.h"
#include "support/spriter.h"

#include <stdlib.h>
#include <string.h>

#define WITH_REFS(refs) SPRITER_GO("", "<key>" refs "</key>", "<timeline name='s'><key><object/></key></timeline>")
#define WITH_KEY(type, key) SPRITER_GO("", "", "<timeline object_type='" type "'>" key "</timeline>")

// Has one of everything that the importer reads.
static const char everything[] =
    "<atlas><i name='a.json'/></atlas><tag_list><i name='armed'/></tag_list>" SPRITER_FILES
    "<folder><file name='hero/hat/cap.png' aw='1' ah='1'/></folder><entity name='hero'>"
    "<obj_info name='hit' w='1' h='2'><var_defs><i name='v' type='string' default='1.5'/></var_defs></obj_info>"
    "<character_map name='m'><map folder='0' file='0' target_folder='0' target_file='1'/></character_map>"
    "<animation name='go' length='900'><mainline><key curve_type='cubic' c1='1'><bone_ref timeline='0' key='0'/>"
    "<object_ref timeline='1' key='0' parent='0'/><object_ref timeline='2' key='0'/><object_ref timeline='3' key='0'/>"
    "<object_ref timeline='4' key='0'/></key><key time='500'/></mainline>"
    "<timeline><key><bone/></key><key time='300' spin='-1'><bone x='5' angle='9'/></key></timeline>"
    "<timeline name='object_1'><key><object folder='0' file='0'/></key></timeline>"
    "<timeline name='hit' object_type='box'><key><object/></key><meta><varline def='0'><key val='2'/></varline>"
    "<tagline><key><tag t='0'/></key></tagline></meta></timeline>"
    "<timeline object_type='entity'><key><object entity='0' animation='1'/></key></timeline>"
    "<timeline><key><object folder='0' file='0'/></key></timeline>"
    "<eventline name='e'><key time='1'/></eventline>"
    "<soundline name='s'><key><object folder='0' file='3'/></key></soundline></animation>"
    "<animation name='idle' length='5'><mainline><key><object_ref timeline='0' key='0'/></key></mainline>"
    "<timeline name='object_2'><key><object folder='0' file='0'/></key></timeline></animation></entity>";

static doll_import_result import(test_spriter *scene) {
    doll_heap heap = {.allocator = test_allocator_hook(&scene->allocator)};
    doll_context context = {
        .heap = &heap, .files = test_files_hook(&scene->files), .limits = doll_limits_or_defaults((doll_limits){0})};
    doll_project project;
    doll_import_result result = doll_import(&context, &(doll_import_desc){.path = "project.xml"}, &project);
    assert_int_equal(result == DOLL_IMPORT_FAILED, context.error.status != DOLL_OK);
    assert_int_equal(result == DOLL_IMPORT_DONE, project.rig_count > 0);
    scene->error = context.error;
    doll_project_release(&project, &heap);
    assert_int_equal(heap.bytes, 0);
    return result;
}

static doll_import_result import_text(test_spriter *scene, const char *text) {
    test_files_add_quoted(&scene->files, "project.xml", text);
    return import(scene);
}

TEST(the_format_is_told_by_content) {
    test_spriter scene = {0};
    assert_int_equal(import_text(&scene, "\xEF\xBB\xBF\r\n<spriter_data>\r\n<entity/></spriter_data>\r\n"),
                     DOLL_IMPORT_DONE);
    assert_int_equal(import_text(&scene, " {'entity': [{}], 'scon_version': '1.0'}"), DOLL_IMPORT_DONE);
    assert_int_equal(import_text(&scene, "{'pivot': [0, 1]}"), DOLL_IMPORT_NO_PROJECT);
    assert_int_equal(import_text(&scene, "[1]"), DOLL_IMPORT_NO_PROJECT);
    assert_int_equal(import_text(&scene, "<map/>"), DOLL_IMPORT_NO_PROJECT);
    assert_int_equal(import_text(&scene, "\n"), DOLL_IMPORT_FAILED);
    assert_contains(scene.error.message, "project.xml: the file is empty");
    assert_int_equal(import_text(&scene, "<spriter_data scml_version='2.1'><entity/></spriter_data>"),
                     DOLL_IMPORT_FAILED);
    assert_int_equal(scene.error.status, DOLL_ERROR_UNSUPPORTED);
    assert_contains(scene.error.message, "scml_version is 2.1, and only version 1 is read");
    test_files_release(&scene.files);
}

TEST(scon_takes_numbers_and_booleans_in_either_form_and_empty_or_null_lists) {
    test_spriter scene = {0};
    test_files_add_quoted(
        &scene.files, "project.xml",
        "{'entity': [{'animation': [{'length': '250', 'looping': false, 'name': 'go', 'eventline': [],"
        "'mainline': {'key': [{'bone_ref': [{'key': '0', 'timeline': 0}], 'object_ref': null}]},"
        "'timeline': [{'key': [{'bone': {'x': '4'}}], 'name': 'b', 'obj': 0}]}], 'name': '',"
        "'obj_info': [{'name': 'b', 'w': 200}]}], 'pixel_mode': 1, 'scon_version': '1.0'}");
    assert_true(test_spriter_reload(&scene));
    const doll_entity_info *entity = doll_library_entity(scene.library, 0);
    assert_string_equal(entity->name, "project");
    assert_true(entity->pixel_art);
    assert_false(entity->animations[0]->loops);
    assert_near(entity->animations[0]->duration, 0.25, 0);
    assert_near(entity->bones[0]->length, 200, 0);
    doll_library_destroy(scene.library);
    test_files_release(&scene.files);
}

TEST_SPRITER(a_wrong_file_is_refused_with_the_cause) {
    static const char *const cases[][2] = {
        {SPRITER_FILES, "the project has no entity"},
        {"<entity><animation name='go'/></entity>", "length"},
        {"<entity><animation name='go' length='-1'/></entity>", "the length of \"go\" is negative"},
        {"<folder><file name='a.png' width='-1'/></folder><entity/>", "the size of \"a.png\" is negative"},
        {WITH_REFS("<object_ref timeline='1' key='0'/>"), "no number 1 among the 1 timelines"},
        {WITH_REFS("<object_ref timeline='0' key='-2'/>"), "no number -2 among the 1 keys"},
        {WITH_REFS("<bone_ref timeline='0' key='0' parent='0'/>"), "no number 0 among the 0 bone_refs before it"},
        {WITH_KEY("sprite", "<key/>"), "needs a \"bone\" or an \"object\""},
        {WITH_KEY("sprite", "<key><object folder='0' file='4'/></key>"), "no file 4 in folder 0"},
        {WITH_KEY("sprite", "<key><object folder='0' file='3'/></key>"), "a sprite shows the sound \"step.wav\""},
        {WITH_KEY("bone", "<key><bone x='far'/></key>"), "number"},
        {WITH_KEY("bone", "<key><bone x='1e30'/></key>"), "1e"},
        {WITH_KEY("bone", "<key curve_type='cubik'><bone/></key>"), "unknown curve \"cubik\"; did you mean \"cubic\""},
        {WITH_KEY("entity", "<key><object entity='1' animation='0'/></key>"), "no number 1 among the 1 entities"},
        {WITH_KEY("entity", "<key><object entity='0' animation='3'/></key>"), "no number 3 among the 1 animations"},
        {SPRITER_GO("", "", "<meta><varline def='0'><key/></varline></meta>"), "among the 0 var_defs"},
        {SPRITER_GO("", "", "<meta><tagline><key><tag t='0'/></key></tagline></meta>"), "among the 0 tags"},
        {"<entity><var_defs><i name='v' type='flaot'/></var_defs></entity>", "did you mean \"float\""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        test_spriter_refuse(scene, cases[i][0], DOLL_ERROR_FORMAT, cases[i][1]);
}

TEST_SPRITER(an_error_names_its_place) {
    test_spriter_refuse(scene, "\n\n" WITH_REFS("<object_ref timeline='1' key='0'/>"), DOLL_ERROR_FORMAT,
                        scene->as_scon ? "entity[0].animation[0].mainline.key[0].object_ref[0].timeline" : "line 3");
}

TEST_SPRITER(a_draft_from_before_a2_is_unsupported) {
    test_spriter_refuse(scene, WITH_REFS("<object folder='0' file='0'/>"), DOLL_ERROR_UNSUPPORTED, "before Spriter a2");
}

TEST_SPRITER(an_entity_may_have_no_animations) {
    test_spriter_load(scene, "<entity name='empty'/>");
    assert_int_equal(doll_world_update(scene->world, 1), DOLL_OK);
    assert_drawn(scene, "");
}

TEST_SPRITER(any_allocation_may_fail) {
    for (int with_json = 0; with_json < 2; with_json++) {
        if (with_json)
            test_files_add_quoted(&scene->files, "a.json",
                                  "{'frames': {'a.png': {'frame': {'w': 1, 'h': 1}}}, 'meta': {'image': 'a.png'}}");
        test_files_add_png(&scene->files, "a.png", 1, 1, 0xFFFFFFFF);
        scene->allocator.fail_at = 0;
        test_spriter_load(scene, everything);
        for (int call = 1; scene->allocator.failed || call == 1; call++) {
            scene->allocator.failed = false;
            scene->allocator.fail_at = scene->allocator.calls + call;
            import(scene);
            assert_int_equal(scene->error.status, scene->allocator.failed ? DOLL_ERROR_MEMORY : DOLL_OK);
        }
    }
}

// Changing digits keeps the text well formed, so that the damage reaches the importer.
TEST_SPRITER(a_damaged_file_loads_or_is_refused_and_never_leaks) {
    test_spriter_load(scene, everything);
    size_t size = scene->files.items[0].size;
    char *original = malloc(2 * size);
    assert_non_null(original);
    char *damaged = original + size;
    memcpy(original, scene->files.items[0].bytes, size);
    for (size_t cut = 0; cut < size; cut += 7) {
        test_files_add(&scene->files, "project.xml", original, cut);
        assert_int_equal(import(scene), DOLL_IMPORT_FAILED);
    }
    test_random random = {11};
    int loaded = 0;
    for (int round = 0; round < 400; round++) {
        memcpy(damaged, original, size);
        for (size_t i = 0; i < size; i++) {
            if (damaged[i] >= '0' && damaged[i] <= '9' && test_random_int(&random, 0, 30) == 0)
                damaged[i] = (char)('0' + test_random_int(&random, 0, 4));
        }
        test_files_add(&scene->files, "project.xml", damaged, size);
        loaded += import(scene) == DOLL_IMPORT_DONE;
    }
    assert_in_range(loaded, 20, 380);
    free(original);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_format_is_told_by_content),
        cmocka_unit_test(scon_takes_numbers_and_booleans_in_either_form_and_empty_or_null_lists),
        cmocka_unit_test(a_wrong_file_is_refused_with_the_cause),
        cmocka_unit_test(an_error_names_its_place),
        cmocka_unit_test(a_draft_from_before_a2_is_unsupported),
        cmocka_unit_test(an_entity_may_have_no_animations),
        cmocka_unit_test(any_allocation_may_fail),
        cmocka_unit_test(a_damaged_file_loads_or_is_refused_and_never_leaks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
