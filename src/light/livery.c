#include "light/livery.h"

#include "base/measures.h"
#include "light/state.h"

void doll_livery_release(doll_world *world, doll_actor *actor) {
    doll_livery *livery = actor->extras->livery;
    if (livery) {
        DOLL_FREE(&world->heap, livery->parts);
        doll_release(&world->heap, livery);
        actor->extras->livery = NULL;
        world->lighting->liveries--;
    }
}

// Drops a livery that says nothing, so that a world whose dyes are all washed out draws plainly again.
static void tidy(doll_world *world, doll_actor *actor) {
    const doll_livery *livery = actor->extras->livery;
    if (livery->lit == DOLL_LIT_AUTO && livery->dye[3] == 0 && livery->parts.count == 0) {
        doll_livery_release(world, actor);
    }
}

// NULL, with the failure recorded, when memory runs out.
static doll_livery *put_on(doll_world *world, doll_actor *actor) {
    doll_extras *extras = doll_lighting_of(world) ? doll_extras_of(world, actor) : NULL;
    if (extras && !extras->livery) {
        extras->livery = doll_allocate(&world->heap, 1, sizeof *extras->livery);
        if (!extras->livery) {
            doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a character");
            return NULL;
        }
        world->lighting->liveries++;
    }
    return extras ? extras->livery : NULL;
}

void doll_livery_rebind(doll_world *world, doll_actor *actor) {
    doll_livery *livery = actor->extras->livery;
    if (!livery) {
        return;
    }
    int kept = 0;
    for (int i = 0; i < livery->parts.count; i++) {
        doll_dyed_part part = livery->parts.items[i];
        const char *name = part.name.id ? world->library->names.items[part.name.id - 1].text : NULL;
        int slot = name ? doll_index_find(&actor->entity->slots, name) : -1;
        if (slot >= 0) {
            part.slot = actor->entity->parts[slot].first;
            livery->parts.items[kept++] = part;
        }
    }
    livery->parts.count = kept;
    tidy(world, actor);
}

// The count, if the part is not listed.
static int find_part(const doll_livery *livery, int slot) {
    int place = 0;
    while (place < livery->parts.count && livery->parts.items[place].slot != slot) {
        place++;
    }
    return place;
}

const uint8_t *doll_livery_dye(const doll_actor *actor, const doll_piece *piece) {
    const doll_livery *livery = actor->extras->livery;
    int place = livery->parts.count ? find_part(livery, actor->entity->parts[piece->slot].first) : 0;
    return place < livery->parts.count ? livery->parts.items[place].dye : livery->dye;
}

static bool dye_part(doll_world *world, doll_livery *livery, const doll_dyed_part *part) {
    int place = find_part(livery, part->slot);
    if (place < livery->parts.count) {
        livery->parts.items[place] = livery->parts.items[--livery->parts.count];
    }
    return memcmp(part->dye, livery->dye, sizeof livery->dye) == 0 || DOLL_PUSH(&world->heap, livery->parts, *part);
}

doll_status doll_set_dye(doll_world *world, doll_character character, const char *part, doll_color color) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (!doll_is_color(color)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a dye's channels must be from 0 to 1");
    }
    int slot = part ? doll_actor_find(world, actor, &actor->entity->slots, "part", part) : 0;
    doll_livery *livery = slot < 0 ? NULL : put_on(world, actor);
    if (!livery) {
        return world->error.status;
    }
    doll_dyed_part dyed = {0};
    const float channels[] = {color.r, color.g, color.b, color.a};
    for (int k = 0; k < 4 && color.a * 255 >= 0.5F; k++) {
        dyed.dye[k] = doll_to_byte(channels[k]);
    }
    if (part) {
        dyed.name = doll_library_name(world->library, part);
        dyed.slot = actor->entity->parts[slot].first;
        status = dye_part(world, livery, &dyed) ? DOLL_OK
                                                : doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a dye");
    } else {
        memcpy(livery->dye, dyed.dye, sizeof livery->dye);
        livery->parts.count = 0;
    }
    tidy(world, actor);
    return status;
}

doll_status doll_set_lit(doll_world *world, doll_character character, doll_lit lit) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if ((unsigned)lit > DOLL_LIT_GLOWING) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "%d is not a doll_lit", (int)lit);
    }
    doll_livery *livery = put_on(world, actor);
    if (!livery) {
        return DOLL_ERROR_MEMORY;
    }
    livery->lit = lit;
    tidy(world, actor);
    return DOLL_OK;
}
