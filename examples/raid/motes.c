// Sparks and text: sprites that drift, fade and are destroyed.
#include "state.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define LETTER_WIDTH 6
#define FADE_TIME 0.3F

doll_character spawn_glowing(raid *game, const char *image, doll_vec2 at, int layer) {
    doll_character sprite = doll_spawn_sprite(game->world, &(doll_sprite_desc){image, at, .layer = layer});
    doll_set_lit(game->world, sprite, DOLL_LIT_GLOWING);
    return sprite;
}

// With no place free, the mote is left out.
static void add(raid *game, const char *image, int layer, mote wanted) {
    for (mote *place = game->motes; place < game->motes + COUNT(game->motes); place++) {
        if (place->life > 0)
            continue;
        *place = wanted;
        place->sprite = spawn_glowing(game, image, wanted.at, layer);
        doll_set_scale(game->world, place->sprite, (doll_vec2){wanted.scale, wanted.scale});
        return;
    }
}

void motes_burst(raid *game, doll_vec2 at, doll_color color, int count) {
    for (int i = 0; i < count; i++) {
        mote spark = {.at = at, .color = color, .scale = i % 3 ? 1 : 2, .gravity = 300};
        spark.velocity.x = random_between(game, -80, 80);
        spark.velocity.y = random_between(game, 10, 130);
        spark.life = random_between(game, 0.3F, 0.6F);
        add(game, "dot", LAYER_EFFECTS, spark);
    }
}

// The text is centred on `style.at`.
void motes_write(raid *game, const char *text, mote style) {
    float advance = LETTER_WIDTH * style.scale;
    style.at.x -= advance * ((float)strlen(text) - 1) / 2;
    for (; *text; text++) {
        char image[24];
        (void)snprintf(image, sizeof image, "font/%d", toupper((unsigned char)*text));
        if (*text != ' ')
            add(game, image, LAYER_TEXT, style);
        style.at.x += advance;
    }
}

void motes_step(raid *game) {
    for (mote *self = game->motes; self < game->motes + COUNT(game->motes); self++) {
        if (self->life <= 0)
            continue;
        self->life -= STEP;
        self->velocity.y -= self->gravity * STEP;
        self->at.x += self->velocity.x * STEP;
        self->at.y += self->velocity.y * STEP;
        self->color.a = fminf(fmaxf(self->life / FADE_TIME, 0), 1);
        float origin = self->follows_camera ? game->camera.center.x : 0;
        doll_set_position(game->world, self->sprite, (doll_vec2){origin + self->at.x, self->at.y});
        doll_set_tint(game->world, self->sprite, self->color);
        if (self->life <= 0)
            doll_destroy(game->world, self->sprite);
    }
}
