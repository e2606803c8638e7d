/// What a draw list says about light, dye and retro mode. Only a renderer of your own needs this header, and it may use
/// as little as it likes: multiplying by each vertex's `light` and mixing in its `fog` already gives a lit scene.
///
/// With k the texel, m the texel of `maps` at the same place, and s the interpolated surface, a pixel is made so:
///
///     k.rgb = mix(k.rgb, max(k.r, k.g, k.b) * s.dye.rgb, m.a * s.dye.a)
///     base  = k, tinted as <paperdoll/draw.h> states
///     rgb   = base.rgb * light + (base.rgb + base.a / 4) * rim, kept at or below max(base.a, base.rgb)
///     rgb   = mix(mix(rgb, fog * base.a, s.fog), base.rgb, m.b)
///
/// and last comes the palette. shaders/light.glsl has `light` and `rim` in full.
#ifndef PAPERDOLL_SHADING_H
#define PAPERDOLL_SHADING_H

#include <paperdoll/draw.h>
#include <paperdoll/lighting.h>

#ifdef __cplusplus
extern "C" {
#endif

/// What a vertex has besides its doll_vertex.
typedef struct doll_surface {
    uint8_t dye[4];    ///< Straight colour and strength.
    uint8_t light[3];  ///< 128 shows the image as it is.
    uint8_t per_pixel; ///< 255 where `lights` should be added up for each pixel, in place of `light` and `rim`; else 0.
    uint8_t rim[3];    ///< 64 is 1.
    uint8_t fog;
    int8_t toward[2]; ///< The direction to the rim's light in world space; 127 is 1.
    int8_t plain;     ///< 127 where the palette and the pixel grid do not apply; else 0.
    int8_t reserved;
} doll_surface;

/// Two RGBA texels of floats.
typedef struct doll_shown_light {
    doll_vec2 position;
    float radius, height;
    float color[3]; ///< Times its intensity.
    float reserved;
} doll_shown_light;

/// The screen, cut into a grid. Tile t = row * columns + column is reached by the lights whose numbers are
/// entries[entries[t]] up to, but not including, entries[entries[t + 1]].
typedef struct doll_light_tiles {
    doll_transform from_world; ///< To (column, row), which is rounded down and clamped to the grid.
    int columns, rows;
    const uint32_t *entries;
    int entry_count;
} doll_light_tiles;

typedef struct doll_shading {
    const doll_surface *surfaces; ///< One for each vertex. They change with every list.
    /// Laid out as the list's texture. Red and green are a normal's x (right) and y (up), with 128 for zero; blue is
    /// glow and alpha is the dye mask. NULL if no image has a map and the quality needs no normals.
    const doll_texture *maps;
    doll_light_quality quality;
    doll_color ambient;
    float rim;
    const doll_shown_light *lights;
    int light_count;
    doll_light_tiles tiles;
    doll_color fog;
    /// NULL, or 32 layers of 32 x 32: what each colour becomes, by its red (column), green (row) and blue (layer).
    const doll_texture *palette;
    float dither;
    float pixel_size; ///< 0 for no grid. Sprites' positions are on it already.
} doll_shading;

#ifdef __cplusplus
}
#endif

#endif
