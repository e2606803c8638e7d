// Tints and blend modes, against the formulas of <paperdoll/draw.h> and <paperdoll/types.h>.
#include "gles/canvas.h"

#include <GLES3/gl3.h>

static const rgba texel = {150, 60, 20, 180};
static const rgba backgrounds[] = {{64, 80, 196, 255}, {0, 0, 0, 0}, {40, 90, 10, 100}};

static double blend_channel(doll_blend blend, double source, double source_alpha, double target) {
    switch (blend) {
    case DOLL_BLEND_ADDITIVE:
        return source + target;
    case DOLL_BLEND_MULTIPLY:
        return source * target / 255 + target * (1 - source_alpha / 255);
    case DOLL_BLEND_SCREEN:
        return source + target * (1 - source / 255);
    default:
        return source + target * (1 - source_alpha / 255);
    }
}

// Additive light covers nothing, so it leaves alpha alone.
static rgba blended(doll_blend blend, rgba s, rgba d) {
    return (rgba){blend_channel(blend, s.r, s.a, d.r), blend_channel(blend, s.g, s.a, d.g),
                  blend_channel(blend, s.b, s.a, d.b),
                  blend == DOLL_BLEND_ADDITIVE ? d.a : blend_channel(blend, s.a, s.a, d.a)};
}

static rgba tinted(rgba k, const sprite *s) {
    return (rgba){(k.r * s->color[0] + (k.a - k.r) * s->dark[0]) / 255,
                  (k.g * s->color[1] + (k.a - k.g) * s->dark[1]) / 255,
                  (k.b * s->color[2] + (k.a - k.b) * s->dark[2]) / 255, k.a * s->color[3] / 255};
}

static void check_each_blend_mode(canvas *c, sprite look) {
    sprite sprites[4];
    look.tile = canvas_add_solid(c, texel, 4, 4);
    look.width = look.height = 8;
    for (int blend = 0; blend < 4; blend++) {
        sprites[blend] = look;
        sprites[blend].x = (float)blend * 10;
        sprites[blend].blend = (doll_blend)blend;
    }
    canvas_list(c, sprites, 4);
    for (int i = 0; i < DOLL_COUNT(backgrounds); i++) {
        canvas_draw(c, backgrounds[i]);
        for (int blend = 0; blend < 4; blend++) {
            assert_pixel(c, blend * 10 + 4, 4, blended((doll_blend)blend, tinted(texel, &look), backgrounds[i]), 1.5);
            assert_pixel(c, blend * 10 + 9, 4, backgrounds[i], 0);
        }
    }
}

static void blend_modes_follow_their_formulas_over_any_target(void **state) {
    check_each_blend_mode(*state, (sprite){.color = {255, 255, 255, 255}});
}

static void a_faded_tint_fades_every_blend_mode(void **state) {
    check_each_blend_mode(*state, (sprite){.color = {100, 50, 128, 128}});
}

static void a_dark_tint_colours_what_the_texel_lacks_of_white(void **state) {
    check_each_blend_mode(*state, (sprite){.color = {200, 100, 30, 200}, .dark = {10, 120, 190}});
}

static void a_dark_tint_on_one_sprite_leaves_the_others_alone(void **state) {
    canvas *c = *state;
    int black = canvas_add_solid(c, (rgba){0, 0, 0, 255}, 2, 2);
    sprite sprites[] = {{.tile = black, .width = 8, .height = 8},
                        {.tile = black, .x = 8, .width = 8, .height = 8, .dark = {0, 0, 77}}};
    canvas_list(c, sprites, 2);
    canvas_draw(c, backgrounds[0]);
    assert_pixel(c, 4, 4, ((rgba){0, 0, 0, 255}), 0);
    assert_pixel(c, 12, 4, ((rgba){0, 0, 77, 255}), 0);
}

static void later_sprites_cover_earlier_ones(void **state) {
    canvas *c = *state;
    rgba red = {255, 0, 0, 255};
    sprite sprites[] = {{.tile = canvas_add_solid(c, red, 2, 2), .width = 8, .height = 8},
                        {.tile = canvas_add_solid(c, texel, 2, 2), .x = 4, .width = 8, .height = 8}};
    canvas_list(c, sprites, 2);
    canvas_draw(c, backgrounds[1]);
    assert_pixel(c, 2, 2, red, 0);
    assert_pixel(c, 6, 2, blended(DOLL_BLEND_NORMAL, texel, red), 1);
    assert_pixel(c, 10, 2, texel, 0);
}

static void mirrored_triangles_draw_though_the_game_culls_faces(void **state) {
    canvas *c = *state;
    int tile = canvas_add_solid(c, texel, 2, 2);
    sprite sprites[] = {{.tile = tile, .width = 8, .height = 8}, {.tile = tile, .x = 20, .width = -8, .height = 8}};
    canvas_list(c, sprites, 2);
    glEnable(GL_CULL_FACE);
    canvas_draw(c, backgrounds[1]);
    assert_pixel(c, 4, 4, texel, 0);
    assert_pixel(c, 16, 4, texel, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GLES_TEST(blend_modes_follow_their_formulas_over_any_target),
        DESKTOP_TEST(blend_modes_follow_their_formulas_over_any_target),
        GLES_TEST(a_faded_tint_fades_every_blend_mode),
        GLES_TEST(a_dark_tint_colours_what_the_texel_lacks_of_white),
        DESKTOP_TEST(a_dark_tint_colours_what_the_texel_lacks_of_white),
        GLES_TEST(a_dark_tint_on_one_sprite_leaves_the_others_alone),
        GLES_TEST(later_sprites_cover_earlier_ones),
        GLES_TEST(mirrored_triangles_draw_though_the_game_culls_faces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
