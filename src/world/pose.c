// Questions about a character's pose.
#include "world/hands/off_hand.h"
#include "world/look.h"

void doll_piece_points(const doll_world *world, const doll_actor *actor, const doll_piece *piece, doll_vec2 *points) {
    doll_figure figure = doll_actor_figure(world, actor, piece, 1);
    doll_stream stream = {
        .positions = points, .end_vertex = (uint32_t)doll_piece_vertices(piece), .terms = world->workers.items->terms};
    world->kernels->write_positions(&figure, &stream);
}

bool doll_actor_bounds(const doll_world *world, const doll_actor *actor, doll_rect *bounds) {
    doll_vec2 *points = world->workers.items->points;
    *bounds = DOLL_EMPTY_RECT;
    for (int i = 0; i < actor->drawn_count; i++) {
        doll_piece_points(world, actor, &actor->pieces[i], points);
        *bounds = doll_rect_around(*bounds, points, doll_piece_vertices(&actor->pieces[i]));
    }
    return actor->tally.vertex_count > 0;
}

// How a question starts: with the actor posed, and somewhere to put the answer.
static doll_status begin(doll_world *world, doll_character character, const void *answer, doll_actor **actor) {
    doll_status status = doll_world_actor(world, character, actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (!answer) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the pointer for the result is NULL");
        return DOLL_ERROR_ARGUMENT;
    }
    doll_actor_refresh(world, *actor);
    return DOLL_OK;
}

doll_status doll_get_bone(doll_world *world, doll_character character, doll_name bone, doll_transform *transform) {
    doll_actor *actor;
    doll_status status = begin(world, character, transform, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    int index = doll_actor_find_id(world, actor, &actor->entity->bones, "bone", bone);
    if (index < 0) {
        return world->error.status;
    }
    if (!doll_bone_is_present(actor, index)) {
        return doll_world_fail(world, DOLL_ERROR_ABSENT, "bone \"%s\" is not in the current pose",
                               actor->entity->rig->bones[index].name);
    }
    *transform = doll_affine_public(doll_affine_multiply(actor->transform, actor->bones[index]));
    return DOLL_OK;
}

static const doll_piece *find_undrawn(doll_world *world, const doll_actor *actor, doll_name name,
                                      doll_attachment_kind kind) {
    const char *what = kind == DOLL_ATTACHMENT_POINT ? "point" : "box";
    int slot = doll_actor_find_id(world, actor, &actor->entity->slots, what, name);
    if (slot < 0) {
        return NULL;
    }
    const doll_slot *slots = actor->entity->rig->slots;
    for (int i = 0; i < actor->undrawn_count; i++) {
        const doll_piece *piece = doll_undrawn_piece(actor, i);
        if (piece->kind == kind && doll_piece_is_named(actor, piece, slot)) {
            return piece;
        }
    }
    doll_world_fail(world, DOLL_ERROR_ABSENT, "the current pose has no %s \"%s\"", what, slots[slot].name);
    return NULL;
}

static doll_point point_of(const doll_actor *actor, const doll_piece *piece) {
    const doll_attachment *attachment = &actor->entity->rig->attachments[piece->attachment];
    doll_affine bone = doll_affine_multiply(actor->transform, actor->bones[piece->bone]);
    return (doll_point){doll_affine_point(bone, attachment->point.position),
                        doll_angle_of(doll_affine_vector(bone, doll_direction(attachment->point.angle)))};
}

static doll_polygon outline_of(doll_world *world, const doll_actor *actor, const doll_piece *piece) {
    doll_piece_points(world, actor, piece, world->outline.items);
    return (doll_polygon){world->outline.items, doll_piece_vertices(piece)};
}

doll_status doll_get_point(doll_world *world, doll_character character, doll_name name, doll_point *point) {
    doll_actor *actor;
    doll_status status = begin(world, character, point, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    const doll_piece *piece = find_undrawn(world, actor, name, DOLL_ATTACHMENT_POINT);
    if (!piece) {
        return world->error.status;
    }
    *point = point_of(actor, piece);
    return DOLL_OK;
}

doll_status doll_get_box(doll_world *world, doll_character character, doll_name name, doll_polygon *box) {
    doll_actor *actor;
    doll_status status = begin(world, character, box, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    const doll_piece *piece = find_undrawn(world, actor, name, DOLL_ATTACHMENT_BOX);
    if (!piece) {
        return world->error.status;
    }
    *box = outline_of(world, actor, piece);
    return DOLL_OK;
}

// The same sprite with its transparent border put back.
static doll_piece untrimmed(const doll_piece *piece, doll_rect kept) {
    doll_piece whole = *piece;
    doll_vec2 across = {piece->quad.across.x / (kept.max.x - kept.min.x),
                        piece->quad.across.y / (kept.max.x - kept.min.x)};
    doll_vec2 up = {piece->quad.up.x / (kept.max.y - kept.min.y), piece->quad.up.y / (kept.max.y - kept.min.y)};
    whole.quad.across = across;
    whole.quad.up = up;
    whole.quad.origin.x -= across.x * kept.min.x + up.x * kept.min.y;
    whole.quad.origin.y -= across.y * kept.min.x + up.y * kept.min.y;
    return whole;
}

static void describe_drawn(doll_world *world, const doll_actor *actor, const doll_piece *piece, doll_shape *shape) {
    static const uint16_t quad[6] = {0, 1, 2, 2, 3, 0};
    shape->image = piece->picture->name;
    shape->color = doll_look_color(actor, piece);
    shape->blend = actor->entity->rig->slots[piece->slot].blend;
    shape->triangle_count = doll_piece_indices(piece) / 3;
    if (piece->kind == DOLL_ATTACHMENT_SPRITE) {
        doll_piece whole = untrimmed(piece, world->library->atlas.tiles.items[piece->picture->tile].kept);
        shape->kind = DOLL_SHAPE_SPRITE;
        shape->outline = outline_of(world, actor, &whole);
        shape->triangles = quad;
    } else {
        shape->kind = DOLL_SHAPE_MESH;
        shape->outline = outline_of(world, actor, piece);
        shape->triangles = piece->mesh.geometry->indices;
    }
}

static void describe_undrawn(doll_world *world, const doll_actor *actor, const doll_piece *piece, doll_shape *shape) {
    if (piece->kind == DOLL_ATTACHMENT_POINT) {
        doll_point point = point_of(actor, piece);
        world->outline.items[0] = point.position;
        shape->kind = DOLL_SHAPE_POINT;
        shape->outline = (doll_polygon){world->outline.items, 1};
        shape->angle = point.angle;
    } else {
        shape->kind = piece->kind == DOLL_ATTACHMENT_BOX ? DOLL_SHAPE_BOX : DOLL_SHAPE_CLIP;
        shape->outline = outline_of(world, actor, piece);
    }
}

static const char *label_of(const doll_actor *actor, int slot_index) {
    const doll_rig *rig = actor->entity->rig;
    const doll_slot *slot = &rig->slots[slot_index];
    int entry = slot->entry_channel ? (int)actor->look[slot->entry_channel - rig->look_channel] : slot->entry;
    return entry >= 0 && rig->entries[entry].label ? rig->entries[entry].label : slot->label;
}

const doll_shape *doll_get_shape(doll_world *world, doll_character character, int index) {
    doll_actor *actor;
    if (begin(world, character, world, &actor) != DOLL_OK || index < 0 ||
        index >= actor->drawn_count + actor->undrawn_count) {
        return NULL;
    }
    bool drawn = index < actor->drawn_count;
    const doll_piece *piece = drawn ? &actor->pieces[index] : doll_undrawn_piece(actor, index - actor->drawn_count);
    world->shape = (doll_shape){.part = label_of(actor, piece->slot), .color = {1, 1, 1, 1}};
    const doll_off_hand *off = doll_off_hand_of(actor);
    world->shape.part = off && off->piece == index ? "off_hand" : world->shape.part;
    (drawn ? describe_drawn : describe_undrawn)(world, actor, piece, &world->shape);
    return &world->shape;
}

doll_status doll_get_bounds(doll_world *world, doll_character character, doll_rect *bounds) {
    doll_actor *actor;
    doll_status status = begin(world, character, bounds, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    doll_rect found;
    if (!doll_actor_bounds(world, actor, &found)) {
        return doll_world_fail(world, DOLL_ERROR_ABSENT, "the current pose shows nothing");
    }
    *bounds = found;
    return DOLL_OK;
}
