// Turns what was drawn into a PNG file.
#ifndef PAPERDOLL_TOOLS_PNG_H
#define PAPERDOLL_TOOLS_PNG_H

#include <paperdoll/types.h>

// Turns `count` premultiplied RGBA pixels into straight ones, in place if the two pointers are equal. Additive light
// has more colour than alpha, which straight pixels cannot hold, so it gets just enough alpha to look right over black.
void png_straighten(const uint8_t *premultiplied, uint8_t *straight, size_t count);

// The PNG file of premultiplied RGBA pixels, the top row first, to be freed. NULL if the picture is too large.
uint8_t *png_encode(const uint8_t *premultiplied, int width, int height, size_t *size);

#endif
