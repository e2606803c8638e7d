// The course of the game: march, fight, cheer, and every few waves go down a floor.
#include "state.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define WAVES_PER_FLOOR 5

// Knuth's linear congruential generator, since rand() differs between platforms.
int random_below(raid *game, int count) {
    game->random = game->random * 6364136223846793005U + 1442695040888963407U;
    return (int)((game->random >> 33) % (uint64_t)count);
}

float random_between(raid *game, float least, float most) {
    return least + (most - least) * (float)random_below(game, 1024) / 1024;
}

bool fly(raid *game, doll_character sprite, doll_vec2 to, float speed) {
    doll_vec2 at = doll_get_placement(game->world, sprite)->position;
    doll_vec2 way = {to.x - at.x, to.y - at.y};
    float steps = fmaxf(sqrtf(way.x * way.x + way.y * way.y) / (speed * STEP), 1);
    doll_set_position(game->world, sprite, (doll_vec2){at.x + way.x / steps, at.y + way.y / steps});
    return steps <= 1;
}

static void announce(raid *game, const char *word, int number) {
    char text[32];
    (void)snprintf(text, sizeof text, "%s %d", word, number);
    motes_write(game, text,
                (mote){.at = {0, 196}, .color = {1, 0.86F, 0.5F, 1}, .scale = 2, .life = 2.5F, .follows_camera = true});
}

// Each floor starts at x = 0, so that coordinates stay small however long the game runs.
static void enter_floor(raid *game) {
    game->camera.center.x = 0;
    battle_gather_party(game);
    announce(game, "FLOOR", 1 + game->victories / WAVES_PER_FLOOR);
}

static void advance_phase(raid *game) {
    float time = game->phase_time;
    unsigned before = game->phase;
    if (game->phase == MARCHING && time > 3) {
        announce(game, "WAVE", game->wave = game->victories + 1);
        battle_send_wave(game);
        game->phase = FIGHTING;
    } else if (game->phase == FIGHTING && battle_standing(game, true) == 0) {
        game->phase = DESCENDING;
    } else if (game->phase == FIGHTING && battle_standing(game, false) == 0) {
        game->victories++;
        game->phase = CHEERING;
    } else if (game->phase == CHEERING && time > 2.2F) {
        battle_heal_party(game);
        game->phase = game->victories % WAVES_PER_FLOOR ? MARCHING : DESCENDING;
    } else if (game->phase == DESCENDING && game->darkness >= 1) {
        enter_floor(game);
        game->phase = MARCHING;
    }
    game->phase_time = game->phase == before ? time + STEP : 0;
}

// The camera keeps the foremost hero a little left of its middle.
static void move_camera(raid *game) {
    float *x = &game->camera.center.x;
    float front = *x - 20;
    for (int i = 0; i < HEROES; i++)
        front = fmaxf(front, game->fighters[i].at.x);
    if (game->phase == MARCHING || (game->phase == FIGHTING && front > *x - 20))
        *x += game->phase == MARCHING ? PACE * STEP : fminf(front - (*x - 20), PACE * STEP);
}

static void step(raid *game) {
    game->time += RAID_STEP;
    bool dims = game->phase == DESCENDING && !loot_is_left(game);
    game->darkness = dims ? fminf(game->darkness + STEP, 1) : fmaxf(game->darkness - STEP, 0);
    advance_phase(game);
    battle_step(game);
    move_camera(game);
    loot_step(game);
    motes_step(game);
    hall_step(game);
    doll_world_update(game->world, RAID_STEP);
}

raid *raid_create(const char *assets, uint64_t seed, doll_log log, doll_error *error) {
    raid *game = calloc(1, sizeof *game);
    if (!game) {
        *error = (doll_error){DOLL_ERROR_MEMORY, "out of memory"};
        return NULL;
    }
    game->random = seed;
    game->library = doll_library_load(&(doll_library_desc){.path = assets, .log = log}, error);
    game->world = game->library ? doll_world_create(game->library, &(doll_world_desc){.seed = seed}, error) : NULL;
    if (game->world) {
        doll_world_set_fade(game->world, NULL, NULL, 0.12F);
        hall_build(game);
        enter_floor(game);
        *error = *doll_world_error(game->world); // such as art that the folder lacks
    }
    if (error->status != DOLL_OK) {
        raid_destroy(game);
        return NULL;
    }
    step(game);
    return game;
}

void raid_destroy(raid *game) {
    if (!game)
        return;
    doll_world_destroy(game->world);
    doll_library_destroy(game->library);
    free(game);
}

// Shows from 400 to 960 pixels of the hall's length, at a whole zoom where that crops little of its height of 270.
static void fit_camera(doll_camera *camera, float width, float height) {
    float zoom = ceilf(height / 270);
    if (height / zoom < 216)
        zoom = height / 270;
    zoom = fminf(fmaxf(zoom, width / 960), width / 400);
    camera->size = (doll_vec2){width / zoom, height / zoom};
    camera->center.y = fminf(camera->size.y / 2, 135);
}

const doll_draw_list *raid_frame(raid *game, double seconds, int width, int height) {
    game->unplayed += fmin(seconds, 0.25); // after a stall, do not race to catch up
    while (game->unplayed >= RAID_STEP) {
        game->unplayed -= RAID_STEP;
        step(game);
    }
    fit_camera(&game->camera, fmaxf((float)width, 1), fmaxf((float)height, 1));
    return doll_world_draw(game->world, &game->camera);
}

void raid_click(raid *game, float x, float y) {
    loot_click(game, doll_camera_to_world(&game->camera, (doll_vec2){1, 1}, (doll_vec2){x, y}));
}
