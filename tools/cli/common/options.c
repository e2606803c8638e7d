#include "common/options.h"

#include "common/choice.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A command's own options, then those that choose a character. Either may be NULL.
typedef struct option_tables {
    const doll_cli_option *tables[2];
} option_tables;

int doll_cli_bad_usage(const doll_cli_syntax *syntax, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("error: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fprintf(stderr, "\nusage: %s %s\nSee `%s --help`.\n", syntax->command, syntax->usage, syntax->command);
    va_end(arguments);
    return DOLL_CLI_BAD_USAGE;
}

bool doll_cli_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("error: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
    return false;
}

int doll_cli_numbers(const char *text, char separator, double *numbers, int most) {
    for (int count = 0; count < most; count++) {
        // strtod would read "0x10" as one number, where a size means two.
        char field[64];
        size_t length = strcspn(text, (char[]){separator, '\0'});
        if (length >= sizeof field)
            return -1;
        memcpy(field, text, length);
        field[length] = '\0';
        char *end = NULL;
        numbers[count] = strtod(field, &end);
        if (end == field || end[strspn(end, " ")] != '\0' || !isfinite(numbers[count]))
            return -1;
        if (text[length] == '\0')
            return count + 1;
        text += length + 1;
    }
    return -1;
}

bool doll_cli_split(const char *text, char separator, int most, doll_cli_fields *fields) {
    size_t size = strlen(text) + 1;
    int count = 1;
    for (const char *next = text; *next && count < most; next++)
        count += *next == separator;
    *fields = (doll_cli_fields){.items = (char **)malloc((size_t)count * sizeof(char *) + size)};
    if (!fields->items)
        return doll_cli_fail("out of memory");
    char *copy = memcpy((void *)(fields->items + count), text, size);
    fields->items[fields->count++] = copy;
    for (; fields->count < count; copy++) {
        if (*copy == separator) {
            *copy = '\0';
            fields->items[fields->count++] = copy + 1;
        }
    }
    return true;
}

void doll_cli_fields_release(doll_cli_fields *fields) {
    free((void *)fields->items);
    *fields = (doll_cli_fields){0};
}

bool doll_cli_ends_with(const char *path, const char *ending) {
    size_t length = strlen(path);
    size_t count = strlen(ending);
    for (size_t i = 0; length >= count && i < count; i++)
        if (tolower((unsigned char)path[length - count + i]) != ending[i])
            return false;
    return length >= count;
}

// They may differ in one place, by up to two letters.
bool doll_cli_is_near(const char *given, size_t length, const char *known) {
    size_t known_length = strlen(known);
    for (; length > 0 && known_length > 0 && *given == *known; given++, known++) {
        length--;
        known_length--;
    }
    for (; length > 0 && known_length > 0 && given[length - 1] == known[known_length - 1]; known_length--)
        length--;
    return length <= 2 && known_length <= 2;
}

static void print_options(const char *heading, const doll_cli_option *options) {
    if (!options || !options->name)
        return;
    printf("\n%s:\n", heading);
    for (const doll_cli_option *option = options; option->name; option++) {
        int width = printf("  %s%s%s %s", option->alias ? option->alias : "", option->alias ? ", " : "", option->name,
                           option->value ? option->value : "");
        const int column = 28;
        printf("%s%*s%s%s\n", width < column ? "" : "\n", width < column ? column - width : column, "", option->help,
               option->list ? "; may be repeated" : "");
    }
}

static int print_help(const doll_cli_syntax *syntax, option_tables all) {
    printf("usage: %s %s\n\n%s\n", syntax->command, syntax->usage, syntax->summary);
    print_options("options", all.tables[0]);
    print_options("choosing and dressing the character", all.tables[1]);
    printf("\nexample:\n  %s\n", syntax->example);
    return DOLL_CLI_DONE;
}

static bool is_spelt(const char *name, const char *given, size_t length) {
    return name && strncmp(name, given, length) == 0 && name[length] == '\0';
}

static const doll_cli_option *find_option(option_tables all, const char *given, size_t length, bool exactly) {
    for (int i = 0; i < 2; i++) {
        for (const doll_cli_option *option = all.tables[i]; option && option->name; option++) {
            if (exactly ? is_spelt(option->name, given, length) || is_spelt(option->alias, given, length)
                        : doll_cli_is_near(given, length, option->name))
                return option;
        }
    }
    return NULL;
}

static int store(const doll_cli_syntax *syntax, const doll_cli_option *option, const char *value) {
    double number = 0;
    if (option->text) {
        *option->text = value;
    } else if (option->list) {
        if (option->list->count == DOLL_CLI_MOST_REPEATS)
            return doll_cli_bad_usage(syntax, "%s is given more than %d times", option->name, DOLL_CLI_MOST_REPEATS);
        option->list->items[option->list->count++] = value;
    } else if (doll_cli_numbers(value, ',', &number, 1) != 1 || number < option->low || number > option->high ||
               (option->integer && number != floor(number))) {
        return doll_cli_bad_usage(syntax, "%s takes a %snumber from %.15g to %.15g, not \"%s\"", option->name,
                                  option->integer ? "whole " : "", option->low, option->high, value);
    } else if (option->integer) {
        *option->integer = (int)number;
    } else {
        *option->number = number;
    }
    return DOLL_CLI_GO_ON;
}

// `next` is the following argument, or NULL. Sets `took_next` if that was the option's value.
static int read_option(const doll_cli_syntax *syntax, option_tables all, const char *argument, const char *next,
                       bool *took_next) {
    size_t length = strcspn(argument, "=");
    const char *value = argument[length] ? argument + length + 1 : NULL;
    const doll_cli_option *option = find_option(all, argument, length, true);
    if (!option) {
        const doll_cli_option *similar = find_option(all, argument, length, false);
        return doll_cli_bad_usage(syntax, "unknown option %.*s%s%s%s", (int)length, argument,
                                  similar ? "; did you mean " : "", similar ? similar->name : "", similar ? "?" : "");
    }
    if (option->flag) {
        *option->flag = true;
        return value ? doll_cli_bad_usage(syntax, "%s takes no value", option->name) : DOLL_CLI_GO_ON;
    }
    if (value)
        return store(syntax, option, value);
    if (!next || strncmp(next, "--", 2) == 0)
        return doll_cli_bad_usage(syntax, "%s needs a value: %s", option->name, option->value);
    *took_next = true;
    return store(syntax, option, next);
}

int doll_cli_parse(const doll_cli_syntax *syntax, int count, char **arguments, const char **path) {
    doll_cli_choice_table choosing =
        syntax->choice ? doll_cli_choice_options(syntax->choice) : (doll_cli_choice_table){0};
    option_tables all = {{syntax->options, choosing.options}};
    const char *given_path = NULL;
    bool options_ended = false;
    int status = DOLL_CLI_GO_ON;
    for (int i = 0; i < count && status == DOLL_CLI_GO_ON; i++) {
        const char *argument = arguments[i];
        bool took_next = false;
        if (options_ended || argument[0] != '-') {
            if (given_path)
                return doll_cli_bad_usage(syntax, "one PATH is read, but \"%s\" follows \"%s\"", argument, given_path);
            *path = given_path = argument;
        } else if (strcmp(argument, "--") == 0) {
            options_ended = true;
        } else if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0) {
            return print_help(syntax, all);
        } else {
            status = read_option(syntax, all, argument, i + 1 < count ? arguments[i + 1] : NULL, &took_next);
        }
        i += took_next;
    }
    if (status != DOLL_CLI_GO_ON)
        return status;
    if (!given_path && !syntax->path_is_optional)
        return doll_cli_bad_usage(syntax, "give the PATH of a project file or an asset folder");
    return syntax->choice ? doll_cli_choice_check(syntax, syntax->choice) : DOLL_CLI_GO_ON;
}
