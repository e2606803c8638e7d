// The pictures of docs/lighting.md.
#include "pictures.h"

static const doll_color night_air = {0.03F, 0.03F, 0.07F, 1};
static const doll_color dusk = {0.26F, 0.29F, 0.48F, 1};
static const doll_color flame = {1, 0.6F, 0.28F, 1};
static const doll_color candle = {1, 0.74F, 0.4F, 1};
static const doll_color moonlight = {0.4F, 0.62F, 1, 1};

static doll_character hang(gallery *self, const char *image, doll_vec2 position, int layer, doll_lit lit) {
    doll_character sprite = doll_spawn_sprite(
        self->world,
        &(doll_sprite_desc){.image = image, .position = position, .layer = layer, .depth = (float)-layer * 40});
    doll_set_lit(self->world, sprite, lit);
    return sprite;
}

static void shine(gallery *self, doll_vec2 position, float radius, doll_color color, float intensity) {
    doll_add_light(self->world, &(doll_light_desc){position, radius, color, intensity, 0});
}

static void build_hall(gallery *self) {
    hang(self, "sky", (doll_vec2){240, 135}, -6, DOLL_LIT_GLOWING);
    hang(self, "towers", (doll_vec2){240, 135}, -5, DOLL_LIT_PAINTED);
    doll_character wall = hang(self, "wall_dark", (doll_vec2){240, 135}, -4, DOLL_LIT_AUTO);
    doll_set_backdrop(self->world, wall, &(doll_backdrop_desc){.scroll = {1, 1}, .second_image = "wall_lit"});
    doll_set_backdrop_blend(self->world, wall, 0.7F);
    hang(self, "floor", (doll_vec2){240, 32}, -3, DOLL_LIT_AUTO);
    hang(self, "pillars", (doll_vec2){240, 135}, -2, DOLL_LIT_AUTO);
}

static doll_character humanoid(gallery *self, const char *set, const char *type, const char *weapon, doll_vec2 position,
                               const char *action, float seconds) {
    doll_character_desc desc = {"humanoid", set, NULL, type, weapon, position};
    return gallery_cast(self, &desc, action, seconds);
}

// On wet flagstones.
static void stand(gallery *self, doll_character character, doll_facing facing) {
    const doll_placement *placement = doll_get_placement(self->world, character);
    doll_set_depth(self->world, character, placement ? placement->position.y - 30 : 0);
    doll_set_facing(self->world, character, facing);
    doll_set_shadow(self->world, character, &(doll_shadow_desc){.color = {0.02F, 0.01F, 0.06F, 0.8F}, .size = 1.2F});
    doll_set_reflection(self->world, character, &(doll_reflection_desc){.tint = {1, 1, 1, 0.3F}, .length = 34});
}

static void stage_night(gallery *self) {
    build_hall(self);
    hang(self, "torch_1", (doll_vec2){120, 142}, -1, DOLL_LIT_AUTO);
    hang(self, "torch_4", (doll_vec2){360, 142}, -1, DOLL_LIT_AUTO);
    hang(self, "chest_open", (doll_vec2){456, 62}, -1, DOLL_LIT_AUTO);
    shine(self, (doll_vec2){120, 125}, 175, candle, 0.85F);
    shine(self, (doll_vec2){360, 125}, 175, candle, 0.85F);
    shine(self, (doll_vec2){248, 110}, 140, moonlight, 0.55F);
    doll_character_desc fox = {.entity = "fox", .position = {104, 52}};
    doll_character_desc monster = {.entity = "monster", .set = "abyss", .position = {398, 38}};
    stand(self, humanoid(self, "archer", "bow", "longbow", (doll_vec2){36, 38}, "attack", 0.3F), DOLL_FACING_RIGHT);
    stand(self, gallery_cast(self, &fox, "idle", 0), DOLL_FACING_RIGHT);
    stand(self, humanoid(self, "mage", "spear", "staff", (doll_vec2){146, 36}, "idle", 0), DOLL_FACING_RIGHT);
    stand(self, humanoid(self, "warrior", "1h", "firesword", (doll_vec2){218, 42}, "attack", 0.1F), DOLL_FACING_RIGHT);
    stand(self, humanoid(self, "skeleton", "1h", "axe", (doll_vec2){272, 38}, "hit", 0.1F), DOLL_FACING_LEFT);
    stand(self, humanoid(self, "skeleton", "2h", "battleaxe", (doll_vec2){328, 52}, "walk", 0.2F), DOLL_FACING_LEFT);
    stand(self, gallery_cast(self, &monster, "idle", 0), DOLL_FACING_LEFT);
    doll_world_set_lighting(self->world,
                            &(doll_lighting_desc){.ambient = dusk, .quality = DOLL_LIGHT_NORMALS, .rim = 1.5F});
}

void gallery_night(gallery *self) {
    stage_night(self);
    gallery_panel(self, (doll_camera){{240, 135}, {480, 270}, 0}, 2, night_air);
}

void gallery_retro(gallery *self) {
    static const uint32_t codes[] = {0x0D0A1A, 0x1C1A38, 0x30335C, 0x4D5C8C, 0x80A8CC, 0x3D2433, 0x6B3D40, 0xAD3333,
                                     0x9C5A3C, 0xE0702E, 0xF5B04A, 0xFFF0BF, 0xD99A78, 0x40734D, 0x7A4585, 0x8C8596};
    doll_color palette[16];
    for (int i = 0; i < 16; i++)
        palette[i] = (doll_color){(float)(codes[i] >> 16) / 255, (float)(codes[i] >> 8 & 255) / 255,
                                  (float)(codes[i] & 255) / 255, 1};
    stage_night(self);
    doll_camera camera = {{184, 100}, {240, 160}, 0};
    doll_retro_desc retro = {.fog = {0.3F, 0.36F, 0.55F, 0.8F}, .fog_near = 10, .fog_far = 220, .pixel_size = 1};
    doll_world_set_retro(self->world, &retro);
    gallery_panel(self, camera, 2, night_air);
    retro = (doll_retro_desc){
        .palette = palette, .palette_count = sizeof palette / sizeof *palette, .dither = 0.08F, .pixel_size = 1};
    doll_world_set_retro(self->world, &retro);
    gallery_panel(self, camera, 2, night_air);
}

void gallery_qualities(gallery *self) {
    humanoid(self, "warrior", "1h", "sword", (doll_vec2){-22, 0}, "idle", 0);
    doll_set_facing(self->world, humanoid(self, "skeleton", "1h", "axe", (doll_vec2){24, 0}, "idle", 0),
                    DOLL_FACING_LEFT);
    doll_add_light(self->world, &(doll_light_desc){{-80, 75}, 125, flame, 1, 8});
    doll_add_light(self->world, &(doll_light_desc){{85, 70}, 125, moonlight, 1, 8});
    for (int quality = DOLL_LIGHT_GRADIENT; quality <= DOLL_LIGHT_NORMALS; quality++) {
        doll_lighting_desc lighting = {
            .ambient = {0.18F, 0.19F, 0.3F, 1}, .quality = (doll_light_quality)quality, .rim = 2.5F};
        doll_world_set_lighting(self->world, &lighting);
        gallery_panel(self, (doll_camera){{0, 33}, {104, 80}, 0}, 3, night_air);
    }
}

void gallery_glow(gallery *self) {
    build_hall(self);
    doll_character knight = humanoid(self, "warrior", "1h", "firesword", (doll_vec2){225, 44}, "attack", 0);
    stand(self, knight, DOLL_FACING_RIGHT);
    stand(self, humanoid(self, "skeleton", "1h", "axe", (doll_vec2){290, 46}, "idle", 0), DOLL_FACING_LEFT);
    doll_world_set_lighting(
        self->world,
        &(doll_lighting_desc){.ambient = {0.16F, 0.19F, 0.36F, 1}, .quality = DOLL_LIGHT_NORMALS, .glow_reach = 8});
    static const float moments[] = {0.1F, 0.3F};
    for (int i = 0; i < 2; i++) {
        doll_seek(self->world, knight, moments[i]);
        gallery_panel(self, (doll_camera){{245, 76}, {160, 100}, 0}, 3, night_air);
    }
}

void gallery_dye(gallery *self) {
    static const doll_color dyes[] = {{0, 0, 0, 0},           {0.3F, 0.55F, 1, 1},
                                      {0.35F, 0.8F, 0.4F, 1}, {0.75F, 0.4F, 0.95F, 1},
                                      {0.95F, 0.95F, 1, 1},   {0.3F, 0.3F, 0.36F, 1}};
    doll_character knight = {0};
    for (int i = 0; i < 6; i++) {
        knight = humanoid(self, "redarmor", "1h", "sword", (doll_vec2){52 * (float)i, 0}, "idle", 0);
        doll_set_dye(self->world, knight, NULL, dyes[i]);
    }
    doll_set_dye(self->world, knight, "head", (doll_color){1, 0.8F, 0.25F, 1});
    gallery_panel(self, (doll_camera){{132, 34}, {320, 80}, 0}, 3, (doll_color){0.17F, 0.17F, 0.23F, 1});
}
