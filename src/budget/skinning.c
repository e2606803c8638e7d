// Writes a draw's items as the tables of skinning.h.
#include "budget/budget.h"

#define RECORD_WORDS (sizeof(doll_piece_record) / sizeof(uint32_t))
#define AFFINE_WORDS (sizeof(doll_affine) / sizeof(uint32_t))

_Static_assert(RECORD_WORDS == 12 && AFFINE_WORDS == 6, "shaders/skinning.glsl counts on these");

typedef struct writer {
    doll_world *world;
    doll_budget *budget;
    const doll_actor *placed; // whose bones were added last, if they all were
    uint32_t placement;       // and where
    uint32_t darks;           // all the dark colours and layers, or-ed together
} writer;

static uint32_t word_of(const uint8_t *rgb, uint8_t last) {
    return rgb[0] | (uint32_t)rgb[1] << 8 | (uint32_t)rgb[2] << 16 | (uint32_t)last << 24;
}

// Sub-entities' bones follow the rig's, and only those that pieces hang on are sure to be posed.
static size_t bones_in_use(const doll_actor *actor) {
    size_t count = (size_t)actor->entity->rig->bone_count;
    for (int i = 0; actor->entity->rig->nested_bones && i < actor->drawn_count; i++) {
        count = actor->pieces[i].bone >= count ? actor->pieces[i].bone + 1U : count;
    }
    return count;
}

// Adds the placement, and returns the room for `count` bones after it. NULL when memory runs out.
static uint32_t *add_placement(writer *w, const doll_actor *actor, size_t count) {
    // An even number of transforms is whole texels.
    size_t words = (count + 2) / 2 * 2 * AFFINE_WORDS;
    w->placement = (uint32_t)((size_t)w->budget->bones.count / AFFINE_WORDS);
    uint32_t *to = doll_words_add(&w->budget->bones, &w->world->heap, words);
    if (!to) {
        return NULL;
    }
    memset(to + words - AFFINE_WORDS, 0, sizeof(doll_affine));
    memcpy(to, &actor->transform, sizeof(doll_affine));
    return to + AFFINE_WORDS;
}

// A cut-out rig has more bones than pieces, and is cheaper to send as one bone for each piece.
static bool is_cut_out(const doll_actor *actor, const doll_piece *pieces, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (pieces[i].kind == DOLL_ATTACHMENT_MESH && pieces[i].mesh.geometry->weighted) {
            return false;
        }
    }
    return count < (size_t)actor->entity->rig->bone_count;
}

// Afterwards w->placed is the actor if its bones keep their numbers, and NULL if they go by the item's pieces.
static bool add_bones(writer *w, const doll_draw_item *item) {
    const doll_actor *actor = item->actor;
    const doll_piece *pieces = actor->pieces + item->source;
    size_t count = (size_t)(item->source_end - item->source);
    w->placed = is_cut_out(actor, pieces, count) ? NULL : actor;
    count = w->placed ? bones_in_use(actor) : count;
    uint32_t *to = add_placement(w, actor, count);
    if (to && w->placed) {
        memcpy(to, actor->bones, count * sizeof(doll_affine));
    }
    for (size_t i = 0; to && !w->placed && i < count; i++) {
        memcpy(to + i * AFFINE_WORDS, &actor->bones[pieces[i].bone], sizeof(doll_affine));
    }
    return to != NULL;
}

static bool add_morphs(writer *w, const doll_actor *actor, const doll_piece *piece, doll_piece_record *record) {
    const doll_attachment *deformer = piece->mesh.deformer;
    const float *weights = actor->look + (deformer->morph_channel - actor->entity->rig->look_channel);
    doll_budget *budget = w->budget;
    record->mesh.first_morph = (uint32_t)budget->loose.count / 4;
    for (int i = 0; i < deformer->morph_count; i++) {
        if (weights[i] == 0 || deformer->morphs[i].term_count == 0) {
            continue;
        }
        int texel = doll_shapes_morph(&budget->shapes, &w->world->heap, piece->mesh.geometry, &deformer->morphs[i]);
        uint32_t *to = texel < 0 ? NULL : doll_words_add(&budget->loose, &w->world->heap, 4);
        if (!to) {
            return false;
        }
        memcpy(to, budget->shapes.words.items + 4 * (size_t)texel, offsetof(doll_morph_record, weight));
        memcpy(to + 3, &weights[i], sizeof(float));
        record->mesh.morph_count++;
    }
    return true;
}

static bool add_pieces(writer *w, const doll_draw_item *item) {
    doll_world *world = w->world;
    const doll_actor *actor = item->actor;
    size_t count = (size_t)(item->source_end - item->source);
    doll_piece_record *record =
        (doll_piece_record *)doll_words_add(&w->budget->pieces, &world->heap, count * RECORD_WORDS);
    if (!record || (actor != w->placed && !add_bones(w, item))) {
        return false;
    }
    const doll_tile *tiles = world->library->atlas.tiles.items;
    uint32_t corner = item->first_index;
    for (uint32_t i = 0; i < count; i++, record++) {
        const doll_piece *piece = actor->pieces + item->source + i;
        const doll_outline *outline = doll_item_outline(world, item, piece);
        int corners = doll_shapes_corners(&w->budget->shapes, world, piece, outline);
        bool is_sprite = piece->kind == DOLL_ATTACHMENT_SPRITE;
        if (corners < 0) {
            return false;
        }
        record->first_corner = corner;
        record->corners = (uint32_t)corners;
        record->placement = w->placement;
        record->kind_and_bone =
            (uint32_t)(is_sprite ? DOLL_RECORD_SPRITE : DOLL_RECORD_MESH) << 16 | (w->placed ? piece->bone : i);
        record->color = word_of(piece->color, piece->color[3]);
        record->dark_and_layer = word_of(piece->dark, tiles[piece->picture->tile].layer);
        w->darks |= record->dark_and_layer;
        if (is_sprite) {
            memcpy(&record->sprite, &piece->quad, sizeof record->sprite);
        } else {
            memset(&record->sprite, 0, sizeof record->sprite);
            if (piece->mesh.deformer && !add_morphs(w, actor, piece, record)) {
                return false;
            }
        }
        corner += (uint32_t)(outline ? doll_outline_indices(outline) : doll_piece_indices(piece));
    }
    return true;
}

static bool add_record(writer *w, const doll_piece_record *record) {
    uint32_t *to = doll_words_add(&w->budget->pieces, &w->world->heap, RECORD_WORDS);
    if (to) {
        memcpy(to, record, sizeof *record);
    }
    return to != NULL;
}

static bool add_prepared(writer *w, const doll_draw_item *item) {
    const doll_triangles *prepared = &w->world->drawer->prepared;
    size_t count = (size_t)item->tally.vertex_count;
    size_t index_count = (size_t)item->tally.index_count;
    uint32_t first = (uint32_t)w->budget->loose.count;
    uint32_t *to = doll_words_add(&w->budget->loose, &w->world->heap, 5 * count + index_count);
    if (!to) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const doll_vertex *vertex = &prepared->vertices.items[(size_t)item->source + i];
        memcpy(to + 4 * i, &prepared->positions.items[(size_t)item->source + i], sizeof(doll_vec2));
        to[4 * i + 2] = vertex->u | (uint32_t)vertex->v << 16;
        to[4 * i + 3] = word_of(vertex->color, vertex->color[3]);
        w->darks |= to[4 * count + i] = word_of(vertex->dark, vertex->layer);
    }
    memcpy(to + 5 * count, prepared->indices.items + item->source_end, index_count * sizeof *to);
    doll_piece_record record = {.first_corner = item->first_index,
                                .corners = first + 5 * (uint32_t)count,
                                .placement = first / 4,
                                .kind_and_bone = DOLL_RECORD_PREPARED << 16};
    record.darks = first + 4 * (uint32_t)count;
    return add_record(w, &record);
}

static bool write_finder(writer *w, uint32_t corner_count) {
    const doll_piece_record *records = (const doll_piece_record *)w->budget->pieces.items;
    uint32_t *to =
        doll_words_add(&w->budget->finder, &w->world->heap, (corner_count + DOLL_FINDER_STEP - 1) / DOLL_FINDER_STEP);
    for (uint32_t corner = 0, piece = 0; to && corner < corner_count; corner += DOLL_FINDER_STEP) {
        while (records[piece + 1].first_corner <= corner) {
            piece++;
        }
        *to++ = piece;
    }
    return to != NULL;
}

bool doll_skinning_fill(doll_world *world) {
    doll_budget *budget = world->budget;
    const doll_drawer *drawer = world->drawer;
    writer w = {.world = world, .budget = budget};
    budget->pieces.count = budget->finder.count = budget->bones.count = budget->loose.count = 0;
    for (int i = 0; i < drawer->items.count; i++) {
        const doll_draw_item *item = &drawer->items.items[i];
        if (!doll_item_is_retained(item) && !(item->actor ? add_pieces(&w, item) : add_prepared(&w, item))) {
            return false;
        }
    }
    if (!add_record(&w, &(doll_piece_record){.first_corner = UINT32_MAX}) ||
        !write_finder(&w, (uint32_t)drawer->list.index_count)) {
        return false;
    }
    const doll_words *tables[DOLL_TABLE_COUNT] = {&budget->shapes.words, &budget->pieces, &budget->finder,
                                                  &budget->bones, &budget->loose};
    for (int i = 0; i < DOLL_TABLE_COUNT; i++) {
        budget->skinning.tables[i].words = tables[i]->items;
        budget->skinning.tables[i].count = tables[i]->count;
    }
    budget->skinning.shapes_revision = doll_shapes_revision(&budget->shapes);
    budget->skinning.dark_tint = (w.darks & 0xFFFFFF) != 0;
    return true;
}
