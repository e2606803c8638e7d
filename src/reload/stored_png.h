// Wraps pixels as a PNG without compressing them, so that they can pass for a file. It is for our decoder alone, which
// ignores checksums: they are left as zeros.
#ifndef DOLL_RELOAD_STORED_PNG_H
#define DOLL_RELOAD_STORED_PNG_H

#include <stddef.h>
#include <stdint.h>

// A row must fit in one deflate block.
#define DOLL_STORED_PNG_MOST_SIDE 16383

size_t doll_stored_png_size(int width, int height);
// `png` is zeroed.
void doll_stored_png_write(uint8_t *png, const uint8_t *rgba, int width, int height);

#endif
