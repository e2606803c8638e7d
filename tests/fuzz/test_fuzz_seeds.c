// Replays the fuzz targets' seeds, a few changes of each, and the inputs that once broke them.
#include "base/files.h"
#include "base/path.h"
#include "fuzz/targets.h"

#include <stdlib.h>
#include <string.h>

enum {
    CHANGES = 60,
    SPARE_BYTES = 4096,
};

static const struct {
    const char *name;
    fuzz_target *run;
} targets[] = {
    {"spriter", fuzz_spriter}, {"spine", fuzz_spine}, {"atlas", fuzz_atlas}, {"cues", fuzz_cues}, {"names", fuzz_names},
};

// Gives how many files there were.
static int for_each_file(const char *folder, void (*use)(fuzz_target *run, doll_buffer file)) {
    doll_heap heap = {0};
    doll_arena arena = {.heap = &heap};
    doll_context context = {.heap = &heap, .limits = doll_limits_or_defaults((doll_limits){0})};
    int count = 0;
    for (int i = 0; i < DOLL_COUNT(targets); i++) {
        const char *path = doll_path_join(&arena, folder, targets[i].name);
        doll_folder files;
        doll_list_folder(&context, &arena, path, &files);
        for (int j = 0; j < files.count; j++, count++) {
            doll_buffer file;
            assert_true(doll_read_file(&context, doll_path_join(&arena, path, files.entries[j].name), &file));
            use(targets[i].run, file);
            doll_release(&heap, file.bytes);
        }
    }
    doll_arena_release(&arena);
    return count;
}

static void expect_accepted(fuzz_target *run, doll_buffer file) {
    if (!run((const uint8_t *)file.bytes, file.size))
        fail_msg("this seed was refused: %.80s", file.bytes);
}

TEST(every_seed_is_accepted_and_runs) {
    assert_true(for_each_file(SOURCE_FOLDER "/tests/fuzz/seeds", expect_accepted) >= DOLL_COUNT(targets));
}

static void run_changes(fuzz_target *run, doll_buffer file) {
    uint8_t *bytes = malloc(file.size + SPARE_BYTES);
    assert_non_null(bytes);
    int accepted = 0;
    for (uint64_t seed = 0; seed < CHANGES; seed++) {
        memcpy(bytes, file.bytes, file.size);
        accepted += run(bytes, fuzz_mutate(bytes, file.size, file.size + SPARE_BYTES, seed));
    }
    free(bytes);
    assert_true(accepted > 0);
}

TEST(a_changed_seed_is_refused_or_runs) {
    for_each_file(SOURCE_FOLDER "/tests/fuzz/seeds", run_changes);
}

static void run_once(fuzz_target *run, doll_buffer file) {
    run((const uint8_t *)file.bytes, file.size);
}

TEST(what_the_fuzzers_found_does_no_harm) {
    assert_true(for_each_file(SOURCE_FOLDER "/tests/fuzz/findings", run_once) > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_seed_is_accepted_and_runs),
        cmocka_unit_test(a_changed_seed_is_refused_or_runs),
        cmocka_unit_test(what_the_fuzzers_found_does_no_harm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
