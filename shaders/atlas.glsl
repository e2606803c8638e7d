// Reading the library's array texture. A place in it is (x, y, layer): in texels for FILTER_NEAREST, else in fractions.

// Sixteen bits cannot name a texel's edge exactly, and the error would make pixel art drop or double a row. So a
// coordinate within one step of an edge is taken to mean that edge.
highp vec3 atlas_place(highp vec2 uv, highp float layer, highp vec2 size) {
    highp vec2 one_step = size / 65535.0;
    highp vec2 texel = uv * one_step;
    highp vec2 edge = floor(texel + 0.5);
    texel = mix(texel, edge, lessThan(abs(texel - edge), one_step));
#if FILTER == FILTER_NEAREST
    return vec3(texel, layer);
#else
    return vec3(texel / size, layer);
#endif
}

#if FRAGMENT_SHADER
mediump vec4 atlas_sample(mediump sampler2DArray atlas, highp vec3 place) {
#if FILTER == FILTER_NEAREST
    // A sprite at half a pixel has pixel centres on its texels' edges, where rounding would choose differently from row
    // to row. Looking aside by less than the rasteriser's 1/256 of a pixel settles every such tie the same way.
    highp vec2 texel = place.xy + (dFdx(place.xy) + dFdy(place.xy)) / 400.0;
    highp ivec2 last = textureSize(atlas, 0).xy - 1;
    return texelFetch(atlas, ivec3(clamp(ivec2(texel), ivec2(0), last), int(place.z + 0.5)), 0);
#else
    return texture(atlas, place);
#endif
}
#endif
