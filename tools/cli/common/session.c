#include "common/session.h"

#include "common/options.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

// A failure may come through the log and then as a call's result too.
static bool report(doll_cli_session *session, const char *message) {
    if (strncmp(session->last.message, message, sizeof session->last.message - 1) == 0)
        return false;
    (void)snprintf(session->last.message, sizeof session->last.message, "%s", message);
    session->errors++;
    return doll_cli_fail("%s", message);
}

static void write_log(doll_log_level level, const char *message, void *user) {
    if (level == DOLL_LOG_ERROR)
        report(user, message);
    else
        (void)fprintf(stderr, "warning: %s\n", message);
}

bool doll_cli_open(doll_cli_session *session, const doll_library_desc *library, const doll_world_desc *world) {
    *session = (doll_cli_session){0};
    doll_library_desc desc = *library;
    desc.log = (doll_log){write_log, session};
    doll_error error = {0};
    session->library = doll_library_load(&desc, &error);
    if (session->library)
        session->world = doll_world_create(session->library, world, &error);
    return session->world || report(session, error.message);
}

void doll_cli_close(doll_cli_session *session) {
    doll_world_destroy(session->world);
    doll_library_destroy(session->library);
    session->world = NULL;
    session->library = NULL;
}

bool doll_cli_check(doll_cli_session *session, doll_status status) {
    return status == DOLL_OK || report(session, doll_world_error(session->world)->message);
}

const doll_entity_info *doll_cli_entity(doll_cli_session *session, const char *name) {
    const doll_entity_info *entity = doll_library_find_entity(session->library, name);
    if (!entity) {
        // Spawning fails in the same way, and suggests the nearest names.
        doll_spawn(session->world, &(doll_character_desc){.entity = name});
        doll_cli_check(session, DOLL_ERROR_NOT_FOUND);
    }
    return entity;
}

bool doll_cli_advance(doll_cli_session *session, double time) {
    double step = fmax(time - session->time, 0);
    if (session->time + step < time)
        step = nextafter(step, INFINITY);
    session->time += step;
    return doll_cli_check(session, doll_world_update(session->world, step));
}
