// `paperdoll bake` as a process, with its sheets and GIFs decoded.
#include "atlas/atlas.h"
#include "base/files.h"
#include "base/tree.h"
#include "process.h"

#include <gif_lib.h>
#include <string.h>

#define RED 0xFF0000FFU
#define BLUE 0x0000FFFFU
#define MOST_GIF_FRAMES 128
#define MOST_GIF_PIXELS 4096

#define TIMELINE(name, length, loops, keys)                                                                            \
    "<animation name='" name "' length='" length "' looping='" loops "'><mainline><key>"                               \
    "<object_ref timeline='0' key='0'/></key></mainline><timeline name='cloth'>" keys "</timeline></animation>"
#define KEY(time, curve, file, x)                                                                                      \
    "<key time='" time "' curve_type='" curve "'><object folder='0' file='" file "' x='" x "' y='2'/></key>"

// Images are drawn with their bottom left at (x, 2). The flag is 4 x 2, red over blue.
// clang-format off
static const char project[] =
    "<spriter_data><folder><file name='flag.png' width='4' height='2' pivot_x='0' pivot_y='0'/>"
    "<file name='few.png' width='16' height='16' pivot_x='0' pivot_y='0'/>"
    "<file name='many.png' width='64' height='64' pivot_x='0' pivot_y='0'/></folder><entity name='flag'>"
    TIMELINE("slide", "1000", "true", KEY("0", "linear", "0", "0") KEY("1000", "linear", "0", "8"))
    TIMELINE("on&quot;ce", "1000", "false", KEY("0", "linear", "0", "0") KEY("1000", "linear", "0", "8"))
    TIMELINE("race", "1000", "true", KEY("0", "linear", "0", "0") KEY("1000", "linear", "0", "600"))
    TIMELINE("few", "1000", "true", KEY("0", "linear", "1", "0"))
    TIMELINE("many", "1000", "true", KEY("0", "linear", "2", "0"))
    "</entity></spriter_data>";
// clang-format on

// The flag jumps 5 to the right from 0.13 s to 0.17 s.
static const char stepped[] =
    "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'root'}],'slots':[{'name':'s','bone':'root','attachment':'flag'}],"
    "'skins':[{'name':'default','attachments':{'s':{'flag':{'width':4,'height':2}}}}],'animations':{'idle':{'bones':{"
    "'root':{'translate':[{'curve':'stepped'},{'time':0.13,'x':5,'curve':'stepped'},{'time':0.17},{'time':1}]}}}}}";

// The flag hangs on a spring that gravity pulls down, while nothing is animated.
static const char sagging[] =
    "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'root'}],'slots':[{'name':'s','bone':'root','attachment':'flag'}],"
    "'physics':[{'name':'p','bone':'root','y':1,'gravity':20,'damping':0.85}],"
    "'skins':[{'name':'default','attachments':{'s':{'flag':{'width':4,'height':2}}}}],"
    "'animations':{'idle':{'bones':{'root':{'translate':[{},{'time':1}]}}}}}";

static test_folder folder;
static doll_heap heap;
static doll_context context;
static doll_arena arena;
static doll_bitmap sheet;
static const doll_node *json;

static struct {
    int width, height, count;
    int delays[MOST_GIF_FRAMES];
    uint32_t frames[MOST_GIF_FRAMES][MOST_GIF_PIXELS]; // as a viewer shows them
} gif;

static uint32_t gradient(int x, int y, int side) {
    return (uint32_t)(x * 256 / side) << 24 | (uint32_t)(y * 256 / side) << 16 | 0x40FFU;
}

static void add_gradient(test_files *files, const char *path, int side) {
    static uint8_t pixels[64 * 64 * 4];
    for (int i = 0; i < side * side * 4; i++)
        pixels[i] = (uint8_t)(gradient(i / 4 % side, i / 4 / side, side) >> (24 - 8 * (i % 4)));
    test_files_add_pixels(files, path, side, side, pixels);
}

static int make_assets(void **state) {
    (void)state;
    test_files files = {0};
    uint8_t flag[8][4] = {{0}};
    for (int i = 0; i < 8; i++)
        flag[i][i < 4 ? 0 : 2] = flag[i][3] = 255;
    test_files_add_quoted(&files, "flag.scml", project);
    test_files_add_quoted(&files, "stepped.json", stepped);
    test_files_add_quoted(&files, "sagging.json", sagging);
    test_files_add_pixels(&files, "flag.png", 4, 2, &flag[0][0]);
    add_gradient(&files, "few.png", 16);
    add_gradient(&files, "many.png", 64);
    folder = test_folder_create();
    test_folder_fill(&folder, &files);
    test_files_release(&files);
    context = (doll_context){.heap = &heap, .limits = doll_limits_or_defaults((doll_limits){0})};
    arena.heap = &heap;
    return 0;
}

static int remove_assets(void **state) {
    (void)state;
    doll_release(&heap, sheet.pixels);
    doll_arena_release(&arena);
    test_folder_remove(&folder);
    return 0;
}

static const char *bake(const char *arguments, const char *output) {
    char line[1024];
    doll_format(line, sizeof line, "bake %s --nearest -o %s", arguments, output);
    test_result result = test_run(&folder, line);
    if (result.status != 0)
        fail_msg("%s", result.err);
    return result.out;
}

static const char *read_text(const char *name) {
    doll_buffer buffer;
    assert_true(doll_read_file(&context, test_folder_path(&folder, name).path, &buffer));
    const char *text = doll_arena_string(&arena, buffer.bytes);
    doll_release(&heap, buffer.bytes);
    return text;
}

static const char *bake_sheet(const char *arguments) {
    const char *printed = bake(arguments, "./out.png");
    const char *text = read_text("out.json");
    json = doll_parse_json(&context, &arena, text, strlen(text));
    assert_non_null(json);
    doll_release(&heap, sheet.pixels);
    assert_true(doll_bitmap_load(&context, test_folder_path(&folder, "out.png").path, true, &sheet));
    return printed;
}

// By a path such as "frames.#.frame.x", where # stands for `index`.
static const doll_node *node_at(const char *keys, int index) {
    char path[128];
    doll_format(path, sizeof path, "%s", keys);
    const doll_node *node = json;
    for (const char *key = strtok(path, "."); key; key = strtok(NULL, ".")) {
        assert_true(*key != '#' || index < node->count);
        node = *key == '#' ? &node->children[index] : doll_member(node, key);
        assert_non_null(node);
    }
    return node;
}

static int number(const char *path, int index) {
    return (int)node_at(path, index)->number;
}

static int frame_count(void) {
    return node_at("frames", 0)->count;
}

// A pixel of a frame, put together as an engine would.
static uint32_t sheet_pixel(int frame, int x, int y) {
    x -= number("frames.#.spriteSourceSize.x", frame);
    y -= number("frames.#.spriteSourceSize.y", frame);
    if (x < 0 || y < 0 || x >= number("frames.#.frame.w", frame) || y >= number("frames.#.frame.h", frame))
        return 0;
    x += number("frames.#.frame.x", frame);
    y += number("frames.#.frame.y", frame);
    assert_true(x < sheet.width && y < sheet.height);
    const uint8_t *pixel = sheet.pixels + 4 * (y * sheet.width + x);
    return (uint32_t)pixel[0] << 24 | (uint32_t)pixel[1] << 16 | (uint32_t)pixel[2] << 8 | pixel[3];
}

static uint32_t flag_pixel(int x, int y, int left, int scale, uint32_t background) {
    return x < left * scale || x >= (left + 4) * scale ? background : (y < scale ? RED : BLUE);
}

static void assert_flag_at(int frame, int left, int scale) {
    for (int y = 0; y < number("frames.#.sourceSize.h", frame); y++)
        for (int x = 0; x < number("frames.#.sourceSize.w", frame); x++)
            assert_int_equal(sheet_pixel(frame, x, y), flag_pixel(x, y, left, scale, 0));
}

static void show_gif_frame(GifFileType *file, int index, uint32_t *canvas) {
    const SavedImage *image = &file->SavedImages[index];
    GifImageDesc box = image->ImageDesc;
    GraphicsControlBlock control;
    assert_true(DGifSavedExtensionToGCB(file, index, &control));
    gif.delays[index] = control.DelayTime;
    for (int i = 0; i < box.Width * box.Height; i++) {
        GifColorType color = file->SColorMap->Colors[image->RasterBits[i]];
        if (image->RasterBits[i] != control.TransparentColor)
            canvas[(box.Top + i / box.Width) * gif.width + box.Left + i % box.Width] =
                (uint32_t)color.Red << 24 | (uint32_t)color.Green << 16 | (uint32_t)color.Blue << 8 | 255;
    }
    memcpy(gif.frames[index], canvas, sizeof gif.frames[index]);
    for (int i = 0; control.DisposalMode == DISPOSE_BACKGROUND && i < box.Width * box.Height; i++)
        canvas[(box.Top + i / box.Width) * gif.width + box.Left + i % box.Width] = 0;
}

static void bake_gif(const char *arguments) {
    bake(arguments, "out.gif");
    int error = 0;
    GifFileType *file = DGifOpenFileName(test_folder_path(&folder, "out.gif").path, &error);
    assert_non_null(file);
    assert_true(DGifSlurp(file));
    gif.width = file->SWidth;
    gif.height = file->SHeight;
    gif.count = file->ImageCount;
    assert_true(gif.count <= MOST_GIF_FRAMES && gif.width * gif.height <= MOST_GIF_PIXELS);
    assert_memory_equal(file->SavedImages[0].ExtensionBlocks[0].Bytes, "NETSCAPE2.0", 11);
    uint32_t canvas[MOST_GIF_PIXELS] = {0};
    for (int i = 0; i < gif.count; i++)
        show_gif_frame(file, i, canvas);
    assert_true(DGifCloseFile(file, &error));
}

TEST(a_loop_has_one_frame_box_and_its_origin_as_a_pivot) {
    const char *printed = bake_sheet("flag.scml --animation slide --fps 4 --scale 3 --padding 2");
    assert_contains(printed, "sheet memory: ");
    assert_contains(printed, "rig memory: ");
    assert_int_equal(frame_count(), 4);
    for (int i = 0; i < 4; i++) {
        assert_int_equal(number("frames.#.duration", i), 250);
        assert_int_equal(number("frames.#.sourceSize.w", i), 30);
        assert_int_equal(number("frames.#.frame.w", i), 30);
        assert_int_equal(number("frames.#.frame.h", i), 6);
        assert_int_equal(number("frames.#.frame.x", i) % 32 + number("frames.#.frame.y", i) % 8, 0);
        assert_flag_at(i, 2 * i, 3);
    }
    assert_int_equal(number("meta.size.w", 0), sheet.width);
    assert_int_equal(number("meta.size.h", 0), sheet.height);
    assert_string_equal(node_at("meta.image", 0)->string, "out.png");
    assert_int_equal(number("meta.frameTags.#.to", 0), 3);
    assert_int_equal(number("meta.slices.#.keys.#.pivot.x", 0), 0);
    assert_int_equal(number("meta.slices.#.keys.#.pivot.y", 0), 12);
}

TEST(trimmed_cells_give_the_same_frames) {
    bake_sheet("flag.scml --animation slide --fps 4 --trim --padding 0");
    assert_int_equal(sheet.width * sheet.height, 4 * 8);
    for (int i = 0; i < 4; i++) {
        assert_int_equal(number("frames.#.sourceSize.w", i), 10);
        assert_flag_at(i, 2 * i, 1);
    }
}

TEST(an_animation_that_plays_once_ends_on_its_last_pose_and_keeps_its_length) {
    bake_sheet("flag.scml --animation 'on\"ce' --fps 2");
    assert_int_equal(frame_count(), 3);
    assert_flag_at(1, 4, 1);
    assert_flag_at(2, 8, 1);
    assert_int_equal(number("frames.#.duration", 0), 500);
    assert_int_equal(number("frames.#.duration", 1) + number("frames.#.duration", 2), 500);
    assert_string_equal(node_at("meta.frameTags.#.name", 0)->string, "on\"ce");
    assert_string_equal(node_at("meta.frameTags.#.repeat", 0)->string, "1");
}

TEST(equal_neighbours_merge_and_other_equal_frames_share_a_cell) {
    bake_sheet("stepped.json --fps 20 --padding 0");
    assert_int_equal(frame_count(), 3);
    assert_int_equal(number("frames.#.duration", 0), 150);
    assert_int_equal(number("frames.#.duration", 1), 50);
    assert_int_equal(number("frames.#.duration", 2), 800);
    assert_int_equal(sheet.width * sheet.height, 2 * 9 * 2);
    assert_flag_at(1, 5, 1);
    assert_flag_at(2, 0, 1);
}

TEST(sampling_at_the_keys_keeps_a_step_that_frames_would_miss) {
    bake_sheet("stepped.json --fps 10");
    assert_int_equal(frame_count(), 1);
    for (int i = 0; i < 2; i++) {
        bake_sheet(i ? "stepped.json --keys --fps 10" : "stepped.json --keys");
        assert_int_equal(frame_count(), 3);
        assert_int_equal(number("frames.#.duration", 0), 130);
        assert_int_equal(number("frames.#.duration", 1), 40);
        assert_flag_at(1, 5, 1);
    }
    bake_sheet("stepped.json --keys --duration 2");
    assert_int_equal(frame_count(), 5);
    assert_int_equal(number("frames.#.duration", 2), 960);
}

TEST(a_fade_is_baked_to_the_end_of_its_animation) {
    bake_sheet("flag.scml --animation slide --fade-to 'on\"ce,0.5,0' --fps 2");
    assert_int_equal(frame_count(), 3); // 0 and 0.5 s are alike
    assert_int_equal(number("frames.#.duration", 0), 1000);
    assert_flag_at(2, 8, 1);
}

TEST(springs_have_settled_before_a_loop_starts) {
    bake_sheet("sagging.json --fps 10");
    assert_int_equal(frame_count(), 1);
    assert_true(number("meta.slices.#.keys.#.pivot.y", 0) < -2); // at rest it would be 1
}

TEST(a_gif_shows_the_same_frames_with_or_without_a_background) {
    for (int opaque = 0; opaque < 2; opaque++) {
        bake_gif(opaque ? "flag.scml --animation slide --fps 4 --background 123456"
                        : "flag.scml --animation slide --fps 4");
        assert_int_equal(gif.count, 4);
        assert_int_equal(gif.width, 10);
        assert_int_equal(gif.height, 2);
        for (int frame = 0; frame < 4; frame++)
            for (int i = 0; i < 20; i++)
                assert_int_equal(gif.frames[frame][i],
                                 flag_pixel(i % 10, i / 10, 2 * frame, 1, opaque ? 0x123456FFU : 0));
    }
}

TEST(gif_delays_do_not_drift_and_are_never_too_short_for_a_browser) {
    bake_gif("flag.scml --animation race --fps 30");
    assert_int_equal(gif.count, 30);
    int time = 0;
    for (int i = 0; i < gif.count; i++) {
        time += gif.delays[i];
        assert_near(time, (i + 1) * 100.0 / 30, 0.55);
    }
    bake_gif("flag.scml --animation race --fps 120");
    time = 0;
    for (int i = 0; i < gif.count; i++) {
        assert_true(gif.delays[i] >= 2);
        time += gif.delays[i];
    }
    assert_int_equal(time, 100);
}

TEST(a_gif_keeps_256_colours_exactly_and_comes_close_to_more) {
    bake_gif("flag.scml --animation few");
    for (int i = 0; i < 256; i++)
        assert_int_equal(gif.frames[0][i], gradient(i % 16, i / 16, 16));
    // 255 colours spread evenly over this square of red and green would be 16 apart.
    bake_gif("flag.scml --animation many");
    for (int i = 0; i < 4096; i++)
        for (int shift = 0; shift < 32; shift += 8)
            assert_near(gif.frames[0][i] >> shift & 255, gradient(i % 64, i / 64, 64) >> shift & 255, 14);
}

static void assert_refused(const char *arguments, int status, const char *words) {
    test_result result = test_run(&folder, arguments);
    assert_int_equal(result.status, status);
    assert_contains(result.err, words);
}

TEST(a_refused_bake_says_why_and_leaves_both_files_as_they_were) {
    test_folder_write(&folder, "old.png", "image", 5);
    test_folder_write(&folder, "old.json", "data", 4);
    assert_refused("bake flag.scml --animation slide --scale 1000 -o old.png", 1, "lower --scale");
    assert_refused("bake flag.scml --animation slide --fps 1000 --duration 600 -o old.png", 1, "20000 frames");
    assert_refused("bake flag.scml --animation many --scale 100 --fps 1000 -o old.png", 1, "too many");
    assert_refused("bake flag.scml --animation slid -o old.png", 1, "\"slide\"");
    assert_refused("bake flag.scml --fps 0 -o old.png", 2, "--fps");
    assert_refused("bake flag.scml -o old.jpg", 2, "OUT.gif");
    assert_refused("bake flag.scml --background red -o old.png", 2, "--background");
    assert_string_equal(read_text("old.png"), "image");
    assert_string_equal(read_text("old.json"), "data");
}

TEST(the_image_stays_if_the_json_cannot_be_written_or_is_the_project) {
    test_folder_write(&folder, "blocked/a.png", "image", 5);
    test_folder_write(&folder, "blocked/a.json/file", "", 0);
    assert_refused("bake stepped.json -o blocked/a.png", 1, "cannot write blocked/a.json");
    assert_string_equal(read_text("blocked/a.png"), "image");
    doll_folder listing;
    assert_true(doll_list_folder(&context, &arena, test_folder_path(&folder, "blocked").path, &listing));
    assert_int_equal(listing.count, 2);
    assert_refused("bake stepped.json -o ./stepped.png", 1, "is a project");
    assert_contains(read_text("stepped.json"), "skeleton");
}

static void write_text(const char *name, const char *text) {
    test_folder_write(&folder, name, text, strlen(text));
}

TEST(no_output_replaces_a_project_an_atlas_or_a_side_file_though_it_was_not_loaded) {
    static const struct {
        const char *name, *text, *arguments, *words;
    } cases[] = {
        {"own/orc.json", "{\"skeleton\": {}}", "bake stepped.json -o own/orc.png", "orc.json is a project"},
        {"own/elf.scml", "<spriter_data/>", "render stepped.json -o own/elf.scml", "elf.scml is a project"},
        {"own/imp.json", "{\"frames\": {}}", "bake stepped.json -o own/imp.png", "imp.json is an atlas"},
        {"own/imp.png", "page", "render stepped.json -o own/imp.png", "imp.png is the page"},
        {"own/hat.json", "{\"pivot\": [0, 0]}", "bake stepped.json -o own/hat.png", "hat.json is a side file"},
        {"own/fox.png", "page", "bake stepped.json -o own/fox.png", "fox.png is the page"},
    };
    write_text("own/fox.atlas", "fox.png\n");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        write_text(cases[i].name, cases[i].text);
        assert_refused(cases[i].arguments, 1, cases[i].words);
        assert_string_equal(read_text(cases[i].name), cases[i].text);
    }
}

TEST(earlier_output_is_replaced) {
    write_text("again.json", "");
    bake("stepped.json", "again.png");
    bake("stepped.json --scale 2", "again.png");
    assert_contains(read_text("again.json"), "\"scale\": \"2\"");
    assert_int_equal(test_run(&folder, "render stepped.json --size 4x4 -o again.png").status, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_loop_has_one_frame_box_and_its_origin_as_a_pivot),
        cmocka_unit_test(trimmed_cells_give_the_same_frames),
        cmocka_unit_test(an_animation_that_plays_once_ends_on_its_last_pose_and_keeps_its_length),
        cmocka_unit_test(equal_neighbours_merge_and_other_equal_frames_share_a_cell),
        cmocka_unit_test(sampling_at_the_keys_keeps_a_step_that_frames_would_miss),
        cmocka_unit_test(a_fade_is_baked_to_the_end_of_its_animation),
        cmocka_unit_test(springs_have_settled_before_a_loop_starts),
        cmocka_unit_test(a_gif_shows_the_same_frames_with_or_without_a_background),
        cmocka_unit_test(gif_delays_do_not_drift_and_are_never_too_short_for_a_browser),
        cmocka_unit_test(a_gif_keeps_256_colours_exactly_and_comes_close_to_more),
        cmocka_unit_test(a_refused_bake_says_why_and_leaves_both_files_as_they_were),
        cmocka_unit_test(the_image_stays_if_the_json_cannot_be_written_or_is_the_project),
        cmocka_unit_test(no_output_replaces_a_project_an_atlas_or_a_side_file_though_it_was_not_loaded),
        cmocka_unit_test(earlier_output_is_replaced),
    };
    return cmocka_run_group_tests(tests, make_assets, remove_assets);
}
