// Numbers from text, whatever the locale.
#ifndef DOLL_BASE_NUMBER_H
#define DOLL_BASE_NUMBER_H

#include <stdbool.h>

// Reads a finite decimal number after optional spaces, with the same bits on every platform. Returns the first byte
// after it, or NULL if there is none.
const char *doll_scan_number(const char *text, double *number);
// The whole of `text`, but for spaces around it, must be the number.
bool doll_parse_number(const char *text, double *number);

#endif
