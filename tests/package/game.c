// Draws the humanoid of the asset folder that is its argument.
#include "engine.h"

#include <paperdoll/gles.h>
#include <paperdoll/paperdoll.h>
#include <stdio.h>

int main(int argc, char **argv) {
    if (argc != 2 || !engine_start())
        return 2;
    doll_error error = {.message = "nothing was drawn"};
    doll_library *library = doll_library_load(&(doll_library_desc){.path = argv[1]}, &error);
    doll_world *world = library ? doll_world_create(library, NULL, &error) : NULL;
    doll_gles *renderer =
        world ? doll_gles_create(&(doll_gles_desc){.get_proc_address = engine_gl_function}, &error) : NULL;
    if (renderer) {
        doll_spawn(world, &(doll_character_desc){.entity = "humanoid", .set = "archer"});
        doll_world_update(world, 0.1);
        doll_gles_render(renderer, doll_world_draw(world, &(doll_camera){.center = {0, 30}, .size = {128, 128}}));
    }
    doll_gles_destroy(renderer);
    doll_world_destroy(world);
    doll_library_destroy(library);
    if (engine_shows_a_figure())
        return 0;
    fprintf(stderr, "%s\n", error.message);
    return 1;
}
