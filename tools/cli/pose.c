// `paperdoll pose`: one character's pose at each of some times, a line of JSON each.
#include "commands.h"
#include "common/choice.h"
#include "common/json.h"

#include <stdlib.h>
#include <string.h>

// The longest update that a world takes.
#define LATEST_TIME 3600

typedef struct poser {
    doll_cli_session session;
    doll_character character;
    const doll_entity_info *entity;
    doll_cli_json json;
} poser;

static void print_bones(poser *self) {
    doll_cli_json_open(&self->json, "bones", '{');
    for (int i = 0; i < self->entity->bone_count; i++) {
        const char *name = self->entity->bones[i]->name;
        doll_name id = doll_library_name(self->session.library, name);
        doll_transform m;
        if (doll_get_bone(self->session.world, self->character, id, &m) == DOLL_OK)
            doll_cli_json_floats(&self->json, name, (float[]){m.a, m.b, m.c, m.d, m.x, m.y}, 6);
    }
    doll_cli_json_close(&self->json, '}');
}

static void print_outline(doll_cli_json *json, const char *key, doll_polygon outline) {
    doll_cli_json_open(json, key, '[');
    for (int i = 0; i < outline.count; i++) {
        doll_cli_json_float(json, NULL, outline.points[i].x);
        doll_cli_json_float(json, NULL, outline.points[i].y);
    }
    doll_cli_json_close(json, ']');
}

static void print_image(doll_cli_json *json, const doll_shape *shape) {
    static const char *const blends[] = {"normal", "additive", "multiply", "screen"};
    if (shape->kind != DOLL_SHAPE_SPRITE && shape->kind != DOLL_SHAPE_MESH)
        return;
    doll_cli_json_open(json, NULL, '{');
    doll_cli_json_string(json, "part", shape->part);
    doll_cli_json_string(json, "image", shape->image);
    print_outline(json, "vertices", shape->outline);
    doll_cli_json_floats(json, "color", (float[]){shape->color.r, shape->color.g, shape->color.b, shape->color.a}, 4);
    doll_cli_json_string(json, "blend", blends[shape->blend]);
    doll_cli_json_close(json, '}');
}

static void print_point(doll_cli_json *json, const doll_shape *shape) {
    const doll_vec2 *point = shape->outline.points;
    if (shape->kind == DOLL_SHAPE_POINT)
        doll_cli_json_floats(json, shape->part, (float[]){point->x, point->y, shape->angle}, 3);
}

static void print_box(doll_cli_json *json, const doll_shape *shape) {
    if (shape->kind == DOLL_SHAPE_BOX)
        print_outline(json, shape->part, shape->outline);
}

static void print_shapes(poser *self, const char *key, const char brackets[2],
                         void (*print)(doll_cli_json *, const doll_shape *)) {
    doll_cli_json_open(&self->json, key, brackets[0]);
    for (int i = 0;; i++) {
        const doll_shape *shape = doll_get_shape(self->session.world, self->character, i);
        if (!shape)
            break;
        print(&self->json, shape);
    }
    doll_cli_json_close(&self->json, brackets[1]);
}

static void print_events(poser *self, const char *key, doll_event_kind kind) {
    doll_events events = self->session.events;
    doll_cli_json_open(&self->json, key, '[');
    for (int i = 0; i < events.count; i++) {
        if (events.items[i].kind == kind)
            doll_cli_json_string(&self->json, NULL, events.items[i].name);
    }
    doll_cli_json_close(&self->json, ']');
}

static void print_tags(poser *self) {
    doll_cli_json_open(&self->json, "tags", '[');
    for (int i = 0; i < self->entity->tags.count; i++) {
        const char *name = self->entity->tags.items[i];
        if (doll_has_tag(self->session.world, self->character, doll_library_name(self->session.library, name)))
            doll_cli_json_string(&self->json, NULL, name);
    }
    doll_cli_json_close(&self->json, ']');
}

static void print_variables(poser *self) {
    doll_cli_json_open(&self->json, "variables", '{');
    for (int i = 0; i < self->entity->variables.count; i++) {
        const char *name = self->entity->variables.items[i];
        doll_name id = doll_library_name(self->session.library, name);
        doll_value value;
        if (doll_get_variable(self->session.world, self->character, id, &value) != DOLL_OK)
            continue;
        if (value.text)
            doll_cli_json_string(&self->json, name, value.text);
        else
            doll_cli_json_float(&self->json, name, value.number);
    }
    doll_cli_json_close(&self->json, '}');
}

static void print_pose(poser *self, double time) {
    const doll_playing *playing = doll_get_playing(self->session.world, self->character);
    doll_cli_json_open(&self->json, NULL, '{');
    doll_cli_json_number(&self->json, "time", time);
    doll_cli_json_string(&self->json, "animation", playing ? playing->animation : NULL);
    print_bones(self);
    print_shapes(self, "draw", "[]", print_image);
    print_shapes(self, "points", "{}", print_point);
    print_shapes(self, "boxes", "{}", print_box);
    print_events(self, "events", DOLL_EVENT_KEY);
    print_events(self, "sounds", DOLL_EVENT_SOUND);
    print_tags(self);
    print_variables(self);
    doll_cli_json_close(&self->json, '}');
}

static bool print_poses(const char *path, const doll_cli_choice *choice, doll_loop loop, const double *times,
                        int count) {
    poser self = {.json.file = stdout};
    bool done = doll_cli_open(&self.session,
                              &(doll_library_desc){.path = path, .root = choice->root, .no_pixels = true}, NULL) &&
                doll_cli_spawn(&self.session, choice, &self.character) &&
                doll_cli_play(&self.session, choice, self.character, loop);
    self.entity = done ? doll_cli_entity(&self.session, choice->entity) : NULL;
    int errors_in_loading = self.session.errors;
    for (int i = 0; self.entity && i < count && doll_cli_advance(&self.session, times[i]); i++)
        print_pose(&self, times[i]);
    doll_cli_close(&self.session);
    return done && self.session.errors == errors_in_loading;
}

static bool are_in_order(const double *times, int count) {
    for (int i = 0; i < count; i++) {
        if (times[i] < (i ? times[i - 1] : 0) || times[i] > LATEST_TIME)
            return false;
    }
    return count > 0;
}

int doll_cli_pose(int count, char **arguments) {
    const char *path = NULL;
    const char *times_text = "0";
    bool loop = false;
    doll_cli_choice choice = {0};
    const doll_cli_option options[] = {
        {"--times", "T,...", "seconds from the start, rising (default: 0)", .text = &times_text},
        {"--loop", NULL, "repeat the animation instead of holding its last pose", .flag = &loop},
        {0},
    };
    const doll_cli_syntax syntax = {
        .command = "paperdoll pose",
        .usage = "PATH --times T,... [OPTION]...",
        .summary = "Plays one character and prints a line of JSON for each time: its bones, images, points, boxes,\n"
                   "events, sounds, tags and variables.",
        .example = "paperdoll pose assets --entity humanoid --wield 1h:katana --action attack --times 0,0.25",
        .options = options,
        .choice = &choice,
    };
    int status = doll_cli_parse(&syntax, count, arguments, &path);
    if (status != DOLL_CLI_GO_ON)
        return status;

    size_t most = strlen(times_text) / 2 + 1;
    double *times = malloc(most * sizeof *times);
    if (!times) {
        doll_cli_fail("out of memory");
        return DOLL_CLI_FAILED;
    }
    int time_count = doll_cli_numbers(times_text, ',', times, (int)most);
    if (!are_in_order(times, time_count))
        status = doll_cli_bad_usage(&syntax, "--times takes rising seconds from 0 to %d, not \"%s\"", LATEST_TIME,
                                    times_text);
    else if (print_poses(path, &choice, loop ? DOLL_LOOP_FOREVER : DOLL_LOOP_ONCE, times, time_count))
        status = DOLL_CLI_DONE;
    else
        status = DOLL_CLI_FAILED;
    free(times);
    return status;
}
