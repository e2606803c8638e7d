// `paperdoll info`: what a library holds.
#include "info.h"

#include "commands.h"
#include "common/choice.h"

// `only` is NULL for every entity.
static void print_entities(const doll_library *library, const doll_entity_info *only, bool as_json) {
    doll_cli_json json = {.file = stdout};
    if (as_json) {
        doll_cli_json_open(&json, NULL, '{');
        doll_cli_json_open(&json, "entities", '[');
    }
    for (int i = 0; i < (only ? 1 : doll_library_entity_count(library)); i++) {
        const doll_entity_info *entity = only ? only : doll_library_entity(library, i);
        if (as_json) {
            doll_cli_info_json(&json, entity);
        } else {
            printf("%s", i > 0 ? "\n" : "");
            doll_cli_info_text(entity);
        }
    }
    if (as_json) {
        doll_cli_json_close(&json, ']');
        doll_cli_json_close(&json, '}');
    }
}

int doll_cli_info(int count, char **arguments) {
    const char *path = NULL;
    bool as_json = false;
    doll_cli_choice choice = {0};
    const doll_cli_option options[] = {
        {"--json", NULL, "print one line of JSON", .flag = &as_json},
        {0},
    };
    const doll_cli_syntax syntax = {
        .command = "paperdoll info",
        .usage = "PATH [--json] [--entity NAME]",
        .summary = "Lists every entity, or the chosen one: its parts and their items, weapons, actions and their\n"
                   "variations, events and skins. The other options that choose a character are only checked.",
        .example = "paperdoll info assets --entity humanoid",
        .options = options,
        .choice = &choice,
    };
    int status = doll_cli_parse(&syntax, count, arguments, &path);
    if (status != DOLL_CLI_GO_ON)
        return status;

    doll_cli_session session;
    doll_character character;
    bool done =
        doll_cli_open(&session, &(doll_library_desc){.path = path, .root = choice.root, .no_pixels = true}, NULL) &&
        doll_cli_spawn(&session, &choice, &character) && doll_cli_play(&session, &choice, character, DOLL_LOOP_AUTO);
    if (done)
        print_entities(session.library, choice.entity ? doll_cli_entity(&session, choice.entity) : NULL, as_json);
    doll_cli_close(&session);
    // The list lacks any project that was broken.
    return done && session.errors == 0 ? DOLL_CLI_DONE : DOLL_CLI_FAILED;
}
