/// Changing a library while its worlds live: hot reload, items added at run time, and decoding on demand.
///
///     doll_library_reload(library, NULL, &error); // a few times a second, between frames
///
/// These calls change the library and its worlds. Make them while no thread is in a call on either. Worlds need no
/// call of their own: ids stay valid, and characters keep what they wear and play, by name. After a change, listings,
/// draw lists and the answers about poses must be asked for again. Events last until their world's next update.
/// A call that fails changes nothing, logs why, and fills `error`.
#ifndef PAPERDOLL_RELOAD_H
#define PAPERDOLL_RELOAD_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// What a reload did. The `scenery` folder counts as a project.
typedef struct doll_reload_report {
    bool changed; ///< Some project was added, rebuilt or removed.
    int projects_added, projects_rebuilt, projects_removed;
    int images_decoded;
    int problems;       ///< All that loading warns of now, such as broken files and missing images, new or not.
    doll_error problem; ///< One of those, the newest if they differ in age.
} doll_reload_report;

/// Picks up added, changed and removed projects, editor atlases, images and side files. If there are none it only
/// lists the folders, and reads the files that the file system gives no stamp for. A broken file is logged once, and
/// does not fail the call. `report` may be NULL.
doll_status doll_library_reload(doll_library *library, doll_reload_report *report, doll_error *error);

/// Rises with every change to the library's listings. 0 if `library` is NULL.
uint64_t doll_library_revision(const doll_library *library);

/// An image that acts as a file of its name in the asset folder would. Give one of `part`, `weapon_type` and `scenery`,
/// and one of `file` and `pixels`.
typedef struct doll_item_desc {
    const char *entity; ///< Whose item it is [the library's first].
    const char *part;
    const char *weapon_type;
    bool scenery;
    const char *name;      ///< "red" is an item, "red.blink" a frame of it and "red.normal" a map.
    const char *file;      ///< A PNG or JPEG, read once through the library's file system.
    const uint8_t *pixels; ///< Straight RGBA, the top row first. They are copied.
    int width, height;     ///< Of `pixels`.
    bool has_pivot;
    doll_vec2 pivot; ///< Fractions of the image from its bottom left.
} doll_item_desc;

/// Adds all of the items or none, and reloads. An item takes the place of one of the same name, and outlasts reloads.
/// Each call rebuilds the projects concerned, so add many at once.
doll_status doll_library_add_items(doll_library *library, const doll_item_desc *items, int count, doll_error *error);

/// Removes items that were added, all or none, and reloads. Only the fields up to `name` count.
doll_status doll_library_remove_items(doll_library *library, const doll_item_desc *items, int count, doll_error *error);

typedef struct doll_stream_report {
    int decoded, evicted; ///< Images, in this call.
    size_t bytes;         ///< Of the pixels that are now held on demand.
} doll_stream_report;

/// For a library with an `item_budget`: decodes the items that its worlds' characters wear, which show nothing until
/// then. Beyond the budget, it drops those that have not been worn for longest; never one that is worn. Call it after
/// equipping and before drawing. It allocates nothing if there is nothing to decode or drop. `report` may be NULL.
doll_status doll_library_stream(doll_library *library, doll_stream_report *report, doll_error *error);

#ifdef __cplusplus
}
#endif

#endif
