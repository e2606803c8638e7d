#include "common/console.h"

#ifdef _WIN32
#include "common/options.h"

#include <stdlib.h>

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <shellapi.h>

static UINT old_code_page;

static void restore_code_page(void) {
    SetConsoleOutputCP(old_code_page);
}

static char *narrow(const wchar_t *wide) {
    int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = malloc((size_t)size);
    if (text)
        WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL);
    return text;
}

bool doll_cli_use_utf8(int *count, char ***arguments) {
    old_code_page = GetConsoleOutputCP();
    if (old_code_page && atexit(restore_code_page) == 0)
        SetConsoleOutputCP(CP_UTF8);

    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), count);
    *arguments = wide ? calloc((size_t)*count + 1, sizeof **arguments) : NULL; // they last as long as the program
    bool done = *arguments != NULL;
    for (int i = 0; done && i < *count; i++) {
        (*arguments)[i] = narrow(wide[i]);
        done = (*arguments)[i] != NULL;
    }
    LocalFree(wide);
    if (!done)
        doll_cli_fail("out of memory");
    return done;
}
#else
bool doll_cli_use_utf8(int *count, char ***arguments) { // NOLINT(readability-non-const-parameter): see Windows
    (void)count, (void)arguments;
    return true;
}
#endif
