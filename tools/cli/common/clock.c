#define _POSIX_C_SOURCE 200809L

#include "common/clock.h"

// C's timespec_get follows the wall clock, and MinGW's runtime lacks it.
#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

double doll_cli_now(void) {
    LARGE_INTEGER ticks;
    LARGE_INTEGER rate;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&rate);
    return (double)ticks.QuadPart / (double)rate.QuadPart;
}
#else
#include <time.h>

double doll_cli_now(void) {
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}
#endif
