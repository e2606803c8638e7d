#include "world/look.h"

#include "base/measures.h"
#include "pose/sample.h"
#include "scenery/icon.h"
#include "world/hands/off_hand.h"
#include "world/mouth.h"
#include "world/tints.h"

// Keeps a corner times a bone times a placement finite.
#define FURTHEST_CORNER 1e12F

// The character itself, or one of its sub-entities.
typedef struct level {
    const doll_entity *entity;
    const float *look;
    int first_bone;
    int depth;
    int host_slot; // the character's slot that shows this sub-entity
} level;

static const float *look_channels(const level *at, int channel) {
    return at->look + (channel - at->entity->rig->look_channel);
}

static int bounce(int position, int count) {
    int period = 2 * count - 2;
    int place = period > 0 ? position % period : 0;
    return place < count ? place : period - place;
}

static int fold_frame(doll_sequence_mode mode, int position, int count) {
    switch (mode) {
    case DOLL_SEQUENCE_ONCE:
        return position < count ? position : count - 1;
    case DOLL_SEQUENCE_LOOP:
        return position % count;
    case DOLL_SEQUENCE_PINGPONG:
        return bounce(position, count);
    case DOLL_SEQUENCE_ONCE_REVERSE:
        return position < count ? count - 1 - position : 0;
    case DOLL_SEQUENCE_LOOP_REVERSE:
        return count - 1 - position % count;
    case DOLL_SEQUENCE_PINGPONG_REVERSE:
        return bounce(position + count - 1, count);
    default:
        return position;
    }
}

static int shown_image(const level *at, const doll_attachment *attachment) {
    if (attachment->frame_count == 1) {
        return attachment->image;
    }
    int frame = attachment->setup_frame;
    int channel = at->entity->rig->attachments[attachment->leader].sequence_channel;
    const float *sequence = channel ? look_channels(at, channel) : NULL;
    if (sequence && sequence[DOLL_SEQUENCE_MODE] != DOLL_SEQUENCE_SETUP) {
        // The tolerance grows with the position, as a float's rounding does, so that no frame repeats or is skipped.
        float position = doll_clamp(sequence[DOLL_SEQUENCE_POSITION], 0, DOLL_HUGE);
        frame = fold_frame((doll_sequence_mode)sequence[DOLL_SEQUENCE_MODE], (int)(position + 1e-5F + position * 3e-7F),
                           attachment->fold_count);
    }
    return attachment->image + (frame < attachment->frame_count ? frame : attachment->frame_count - 1);
}

static doll_color multiply(doll_color a, doll_color b) {
    return (doll_color){a.r * b.r, a.g * b.g, a.b * b.b, a.a * b.a};
}

static doll_color clamped(const float *channels, float alpha) {
    return (doll_color){doll_clamp(channels[0], 0, 1), doll_clamp(channels[1], 0, 1), doll_clamp(channels[2], 0, 1),
                        doll_clamp(alpha, 0, 1)};
}

// The character's own slot that a level's slot is shown by.
static int top_slot(const level *at, const doll_slot *slot) {
    return at->depth ? at->host_slot : (int)(slot - at->entity->rig->slots);
}

static doll_color shown_color(const doll_actor *actor, const level *at, const doll_slot *slot,
                              const doll_attachment *attachment, int bone) {
    doll_color color = slot->color;
    if (slot->color_channel) {
        const float *channels = look_channels(at, slot->color_channel);
        color = clamped(channels, channels[3]);
    }
    color.a *= actor->alphas ? actor->alphas[bone] : 1;
    color = multiply(multiply(color, attachment->color), actor->placement.tint);
    return actor->extras ? doll_tints_multiply(actor, top_slot(at, slot), color) : color;
}

doll_color doll_look_color(const doll_actor *actor, const doll_piece *piece) {
    const doll_rig *rig = actor->entity->rig;
    if (piece->attachment == DOLL_NONE) {
        doll_color color = multiply(actor->placement.tint, (doll_color){1, 1, 1, actor->alphas[piece->bone]});
        return actor->extras ? doll_tints_multiply(actor, piece->slot, color) : color;
    }
    level top = {.entity = actor->entity, .look = actor->look};
    return shown_color(actor, &top, &rig->slots[piece->slot], &rig->attachments[piece->attachment], piece->bone);
}

static bool shows(doll_color color) {
    return color.a * 255 >= 0.5F;
}

static void paint(const doll_actor *actor, doll_piece *piece, const level *at, const doll_slot *slot,
                  doll_color light) {
    doll_color dark = {0};
    if (slot->has_dark) {
        dark = slot->dark_channel ? clamped(look_channels(at, slot->dark_channel), 1) : slot->dark;
    }
    if (actor->extras) {
        doll_tints_flash(actor, piece->slot, &light, &dark);
    }
    bool adds = slot->blend == DOLL_BLEND_ADDITIVE;
    piece->color[0] = doll_to_byte(light.r * light.a);
    piece->color[1] = doll_to_byte(light.g * light.a);
    piece->color[2] = doll_to_byte(light.b * light.a);
    piece->color[3] = adds ? 0 : doll_to_byte(light.a);
    piece->dark[0] = doll_to_byte(dark.r * light.a);
    piece->dark[1] = doll_to_byte(dark.g * light.a);
    piece->dark[2] = doll_to_byte(dark.b * light.a);
    piece->blend = (uint8_t)(adds ? DOLL_BLEND_NORMAL : slot->blend);
}

static doll_vec2 bounded(doll_vec2 v) {
    return (doll_vec2){doll_clamp(v.x, -FURTHEST_CORNER, FURTHEST_CORNER),
                       doll_clamp(v.y, -FURTHEST_CORNER, FURTHEST_CORNER)};
}

// An item has its own size and pivot, and a key that moves the authored image's pivot moves it just as far.
static void place_corners(doll_piece *piece, const doll_attachment *sprite, const doll_picture *authored,
                          doll_rect kept) {
    const doll_picture *shown = piece->picture;
    doll_vec2 authored_size =
        sprite->sprite.size.x != 0 || sprite->sprite.size.y != 0 ? sprite->sprite.size : authored->size;
    doll_vec2 size = shown == authored ? authored_size : shown->size;
    doll_vec2 pivot = shown != authored && shown->has_pivot ? shown->pivot : sprite->sprite.pivot;
    doll_vec2 shift = {sprite->sprite.shift.x * authored_size.x, sprite->sprite.shift.y * authored_size.y};
    doll_affine local = sprite->sprite.local;
    doll_vec2 origin = {(kept.min.x - pivot.x) * size.x - shift.x, (kept.min.y - pivot.y) * size.y - shift.y};
    piece->quad.origin = bounded(doll_affine_point(local, origin));
    piece->quad.across = bounded(doll_affine_vector(local, (doll_vec2){(kept.max.x - kept.min.x) * size.x, 0}));
    piece->quad.up = bounded(doll_affine_vector(local, (doll_vec2){0, (kept.max.y - kept.min.y) * size.y}));
}

static void start_piece(doll_piece *piece, const level *at, int slot, const doll_attachment *attachment) {
    const doll_rig *rig = at->entity->rig;
    const doll_attachment *leader = &rig->attachments[attachment->leader];
    piece->kind = (uint8_t)attachment->kind;
    piece->bone = (uint16_t)(at->first_bone + rig->slots[slot].bone);
    piece->slot = (uint16_t)(at->depth ? at->host_slot : slot);
    piece->attachment = at->depth ? DOLL_NONE : (uint16_t)(attachment - rig->attachments);
    piece->mesh.geometry = attachment->geometry;
    piece->mesh.deformer = leader->morph_count && at->depth == 0 ? leader : NULL;
}

static doll_piece *add_drawn(doll_lister *l, const level *at, int slot_index, int bone, doll_showing showing) {
    const doll_attachment *attachment = showing.attachment;
    doll_actor *actor = l->actor;
    const doll_slot *slot = &at->entity->rig->slots[slot_index];
    doll_color color = shown_color(actor, at, slot, attachment, bone);
    if (!shows(color)) {
        return NULL;
    }
    int image = shown_image(at, attachment);
    const doll_picture *authored = &at->entity->pictures[image];
    const doll_picture *item =
        at->depth || showing.picture ? showing.picture : doll_wardrobe_item(actor, slot_index, image);
    doll_piece *piece = &actor->pieces[actor->drawn_count++];
    start_piece(piece, at, slot_index, attachment);
    piece->bone = (uint16_t)bone;
    piece->picture = item ? item : authored;
    paint(actor, piece, at, slot, color);
    if (attachment->kind == DOLL_ATTACHMENT_SPRITE) {
        place_corners(piece, attachment, authored, l->world->library->atlas.tiles.items[piece->picture->tile].kept);
    }
    return piece;
}

doll_piece *doll_look_add(doll_lister *lister, int slot, int bone, doll_showing showing) {
    level top = {.entity = lister->actor->entity, .look = lister->actor->look};
    return add_drawn(lister, &top, slot, bone, showing);
}

static doll_piece *add_undrawn(doll_lister *l, const level *at, int slot, const doll_attachment *attachment) {
    doll_piece *piece = doll_undrawn_piece(l->actor, l->actor->undrawn_count++);
    start_piece(piece, at, slot, attachment);
    piece->picture = NULL;
    return piece;
}

static void end_clip(doll_lister *l) {
    if (l->clip) {
        l->clip->mesh.end_clipped = l->actor->drawn_count;
        l->clip = NULL;
    }
}

// Clips do not nest: one that is met during another is ignored, and so is the other's end if it lies there.
static void meet_clip(doll_lister *l, const level *at, int slot, const doll_attachment *attachment) {
    if (l->clip && l->clip_end_slot == slot && at->entity->rig->rules.clip_may_follow_clip) {
        end_clip(l);
    }
    if (!l->clip) {
        l->clip = add_undrawn(l, at, slot, attachment);
        l->clip->mesh.first_clipped = l->actor->drawn_count;
        l->clip_end_slot = attachment->clip.end_slot;
    }
}

static void list_level(doll_lister *l, const level *at);

static void add_sub_entity(doll_lister *l, const level *at, int slot_index, const doll_attachment *attachment) {
    doll_actor *actor = l->actor;
    const doll_rig *top = actor->entity->rig;
    const doll_slot *slot = &at->entity->rig->slots[slot_index];
    const doll_entity *entity = at->entity->siblings[attachment->entity.rig];
    const doll_rig *rig = entity->rig;
    if (at->depth >= top->nested_depth || l->bone_count + rig->bone_count > top->bone_count + top->nested_bones) {
        return;
    }
    const doll_clip *clip = &rig->clips[attachment->entity.clip];
    float progress = slot->time_channel ? doll_clamp(*look_channels(at, slot->time_channel), 0, 1) : 0;
    float *row = l->worker->nested_rows + (size_t)at->depth * l->world->workers.needs.row_size;
    doll_sample_pose(l->world->kernels, rig, clip, progress * clip->duration, row);
    int bone = at->first_bone + slot->bone;
    doll_lane lane = {.row = row,
                      .root = &actor->bones[bone],
                      .root_alpha = actor->alphas[bone],
                      .bones = actor->bones + l->bone_count,
                      .alphas = actor->alphas + l->bone_count};
    doll_kernels_narrow(l->world->kernels, 1)->solve(rig, &lane, 1, l->worker->solver);
    level inner = {entity, row + rig->look_channel, l->bone_count, at->depth + 1,
                   at->depth ? at->host_slot : slot_index};
    l->bone_count += rig->bone_count;
    list_level(l, &inner);
}

static const doll_attachment *shown_attachment(const doll_actor *actor, const level *at, int slot_index) {
    const doll_rig *rig = at->entity->rig;
    const doll_slot *slot = &rig->slots[slot_index];
    const uint32_t *switches = actor->wardrobe.switches;
    if (actor->alphas ? actor->alphas[at->first_bone + slot->bone] < 0
                      : switches && !(switches[slot->bone / 32] >> slot->bone % 32 & 1)) {
        return NULL;
    }
    int entry = slot->entry_channel ? (int)*look_channels(at, slot->entry_channel) : slot->entry;
    if (at->depth == 0) {
        return doll_wardrobe_attachment(actor, slot_index, entry);
    }
    return entry < 0 || rig->entries[entry].attachment == DOLL_NONE ? NULL
                                                                    : &rig->attachments[rig->entries[entry].attachment];
}

static void list_slot(doll_lister *l, const level *at, int slot) {
    doll_showing showing = {shown_attachment(l->actor, at, slot), NULL};
    if (l->actor->extras && at->depth == 0) {
        const doll_item *icon = doll_icon_item(l->world->library, l->actor);
        showing.picture = icon ? icon->picture : NULL;
        doll_mouths_show(l->actor, slot, &showing);
        doll_off_hand_show(l, l->actor, slot, &showing);
    }
    const doll_attachment *attachment = showing.attachment;
    doll_attachment_kind kind = attachment ? attachment->kind : DOLL_ATTACHMENT_PATH; // which shows nothing either
    if (kind == DOLL_ATTACHMENT_SPRITE || kind == DOLL_ATTACHMENT_MESH) {
        add_drawn(l, at, slot, at->first_bone + at->entity->rig->slots[slot].bone, showing);
    } else if (kind == DOLL_ATTACHMENT_ENTITY) {
        add_sub_entity(l, at, slot, attachment);
    } else if (at->depth > 0) {
        return; // a sub-entity's boxes and points have no name in the character
    } else if (kind == DOLL_ATTACHMENT_CLIP) {
        meet_clip(l, at, slot, attachment);
        return;
    } else if (kind != DOLL_ATTACHMENT_PATH) {
        add_undrawn(l, at, slot, attachment);
    }
    if (slot == l->clip_end_slot && at->depth == 0) {
        end_clip(l);
    }
}

// Puts a folder's slots, in its order, into the places that they have in the worker's copy of the draw order.
static void apply_folder(const doll_worker *worker, int count, const doll_order *folder) {
    for (int i = 0; i < folder->count; i++) {
        worker->marks[folder->slots[i]] = 1;
    }
    for (int i = 0, next = 0; i < count; i++) {
        worker->order[i] = worker->marks[worker->order[i]] ? folder->slots[next++] : worker->order[i];
    }
    for (int i = 0; i < folder->count; i++) {
        worker->marks[folder->slots[i]] = 0;
    }
}

static doll_order shown_order(const doll_lister *l, const level *at) {
    const doll_rig *rig = at->entity->rig;
    doll_order order = rig->orders[rig->order_channel ? (int)*look_channels(at, rig->order_channel) : 0];
    doll_order merged;
    if (at->depth == 0 && doll_playback_order(l->actor, &merged)) {
        order = merged;
    }
    for (int i = 0; at->depth == 0 && order.count > 0 && i < rig->folder_count; i++) {
        int folder = (int)*look_channels(at, rig->folders[i].channel);
        if (folder >= 0) {
            order.slots = memmove(l->worker->order, order.slots, (size_t)order.count * sizeof *order.slots);
            apply_folder(l->worker, order.count, &rig->orders[folder]);
        }
    }
    return order;
}

doll_order doll_look_order(const doll_world *world, doll_actor *actor) {
    return shown_order(&(doll_lister){.world = world, .worker = world->workers.items, .actor = actor},
                       &(level){.entity = actor->entity, .look = actor->look});
}

static void list_level(doll_lister *l, const level *at) {
    const doll_actor *actor = l->actor;
    int capacity = doll_piece_capacity(actor->entity->rig) + actor->spare_pieces;
    doll_order order = shown_order(l, at);
    for (int i = 0; i < order.count && actor->drawn_count + actor->undrawn_count < capacity; i++) {
        list_slot(l, at, order.slots[i]);
    }
}

static void sum_up(doll_actor *actor) {
    actor->tally = doll_tally_of(actor->pieces, actor->drawn_count);
    actor->is_simple = true;
    for (int i = 0; i < actor->drawn_count; i++) {
        actor->is_simple &= actor->pieces[i].blend == DOLL_BLEND_NORMAL;
    }
    for (int i = 0; i < actor->undrawn_count; i++) {
        actor->is_simple &= doll_undrawn_piece(actor, i)->kind != DOLL_ATTACHMENT_CLIP;
    }
}

static bool channels_differ(const float *a, const float *b, int first, int count) {
    return memcmp((const void *)(a + first), (const void *)(b + first), (size_t)count * sizeof *a) != 0;
}

static bool colors_differ(const doll_rig *rig, const doll_slot *slot, const float *a, const float *b) {
    return (slot->color_channel && channels_differ(a, b, slot->color_channel - rig->look_channel, 4)) ||
           (slot->dark_channel && channels_differ(a, b, slot->dark_channel - rig->look_channel, 3));
}

bool doll_look_repaint(doll_actor *actor, const float *look) {
    const doll_rig *rig = actor->entity->rig;
    int unpainted = 0;
    for (int i = 0; i < rig->morph_channel - rig->look_channel; i++) {
        if (rig->channel_kinds[rig->look_channel + i] != DOLL_CHANNEL_LEVEL && look[i] != actor->look[i]) {
            return false;
        }
    }
    for (int i = 0; i < rig->slot_count; i++) {
        unpainted += colors_differ(rig, &rig->slots[i], look, actor->look);
    }
    level top = {.entity = actor->entity, .look = look};
    for (doll_piece *piece = actor->pieces; unpainted > 0 && piece < actor->pieces + actor->drawn_count; piece++) {
        const doll_slot *slot = &rig->slots[piece->slot];
        if (colors_differ(rig, slot, look, actor->look)) {
            doll_color color = shown_color(actor, &top, slot, &rig->attachments[piece->attachment], piece->bone);
            paint(actor, piece, &top, slot, color);
            unpainted -= shows(color);
        }
    }
    actor->tally = doll_tally_of(actor->pieces, actor->drawn_count);
    return unpainted == 0;
}

void doll_look_list(const doll_world *world, const doll_worker *worker, doll_actor *actor) {
    doll_lister l = {.world = world,
                     .worker = worker,
                     .actor = actor,
                     .bone_count = actor->entity->rig->bone_count,
                     .clip_end_slot = -1};
    level top = {.entity = actor->entity, .look = actor->look};
    actor->drawn_count = actor->undrawn_count = 0;
    if (actor->extras) {
        doll_off_hand_start(actor);
    }
    list_level(&l, &top);
    end_clip(&l);
    if (actor->extras) {
        doll_off_hand_finish(actor);
    }
    sum_up(actor);
    actor->look_stale = false;
}
