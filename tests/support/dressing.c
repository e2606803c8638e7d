#include "support/dressing.h"

#include "base/context.h"

#include <string.h>

typedef struct document {
    char text[65536];
    size_t length;
} document;

static void DOLL_PRINTF(2, 3) append(document *to, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    doll_format_list(to->text + to->length, sizeof to->text - to->length, format, arguments);
    va_end(arguments);
    to->length += strlen(to->text + to->length);
    assert_true(to->length + 8 < sizeof to->text);
}

static int word_length(const char *word) {
    return (int)strcspn(word, " ");
}

static const char *next_word(const char *word) {
    word += word_length(word);
    return word + (*word == ' ');
}

static void append_animation(document *scml, const char *name, const char *parts) {
    append(scml, "<animation name='%.*s' length='1000' looping='%s'><mainline><key>", word_length(name), name,
           strncmp(name, "attack", 6) == 0 ? "false" : "true");
    int count = 0;
    for (const char *part = parts; *part; part = next_word(part), count++)
        append(scml, "<object_ref timeline='%d' key='0' z_index='%d'/>", count, count);
    append(scml, "</key></mainline>");
    count = 0;
    for (const char *part = parts; *part; part = next_word(part), count++)
        append(scml, "<timeline name='%.*s'><key><object folder='0' file='%d' x='%d'/></key></timeline>",
               (int)strcspn(part, "="), part, count, 100 * count);
    append(scml, "</animation>");
}

void dressing_add_spriter(dressing_room *room, const char *path, const char *entity, const char *parts,
                          const char *animations) {
    document scml = {.length = 0};
    append(&scml, "<spriter_data scml_version='1.0'><folder>");
    for (const char *part = parts; *part; part = next_word(part)) {
        const char *file = part + strcspn(part, "=") + 1;
        append(&scml, "<file name='%.*s' width='10' height='20' pivot_x='0.5' pivot_y='0.25'/>", word_length(file),
               file);
    }
    append(&scml, "</folder><entity name='%s'>", entity);
    for (const char *name = animations; *name; name = next_word(name))
        append_animation(&scml, name, parts);
    append(&scml, "</entity></spriter_data>");
    test_files_add_quoted(&room->files, path, scml.text);
}

void dressing_add_images(dressing_room *room, const char *folder, const char *names) {
    for (const char *name = names; *name; name = next_word(name)) {
        char path[256];
        doll_format(path, sizeof path, "%s/%.*s", folder, word_length(name), name);
        test_files_add_png(&room->files, path, 10, 20, 0x808080FF);
    }
}

static void unload(dressing_room *room) {
    doll_world_destroy(room->world);
    doll_library_destroy(room->library);
    room->world = NULL;
    room->library = NULL;
    assert_int_equal(room->allocator.live, 0);
}

doll_library *dressing_load(dressing_room *room) {
    unload(room);
    room->log = (test_log){0};
    room->files.reads = 0;
    doll_library_desc desc = room->desc;
    desc.path = desc.path ? desc.path : "assets";
    desc.files = room->files.count ? test_files_hook(&room->files) : desc.files;
    desc.log = test_log_hook(&room->log);
    desc.allocator = test_allocator_hook(&room->allocator);
    room->library = doll_library_load(&desc, &room->error);
    return room->library;
}

void dressing_open(dressing_room *room, const doll_character_desc *desc) {
    if (!dressing_load(room))
        fail_msg("%s", room->error.message);
    room->world = doll_world_create(room->library, NULL, NULL);
    assert_non_null(room->world);
    room->hero = doll_spawn(room->world, desc);
    if (!doll_exists(room->world, room->hero))
        fail_msg("%s", doll_world_error(room->world)->message);
}

void dressing_close(dressing_room *room) {
    unload(room);
    test_files_release(&room->files);
}

const doll_shape *dressing_shape(dressing_room *room, const char *part) {
    for (int i = 0;; i++) {
        const doll_shape *shape = doll_get_shape(room->world, room->hero, i);
        if (!shape || strcmp(shape->part, part) == 0)
            return shape;
    }
}

const char *dressing_image(dressing_room *room, const char *part) {
    const doll_shape *shape = dressing_shape(room, part);
    return shape && shape->image ? shape->image : "nothing";
}

const char *dressing_play(dressing_room *room, const char *action) {
    if (doll_play(room->world, room->hero, action) != DOLL_OK)
        return "nothing";
    return doll_get_playing(room->world, room->hero)->animation;
}

void dressing_check_corners(dressing_room *room, const char *part, doll_rect expected, const char *file, int line) {
    const doll_shape *shape = dressing_shape(room, part);
    assert_non_null(shape);
    check_near(shape->outline.points[0].x, expected.min.x, 1e-3, "left", file, line);
    check_near(shape->outline.points[0].y, expected.min.y, 1e-3, "bottom", file, line);
    check_near(shape->outline.points[2].x, expected.max.x, 1e-3, "right", file, line);
    check_near(shape->outline.points[2].y, expected.max.y, 1e-3, "top", file, line);
}

static void join(dressing_text *joined, const char *name) {
    size_t length = strlen(joined->text);
    doll_format(joined->text + length, sizeof joined->text - length, "%s%s", length ? " " : "", name);
}

dressing_text dressing_join(doll_string_list names) {
    dressing_text joined = {""};
    for (int i = 0; i < names.count; i++)
        join(&joined, names.items[i]);
    return joined;
}

dressing_text dressing_join_items(const doll_item_info *const *items, int count) {
    dressing_text joined = {""};
    for (int i = 0; i < count; i++)
        join(&joined, items[i]->name);
    return joined;
}

const doll_part_info *dressing_part(const dressing_room *room, const char *part) {
    const doll_entity_info *entity = doll_library_entity(room->library, 0);
    assert_non_null(entity);
    int i = 0;
    while (i < entity->part_count && strcmp(entity->parts[i]->name, part) != 0)
        i++;
    assert_true(i < entity->part_count);
    return entity->parts[i];
}

const doll_item_info *dressing_item(const dressing_room *room, const char *part, const char *item) {
    const doll_part_info *info = dressing_part(room, part);
    int i = 0;
    while (i < info->item_count && strcmp(info->items[i]->name, item) != 0)
        i++;
    assert_true(i < info->item_count);
    return info->items[i];
}

dressing_text dressing_items(const dressing_room *room, const char *part) {
    const doll_part_info *info = dressing_part(room, part);
    return dressing_join_items(info->items, info->item_count);
}
