#include "common/mixing.h"

#include <stdlib.h>
#include <string.h>

#define LONGEST 3600

// The name may have commas of its own, so the numbers are found from the end. Returns the name's length, or 0.
static size_t read_fade(const char *text, double times[2]) {
    size_t length = strlen(text);
    for (int commas = 0; commas < 2 && length > 0;)
        commas += text[--length] == ',';
    if (length == 0 || doll_cli_numbers(text + length + 1, ',', times, 2) != 2)
        return 0;
    return times[0] >= 0 && times[0] <= LONGEST && times[1] >= 0 && times[1] <= LONGEST ? length : 0;
}

static bool read_layer(const char *text, double *weight) {
    const char *bone = strchr(text, ',');
    const char *number = bone ? strchr(bone + 1, ',') : NULL;
    *weight = 1;
    return text[0] && bone != text && (!number || doll_cli_numbers(number + 1, ',', weight, 1) == 1) && *weight >= 0 &&
           *weight <= 1;
}

int doll_cli_mixing_check(const doll_cli_syntax *syntax, const doll_cli_choice *choice) {
    double numbers[2];
    if (choice->fade_to && !read_fade(choice->fade_to, numbers))
        return doll_cli_bad_usage(syntax, "--fade-to takes FULL_NAME,AT,FADE in seconds from 0 to %d, not \"%s\"",
                                  LONGEST, choice->fade_to);
    if (choice->layers.count > DOLL_MAX_LAYERS)
        return doll_cli_bad_usage(syntax, "--layer may be given at most %d times", DOLL_MAX_LAYERS);
    for (int i = 0; i < choice->layers.count; i++) {
        if (!read_layer(choice->layers.items[i], numbers))
            return doll_cli_bad_usage(syntax, "--layer takes FULL_NAME[,BONE[,WEIGHT from 0 to 1]], not \"%s\"",
                                      choice->layers.items[i]);
    }
    return DOLL_CLI_GO_ON;
}

static bool play_layer(doll_cli_session *session, doll_character character, int layer, const char *text,
                       doll_loop loop) {
    double weight = 1;
    doll_cli_fields fields;
    if (!read_layer(text, &weight) || !doll_cli_split(text, ',', 3, &fields))
        return false;
    doll_layer_desc desc = {.play = {.animation = fields.items[0], .loop = loop, .cut = true}, .hold = true};
    desc.bones[0] = fields.count > 1 && fields.items[1][0] ? fields.items[1] : NULL;
    bool done = doll_cli_check(session, doll_play_layer(session->world, character, layer, &desc)) &&
                doll_cli_check(session, doll_set_layer_weight(session->world, character, layer, (float)weight));
    doll_cli_fields_release(&fields);
    return done;
}

// The library's own copy of an animation's name, or NULL with a message. Trying it on a stand-in reports a wrong name
// now, whether or not the fade's time ever comes.
static const char *find_animation(doll_cli_session *session, const char *entity, const char *text, size_t length) {
    char *name = calloc(length + 1, 1);
    if (!name) {
        doll_cli_fail("out of memory");
        return NULL;
    }
    memcpy(name, text, length);
    doll_world *world = session->world;
    doll_character stand_in = doll_spawn(world, &(doll_character_desc){.entity = entity});
    bool found = doll_cli_check(session, doll_play_with(world, stand_in, &(doll_play_desc){.animation = name}));
    const char *known = found ? doll_get_playing(world, stand_in)->animation : NULL;
    doll_destroy(world, stand_in);
    free(name);
    return known;
}

static bool plan_fade(doll_cli_session *session, const doll_cli_choice *choice, doll_character character,
                      doll_loop loop) {
    doll_cli_fade *fade = &session->fade;
    double times[2] = {0};
    size_t length = read_fade(choice->fade_to, times);
    fade->animation = find_animation(session, choice->entity, choice->fade_to, length);
    fade->at = session->time + times[0];
    fade->seconds = (float)times[1];
    fade->loop = loop;
    if (fade->count == fade->capacity) {
        doll_character *grown = realloc(fade->characters, (2 * (size_t)fade->capacity + 1) * sizeof *grown);
        if (!grown)
            return doll_cli_fail("out of memory");
        fade->characters = grown;
        fade->capacity = 2 * fade->capacity + 1;
    }
    fade->characters[fade->count++] = character;
    return fade->animation != NULL;
}

bool doll_cli_mix(doll_cli_session *session, const doll_cli_choice *choice, doll_character character, doll_loop loop) {
    for (int i = 0; i < choice->layers.count; i++) {
        if (!play_layer(session, character, i + 1, choice->layers.items[i], loop))
            return false;
    }
    return !choice->fade_to || plan_fade(session, choice, character, loop);
}
