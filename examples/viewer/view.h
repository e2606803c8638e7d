// The camera: fitting, panning and zooming. Pixels count from the window's top left.
#ifndef VIEWER_VIEW_H
#define VIEWER_VIEW_H

#include "state.h"

// Frames the selected member through all of its animation, and the crowd. It undoes panning and zooming.
void view_fit(viewer_state *state);
// Widens the frame if the selected member now leaves it, unless the user has moved the view.
void view_keep_in_sight(viewer_state *state);
void view_pan(viewer_state *state, doll_vec2 pixels);
// What is under that pixel stays there.
void view_zoom(viewer_state *state, float factor, doll_vec2 pixel);

// In pixels; at least 1 x 1.
doll_vec2 view_size(const viewer_state *state);
// Pixels in a world unit.
float view_scale(const viewer_state *state);
doll_camera view_camera(const viewer_state *state);
doll_vec2 view_to_world(const viewer_state *state, doll_vec2 pixel);
doll_vec2 view_to_pixel(const viewer_state *state, doll_vec2 point);

#endif
