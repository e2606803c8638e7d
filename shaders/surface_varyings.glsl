// A doll_surface and its place, on their way to the fragment shader. Include it after part_varyings.glsl.
#if SHADING != SHADING_NONE
VARYING highp vec2 v_world;
VARYING mediump vec4 v_dye;
VARYING mediump vec4 v_light;   // and whether it is found per pixel instead
VARYING mediump vec4 v_rim_fog;
VARYING mediump vec3 v_toward_plain;

#if !FRAGMENT_SHADER
// The locations of src/gles/shading.c. The first three are from 0 to 255, the last from -127 to 127.
layout(location = 4) in vec4 a_dye;
layout(location = 5) in vec4 a_light;
layout(location = 6) in vec4 a_rim_fog;
layout(location = 7) in vec4 a_toward_plain;

void pass_surface(vec2 world) {
    v_world = world;
    v_dye = a_dye / 255.0;
    v_light = a_light / vec4(128.0, 128.0, 128.0, 255.0);
    v_rim_fog = a_rim_fog / vec4(64.0, 64.0, 64.0, 255.0);
    v_toward_plain = a_toward_plain.xyz / 127.0;
}
#endif
#endif
