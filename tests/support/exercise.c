#include "support/exercise.h"

#include <math.h>
#include <string.h>

enum {
    MOST_ENTITIES = 3,
    MOST_ANIMATIONS = 4,
};

typedef struct workout {
    const doll_library *library;
    const doll_entity_info *entity;
    doll_world *world;
    doll_character character;
    test_random random;
} workout;

static bool is_finite(doll_vec2 point) {
    return isfinite(point.x) && isfinite(point.y);
}

void test_check_draw_list(const doll_draw_list *list) {
    assert_non_null(list);
    for (int i = 0; i < list->vertex_count; i++) {
        assert_true(is_finite(list->positions[i]));
        assert_true(list->vertices[i].layer < list->texture->layer_count);
    }
    for (int i = 0; list->indices && i < list->index_count; i++)
        assert_true(list->indices[i] < (uint32_t)list->vertex_count);
    for (int i = 0; i < list->batch_count; i++) {
        const doll_batch *batch = &list->batches[i];
        assert_true(batch->first_index >= 0 && batch->index_count >= 0 && batch->index_count % 3 == 0);
        assert_true(batch->first_index + batch->index_count <=
                    (batch->retained ? batch->retained->index_count : list->index_count));
    }
}

static void check_polygon(doll_polygon polygon) {
    for (int i = 0; i < polygon.count; i++)
        assert_true(is_finite(polygon.points[i]));
}

static void check_shapes(doll_world *world, doll_character character) {
    const doll_shape *shape = NULL;
    for (int i = 0; (shape = doll_get_shape(world, character, i)); i++) {
        check_polygon(shape->outline);
        assert_true(isfinite(shape->angle + shape->color.r + shape->color.g + shape->color.b + shape->color.a));
        for (int j = 0; j < 3 * shape->triangle_count; j++)
            assert_true(shape->triangles[j] < shape->outline.count);
    }
    doll_rect bounds;
    if (doll_get_bounds(world, character, &bounds) == DOLL_OK)
        assert_true(is_finite(bounds.min) && is_finite(bounds.max));
}

void test_check_pose(const doll_library *library, doll_world *world, doll_character character,
                     const doll_entity_info *entity) {
    for (int i = 0; i < entity->bone_count; i++) {
        doll_transform t;
        if (doll_get_bone(world, character, doll_library_name(library, entity->bones[i]->name), &t) == DOLL_OK)
            assert_true(isfinite((double)t.a + t.b + t.c + t.d + t.x + t.y));
    }
    for (int i = 0; i < entity->points.count; i++) {
        doll_point point;
        if (doll_get_point(world, character, doll_library_name(library, entity->points.items[i]), &point) == DOLL_OK)
            assert_true(is_finite(point.position) && isfinite(point.angle));
    }
    for (int i = 0; i < entity->boxes.count; i++) {
        doll_polygon box;
        if (doll_get_box(world, character, doll_library_name(library, entity->boxes.items[i]), &box) == DOLL_OK)
            check_polygon(box);
    }
    for (int i = 0; i < entity->variables.count; i++) {
        doll_value value;
        doll_name name = doll_library_name(library, entity->variables.items[i]);
        if (doll_get_variable(world, character, name, &value) == DOLL_OK)
            assert_true(isfinite(value.number));
    }
    for (int i = 0; i < entity->tags.count; i++)
        doll_has_tag(world, character, doll_library_name(library, entity->tags.items[i]));
    check_shapes(world, character);
}

static int pick(workout *run, int count) {
    return test_random_int(&run->random, 0, count - 1);
}

static const char *pick_name(workout *run, doll_string_list names) {
    return names.count ? names.items[pick(run, names.count)] : NULL;
}

static void dress(workout *run) {
    const doll_entity_info *entity = run->entity;
    doll_add_skin(run->world, run->character, pick_name(run, entity->skins));
    doll_set_default_set(run->world, run->character, pick_name(run, entity->sets));
    doll_set_subtype(run->world, run->character, pick_name(run, entity->subtypes));
    const doll_part_info *part = entity->part_count ? entity->parts[pick(run, entity->part_count)] : NULL;
    if (part && part->item_count)
        doll_equip(run->world, run->character, part->name, part->items[pick(run, part->item_count)]->name);
    if (entity->weapon_type_count == 0)
        return;
    const doll_weapon_type_info *type = entity->weapon_types[pick(run, entity->weapon_type_count)];
    const char *weapon = type->weapon_count ? type->weapons[pick(run, type->weapon_count)]->name : NULL;
    doll_wield(run->world, run->character, type->name, weapon);
    if (pick(run, 4) == 0)
        doll_wield_off_hand(run->world, run->character, type->name, weapon);
}

static void step(workout *run, double seconds) {
    assert_int_equal(doll_world_update(run->world, seconds), DOLL_OK);
    doll_events events = doll_world_events(run->world);
    for (int i = 0; i < events.count; i++) {
        const doll_event *event = &events.items[i];
        assert_true(strlen(event->name) + strlen(event->animation) + strlen(event->string_value) < SIZE_MAX);
        assert_true(isfinite(event->time + event->float_value + event->volume + event->balance));
    }
    const doll_camera camera = {.size = {400, 300}};
    test_check_draw_list(doll_world_draw(run->world, pick(run, 2) ? &camera : NULL));
}

// Each of these calls may be refused, for what the file says.
static void meddle(workout *run, const char *animation) {
    const doll_entity_info *entity = run->entity;
    const char *bone = entity->bone_count ? entity->bones[pick(run, entity->bone_count)]->name : NULL;
    doll_name name = doll_library_name(run->library, bone);
    switch (pick(run, 10)) {
    case 0:
        doll_play_layer(run->world, run->character, 1,
                        &(doll_layer_desc){.play.animation = animation, .weight = 0.6F, .additive = pick(run, 2)});
        break;
    case 1:
        doll_play_layer(run->world, run->character, 2,
                        &(doll_layer_desc){.play.animation = animation, .bones = {bone}});
        break;
    case 2:
        doll_reach(run->world, run->character, name, &(doll_reach_desc){.target = {5, 9}}, 1);
        break;
    case 3:
        doll_aim_bone(run->world, run->character, name, &(doll_aim_desc){.target = {5, 9}}, 0.5F);
        break;
    case 4:
        doll_set_root_motion(run->world, run->character, bone, DOLL_AXES_BOTH);
        break;
    case 5:
        doll_set_facing(run->world, run->character, DOLL_FACING_LEFT);
        doll_set_scale(run->world, run->character, (doll_vec2){3, 2});
        break;
    case 6:
        doll_world_set_drawing(
            run->world,
            &(doll_drawing_desc){.tight_outlines = true, .sort_islands = true, .gpu_skinning = pick(run, 2)});
        break;
    case 7:
        doll_set_shadow(run->world, run->character, &(doll_shadow_desc){0});
        doll_set_reflection(run->world, run->character, &(doll_reflection_desc){0});
        break;
    case 8:
        doll_start_trail(run->world, run->character, 0, &(doll_trail_desc){.tip.bone = bone});
        break;
    default:
        doll_play(run->world, run->character, pick_name(run, entity->actions));
    }
}

static void play(workout *run, const doll_animation_info *animation) {
    doll_play_desc desc = {.animation = animation->name, .fade = 0.2F * (float)pick(run, 2)};
    desc.speed = pick(run, 4) ? 1 : -1;
    assert_int_equal(doll_play_with(run->world, run->character, &desc), DOLL_OK);
    double duration = fmin(animation->duration, 4);
    step(run, 0.3 * duration);
    test_check_pose(run->library, run->world, run->character, run->entity);
    dress(run);
    meddle(run, animation->name);
    step(run, 1.4 * duration);
    test_check_pose(run->library, run->world, run->character, run->entity);
}

void test_exercise(const doll_library *library, uint64_t seed) {
    workout run = {.library = library, .random = {seed}};
    run.world = doll_world_create(library, NULL, NULL);
    assert_non_null(run.world);
    for (int i = 0; i < MOST_ENTITIES && i < doll_library_entity_count(library); i++) {
        run.entity = doll_library_entity(library, i);
        run.character = doll_spawn(run.world, &(doll_character_desc){.entity = run.entity->name});
        assert_true(doll_exists(run.world, run.character));
        step(&run, 0.01);
        int count = run.entity->animation_count;
        int first = count ? pick(&run, count) : 0;
        for (int j = 0; j < count && j < MOST_ANIMATIONS; j++)
            play(&run, run.entity->animations[(first + j) % count]);
        doll_pick(run.world, (doll_vec2){1, 2}, NULL);
        doll_hit_segment(run.world, run.character, doll_any_box, (doll_vec2){-50, 3}, (doll_vec2){50, 4});
        assert_int_equal(doll_destroy(run.world, run.character), DOLL_OK);
    }
    doll_world_destroy(run.world);
}
