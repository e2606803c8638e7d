// Decoding image files, and cutting regions out of pages.
#include "atlas/atlas.h"
#include "support/support.h"

#include <string.h>

// 24 x 10 pixels of (200, 100, 50), as ImageMagick writes them.
static const uint8_t plain_jpeg[] = {
    255, 216, 255, 224, 0,  16, 74,  70, 73,  70,  0, 1,  1, 0, 0,   1,   0,  1,   0,   0,  255, 219, 0,   67,  0,
    1,   1,   1,   1,   1,  1,  1,   1,  1,   1,   1, 1,  1, 1, 1,   1,   1,  1,   1,   1,  1,   1,   1,   1,   1,
    1,   1,   1,   1,   1,  1,  1,   1,  1,   1,   1, 1,  1, 1, 1,   1,   1,  1,   1,   1,  1,   1,   1,   1,   1,
    1,   1,   1,   1,   1,  1,  1,   1,  1,   1,   1, 1,  1, 1, 255, 219, 0,  67,  1,   1,  1,   1,   1,   1,   1,
    1,   1,   1,   1,   1,  1,  1,   1,  1,   1,   1, 1,  1, 1, 1,   1,   1,  1,   1,   1,  1,   1,   1,   1,   1,
    1,   1,   1,   1,   1,  1,  1,   1,  1,   1,   1, 1,  1, 1, 1,   1,   1,  1,   1,   1,  1,   1,   1,   1,   1,
    1,   1,   1,   1,   1,  1,  1,   1,  255, 192, 0, 17, 8, 0, 10,  0,   24, 3,   1,   17, 0,   2,   17,  1,   3,
    17,  1,   255, 196, 0,  21, 0,   1,  1,   0,   0, 0,  0, 0, 0,   0,   0,  0,   0,   0,  0,   0,   0,   0,   6,
    255, 196, 0,   20,  16, 1,  0,   0,  0,   0,   0, 0,  0, 0, 0,   0,   0,  0,   0,   0,  0,   0,   255, 196, 0,
    21,  1,   1,   1,   0,  0,  0,   0,  0,   0,   0, 0,  0, 0, 0,   0,   0,  0,   0,   9,  255, 196, 0,   20,  17,
    1,   0,   0,   0,   0,  0,  0,   0,  0,   0,   0, 0,  0, 0, 0,   0,   0,  255, 218, 0,  12,  3,   1,   0,   2,
    17,  3,   17,  0,   63, 0,  159, 74, 245, 176, 0, 0,  0, 1, 255, 217};

static test_allocator memory;
static test_files files;
static doll_heap heap;
static doll_context context;

static int set_up(void **state) {
    (void)state;
    memory = (test_allocator){0};
    files = (test_files){0};
    heap = (doll_heap){.allocator = test_allocator_hook(&memory)};
    context = (doll_context){
        .heap = &heap, .files = test_files_hook(&files), .limits = doll_limits_or_defaults((doll_limits){0})};
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    test_files_release(&files);
    return memory.live;
}

static void assert_failed(bool result, doll_status status, const char *words) {
    assert_false(result);
    assert_int_equal(context.error.status, status);
    assert_contains(context.error.message, words);
    context.error = (doll_error){0};
}

typedef struct bytes {
    uint8_t items[32768];
    size_t size;
} bytes;

static void append(bytes *file, const void *data, size_t size) {
    memcpy(file->items + file->size, data, size);
    file->size += size;
}

// With a comment of `padding` bytes before its size.
static void add_jpeg(const char *path, int padding) {
    bytes file = {{0xFF, 0xD8, 0xFF, 0xFE, (uint8_t)((padding + 2) >> 8), (uint8_t)(padding + 2)}, 6 + (size_t)padding};
    append(&file, plain_jpeg + 2, sizeof plain_jpeg - 2);
    test_files_add(&files, path, file.items, file.size);
}

static bytes copy_of_first_file(void) {
    bytes copy = {0};
    append(&copy, files.items[0].bytes, files.items[0].size);
    return copy;
}

TEST(straight_images_are_premultiplied_and_others_left_alone) {
    static const uint8_t straight[] = {255, 100, 1, 128, 10, 20, 30, 255, 90, 80, 70, 0};
    static const uint8_t premultiplied[] = {128, 50, 1, 128, 10, 20, 30, 255, 0, 0, 0, 0};
    test_files_add_pixels(&files, "a.png", 1, 3, straight);
    for (int already = 0; already < 2; already++) {
        doll_bitmap bitmap;
        assert_true(doll_bitmap_load(&context, "a.png", already, &bitmap));
        assert_true(bitmap.width == 1 && bitmap.height == 3);
        assert_memory_equal(bitmap.pixels, already ? straight : premultiplied, sizeof straight);
        doll_release(&heap, bitmap.pixels);
    }
}

TEST(a_jpeg_is_told_by_its_content_and_is_opaque) {
    add_jpeg("named.png", 0);
    doll_bitmap bitmap;
    assert_true(doll_bitmap_load(&context, "named.png", false, &bitmap));
    assert_true(bitmap.width == 24 && bitmap.height == 10);
    for (int channel = 0; channel < 3; channel++) {
        assert_near(bitmap.pixels[400 + channel], 200 >> channel, 2);
    }
    assert_int_equal(bitmap.pixels[403], 255);
    doll_release(&heap, bitmap.pixels);
}

TEST(measuring_finds_the_size_wherever_it_is) {
    int width = 0;
    int height = 0;
    test_files_add_png(&files, "a.png", 300, 7, 0xFF0000FF);
    assert_true(doll_bitmap_measure(&context, "a.png", &width, &height));
    assert_true(width == 300 && height == 7);
    assert_true(memory.peak_bytes < 1000);
    // Some of these put the end of a first, short read inside the size itself.
    for (int padding = 800; padding < 20000; padding += padding < 900 ? 1 : 6000) {
        add_jpeg("a.jpg", padding);
        assert_true(doll_bitmap_measure(&context, "a.jpg", &width, &height));
        assert_true(width == 24 && height == 10);
    }
}

TEST(a_huge_image_is_refused_before_it_is_decoded) {
    test_files_add_png(&files, "a.png", 2, 2, 0xFF0000FF);
    bytes file = copy_of_first_file();
    file.items[17] = 1; // the width's third byte
    test_files_add(&files, "a.png", file.items, file.size);
    doll_bitmap bitmap;
    assert_failed(doll_bitmap_load(&context, "a.png", false, &bitmap), DOLL_ERROR_LIMIT,
                  "a.png: the image is 65538 x 2");
    assert_failed(doll_bitmap_measure(&context, "a.png", &bitmap.width, &bitmap.height), DOLL_ERROR_LIMIT, "8192");
    assert_true(memory.peak_bytes < 100000);
}

TEST(a_small_image_cannot_inflate_into_a_large_one) {
    test_files_add_png(&files, "a.png", 1200, 1200, 0);
    struct test_file *file = &files.items[0];
    memcpy(file->bytes + 16, (char[]){0, 0, 0, 1, 0, 0, 0, 1}, 8);
    doll_bitmap bitmap;
    assert_failed(doll_bitmap_load(&context, "a.png", false, &bitmap), DOLL_ERROR_FORMAT, "damaged");
    assert_true(memory.peak_bytes < 3000000);
}

TEST(other_files_are_refused_by_name) {
    test_files_add_text(&files, "a.png", "GIF89a");
    test_files_add_text(&files, "empty.png", "");
    doll_bitmap bitmap;
    context.file = "hero.scon";
    assert_failed(doll_bitmap_load(&context, "a.png", false, &bitmap), DOLL_ERROR_FORMAT, "a.png: not a PNG or JPEG");
    assert_failed(doll_bitmap_load(&context, "empty.png", false, &bitmap), DOLL_ERROR_FORMAT, "empty.png");
    assert_failed(doll_bitmap_load(&context, "absent.png", false, &bitmap), DOLL_ERROR_FILE, "absent.png");
    assert_string_equal(context.file, "hero.scon");
}

static void add_either(int jpeg) {
    if (jpeg) {
        add_jpeg("image", 0);
    } else {
        test_files_add_png(&files, "image", 24, 10, 0x11223344);
    }
}

TEST(a_file_cut_short_anywhere_loads_or_fails_cleanly) {
    for (int jpeg = 0; jpeg < 2; jpeg++) {
        add_either(jpeg);
        bytes file = copy_of_first_file();
        for (size_t size = 0; size < file.size; size++) {
            test_files_add(&files, "image", file.items, size);
            doll_bitmap bitmap;
            if (doll_bitmap_load(&context, "image", false, &bitmap)) {
                assert_true(bitmap.width == 24 && bitmap.height == 10 && size > file.size / 2);
                doll_release(&heap, bitmap.pixels);
            } else {
                assert_failed(false, DOLL_ERROR_FORMAT, "image: ");
            }
            assert_int_equal(memory.live, 0);
        }
    }
}

TEST(a_jpeg_with_an_overfull_huffman_table_is_refused) {
    add_jpeg("a.jpg", 0);
    bytes file = copy_of_first_file();
    uint8_t *segment = file.items;
    while (segment[0] != 0xFF || segment[1] != 0xC4) {
        segment++;
    }
    memset(segment + 13, 255, 8); // the counts of the longer codes
    test_files_add(&files, "a.jpg", file.items, file.size);
    doll_bitmap bitmap;
    assert_failed(doll_bitmap_load(&context, "a.jpg", false, &bitmap), DOLL_ERROR_FORMAT, "header is damaged");
}

TEST(any_allocation_of_a_decoder_may_fail) {
    for (int jpeg = 0; jpeg < 2; jpeg++) {
        add_either(jpeg);
        doll_bitmap bitmap;
        for (memory = (test_allocator){.fail_at = 1}; !doll_bitmap_load(&context, "image", false, &bitmap);) {
            assert_failed(false, DOLL_ERROR_MEMORY, "memory");
            assert_int_equal(memory.live, 0);
            memory = (test_allocator){.fail_at = memory.fail_at + 1};
        }
        assert_true(memory.fail_at > 3 && bitmap.width == 24);
        doll_release(&heap, bitmap.pixels);
    }
}

// A letter a pixel; a dot is transparent.
static doll_bitmap letters(const char *text, int width, uint32_t *pixels) {
    int count = (int)strlen(text);
    for (int i = 0; i < count; i++) {
        pixels[i] = text[i] == '.' ? 0 : (uint32_t)text[i];
    }
    return (doll_bitmap){(uint8_t *)pixels, width, count / width};
}

static void assert_cut(const char *page_text, doll_cut cut, const char *expected) {
    uint32_t pixels[2][32];
    doll_bitmap page = letters(page_text, 4, pixels[0]);
    doll_bitmap bitmap;
    assert_true(doll_bitmap_cut(&context, &page, &cut, &bitmap));
    assert_true(bitmap.width == cut.full_width && bitmap.height == cut.full_height);
    assert_memory_equal(bitmap.pixels, letters(expected, cut.full_width, pixels[1]).pixels, strlen(expected) * 4);
    doll_release(&heap, bitmap.pixels);
}

TEST(a_region_is_turned_upright_and_given_its_border_back) {
    // Rows of four, with "abc" over "def" turned counter-clockwise by each quarter.
    static const char *const pages[] = {"#####abc#def####", "#####cf##be##ad#", "#####fed#cba####", "#####da##eb##fc#"};
    for (int turns = 0; turns < 4; turns++) {
        assert_cut(pages[turns], (doll_cut){1, 1, 3, 2, 2, 1, 6, 3, turns}, "........abc...def.");
    }
}

TEST(a_region_that_overhangs_its_whole_image_is_cropped) {
    assert_cut("abcdefghijkl", (doll_cut){0, 0, 4, 3, -1, 1, 2, 2, 0}, "..bc");
}

TEST(a_region_outside_its_page_is_refused) {
    uint32_t pixels[8];
    doll_bitmap page = letters("abcdefgh", 4, pixels);
    doll_bitmap bitmap;
    const doll_cut outside[] = {{2, 0, 3, 1, 0, 0, 3, 1, 0},
                                {0, 0, 3, 1, 0, 0, 3, 1, 1},
                                {-1, 0, 1, 1, 0, 0, 1, 1, 0},
                                {INT32_MAX, 0, 1, 1, 0, 0, 1, 1, 0}};
    for (int i = 0; i < DOLL_COUNT(outside); i++) {
        assert_failed(doll_bitmap_cut(&context, &page, &outside[i], &bitmap), DOLL_ERROR_FORMAT, "outside its 4 x 2");
    }
    assert_failed(doll_bitmap_cut(&context, &page, &(doll_cut){0, 0, 1, 1, 0, 0, 1, 1, 4}, &bitmap), DOLL_ERROR_FORMAT,
                  "rotation");
    assert_failed(doll_bitmap_cut(&context, &page, &(doll_cut){0, 0, 1, 1, 0, 0, 1 << 30, 1, 0}, &bitmap),
                  DOLL_ERROR_LIMIT, "image_size");
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(straight_images_are_premultiplied_and_others_left_alone),
        CASE(a_jpeg_is_told_by_its_content_and_is_opaque),
        CASE(measuring_finds_the_size_wherever_it_is),
        CASE(a_huge_image_is_refused_before_it_is_decoded),
        CASE(a_small_image_cannot_inflate_into_a_large_one),
        CASE(other_files_are_refused_by_name),
        CASE(a_file_cut_short_anywhere_loads_or_fails_cleanly),
        CASE(a_jpeg_with_an_overfull_huffman_table_is_refused),
        CASE(any_allocation_of_a_decoder_may_fail),
        CASE(a_region_is_turned_upright_and_given_its_border_back),
        CASE(a_region_that_overhangs_its_whole_image_is_cropped),
        CASE(a_region_outside_its_page_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
