// Draws the pictures of the docs from the bundled assets.
#include "bake/gif.h"
#include "common/options.h"
#include "common/picture.h"
#include "offscreen/offscreen.h"
#include "pictures.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define GAP 4 // pixels between panels

#define ROW(name) {#name, gallery_##name},
static const struct {
    const char *name;
    void (*draw)(gallery *self);
} pictures[] = {GALLERY_PICTURES(ROW)};

static void fail(gallery *self, const char *message) {
    doll_cli_fail("%s", message);
    self->failed = true;
}

static void on_log(doll_log_level level, const char *message, void *user) {
    if (level == DOLL_LOG_WARNING || level == DOLL_LOG_ERROR)
        fail(user, message);
}

void gallery_new_world(gallery *self, const doll_world_desc *desc) {
    doll_error error;
    doll_world_destroy(self->world);
    self->world = doll_world_create(self->library, desc, &error);
    if (!self->world)
        fail(self, error.message);
}

doll_character gallery_cast(gallery *self, const doll_character_desc *desc, const char *action, float seconds) {
    doll_character character = doll_spawn(self->world, desc);
    doll_play(self->world, character, action);
    doll_seek(self->world, character, seconds);
    return character;
}

static void append(gallery *self, const uint8_t *panel, int width, int height) {
    size_t left = self->pixels ? (size_t)self->width + GAP : 0;
    size_t stride = (left + (size_t)width) * 4;
    uint8_t *pixels = !self->pixels || height == self->height ? calloc((size_t)height, stride) : NULL;
    if (!pixels) {
        fail(self, "the panels differ in height, or memory ran out");
        return;
    }
    for (size_t row = 0; row < (size_t)height; row++) {
        if (self->pixels)
            memcpy(pixels + row * stride, self->pixels + row * (size_t)self->width * 4, (size_t)self->width * 4);
        memcpy(pixels + row * stride + left * 4, panel + row * (size_t)width * 4, (size_t)width * 4);
    }
    free(self->pixels);
    self->pixels = pixels;
    self->width = (int)left + width;
    self->height = height;
}

void gallery_panel(gallery *self, doll_camera camera, int zoom, doll_color background) {
    gallery_list_panel(self, doll_world_draw(self->world, &camera), (int)camera.size.x * zoom,
                       (int)camera.size.y * zoom, background);
}

void gallery_list_panel(gallery *self, const doll_draw_list *list, int width, int height, doll_color background) {
    doll_error error;
    offscreen *target = offscreen_create(OFFSCREEN_GLES, width, height, &error);
    doll_gles_desc desc = {.get_proc_address = offscreen_get_proc_address, .filter = DOLL_FILTER_NEAREST};
    doll_gles *renderer = target ? doll_gles_create(&desc, &error) : NULL;
    doll_material_desc material = {.source = self->material};
    if (renderer && doll_gles_set_material(renderer, 1, self->material ? &material : NULL, &error) == DOLL_OK) {
        offscreen_clear(background);
        if (doll_gles_render(renderer, list) == DOLL_OK)
            append(self, offscreen_read(target), width, height);
        else
            fail(self, doll_gles_error(renderer)->message);
    } else {
        fail(self, error.message);
    }
    doll_gles_destroy(renderer);
    offscreen_destroy(target);
}

void gallery_frame(gallery *self, int end) {
    if (self->reel.frame_count == 0)
        self->reel = (doll_cli_reel){.width = self->width, .height = self->height};
    if (self->width != self->reel.width || self->height != self->reel.height)
        fail(self, "the frames differ in size");
    self->failed = self->failed || !doll_cli_reel_add(&self->reel, self->pixels, end);
    free(self->pixels);
    self->pixels = NULL;
}

static bool save(const gallery *self, const char *folder, const char *name) {
    char path[1024];
    bool moves = self->reel.frame_count > 0;
    (void)snprintf(path, sizeof path, "%s/%s.%s", folder, name, moves ? "gif" : "png");
    return moves ? doll_cli_write_gif(path, &self->reel, NULL)
                 : doll_cli_write_png(path, self->pixels, self->width, self->height);
}

static void draw(gallery *self, const char *folder, const char *name) {
    for (size_t i = 0; i < sizeof pictures / sizeof *pictures; i++) {
        if (name && strcmp(name, pictures[i].name) != 0)
            continue;
        gallery_new_world(self, NULL);
        pictures[i].draw(self);
        self->failed = self->failed || !save(self, folder, pictures[i].name);
        doll_cli_reel_release(&self->reel);
        free(self->pixels);
        self->pixels = NULL;
        if (name)
            return;
    }
    if (name)
        fail(self, "there is no picture of that name; see tools/gallery/pictures.h");
}

int main(int count, char **arguments) {
    if (count < 3) {
        (void)fputs("usage: paperdoll_gallery ASSETS FOLDER [NAME]...\n", stderr);
        return DOLL_CLI_BAD_USAGE;
    }
    gallery self = {0};
    self.library = doll_library_load(&(doll_library_desc){.path = arguments[1], .log = {on_log, &self}}, NULL);
    if (self.library && count == 3)
        draw(&self, arguments[2], NULL);
    for (int i = 3; self.library && i < count; i++)
        draw(&self, arguments[2], arguments[i]);
    bool done = self.library && !self.failed;
    doll_world_destroy(self.world);
    doll_library_destroy(self.library);
    return done ? DOLL_CLI_DONE : DOLL_CLI_FAILED;
}
