// Makes a vertex from the tables of src/budget/skinning.h, in place of attributes.
#if SKINNED
uniform highp usampler2D u_shapes;
uniform highp usampler2D u_pieces;
uniform highp usampler2D u_finder;
uniform highp usampler2D u_bones;
uniform highp usampler2D u_loose;

const uint FINDER_STEP = 24u;
const uint KIND_SPRITE = 0u;
const uint KIND_PREPARED = 2u;
const uint OWN_BONE = 0xFFFFu;

vec2 a_position;
vec2 a_uv;
vec4 a_color;
vec4 a_dark_and_layer;

// A table's rows are 2,048 texels long.
uvec4 texel_at(highp usampler2D table, uint texel) {
    return texelFetch(table, ivec2(texel & 2047u, texel >> 11), 0);
}

uint word_at(highp usampler2D table, uint word) {
    return texel_at(table, word >> 2)[int(word & 3u)];
}

// `point` is already multiplied by `weight`. A transform is a texel and a half: a, d, c, b, x, y.
vec2 transform(uint bone, vec2 point, float weight) {
    uint texel = 3u * bone >> 1;
    vec4 first = uintBitsToFloat(texel_at(u_bones, texel));
    vec4 second = uintBitsToFloat(texel_at(u_bones, texel + 1u));
    bool even = (bone & 1u) == 0u;
    vec4 axes = even ? first : vec4(first.zw, second.xy);
    vec2 origin = even ? second.xy : second.zw;
    return point * axes.xy + weight * origin + (point * axes.zw).yx;
}

// `morphs` is their first loose texel and their number.
vec2 deform(vec2 point, uint influence, uvec2 morphs) {
    for (uint i = 0u; i < morphs.y; i++) {
        uvec4 morph = texel_at(u_loose, morphs.x + i);
        if (influence >= morph.x && influence < morph.y) {
            uint word = morph.z + 2u * (influence - morph.x);
            vec4 offsets = uintBitsToFloat(texel_at(u_shapes, word >> 2));
            point += ((word & 2u) == 0u ? offsets.xy : offsets.zw) * uintBitsToFloat(morph.w);
        }
    }
    return point;
}

vec4 bytes_of(uint word) {
    return vec4(uvec4(word, word >> 8, word >> 16, word >> 24) & 255u);
}

void set_paint(uint uv, uint color, uint dark_and_layer) {
    a_uv = vec2(uv & 0xFFFFu, uv >> 16);
    a_color = bytes_of(color) / 255.0;
    a_dark_and_layer = bytes_of(dark_and_layer);
}

void pull_vertex() {
    uint number = uint(gl_VertexID);
    uint record = 3u * word_at(u_finder, number / FINDER_STEP);
    while (texel_at(u_pieces, record + 3u).x <= number) {
        record += 3u;
    }
    uvec4 head = texel_at(u_pieces, record);
    uvec4 rest = texel_at(u_pieces, record + 1u);
    uint place = head.y + (number - head.x);
    uint kind = head.w >> 16;
    if (kind == KIND_PREPARED) {
        uint index = word_at(u_loose, place);
        uvec4 vertex = texel_at(u_loose, head.z + index);
        a_position = uintBitsToFloat(vertex.xy);
        set_paint(vertex.z, vertex.w, word_at(u_loose, rest.z + index));
        return;
    }
    uvec4 corner = texel_at(u_shapes, place);
    uint own_bone = head.w & 0xFFFFu;
    vec2 point = vec2(0.0);
    if (kind == KIND_SPRITE) {
        vec2 at = uintBitsToFloat(corner.yz);
        vec4 edges = uintBitsToFloat(texel_at(u_pieces, record + 2u));
        point = transform(head.z + 1u + own_bone, edges.xy * at.x + uintBitsToFloat(rest.zw) + edges.zw * at.y, 1.0);
    } else {
        for (uint i = corner.y; i < corner.z; i++) {
            uvec4 influence = texel_at(u_shapes, i);
            uint bone = influence.w == OWN_BONE ? own_bone : influence.w;
            point += transform(head.z + 1u + bone, deform(uintBitsToFloat(influence.xy), i, rest.zw),
                               uintBitsToFloat(influence.z));
        }
    }
    a_position = transform(head.z, point, 1.0);
    set_paint(corner.x, rest.x, rest.y);
}
#endif
