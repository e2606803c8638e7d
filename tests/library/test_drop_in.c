// What an artist adds to a copy of the bundled assets can be used by name, with no change to any code.
#include "base/files.h"
#include "base/path.h"
#include "support/dressing.h"

#include <string.h>

static const char whip_animation[] =
    "{'name': 'attack_whip', 'length': 400, 'looping': 'false',"
    " 'mainline': {'key': [{'object_ref': [{'timeline': 0, 'key': 0}, {'timeline': 1, 'key': 0}]}]},"
    " 'timeline': [{'name': 'wings', 'key': [{'object': {'folder': 0, 'file': 0}}]},"
    "              {'name': 'weapon', 'key': [{'object': {'folder': 0, 'file': 0}}]}],"
    " 'eventline': [{'name': 'hit', 'key': [{'time': 250}]}]},";

static void read_assets(test_files *files) {
    doll_heap heap = {0};
    doll_context context = {.heap = &heap, .limits = doll_limits_or_defaults((doll_limits){0})};
    doll_arena arena = {.heap = &heap};
    const char *folders[256] = {"assets"};
    for (int count = 1; count > 0;) {
        const char *path = folders[--count];
        doll_folder folder;
        assert_true(doll_list_folder(&context, &arena, doll_path_join(&arena, SOURCE_FOLDER, path), &folder));
        for (int i = 0; i < folder.count; i++) {
            const char *name = doll_path_join(&arena, path, folder.entries[i].name);
            doll_buffer file = {0};
            assert_true(count < DOLL_COUNT(folders));
            if (folder.entries[i].is_folder)
                folders[count++] = name;
            else if (doll_read_file(&context, doll_path_join(&arena, SOURCE_FOLDER, name), &file))
                test_files_add(files, name, file.bytes, file.size);
            doll_release(&heap, file.bytes);
        }
    }
    assert_int_equal(context.error.status, DOLL_OK);
    doll_arena_release(&arena);
}

// Moves the files to the disk and spawns a humanoid from there.
static void open_on_disk(dressing_room *room, const test_folder *folder) {
    test_folder_fill(folder, &room->files);
    test_files_release(&room->files);
    test_folder assets = test_folder_path(folder, "assets");
    room->desc.path = assets.path;
    dressing_open(room, &(doll_character_desc){.entity = "humanoid"});
    room->desc.path = NULL;
    assert_string_equal(room->log.text, "");
}

// Makes it the first animation of the project's first entity.
static void add_animation(test_files *files, const char *path, const char *quoted) {
    int index = 0;
    assert_non_null(files->items);
    while (strcmp(files->items[index].path, path) != 0)
        assert_true(++index < files->count);
    const struct test_file *file = &files->items[index];
    doll_heap heap = {0};
    doll_arena arena = {.heap = &heap};
    char *old = doll_arena_substring(&arena, file->bytes, file->size);
    size_t size = file->size + strlen(quoted) + 1;
    char *text = doll_arena_allocate(&arena, size, 1);
    const char *rest = strchr(strstr(old, "\"animation\""), '[') + 1;
    doll_format(text, size, "%.*s%s%s", (int)(rest - old), old, quoted, rest);
    test_files_add_quoted(files, path, text);
    doll_arena_release(&arena);
}

TEST(a_png_dropped_into_a_parts_folder_can_be_equipped) {
    dressing_room room = {0};
    read_assets(&room.files);
    test_files_add_png(&room.files, "assets/humanoid/head/head_pumpkin.png", 22, 18, 0xFF8000FF);
    test_folder folder = test_folder_create();
    open_on_disk(&room, &folder);
    assert_ok(doll_equip(room.world, room.hero, "head", "pumpkin"));
    assert_shows(&room, "head", "humanoid/head/head_pumpkin");
    const doll_draw_list *list = doll_world_draw(room.world, NULL);
    int orange = 0;
    for (int i = 0; i + 2 < list->index_count; i += 3) {
        size_t u = 0;
        size_t v = 0;
        for (int j = i; j < i + 3; j++) {
            u += list->vertices[list->indices[j]].u;
            v += list->vertices[list->indices[j]].v;
        }
        size_t width = (size_t)list->texture->width;
        size_t texel = v / 3 * (size_t)list->texture->height / 65536 * width + u / 3 * width / 65536;
        const uint8_t *pixels = list->texture->layers[list->vertices[list->indices[i]].layer].pixels;
        orange += memcmp(pixels + 4 * texel, "\xFF\x80\x00\xFF", 4) == 0;
    }
    assert_int_equal(orange, 2);
    dressing_close(&room);
    test_folder_remove(&folder);
}

TEST(a_new_part_and_a_new_weapon_type_are_usable_by_name) {
    dressing_room room = {0};
    read_assets(&room.files);
    add_animation(&room.files, "assets/raiders.scon", whip_animation);
    dressing_add_images(&room, "assets/humanoid", "wings/wings_bat.png whip/whip_leather.png");
    test_folder folder = test_folder_create();
    open_on_disk(&room, &folder);
    assert_ok(doll_equip(room.world, room.hero, "wings", "bat"));
    assert_ok(doll_wield(room.world, room.hero, "whip", "leather"));
    assert_plays(&room, "attack", "attack_whip");
    assert_shows(&room, "wings", "humanoid/wings/wings_bat");
    assert_shows(&room, "weapon", "humanoid/whip/whip_leather");
    assert_near(doll_event_time(room.world, room.hero, "hit"), 0.25, 1e-6);
    dressing_close(&room);
    test_folder_remove(&folder);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_png_dropped_into_a_parts_folder_can_be_equipped),
        cmocka_unit_test(a_new_part_and_a_new_weapon_type_are_usable_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
