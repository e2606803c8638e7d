// At most 256 colours for a reel: its own if they fit, and otherwise those that come closest overall.
#ifndef DOLL_CLI_PALETTE_H
#define DOLL_CLI_PALETTE_H

#include "bake/reel.h"

typedef struct doll_cli_palette {
    uint8_t colors[256][3];
    int count;      // under 256 if `has_holes`. Index `count` then stands for a transparent pixel
    bool has_holes; // some pixel is less than half opaque
    bool exact;
    struct doll_cli_tables *tables;
} doll_cli_palette;

// False, with a message, if memory runs out. Release it either way.
bool doll_cli_palette_make(doll_cli_palette *palette, const doll_cli_reel *reel);
// Turns premultiplied pixels of that reel into indices.
void doll_cli_palette_apply(const doll_cli_palette *palette, const uint8_t *pixels, uint8_t *indices, size_t count);
void doll_cli_palette_release(doll_cli_palette *palette);

#endif
