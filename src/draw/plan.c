// Decides who is drawn, and lists their items.
#include "base/prefetch.h"
#include "draw/clip.h"
#include "light/livery.h"
#include "light/state.h"
#include "scenery/scene.h"
#include "world/carrying/tie.h"
#include "world/look.h"
#include "world/reach.h"

// With fewer characters the whole list is in the cache, and writing it again is cheap.
#define LEAST_TO_PAD 256

static bool add_item(doll_world *world, doll_draw_item item) {
    return item.tally.index_count == 0 || DOLL_PUSH(&world->heap, world->drawer->items, item);
}

bool doll_draw_add_prepared(doll_world *world, int first_vertex, int first_index, doll_blend blend) {
    const doll_triangles *prepared = &world->drawer->prepared;
    doll_tally tally = {prepared->positions.count - first_vertex, prepared->indices.count - first_index, 0, 0};
    if (tally.index_count == 0) {
        return true;
    }
    tally.hash =
        doll_hash_bytes(0, prepared->vertices.items + first_vertex, (size_t)tally.vertex_count * sizeof(doll_vertex));
    tally.hash = doll_hash_bytes(tally.hash, prepared->indices.items + first_index,
                                 (size_t)tally.index_count * sizeof(uint32_t));
    return add_item(
        world, (doll_draw_item){.source = first_vertex, .source_end = first_index, .tally = tally, .blend = blend});
}

static bool add_clipped(doll_world *world, const doll_draw_item *item) {
    int first_item = world->drawer->items.count;
    return doll_clip_item(world, item) &&
           doll_draw_finish(world, first_item,
                            (doll_finish){DOLL_FINISH_ACTOR, item->actor, 0, item->source, item->source_end});
}

// Adds an item for each run of one blend mode. `clip` may be NULL.
static bool add_runs(doll_world *world, const doll_actor *actor, int first, int end, const doll_piece *clip) {
    if (clip && first < end && !doll_clip_begin(world, actor, clip)) {
        return false;
    }
    // Clipping loses which piece a vertex came from, so pieces that may differ in dye are clipped one by one.
    bool singly = clip && doll_livery_of(actor) && doll_livery_of(actor)->parts.count > 0;
    for (int next = first; first < end; first = next) {
        doll_blend blend = (doll_blend)actor->pieces[first].blend;
        while (next < end && actor->pieces[next].blend == blend && !(singly && next > first)) {
            next++;
        }
        doll_draw_item item = {actor, first, next, doll_tally_of(actor->pieces + first, next - first), .blend = blend};
        if (!(clip ? add_clipped(world, &item) : add_item(world, item))) {
            return false;
        }
    }
    return true;
}

bool doll_draw_add_pieces(doll_world *world, const doll_actor *actor, int first, int end) {
    for (int i = 0; i < actor->undrawn_count; i++) {
        const doll_piece *clip = doll_undrawn_piece(actor, i);
        if (clip->kind != DOLL_ATTACHMENT_CLIP || clip->mesh.end_clipped <= first || clip->mesh.first_clipped >= end) {
            continue;
        }
        int from = clip->mesh.first_clipped > first ? clip->mesh.first_clipped : first;
        int to = clip->mesh.end_clipped < end ? clip->mesh.end_clipped : end;
        if (!add_runs(world, actor, first, from, NULL) || !add_runs(world, actor, from, to, clip)) {
            return false;
        }
        first = to;
    }
    return add_runs(world, actor, first, end, NULL);
}

// When one character blinks and gains a quad, everyone after it would move and have to be written again. So in a crowd
// each takes as much room as the largest of its entity, unless that wastes more than an eighth.
static void pad(doll_world *world, doll_draw_item *item) {
    doll_troupe *troupe = &world->troupes.items[item->actor->entity->number];
    int vertices = item->tally.vertex_count;
    int indices = item->tally.index_count;
    if (vertices > troupe->most_vertices || indices > troupe->most_indices) {
        troupe->most_vertices = vertices > troupe->most_vertices ? vertices : troupe->most_vertices;
        troupe->most_indices = indices > troupe->most_indices ? indices : troupe->most_indices;
        world->drawer->room_grew = true;
    }
    int spare_vertices = troupe->most_vertices - vertices;
    int spare_indices = troupe->most_indices - indices;
    bool fits = spare_vertices <= vertices / 8 && spare_indices <= indices / 8 &&
                (spare_vertices | spare_indices) <= UINT16_MAX;
    item->spare_vertices = fits ? (uint16_t)spare_vertices : 0;
    item->spare_indices = fits ? (uint16_t)spare_indices : 0;
}

// Those who came before a larger one get its room now, and not a frame later.
static void pad_again(doll_world *world) {
    const doll_draw_items *items = &world->drawer->items;
    for (int i = 0; i < items->count; i++) {
        const doll_actor *actor = items->items[i].actor;
        if (actor && actor->is_simple && !actor->extras) {
            pad(world, &items->items[i]);
        }
    }
    world->drawer->room_grew = false;
}

static inline bool add_actor(doll_world *world, const doll_actor *actor, bool padded) {
    doll_draw_items *items = &world->drawer->items;
    if (!actor->is_simple || actor->tally.index_count == 0) {
        return doll_draw_add_pieces(world, actor, 0, actor->drawn_count);
    }
    if (!DOLL_RESERVE(&world->heap, *items, (size_t)items->count + 1)) {
        return false;
    }
    doll_draw_item *item = &items->items[items->count++];
    *item = (doll_draw_item){actor, 0, actor->drawn_count, actor->tally, .blend = DOLL_BLEND_NORMAL};
    if (padded) {
        pad(world, item);
    }
    return true;
}

bool doll_box_in_view(doll_affine m, doll_vec2 center, doll_vec2 half) {
    doll_vec2 middle = doll_affine_point(m, center);
    return fabsf(middle.x) <= 1 + fabsf(m.a) * half.x + fabsf(m.b) * half.y &&
           fabsf(middle.y) <= 1 + fabsf(m.c) * half.x + fabsf(m.d) * half.y;
}

// Needs no pose.
static bool may_be_seen(doll_world *world, const doll_actor *actor, const doll_affine *view) {
    if (!doll_is_visible(actor) || !view) {
        return doll_is_visible(actor);
    }
    float reach = doll_actor_reach(world, actor);
    return reach == INFINITY || doll_box_in_view(doll_affine_multiply(*view, actor->transform), (doll_vec2){0, 0},
                                                 (doll_vec2){reach, reach});
}

// Bounds cost as much as drawing, so they are not worked out for a character who stands in view.
static bool is_seen(const doll_world *world, const doll_actor *actor, const doll_affine *view) {
    if (!view || doll_box_in_view(*view, (doll_vec2){actor->transform.x, actor->transform.y}, (doll_vec2){0, 0})) {
        return true;
    }
    doll_rect box;
    return doll_actor_bounds(world, actor, &box) &&
           doll_box_in_view(*view, (doll_vec2){(box.min.x + box.max.x) / 2, (box.min.y + box.max.y) / 2},
                            (doll_vec2){(box.max.x - box.min.x) / 2, (box.max.y - box.min.y) / 2});
}

static inline bool sees(doll_world *world, doll_actor *actor, const doll_affine *view) {
    if (actor->unseen) {
        return false;
    }
    if (actor->look_stale) {
        doll_actor_refresh(world, actor);
    }
    bool seen = is_seen(world, actor, view);
    world->stats.drawn += seen;
    return seen;
}

bool doll_draw_sees(doll_world *world, doll_actor *actor, const doll_affine *view) {
    return sees(world, actor, view);
}

// Poses, in full batches, those who changed since the update or have just come near the view.
static void pose_those_seen(doll_world *world, const doll_affine *view) {
    for (int i = 0; i < world->troupes.count; i++) {
        const doll_troupe *troupe = &world->troupes.items[i];
        for (int k = 0; k < troupe->actors.count; k++) {
            doll_actor *actor = troupe->actors.items[k];
            if (k + DOLL_LOOK_AHEAD < troupe->actors.count) {
                doll_prefetch(troupe->actors.items[k + DOLL_LOOK_AHEAD], offsetof(doll_actor, transform));
            }
            actor->unseen = !may_be_seen(world, actor, view);
            if (actor->pose_stale && !actor->unseen) {
                world->stale.items[world->stale.count++] = actor;
            }
        }
    }
    doll_world_pose_stale(world);
}

bool doll_draw_plan(doll_world *world, const doll_affine *view) {
    doll_drawer *drawer = world->drawer;
    drawer->items.count = 0;
    drawer->prepared.positions.count = drawer->prepared.vertices.count = drawer->prepared.indices.count = 0;
    world->stats.drawn = 0;
    pose_those_seen(world, view);
    if (doll_is_shaded(world) && !doll_lighting_prepare(world, view)) {
        return false;
    }
    // Shading and the budget's passes go over items as they are, with nothing between them.
    bool padded = world->actor_count >= LEAST_TO_PAD && !world->budget && !doll_is_shaded(world);
    for (int i = 0; i < drawer->order.count; i++) {
        doll_actor *actor = drawer->order.items[i].actor;
        if (i + DOLL_LOOK_AHEAD < drawer->order.count) {
            doll_prefetch(drawer->order.items[i + DOLL_LOOK_AHEAD].actor, offsetof(doll_actor, placement));
        }
        if (world->scene && !doll_scene_plan(world, i, view)) {
            return false;
        }
        if (actor->extras ? !doll_draw_family(world, actor, view)
                          : sees(world, actor, view) && !add_actor(world, actor, padded)) {
            return false;
        }
    }
    if (drawer->room_grew && padded) {
        pad_again(world);
    }
    return true;
}
