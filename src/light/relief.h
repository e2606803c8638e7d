// Normals for art that has none: its shape is taken to be a cushion, rounded towards its outline.
#ifndef DOLL_LIGHT_RELIEF_H
#define DOLL_LIGHT_RELIEF_H

#include "atlas/pixels.h"

// Writes the normals of `map`, which is the image's size with no gap between rows. An image without an outline, such as
// an opaque backdrop, keeps those it has. False when memory runs out.
bool doll_relief_derive(doll_heap *heap, doll_view image, uint8_t *map);

#endif
