// What a game's material may use, as <paperdoll/gles.h> states it. Its source follows the whole shader.
#if MATERIAL
VARYING highp vec2 v_material_world;

#if FRAGMENT_SHADER
uniform vec2 u_atlas_size;

vec4 doll_material(vec4 color, vec2 world);

vec4 doll_image(vec2 offset) {
#if FILTER == FILTER_NEAREST
    return atlas_sample(u_atlas, v_place + vec3(offset.x, -offset.y, 0.0));
#else
    return atlas_sample(u_atlas, v_place + vec3(vec2(offset.x, -offset.y) / u_atlas_size, 0.0));
#endif
}
#endif
#endif
