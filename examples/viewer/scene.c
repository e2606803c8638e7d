#include "scene.h"

#include "common/crowd.h"
#include "dungeon.h"
#include "lights.h"
#include "pivot.h"
#include "selection.h"
#include "view.h"

#include <SDL.h>

void scene_take_member(viewer_state *state, doll_character character, const char *entity) {
    viewer_member *member = viewer_selected(state);
    *member = (viewer_member){.character = character, .speed = 1, .rival = member->rival};
    SDL_strlcpy(member->entity, entity, sizeof member->entity);
    state->scene.part[0] = '\0';
}

static int count_shapes(doll_world *world, doll_character character) {
    int count = 0;
    while (doll_get_shape(world, character, count))
        count++;
    return count;
}

static void wear_fullest_skin(doll_world *world, doll_character character, doll_string_list skins) {
    const char *fullest = NULL;
    int most = 2 * count_shapes(world, character);
    for (int i = 0; i < skins.count; i++) {
        doll_add_skin(world, character, skins.items[i]);
        int count = count_shapes(world, character);
        if (count > most) {
            most = count;
            fullest = skins.items[i];
        }
        doll_remove_skin(world, character, NULL);
    }
    if (fullest)
        doll_add_skin(world, character, fullest);
}

// The first that is named like a rest; failing that, the first that takes any time.
static const char *first_to_show(const doll_entity_info *entity) {
    const doll_animation_info *best = entity->animations[0];
    for (int i = 0; i < entity->animation_count; i++) {
        const doll_animation_info *animation = entity->animations[i];
        if (SDL_strncasecmp(animation->name, "idle", 4) == 0 || SDL_strncasecmp(animation->name, "stand", 5) == 0)
            return animation->name;
        best = best->duration > 0 ? best : animation;
    }
    return best->name;
}

void scene_complete(viewer_state *state) {
    doll_world *world = viewer_world(state);
    doll_character character = viewer_character(state);
    const doll_entity_info *entity = viewer_entity(state);
    const doll_playing *playing = doll_get_playing(world, character);
    if (playing && !playing->animation && entity->animation_count > 0) {
        doll_play_desc first = {.animation = first_to_show(entity), .loop = DOLL_LOOP_FOREVER};
        doll_play_with(world, character, &first);
    }
    if (!doll_get_skin(world, character, 0))
        wear_fullest_skin(world, character, entity->skins);
}

// Whether the middle of any triangle shows a pixel.
static bool shows_art(const doll_draw_list *list) {
    for (int i = 0; list && i < list->index_count; i += 3) {
        int64_t u = 0;
        int64_t v = 0;
        for (int k = i; k < i + 3; k++) {
            u += list->vertices[list->indices[k]].u;
            v += list->vertices[list->indices[k]].v;
        }
        const doll_texture *texture = list->texture;
        int layer = list->vertices[list->indices[i]].layer;
        const uint8_t *pixels = layer < texture->layer_count ? texture->layers[layer].pixels : NULL;
        int64_t texel = v / 3 * texture->height / 65536 * texture->width + u / 3 * texture->width / 65536;
        if (pixels && pixels[4 * texel + 3] > 0)
            return true;
    }
    return false;
}

static bool has_warnings(const viewer_notes *notes) {
    for (int i = 0; i < notes->count; i++) {
        if (notes->items[i].level == NOTE_WARNING)
            return true;
    }
    return false;
}

// An empty stage would look like a fault of the viewer's.
static void outline_if_unseen(viewer_state *state) {
    const doll_draw_list *list = doll_world_draw(viewer_world(state), NULL);
    if (!list || shows_art(list) || (list->index_count > 0 && !has_warnings(&state->notes)))
        return;
    state->scene.has_no_art = true;
    state->overlays |= DOLL_OVERLAY_BONES | DOLL_OVERLAY_MESHES;
    notes_add(&state->notes, NOTE_WARNING, "There is no image to show, so bones and outlines are drawn instead.");
}

bool scene_start(viewer_state *state, const doll_cli_choice *choice) {
    doll_cli_session *session = state->session;
    doll_character character;
    bool as_chosen = doll_cli_spawn(session, choice, &character);
    const doll_entity_info *entity = doll_library_find_entity(session->library, choice->entity);
    entity = entity ? entity : doll_library_entity(session->library, 0);
    if (entity && !doll_exists(session->world, character))
        character = doll_spawn(session->world, &(doll_character_desc){.entity = entity->name});
    if (!entity || !doll_exists(session->world, character))
        return false;
    as_chosen = doll_cli_play(session, choice, character, DOLL_LOOP_FOREVER) && as_chosen;
    state->scene.member_count = 1;
    state->scene.selected = 0;
    scene_take_member(state, character, entity->name);
    scene_complete(state);
    view_fit(state);
    // Art as small as this is drawn pixel by pixel, whether or not its project says so.
    state->scene.nearest = entity->pixel_art || state->scene.stage.max.y - state->scene.stage.min.y < 128;
    outline_if_unseen(state);
    return as_chosen;
}

void scene_mend(viewer_state *state) {
    viewer_scene *scene = &state->scene;
    int kept = 0;
    for (int i = 0; i < scene->member_count; i++) {
        viewer_member *member = &scene->members[i];
        bool exists = doll_exists(viewer_world(state), member->character);
        scene->selected = i == scene->selected ? kept : scene->selected;
        if (exists && doll_library_find_entity(state->session->library, member->entity))
            scene->members[kept++] = *member;
        else if (exists)
            doll_destroy(viewer_world(state), member->character);
    }
    scene->member_count = kept;
    scene->selected = scene->selected < kept ? scene->selected : 0;
    if (kept == 0)
        scene_start(state, &(doll_cli_choice){0});
}

// In rows behind the selected member.
static void place_crowd(viewer_state *state) {
    const viewer_scene *scene = &state->scene;
    doll_world *world = viewer_world(state);
    float right = 0;
    for (int i = 0; i < scene->crowd_count; i++)
        right = SDL_max(right, doll_get_placement(world, scene->crowd[i])->position.x);
    doll_rect own = {{0, 0}, {0, 0}};
    doll_get_bounds(world, viewer_character(state), &own);
    for (int i = 0; i < scene->crowd_count; i++) {
        doll_vec2 position = doll_get_placement(world, scene->crowd[i])->position;
        position = (doll_vec2){position.x - right / 2, position.y + (own.max.y - own.min.y) / 2};
        doll_set_position(world, scene->crowd[i], position);
        doll_set_depth(world, scene->crowd[i], position.y + 1);
    }
}

static void dismiss_crowd(viewer_state *state) {
    viewer_scene *scene = &state->scene;
    for (int i = 0; i < scene->crowd_count; i++) {
        if (doll_exists(viewer_world(state), scene->crowd[i]))
            doll_destroy(viewer_world(state), scene->crowd[i]);
    }
    scene->crowd_count = 0;
}

void scene_set_crowd(viewer_state *state, int count) {
    viewer_scene *scene = &state->scene;
    dismiss_crowd(state);
    scene->crowd_count = SDL_clamp(count, 0, MOST_IN_CROWD);
    doll_cli_crowd crowd = {scene->crowd, scene->crowd_count, .seed = 1, .aspect = 1.5F};
    doll_cli_choice choice = {.entity = viewer_selected(state)->entity};
    if (crowd.count > 0 && !doll_cli_spawn_crowd(state->session, &choice, &crowd))
        dismiss_crowd(state);
    (scene->is_dungeon ? dungeon_place_crowd : place_crowd)(state);
    view_fit(state);
}

void scene_update(viewer_state *state, double seconds) {
    if (!viewer_is_open(state) || state->paused)
        return;
    if (doll_cli_advance(state->session, state->session->time + seconds) && state->scene.is_dungeon)
        dungeon_update(state);
}

const doll_draw_list *scene_draw(viewer_state *state) {
    doll_debug_desc debug = {.overlays = state->overlays,
                             .only = state->overlay_all ? (doll_character){0} : viewer_character(state),
                             .viewport = view_size(state),
                             .line_width = 1.25F * state->ui_scale};
    doll_world_set_debug(viewer_world(state), &debug);
    lights_apply(state);
    doll_camera camera = view_camera(state);
    // The panels draw a moved item where it will be, so where it was shows only faintly.
    const char *faint = state->edits_pivot && pivot_find(state).is_moved ? selection_part(state)->name : NULL;
    if (faint)
        doll_set_part_tint(viewer_world(state), viewer_character(state), faint, (doll_color){1, 1, 1, 0.2F});
    const doll_draw_list *list = doll_world_draw(viewer_world(state), &camera);
    if (faint)
        doll_set_part_tint(viewer_world(state), viewer_character(state), faint, (doll_color){1, 1, 1, 1});
    return list;
}
