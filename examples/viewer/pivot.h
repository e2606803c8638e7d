// Moving the pivot of the item on the chosen part.
#ifndef VIEWER_PIVOT_H
#define VIEWER_PIVOT_H

#include "state.h"

// Pivots are fractions of the whole image from its bottom left.
typedef struct viewer_pivot {
    const char *obstacle; // why there is none to move, or NULL
    const doll_image_info *image;
    doll_vec2 at; // the draft's, or else the image's
    bool is_moved;
    // Where the whole image would be with that pivot: its bottom left corner and its edges, in the world.
    bool is_shown;
    doll_vec2 origin, across, up;
} viewer_pivot;

viewer_pivot pivot_find(viewer_state *state);
void pivot_move(viewer_state *state, doll_vec2 at);
// Moves the pivot so that the item moves that far in the world.
void pivot_drag_item(viewer_state *state, doll_vec2 distance);
// Brings a moved pivot to the nearest half pixel.
void pivot_snap(viewer_state *state);
bool pivot_item_covers(viewer_state *state, doll_vec2 point);
void pivot_revert(viewer_state *state);
// After a reload: drops the draft if the library now has that pivot, so that it does not hide later edits.
void pivot_forget_if_loaded(viewer_state *state);
// Writes the image's .json, and says in the notes how that went.
bool pivot_save(viewer_state *state);

#endif
