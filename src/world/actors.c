// Spawning, finding and destroying characters.
#include "world/carrying/tie.h"
#include "world/extras.h"
#include "world/physics.h"

static doll_actor *seated(const doll_world *world, doll_character character) {
    if (character.index >= (uint32_t)world->seats.count) {
        return NULL;
    }
    const doll_seat *seat = &world->seats.items[character.index];
    return seat->generation == character.generation ? seat->actor : NULL;
}

bool doll_same_character(doll_character a, doll_character b) {
    return a.index == b.index && a.generation == b.generation;
}

bool doll_exists(const doll_world *world, doll_character character) {
    return world && seated(world, character);
}

doll_status doll_world_actor(doll_world *world, doll_character character, doll_actor **actor) {
    *actor = world ? seated(world, character) : NULL;
    if (*actor) {
        return DOLL_OK;
    }
    if (!world) {
        return DOLL_ERROR_ARGUMENT;
    }
    doll_world_fail(world, DOLL_ERROR_STALE, "character %lu.%lu %s", (unsigned long)character.index,
                    (unsigned long)character.generation,
                    character.generation ? "was destroyed, or is of another world" : "was never spawned");
    return DOLL_ERROR_STALE;
}

static int fail_unknown(doll_world *world, const doll_actor *actor, const doll_index *index, const char *what,
                        const char *name) {
    doll_world_fail(world, DOLL_ERROR_NOT_FOUND, "\"%s\" has no %s \"%s\"%s", actor->entity->name, what, name,
                    doll_index_hint(index, name).text);
    return -1;
}

int doll_actor_find(doll_world *world, const doll_actor *actor, const doll_index *index, const char *what,
                    const char *name) {
    if (!name) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the %s's name is NULL", what);
        return -1;
    }
    int found = doll_index_find(index, name);
    return found >= 0 ? found : fail_unknown(world, actor, index, what, name);
}

int doll_actor_find_id(doll_world *world, const doll_actor *actor, const doll_index *index, const char *what,
                       doll_name name) {
    if (name.id == 0 || name.id > (uint32_t)world->library->names.count) {
        doll_world_fail(world, DOLL_ERROR_NOT_FOUND,
                        "the %s's doll_name names nothing: doll_library_name did not find it%s", what,
                        doll_index_hint(index, "").text);
        return -1;
    }
    const doll_known_name *known = &world->library->names.items[name.id - 1];
    int found = doll_index_find_hashed(index, known->text, known->hash);
    return found >= 0 ? found : fail_unknown(world, actor, index, what, known->text);
}

// Where an actor's arrays lie after its struct, in the order in which a frame reads them.
typedef struct actor_layout {
    size_t look, alphas, bones, pieces, physics, playback, wardrobe, size;
} actor_layout;

static size_t take(size_t *used, size_t size) {
    size_t start = *used;
    *used += (size + 7) / 8 * 8;
    return start;
}

static actor_layout lay_out(const doll_entity *entity) {
    const doll_rig *rig = entity->rig;
    size_t bone_count = (size_t)rig->bone_count + (size_t)rig->nested_bones;
    actor_layout layout = {0};
    take(&layout.size, sizeof(doll_actor));
    layout.look = take(&layout.size, (size_t)(rig->channel_count - rig->look_channel) * sizeof(float));
    layout.alphas = take(&layout.size, rig->rigid ? bone_count * sizeof(float) : 0);
    layout.bones = take(&layout.size, bone_count * sizeof(doll_affine));
    layout.pieces = take(&layout.size, (size_t)doll_piece_capacity(rig) * sizeof(doll_piece));
    layout.physics = take(&layout.size, doll_physics_size(rig));
    layout.playback = take(&layout.size, doll_playback_size(entity));
    layout.wardrobe = take(&layout.size, doll_wardrobe_size(entity));
    return layout;
}

doll_actor *doll_actor_allocate(doll_world *world, const doll_entity *entity, void **wardrobe, void **playback) {
    actor_layout layout = lay_out(entity);
    doll_actor *actor = doll_allocate(&world->heap, 1, layout.size);
    if (!actor) {
        return NULL;
    }
    char *memory = (char *)actor;
    actor->entity = entity;
    actor->look = (float *)(memory + layout.look);
    actor->alphas = entity->rig->rigid ? (float *)(memory + layout.alphas) : NULL;
    actor->bones = (doll_affine *)(memory + layout.bones);
    actor->pieces = (doll_piece *)(memory + layout.pieces);
    actor->physics = entity->rig->physics_count ? (struct doll_physics *)(memory + layout.physics) : NULL;
    *wardrobe = memory + layout.wardrobe;
    *playback = memory + layout.playback;
    return actor;
}

static doll_actor *make_actor(doll_world *world, const doll_entity *entity, const doll_character_desc *desc,
                              doll_character id) {
    void *wardrobe = NULL;
    void *playback = NULL;
    doll_actor *actor = doll_actor_allocate(world, entity, &wardrobe, &playback);
    if (!actor) {
        doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a character");
        return NULL;
    }
    actor->id = id;
    actor->placement =
        (doll_placement){.position = desc->position, .scale = {1, 1}, .tint = {1, 1, 1, 1}, .visible = true};
    actor->transform = (doll_affine){.a = 1, .d = 1, .x = desc->position.x, .y = desc->position.y};
    if (doll_wardrobe_init(world, actor, desc, wardrobe) != DOLL_OK) {
        doll_release(&world->heap, actor);
        return NULL;
    }
    doll_playback_init(world, actor, playback);
    actor->pose_stale = actor->look_stale = true;
    return actor;
}

void doll_actor_release(doll_world *world, doll_actor *actor) {
    if (actor) {
        doll_extras_release(world, actor);
        doll_playback_release(world, actor);
        doll_release(&world->heap, actor);
    }
}

void doll_world_compact_roster(doll_world *world) {
    if (world->roster.count == world->actor_count) {
        return;
    }
    int kept = 0;
    for (int i = 0; i < world->roster.count; i++) {
        doll_actor *actor = world->roster.items[i];
        if (actor) {
            actor->roster_place = kept;
            world->roster.items[kept++] = actor;
        }
    }
    world->roster.count = kept;
}

// Does all the allocating that one more character of the entity causes in the world, so that the rest cannot fail.
static bool make_room(doll_world *world, const doll_entity *entity) {
    doll_heap *heap = &world->heap;
    while (world->troupes.count <= entity->number) {
        if (!DOLL_PUSH(heap, world->troupes, (doll_troupe){0})) {
            return false;
        }
    }
    if (world->roster.count > 2 * world->actor_count) {
        doll_world_compact_roster(world);
    }
    doll_troupe *troupe = &world->troupes.items[entity->number];
    return (troupe->actors.count > 0 || (doll_workers_fit(&world->workers, heap, entity->rig) &&
                                         DOLL_RESERVE(heap, world->outline, world->workers.needs.points))) &&
           DOLL_RESERVE(heap, troupe->actors, troupe->actors.count + 1) &&
           (world->first_free_seat || DOLL_RESERVE(heap, world->seats, world->seats.count + 1)) &&
           DOLL_RESERVE(heap, world->roster, world->roster.count + 1) &&
           DOLL_RESERVE(heap, world->stale, world->actor_count + 1);
}

static doll_character next_id(const doll_world *world) {
    if (!world->first_free_seat) {
        return (doll_character){(uint32_t)world->seats.count, 1};
    }
    return (doll_character){(uint32_t)world->first_free_seat - 1,
                            world->seats.items[world->first_free_seat - 1].generation + 1};
}

static void admit(doll_world *world, doll_actor *actor) {
    doll_seat *seat = &world->seats.items[actor->id.index];
    if (world->first_free_seat) {
        world->first_free_seat = seat->next_free;
    } else {
        world->seats.count++;
    }
    *seat = (doll_seat){.actor = actor, .generation = actor->id.generation};
    doll_troupe *troupe = &world->troupes.items[actor->entity->number];
    actor->troupe_place = troupe->actors.count++;
    troupe->actors.items[actor->troupe_place] = actor;
    actor->roster_place = world->roster.count++;
    world->roster.items[actor->roster_place] = actor;
    world->actor_count++;
    world->order_stale = true;
}

static const doll_entity *find_entity(doll_world *world, const char *name) {
    const doll_library *library = world->library;
    int number = name ? doll_index_find(&library->entity_names, name) : 0;
    if (number >= 0 && number < library->entities.count) {
        return library->entities.items[number];
    }
    name = name ? name : "";
    doll_world_fail(world, DOLL_ERROR_NOT_FOUND, "there is no entity \"%s\"%s", name,
                    doll_index_hint(&library->entity_names, name).text);
    return NULL;
}

doll_actor *doll_actor_spawn(doll_world *world, const doll_entity *entity, const doll_character_desc *desc) {
    if (!doll_is_sane(desc->position.x) || !doll_is_sane(desc->position.y)) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the position must be finite and within 1e9 of zero");
        return NULL;
    }
    if (!make_room(world, entity)) {
        doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a character");
        return NULL;
    }
    doll_actor *actor = make_actor(world, entity, desc, next_id(world));
    if (actor) {
        admit(world, actor);
    }
    return actor;
}

doll_character doll_spawn(doll_world *world, const doll_character_desc *desc) {
    const doll_character_desc defaults = {0};
    desc = desc ? desc : &defaults;
    const doll_entity *entity = world ? find_entity(world, desc->entity) : NULL;
    const doll_actor *actor = entity ? doll_actor_spawn(world, entity, desc) : NULL;
    return actor ? actor->id : (doll_character){0};
}

doll_status doll_destroy(doll_world *world, doll_character character) {
    doll_actor *actor;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    doll_tie_dissolve(world, actor);
    doll_troupe *troupe = &world->troupes.items[actor->entity->number];
    doll_actor *last = troupe->actors.items[--troupe->actors.count];
    last->troupe_place = actor->troupe_place;
    troupe->actors.items[last->troupe_place] = last;
    world->roster.items[actor->roster_place] = NULL;
    world->actor_count--;
    world->order_stale = true;

    doll_seat *seat = &world->seats.items[character.index];
    seat->actor = NULL;
    // A seat whose generations have run out is never used again, so no old id can come back to life.
    if (seat->generation != UINT32_MAX) {
        seat->next_free = world->first_free_seat;
        world->first_free_seat = (int)character.index + 1;
    }
    doll_actor_release(world, actor);
    return DOLL_OK;
}
