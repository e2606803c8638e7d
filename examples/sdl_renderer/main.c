// Two characters drawn by SDL_Renderer. Nothing here calls GL or links paperdoll::gles.
#include "draw_with_sdl.h"

#include <paperdoll/paperdoll.h>

int main(int argc, char **argv) {
    SDL_Window *window = NULL;
    sdl_painter painter = {.filter = SDL_ScaleModeNearest};
    SDL_SetHint(SDL_HINT_RENDER_VSYNC, "1");
    if (SDL_Init(SDL_INIT_VIDEO) != 0 || SDL_CreateWindowAndRenderer(640, 480, 0, &window, &painter.renderer) != 0) {
        SDL_Log("%s", SDL_GetError());
        return 1;
    }
    doll_error error;
    doll_library *library = doll_library_load(&(doll_library_desc){.path = argc > 1 ? argv[1] : "assets"}, &error);
    doll_world *world = library ? doll_world_create(library, NULL, &error) : NULL;
    if (!world) {
        SDL_Log("%s", error.message);
        return 1;
    }
    doll_character hero = doll_spawn(world, &(doll_character_desc){.entity = "humanoid", .position = {-40, 0}});
    doll_wield(world, hero, "1h", "firesword");
    doll_play(world, hero, "walk");
    doll_character monster = doll_spawn(world, &(doll_character_desc){.entity = "monster", .position = {40, 0}});
    doll_set_facing(world, monster, DOLL_FACING_LEFT);

    Uint64 then = SDL_GetTicks64();
    for (bool running = true; running;) {
        for (SDL_Event event; SDL_PollEvent(&event);) {
            running = running && event.type != SDL_QUIT;
        }
        Uint64 now = SDL_GetTicks64();
        doll_world_update(world, (double)(now - then) / 1000);
        then = now;

        SDL_SetRenderDrawColor(painter.renderer, 64, 80, 96, 255);
        SDL_RenderClear(painter.renderer);
        const doll_draw_list *list = doll_world_draw(world, &(doll_camera){.center = {0, 40}, .size = {160, 120}});
        if (!list || !sdl_painter_draw(&painter, list)) {
            SDL_Log("%s", list ? SDL_GetError() : doll_world_error(world)->message);
            running = false;
        }
        SDL_RenderPresent(painter.renderer);
    }

    sdl_painter_release(&painter);
    doll_world_destroy(world);
    doll_library_destroy(library);
    SDL_Quit();
    return 0;
}
