// Text to and from the user is UTF-8, as the library's paths are.
#ifndef DOLL_CLI_CONSOLE_H
#define DOLL_CLI_CONSOLE_H

#include <stdbool.h>

// Call it first in `main`. On Windows it replaces the arguments, which come in the ANSI code page, and sets the
// console's code page until the program exits. Returns false, having printed why, if it cannot.
bool doll_cli_use_utf8(int *count, char ***arguments);

#endif
