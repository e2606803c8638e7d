// Draws sprites as their outlines. The pieces stay rectangles, so poses and queries are not affected.
#include "budget/budget.h"
#include "world/look.h"

void doll_tight_plan(doll_world *world, doll_draw_item *item) {
    const doll_atlas *atlas = &world->library->atlas;
    for (int i = item->source; i < item->source_end; i++) {
        const doll_piece *piece = &item->actor->pieces[i];
        if (piece->kind != DOLL_ATTACHMENT_SPRITE) {
            continue;
        }
        doll_outline *outline = &world->budget->outlines.items[piece->picture->tile];
        if (outline->count == 0) {
            *outline = doll_outline_trace(&atlas->texture, &atlas->tiles.items[piece->picture->tile]);
        }
        item->tally.vertex_count += outline->count - doll_piece_vertices(piece);
        item->tally.index_count += doll_outline_indices(outline) - doll_piece_indices(piece);
        item->tight = true;
    }
    if (item->tight) {
        item->tally.hash = doll_hash_step(item->tally.hash, DOLL_OUTLINE_MOST);
    }
}

static void write_positions(const doll_actor *actor, const doll_piece *piece, const doll_outline *outline,
                            doll_vec2 *to) {
    doll_affine place = doll_affine_multiply(actor->transform, actor->bones[piece->bone]);
    doll_vec2 origin = doll_affine_point(place, piece->quad.origin);
    doll_vec2 across = doll_affine_vector(place, piece->quad.across);
    doll_vec2 up = doll_affine_vector(place, piece->quad.up);
    for (int i = 0; i < outline->count; i++) {
        doll_vec2 at = outline->points[i];
        to[i] = (doll_vec2){origin.x + across.x * at.x + up.x * at.y, origin.y + across.y * at.x + up.y * at.y};
    }
}

static void write_attributes(const doll_piece *piece, const doll_outline *outline, uint8_t layer,
                             const doll_stream *stream) {
    doll_vertex vertex = {.layer = layer};
    memcpy(vertex.color, piece->color, sizeof vertex.color);
    memcpy(vertex.dark, piece->dark, sizeof vertex.dark);
    for (int i = 0; i < outline->count; i++) {
        vertex.u = outline->uvs[i][0];
        vertex.v = outline->uvs[i][1];
        stream->vertices[stream->first_vertex + (uint32_t)i] = vertex;
    }
    for (int i = 0; i < doll_outline_indices(outline); i++) {
        stream->indices[stream->first_index + (uint32_t)i] = stream->first_vertex + (uint32_t)doll_fan_point(i);
    }
}

void doll_tight_fill(const doll_world *world, const doll_draw_item *item, doll_stream stream, bool kept) {
    stream.first_vertex = item->first_vertex;
    stream.end_vertex = item->first_vertex + (uint32_t)item->tally.vertex_count;
    stream.first_index = item->first_index;
    stream.end_index = item->first_index + (uint32_t)item->tally.index_count;
    for (int i = item->source; i < item->source_end; i++) {
        const doll_piece *piece = &item->actor->pieces[i];
        const doll_outline *outline = doll_item_outline(world, item, piece);
        if (outline) {
            write_positions(item->actor, piece, outline, stream.positions + stream.first_vertex);
            if (!kept) {
                write_attributes(piece, outline, world->library->atlas.tiles.items[piece->picture->tile].layer,
                                 &stream);
            }
        } else {
            doll_figure figure = doll_actor_figure(world, item->actor, piece, 1);
            world->kernels->write_positions(&figure, &stream);
            if (!kept) {
                world->kernels->write_attributes(&figure, &stream);
            }
        }
        stream.first_vertex += (uint32_t)(outline ? outline->count : doll_piece_vertices(piece));
        stream.first_index += (uint32_t)(outline ? doll_outline_indices(outline) : doll_piece_indices(piece));
    }
}
