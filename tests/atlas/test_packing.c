// Trimming, sharing and packing images.
#include "atlas/atlas.h"
#include "support/support.h"

#include <math.h>
#include <string.h>

static test_allocator memory;
static test_log messages;
static doll_heap heap;
static doll_context context;
static doll_atlas atlas;

static void start(int page_size) {
    doll_atlas_release(&atlas);
    assert_int_equal(memory.live, 0);
    memory = (test_allocator){0};
    messages = (test_log){0};
    heap = (doll_heap){.allocator = test_allocator_hook(&memory)};
    context = (doll_context){.heap = &heap, .log = test_log_hook(&messages)};
    assert_true(page_size == 0 || doll_atlas_create(&context, page_size, &atlas));
}

static int tear_down(void **state) {
    (void)state;
    doll_atlas_release(&atlas);
    return memory.live;
}

// An image whose every pixel tells which image it is in, and where.
typedef struct sample {
    int number, width, height;
    int tile;
} sample;

static uint32_t sample_pixel(const sample *image, int x, int y) {
    return (uint32_t)(image->number + 1) << 20 | (uint32_t)y << 10 | (uint32_t)x;
}

static bool add(sample *image) {
    uint32_t *pixels = test_malloc((size_t)image->width * (size_t)image->height * 4);
    for (int i = 0; i < image->width * image->height; i++) {
        pixels[i] = sample_pixel(image, i % image->width, i / image->width);
    }
    image->tile =
        doll_atlas_add(&context, &atlas, &(doll_bitmap){(uint8_t *)pixels, image->width, image->height}, false);
    test_free(pixels);
    return image->tile >= 0;
}

static void add_and_pack(sample *images, int count) {
    for (int i = 0; i < count; i++) {
        assert_true(add(&images[i]));
    }
    assert_true(doll_atlas_pack(&context, &atlas));
}

static int clamped(int value, int count) {
    return value < 0 ? 0 : value < count ? value : count - 1;
}

static int texels(float coordinate, int side) {
    double exact = (double)coordinate * side / 65535;
    assert_near(exact, round(exact), 0.001);
    return (int)lround(exact);
}

// As a sampler that clamps to the layer's edge would read it, counting from the tile's top left.
static uint32_t tile_pixel(int number, int x, int y) {
    const doll_tile *tile = &atlas.tiles.items[number];
    const doll_texture *texture = &atlas.texture;
    size_t column = (size_t)clamped(texels(tile->u0, texture->width) + x, texture->width);
    size_t row = (size_t)clamped(texels(tile->v0, texture->height) + y, texture->height);
    uint32_t pixel = 0;
    assert_in_range(tile->layer, 0, texture->layer_count - 1);
    memcpy(&pixel, texture->layers[tile->layer].pixels + (row * (size_t)texture->width + column) * 4, 4);
    return pixel;
}

static void assert_tile_size(int number, int width, int height) {
    const doll_tile *tile = &atlas.tiles.items[number];
    assert_int_equal(texels(tile->u1, atlas.texture.width) - texels(tile->u0, atlas.texture.width), width);
    assert_int_equal(texels(tile->v1, atlas.texture.height) - texels(tile->v0, atlas.texture.height), height);
}

static void assert_intact_and_padded(const sample *images, int count) {
    for (const sample *image = images; image < images + count; image++) {
        assert_tile_size(image->tile, image->width, image->height);
        for (int y = -2; y < image->height + 2; y++) {
            for (int x = -2; x < image->width + 2; x++) {
                assert_int_equal(tile_pixel(image->tile, x, y),
                                 sample_pixel(image, clamped(x, image->width), clamped(y, image->height)));
            }
        }
    }
    for (int i = 0; i < 25; i++) {
        assert_int_equal(tile_pixel(DOLL_BLANK_TILE, i % 5 - 2, i / 5 - 2), 0);
    }
}

// Returns their area with padding.
static double random_samples(test_random *random, sample *images, int count, int smallest, int largest) {
    double area = 0;
    for (int i = 0; i < count; i++) {
        images[i] =
            (sample){i, test_random_int(random, smallest, largest), test_random_int(random, smallest, largest), 0};
        area += (images[i].width + 4) * (images[i].height + 4);
    }
    return area;
}

static double texture_area(void) {
    return (double)atlas.texture.width * atlas.texture.height * atlas.texture.layer_count;
}

TEST(images_stay_intact_and_padded_however_they_arrive) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        test_random random = {seed};
        int page_size = test_random_int(&random, 24, 150);
        start(page_size);
        sample images[30];
        random_samples(&random, images, DOLL_COUNT(images), 1, seed % 4 ? 24 : page_size / 2);
        for (int done = 0, more = 0; done < DOLL_COUNT(images); done += more) {
            more = test_random_int(&random, 1, DOLL_COUNT(images) - done);
            add_and_pack(images + done, more);
            assert_intact_and_padded(images, done + more);
            assert_true(atlas.texture.width <= page_size && atlas.texture.height <= page_size);
        }
    }
}

TEST(layers_are_little_larger_than_their_images) {
    start(2048);
    assert_true(texture_area() <= 64);
    static const int page_sizes[] = {2048, 600, 400};
    for (int i = 0; i < DOLL_COUNT(page_sizes); i++) {
        start(page_sizes[i]);
        sample images[300];
        double area = random_samples(&(test_random){1}, images, DOLL_COUNT(images), 8, 60);
        add_and_pack(images, DOLL_COUNT(images));
        assert_true(texture_area() < area * 1.2);
    }
}

TEST(an_image_as_large_as_a_layer_fits_unscaled) {
    start(50);
    sample images[] = {{0, 50, 50, 0}, {1, 50, 1, 0}, {2, 1, 50, 0}};
    add_and_pack(images, DOLL_COUNT(images));
    assert_intact_and_padded(images, DOLL_COUNT(images));
    assert_int_equal(messages.warnings, 0);
}

TEST(a_larger_image_is_averaged_down_with_a_warning) {
    start(16);
    uint32_t stripes[32 * 3];
    for (int i = 0; i < DOLL_COUNT(stripes); i++) {
        stripes[i] = i % 2 ? 0xC8C8C8C8 : 0x28282828;
    }
    int tile = doll_atlas_add(&context, &atlas, &(doll_bitmap){(uint8_t *)stripes, 32, 3}, false);
    assert_true(doll_atlas_pack(&context, &atlas));
    assert_tile_size(tile, 16, 3);
    assert_int_equal(tile_pixel(tile, 5, 1), 0x78787878);
    assert_true(atlas.tiles.items[tile].kept.max.x == 1);
    assert_contains(messages.text, "32 x 3 pixels was scaled down to 16 x 3");
}

static void assert_kept(int tile, float left, float bottom, float right, float top) {
    doll_rect kept = atlas.tiles.items[tile].kept;
    assert_true(kept.min.x == left && kept.min.y == bottom && kept.max.x == right && kept.max.y == top);
}

// An 8 x 8 image with one pixel of additive light, which has no alpha.
static int add_dot(int x, int y, bool whole) {
    uint8_t pixels[8][8][4] = {0};
    pixels[y][x][0] = 9;
    int tile = doll_atlas_add(&context, &atlas, &(doll_bitmap){(uint8_t *)pixels, 8, 8}, whole);
    assert_true(doll_atlas_pack(&context, &atlas));
    return tile;
}

TEST(trimming_keeps_one_transparent_pixel_where_there_was_one) {
    start(64);
    int inner = add_dot(5, 2, false);
    assert_kept(inner, 4 / 8.0F, 4 / 8.0F, 7 / 8.0F, 7 / 8.0F);
    assert_tile_size(inner, 3, 3);
    assert_true(tile_pixel(inner, 1, 1) != 0 && tile_pixel(inner, 0, 1) == 0);
    assert_kept(add_dot(0, 7, false), 0, 0, 2 / 8.0F, 2 / 8.0F);
    int whole = add_dot(5, 2, true);
    assert_kept(whole, 0, 0, 1, 1);
    assert_tile_size(whole, 8, 8);
    assert_kept(DOLL_BLANK_TILE, 0, 0, 1, 1);
}

TEST(a_transparent_image_takes_no_room) {
    start(64);
    uint32_t nothing[40 * 40] = {0};
    uint64_t revision = atlas.texture.revision;
    int tile = doll_atlas_add(&context, &atlas, &(doll_bitmap){(uint8_t *)nothing, 40, 40}, false);
    assert_true(doll_atlas_pack(&context, &atlas));
    assert_true(atlas.texture.revision == revision);
    assert_tile_size(tile, 1, 1);
}

TEST(identical_pixels_are_stored_once) {
    start(64);
    int first = add_dot(5, 2, false);
    uint64_t revision = atlas.texture.revision;
    assert_int_equal(add_dot(5, 2, false), first);
    int moved = add_dot(2, 5, false);
    assert_kept(moved, 1 / 8.0F, 1 / 8.0F, 4 / 8.0F, 4 / 8.0F);
    assert_true(atlas.tiles.items[moved].u0 == atlas.tiles.items[first].u0);
    assert_true(atlas.tiles.items[moved].v0 == atlas.tiles.items[first].v0);
    assert_true(atlas.texture.revision == revision);
}

static uint64_t revision_of(sample image) {
    start(64);
    add_and_pack(&image, 1);
    return atlas.texture.revision;
}

TEST(revisions_follow_the_content) {
    uint64_t revision = revision_of((sample){1, 5, 6, 0});
    assert_true(revision_of((sample){1, 5, 6, 0}) == revision);
    assert_true(revision_of((sample){2, 5, 6, 0}) != revision);
}

TEST(adding_to_full_layers_moves_nothing_and_changes_one) {
    start(32);
    sample images[] = {{0, 32, 32, 0}, {1, 10, 10, 0}, {2, 10, 10, 0}};
    add_and_pack(images, 2);
    doll_tile before = atlas.tiles.items[images[1].tile];
    uint64_t revisions[] = {atlas.texture.layers[0].revision, atlas.texture.layers[1].revision};
    add_and_pack(images + 2, 1);
    doll_tile after = atlas.tiles.items[images[1].tile];
    assert_true(after.u0 == before.u0 && after.v0 == before.v0 && after.layer == before.layer);
    assert_true(atlas.texture.layers[0].revision == revisions[0] && atlas.texture.layers[1].revision != revisions[1]);
}

TEST(images_added_one_by_one_are_seldom_repacked) {
    start(2048);
    int repacks = 0;
    for (int i = 0; i < 1000; i++) {
        double area = texture_area();
        add_and_pack(&(sample){i, 12, 12, 0}, 1);
        repacks += texture_area() != area;
    }
    assert_in_range(repacks, 1, 25);
    assert_true(texture_area() < 2 * 1000 * 16 * 16);
}

TEST(more_than_256_layers_are_refused_and_the_texture_stays) {
    start(16);
    sample images[256];
    random_samples(&(test_random){0}, images, DOLL_COUNT(images), 16, 16);
    add_and_pack(images, 255);
    assert_true(add(&images[255]));
    assert_false(doll_atlas_pack(&context, &atlas));
    assert_int_equal(context.error.status, DOLL_ERROR_LIMIT);
    assert_contains(context.error.message, "256 layers");
    assert_intact_and_padded(images, 255);
}

TEST(a_page_size_out_of_range_is_refused) {
    start(0);
    assert_false(doll_atlas_create(&context, 15, &atlas) || doll_atlas_create(&context, 16385, &atlas));
    assert_contains(context.error.message, "page_size is 15");
}

TEST(after_any_failed_allocation_the_atlas_is_whole_and_the_call_can_be_repeated) {
    sample images[] = {{0, 9, 9, 0}, {1, 2, 2, 0}, {2, 30, 30, 0}, {3, 32, 32, 0}, {4, 31, 20, 0}, {5, 3, 3, 0}};
    for (int fail_at = 1; fail_at == 1 || memory.failed; fail_at++) {
        start(0);
        memory.fail_at = fail_at;
        for (int attempt = 0; !doll_atlas_create(&context, 32, &atlas); attempt++) {
            assert_int_equal(attempt + memory.live, 0);
        }
        for (int i = 0; i < DOLL_COUNT(images); i++) {
            for (int attempt = 0; !add(&images[i]) || !doll_atlas_pack(&context, &atlas); attempt++) {
                assert_int_equal(attempt, 0);
                assert_intact_and_padded(images, i);
            }
        }
        assert_true(add(&(sample){6, 40, 4, 0}) || memory.failed); // scaled down
        assert_int_equal(context.error.status, memory.failed ? DOLL_ERROR_MEMORY : DOLL_OK);
        assert_intact_and_padded(images, DOLL_COUNT(images));
    }
}

#define CASE(name) cmocka_unit_test_teardown(name, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        CASE(images_stay_intact_and_padded_however_they_arrive),
        CASE(layers_are_little_larger_than_their_images),
        CASE(an_image_as_large_as_a_layer_fits_unscaled),
        CASE(a_larger_image_is_averaged_down_with_a_warning),
        CASE(trimming_keeps_one_transparent_pixel_where_there_was_one),
        CASE(a_transparent_image_takes_no_room),
        CASE(identical_pixels_are_stored_once),
        CASE(revisions_follow_the_content),
        CASE(adding_to_full_layers_moves_nothing_and_changes_one),
        CASE(images_added_one_by_one_are_seldom_repacked),
        CASE(more_than_256_layers_are_refused_and_the_texture_stays),
        CASE(a_page_size_out_of_range_is_refused),
        CASE(after_any_failed_allocation_the_atlas_is_whole_and_the_call_can_be_repeated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
