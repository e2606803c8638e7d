#include "view.h"

#include "common/picture.h"

#include <math.h>

#define FIT_SAMPLES 24
#define MARGIN 0.08F
#define FURTHEST 1e8F

static const doll_rect nothing = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static bool is_empty(doll_rect box) {
    return !(box.min.x < box.max.x || box.min.y < box.max.y);
}

static doll_rect join(doll_rect a, doll_rect b) {
    return (doll_rect){{fminf(a.min.x, b.min.x), fminf(a.min.y, b.min.y)},
                       {fmaxf(a.max.x, b.max.x), fmaxf(a.max.y, b.max.y)}};
}

static doll_rect bounds_of(doll_world *world, doll_character character) {
    doll_rect box;
    return doll_exists(world, character) && doll_get_bounds(world, character, &box) == DOLL_OK ? box : nothing;
}

static doll_rect around_bones(viewer_state *state) {
    const doll_entity_info *entity = viewer_entity(state);
    doll_rect box = nothing;
    for (int i = 0; i < entity->bone_count; i++) {
        doll_name name = doll_library_name(state->session->library, entity->bones[i]->name);
        doll_transform bone;
        if (doll_get_bone(viewer_world(state), viewer_character(state), name, &bone) != DOLL_OK)
            continue;
        doll_vec2 tip = {bone.x + bone.a * entity->bones[i]->length, bone.y + bone.c * entity->bones[i]->length};
        box = join(join(box, (doll_rect){{bone.x, bone.y}, {bone.x, bone.y}}), (doll_rect){tip, tip});
    }
    return box;
}

// A stand-in goes through the animation, which leaves the member's own time and fade alone.
static doll_rect around_animation(viewer_state *state) {
    doll_world *world = viewer_world(state);
    doll_character member = viewer_character(state);
    doll_playing playing = *doll_get_playing(world, member);
    doll_outfit outfit = *doll_get_outfit(world, member);
    doll_rect box = bounds_of(world, member);
    if (!playing.animation)
        return box;
    doll_character stand_in = doll_spawn(world, &(doll_character_desc){.entity = viewer_selected(state)->entity,
                                                                       .set = outfit.set,
                                                                       .weapon_type = outfit.weapon_type,
                                                                       .weapon = outfit.weapon});
    if (!doll_exists(world, stand_in))
        return box;
    for (int i = 0; i < outfit.skin_count; i++)
        doll_add_skin(world, stand_in, doll_get_skin(world, member, i));
    doll_set_facing(world, stand_in, doll_get_placement(world, member)->facing);
    doll_play_with(world, stand_in, &(doll_play_desc){.animation = playing.animation, .cut = true});
    for (int i = 0; i < FIT_SAMPLES; i++) {
        doll_seek(world, stand_in, (double)playing.duration * i / FIT_SAMPLES);
        box = join(box, bounds_of(world, stand_in));
    }
    doll_destroy(world, stand_in);
    return box;
}

static doll_rect frame(viewer_state *state) {
    doll_rect box = around_animation(state);
    box = is_empty(box) ? around_bones(state) : box;
    for (int i = 0; i < state->scene.crowd_count; i++)
        box = join(box, bounds_of(viewer_world(state), state->scene.crowd[i]));
    if (is_empty(box) || !(fmaxf(fmaxf(-box.min.x, box.max.x), fmaxf(-box.min.y, box.max.y)) < FURTHEST))
        return (doll_rect){{-100, -100}, {100, 100}};
    float margin = MARGIN * fmaxf(box.max.y - box.min.y, (box.max.x - box.min.x) / 2);
    return (doll_rect){{box.min.x - margin, box.min.y - margin}, {box.max.x + margin, box.max.y + margin}};
}

void view_fit(viewer_state *state) {
    state->scene.pan = (doll_vec2){0, 0};
    state->scene.zoom = 1;
    if (!state->scene.is_dungeon)
        state->scene.stage = frame(state);
}

void view_keep_in_sight(viewer_state *state) {
    viewer_scene *scene = &state->scene;
    if (scene->is_dungeon || scene->zoom != 1 || scene->pan.x != 0 || scene->pan.y != 0)
        return;
    doll_rect needed = frame(state);
    doll_vec2 low = view_to_world(state, (doll_vec2){state->viewport.min.x, state->viewport.max.y});
    doll_vec2 high = view_to_world(state, (doll_vec2){state->viewport.max.x, state->viewport.min.y});
    float slack = MARGIN * 0.8F * (needed.max.y - needed.min.y);
    bool leaves = needed.min.x + slack < low.x || needed.min.y + slack < low.y || needed.max.x - slack > high.x ||
                  needed.max.y - slack > high.y;
    bool is_lost =
        3 * (needed.max.x - needed.min.x) < high.x - low.x && 3 * (needed.max.y - needed.min.y) < high.y - low.y;
    if (leaves || is_lost)
        scene->stage = needed;
}

doll_vec2 view_size(const viewer_state *state) {
    return (doll_vec2){fmaxf(1, state->viewport.max.x - state->viewport.min.x),
                       fmaxf(1, state->viewport.max.y - state->viewport.min.y)};
}

float view_scale(const viewer_state *state) {
    doll_vec2 size = view_size(state);
    doll_camera fitted = doll_cli_fit(state->scene.stage, (int)size.x, (int)size.y, state->scene.nearest);
    return size.x / fitted.size.x * state->scene.zoom;
}

doll_camera view_camera(const viewer_state *state) {
    const viewer_scene *scene = &state->scene;
    float scale = view_scale(state);
    doll_vec2 size = {view_size(state).x / scale, view_size(state).y / scale};
    // The world's origin falls between pixels, so that art on whole units stays sharp.
    float left = roundf(((scene->stage.min.x + scene->stage.max.x - size.x) / 2 + scene->pan.x) * scale) / scale;
    float bottom = roundf(((scene->stage.min.y + scene->stage.max.y - size.y) / 2 + scene->pan.y) * scale) / scale;
    return (doll_camera){.center = {left + size.x / 2, bottom + size.y / 2}, .size = size};
}

static doll_vec2 middle_of(doll_rect box) {
    return (doll_vec2){(box.min.x + box.max.x) / 2, (box.min.y + box.max.y) / 2};
}

doll_vec2 view_to_world(const viewer_state *state, doll_vec2 pixel) {
    doll_vec2 center = view_camera(state).center;
    doll_vec2 middle = middle_of(state->viewport);
    float scale = view_scale(state);
    return (doll_vec2){center.x + (pixel.x - middle.x) / scale, center.y - (pixel.y - middle.y) / scale};
}

doll_vec2 view_to_pixel(const viewer_state *state, doll_vec2 point) {
    doll_vec2 center = view_camera(state).center;
    doll_vec2 middle = middle_of(state->viewport);
    float scale = view_scale(state);
    return (doll_vec2){middle.x + (point.x - center.x) * scale, middle.y - (point.y - center.y) * scale};
}

void view_pan(viewer_state *state, doll_vec2 pixels) {
    float scale = view_scale(state);
    state->scene.pan.x -= pixels.x / scale;
    state->scene.pan.y += pixels.y / scale;
}

void view_zoom(viewer_state *state, float factor, doll_vec2 pixel) {
    doll_vec2 before = view_to_world(state, pixel);
    state->scene.zoom = fminf(fmaxf(state->scene.zoom * factor, 0.05F), 100);
    doll_vec2 after = view_to_world(state, pixel);
    state->scene.pan.x += before.x - after.x;
    state->scene.pan.y += before.y - after.y;
}
