/// Light, dye and retro mode. A world that calls none of this pays nothing for it, and none of it adds a draw call.
///
///     doll_world_set_lighting(world, &(doll_lighting_desc){.ambient = {0.2F, 0.25F, 0.4F}});
///     doll_light torch = doll_add_light(world, &(doll_light_desc){.position = {120, 80}, .radius = 150});
#ifndef PAPERDOLL_LIGHTING_H
#define PAPERDOLL_LIGHTING_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// The most lights in one draw list. Past it the weakest are left out, and the world logs one warning.
#define DOLL_MAX_LIGHTS 1024

/// How characters are lit. Scenery is too large for a gradient, and is lit pixel by pixel at every quality.
typedef enum doll_light_quality {
    DOLL_LIGHT_GRADIENT = 0, ///< From top to bottom, by the lights near each character.
    DOLL_LIGHT_RIM,          ///< The same, and edges that face the light catch it.
    DOLL_LIGHT_NORMALS,      ///< Pixel by pixel, through `.normal` maps or normals derived from outlines.
} doll_light_quality;

typedef struct doll_lighting_desc {
    doll_color ambient; ///< What reaches everything. White shows art as it was painted. Alpha is ignored.
    doll_light_quality quality;
    float rim;           ///< The strength of rims, up to 16 [1].
    float glow_reach;    ///< A `.glow` of area A lights things up to glow_reach * sqrt(A) away; up to 1,000 [10].
    bool no_glow_lights; ///< `.glow` pixels still shine, but light nothing else.
} doll_lighting_desc;

/// Turns lighting on or changes it; NULL turns it off and keeps the lights. It may be called every frame.
doll_status doll_world_set_lighting(doll_world *world, const doll_lighting_desc *desc);

/// A point light in a world. A zeroed one is never valid, and one that was removed gives DOLL_ERROR_STALE.
typedef struct doll_light {
    uint32_t index;
    uint32_t generation;
} doll_light;

/// At a distance d a light adds color * intensity * (1 - d^2 / radius^2)^2. Sums above 1 level off towards 1.5.
typedef struct doll_light_desc {
    doll_vec2 position;
    float radius;     ///< In world units, from 0.001. Required.
    doll_color color; ///< Alpha is ignored [white]. To put a light out, remove it.
    float intensity;  ///< Up to 1,000 [1].
    float height; ///< How far in front of the scene it hangs. Lower lights graze, and show more relief [radius / 4].
} doll_light_desc;

/// Adds a point light, which shines while the world's lighting is on. Returns a zeroed light on failure.
doll_light doll_add_light(doll_world *world, const doll_light_desc *desc);

/// Replaces all that doll_add_light() was given.
doll_status doll_set_light(doll_world *world, doll_light light, const doll_light_desc *desc);

/// Changes only its position.
doll_status doll_move_light(doll_world *world, doll_light light, doll_vec2 position);

/// Removes the light at once, and makes its id stale.
doll_status doll_remove_light(doll_world *world, doll_light light);

/// Which light a character or sprite takes.
typedef enum doll_lit {
    DOLL_LIT_AUTO = 0, ///< By the world's quality; pixel by pixel if it has only one part, as a sprite has.
    DOLL_LIT_PIXELS,   ///< Pixel by pixel at every quality: for the very large.
    DOLL_LIT_AMBIENT,  ///< Only the ambient light: for what is far behind the lights.
    DOLL_LIT_PAINTED,  ///< As it was painted, though it fades into fog.
    DOLL_LIT_GLOWING,  ///< As it was painted, whatever the fog.
} doll_lit;

/// Chooses which light the character takes while lighting is on. At first it is DOLL_LIT_AUTO.
doll_status doll_set_lit(doll_world *world, doll_character character, doll_lit lit);

/// Recolours what the `.dye` masks of a part's images cover, keeping their shading; with a NULL `part`, of all parts.
/// The colour's alpha is the strength, so a zeroed one washes the dye out. It stays when equipment changes.
doll_status doll_set_dye(doll_world *world, doll_character character, const char *part, doll_color color);

/// Each effect is off while its fields are zero. All work with or without lighting.
typedef struct doll_retro_desc {
    /// Fog starts at `fog_near`, and covers by its alpha from `fog_far` on. Distance is what the world sorts by.
    doll_color fog;
    float fog_near, fog_far;
    const doll_color *palette; ///< Each pixel takes the nearest of these. They are copied, and alpha is ignored.
    int palette_count;         ///< Up to 256.
    int levels;                ///< In place of a palette: so many values of red, green and blue, from 2 to 32.
    float dither;              ///< The span of an ordered dither, from 0 to 1. Try the gap between two colours.
    float pixel_size;          ///< In world units, from 0.001: images, light and dither keep to a grid of such pixels.
} doll_retro_desc;

/// Turns retro mode on or changes it; NULL turns it off. A new palette takes some milliseconds, and the rest may change
/// every frame.
doll_status doll_world_set_retro(doll_world *world, const doll_retro_desc *desc);

#ifdef __cplusplus
}
#endif

#endif
