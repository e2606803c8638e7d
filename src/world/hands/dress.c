// What a character with two weapons shows.
#include "base/measures.h"
#include "pose/joint.h"
#include "world/hands/off_hand.h"
#include "world/hands/pairing.h"

typedef struct dresser {
    doll_lister *lister;
    doll_actor *actor;
    doll_off_hand *off;
} dresser;

static bool is_posed(const doll_actor *actor, int bone) {
    return !actor->alphas || actor->alphas[bone] >= 0;
}

// The entry that the animation asks for, or -1.
static int animated_entry(const doll_actor *actor, int slot) {
    if (slot < 0 || !is_posed(actor, actor->entity->rig->slots[slot].bone)) {
        return -1;
    }
    int entry = doll_look_entry(actor, slot);
    return entry >= 0 ? entry : actor->entity->parts[slot].idle_entry;
}

static doll_affine triangle_frame(const doll_vec2 *corners) {
    doll_vec2 x = doll_vector_between(corners[0], corners[1]);
    doll_vec2 y = doll_vector_between(corners[0], corners[2]);
    return (doll_affine){.a = x.x, .c = x.y, .b = y.x, .d = y.y, .x = corners[0].x, .y = corners[0].y};
}

// A mesh is bound to its own bones, so another hand holds it as a sprite that lies as its largest triangle does.
static void flatten(const dresser *d, const doll_weapon_grip *grip, doll_piece *piece) {
    const doll_world *world = d->lister->world;
    const doll_geometry *geometry = piece->mesh.geometry;
    doll_vec2 *points = d->lister->worker->points;
    piece->mesh.deformer = NULL;
    piece->bone = (uint16_t)d->actor->entity->rig->slots[grip->slot].bone;
    doll_figure figure = doll_actor_figure(world, d->actor, piece, 1);
    figure.bones = grip->bones;
    figure.transform = DOLL_IDENTITY;
    world->kernels->write_positions(&figure, &(doll_stream){.positions = points,
                                                            .end_vertex = (uint32_t)geometry->vertex_count,
                                                            .terms = d->lister->worker->terms});
    doll_affine from_image = {0};
    float largest = 0;
    for (int i = 0; i + 2 < geometry->index_count; i += 3) {
        doll_vec2 on_image[3];
        doll_vec2 in_hand[3];
        for (int k = 0; k < 3; k++) {
            size_t vertex = geometry->indices[i + k];
            on_image[k] = (doll_vec2){geometry->uvs[2 * vertex], 1 - geometry->uvs[2 * vertex + 1]};
            in_hand[k] = points[vertex];
        }
        doll_affine frame = triangle_frame(on_image);
        float area = fabsf(frame.a * frame.d - frame.b * frame.c);
        if (area > largest && doll_affine_invert(frame, &frame)) {
            largest = area;
            from_image = doll_affine_multiply(triangle_frame(in_hand), frame);
        }
    }
    doll_rect kept = world->library->atlas.tiles.items[piece->picture->tile].kept;
    piece->quad.origin = doll_affine_point(from_image, kept.min);
    piece->quad.across = doll_affine_vector(from_image, (doll_vec2){kept.max.x - kept.min.x, 0});
    piece->quad.up = doll_affine_vector(from_image, (doll_vec2){0, kept.max.y - kept.min.y});
    piece->kind = DOLL_ATTACHMENT_SPRITE;
}

static doll_piece *add_weapon(const dresser *d, int slot, int entry, int bone) {
    const doll_attachment *attachment = doll_wardrobe_attachment(d->actor, slot, entry);
    return doll_has_image(attachment) ? doll_look_add(d->lister, slot, bone, (doll_showing){attachment, NULL}) : NULL;
}

// Lists a weapon that keeps still in a hand.
static doll_piece *add_held(const dresser *d, const doll_weapon_grip *grip, int entry, int hand,
                            doll_affine adjustment) {
    doll_piece *piece = is_posed(d->actor, hand) ? add_weapon(d, grip->slot, entry, hand) : NULL;
    if (!piece) {
        return NULL;
    }
    if (piece->kind == DOLL_ATTACHMENT_MESH) {
        flatten(d, grip, piece);
    } else {
        adjustment = doll_affine_multiply(adjustment, grip->bones[d->actor->entity->rig->slots[grip->slot].bone]);
    }
    piece->bone = (uint16_t)hand;
    piece->quad.origin = doll_vec2_bounded(doll_affine_point(adjustment, piece->quad.origin));
    piece->quad.across = doll_vec2_bounded(doll_affine_vector(adjustment, piece->quad.across));
    piece->quad.up = doll_vec2_bounded(doll_affine_vector(adjustment, piece->quad.up));
    return piece;
}

// An animation that leaves out the weapon that it moves leaves out both.
static void add_off_weapon(const dresser *d) {
    doll_off_hand *off = d->off;
    const doll_weapon_grip *moved = off->strikes ? &off->grip : &off->main_grip;
    int entry = animated_entry(d->actor, moved->slot);
    if (moved->slot >= 0 && entry < 0) {
        return;
    }
    int bone = d->actor->entity->rig->slots[off->grip.slot].bone;
    uint32_t *worn = &d->actor->wardrobe.worn[off->grip.slot];
    uint32_t main_item = *worn;
    *worn = (main_item & DOLL_WORN_HIDDEN) | off->item;
    const doll_piece *piece =
        off->strikes && bone != off->hand
            ? add_weapon(d, off->grip.slot, entry, bone)
            : add_held(d, &off->grip, off->strikes ? entry : off->grip.entry, off->other_hand, off->adjustment);
    *worn = main_item;
    off->piece = piece ? (int)(piece - d->actor->pieces) : -1;
}

typedef struct entry_search {
    const doll_entity *entity;
    int slot;
} entry_search;

const char *doll_entry_name(const doll_entity *entity, int entry) {
    const doll_rig *rig = entity->rig;
    const char *name = rig->entries[entry].name;
    name = name ? name : rig->images[rig->attachments[entity->hosts[entry]].image].name;
    const char *slash = strrchr(name, '/');
    return slash ? slash + 1 : name;
}

static int find_entry(const void *among, const char *name) {
    const entry_search *search = among;
    const doll_entity *entity = search->entity;
    for (int i = 0; i < entity->rig->entry_count; i++) {
        if (entity->rig->entries[i].slot == search->slot && entity->hosts[i] != DOLL_NONE &&
            doll_equal_ignoring_case(doll_entry_name(entity, i), name)) {
            return i;
        }
    }
    return -1;
}

// A hand that takes over a blow also takes over the fist.
static void show_as_partner(const doll_actor *actor, int slot, int partner, doll_showing *showing) {
    const doll_entity *entity = actor->entity;
    int theirs = animated_entry(actor, partner);
    if (theirs < 0 || entity->hosts[theirs] == DOLL_NONE) {
        return;
    }
    entry_search search = {entity, slot};
    int entry = theirs == entity->parts[partner].entry ? entity->parts[slot].entry
                                                       : find_entry(&search, doll_entry_name(entity, theirs));
    entry = entry >= 0 ? entry : doll_find_counterpart(doll_entry_name(entity, theirs), find_entry, &search);
    const doll_attachment *attachment = entry < 0 ? NULL : doll_wardrobe_attachment(actor, slot, entry);
    showing->attachment = doll_has_image(attachment) ? attachment : showing->attachment;
    showing->picture = doll_wardrobe_item(actor, slot, entity->rig->attachments[entity->hosts[theirs]].image);
}

static int depth_slot(const doll_off_hand *off, const doll_actor *actor) {
    if (off->depth_slot >= 0 && is_posed(actor, actor->entity->rig->slots[off->depth_slot].bone)) {
        return off->depth_slot;
    }
    return off->strikes || off->main_grip.slot < 0 ? off->grip.slot : off->main_grip.slot;
}

void doll_off_hand_show(doll_lister *lister, doll_actor *actor, int slot, doll_showing *showing) {
    dresser d = {lister, actor, doll_off_hand_of(actor)};
    const doll_off_hand *off = d.off;
    if (!off) {
        return;
    }
    bool is_depth = slot == depth_slot(off, actor);
    int partner = off->slot_partners[slot];
    if (is_depth && off->behind) {
        add_off_weapon(&d);
    }
    if (off->strikes && slot == off->grip.slot && off->main_grip.slot >= 0 && animated_entry(actor, slot) >= 0) {
        add_held(&d, &off->main_grip, off->main_grip.entry, off->hand, DOLL_IDENTITY);
    }
    if (partner == DOLL_SLOT_STOWED || (off->strikes && (slot == off->grip.slot || slot == off->main_grip.slot))) {
        showing->attachment = NULL;
    } else if (off->strikes && partner >= 0 && doll_has_image(showing->attachment)) {
        show_as_partner(actor, slot, partner, showing);
    }
    if (is_depth && !off->behind) {
        if (doll_has_image(showing->attachment)) {
            doll_look_add(lister, slot, actor->entity->rig->slots[slot].bone, *showing);
            showing->attachment = NULL;
        }
        add_off_weapon(&d);
    }
}

void doll_off_hand_start(const doll_actor *actor) {
    doll_off_hand *off = doll_off_hand_of(actor);
    if (off) {
        off->piece = -1;
    }
}

void doll_off_hand_finish(const doll_actor *actor) {
    const doll_off_hand *off = doll_off_hand_of(actor);
    for (int i = 0; off && off->strikes && i < actor->undrawn_count; i++) {
        doll_piece *piece = doll_undrawn_piece(actor, i);
        if (piece->bone == off->hand && piece->kind != DOLL_ATTACHMENT_CLIP) {
            piece->bone = (uint16_t)off->other_hand;
        }
    }
}
