#include "scenery/icon.h"

#include "world/extras.h"

// A weapon type goes before a part of the same name. NULL if there is no such item, or it has no image.
static const doll_item *find_item(const doll_entity *entity, const char *part, const char *name) {
    int type = doll_index_find(&entity->types, part);
    int weapon = type >= 0 ? doll_index_find(&entity->type_list.items[type].names, name) : -1;
    int place = weapon >= 0 ? entity->weapons.items[weapon].item : -1;
    int slot = doll_index_find(&entity->slots, part);
    if (place < 0 && slot >= 0) {
        place = doll_part_find(&entity->parts[slot], name, doll_hash_name(name));
    }
    return place >= 0 && entity->items.items[place]->picture ? entity->items.items[place] : NULL;
}

static void fail_item(doll_world *world, const doll_entity *entity, const char *part, const char *name) {
    int type = doll_index_find(&entity->types, part);
    int slot = doll_index_find(&entity->slots, part);
    if (type < 0 && slot < 0) {
        doll_world_fail(world, DOLL_ERROR_NOT_FOUND, "\"%s\" has no part or weapon type \"%s\"%s", entity->name, part,
                        doll_index_hint(&entity->slots, part).text);
        return;
    }
    const doll_index *known = type >= 0                   ? &entity->type_list.items[type].names
                              : entity->parts[slot].loose ? &entity->parts[slot].loose->names
                                                          : &entity->parts[slot].own.names;
    doll_world_fail(world, DOLL_ERROR_NOT_FOUND, "\"%s\" has no image of an item \"%s\" for \"%s\"%s", entity->name,
                    name, part, doll_index_hint(known, name).text);
}

static const doll_entity *checked_entity(doll_world *world, const doll_sprite_desc *desc) {
    const doll_library *library = world->library;
    int number = desc->entity ? doll_index_find(&library->entity_names, desc->entity) : 0;
    if (!desc->image) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the image's name is NULL");
    } else if (!library->scenery) {
        doll_world_fail(world, DOLL_ERROR_NOT_FOUND, "sprites need a library that has a \"scenery\" folder");
    } else if (number < 0 || number >= library->entities.count) {
        const char *name = desc->entity ? desc->entity : "";
        doll_world_fail(world, DOLL_ERROR_NOT_FOUND, "there is no entity \"%s\"%s", name,
                        doll_index_hint(&library->entity_names, name).text);
    } else if (!find_item(library->entities.items[number], desc->part, desc->image)) {
        fail_item(world, library->entities.items[number], desc->part, desc->image);
    } else {
        return library->entities.items[number];
    }
    return NULL;
}

static const char *append(char **end, const char *text) {
    size_t size = strlen(text) + 1;
    const char *copy = memcpy(*end, text, size);
    *end += size;
    return copy;
}

doll_icon *doll_icon_create(doll_world *world, const doll_sprite_desc *desc) {
    const doll_entity *entity = checked_entity(world, desc);
    if (!entity) {
        return NULL;
    }
    size_t texts = strlen(entity->name) + strlen(desc->part) + strlen(desc->image) + 3;
    doll_icon *icon = doll_allocate(&world->heap, 1, sizeof *icon + texts);
    if (!icon) {
        doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a sprite");
        return NULL;
    }
    char *end = (char *)(icon + 1);
    icon->entity = append(&end, entity->name);
    icon->part = append(&end, desc->part);
    icon->item = append(&end, desc->image);
    return icon;
}

const doll_item *doll_icon_item(const doll_library *library, const doll_actor *actor) {
    const doll_icon *icon = actor->extras->icon;
    bool shows = icon && !(actor->wardrobe.worn[0] & DOLL_WORN_ITEM); // doll_set_image() puts scenery over it
    int number = shows ? doll_index_find(&library->entity_names, icon->entity) : -1;
    return number < 0 ? NULL : find_item(library->entities.items[number], icon->part, icon->item);
}
