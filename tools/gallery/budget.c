// The pictures of docs/budget.md.
#include "pictures.h"

static const doll_color slate = {0.1F, 0.11F, 0.15F, 1};

static void cast_fighter(gallery *self, const char *set, const char *type, const char *weapon, float x) {
    gallery_cast(self, &(doll_character_desc){"humanoid", set, NULL, type, weapon, {x, 0}}, "idle", 0);
}

// Every pixel that is shaded gets a veil, so the shapes show, and are paler where they pile up.
void gallery_outlines(gallery *self) {
    doll_camera camera = {{5, 38}, {120, 88}, 0};
    cast_fighter(self, "warrior", "2h", "battleaxe", -26);
    cast_fighter(self, "archer", "bow", "longbow", 32);
    self->material = "vec4 doll_material(vec4 color, vec2 world) {\n"
                     "    return color + (1.0 - color.a) * vec4(0.2, 0.12, 0.2, 0.2);\n"
                     "}";
    for (int tight = 0; tight < 2; tight++) {
        doll_world_set_drawing(self->world, &(doll_drawing_desc){.tight_outlines = tight});
        doll_draw_list list = *doll_world_draw(self->world, &camera);
        doll_batch veiled = list.batches[0];
        veiled.material = 1;
        list.batches = &veiled;
        list.batch_count = 1;
        gallery_list_panel(self, &list, (int)camera.size.x * 4, (int)camera.size.y * 4, slate);
    }
    self->material = NULL;
}

void gallery_material(gallery *self) {
    self->material = "vec4 doll_material(vec4 color, vec2 world) {\n"
                     "    float grey = dot(color.rgb, vec3(0.3, 0.6, 0.1));\n"
                     "    return world.y < 36.0 ? vec4(vec3(0.25 * color.a + 0.6 * grey), color.a) : color;\n"
                     "}";
    for (int i = 0; i < 2; i++) {
        doll_character_desc desc = {"humanoid", "redarmor", NULL, "1h", "sword", {60 * (float)i - 30, 0}};
        doll_set_material(self->world, gallery_cast(self, &desc, "idle", 0), i);
    }
    gallery_panel(self, (doll_camera){{4, 32}, {130, 74}, 0}, 4, slate);
    self->material = NULL;
}
