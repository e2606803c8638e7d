// Runs the frozen programs, in a GL context where the build has one.
#include "clients.h"
#include "offscreen/offscreen.h"

#include <stdio.h>

int main(void) {
    doll_error error;
    offscreen *target = HAS_GL ? offscreen_create(OFFSCREEN_GLES, 64, 32, &error) : NULL;
    if (HAS_GL && !target) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    int failures = client_1_0(target ? offscreen_get_proc_address : NULL);
    offscreen_destroy(target);
    return failures > 0;
}
