// What slots show: images, attachments and entries, and the character maps that replace them.
#include "base/path.h"
#include "import/spriter/entity.h"

#include <stdio.h>
#include <string.h>

typedef struct signature {
    char text[128];
} signature;

static unsigned long bits(float value) {
    uint32_t result;
    memcpy(&result, &value, sizeof result);
    return result;
}

static bool same_look(const spriter_look *a, const spriter_look *b) {
    return a->file == b->file && a->has_pivot == b->has_pivot && a->pivot.x == b->pivot.x && a->pivot.y == b->pivot.y &&
           a->entity == b->entity && a->animation == b->animation;
}

static signature sign(spriter_kind kind, const spriter_look *look) {
    signature result;
    (void)snprintf(result.text, sizeof result.text, "%d %d %d %lx %lx %lx %lx %d %d", (int)kind, look->file,
                   look->has_pivot, bits(look->pivot.x), bits(look->pivot.y), bits(look->size.x), bits(look->size.y),
                   look->entity, look->animation);
    return result;
}

static spriter_use *current(const spriter_entity *entity, spriter_use *use) {
    if (use->entity != entity->number)
        *use = (spriter_use){.entity = entity->number, .index = -1, .last_entry = -1};
    return use;
}

static int add_image(spriter_entity *entity, spriter_file *file) {
    spriter_use *use = current(entity, &file->use);
    if (use->index >= 0)
        return use->index;
    doll_image image = file->image;
    if (image.page >= 0) {
        spriter_page *page = &entity->reader->pages.items[image.page];
        if (current(entity, &page->use)->index < 0)
            page->use.index = doll_builder_page(entity->builder, &page->page);
        image.page = page->use.index;
    }
    use->index = doll_builder_image(entity->builder, &image);
    return use->index;
}

static void describe_sprite(spriter_entity *entity, const spriter_look *look, doll_attachment *attachment) {
    spriter_file *file = &entity->reader->files.items[look->file];
    doll_vec2 pivot = file->image.pivot;
    attachment->kind = DOLL_ATTACHMENT_SPRITE;
    attachment->image = add_image(entity, file);
    attachment->sprite.local = DOLL_IDENTITY;
    attachment->sprite.pivot = pivot;
    if (look->has_pivot)
        attachment->sprite.shift = (doll_vec2){look->pivot.x - pivot.x, look->pivot.y - pivot.y};
}

static void describe_box(spriter_entity *entity, const spriter_look *look, doll_attachment *attachment) {
    static const doll_vec2 corners[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    doll_influence influences[DOLL_COUNT(corners)];
    for (int i = 0; i < DOLL_COUNT(corners); i++)
        influences[i] = (doll_influence){.bone = -1,
                                         .x = (corners[i].x - look->pivot.x) * look->size.x,
                                         .y = (corners[i].y - look->pivot.y) * look->size.y,
                                         .weight = 1};
    attachment->kind = DOLL_ATTACHMENT_BOX;
    attachment->geometry = doll_builder_geometry(
        entity->builder, &(doll_geometry_source){.vertex_count = DOLL_COUNT(corners), .influences = influences});
}

static int add_attachment(spriter_entity *entity, spriter_kind kind, const spriter_look *look) {
    signature key = sign(kind, look);
    int index = doll_index_exact(&entity->attachments, key.text);
    if (index >= 0)
        return index;
    doll_attachment attachment = {.kind = DOLL_ATTACHMENT_POINT, .color = {1, 1, 1, 1}, .leader = -1};
    if (kind == SPRITER_SPRITE) {
        describe_sprite(entity, look, &attachment);
    } else if (kind == SPRITER_BOX) {
        describe_box(entity, look, &attachment);
    } else if (kind == SPRITER_ENTITY) {
        attachment.kind = DOLL_ATTACHMENT_ENTITY;
        attachment.entity.rig = look->entity;
        attachment.entity.clip = look->animation;
    }
    index = doll_builder_attachment(entity->builder, &attachment);
    doll_spriter_remember(entity->reader, &entity->attachments, key.text, index);
    return index;
}

static void chain_sprite_entry(spriter_entity *entity, int entry, const spriter_look *look) {
    spriter_use *use = current(entity, &entity->reader->files.items[look->file].use);
    if (DOLL_PUSH(entity->reader->context->heap, entity->sprite_entries,
                  (spriter_sprite_entry){.entry = entry, .look = *look, .previous = use->last_entry}))
        use->last_entry = entity->sprite_entries.count - 1;
    else
        doll_fail_memory(entity->reader->context);
}

// A number for the timeline's name, where that is not the one that its slot is labelled with; otherwise -1.
static int label_number(spriter_entity *entity, const spriter_timeline *timeline) {
    if (!timeline->name[0] || strcmp(timeline->name, entity->parts.items[timeline->part].timeline->name) == 0)
        return -1;
    doll_spriter_remember(entity->reader, &entity->labels, timeline->name, entity->labels.count);
    return doll_index_exact(&entity->labels, timeline->name);
}

static int add_entry(spriter_entity *entity, const spriter_timeline *timeline, int label, const spriter_look *look) {
    if (timeline->kind == SPRITER_SPRITE && look->file < 0)
        return -1;
    int slot = entity->parts.items[timeline->part].slot;
    int attachment = add_attachment(entity, timeline->kind, look);
    signature key;
    (void)snprintf(key.text, sizeof key.text, "%d %d %d", slot, attachment, label);
    int index = doll_index_exact(&entity->entries, key.text);
    if (index >= 0)
        return index;
    doll_entry entry = {.label = label < 0 ? NULL : timeline->name, .slot = slot, .attachment = (uint16_t)attachment};
    index = doll_builder_entry(entity->builder, &entry);
    doll_spriter_remember(entity->reader, &entity->entries, key.text, index);
    if (timeline->kind == SPRITER_SPRITE)
        chain_sprite_entry(entity, index, look);
    return index;
}

void doll_spriter_add_entries(spriter_entity *entity, spriter_timeline *timeline) {
    int label = label_number(entity, timeline);
    for (int i = 0; i < timeline->key_count && spriter_ok(entity->reader); i++) {
        spriter_key *key = &timeline->keys[i];
        bool unchanged = i > 0 && same_look(&key->look, &key[-1].look);
        key->entry = unchanged ? key[-1].entry : add_entry(entity, timeline, label, &key->look);
    }
}

// The file that a map shows in place of its source; -1 hides it.
static int map_target(spriter_reader *reader, const doll_node *map, const char *name) {
    int folder = spriter_int(reader, map, "target_folder", -1);
    int place = spriter_int(reader, map, "target_file", -1);
    int file = doll_spriter_file_at(reader, folder, place);
    if (file >= 0 && !reader->files.items[file].is_sound)
        return file;
    if (folder >= 0 && place >= 0)
        doll_warn(reader->context, "character map \"%s\" hides a sprite, because folder %d has no image %d", name,
                  folder, place);
    return -1;
}

// Sends the chain of entries that ends at `last` to `target`. Returns how many it wrote.
static int replace_entries(spriter_entity *entity, int last, int target, doll_skin_entry *replacements) {
    int count = 0;
    for (int i = last; i >= 0; i = entity->sprite_entries.items[i].previous) {
        spriter_look look = entity->sprite_entries.items[i].look;
        look.file = target;
        int attachment = target < 0 ? DOLL_NONE : add_attachment(entity, SPRITER_SPRITE, &look);
        replacements[count++] =
            (doll_skin_entry){(uint16_t)entity->sprite_entries.items[i].entry, (uint16_t)attachment};
    }
    return count;
}

// Of two maps from one file the later wins, so they are read backwards and each entry is replaced at most once.
static void add_character_map(spriter_entity *entity, const doll_node *node, int number,
                              doll_skin_entry *replacements) {
    spriter_reader *reader = entity->reader;
    doll_skin skin = {.name = spriter_string(reader, node, "name", ""), .entries = replacements};
    spriter_list maps = doll_spriter_children(reader, node, "map");
    for (int i = maps.count - 1; i >= 0 && spriter_ok(reader); i--) {
        const doll_node *map = maps.items[i];
        int source =
            doll_spriter_file_at(reader, spriter_int(reader, map, "folder", -1), spriter_int(reader, map, "file", -1));
        spriter_use *use = source < 0 ? NULL : current(entity, &reader->files.items[source].use);
        if (!use || use->last_map == number || use->last_entry < 0)
            continue;
        use->last_map = number;
        skin.entry_count += replace_entries(entity, use->last_entry, map_target(reader, map, skin.name),
                                            replacements + skin.entry_count);
    }
    doll_builder_skin(entity->builder, &skin);
}

void doll_spriter_add_character_maps(spriter_entity *entity) {
    spriter_reader *reader = entity->reader;
    spriter_list nodes = doll_spriter_children(reader, entity->node, "character_map");
    doll_skin_entry *replacements = doll_spriter_allocate(reader, entity->sprite_entries.count, sizeof *replacements);
    for (int i = 0; i < nodes.count && spriter_ok(reader); i++)
        add_character_map(entity, nodes.items[i], i + 1, replacements);
}

void doll_spriter_add_item_images(spriter_entity *entity) {
    spriter_reader *reader = entity->reader;
    const char *folder = entity->name;
    if (!folder[0])
        folder = doll_path_without_extension(reader->arena, doll_path_name(reader->path));
    if (!folder) {
        doll_fail_memory(reader->context);
        return;
    }
    int file = doll_index_find(&reader->top_folders, folder);
    for (; file >= 0 && spriter_ok(reader); file = reader->files.items[file].next_in_top_folder)
        add_image(entity, &reader->files.items[file]);
}
