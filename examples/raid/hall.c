// The dungeon: parallax layers, and torches that are moved ahead as the camera leaves them behind.
#include "state.h"

#include <math.h>
#include <stdio.h>

#define WALL_SCROLL 0.8F
#define BAY 240 // from one torch to the next

// From back to front.
static const struct layer {
    const char *image, *lit_image;
    float y, scroll;
    doll_lit lit;
} layers[] = {
    {"sky", NULL, 135, 0, DOLL_LIT_PAINTED},
    {"towers", NULL, 135, 0.3F, DOLL_LIT_PAINTED},
    {"wall_dark", "wall_lit", 135, WALL_SCROLL, DOLL_LIT_AUTO},
    {"floor", NULL, 32, 1, DOLL_LIT_AUTO},
    {"pillars", NULL, 135, 1, DOLL_LIT_AUTO},
};

void hall_build(raid *game) {
    doll_world *world = game->world;
    for (int i = 0; i < COUNT(layers); i++) {
        const struct layer *layer = &layers[i];
        doll_sprite_desc desc = {layer->image, {0, layer->y}, LAYER_HALL, .depth = (float)-i};
        doll_character sprite = doll_spawn_sprite(world, &desc);
        doll_set_backdrop(
            world, sprite,
            &(doll_backdrop_desc){.scroll = {layer->scroll, 1}, .repeat = true, .second_image = layer->lit_image});
        doll_set_lit(world, sprite, layer->lit);
        if (layer->lit_image)
            doll_set_backdrop_blend(world, sprite, 0.7F);
    }
    for (torch *self = game->torches; self < game->torches + COUNT(game->torches); self++) {
        self->flame = doll_spawn_sprite(world, &(doll_sprite_desc){"torch_0", .layer = LAYER_HALL, .depth = -2.5F});
        self->light = doll_add_light(world, &(doll_light_desc){.radius = 1});
        self->moonlight =
            doll_add_light(world, &(doll_light_desc){.radius = 140, .color = {0.4F, 0.62F, 1, 1}, .intensity = 0.55F});
    }
    doll_world_set_lighting(
        world, &(doll_lighting_desc){.ambient = {0.3F, 0.33F, 0.52F, 1}, .quality = DOLL_LIGHT_NORMALS, .rim = 1.5F});
}

void hall_step(raid *game) {
    float camera = game->camera.center.x;
    int first_bay = (int)(camera * WALL_SCROLL / BAY) - COUNT(game->torches) / 2 + 1;
    for (int i = 0; i < COUNT(game->torches); i++) {
        const torch *self = &game->torches[i];
        int bay = first_bay + i;
        float x = ((float)bay - 0.5F) * BAY + camera * (1 - WALL_SCROLL);
        double beat = game->time * 10 + 2.3 * (bay + COUNT(game->torches));
        float flicker = (float)(0.05 * sin(beat * 0.9) + 0.03 * sin(beat * 2.3));
        char image[24];
        (void)snprintf(image, sizeof image, "torch_%d", (int)fmod(beat, 6));
        doll_set_image(game->world, self->flame, image);
        doll_set_position(game->world, self->flame, (doll_vec2){x, 142});
        doll_set_tint(game->world, self->flame, (doll_color){1, 1, 1, 1 - game->darkness});
        doll_set_light(game->world, self->light,
                       &(doll_light_desc){{x, 122}, 175, {1, 0.74F, 0.4F, 1}, .intensity = 0.9F + flicker});
        doll_move_light(game->world, self->moonlight, (doll_vec2){x + BAY / 2.0F, 110});
    }
    // Fog that begins in front of everything fades the picture to black.
    doll_retro_desc fade = {.fog = {0, 0, 0, game->darkness}, .fog_near = -200, .fog_far = -100};
    doll_world_set_retro(game->world, game->darkness > 0 ? &fade : NULL);
}
