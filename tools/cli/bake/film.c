#include "bake/film.h"

#include "common/mixing.h"
#include "common/picture.h"
#include "offscreen/offscreen.h"

#include <math.h>
#include <paperdoll/gles.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define LONGEST_SIDE 8192
#define MOST_PIXELS 4e9 // in all the frames that are drawn
#define WARM_UP_SECONDS 4
#define SPRING_STEP (1.0 / 60)
#define PROGRESS_SECONDS 2

typedef struct studio {
    doll_cli_session *session;
    const doll_cli_film_desc *desc;
    doll_cli_film *film;
    doll_character character;
    bool may_have_springs;
    doll_camera camera;
    offscreen *target;
    doll_gles *renderer;
} studio;

// Springs start at rest. After a few passes they move as they do in the middle of a loop, and so the loop closes.
static bool warm_up(const studio *self) {
    doll_world *world = self->session->world;
    const doll_playing *playing = doll_get_playing(world, self->character);
    if (!self->may_have_springs || !playing || !playing->looping || playing->duration < SPRING_STEP ||
        playing->duration > DOLL_CLI_LONGEST_BAKE)
        return true;
    double seconds = ceil(WARM_UP_SECONDS / (double)playing->duration) * playing->duration;
    int steps = (int)lround(seconds / SPRING_STEP);
    for (int i = 0; i < steps; i++)
        if (!doll_cli_check(self->session, doll_world_update(world, seconds / steps)))
            return false;
    return doll_cli_check(self->session, doll_seek(world, self->character, 0));
}

// In a new world, so that each take is the same.
static bool start_take(studio *self) {
    doll_cli_session *session = self->session;
    const doll_cli_choice *choice = &self->desc->choice;
    doll_error error;
    doll_world_destroy(session->world);
    session->world = doll_world_create(session->library, NULL, &error);
    session->time = 0;
    session->fade.count = 0;
    if (!session->world)
        return doll_cli_fail("%s", error.message);
    doll_cli_choice unmixed = *choice;
    unmixed.fade_to = NULL;
    unmixed.layers.count = 0;
    if (!doll_cli_spawn(session, choice, &self->character))
        return false;
    self->may_have_springs = doll_library_find_entity(session->library, choice->entity)->constraints.count > 0;
    return doll_cli_play(session, &unmixed, self->character, DOLL_LOOP_AUTO) && warm_up(self) &&
           doll_cli_mix(session, choice, self->character, DOLL_LOOP_AUTO);
}

// Springs get the steps that a game would give them, however few the samples are.
static const doll_draw_list *draw_at(const studio *self, double time, const doll_camera *camera) {
    doll_cli_session *session = self->session;
    while (self->may_have_springs && time - session->time > 1.5 * SPRING_STEP)
        if (!doll_cli_advance(session, session->time + SPRING_STEP))
            return NULL;
    if (!doll_cli_advance(session, time))
        return NULL;
    const doll_draw_list *list = doll_world_draw(session->world, camera);
    if (!list)
        doll_cli_check(session, doll_world_error(session->world)->status);
    return list;
}

static bool measure(const studio *self, doll_rect *all) {
    const doll_cli_schedule *schedule = &self->film->schedule;
    bool shows = false;
    for (int i = 0; i < schedule->count; i++) {
        const doll_draw_list *list = draw_at(self, schedule->samples[i].time, NULL);
        doll_rect box;
        if (!list)
            return false;
        if (!doll_cli_list_bounds(list, &box))
            continue;
        *all = shows ? (doll_rect){{fminf(all->min.x, box.min.x), fminf(all->min.y, box.min.y)},
                                   {fmaxf(all->max.x, box.max.x), fmaxf(all->max.y, box.max.y)}}
                     : box;
        shows = true;
    }
    return shows || doll_cli_fail("the character shows nothing; it may need a --skin or a --set");
}

// The origin falls between pixels, so that art on whole units stays sharp.
static bool frame(studio *self, doll_rect bounds) {
    double scale = self->desc->scale;
    double left = floor(bounds.min.x * scale);
    double top = ceil(bounds.max.y * scale);
    double width = fmax(ceil(bounds.max.x * scale) - left, 1);
    double height = fmax(top - floor(bounds.min.y * scale), 1);
    doll_cli_film *film = self->film;
    if (!(width <= LONGEST_SIDE && height <= LONGEST_SIDE))
        return doll_cli_fail("a frame would be %.0f x %.0f pixels, and a side is at most %d; lower --scale", width,
                             height, LONGEST_SIDE);
    if (!(fabs(left) < 1e9 && fabs(top) < 1e9))
        return doll_cli_fail("the character is too far from its origin to be drawn");
    if (width * height * film->schedule.count > MOST_PIXELS)
        return doll_cli_fail("%d frames of %.0f x %.0f pixels are too many; lower --scale, --fps or --duration",
                             film->schedule.count, width, height);
    film->reel = (doll_cli_reel){.width = (int)width, .height = (int)height};
    film->origin_x = (int)-left;
    film->origin_y = (int)top;
    self->camera = (doll_camera){.center = {(float)((left + width / 2) / scale), (float)((top - height / 2) / scale)},
                                 .size = {(float)(width / scale), (float)(height / scale)}};
    return true;
}

static bool open_renderer(studio *self) {
    doll_cli_reel *reel = &self->film->reel;
    doll_error error;
    doll_gles_desc desc = {.get_proc_address = offscreen_get_proc_address,
                           .filter = self->desc->nearest ? DOLL_FILTER_NEAREST : DOLL_FILTER_LINEAR};
    self->target = offscreen_create(OFFSCREEN_GLES, reel->width, reel->height, &error);
    self->renderer = self->target ? doll_gles_create(&desc, &error) : NULL;
    if (!self->renderer)
        return doll_cli_fail("%s", error.message);
    offscreen_clear(self->desc->background);
    memcpy(reel->background, offscreen_read(self->target), sizeof reel->background);
    return true;
}

static bool draw_frames(const studio *self) {
    const doll_cli_schedule *schedule = &self->film->schedule;
    time_t told = time(NULL);
    for (int i = 0; i < schedule->count; i++) {
        const doll_draw_list *list = draw_at(self, schedule->samples[i].time, &self->camera);
        if (!list)
            return false;
        offscreen_clear(self->desc->background);
        if (doll_gles_render(self->renderer, list) != DOLL_OK)
            return doll_cli_fail("%s", doll_gles_error(self->renderer)->message);
        if (!doll_cli_reel_add(&self->film->reel, offscreen_read(self->target), schedule->samples[i].end))
            return false;
        if (!self->desc->quiet && difftime(time(NULL), told) >= PROGRESS_SECONDS) {
            (void)fprintf(stderr, "drew %d of %d frames\n", i + 1, schedule->count);
            told = time(NULL);
        }
    }
    return true;
}

// A first take finds the box that holds every pose, and a second is drawn in it.
bool doll_cli_shoot(doll_cli_session *session, const doll_cli_film_desc *desc, doll_cli_film *film) {
    *film = (doll_cli_film){0};
    studio self = {.session = session, .desc = desc, .film = film};
    doll_rect bounds = {0};
    bool done = start_take(&self) &&
                doll_cli_plan(session, &desc->choice, self.character, desc->timing, &film->schedule) &&
                measure(&self, &bounds) && frame(&self, bounds) && start_take(&self) && open_renderer(&self) &&
                draw_frames(&self);
    doll_gles_destroy(self.renderer);
    offscreen_destroy(self.target);
    if (!done)
        return false;
    doll_cli_box kept = doll_cli_reel_crop(&film->reel);
    film->origin_x -= kept.x;
    film->origin_y -= kept.y;
    return film->reel.pixel_count > 0 ||
           doll_cli_fail("every frame is empty; its images may be missing, or --scale too low");
}

void doll_cli_film_release(doll_cli_film *film) {
    free(film->schedule.samples);
    doll_cli_reel_release(&film->reel);
    *film = (doll_cli_film){0};
}
