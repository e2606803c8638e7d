#include "lights.h"

#include "view.h"

#include <math.h>

void lights_add(viewer_state *state, const doll_light_desc *desc) {
    viewer_scene *scene = &state->scene;
    if (scene->light_count == MOST_LIGHTS)
        return;
    doll_camera camera = view_camera(state);
    viewer_light light = {.desc = {camera.center, camera.size.y / 2, {1, 1, 1, 1}, .intensity = 1}};
    light.desc = desc ? *desc : light.desc;
    light.id = doll_add_light(viewer_world(state), &light.desc);
    if (light.id.generation != 0) {
        scene->selected_light = scene->light_count++;
        scene->lights[scene->selected_light] = light;
    }
}

void lights_switch(viewer_state *state, bool on) {
    viewer_scene *scene = &state->scene;
    scene->lit = on;
    if (!on || scene->light_count > 0)
        return;
    scene->lighting = (doll_lighting_desc){.ambient = {0.3F, 0.32F, 0.45F, 1}, .quality = DOLL_LIGHT_NORMALS};
    doll_camera camera = view_camera(state);
    float step = fminf(camera.size.x, camera.size.y) / 3;
    doll_vec2 middle = camera.center;
    lights_add(state, &(doll_light_desc){{middle.x - step, middle.y}, 2.2F * step, {0.4F, 0.6F, 1, 1}, .intensity = 1});
    lights_add(state, &(doll_light_desc){
                          {middle.x + step, middle.y + step}, 3 * step, {1, 0.75F, 0.45F, 1}, .intensity = 1.25F});
}

void lights_remove_selected(viewer_state *state) {
    viewer_scene *scene = &state->scene;
    if (scene->light_count == 0)
        return;
    doll_remove_light(viewer_world(state), scene->lights[scene->selected_light].id);
    scene->lights[scene->selected_light] = scene->lights[--scene->light_count];
    scene->selected_light = 0;
}

int lights_at(const viewer_state *state, doll_vec2 pixel) {
    for (int i = state->scene.light_count - 1; state->scene.lit && i >= 0; i--) {
        doll_vec2 handle = view_to_pixel(state, state->scene.lights[i].desc.position);
        if (hypotf(handle.x - pixel.x, handle.y - pixel.y) <= 1.5F * LIGHT_HANDLE_RADIUS * state->ui_scale)
            return i;
    }
    return -1;
}

void lights_apply(viewer_state *state) {
    const viewer_scene *scene = &state->scene;
    doll_world_set_lighting(viewer_world(state), scene->lit ? &scene->lighting : NULL);
    for (int i = 0; i < scene->light_count; i++)
        doll_set_light(viewer_world(state), scene->lights[i].id, &scene->lights[i].desc);
}
