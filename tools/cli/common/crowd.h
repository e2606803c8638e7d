// Many overlapping characters in random outfits and actions.
#ifndef DOLL_CLI_CROWD_H
#define DOLL_CLI_CROWD_H

#include "common/choice.h"

typedef struct doll_cli_crowd {
    doll_character *characters; // room for `count`, which the caller provides
    int count;
    uint64_t seed;
    float aspect; // the width of the patch that they stand on, over its height
} doll_cli_crowd;

// What `choice` names is the same for all, and the rest is random. With no entity chosen, entities take turns.
// False, with a message, on failure.
bool doll_cli_spawn_crowd(doll_cli_session *session, const doll_cli_choice *choice, const doll_cli_crowd *crowd);

#endif
