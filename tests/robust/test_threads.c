// Libraries that load at once, and worlds that share one. tools/test also runs this under ThreadSanitizer.
#include "base/thread.h"
#include "support/mod.h"
#include "support/throng.h"

enum {
    THREADS = 4,
    CHARACTERS = 96,
    FRAMES = 12,
};

// cmocka's assertions serve one thread, so a job only leaves a hash: 0 if anything failed.
typedef struct job {
    doll_thread thread;
    test_files files;
    const doll_library *library;
    const doll_speech *speech;
    doll_pool *pool;
    uint64_t hash;
} job;

static bool add_character(const job *self, doll_world *world, int number) {
    const doll_entity_info *entity = doll_library_entity(self->library, number % 4);
    doll_character made = doll_spawn(world, &(doll_character_desc){entity->name, .position = {(float)number, 0}});
    doll_equip(world, made, "head", "red");
    doll_wield(world, made, "1h", "axe");
    doll_wield_off_hand(world, made, "1h", "axe");
    doll_speak(world, made, doll_library_name(self->library, "mouth"), self->speech, 0.25);
    doll_play_with(world, made, &(doll_play_desc){.action = "attack", .fade = 0.1F * (float)(number % 3)});
    return (number % 5 || doll_set_shadow(world, made, &(doll_shadow_desc){0}) == DOLL_OK) &&
           (number % 7 || doll_start_trail(world, made, 0, &(doll_trail_desc){0}) == DOLL_OK) &&
           doll_exists(world, made);
}

static void run_world(doll_thread *thread) {
    job *self = (job *)thread;
    doll_world *world =
        doll_world_create(self->library, &(doll_world_desc){.tasks = doll_pool_tasks(self->pool)}, NULL);
    bool done = doll_spawn_sprite(world, &(doll_sprite_desc){.image = "wall"}).generation;
    for (int i = 0; done && i < CHARACTERS; i++)
        done = add_character(self, world, i);
    uint64_t hash = 0;
    for (int i = 0; done && i < FRAMES; i++) {
        done =
            doll_world_set_drawing(world, &(doll_drawing_desc){.tight_outlines = i % 2}) == DOLL_OK &&
            doll_world_set_lighting(world, &(doll_lighting_desc){.quality = (doll_light_quality)(i % 3)}) == DOLL_OK &&
            doll_world_update(world, 0.07) == DOLL_OK;
        const doll_draw_list *list = doll_world_draw(world, NULL);
        done = done && list;
        hash = done ? throng_hash_list(hash, list) : 0;
    }
    self->hash = hash;
    doll_world_destroy(world);
}

static void load_and_run(doll_thread *thread) {
    job *self = (job *)thread;
    doll_library *library = test_mod_load(&self->files, (doll_library_desc){0}, NULL);
    doll_speech *speech = doll_speech_load(library, &(doll_speech_desc){.path = "mod/cues.tsv"}, NULL);
    self->library = library;
    self->speech = speech;
    if (speech)
        run_world(thread);
    doll_speech_destroy(speech);
    doll_library_destroy(library);
}

// The first job runs alone, and the others at once must give what it did.
static void compare(job *jobs) {
    jobs[0].thread.run(&jobs[0].thread);
    assert_int_not_equal(jobs[0].hash, 0);
    for (int i = 1; i <= THREADS; i++)
        assert_true(doll_thread_start(&jobs[i].thread));
    for (int i = 1; i <= THREADS; i++)
        doll_thread_join(&jobs[i].thread);
    for (int i = 1; i <= THREADS; i++)
        assert_int_equal(jobs[i].hash, jobs[0].hash);
}

TEST(libraries_load_on_several_threads_at_once) {
    job jobs[THREADS + 1];
    for (int i = 0; i <= THREADS; i++)
        jobs[i] = (job){.thread.run = load_and_run, .files = test_mod()};
    compare(jobs);
    for (int i = 0; i <= THREADS; i++)
        test_files_release(&jobs[i].files);
}

TEST(worlds_that_share_a_library_a_speech_and_a_pool_run_in_parallel) {
    test_files files = test_mod();
    doll_library *library = test_mod_load(&files, (doll_library_desc){0}, NULL);
    doll_speech *speech = doll_speech_load(library, &(doll_speech_desc){.path = "mod/cues.tsv"}, NULL);
    doll_pool *pool = doll_pool_create(&(doll_pool_desc){.workers = 3}, NULL);
    assert_true(speech && pool);
    job jobs[THREADS + 1];
    for (int i = 0; i <= THREADS; i++)
        jobs[i] = (job){.thread.run = run_world, .library = library, .speech = speech, .pool = i % 2 ? pool : NULL};
    compare(jobs);
    doll_pool_destroy(pool);
    doll_speech_destroy(speech);
    doll_library_destroy(library);
    test_files_release(&files);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(libraries_load_on_several_threads_at_once),
        cmocka_unit_test(worlds_that_share_a_library_a_speech_and_a_pool_run_in_parallel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
