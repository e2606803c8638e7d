// The game's own fragment functions.
#ifndef DOLL_GLES_MATERIAL_H
#define DOLL_GLES_MATERIAL_H

#include "gles/gl.h"

typedef struct doll_gles_material {
    char *source; // NULL if the number has no function
    void (*prepare)(unsigned program, void *user);
    void *user;
} doll_gles_material;

// NULL if the material is drawn plainly.
const doll_gles_material *doll_material_find(const doll_gles *renderer, int material);
void doll_materials_release(doll_gles *renderer);

#endif
