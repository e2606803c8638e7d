#ifndef DOLL_CLI_CLOCK_H
#define DOLL_CLI_CLOCK_H

// Seconds since some fixed moment. It never runs backwards.
double doll_cli_now(void);

#endif
