// SDL has no array textures and no shaders, so each layer is a texture of its own, and dark tints are left out.
#include "draw_with_sdl.h"

static bool upload_layers(sdl_painter *painter, const doll_texture *texture) {
    for (int i = 0; i < texture->layer_count; i++) {
        if (painter->layers[i] && painter->revisions[i] == texture->layers[i].revision) {
            continue;
        }
        SDL_DestroyTexture(painter->layers[i]);
        painter->layers[i] = SDL_CreateTexture(painter->renderer, SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STATIC,
                                               texture->width, texture->height);
        if (!painter->layers[i] ||
            SDL_UpdateTexture(painter->layers[i], NULL, texture->layers[i].pixels, texture->width * 4) != 0) {
            return false;
        }
        SDL_SetTextureScaleMode(painter->layers[i], painter->filter);
        painter->revisions[i] = texture->layers[i].revision;
    }
    return true;
}

// One for each index: SDL checks every vertex that it is given, so each call should get only its own.
static bool convert_vertices(sdl_painter *painter, const doll_draw_list *list) {
    if (list->index_count > painter->capacity) {
        SDL_Vertex *grown = SDL_realloc(painter->vertices, (size_t)list->index_count * sizeof *grown);
        if (!grown) {
            return SDL_OutOfMemory() == 0;
        }
        painter->vertices = grown;
        painter->capacity = list->index_count;
    }
    SDL_Rect viewport;
    SDL_RenderGetViewport(painter->renderer, &viewport);
    doll_transform view = list->view;
    for (int i = 0; i < list->index_count; i++) {
        doll_vec2 at = list->positions[list->indices[i]];
        const doll_vertex *vertex = &list->vertices[list->indices[i]];
        painter->vertices[i] = (SDL_Vertex){
            .position = {(1 + (view.a * at.x + view.b * at.y + view.x)) * (float)viewport.w / 2,
                         (1 - (view.c * at.x + view.d * at.y + view.y)) * (float)viewport.h / 2},
            .color = {vertex->color[0], vertex->color[1], vertex->color[2], vertex->color[3]},
            .tex_coord = {(float)vertex->u / 65535, (float)vertex->v / 65535},
        };
    }
    return true;
}

// SDL's own blend modes expect straight alpha. Its software renderer has no others, and gets the nearest.
static void set_blend(SDL_Texture *layer, doll_blend blend) {
    SDL_BlendFactor source = blend == DOLL_BLEND_MULTIPLY ? SDL_BLENDFACTOR_DST_COLOR : SDL_BLENDFACTOR_ONE;
    SDL_BlendFactor target =
        blend == DOLL_BLEND_SCREEN ? SDL_BLENDFACTOR_ONE_MINUS_SRC_COLOR : SDL_BLENDFACTOR_ONE_MINUS_SRC_ALPHA;
    SDL_BlendOperation add = SDL_BLENDOPERATION_ADD;
    if (SDL_SetTextureBlendMode(layer, SDL_ComposeCustomBlendMode(source, target, add, source, target, add)) != 0) {
        SDL_SetTextureBlendMode(layer, SDL_BLENDMODE_BLEND);
    }
}

bool sdl_painter_draw(sdl_painter *painter, const doll_draw_list *list) {
    bool ok = upload_layers(painter, list->texture) && convert_vertices(painter, list);
    for (const doll_batch *batch = list->batches; ok && batch < list->batches + list->batch_count; batch++) {
        int end = batch->first_index + batch->index_count;
        for (int first = batch->first_index, next = first; ok && first < end; first = next) {
            int layer = list->vertices[list->indices[first]].layer;
            while (next < end && list->vertices[list->indices[next]].layer == layer) {
                next += 3;
            }
            SDL_Texture *texture = painter->layers[layer];
            set_blend(texture, batch->blend);
            ok = SDL_RenderGeometry(painter->renderer, texture, painter->vertices + first, next - first, NULL, 0) == 0;
        }
    }
    return ok;
}

void sdl_painter_release(sdl_painter *painter) {
    for (size_t i = 0; i < SDL_arraysize(painter->layers); i++) {
        SDL_DestroyTexture(painter->layers[i]);
    }
    SDL_free(painter->vertices);
}
