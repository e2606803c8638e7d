// Builds one entity's rig.
#include "import/spriter/entity.h"

static void read_objects(spriter_entity *entity) {
    spriter_reader *reader = entity->reader;
    spriter_list nodes = doll_spriter_children(reader, entity->node, "obj_info");
    entity->objects = doll_spriter_allocate(reader, nodes.count, sizeof *entity->objects);
    for (int i = 0; i < nodes.count && spriter_ok(reader); i++) {
        const doll_node *node = nodes.items[i];
        spriter_object *object = &entity->objects[entity->object_count++];
        const char *name = spriter_string(reader, node, "name", "");
        object->node = node;
        // `name` may have the entity's in front.
        object->name = spriter_string(reader, node, "realname", name);
        object->size = (doll_vec2){spriter_float(reader, node, "w", 0), spriter_float(reader, node, "h", 0)};
        doll_spriter_pivot(reader, node, &object->pivot);
        doll_spriter_remember(reader, &entity->object_names, object->name, i);
        doll_spriter_remember(reader, &entity->object_names, name, i);
    }
}

const spriter_object *doll_spriter_object_of(spriter_entity *entity, const doll_node *line) {
    int index = spriter_int(entity->reader, line, "obj", -1);
    if (index < 0 || index >= entity->object_count)
        index = doll_index_exact(&entity->object_names, spriter_string(entity->reader, line, "name", ""));
    return index < 0 ? NULL : &entity->objects[index];
}

static void read_animations(spriter_entity *entity, spriter_list nodes) {
    entity->animations = doll_spriter_allocate(entity->reader, nodes.count, sizeof *entity->animations);
    for (int i = 0; i < nodes.count && spriter_ok(entity->reader); i++) {
        spriter_animation *animation = &entity->animations[entity->animation_count++];
        doll_spriter_read_animation(entity, nodes.items[i], animation);
        if (!entity->setup && doll_equal_ignoring_case(animation->name, "idle"))
            entity->setup = animation;
    }
    if (!entity->setup && entity->animation_count > 0)
        entity->setup = entity->animations;
}

static void build(spriter_entity *entity) {
    if (entity->setup)
        doll_spriter_add_parts(entity);
    if (entity->setup && spriter_ok(entity->reader))
        doll_spriter_add_stage(entity, entity->setup, entity->setup->stages);
    doll_spriter_add_character_maps(entity);
    doll_spriter_add_item_images(entity);
    doll_spriter_add_variables(entity);
    for (int i = 0; i < entity->animation_count && spriter_ok(entity->reader); i++)
        doll_spriter_add_clip(entity, &entity->animations[i]);
}

static void release(spriter_entity *entity) {
    doll_heap *heap = entity->reader->context->heap;
    doll_index_release(&entity->object_names, heap);
    doll_index_release(&entity->entries, heap);
    doll_index_release(&entity->attachments, heap);
    doll_index_release(&entity->tags, heap);
    doll_index_release(&entity->labels, heap);
    for (int kind = 0; kind < SPRITER_KINDS; kind++)
        doll_index_release(&entity->part_names[kind], heap);
    DOLL_FREE(heap, entity->parts);
    DOLL_FREE(heap, entity->sprite_entries);
    DOLL_FREE(heap, entity->variable_kinds);
}

doll_rig *doll_spriter_build_entity(spriter_reader *reader, int number) {
    doll_arena *project_arena = reader->arena;
    doll_arena arena = {.heap = reader->context->heap};
    reader->arena = &arena;

    spriter_entity entity = {.reader = reader, .node = reader->entities.items[number], .number = number + 1};
    entity.name = spriter_string(reader, entity.node, "name", "");
    read_objects(&entity);
    read_animations(&entity, reader->animations[number]);
    if (spriter_ok(reader)) {
        doll_rig header = {.name = entity.name, .rigid = true, .pixel_art = reader->pixel_art, .reference_scale = 1};
        entity.builder = doll_builder_create(reader->context, &header);
    }
    if (entity.builder)
        build(&entity);
    doll_rig *rig = doll_builder_finish(entity.builder);

    release(&entity);
    doll_arena_release(&arena);
    reader->arena = project_arena;
    return rig;
}
