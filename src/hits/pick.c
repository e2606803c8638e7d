// Finds what is drawn over a point, from the same triangles and texels that a draw would use.
#include "hits/hits.h"
#include "hits/polygon.h"
#include "scenery/effects.h"
#include "world/look.h"
#include "world/reach.h"

typedef struct picker {
    doll_world *world;
    doll_pick_desc desc;
    doll_vec2 point;
    bool found, out_of_memory;
    bool root_is_near;
} picker;

void doll_pick_scratch_destroy(doll_pick_scratch *scratch, doll_heap *heap) {
    if (scratch) {
        doll_triangles_release(&scratch->piece, heap);
        DOLL_FREE(heap, scratch->clip.points);
        DOLL_FREE(heap, scratch->clip.ends);
        doll_release(heap, scratch);
    }
}

static int texel_at(double coordinate, int size) {
    return (int)doll_clamp((float)(coordinate / 65535 * size), 0, (float)size - 1);
}

static bool is_opaque(const picker *p, int layer, double u, double v) {
    const doll_texture *texture = &p->world->library->atlas.texture;
    const uint8_t *pixels = layer < texture->layer_count ? texture->layers[layer].pixels : NULL;
    if (!pixels || p->desc.ignore_alpha) {
        return true;
    }
    size_t texel = (size_t)texel_at(v, texture->height) * (size_t)texture->width + (size_t)texel_at(u, texture->width);
    return (float)pixels[4 * texel + 3] / 255 >= p->desc.min_alpha;
}

static bool triangle_covers(const picker *p, const doll_triangles *piece, const uint32_t *indices) {
    const doll_vec2 *at = piece->positions.items;
    double area = doll_exact_side(at[indices[0]], at[indices[1]], at[indices[2]]);
    double u = 0;
    double v = 0;
    for (int i = 0; i < 3; i++) {
        double weight =
            area == 0 ? -1 : doll_exact_side(at[indices[(i + 1) % 3]], at[indices[(i + 2) % 3]], p->point) / area;
        if (!(weight >= 0)) {
            return false;
        }
        u += weight * piece->vertices.items[indices[i]].u;
        v += weight * piece->vertices.items[indices[i]].v;
    }
    return is_opaque(p, piece->vertices.items[indices[0]].layer, u, v);
}

static bool piece_covers(picker *p, const doll_actor *actor, const doll_piece *piece) {
    doll_world *world = p->world;
    doll_triangles *scratch = &world->pick_scratch->piece;
    int vertices = doll_piece_vertices(piece);
    int indices = doll_piece_indices(piece);
    if (!doll_triangles_reserve(scratch, &world->heap, (size_t)vertices, (size_t)indices)) {
        p->out_of_memory = true;
        return false;
    }
    doll_piece_points(world, actor, piece, scratch->positions.items);
    if (!doll_rects_touch(doll_rect_around(DOLL_EMPTY_RECT, scratch->positions.items, vertices),
                          (doll_rect){p->point, p->point})) {
        return false;
    }
    doll_figure figure = doll_actor_figure(world, actor, piece, 1);
    doll_stream stream = {.vertices = scratch->vertices.items,
                          .indices = scratch->indices.items,
                          .end_vertex = (uint32_t)vertices,
                          .end_index = (uint32_t)indices};
    world->kernels->write_attributes(&figure, &stream);
    for (int i = 0; i < indices; i += 3) {
        if (triangle_covers(p, scratch, scratch->indices.items + i)) {
            return true;
        }
    }
    return false;
}

static bool painting_covers(picker *p, const doll_actor *sprite, const doll_painting *painting) {
    doll_triangles *scratch = &p->world->pick_scratch->piece;
    bool covers = false;
    for (int i = 0; i < painting->first_joint && !covers && !p->out_of_memory; i++) {
        doll_quad quad = doll_chunk_quad(p->world, doll_sprite_image(sprite), &painting->chunks.items[i], 0,
                                         sprite->transform, (doll_color){1, 1, 1, 1});
        p->out_of_memory = !doll_quad_add(scratch, &p->world->heap, 0, &quad, NULL, NULL);
        for (int k = 0; k < scratch->indices.count; k += 3) {
            covers |= triangle_covers(p, scratch, scratch->indices.items + k);
        }
        scratch->positions.count = scratch->vertices.count = scratch->indices.count = 0;
    }
    return covers;
}

static bool clip_keeps(picker *p, const doll_actor *actor, const doll_piece *clip) {
    doll_world *world = p->world;
    const doll_attachment *attachment = &actor->entity->rig->attachments[clip->attachment];
    doll_vec2 *points = world->workers.items->points;
    doll_polygon outline = {points, doll_piece_vertices(clip)};
    doll_piece_points(world, actor, clip, points);
    if (attachment->clip.convex || attachment->clip.inverse) {
        doll_convex_set *hull = &world->pick_scratch->clip;
        if (!doll_convex_hull(hull, &world->heap, points, outline.count)) {
            p->out_of_memory = true;
            return false;
        }
        outline = (doll_polygon){hull->points.items, hull->ends.count ? hull->ends.items[0] : 0};
    }
    return doll_polygon_holds(outline, p->point) != attachment->clip.inverse;
}

static bool survives_clipping(picker *p, const doll_actor *actor, int index) {
    for (int i = 0; i < actor->undrawn_count; i++) {
        const doll_piece *clip = doll_undrawn_piece(actor, i);
        if (clip->kind == DOLL_ATTACHMENT_CLIP && clip->mesh.first_clipped <= index && index < clip->mesh.end_clipped) {
            return clip_keeps(p, actor, clip);
        }
    }
    return true;
}

// Needs no pose.
static bool is_within_reach(doll_world *world, const doll_actor *actor, doll_vec2 point) {
    float reach = doll_actor_reach(world, actor);
    doll_affine m = actor->transform;
    return reach == INFINITY || (fabsf(point.x - m.x) <= (fabsf(m.a) + fabsf(m.b)) * reach &&
                                 fabsf(point.y - m.y) <= (fabsf(m.c) + fabsf(m.d)) * reach);
}

static bool *is_near(picker *p, const doll_actor *actor) {
    return doll_is_carried(actor) ? &actor->extras->tie->seen : &p->root_is_near;
}

static bool enter(void *context, doll_actor *actor) {
    picker *p = context;
    doll_tie_follow(p->world, actor);
    *is_near(p, actor) = doll_is_visible(actor) && !doll_is_flat(actor) && is_within_reach(p->world, actor, p->point) &&
                         (!p->desc.accept || p->desc.accept(actor->id, p->desc.user));
    if (*is_near(p, actor)) {
        doll_actor_refresh(p->world, actor);
    }
    return true;
}

// Runs come back to front, so a later one's hit replaces this one's.
static bool try_pieces(void *context, doll_actor *actor, int first, int end) {
    picker *p = context;
    const doll_painting *painting = doll_cut_painting(p->world, actor);
    for (int i = *is_near(p, actor) ? end - 1 : -1; i >= first; i--) {
        if (painting ? painting_covers(p, actor, painting)
                     : piece_covers(p, actor, &actor->pieces[i]) && survives_clipping(p, actor, i)) {
            const char *part = actor->entity->rig->slots[doll_part_of_slot(actor, actor->pieces[i].slot)].name;
            p->world->hit = (doll_hit){actor->id, part, .position = p->point};
            p->found = true;
            break;
        }
    }
    return !p->out_of_memory;
}

static bool get_ready(doll_world *world) {
    world->drawer = world->drawer ? world->drawer : doll_allocate(&world->heap, 1, sizeof *world->drawer);
    world->pick_scratch =
        world->pick_scratch ? world->pick_scratch : doll_allocate(&world->heap, 1, sizeof *world->pick_scratch);
    return world->drawer && world->pick_scratch && doll_draw_sort(world);
}

const doll_hit *doll_pick(doll_world *world, doll_vec2 point, const doll_pick_desc *desc) {
    picker p = {.world = world, .desc = desc ? *desc : (doll_pick_desc){0}, .point = point};
    if (!world) {
        return NULL;
    }
    if (!doll_is_sane_vec2(point) || !doll_is_fraction(p.desc.min_alpha)) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT,
                        "a pick needs a finite point within 1e9 of zero, and a least alpha from 0 to 1");
        return NULL;
    }
    p.desc.min_alpha = p.desc.min_alpha > 0 ? p.desc.min_alpha : 0.5F;
    p.desc.ignore_alpha |= world->library->stock.white == DOLL_BLANK_TILE; // it was loaded without pixels
    p.out_of_memory = !get_ready(world);
    for (int i = world->actor_count - 1; i >= 0 && !p.found && !p.out_of_memory; i--) {
        doll_actor *actor = world->drawer->order.items[i].actor;
        if (!doll_is_carried(actor)) {
            doll_family_walk(world, actor, &(doll_family_visitor){enter, try_pieces, NULL, &p});
        }
    }
    if (p.out_of_memory) {
        doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a pick");
        return NULL;
    }
    return p.found ? &world->hit : doll_hit_nothing(world);
}
