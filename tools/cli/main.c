// The `paperdoll` command.
#include "commands.h"
#include "common/console.h"
#include "common/options.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static const struct command {
    const char *name;
    int (*run)(int count, char **arguments);
    const char *summary;
    const char *example; // what follows the name
} commands[] = {
    {"info", doll_cli_info, "list entities, parts, items, weapons, actions and events", "assets"},
    {"pose", doll_cli_pose, "print poses as JSON", "assets --action walk --times 0,0.25"},
    {"render", doll_cli_render, "draw a frame into a PNG", "assets --crowd 40 --nearest -o crowd.png"},
    {"bench", doll_cli_bench, "time the update and draw list of a crowd", "assets --entity humanoid"},
    {"check", doll_cli_check_assets, "list mistakes in projects, images and names", "assets"},
    {"bake", doll_cli_bake, "draw an animation as a sprite sheet or a GIF",
     "assets --action walk --fps 12 -o walk.gif"},
};

#define COMMAND_COUNT (sizeof commands / sizeof *commands)

static const doll_cli_syntax syntax = {.command = "paperdoll", .usage = "COMMAND PATH [OPTION]..."};

static int print_help(void) {
    printf("usage: %s %s\n\nPATH is a Spriter or Spine project, or an asset folder.\n\ncommands:\n", syntax.command,
           syntax.usage);
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        printf("  %-8s%s\n", commands[i].name, commands[i].summary);
    printf("\nexamples:\n");
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        printf("  paperdoll %s %s\n", commands[i].name, commands[i].example);
    printf("\n`paperdoll COMMAND --help` lists a command's options, and `paperdoll --version` gives the version.\n"
           "Exit status: 0 done, 1 bad input or problems found, 2 bad usage.\n");
    return DOLL_CLI_DONE;
}

static int run_command(const char *name, int count, char **arguments) {
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (strcmp(name, commands[i].name) == 0)
            return commands[i].run(count, arguments);
    }
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (doll_cli_is_near(name, strlen(name), commands[i].name))
            return doll_cli_bad_usage(&syntax, "unknown command \"%s\"; did you mean \"%s\"?", name, commands[i].name);
    }
    return doll_cli_bad_usage(&syntax, "unknown command \"%s\"", name);
}

static int run(int count, char **arguments) {
    if (count < 1)
        return doll_cli_bad_usage(&syntax, "give a command");
    const char *name = arguments[0];
    if (strcmp(name, "--version") == 0) {
        printf("paperdoll %s\n", PAPERDOLL_CLI_VERSION);
        return DOLL_CLI_DONE;
    }
    if (strcmp(name, "help") == 0 || strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0) {
        char help[] = "--help";
        return count > 1 ? run_command(arguments[1], 1, (char *[]){help}) : print_help();
    }
    return run_command(name, count - 1, arguments + 1);
}

int main(int argc, char **argv) {
    if (!doll_cli_use_utf8(&argc, &argv))
        return DOLL_CLI_FAILED;
    int status = run(argc - 1, argv + 1);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        doll_cli_fail("cannot write to standard output: %s", strerror(errno));
        return DOLL_CLI_FAILED;
    }
    return status;
}
