/// Where a character's bones, points, boxes and parts are now, in world space.
///
/// A question about a character that has changed since the last update poses it first. A name that the entity has but
/// the current pose leaves out gives DOLL_ERROR_ABSENT.
#ifndef PAPERDOLL_POSE_H
#define PAPERDOLL_POSE_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Gives the transform from a bone's space to the world's. Its `x` and `y` are the bone's origin.
doll_status doll_get_bone(doll_world *world, doll_character character, doll_name bone, doll_transform *transform);

typedef struct doll_point {
    doll_vec2 position;
    float angle;
} doll_point;

/// A Spriter point, by its timeline's name, or a Spine one, by its slot's.
doll_status doll_get_point(doll_world *world, doll_character character, doll_name name, doll_point *point);

/// The world owns `points`, which last until the next question about a pose.
typedef struct doll_polygon {
    const doll_vec2 *points;
    int count;
} doll_polygon;

/// A Spriter box, by its timeline's name, or a Spine bounding box, by its slot's.
doll_status doll_get_box(doll_world *world, doll_character character, doll_name name, doll_polygon *box);

typedef enum doll_shape_kind {
    DOLL_SHAPE_SPRITE = 0, ///< Four corners of the whole untrimmed image, counter-clockwise from its bottom left.
    DOLL_SHAPE_MESH,       ///< Vertices in the file's order.
    DOLL_SHAPE_BOX,        ///< A polygon.
    DOLL_SHAPE_POINT,      ///< One point, and `angle`.
    DOLL_SHAPE_CLIP,       ///< A clipping polygon.
} doll_shape_kind;

/// Something that a part shows now, before clipping.
typedef struct doll_shape {
    doll_shape_kind kind;
    const char *part;  ///< The Spine slot's or Spriter timeline's name.
    const char *image; ///< The image's path without its extension; NULL unless a sprite or a mesh.
    doll_polygon outline;
    const uint16_t *triangles; ///< Three indices into `outline` each, for a sprite or a mesh.
    int triangle_count;
    float angle;
    doll_color color;
    doll_blend blend;
} doll_shape;

/// The character's shape number `index`, from 0, or NULL past the last and on failure. Sprites and meshes come first,
/// back to front, and then boxes, points and clips. The result lasts until the next question about a pose.
const doll_shape *doll_get_shape(doll_world *world, doll_character character, int index);

/// The box around the posed sprites and meshes, without their transparent borders and before clipping.
/// DOLL_ERROR_ABSENT if there are none.
doll_status doll_get_bounds(doll_world *world, doll_character character, doll_rect *bounds);

#ifdef __cplusplus
}
#endif

#endif
