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
    /// With a part or a weapon type, `image` names one of its items instead: for loot and inventories. Such a sprite
    /// shows nothing as a backdrop or a decal.
    const char *part;
    const char *entity; ///< Whose `part` it is [the library's first].
} doll_sprite_desc;

/// Makes a sprite, with one world unit to a pixel. Returns a zeroed character on failure.
doll_character doll_spawn_sprite(doll_world *world, const doll_sprite_desc *desc);

/// Changes a sprite's image at once. It allocates nothing, so it suits frame-by-frame animation.
doll_status doll_set_image(doll_world *world, doll_character sprite, const char *image);

typedef struct doll_backdrop_desc {
    /// How fast it passes, along x and y, as the camera moves: 1 is with the world, and 0 stays in place on the screen.
    doll_vec2 scroll;
    doll_vec2 anchor; ///< With the camera's centre here, the sprite is at its position.
    bool repeat;      ///< Side by side along its own x axis, as far as the camera sees, up to 1,024 times.
    /// The same painting in another light, for doll_set_backdrop_blend(). It must have the size of the sprite's image,
    /// and should have its outline.
    const char *second_image;
} doll_backdrop_desc;

/// Makes a sprite a parallax layer; a NULL `desc` makes it a plain sprite again. Scrolling and repeating affect only
/// what is drawn: queries see one image at the sprite's position, and so does a draw with no camera. What is
/// attached to it does not scroll, and while it is attached itself it is a plain sprite.
doll_status doll_set_backdrop(doll_world *world, doll_character sprite, const doll_backdrop_desc *desc);

/// Mixes a backdrop's two images, from 0 (only its own) to 1 (only `second_image`).
doll_status doll_set_backdrop_blend(doll_world *world, doll_character sprite, float amount);

#ifdef __cplusplus
}
#endif

#endif
