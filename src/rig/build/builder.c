// A builder's life: creation, memory, checks, and the assembly of the finished rig.
#include "rig/build/state.h"
#include "rig/validate.h"

void *doll_builder_allocate(doll_builder *builder, size_t count, size_t size) {
    void *memory = doll_arena_allocate(&builder->rig.arena, count, size);
    if (!memory) {
        doll_fail_memory(builder->context);
    }
    return memory;
}

void *doll_builder_keep(doll_builder *builder, const void *items, int count, size_t size) {
    void *memory = count > 0 ? doll_builder_allocate(builder, (size_t)count, size) : NULL;
    return memory ? memcpy(memory, items, (size_t)count * size) : NULL;
}

const char *doll_builder_string(doll_builder *builder, const char *text) {
    return text ? doll_builder_keep(builder, text, 1, strlen(text) + 1) : NULL;
}

void *doll_builder_borrow(doll_builder *builder, size_t count, size_t size) {
    void *memory = doll_arena_allocate(&builder->scratch, count, size);
    if (!memory) {
        doll_fail_memory(builder->context);
    }
    return memory;
}

bool doll_builder_check_index(doll_builder *builder, const char *what, int index, int count) {
    return doll_builder_ok(builder) &&
           ((index >= 0 && index < count) ||
            doll_fail(builder->context, DOLL_ERROR_FORMAT, "\"%s\" refers to %s %d, but has %d", builder->rig.name,
                      what, index, count));
}

bool doll_builder_check_limit(doll_builder *builder, const char *what, size_t count, int limit) {
    return doll_builder_ok(builder) && (count <= (size_t)limit || doll_fail(builder->context, DOLL_ERROR_LIMIT,
                                                                            "\"%s\" has more than the limit of %d %s",
                                                                            builder->rig.name, limit, what));
}

static void destroy_builder(doll_builder *builder) {
    doll_heap *heap = builder->heap;
    void *arrays[] = {builder->bones.items,      builder->constraints.items,     builder->slots.items,
                      builder->entries.items,    builder->attachments.items,     builder->images.items,
                      builder->pages.items,      builder->skins.items,           builder->variables.items,
                      builder->orders.items,     builder->folders.items,         builder->clips.items,
                      builder->channels.items,   builder->morphs.items,          builder->geometries.items,
                      builder->links.items,      builder->stretches.items,       builder->tracks.items,
                      builder->banks.items,      builder->bends.items,           builder->cues.items,
                      builder->meta_lines.items, builder->key_times.times.items, builder->bank_times.times.items,
                      builder->sorted.items,     builder->constants.items,       builder->numbers.items};
    for (int i = 0; i < DOLL_COUNT(arrays); i++) {
        doll_release(heap, arrays[i]);
    }
    doll_index_release(&builder->order_hashes, heap);
    doll_index_release(&builder->folder_hashes, heap);
    doll_arena_release(&builder->scratch);
    doll_arena_release(&builder->rig.arena);
    doll_release(heap, builder);
}

doll_builder *doll_builder_create(doll_context *context, const doll_rig *header) {
    doll_builder *builder = doll_allocate(context->heap, 1, sizeof *builder);
    if (!builder) {
        doll_fail_memory(context);
        return NULL;
    }
    builder->context = context;
    builder->heap = context->heap;
    builder->scratch.heap = context->heap;
    builder->rig = (doll_rig){.rigid = header->rigid,
                              .pixel_art = header->pixel_art,
                              .reference_scale = header->reference_scale,
                              .rules = header->rules,
                              .most_vertices = 4,
                              .arena.heap = context->heap};
    builder->rig.name = doll_builder_string(builder, header->name ? header->name : "");
    if (!doll_builder_ok(builder)) {
        destroy_builder(builder);
        return NULL;
    }
    return builder;
}

static void keep_setup_row(doll_builder *builder) {
    doll_rig *rig = &builder->rig;
    rig->channel_count = builder->channels.count;
    rig->row_size = (rig->channel_count + 15) / 16 * 16;
    float *setup = doll_builder_allocate(builder, (size_t)rig->row_size, sizeof *setup);
    uint8_t *kinds = doll_builder_allocate(builder, (size_t)rig->row_size, sizeof *kinds);
    for (int i = 0; setup && kinds && i < rig->channel_count; i++) {
        setup[i] = builder->channels.items[i].setup;
        kinds[i] = (uint8_t)builder->channels.items[i].kind;
    }
    rig->setup = setup;
    rig->channel_kinds = kinds;
}

#define KEEP(array, count_field)                                                                                       \
    (rig->count_field = builder->array.count,                                                                          \
     rig->array =                                                                                                      \
         doll_builder_keep(builder, builder->array.items, builder->array.count, sizeof *builder->array.items))

static void keep_arrays(doll_builder *builder) {
    doll_rig *rig = &builder->rig;
    KEEP(bones, bone_count);
    KEEP(constraints, constraint_count);
    KEEP(slots, slot_count);
    KEEP(entries, entry_count);
    KEEP(attachments, attachment_count);
    KEEP(images, image_count);
    KEEP(pages, page_count);
    KEEP(skins, skin_count);
    KEEP(variables, variable_count);
    KEEP(orders, order_count);
    KEEP(folders, folder_count);
    KEEP(clips, clip_count);
}

static void mark_mesh_images(doll_builder *builder) {
    for (int i = 0; i < builder->attachments.count; i++) {
        const doll_attachment *mesh = &builder->attachments.items[i];
        if (mesh->kind != DOLL_ATTACHMENT_MESH || mesh->image < 0) {
            continue;
        }
        for (int image = mesh->image; image - mesh->image < mesh->frame_count && image < builder->images.count;
             image++) {
            builder->images.items[image].on_mesh = true;
        }
    }
}

static bool add_setup_order(doll_builder *builder) {
    uint16_t *slots = doll_builder_borrow(builder, (size_t)builder->slots.count, sizeof *slots);
    for (int i = 0; slots && i < builder->slots.count; i++) {
        slots[i] = (uint16_t)i;
    }
    return doll_builder_order(builder, slots, builder->slots.count) >= 0;
}

static doll_rig *assemble(doll_builder *builder) {
    if (!doll_builder_start_look(builder) || (builder->orders.count == 0 && !add_setup_order(builder)) ||
        !doll_builder_place_morphs(builder) || !doll_builder_order_bones(builder)) {
        return NULL;
    }
    mark_mesh_images(builder);
    keep_setup_row(builder);
    keep_arrays(builder);
    doll_rig *rig = doll_builder_allocate(builder, 1, sizeof *rig);
    if (!doll_builder_ok(builder) || !doll_rig_validate(builder->context, &builder->rig)) {
        return NULL;
    }
    *rig = builder->rig;
    builder->rig.arena = (doll_arena){.heap = builder->heap};
    return rig;
}

doll_rig *doll_builder_finish(doll_builder *builder) {
    if (!builder) {
        return NULL;
    }
    doll_rig *rig = doll_builder_ok(builder) ? assemble(builder) : NULL;
    destroy_builder(builder);
    return rig;
}
