// Bytes uploaded and CPU time a frame, skinning on the CPU and on the GPU.
#include "common/options.h"
#include "offscreen/offscreen.h"

#include <paperdoll/gles.h>
#include <paperdoll/paperdoll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define CHARACTERS 1000
#define WARM_FRAMES 120
#define FRAMES 121

typedef struct bench {
    const doll_library *library;
    const doll_entity_info *entity;
    const char *animation;
    bool shuffles; // the drawing order changes in every frame
} bench;

typedef struct frames {
    double list[FRAMES], upload[FRAMES]; // in seconds
    double bytes;                        // their mean
} frames;

static void skip_elements(unsigned mode, int count, unsigned type, const void *offset) {
    (void)mode, (void)count, (void)type, (void)offset;
}

static void skip_arrays(unsigned mode, int first, int count) {
    (void)mode, (void)first, (void)count;
}

// The draw calls do nothing, or a software driver would add the GPU's work to the CPU's.
static void *load_without_drawing(const char *name) {
    void (*skip)(void) = NULL;
    if (strcmp(name, "glDrawElements") == 0)
        skip = (void (*)(void))skip_elements;
    if (strcmp(name, "glDrawArrays") == 0)
        skip = (void (*)(void))skip_arrays;
    void *address = NULL;
    memcpy((void *)&address, (const void *)&skip, sizeof address);
    return skip ? address : offscreen_get_proc_address(name);
}

// The process's own time, so that other programs do not count.
static double now(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static int rising(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median_microseconds(double *seconds) {
    qsort(seconds, FRAMES, sizeof *seconds, rising);
    return seconds[FRAMES / 2] * 1e6;
}

static bool spawn_all(const bench *self, doll_world *world, doll_character *characters) {
    for (int i = 0; i < CHARACTERS; i++) {
        characters[i] = doll_spawn(world, &(doll_character_desc){self->entity->name, .position = {(float)i, 0}});
        doll_play_desc play = {.animation = self->animation, .loop = DOLL_LOOP_FOREVER};
        if (doll_play_with(world, characters[i], &play) != DOLL_OK ||
            doll_seek(world, characters[i], (float)i / CHARACTERS) != DOLL_OK)
            return doll_cli_fail("%s", doll_world_error(world)->message);
        // Swapping two characters that look alike would change nothing that is uploaded.
        doll_set_tint(world, characters[i], (doll_color){1, (float)(i % 251) / 250, 1, 1});
    }
    return true;
}

static bool run_frames(const bench *self, doll_world *world, doll_gles *renderer, frames *measured) {
    doll_character characters[CHARACTERS];
    if (!spawn_all(self, world, characters))
        return false;
    for (int frame = -WARM_FRAMES; frame < FRAMES; frame++) {
        for (int i = 0; self->shuffles && i < CHARACTERS; i += 10)
            doll_set_depth(world, characters[i], (float)((frame + i) * 7919 % 1009));
        doll_world_update(world, 1.0 / 60);
        double start = now();
        const doll_draw_list *list = doll_world_draw(world, NULL);
        double listed = now();
        if (doll_gles_render(renderer, list) != DOLL_OK)
            return doll_cli_fail("%s", doll_gles_error(renderer)->message);
        if (frame >= 0) {
            measured->upload[frame] = now() - listed;
            measured->list[frame] = listed - start;
            measured->bytes += (double)doll_gles_stats(renderer)->geometry_bytes / FRAMES;
        }
    }
    return true;
}

static bool report(const bench *self, bool on_gpu) {
    doll_error error;
    frames measured = {0};
    doll_world *world = doll_world_create(self->library, NULL, &error);
    doll_gles *renderer =
        world ? doll_gles_create(&(doll_gles_desc){.get_proc_address = load_without_drawing}, &error) : NULL;
    bool done = (renderer || doll_cli_fail("%s", error.message)) &&
                doll_world_set_drawing(world, &(doll_drawing_desc){.gpu_skinning = on_gpu}) == DOLL_OK &&
                run_frames(self, world, renderer, &measured);
    if (done)
        (void)printf("%-9s %-8s %9.0f %9.0f %9.0f %6d\n", self->shuffles ? "changing" : "steady",
                     on_gpu ? "GPU" : "CPU", measured.bytes / 1000, median_microseconds(measured.list),
                     median_microseconds(measured.upload), doll_gles_stats(renderer)->draw_calls);
    doll_gles_destroy(renderer);
    doll_world_destroy(world);
    return done;
}

int main(int count, char **arguments) {
    if (count != 3 && count != 4) {
        (void)fputs("usage: paperdoll_bench_skinning PATH ANIMATION [ENTITY]\n", stderr);
        return DOLL_CLI_BAD_USAGE;
    }
    doll_error error;
    doll_library *library = doll_library_load(&(doll_library_desc){.path = arguments[1]}, &error);
    offscreen *target = library ? offscreen_create(OFFSCREEN_GLES, 16, 16, &error) : NULL;
    bench self = {.library = library, .animation = arguments[2]};
    self.entity = count == 4 ? doll_library_find_entity(library, arguments[3]) : doll_library_entity(library, 0);
    bool done = target && self.entity;
    if (!done)
        doll_cli_fail("%s", target ? "there is no entity of that name" : error.message);
    else
        (void)printf("%d of %s, a frame:\norder     skinning  kB sent   list us upload us  calls\n", CHARACTERS,
                     self.entity->name);
    for (int i = 0; done && i < 4; i++) {
        self.shuffles = i / 2;
        done = report(&self, i % 2);
    }
    offscreen_destroy(target);
    doll_library_destroy(library);
    return done ? DOLL_CLI_DONE : DOLL_CLI_FAILED;
}
