// A dressed hero whose files the tests change, and ways to see what a library and a world show.
#ifndef TESTS_RELOAD_WORKSHOP_H
#define TESTS_RELOAD_WORKSHOP_H

#include "base/context.h"
#include "base/names.h"
#include "support/dressing.h"

#include <string.h>

#define PROJECT "assets/hero.scml"
#define PARTS "head=hero/head/head_plain.png body=hero/body/body_plain.png 1h=hero/1h/1h_stick.png"
#define ANIMATIONS "idle walk wave attack_1h"
#define RED_HEAD "assets/hero/head/head_red.png"
#define RED 0xFF0000FFU
#define GREEN 0x00FF00FFU
#define BLUE 0x0000FFFFU
#define GREY 0x808080FFU

static inline void stock_workshop(dressing_room *room) {
    dressing_add_spriter(room, PROJECT, "hero", PARTS, ANIMATIONS);
    dressing_add_images(room, "assets/hero", "head/head_plain.png body/body_plain.png 1h/1h_stick.png 1h/1h_axe.png");
    test_files_add_png(&room->files, RED_HEAD, 10, 20, RED);
}

static inline void open_workshop(dressing_room *room) {
    stock_workshop(room);
    dressing_open(room, &(doll_character_desc){.entity = "hero"});
    assert_ok(doll_equip(room->world, room->hero, "head", "red"));
}

static inline doll_reload_report reload(dressing_room *room) {
    doll_reload_report report;
    if (doll_library_reload(room->library, &report, &room->error) != DOLL_OK)
        fail_msg("%s", room->error.message);
    return report;
}

// 0xRRGGBBAA at fractions of a layer.
static inline uint32_t texel_at(const doll_texture *texture, int layer, float u, float v) {
    size_t place = (size_t)(v * (float)texture->height) * (size_t)texture->width + (size_t)(u * (float)texture->width);
    const uint8_t *pixel = texture->layers[layer].pixels + 4 * place;
    return (uint32_t)pixel[0] << 24 | (uint32_t)pixel[1] << 16 | (uint32_t)pixel[2] << 8 | pixel[3];
}

// The colour in the middle of the draw list's quad number `quad`.
static inline uint32_t drawn_color(doll_world *world, int quad) {
    const doll_draw_list *list = doll_world_draw(world, NULL);
    assert_true(list && list->vertex_count >= 4 * quad + 4);
    const doll_vertex *corner = list->vertices + (ptrdiff_t)4 * quad;
    return texel_at(list->texture, corner->layer, (float)(corner[0].u + corner[2].u) / 131070,
                    (float)(corner[0].v + corner[2].v) / 131070);
}

// Of every pixel that the image keeps, wherever it lies.
static inline uint64_t hash_image(uint64_t hash, const doll_texture *texture, const doll_image_info *image) {
    const float numbers[] = {image->size.x, image->size.y, image->pivot.x, image->pivot.y, image->has_pixels};
    hash = doll_hash_bytes(doll_hash_bytes(hash, numbers, sizeof numbers), image->name, strlen(image->name));
    float width = (float)texture->width;
    float height = (float)texture->height;
    int left = (int)(image->uv.min.x * width + 0.5F);
    int right = (int)(image->uv.max.x * width + 0.5F);
    int bottom = (int)(image->uv.max.y * height + 0.5F);
    for (int y = (int)(image->uv.min.y * height + 0.5F); image->has_pixels && y < bottom; y++)
        hash = doll_hash_bytes(hash, texture->layers[image->layer].pixels + (ptrdiff_t)4 * (y * texture->width + left),
                               (size_t)(right - left) * 4);
    return hash;
}

static inline uint64_t hash_library(const doll_library *library) {
    const doll_texture *texture = doll_library_texture(library);
    uint64_t hash = 0;
    for (int i = 0; i < doll_library_entity_count(library); i++) {
        const doll_entity_info *entity = doll_library_entity(library, i);
        hash = doll_hash_bytes(hash + (uint64_t)entity->animation_count, entity->name, strlen(entity->name));
        hash = doll_hash_step(hash, (uint64_t)entity->sets.count);
        for (int j = 0; j < entity->part_count; j++)
            for (int k = 0; k < entity->parts[j]->item_count; k++)
                hash = hash_image(hash + (uint64_t)entity->parts[j]->items[k]->frame_count, texture,
                                  entity->parts[j]->items[k]->image);
    }
    for (int i = 0; i < doll_library_scenery_count(library); i++)
        hash = hash_image(hash, texture, doll_library_scenery(library, i));
    return hash;
}

// Of where each quad is and what colour it has.
static inline uint64_t hash_picture(doll_world *world) {
    const doll_draw_list *list = doll_world_draw(world, NULL);
    assert_non_null(list);
    uint64_t hash = doll_hash_bytes(0, list->positions, (size_t)list->vertex_count * sizeof(doll_vec2));
    for (int quad = 0; quad < list->vertex_count / 4; quad++)
        hash = doll_hash_step(hash, drawn_color(world, quad));
    return hash;
}

// Makes `change` with each allocation failing in turn, each time in a room that `prepare` has just set up. A failure
// must leave all as it was, and the change must then succeed with the usual result.
static inline void fail_each_allocation(void (*prepare)(dressing_room *), doll_status (*change)(dressing_room *)) {
    uint64_t expected = 0;
    int failures = 0;
    for (int step = 0, failed = 1; failed; step++) {
        dressing_room room = {0};
        prepare(&room);
        uint64_t before = hash_library(room.library) ^ hash_picture(room.world);
        uint64_t revision = doll_library_revision(room.library);
        room.allocator.fail_at = step ? room.allocator.calls + step : 0;
        doll_status status = change(&room);
        room.allocator.fail_at = 0;
        failed = step == 0 || room.allocator.failed;
        if (status != DOLL_OK) {
            failures++;
            assert_int_equal(status, DOLL_ERROR_MEMORY);
            assert_int_equal(hash_library(room.library) ^ hash_picture(room.world), before);
            assert_int_equal(doll_library_revision(room.library), revision);
            assert_ok(change(&room));
        }
        uint64_t after = hash_library(room.library) ^ hash_picture(room.world);
        expected = step ? expected : after;
        assert_int_not_equal(after, before);
        if (after != expected)
            fail_msg("another result when allocation %d fails", step);
        dressing_close(&room);
    }
    assert_true(failures > 5);
}

#endif
