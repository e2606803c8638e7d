// `paperdoll check`: what an artist got wrong, a line each.
#include "commands.h"
#include "common/choice.h"
#include "common/json.h"

#include <paperdoll/check.h>

typedef struct tally {
    bool as_json;
    doll_cli_json json;
    int errors, warnings;
} tally;

// A name with a line break or an escape code in it must not break the line.
static void print_plain(const char *text, const char *after) {
    for (; *text; text++)
        (void)putchar((unsigned char)*text < ' ' || *text == 0x7F ? '?' : *text);
    (void)fputs(after, stdout);
}

static void open_json(tally *seen) {
    if (seen->json.depth == 0) {
        doll_cli_json_open(&seen->json, NULL, '{');
        doll_cli_json_open(&seen->json, "findings", '[');
    }
}

static void print_finding(const doll_finding *finding, void *user) {
    tally *seen = user;
    const char *level = finding->is_error ? "error" : "warning";
    seen->errors += finding->is_error;
    seen->warnings += !finding->is_error;
    if (!seen->as_json) {
        print_plain(finding->file, ": ");
        print_plain(level, ": ");
        print_plain(finding->problem, "; ");
        print_plain(finding->advice, "");
        printf(" [%s]\n", finding->kind);
        return;
    }
    open_json(seen);
    doll_cli_json_open(&seen->json, NULL, '{');
    doll_cli_json_string(&seen->json, "level", level);
    doll_cli_json_string(&seen->json, "kind", finding->kind);
    doll_cli_json_string(&seen->json, "file", finding->file);
    doll_cli_json_string(&seen->json, "problem", finding->problem);
    doll_cli_json_string(&seen->json, "advice", finding->advice);
    doll_cli_json_close(&seen->json, '}');
}

static void print_totals(tally *seen) {
    if (seen->as_json) {
        open_json(seen);
        doll_cli_json_close(&seen->json, ']');
        doll_cli_json_number(&seen->json, "errors", seen->errors);
        doll_cli_json_number(&seen->json, "warnings", seen->warnings);
        doll_cli_json_close(&seen->json, '}');
    } else if (seen->errors + seen->warnings == 0) {
        (void)fputs("nothing to mend\n", stderr);
    } else {
        (void)fflush(stdout);
        (void)fprintf(stderr, "%d error%s, %d warning%s\n", seen->errors, seen->errors == 1 ? "" : "s", seen->warnings,
                      seen->warnings == 1 ? "" : "s");
    }
}

static bool is_chosen(const doll_cli_choice *choice) {
    return choice->entity || choice->set || choice->subtype || choice->skins.count || choice->items.count ||
           choice->wield || choice->off_hand || choice->animation || choice->action || choice->fade_to ||
           choice->layers.count;
}

static bool can_play(const char *path, const doll_cli_choice *choice) {
    doll_cli_session session;
    doll_character character;
    bool played =
        doll_cli_open(&session, &(doll_library_desc){.path = path, .root = choice->root, .no_pixels = true}, NULL) &&
        doll_cli_spawn(&session, choice, &character) && doll_cli_play(&session, choice, character, DOLL_LOOP_AUTO);
    doll_cli_close(&session);
    return played;
}

int doll_cli_check_assets(int count, char **arguments) {
    tally seen = {.json.file = stdout};
    doll_cli_choice choice = {0};
    bool strict = false;
    const doll_cli_option options[] = {
        {"--json", NULL, "print the findings as one line of JSON", .flag = &seen.as_json},
        {"--strict", NULL, "exit with 1 for warnings too", .flag = &strict},
        {0},
    };
    const doll_cli_syntax syntax = {
        .command = "paperdoll check",
        .usage = "PATH [OPTION]...",
        .summary = "Lists mistakes in projects, images and names, each with what to do about it.\n"
                   "It exits with 1 if there is an error: something that would show wrongly in the game.\n"
                   "If a character is chosen, that must play as asked too.",
        .example = "paperdoll check assets",
        .options = options,
        .choice = &choice,
    };
    doll_library_desc desc = {0};
    int status = doll_cli_parse(&syntax, count, arguments, &desc.path);
    if (status != DOLL_CLI_GO_ON)
        return status;
    desc.root = choice.root;
    doll_error error;
    if (doll_library_check(&desc, print_finding, &seen, &error) != DOLL_OK) {
        doll_cli_fail("%s", error.message);
        return DOLL_CLI_FAILED;
    }
    if (is_chosen(&choice) && !can_play(desc.path, &choice))
        seen.errors++;
    print_totals(&seen);
    return seen.errors > 0 || (strict && seen.warnings > 0) ? DOLL_CLI_FAILED : DOLL_CLI_DONE;
}
