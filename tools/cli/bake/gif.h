// A reel as an animated GIF that loops.
#ifndef DOLL_CLI_GIF_H
#define DOLL_CLI_GIF_H

#include "bake/reel.h"

typedef struct doll_cli_gif_summary {
    int frame_count, color_count;
    bool exact; // no colour was changed
    size_t bytes;
} doll_cli_gif_summary;

// `summary` may be NULL. False, with a message, on failure.
bool doll_cli_write_gif(const char *path, const doll_cli_reel *reel, doll_cli_gif_summary *summary);

#endif
