/// The small types that every other header uses.
#ifndef PAPERDOLL_TYPES_H
#define PAPERDOLL_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Everything loaded from an asset folder. Read-only while worlds run, so worlds on several threads may share one.
typedef struct doll_library doll_library;

/// Characters that are updated and drawn together. Use one from one thread at a time.
typedef struct doll_world doll_world;

/// A character in a world. A zeroed one is never valid, and one that was destroyed gives DOLL_ERROR_STALE.
typedef struct doll_character {
    uint32_t index;
    uint32_t generation;
} doll_character;

/// A name looked up once with doll_library_name(), for calls made every frame. It serves every entity of the
/// library. A zeroed one names nothing.
typedef struct doll_name {
    uint32_t id;
} doll_name;

typedef enum doll_status {
    DOLL_OK = 0,
    DOLL_ERROR_ARGUMENT,    ///< A null pointer, a number out of range, or a request that makes no sense now.
    DOLL_ERROR_STALE,       ///< The id's character or object does not exist, or no longer does.
    DOLL_ERROR_NOT_FOUND,   ///< An unknown name. The message suggests the nearest known ones.
    DOLL_ERROR_ABSENT,      ///< The name is known, but the current pose leaves it out. Not logged.
    DOLL_ERROR_FILE,        ///< A file or folder could not be read.
    DOLL_ERROR_FORMAT,      ///< A file's content is wrong.
    DOLL_ERROR_UNSUPPORTED, ///< A file's version, or a feature asked of this machine, is not supported.
    DOLL_ERROR_LIMIT,       ///< One of doll_limits, a `DOLL_MAX_` limit or a device's was passed.
    DOLL_ERROR_MEMORY,      ///< An allocation failed.
    DOLL_ERROR_GRAPHICS,    ///< The graphics API refused something.
} doll_status;

/// What went wrong. The message names the file, the place in it and the cause.
typedef struct doll_error {
    doll_status status;
    char message[512];
} doll_error;

typedef struct doll_vec2 {
    float x, y;
} doll_vec2;

typedef struct doll_rect {
    doll_vec2 min, max;
} doll_rect;

/// Straight (not premultiplied), each channel from 0 to 1.
typedef struct doll_color {
    float r, g, b, a;
} doll_color;

/// Takes the point (px, py) to (a * px + b * py + x, c * px + d * py + y).
typedef struct doll_transform {
    float a, b, c, d, x, y;
} doll_transform;

/// How a premultiplied source s meets the destination d.
typedef enum doll_blend {
    DOLL_BLEND_NORMAL = 0, ///< s + d * (1 - s.a)
    DOLL_BLEND_ADDITIVE,   ///< s + d
    DOLL_BLEND_MULTIPLY,   ///< s * d + d * (1 - s.a)
    DOLL_BLEND_SCREEN,     ///< s + d * (1 - s)
} doll_blend;

#ifdef __cplusplus
}
#endif

#endif
