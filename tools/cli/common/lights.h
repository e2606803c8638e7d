// The options that light a picture.
#ifndef DOLL_CLI_LIGHTS_H
#define DOLL_CLI_LIGHTS_H

#include "common/options.h"
#include "common/session.h"

typedef struct doll_cli_lights {
    const char *ambient, *quality;
    doll_cli_list lights, dyes;
    int levels;
    double pixel_size;
} doll_cli_lights;

// Rows for a table of doll_cli_option.
// clang-format off
#define DOLL_CLI_LIGHT_OPTIONS(asked)                                                                                  \
    {"--light", "X,Y,RADIUS[,RRGGBB[,GAIN]]", "add a point light", .list = &(asked).lights},                           \
    {"--ambient", "RRGGBB", "the light that reaches everything (default when lit: 404860)", .text = &(asked).ambient}, \
    {"--quality", "NAME", "of the lighting: gradient, rim or normals (default)", .text = &(asked).quality},            \
    {"--dye", "[PART=]RRGGBB", "recolour through the .dye masks", .list = &(asked).dyes},                              \
    {"--levels", "N", "keep N values of each channel, dithered", .integer = &(asked).levels, .low = 2, .high = 32},    \
    {"--pixel-size", "S", "snap to a grid of S world units", .number = &(asked).pixel_size, .low = 0.001, .high = 1e9}
// clang-format on

// Six hexadecimal digits, which a '#' may precede.
bool doll_cli_read_color(const char *text, doll_color *color);

// Returns DOLL_CLI_GO_ON, or the status to exit with, having printed what is wrong.
int doll_cli_check_lights(const doll_cli_syntax *syntax, const doll_cli_lights *asked);
// Lights the world and dyes the characters as the checked options ask. False, with a message, on failure.
bool doll_cli_light(doll_cli_session *session, const doll_cli_lights *asked, const doll_character *characters,
                    int count);

#endif
