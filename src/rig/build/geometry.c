// Compiles vertices into the chunks and terms that skinning streams through.
#include "rig/build/state.h"

// With DOLL_HUGE for positions, this keeps every skinned vertex far from overflowing.
#define MOST_WEIGHT 1e3F

static int influences_of(const doll_geometry_source *source, int vertex) {
    return source->influence_counts ? source->influence_counts[vertex] : 1;
}

static bool check_influences(doll_builder *builder, const doll_geometry_source *source, int *total) {
    const doll_influence *influence = source->influences;
    for (int vertex = 0; vertex < source->vertex_count; vertex++) {
        for (int i = influences_of(source, vertex); i > 0; i--, influence++) {
            if (source->influence_counts &&
                !doll_builder_check_index(builder, "bone", influence->bone, builder->bones.count)) {
                return false;
            }
            if (!doll_is_sane(influence->x) || !doll_is_sane(influence->y) ||
                (source->influence_counts && !(fabsf(influence->weight) <= MOST_WEIGHT))) {
                return doll_fail(builder->context, DOLL_ERROR_FORMAT,
                                 "vertex %d of a mesh in \"%s\" has a position or weight out of range", vertex,
                                 builder->rig.name);
            }
        }
    }
    *total = (int)(influence - source->influences);
    return true;
}

// Gives each influence its place: a chunk has one term for each bone that pulls on it. Leaves each term's bone in
// builder->numbers after one stamp for each bone, complemented where the term ends its chunk. Returns the term count.
static int assign_terms(doll_builder *builder, const doll_geometry_source *source, int influence_count, int *places) {
    int bone_count = builder->bones.count + 1;
    if (!DOLL_BUILD_RESERVE(builder, numbers,
                            (size_t)bone_count + (size_t)influence_count + (size_t)source->vertex_count)) {
        return 0;
    }
    int *term_of = builder->numbers.items;
    int *bone_of = term_of + bone_count;
    for (int i = 0; i < influence_count; i++) {
        term_of[source->influence_counts ? source->influences[i].bone : 0] = -1;
    }
    int terms = 0;
    for (int vertex = 0, influence = 0; vertex < source->vertex_count;) {
        int first = terms;
        for (int lane = 0; lane < DOLL_CHUNK && vertex < source->vertex_count; lane++, vertex++) {
            for (int i = influences_of(source, vertex); i > 0; i--, influence++) {
                int bone = source->influence_counts ? source->influences[influence].bone : 0;
                if (term_of[bone] < first) {
                    term_of[bone] = terms;
                    bone_of[terms++] = bone;
                }
                places[influence] = (term_of[bone] * DOLL_CHUNK + lane) * 2;
            }
        }
        if (terms == first) {
            bone_of[terms++] = 0;
        }
        bone_of[terms - 1] = ~bone_of[terms - 1];
    }
    return terms;
}

static void fill_terms(doll_builder *builder, const doll_geometry_source *source, const doll_loose_geometry *loose,
                       doll_geometry *geometry) {
    // Aligned, so that fewer of the loads that skinning is made of span two cache lines.
    char *memory = doll_builder_allocate(builder, 1, (size_t)geometry->term_count * sizeof(doll_term) + 24);
    doll_term *terms = memory ? (doll_term *)(void *)(memory + (32 - (uintptr_t)memory % 32) % 32) : NULL;
    doll_term_head *heads = doll_builder_allocate(builder, (size_t)geometry->term_count, sizeof *heads);
    if (!terms || !heads) {
        return;
    }
    for (int i = 0; i < geometry->term_count; i++) {
        int bone = builder->numbers.items[builder->bones.count + 1 + i];
        heads[i] = (doll_term_head){(uint16_t)(bone < 0 ? ~bone : bone), bone < 0};
    }
    for (int i = 0; i < loose->influence_count; i++) {
        doll_term *term = &terms[loose->places[i] / (2 * DOLL_CHUNK)];
        int place = loose->places[i] % (2 * DOLL_CHUNK);
        term->positions[place] += source->influences[i].x * loose->weights[i];
        term->positions[place + 1] += source->influences[i].y * loose->weights[i];
        term->weights[place / 2] += loose->weights[i];
    }
    geometry->terms = terms;
    geometry->heads = heads;
}

static void keep_triangles(doll_builder *builder, const doll_geometry_source *source, doll_geometry *geometry) {
    size_t chunks = ((size_t)source->vertex_count + DOLL_CHUNK - 1) / DOLL_CHUNK;
    float *uvs = doll_builder_allocate(builder, chunks * 2 * DOLL_CHUNK, sizeof *uvs);
    uint16_t *indices = doll_builder_allocate(builder, (size_t)source->index_count + 16, sizeof *indices);
    if (!uvs || !indices) {
        return;
    }
    memcpy(uvs, source->uvs, (size_t)source->vertex_count * 2 * sizeof *uvs);
    for (int i = 0; i < source->index_count; i++) {
        if ((unsigned)source->indices[i] >= (unsigned)source->vertex_count) {
            doll_builder_check_index(builder, "mesh vertex", source->indices[i], source->vertex_count);
            return;
        }
        indices[i] = (uint16_t)source->indices[i];
    }
    geometry->uvs = uvs;
    geometry->indices = indices;
    geometry->index_count = source->index_count;
}

static void keep_influences(doll_builder *builder, const doll_geometry_source *source, const doll_loose_geometry *loose,
                            doll_geometry *geometry) {
    doll_influence *influences =
        doll_builder_keep(builder, source->influences, loose->influence_count, sizeof *influences);
    int *starts = doll_builder_allocate(builder, (size_t)source->vertex_count + 1, sizeof *starts);
    for (int i = 0; influences && !source->influence_counts && i < loose->influence_count; i++) {
        influences[i].bone = -1;
        influences[i].weight = 1;
    }
    for (int vertex = 0; starts && vertex < source->vertex_count; vertex++) {
        starts[vertex + 1] = starts[vertex] + influences_of(source, vertex);
    }
    geometry->influences = influences;
    geometry->influence_starts = starts;
    geometry->influence_places = doll_builder_keep(builder, loose->places, loose->influence_count, sizeof(int));
}

static bool check_size(doll_builder *builder, const doll_geometry_source *source, int *influence_count) {
    if (!doll_builder_check_limit(builder, "vertices in one mesh", (size_t)source->vertex_count, DOLL_NONE) ||
        !check_influences(builder, source, influence_count)) {
        return false;
    }
    builder->vertex_count += (size_t)source->vertex_count;
    return doll_builder_check_limit(builder, "vertices", builder->vertex_count, builder->context->limits.vertices) &&
           doll_builder_check_limit(builder, "weights in one mesh", (size_t)*influence_count, 1 << 22);
}

const doll_geometry *doll_builder_geometry(doll_builder *builder, const doll_geometry_source *source) {
    int influence_count = 0;
    if (!doll_builder_ok(builder) || !check_size(builder, source, &influence_count)) {
        return NULL;
    }
    doll_geometry *geometry = doll_builder_allocate(builder, 1, sizeof *geometry);
    int *places = doll_builder_borrow(builder, (size_t)influence_count, sizeof *places);
    float *weights = doll_builder_borrow(builder, (size_t)influence_count, sizeof *weights);
    doll_loose_geometry loose = {influence_count, places, weights};
    if (!geometry || !places || !weights || !DOLL_BUILD_PUSH(builder, geometries, loose)) {
        return NULL;
    }
    for (int i = 0; i < influence_count; i++) {
        weights[i] = source->influence_counts ? source->influences[i].weight : 1;
    }
    *geometry = (doll_geometry){.number = builder->geometries.count - 1,
                                .vertex_count = source->vertex_count,
                                .weighted = source->influence_counts != NULL,
                                .term_count = assign_terms(builder, source, influence_count, places),
                                .hull_count = source->hull_count};
    if (!doll_builder_ok(builder)) {
        return NULL;
    }
    fill_terms(builder, source, &loose, geometry);
    if (source->uvs) {
        keep_triangles(builder, source, geometry);
    }
    if (source->is_path) {
        keep_influences(builder, source, &loose, geometry);
    }
    doll_rig *rig = &builder->rig;
    rig->most_terms = geometry->term_count > rig->most_terms ? geometry->term_count : rig->most_terms;
    rig->most_vertices = geometry->vertex_count > rig->most_vertices ? geometry->vertex_count : rig->most_vertices;
    return doll_builder_ok(builder) ? geometry : NULL;
}
