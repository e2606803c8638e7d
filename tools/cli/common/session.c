#include "common/session.h"

#include "common/options.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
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
    const doll_cli_session *session = user;
    if (session->listener.write)
        session->listener.write(level, message, session->listener.user);
    if (level == DOLL_LOG_ERROR)
        report(user, message);
    else
        (void)fprintf(stderr, "warning: %s\n", message);
}

bool doll_cli_open(doll_cli_session *session, const doll_library_desc *library, const doll_world_desc *world) {
    *session = (doll_cli_session){.listener = library->log};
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
    free(session->fade.characters);
    free(session->joined);
    session->fade = (doll_cli_fade){0};
    session->joined = NULL;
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

static bool update_to(doll_cli_session *session, double time) {
    double step = fmax(time - session->time, 0);
    if (session->time + step < time)
        step = nextafter(step, INFINITY);
    session->time += step;
    doll_status status = doll_world_update(session->world, step);
    session->events = doll_world_events(session->world);
    return doll_cli_check(session, status);
}

static bool start_fade(doll_cli_session *session) {
    doll_cli_fade *fade = &session->fade;
    doll_play_desc desc = {
        .animation = fade->animation, .loop = fade->loop, .fade = fade->seconds, .cut = fade->seconds == 0};
    bool done = true;
    for (int i = 0; done && i < fade->count; i++) {
        if (doll_exists(session->world, fade->characters[i]))
            done = doll_cli_check(session, doll_play_with(session->world, fade->characters[i], &desc));
    }
    fade->animation = NULL;
    fade->count = 0;
    return done;
}

// Puts the last update's events after the first `kept` of the joined ones.
static bool join_events(doll_cli_session *session, int kept) {
    doll_events last = doll_world_events(session->world);
    doll_event *joined = realloc(session->joined, ((size_t)kept + (size_t)last.count + 1) * sizeof *joined);
    if (!joined)
        return doll_cli_fail("out of memory");
    for (int i = 0; i < last.count; i++)
        joined[kept + i] = last.items[i];
    session->joined = joined;
    session->events = (doll_events){joined, kept + last.count};
    return true;
}

bool doll_cli_advance(doll_cli_session *session, double time) {
    if (!session->fade.animation || time < session->fade.at)
        return update_to(session, time);
    if (!update_to(session, session->fade.at) || !join_events(session, 0) || !start_fade(session))
        return false;
    int kept = session->events.count;
    return update_to(session, time) && join_events(session, kept);
}
