#include "scenery/sprite.h"

#include "scenery/icon.h"
#include "scenery/scene.h"
#include "world/extras.h"

doll_status doll_world_sprite(doll_world *world, doll_character character, doll_actor **sprite) {
    doll_status status = doll_world_actor(world, character, sprite);
    if (status == DOLL_OK && !doll_is_sprite(world, *sprite)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT,
                               "this call takes a sprite from doll_spawn_sprite, not a \"%s\"",
                               (*sprite)->entity->name);
    }
    return status;
}

int doll_find_scenery_image(doll_world *world, const char *name) {
    const doll_scenery *scenery = world->library->scenery;
    int image = name && scenery ? doll_index_find(&scenery->images.names, name) : -1;
    if (!name) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the image's name is NULL");
    } else if (image < 0) {
        doll_world_fail(world, DOLL_ERROR_NOT_FOUND, "there is no scenery image \"%s\"%s", name,
                        scenery ? doll_index_hint(&scenery->images.names, name).text
                                : "; the library was not loaded from a folder that has a \"scenery\" folder");
    }
    return image;
}

static void show(doll_actor *sprite, int image) {
    uint32_t *worn = &sprite->wardrobe.worn[0];
    *worn = (*worn & DOLL_WORN_HIDDEN) | DOLL_WORN_EQUIPPED | (uint32_t)(image + 1);
    sprite->look_stale = true;
}

// One that shows nothing yet. NULL with the failure recorded.
static doll_actor *spawn_blank(doll_world *world, const doll_sprite_desc *desc) {
    if (!doll_scene_of(world)) {
        return NULL;
    }
    if (!doll_is_sane(desc->depth)) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the depth must be finite and within 1e9 of zero");
        return NULL;
    }
    doll_actor *sprite =
        doll_actor_spawn(world, world->library->scenery->entity, &(doll_character_desc){.position = desc->position});
    if (sprite) {
        sprite->placement.layer = desc->layer;
        sprite->placement.depth = desc->depth;
    }
    return sprite;
}

static doll_character spawn_icon(doll_world *world, const doll_sprite_desc *desc) {
    doll_icon *icon = doll_icon_create(world, desc);
    doll_actor *sprite = icon ? spawn_blank(world, desc) : NULL;
    if (sprite && doll_extras_of(world, sprite)) {
        sprite->extras->icon = icon;
        sprite->look_stale = true;
        return sprite->id;
    }
    if (sprite) {
        doll_destroy(world, sprite->id);
    }
    doll_release(&world->heap, icon);
    return (doll_character){0};
}

doll_character doll_spawn_sprite(doll_world *world, const doll_sprite_desc *desc) {
    if (world && desc && desc->part) {
        return spawn_icon(world, desc);
    }
    int image = world ? doll_find_scenery_image(world, desc ? desc->image : NULL) : -1;
    doll_actor *sprite = image >= 0 && desc ? spawn_blank(world, desc) : NULL;
    if (!sprite) {
        return (doll_character){0};
    }
    show(sprite, image);
    return sprite->id;
}

doll_status doll_set_image(doll_world *world, doll_character sprite, const char *image) {
    doll_actor *actor;
    doll_status status = doll_world_sprite(world, sprite, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    int place = doll_find_scenery_image(world, image);
    if (place < 0) {
        return world->error.status;
    }
    show(actor, place);
    return DOLL_OK;
}
