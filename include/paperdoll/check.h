/// Finding an artist's mistakes in an asset folder, as `paperdoll check` does.
#ifndef PAPERDOLL_CHECK_H
#define PAPERDOLL_CHECK_H

#include <paperdoll/library.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct doll_finding {
    const char *kind;    ///< A word for scripts, such as "missing-image". docs/checking.md lists them.
    bool is_error;       ///< Something would show wrongly in the game. Otherwise it may be meant.
    const char *file;    ///< The file or folder concerned, which starts as the desc's path does.
    const char *problem; ///< What is wrong.
    const char *advice;  ///< What to do about it.
} doll_finding;

/// The finding and its texts last until this returns.
typedef void doll_finding_sink(const doll_finding *finding, void *user);

/// Loads a library of its own from `desc`, and passes what is wrong with it to `report`, in byte order of the files.
/// What loading would log, a broken project too, comes as findings. With `no_pixels` broken images may go unnoticed.
/// Returns DOLL_OK if the check ran, whatever it found. Otherwise it reports nothing and fills `error`:
/// the path could not be read or holds no project, an argument was wrong, or memory ran out.
doll_status doll_library_check(const doll_library_desc *desc, doll_finding_sink *report, void *user, doll_error *error);

#ifdef __cplusplus
}
#endif

#endif
