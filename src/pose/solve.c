#include "pose/solve.h"

static size_t whole_lines(size_t bytes) {
    return (bytes + 63) / 64 * 64;
}

// A path takes two wide values a vertex, and a length for every third.
static size_t extra_values(const doll_rig *rig) {
    if (rig->rigid) {
        return ((size_t)rig->bone_count + 1) * DOLL_RIGID_EXTRA;
    }
    return rig->constraint_count ? 3 * (size_t)rig->most_vertices : 0;
}

doll_solve_layout doll_solve_lay_out(const doll_rig *rig, int lanes) {
    size_t value = (size_t)lanes * sizeof(float);
    size_t bones = (size_t)rig->bone_count + 1;
    doll_solve_layout layout;
    layout.world = whole_lines((size_t)rig->look_channel * value);
    layout.extra = layout.world + whole_lines(bones * 6 * value);
    layout.states = layout.extra + whole_lines(extra_values(rig) * value);
    layout.visits = layout.states + whole_lines(bones * sizeof(doll_bone_state));
    layout.lone_axes = layout.visits + whole_lines(bones * sizeof(doll_visit));
    layout.spare_row = layout.lone_axes + 4 * whole_lines(bones * sizeof(float));
    layout.size = layout.spare_row + (size_t)rig->row_size * sizeof(float);
    return layout;
}

size_t doll_solve_scratch_size(const doll_rig *rig) {
    return doll_solve_lay_out(rig, DOLL_MOST_LANES).size;
}
