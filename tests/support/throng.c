#include "support/throng.h"

doll_library *throng_library(void) {
    doll_error error;
    doll_library *library = doll_library_load(&(doll_library_desc){.path = SOURCE_FOLDER "/assets"}, &error);
    assert_non_null(library);
    return library;
}

static int below(throng *t, int count) {
    return test_random_int(&t->random, 0, count - 1);
}

static doll_vec2 anywhere(throng *t) {
    float x = test_random_float(&t->random, -300, 300);
    return (doll_vec2){x, test_random_float(&t->random, -300, 300)};
}

static void spawn(throng *t, int index) {
    const doll_entity_info *entity = doll_library_entity(t->library, below(t, doll_library_entity_count(t->library)));
    t->entities[index] = entity;
    t->characters[index] =
        doll_spawn(t->world, &(doll_character_desc){.entity = entity->name, .position = anywhere(t)});
    assert_true(doll_exists(t->world, t->characters[index]));
}

static void play(throng *t, int index) {
    const doll_entity_info *entity = t->entities[index];
    doll_play_desc desc = {.animation = entity->animations[below(t, entity->animation_count)]->name};
    desc.fade = 0.2F * (float)below(t, 2);
    assert_int_equal(doll_play_with(t->world, t->characters[index], &desc), DOLL_OK);
}

static void dress(throng *t, int index) {
    const doll_entity_info *entity = t->entities[index];
    if (entity->part_count == 0) {
        return;
    }
    const doll_part_info *part = entity->parts[below(t, entity->part_count)];
    doll_character character = t->characters[index];
    if (part->item_count > 0) {
        assert_int_equal(doll_equip(t->world, character, part->name, part->items[below(t, part->item_count)]->name),
                         DOLL_OK);
    }
    assert_int_equal(doll_set_part_hidden(t->world, character, part->name, below(t, 4) == 0), DOLL_OK);
}

static void place(throng *t, int index) {
    doll_character character = t->characters[index];
    doll_set_position(t->world, character, anywhere(t));
    doll_set_facing(t->world, character, (doll_facing)below(t, 2));
    doll_set_rotation(t->world, character, test_random_float(&t->random, -30, 30));
    doll_set_depth(t->world, character, (float)below(t, 8));
    doll_set_tint(t->world, character, (doll_color){1, test_random_float(&t->random, 0, 1), 1, 1});
}

static void replace(throng *t, int index) {
    assert_int_equal(doll_destroy(t->world, t->characters[index]), DOLL_OK);
    spawn(t, index);
}

void throng_open(throng *t, const doll_library *library, const doll_world_desc *desc, int count) {
    assert_true(count <= THRONG_MOST);
    t->library = library;
    t->world = doll_world_create(library, desc, NULL);
    t->random = (test_random){desc ? desc->seed : 0};
    t->count = count;
    assert_non_null(t->world);
    for (int i = 0; i < count; i++) {
        spawn(t, i);
        play(t, i);
    }
}

void throng_stir(throng *t, int changes) {
    static void (*const kinds[])(throng *, int) = {play, play, dress, place, replace};
    for (int i = 0; i < changes; i++) {
        int index = below(t, t->count);
        kinds[below(t, 5)](t, index);
    }
}

// FNV-1a, four bytes at a time.
uint64_t throng_hash_bytes(uint64_t hash, const void *bytes, size_t size) {
    for (const uint8_t *at = bytes; size >= 4; at += 4, size -= 4) {
        hash =
            (hash ^ (at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24)) * 0x100000001B3ULL;
        hash ^= hash >> 29;
    }
    return hash;
}

uint64_t throng_hash_list(uint64_t hash, const doll_draw_list *list) {
    assert_non_null(list);
    hash = throng_hash_bytes(hash, list->positions, (size_t)list->vertex_count * sizeof *list->positions);
    hash = throng_hash_bytes(hash, list->vertices, (size_t)list->vertex_count * sizeof *list->vertices);
    return throng_hash_bytes(hash, list->indices, (size_t)list->index_count * sizeof *list->indices);
}

uint64_t throng_hash_pose(uint64_t hash, doll_world *world, doll_character character) {
    const doll_shape *shape;
    for (int i = 0; (shape = doll_get_shape(world, character, i)) != NULL; i++) {
        hash = throng_hash_bytes(hash, shape->outline.points, (size_t)shape->outline.count * sizeof(doll_vec2));
        hash = throng_hash_bytes(hash, &shape->color, sizeof shape->color);
    }
    return hash;
}
