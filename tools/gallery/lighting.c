// The pictures of docs/lighting.md.
#include "pictures.h"

static const doll_color night_air = {0.03F, 0.03F, 0.07F, 1};
static const doll_color dusk = {0.26F, 0.29F, 0.48F, 1};
static const doll_color flame = {1, 0.6F, 0.28F, 1};
static const doll_color moonlight = {0.4F, 0.62F, 1, 1};

static doll_character hang(gallery *self, const char *image, doll_vec2 position, int layer, doll_lit lit) {
    doll_character sprite = doll_spawn_sprite(
        self->world,
        &(doll_sprite_desc){.image = image, .position = position, .layer = layer, .depth = (float)-layer * 40});
    doll_set_lit(self->world, sprite, lit);
    return sprite;
}

static void shine(gallery *self, doll_vec2 position, float radius, doll_color color, float intensity) {
    doll_light_add(self->world, &(doll_light_desc){position, radius, color, intensity, 0});
}

static void build_hall(gallery *self) {
    hang(self, "sky", (doll_vec2){240, 135}, -6, DOLL_LIT_GLOWING);
    hang(self, "towers", (doll_vec2){240, 135}, -5, DOLL_LIT_PAINTED);
    hang(self, "wall_lit", (doll_vec2){240, 135}, -4, DOLL_LIT_AUTO);
    hang(self, "floor", (doll_vec2){240, 32}, -3, DOLL_LIT_AUTO);
    hang(self, "pillars", (doll_vec2){240, 135}, -2, DOLL_LIT_AUTO);
}

static doll_character humanoid(gallery *self, const char *set, const char *type, const char *weapon, doll_vec2 position,
                               const char *action, float seconds) {
    doll_character_desc desc = {"humanoid", set, NULL, type, weapon, position};
    doll_character character = gallery_cast(self, &desc, action, seconds);
    doll_set_depth(self->world, character, position.y - 30);
    return character;
}

static void stage_night(gallery *self) {
    doll_world *world = self->world;
    build_hall(self);
    hang(self, "torch_1", (doll_vec2){120, 142}, -1, DOLL_LIT_AUTO);
    hang(self, "torch_4", (doll_vec2){360, 142}, -1, DOLL_LIT_AUTO);
    hang(self, "chest_open", (doll_vec2){452, 62}, -1, DOLL_LIT_AUTO);
    shine(self, (doll_vec2){120, 130}, 170, flame, 0.9F);
    shine(self, (doll_vec2){360, 130}, 170, flame, 0.9F);
    shine(self, (doll_vec2){240, 130}, 150, moonlight, 0.5F);
    humanoid(self, "archer", "bow", "longbow", (doll_vec2){36, 42}, "attack", 0.3F);
    humanoid(self, "mage", "spear", "staff", (doll_vec2){150, 36}, "idle", 0);
    humanoid(self, "redarmor", "1h", "firesword", (doll_vec2){212, 40}, "attack", 0.1F);
    gallery_cast(self, &(doll_character_desc){.entity = "fox", .position = {96, 54}}, "idle", 0);
    doll_set_facing(world, humanoid(self, "skeleton", "1h", "axe", (doll_vec2){272, 38}, "hit", 0.1F),
                    DOLL_FACING_LEFT);
    doll_set_facing(world, humanoid(self, "skeleton", "spear", "pike", (doll_vec2){326, 52}, "walk", 0.2F),
                    DOLL_FACING_LEFT);
    doll_character_desc monster = {.entity = "monster", .set = "abyss", .position = {388, 34}};
    doll_set_facing(world, gallery_cast(self, &monster, "idle", 0), DOLL_FACING_LEFT);
    doll_world_set_lighting(world, &(doll_lighting_desc){.ambient = dusk, .quality = DOLL_LIGHT_NORMALS});
}

void gallery_night(gallery *self) {
    stage_night(self);
    gallery_panel(self, (doll_camera){{240, 135}, {480, 270}, 0}, 2, night_air);
}

void gallery_retro(gallery *self) {
    static const doll_color palette[] = {
        {0.05F, 0.04F, 0.1F, 1}, {0.11F, 0.1F, 0.22F, 1},  {0.19F, 0.2F, 0.36F, 1},  {0.3F, 0.36F, 0.55F, 1},
        {0.5F, 0.66F, 0.8F, 1},  {0.24F, 0.14F, 0.2F, 1},  {0.42F, 0.24F, 0.25F, 1}, {0.68F, 0.2F, 0.2F, 1},
        {0.7F, 0.44F, 0.3F, 1},  {0.96F, 0.62F, 0.25F, 1}, {1, 0.94F, 0.75F, 1},     {0.25F, 0.45F, 0.3F, 1},
    };
    stage_night(self);
    doll_camera camera = {{184, 100}, {240, 160}, 0};
    doll_retro_desc retro = {.fog = {0.3F, 0.36F, 0.55F, 0.8F}, .fog_near = 10, .fog_far = 220};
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
    shine(self, (doll_vec2){-75, 55}, 125, flame, 1.1F);
    shine(self, (doll_vec2){80, 45}, 115, moonlight, 1.1F);
    for (int quality = DOLL_LIGHT_GRADIENT; quality <= DOLL_LIGHT_NORMALS; quality++) {
        doll_world_set_lighting(self->world,
                                &(doll_lighting_desc){.ambient = dusk, .quality = (doll_light_quality)quality});
        gallery_panel(self, (doll_camera){{0, 33}, {104, 80}, 0}, 3, night_air);
    }
}

void gallery_glow(gallery *self) {
    build_hall(self);
    doll_character knight = humanoid(self, "warrior", "1h", "firesword", (doll_vec2){225, 40}, "attack", 0);
    doll_set_facing(self->world, humanoid(self, "skeleton", "1h", "axe", (doll_vec2){280, 42}, "idle", 0),
                    DOLL_FACING_LEFT);
    doll_world_set_lighting(self->world,
                            &(doll_lighting_desc){.ambient = {0.12F, 0.14F, 0.26F, 1}, .quality = DOLL_LIGHT_NORMALS});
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
