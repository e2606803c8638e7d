#include "base/files.h"
#include "support/support.h"

#include <string.h>

typedef struct fixture {
    test_allocator allocator;
    test_files files;
    doll_heap heap;
    doll_arena arena;
    doll_context context;
} fixture;

static void begin(fixture *f) {
    *f = (fixture){.heap.allocator = test_allocator_hook(&f->allocator), .arena.heap = &f->heap};
    f->context = (doll_context){
        .heap = &f->heap, .files = test_files_hook(&f->files), .limits = doll_limits_or_defaults((doll_limits){0})};
}

static void end(fixture *f) {
    doll_arena_release(&f->arena);
    test_files_release(&f->files);
    assert_int_equal(f->allocator.live, 0);
}

static void check_text(const char *bytes, size_t size, const char *expected) {
    fixture f;
    begin(&f);
    test_files_add(&f.files, "a.txt", bytes, size);
    doll_buffer texts[2];
    assert_true(doll_read_text(&f.context, "a.txt", &texts[0]));
    assert_true(doll_decode_text(&f.context, bytes, size, &texts[1]));
    for (int i = 0; i < 2; i++) {
        assert_string_equal(texts[i].bytes, expected);
        assert_int_equal(texts[i].size, strlen(expected));
        doll_release(&f.heap, texts[i].bytes);
    }
    end(&f);
}

#define assert_decodes(literal, expected) check_text(literal, sizeof(literal) - 1, expected)

TEST(utf8_is_kept_without_its_byte_order_mark) {
    assert_decodes("", "");
    assert_decodes("\xEF\xBB\xBF", "");
    assert_decodes("\xEF\xBB\xBF{}\r\n", "{}\r\n");
    assert_decodes("a long t\xC3\xAAte \xF0\x9F\x98\x80", "a long t\xC3\xAAte \xF0\x9F\x98\x80");
}

TEST(utf16_is_read_in_either_order_marked_or_not) {
    assert_decodes("\xFF\xFE{\0\xAC\x20\x3D\xD8\x00\xDE", "{\xE2\x82\xAC\xF0\x9F\x98\x80");
    assert_decodes("\xFE\xFF\0{\x20\xAC\xD8\x3D\xDE\x00", "{\xE2\x82\xAC\xF0\x9F\x98\x80");
    assert_decodes("\xAC\x20{\0\xE9\0}\0", "\xE2\x82\xAC{\xC3\xA9}");
    assert_decodes("\x20\xAC\0{\0\xE9\0}", "\xE2\x82\xAC{\xC3\xA9}");
}

TEST(half_a_utf16_character_becomes_the_replacement_character) {
    assert_decodes("\xFF\xFE\x3D\xD8{\0", "\xEF\xBF\xBD{");
    assert_decodes("\xFF\xFE{\0\x3D\xD8", "{\xEF\xBF\xBD");
    assert_decodes("\xFF\xFE{\0}", "{\xEF\xBF\xBD");
}

TEST(what_is_not_utf8_is_latin1) {
    assert_decodes("a long t\xEAte", "a long t\xC3\xAAte");
    assert_decodes("caf\xE9", "caf\xC3\xA9");
    assert_decodes("\xC0\xAF", "\xC3\x80\xC2\xAF");             // an overlong slash
    assert_decodes("\xED\xA0\x80", "\xC3\xAD\xC2\xA0\xC2\x80"); // a surrogate
}

TEST(a_file_is_read_whole_up_to_the_limit_and_refused_past_it) {
    static char bytes[10000];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (char)(i % 101);
    fixture f;
    begin(&f);
    test_files_add(&f.files, "big", bytes, sizeof bytes);
    doll_buffer buffer;
    f.context.limits.file_bytes = 10000;
    assert_true(doll_read_file(&f.context, "big", &buffer));
    assert_int_equal(buffer.size, sizeof bytes);
    assert_memory_equal(buffer.bytes, bytes, sizeof bytes);
    doll_release(&f.heap, buffer.bytes);

    f.context.limits.file_bytes = 9999;
    assert_false(doll_read_file(&f.context, "big", &buffer));
    assert_int_equal(f.context.error.status, DOLL_ERROR_LIMIT);
    assert_string_equal(f.context.error.message, "big: the file is larger than limits.file_bytes, 9999");
    end(&f);
}

TEST(the_head_of_a_file_is_terminated) {
    fixture f;
    begin(&f);
    test_files_add_text(&f.files, "a", "helmet");
    doll_buffer buffer;
    assert_true(doll_read_head(&f.context, "a", 4, &buffer));
    assert_string_equal(buffer.bytes, "helm");
    doll_release(&f.heap, buffer.bytes);
    end(&f);
}

TEST(a_missing_file_or_folder_is_named) {
    fixture f;
    begin(&f);
    doll_buffer buffer;
    assert_false(doll_read_text(&f.context, "art/x.scon", &buffer));
    assert_int_equal(f.context.error.status, DOLL_ERROR_FILE);
    assert_string_equal(f.context.error.message, "art/x.scon: the file is missing or cannot be read");
    f.context.error = (doll_error){0};
    doll_folder folder;
    assert_false(doll_list_folder(&f.context, &f.arena, "art", &folder));
    assert_string_equal(f.context.error.message, "art: the folder is missing or cannot be read");
    end(&f);
}

TEST(a_folder_is_listed_in_byte_order) {
    fixture f;
    begin(&f);
    const char *paths[] = {"art/b/1", "art/a", "art/\xC3\xA9", "art/b/2", "art/Z", "artist"};
    for (int i = 0; i < DOLL_COUNT(paths); i++)
        test_files_add_text(&f.files, paths[i], "");
    doll_folder folder;
    assert_true(doll_list_folder(&f.context, &f.arena, "art", &folder));
    assert_int_equal(folder.count, 4);
    const char *names[] = {"Z", "a", "b", "\xC3\xA9"};
    for (int i = 0; i < 4; i++) {
        assert_string_equal(folder.entries[i].name, names[i]);
        assert_int_equal(folder.entries[i].is_folder, i == 2);
    }
    end(&f);
}

TEST(any_allocation_may_fail_while_listing_and_reading) {
    static char latin1[9000];
    memset(latin1, 0xE9, sizeof latin1);
    bool failed = true;
    for (int call = 1; failed; call++) {
        fixture f;
        begin(&f);
        f.allocator.fail_at = call;
        test_files_add(&f.files, "art/a", latin1, sizeof latin1);
        doll_folder folder;
        doll_buffer buffer = {0};
        bool done =
            doll_list_folder(&f.context, &f.arena, "art", &folder) && doll_read_text(&f.context, "art/a", &buffer);
        failed = f.allocator.failed;
        assert_int_equal(done, !failed);
        assert_int_equal(f.context.error.status, failed ? DOLL_ERROR_MEMORY : DOLL_OK);
        assert_int_equal(buffer.size, failed ? 0 : 18000);
        doll_release(&f.heap, buffer.bytes);
        end(&f);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(utf8_is_kept_without_its_byte_order_mark),
        cmocka_unit_test(utf16_is_read_in_either_order_marked_or_not),
        cmocka_unit_test(half_a_utf16_character_becomes_the_replacement_character),
        cmocka_unit_test(what_is_not_utf8_is_latin1),
        cmocka_unit_test(a_file_is_read_whole_up_to_the_limit_and_refused_past_it),
        cmocka_unit_test(the_head_of_a_file_is_terminated),
        cmocka_unit_test(a_missing_file_or_folder_is_named),
        cmocka_unit_test(a_folder_is_listed_in_byte_order),
        cmocka_unit_test(any_allocation_may_fail_while_listing_and_reading),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
