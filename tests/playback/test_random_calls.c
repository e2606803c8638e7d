// Seeded runs of random calls.
#include "support/troupe.h"

#include <math.h>
#include <string.h>

#define PICK(random, array) (array)[test_random_int(random, 0, (int)(sizeof(array) / sizeof *(array)) - 1)]

static doll_play_desc random_play(test_random *random) {
    static const char *const actions[] = {"idle", "walk", "run", "attack", "hit", "die", "lunge", "cheer", "ride"};
    static const float speeds[] = {0, 0, 0, 2.5F, -1, 1e-6F, 1000};
    static const float fades[] = {0, 0.1F, 0.4F, 3, 1e-30F};
    doll_play_desc desc = {.action = PICK(random, actions)};
    desc.speed = PICK(random, speeds);
    desc.fade = PICK(random, fades);
    desc.loop = (doll_loop)test_random_int(random, 0, 2);
    desc.hand = test_random_int(random, 0, 5) ? DOLL_HAND_IN_TURN : DOLL_HAND_OFF;
    return desc;
}

static void random_mixing(troupe *t, test_random *random) {
    static const char *const bones[] = {NULL, "root", "hip", "torso", "neck", "shoulder_front", "grip_back", "tail1"};
    static const doll_blend_desc blend = {
        .points = {{.action = "idle"}, {.action = "walk", .value = 1}, {.action = "attack", .value = 2}}, .fade = 0.2F};
    doll_layer_desc desc = {.play = random_play(random)};
    desc.bones[0] = PICK(random, bones);
    desc.bones[1] = desc.bones[0] ? PICK(random, bones) : NULL;
    float amount = test_random_float(random, 0, 1);
    int layer = test_random_int(random, 1, 3);
    int kind = test_random_int(random, 0, 7);
    desc.weight = kind == 0 ? amount : 1;
    desc.additive = kind == 1;
    desc.hold = kind == 2;
    if (kind <= 2)
        doll_play_layer(t->world, t->hero, layer, &desc);
    else if (kind == 3)
        doll_stop_layer(t->world, t->hero, layer, desc.play.fade);
    else if (kind == 4)
        doll_set_layer_weight(t->world, t->hero, layer, amount);
    else if (kind == 5)
        doll_play_blend(t->world, t->hero, &blend);
    else if (kind == 6)
        doll_set_blend_value(t->world, t->hero, 3 * amount);
    else
        doll_set_root_motion(t->world, t->hero, desc.bones[0], DOLL_AXES_X);
}

static void random_control(troupe *t, test_random *random) {
    static const char *const names[] = {"root",      "torso",     "neck",       "grip_front", "grip_back",
                                        "shin_back", "leg_front", "ankle_back", "tail2",      "weapon"};
    static const float values[] = {0, 1, -1, 0.5F, 170, 1e-20F, 1e9F};
    doll_name name = doll_library_name(t->library, PICK(random, names));
    doll_local which = (doll_local)test_random_int(random, 0, DOLL_LOCAL_SCALE_Y);
    float value = PICK(random, values);
    float weight = test_random_float(random, 0, 1.1F);
    doll_vec2 point = {value, test_random_float(random, -60, 60)};
    int kind = test_random_int(random, 0, 11);
    if (kind == 0)
        doll_set_bone(t->world, t->hero, name, which, value, weight);
    else if (kind == 1)
        doll_offset_bone(t->world, t->hero, name, which, value);
    else if (kind == 2)
        doll_move_bone(t->world, t->hero, name, point, weight);
    else if (kind == 3)
        doll_aim_bone(t->world, t->hero, name, &(doll_aim_desc){.target = point, .axis = value}, weight);
    else if (kind == 4)
        doll_reach(t->world, t->hero, name, &(doll_reach_desc){point, (doll_bend_way)(which % 3), which > 2}, weight);
    else if (kind == 5)
        doll_set_ik_target(t->world, t->hero, name, point, weight);
    else if (kind == 6)
        doll_set_constraint_mix(t->world, t->hero, name, weight);
    else if (kind == 7)
        doll_set_rotation(t->world, t->hero, value);
    else if (kind == 8)
        doll_release_bone(t->world, t->hero, name);
    else if (kind == 9)
        doll_release_constraint(t->world, t->hero, name);
    else
        doll_release_controls(t->world, t->hero);
}

static void random_second_weapon_and_speech(troupe *t, test_random *random) {
    static const char *const weapons[][2] = {{NULL, NULL}, {"1h", "axe"},         {"1h", "katana"},
                                             {"2h", NULL}, {"weapon", "cutlass"}, {"tentacle", NULL}};
    const char *const *weapon = PICK(random, weapons);
    doll_wield_off_hand(t->world, t->hero, weapon[0], weapon[1]);
    doll_speech_desc desc = {.path = SOURCE_FOLDER "/assets/speech/greeting.tsv"};
    doll_speech *speech = doll_speech_load(t->library, &desc, NULL);
    assert_non_null(speech);
    doll_speak(t->world, t->hero, doll_library_name(t->library, "mouth"), speech, test_random_float(random, -1, 3));
    doll_speech_destroy(speech);
}

// Some of these name what the entity lacks, and fail.
static void random_call(troupe *t, test_random *random) {
    static const char *const types[] = {NULL, "1h", "2h", "spear", "bow"};
    static const float speeds[] = {1, 1, 1, 0, -1, 3};
    doll_play_desc desc = random_play(random);
    int kind = test_random_int(random, 0, 22);
    bool rarely = test_random_int(random, 0, 4) == 0;
    desc.then = rarely ? "idle" : NULL;
    if (kind <= 2)
        doll_play_with(t->world, t->hero, &desc);
    else if (kind == 3)
        doll_queue(t->world, t->hero, &desc);
    else if (kind == 4)
        doll_wield(t->world, t->hero, PICK(random, types), NULL);
    else if (kind == 5)
        doll_seek(t->world, t->hero, test_random_float(random, -2, 2));
    else if (kind == 6)
        doll_set_speed(t->world, t->hero, PICK(random, speeds));
    else if (kind == 7)
        doll_set_paused(t->world, t->hero, rarely);
    else if (kind == 8)
        doll_set_update_rate(t->world, t->hero, rarely ? 12 : 0);
    else if (kind == 9)
        doll_set_snap_to_keys(t->world, t->hero, rarely);
    else if (kind == 10 && rarely)
        doll_stop(t->world, t->hero);
    else if (kind == 11)
        doll_world_set_fade(t->world, NULL, NULL, desc.fade);
    else if (kind == 18)
        random_second_weapon_and_speech(t, random);
    else if (kind > 18)
        random_control(t, random);
    else
        random_mixing(t, random);
}

// Also checks that every number is finite and no part is drawn twice.
static uint64_t hash_pose(troupe *t, uint64_t hash) {
    const char *parts[64];
    const doll_shape *shape = NULL;
    for (int i = 0; (shape = doll_get_shape(t->world, t->hero, i)) != NULL; i++) {
        assert_true(i < 64);
        parts[i] = shape->part;
        for (int j = 0; j < i; j++)
            assert_string_not_equal(parts[j], shape->part);
        for (int j = 0; j < shape->outline.count; j++) {
            uint64_t bits = 0;
            assert_true(isfinite(shape->outline.points[j].x) && isfinite(shape->outline.points[j].y));
            memcpy(&bits, &shape->outline.points[j], sizeof bits);
            hash = (hash ^ bits) * 0x100000001B3U + (hash >> 40);
        }
    }
    return hash;
}

static uint64_t run_randomly(const char *entity, doll_simd simd, bool looks_between_calls, bool memory_fails) {
    troupe t;
    test_random random = {11};
    uint64_t hash = 0;
    troupe_assets(&t, &(doll_character_desc){.entity = entity}, simd);
    for (int i = 0; i < 4000; i++) {
        t.allocator.fail_at = memory_fails && i % 8 < 7 ? t.allocator.calls + 1 + i % 2 : 0;
        for (int calls = test_random_int(&random, 0, 2); calls > 0; calls--) {
            random_call(&t, &random);
            if (looks_between_calls)
                hash_pose(&t, 0);
        }
        doll_status status = doll_world_update(t.world, i % 50 ? test_random_float(&random, 0, 0.06F) : 2.5);
        assert_true(status == DOLL_OK || (memory_fails && status == DOLL_ERROR_MEMORY));
        t.allocator.fail_at = 0;
        hash = hash_pose(&t, hash);
    }
    troupe_close(&t);
    return hash;
}

TEST(every_pose_is_finite_and_the_same_at_any_width_whoever_looks) {
    static const char *const entities[] = {"humanoid", "monster", "fox"};
    for (int i = 0; i < 3; i++)
        assert_true(run_randomly(entities[i], DOLL_SIMD_AUTO, true, false) ==
                    run_randomly(entities[i], DOLL_SIMD_SCALAR, false, false));
}

TEST(poses_stay_finite_and_nothing_leaks_when_memory_runs_out) {
    run_randomly("humanoid", DOLL_SIMD_AUTO, true, true);
}

#define BAND 6

static doll_anchor random_anchor(test_random *random) {
    static const char *const bones[] = {NULL, NULL, "root", "torso", "grip_front", "saddle", "tail3", "swoosh"};
    doll_anchor anchor = {.bone = PICK(random, bones)};
    anchor.point = !anchor.bone && test_random_int(random, 0, 1) ? "tip" : NULL;
    anchor.offset.x = test_random_float(random, -20, 20);
    return anchor;
}

static void random_attachment(troupe *t, test_random *random, doll_character parent) {
    static const char *const parts[] = {NULL, NULL, "body", "head", "weapon", "leg_back"};
    static const float scales[] = {1, 1, 1, -1, 0.5F, 2, 0, 1e9F};
    uint32_t bits = test_random_bits(random);
    doll_attach_desc desc = {.to = random_anchor(random),
                             .rotation = (float)(bits >> 20),
                             .own_rotation = bits % 4 == 0,
                             .own_scale = bits % 5 == 0,
                             .own_facing = bits % 7 == 0,
                             .own_tint = bits % 3 == 0,
                             .behind = bits % 11 == 0};
    desc.scale = (doll_vec2){PICK(random, scales), 1};
    desc.part = PICK(random, parts);
    desc.parts_behind[0] = PICK(random, parts);
    doll_attach(t->world, t->hero, parent, &desc);
}

static void random_effect(troupe *t, test_random *random, doll_character other) {
    static const char *const parts[] = {NULL, "body", "head", "weapon"};
    int kind = test_random_int(random, 0, 12);
    float amount = test_random_float(random, 0, 1);
    doll_color color = {amount, 1, 0.5F, 1};
    doll_trail_desc trail = {
        .tip = random_anchor(random), .lifetime = amount * amount, .taper = amount, .color = {1, 1, 0, 1}};
    trail.base = kind % 2 ? random_anchor(random) : (doll_anchor){0};
    if (kind <= 3)
        random_attachment(t, random, other);
    else if (kind == 4)
        doll_detach(t->world, t->hero);
    else if (kind <= 6)
        doll_start_trail(t->world, t->hero, amount < 0.5F, &trail);
    else if (kind == 7)
        doll_stop_trail(t->world, t->hero, amount < 0.5F);
    else if (kind == 8)
        doll_break_trails(t->world, t->hero);
    else if (kind == 9)
        doll_flash(t->world, t->hero, PICK(random, parts), color, amount);
    else if (kind == 10)
        doll_set_part_tint(t->world, t->hero, PICK(random, parts), color);
    else if (kind == 11)
        doll_set_position(t->world, t->hero, (doll_vec2){amount * 300, 0});
    else
        doll_set_facing(t->world, t->hero, amount < 0.5F ? DOLL_FACING_LEFT : DOLL_FACING_RIGHT);
}

// None of this may change what comes later.
static void look_around(troupe *t, doll_character other, int step) {
    doll_vec2 at = {(float)(step % 50), 20};
    const doll_hit *hit = doll_hit_segment(t->world, t->hero, doll_any_box, at, (doll_vec2){300, 30});
    assert_true(!hit || (hit->fraction >= 0 && hit->fraction <= 1 && isfinite(hit->normal.x + hit->position.y)));
    doll_hit_character(t->world, t->hero, doll_any_box, other, doll_any_box);
    doll_pick(t->world, at, NULL);
    doll_world_draw(t->world, &(doll_camera){.center = {(float)(step % 3) * 2000, 0}, .size = {200, 200}});
}

// Also checks that every number is finite, and that every piece is drawn once.
static uint64_t hash_band(troupe *t, const doll_character *band, uint64_t hash) {
    const doll_draw_list *list = doll_world_draw(t->world, NULL);
    assert_non_null(list);
    for (int i = 0; i < list->vertex_count; i++) {
        uint64_t bits = 0;
        assert_true(isfinite(list->positions[i].x) && isfinite(list->positions[i].y));
        memcpy(&bits, &list->positions[i], sizeof bits);
        hash = (hash ^ bits ^ list->vertices[i].color[0]) * 0x100000001B3U + (hash >> 40);
    }
    int missing = 0;
    for (int i = 0; i < BAND; i++) {
        const doll_shape *shape = NULL;
        for (int k = 0; (shape = doll_get_shape(t->world, band[i], k)) != NULL; k++)
            missing += 3 * shape->triangle_count;
    }
    // Only trails have no blue.
    for (int i = 0; i < list->index_count; i += 3)
        missing -= 3 * (list->vertices[list->indices[i]].color[2] > 0);
    assert_int_equal(missing, 0);
    return hash;
}

static uint64_t run_band(doll_simd simd, bool looks_between_calls, bool memory_fails) {
    static const char *const entities[BAND] = {"humanoid", "fox", "horse", "humanoid", "monster", "fox"};
    troupe t;
    test_random random = {23};
    doll_character band[BAND];
    uint64_t hash = 0;
    troupe_assets(&t, &(doll_character_desc){.entity = entities[0]}, simd);
    for (int i = 0; i < BAND; i++)
        band[i] = i ? doll_spawn(t.world, &(doll_character_desc){.entity = entities[i]}) : t.hero;
    for (int i = 0; i < 3000; i++) {
        int chosen = test_random_int(&random, 0, BAND - 1);
        doll_character other = PICK(&random, band);
        if (i % 40 == 39) {
            assert_ok(doll_destroy(t.world, band[chosen]));
            band[chosen] = doll_spawn(t.world, &(doll_character_desc){.entity = entities[chosen]});
        }
        t.hero = band[chosen];
        t.allocator.fail_at = memory_fails && i % 8 < 7 ? t.allocator.calls + 1 + i % 3 : 0;
        random_effect(&t, &random, other);
        if (looks_between_calls)
            look_around(&t, other, i);
        if (i % 3 == 0)
            random_call(&t, &random);
        doll_status status = doll_world_update(t.world, test_random_float(&random, 0, 0.06F));
        assert_true(status == DOLL_OK || (memory_fails && status == DOLL_ERROR_MEMORY));
        t.allocator.fail_at = 0;
        hash = i % 5 ? hash : hash_band(&t, band, hash);
    }
    troupe_close(&t);
    return hash;
}

TEST(riders_flashes_and_trails_are_finite_and_the_same_at_any_width_whoever_looks) {
    assert_true(run_band(DOLL_SIMD_AUTO, true, false) == run_band(DOLL_SIMD_SCALAR, false, false));
    run_band(DOLL_SIMD_AUTO, true, true);
}

// A model in whole ticks of 1/64 s. A pass has 64, with events on ticks 0, 16 and 64.
typedef struct model {
    int tick;
    bool playing, looping, fresh;
    int keys, passes;
} model;

static void model_advance(model *m, int ticks, int *queued) {
    while (m->playing && (m->fresh || ticks > 0)) {
        m->tick += !m->fresh;
        ticks -= !m->fresh;
        m->fresh = false;
        m->keys += m->tick == 0 || m->tick == 16 || m->tick == 64;
        if (m->tick == 64) {
            m->passes++;
            m->playing = m->looping || *queued > 0;
            m->looping &= *queued == 0;
            *queued -= *queued > 0;
            m->tick = 0;
            m->fresh = true;
        }
    }
}

static void model_start(model *m, bool looping) {
    *m = (model){.playing = true, .looping = looping, .fresh = true, .keys = m->keys, .passes = m->passes};
}

static void call_both(troupe *t, test_random *random, model *models, int *queued) {
    int kind = test_random_int(random, 0, 9);
    bool looping = test_random_int(random, 0, 1);
    doll_play_desc desc = {.action = looping ? "idle" : "attack", .fade = (float)test_random_int(random, 0, 2) / 3};
    if (kind == 0) {
        assert_ok(doll_play_with(t->world, t->hero, &desc));
        model_start(&models[0], looping);
        *queued = 0;
    } else if (kind == 1) {
        troupe_queue(t, .action = "attack", .fade = desc.fade);
        *queued += models[0].playing;
        if (!models[0].playing)
            model_start(&models[0], false);
    } else if (kind == 2) {
        troupe_layer(t, 1, .play = desc, .hold = *queued > 0);
        model_start(&models[1], looping);
    } else if (kind == 3) {
        assert_ok(doll_stop_layer(t->world, t->hero, 1, desc.fade));
        models[1].playing = false;
    } else if (kind == 4) {
        assert_ok(doll_set_update_rate(t->world, t->hero, looping ? 5 : 0));
    }
}

#define KEYED(name) "'" name "':{'events':[{'name':'a'},{'time':0.25,'name':'b'},{'time':1,'name':'c'}]}"

TEST(every_event_is_delivered_once) {
    troupe t;
    test_random random = {5};
    model models[2] = {0};
    model seen[2] = {0};
    int queued = 0;
    troupe_spine(&t, KEYED("idle") "," KEYED("attack"));
    model_start(&models[0], true);
    for (int i = 0; i < 20000; i++) {
        call_both(&t, &random, models, &queued);
        int speed = test_random_int(&random, 0, 2);
        int ticks = test_random_int(&random, 0, i % 20 ? 12 : 300);
        assert_ok(doll_set_speed(t.world, t.hero, (float)speed));
        assert_ok(doll_world_update(t.world, ticks / 64.0));
        doll_events events = doll_world_events(t.world);
        for (int j = 0; j < events.count; j++) {
            seen[events.items[j].layer].keys += events.items[j].kind == DOLL_EVENT_KEY;
            seen[events.items[j].layer].passes += events.items[j].kind != DOLL_EVENT_KEY;
        }
        for (int layer = 0; layer < 2; layer++) {
            model_advance(&models[layer], ticks * speed, layer ? &(int){0} : &queued);
            assert_int_equal(seen[layer].keys, models[layer].keys);
            assert_int_equal(seen[layer].passes, models[layer].passes);
        }
    }
    assert_true(seen[0].passes > 1000 && seen[1].passes > 500);
    troupe_close(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pose_is_finite_and_the_same_at_any_width_whoever_looks),
        cmocka_unit_test(poses_stay_finite_and_nothing_leaks_when_memory_runs_out),
        cmocka_unit_test(riders_flashes_and_trails_are_finite_and_the_same_at_any_width_whoever_looks),
        cmocka_unit_test(every_event_is_delivered_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
