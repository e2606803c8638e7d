// Lip sync.
#include "support/dressing.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define RHUBARB_FRAMES "m.png m.A.png m.B.png m.C.png m.D.png m.E.png m.F.png m.G.png m.H.png m.X.png"
#define ALPHABET "0 A\n1 B\n2 C\n3 D\n4 E\n5 F\n6 G\n7 H\n8 X\n9 X"
#define BLAIR "MohoSwitch1\n1 MBP\n25 etc\n49 E\n73 AI\n97 O\n121 U\n145 FV\n169 L\n193 rest\n217 WQ\n241 rest\n"

#define SIZE "'width':2,'height':2"

static dressing_room room;

static void open_spriter(const char *authored, const char *images) {
    room = (dressing_room){0};
    dressing_add_spriter(&room, "assets/game.scml", "hero", authored, "idle");
    dressing_add_images(&room, "assets/hero/mouth", images);
    dressing_open(&room, NULL);
}

static void open_rhubarb_mouth(void) {
    open_spriter("mouth=hero/mouth/m.png", RHUBARB_FRAMES " red.png red.A.png red.D.png still.png");
}

static doll_speech *load_text(const char *text) {
    return doll_speech_load(room.library, &(doll_speech_desc){"cues", text, strlen(text), 0}, &room.error);
}

static doll_status speak(const doll_speech *speech, double seconds) {
    return doll_speak(room.world, room.hero, doll_library_name(room.library, "mouth"), speech, seconds);
}

// The mouth's images, without their folder, in the middle of each of so many seconds. It destroys the speech.
static void check_speech(doll_speech *speech, int seconds, const char *expected) {
    char seen[512] = "";
    if (!speech)
        fail_msg("%s", room.error.message);
    for (int i = 0; i < seconds; i++) {
        assert_ok(speak(speech, i + 0.5));
        assert_ok(doll_world_update(room.world, 0.37));
        const char *image = dressing_image(&room, "mouth");
        const char *slash = strrchr(image, '/');
        snprintf(seen + strlen(seen), sizeof seen - strlen(seen), "%s%s", i ? " " : "", slash ? slash + 1 : image);
    }
    doll_speech_destroy(speech);
    assert_string_equal(seen, expected);
}

TEST(each_format_drives_loose_frames_and_hands_the_mouth_back) {
    open_rhubarb_mouth();
    check_speech(load_text(ALPHABET), 10, "m.A m.B m.C m.D m.E m.F m.G m.H m.X m");
    check_speech(load_text(BLAIR), 11, "m.A m.B m.C m.D m.E m.F m.G m.H m.X m.F m");
    check_speech(load_text("MohoSwitch1\n1 A\n49 B\n25 E\n73 X"), 4, "m.A m.E m.B m");
    check_speech(load_text(" {\"mouthCues\":[{\"start\":1,\"end\":2,\"value\":\"E\"},"
                           "{\"start\":3,\"end\":4,\"value\":\"D\"}]}"),
                 5, "m.X m.E m.X m.D m");
    dressing_close(&room);
}

TEST(the_mouth_follows_the_clock_it_is_given_to_the_exact_cue) {
    open_rhubarb_mouth();
    const char *text = "MohoSwitch1\n1 MBP\n31 AI\n61 rest";
    doll_speech *speech = doll_speech_load(room.library, &(doll_speech_desc){NULL, text, strlen(text), 60}, NULL);
    assert_near(doll_speech_duration(speech), 1, 0);
    assert_ok(speak(speech, 0.5));
    assert_int_equal(speak(speech, NAN), DOLL_ERROR_ARGUMENT);
    assert_shows(&room, "mouth", "hero/mouth/m.D");
    assert_ok(speak(speech, 0.4999));
    assert_shows(&room, "mouth", "hero/mouth/m.A");
    assert_ok(speak(speech, -0.1));
    assert_shows(&room, "mouth", "hero/mouth/m");
    assert_ok(speak(speech, 0));
    doll_speech_destroy(speech);
    assert_shows(&room, "mouth", "hero/mouth/m.A");
    assert_ok(speak(NULL, 0));
    assert_shows(&room, "mouth", "hero/mouth/m");
    dressing_close(&room);
}

TEST(an_item_speaks_with_the_nearest_frames_that_it_has) {
    open_rhubarb_mouth();
    assert_ok(doll_equip(room.world, room.hero, "mouth", "red"));
    check_speech(load_text(ALPHABET), 9, "red.A red.A red.D red.D red.D red.D red.A red.D red.A");
    assert_ok(doll_equip(room.world, room.hero, "mouth", "still"));
    check_speech(load_text(ALPHABET), 2, "still still");
    assert_ok(doll_set_part_hidden(room.world, room.hero, "mouth", true));
    check_speech(load_text(ALPHABET), 1, "nothing");
    dressing_close(&room);
}

TEST(images_with_papagayos_names_serve_rhubarbs_cues) {
    open_spriter("mouth=hero/mouth/mouth_rest.png", "mouth_rest.png MBP.png etc.png E.png AI.png O.png U.png FV.png");
    check_speech(load_text(ALPHABET), 9, "MBP etc E AI O U FV E mouth_rest");
    dressing_close(&room);
}

TEST(spine_attachments_of_the_family_shown_are_the_frames) {
    room = (dressing_room){0};
    test_files_add_quoted(&room.files, "assets/hero.json",
                          "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'root'}],"
                          "'slots':[{'name':'mouth','bone':'root','attachment':'glad'}],'skins':[{'name':'default',"
                          "'attachments':{'mouth':{'glad':{" SIZE "},'sad':{" SIZE "},'sad_A':{" SIZE "},'gladA':{" SIZE
                          "},'glad-D':{" SIZE "},'sad_D':{" SIZE "}}}}],"
                          "'animations':{'cry':{'slots':{'mouth':{'attachment':[{'name':'sad'}]}}}}}");
    dressing_add_images(&room, "assets", "glad.png sad.png sad_A.png gladA.png glad-D.png sad_D.png");
    dressing_open(&room, NULL);
    check_speech(load_text("0 A\n1 D\n2 X"), 3, "gladA glad-D glad");
    assert_plays(&room, "cry", "cry");
    check_speech(load_text("0 A\n1 D\n2 X"), 3, "sad_A sad_D sad");
    dressing_close(&room);
}

TEST(a_part_with_no_shapes_is_refused) {
    open_spriter("mouth=hero/mouth/m.png", "m.png m.blink.png");
    doll_speech *speech = load_text(ALPHABET);
    assert_int_equal(speak(speech, 0), DOLL_ERROR_NOT_FOUND);
    assert_contains(doll_world_error(room.world)->message, "no mouth shapes");
    doll_speech_destroy(speech);
    dressing_close(&room);
}

TEST(marks_wide_text_line_ends_and_decimal_commas_make_no_difference) {
    static const char text[] = "\r\n0.0\tA\r\r 1,25 \t d \n\n2.75\tX\r\n";
    open_rhubarb_mouth();
    check_speech(load_text("\xEF\xBB\xBF 0\tA\r1.25\tD\r2.75\tX"), 4, "m.A m.D m.D m");
    for (size_t big = 0; big < 2; big++) {
        uint8_t wide[2 * sizeof text] = {0};
        wide[big] = 0xFF;
        wide[1 - big] = 0xFE;
        for (size_t i = 0; text[i]; i++)
            wide[2 + 2 * i + big] = (uint8_t)text[i];
        test_files_add(&room.files, "voice/hi.tsv", wide, sizeof wide);
        check_speech(doll_speech_load(room.library, &(doll_speech_desc){.path = "voice/hi.tsv"}, &room.error), 4,
                     "m.A m.D m.D m");
    }
    dressing_close(&room);
}

TEST(a_bad_file_is_refused_with_its_place) {
    static const char *const cases[][2] = {
        {"0 A\r\n\r\n1 Q", "cues: line 3: \"Q\" is no mouth shape"},
        {"0 A\rsoon B", "line 2: \"soon\" is no time"},
        {"nan A", "line 1: \"nan\" is no time"},
        {"2 A\n1 B", "line 2: the time 1 is earlier"},
        {"-1 A", "line 1: the time -1 is negative"},
        {"0 A\n1", "line 2: one mouth shape"},
        {"0 A B", "line 1: one mouth shape"},
        {"1 rest\n5 MBP", "line 2: a .dat file must start"},
        {"MohoSwitch1\nx AI", "line 2: \"x\" is no frame"},
        {" \n", "no mouth cues"},
        {"<rhubarbResult/>", "XML"},
        {"{\n\"mouthCues\":[,]}", "line 2"},
        {"{}", "mouthCues"},
        {"{\"mouthCues\":[{\"start\":1,\"end\":0,\"value\":\"A\"}]}", "mouthCues[0]"},
    };
    open_rhubarb_mouth();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_null(load_text(cases[i][0]));
        assert_contains(room.error.message, cases[i][1]);
    }
    assert_null(doll_speech_load(room.library, &(doll_speech_desc){.path = "gone.tsv"}, &room.error));
    assert_int_equal(room.error.status, DOLL_ERROR_FILE);
    assert_null(doll_speech_load(room.library, &(doll_speech_desc){"x", "0 A", 3, -1}, &room.error));
    assert_int_equal(room.error.status, DOLL_ERROR_ARGUMENT);
    dressing_close(&room);
}

TEST(nothing_leaks_when_a_file_is_cut_short_or_memory_runs_out) {
    static const char *const texts[] = {BLAIR, "{\"mouthCues\":[{\"start\":1,\"end\":2,\"value\":\"E\"}]}"};
    open_rhubarb_mouth();
    for (int i = 0; i < 2; i++) {
        for (size_t size = 0; size < strlen(texts[i]); size++)
            doll_speech_destroy(doll_speech_load(room.library, &(doll_speech_desc){NULL, texts[i], size, 0}, NULL));
        doll_speech *speech = NULL;
        for (int call = 1; !speech; call++) {
            room.allocator.fail_at = room.allocator.calls + call;
            speech = load_text(texts[i]);
            assert_int_equal(room.error.status, speech && call > 1 ? DOLL_OK : DOLL_ERROR_MEMORY);
        }
        doll_speech_destroy(speech);
    }
    dressing_close(&room);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_drives_loose_frames_and_hands_the_mouth_back),
        cmocka_unit_test(the_mouth_follows_the_clock_it_is_given_to_the_exact_cue),
        cmocka_unit_test(an_item_speaks_with_the_nearest_frames_that_it_has),
        cmocka_unit_test(images_with_papagayos_names_serve_rhubarbs_cues),
        cmocka_unit_test(spine_attachments_of_the_family_shown_are_the_frames),
        cmocka_unit_test(a_part_with_no_shapes_is_refused),
        cmocka_unit_test(marks_wide_text_line_ends_and_decimal_commas_make_no_difference),
        cmocka_unit_test(a_bad_file_is_refused_with_its_place),
        cmocka_unit_test(nothing_leaks_when_a_file_is_cut_short_or_memory_runs_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
