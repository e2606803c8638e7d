// Keeps the scene's state, and puts its effects into the drawing order.
#include "scenery/effects.h"

doll_scene *doll_scene_of(doll_world *world) {
    if (!world->scene) {
        world->scene = doll_allocate(&world->heap, 1, sizeof *world->scene);
    }
    if (!world->scene) {
        doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for the scenery");
    }
    return world->scene;
}

doll_setting *doll_setting_of(doll_world *world, doll_actor *actor) {
    doll_extras *extras = doll_scene_of(world) ? doll_extras_of(world, actor) : NULL;
    if (extras && !extras->setting) {
        extras->setting = doll_allocate(&world->heap, 1, sizeof *extras->setting);
        if (!extras->setting) {
            doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a character");
        }
    }
    return extras ? extras->setting : NULL;
}

void doll_scene_destroy(doll_scene *scene, doll_heap *heap) {
    if (scene) {
        doll_backdrops_destroy(scene->retired, heap);
        doll_release(heap, scene->ground.heights);
        doll_triangles_release(&scene->scratch, heap);
        DOLL_FREE(heap, scene->batches);
        doll_release(heap, scene);
    }
}

void doll_setting_release(doll_world *world, doll_actor *actor) {
    doll_setting *setting = doll_actor_setting(actor);
    if (setting) {
        doll_backdrop_retire(world, setting->backdrop);
        doll_release(&world->heap, setting);
    }
}

void doll_setting_rebind(const doll_world *world, doll_actor *actor) {
    doll_setting *setting = doll_actor_setting(actor);
    if (setting && setting->has_shadow) {
        doll_shadow_rebind(world, actor, &setting->shadow);
    }
}

void doll_scene_begin(doll_world *world, const doll_camera *camera) {
    doll_scene *scene = world->scene;
    doll_backdrops_destroy(scene->retired, &world->heap);
    scene->retired = NULL;
    scene->batches.count = scene->retained_triangles = 0;
    scene->has_eye = camera != NULL;
    scene->eye = camera ? camera->center : (doll_vec2){0, 0};
}

static void enter_layer(const doll_drawer *drawer, doll_scene *scene, int first) {
    const doll_sort_entry *order = drawer->order.items;
    int end = first;
    while (end < drawer->order.count && order[end].actor->placement.layer == order[first].actor->placement.layer) {
        end++;
    }
    scene->layer_first = scene->overlay_place = first;
    scene->layer_end = end;
    while (scene->overlay_place < end && doll_is_flat(order[scene->overlay_place].actor)) {
        scene->overlay_place++;
    }
}

enum {
    DECALS,
    REFLECTIONS,
    SHADOWS,
    OVERLAY_KINDS
};

static bool plan_overlay(doll_world *world, doll_actor *actor, int kind, const doll_affine *view) {
    const doll_setting *setting = doll_actor_setting(actor);
    if (!setting || !doll_is_visible(actor)) {
        return true;
    }
    if (doll_is_flat(actor)) {
        doll_actor_refresh(world, actor);
        return kind != DECALS || !setting->is_decal || doll_decal_plan(world, actor, view);
    }
    return (kind != REFLECTIONS || !setting->has_reflection || doll_reflection_plan(world, actor, view)) &&
           (kind != SHADOWS || !setting->has_shadow || doll_shadow_plan(world, actor, view));
}

static bool plan_overlays(doll_world *world, const doll_affine *view) {
    const doll_scene *scene = world->scene;
    for (int kind = 0; kind < OVERLAY_KINDS; kind++) {
        for (int i = scene->layer_first; i < scene->layer_end; i++) {
            if (!plan_overlay(world, world->drawer->order.items[i].actor, kind, view)) {
                return false;
            }
        }
    }
    return true;
}

static bool plan_sprite(doll_world *world, doll_actor *sprite, const doll_affine *view) {
    const doll_setting *setting = doll_actor_setting(sprite);
    if (doll_sprite_image(sprite) < 0 || doll_is_carried(sprite) ||
        !(doll_is_flat(sprite) || doll_cut_painting(world, sprite))) {
        return true;
    }
    sprite->unseen = true;
    if (!doll_is_visible(sprite) || (setting && setting->is_decal)) {
        return true;
    }
    doll_actor_refresh(world, sprite);
    return doll_backdrop_plan(world, sprite, view);
}

bool doll_scene_plan(doll_world *world, int place, const doll_affine *view) {
    doll_scene *scene = world->scene;
    doll_actor *actor = world->drawer->order.items[place].actor;
    if (!scene->has_overlays) {
        return !doll_is_sprite(world, actor) || plan_sprite(world, actor, view);
    }
    if (place == 0 || place == scene->layer_end) {
        enter_layer(world->drawer, scene, place);
    }
    bool ends_flat_layer = place + 1 == scene->layer_end && scene->overlay_place == scene->layer_end;
    return (place != scene->overlay_place || plan_overlays(world, view)) &&
           (!doll_is_sprite(world, actor) || plan_sprite(world, actor, view)) &&
           (!ends_flat_layer || plan_overlays(world, view));
}
