#include "world/mixing/director.h"

#include "world/world.h"

#include <string.h>

static void release_rule(doll_heap *heap, const doll_fade_rule *rule) {
    doll_release(heap, rule->from);
    doll_release(heap, rule->to);
}

void doll_director_release(doll_director *director, doll_heap *heap) {
    for (int i = 0; i < director->rules.count; i++) {
        release_rule(heap, &director->rules.items[i]);
    }
    DOLL_FREE(heap, director->rules);
    DOLL_FREE(heap, director->rows);
}

static bool same_name(const char *a, const char *b) {
    return a && b ? doll_equal_ignoring_case(a, b) : a == b;
}

float doll_director_fade(const doll_director *director, const char *from, const char *to) {
    float seconds = 0;
    int best = -1;
    for (int i = 0; i < director->rules.count; i++) {
        const doll_fade_rule *rule = &director->rules.items[i];
        int rank = (rule->to ? 2 : 0) + (rule->from ? 1 : 0);
        if (rank > best && (!rule->to || same_name(rule->to, to)) && (!rule->from || same_name(rule->from, from))) {
            best = rank;
            seconds = rule->seconds;
        }
    }
    return seconds;
}

// An entity's hint names what is near only if something is, so the first that does is the one to give.
static doll_status check_name(doll_world *world, const char *name) {
    const doll_library *library = world->library;
    for (int i = 0; name && i < library->entities.count; i++) {
        const doll_entity *entity = library->entities.items[i];
        if (doll_index_find(&entity->actions, name) >= 0 || doll_index_find(&entity->clips, name) >= 0) {
            return DOLL_OK;
        }
    }
    if (!name) {
        return DOLL_OK;
    }
    doll_hint hint = {""};
    for (int i = 0; i < library->entities.count && !strchr(hint.text, '?'); i++) {
        hint = doll_index_hint(&library->entities.items[i]->actions, name);
    }
    return doll_world_fail(world, DOLL_ERROR_NOT_FOUND, "no entity has an action or animation \"%s\"%s", name,
                           hint.text);
}

static bool copy_name(doll_heap *heap, const char *name, char **copy) {
    size_t size = name ? strlen(name) + 1 : 0;
    *copy = name ? doll_allocate_raw(heap, size, 1) : NULL;
    if (name && *copy) {
        memcpy(*copy, name, size);
    }
    return !name || *copy;
}

doll_status doll_world_set_fade(doll_world *world, const char *from, const char *to, float seconds) {
    if (!world) {
        return DOLL_ERROR_ARGUMENT;
    }
    if (!(seconds >= 0 && seconds <= DOLL_HUGE)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a fade cannot take %g seconds", seconds);
    }
    if (check_name(world, from) != DOLL_OK || check_name(world, to) != DOLL_OK) {
        return world->error.status;
    }
    doll_director *director = &world->director;
    for (int i = 0; i < director->rules.count; i++) {
        if (same_name(director->rules.items[i].from, from) && same_name(director->rules.items[i].to, to)) {
            director->rules.items[i].seconds = seconds;
            return DOLL_OK;
        }
    }
    doll_fade_rule rule = {.seconds = seconds};
    if (!copy_name(&world->heap, from, &rule.from) || !copy_name(&world->heap, to, &rule.to) ||
        !DOLL_PUSH(&world->heap, director->rules, rule)) {
        release_rule(&world->heap, &rule);
        return doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a fade's time");
    }
    return DOLL_OK;
}
