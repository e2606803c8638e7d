#include "support/spriter.h"

#include "base/number.h"
#include "base/tree.h"

#include <stdio.h>
#include <string.h>

typedef struct text_buffer {
    char bytes[1 << 16];
    size_t size;
} text_buffer;

static void put(text_buffer *out, const char *text) {
    size_t length = strlen(text);
    assert_true(out->size + length < sizeof out->bytes);
    memcpy(out->bytes + out->size, text, length + 1);
    out->size += length;
}

static void put_quoted(text_buffer *out, const char *text) {
    put(out, "\"");
    for (; *text; text++) {
        put(out, *text == '"' || *text == '\\' ? "\\" : "");
        put(out, (char[]){*text, '\0'});
    }
    put(out, "\"");
}

static bool is_one_of(const char *key, const char *spaced_keys) {
    char spaced[64];
    (void)snprintf(spaced, sizeof spaced, " %s ", key);
    return strstr(spaced_keys, spaced) != NULL;
}

static void put_object(text_buffer *out, const doll_node *element);

static void put_array(text_buffer *out, const doll_node *parent, const char *key) {
    const char *separator = "";
    put(out, "[");
    DOLL_EACH(child, parent) {
        if (strcmp(child->key, key) == 0) {
            put(out, separator);
            put_object(out, child);
            separator = ",";
        }
    }
    put(out, "]");
}

// Spells an element as Spriter does in SCON. Members come out backwards, so that their order differs from SCML's.
static void put_object(text_buffer *out, const doll_node *element) {
    put(out, "{");
    for (int i = element->count - 1; i >= 0; i--) {
        const doll_node *member = &element->children[i];
        double number = 0;
        if (doll_member(element, member->key) != member)
            continue;
        put_quoted(out, strcmp(member->key, "varline") == 0 ? "valline" : member->key);
        put(out, ":");
        if (member->kind == DOLL_NODE_STRING) {
            if (doll_parse_number(member->string, &number) && !is_one_of(member->key, " name z_index timeline "))
                put(out, member->string);
            else
                put_quoted(out, member->string);
        } else if (is_one_of(member->key, " mainline meta tagline bone object ")) {
            put_object(out, member);
        } else if (is_one_of(member->key, " tag_list var_defs atlas frames ")) {
            put_array(out, member, "i");
        } else {
            put_array(out, element, member->key);
        }
        put(out, i > 0 ? "," : "");
    }
    put(out, "}");
}

static void convert_to_scon(text_buffer *text) {
    doll_heap heap = {0};
    doll_arena arena = {.heap = &heap};
    doll_context context = {.heap = &heap, .limits = doll_limits_or_defaults((doll_limits){0})};
    const doll_node *root = doll_parse_xml(&context, &arena, text->bytes, text->size);
    assert_string_equal(context.error.message, "");
    text->size = 0;
    put_object(text, root);
    doll_arena_release(&arena);
}

static void unload(test_spriter *scene) {
    doll_world_destroy(scene->world);
    doll_library_destroy(scene->library);
    scene->world = NULL;
    scene->library = NULL;
    assert_int_equal(scene->allocator.live, 0);
}

void test_spriter_run(void (*body)(test_spriter *scene)) {
    for (int as_scon = 0; as_scon < 2; as_scon++) {
        test_spriter scene = {.as_scon = as_scon};
        body(&scene);
        unload(&scene);
        test_files_release(&scene.files);
    }
}

bool test_spriter_reload(test_spriter *scene) {
    unload(scene);
    scene->log = (test_log){0};
    scene->error = (doll_error){0};
    doll_library_desc desc = {
        .path = "project.xml",
        .no_pixels = !scene->with_pixels,
        .allocator = test_allocator_hook(&scene->allocator),
        .log = test_log_hook(&scene->log),
        .files = test_files_hook(&scene->files),
    };
    scene->library = doll_library_load(&desc, &scene->error);
    return scene->library != NULL;
}

bool test_spriter_try(test_spriter *scene, const char *content) {
    text_buffer text = {0};
    put(&text, scene->as_scon ? "<spriter_data scon_version='1.0'>" : "<spriter_data scml_version='1.0'>");
    put(&text, content);
    put(&text, "</spriter_data>");
    if (scene->as_scon)
        convert_to_scon(&text);
    test_files_add_text(&scene->files, "project.xml", text.bytes);
    return test_spriter_reload(scene);
}

void test_spriter_load(test_spriter *scene, const char *content) {
    if (!test_spriter_try(scene, content))
        fail_msg("%s", scene->error.message);
    scene->world = doll_world_create(scene->library, NULL, NULL);
    assert_non_null(scene->world);
    scene->character = doll_spawn(scene->world, NULL);
    assert_true(doll_exists(scene->world, scene->character));
}

void test_spriter_refuse(test_spriter *scene, const char *content, doll_status status, const char *message) {
    assert_false(test_spriter_try(scene, content));
    assert_contains(scene->error.message, "project.xml");
    assert_contains(scene->error.message, message);
    assert_int_equal(scene->error.status, status);
}

void test_spriter_play(test_spriter *scene, const char *animation, double seconds) {
    doll_play_desc desc = {.animation = animation, .loop = DOLL_LOOP_ONCE};
    assert_int_equal(doll_play_with(scene->world, scene->character, &desc), DOLL_OK);
    assert_int_equal(doll_world_update(scene->world, seconds), DOLL_OK);
}

doll_transform test_spriter_bone(test_spriter *scene, const char *name) {
    doll_transform transform = {0};
    assert_int_equal(doll_get_bone(scene->world, scene->character, doll_library_name(scene->library, name), &transform),
                     DOLL_OK);
    return transform;
}

const doll_shape *test_spriter_shape(test_spriter *scene, int index) {
    const doll_shape *shape = doll_get_shape(scene->world, scene->character, index);
    assert_non_null(shape);
    return shape;
}

test_spriter_text test_spriter_drawn(test_spriter *scene) {
    test_spriter_text drawn = {0};
    for (int i = 0; doll_get_shape(scene->world, scene->character, i); i++) {
        const doll_shape *shape = test_spriter_shape(scene, i);
        size_t used = strlen(drawn.text);
        if (shape->kind == DOLL_SHAPE_SPRITE)
            doll_format(drawn.text + used, sizeof drawn.text - used, "%s%s:%s", used ? " " : "", shape->part,
                        shape->image);
    }
    return drawn;
}

void test_spriter_corners(doll_polygon outline, doll_rect expected, const char *file, int line) {
    assert_int_equal(outline.count, 4);
    check_near(outline.points[0].x, expected.min.x, 1e-3, "the first corner's x", file, line);
    check_near(outline.points[0].y, expected.min.y, 1e-3, "the first corner's y", file, line);
    check_near(outline.points[2].x, expected.max.x, 1e-3, "the third corner's x", file, line);
    check_near(outline.points[2].y, expected.max.y, 1e-3, "the third corner's y", file, line);
}
