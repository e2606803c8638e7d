/// Plain sprites and parallax backdrops, from the images in the asset folder's `scenery` folder.
///
///     doll_character wall = doll_spawn_sprite(world, &(doll_sprite_desc){.image = "wall_dark", .layer = -1});
///     doll_set_backdrop(world, wall, &(doll_backdrop_desc){.scroll = {0.8F, 1}, .repeat = true});
///
/// A sprite is a doll_character with the one bone "root" and the one part "image", so it is placed, sorted, tinted,
/// attached, lit, picked and destroyed as characters are.
#ifndef PAPERDOLL_SCENERY_H
#define PAPERDOLL_SCENERY_H

#include <paperdoll/listing.h>

#ifdef __cplusplus
extern "C" {
#endif

/// How many images are in the `scenery` folder and below it. 0 if `library` is NULL.
int doll_library_scenery_count(const doll_library *library);

/// They are in byte order of their names, which are their paths below that folder without the extension. An image that
/// was cut into chunks has no one place in the texture, and its `has_pixels` is false. The library owns the result.
/// Returns NULL if `index` is out of range.
const doll_image_info *doll_library_scenery(const doll_library *library, int index);

/// Finds an image as doll_spawn_sprite() does. Returns NULL if there is none.
const doll_image_info *doll_library_find_scenery(const doll_library *library, const char *name);

typedef struct doll_sprite_desc {
    const char *image;  ///< Such as "torch_0" or "props/barrel". Required.
    doll_vec2 position; ///< Of the image's pivot: its middle, unless a side file says otherwise.
    int layer;          ///< As in doll_placement, and so is `depth`.
    float depth;
} doll_sprite_desc;

/// Makes a sprite, with one world unit to a pixel. Returns a zeroed character on failure.
doll_character doll_spawn_sprite(doll_world *world, const doll_sprite_desc *desc);

/// Changes a sprite's image at once. It allocates nothing, so it suits frame-by-frame animation.
doll_status doll_set_image(doll_world *world, doll_character sprite, const char *image);

#ifdef __cplusplus
}
#endif

#endif
