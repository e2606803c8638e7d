// Command lines: one PATH, and options spelt `--name value` or `--name=value`, in any order.
#ifndef DOLL_CLI_OPTIONS_H
#define DOLL_CLI_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

#if defined(__GNUC__) && !defined(_WIN32)
#define DOLL_CLI_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define DOLL_CLI_PRINTF(text, first)
#endif

// Exit statuses.
enum {
    DOLL_CLI_GO_ON = -1, // none yet
    DOLL_CLI_DONE = 0,
    DOLL_CLI_FAILED = 1,
    DOLL_CLI_BAD_USAGE = 2,
};

#define DOLL_CLI_MOST_REPEATS 256

// The values of an option that may be repeated.
typedef struct doll_cli_list {
    const char *items[DOLL_CLI_MOST_REPEATS];
    int count;
} doll_cli_list;

// Exactly one of the pointers is set. What it points to is left alone unless the option is given.
typedef struct doll_cli_option {
    const char *name;  // "--size"
    const char *value; // what the help calls its value; NULL for a flag
    const char *help;
    const char *alias; // "-o", or NULL
    bool *flag;
    const char **text;
    doll_cli_list *list;
    int *integer;
    double *number;
    double low, high; // of an integer or a number
} doll_cli_option;

typedef struct doll_cli_syntax {
    const char *command; // "paperdoll pose"
    const char *usage;   // what follows that: "PATH --times T,..."
    const char *summary;
    const char *example;
    const doll_cli_option *options; // ends with a zeroed one
    struct doll_cli_choice *choice; // if not NULL, the options that choose and dress a character go here
    bool path_is_optional;
} doll_cli_syntax;

// `arguments` are those after the command's name. Returns DOLL_CLI_GO_ON, or the status to exit with, having printed
// the help or what is wrong.
int doll_cli_parse(const doll_cli_syntax *syntax, int count, char **arguments, const char **path);

// Prints what is wrong with the command line, and where the help is. Returns DOLL_CLI_BAD_USAGE.
int doll_cli_bad_usage(const doll_cli_syntax *syntax, const char *format, ...) DOLL_CLI_PRINTF(2, 3);
// Prints "error: " and the message on standard error. Returns false.
bool doll_cli_fail(const char *format, ...) DOLL_CLI_PRINTF(1, 2);

// Reads finite numbers with `separator` between them. Returns how many, or -1 if there are over `most` or the text is
// anything else.
int doll_cli_numbers(const char *text, char separator, double *numbers, int most);

// A value cut at a separator. Release it with doll_cli_fields_release.
typedef struct doll_cli_fields {
    char **items;
    int count;
} doll_cli_fields;

// Cuts into at most `most` fields, the last of which takes the rest. False, with a message, if memory runs out.
bool doll_cli_split(const char *text, char separator, int most, doll_cli_fields *fields);
void doll_cli_fields_release(doll_cli_fields *fields);

// In any letter case. `ending` is in lower case.
bool doll_cli_ends_with(const char *path, const char *ending);

// Whether a name is a slip of the fingers away from a known one.
bool doll_cli_is_near(const char *given, size_t length, const char *known);

#endif
