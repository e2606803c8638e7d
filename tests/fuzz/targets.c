#include "fuzz/targets.h"

#include "support/exercise.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_LINES = 40,
    LINE_BYTES = 100,
};

// Projects that show the images "a" and "b", for the targets whose input is some other file.
#define SPINE_HEAD                                                                                                     \
    "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'root'},{'name':'arm_front','parent':'root','x':3},"               \
    "{'name':'arm_back','parent':'root'}],'slots':[{'name':'head','bone':'root','attachment':'a'},"                    \
    "{'name':'mouth','bone':'arm_back','attachment':'A'},{'name':'weapon','bone':'arm_front','attachment':'b'}],"      \
    "'skins':[{'name':'default','attachments':{'head':{'a':{'width':4,'height':6}},'weapon':{'b':{'type':'mesh',"      \
    "'uvs':[0,0,1,0,1,1],'triangles':[0,1,2],'vertices':[0,0,5,0,5,5]}},'mouth':{'A':{'path':'a','width':1,"           \
    "'height':1},'D':{'path':'b','width':2,'height':2}}}}],'animations':{"
#define SPINE_KEYS "{'bones':{'arm_front':{'rotate':[{},{'time':1,'value':90}]}}}"
#define SPINE SPINE_HEAD "'idle':" SPINE_KEYS "}}"
#define SPRITER                                                                                                        \
    "<spriter_data><atlas><i name='sheet.json'/></atlas><folder atlas='0'><file name='a.png'/><file name='b.png'/>"    \
    "</folder><entity name='hero'><animation name='idle' length='100'><mainline><key><object_ref timeline='0' "        \
    "key='0'/></key></mainline><timeline name='head'><key><object folder='0' file='0'/></key><key time='50'><object "  \
    "folder='0' file='1'/></key></timeline></animation></entity></spriter_data>"

// A PNG of 16 x 16 with a transparent corner. It is encoded once, which takes as long as a whole run.
static void add_image(test_files *files, const char *path) {
    static char png[2048];
    static size_t size;
    if (size == 0) {
        uint8_t rgba[16 * 16 * 4];
        for (int i = 0; i < 16 * 16; i++)
            memset(rgba + (ptrdiff_t)4 * i, i % 16 + i / 16 < 6 ? 0 : 255, 4);
        test_files_add_pixels(files, path, 16, 16, rgba);
        size = files->items[files->count - 1].size;
        memcpy(png, files->items[files->count - 1].bytes, size);
    }
    test_files_add(files, path, png, size);
}

static test_files with_images(void) {
    test_files files = {0};
    add_image(&files, "a.png");
    add_image(&files, "b.png");
    return files;
}

// Images are held small, since filling large ones would take all the time.
static doll_library *load(test_files *files, const char *path, test_allocator *allocator, test_log *log) {
    doll_error error;
    doll_library *library = doll_library_load(&(doll_library_desc){.path = path,
                                                                   .page_size = 64,
                                                                   .limits.image_size = 128,
                                                                   .allocator = test_allocator_hook(allocator),
                                                                   .log = test_log_hook(log),
                                                                   .files = test_files_hook(files)},
                                              &error);
    assert_true(library ? error.status == DOLL_OK : error.status != DOLL_OK && error.message[0]);
    assert_true(error.status != DOLL_ERROR_MEMORY);
    return library;
}

// Releases the files. With `strict`, a warning counts as a refusal.
static bool run(test_files *files, const char *path, size_t seed, bool strict) {
    test_allocator allocator = {0};
    test_log log = {0};
    doll_library *library = load(files, path, &allocator, &log);
    bool accepted = library && !(strict && log.warnings);
    if (library)
        test_exercise(library, seed);
    doll_library_destroy(library);
    test_files_release(files);
    assert_int_equal(allocator.live, 0);
    return accepted;
}

static bool run_project(const char *path, const uint8_t *bytes, size_t size) {
    test_files files = with_images();
    add_image(&files, "hero/head/head_red.png");
    test_files_add(&files, path, bytes, size);
    return run(&files, path, size, false);
}

bool fuzz_spriter(const uint8_t *bytes, size_t size) {
    return run_project("hero.scon", bytes, size);
}

bool fuzz_spine(const uint8_t *bytes, size_t size) {
    return run_project("hero.json", bytes, size);
}

bool fuzz_atlas(const uint8_t *bytes, size_t size) {
    bool is_json = size > 0 && bytes[0] == '{';
    test_files files = {0};
    add_image(&files, "page.png");
    test_files_add_quoted(&files, "hero.txt", is_json ? SPRITER : SPINE);
    test_files_add(&files, is_json ? "sheet.json" : "hero.atlas", bytes, size);
    if (is_json) {
        add_image(&files, "hero/head/head_red.png");
        test_files_add(&files, "hero/head/head_red.json", bytes, size);
    }
    return run(&files, "hero.txt", size, true);
}

static void speak(const doll_library *library, const doll_speech *speech) {
    double duration = doll_speech_duration(speech);
    assert_true(duration >= 0 && duration < 1e30);
    doll_world *world = doll_world_create(library, NULL, NULL);
    doll_character hero = doll_spawn(world, NULL);
    for (int i = -1; i <= 5; i++) {
        assert_int_equal(
            doll_speak(world, hero, doll_library_name(library, "mouth"), speech, fmin(duration * i / 4, 1e9)), DOLL_OK);
        assert_int_equal(doll_world_update(world, 0.1), DOLL_OK);
        test_check_draw_list(doll_world_draw(world, NULL));
    }
    doll_world_destroy(world);
}

bool fuzz_cues(const uint8_t *bytes, size_t size) {
    test_files files = with_images();
    test_allocator allocator = {0};
    test_log log = {0};
    test_files_add_quoted(&files, "hero.json", SPINE);
    test_files_add(&files, "cues", bytes, size);
    doll_library *library = load(&files, "hero.json", &allocator, &log);
    assert_non_null(library);
    doll_error error;
    doll_speech *speech = doll_speech_load(library, &(doll_speech_desc){.path = "cues"}, &error);
    bool accepted = speech != NULL;
    if (speech)
        speak(library, speech);
    else
        assert_contains(error.message, "cues");
    doll_speech_destroy(speech);
    doll_library_destroy(library);
    test_files_release(&files);
    assert_int_equal(allocator.live, 0);
    return accepted;
}

// Copies the line at `*at`, less what would break out of a JSON string.
static void take_line(const uint8_t *bytes, size_t size, size_t *at, char line[LINE_BYTES]) {
    size_t length = 0;
    for (; *at < size && bytes[*at] != '\n'; ++*at)
        if (length + 1 < LINE_BYTES && bytes[*at] >= ' ' && !strchr("'\"\\", bytes[*at]))
            line[length++] = (char)bytes[*at];
    line[length] = '\0';
    ++*at;
}

bool fuzz_names(const uint8_t *bytes, size_t size) {
    char project[sizeof SPINE + MOST_LINES * (LINE_BYTES + sizeof SPINE_KEYS + 4)] = SPINE_HEAD;
    size_t length = strlen(project);
    test_files files = with_images();
    size_t at = 0;
    for (int i = 0; i < MOST_LINES && at < size; i++) {
        char line[LINE_BYTES];
        char path[LINE_BYTES + 16];
        take_line(bytes, size, &at, line);
        (void)snprintf(path, sizeof path, "hero/%s.png", line);
        if (strchr(line, '/'))
            add_image(&files, path);
        else
            length += (size_t)snprintf(project + length, sizeof project - length, "'%s':" SPINE_KEYS ",", line);
    }
    (void)snprintf(project + length, sizeof project - length, "'last':{}}}");
    test_files_add_quoted(&files, "hero.json", project);
    return run(&files, "hero.json", size, false);
}
