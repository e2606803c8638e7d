// A library and a world whose messages go to standard error, each once.
#ifndef DOLL_CLI_SESSION_H
#define DOLL_CLI_SESSION_H

#include <paperdoll/paperdoll.h>

// A cross-fade that waits for its time.
typedef struct doll_cli_fade {
    const char *animation; // NULL if none waits
    double at;
    float seconds;
    doll_loop loop;
    doll_character *characters;
    int count, capacity;
} doll_cli_fade;

// It must stay where it is while it is open, because the log points to it.
typedef struct doll_cli_session {
    doll_library *library;
    doll_world *world;
    double time;       // how far doll_cli_advance has taken the world
    int errors;        // printed so far
    doll_error last;   // the latest of those
    doll_log listener; // the log that doll_cli_open was given, which hears every message too
    doll_cli_fade fade;
    doll_events events; // passed in the last doll_cli_advance
    doll_event *joined; // holds them if that took two updates
} doll_cli_session;

// Loads the library and makes a world, giving both the session's log. `world` may be NULL. On failure the reason has
// been printed. Close the session either way.
bool doll_cli_open(doll_cli_session *session, const doll_library_desc *library, const doll_world_desc *world);
void doll_cli_close(doll_cli_session *session);

// Whether a call on the session's world succeeded. If not, its message has been printed.
bool doll_cli_check(doll_cli_session *session, doll_status status);

// The entity of that name, or the first for NULL. NULL, with a message, if there is none.
const doll_entity_info *doll_cli_entity(doll_cli_session *session, const char *name);

// Takes the world to `time` so that a key at exactly that time is reached: in one update, or in two if the fade
// starts on the way.
bool doll_cli_advance(doll_cli_session *session, double time);

#endif
