// Plays a character through and draws each sample into a reel.
#ifndef DOLL_CLI_FILM_H
#define DOLL_CLI_FILM_H

#include "bake/reel.h"
#include "bake/schedule.h"

typedef struct doll_cli_film_desc {
    doll_cli_choice choice;
    doll_cli_timing timing;
    double scale; // pixels to a unit
    doll_color background;
    bool nearest;
    bool quiet;
} doll_cli_film_desc;

typedef struct doll_cli_film {
    doll_cli_schedule schedule;
    doll_cli_reel reel;
    int origin_x, origin_y; // where the character stands, from a frame's top left
} doll_cli_film;

// It replaces the session's world. False, with a message, on failure. Release the film either way.
bool doll_cli_shoot(doll_cli_session *session, const doll_cli_film_desc *desc, doll_cli_film *film);
void doll_cli_film_release(doll_cli_film *film);

#endif
