// The options --fade-to and --layer.
#ifndef DOLL_CLI_MIXING_H
#define DOLL_CLI_MIXING_H

#include "common/choice.h"

// Returns DOLL_CLI_GO_ON, or the status to exit with.
int doll_cli_mixing_check(const doll_cli_syntax *syntax, const doll_cli_choice *choice);
// Starts the layers, and has the session start the fade at its time. False, with a message, on failure.
bool doll_cli_mix(doll_cli_session *session, const doll_cli_choice *choice, doll_character character, doll_loop loop);

#endif
