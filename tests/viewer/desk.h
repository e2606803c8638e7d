// The real viewer on an X server of its own, worked through xdotool. Every wait is for a condition, and gives up only
// after minutes, so that a slow machine fails nothing.
#ifndef TESTS_VIEWER_DESK_H
#define TESTS_VIEWER_DESK_H

#include "support/support.h"

#include <sys/types.h>

typedef struct test_desk {
    test_folder folder; // the viewer's current one, with a copy of the bundled art in "assets"
    pid_t server, viewer;
    int screenshots;
    char output[1024];
} test_desk;

// Of a screenshot: left, top, right and bottom.
typedef struct desk_area {
    int left, top, right, bottom;
} desk_area;

// The pixels of one colour, and their middle.
typedef struct desk_patch {
    int count, x, y;
} desk_patch;

// The desk is zeroed. The viewer's window fills the screen of 1280 x 720, and has the focus.
void desk_open(test_desk *desk, const char *arguments);
// Ends whatever still runs. It may follow a failure.
void desk_close(test_desk *desk);

// Runs xdotool, and gives what it printed.
const char *desk_do(test_desk *desk, const char *format, ...) __attribute__((format(printf, 2, 3)));
void desk_click(test_desk *desk, int x, int y);
void desk_drag(test_desk *desk, int x, int y, int to_x, int to_y);

void desk_wait_for_title(test_desk *desk, const char *part);
void desk_wait_for_file(test_desk *desk, const char *name);
// Takes a screenshot, after all earlier input, and looks in it for 0xRRGGBB.
desk_patch desk_look(test_desk *desk, desk_area area, uint32_t color);
// Looks until at least `least` pixels have the colour.
desk_patch desk_wait_for_color(test_desk *desk, desk_area area, uint32_t color, int least);
// The viewer's exit status.
int desk_wait_for_exit(test_desk *desk);

#endif
