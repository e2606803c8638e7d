// A small asset folder in memory with a character on it, for tests of naming and equipment.
#ifndef TESTS_DRESSING_H
#define TESTS_DRESSING_H

#include "support/support.h"

#include <paperdoll/paperdoll.h>

// Empty when zeroed.
typedef struct dressing_room {
    test_files files;
    test_log log;
    test_allocator allocator;
    doll_library_desc desc; // its path is "assets" unless set
    doll_error error;
    doll_library *library;
    doll_world *world;
    doll_character hero;
} dressing_room;

// Writes an SCML project whose animations last a second and each show every part. `parts` is "name=file ..." and
// `animations` is "name ...". Part i stands at (100 i, 0); its file is 10 x 20 with the pivot at (0.5, 0.25).
void dressing_add_spriter(dressing_room *room, const char *path, const char *entity, const char *parts,
                          const char *animations);
// Opaque 10 x 20 images at "folder/name", for each of "name ...".
void dressing_add_images(dressing_room *room, const char *folder, const char *names);

// Loads the library anew. It may fail.
doll_library *dressing_load(dressing_room *room);
// Loads it and spawns the hero, which must both succeed. `desc` may be NULL.
void dressing_open(dressing_room *room, const doll_character_desc *desc);
// Also checks that nothing leaked.
void dressing_close(dressing_room *room);

// What the hero's part shows, or NULL.
const doll_shape *dressing_shape(dressing_room *room, const char *part);
// The same as the image's path, or "nothing".
const char *dressing_image(dressing_room *room, const char *part);
// Plays an action, and gives the full name of the animation or "nothing".
const char *dressing_play(dressing_room *room, const char *action);

// Names joined by spaces.
typedef struct dressing_text {
    char text[1024];
} dressing_text;

dressing_text dressing_join(doll_string_list names);
dressing_text dressing_join_items(const doll_item_info *const *items, int count);
// These are about the first entity, which must have the part or the item.
const doll_part_info *dressing_part(const dressing_room *room, const char *part);
const doll_item_info *dressing_item(const dressing_room *room, const char *part, const char *item);
dressing_text dressing_items(const dressing_room *room, const char *part);

#define assert_ok(status) assert_int_equal(status, DOLL_OK)
// cmocka's own check may not take the address of a temporary's array.
#define assert_names(joined, expected)                                                                                 \
    do {                                                                                                               \
        dressing_text names_ = joined;                                                                                 \
        assert_string_equal(names_.text, expected);                                                                    \
    } while (0)
#define assert_shows(room, part, image) assert_string_equal(dressing_image(room, part), image)
#define assert_plays(room, action, animation) assert_string_equal(dressing_play(room, action), animation)
// The bottom left and top right corners of an upright sprite.
#define assert_covers(room, part, left, bottom, right, top)                                                            \
    dressing_check_corners(room, part, (doll_rect){{left, bottom}, {right, top}}, __FILE__, __LINE__)
void dressing_check_corners(dressing_room *room, const char *part, doll_rect expected, const char *file, int line);

#endif
