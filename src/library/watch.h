// Knowing which files a library was made from, and whether they have changed.
#ifndef DOLL_LIBRARY_WATCH_H
#define DOLL_LIBRARY_WATCH_H

#include "import/import.h"
#include "library/history.h"
#include "library/loader.h"

// Gives the files of a listed folder that have no stamp a hash of their bytes. False when memory runs out.
bool doll_stamp_by_content(const doll_context *context, doll_arena *arena, const char *path, doll_folder *folder);
// A hash of the entries' names, and with `deep` of the files' stamps too. Never 0.
uint64_t doll_folder_stamp(const doll_folder *folder, bool deep);

// Records the folders that the loader has listed in its survey. False when memory runs out.
bool doll_watch_places(doll_loader *loader);
// Whether any of those folders is not as it was. Also true when it records that memory ran out.
bool doll_survey_is_stale(doll_context *context, const doll_survey *survey);

// Imports a project, and lists in `read` the files that the importer tried to open, and with a closing slash the
// folders that it listed.
doll_import_result doll_import_watched(doll_loader *loader, const char *path, doll_project *project, doll_paths *read);
// Makes the package being loaded depend on those files.
bool doll_depend_on(doll_loader *loader, const doll_paths *read);

#endif
