// The frames of an animation, all of one size. Equal pictures are stored once.
#ifndef DOLL_CLI_REEL_H
#define DOLL_CLI_REEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// In pixels, from the top left.
typedef struct doll_cli_box {
    int x, y, width, height;
} doll_cli_box;

// A picture without the border that has only the background.
typedef struct doll_cli_cell {
    doll_cli_box box; // in the frame; empty if the picture is all background
    uint8_t *pixels;  // premultiplied RGBA, the top row first
    uint64_t hash;
} doll_cli_cell;

typedef struct doll_cli_frame {
    int cell;
    int end; // milliseconds from the start of the first frame
} doll_cli_frame;

// Empty when only its size and background are set.
typedef struct doll_cli_reel {
    int width, height;
    uint8_t background[4];
    doll_cli_cell *cells;
    doll_cli_frame *frames;
    int cell_count, frame_count, capacity; // which both arrays have
    size_t pixel_count;                    // in all the cells
} doll_cli_reel;

// Adds a picture that shows until `end`, or lengthens the last frame if that is the same. False, with a message, on
// failure.
bool doll_cli_reel_add(doll_cli_reel *reel, const uint8_t *pixels, int end);
// Shrinks the frames to the box around all the cells, and returns that box. It is one pixel at least.
doll_cli_box doll_cli_reel_crop(doll_cli_reel *reel);
// Copies the part `box` of a cell's frame, which must hold the whole cell, to `target`, whose rows are `stride` pixels.
void doll_cli_reel_paint(const doll_cli_reel *reel, int cell, doll_cli_box box, uint8_t *target, int stride);
void doll_cli_reel_release(doll_cli_reel *reel);

// Either may be empty.
doll_cli_box doll_cli_box_union(doll_cli_box a, doll_cli_box b);

#endif
