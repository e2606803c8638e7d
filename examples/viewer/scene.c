#include "scene.h"

#include "common/picture.h"

#include <math.h>
#include <string.h>

#define SECONDS_BETWEEN_ATTACKS 2.8
#define FIT_SAMPLES 24

static const struct role {
    doll_character_desc desc;
    int rival;
} party[] = {
    {{"humanoid", "redarmor", NULL, "1h", "firesword", {14, 8}}, 5},
    {{"humanoid", "warrior", NULL, "2h", "battleaxe", {38, -58}}, 6},
    {{"fox", NULL, NULL, NULL, NULL, {-38, -52}}, 6},
    {{"humanoid", "mage", NULL, "spear", "staff", {-58, 12}}, 5},
    {{"humanoid", "archer", "archer", "bow", "longbow", {-118, -20}}, 5},
    {{"monster", "abyss", NULL, NULL, NULL, {96, 10}}, 0},
    {{"humanoid", "skeleton", NULL, "1h", "axe", {104, -56}}, 1},
};

bool scene_start_party(viewer_state *state) {
    doll_world *world = state->session.world;
    for (int i = 0; i < (int)(sizeof party / sizeof *party); i++) {
        const struct role *role = &party[i];
        doll_character character = doll_spawn(world, &role->desc);
        if (!doll_exists(world, character))
            return false;
        bool faces_left = party[role->rival].desc.position.x < role->desc.position.x;
        doll_set_facing(world, character, faces_left ? DOLL_FACING_LEFT : DOLL_FACING_RIGHT);
        doll_set_depth(world, character, role->desc.position.y);
        state->members[state->member_count++] = (viewer_member){
            .character = character,
            .entity = doll_library_find_entity(state->session.library, role->desc.entity),
            .fights = true,
            .next_attack = 0.3 + 0.4 * i,
            .rival = role->rival,
        };
    }
    state->is_party = state->nearest = true;
    state->stage = (doll_rect){{-150, -68}, {150, 96}};
    return true;
}

static int count_shapes(doll_world *world, doll_character character) {
    int count = 0;
    while (doll_get_shape(world, character, count))
        count++;
    return count;
}

void scene_complete(viewer_state *state) {
    doll_world *world = state->session.world;
    const viewer_member *member = viewer_selected(state);
    const doll_playing *playing = doll_get_playing(world, member->character);
    if (playing && !playing->animation && member->entity->animation_count > 0) {
        doll_play_desc first = {.animation = member->entity->animations[0]->name, .loop = DOLL_LOOP_FOREVER};
        doll_play_with(world, member->character, &first);
    }
    if (doll_get_skin(world, member->character, 0))
        return;
    const char *fullest = NULL;
    int most = 2 * count_shapes(world, member->character);
    for (int i = 0; i < member->entity->skins.count; i++) {
        doll_add_skin(world, member->character, member->entity->skins.items[i]);
        int count = count_shapes(world, member->character);
        if (count > most) {
            most = count;
            fullest = member->entity->skins.items[i];
        }
        doll_remove_skin(world, member->character, NULL);
    }
    if (fullest)
        doll_add_skin(world, member->character, fullest);
}

bool scene_start_alone(viewer_state *state, const doll_cli_choice *choice) {
    doll_cli_session *session = &state->session;
    viewer_member *member = &state->members[state->member_count++];
    member->entity = doll_cli_entity(session, choice->entity);
    if (!member->entity || !doll_cli_spawn(session, choice, &member->character) ||
        !doll_cli_play(session, choice, member->character, DOLL_LOOP_FOREVER))
        return false;
    scene_complete(state);
    state->nearest |= member->entity->pixel_art;
    scene_fit(state);
    return true;
}

static doll_rect join(doll_rect a, doll_rect b) {
    return (doll_rect){{fminf(a.min.x, b.min.x), fminf(a.min.y, b.min.y)},
                       {fmaxf(a.max.x, b.max.x), fmaxf(a.max.y, b.max.y)}};
}

void scene_fit(viewer_state *state) {
    doll_world *world = state->session.world;
    doll_character character = viewer_selected(state)->character;
    const doll_playing *playing = doll_get_playing(world, character);
    if (state->is_party || !playing)
        return;
    bool animated = playing->animation != NULL;
    double duration = playing->duration;
    bool found = false;
    doll_rect all = {{-100, -100}, {100, 100}};
    for (int i = animated ? FIT_SAMPLES - 1 : 0; i >= 0; i--) {
        doll_rect bounds;
        if (animated)
            doll_seek(world, character, duration * i / FIT_SAMPLES);
        if (doll_get_bounds(world, character, &bounds) == DOLL_OK) {
            all = found ? join(all, bounds) : bounds;
            found = true;
        }
    }
    float margin = 0.08F * (all.max.y - all.min.y);
    state->stage = (doll_rect){{all.min.x - margin, all.min.y - margin}, {all.max.x + margin, all.max.y + margin}};
}

static void act(viewer_state *state, const viewer_member *member, const char *action) {
    doll_play_with(state->session.world, member->character, &(doll_play_desc){.action = action, .then = "idle"});
}

// The rival flinches at the moment that the artist keyed, unless it is busy.
static void land_blow(viewer_state *state, const doll_event *event) {
    if (event->kind != DOLL_EVENT_KEY || (strcmp(event->name, "hit") != 0 && strcmp(event->name, "shoot") != 0))
        return;
    for (const viewer_member *member = state->members; member < state->members + state->member_count; member++) {
        const viewer_member *rival = &state->members[member->rival];
        if (member->character.index != event->character.index || !rival->fights)
            continue;
        const doll_playing *playing = doll_get_playing(state->session.world, rival->character);
        if (playing && playing->action && strcmp(playing->action, "idle") == 0)
            act(state, rival, "hit");
    }
}

bool scene_update(viewer_state *state, double seconds) {
    if (state->paused)
        return true;
    if (!doll_cli_advance(&state->session, state->session.time + seconds))
        return false;
    doll_events events = state->session.events;
    for (int i = 0; i < events.count; i++)
        land_blow(state, &events.items[i]);
    for (viewer_member *member = state->members; member < state->members + state->member_count; member++) {
        if (member->fights && state->session.time >= member->next_attack) {
            member->next_attack += SECONDS_BETWEEN_ATTACKS;
            act(state, member, "attack");
        }
    }
    return true;
}

doll_camera scene_camera(const viewer_state *state, int width, int height) {
    doll_rect stage = state->stage;
    doll_vec2 middle = {(stage.min.x + stage.max.x) / 2 + state->pan.x, (stage.min.y + stage.max.y) / 2 + state->pan.y};
    doll_vec2 half = {(stage.max.x - stage.min.x) / 2 / state->zoom, (stage.max.y - stage.min.y) / 2 / state->zoom};
    doll_rect shown = {{middle.x - half.x, middle.y - half.y}, {middle.x + half.x, middle.y + half.y}};
    return doll_cli_fit(shown, width, height, state->nearest);
}
