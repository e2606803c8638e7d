// Makes each mip level from the one before. Nothing here calls GL.
#ifndef DOLL_GLES_MIPMAP_H
#define DOLL_GLES_MIPMAP_H

#include <stdint.h>

// Writes premultiplied RGBA at half the size, which must be even. A pixel depends on the four that it replaces and on
// those around them, as the atlas's padding allows for.
void doll_mipmap_halve(const uint8_t *from, int width, int height, uint8_t *to);

#endif
