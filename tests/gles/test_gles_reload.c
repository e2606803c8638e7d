// What the renderer uploads and draws when a library changes.
#include "gles/studio.h"
#include "reload/workshop.h"

#include <stdlib.h>
#include <string.h>

static void only_the_rows_of_a_new_image_are_uploaded(void **state) {
    studio *s = *state;
    for (int levels = 0; levels <= 2; levels += 2) {
        dressing_room room = {.desc.mip_levels = levels};
        test_files_add_png(&room.files, "assets/hero/body/tall.png", 10, 600, GREEN);
        open_workshop(&room);
        const uint32_t colors[] = {GREEN, GREY + 0x100, BLUE};
        for (int i = 0; i < DOLL_COUNT(colors); i++) {
            test_files_add_png(&room.files, RED_HEAD, 10, 20, colors[i]);
            reload(&room);
            studio_shoot(s, room.world, STUDIO_SIZE, (doll_drawing_desc){0});
        }
        assert_shot(s, 0, 5, 0, 0, 255, 255);
        const doll_texture *texture = doll_library_texture(room.library);
        size_t uploaded = doll_gles_stats(s->renderer)->texture_bytes;
        assert_in_range(uploaded, 10 * 20 * 4, (size_t)texture->width * 64 * 4);
        assert_true(texture->height >= 600);
        dressing_close(&room);
    }
}

#define SIZE "'width':16,'height':16"
#define SPEECH "0\tA\n9\tX\n"
#define LIST_ROOM 1024

static const char *const limbs[] = {
    "{'name':'arm_front','parent':'root','x':30,'y':30},{'name':'hand_front','parent':'arm_front','x':20}",
    "{'name':'arm_back','parent':'root','x':-60,'y':30},{'name':'hand_back','parent':'arm_back','x':20}",
    "{'name':'neck','parent':'root','y':60},{'name':'jaw','parent':'neck','x':20}",
    "{'name':'saddle','parent':'root','x':-80,'y':-100},{'name':'ankle','parent':'root','x':25,'y':8}",
};
static const char *const slots[] = {
    "{'name':'body','bone':'root','attachment':'body'}",
    "{'name':'head','bone':'neck','attachment':'head'}",
    "{'name':'mouth','bone':'jaw','attachment':'mouth'}",
    "{'name':'foot','bone':'ankle','attachment':'foot'}",
    "{'name':'weapon','bone':'hand_front','attachment':'1h_sword'}",
    "{'name':'cape','bone':'root','attachment':'cape'}",
};

static void join(char *text, const char *const *items, int count, bool backwards) {
    for (int i = 0; i < count; i++) {
        size_t length = strlen(text);
        doll_format(text + length, LIST_ROOM - length, ",%s", items[backwards ? count - 1 - i : i]);
    }
}

// The second edition lists bones and slots backwards, and mirrors the head's triangle within the same bounds.
static void add_knight(dressing_room *room, bool second) {
    char bone_list[LIST_ROOM] = "";
    char slot_list[LIST_ROOM] = "";
    char text[4 * LIST_ROOM];
    join(bone_list, limbs, DOLL_COUNT(limbs), second);
    join(slot_list, slots, DOLL_COUNT(slots), second);
    int neck = second ? 3 : 5;
    doll_format(text, sizeof text,
                "{'skeleton':{'spine':'4.2.1'},'bones':[{'name':'root'}%s],'slots':[%s],"
                "'skins':[{'name':'default','attachments':{'body':{'body':{'y':8," SIZE "}},'head':{'head':{" SIZE "}},"
                "'mouth':{'mouth':{" SIZE "},'mouth.A':{" SIZE "}},'foot':{'foot':{" SIZE "}},"
                "'weapon':{'1h_sword':{" SIZE "},'1h_axe':{" SIZE "}},"
                "'cape':{'cape':{'type':'mesh','uvs':[0,0,1,0,0,1],'triangles':[0,1,2],"
                "'vertices':[1,%d,-40,0,1, 1,%d,-20,0,1, 1,%d,-40,30,1]}}}}],"
                "'animations':{'attack_1h':{},'idle':{'bones':{'neck':{'translate':[{},{'time':1,'y':40}]}}}}}",
                bone_list, slot_list + 1, neck, neck, neck);
    test_files_add_quoted(&room->files, "assets/knight.json", text);
    uint8_t pixels[16 * 16][4];
    for (int i = 0; i < 16 * 16; i++) {
        memset(pixels[i], (second ? 15 - i % 16 : i % 16) <= i / 16 ? 255 : 0, 4);
    }
    test_files_add_pixels(&room->files, "assets/head.png", 16, 16, (const uint8_t *)pixels);
    if (second) { // these come first by name, so that every image's number moves
        test_files_add_png(&room->files, "assets/scenery/acorn.png", 20, 20, RED);
        test_files_add_png(&room->files, "assets/knight/weapon/adze.png", 20, 20, RED);
    }
}

static void paint_images(dressing_room *room) {
    static const char *const names[] = {"body",   "mouth", "mouth.A",      "foot",         "1h_sword",
                                        "1h_axe", "cape",  "scenery/rock", "scenery/hill", "scenery/hill_lit"};
    for (int i = 0; i < DOLL_COUNT(names); i++) {
        char path[64];
        doll_format(path, sizeof path, "assets/%s.png", names[i]);
        test_files_add_png(&room->files, path, 16, 16, 0x208040FFU + (uint32_t)i * 0x18503000U);
    }
    test_files_add_png(&room->files, "assets/body.dye.png", 16, 16, 0xFFFFFFFF);
}

enum {
    DYE,
    PART_TINT,
    TRAIL,
    MOUTH,
    SHADOW,
    CONTROL,
    OFF_HAND,
    RIDER,
    SPRITE,
    BACKDROP,
    FEATURES
};

static doll_status speak(const dressing_room *room) {
    doll_speech_desc desc = {.bytes = SPEECH, .size = strlen(SPEECH)};
    doll_speech *speech = doll_speech_load(room->library, &desc, NULL);
    doll_status status = doll_speak(room->world, room->hero, doll_library_name(room->library, "mouth"), speech, 1);
    doll_speech_destroy(speech);
    return status;
}

static doll_status use_feature(const dressing_room *room, int feature) {
    doll_world *world = room->world;
    doll_character hero = room->hero;
    switch (feature) {
    case DYE:
        return doll_set_dye(world, hero, "body", (doll_color){1, 0, 1, 1});
    case PART_TINT:
        return doll_set_part_tint(world, hero, "head", (doll_color){1, 0.5F, 0, 1});
    case TRAIL:
        return doll_start_trail(world, hero, 0, &(doll_trail_desc){.tip = {"jaw", .offset = {30, 0}}, .lifetime = 9});
    case MOUTH:
        return speak(room);
    case SHADOW:
        return doll_set_shadow(world, hero, &(doll_shadow_desc){.feet = {"foot"}});
    case CONTROL:
        return doll_set_bone(world, hero, doll_library_name(room->library, "arm_front"), DOLL_LOCAL_X, 70, 1);
    case OFF_HAND:
        return doll_wield_off_hand(world, hero, "1h", "axe");
    case RIDER:
        return doll_attach(world, doll_spawn(world, NULL), hero,
                           &(doll_attach_desc){.to.bone = "saddle", .scale = {0.5F, 0.5F}, .part = "body"});
    case SPRITE:
        return doll_set_position(world, doll_spawn_sprite(world, &(doll_sprite_desc){.image = "rock"}),
                                 (doll_vec2){90, -60});
    default: {
        doll_character hill =
            doll_spawn_sprite(world, &(doll_sprite_desc){.image = "hill", .position = {0, -30}, .layer = -1});
        assert_ok(
            doll_set_backdrop(world, hill, &(doll_backdrop_desc){{1, 1}, .repeat = true, .second_image = "hill_lit"}));
        return doll_set_backdrop_blend(world, hill, 0.5F);
    }
    }
}

// Uses every feature but the one `left_out`, for a quarter of a second.
static void open_scene(dressing_room *room, bool second, int left_out) {
    paint_images(room);
    add_knight(room, second);
    dressing_open(room, &(doll_character_desc){.weapon_type = "1h", .weapon = "sword"});
    assert_int_equal(room->log.warnings, 0);
    for (int feature = 0; feature < FEATURES; feature++) {
        if (feature != left_out && use_feature(room, feature) != DOLL_OK) {
            fail_msg("%s", doll_world_error(room->world)->message);
        }
    }
    assert_ok(doll_world_update(room->world, 0.25));
}

// Goes on for another quarter of a second, and draws.
static void finish_scene(studio *s, dressing_room *room, doll_drawing_desc options) {
    for (int step = 0; step < 4; step++) {
        assert_ok(doll_world_update(room->world, 0.0625));
    }
    studio_shoot(s, room->world, STUDIO_SIZE, options);
}

static int count_changed_channels(const studio *s) {
    int count = 0;
    for (size_t i = 0; i < STUDIO_BYTES; i++) {
        count += abs(s->pixels[i] - s->plain[i]) > 2;
    }
    return count;
}

// The picture to expect is that of a library that had the second edition from the start.
static void check_reloaded_scene(studio *s, int left_out, doll_drawing_desc options) {
    dressing_room room = {0};
    open_scene(&room, true, left_out);
    assert_ok(doll_break_trails(room.world, room.hero)); // as a reload does, since bones may have jumped
    finish_scene(s, &room, options);
    memcpy(s->plain, s->pixels, STUDIO_BYTES);
    dressing_close(&room);

    room = (dressing_room){0};
    open_scene(&room, false, left_out);
    studio_shoot(s, room.world, STUDIO_SIZE, options); // fills every cache from the first edition
    add_knight(&room, true);
    assert_int_equal(reload(&room).projects_rebuilt, 2);
    finish_scene(s, &room, options);
    assert_int_equal(s->list->skinning != NULL, options.gpu_skinning);
    assert_int_equal(count_changed_channels(s), 0);
    dressing_close(&room);
}

static void every_feature_outlives_a_reload_that_reorders_bones_and_parts(void **state) {
    studio *s = *state;
    s->background = (doll_color){0.5F, 0.5F, 0.5F, 1};
    // Dye needs shading, which keeps skinning on the CPU.
    check_reloaded_scene(s, DYE, (doll_drawing_desc){.gpu_skinning = true});
    check_reloaded_scene(s, DYE,
                         (doll_drawing_desc){.gpu_skinning = true, .tight_outlines = true, .retain_backdrops = true});
    check_reloaded_scene(s, FEATURES, (doll_drawing_desc){.tight_outlines = true});
    check_reloaded_scene(s, FEATURES, (doll_drawing_desc){0});
    for (int lost = 0; lost < FEATURES; lost++) {
        dressing_room room = {0};
        open_scene(&room, true, lost);
        assert_ok(doll_break_trails(room.world, room.hero));
        finish_scene(s, &room, (doll_drawing_desc){0});
        if (count_changed_channels(s) < 20) {
            fail_msg("losing feature %d would not show", lost);
        }
        dressing_close(&room);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        STUDIO_TEST(only_the_rows_of_a_new_image_are_uploaded),
        STUDIO_TEST(every_feature_outlives_a_reload_that_reorders_bones_and_parts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
