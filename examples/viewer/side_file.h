// The .json beside an item's image.
#ifndef VIEWER_SIDE_FILE_H
#define VIEWER_SIDE_FILE_H

#include <paperdoll/types.h>

// Sets "pivot" and keeps every other byte, making the file if there is none. It is replaced whole or not at all.
// Returns NULL, or why it was left alone.
const char *side_file_set_pivot(const char *path, doll_vec2 pivot);

#endif
