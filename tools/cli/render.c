// `paperdoll render`: one frame as a PNG, drawn by the GLES renderer with no window.
#include "commands.h"
#include "common/crowd.h"
#include "common/json.h"
#include "common/lights.h"
#include "common/picture.h"
#include "offscreen/offscreen.h"

#include <math.h>
#include <paperdoll/gles.h>
#include <stdlib.h>

#define DEFAULT_SIDE 512
#define LONGEST_SIDE 16384

typedef struct request {
    const char *path, *output;
    doll_cli_choice choice;
    doll_cli_lights lights;
    double time;
    int width, height;
    doll_color background;
    doll_camera view; // zeroed: fit
    int crowd, seed;
    int mip_levels;
    bool loop, nearest, stats, drop_top_level;
    doll_drawing_desc drawing;
} request;

typedef struct shot {
    const request *request;
    doll_cli_session session;
    doll_cli_crowd cast;
    offscreen *target;
    doll_gles *renderer;
} shot;

static bool spawn_cast(shot *self) {
    const request *asked = self->request;
    self->cast = (doll_cli_crowd){
        .count = asked->crowd ? asked->crowd : 1,
        .seed = (uint64_t)asked->seed,
        .aspect = (float)asked->width / (float)asked->height,
    };
    doll_character *first = self->cast.characters = calloc((size_t)self->cast.count, sizeof *first);
    if (!first)
        return doll_cli_fail("out of memory");
    if (asked->crowd)
        return doll_cli_spawn_crowd(&self->session, &asked->choice, &self->cast);
    return doll_cli_spawn(&self->session, &asked->choice, first) &&
           doll_cli_play(&self->session, &asked->choice, *first, asked->loop ? DOLL_LOOP_FOREVER : DOLL_LOOP_ONCE);
}

static bool open_renderer(shot *self) {
    doll_error error;
    doll_gles_desc desc = {
        .get_proc_address = offscreen_get_proc_address,
        .filter = self->request->nearest ? DOLL_FILTER_NEAREST : DOLL_FILTER_LINEAR,
        .drop_top_level = self->request->drop_top_level,
    };
    self->target = offscreen_create(OFFSCREEN_GLES, self->request->width, self->request->height, &error);
    self->renderer = self->target ? doll_gles_create(&desc, &error) : NULL;
    return self->renderer || doll_cli_fail("%s", error.message);
}

static const doll_draw_list *draw_list(shot *self, const doll_camera *camera, doll_drawing_desc drawing) {
    if (!doll_cli_check(&self->session, doll_world_set_drawing(self->session.world, &drawing)))
        return NULL;
    const doll_draw_list *list = doll_world_draw(self->session.world, camera);
    if (!list)
        doll_cli_check(&self->session, doll_world_error(self->session.world)->status);
    return list;
}

static bool draw(shot *self) {
    const request *asked = self->request;
    doll_camera camera = asked->view;
    if (camera.size.x == 0) {
        // Outlines would move the bounds, and so the picture.
        const doll_draw_list *everything = draw_list(self, NULL, (doll_drawing_desc){0});
        doll_rect bounds = {{-1, -1}, {1, 1}};
        if (!everything)
            return false;
        if (!doll_cli_list_bounds(everything, &bounds))
            (void)fputs("warning: the character shows nothing; it may need a --skin or a --set\n", stderr);
        camera = doll_cli_fit(bounds, asked->width, asked->height, asked->nearest);
    }
    const doll_draw_list *list = draw_list(self, &camera, asked->drawing);
    offscreen_clear(asked->background);
    return list && (doll_gles_render(self->renderer, list) == DOLL_OK ||
                    doll_cli_fail("%s", doll_gles_error(self->renderer)->message));
}

static double triangle_area(doll_vec2 a, doll_vec2 b, doll_vec2 c) {
    return fabs((double)(b.x - a.x) * (c.y - a.y) - (double)(b.y - a.y) * (c.x - a.x)) / 2;
}

static double drawn_area(const doll_draw_list *list) {
    double area = 0;
    for (int i = 0; i < list->index_count; i += 3) {
        const uint32_t *corners = list->indices + i;
        area += triangle_area(list->positions[corners[0]], list->positions[corners[1]], list->positions[corners[2]]);
    }
    return area;
}

static double untrimmed_area(doll_world *world, doll_character character) {
    double area = 0;
    const doll_shape *shape = doll_get_shape(world, character, 0);
    for (int next = 1; shape; shape = doll_get_shape(world, character, next++)) {
        bool shows = (shape->kind == DOLL_SHAPE_SPRITE || shape->kind == DOLL_SHAPE_MESH) && shape->color.a > 0;
        const doll_vec2 *points = shape->outline.points;
        for (int i = 0; shows && i < 3 * shape->triangle_count; i += 3)
            area += triangle_area(points[shape->triangles[i]], points[shape->triangles[i + 1]],
                                  points[shape->triangles[i + 2]]);
    }
    return area;
}

// Areas are in square world units, and count what lies outside the view too.
static bool print_stats(shot *self) {
    const doll_draw_list *everything =
        draw_list(self, NULL, (doll_drawing_desc){.tight_outlines = self->request->drawing.tight_outlines});
    if (!everything)
        return false;
    double area = drawn_area(everything);
    double quad_area = 0;
    for (int i = 0; i < self->cast.count; i++)
        quad_area += untrimmed_area(self->session.world, self->cast.characters[i]);
    const doll_render_stats *stats = doll_gles_stats(self->renderer);
    doll_cli_json json = {.file = stdout};
    doll_cli_json_open(&json, NULL, '{');
    doll_cli_json_number(&json, "draw_calls", stats->draw_calls);
    doll_cli_json_number(&json, "triangles", stats->triangles);
    doll_cli_json_float(&json, "area", (float)area);
    doll_cli_json_float(&json, "quad_area", (float)quad_area);
    doll_cli_json_close(&json, '}');
    return true;
}

static bool render(const request *asked) {
    shot self = {.request = asked};
    bool done =
        doll_cli_open(
            &self.session,
            &(doll_library_desc){.path = asked->path, .root = asked->choice.root, .mip_levels = asked->mip_levels},
            NULL) &&
        spawn_cast(&self) && doll_cli_light(&self.session, &asked->lights, self.cast.characters, self.cast.count) &&
        doll_cli_advance(&self.session, asked->time) && open_renderer(&self) && draw(&self) &&
        (!asked->output ||
         doll_cli_write_png(asked->output, offscreen_read(self.target), asked->width, asked->height)) &&
        (!asked->stats || print_stats(&self));
    doll_gles_destroy(self.renderer);
    offscreen_destroy(self.target);
    free(self.cast.characters);
    doll_cli_close(&self.session);
    return done;
}

static bool read_view(const char *text, doll_camera *view) {
    double box[4];
    if (doll_cli_numbers(text, ',', box, 4) != 4 || box[2] < 1e-6 || box[3] < 1e-6 ||
        fmax(fabs(box[0]) + box[2], fabs(box[1]) + box[3]) > 1e9)
        return false;
    *view = (doll_camera){.center = {(float)(box[0] + box[2] / 2), (float)(box[1] + box[3] / 2)},
                          .size = {(float)box[2], (float)box[3]}};
    return true;
}

// With no text the picture takes the view's shape.
static bool read_size(const char *text, request *asked) {
    double sides[2] = {DEFAULT_SIDE, DEFAULT_SIDE};
    doll_vec2 view = asked->view.size;
    if (text && doll_cli_numbers(text, 'x', sides, 2) != 2)
        return false;
    if (!text && view.x > 0)
        sides[view.x > view.y] = fmax(1, round(DEFAULT_SIDE * (double)fminf(view.x, view.y) / fmaxf(view.x, view.y)));
    for (int i = 0; i < 2; i++) {
        if (sides[i] < 1 || sides[i] > LONGEST_SIDE || sides[i] != floor(sides[i]))
            return false;
    }
    asked->width = (int)sides[0];
    asked->height = (int)sides[1];
    return true;
}

// Any other name gets a PNG, as scripts give names such as /dev/stdout.
static bool names_other_format(const char *path) {
    static const char *const endings[] = {".jpg", ".jpeg", ".gif", ".bmp", ".tga", ".tif", ".tiff", ".webp", ".svg"};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
        if (doll_cli_ends_with(path, endings[i]))
            return true;
    return false;
}

int doll_cli_render(int count, char **arguments) {
    request asked = {.seed = 1};
    const char *size = NULL;
    const char *background = NULL;
    const char *view = NULL;
    const doll_cli_option options[] = {
        {"--output", "OUT.png", "the picture to write", "-o", .text = &asked.output},
        {"--time", "T", "seconds from the start (default: 0)", .number = &asked.time, .high = 3600},
        {"--loop", NULL, "repeat the animation instead of holding its last pose", .flag = &asked.loop},
        {"--size", "WxH", "in pixels (default: 512 along the longer side)", .text = &size},
        {"--background", "RRGGBB", "a colour (default: transparent)", .text = &background},
        {"--view", "X,Y,W,H", "the world rectangle shown, from its bottom left (default: fit)", .text = &view},
        {"--nearest", NULL, "keep pixels square instead of filtering them", .flag = &asked.nearest},
        {"--crowd", "N", "draw N characters in random outfits and actions", .integer = &asked.crowd, .low = 1,
         .high = 1e6},
        {"--seed", "N", "chooses the crowd (default: 1)", .integer = &asked.seed, .high = INT32_MAX},
        {"--tight", NULL, "draw sprites as outlines that hug their pixels", .flag = &asked.drawing.tight_outlines},
        {"--islands", NULL, "reorder what does not overlap to save draw calls", .flag = &asked.drawing.sort_islands},
        {"--gpu-skinning", NULL, "skin in the vertex shader", .flag = &asked.drawing.gpu_skinning},
        {"--mipmaps", "N", "use N smaller levels of the images (default: 0)", .integer = &asked.mip_levels, .high = 3},
        {"--drop-top-level", NULL, "with --mipmaps, leave the full size out", .flag = &asked.drop_top_level},
        {"--stats", NULL, "print draw calls, triangles and the area drawn, as JSON", .flag = &asked.stats},
        DOLL_CLI_LIGHT_OPTIONS(asked.lights),
        {0},
    };
    const doll_cli_syntax syntax = {
        .command = "paperdoll render",
        .usage = "PATH --time T -o OUT.png [OPTION]...",
        .summary = "Draws one frame with the GLES renderer. It needs no window or display.",
        .example =
            "paperdoll render assets --entity humanoid --set mage --action walk --time 0.2 --nearest -o mage.png",
        .options = options,
        .choice = &asked.choice,
    };
    int status = doll_cli_parse(&syntax, count, arguments, &asked.path);
    if (status == DOLL_CLI_GO_ON)
        status = doll_cli_check_lights(&syntax, &asked.lights);
    if (status != DOLL_CLI_GO_ON)
        return status;
    if (!asked.output && !asked.stats)
        return doll_cli_bad_usage(&syntax, "give the picture to write with -o OUT.png");
    if (asked.output && names_other_format(asked.output))
        return doll_cli_bad_usage(&syntax, "only PNG is written, not \"%s\"; `paperdoll bake` makes GIFs",
                                  asked.output);
    if (asked.drop_top_level && !asked.mip_levels)
        return doll_cli_bad_usage(&syntax, "--drop-top-level needs --mipmaps N");
    if (view && !read_view(view, &asked.view))
        return doll_cli_bad_usage(&syntax, "--view takes X,Y,W,H within 1e9, with W and H above 0, not \"%s\"", view);
    if (!read_size(size, &asked))
        return doll_cli_bad_usage(&syntax, "--size takes WxH, each from 1 to %d, not \"%s\"", LONGEST_SIDE, size);
    if (background && !doll_cli_read_color(background, &asked.background))
        return doll_cli_bad_usage(&syntax, "--background takes six hexadecimal digits, not \"%s\"", background);
    return render(&asked) ? DOLL_CLI_DONE : DOLL_CLI_FAILED;
}
