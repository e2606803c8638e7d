// Pairs timelines across animations by kind and name. Each such part becomes a bone, and all but true bones a slot too.
#include "base/path.h"
#include "import/spriter/entity.h"

#include <stdio.h>
#include <string.h>

// Spriter numbers these in the order of making, so one name is different things in different animations.
static bool has_automatic_name(const spriter_timeline *timeline) {
    static const char prefix[] = "object_";
    if (timeline->kind != SPRITER_SPRITE || strncmp(timeline->name, prefix, strlen(prefix)) != 0)
        return timeline->name[0] == '\0';
    const char *number = timeline->name + strlen(prefix);
    return number[0] != '\0' && number[strspn(number, "0123456789")] == '\0';
}

static const char *pairing_name(spriter_reader *reader, const spriter_timeline *timeline) {
    static const char *const kinds[SPRITER_KINDS] = {"sprite", "bone", "box", "point", "entity"};
    if (!has_automatic_name(timeline))
        return timeline->name;
    for (int i = 0; i < timeline->key_count; i++) {
        if (timeline->keys[i].look.file >= 0)
            return doll_path_name(reader->files.items[timeline->keys[i].look.file].image.name);
    }
    return timeline->name[0] ? timeline->name : kinds[timeline->kind];
}

// The part of that name, which is made if there is none. -1 on failure.
static int find_part(spriter_entity *entity, const spriter_animation *animation, const spriter_timeline *timeline,
                     const char *name) {
    doll_context *context = entity->reader->context;
    doll_index *names = &entity->part_names[timeline->kind];
    int found = doll_index_exact(names, name);
    if (found >= 0)
        return found;
    spriter_part part = {.name = name, .kind = timeline->kind, .slot = -1, .home = animation, .timeline = timeline};
    if (doll_index_add(names, context->heap, name, entity->parts.count) &&
        DOLL_PUSH(context->heap, entity->parts, part))
        return entity->parts.count - 1;
    doll_fail_memory(context);
    return -1;
}

// The second timeline of one animation that asks for "leg" is "leg#2".
static void claim_part(spriter_entity *entity, const spriter_animation *animation, spriter_timeline *timeline) {
    const char *name = pairing_name(entity->reader, timeline);
    int first = find_part(entity, animation, timeline, name);
    int part = first;
    while (spriter_ok(entity->reader) && entity->parts.items[part].user == animation) {
        char number[16];
        (void)snprintf(number, sizeof number, "%d", ++entity->parts.items[first].namesakes);
        part = find_part(entity, animation, timeline, doll_spriter_join(entity->reader, name, '#', number));
    }
    if (!spriter_ok(entity->reader))
        return;
    entity->parts.items[part].user = animation;
    entity->parts.items[part].namesakes = 1;
    timeline->part = part;
}

// Names that the artist chose go first, so that one taken from an image never displaces them.
static void claim_parts(spriter_entity *entity, const spriter_animation *animation) {
    for (int automatic = 0; automatic < 2; automatic++) {
        for (int i = 0; i < animation->timeline_count && spriter_ok(entity->reader); i++) {
            spriter_timeline *timeline = &animation->timelines[i];
            if (timeline->first_ref && has_automatic_name(timeline) == (automatic == 1))
                claim_part(entity, animation, timeline);
        }
    }
}

static bool is_in_setup(const spriter_entity *entity, const spriter_part *part) {
    return part->home == entity->setup && part->timeline->first_ref->stage == 0;
}

// At rest a part is as it first appears. Its parent then has appeared no later, so these parents form no cycle.
static void add_bone(spriter_entity *entity, const spriter_part *part) {
    const spriter_timeline *timeline = part->timeline;
    const spriter_ref *ref = timeline->first_ref;
    const float *values = timeline->keys[ref->key].values;
    float setup[DOLL_BONE_CHANNELS] = {
        [DOLL_BONE_X] = values[SPRITER_X],
        [DOLL_BONE_Y] = values[SPRITER_Y],
        [DOLL_BONE_ROTATION] = values[SPRITER_ANGLE],
        [DOLL_BONE_SCALE_X] = values[SPRITER_SCALE_X],
        [DOLL_BONE_SCALE_Y] = values[SPRITER_SCALE_Y],
        [DOLL_BONE_ALPHA] = values[SPRITER_ALPHA],
        [DOLL_BONE_PRESENT] = is_in_setup(entity, part) ? 1 : 0,
    };
    doll_bone bone = {
        .name = part->name,
        .parent = ref->parent < 0 ? -1 : part->home->timelines[ref->parent].part,
        .length = part->kind == SPRITER_BONE && timeline->object ? timeline->object->size.x : 0,
        .is_object = part->kind != SPRITER_BONE,
        .is_point = part->kind == SPRITER_POINT,
    };
    doll_builder_bone(entity->builder, &bone, setup);
}

static void add_slot(spriter_entity *entity, const spriter_part *part) {
    const spriter_timeline *timeline = part->timeline;
    const spriter_ref *ref = timeline->first_ref;
    doll_slot slot = {
        .name = part->name,
        .label = timeline->name[0] ? timeline->name : part->name,
        .bone = timeline->part,
        .entry = is_in_setup(entity, part) && ref->drawn ? timeline->keys[ref->key].entry : -1,
        .color = {1, 1, 1, 1},
    };
    doll_builder_slot(entity->builder, &slot);
}

// The setup animation comes first, and then the others in the file's order.
static const spriter_animation *animation_in_turn(const spriter_entity *entity, int turn) {
    if (turn == 0)
        return entity->setup;
    return &entity->animations[turn <= entity->setup - entity->animations ? turn - 1 : turn];
}

void doll_spriter_add_parts(spriter_entity *entity) {
    for (int i = 0; i < entity->animation_count; i++)
        claim_parts(entity, animation_in_turn(entity, i));
    int slot_count = 0;
    for (int i = 0; i < entity->parts.count && spriter_ok(entity->reader); i++) {
        spriter_part *part = &entity->parts.items[i];
        part->slot = part->kind == SPRITER_BONE ? -1 : slot_count++;
        part->user = NULL;
        add_bone(entity, part);
    }
    for (int i = 0; i < entity->animation_count; i++) {
        const spriter_animation *animation = animation_in_turn(entity, i);
        for (int j = 0; j < animation->timeline_count && spriter_ok(entity->reader); j++) {
            spriter_timeline *timeline = &animation->timelines[j];
            if (timeline->part >= 0 && timeline->kind != SPRITER_BONE)
                doll_spriter_add_entries(entity, timeline);
        }
    }
    for (int i = 0; i < entity->parts.count && spriter_ok(entity->reader); i++) {
        if (entity->parts.items[i].slot >= 0)
            add_slot(entity, &entity->parts.items[i]);
    }
}
