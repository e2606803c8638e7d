// Where Dear ImGui is not installed, the viewer is the stage alone, worked by keys.
#include "panels.h"

struct viewer_panels {
    viewer_window *window;
    viewer_state *state;
};

viewer_panels *panels_create(viewer_window *window, viewer_state *state) {
    viewer_panels *panels = SDL_malloc(sizeof *panels);
    if (panels) {
        *panels = (viewer_panels){window, state};
        panels_lay_out(panels, 0);
    }
    return panels;
}

void panels_destroy(viewer_panels *panels) {
    SDL_free(panels);
}

bool panels_take(viewer_panels *panels, const SDL_Event *event) {
    (void)panels;
    (void)event;
    return false;
}

void panels_lay_out(viewer_panels *panels, double seconds) {
    (void)seconds;
    panels->state->viewport = (doll_rect){{0, 0}, {(float)panels->window->width, (float)panels->window->height}};
}

void panels_draw(viewer_panels *panels) {
    (void)panels;
}
