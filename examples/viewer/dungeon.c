#include "dungeon.h"

#include "lights.h"
#include "scene.h"

#include <SDL.h>

#define SECONDS_BETWEEN_ATTACKS 2.8
#define FLAME_FRAMES 6
#define FLAME_RATE 10

static const struct role {
    doll_character_desc desc;
    int rival;
} party[] = {
    {{"humanoid", "redarmor", NULL, "1h", "firesword", {230, 36}}, 4},
    {{"humanoid", "mage", NULL, "spear", "staff", {136, 54}}, 4},
    {{"humanoid", "archer", "archer", "bow", "longbow", {88, 36}}, 4},
    {{"fox", NULL, NULL, NULL, NULL, {182, 32}}, 5},
    {{"monster", "abyss", NULL, NULL, NULL, {312, 38}}, 0},
    {{"humanoid", "skeleton", NULL, "1h", "axe", {378, 48}}, 3},
};

// From back to front.
static const struct layer {
    const char *image;
    float scroll;
} layers[] = {{"sky", 0}, {"towers", 0.3F}, {"wall_dark", 1}, {"floor", 1}, {"pillars", 1}};

static const doll_vec2 torch_places[TORCH_COUNT] = {{120, 142}, {360, 142}};
static const doll_rect stage = {{80, 20}, {400, 250}};

static void build_scenery(viewer_state *state) {
    doll_world *world = viewer_world(state);
    for (int i = 0; i < (int)SDL_arraysize(layers); i++) {
        const doll_image_info *image = doll_library_find_scenery(state->session->library, layers[i].image);
        doll_sprite_desc desc = {
            layers[i].image, {240, image ? image->size.y / 2 : 0}, .layer = -1, .depth = -(float)i};
        doll_character sprite = doll_spawn_sprite(world, &desc);
        doll_set_backdrop(world, sprite,
                          &(doll_backdrop_desc){.scroll = {layers[i].scroll, 1}, .anchor = {240, 135}, .repeat = true});
        doll_set_lit(world, sprite, layers[i].scroll < 1 ? DOLL_LIT_PAINTED : DOLL_LIT_AUTO);
    }
    for (int i = 0; i < TORCH_COUNT; i++) {
        state->scene.torches[i] =
            doll_spawn_sprite(world, &(doll_sprite_desc){"torch_0", torch_places[i], .layer = -1, .depth = -10});
        doll_set_lit(world, state->scene.torches[i], DOLL_LIT_GLOWING);
    }
}

static void light_up(viewer_state *state) {
    state->scene.lit = true;
    state->scene.lighting = (doll_lighting_desc){.ambient = {0.55F, 0.56F, 0.75F, 1}, .quality = DOLL_LIGHT_NORMALS};
    for (int i = 0; i < TORCH_COUNT; i++) {
        doll_vec2 place = {torch_places[i].x, torch_places[i].y - 18};
        lights_add(state, &(doll_light_desc){place, 165, {1, 0.66F, 0.34F, 1}, .intensity = 2});
    }
}

static void stand(doll_world *world, doll_character character, doll_vec2 place) {
    doll_set_position(world, character, place);
    doll_set_depth(world, character, place.y);
    doll_set_shadow(world, character, &(doll_shadow_desc){0});
}

bool dungeon_start(viewer_state *state) {
    viewer_scene *scene = &state->scene;
    doll_world *world = viewer_world(state);
    unsigned errors = state->notes.errors;
    for (const struct role *role = party; role < party + SDL_arraysize(party); role++) {
        doll_character character = doll_spawn(world, &role->desc);
        if (!doll_exists(world, character))
            continue;
        bool faces_left = party[role->rival].desc.position.x < role->desc.position.x;
        doll_set_facing(world, character, faces_left ? DOLL_FACING_LEFT : DOLL_FACING_RIGHT);
        stand(world, character, role->desc.position);
        scene->selected = scene->member_count++;
        scene_take_member(state, character, role->desc.entity);
        viewer_member *member = viewer_selected(state);
        member->fights = true;
        member->next_attack = 0.3 + 0.45 * scene->selected;
        member->rival = role->rival;
    }
    scene->selected = 0;
    scene->is_dungeon = scene->nearest = true;
    scene->stage = stage;
    build_scenery(state);
    light_up(state);
    scene_mend(state);
    return state->notes.errors == errors;
}

static void act(viewer_state *state, const viewer_member *member, const char *action) {
    doll_play_with(viewer_world(state), member->character, &(doll_play_desc){.action = action, .then = "idle"});
}

// The rival flinches at the moment that the artist keyed, unless it is busy.
static void land_blow(viewer_state *state, const doll_event *event) {
    if (event->kind != DOLL_EVENT_KEY || (!same_name(event->name, "hit") && !same_name(event->name, "shoot")))
        return;
    const viewer_scene *scene = &state->scene;
    for (const viewer_member *member = scene->members; member < scene->members + scene->member_count; member++) {
        const viewer_member *rival = &scene->members[member->rival % scene->member_count];
        if (member->character.index != event->character.index || !rival->fights)
            continue;
        const doll_playing *playing = doll_get_playing(viewer_world(state), rival->character);
        if (playing && same_name(playing->action, "idle"))
            act(state, rival, "hit");
    }
}

void dungeon_update(viewer_state *state) {
    viewer_scene *scene = &state->scene;
    const doll_cli_session *session = state->session;
    for (int i = 0; i < session->events.count; i++)
        land_blow(state, &session->events.items[i]);
    for (viewer_member *member = scene->members; member < scene->members + scene->member_count; member++) {
        if (member->fights && session->time >= member->next_attack) {
            member->next_attack += SECONDS_BETWEEN_ATTACKS;
            act(state, member, "attack");
        }
    }
    for (int i = 0; i < TORCH_COUNT; i++) {
        char image[16];
        (void)SDL_snprintf(image, sizeof image, "torch_%d",
                           (int)SDL_fmod(session->time * FLAME_RATE + 2 * i, FLAME_FRAMES));
        if (doll_exists(session->world, scene->torches[i]) && doll_library_find_scenery(session->library, image))
            doll_set_image(session->world, scene->torches[i], image);
    }
}

void dungeon_place_crowd(viewer_state *state) {
    const viewer_scene *scene = &state->scene;
    double width = 340 + 0.4 * scene->crowd_count;
    for (int i = 0; i < scene->crowd_count; i++) {
        // Steps by these two irrational fractions cover a rectangle evenly, however many there are.
        double across = SDL_fmod(0.2 + i * 0.7548776662, 1) - 0.5;
        double back = SDL_fmod(i * 0.5698402910, 1);
        stand(viewer_world(state), scene->crowd[i],
              (doll_vec2){(float)(240 + across * width), (float)(28 + 30 * back)});
    }
}
