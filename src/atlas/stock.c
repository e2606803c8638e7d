#include "atlas/stock.h"

#include "atlas/state.h"
#include "base/maths.h"
#include "base/measures.h"

#define BLOB_SIDE 32

static void paint_blob(const doll_bitmap *blob) {
    uint8_t *pixel = blob->pixels;
    for (int row = 0; row < blob->height; row++) {
        for (int column = 0; column < blob->width; column++, pixel += 4) {
            float x = (float)(2 * column + 1) / (float)blob->width - 1;
            float y = (float)(2 * row + 1) / (float)blob->height - 1;
            float inside = doll_clamp(1 - x * x - y * y, 0, 1);
            memset(pixel, doll_to_byte(inside * inside), 4);
        }
    }
}

bool doll_stock_add(doll_context *context, doll_atlas *atlas, doll_stock *stock) {
    uint8_t pixels[BLOB_SIDE * BLOB_SIDE * 4];
    memset(pixels, 255, sizeof pixels);
    stock->white = doll_atlas_add(context, atlas, &(doll_bitmap){pixels, 4, 4}, true);
    int side = atlas->state->page_size < 2 * BLOB_SIDE ? atlas->state->page_size / 2 : BLOB_SIDE;
    doll_bitmap blob = {pixels, side, side};
    paint_blob(&blob);
    stock->blob = doll_atlas_add(context, atlas, &blob, true);
    return stock->white >= 0 && stock->blob >= 0;
}

doll_vertex doll_tile_vertex(const doll_tile *tile, doll_vec2 at, doll_color color) {
    return (doll_vertex){
        .u = (uint16_t)(doll_lerp(tile->u0, tile->u1, at.x) + 0.5F),
        .v = (uint16_t)(doll_lerp(tile->v1, tile->v0, at.y) + 0.5F),
        .color = {doll_to_byte(color.r * color.a), doll_to_byte(color.g * color.a), doll_to_byte(color.b * color.a),
                  doll_to_byte(color.a)},
        .layer = tile->layer,
    };
}
