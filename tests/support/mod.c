#include "support/mod.h"

#include "base/files.h"
#include "base/path.h"

#include <string.h>

#define SEEDS "tests/fuzz/seeds/"
#define CARD(name) "'" name "':{'path':'a','width':4,'height':4}"

static const char knight[] =
    "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'root'},{'name':'arm_front','parent':'root','x':3,'length':5},"
    "{'name':'hand_front','parent':'arm_front','x':5},{'name':'arm_back','parent':'root','x':-3,'length':5},"
    "{'name':'hand_back','parent':'arm_back','x':5}],'slots':[{'name':'mouth','bone':'root','attachment':'A'},"
    "{'name':'weapon','bone':'hand_front','attachment':'weapon'}],'skins':[{'name':'default','attachments':{"
    "'mouth':{" CARD("A") "," CARD("D") "},'weapon':{" CARD(
        "weapon") "}}}],'animations':{'idle':{},'stance_1h':{},"
                  "'idle!guard':{},'attack_1h':{'bones':{'arm_front':{'rotate':[{},{'time':1,'value':90}]}}}}}";

void test_files_copy(test_files *files, const char *path, const char *source) {
    doll_heap heap = {0};
    doll_arena arena = {.heap = &heap};
    doll_context context = {.heap = &heap, .limits = doll_limits_or_defaults((doll_limits){0})};
    doll_buffer file;
    assert_true(doll_read_file(&context, doll_path_join(&arena, SOURCE_FOLDER, source), &file));
    test_files_add(files, path, file.bytes, file.size);
    doll_release(&heap, file.bytes);
    doll_arena_release(&arena);
}

void test_files_copy_folder(test_files *files, const char *path, const char *source) {
    doll_heap heap = {0};
    doll_arena arena = {.heap = &heap};
    doll_context context = {.heap = &heap};
    doll_folder folder;
    assert_true(doll_list_folder(&context, &arena, doll_path_join(&arena, SOURCE_FOLDER, source), &folder));
    for (const doll_file_entry *entry = folder.entries; entry < folder.entries + folder.count; entry++)
        (entry->is_folder ? test_files_copy_folder : test_files_copy)(files, doll_path_join(&arena, path, entry->name),
                                                                      doll_path_join(&arena, source, entry->name));
    doll_arena_release(&arena);
}

struct test_file *test_files_get(const test_files *files, const char *path) {
    int i = 0;
    while (i < files->count && strcmp(files->items[i].path, path) != 0)
        i++;
    assert_true(i < files->count);
    return &files->items[i];
}

test_files test_mod(void) {
    static const char *const images[] = {
        "mod/a.png",
        "mod/b.png",
        "mod/page.png",
        "mod/hero/head/head_red.png",
        "mod/hero/head/head_red.dye.png",
        "mod/hero/head/head_red.glow.png",
        "mod/hero/head/head_red.normal.png",
        "mod/knight/1h/1h_axe.png",
        "mod/scenery/night.png",
        "mod/scenery/hills.height.png",
        "mod/scenery/wall.png",
    };
    test_files files = {0};
    test_files_copy(&files, "mod/hero.scml", SEEDS "spriter/features.scml");
    test_files_copy(&files, "mod/beast.json", SEEDS "spine/features_4_3.json");
    test_files_copy(&files, "mod/beast.atlas", SEEDS "atlas/spine_4.atlas");
    test_files_copy(&files, "mod/cues.tsv", "assets/speech/greeting.tsv");
    test_files_add_quoted(&files, "mod/knight.json", knight);
    test_files_add_quoted(&files, "mod/knight/1h/1h_axe.json", "{'pivot': [0.25, 0.125]}");
    for (int i = 0; i < DOLL_COUNT(images); i++)
        test_files_add_png(&files, images[i], 16, 16, 0x804020FFU + ((uint32_t)i << 12));
    return files;
}

doll_library *test_mod_load(test_files *files, doll_library_desc desc, doll_error *error) {
    desc.path = desc.path ? desc.path : "mod";
    desc.files = test_files_hook(files);
    return doll_library_load(&desc, error);
}
