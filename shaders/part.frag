// Tints a premultiplied texel, as <paperdoll/draw.h> states it.
#include "atlas.glsl"
#include "part_varyings.glsl"
#include "surface_varyings.glsl"
#include "shading.glsl"

uniform mediump sampler2DArray u_atlas;

#include "material.glsl"

layout(location = 0) out mediump vec4 o_color;

void main() {
#if SHADING == SHADING_NONE
    mediump vec4 texel = atlas_sample(u_atlas, v_place);
#else
    Spot spot = find_spot(u_atlas);
    mediump vec4 texel = dye(atlas_sample(u_atlas, spot.place), spot);
#endif
    o_color = texel * v_color;
#if DARK_TINT
    o_color.rgb += (texel.a - texel.rgb) * v_dark;
#endif
#if MATERIAL
    o_color = doll_material(o_color, v_material_world);
#endif
#if SHADING != SHADING_NONE
    o_color = shade(o_color, spot);
#endif
}
