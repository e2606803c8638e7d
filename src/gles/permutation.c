#include "gles/permutation.h"

#include <shader_text.h>
#include <stdio.h>
#include <string.h>

#define MOST_VALUES 6
#define HAS(option) (1U << DOLL_OPTION_##option)

// GLSL sees a flag as NAME, which is 0 or 1, and an enumeration as NAME, which equals one of NAME_VALUE.
static const struct {
    const char *name;
    const char *values[MOST_VALUES + 1]; // none for a flag
} options[DOLL_OPTION_COUNT] = {
    [DOLL_OPTION_FILTER] = {"FILTER", {"LINEAR", "NEAREST"}},
    [DOLL_OPTION_DARK_TINT] = {"DARK_TINT", {NULL}},
    [DOLL_OPTION_SHADING] = {"SHADING", {"NONE", "UNMAPPED", "GRADIENT", "RIM", "NORMALS"}},
    [DOLL_OPTION_RETRO] = {"RETRO", {NULL}},
    [DOLL_OPTION_SKINNED] = {"SKINNED", {NULL}},
};

static const struct {
    const char *files[2]; // by stage
    const char *bodies[2];
    unsigned options;
} programs[DOLL_PROGRAM_COUNT] = {
    [DOLL_PROGRAM_PART] = {{"part.vert", "part.frag"},
                           {part_vert, part_frag},
                           HAS(FILTER) | HAS(DARK_TINT) | HAS(SHADING) | HAS(RETRO) | HAS(SKINNED)},
};

// How many values the option takes in this program: 1 if the program does not have it.
static int choices(doll_program program, int option) {
    if (!(programs[program].options >> option & 1)) {
        return 1;
    }
    int count = 0;
    while (options[option].values[count]) {
        count++;
    }
    return count ? count : 2;
}

static int chosen(const doll_permutation *permutation, int option) {
    return permutation->options[option] % choices(permutation->program, option);
}

uint32_t doll_permutation_key(const doll_permutation *permutation) {
    uint32_t key = 0;
    for (int option = 0; option < DOLL_OPTION_COUNT; option++) {
        key = key * (uint32_t)choices(permutation->program, option) + (uint32_t)chosen(permutation, option);
    }
    return (key * DOLL_PROGRAM_COUNT + permutation->program) << 8 | permutation->material;
}

int doll_key_material(uint32_t key) {
    return (int)(key & 255);
}

static bool step(doll_permutation *permutation) {
    for (int option = 0; option < DOLL_OPTION_COUNT; option++) {
        if (++permutation->options[option] < choices(permutation->program, option)) {
            return true;
        }
        permutation->options[option] = 0;
    }
    permutation->program = (doll_program)((permutation->program + 1) % DOLL_PROGRAM_COUNT);
    return permutation->program != 0;
}

// A list with shading is never skinned on the GPU.
static bool can_occur(const doll_permutation *permutation) {
    const uint8_t *set = permutation->options;
    return !set[DOLL_OPTION_SKINNED] || (set[DOLL_OPTION_SHADING] == DOLL_SHADING_NONE && !set[DOLL_OPTION_RETRO]);
}

bool doll_permutation_next(doll_permutation *permutation) {
    bool more = step(permutation);
    while (more && !can_occur(permutation)) {
        more = step(permutation);
    }
    return more;
}

static void define(doll_shader_text *text, const char *name, const char *suffix, int value) {
    size_t used = strlen(text->preamble);
    (void)snprintf(text->preamble + used, sizeof text->preamble - used, "#define %s%s%s %d\n", name, *suffix ? "_" : "",
                   suffix, value);
}

void doll_permutation_text(const doll_permutation *permutation, doll_stage stage, bool desktop,
                           doll_shader_text *text) {
    text->file = programs[permutation->program].files[stage];
    text->body = programs[permutation->program].bodies[stage];
    text->ending = permutation->material && stage == DOLL_STAGE_FRAGMENT ? permutation->material_source : "";
    (void)snprintf(text->preamble, sizeof text->preamble, "#version %s\nprecision highp float;\nprecision highp int;\n",
                   desktop ? "330 core" : "300 es");
    define(text, "FRAGMENT_SHADER", "", stage == DOLL_STAGE_FRAGMENT);
    define(text, "MATERIAL", "", permutation->material != 0);
    // All options are defined in all programs, so that programs can share include files.
    for (int option = 0; option < DOLL_OPTION_COUNT; option++) {
        for (int value = 0; options[option].values[value]; value++) {
            define(text, options[option].name, options[option].values[value], value);
        }
        define(text, options[option].name, "", chosen(permutation, option));
    }
}
