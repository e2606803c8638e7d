// What the pictures of the docs are drawn with. A picture is a function in pictures.h, which draws panels.
#ifndef PAPERDOLL_GALLERY_H
#define PAPERDOLL_GALLERY_H

#include "bake/reel.h"

#include <paperdoll/gles.h>
#include <paperdoll/paperdoll.h>

// Its calls need no checking: once the library has logged a warning or an error, the picture fails.
typedef struct gallery {
    doll_library *library;
    doll_world *world; // empty at the start of each picture
    uint8_t *pixels;   // of the panels so far
    int width, height;
    doll_cli_reel reel;   // of the frames so far
    const char *material; // the source of material 1, or NULL
    bool failed;
} gallery;

// Replaces the world with an empty one. `desc` may be NULL.
void gallery_new_world(gallery *self, const doll_world_desc *desc);
// Spawns a character that is `seconds` into an action, without advancing the others.
doll_character gallery_cast(gallery *self, const doll_character_desc *desc, const char *action, float seconds);
// Draws the world to the right of the panels so far, which must be as tall, with `zoom` pixels to a unit.
void gallery_panel(gallery *self, doll_camera camera, int zoom, doll_color background);
// The same for a list that the picture has changed.
void gallery_list_panel(gallery *self, const doll_draw_list *list, int width, int height, doll_color background);
// Makes the panels so far a frame that shows until `end`, in milliseconds. A picture with frames is a GIF.
void gallery_frame(gallery *self, int end);

#endif
