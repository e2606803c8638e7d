#include "support/spine_stage.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

void stage_write(spine_stage *stage, const char *version, const char *members) {
    char text[16384];
    int length = snprintf(text, sizeof text, "{%s,'skeleton':{'spine':'%s'}}", members, version);
    assert_in_range(length, 0, sizeof text - 1);
    test_files_add_quoted(&stage->files, STAGE_PROJECT, text);
}

static void unload(spine_stage *stage) {
    doll_world_destroy(stage->world);
    doll_library_destroy(stage->library);
    stage->world = NULL;
    stage->library = NULL;
}

bool stage_load(spine_stage *stage) {
    unload(stage);
    stage->log = (test_log){0};
    doll_library_desc desc = stage->desc;
    desc.path = desc.path ? desc.path : STAGE_PROJECT;
    desc.files = test_files_hook(&stage->files);
    desc.log = test_log_hook(&stage->log);
    stage->library = doll_library_load(&desc, &stage->error);
    if (!stage->library) {
        return false;
    }
    stage->world = doll_world_create(stage->library, NULL, NULL);
    assert_non_null(stage->world);
    stage->character = doll_spawn(stage->world, NULL);
    assert_true(doll_exists(stage->world, stage->character));
    return true;
}

void stage_open(spine_stage *stage, const char *version, const char *members) {
    stage_write(stage, version, members);
    if (!stage_load(stage)) {
        fail_msg("%s", stage->error.message);
    }
}

void stage_close(spine_stage *stage) {
    unload(stage);
    test_files_release(&stage->files);
    *stage = (spine_stage){0};
}

void stage_play(spine_stage *stage, const char *animation, double seconds) {
    doll_play_desc desc = {.animation = animation, .loop = DOLL_LOOP_ONCE};
    assert_int_equal(doll_play_with(stage->world, stage->character, &desc), DOLL_OK);
    assert_int_equal(doll_world_update(stage->world, seconds), DOLL_OK);
}

void stage_wear(spine_stage *stage, const char *skin) {
    assert_int_equal(doll_add_skin(stage->world, stage->character, skin), DOLL_OK);
}

doll_transform stage_bone(spine_stage *stage, const char *name) {
    doll_transform bone = {0};
    doll_name id = doll_library_name(stage->library, name);
    assert_int_equal(doll_get_bone(stage->world, stage->character, id, &bone), DOLL_OK);
    return bone;
}

static const doll_shape *find_shape(spine_stage *stage, const char *part) {
    for (int i = 0;; i++) {
        const doll_shape *shape = doll_get_shape(stage->world, stage->character, i);
        if (!shape || strcmp(shape->part, part) == 0) {
            return shape;
        }
    }
}

const doll_shape *stage_shape(spine_stage *stage, const char *part) {
    const doll_shape *shape = find_shape(stage, part);
    assert_non_null(shape);
    return shape;
}

const char *stage_image(spine_stage *stage, const char *part) {
    const doll_shape *shape = find_shape(stage, part);
    return shape && shape->image ? shape->image : "";
}

const char *stage_order(spine_stage *stage) {
    stage->text[0] = '\0';
    for (int i = 0;; i++) {
        const doll_shape *shape = doll_get_shape(stage->world, stage->character, i);
        if (!shape) {
            return stage->text;
        }
        size_t used = strlen(stage->text);
        (void)snprintf(stage->text + used, sizeof stage->text - used, "%s", shape->part);
    }
}

static double signed_area(doll_vec2 a, doll_vec2 b, doll_vec2 c) {
    return (((double)b.x - a.x) * ((double)c.y - a.y) - ((double)c.x - a.x) * ((double)b.y - a.y)) / 2;
}

static uint32_t read_texel(const doll_draw_list *list, const uint32_t *corners, const double *weights) {
    double u = 0;
    double v = 0;
    for (int i = 0; i < 3; i++) {
        u += weights[i] * list->vertices[corners[i]].u / 65535;
        v += weights[i] * list->vertices[corners[i]].v / 65535;
    }
    const doll_texture *texture = list->texture;
    size_t place = (size_t)(v * texture->height) * (size_t)texture->width + (size_t)(u * texture->width);
    const uint8_t *rgba = texture->layers[list->vertices[corners[0]].layer].pixels + 4 * place;
    return (uint32_t)rgba[0] << 24 | (uint32_t)rgba[1] << 16 | (uint32_t)rgba[2] << 8 | rgba[3];
}

uint32_t stage_texel(spine_stage *stage, float x, float y) {
    const doll_draw_list *list = doll_world_draw(stage->world, NULL);
    assert_non_null(list);
    doll_vec2 point = {x, y};
    for (int i = list->index_count - 3; i >= 0; i -= 3) {
        const uint32_t *corners = list->indices + i;
        doll_vec2 a = list->positions[corners[0]];
        doll_vec2 b = list->positions[corners[1]];
        doll_vec2 c = list->positions[corners[2]];
        double whole = signed_area(a, b, c);
        if (whole == 0) {
            continue;
        }
        double weights[] = {signed_area(point, b, c) / whole, signed_area(a, point, c) / whole,
                            signed_area(a, b, point) / whole};
        if (weights[0] >= 0 && weights[1] >= 0 && weights[2] >= 0) {
            return read_texel(list, corners, weights);
        }
    }
    return 0;
}

double stage_area(spine_stage *stage) {
    const doll_draw_list *list = doll_world_draw(stage->world, NULL);
    assert_non_null(list);
    double area = 0;
    for (int i = 0; i < list->index_count; i += 3) {
        const uint32_t *corners = list->indices + i;
        area +=
            fabs(signed_area(list->positions[corners[0]], list->positions[corners[1]], list->positions[corners[2]]));
    }
    return area;
}
