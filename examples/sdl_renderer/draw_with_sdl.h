// Draws a draw list with SDL_RenderGeometry. Copy it as the start of a renderer for any other engine.
#ifndef DRAW_WITH_SDL_H
#define DRAW_WITH_SDL_H

#include <SDL.h>
#include <paperdoll/draw.h>

// Set `renderer` and `filter`, and zero the rest.
typedef struct sdl_painter {
    SDL_Renderer *renderer;
    SDL_ScaleMode filter;
    SDL_Texture *layers[256];
    uint64_t revisions[256];
    SDL_Vertex *vertices;
    int capacity;
} sdl_painter;

// Fills the renderer's viewport. False on failure, which SDL_GetError explains.
bool sdl_painter_draw(sdl_painter *painter, const doll_draw_list *list);
void sdl_painter_release(sdl_painter *painter);

#endif
