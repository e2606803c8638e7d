// Each row is a function, and the name of its file in docs/images.
#ifndef PAPERDOLL_GALLERY_PICTURES_H
#define PAPERDOLL_GALLERY_PICTURES_H

#include "gallery.h"

// clang-format off
#define GALLERY_PICTURES(X) \
    X(blend)                \
    X(dye)                  \
    X(equipment)            \
    X(flash)                \
    X(glow)                 \
    X(ground)               \
    X(material)             \
    X(night)                \
    X(parallax)             \
    X(outlines)             \
    X(qualities)            \
    X(reflections)          \
    X(retro)                \
    X(rider)                \
    X(shadows)              \
    X(trails)
// clang-format on

#define GALLERY_DECLARE(name) void gallery_##name(gallery *self);
GALLERY_PICTURES(GALLERY_DECLARE)

#endif
