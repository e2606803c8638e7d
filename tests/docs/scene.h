// What the snippets in the documentation may take for granted.
#ifndef TESTS_DOCS_SCENE_H
#define TESTS_DOCS_SCENE_H

#include <paperdoll/gles.h>
#include <paperdoll/paperdoll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern doll_error error;
extern doll_library *library;
extern doll_world *world;
extern doll_gles *renderer;
extern doll_camera camera;
extern doll_character hero, enemy;
extern double seconds;

void *SDL_GL_GetProcAddress(const char *name);

// Runs a page's snippets in order.
void run_snippets(void (*after_each)(void));

#endif
