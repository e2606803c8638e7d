#include "input.h"

#include "lights.h"
#include "pivot.h"
#include "project.h"
#include "selection.h"
#include "steps.h"
#include "view.h"

// In the panels' units. A press that moves less is a click.
#define CLICK_SLACK 4

const input_hint input_hints[] = {
    {"Click", "select a character and a part"},
    {"Drag, wheel, Home", "pan or move a light; zoom; fit"},
    {"Space, Left, Right", "pause; a frame back or on"},
    {"Tab, E", "next character; entity (Shift: the one before)"},
    {"A, V", "next action; animation"},
    {"W, S, K", "next weapon; set; skin"},
    {"P, I", "next part; item on that part"},
    {"F, N, L", "face the other way; square pixels; lighting"},
    {"1 to 7", "overlays"},
    {"F5, F12", "open again; save a screenshot"},
    {"Ctrl+S, Ctrl+Q", "save the pivot; quit"},
    {0},
};

static const struct {
    SDL_Keycode key;
    void (*step)(viewer_state *state, int step);
} stepping_keys[] = {
    {SDLK_TAB, step_member},  {SDLK_e, step_entity}, {SDLK_a, step_action},
    {SDLK_v, step_animation}, {SDLK_w, step_weapon}, {SDLK_s, step_set},
    {SDLK_k, step_skin},      {SDLK_p, step_part},   {SDLK_i, step_item},
};

static void press_on_scene(viewer_state *state, SDL_Keysym key) {
    for (size_t i = 0; i < SDL_arraysize(stepping_keys); i++) {
        if (key.sym == stepping_keys[i].key)
            stepping_keys[i].step(state, key.mod & KMOD_SHIFT ? -1 : 1);
    }
    if (key.sym >= SDLK_1 && key.sym <= SDLK_7)
        state->overlays ^= 1U << (key.sym - SDLK_1);
    else if (key.sym == SDLK_LEFT || key.sym == SDLK_RIGHT)
        selection_step_frame(state, key.sym == SDLK_LEFT ? -1 : 1);
    else if (key.sym == SDLK_SPACE)
        selection_toggle_pause(state);
    else if (key.sym == SDLK_f)
        selection_turn_round(state);
    else if (key.sym == SDLK_n)
        state->scene.nearest = !state->scene.nearest;
    else if (key.sym == SDLK_l)
        lights_switch(state, !state->scene.lit);
    else if (key.sym == SDLK_HOME)
        view_fit(state);
}

static void press(viewer_state *state, SDL_Keysym key) {
    bool with_command = key.mod & (KMOD_CTRL | KMOD_GUI);
    if (with_command && key.sym == SDLK_q)
        state->quitting = true;
    else if (key.sym == SDLK_F12)
        state->wants_screenshot = true;
    else if (key.sym == SDLK_F5)
        project_ask_for(state, state->failed_path[0] ? state->failed_path : state->scene.path);
    else if (viewer_is_open(state) && with_command && key.sym == SDLK_s)
        pivot_save(state);
    else if (viewer_is_open(state) && !with_command && !(key.mod & KMOD_ALT))
        press_on_scene(state, key);
}

static int member_of(const viewer_scene *scene, doll_character character) {
    int member = scene->member_count - 1;
    while (member >= 0 && scene->members[member].character.index != character.index)
        member--;
    return member;
}

static bool is_member(doll_character character, void *scene) {
    return member_of(scene, character) >= 0;
}

static void click(viewer_state *state) {
    doll_pick_desc desc = {.accept = is_member, .user = &state->scene};
    const doll_hit *hit = doll_pick(viewer_world(state), view_to_world(state, state->pointer), &desc);
    if (hit) {
        selection_choose_member(state, member_of(&state->scene, hit->character));
        selection_choose_part(state, hit->part);
    }
}

static viewer_drag grab(viewer_state *state) {
    int light = lights_at(state, state->pointer);
    if (light >= 0) {
        state->scene.selected_light = light;
        return DRAG_LIGHT;
    }
    return DRAG_CLICK;
}

static void move(viewer_state *state, doll_vec2 to) {
    doll_vec2 step = {to.x - state->pointer.x, to.y - state->pointer.y};
    if (state->drag == DRAG_CLICK) {
        if (SDL_fabsf(step.x) + SDL_fabsf(step.y) < CLICK_SLACK * state->ui_scale)
            return;
        bool on_item = state->edits_pivot && pivot_item_covers(state, view_to_world(state, state->pointer));
        state->drag = on_item ? DRAG_ITEM : DRAG_VIEW;
        state->paused |= on_item;
    }
    state->pointer = to;
    if (state->drag == DRAG_VIEW)
        view_pan(state, step);
    else if (state->drag == DRAG_LIGHT)
        state->scene.lights[state->scene.selected_light].desc.position = view_to_world(state, to);
    else if (state->drag == DRAG_ITEM)
        pivot_drag_item(state, (doll_vec2){step.x / view_scale(state), -step.y / view_scale(state)});
}

static void release(viewer_state *state) {
    if (state->drag == DRAG_CLICK)
        click(state);
    else if (state->drag == DRAG_ITEM)
        pivot_snap(state);
    state->drag = DRAG_NOTHING;
}

static doll_vec2 in_pixels(const viewer_state *state, int x, int y) {
    return (doll_vec2){(float)x * state->density, (float)y * state->density};
}

static void use_mouse(viewer_state *state, const SDL_Event *event) {
    if (event->type == SDL_MOUSEMOTION) {
        move(state, in_pixels(state, event->motion.x, event->motion.y));
    } else if (event->type == SDL_MOUSEBUTTONDOWN) {
        state->pointer = in_pixels(state, event->button.x, event->button.y);
        state->drag = event->button.button == SDL_BUTTON_LEFT ? grab(state) : DRAG_VIEW;
    } else if (event->type == SDL_MOUSEBUTTONUP) {
        release(state);
    } else if (event->type == SDL_MOUSEWHEEL) {
        view_zoom(state, SDL_powf(1.2F, (float)event->wheel.y), state->pointer);
    }
}

void input_handle(viewer_state *state, const SDL_Event *event) {
    if (event->type == SDL_QUIT)
        state->quitting = true;
    else if (event->type == SDL_DROPFILE)
        project_ask_for(state, event->drop.file);
    else if (event->type == SDL_KEYDOWN)
        press(state, event->key.keysym);
    else if (viewer_is_open(state))
        use_mouse(state, event);
}
