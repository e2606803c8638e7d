// A small asset folder that uses every feature, for tests that load it thousands of times.
#ifndef TESTS_SUPPORT_MOD_H
#define TESTS_SUPPORT_MOD_H

#include "support/support.h"

#include <paperdoll/paperdoll.h>

// Adds a file of the source tree under another path.
void test_files_copy(test_files *files, const char *path, const char *source);
// Adds a folder of the source tree, and all below it.
void test_files_copy_folder(test_files *files, const char *path, const char *source);
// The file must exist.
struct test_file *test_files_get(const test_files *files, const char *path);

// The folder "mod", made from the fuzz seeds. Its entities are "hero" and "pet" from an SCML, "beast" from a Spine
// export with an atlas, and "knight", who has two arms, a "mouth" that speaks and "1h" weapons. Its scenery is "wall",
// "night" and "hills.height", and "cues.tsv" is a speech.
test_files test_mod(void);
// The rest of `desc` is passed on. Gives NULL on failure.
doll_library *test_mod_load(test_files *files, doll_library_desc desc, doll_error *error);

#endif
