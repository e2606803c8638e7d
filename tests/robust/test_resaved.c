// Files as other editors, systems and tools save them must load as the clean ones do.
#include "atlas/atlas.h"
#include "base/path.h"
#include "base/tree.h"
#include "support/mod.h"
#include "support/text.h"
#include "support/throng.h"

#include <stdio.h>
#include <string.h>

// Every animation of every entity, in a way that does not depend on their order.
static uint64_t hash_poses(const doll_library *library, doll_world *world) {
    uint64_t sum = 0;
    for (int i = 0; i < doll_library_entity_count(library); i++) {
        const doll_entity_info *entity = doll_library_entity(library, i);
        for (int j = 0; j < entity->animation_count; j++) {
            doll_character actor = doll_spawn(world, &(doll_character_desc){.entity = entity->name});
            doll_wield(world, actor, "1h", "axe");
            doll_play_with(world, actor, &(doll_play_desc){.animation = entity->animations[j]->name});
            assert_int_equal(doll_world_update(world, 0.35), DOLL_OK);
            sum += throng_hash_pose(0, world, actor);
            doll_destroy(world, actor);
        }
    }
    return sum;
}

static uint64_t hash_speech(const doll_library *library, doll_world *world) {
    doll_speech *speech = doll_speech_load(library, &(doll_speech_desc){.path = "mod/cues.tsv"}, NULL);
    doll_character knight = doll_spawn(world, &(doll_character_desc){.entity = "knight"});
    assert_non_null(speech);
    uint64_t hash = (uint64_t)(doll_speech_duration(speech) * 1e6);
    for (int i = 0; i < 40; i++) {
        assert_int_equal(doll_speak(world, knight, doll_library_name(library, "mouth"), speech, i * 0.03), DOLL_OK);
        hash = throng_hash_pose(hash, world, knight);
    }
    doll_speech_destroy(speech);
    return hash;
}

// All that a game would see of the folder "mod", or of one project without its pixels.
static uint64_t observe(test_files *files, const char *project) {
    test_log log = {0};
    doll_library *library =
        test_mod_load(files, (doll_library_desc){project, .no_pixels = project, .log = test_log_hook(&log)}, NULL);
    if (log.errors)
        fail_msg("%s", log.text);
    doll_world *world = doll_world_create(library, NULL, NULL);
    uint64_t hash = hash_poses(library, world) + (uint64_t)log.warnings + doll_library_texture(library)->revision;
    hash += project ? 0 : hash_speech(library, world);
    doll_world_destroy(world);
    doll_library_destroy(library);
    return hash;
}

typedef struct form {
    const char *name;
    const char *before, *line_end, *after;
    int width; // bytes to a character; negative for the high one first
    bool quoted_numbers, reversed_keys, unknown_keys;
} form;

static const form forms[] = {
    {"a byte order mark", "\xEF\xBB\xBF", "\n", "", .width = 1},
    {"CRLF and blank lines", "\r\n\r\n", "\r\n", "\r\n \r\n", .width = 1},
    {"CR", "", "\r", "", .width = 1},
    {"UTF-16 from Notepad", "\xFF\xFE", "\r\n", "", .width = 2},
    {"UTF-16, high byte first", "\xFE\xFF", "\n", "", .width = -2},
    {"UTF-16 with no mark", "", "\n", "", .width = 2},
    {"numbers as strings", .quoted_numbers = true},
    {"keys reversed", .reversed_keys = true},
    {"unknown keys", .unknown_keys = true},
};

static void encode(test_text *out, const form *how, const char *text) {
    test_write(out, "%s", how->before);
    for (; *text; text++) {
        const char *part = *text == '\n' ? how->line_end : (char[]){*text, '\0'};
        for (; *part; part++)
            test_write_bytes(out, (char[]){'\0', *part, '\0'} + (how->width > 0), how->width == 1 ? 1 : 2);
    }
    test_write(out, "%s", how->after);
}

static void print_json(test_text *out, const form *how, const doll_node *node) {
    bool is_object = node->kind == DOLL_NODE_OBJECT;
    if (node->kind == DOLL_NODE_NUMBER)
        test_write(out, how->quoted_numbers ? "\"%.15g\"" : "%.15g", node->number);
    else if (node->kind == DOLL_NODE_STRING)
        test_write(out, "\"%s\"", node->string);
    else if (node->kind == DOLL_NODE_BOOL)
        test_write(out, node->number != 0 ? "true" : "false");
    else
        test_write_bytes(out, is_object ? "{" : "[", 1);
    for (int i = 0; i < node->count; i++) {
        const doll_node *child = &node->children[is_object && how->reversed_keys ? node->count - 1 - i : i];
        test_write(out, is_object ? "%s\"%s\":" : "%s%s", i ? "," : "", child->key);
        print_json(out, how, child);
    }
    // The keys of any other object may be the artist's names.
    if (how->unknown_keys && is_object && node->count && (!node->parent || node->parent->kind == DOLL_NODE_ARRAY))
        test_write(out, ",\"note\":[null,{}]");
    if (is_object || node->kind == DOLL_NODE_ARRAY)
        test_write_bytes(out, is_object ? "}" : "]", 1);
}

static void rewrite_json(test_text *out, const form *how, const struct test_file *file) {
    doll_heap heap = {0};
    doll_arena arena = {.heap = &heap};
    doll_context context = {.heap = &heap, .limits = doll_limits_or_defaults((doll_limits){0})};
    const doll_node *root = doll_parse_json(&context, &arena, file->bytes, file->size);
    assert_non_null(root);
    print_json(out, how, root);
    doll_arena_release(&arena);
}

static void try_each_form(test_files *files, const char *path, const char *project) {
    uint64_t expected = observe(files, project);
    test_files clean = {0};
    test_files_add_text(&clean, path, test_files_get(files, path)->bytes);
    for (const form *how = forms; how < forms + DOLL_COUNT(forms); how++) {
        test_text text = {0};
        if (how->width)
            encode(&text, how, clean.items->bytes);
        else if (clean.items->bytes[0] == '{')
            rewrite_json(&text, how, clean.items);
        else
            continue;
        test_text_save(&text, files, path);
        if (observe(files, project) != expected)
            fail_msg("%s differs with %s", path, how->name);
    }
    test_files_release(&clean);
    test_files_release(files);
}

TEST(our_projects_pose_the_same_in_every_form) {
    test_files files = {0};
    test_files_copy(&files, "raiders.scon", "assets/raiders.scon");
    try_each_form(&files, "raiders.scon", "raiders.scon");
    test_files_copy(&files, "fox.json", "assets/fox.json");
    try_each_form(&files, "fox.json", "fox.json");
}

TEST(an_scml_an_atlas_a_side_file_and_cues_give_the_same_in_every_form) {
    static const char *const paths[] = {"mod/hero.scml", "mod/beast.json", "mod/beast.atlas",
                                        "mod/knight/1h/1h_axe.json", "mod/cues.tsv"};
    for (int i = 0; i < DOLL_COUNT(paths); i++) {
        test_files files = test_mod();
        try_each_form(&files, paths[i], NULL);
    }
}

static void rename_file(test_files *files, const char *from, const char *to) {
    const struct test_file *file = test_files_get(files, from);
    test_files_add(files, to, file->bytes, file->size);
    test_files_remove(files, from);
}

TEST(a_folder_scan_finds_projects_under_any_extension_but_not_their_backups) {
    test_files files = test_mod();
    uint64_t expected = observe(&files, NULL);
    test_text wide = {0};
    encode(&wide, &forms[3], test_files_get(&files, "mod/hero.scml")->bytes);
    test_text_save(&wide, &files, "mod/hero.scml");
    rename_file(&files, "mod/hero.scml", "mod/hero.txt");
    rename_file(&files, "mod/beast.json", "mod/beast.bytes");
    rename_file(&files, "mod/knight.json", "mod/knight.JSON");
    rename_file(&files, "mod/page.png", "mod/Page.PNG");
    test_files_add_text(&files, "mod/beast.json.bak", test_files_get(&files, "mod/beast.bytes")->bytes);
    test_files_add_text(&files, "mod/beast.json~", test_files_get(&files, "mod/beast.bytes")->bytes);
    test_files_add_text(&files, "mod/notes.md", "Mind the \"bones\" in <spriter_data>.");
    test_files_add_text(&files, "mod/logo.svg", "<!DOCTYPE svg [<!ENTITY a 'b'>]><svg/>");
    assert_int_equal(observe(&files, NULL), expected);
    test_files_release(&files);
}

TEST(an_accented_path_with_backslashes_and_the_wrong_case_is_found_in_utf8_and_latin1) {
    static const char *const names[] = {"Ma T\xC3\xAAte\\Gro\xC3\x9F.PNG", "ma t\xEAte\\gro\xDF.png"};
    for (int i = 0; i < DOLL_COUNT(names); i++) {
        test_files files = {0};
        test_text text = {0};
        test_write(&text,
                   "<spriter_data><folder><file name='%s'/></folder><entity><animation name='idle' length='1'>"
                   "<mainline><key><object_ref timeline='0' key='0'/></key></mainline><timeline name='head'><key>"
                   "<object folder='0' file='0'/></key></timeline></animation></entity></spriter_data>",
                   names[i]);
        test_text_save(&text, &files, "mod/a.scml");
        test_files_add_png(&files, "mod/ma t\xC3\xAAte/gro\xC3\x9F.png", 7, 3, 0xFFFFFFFF);
        doll_library *library = test_mod_load(&files, (doll_library_desc){0}, NULL);
        doll_world *world = doll_world_create(library, NULL, NULL);
        doll_rect bounds;
        assert_int_equal(doll_get_bounds(world, doll_spawn(world, NULL), &bounds), DOLL_OK);
        assert_near(bounds.max.x - bounds.min.x, 7, 1e-5);
        doll_world_destroy(world);
        doll_library_destroy(library);
        test_files_release(&files);
    }
}

static void expect_name(const char *saved, const char *expected, bool warns) {
    test_files files = {0};
    test_text text = {0};
    test_log log = {0};
    test_write(&text, "<spriter_data>\n<entity name='%s'/></spriter_data>", saved);
    test_text_save(&text, &files, "mod/a.scml");
    doll_library *library = test_mod_load(&files, (doll_library_desc){.log = test_log_hook(&log)}, NULL);
    assert_non_null(doll_library_find_entity(library, expected));
    assert_int_equal(log.warnings, warns);
    assert_contains(log.text, warns ? "mod/a.scml: line 2 is not UTF-8" : "");
    doll_library_destroy(library);
    test_files_release(&files);
}

TEST(text_that_may_not_be_latin1_is_warned_of_and_a_stray_byte_spoils_only_itself) {
    expect_name("Gr\xF6\xDF", "Gr\xC3\xB6\xC3\x9F", false);
    expect_name("\xC2\xE0\xF1\xFF", "\xC3\x82\xC3\xA0\xC3\xB1\xC3\xBF", true); // Cyrillic, in code page 1251
    expect_name("\xC3\xA9 \xE2\x82\xAC \xE9", "\xC3\xA9 \xE2\x82\xAC \xC3\xA9", true);
}

// ImageMagick wrote them. Each is two squares of 16 pixels, side by side.
TEST(every_kind_of_png_and_jpeg_gives_its_colours) {
    static const struct {
        const char *name;
        uint8_t left[4], right;
    } images[] = {
        {"palette.png", {200, 100, 50, 255}, 0},    {"rgba_16.png", {200, 100, 50, 255}, 0},
        {"interlaced.png", {200, 100, 50, 255}, 0}, {"grey.png", {100, 100, 100, 255}, 255},
        {"grey_16.png", {100, 100, 100, 255}, 255}, {"grey_alpha.png", {100, 100, 100, 255}, 0},
        {"baseline.jpg", {200, 100, 50, 255}, 255}, {"progressive.jpg", {200, 100, 50, 255}, 255},
        {"grey.jpg", {100, 100, 100, 255}, 255},
    };
    doll_heap heap = {0};
    doll_context context = {.heap = &heap, .limits = doll_limits_or_defaults((doll_limits){0})};
    for (int i = 0; i < DOLL_COUNT(images); i++) {
        char path[1024];
        (void)snprintf(path, sizeof path, SOURCE_FOLDER "/tests/robust/images/%s", images[i].name);
        doll_bitmap bitmap;
        assert_true(doll_bitmap_load(&context, path, false, &bitmap));
        assert_true(bitmap.width == 32 && bitmap.height == 16);
        double tolerance = strcmp(doll_path_extension(path), ".jpg") == 0 ? 3 : 0;
        for (int channel = 0; channel < 4; channel++) {
            assert_near(bitmap.pixels[4 * (8 * 32 + 4) + channel], images[i].left[channel], tolerance);
            assert_near(bitmap.pixels[4 * (8 * 32 + 28) + channel], images[i].right, tolerance);
        }
        doll_release(&heap, bitmap.pixels);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(our_projects_pose_the_same_in_every_form),
        cmocka_unit_test(an_scml_an_atlas_a_side_file_and_cues_give_the_same_in_every_form),
        cmocka_unit_test(a_folder_scan_finds_projects_under_any_extension_but_not_their_backups),
        cmocka_unit_test(an_accented_path_with_backslashes_and_the_wrong_case_is_found_in_utf8_and_latin1),
        cmocka_unit_test(text_that_may_not_be_latin1_is_warned_of_and_a_stray_byte_spoils_only_itself),
        cmocka_unit_test(every_kind_of_png_and_jpeg_gives_its_colours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
