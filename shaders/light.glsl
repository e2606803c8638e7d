// The light that falls on a pixel.
#if SHADING != SHADING_NONE
uniform highp sampler2D u_lights; // a doll_shown_light in each row
uniform highp usampler2D u_tiles; // the entries of doll_light_tiles, 1,024 to a row
uniform vec4 u_tile_grid[2];      // the rows of `from_world`, each with the number of tiles along it
uniform mediump vec4 u_ambient;   // and the strength of rims

struct Light {
    vec3 diffuse;
    vec3 rim;
};

// How much of a rim a surface catches from a light that is `toward` that side.
mediump float rim_amount(mediump vec3 normal, mediump vec2 toward) {
    return smoothstep(0.25, 0.75, dot(normal.xy, toward));
}

// A map's normal in world space. The columns of `uphill` are the world directions in which u and v grow, so whatever
// turned, mirrored or bent the image does the same to its normals.
mediump vec3 world_normal(mediump vec2 encoded, mat2 uphill) {
    mediump vec2 tilt = (encoded * 255.0 - 128.0) / 127.0;
    vec2 turned = tilt.x * uphill[0] / max(length(uphill[0]), 1e-18) - tilt.y * uphill[1] / max(length(uphill[1]), 1e-18);
    mediump float slope = min(length(tilt), 1.0);
    return vec3(turned * (slope / max(length(turned), 1e-6)), sqrt(1.0 - slope * slope));
}

int tile_entry(int place) {
    return int(texelFetch(u_tiles, ivec2(place & 1023, place >> 10), 0).r);
}

// A level surface gets the same light at every quality. Facing a light adds to that, and facing away takes from it.
Light light_at(vec2 world, mediump vec3 normal) {
    vec3 point = vec3(world, 1.0);
    vec2 grid = vec2(u_tile_grid[0].w, u_tile_grid[1].w);
    ivec2 cell = ivec2(clamp(vec2(dot(u_tile_grid[0].xyz, point), dot(u_tile_grid[1].xyz, point)), vec2(0.0), grid - 1.0));
    int tile = cell.y * int(grid.x) + cell.x;
    int end = tile_entry(tile + 1);
    Light sum = Light(u_ambient.rgb, vec3(0.0));
    for (int i = tile_entry(tile); i < end; i++) {
        int number = tile_entry(i);
        vec4 place = texelFetch(u_lights, ivec2(0, number), 0);
        vec3 to = vec3(place.xy - world, place.w) / place.z;
        float squared = dot(to.xy, to.xy);
        mediump float near = max(1.0 - squared, 0.0);
        mediump vec3 color = texelFetch(u_lights, ivec2(1, number), 0).rgb * (near * near);
#if SHADING == SHADING_NORMALS
        mediump vec3 direction = normalize(to);
        sum.diffuse += color * max(1.0 + dot(normal, direction) - direction.z, 0.0);
        sum.rim += color * (u_ambient.a * rim_amount(normal, direction.xy));
#else
        sum.diffuse += color;
#endif
    }
    // Light above 1 levels off towards 1.5 and keeps its hue, so that lights which overlap do not bleach the art.
    float over = max(max(sum.diffuse.r, max(sum.diffuse.g, sum.diffuse.b)) - 1.0, 0.0);
    return Light(sum.diffuse * ((1.0 + over / (1.0 + 2.0 * over)) / (1.0 + over)), min(sum.rim, 255.0 / 64.0));
}
#endif
