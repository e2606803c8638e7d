#include "support/puppet.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define RADIANS 0.017453292519943295

typedef struct document {
    char text[32768];
    size_t length;
} document;

static void append(document *d, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    d->length += (size_t)vsnprintf(d->text + d->length, sizeof d->text - d->length, format, arguments);
    va_end(arguments);
    assert_true(d->length < sizeof d->text);
}

const char *puppet_format(puppet_text *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(buffer->text, sizeof buffer->text, format, arguments);
    va_end(arguments);
    assert_true((size_t)length < sizeof buffer->text);
    return buffer->text;
}

// Lists those of one kind, or all if `key` is "constraints".
static void list_constraints(document *d, const puppet_desc *desc, const char *key) {
    const char *separator = "";
    append(d, ",'%s':[", key);
    for (int i = 0; i < PUPPET_CONSTRAINTS && desc->constraints[i].kind; i++) {
        const puppet_constraint *c = &desc->constraints[i];
        if (strcmp(key, c->kind) == 0 || strcmp(key, "constraints") == 0) {
            append(d, "%s{'name':'c%d','order':%d,'type':'%s',%s}", separator, i, i, c->kind, c->fields);
            separator = ",";
        }
    }
    append(d, "]");
}

static void write_document(document *d, const puppet_desc *desc) {
    static const char *const versions[] = {"3.8.99", "4.0.64", "4.1.24", "4.2.43", "4.3.10"};
    static const char *const kinds[] = {"ik", "transform", "path", "physics"};
    append(d, "{'skeleton':{'spine':'%s'},'bones':[{'name':'root'%s%s},%s]", versions[desc->version],
           desc->root ? "," : "", desc->root ? desc->root : "", desc->bones);
    if (desc->version == SPINE_43) {
        list_constraints(d, desc, "constraints");
    }
    for (int i = 0; desc->version < SPINE_43 && i < 4; i++) {
        list_constraints(d, desc, kinds[i]);
    }
    append(d, "%s%s,'animations':{%s}}", desc->rest ? "," : "", desc->rest ? desc->rest : "",
           desc->animations ? desc->animations : "");
}

void puppet_open(puppet *s, const puppet_desc *desc) {
    document d = {.length = 0};
    doll_error error;
    puppet_close(s);
    write_document(&d, desc);
    test_files_add_quoted(&s->files, "rig.json", d.text);
    s->library =
        doll_library_load(&(doll_library_desc){.path = "rig.json", .files = test_files_hook(&s->files)}, &error);
    if (!s->library) {
        fail_msg("%s", error.message);
    }
    s->world = doll_world_create(s->library, NULL, NULL);
    s->character = doll_spawn(s->world, NULL);
    assert_true(doll_exists(s->world, s->character));
    if (desc->animations && strstr(desc->animations, "'play'")) {
        doll_play_desc play = {.animation = "play", .loop = DOLL_LOOP_ONCE};
        assert_int_equal(doll_play_with(s->world, s->character, &play), DOLL_OK);
    }
}

void puppet_close(puppet *s) {
    doll_world_destroy(s->world);
    doll_library_destroy(s->library);
    test_files_release(&s->files);
    *s = (puppet){.library = NULL};
}

void puppet_update(const puppet *s, double seconds) {
    assert_int_equal(doll_world_update(s->world, seconds), DOLL_OK);
}

doll_transform puppet_bone(const puppet *s, doll_character character, const char *name) {
    doll_transform m;
    assert_int_equal(doll_get_bone(s->world, character, doll_library_name(s->library, name), &m), DOLL_OK);
    return m;
}

static doll_transform bone_facing_both_ways(const puppet *s, const char *name) {
    const doll_placement *placement = doll_get_placement(s->world, s->character);
    doll_transform m = puppet_bone(s, s->character, name);
    if (placement->facing == DOLL_FACING_RIGHT && placement->rotation == 0 && placement->position.x == 0) {
        doll_set_facing(s->world, s->character, DOLL_FACING_LEFT);
        doll_transform left = puppet_bone(s, s->character, name);
        doll_set_facing(s->world, s->character, DOLL_FACING_RIGHT);
        assert_true(left.a == -m.a && left.b == -m.b && left.x == -m.x);
        assert_true(left.c == m.c && left.d == m.d && left.y == m.y);
    }
    return m;
}

void check_origin(const puppet *s, const char *bone, double x, double y, const char *file, int line) {
    doll_transform m = bone_facing_both_ways(s, bone);
    check_near(m.x, x, 2e-3, "the origin's x", file, line);
    check_near(m.y, y, 2e-3, "the origin's y", file, line);
}

void check_axis(const puppet *s, const char *bone, bool is_y, double degrees, double length, const char *file,
                int line) {
    doll_transform m = bone_facing_both_ways(s, bone);
    check_near(is_y ? m.b : m.a, length * cos(degrees * RADIANS), 1e-4, "the axis's x", file, line);
    check_near(is_y ? m.d : m.c, length * sin(degrees * RADIANS), 1e-4, "the axis's y", file, line);
}

double degrees_of(double x, double y) {
    return atan2(y, x) / RADIANS;
}
