/// What a library holds, for inventory screens, editors and tools.
///
///     const doll_entity_info *hero = doll_library_find_entity(library, "humanoid");
///     for (int i = 0; i < hero->part_count; i++)
///         for (int j = 0; j < hero->parts[i]->item_count; j++)
///             add_button(hero->parts[i]->name, hero->parts[i]->items[j]->name);
///
/// The library owns everything here, which lasts until it is destroyed or changed. Lists hold pointers, so that the
/// structs can grow. What a project defines is in the project's order; what comes from names is in byte order.
#ifndef PAPERDOLL_LISTING_H
#define PAPERDOLL_LISTING_H

#include <paperdoll/draw.h>

#ifdef __cplusplus
extern "C" {
#endif

/// An image and its place in the library's texture.
typedef struct doll_image_info {
    const char *name; ///< Its path from the project's folder, without the extension.
    doll_vec2 size;   ///< Of the whole image, in world units.
    doll_vec2 pivot;  ///< Fractions of the whole image from its bottom left.
    bool has_pixels; ///< False if its file is missing or the library has no pixels; `layer` and `uv` then mean nothing.
    doll_rect kept;  ///< The part that is not transparent border, in fractions like `pivot`.
    int layer;       ///< Of the texture.
    doll_rect uv;    ///< Where `kept` lies in that layer, from 0 to 1: `min` is its top left corner.
} doll_image_info;

/// Something to equip or wield.
typedef struct doll_item_info {
    const char *name;
    const doll_image_info *image; ///< Its plain image. NULL for a weapon that only an animation's name mentions.
    const char *const *frames;    ///< The names of its other frames, such as "blink".
    int frame_count;
} doll_item_info;

typedef struct doll_part_info {
    const char *name;
    const doll_item_info *const *items;
    int item_count;
} doll_part_info;

typedef struct doll_weapon_type_info {
    const char *name;
    const doll_item_info *const *weapons;
    int weapon_count;
    const char *const *parts; ///< Those that show the weapon.
    int part_count;
} doll_weapon_type_info;

/// An event or a sound, as it is keyed in an animation.
typedef struct doll_event_info {
    const char *name;
    float time;
    bool is_sound;
} doll_event_info;

typedef struct doll_animation_info {
    const char *name; ///< The full name, which the next five fields are read from.
    const char *action;
    const char *weapon_type; ///< NULL for none, as are `weapon` and `subtype`.
    const char *weapon;
    const char *subtype;
    int variation; ///< From 1.
    float duration;
    bool loops;
    const doll_event_info *const *events; ///< In time order.
    int event_count;
    const float *key_times; ///< Every time at which something is keyed, rising.
    int key_time_count;
} doll_animation_info;

/// The animations that an action has for one weapon type, weapon and subtype.
typedef struct doll_action_info {
    const char *name;
    const char *weapon_type; ///< NULL for none, as are `weapon` and `subtype`.
    const char *weapon;
    const char *subtype;
    const doll_animation_info *const *variations; ///< Variation n is at n - 1.
    int variation_count;
} doll_action_info;

typedef struct doll_bone_info {
    const char *name;
    int parent; ///< An index into the entity's `bones`, or -1, in the setup pose.
    float length;
} doll_bone_info;

/// Names alone.
typedef struct doll_string_list {
    const char *const *items;
    int count;
} doll_string_list;

typedef struct doll_entity_info {
    const char *name;    ///< What doll_spawn() takes. If an earlier entity has its name, "project's path:name".
    const char *project; ///< The path of its file.
    bool pixel_art;      ///< The project asks for nearest filtering.
    const doll_bone_info *const *bones;
    int bone_count;
    const doll_part_info *const *parts; ///< Those that can show an image.
    int part_count;
    const doll_weapon_type_info *const *weapon_types;
    int weapon_type_count;
    const doll_animation_info *const *animations;
    int animation_count;
    const doll_action_info *const *choices; ///< Each of `actions` with each weapon and subtype that it has, by action.
    int choice_count;
    doll_string_list actions, sets, subtypes, skins;
    doll_string_list events, points, boxes, constraints, tags, variables;
} doll_entity_info;

/// How many entities (Spriter entities and Spine skeletons) the library has. 0 if `library` is NULL.
int doll_library_entity_count(const doll_library *library);

/// Entity number `index`, from 0, in byte order of their projects' paths. Returns NULL if there is none.
const doll_entity_info *doll_library_entity(const doll_library *library, int index);

/// Finds an entity as doll_spawn() does: a NULL `name` means the first. Returns NULL if there is none.
const doll_entity_info *doll_library_find_entity(const doll_library *library, const char *name);

/// The texture that draw lists and doll_image_info refer to. Returns NULL if `library` is.
const doll_texture *doll_library_texture(const doll_library *library);

#ifdef __cplusplus
}
#endif

#endif
