#include "pivot.h"

#include "selection.h"
#include "side_file.h"

#include <SDL.h>
#include <math.h>
#include <stdio.h>

// In image sizes.
#define FURTHEST_PIVOT 100

// Only the images in the entity's own folder take a side file.
static bool is_loose(const doll_entity_info *entity, const doll_image_info *image) {
    const char *colon = strrchr(entity->name, ':');
    const char *folder = colon ? colon + 1 : entity->name;
    size_t length = strlen(folder);
    return SDL_strncasecmp(image->name, folder, length) == 0 && image->name[length] == '/';
}

static const doll_shape *find_shape(viewer_state *state, const char *part, const char *image) {
    const doll_shape *shape;
    for (int i = 0; (shape = doll_get_shape(viewer_world(state), viewer_character(state), i)) != NULL; i++) {
        if (shape->image && (same_name(shape->part, part) || same_name(shape->image, image)))
            break;
    }
    return shape;
}

static void place(viewer_pivot *pivot, const doll_vec2 *corners) {
    doll_vec2 moved = {pivot->at.x - pivot->image->pivot.x, pivot->at.y - pivot->image->pivot.y};
    pivot->is_shown = true;
    pivot->across = (doll_vec2){corners[1].x - corners[0].x, corners[1].y - corners[0].y};
    pivot->up = (doll_vec2){corners[3].x - corners[0].x, corners[3].y - corners[0].y};
    pivot->origin = (doll_vec2){corners[0].x - pivot->across.x * moved.x - pivot->up.x * moved.y,
                                corners[0].y - pivot->across.y * moved.x - pivot->up.y * moved.y};
}

viewer_pivot pivot_find(viewer_state *state) {
    const doll_part_info *part = selection_part(state);
    const doll_item_info *item = part ? selection_item(state, part) : NULL;
    if (!item || !item->image || !item->image->has_pixels)
        return (viewer_pivot){.obstacle = "This part shows what was authored. Put an item on it to move its pivot."};
    if (!is_loose(viewer_entity(state), item->image))
        return (viewer_pivot){.obstacle = "This item belongs to the project, so its editor places it."};
    const doll_shape *shape = find_shape(state, part->name, item->image->name);
    if (shape && shape->kind == DOLL_SHAPE_MESH)
        return (viewer_pivot){.obstacle = "This part is a mesh, which has no pivot."};
    const viewer_draft *draft = &state->scene.draft;
    viewer_pivot pivot = {.image = item->image, .at = item->image->pivot};
    if (same_name(draft->image, item->image->name)) {
        // A side file has six digits.
        pivot.is_moved = fabsf(draft->pivot.x - pivot.at.x) + fabsf(draft->pivot.y - pivot.at.y) > 1e-4F;
        pivot.at = draft->pivot;
    }
    if (shape)
        place(&pivot, shape->outline.points);
    return pivot;
}

void pivot_move(viewer_state *state, doll_vec2 at) {
    viewer_pivot pivot = pivot_find(state);
    if (pivot.obstacle || !(fabsf(at.x) <= FURTHEST_PIVOT && fabsf(at.y) <= FURTHEST_PIVOT))
        return;
    SDL_strlcpy(state->scene.draft.image, pivot.image->name, sizeof state->scene.draft.image);
    state->scene.draft.pivot = at;
}

// A distance in the world, as fractions of the image. Not finite if the image has no area.
static doll_vec2 in_image(const viewer_pivot *pivot, doll_vec2 distance) {
    float area = pivot->across.x * pivot->up.y - pivot->across.y * pivot->up.x;
    if (area == 0)
        return (doll_vec2){INFINITY, INFINITY};
    return (doll_vec2){(distance.x * pivot->up.y - distance.y * pivot->up.x) / area,
                       (distance.y * pivot->across.x - distance.x * pivot->across.y) / area};
}

void pivot_drag_item(viewer_state *state, doll_vec2 distance) {
    viewer_pivot pivot = pivot_find(state);
    doll_vec2 step = in_image(&pivot, distance);
    pivot_move(state, (doll_vec2){pivot.at.x - step.x, pivot.at.y - step.y});
}

void pivot_snap(viewer_state *state) {
    viewer_pivot pivot = pivot_find(state);
    if (!pivot.is_moved)
        return;
    doll_vec2 halves = {2 * pivot.image->size.x, 2 * pivot.image->size.y};
    pivot_move(state, (doll_vec2){roundf(pivot.at.x * halves.x) / halves.x, roundf(pivot.at.y * halves.y) / halves.y});
}

bool pivot_item_covers(viewer_state *state, doll_vec2 point) {
    viewer_pivot pivot = pivot_find(state);
    doll_vec2 at = in_image(&pivot, (doll_vec2){point.x - pivot.origin.x, point.y - pivot.origin.y});
    return at.x >= 0 && at.x <= 1 && at.y >= 0 && at.y <= 1;
}

void pivot_revert(viewer_state *state) {
    state->scene.draft.image[0] = '\0';
}

void pivot_forget_if_loaded(viewer_state *state) {
    viewer_pivot pivot = pivot_find(state);
    if (pivot.image && same_name(pivot.image->name, state->scene.draft.image) && !pivot.is_moved)
        pivot_revert(state);
}

bool pivot_save(viewer_state *state) {
    viewer_pivot pivot = pivot_find(state);
    if (!pivot.is_moved)
        return false;
    const char *project = viewer_entity(state)->project;
    int folder = (int)strlen(project);
    while (folder > 0 && project[folder - 1] != '/' && project[folder - 1] != '\\')
        folder--;
    char path[PATH_SIZE];
    bool fits = snprintf(path, sizeof path, "%.*s%s.json", folder, project, pivot.image->name) < (int)sizeof path;
    const char *problem = fits ? side_file_set_pivot(path, pivot.at) : "the path is too long";
    if (problem)
        notes_add(&state->notes, NOTE_ERROR, "%s was not changed: %s", path, problem);
    else
        notes_add(&state->notes, NOTE_NEWS, "Saved %s", path);
    return !problem;
}
