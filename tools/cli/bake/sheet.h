// A reel as a sprite sheet, with JSON in the array form that Aseprite exports.
#ifndef DOLL_CLI_SHEET_H
#define DOLL_CLI_SHEET_H

#include "bake/reel.h"

typedef struct doll_cli_sheet {
    const char *image_path, *json_path;
    const char *name; // of the animation
    bool loops;
    bool trim;
    int padding; // pixels between cells
    double scale;
    int origin_x, origin_y; // where the character stands, from a frame's top left
    int width, height;      // set by writing it
} doll_cli_sheet;

// Neither file is replaced until both are written. False, with a message, on failure.
bool doll_cli_write_sheet(doll_cli_sheet *sheet, const doll_cli_reel *reel);

#endif
