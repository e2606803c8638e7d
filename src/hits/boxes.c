// Hit boxes against a point, a segment and each other.
#include "hits/hits.h"
#include "hits/polygon.h"
#include "world/look.h"
#include "world/peg.h"

// Some of a character's boxes, from the front.
typedef struct boxes {
    doll_actor *actor;
    int slot; // that names them, or -1 for all
    int next; // how many undrawn pieces are left
    const doll_piece *piece;
    doll_polygon outline;
} boxes;

const doll_hit *doll_hit_nothing(doll_world *world) {
    // Misses are the rule, so this one skips the formatting.
    static const char message[] = "nothing was hit";
    world->error.status = DOLL_ERROR_ABSENT;
    memcpy(world->error.message, message, sizeof message);
    return NULL;
}

static bool open_boxes(doll_world *world, doll_character character, doll_name name, boxes *found) {
    *found = (boxes){.slot = -1};
    if (doll_world_actor(world, character, &found->actor) != DOLL_OK) {
        return false;
    }
    bool is_any = name.id == doll_any_box.id;
    found->slot = is_any ? -1 : doll_actor_find_id(world, found->actor, &found->actor->entity->slots, "box", name);
    doll_actor_refresh(world, found->actor);
    found->next = found->actor->undrawn_count;
    return is_any || found->slot >= 0;
}

// Moves on to the next box, and writes its corners to `points`.
static bool next_box(const doll_world *world, boxes *list, doll_vec2 *points) {
    while (list->next > 0) {
        list->piece = doll_undrawn_piece(list->actor, --list->next);
        if (list->piece->kind == DOLL_ATTACHMENT_BOX && doll_piece_vertices(list->piece) > 0 &&
            (list->slot < 0 || doll_piece_is_named(list->actor, list->piece, list->slot))) {
            doll_piece_points(world, list->actor, list->piece, points);
            list->outline = (doll_polygon){points, doll_piece_vertices(list->piece)};
            return true;
        }
    }
    return false;
}

static const char *name_of(const boxes *list) {
    return list->actor->entity->rig->slots[list->piece->slot].name;
}

const doll_hit *doll_hit_segment(doll_world *world, doll_character character, doll_name box, doll_vec2 from,
                                 doll_vec2 to) {
    boxes list;
    if (!open_boxes(world, character, box, &list)) {
        return NULL;
    }
    if (!doll_is_sane_vec2(from) || !doll_is_sane_vec2(to)) {
        doll_world_fail(world, DOLL_ERROR_ARGUMENT, "the points of a hit test must be finite and within 1e9 of zero");
        return NULL;
    }
    double nearest = INFINITY;
    while (next_box(world, &list, world->workers.items->points)) {
        doll_entry_point entry;
        if (doll_polygon_entered(list.outline, from, to, &entry) && entry.fraction < nearest) {
            nearest = entry.fraction;
            world->hit = (doll_hit){character, name_of(&list), NULL, entry.position, (float)nearest, entry.normal};
        }
    }
    return nearest <= 1 ? &world->hit : doll_hit_nothing(world);
}

const doll_hit *doll_hit_point(doll_world *world, doll_character character, doll_name box, doll_vec2 point) {
    return doll_hit_segment(world, character, box, point, point);
}

const doll_hit *doll_hit_character(doll_world *world, doll_character character, doll_name box, doll_character other,
                                   doll_name other_box) {
    boxes own;
    boxes all_theirs;
    if (!open_boxes(world, character, box, &own) || !open_boxes(world, other, other_box, &all_theirs)) {
        return NULL;
    }
    while (next_box(world, &own, world->workers.items->points)) {
        for (boxes theirs = all_theirs; next_box(world, &theirs, world->outline.items);) {
            doll_vec2 place;
            if (own.piece != theirs.piece && doll_polygons_overlap(own.outline, theirs.outline, &place)) {
                world->hit = (doll_hit){character, name_of(&own), name_of(&theirs), .position = place};
                return &world->hit;
            }
        }
    }
    return doll_hit_nothing(world);
}
