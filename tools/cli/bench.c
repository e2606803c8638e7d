// `paperdoll bench`: what a crowd costs a frame, from the update to a finished draw list.
#include "commands.h"
#include "common/choice.h"
#include "common/clock.h"
#include "common/counting.h"
#include "common/json.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LOADS 5
// A power of two, so that arrays which double are equally full before and after this many more characters.
#define MEMORY_SAMPLE 512

typedef struct bench_plan {
    const char *path;
    doll_cli_choice choice;
    doll_cli_fields animations; // empty: the chosen one, or else all
    int characters, frames;
    int threads;
    double spacing;
    doll_character *crowd; // `characters` of them, or NULL if they need not be remembered
    bool fading, moving;
    double view; // the side of the square that a camera sees; 0 for no camera
    doll_world_desc world;
} bench_plan;

typedef struct bench_result {
    double ns_per_character, vertices_per_character, load_ms;
    size_t character_bytes, data_bytes;
    const char *simd;
} bench_result;

static double nanoseconds_since(double start) {
    return (doll_cli_now() - start) * 1e9;
}

// Into the next of the crowd's animations, for longer than the frames that are timed.
static bool start_fading(doll_cli_session *session, const bench_plan *plan, doll_character character, int number) {
    const doll_entity_info *entity = doll_cli_entity(session, plan->choice.entity);
    if (entity->animation_count == 0)
        return doll_cli_fail("--fading needs an entity with animations");
    doll_play_desc desc = {.loop = DOLL_LOOP_FOREVER, .fade = (float)plan->frames / 60 + 1};
    if (plan->animations.count > 0)
        desc.animation = plan->animations.items[(number + 1) % plan->animations.count];
    else
        desc.animation = entity->animations[(number + 1) % entity->animation_count]->name;
    return doll_cli_check(session, doll_play_with(session->world, character, &desc)) &&
           doll_cli_check(session, doll_seek(session->world, character, 0.0137 * number));
}

static doll_vec2 home_of(const bench_plan *plan, int number) {
    int row = number / 100;
    return (doll_vec2){(float)(plan->spacing * (number % 100)), (float)(plan->spacing * row)};
}

// Up and down at different speeds, so that the order changes in every frame.
static void move_crowd(doll_world *world, const bench_plan *plan, int frame) {
    for (int i = 0; i < plan->characters; i++) {
        doll_vec2 position = home_of(plan, i);
        position.y += (float)abs(frame * (1 + i % 7) % 128 - 64);
        doll_set_position(world, plan->crowd[i], position);
    }
}

static bool add_character(doll_cli_session *session, const bench_plan *plan, int number, doll_character *added) {
    const doll_entity_info *entity = doll_cli_entity(session, plan->choice.entity);
    doll_character character;
    if (!entity || !doll_cli_spawn(session, &plan->choice, &character))
        return false;
    *added = character;
    doll_set_position(session->world, character, home_of(plan, number));
    if (plan->crowd)
        plan->crowd[number] = character;
    doll_cli_choice choice = plan->choice;
    if (plan->animations.count > 0)
        choice.animation = plan->animations.items[number % plan->animations.count];
    else if (!choice.animation && !choice.action && entity->animation_count > 0)
        choice.animation = entity->animations[number % entity->animation_count]->name;
    if (!choice.animation && !choice.action)
        return true;
    return doll_cli_play(session, &choice, character, DOLL_LOOP_FOREVER) &&
           doll_cli_check(session, doll_seek(session->world, character, 0.0137 * number));
}

static bool add_characters(doll_cli_session *session, const bench_plan *plan, int first, int count) {
    doll_character *added = calloc((size_t)count, sizeof *added);
    if (!added)
        return doll_cli_fail("out of memory");
    bool done = true;
    for (int i = 0; done && i < count; i++)
        done = add_character(session, plan, first + i, &added[i]);
    // As in a game, they start to fade some time after they were spawned.
    for (int i = 0; done && plan->fading && i < count; i++)
        done = start_fading(session, plan, added[i], first + i);
    free(added);
    return done;
}

static int compare_times(const void *left, const void *right) {
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

static bool time_frames(doll_cli_session *session, const bench_plan *plan, bench_result *result) {
    double *times = malloc((size_t)plan->frames * sizeof *times);
    if (!times)
        return doll_cli_fail("out of memory");
    const doll_camera camera = {.size = {(float)plan->view, (float)plan->view}};
    const doll_draw_list *list = NULL;
    for (int i = 0; i < plan->frames && (list || i == 0); i++) {
        double start = doll_cli_now();
        if (plan->moving)
            move_crowd(session->world, plan, i);
        list = doll_cli_advance(session, (i + 1) / 60.0)
                   ? doll_world_draw(session->world, plan->view > 0 ? &camera : NULL)
                   : NULL;
        times[i] = nanoseconds_since(start);
    }
    if (list) {
        qsort(times, (size_t)plan->frames, sizeof *times, compare_times);
        result->ns_per_character = (times[(plan->frames - 1) / 2] + times[plan->frames / 2]) / 2 / plan->characters;
        result->vertices_per_character = (double)doll_world_stats(session->world)->vertices / plan->characters;
        result->simd = doll_world_stats(session->world)->simd;
    }
    free(times);
    return doll_cli_check(session, list ? DOLL_OK : doll_world_error(session->world)->status);
}

// In a world of its own, which never makes a draw list.
static bool measure_character(const doll_cli_session *session, const bench_plan *plan, bench_result *result) {
    size_t bytes = 0;
    doll_world_desc desc = {.simd = plan->world.simd, .allocator = doll_cli_counting(&bytes)};
    doll_error error;
    doll_cli_session other = {.library = session->library, .world = doll_world_create(session->library, &desc, &error)};
    if (!other.world)
        return doll_cli_fail("%s", error.message);
    bool done = add_characters(&other, plan, 0, MEMORY_SAMPLE) && doll_cli_advance(&other, 0);
    size_t before = bytes;
    done = done && add_characters(&other, plan, MEMORY_SAMPLE, MEMORY_SAMPLE) && doll_cli_advance(&other, 0);
    result->character_bytes = (bytes - before) / MEMORY_SAMPLE;
    other.library = NULL; // it is only borrowed
    doll_cli_close(&other);
    return done;
}

static bool measure_loading(const char *path, bench_result *result) {
    result->load_ms = INFINITY;
    for (int i = 0; i < LOADS; i++) {
        size_t bytes = 0;
        doll_library_desc desc = {.path = path, .no_pixels = true, .allocator = doll_cli_counting(&bytes)};
        doll_error error;
        double start = doll_cli_now();
        doll_library *library = doll_library_load(&desc, &error);
        result->load_ms = fmin(result->load_ms, nanoseconds_since(start) / 1e6);
        if (!library)
            return doll_cli_fail("%s", error.message);
        result->data_bytes = bytes;
        doll_library_destroy(library);
    }
    return true;
}

static void print_result(const bench_result *result) {
    doll_cli_json json = {.file = stdout};
    doll_cli_json_open(&json, NULL, '{');
    doll_cli_json_number(&json, "ns_per_character", round(result->ns_per_character * 10) / 10);
    doll_cli_json_number(&json, "vertices_per_character", round(result->vertices_per_character * 10) / 10);
    doll_cli_json_number(&json, "character_bytes", (double)result->character_bytes);
    doll_cli_json_number(&json, "data_bytes", (double)result->data_bytes);
    doll_cli_json_number(&json, "load_ms", round(result->load_ms * 1000) / 1000);
    doll_cli_json_string(&json, "simd", result->simd);
    doll_cli_json_close(&json, '}');
}

static bool measure(const bench_plan *plan) {
    doll_cli_session session;
    bench_result result = {0};
    bench_plan unlisted = *plan;
    unlisted.crowd = NULL;
    bool done =
        doll_cli_open(&session, &(doll_library_desc){.path = plan->path, .root = plan->choice.root}, &plan->world) &&
        add_characters(&session, plan, 0, plan->characters) && time_frames(&session, plan, &result) &&
        measure_character(&session, &unlisted, &result) && measure_loading(plan->path, &result);
    if (done)
        print_result(&result);
    doll_cli_close(&session);
    return done;
}

static bool run_bench(bench_plan *plan) {
    doll_error error;
    doll_pool *pool = doll_pool_create(&(doll_pool_desc){.workers = plan->threads}, &error);
    if (!pool)
        return doll_cli_fail("%s", error.message);
    plan->world.tasks = doll_pool_tasks(pool);
    plan->world.sort = plan->moving ? DOLL_SORT_Y : DOLL_SORT_DEPTH;
    plan->crowd = calloc((size_t)plan->characters, sizeof *plan->crowd);
    bool done = plan->crowd ? measure(plan) : doll_cli_fail("out of memory");
    free(plan->crowd);
    doll_pool_destroy(pool);
    return done;
}

static bool find_simd(const char *name, doll_simd *simd) {
    static const char *const names[] = {
        [DOLL_SIMD_AUTO] = "auto", [DOLL_SIMD_SCALAR] = "scalar", [DOLL_SIMD_SSE2] = "sse2",
        [DOLL_SIMD_AVX2] = "avx2", [DOLL_SIMD_AVX512] = "avx512", [DOLL_SIMD_NEON] = "neon",
        [DOLL_SIMD_WASM] = "wasm",
    };
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcmp(name, names[i]) == 0) {
            *simd = (doll_simd)i;
            return true;
        }
    }
    return false;
}

#define SIMD_NAMES "auto, scalar, sse2, avx2, avx512, neon or wasm"

int doll_cli_bench(int count, char **arguments) {
    bench_plan plan = {.characters = 1000, .frames = 120, .threads = 1, .spacing = 20};
    const char *animations = NULL;
    const char *simd = "auto";
    const doll_cli_option options[] = {
        {"--animations", "A,B,...", "the full names that the characters take in turn (default: all)",
         .text = &animations},
        {"--characters", "N", "how many (default: 1000)", .integer = &plan.characters, .low = 1, .high = 1e6},
        {"--frames", "N", "how many to time (default: 120)", .integer = &plan.frames, .low = 1, .high = 1e6},
        {"--threads", "N", "for the update and the draw list (default: 1)", .integer = &plan.threads, .low = 1,
         .high = 256},
        {"--moving", NULL, "everyone moves in every frame, and is sorted by y", .flag = &plan.moving},
        {"--view", "SIDE", "cull by a camera that sees a square of this side at the origin", .number = &plan.view,
         .low = 1e-3, .high = 1e9},
        {"--spacing", "UNITS", "between characters (default: 20)", .number = &plan.spacing, .low = 0, .high = 1e4},
        {"--fading", NULL, "everyone cross-fades to another animation all the while", .flag = &plan.fading},
        {"--simd", "NAME", "the kernels: " SIMD_NAMES, .text = &simd},
        {0},
    };
    const doll_cli_syntax syntax = {
        .command = "paperdoll bench",
        .usage = "PATH [OPTION]...",
        .summary = "Times frames of a crowd, each a 1/60 s update and a draw list, and prints a line of JSON.",
        .example = "paperdoll bench assets --entity humanoid --animations idle,walk,run --characters 5000",
        .options = options,
        .choice = &plan.choice,
    };
    int status = doll_cli_parse(&syntax, count, arguments, &plan.path);
    if (status != DOLL_CLI_GO_ON)
        return status;
    if (!find_simd(simd, &plan.world.simd))
        return doll_cli_bad_usage(&syntax, "--simd takes " SIMD_NAMES ", not \"%s\"", simd);
    if (animations && (plan.choice.animation || plan.choice.action))
        return doll_cli_bad_usage(&syntax, "give only one of --animations, --animation and --action");
    bool done = (!animations || doll_cli_split(animations, ',', INT_MAX, &plan.animations)) && run_bench(&plan);
    doll_cli_fields_release(&plan.animations);
    return done ? DOLL_CLI_DONE : DOLL_CLI_FAILED;
}
