#define _XOPEN_SOURCE 700

#include "desk.h"

#include "atlas/atlas.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define PATIENCE 180 // seconds

static pid_t start(const char *command) {
    pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    return child;
}

static void stop(pid_t *child, int how) {
    if (*child > 0 && kill(*child, how) == 0)
        waitpid(*child, NULL, 0);
    *child = 0;
}

static void rest(time_t since, const char *awaited) {
    if (time(NULL) - since > PATIENCE)
        fail_msg("gave up waiting for %s", awaited);
    nanosleep(&(struct timespec){.tv_nsec = 30000000}, NULL);
}

static void keep_waiting(test_desk *desk, time_t since, const char *awaited) {
    int status = 0;
    if (waitpid(desk->viewer, &status, WNOHANG) != 0) {
        desk->viewer = 0;
        fail_msg("the viewer ended with status %#x before %s", (unsigned)status, awaited);
    }
    rest(since, awaited);
}

// The server picks a display that is free, and names it when it is ready. It must neither reset when xdotool leaves
// nor repeat a key that a busy machine is slow to release.
static void start_server(test_desk *desk) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    char line[128];
    snprintf(line, sizeof line, "exec Xvfb -displayfd %d -screen 0 1280x720x24 -nolisten tcp -noreset -r", ends[1]);
    desk->server = start(line);
    close(ends[1]);
    FILE *answer = fdopen(ends[0], "r");
    char display[16] = ":";
    assert_true(answer && fgets(display + 1, sizeof display - 1, answer));
    assert_int_equal(fclose(answer), 0);
    display[strcspn(display, "\n")] = '\0';
    assert_int_equal(setenv("DISPLAY", display, 1), 0);
}

void desk_open(test_desk *desk, const char *arguments) {
    desk->folder = test_folder_create();
    char line[4096];
    snprintf(line, sizeof line, "cp -R '%s/assets' '%s'", SOURCE_FOLDER, desk->folder.path);
    assert_int_equal(system(line), 0); // NOLINT(cert-env33-c)
    start_server(desk);
    // SDL unloads the GL driver at exit, which makes the driver's own caches look like leaks.
    snprintf(line, sizeof line, "cd '%s' && SDL_VIDEODRIVER=x11 LSAN_OPTIONS=detect_leaks=0 exec '%s' --ui-scale 1 %s",
             desk->folder.path, VIEWER_PATH, arguments);
    desk->viewer = start(line);
    desk_wait_for_title(desk, "playing");
    desk_do(desk, "search --onlyvisible --name playing windowfocus --sync");
}

void desk_close(test_desk *desk) {
    stop(&desk->viewer, SIGKILL);
    stop(&desk->server, SIGTERM);
    if (desk->folder.path[0])
        test_folder_remove(&desk->folder);
}

const char *desk_do(test_desk *desk, const char *format, ...) {
    char line[1024] = "xdotool ";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + strlen(line), sizeof line - strlen(line), format, arguments);
    va_end(arguments);
    FILE *tool = popen(line, "r"); // NOLINT(cert-env33-c)
    assert_non_null(tool);
    desk->output[fread(desk->output, 1, sizeof desk->output - 1, tool)] = '\0';
    pclose(tool);
    return desk->output;
}

void desk_click(test_desk *desk, int x, int y) {
    desk_do(desk, "mousemove %d %d click 1", x, y);
}

void desk_drag(test_desk *desk, int x, int y, int to_x, int to_y) {
    desk_do(desk, "mousemove %d %d mousedown 1 mousemove %d %d mouseup 1", x, y, to_x, to_y);
}

void desk_wait_for_title(test_desk *desk, const char *part) {
    const char *command = "search --onlyvisible --name . getwindowname %@ 2>/dev/null";
    for (time_t since = time(NULL); !strstr(desk_do(desk, "%s", command), part);)
        keep_waiting(desk, since, part);
}

void desk_wait_for_file(test_desk *desk, const char *name) {
    test_folder file = test_folder_path(&desk->folder, name);
    for (time_t since = time(NULL); access(file.path, F_OK) != 0;)
        keep_waiting(desk, since, name);
}

desk_patch desk_look(test_desk *desk, desk_area area, uint32_t color) {
    char name[32];
    snprintf(name, sizeof name, "paperdoll-%d.png", ++desk->screenshots);
    desk_do(desk, "key F12");
    desk_wait_for_file(desk, name);
    doll_heap heap = {0};
    doll_context context = {.heap = &heap, .limits = doll_limits_or_defaults((doll_limits){0})};
    doll_bitmap shot;
    test_folder file = test_folder_path(&desk->folder, name);
    assert_true(doll_bitmap_load(&context, file.path, true, &shot));
    assert_true(shot.width == 1280 && shot.height == 720);
    desk_patch sum = {0};
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            const uint8_t *pixel = shot.pixels + 4 * (y * shot.width + x);
            if ((uint32_t)(pixel[0] << 16 | pixel[1] << 8 | pixel[2]) == color)
                sum = (desk_patch){sum.count + 1, sum.x + x, sum.y + y};
        }
    }
    doll_release(&heap, shot.pixels);
    return sum.count ? (desk_patch){sum.count, sum.x / sum.count, sum.y / sum.count} : sum;
}

desk_patch desk_wait_for_color(test_desk *desk, desk_area area, uint32_t color, int least) {
    char awaited[64];
    snprintf(awaited, sizeof awaited, "%d pixels of %06x", least, (unsigned)color);
    for (time_t since = time(NULL);; keep_waiting(desk, since, awaited)) {
        desk_patch patch = desk_look(desk, area, color);
        if (patch.count >= least)
            return patch;
    }
}

int desk_wait_for_exit(test_desk *desk) {
    int status = 0;
    for (time_t since = time(NULL); waitpid(desk->viewer, &status, WNOHANG) == 0;)
        rest(since, "the viewer to exit");
    desk->viewer = 0;
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}
