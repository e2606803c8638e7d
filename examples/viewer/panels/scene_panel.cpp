// Lights, the crowd and its counters, and how the stage is shown.
#include "ui.hpp"

namespace ui {

namespace {

constexpr ImGuiSliderFlags logarithmic = ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp;

void edit_color(const char *label, doll_color &value) {
    float channels[] = {value.r, value.g, value.b};
    field(label);
    ImGui::PushID(label);
    if (ImGui::ColorEdit3("##colour", channels, ImGuiColorEditFlags_DisplayHex | ImGuiColorEditFlags_NoOptions))
        value = {channels[0], channels[1], channels[2], 1};
    ImGui::PopID();
}

void edit_light(viewer_state &state) {
    viewer_scene &scene = state.scene;
    field("Light");
    float half = (ImGui::GetContentRegionAvail().x - 2) / 2;
    ImGui::BeginDisabled(scene.light_count == MOST_LIGHTS);
    if (ImGui::Button("Add", {half, 0}))
        lights_add(&state, nullptr);
    ImGui::EndDisabled();
    if (scene.light_count == 0)
        return;
    ImGui::SameLine(0, 2);
    if (ImGui::Button("Remove", {half, 0}))
        lights_remove_selected(&state);
    doll_light_desc &light = scene.lights[scene.selected_light].desc;
    edit_color("Colour", light.color);
    field("Radius");
    float widest = std::max(10.0F, 4 * (scene.stage.max.y - scene.stage.min.y));
    ImGui::SliderFloat("##radius", &light.radius, 1, widest, "%.0f", ImGuiSliderFlags_AlwaysClamp);
    field("Strength");
    ImGui::SliderFloat("##strength", &light.intensity, 0.05F, 8, "%.2f", logarithmic);
}

void edit_lighting(viewer_state &state) {
    viewer_scene &scene = state.scene;
    heading("Lighting");
    int quality = scene.lit ? 1 + scene.lighting.quality : 0;
    if (tabs("quality", {"Off", "Gradient", "Rim", "Normals"}, quality)) {
        if (scene.lit != (quality > 0))
            lights_switch(&state, quality > 0);
        if (scene.lit)
            scene.lighting.quality = static_cast<doll_light_quality>(quality - 1);
    }
    if (scene.lit) {
        edit_color("Ambient", scene.lighting.ambient);
        edit_light(state);
    }
}

void counter(const char *label, double value, int decimals, const char *unit = "") {
    char line[64];
    (void)SDL_snprintf(line, sizeof line, "%.*f%s", decimals, value, unit);
    float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
    text(label, color::dim);
    ImGui::SameLine(right - ImGui::CalcTextSize(line).x);
    text(line);
}

void edit_crowd(viewer_state &state) {
    heading("Crowd");
    int count = state.scene.crowd_count;
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (ImGui::SliderInt("##crowd", &count, 0, MOST_IN_CROWD, "%d more", logarithmic))
        scene_set_crowd(&state, count);
    const doll_stats &stats = *doll_world_stats(viewer_world(&state));
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(6, 3));
    counter("Characters and sprites", stats.characters, 0);
    counter("Drawn", stats.drawn, 0);
    counter("Triangles", stats.triangles, 0);
    counter("Draw calls", stats.draw_calls, 0);
    counter("Playback and posing", 1e3 * (stats.advance_seconds + stats.pose_seconds), 2, " ms");
    counter("Sorting and skinning", 1e3 * (stats.sort_seconds + stats.skin_seconds), 2, " ms");
    counter("Whole frame", 1e3 * state.frame_seconds, 1, " ms");
    counter("World's memory", static_cast<double>(stats.world_bytes) / (1 << 20), 2, " MiB");
    counter("Library's memory", static_cast<double>(stats.library_bytes) / (1 << 20), 2, " MiB");
    ImGui::PopStyleVar();
}

} // namespace

void scene_panel(viewer_state &state) {
    edit_crowd(state);
    edit_lighting(state);
    heading("View");
    field("Pixels");
    int square = state.scene.nearest;
    tabs("filter", {"Smooth", "Square"}, square);
    state.scene.nearest = square != 0;
    field("");
    if (ImGui::Checkbox("Tight outlines", &state.scene.drawing.tight_outlines))
        doll_world_set_drawing(viewer_world(&state), &state.scene.drawing);
    edit_color("Backdrop", state.background);
}

} // namespace ui
