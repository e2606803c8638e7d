// The shaders there are, and the GLSL text of each. Nothing here calls GL.
//
// A program is a pair of files in shaders/ and the options that they test with #if. To add an option or a program, give
// it a name here and a row in permutation.c; the tests then validate every combination.
#ifndef DOLL_GLES_PERMUTATION_H
#define DOLL_GLES_PERMUTATION_H

#include <stdbool.h>
#include <stdint.h>

typedef enum doll_program {
    DOLL_PROGRAM_PART,
    DOLL_PROGRAM_COUNT,
} doll_program;

typedef enum doll_option {
    DOLL_OPTION_FILTER,    // a doll_filter
    DOLL_OPTION_DARK_TINT, // a flag: some vertex has a dark colour
    DOLL_OPTION_SHADING,   // a doll_shading_option
    DOLL_OPTION_RETRO,     // a flag: there is a palette or a pixel grid
    DOLL_OPTION_SKINNED,   // a flag: vertices come from a doll_skinning
    DOLL_OPTION_COUNT,
} doll_option;

typedef enum doll_shading_option {
    DOLL_SHADING_NONE,
    DOLL_SHADING_UNMAPPED, // the cheapest quality, with no map texture
    DOLL_SHADING_GRADIENT, // from here on as doll_light_quality
    DOLL_SHADING_RIM,
    DOLL_SHADING_NORMALS,
} doll_shading_option;

typedef struct doll_permutation {
    doll_program program;
    uint8_t options[DOLL_OPTION_COUNT]; // those that the program does not have are ignored
    uint8_t material;                   // 0 for none
    const char *material_source;        // the game's, which GLSL sees as the flag MATERIAL
} doll_permutation;

// Equal for two permutations exactly when their text is, as long as each material keeps its source.
uint32_t doll_permutation_key(const doll_permutation *permutation);
int doll_key_material(uint32_t key);
// Steps through all permutations that have no material, starting from a zeroed one. False after the last.
bool doll_permutation_next(doll_permutation *permutation);

typedef enum doll_stage {
    DOLL_STAGE_VERTEX,
    DOLL_STAGE_FRAGMENT,
} doll_stage;

// A shader's text is `preamble`, `body` and `ending`.
typedef struct doll_shader_text {
    const char *file;
    char preamble[2048];
    const char *body, *ending;
} doll_shader_text;

// GLSL ES 3.00, or for the `desktop` GLSL 3.30.
void doll_permutation_text(const doll_permutation *permutation, doll_stage stage, bool desktop, doll_shader_text *text);

#endif
