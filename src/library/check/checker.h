// The state and the steps of doll_library_check. When memory runs out a step records that and carries on harmlessly.
#ifndef DOLL_LIBRARY_CHECK_CHECKER_H
#define DOLL_LIBRARY_CHECK_CHECKER_H

#include "base/path.h"
#include "library/loader.h"

#include <paperdoll/check.h>

typedef struct doll_checker {
    doll_loader loader; // for its folders, context and scratch pool
    const doll_library *library;
    DOLL_ARRAY(doll_finding) findings;
    doll_index used;     // the paths of the files that loading read
    doll_index authored; // where the projects' own images may lie, without extensions
    doll_index missing;  // the paths of the images that have been reported as missing
    doll_index visited;  // the paths of the folders that have been gone through
} doll_checker;

// An entity with its folders.
typedef struct doll_subject {
    const doll_entity *entity;
    const char *name, *project; // the name is without the project's path
    doll_place *home, *folder;  // the project's and the entity's; either may be NULL
} doll_subject;

// findings.c. Texts last for the whole check, and are "" if memory runs out.

void doll_check_error(doll_checker *check, const char *kind, const char *file, const char *problem, const char *advice);
void doll_check_add(doll_checker *check, bool is_error, const char *kind, const char *file, const char *problem,
                    const char *advice);
const char *doll_check_text(doll_checker *check, const char *format, ...) DOLL_PRINTF(2, 3);
const char *doll_check_join(doll_checker *check, const char *folder, const char *name);
const char *doll_check_stem(doll_checker *check, const char *path);
const char *doll_check_folder_of(doll_checker *check, const char *path);
void doll_check_note(doll_checker *check, doll_index *index, const char *name, int value);
// Whether one name looks like a slip for the other. Names that differ only in a number do not.
bool doll_is_slip(const char *given, const char *known);
// The name in the index that `given` is most likely a slip for, or NULL.
const char *doll_slip_among(const doll_index *index, const char *given);

// messages.c

// A doll_log's `write`, which turns what loading says into findings. `user` is the checker.
void doll_check_message(doll_log_level level, const char *message, void *user);

// images.c

void doll_check_note_images(doll_checker *check, const doll_subject *subject);
bool doll_check_is_authored(doll_checker *check, const char *path);
void doll_check_images(doll_checker *check, const doll_subject *subject);
void doll_check_maps(doll_checker *check, const doll_package *package);

// The other steps are each in the file of their name.

// `subject` is NULL for scenery, where any folder name will do.
void doll_check_folders(doll_checker *check, const doll_subject *subject, doll_place *top);
// For an entity that has no folder.
void doll_check_look_for_folder(doll_checker *check, const doll_subject *subject);
// The image in `place` that a map or a pivot file with no image was probably meant for, or NULL.
const char *doll_check_meant_image(doll_checker *check, const doll_place *place, const char *stem);
void doll_check_side_file(doll_checker *check, const doll_place *place, const char *name);
void doll_check_items(doll_checker *check, const doll_subject *subject);
void doll_check_sets(doll_checker *check, const doll_subject *subject);
void doll_check_weapons(doll_checker *check, const doll_subject *subject);
void doll_check_animations(doll_checker *check, const doll_subject *subject);

// items.c

// The path of an item's image if that is a file of its own, or else NULL.
const char *doll_picture_file(const doll_picture *picture);

#endif
