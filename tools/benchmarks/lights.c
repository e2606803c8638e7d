// Times one lit frame with its lights in tiles, and the same frame with every pixel looping over all of them.
#include "common/clock.h"
#include "common/options.h"
#include "offscreen/offscreen.h"

#include <math.h>
#include <paperdoll/gles.h>
#include <paperdoll/paperdoll.h>
#include <paperdoll/shading.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WIDTH 480
#define HEIGHT 270
#define PICTURE_BYTES ((size_t)WIDTH * HEIGHT * 4)
#define LIGHTS 256
#define RADIUS 20
#define ROUNDS 7
#define LEAST_GAIN 4

typedef struct bench {
    doll_world *world;
    offscreen *target;
    doll_gles *renderer;
    uint8_t pictures[2][PICTURE_BYTES];
} bench;

// Spreads points evenly over the view, by the plastic number's sequence.
static doll_vec2 scatter(int index) {
    return (doll_vec2){(float)fmod(index * 0.7548776662, 1) * WIDTH, (float)fmod(index * 0.5698402910, 1) * HEIGHT};
}

static bool build_scene(doll_world *world) {
    doll_spawn_sprite(world, &(doll_sprite_desc){.image = "wall_dark", .position = {240, 135}, .layer = -1});
    for (int i = 0; i < 50; i++)
        doll_spawn(world, &(doll_character_desc){.entity = "humanoid", .position = scatter(1000 + i)});
    for (int i = 0; i < LIGHTS; i++) {
        doll_color color = {(float)(i % 3) / 2, (float)(i % 5) / 4, (float)(i % 7) / 6, 1};
        doll_add_light(world, &(doll_light_desc){.position = scatter(i), .radius = RADIUS, .color = color});
    }
    doll_world_set_lighting(world, &(doll_lighting_desc){.quality = DOLL_LIGHT_NORMALS, .no_glow_lights = true});
    const doll_error *error = doll_world_error(world);
    return error->status == DOLL_OK || doll_cli_fail("%s", error->message);
}

// In seconds, from making the list to having its pixels; negative on failure. Without tiles, one tile holds all lights.
static double time_frame(bench *self, bool tiled) {
    uint32_t entries[2 + LIGHTS] = {2, 2 + LIGHTS};
    for (uint32_t i = 0; i < LIGHTS; i++)
        entries[2 + i] = i;
    double start = doll_cli_now();
    const doll_draw_list *made = doll_world_draw(self->world, &(doll_camera){{240, 135}, {WIDTH, HEIGHT}, 0});
    if (!made)
        return -1;
    doll_draw_list list = *made;
    doll_shading shading = *list.shading;
    if (!tiled)
        shading.tiles = (doll_light_tiles){.columns = 1, .rows = 1, .entries = entries, .entry_count = 2 + LIGHTS};
    list.shading = &shading;
    offscreen_clear((doll_color){0, 0, 0, 1});
    if (doll_gles_render(self->renderer, &list) != DOLL_OK)
        return -1;
    memcpy(self->pictures[tiled], offscreen_read(self->target), PICTURE_BYTES);
    return doll_cli_now() - start;
}

static bool compare(bench *self) {
    double best[2] = {INFINITY, INFINITY};
    for (int i = 0; i < 2 * ROUNDS; i++) {
        double seconds = time_frame(self, i % 2);
        if (seconds < 0)
            return doll_cli_fail("a frame could not be drawn");
        best[i % 2] = fmin(best[i % 2], seconds);
    }
    int difference = 0;
    for (size_t i = 0; i < PICTURE_BYTES; i++) {
        int gap = abs(self->pictures[0][i] - self->pictures[1][i]);
        difference = gap > difference ? gap : difference;
    }
    printf("%d lights of radius %d on %d x %d pixels, the best of %d frames each\n", LIGHTS, RADIUS, WIDTH, HEIGHT,
           ROUNDS);
    printf("all lights  %7.1f ms\ntiles       %7.1f ms\n", best[0] * 1e3, best[1] * 1e3);
    printf("tiles are %.1f times as fast; the pictures differ by at most %d of 255\n", best[0] / best[1], difference);
    return (best[0] >= LEAST_GAIN * best[1] && difference <= 1) ||
           doll_cli_fail("tiles should give the same picture at least %d times as fast", LEAST_GAIN);
}

int main(int count, char **arguments) {
    if (count != 2) {
        (void)fputs("usage: paperdoll_bench_lights ASSETS\n", stderr);
        return DOLL_CLI_BAD_USAGE;
    }
    static bench self;
    doll_error error = {0};
    doll_library *library = doll_library_load(&(doll_library_desc){.path = arguments[1]}, &error);
    self.world = library ? doll_world_create(library, NULL, &error) : NULL;
    self.target = self.world ? offscreen_create(OFFSCREEN_GLES, WIDTH, HEIGHT, &error) : NULL;
    doll_gles_desc desc = {.get_proc_address = offscreen_get_proc_address, .filter = DOLL_FILTER_NEAREST};
    self.renderer = self.target ? doll_gles_create(&desc, &error) : NULL;
    bool done = self.renderer ? build_scene(self.world) && compare(&self) : doll_cli_fail("%s", error.message);
    doll_gles_destroy(self.renderer);
    offscreen_destroy(self.target);
    doll_world_destroy(self.world);
    doll_library_destroy(library);
    return done ? DOLL_CLI_DONE : DOLL_CLI_FAILED;
}
