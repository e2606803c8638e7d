// Tints a premultiplied texel, as <paperdoll/draw.h> states it.
#include "atlas.glsl"
#include "part_varyings.glsl"

uniform mediump sampler2DArray u_atlas;

layout(location = 0) out mediump vec4 o_color;

void main() {
    mediump vec4 texel = atlas_sample(u_atlas, v_place);
    o_color = texel * v_color;
#if DARK_TINT
    o_color.rgb += (texel.a - texel.rgb) * v_dark;
#endif
}
