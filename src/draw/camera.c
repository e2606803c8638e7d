// Between a viewport's pixels and the world.
#include "base/maths.h"

#include <paperdoll/draw.h>

static bool is_usable(const doll_camera *camera) {
    return camera && doll_is_sane(camera->rotation);
}

static doll_vec2 turned(doll_vec2 vector, float degrees) {
    return doll_affine_vector(doll_affine_make((doll_vec2){0, 0}, degrees, (doll_vec2){1, 1}), vector);
}

static doll_vec2 finite_or_zero(float x, float y) {
    return isfinite(x) && isfinite(y) ? (doll_vec2){x, y} : (doll_vec2){0, 0};
}

doll_vec2 doll_camera_to_world(const doll_camera *camera, doll_vec2 viewport, doll_vec2 pixel) {
    if (!is_usable(camera)) {
        return (doll_vec2){0, 0};
    }
    doll_vec2 seen = {(pixel.x / viewport.x - 0.5F) * camera->size.x, (0.5F - pixel.y / viewport.y) * camera->size.y};
    doll_vec2 offset = turned(seen, camera->rotation);
    return finite_or_zero(camera->center.x + offset.x, camera->center.y + offset.y);
}

doll_vec2 doll_camera_to_pixel(const doll_camera *camera, doll_vec2 viewport, doll_vec2 point) {
    if (!is_usable(camera)) {
        return (doll_vec2){0, 0};
    }
    doll_vec2 seen = turned((doll_vec2){point.x - camera->center.x, point.y - camera->center.y}, -camera->rotation);
    return finite_or_zero((0.5F + seen.x / camera->size.x) * viewport.x, (0.5F - seen.y / camera->size.y) * viewport.y);
}
