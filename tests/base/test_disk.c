#define _XOPEN_SOURCE 700

#include "base/files.h"
#include "support/support.h"

#include <stdio.h>
#include <string.h>

#ifndef _WIN32
#include <sys/stat.h>
#include <unistd.h>
#endif

typedef struct fixture {
    test_folder root;
    doll_heap heap;
    doll_arena arena;
    doll_context context;
} fixture;

static void begin(fixture *f) {
    *f = (fixture){.root = test_folder_create(), .arena.heap = &f->heap};
    f->context = (doll_context){.heap = &f->heap, .limits = doll_limits_or_defaults((doll_limits){0})};
}

static void end(fixture *f) {
    doll_arena_release(&f->arena);
    test_folder_remove(&f->root);
    assert_int_equal(f->heap.bytes, 0);
}

static doll_folder list(fixture *f, const char *name) {
    test_folder path = test_folder_path(&f->root, name);
    doll_folder folder;
    assert_true(doll_list_folder(&f->context, &f->arena, path.path, &folder));
    return folder;
}

TEST(names_with_accents_and_spaces_are_listed_and_read) {
    static char bytes[50000];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (char)(i % 127); // with the line ends and Ctrl-Z that a text mode would change
    const char *name = "h\xC3\xA9ros/\xE5\x89\xA3 1.png";
    fixture f;
    begin(&f);
    test_folder_write(&f.root, name, bytes, sizeof bytes);
    assert_true(list(&f, "").entries[0].is_folder);
    doll_folder folder = list(&f, "h\xC3\xA9ros");
    assert_int_equal(folder.count, 1);
    assert_string_equal(folder.entries[0].name, "\xE5\x89\xA3 1.png");
    assert_false(folder.entries[0].is_folder);

    test_folder path = test_folder_path(&f.root, name);
    doll_buffer buffer;
    assert_true(doll_read_file(&f.context, path.path, &buffer));
    assert_int_equal(buffer.size, sizeof bytes);
    assert_memory_equal(buffer.bytes, bytes, sizeof bytes);
    doll_release(&f.heap, buffer.bytes);
    end(&f);
}

TEST(a_path_may_be_longer_than_260_characters) {
    char folder[400];
    char name[410];
    for (size_t i = 0; i < sizeof folder; i++)
        folder[i] = i % 100 == 99 ? '/' : 'a';
    folder[sizeof folder - 1] = '\0';
    (void)snprintf(name, sizeof name, "%s/b", folder);
    fixture f;
    begin(&f);
    test_folder_write(&f.root, name, "123", 3);
    assert_string_equal(list(&f, folder).entries[0].name, "b");
    test_folder path = test_folder_path(&f.root, name);
    doll_buffer buffer;
    assert_true(doll_read_file(&f.context, path.path, &buffer));
    assert_int_equal(buffer.size, 3);
    doll_release(&f.heap, buffer.bytes);
    end(&f);
}

TEST(a_stamp_changes_with_its_file_alone) {
    fixture f;
    begin(&f);
    test_folder_write(&f.root, "a", "1", 1);
    test_folder_write(&f.root, "b", "1", 1);
    doll_folder before = list(&f, "");
    test_folder_write(&f.root, "b", "12", 2);
    doll_folder after = list(&f, "");
    assert_int_not_equal(before.entries[0].stamp, 0);
    assert_int_equal(before.entries[0].stamp, after.entries[0].stamp);
    assert_int_not_equal(before.entries[1].stamp, after.entries[1].stamp);
    end(&f);
}

TEST(a_folder_is_no_file_and_a_file_no_folder) {
    fixture f;
    begin(&f);
    test_folder_write(&f.root, "a", "", 0);
    test_folder file = test_folder_path(&f.root, "a");
    doll_buffer buffer;
    doll_folder folder;
    assert_false(doll_read_file(&f.context, f.root.path, &buffer));
    assert_false(doll_list_folder(&f.context, &f.arena, file.path, &folder));
    assert_int_equal(f.context.error.status, DOLL_ERROR_FILE);
    end(&f);
}

#ifndef _WIN32
static void add_link(const fixture *f, const char *name, const char *target) {
    test_folder path = test_folder_path(&f->root, name);
    assert_int_equal(symlink(target, path.path), 0);
}

TEST(links_are_followed_unless_they_loop) {
    fixture f;
    begin(&f);
    test_folder_write(&f.root, "a/file", "", 0);
    test_folder_write(&f.root, "ab/file", "", 0);
    add_link(&f, "a/broken", "nowhere");
    add_link(&f, "a/here", ".");
    add_link(&f, "a/itself", "itself");
    add_link(&f, "a/top", "/");
    add_link(&f, "a/up", "..");
    add_link(&f, "a/linked", "file");
    add_link(&f, "a/other", "../ab");
    add_link(&f, "ab/back", "../a");
    doll_folder folder = list(&f, "a");
    assert_int_equal(folder.count, 3);
    assert_string_equal(folder.entries[1].name, "linked");
    assert_string_equal(folder.entries[2].name, "other");
    assert_true(folder.entries[2].is_folder);
    assert_int_equal(list(&f, "ab").count, 2);
    assert_int_equal(list(&f, "a/other").count, 1);
    end(&f);
}

TEST(a_pipe_is_neither_listed_nor_waited_for) {
#ifdef __EMSCRIPTEN__
    skip(); // its mkfifo makes a plain file
#endif
    fixture f;
    begin(&f);
    test_folder path = test_folder_path(&f.root, "hero.scon");
    assert_int_equal(mkfifo(path.path, 0600), 0);
    assert_int_equal(list(&f, "").count, 0);
    doll_buffer buffer;
    assert_false(doll_read_file(&f.context, path.path, &buffer));
    end(&f);
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_with_accents_and_spaces_are_listed_and_read),
        cmocka_unit_test(a_path_may_be_longer_than_260_characters),
        cmocka_unit_test(a_stamp_changes_with_its_file_alone),
        cmocka_unit_test(a_folder_is_no_file_and_a_file_no_folder),
#ifndef _WIN32
        cmocka_unit_test(links_are_followed_unless_they_loop),
        cmocka_unit_test(a_pipe_is_neither_listed_nor_waited_for),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
