// What part.vert hands to part.frag.
#if FRAGMENT_SHADER
#define VARYING in
#else
#define VARYING out
#endif

// The layer is not `flat`, which some WebGL drivers emulate slowly.
VARYING highp vec3 v_place;
VARYING mediump vec4 v_color;
#if DARK_TINT
VARYING mediump vec3 v_dark;
#endif
