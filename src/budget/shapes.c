#include "budget/shapes.h"

#include "world/world.h"

// What an entry's `detail` is, where it is not a tile.
enum {
    INFLUENCES = -1,
    MORPH = -2,
};

typedef struct doll_shape_entry {
    const void *thing; // NULL in a free place
    int detail;
    int texel;
} doll_shape_entry;

// The entry, or the free place for it. The table must have places.
static doll_shape_entry *place_of(const doll_shapes *shapes, const void *thing, int detail) {
    size_t mask = (size_t)shapes->entries.count - 1;
    for (size_t i = (size_t)doll_hash_step((uintptr_t)thing, (uint64_t)detail << 40);; i++) {
        doll_shape_entry *entry = &shapes->entries.items[i & mask];
        if (!entry->thing || (entry->thing == thing && entry->detail == detail)) {
            return entry;
        }
    }
}

static int find(const doll_shapes *shapes, const void *thing, int detail) {
    const doll_shape_entry *entry = shapes->entry_count ? place_of(shapes, thing, detail) : NULL;
    return entry && entry->thing ? entry->texel : -1;
}

static bool grow_entries(doll_shapes *shapes, doll_heap *heap) {
    doll_shape_entry *old = shapes->entries.items;
    int old_count = shapes->entries.count;
    int count = old_count ? 2 * old_count : 64;
    doll_shape_entry *entries = doll_allocate(heap, (size_t)count, sizeof *entries);
    if (!entries) {
        return false;
    }
    shapes->entries.items = entries;
    shapes->entries.count = shapes->entries.capacity = count;
    for (int i = 0; i < old_count; i++) {
        if (old[i].thing) {
            *place_of(shapes, old[i].thing, old[i].detail) = old[i];
        }
    }
    doll_release(heap, old);
    return true;
}

// Makes an entry with so many words, for the caller to write. NULL when memory runs out.
static uint32_t *add(doll_shapes *shapes, doll_heap *heap, const void *thing, int detail, size_t words) {
    if (4 * shapes->entry_count >= shapes->entries.count && !grow_entries(shapes, heap)) {
        return NULL;
    }
    int texel = shapes->words.count / 4;
    uint32_t *added = doll_words_add(&shapes->words, heap, words);
    if (added) {
        *place_of(shapes, thing, detail) = (doll_shape_entry){thing, detail, texel};
        shapes->entry_count++;
    }
    return added;
}

static uint32_t uv_word(uint16_t u, uint16_t v) {
    return u | (uint32_t)v << 16;
}

static bool add_sprite(doll_shapes *shapes, doll_heap *heap, const void *key, int tile, const doll_outline *outline) {
    uint32_t *to = add(shapes, heap, key, tile, 4 * (size_t)doll_outline_indices(outline));
    for (int i = 0; to && i < doll_outline_indices(outline); i++, to += 4) {
        int point = doll_fan_point(i);
        to[0] = uv_word(outline->uvs[point][0], outline->uvs[point][1]);
        memcpy(to + 1, &outline->points[point], sizeof(doll_vec2));
        to[3] = 0;
    }
    return to != NULL;
}

// Steps through a geometry's influences, vertex by vertex. Start it with `term` at -1.
typedef struct walk {
    const doll_geometry *geometry;
    int vertex, term;
    int first_term; // of the vertex's chunk
} walk;

static bool next_influence(walk *w) {
    const doll_geometry *geometry = w->geometry;
    while (true) {
        if (w->term >= 0 && (!geometry->weighted || geometry->heads[w->term].ends_chunk)) {
            w->first_term = ++w->vertex % DOLL_CHUNK == 0 ? w->term + 1 : w->first_term;
            w->term = w->first_term;
        } else {
            w->term++;
        }
        if (w->vertex >= geometry->vertex_count) {
            return false;
        }
        const doll_term *term = &geometry->terms[w->term];
        ptrdiff_t lane = w->vertex % DOLL_CHUNK;
        if (!geometry->weighted || term->weights[lane] != 0 || term->positions[2 * lane] != 0 ||
            term->positions[2 * lane + 1] != 0) {
            return true;
        }
    }
}

static bool add_influences(doll_shapes *shapes, doll_heap *heap, const doll_geometry *geometry) {
    size_t count = 0;
    for (walk w = {.geometry = geometry, .term = -1}; next_influence(&w);) {
        count++;
    }
    uint32_t *to = add(shapes, heap, geometry, INFLUENCES, 4 * count);
    for (walk w = {.geometry = geometry, .term = -1}; to && next_influence(&w); to += 4) {
        const doll_term *term = &geometry->terms[w.term];
        ptrdiff_t lane = w.vertex % DOLL_CHUNK;
        float weight = geometry->weighted ? term->weights[lane] : 1;
        memcpy(to, &term->positions[2 * lane], sizeof(doll_vec2));
        memcpy(to + 2, &weight, sizeof weight);
        to[3] = geometry->weighted ? geometry->heads[w.term].bone : DOLL_NONE;
    }
    return to != NULL;
}

// The UVs come from the kernels, so that they are the very same as on the CPU. `scratch` is zeroed.
static bool write_mesh(doll_shapes *shapes, doll_world *world, const doll_piece *piece, const doll_stream *scratch,
                       uint32_t *starts) {
    const doll_geometry *geometry = piece->mesh.geometry;
    doll_figure figure = {.pieces = piece, .piece_count = 1, .tiles = world->library->atlas.tiles.items};
    world->kernels->write_attributes(&figure, scratch);
    for (walk w = {.geometry = geometry, .term = -1}; next_influence(&w);) {
        starts[w.vertex + 1]++;
    }
    starts[0] = (uint32_t)find(shapes, geometry, INFLUENCES);
    for (int i = 0; i < geometry->vertex_count; i++) {
        starts[i + 1] += starts[i];
    }
    uint32_t *to = add(shapes, &world->heap, geometry, piece->picture->tile, 4 * (size_t)geometry->index_count);
    for (int i = 0; to && i < geometry->index_count; i++, to += 4) {
        int vertex = geometry->indices[i];
        to[0] = uv_word(scratch->vertices[vertex].u, scratch->vertices[vertex].v);
        to[1] = starts[vertex];
        to[2] = starts[vertex + 1];
        to[3] = 0;
    }
    return to != NULL;
}

static bool add_mesh(doll_shapes *shapes, doll_world *world, const doll_piece *piece) {
    const doll_geometry *geometry = piece->mesh.geometry;
    doll_heap *heap = &world->heap;
    doll_stream scratch = {.vertices = doll_allocate(heap, (size_t)geometry->vertex_count + 1, sizeof(doll_vertex)),
                           .indices = doll_allocate(heap, (size_t)geometry->index_count + 1, sizeof(uint32_t)),
                           .end_vertex = (uint32_t)geometry->vertex_count,
                           .end_index = (uint32_t)geometry->index_count};
    uint32_t *starts = doll_allocate(heap, (size_t)geometry->vertex_count + 1, sizeof *starts);
    bool added = scratch.vertices && scratch.indices && starts &&
                 (find(shapes, geometry, INFLUENCES) >= 0 || add_influences(shapes, heap, geometry)) &&
                 write_mesh(shapes, world, piece, &scratch, starts);
    doll_release(heap, scratch.vertices);
    doll_release(heap, scratch.indices);
    doll_release(heap, starts);
    return added;
}

int doll_shapes_corners(doll_shapes *shapes, doll_world *world, const doll_piece *piece, const doll_outline *outline) {
    static const char sprite_keys[2] = {0}; // only their addresses matter
    bool is_sprite = piece->kind == DOLL_ATTACHMENT_SPRITE;
    const void *key = is_sprite ? (const void *)&sprite_keys[outline != NULL] : piece->mesh.geometry;
    int tile = piece->picture->tile;
    int texel = find(shapes, key, tile);
    if (texel >= 0) {
        return texel;
    }
    doll_outline whole = doll_outline_whole(&world->library->atlas.tiles.items[tile]);
    bool added = is_sprite ? add_sprite(shapes, &world->heap, key, tile, outline ? outline : &whole)
                           : add_mesh(shapes, world, piece);
    return added ? find(shapes, key, tile) : -1;
}

static bool moves(const doll_morph *morph, int term) {
    return term >= morph->first_term && term < morph->first_term + morph->term_count;
}

// The run of influences, counted from the geometry's first, that holds all those in the morph's terms.
static doll_morph_record moved_range(const doll_geometry *geometry, const doll_morph *morph) {
    doll_morph_record record = {0};
    uint32_t influence = 0;
    for (walk w = {.geometry = geometry, .term = -1}; next_influence(&w); influence++) {
        if (moves(morph, w.term)) {
            record.first_influence = record.end_influence ? record.first_influence : influence;
            record.end_influence = influence + 1;
        }
    }
    return record;
}

int doll_shapes_morph(doll_shapes *shapes, doll_heap *heap, const doll_geometry *geometry, const doll_morph *morph) {
    int texel = find(shapes, morph, MORPH);
    if (texel >= 0) {
        return texel;
    }
    doll_morph_record range = moved_range(geometry, morph);
    size_t words = 2 * (size_t)(range.end_influence - range.first_influence);
    texel = shapes->words.count / 4;
    uint32_t *to = add(shapes, heap, morph, MORPH, 4 + words);
    if (!to) {
        return -1;
    }
    uint32_t base = (uint32_t)find(shapes, geometry, INFLUENCES);
    doll_morph_record record = {base + range.first_influence, base + range.end_influence, 4 * (uint32_t)texel + 4, 0};
    memcpy(to, &record, sizeof record);
    memset(to + 4, 0, words * sizeof *to);
    size_t influence = 0;
    for (walk w = {.geometry = geometry, .term = -1}; next_influence(&w); influence++) {
        if (moves(morph, w.term)) {
            ptrdiff_t place = (ptrdiff_t)(w.term - morph->first_term) * DOLL_CHUNK + w.vertex % DOLL_CHUNK;
            memcpy(to + 4 + 2 * (influence - range.first_influence), morph->offsets + 2 * place, sizeof(doll_vec2));
        }
    }
    return texel;
}

uint64_t doll_shapes_revision(doll_shapes *shapes) {
    if (shapes->hashed < shapes->words.count) {
        shapes->revision = doll_hash_bytes(shapes->revision, shapes->words.items + shapes->hashed,
                                           (size_t)(shapes->words.count - shapes->hashed) * sizeof(uint32_t));
        shapes->hashed = shapes->words.count;
    }
    return shapes->revision;
}

void doll_shapes_clear(doll_shapes *shapes) {
    for (int i = 0; i < shapes->entries.count; i++) {
        shapes->entries.items[i].thing = NULL;
    }
    shapes->words.count = shapes->hashed = shapes->entry_count = 0;
    shapes->revision = 0;
}

void doll_shapes_release(doll_shapes *shapes, doll_heap *heap) {
    DOLL_FREE(heap, shapes->words);
    DOLL_FREE(heap, shapes->entries);
}
