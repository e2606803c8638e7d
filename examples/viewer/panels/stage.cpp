// What is drawn over the scene for the pointer: lights' handles, the selected member's mark, a moved item.
#include "ui.hpp"

namespace ui {

namespace {

ImVec2 on_screen(const viewer_state &state, doll_vec2 point) {
    doll_vec2 pixel = view_to_pixel(&state, point);
    return {pixel.x / state.ui_scale, pixel.y / state.ui_scale};
}

void mark_lights(ImDrawList *list, const viewer_state &state) {
    const viewer_scene &scene = state.scene;
    int hovered = ImGui::GetIO().WantCaptureMouse ? -1 : lights_at(&state, state.pointer);
    for (int i = 0; scene.lit && i < scene.light_count; i++) {
        const doll_light_desc &light = scene.lights[i].desc;
        ImVec2 at = on_screen(state, light.position);
        ImU32 ink = ImGui::ColorConvertFloat4ToU32({light.color.r, light.color.g, light.color.b, 1});
        list->AddCircleFilled(at, LIGHT_HANDLE_RADIUS, IM_COL32(0, 0, 0, 90));
        list->AddCircleFilled(at, 3.5F, ink);
        list->AddCircle(at, LIGHT_HANDLE_RADIUS, i == scene.selected_light ? IM_COL32_WHITE : color::dim, 0, 1.5F);
        if (i == hovered)
            list->AddCircle(at, light.radius * view_scale(&state) / state.ui_scale, ink, 96);
    }
}

void mark_selected(ImDrawList *list, viewer_state &state) {
    if (state.scene.member_count + state.scene.crowd_count < 2)
        return;
    ImVec2 feet = on_screen(state, doll_get_placement(viewer_world(&state), viewer_character(&state))->position);
    list->AddTriangleFilled(add(feet, 0, 9), add(feet, 7, 18), add(feet, -7, 18), color::accent);
}

void mark_item(ImDrawList *list, viewer_state &state) {
    viewer_pivot pivot = pivot_find(&state);
    if (!pivot.is_shown)
        return;
    float scale = view_scale(&state) / state.ui_scale;
    ImVec2 origin = on_screen(state, pivot.origin);
    ImVec2 across = {pivot.across.x * scale, -pivot.across.y * scale};
    ImVec2 up = {pivot.up.x * scale, -pivot.up.y * scale};
    auto at = [&](float x, float y) { return add(origin, across.x * x + up.x * y, across.y * x + up.y * y); };
    if (pivot.is_moved)
        draw_image(list, *pivot.image, origin, across, up);
    list->AddQuad(at(0, 0), at(1, 0), at(1, 1), at(0, 1), color::accent);
    list->AddCircleFilled(at(pivot.at.x, pivot.at.y), 5, color::bar);
    list->AddCircleFilled(at(pivot.at.x, pivot.at.y), 3.5F, color::accent);
}

} // namespace

void stage_marks(viewer_state &state) {
    ImDrawList *list = ImGui::GetBackgroundDrawList(); // the panels cover what strays from the stage
    mark_selected(list, state);
    mark_lights(list, state);
    if (state.edits_pivot)
        mark_item(list, state);
}

} // namespace ui
