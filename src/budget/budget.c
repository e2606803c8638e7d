#include "budget/budget.h"

#include "light/state.h"

static doll_status make_budget(doll_world *world) {
    if (!world->budget) {
        world->budget = doll_allocate(&world->heap, 1, sizeof *world->budget);
    }
    return world->budget ? DOLL_OK : doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for drawing options");
}

void doll_budget_destroy(doll_budget *budget, doll_heap *heap) {
    if (!budget) {
        return;
    }
    DOLL_FREE(heap, budget->outlines);
    doll_islands_release(&budget->islands, heap);
    doll_shapes_release(&budget->shapes, heap);
    DOLL_FREE(heap, budget->pieces);
    DOLL_FREE(heap, budget->finder);
    DOLL_FREE(heap, budget->bones);
    DOLL_FREE(heap, budget->loose);
    doll_release(heap, budget);
}

void doll_budget_forget(doll_budget *budget) {
    if (budget) {
        budget->outlines.count = 0;
        doll_shapes_clear(&budget->shapes);
    }
}

doll_status doll_world_set_drawing(doll_world *world, const doll_drawing_desc *desc) {
    if (!world) {
        return DOLL_ERROR_ARGUMENT;
    }
    doll_drawing_desc options = desc ? *desc : (doll_drawing_desc){0};
    if (world->budget || options.tight_outlines || options.sort_islands || options.gpu_skinning) {
        if (make_budget(world) != DOLL_OK) {
            return DOLL_ERROR_MEMORY;
        }
        world->budget->options = options;
    }
    world->retains_backdrops = options.retain_backdrops;
    return DOLL_OK;
}

doll_status doll_set_material(doll_world *world, doll_character character, int material) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (material < 0 || material > DOLL_MAX_MATERIAL) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the material is %d, and must be from 0 to %d", material,
                               DOLL_MAX_MATERIAL);
    }
    if (material == doll_material_of(actor)) {
        return DOLL_OK;
    }
    if (make_budget(world) != DOLL_OK || !doll_extras_of(world, actor)) {
        return DOLL_ERROR_MEMORY;
    }
    actor->extras->material = (uint8_t)material;
    return DOLL_OK;
}

bool doll_skins_on_gpu(const doll_world *world) {
    // Light, dye and fog are worked out from the skinned vertices.
    return world->budget && world->budget->options.gpu_skinning && !doll_is_shaded(world);
}

static bool make_room_for_outlines(doll_world *world) {
    doll_budget *budget = world->budget;
    int tiles = world->library->atlas.tiles.count;
    if (!DOLL_RESERVE(&world->heap, budget->outlines, tiles)) {
        return false;
    }
    while (budget->outlines.count < tiles) {
        budget->outlines.items[budget->outlines.count++].count = 0;
    }
    return true;
}

bool doll_budget_plan(doll_world *world) {
    doll_budget *budget = world->budget;
    if (budget->texture_revision != world->library->atlas.texture.revision) {
        budget->texture_revision = world->library->atlas.texture.revision;
        doll_budget_forget(budget);
    }
    // Sprites snap to the grid by a corner of their rectangle.
    bool tight = budget->options.tight_outlines && !(doll_is_shaded(world) && world->lighting->retro.pixel_size > 0);
    if (tight && !make_room_for_outlines(world)) {
        return false;
    }
    const doll_draw_items *items = &world->drawer->items;
    for (int i = 0; i < items->count; i++) {
        doll_draw_item *item = &items->items[i];
        if (!item->actor) {
            continue;
        }
        item->material = doll_material_of(item->actor);
        // A game's shader may well paint where the image is clear.
        if (tight && !item->material) {
            doll_tight_plan(world, item);
        }
    }
    return !budget->options.sort_islands || doll_islands_sort(&budget->islands, world);
}
