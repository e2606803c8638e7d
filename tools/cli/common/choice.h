// The options that choose and dress a character, which are the same in every command and in the viewer.
#ifndef DOLL_CLI_CHOICE_H
#define DOLL_CLI_CHOICE_H

#include "common/options.h"
#include "common/session.h"

// Nothing is chosen when zeroed.
typedef struct doll_cli_choice {
    const char *root; // for doll_library_desc
    const char *entity, *set, *subtype;
    doll_cli_list skins;
    doll_cli_list items;  // PART=ITEM
    const char *wield;    // TYPE[:WEAPON]
    const char *off_hand; // likewise
    const char *hand;     // main or off
    const char *animation, *action;
    int variation;
    const char *fade_to;  // FULL_NAME,AT_SECONDS,FADE_SECONDS
    doll_cli_list layers; // FULL_NAME[,BONE[,WEIGHT]]
} doll_cli_choice;

typedef struct doll_cli_choice_table {
    doll_cli_option options[16];
} doll_cli_choice_table;

// For doll_cli_parse: the options that fill `choice`, and a check of what they were given.
doll_cli_choice_table doll_cli_choice_options(doll_cli_choice *choice);
int doll_cli_choice_check(const doll_cli_syntax *syntax, const doll_cli_choice *choice);

// Spawns the chosen character at the origin and dresses it. False, with a message, on failure.
bool doll_cli_spawn(doll_cli_session *session, const doll_cli_choice *choice, doll_character *character);
// Plays the chosen animation or action, if there is one, and the layers; doll_cli_advance starts the fade.
// False, with a message, on failure.
bool doll_cli_play(doll_cli_session *session, const doll_cli_choice *choice, doll_character character, doll_loop loop);

#endif
