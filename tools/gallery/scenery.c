// The pictures of docs/scenery.md.
#include "pictures.h"

static const doll_color night_air = {0.03F, 0.03F, 0.07F, 1};
static const doll_vec2 hall_middle = {240, 135};

static doll_character backdrop(gallery *self, const char *image, doll_vec2 position, float depth, float scroll) {
    doll_character sprite =
        doll_spawn_sprite(self->world, &(doll_sprite_desc){image, position, .layer = -1, .depth = depth});
    doll_set_backdrop(self->world, sprite, &(doll_backdrop_desc){{scroll, 1}, hall_middle, .repeat = true});
    return sprite;
}

// Returns the wall.
static doll_character build_hall(gallery *self) {
    doll_set_lit(self->world, backdrop(self, "sky", hall_middle, 5, 0), DOLL_LIT_GLOWING);
    doll_set_lit(self->world, backdrop(self, "towers", hall_middle, 4, 0.3F), DOLL_LIT_PAINTED);
    doll_character wall = backdrop(self, "wall_dark", hall_middle, 3, 0.8F);
    doll_set_backdrop(self->world, wall, &(doll_backdrop_desc){{0.8F, 1}, hall_middle, true, "wall_lit"});
    doll_set_backdrop_blend(self->world, wall, 1);
    backdrop(self, "floor", (doll_vec2){240, 32}, 1, 1);
    backdrop(self, "pillars", hall_middle, 0, 1);
    return wall;
}

static doll_character hang_torch(gallery *self, const char *image, float x) {
    doll_character torch =
        doll_spawn_sprite(self->world, &(doll_sprite_desc){image, {x, 142}, .layer = -1, .depth = 2});
    doll_set_backdrop(self->world, torch, &(doll_backdrop_desc){{0.8F, 1}, .anchor = hall_middle});
    return torch;
}

static doll_character humanoid(gallery *self, const char *set, const char *type, const char *weapon, doll_vec2 position,
                               const char *action, float seconds) {
    doll_character character =
        gallery_cast(self, &(doll_character_desc){"humanoid", set, NULL, type, weapon, position}, action, seconds);
    doll_stand(self->world, character, 0);
    return character;
}

static doll_character beast(gallery *self, const char *entity, const char *set, doll_vec2 position, float seconds) {
    doll_character character =
        gallery_cast(self, &(doll_character_desc){entity, set, .position = position}, "walk", seconds);
    doll_stand(self->world, character, 0);
    return character;
}

static doll_character shade(gallery *self, doll_character character, doll_shadow_desc desc) {
    doll_set_shadow(self->world, character, &desc);
    return character;
}

void gallery_parallax(gallery *self) {
    build_hall(self);
    hang_torch(self, "torch_1", 120);
    hang_torch(self, "torch_4", 360);
    doll_spawn_sprite(self->world, &(doll_sprite_desc){"chest", {372, 58}, .depth = 1});
    doll_character hero = humanoid(self, "warrior", "1h", "sword", (doll_vec2){0, 0}, "run", 0.1F);
    shade(self, hero, (doll_shadow_desc){0});
    for (int i = 0; i < 2; i++) {
        float x = 200 + 90 * (float)i;
        doll_set_position(self->world, hero, (doll_vec2){x - 20, 42});
        doll_seek(self->world, hero, 0.1F + 0.2F * (float)i);
        gallery_panel(self, (doll_camera){{x, 125}, {240, 230}, 0}, 2, night_air);
    }
}

void gallery_blend(gallery *self) {
    doll_character wall = build_hall(self);
    doll_character torch = hang_torch(self, "torch_2", 120);
    for (int i = 0; i < 3; i++) {
        doll_set_backdrop_blend(self->world, wall, (float)i / 2);
        doll_set_tint(self->world, torch, (doll_color){1, 1, 1, (float)i / 2});
        gallery_panel(self, (doll_camera){{90, 130}, {160, 160}, 0}, 2, night_air);
    }
}

void gallery_shadows(gallery *self) {
    doll_world *world = self->world;
    build_hall(self);
    hang_torch(self, "torch_1", 120);
    const doll_shadow_desc deep = {.color = {0.02F, 0.01F, 0.06F, 0.95F}};
    doll_character left = humanoid(self, "archer", "bow", "longbow", (doll_vec2){-14, 42}, "walk", 0.2F);
    doll_character right = humanoid(self, "skeleton", "1h", "axe", (doll_vec2){200, 42}, "walk", 0.6F);
    doll_character leaper = humanoid(self, "rogue", "1h", "katana", (doll_vec2){118, 42}, "run", 0.1F);
    doll_stand(world, shade(self, leaper, deep), 20);
    shade(self, left, deep);
    doll_set_facing(world, shade(self, right, deep), DOLL_FACING_LEFT);
    shade(self, humanoid(self, "mage", "spear", "staff", (doll_vec2){56, 42}, "idle", 0), deep);
    doll_add_light(world, &(doll_light_desc){{90, 142}, 330, {1, 0.78F, 0.52F, 1}, 1.5F, 0});
    doll_world_set_lighting(world, &(doll_lighting_desc){.ambient = {0.4F, 0.42F, 0.58F, 1}});
    gallery_panel(self, (doll_camera){{90, 96}, {320, 144}, 0}, 3, night_air);
}

static void stage_hills(gallery *self) {
    doll_world *world = self->world;
    const doll_shadow_desc shadow = {.color = {0.02F, 0.04F, 0.1F, 0.75F}};
    backdrop(self, "sky", (doll_vec2){270, 66}, 5, 0);
    backdrop(self, "hills", (doll_vec2){0, 0}, 0, 1);
    doll_world_set_ground(world, &(doll_ground_desc){{{0, 0}, {320, 0}}, .image = "hills", .image_height = 85});
    shade(self, beast(self, "fox", "red", (doll_vec2){78, 0}, 0.2F), shadow);
    shade(self, humanoid(self, "warrior", "spear", "pike", (doll_vec2){128, 0}, "walk", 0.2F), shadow);
    doll_stand(world, shade(self, humanoid(self, "rogue", "1h", "katana", (doll_vec2){232, 0}, "run", 0.1F), shadow),
               24);
    gallery_panel(self, (doll_camera){{150, 75}, {240, 150}, 0}, 2, night_air);
}

static void stage_meadow(gallery *self) {
    gallery_new_world(self, &(doll_world_desc){.sort = DOLL_SORT_Y});
    doll_world *world = self->world;
    const doll_shadow_desc shadow = {.color = {0.03F, 0.1F, 0.16F, 0.7F}, .flatness = 0.45F, .slant = {0.4F, -0.15F}};
    backdrop(self, "meadow", (doll_vec2){0, 0}, 0, 1);
    doll_world_set_ground(world, &(doll_ground_desc){{{0, 0}, {240, 148}}, .image = "meadow", .image_height = 85});
    doll_set_decal(world, doll_spawn_sprite(world, &(doll_sprite_desc){"runes", .position = {168, 38}}), true);
    doll_character mage = humanoid(self, "mage", "spear", "staff", (doll_vec2){168, 38}, "idle", 0.3F);
    doll_set_facing(world, mage, DOLL_FACING_LEFT);
    shade(self, mage, shadow);
    shade(self, humanoid(self, "redarmor", "1h", "sword", (doll_vec2){96, 14}, "walk", 0.2F), shadow);
    shade(self, beast(self, "horse", "grey", (doll_vec2){54, 70}, 0.3F), shadow);
    gallery_panel(self, (doll_camera){{120, 75}, {240, 150}, 0}, 2, night_air);
}

void gallery_ground(gallery *self) {
    stage_hills(self);
    stage_meadow(self);
}

void gallery_reflections(gallery *self) {
    doll_world *world = self->world;
    const doll_reflection_desc water = {.tint = {0.6F, 0.78F, 1, 0.7F}, .length = 80};
    backdrop(self, "sky", (doll_vec2){222, 84}, 5, 0);
    backdrop(self, "water", (doll_vec2){0, 0}, 0, 1);
    doll_character horse = beast(self, "horse", "grey", (doll_vec2){58, 60}, 0.3F);
    doll_set_reflection(world, horse, &water);
    doll_set_reflection(world, humanoid(self, "redarmor", "1h", "firesword", (doll_vec2){126, 56}, "walk", 0.2F),
                        &water);
    doll_character fox = beast(self, "fox", "red", (doll_vec2){204, 54}, 0.1F);
    doll_stand(world, fox, 9);
    doll_set_reflection(world, fox, &water);
    gallery_panel(self, (doll_camera){{120, 80}, {240, 160}, 0}, 2, night_air);

    gallery_new_world(self, NULL);
    world = self->world;
    const doll_reflection_desc polish = {.tint = {1, 1, 1, 0.7F}, .length = 40, .area = {{0, 28}, {480, 64}}};
    build_hall(self);
    hang_torch(self, "torch_1", 120);
    doll_character knight = humanoid(self, "warrior", "2h", "greatsword", (doll_vec2){60, 58}, "idle", 0);
    doll_character foe = beast(self, "monster", "ember", (doll_vec2){150, 58}, 0);
    doll_set_facing(world, foe, DOLL_FACING_LEFT);
    doll_set_reflection(world, knight, &polish);
    doll_set_reflection(world, foe, &polish);
    gallery_panel(self, (doll_camera){{100, 95}, {240, 160}, 0}, 2, night_air);
}
