// A dressed character in a window. Any key attacks.
#include <SDL.h>
#include <SDL_opengles2.h>
#include <paperdoll/gles.h>
#include <paperdoll/paperdoll.h>

int main(int argc, char **argv) {
    SDL_Init(SDL_INIT_VIDEO);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_ES);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 0);
    SDL_Window *window = SDL_CreateWindow("Paperdoll", 100, 100, 640, 480, SDL_WINDOW_OPENGL);
    if (!window || !SDL_GL_CreateContext(window)) {
        SDL_Log("%s", SDL_GetError());
        return 1;
    }
    SDL_GL_SetSwapInterval(1);

    doll_error error;
    doll_gles_desc gles = {.get_proc_address = SDL_GL_GetProcAddress, .filter = DOLL_FILTER_NEAREST};
    doll_library *library = doll_library_load(&(doll_library_desc){.path = argc > 1 ? argv[1] : "assets"}, &error);
    doll_world *world = library ? doll_world_create(library, NULL, &error) : NULL;
    doll_gles *renderer = world ? doll_gles_create(&gles, &error) : NULL;
    if (!renderer) {
        SDL_Log("%s", error.message);
        return 1;
    }

    doll_character hero = doll_spawn(world, &(doll_character_desc){.entity = "humanoid", .set = "archer"});
    doll_equip(world, hero, "head", "redarmor");
    doll_wield(world, hero, "1h", "firesword");

    Uint64 then = SDL_GetTicks64();
    for (bool running = true; running;) {
        for (SDL_Event event; SDL_PollEvent(&event);) {
            running = running && event.type != SDL_QUIT;
            if (event.type == SDL_KEYDOWN) {
                doll_play_with(world, hero, &(doll_play_desc){.action = "attack", .then = "idle"});
            }
        }
        Uint64 now = SDL_GetTicks64();
        doll_world_update(world, (double)(now - then) / 1000);
        then = now;

        glClearColor(0.25F, 0.31F, 0.38F, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        doll_gles_render(renderer, doll_world_draw(world, &(doll_camera){.center = {0, 40}, .size = {160, 120}}));
        SDL_GL_SwapWindow(window);
    }

    doll_gles_destroy(renderer);
    doll_world_destroy(world);
    doll_library_destroy(library);
    SDL_Quit();
    return 0;
}
