#include "common/lights.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool doll_cli_read_color(const char *text, doll_color *color) {
    text += *text == '#';
    if (strlen(text) != 6 || strspn(text, "0123456789abcdefABCDEF") != 6)
        return false;
    unsigned long bits = strtoul(text, NULL, 16);
    *color = (doll_color){(float)(bits >> 16) / 255, (float)(bits >> 8 & 255) / 255, (float)(bits & 255) / 255, 1};
    return true;
}

static bool read_number(const char *text, double low, double high, float *number) {
    double value = 0;
    bool read = doll_cli_numbers(text, ',', &value, 1) == 1 && value >= low && value <= high;
    *number = read ? (float)value : 0;
    return read;
}

static bool read_light(const char *text, doll_light_desc *light) {
    doll_cli_fields fields;
    *light = (doll_light_desc){0};
    if (!doll_cli_split(text, ',', 5, &fields))
        return false;
    bool read = fields.count >= 3 && read_number(fields.items[0], -1e9, 1e9, &light->position.x) &&
                read_number(fields.items[1], -1e9, 1e9, &light->position.y) &&
                read_number(fields.items[2], 0.001, 1e9, &light->radius) &&
                (fields.count < 4 || doll_cli_read_color(fields.items[3], &light->color)) &&
                (fields.count < 5 || read_number(fields.items[4], 0.001, 1000, &light->intensity));
    doll_cli_fields_release(&fields);
    return read;
}

static bool read_quality(const char *text, doll_light_quality *quality) {
    static const char *const names[] = {"gradient", "rim", "normals"};
    for (int i = 0; i <= DOLL_LIGHT_NORMALS; i++) {
        if (strcmp(text, names[i]) == 0) {
            *quality = (doll_light_quality)i;
            return true;
        }
    }
    return false;
}

static bool read_dye(const char *text, doll_color *color) {
    const char *equals = strrchr(text, '=');
    return doll_cli_read_color(equals ? equals + 1 : text, color);
}

int doll_cli_check_lights(const doll_cli_syntax *syntax, const doll_cli_lights *asked) {
    doll_color color;
    doll_light_quality quality;
    doll_light_desc light;
    if (asked->ambient && !doll_cli_read_color(asked->ambient, &color))
        return doll_cli_bad_usage(syntax, "--ambient takes six hexadecimal digits, not \"%s\"", asked->ambient);
    if (asked->quality && !read_quality(asked->quality, &quality))
        return doll_cli_bad_usage(syntax, "--quality takes gradient, rim or normals, not \"%s\"", asked->quality);
    for (int i = 0; i < asked->lights.count; i++) {
        if (!read_light(asked->lights.items[i], &light))
            return doll_cli_bad_usage(
                syntax, "--light takes X,Y,RADIUS[,RRGGBB[,GAIN]], with RADIUS above 0 and GAIN up to 1000, not \"%s\"",
                asked->lights.items[i]);
    }
    for (int i = 0; i < asked->dyes.count; i++) {
        if (!read_dye(asked->dyes.items[i], &color))
            return doll_cli_bad_usage(syntax, "--dye takes [PART=]RRGGBB, not \"%s\"", asked->dyes.items[i]);
    }
    return DOLL_CLI_GO_ON;
}

static bool add_lights(doll_cli_session *session, const doll_cli_lights *asked) {
    doll_lighting_desc lighting = {0};
    doll_cli_read_color(asked->ambient ? asked->ambient : "404860", &lighting.ambient);
    read_quality(asked->quality ? asked->quality : "normals", &lighting.quality);
    for (int i = 0; i < asked->lights.count; i++) {
        doll_light_desc light;
        if (!read_light(asked->lights.items[i], &light))
            return false;
        if (!doll_add_light(session->world, &light).generation)
            return doll_cli_check(session, doll_world_error(session->world)->status);
    }
    return doll_cli_check(session, doll_world_set_lighting(session->world, &lighting));
}

static bool dye_all(doll_cli_session *session, const char *text, const doll_character *characters, int count) {
    doll_cli_fields fields;
    doll_color color = {0};
    read_dye(text, &color);
    if (!doll_cli_split(text, '=', 2, &fields))
        return false;
    bool dyed = true;
    for (int i = 0; dyed && i < count; i++) {
        const char *part = fields.count == 2 ? fields.items[0] : NULL;
        dyed = doll_cli_check(session, doll_set_dye(session->world, characters[i], part, color));
    }
    doll_cli_fields_release(&fields);
    return dyed;
}

bool doll_cli_light(doll_cli_session *session, const doll_cli_lights *asked, const doll_character *characters,
                    int count) {
    for (int i = 0; i < asked->dyes.count; i++) {
        if (!dye_all(session, asked->dyes.items[i], characters, count))
            return false;
    }
    doll_retro_desc retro = {.levels = asked->levels,
                             .dither = asked->levels ? 1 / (float)(asked->levels - 1) : 0,
                             .pixel_size = (float)asked->pixel_size};
    bool is_lit = asked->ambient || asked->quality || asked->lights.count;
    return (!is_lit || add_lights(session, asked)) &&
           doll_cli_check(session, doll_world_set_retro(session->world, &retro));
}
