// The pixel grid and the palette.
#if RETRO
uniform mediump sampler2DArray u_palette;
uniform vec3 u_retro; // the grid's pixel size or 0, whether there is a palette, and the span of its dither

// From a point to the middle of its pixel of the grid.
vec2 to_grid(vec2 world) {
    return u_retro.x > 0.0 ? (floor(world / u_retro.x) + 0.5) * u_retro.x - world : vec2(0.0);
}

// A 4 x 4 Bayer matrix, from -0.5 to 0.5.
mediump float threshold(ivec2 pixel) {
    int mixed = pixel.x ^ pixel.y;
    int rank = (mixed & 1) << 3 | (pixel.y & 1) << 2 | (mixed & 2) | (pixel.y & 2) >> 1;
    return (float(rank) + 0.5) / 16.0 - 0.5;
}

mediump vec3 reduce_colors(mediump vec4 color, vec2 world) {
    if (u_retro.y == 0.0) {
        return color.rgb;
    }
    // An additive pixel has no alpha to divide by.
    mediump float cover = max(max(color.a, color.r), max(color.g, color.b));
    ivec2 pixel = ivec2(floor(u_retro.x > 0.0 ? world / u_retro.x : gl_FragCoord.xy));
    mediump vec3 straight = color.rgb / max(cover, 0.001) + threshold(pixel) * u_retro.z;
    return texelFetch(u_palette, ivec3(clamp(straight, 0.0, 1.0) * 31.0 + 0.5), 0).rgb * cover;
}
#endif
