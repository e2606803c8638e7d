// Rigs made by direct calls: compiled clips against a plain reading of their spans, and what the validator refuses.
#include "pose/sample.h"
#include "rig/builder.h"
#include "support/support.h"

#define BONES 12
#define TRACKS (BONES * 3)
#define MOST_SPANS 60

typedef struct bench {
    doll_heap heap;
    doll_context context;
    doll_builder *builder;
} bench;

static void open_bench(bench *b, bool rigid) {
    static const float setup[DOLL_BONE_CHANNELS] = {0, 0, 0, 1, 1};
    b->heap = (doll_heap){0};
    b->context = (doll_context){.heap = &b->heap, .limits = doll_limits_or_defaults((doll_limits){0})};
    b->builder = doll_builder_create(&b->context, &(doll_rig){.name = "test", .rigid = rigid});
    for (int i = 0; i < BONES; i++) {
        assert_int_equal(doll_builder_bone(b->builder, &(doll_bone){.name = "bone", .parent = -1}, setup), i);
    }
}

static void assert_refused(bench *b, const char *message) {
    assert_null(doll_builder_finish(b->builder));
    assert_contains(b->context.error.message, message);
    assert_int_equal(b->heap.bytes, 0);
}

static double bernstein(const double *points, int degree, double u) {
    double sum = 0;
    double binomial = 1;
    for (int i = 0; i <= degree; i++) {
        sum += binomial * pow(u, i) * pow(1 - u, degree - i) * points[i];
        binomial = binomial * (degree - i) / (i + 1);
    }
    return sum;
}

static double read_chords(const doll_span *span, double u) {
    const double times[] = {0, span->curve.c[0], span->curve.c[2], 1};
    const double values[] = {span->v0, span->curve.c[1], span->curve.c[3], span->v1};
    int chord = 0;
    while (chord < 9 && bernstein(times, 3, (chord + 1) / 10.0) < u) {
        chord++;
    }
    double x0 = bernstein(times, 3, chord / 10.0);
    double y0 = bernstein(values, 3, chord / 10.0);
    return y0 +
           (bernstein(values, 3, (chord + 1) / 10.0) - y0) * (u - x0) / (bernstein(times, 3, (chord + 1) / 10.0) - x0);
}

static double read_progress(const doll_curve *curve, double u) {
    const float *c = curve->c;
    if (curve->kind == DOLL_CURVE_BEZIER) {
        double low = 0;
        double high = 1;
        for (int i = 0; i < 50; i++) {
            *(bernstein((double[]){0, c[0], c[2], 1}, 3, (low + high) / 2) < u ? &low : &high) = (low + high) / 2;
        }
        return bernstein((double[]){0, c[1], c[3], 1}, 3, low);
    }
    if (curve->kind < DOLL_CURVE_QUADRATIC) {
        return curve->kind == DOLL_CURVE_HOLD ? 0 : u;
    }
    int degree = (int)curve->kind - DOLL_CURVE_QUADRATIC + 2;
    double points[6] = {0, c[0], c[1], c[2], c[3]};
    points[degree] = 1;
    return bernstein(points, degree, u);
}

// NaN where no span is in force.
static double read_spans(const doll_span *spans, int count, float time) {
    for (const doll_span *span = spans; span < spans + count; span++) {
        if (time >= span->start && time < span->end) {
            double u = ((double)time - span->t0) / ((double)span->t1 - span->t0);
            return span->curve.kind == DOLL_CURVE_CHORDS
                       ? read_chords(span, u)
                       : span->v0 + (span->v1 - span->v0) * read_progress(&span->curve, u);
        }
    }
    return NAN;
}

static int random_spans(test_random *random, doll_span *spans) {
    int count = test_random_int(random, 0, 2) ? test_random_int(random, 1, 3) : MOST_SPANS;
    float time = test_random_float(random, 0, 0.5F);
    for (doll_span *span = spans; span < spans + count; span++) {
        span->start = span->t0 = time;
        span->end = span->t1 = time += test_random_float(random, 2, 4) / (float)count;
        span->v0 = test_random_float(random, -10, 10);
        span->v1 = test_random_float(random, -10, 10);
        span->curve.kind = (doll_curve_kind)test_random_int(random, 0, DOLL_CURVE_CHORDS);
        for (int i = 0; i < 4; i++) {
            // Handles of chords may lie outside their span, and so make the curve double back.
            span->curve.c[i] = span->curve.kind == DOLL_CURVE_CHORDS ? test_random_float(random, -0.6F, 1.6F)
                                                                     : test_random_float(random, 0.1F, 0.9F);
        }
    }
    return count;
}

TEST(a_compiled_clip_gives_what_its_spans_say) {
    static doll_span spans[TRACKS][MOST_SPANS];
    int counts[TRACKS];
    test_random random = {9};
    bench b;
    open_bench(&b, false);
    doll_builder_begin_clip(b.builder, "random");
    for (int i = 0; i < TRACKS; i++) {
        counts[i] = random_spans(&random, spans[i]);
        doll_builder_track(b.builder, i / 3 * DOLL_BONE_CHANNELS + i % 3, spans[i], counts[i]);
    }
    doll_builder_end_clip(b.builder, 4, false);
    doll_rig *rig = doll_builder_finish(b.builder);
    assert_non_null(rig);
    for (int round = 0; round < 400; round++) {
        float row[BONES * DOLL_BONE_CHANNELS];
        float time = test_random_float(&random, 0, 4);
        doll_sample_keyed(doll_kernels_find(round % 2 ? DOLL_SIMD_AUTO : DOLL_SIMD_SCALAR), rig->clips, time, row);
        for (int i = 0; i < TRACKS; i++) {
            double expected = read_spans(spans[i], counts[i], time);
            float actual = row[i / 3 * DOLL_BONE_CHANNELS + i % 3];
            assert_near(isnan(actual) ? 99 : actual, isnan(expected) ? 99 : expected, 5e-3);
        }
    }
    doll_rig_destroy(rig);
    assert_int_equal(b.heap.bytes, 0);
}

// Every bone has its own key times, and one long span that all the others' keys would cut up.
static size_t bytes_for_keys(int keys) {
    static doll_span spans[4000];
    bench b;
    open_bench(&b, false);
    doll_builder_begin_clip(b.builder, "dense");
    for (int bone = 0; bone < BONES; bone++) {
        for (int channel = 0; channel < 7; channel++) {
            for (int i = 0; i < keys; i++) {
                float start = (float)i + (float)(bone * 7 + channel) / 128;
                spans[i] = (doll_span){start, start + 1, start, start + 1, 0, 1, {0}};
            }
            doll_builder_track(b.builder, bone * DOLL_BONE_CHANNELS + channel, spans, keys);
        }
    }
    doll_builder_end_clip(b.builder, (float)keys, false);
    doll_rig *rig = doll_builder_finish(b.builder);
    assert_non_null(rig);
    size_t bytes = b.heap.bytes;
    doll_rig_destroy(rig);
    return bytes;
}

TEST(keys_at_unrelated_times_cost_a_bounded_amount_each) {
    // One table for all 84 tracks would take 84 cells, or 336 bytes, a key.
    assert_true(bytes_for_keys(100) < (size_t)140 * 84 * 100);
    assert_true(bytes_for_keys(2000) < (size_t)140 * 84 * 2000);
}

TEST(a_later_track_replaces_an_earlier_from_its_start) {
    bench b;
    open_bench(&b, false);
    doll_builder_begin_clip(b.builder, "twice");
    doll_builder_track(b.builder, 0, &(doll_span){0, INFINITY, .v0 = 1}, 1);
    doll_builder_track(b.builder, 0, &(doll_span){3, INFINITY, .v0 = 2}, 1);
    doll_builder_track(b.builder, 0, &(doll_span){2, INFINITY, .v0 = 3}, 1);
    doll_builder_end_clip(b.builder, 4, false);
    doll_rig *rig = doll_builder_finish(b.builder);
    assert_non_null(rig);
    for (int second = 0; second < 5; second++) {
        float row[BONES * DOLL_BONE_CHANNELS];
        doll_sample_pose(doll_kernels_find(DOLL_SIMD_AUTO), rig, rig->clips, (float)second, row);
        assert_near(row[0], second < 2 ? 1 : 3, 0);
    }
    doll_rig_destroy(rig);
}

TEST(steps_put_each_bone_after_its_parent_in_every_hierarchy) {
    test_random random = {4};
    int chains[6][BONES];
    bench b;
    open_bench(&b, true);
    for (int h = 0; h < 6; h++) {
        int parents[BONES] = {-1};
        for (int i = 0; i < BONES; i++) {
            int other = test_random_int(&random, 0, i);
            chains[h][i] = other < i ? chains[h][other] : i;
            chains[h][other] = i;
        }
        memcpy(parents + 1, chains[h], (BONES - 1) * sizeof(int));
        doll_builder_hierarchy(b.builder, chains[h], parents, BONES);
    }
    doll_rig *rig = doll_builder_finish(b.builder);
    assert_non_null(rig);
    for (int h = 0; h < 6; h++) {
        int reached = 0;
        for (int i = 0; i < rig->step_count && reached < BONES; i++) {
            reached += rig->steps[i] == chains[h][reached];
        }
        assert_int_equal(reached, BONES);
    }
    doll_rig_destroy(rig);
}

TEST(a_bone_that_is_its_own_ancestor_is_refused) {
    const float setup[DOLL_BONE_CHANNELS] = {0};
    for (int rigid = 0; rigid < 2; rigid++) {
        bench b;
        open_bench(&b, rigid);
        doll_builder_bone(b.builder, &(doll_bone){.name = "a", .parent = BONES + 1}, setup);
        doll_builder_bone(b.builder, &(doll_bone){.name = "b", .parent = BONES}, setup);
        assert_refused(&b, rigid ? "its own ancestor" : "comes before its parent");
    }
}

TEST(indices_that_lead_nowhere_are_refused) {
    bench b;
    open_bench(&b, false);
    doll_builder_slot(b.builder, &(doll_slot){.name = "hat", .bone = BONES, .entry = -1});
    assert_refused(&b, "part \"hat\"");
    open_bench(&b, false);
    doll_builder_attachment(b.builder, &(doll_attachment){.kind = DOLL_ATTACHMENT_SPRITE, .leader = -1});
    assert_refused(&b, "attachment 0");
    open_bench(&b, false);
    doll_builder_skin(b.builder, &(doll_skin){.name = "red", .bones = (uint16_t[]){BONES}, .bone_count = 1});
    assert_refused(&b, "skin \"red\"");
    open_bench(&b, false);
    doll_builder_constraint(b.builder, &(doll_constraint){.name = "aim", .target = -1},
                            (float[DOLL_CONSTRAINT_CHANNELS]){0});
    assert_refused(&b, "constraint \"aim\"");
    open_bench(&b, false);
    doll_builder_slot(b.builder, &(doll_slot){.entry = -1});
    doll_builder_order(b.builder, (uint16_t[]){0, 0}, 2);
    assert_refused(&b, "lists a part twice");
    open_bench(&b, false);
    doll_builder_geometry(b.builder,
                          &(doll_geometry_source){1, &(doll_influence){.bone = BONES}, .influence_counts = (int[]){1}});
    assert_refused(&b, "refers to bone 12");
}

TEST(an_index_channel_holds_only_whole_indices_in_range) {
    const doll_span bad[] = {{0, INFINITY, .v0 = 5}, {1, 2, .v0 = 0.5F}, {0, 1, 0, 1, 0, 1, {0}}};
    for (int i = 0; i < 3; i++) {
        bench b;
        open_bench(&b, false);
        doll_builder_begin_clip(b.builder, "odd");
        doll_builder_track(b.builder, DOLL_BONE_INHERIT, &bad[i], 1);
        doll_builder_end_clip(b.builder, 1, false);
        assert_refused(&b, "animation \"odd\"");
    }
}

TEST(numbers_that_are_not_finite_are_refused) {
    bench b;
    open_bench(&b, false);
    doll_builder_bone(b.builder, &(doll_bone){.parent = -1}, (float[DOLL_BONE_CHANNELS]){NAN});
    assert_refused(&b, "setup pose");
    open_bench(&b, false);
    doll_builder_begin_clip(b.builder, "wild");
    doll_builder_track(b.builder, 0, &(doll_span){0, 1, 0, 1, 0, INFINITY, {0}}, 1);
    assert_refused(&b, "\"wild\" has a key");
    open_bench(&b, false);
    doll_builder_geometry(b.builder,
                          &(doll_geometry_source){.vertex_count = 1, .influences = &(doll_influence){.x = NAN}});
    assert_refused(&b, "vertex 0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_compiled_clip_gives_what_its_spans_say),
        cmocka_unit_test(keys_at_unrelated_times_cost_a_bounded_amount_each),
        cmocka_unit_test(a_later_track_replaces_an_earlier_from_its_start),
        cmocka_unit_test(steps_put_each_bone_after_its_parent_in_every_hierarchy),
        cmocka_unit_test(a_bone_that_is_its_own_ancestor_is_refused),
        cmocka_unit_test(indices_that_lead_nowhere_are_refused),
        cmocka_unit_test(an_index_channel_holds_only_whole_indices_in_range),
        cmocka_unit_test(numbers_that_are_not_finite_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
