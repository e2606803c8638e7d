// The whole way from project files to pixels.
#include "gles/canvas.h"

#include <paperdoll/paperdoll.h>
#include <stdio.h>
#include <string.h>

static const rgba nothing = {0};

typedef struct stage {
    test_files files;
    doll_library *library;
    doll_world *world;
} stage;

static void open_stage(stage *s, const char *path) {
    doll_error error;
    s->library = doll_library_load(
        &(doll_library_desc){.path = path, .files = s->files.count ? test_files_hook(&s->files) : (doll_files){0}},
        &error);
    s->world = s->library ? doll_world_create(s->library, NULL, &error) : NULL;
    if (!s->world) {
        fail_msg("%s", error.message);
    }
}

static void close_stage(stage *s) {
    doll_world_destroy(s->world);
    doll_library_destroy(s->library);
    test_files_release(&s->files);
}

// The canvas shows `units` of the world each way, around its origin.
static void draw_stage(canvas *c, const stage *s, float units, rgba background) {
    assert_int_equal(doll_world_update(s->world, 0), DOLL_OK);
    const doll_draw_list *list = doll_world_draw(s->world, &(doll_camera){.size = {units, units}});
    assert_non_null(list);
    c->list = *list;
    canvas_draw(c, background);
}

// A Spine project of one slot, which shows an image called "card" that covers 8 x 8 units around the origin.
static void add_project(stage *s, const char *slot_fields, bool mesh) {
    char text[1000];
    (void)snprintf(text, sizeof text,
                   "{'skeleton': {'spine': '4.2.0'}, 'bones': [{'name': 'root'}],"
                   " 'slots': [{'name': 'face', 'bone': 'root', 'attachment': 'card' %s}],"
                   " 'skins': [{'name': 'default', 'attachments': {'face': {'card': {'width': 8, 'height': 8 %s}}}}]}",
                   slot_fields,
                   mesh ? ", 'type': 'mesh', 'uvs': [0, 0, 1, 0, 1, 1, 0, 1], 'triangles': [0, 1, 2, 2, 3, 0],"
                          " 'vertices': [-4, 4, 4, 4, 4, -4, -4, -4], 'hull': 4"
                        : "");
    test_files_add_quoted(&s->files, "doll/doll.json", text);
}

// A 4 x 4 page whose top left holds these rows of letters. A letter's code is its red.
static void add_page(stage *s, const char *rows, const char *region_fields) {
    uint8_t pixels[16][4] = {0};
    for (int i = 0; rows[i]; i++) {
        memcpy(pixels[i], (uint8_t[]){(uint8_t)rows[i], 0, 0, 255}, 4);
    }
    test_files_add_pixels(&s->files, "doll/page.png", 4, 4, pixels[0]);
    char text[200];
    (void)snprintf(text, sizeof text, "page.png\nsize: 4, 4\ncard\n%s\n", region_fields);
    test_files_add_text(&s->files, "doll/doll.atlas", text);
}

static void trimmed_and_turned_regions_show_upright_on_sprites_and_meshes(void **state) {
    static const char *const pages[] = {"abc#def#####", "cf##be##ad##", "fed#cba#####", "da##eb##fc##"};
    canvas *c = *state;
    doll_gles_set_filter(c->renderer, DOLL_FILTER_NEAREST, NULL);
    for (int i = 0; i < 8; i++) {
        stage s = {0};
        char fields[100];
        (void)snprintf(fields, sizeof fields, "bounds: 0, 0, 3, 2\noffsets: 4, 1, 8, 8\nrotate: %d", i % 4 * 90);
        add_project(&s, "", i >= 4);
        add_page(&s, pages[i % 4], fields);
        open_stage(&s, "doll/doll.json");
        doll_spawn(s.world, NULL);
        draw_stage(c, &s, 8, nothing);
        for (int y = 0; y < 8; y++) {
            for (int x = 0; x < 8; x++) {
                bool inside = x >= 4 && x < 7 && y >= 5 && y < 7;
                rgba letter = {'a' + (y - 5) * 3 + x - 4, 0, 0, 255};
                assert_pixel(c, x * 8, y * 8, inside ? letter : nothing, 0);
                assert_pixel(c, x * 8 + 7, y * 8 + 7, inside ? letter : nothing, 0);
            }
        }
        close_stage(&s);
    }
}

static doll_character open_card(stage *s, const char *slot_fields, uint32_t color, const char *page_fields) {
    char atlas[200];
    (void)snprintf(atlas, sizeof atlas, "page.png\n%s\ncard\nbounds: 0, 0, 4, 4\n", page_fields);
    add_project(s, slot_fields, false);
    test_files_add_png(&s->files, "doll/page.png", 4, 4, color);
    test_files_add_text(&s->files, "doll/doll.atlas", atlas);
    open_stage(s, "doll/doll.json");
    return doll_spawn(s->world, NULL);
}

static void straight_and_premultiplied_pages_look_the_same(void **state) {
    canvas *c = *state;
    for (int premultiplied = 0; premultiplied < 2; premultiplied++) {
        stage s = {0};
        open_card(&s, "", premultiplied ? 0x50280066 : 0xC8640066, premultiplied ? "pma: true" : "pma: false");
        draw_stage(c, &s, 8, nothing);
        assert_pixel(c, 32, 32, ((rgba){80, 40, 0, 102}), 0);
        close_stage(&s);
    }
}

static void fading_a_character_scales_both_tint_colours(void **state) {
    canvas *c = *state;
    stage s = {0};
    doll_character card = open_card(&s, ", 'color': 'ff8000ff', 'dark': '0000c8'", 0x666666FF, "pma: false");
    draw_stage(c, &s, 8, nothing);
    assert_pixel(c, 32, 32, ((rgba){102, 0.4 * 128, 0.6 * 200, 255}), 1);
    doll_set_tint(s.world, card, (doll_color){1, 1, 1, 0.5F});
    draw_stage(c, &s, 8, nothing);
    assert_pixel(c, 32, 32, ((rgba){51, 0.2 * 128, 0.3 * 200, 127.5}), 1);
    close_stage(&s);
}

static void a_slots_blend_mode_holds_when_it_faces_left(void **state) {
    // The source is (80, 40, 0, 102), so 0.6 of the target shows through it.
    static const struct {
        const char *field;
        rgba expected;
    } cases[] = {
        {"", {80 + 0.6 * 100, 40 + 0.6 * 150, 0.6 * 200, 255}},
        {", 'blend': 'additive'", {180, 190, 200, 255}},
        {", 'blend': 'multiply'", {100 * (80 / 255.0 + 0.6), 150 * (40 / 255.0 + 0.6), 0.6 * 200, 255}},
        {", 'blend': 'screen'", {180 - 80 * 100 / 255.0, 190 - 40 * 150 / 255.0, 200, 255}},
    };
    canvas *c = *state;
    for (int i = 0; i < DOLL_COUNT(cases); i++) {
        stage s = {0};
        doll_character card = open_card(&s, cases[i].field, 0xC8640066, "pma: false");
        doll_set_facing(s.world, card, DOLL_FACING_LEFT);
        draw_stage(c, &s, 8, (rgba){100, 150, 200, 255});
        assert_pixel(c, 32, 32, cases[i].expected, 1.5);
        close_stage(&s);
    }
}

static void spawn_in_random_outfit(const stage *s, test_random *random) {
    int entity_count = doll_library_entity_count(s->library);
    const doll_entity_info *entity = doll_library_entity(s->library, test_random_int(random, 0, entity_count - 1));
    doll_vec2 position = {test_random_float(random, -200, 200), test_random_float(random, -200, 200)};
    doll_character character =
        doll_spawn(s->world, &(doll_character_desc){.entity = entity->name, .position = position});
    for (int i = 0; i < entity->part_count; i++) {
        const doll_part_info *part = entity->parts[i];
        if (part->item_count > 0) {
            const char *item = part->items[test_random_int(random, 0, part->item_count - 1)]->name;
            assert_int_equal(doll_equip(s->world, character, part->name, item), DOLL_OK);
        }
    }
    if (entity->weapon_type_count > 0) {
        const doll_weapon_type_info *type =
            entity->weapon_types[test_random_int(random, 0, entity->weapon_type_count - 1)];
        const char *weapon = type->weapons[test_random_int(random, 0, type->weapon_count - 1)]->name;
        assert_int_equal(doll_wield(s->world, character, type->name, weapon), DOLL_OK);
    }
    const char *animation = entity->animations[test_random_int(random, 0, entity->animation_count - 1)]->name;
    assert_int_equal(doll_play_with(s->world, character, &(doll_play_desc){.animation = animation}), DOLL_OK);
}

static void a_thousand_characters_in_random_outfits_are_one_draw_call(void **state) {
    canvas *c = *state;
    stage s = {0};
    open_stage(&s, SOURCE_FOLDER "/assets");
    test_random random = {1};
    for (int i = 0; i < 1000; i++) {
        spawn_in_random_outfit(&s, &random);
    }
    assert_int_equal(doll_world_update(s.world, 0.25), DOLL_OK);
    draw_stage(c, &s, 640, nothing);
    const doll_render_stats *stats = doll_gles_stats(c->renderer);
    assert_int_equal(doll_world_stats(s.world)->drawn, 1000);
    assert_int_equal(stats->draw_calls, 1);
    assert_true(stats->triangles > 10000);
    assert_int_equal(c->pixels[(32 * CANVAS_SIZE + 32) * 4 + 3], 255);
    assert_pixel(c, 0, 0, nothing, 0);

    draw_stage(c, &s, 640, nothing);
    assert_int_equal(stats->geometry_bytes, (size_t)c->list.vertex_count * sizeof(doll_vec2));
    assert_int_equal(stats->texture_bytes, 0);
    close_stage(&s);
}

static void worlds_that_share_a_renderer_do_not_get_each_others_vertices(void **state) {
    canvas *c = *state;
    stage s = {0};
    open_card(&s, "", 0xFFFFFFFF, "pma: false");
    for (int shade = 0; shade <= 255; shade += 51) {
        doll_world_destroy(s.world);
        s.world = doll_world_create(s.library, NULL, NULL);
        doll_set_tint(s.world, doll_spawn(s.world, NULL), (doll_color){(float)shade / 255, 0, 0, 1});
        draw_stage(c, &s, 8, nothing);
        assert_pixel(c, 32, 32, ((rgba){shade, 0, 0, 255}), 0);
    }
    close_stage(&s);
}

static void a_flash_moves_every_pixel_towards_its_colour_and_keeps_the_outline(void **state) {
    canvas *c = *state;
    stage s = {0};
    doll_character card = open_card(&s, "", 0xC8320099, "pma: false");
    assert_int_equal(doll_flash(s.world, card, NULL, (doll_color){0, 1, 0.4F, 1}, 1), DOLL_OK);
    for (int i = 0; i <= 4; i++) {
        double kept = i / 4.0;
        draw_stage(c, &s, 16, nothing);
        rgba mixed = {0.6 * 200 * kept, 0.6 * (50 * kept + 255 * (1 - kept)), 0.6 * 102 * (1 - kept), 153};
        assert_pixel(c, 32, 32, mixed, 1.5);
        assert_pixel(c, 8, 32, nothing, 0);
        assert_int_equal(doll_world_update(s.world, 0.25), DOLL_OK);
    }
    close_stage(&s);
}

static void a_trail_fades_along_its_length_in_its_owners_draw_call(void **state) {
    canvas *c = *state;
    const rgba blue = {0, 0, 200, 255};
    for (int additive = 0; additive < 2; additive++) {
        stage s = {0};
        doll_character card = open_card(&s, "", 0x00FF00FF, "pma: false");
        doll_trail_desc trail = {
            .width = 12, .lifetime = 0.5F, .color = {1, 0.5F, 0, 0.8F}, .additive = additive, .behind = true};
        doll_set_position(s.world, card, (doll_vec2){-30, 0});
        assert_int_equal(doll_start_trail(s.world, card, 0, &trail), DOLL_OK);
        for (int x = -20; x <= 20; x += 10) {
            doll_set_position(s.world, card, (doll_vec2){(float)x, 0});
            assert_int_equal(doll_world_update(s.world, 0.125), DOLL_OK);
        }
        draw_stage(c, &s, CANVAS_SIZE, blue);
        for (int x = 0; x < 48; x++) { // it runs from pixel 12 to 52
            double alpha = x < 12 ? 0 : 0.8 * (x + 0.5 - 12) / 40;
            rgba mixed = {255 * alpha, 127.5 * alpha, additive ? 200 : 200 * (1 - alpha), 255};
            assert_pixel(c, x, 26, mixed, 2);
            assert_pixel(c, x, 37, mixed, 2);
            assert_pixel(c, x, 25, blue, 0);
            assert_pixel(c, x, 38, blue, 0);
        }
        assert_pixel(c, 50, 32, ((rgba){0, 255, 0, 255}), 0);
        assert_int_equal(doll_gles_stats(c->renderer)->draw_calls, 1);
        close_stage(&s);
    }
}

static void a_pick_names_the_character_whose_pixel_is_shown(void **state) {
    canvas *c = *state;
    stage s = {0};
    open_stage(&s, SOURCE_FOLDER "/assets");
    doll_gles_set_filter(c->renderer, DOLL_FILTER_NEAREST, NULL);
    const doll_character cast[3] = {doll_spawn(s.world, &(doll_character_desc){"horse", .position = {0.3F, -50.3F}}),
                                    doll_spawn(s.world, &(doll_character_desc){.entity = "humanoid"}),
                                    doll_spawn(s.world, &(doll_character_desc){"fox", .position = {-22.3F, -55.3F}})};
    doll_play(s.world, cast[1], "ride");
    doll_attach(s.world, cast[1], cast[0],
                &(doll_attach_desc){.to = {.bone = "saddle"}, .parts_behind = {"leg_back", "foot_back"}});
    for (int i = 0; i < 3; i++) { // each in a primary colour
        doll_flash(s.world, cast[i], NULL, (doll_color){(float)(i == 0), (float)(i == 1), (float)(i == 2), 1}, 1);
    }
    draw_stage(c, &s, 2 * CANVAS_SIZE, nothing);
    int hits = 0;
    int wrong = 0;
    for (int y = 0; y < CANVAS_SIZE; y++) {
        for (int x = 0; x < CANVAS_SIZE; x++) {
            doll_vec2 point = {(float)(2 * x + 1 - CANVAS_SIZE), (float)(CANVAS_SIZE - 2 * y - 1)};
            const doll_hit *hit = doll_pick(s.world, point, NULL);
            const uint8_t *pixel = c->pixels + (ptrdiff_t)(y * CANVAS_SIZE + x) * 4;
            hits += hit != NULL;
            wrong += hit ? pixel[hit->character.index] < 128 : pixel[3] >= 128;
        }
    }
    assert_true(hits > 600);
    assert_in_range(wrong, 0, 8); // a GPU may round a few points on the very edge of a texel the other way
    close_stage(&s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GLES_TEST(trimmed_and_turned_regions_show_upright_on_sprites_and_meshes),
        GLES_TEST(straight_and_premultiplied_pages_look_the_same),
        GLES_TEST(fading_a_character_scales_both_tint_colours),
        GLES_TEST(a_slots_blend_mode_holds_when_it_faces_left),
        GLES_TEST(a_thousand_characters_in_random_outfits_are_one_draw_call),
        DESKTOP_TEST(a_thousand_characters_in_random_outfits_are_one_draw_call),
        GLES_TEST(a_flash_moves_every_pixel_towards_its_colour_and_keeps_the_outline),
        GLES_TEST(a_trail_fades_along_its_length_in_its_owners_draw_call),
        GLES_TEST(a_pick_names_the_character_whose_pixel_is_shown),
        GLES_TEST(worlds_that_share_a_renderer_do_not_get_each_others_vertices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
