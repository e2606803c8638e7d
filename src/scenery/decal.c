// Sprites that lie flat on the ground.
#include "scenery/effects.h"
#include "world/tints.h"

doll_status doll_set_decal(doll_world *world, doll_character sprite, bool is_decal) {
    doll_actor *actor;
    doll_status status = doll_world_sprite(world, sprite, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    doll_setting *setting = doll_setting_of(world, actor);
    if (!setting) {
        return DOLL_ERROR_MEMORY;
    }
    if (is_decal && (setting->backdrop || doll_is_carried(actor))) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a backdrop or an attached sprite cannot be a decal");
    }
    setting->is_decal = is_decal;
    world->scene->has_overlays |= is_decal;
    doll_setting_place(world, actor);
    return DOLL_OK;
}

bool doll_decal_plan(doll_world *world, const doll_actor *sprite, const doll_affine *view) {
    int image = doll_sprite_image(sprite);
    if (image < 0) {
        return true;
    }
    const doll_painting *painting = &world->library->scenery->paintings[image];
    const doll_setting *setting = doll_actor_setting(sprite);
    doll_affine frame = sprite->transform;
    frame.y -= setting->lift;
    doll_color tint = doll_tints_multiply(sprite, 0, sprite->placement.tint);
    doll_mark mark = doll_mark_prepared(world);
    for (int i = 0; i < painting->first_joint; i++) {
        doll_quad quad = doll_chunk_quad(world, image, &painting->chunks.items[i], 0, frame, tint);
        if (!doll_quad_add(&world->drawer->prepared, &world->heap, mark.first_vertex, &quad, &world->scene->ground,
                           view)) {
            return false;
        }
    }
    return doll_add_as_sprite(world, mark, sprite);
}
