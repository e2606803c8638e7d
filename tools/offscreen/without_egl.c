// Takes the place of offscreen.c where there is no EGL, so that the commands that do not draw still work.
#include "offscreen.h"

offscreen *offscreen_create(offscreen_api api, int width, int height, doll_error *error) {
    (void)api, (void)width, (void)height;
    *error = (doll_error){DOLL_ERROR_UNSUPPORTED, "this program was built without EGL and GLESv2, which drawing needs"};
    return NULL;
}

void offscreen_destroy(offscreen *target) {
    (void)target;
}

void *offscreen_get_proc_address(const char *name) {
    (void)name;
    return NULL;
}

void offscreen_clear(doll_color color) {
    (void)color;
}

const uint8_t *offscreen_read(offscreen *target) {
    (void)target;
    return NULL;
}
