// Project files in, rigs out. Nothing past here knows a file format.
#ifndef DOLL_IMPORT_IMPORT_H
#define DOLL_IMPORT_IMPORT_H

#include "base/tree.h"
#include "rig/rig.h"

typedef struct doll_import_desc {
    const char *path;  // of the project, as the context's file system takes it
    const char *atlas; // the caller's choice of Spine atlas, or NULL
    doll_page_alpha page_alpha;
} doll_import_desc;

typedef enum doll_import_result {
    DOLL_IMPORT_DONE,
    DOLL_IMPORT_NO_PROJECT, // readable, but something else, such as unrelated JSON. No failure is recorded
    DOLL_IMPORT_FAILED,
} doll_import_result;

// Reads the file, tells its format by content and imports it with its atlases. An atlas that is missing or broken is a
// warning, and its images then count as loose files.
doll_import_result doll_import(doll_context *context, const doll_import_desc *desc, doll_project *project);

// Each format's reader. `root` is the parsed file. On failure `project` is left empty.
bool doll_is_spriter(const doll_node *root);
bool doll_import_spriter(doll_context *context, const doll_import_desc *desc, const doll_node *root,
                         doll_project *project);
bool doll_is_spine(const doll_node *root);
bool doll_import_spine(doll_context *context, const doll_import_desc *desc, const doll_node *root,
                       doll_project *project);
// Whether these are the first bytes of a binary Spine export. If so, records a failure that says what to export
// instead.
bool doll_refuse_spine_binary(doll_context *context, const char *path, const void *bytes, size_t size);

#endif
