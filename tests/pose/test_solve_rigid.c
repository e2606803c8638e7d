// Rigid rigs, against Spriter's rule worked out with angles in doubles.
#include "support/support.h"

#include "pose/kernels.h"
#include "rig/builder.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BONES 5
#define HIERARCHIES 3
#define RADIANS 0.017453292519943295

// Each lists bones after their parents. The second turns the first upside down, and the third leaves a bone out.
static const int orders[HIERARCHIES][BONES] = {{0, 1, 2, 3, 4}, {2, 1, 0, 4, 3}, {0, 3, 1, 4}};
static const int parents[HIERARCHIES][BONES] = {{-1, 0, 1, 2, 0}, {-1, 2, 1, 0, 4}, {-1, -1, 3, 1}};
static const int counts[HIERARCHIES] = {5, 5, 4};

typedef struct expected {
    double x, y, angle, scale_x, scale_y, alpha;
} expected;

typedef struct character {
    float row[64];
    doll_affine root, bones[BONES];
    float alphas[BONES];
    expected poses[BONES + 1]; // the root first; an alpha of -1 if absent
} character;

static doll_rig *make_rig(doll_context *context) {
    static const char *const names[BONES] = {"a", "b", "c", "d", "e"};
    doll_builder *builder = doll_builder_create(context, &(doll_rig){.name = "rig", .rigid = true});
    const float setup[DOLL_BONE_CHANNELS] = {
        [DOLL_BONE_SCALE_X] = 1, [DOLL_BONE_SCALE_Y] = 1, [DOLL_BONE_ALPHA] = 1, [DOLL_BONE_PRESENT] = 1};
    for (int i = 0; i < BONES; i++) {
        doll_builder_bone(builder, &(doll_bone){.name = names[i], .parent = parents[0][i]}, setup);
    }
    for (int i = 0; i < HIERARCHIES; i++) {
        doll_builder_hierarchy(builder, orders[i], parents[i], counts[i]);
    }
    return doll_builder_finish(builder);
}

static expected compose(expected parent, const float *local) {
    double x = parent.scale_x * local[DOLL_BONE_X];
    double y = parent.scale_y * local[DOLL_BONE_Y];
    double turn = local[DOLL_BONE_ROTATION] * RADIANS;
    return (expected){parent.x + x * cos(parent.angle) - y * sin(parent.angle),
                      parent.y + x * sin(parent.angle) + y * cos(parent.angle),
                      parent.angle + (parent.scale_x * parent.scale_y < 0 ? -turn : turn),
                      parent.scale_x * local[DOLL_BONE_SCALE_X],
                      parent.scale_y * local[DOLL_BONE_SCALE_Y],
                      parent.alpha * local[DOLL_BONE_ALPHA]};
}

static doll_affine affine_of(expected e) {
    return (doll_affine){.a = (float)(cos(e.angle) * e.scale_x),
                         .b = (float)(-sin(e.angle) * e.scale_y),
                         .c = (float)(sin(e.angle) * e.scale_x),
                         .d = (float)(cos(e.angle) * e.scale_y),
                         .x = (float)e.x,
                         .y = (float)e.y};
}

static void fill_local(test_random *random, float *local) {
    for (int k = 0; k <= DOLL_BONE_SCALE_Y; k++) {
        local[k] = test_random_float(random, -1.5F, 1.5F) * (k == DOLL_BONE_ROTATION ? 400.0F : 1.0F);
    }
    local[DOLL_BONE_SCALE_X] *= test_random_int(random, 0, 9) ? 1.0F : 0.0F;
    local[DOLL_BONE_ALPHA] = test_random_float(random, 0, 1.2F);
}

static doll_lane make_character(test_random *random, character *c) {
    int hierarchy = test_random_int(random, 0, HIERARCHIES - 1);
    bool nested = test_random_int(random, 0, 1);
    float root[DOLL_BONE_CHANNELS];
    memset(c, 0, sizeof *c);
    fill_local(random, root);
    c->poses[0] = (expected){.scale_x = 1, .scale_y = 1, .alpha = 1};
    c->poses[0] = nested ? compose(c->poses[0], root) : c->poses[0];
    c->root = affine_of(c->poses[0]);
    for (int i = 1; i <= BONES; i++) {
        c->poses[i].alpha = -1;
    }
    for (int i = 0; i < counts[hierarchy]; i++) {
        ptrdiff_t bone = orders[hierarchy][i];
        float *local = c->row + bone * DOLL_BONE_CHANNELS;
        fill_local(random, local);
        local[DOLL_BONE_PRESENT] = 1;
        local[DOLL_BONE_PARENT] = (float)parents[hierarchy][i];
        c->poses[bone + 1] = compose(c->poses[parents[hierarchy][i] + 1], local);
    }
    return (doll_lane){.row = c->row,
                       .root = nested ? &c->root : NULL,
                       .root_alpha = root[DOLL_BONE_ALPHA],
                       .bones = c->bones,
                       .alphas = c->alphas};
}

static void check_character(const character *c) {
    for (int i = 0; i < BONES; i++) {
        doll_affine want = affine_of(c->poses[i + 1]);
        doll_affine got = c->bones[i];
        const float errors[] = {got.a - want.a, got.b - want.b, got.c - want.c,
                                got.d - want.d, got.x - want.x, got.y - want.y};
        for (int k = 0; k < 6; k++) {
            assert_near(errors[k], 0, 1e-4);
        }
        assert_near(c->alphas[i], fmin(c->poses[i + 1].alpha, 1), 1e-6);
    }
}

static bool same_bytes(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

TEST(each_lane_follows_its_own_parents_and_gets_the_bits_that_it_would_alone) {
    doll_heap heap = {.bytes = 0};
    doll_context context = {.heap = &heap, .limits = doll_limits_or_defaults((doll_limits){.bones = 0})};
    doll_rig *rig = make_rig(&context);
    assert_non_null(rig);
    char *memory = malloc(doll_solve_scratch_size(rig) + 64);
    assert_non_null(memory);
    char *scratch = memory + 64 - (uintptr_t)memory % 64;
    test_random random = {5};
    for (int round = 0; round < 600; round++) {
        const doll_kernels *kernels = doll_kernels_find((doll_simd)(DOLL_SIMD_SCALAR + round % DOLL_SIMD_WASM));
        if (!kernels) {
            continue;
        }
        character crowd[DOLL_MOST_LANES];
        doll_lane lanes[DOLL_MOST_LANES];
        int count = test_random_int(&random, 1, kernels->lanes);
        for (int i = 0; i < count; i++) {
            lanes[i] = make_character(&random, &crowd[i]);
        }
        memset(scratch, test_random_int(&random, 0, 255), doll_solve_scratch_size(rig));
        kernels->solve(rig, lanes, count, scratch);
        for (int i = 0; i < count; i++) {
            character together = crowd[i];
            check_character(&together);
            doll_kernels_find(DOLL_SIMD_SCALAR)->solve(rig, &lanes[i], 1, scratch);
            assert_true(same_bytes(together.bones, crowd[i].bones, sizeof together.bones));
            assert_true(same_bytes(together.alphas, crowd[i].alphas, sizeof together.alphas));
        }
    }
    free(memory);
    doll_rig_destroy(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_lane_follows_its_own_parents_and_gets_the_bits_that_it_would_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
