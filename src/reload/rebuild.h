// Builds a library's next revision beside the present one, and then swaps them.
#ifndef DOLL_RELOAD_REBUILD_H
#define DOLL_RELOAD_REBUILD_H

#include "library/history.h"

#include <paperdoll/reload.h>

// The images among the overlay's files with stamps above `added_after` must all find a use, or it fails. With a
// `report` this is a reload, in which only memory is a failure. `error` is filled but not logged.
bool doll_library_rebuild(doll_library *library, uint64_t added_after, doll_reload_report *report, doll_error *error);

// The listed packages and then the retired ones, from 0. NULL past the last.
doll_package *doll_library_package(const doll_library *library, int index);
// Frees the atlas's room that no package uses.
void doll_library_sweep(doll_library *library);
// The same, and tells pictures, listings and caches where the images now lie.
void doll_library_settle(doll_library *library);
// What an image that is decoded on demand counts against the budget now.
size_t doll_source_bytes(const doll_source *source);

// How a public call ends. `library` and `error` may be NULL.
doll_status doll_library_conclude(const doll_library *library, const doll_error *outcome, doll_error *error);
doll_status doll_library_refuse_null(doll_error *error);

#endif
