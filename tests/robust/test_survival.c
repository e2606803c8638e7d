// Memory that runs out at any point of a whole session, and files that are cut short.
#include "atlas/atlas.h"
#include "base/path.h"
#include "import/import.h"
#include "support/exercise.h"
#include "support/mod.h"
#include "support/throng.h"

#include <string.h>

typedef enum reloading {
    NO_RELOAD,
    PLAIN_RELOAD,
    FAILING_RELOAD,
} reloading;

typedef struct session {
    reloading reloading;
    doll_library *library;
    test_files *files;
    test_allocator *allocator;
    doll_world *world;
    doll_character hero, beast, knight, wall, puddle;
    uint64_t hash;
    int refusals;
    bool fell_behind;
} session;

// Whether a call must be made again. Only the one failing allocation may make it fail.
static bool failed(session *s, bool done) {
    if (!done && (doll_world_error(s->world)->status != DOLL_ERROR_MEMORY || s->refusals++ > 0))
        fail_msg("with allocation %d failing: %s", s->allocator->fail_at, doll_world_error(s->world)->message);
    return !done;
}

// A call that fails changes nothing, so making it again must lead to the same session as with no failure.
#define INSIST_ON(done) while (failed(s, done))
#define INSIST(call, ...) INSIST_ON(call(s->world, __VA_ARGS__) == DOLL_OK)
#define NAME(text) doll_library_name(s->library, text)

static void frame(session *s) {
    // Characters that an update had no memory for catch up in the next. Springs feel that, so the rest may differ.
    s->fell_behind |= failed(s, doll_world_update(s->world, 0.125) == DOLL_OK);
    const doll_draw_list *list = NULL;
    INSIST_ON((list = doll_world_draw(s->world, &(doll_camera){.size = {200, 150}})) != NULL);
    test_check_draw_list(list);
    s->hash = list->skinning ? s->hash : throng_hash_list(s->hash, list);
}

static doll_character spawn(session *s, const char *entity) {
    doll_character made = {0};
    INSIST_ON(doll_exists(s->world, made = doll_spawn(s->world, &(doll_character_desc){.entity = entity})));
    return made;
}

static doll_character spawn_sprite(session *s) {
    doll_character made = {0};
    INSIST_ON(doll_exists(s->world, made = doll_spawn_sprite(s->world, &(doll_sprite_desc){.image = "wall"})));
    return made;
}

static void dress(session *s) {
    s->hero = spawn(s, "hero");
    s->beast = spawn(s, "beast");
    s->knight = spawn(s, "knight");
    INSIST(doll_equip, s->hero, "head", "red");
    INSIST(doll_add_skin, s->beast, "red");
    INSIST(doll_wield, s->knight, "1h", "axe");
    INSIST(doll_wield_off_hand, s->knight, "1h", "axe");
    INSIST(doll_play_with, s->knight, &(doll_play_desc){.action = "attack", .hand = DOLL_HAND_OFF});
}

static void mix(session *s) {
    INSIST(doll_world_set_fade, "idle", NULL, 0.3F);
    INSIST(doll_set_variation_order, s->hero, DOLL_VARIATIONS_SHUFFLED);
    INSIST(doll_play, s->hero, "attack");
    INSIST(doll_queue, s->hero, &(doll_play_desc){.action = "idle"});
    INSIST(doll_play_layer, s->hero, 2, &(doll_layer_desc){.play.action = "attack", .bones = {"arm"}});
    INSIST(doll_play_blend, s->beast,
           &(doll_blend_desc){.points = {{.action = "idle"}, {.action = "attack", .value = 1}}, .value = 0.7F});
    INSIST(doll_play_layer, s->beast, 1, &(doll_layer_desc){.play.action = "attack", .additive = true});
    INSIST(doll_set_root_motion, s->beast, "hip", DOLL_AXES_X);
}

static void control(session *s) {
    INSIST(doll_set_bone, s->hero, NAME("body"), DOLL_LOCAL_X, 4, 1);
    INSIST(doll_aim_bone, s->hero, NAME("arm"), &(doll_aim_desc){.target = {9, 9}}, 1);
    INSIST(doll_reach, s->beast, NAME("ankle"), &(doll_reach_desc){.target = {2, 5}}, 1);
    INSIST(doll_set_ik_target, s->beast, NAME("leg"), (doll_vec2){1, 1}, 0.5F);
    INSIST(doll_set_constraint_mix, s->beast, NAME("copy"), 0.5F);
    INSIST(doll_set_slider, s->beast, NAME("knob"), 0.25F);
    doll_speech *speech = NULL;
    doll_error error;
    while (!(speech = doll_speech_load(s->library, &(doll_speech_desc){.path = "mod/cues.tsv"}, &error)))
        assert_true(error.status == DOLL_ERROR_MEMORY && s->refusals++ == 0);
    INSIST(doll_speak, s->knight, NAME("mouth"), speech, 0.25);
    doll_speech_destroy(speech);
}

static void fight(session *s) {
    INSIST(doll_attach, s->knight, s->beast, &(doll_attach_desc){.to.bone = "hip", .parts_behind = {"mouth"}});
    INSIST(doll_set_part_tint, s->hero, "head", (doll_color){1, 0, 0, 1});
    INSIST(doll_flash, s->beast, NULL, (doll_color){1, 1, 1, 1}, 1);
    INSIST(doll_start_trail, s->knight, 0, &(doll_trail_desc){.tip.bone = "hand_front"});
    INSIST_ON(doll_pick(s->world, (doll_vec2){0, 17}, NULL) || doll_world_error(s->world)->status == DOLL_ERROR_ABSENT);
    INSIST_ON(doll_hit_character(s->world, s->hero, doll_any_box, s->beast, doll_any_box) ||
              doll_world_error(s->world)->status == DOLL_ERROR_ABSENT);
    INSIST_ON(doll_get_shape(s->world, s->beast, 0) != NULL);
}

static void set_scene(session *s) {
    s->wall = spawn_sprite(s);
    s->puddle = spawn_sprite(s);
    INSIST(doll_set_backdrop, s->wall, &(doll_backdrop_desc){.repeat = true, .second_image = "night"});
    INSIST(doll_set_backdrop_blend, s->wall, 0.5F);
    INSIST(doll_world_set_ground, &(doll_ground_desc){.area = {{0, 0}, {9, 9}}, .image = "hills", .image_height = 4});
    INSIST(doll_set_decal, s->puddle, true);
    INSIST(doll_stand, s->hero, 2);
    INSIST(doll_set_shadow, s->hero, &(doll_shadow_desc){0});
    INSIST(doll_set_reflection, s->beast, &(doll_reflection_desc){.length = 30});
}

static void economise(session *s) {
    INSIST(doll_world_set_drawing,
           &(doll_drawing_desc){.tight_outlines = true, .sort_islands = true, .retain_backdrops = true});
    INSIST(doll_set_material, s->hero, 3);
    frame(s);
    INSIST(doll_world_set_drawing, &(doll_drawing_desc){.gpu_skinning = true});
}

static void light(session *s) {
    INSIST(doll_world_set_lighting, &(doll_lighting_desc){.quality = DOLL_LIGHT_NORMALS});
    INSIST_ON(doll_add_light(s->world, &(doll_light_desc){.radius = 50}).generation != 0);
    INSIST(doll_set_lit, s->beast, DOLL_LIT_PIXELS);
    INSIST(doll_set_dye, s->hero, "head", (doll_color){0, 1, 0, 1});
    INSIST(doll_world_set_retro, &(doll_retro_desc){.pixel_size = 1, .fog = {0, 0, 0, 1}, .fog_far = 9});
}

static void overlay(session *s) {
    INSIST(doll_world_set_debug, &(doll_debug_desc){.overlays = 127});
}

// One that fails leaves all as it was, so a single session can try every allocation of it.
static void reload(session *s) {
    static const char *const touched[] = {"mod/hero.scml", "mod/beast.json", "mod/knight.json", "mod/scenery/wall.png"};
    if (s->reloading == NO_RELOAD)
        return;
    for (int i = 0; i < DOLL_COUNT(touched); i++)
        test_files_get(s->files, touched[i])->stamp = ++s->files->writes;
    doll_reload_report report;
    doll_status status = DOLL_ERROR_MEMORY;
    for (int at = 1; status == DOLL_ERROR_MEMORY; at++) {
        s->allocator->fail_at = s->reloading == FAILING_RELOAD ? s->allocator->calls + at : 0;
        status = doll_library_reload(s->library, &report, NULL);
    }
    s->allocator->fail_at = 0;
    assert_int_equal(status, DOLL_OK);
    assert_int_equal(report.projects_rebuilt, DOLL_COUNT(touched));
}

static void leave(session *s) {
    INSIST(doll_destroy, s->beast);
}

// Gives a hash of all that was drawn, or 0 if an update failed.
static uint64_t play(doll_library *library, test_files *files, test_allocator *allocator, reloading how) {
    static void (*const acts[])(session *) = {dress,     mix,   control, fight,  set_scene,
                                              economise, light, overlay, reload, leave};
    session s = {.reloading = how, .library = library, .files = files, .allocator = allocator};
    doll_error error;
    while (!(s.world = doll_world_create(library, NULL, &error)))
        assert_true(error.status == DOLL_ERROR_MEMORY && s.refusals++ == 0);
    for (int i = 0; i < DOLL_COUNT(acts); i++) {
        acts[i](&s);
        frame(&s);
    }
    doll_world_destroy(s.world);
    return s.fell_behind ? 0 : s.hash;
}

TEST(any_allocation_of_a_load_may_fail) {
    test_files files = test_mod();
    for (int at = 1;; at++) {
        test_allocator allocator = {.fail_at = at};
        doll_error error;
        doll_library *library =
            test_mod_load(&files, (doll_library_desc){.allocator = test_allocator_hook(&allocator)}, &error);
        assert_int_equal(error.status, allocator.failed ? DOLL_ERROR_MEMORY : DOLL_OK);
        assert_int_equal(doll_library_entity_count(library), allocator.failed ? 0 : 4);
        doll_library_destroy(library);
        assert_int_equal(allocator.live, 0);
        if (!allocator.failed)
            break;
    }
    test_files_release(&files);
}

TEST(any_allocation_of_a_session_may_fail_and_trying_again_draws_the_same) {
    test_files files = test_mod();
    test_allocator allocator = {0};
    doll_library *library =
        test_mod_load(&files, (doll_library_desc){.allocator = test_allocator_hook(&allocator)}, NULL);
    int held = allocator.live;
    allocator.calls = 0;
    uint64_t expected = play(library, &files, &allocator, NO_RELOAD);
    int failed_updates = 0;
    for (int at = 1, count = allocator.calls; at <= count; at++) {
        allocator.calls = 0;
        allocator.fail_at = at;
        uint64_t hash = play(library, &files, &allocator, NO_RELOAD);
        failed_updates += hash == 0;
        if (hash != 0 && hash != expected)
            fail_msg("the session differs after allocation %d of %d failed", at, count);
        assert_int_equal(allocator.live, held);
    }
    assert_in_range(failed_updates, 1, 3);
    doll_library_destroy(library);
    test_files_release(&files);
}

TEST(any_allocation_of_a_reload_may_fail_and_the_session_draws_the_same) {
    uint64_t hashes[2];
    for (int i = 0; i < 2; i++) {
        test_files files = test_mod();
        test_allocator allocator = {0};
        doll_library *library =
            test_mod_load(&files, (doll_library_desc){.allocator = test_allocator_hook(&allocator)}, NULL);
        hashes[i] = play(library, &files, &allocator, i ? FAILING_RELOAD : PLAIN_RELOAD);
        doll_library_destroy(library);
        test_files_release(&files);
        assert_int_equal(allocator.failed, i);
        assert_int_equal(allocator.live, 0);
    }
    assert_int_equal(hashes[0], hashes[1]);
}

static void ignore(const doll_finding *finding, void *user) {
    (void)finding, (void)user;
}

// Whatever is left of the file, the load either says so or gives something that runs.
static void load_cut(test_files *files, const char *folder, const char *path, size_t size) {
    test_allocator allocator = {0};
    test_log log = {0};
    struct test_file *file = test_files_get(files, path);
    size_t whole = file->size;
    file->size = size;
    doll_library_desc desc = {.path = folder,
                              .allocator = test_allocator_hook(&allocator),
                              .log = test_log_hook(&log),
                              .files = test_files_hook(files)};
    doll_library *library = doll_library_load(&desc, NULL);
    if (library) {
        test_exercise(library, size);
        doll_speech_destroy(doll_speech_load(library, &(doll_speech_desc){.path = path}, NULL));
    } else {
        assert_contains(log.text, path);
    }
    doll_library_destroy(library);
    if (library && size % 4 == 0)
        assert_int_equal(doll_library_check(&desc, ignore, NULL, NULL), DOLL_OK);
    file->size = whole;
    assert_int_equal(allocator.live, 0);
}

TEST(any_file_of_an_asset_folder_may_be_cut_short) {
    enum {
        CUTS = 8
    };
    test_files files = test_mod();
    for (int i = 0; i < files.count; i++)
        for (size_t cut = 0; cut < CUTS; cut++)
            load_cut(&files, "mod", files.items[i].path, files.items[i].size * cut / CUTS);
    test_files_release(&files);
}

// Gives how many of the shortened files were refused.
static int cut_everywhere(test_files *files, struct test_file *file, const doll_library *library, size_t cuts) {
    doll_heap heap = {0};
    doll_context context = {
        .heap = &heap, .files = test_files_hook(files), .limits = doll_limits_or_defaults((doll_limits){0})};
    size_t whole = file->size;
    int refused = 0;
    for (size_t cut = 0; cut < cuts; cut++) {
        // Closer together near the start, which is cheap and where the headers are.
        file->size = whole * cut / cuts * cut / cuts;
        context.error = (doll_error){0};
        const char *extension = doll_path_extension(file->path);
        doll_bitmap bitmap = {0};
        doll_project project = {0};
        if (strcmp(extension, ".png") == 0)
            doll_bitmap_load(&context, file->path, false, &bitmap);
        else if (strcmp(extension, ".tsv") == 0)
            doll_speech_destroy(doll_speech_load(library, &(doll_speech_desc){.path = file->path}, &context.error));
        else
            assert_int_equal(doll_import(&context, &(doll_import_desc){.path = file->path}, &project),
                             DOLL_IMPORT_FAILED);
        doll_release(&heap, bitmap.pixels);
        assert_int_equal(heap.bytes, 0);
        if (context.error.status != DOLL_OK)
            assert_contains(context.error.message, file->path);
        refused += context.error.status != DOLL_OK;
    }
    file->size = whole;
    return refused;
}

TEST(each_bundled_file_that_is_cut_short_is_refused_by_name) {
    test_files files = test_mod();
    doll_library *library = test_mod_load(&files, (doll_library_desc){0}, NULL);
    int first = files.count;
    test_files_copy_folder(&files, "assets", "assets");
    assert_true(files.count > first + 100);
    for (int i = first; i < files.count; i++) {
        const char *extension = doll_path_extension(files.items[i].path);
        int cuts = files.items[i].size > 1000000 ? 12 : 40;
        // What is left of a list of cues may be a whole one, and a PNG's pixels end before its last chunk does.
        int least = strcmp(extension, ".tsv") == 0 ? 1 : strcmp(extension, ".png") == 0 ? cuts - 2 : cuts;
        assert_true(cut_everywhere(&files, &files.items[i], library, (size_t)cuts) >= least);
    }
    doll_library_destroy(library);
    test_files_release(&files);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_allocation_of_a_load_may_fail),
        cmocka_unit_test(any_allocation_of_a_session_may_fail_and_trying_again_draws_the_same),
        cmocka_unit_test(any_allocation_of_a_reload_may_fail_and_the_session_draws_the_same),
        cmocka_unit_test(any_file_of_an_asset_folder_may_be_cut_short),
        cmocka_unit_test(each_bundled_file_that_is_cut_short_is_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
