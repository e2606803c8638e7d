#include "debug/overlays.h"

#include "budget/budget.h"
#include "debug/pen.h"
#include "library/scenery.h"
#include "world/carrying/tie.h"
#include "world/look.h"

#define ALL_OVERLAYS (2U * DOLL_OVERLAY_OVERDRAW - 1)
#define DEFAULT_HEIGHT 1080
#define DEFAULT_WIDTH 1.5F
#define WIDEST_LINE 1000

static const doll_color black = {0, 0, 0, 1};

static doll_affine bone_of(const doll_actor *actor, int bone) {
    return doll_affine_multiply(actor->transform, actor->bones[bone]);
}

static const doll_vec2 *points_of(const doll_pen *pen, const doll_actor *actor, const doll_piece *piece) {
    doll_vec2 *points = pen->world->workers.items->points;
    doll_piece_points(pen->world, actor, piece, points);
    return points;
}

static const uint16_t *indices_of(const doll_piece *piece) {
    static const uint16_t quad[] = {0, 1, 2, 2, 3, 0};
    return piece->kind == DOLL_ATTACHMENT_SPRITE ? quad : piece->mesh.geometry->indices;
}

static void draw_bones(doll_pen *pen, const doll_actor *actor) {
    const doll_rig *rig = actor->entity->rig;
    for (int i = 0; i < rig->bone_count; i++) {
        if (rig->bones[i].is_object || !doll_bone_is_present(actor, i))
            continue;
        doll_affine bone = bone_of(actor, i);
        doll_vec2 origin = {bone.x, bone.y};
        if (rig->bones[i].length != 0)
            doll_pen_wedge(pen, origin, doll_affine_point(bone, (doll_vec2){rig->bones[i].length, 0}), 1.5F);
        doll_pen_dot(pen, origin, 2.5F);
    }
}

static void draw_pivots(doll_pen *pen, const doll_actor *actor) {
    for (const doll_piece *piece = actor->pieces; piece < actor->pieces + actor->drawn_count; piece++) {
        if (piece->kind != DOLL_ATTACHMENT_SPRITE)
            continue;
        // Sub-entities are Spriter's, whose sprites each have a bone of their own.
        doll_affine local = piece->attachment == DOLL_NONE
                                ? DOLL_IDENTITY
                                : actor->entity->rig->attachments[piece->attachment].sprite.local;
        doll_pen_cross(pen, doll_affine_point(bone_of(actor, piece->bone), (doll_vec2){local.x, local.y}), 3);
    }
}

static void draw_points(doll_pen *pen, const doll_actor *actor) {
    for (int i = 0; i < actor->undrawn_count; i++) {
        const doll_piece *piece = doll_undrawn_piece(actor, i);
        if (piece->kind != DOLL_ATTACHMENT_POINT)
            continue;
        const doll_attachment *attachment = &actor->entity->rig->attachments[piece->attachment];
        doll_affine bone = bone_of(actor, piece->bone);
        doll_vec2 position = doll_affine_point(bone, attachment->point.position);
        doll_pen_dot(pen, position, 3);
        doll_pen_ray(pen, position, doll_affine_vector(bone, doll_direction(attachment->point.angle)), 12);
    }
}

static void draw_polygons(doll_pen *pen, const doll_actor *actor, doll_attachment_kind kind) {
    for (int i = 0; i < actor->undrawn_count; i++) {
        const doll_piece *piece = doll_undrawn_piece(actor, i);
        if (piece->kind == kind)
            doll_pen_outline(pen, points_of(pen, actor, piece), doll_piece_vertices(piece));
    }
}

static void draw_boxes(doll_pen *pen, const doll_actor *actor) {
    draw_polygons(pen, actor, DOLL_ATTACHMENT_BOX);
}

static void draw_clips(doll_pen *pen, const doll_actor *actor) {
    draw_polygons(pen, actor, DOLL_ATTACHMENT_CLIP);
}

static void draw_meshes(doll_pen *pen, const doll_actor *actor) {
    for (const doll_piece *piece = actor->pieces; piece < actor->pieces + actor->drawn_count; piece++) {
        const doll_vec2 *points = points_of(pen, actor, piece);
        if (piece->kind == DOLL_ATTACHMENT_SPRITE) {
            doll_pen_outline(pen, points, 4);
            continue;
        }
        const uint16_t *index = indices_of(piece);
        for (int i = 0; i < doll_piece_indices(piece); i += 3)
            doll_pen_outline(pen, (doll_vec2[]){points[index[i]], points[index[i + 1]], points[index[i + 2]]}, 3);
    }
}

// From the bottom up.
static const struct {
    doll_debug_overlay overlay;
    doll_color color;
    void (*draw)(doll_pen *pen, const doll_actor *actor);
} line_overlays[] = {
    {DOLL_OVERLAY_MESHES, {0.4F, 0.6F, 1, 1}, draw_meshes}, {DOLL_OVERLAY_CLIPS, {1, 0.2F, 0.2F, 1}, draw_clips},
    {DOLL_OVERLAY_BOXES, {0.2F, 1, 0.4F, 1}, draw_boxes},   {DOLL_OVERLAY_BONES, {1, 0.8F, 0.2F, 1}, draw_bones},
    {DOLL_OVERLAY_PIVOTS, {1, 0.2F, 1, 1}, draw_pivots},    {DOLL_OVERLAY_POINTS, {0.2F, 1, 1, 1}, draw_points},
};

static void draw_lines(doll_pen *pen, doll_actor *actor) {
    if (!doll_is_visible(actor) || actor->unseen)
        return;
    doll_actor_refresh(pen->world, actor);
    for (int i = 0; i < DOLL_COUNT(line_overlays); i++) {
        if (pen->world->debug->overlays & line_overlays[i].overlay) {
            doll_pen_dip(pen, line_overlays[i].color);
            line_overlays[i].draw(pen, actor);
        }
    }
}

static void cover_outline(doll_pen *pen, const doll_outline *outline, const doll_vec2 *corners) {
    doll_affine quad = {.a = corners[1].x - corners[0].x,
                        .c = corners[1].y - corners[0].y,
                        .b = corners[3].x - corners[0].x,
                        .d = corners[3].y - corners[0].y,
                        .x = corners[0].x,
                        .y = corners[0].y};
    const doll_vec2 *points = outline->points;
    for (int i = 2; i < outline->count; i++)
        doll_pen_triangle(pen, doll_affine_point(quad, points[0]), doll_affine_point(quad, points[i - 1]),
                          doll_affine_point(quad, points[i]));
}

static void cover_pieces(doll_pen *pen, const doll_draw_item *item) {
    for (int k = item->source; k < item->source_end; k++) {
        const doll_piece *piece = &item->actor->pieces[k];
        const doll_vec2 *points = points_of(pen, item->actor, piece);
        const doll_outline *outline = doll_item_outline(pen->world, item, piece);
        const uint16_t *index = indices_of(piece);
        if (outline)
            cover_outline(pen, outline, points);
        for (int i = 0; !outline && i < doll_piece_indices(piece); i += 3)
            doll_pen_triangle(pen, points[index[i]], points[index[i + 1]], points[index[i + 2]]);
    }
}

static bool has_clip(const doll_actor *actor) {
    for (int i = 0; i < actor->undrawn_count; i++) {
        if (doll_undrawn_piece(actor, i)->kind == DOLL_ATTACHMENT_CLIP)
            return true;
    }
    return false;
}

static void cover_prepared(doll_pen *pen, const doll_draw_item *item) {
    const doll_triangles *prepared = &pen->world->drawer->prepared;
    for (int i = 0; i < item->tally.index_count; i += 3) {
        // The pen adds to these arrays, which may move them.
        const doll_vec2 *points = prepared->positions.items + item->source;
        const uint32_t *index = prepared->indices.items + item->source_end + i;
        doll_pen_triangle(pen, points[index[0]], points[index[1]], points[index[2]]);
    }
}

// Draws over `only`'s triangles, or with NULL over all that are planned.
static void cover(doll_pen *pen, const doll_actor *only) {
    const doll_drawer *drawer = pen->world->drawer;
    // Clipped triangles no longer say whose they are.
    if (only && has_clip(only)) {
        if (doll_is_visible(only) && !only->unseen)
            cover_pieces(pen, &(doll_draw_item){.actor = only, .source_end = only->drawn_count});
        return;
    }
    for (int i = 0; i < drawer->items.count; i++) {
        const doll_draw_item *item = &drawer->items.items[i];
        if (item->actor && (!only || item->actor == only))
            cover_pieces(pen, item);
        else if (!only && !doll_item_is_retained(item))
            cover_prepared(pen, item);
    }
}

static void draw_overdraw(doll_pen *pen, const doll_actor *only, const doll_affine *view) {
    doll_pen_dip(pen, black);
    doll_affine m;
    if (view && doll_affine_invert(*view, &m))
        doll_pen_triangle(pen, doll_affine_point(m, (doll_vec2){-2, -2}), doll_affine_point(m, (doll_vec2){6, -2}),
                          doll_affine_point(m, (doll_vec2){-2, 6}));
    else
        cover(pen, only);
    memcpy(pen->ink.color, (uint8_t[]){32, 16, 8, 0}, sizeof pen->ink.color);
    cover(pen, only);
}

// False if the view is too extreme to draw in.
static bool aim(doll_pen *pen, const doll_affine *view, doll_vec2 viewport) {
    pen->to_pixels = DOLL_IDENTITY;
    if (view) {
        if (viewport.y == 0) {
            double aspect = sqrt(((double)view->c * view->c + (double)view->d * view->d) /
                                 ((double)view->a * view->a + (double)view->b * view->b));
            viewport = (doll_vec2){(float)(DEFAULT_HEIGHT * aspect), DEFAULT_HEIGHT};
        }
        pen->to_pixels = doll_affine_multiply((doll_affine){.a = viewport.x / 2, .d = viewport.y / 2}, *view);
    }
    return doll_affine_invert(pen->to_pixels, &pen->to_world);
}

bool doll_overlays_plan(doll_world *world, const doll_affine *view) {
    const doll_debug_desc *desc = world->debug;
    doll_drawer *drawer = world->drawer;
    doll_pen pen = {.world = world,
                    .width = desc->line_width > 0 ? desc->line_width : DEFAULT_WIDTH,
                    .first_vertex = drawer->prepared.positions.count};
    int first_index = drawer->prepared.indices.count;
    bool for_one = desc->only.generation != 0;
    if ((for_one && !doll_exists(world, desc->only)) || !aim(&pen, view, desc->viewport))
        return true;
    doll_actor *only = for_one ? world->seats.items[desc->only.index].actor : NULL;
    if (desc->overlays & DOLL_OVERLAY_OVERDRAW)
        draw_overdraw(&pen, only, view);
    if (only)
        draw_lines(&pen, only);
    const doll_scenery *scenery = world->library->scenery;
    for (int i = 0; !only && i < drawer->order.count; i++) {
        doll_actor *actor = drawer->order.items[i].actor;
        if (!scenery || actor->entity != scenery->entity)
            draw_lines(&pen, actor);
    }
    return !pen.failed && doll_draw_add_prepared(world, pen.first_vertex, first_index, DOLL_BLEND_NORMAL);
}

static doll_status check_desc(doll_world *world, const doll_debug_desc *desc) {
    doll_vec2 size = desc->viewport;
    if (desc->overlays & ~ALL_OVERLAYS)
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "%u is no combination of doll_debug_overlay",
                               desc->overlays);
    if (!(desc->line_width >= 0 && desc->line_width <= WIDEST_LINE))
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a line's width must be from 0 to %d", WIDEST_LINE);
    if (!(size.x == 0 && size.y == 0) && !(size.x > 0 && size.y > 0 && doll_is_sane(size.x) && doll_is_sane(size.y)))
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a viewport's sides must both be above 0, or both be 0");
    doll_actor *actor;
    return desc->only.index || desc->only.generation ? doll_world_actor(world, desc->only, &actor) : DOLL_OK;
}

doll_status doll_world_set_debug(doll_world *world, const doll_debug_desc *desc) {
    if (!world)
        return DOLL_ERROR_ARGUMENT;
    doll_status status = desc ? check_desc(world, desc) : DOLL_OK;
    if (status != DOLL_OK)
        return status;
    if (!desc || !desc->overlays) {
        doll_release(&world->heap, world->debug);
        world->debug = NULL;
        return DOLL_OK;
    }
    if (!world->debug)
        world->debug = doll_allocate(&world->heap, 1, sizeof *world->debug);
    if (!world->debug)
        return doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for the overlays");
    *world->debug = *desc;
    return DOLL_OK;
}
