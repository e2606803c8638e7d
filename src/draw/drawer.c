// Runs the steps of a draw, and lays the planned items out as batches.
#include "budget/budget.h"
#include "debug/overlays.h"
#include "draw/clip.h"
#include "light/state.h"
#include "scenery/scene.h"
#include "world/carrying/tie.h"

// Keeps every count well inside an int.
#define MOST_IN_A_LIST (1 << 29)

bool doll_triangles_reserve(doll_triangles *triangles, doll_heap *heap, size_t vertices, size_t indices) {
    vertices += (size_t)triangles->positions.count;
    indices += (size_t)triangles->indices.count;
    return DOLL_RESERVE(heap, triangles->positions, vertices) && DOLL_RESERVE(heap, triangles->vertices, vertices) &&
           DOLL_RESERVE(heap, triangles->indices, indices);
}

void doll_triangles_release(doll_triangles *triangles, doll_heap *heap) {
    DOLL_FREE(heap, triangles->positions);
    DOLL_FREE(heap, triangles->vertices);
    DOLL_FREE(heap, triangles->indices);
}

void doll_drawer_destroy(doll_drawer *drawer, doll_heap *heap) {
    if (!drawer) {
        return;
    }
    doll_clipper_destroy(drawer->clipper, heap);
    doll_triangles_release(&drawer->triangles, heap);
    doll_triangles_release(&drawer->prepared, heap);
    DOLL_FREE(heap, drawer->batches);
    DOLL_FREE(heap, drawer->order);
    DOLL_FREE(heap, drawer->spare_order);
    DOLL_FREE(heap, drawer->items);
    DOLL_FREE(heap, drawer->previous);
    doll_release(heap, drawer);
}

static bool find_view(const doll_camera *camera, doll_affine *view) {
    bool sane = doll_is_sane(camera->center.x) && doll_is_sane(camera->center.y) && doll_is_sane(camera->size.x) &&
                doll_is_sane(camera->size.y) && doll_is_sane(camera->rotation);
    return sane && doll_affine_invert(doll_affine_make(camera->center, camera->rotation,
                                                       (doll_vec2){camera->size.x / 2, camera->size.y / 2}),
                                      view);
}

static bool extend_batches(doll_world *world, const doll_draw_item *item) {
    doll_drawer *drawer = world->drawer;
    if (doll_item_is_retained(item)) {
        return DOLL_PUSH(&world->heap, drawer->batches, world->scene->batches.items[item->source]);
    }
    int index_count = item->tally.index_count + item->spare_indices;
    if (drawer->batches.count > 0) {
        doll_batch *last = &drawer->batches.items[drawer->batches.count - 1];
        if (!last->retained && last->blend == item->blend && last->material == item->material) {
            last->index_count += index_count;
            return true;
        }
    }
    return DOLL_PUSH(&world->heap, drawer->batches,
                     (doll_batch){.first_index = (int)item->first_index,
                                  .index_count = index_count,
                                  .blend = (doll_blend)item->blend,
                                  .material = item->material});
}

// Gives each item its place, and the list its counts, batches and revision.
static doll_status lay_out(doll_world *world) {
    doll_drawer *drawer = world->drawer;
    size_t vertices = 0;
    size_t indices = 0;
    int spare_vertices = 0;
    int spare_indices = 0;
    uint64_t revision = world->library->atlas.texture.revision;
    drawer->batches.count = 0;
    for (int i = 0; i < drawer->items.count; i++) {
        doll_draw_item *item = &drawer->items.items[i];
        item->first_vertex = (uint32_t)vertices;
        item->first_index = (uint32_t)indices;
        vertices += (size_t)item->tally.vertex_count + item->spare_vertices;
        indices += (size_t)item->tally.index_count + item->spare_indices;
        spare_vertices += item->spare_vertices;
        spare_indices += item->spare_indices;
        revision = doll_hash_step(revision, item->tally.hash + ((uint64_t)vertices << 32) + indices);
        if (vertices > MOST_IN_A_LIST || indices > MOST_IN_A_LIST) {
            return DOLL_ERROR_LIMIT;
        }
        if (!extend_batches(world, item)) {
            return DOLL_ERROR_MEMORY;
        }
    }
    drawer->list.vertex_count = (int)vertices;
    drawer->list.index_count = (int)indices;
    drawer->list.revision = revision;
    drawer->spare_vertices = spare_vertices;
    drawer->spare_indices = spare_indices;
    return DOLL_OK;
}

static bool make_room(doll_world *world) {
    doll_drawer *drawer = world->drawer;
    doll_triangles *triangles = &drawer->triangles;
    size_t vertices = (size_t)drawer->list.vertex_count;
    size_t indices = (size_t)drawer->list.index_count;
    uint64_t texture_revision = world->library->atlas.texture.revision;
    bool fits = vertices <= (size_t)triangles->positions.capacity && vertices <= (size_t)triangles->vertices.capacity &&
                indices <= (size_t)triangles->indices.capacity;
    // The arrays' counts stay 0, so growing copies nothing and loses what the last list left in them.
    if (!fits || texture_revision != drawer->texture_revision) {
        drawer->previous.count = 0;
    }
    drawer->texture_revision = texture_revision;
    return doll_triangles_reserve(triangles, &world->heap, vertices, indices) &&
           (!doll_is_shaded(world) || DOLL_RESERVE(&world->heap, world->lighting->surfaces, vertices)) &&
           DOLL_RESERVE(&world->heap, drawer->previous, drawer->items.count);
}

static doll_status plan(doll_world *world, const doll_affine *view) {
    if (!world->drawer) {
        world->drawer = doll_allocate(&world->heap, 1, sizeof *world->drawer);
    }
    doll_ties_settle(world);
    if (!world->drawer || !doll_draw_sort(world) || !doll_draw_plan(world, view) ||
        (world->budget && !doll_budget_plan(world))) {
        return DOLL_ERROR_MEMORY;
    }
    if (world->debug && !doll_overlays_plan(world, view)) {
        return DOLL_ERROR_MEMORY;
    }
    doll_status status = lay_out(world);
    return status == DOLL_OK && !doll_skins_on_gpu(world) && !make_room(world) ? DOLL_ERROR_MEMORY : status;
}

static doll_status fill(doll_world *world) {
    doll_draw_list *list = &world->drawer->list;
    if (doll_skins_on_gpu(world)) {
        list->skinning = &world->budget->skinning;
        list->shading = NULL;
        return doll_skinning_fill(world) ? DOLL_OK : DOLL_ERROR_MEMORY;
    }
    doll_draw_fill(world);
    list->skinning = NULL;
    list->shading = doll_is_shaded(world) ? doll_lighting_shade(world) : NULL;
    return DOLL_OK;
}

static const doll_draw_list *publish(doll_world *world, doll_affine view) {
    doll_drawer *drawer = world->drawer;
    doll_draw_list *list = &drawer->list;
    list->positions = drawer->triangles.positions.items;
    list->vertices = drawer->triangles.vertices.items;
    list->indices = drawer->triangles.indices.items;
    list->batches = drawer->batches.items;
    list->batch_count = drawer->batches.count;
    list->view = doll_affine_public(view);
    list->texture = &world->library->atlas.texture;
    world->stats.vertices = list->vertex_count - drawer->spare_vertices;
    world->stats.triangles =
        (list->index_count - drawer->spare_indices) / 3 + (world->scene ? world->scene->retained_triangles : 0);
    world->stats.draw_calls = list->batch_count;

    if (list->skinning) { // the arrays, and so `previous`, are still those of an older list
        list->positions = NULL;
        list->vertices = NULL;
        list->indices = NULL;
        list->vertex_count = 0;
        return list;
    }
    doll_draw_items written = drawer->items;
    drawer->items = drawer->previous;
    drawer->previous = written;
    return list;
}

const doll_draw_list *doll_world_draw(doll_world *world, const doll_camera *camera) {
    if (!world) {
        return NULL;
    }
    doll_affine view = DOLL_IDENTITY;
    if (camera && !find_view(camera, &view)) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a camera needs finite numbers, and a size that is not zero");
        return NULL;
    }
    if (world->scene) {
        doll_scene_begin(world, camera);
    }
    double start = doll_world_now(world);
    double posing = world->stats.pose_seconds;
    doll_status status = plan(world, camera ? &view : NULL);
    double planned = doll_world_now(world);
    status = status == DOLL_OK ? fill(world) : status;
    if (status != DOLL_OK) {
        doll_world_fail(world, status,
                        status == DOLL_ERROR_LIMIT ? "a draw list holds at most 2^29 vertices or indices"
                                                   : "out of memory for the draw list");
        return NULL;
    }
    world->stats.sort_seconds = planned - start - (world->stats.pose_seconds - posing);
    world->stats.skin_seconds = doll_world_now(world) - planned;
    return publish(world, view);
}
