// The vertices of meshes, boxes, clips and paths.
#include "import/spine/reader.h"

#include <limits.h>

static const doll_node *required_array(doll_spine *spine, const doll_node *node, const char *key) {
    return doll_spine_array(spine, doll_spine_required(spine, node, key));
}

static void read_unweighted(doll_spine *spine, const float *numbers, int vertex_count) {
    for (int i = 0; i < vertex_count; i++, numbers += 2) {
        spine->influences.items[i] = (doll_influence){.bone = -1, .x = numbers[0], .y = numbers[1], .weight = 1};
    }
    spine->influences.count = vertex_count;
}

// Each vertex is a count, and then that many of bone, x, y and weight.
static void read_weighted(doll_spine *spine, const doll_node *vertices, const float *numbers, int vertex_count,
                          int *counts) {
    int at = 0;
    int vertex = 0;
    spine->influences.count = 0;
    for (; vertex < vertex_count && at < vertices->count; vertex++) {
        int count = doll_spine_ranged(spine, &vertices->children[at++], 0, INT_MAX);
        if (count > (vertices->count - at) / 4) {
            break;
        }
        counts[vertex] = count;
        for (int i = 0; i < count; i++, at += 4) {
            int bone = doll_spine_ranged(spine, &vertices->children[at], 0, spine->bone_count - 1);
            spine->influences.items[spine->influences.count++] =
                (doll_influence){.bone = bone, .x = numbers[at + 1], .y = numbers[at + 2], .weight = numbers[at + 3]};
        }
    }
    if (vertex < vertex_count || at < vertices->count) {
        doll_fail_at(spine->context, vertices, "%d numbers do not make %d vertices, with weights or without",
                     vertices->count, vertex_count);
    }
}

// Reads into the scratch arrays: `floats` has the vertices' numbers and then the UVs, and `ints` the triangles and then
// the counts of influences.
static void read_source(doll_spine *spine, const doll_node *vertices, const doll_node *uvs, const doll_node *triangles,
                        doll_geometry_source *source) {
    size_t number_count = (size_t)vertices->count;
    if (!DOLL_SPINE_RESERVE(spine, floats, number_count + (size_t)doll_spine_count(uvs) + 1) ||
        !DOLL_SPINE_RESERVE(spine, ints, (size_t)doll_spine_count(triangles) + number_count + 1) ||
        !DOLL_SPINE_RESERVE(spine, influences, number_count / 2 + 1)) {
        return;
    }
    doll_spine_floats(spine, vertices, spine->floats.items);
    if (uvs) {
        doll_spine_floats(spine, uvs, spine->floats.items + number_count);
        source->uvs = spine->floats.items + number_count;
    }
    DOLL_EACH(corner, triangles) {
        spine->ints.items[source->index_count++] = doll_spine_ranged(spine, corner, 0, source->vertex_count - 1);
    }
    source->indices = spine->ints.items;
    source->influences = spine->influences.items;
    if (vertices->count == 2 * source->vertex_count) {
        read_unweighted(spine, spine->floats.items, source->vertex_count);
    } else {
        int *counts = spine->ints.items + source->index_count;
        read_weighted(spine, vertices, spine->floats.items, source->vertex_count, counts);
        source->influence_counts = counts;
    }
}

void doll_spine_read_geometry(doll_spine *spine, doll_spine_attachment *attachment) {
    const doll_node *node = attachment->node;
    const doll_node *vertices = required_array(spine, node, "vertices");
    const doll_node *uvs = NULL;
    const doll_node *triangles = NULL;
    doll_geometry_source source = {.is_path = attachment->kind == DOLL_ATTACHMENT_PATH};
    if (attachment->kind == DOLL_ATTACHMENT_MESH) {
        uvs = required_array(spine, node, "uvs");
        triangles = required_array(spine, node, "triangles");
        if (doll_spine_count(uvs) % 2) {
            doll_fail_at(spine->context, uvs, "expected two numbers for each vertex");
        }
        if (doll_spine_count(triangles) % 3) {
            doll_fail_at(spine->context, triangles, "expected three numbers for each triangle");
        }
        source.vertex_count = doll_spine_count(uvs) / 2;
        source.hull_count = doll_spine_ranged(spine, doll_member(node, "hull"), 0, INT_MAX);
        // The outline has no part in a pose, so a wrong one is no reason to refuse a file.
        source.hull_count = source.hull_count > source.vertex_count ? 0 : source.hull_count;
    } else {
        source.vertex_count = doll_spine_ranged(spine, doll_spine_required(spine, node, "vertexCount"), 0, INT_MAX / 2);
    }
    if (vertices && doll_spine_ok(spine)) {
        read_source(spine, vertices, uvs, triangles, &source);
    }
    if (doll_spine_ok(spine)) {
        attachment->geometry = doll_builder_geometry(spine->builder, &source);
        attachment->influence_count = spine->influences.count;
    }
}
