// The ground's heights, and the characters and decals that follow them.
#include "scenery/effects.h"

#define MOST_SAMPLES_A_SIDE 8192

static float height_at(const doll_ground *ground, doll_vec2 place) {
    if (!ground || !ground->heights) {
        return 0;
    }
    float x = doll_clamp((place.x - ground->origin.x) * ground->density.x, 0, (float)(ground->columns - 1));
    float y = doll_clamp((place.y - ground->origin.y) * ground->density.y, 0, (float)(ground->rows - 1));
    int column = (int)x;
    int row = (int)y;
    const float *near = ground->heights + (size_t)row * (size_t)ground->columns + column;
    const float *far = row + 1 < ground->rows ? near + ground->columns : near;
    int next = column + 1 < ground->columns;
    return doll_lerp(doll_lerp(near[0], near[next], x - (float)column), doll_lerp(far[0], far[next], x - (float)column),
                     y - (float)row);
}

doll_vec2 doll_ground_raise(const doll_ground *ground, doll_vec2 place) {
    return (doll_vec2){place.x, place.y + height_at(ground, place)};
}

float doll_world_ground_height(const doll_world *world, doll_vec2 place) {
    return world && world->scene ? height_at(&world->scene->ground, place) : 0;
}

float doll_setting_measure(const doll_world *world, const doll_actor *actor) {
    doll_setting *setting = actor->extras->setting;
    bool follows = setting->stands || setting->is_decal;
    setting->lift = follows ? doll_world_ground_height(world, actor->placement.position) + setting->height : 0;
    return setting->lift;
}

void doll_setting_place(const doll_world *world, doll_actor *actor) {
    if (!doll_is_carried(actor)) {
        doll_setting_measure(world, actor);
        doll_actor_place(actor);
    }
}

void doll_setting_pick_up(const doll_actor *actor) {
    doll_setting *setting = doll_actor_setting(actor);
    if (setting) {
        setting->stands = setting->is_decal = false;
        setting->height = setting->lift = 0;
    }
}

doll_floor doll_floor_of(const doll_world *world, const doll_actor *actor) {
    actor = doll_family_root(world, actor);
    const doll_setting *setting = doll_actor_setting(actor);
    const doll_ground *ground = &world->scene->ground;
    if (setting && setting->stands) {
        return (doll_floor){ground, actor->placement.position.y};
    }
    return world->sort == DOLL_SORT_DEPTH && ground->rows == 1 ? (doll_floor){ground, 0}
                                                               : (doll_floor){NULL, actor->transform.y};
}

static const char *fault_in(const doll_ground_desc *desc, int columns, int rows) {
    doll_rect area = desc->area;
    if (!desc->heights == !desc->image) {
        return "either heights or an image";
    }
    if (columns < 1 || rows < 1 || columns > MOST_SAMPLES_A_SIDE || rows > MOST_SAMPLES_A_SIDE) {
        return "from 1 to 8,192 columns and rows";
    }
    if (!doll_is_sane(area.min.x) || !doll_is_sane(area.min.y) || !doll_is_sane(area.max.x) ||
        !doll_is_sane(area.max.y) || !doll_is_sane(desc->image_height) || desc->image_height < 0) {
        return "numbers that are finite and within 1e9 of zero, and an image_height that is not negative";
    }
    const float least_side = 1e-9F;
    if ((columns > 1 && area.max.x - area.min.x < least_side) || (rows > 1 && area.max.y - area.min.y < least_side)) {
        return "an area whose max is greater than its min";
    }
    for (int i = 0; desc->heights && i < columns * rows; i++) {
        if (!doll_is_sane(desc->heights[i])) {
            return "heights that are finite and within 1e9 of zero";
        }
    }
    return NULL;
}

static const doll_height_image *find_image(doll_world *world, const char *name) {
    const doll_scenery *scenery = world->library->scenery;
    const doll_index none = {0};
    const doll_index *names = scenery ? &scenery->height_names : &none;
    int found = doll_index_find(names, name);
    if (found < 0 || !scenery) {
        doll_world_fail(world, DOLL_ERROR_NOT_FOUND, "the scenery has no .height image \"%s\"%s", name,
                        doll_index_hint(names, name).text);
        return NULL;
    }
    return &scenery->heights.items[found];
}

static void read_levels(const doll_height_image *image, float white, float *heights) {
    for (int row = image->height - 1; row >= 0; row--) {
        const uint8_t *levels = image->levels + (size_t)row * (size_t)image->width;
        for (int column = 0; column < image->width; column++) {
            *heights++ = (float)levels[column] * white / 255;
        }
    }
}

static doll_status make_ground(doll_world *world, const doll_ground_desc *desc, doll_ground *ground) {
    const doll_height_image *image = desc->image ? find_image(world, desc->image) : NULL;
    if (desc->image && !image) {
        return world->error.status;
    }
    int columns = image ? image->width : desc->columns;
    int rows = image ? image->height : desc->rows + (desc->rows == 0);
    const char *fault = fault_in(desc, columns, rows);
    if (fault) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the ground needs %s", fault);
    }
    size_t count = (size_t)columns * (size_t)rows;
    doll_rect area = desc->area;
    *ground = (doll_ground){doll_allocate_raw(&world->heap, count, sizeof(float)),
                            columns,
                            rows,
                            area.min,
                            {columns > 1 ? (float)(columns - 1) / (area.max.x - area.min.x) : 0,
                             rows > 1 ? (float)(rows - 1) / (area.max.y - area.min.y) : 0}};
    if (!ground->heights) {
        return doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for the ground");
    }
    if (image) {
        read_levels(image, desc->image_height > 0 ? desc->image_height : 255, ground->heights);
    } else {
        memcpy(ground->heights, desc->heights, count * sizeof(float));
    }
    return DOLL_OK;
}

doll_status doll_world_set_ground(doll_world *world, const doll_ground_desc *desc) {
    if (!world || !doll_scene_of(world)) {
        return world ? DOLL_ERROR_MEMORY : DOLL_ERROR_ARGUMENT;
    }
    doll_ground ground = {0};
    doll_status status = desc ? make_ground(world, desc, &ground) : DOLL_OK;
    if (status != DOLL_OK) {
        return status;
    }
    doll_release(&world->heap, world->scene->ground.heights);
    world->scene->ground = ground;
    for (int i = 0; i < world->seats.count; i++) {
        doll_actor *actor = world->seats.items[i].actor;
        if (actor && doll_actor_setting(actor)) {
            doll_setting_place(world, actor);
        }
    }
    return DOLL_OK;
}

doll_status doll_stand(doll_world *world, doll_character character, float height) {
    doll_actor *actor;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (doll_is_carried(actor)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT,
                               "an attached character cannot stand; call doll_detach first");
    }
    if (!doll_is_sane(height)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the height must be finite and within 1e9 of zero");
    }
    doll_setting *setting = doll_setting_of(world, actor);
    if (!setting) {
        return DOLL_ERROR_MEMORY;
    }
    setting->stands = true;
    setting->height = height;
    doll_setting_place(world, actor);
    return DOLL_OK;
}

doll_status doll_leave_ground(doll_world *world, doll_character character) {
    doll_actor *actor;
    doll_status status = doll_world_actor(world, character, &actor);
    doll_setting *setting = status == DOLL_OK ? doll_actor_setting(actor) : NULL;
    if (setting) {
        setting->stands = false;
        setting->height = 0;
        doll_setting_place(world, actor);
    }
    return status;
}
