// Draws the humanoid of the asset folder that is its argument, from C++11.
#include "engine.h"

#include <cstdio>
#include <memory>
#include <paperdoll/gles.h>
#include <paperdoll/paperdoll.h>

template <typename T> static std::unique_ptr<T, void (*)(T *)> own(T *object, void (*destroy)(T *)) {
    return {object, destroy};
}

int main(int argc, char **argv) {
    if (argc != 2 || !engine_start())
        return 2;
    doll_error error{};
    doll_library_desc assets{};
    assets.path = argv[1];
    doll_gles_desc graphics{};
    graphics.get_proc_address = engine_gl_function;
    auto library = own(doll_library_load(&assets, &error), doll_library_destroy);
    auto world = own(library ? doll_world_create(library.get(), nullptr, &error) : nullptr, doll_world_destroy);
    auto renderer = own(world ? doll_gles_create(&graphics, &error) : nullptr, doll_gles_destroy);
    if (!renderer) {
        std::fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    doll_character_desc hero{};
    hero.entity = "humanoid";
    doll_spawn(world.get(), &hero);
    doll_world_update(world.get(), 0.1);
    doll_camera camera{};
    camera.center = {0, 30};
    camera.size = {128, 128};
    doll_gles_render(renderer.get(), doll_world_draw(world.get(), &camera));
    return engine_shows_a_figure() ? 0 : 1;
}
