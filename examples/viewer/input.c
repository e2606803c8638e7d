#include "input.h"

#include "selection.h"

const char input_help[] = "keys (with Shift, backwards):\n"
                          "  Tab  character      E  entity      A  action      V  animation\n"
                          "  W    weapon         S  set         K  skin        P  part      I  item on that part\n"
                          "  Space  pause        F  face the other way         N  nearest or linear filtering\n"
                          "  drag to pan, wheel to zoom, Home to undo both, Esc to quit";

static const struct {
    SDL_Keycode key;
    void (*step)(viewer_state *state, int step);
} stepping_keys[] = {
    {SDLK_TAB, selection_step_member},  {SDLK_e, selection_step_entity}, {SDLK_a, selection_step_action},
    {SDLK_v, selection_step_animation}, {SDLK_w, selection_step_weapon}, {SDLK_s, selection_step_set},
    {SDLK_k, selection_step_skin},      {SDLK_p, selection_step_part},   {SDLK_i, selection_step_item},
};

static void turn_round(viewer_state *state) {
    doll_world *world = state->session.world;
    doll_character character = viewer_selected(state)->character;
    bool faces_left = doll_get_placement(world, character)->facing == DOLL_FACING_LEFT;
    doll_set_facing(world, character, faces_left ? DOLL_FACING_RIGHT : DOLL_FACING_LEFT);
    if (!state->is_party)
        state->stage =
            (doll_rect){{-state->stage.max.x, state->stage.min.y}, {-state->stage.min.x, state->stage.max.y}};
}

static void press(viewer_state *state, SDL_Keysym key) {
    for (size_t i = 0; i < SDL_arraysize(stepping_keys); i++) {
        if (key.sym == stepping_keys[i].key)
            stepping_keys[i].step(state, key.mod & KMOD_SHIFT ? -1 : 1);
    }
    switch (key.sym) {
    case SDLK_SPACE:
        state->paused = !state->paused;
        break;
    case SDLK_f:
        turn_round(state);
        break;
    case SDLK_n:
        state->nearest = !state->nearest;
        break;
    case SDLK_HOME:
        state->pan = (doll_vec2){0};
        state->zoom = 1;
        break;
    case SDLK_ESCAPE:
        state->quitting = true;
        break;
    default:
        break;
    }
}

void input_handle(viewer_state *state, const SDL_Event *event, float units_per_point) {
    if (event->type == SDL_QUIT) {
        state->quitting = true;
    } else if (event->type == SDL_KEYDOWN) {
        press(state, event->key.keysym);
    } else if (event->type == SDL_MOUSEWHEEL) {
        float zoom = state->zoom * SDL_powf(1.2F, (float)event->wheel.y);
        state->zoom = SDL_clamp(zoom, 0.05F, 50);
    } else if (event->type == SDL_MOUSEMOTION && event->motion.state) {
        state->pan.x -= (float)event->motion.xrel * units_per_point;
        state->pan.y += (float)event->motion.yrel * units_per_point;
    }
}
