#include "draw/finish.h"

bool doll_draw_finish(doll_world *world, int first_item, doll_finish finish) {
    (void)first_item;
    (void)finish;
    return !world->lighting;
}

doll_key_light doll_key_light_at(const doll_world *world, doll_vec2 point) {
    (void)world;
    (void)point;
    return (doll_key_light){0};
}
