// Measuring what the library allocates.
#ifndef DOLL_CLI_COUNTING_H
#define DOLL_CLI_COUNTING_H

#include <paperdoll/host.h>

// An allocator that keeps the bytes now held in `*bytes`.
doll_allocator doll_cli_counting(size_t *bytes);

#endif
