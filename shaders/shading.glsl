// Dye, light, fog and retro mode, as <paperdoll/shading.h> states them. It comes after atlas.glsl and the varyings.
#include "light.glsl"
#include "retro.glsl"

#if SHADING != SHADING_NONE
uniform mediump sampler2DArray u_maps;
uniform mediump vec3 u_fog;

// What is known of a pixel before it is tinted.
struct Spot {
    vec2 world;
    vec3 place;           // in the atlas
    mat2 uphill;          // how its u (the first column) and v change along the world's axes
    mediump vec4 map;
};

Spot find_spot(mediump sampler2DArray atlas) {
    Spot spot = Spot(v_world, v_place, mat2(1.0), vec4(0.0));
#if SHADING >= SHADING_RIM || RETRO
    vec2 across = dFdx(v_world);
    vec2 up = dFdy(v_world);
    float area = across.x * up.y - across.y * up.x;
    mat2 to_screen = mat2(up.y, -up.x, -across.y, across.x) / (area == 0.0 ? 1.0 : area);
    spot.uphill = to_screen * transpose(mat2(dFdx(v_place.xy), dFdy(v_place.xy)));
#endif
#if RETRO
    vec2 shift = to_grid(v_world) * (1.0 - v_toward_plain.z);
    // Any further, and it could leave the image's padding.
    vec2 most = FILTER == FILTER_NEAREST ? vec2(1.5) : 1.5 / vec2(textureSize(atlas, 0).xy);
    spot.world += shift;
    spot.place.xy += clamp(shift * spot.uphill, -most, most);
#endif
#if SHADING != SHADING_UNMAPPED
    spot.map = atlas_sample(u_maps, spot.place);
#endif
    return spot;
}

mediump vec4 dye(mediump vec4 texel, Spot spot) {
    return vec4(mix(texel.rgb, max(texel.r, max(texel.g, texel.b)) * v_dye.rgb, spot.map.a * v_dye.a), texel.a);
}

mediump vec4 shade(mediump vec4 base, Spot spot) {
    Light light = Light(v_light.rgb, vec3(0.0));
#if SHADING >= SHADING_RIM
    mediump vec3 normal = world_normal(spot.map.rg, spot.uphill);
    light.rim = v_rim_fog.rgb * rim_amount(normal, v_toward_plain.xy);
#else
    mediump vec3 normal = vec3(0.0, 0.0, 1.0);
#endif
    // Characters and scenery share a batch, so this cannot be a permutation. A triangle goes all one way.
    if (v_light.a > 0.5 && base != vec4(0.0)) {
        light = light_at(spot.world, normal);
    }
    mediump vec3 color = min(base.rgb * light.diffuse + (base.rgb + base.a / 4.0) * light.rim, max(base.rgb, base.a));
    color = mix(mix(color, u_fog * base.a, v_rim_fog.a), base.rgb, spot.map.b);
#if RETRO
    color = mix(reduce_colors(vec4(color, base.a), spot.world), color, v_toward_plain.z);
#endif
    return vec4(color, base.a);
}
#endif
