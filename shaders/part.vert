// Takes a draw list's vertices to clip space. The locations are those of src/gles/geometry.c.
#include "atlas.glsl"
#include "part_varyings.glsl"
#include "surface_varyings.glsl"
#include "material.glsl"
#include "skinning.glsl"

#if !SKINNED
layout(location = 0) in vec2 a_position;
layout(location = 1) in vec2 a_uv;
layout(location = 2) in vec4 a_color;
layout(location = 3) in vec4 a_dark_and_layer; // from 0 to 255
#endif

uniform vec3 u_view[2]; // the rows of the world-to-clip transform
uniform vec2 u_offset;  // of retained geometry
uniform vec2 u_atlas_size;

void main() {
#if SKINNED
    pull_vertex();
#endif
    vec3 position = vec3(a_position + u_offset, 1.0);
    gl_Position = vec4(dot(u_view[0], position), dot(u_view[1], position), 0.0, 1.0);
    v_place = atlas_place(a_uv, a_dark_and_layer.w, u_atlas_size);
    v_color = a_color;
#if DARK_TINT
    v_dark = a_dark_and_layer.rgb / 255.0;
#endif
#if MATERIAL
    v_material_world = position.xy;
#endif
#if SHADING != SHADING_NONE
    pass_surface(position.xy);
#endif
}
