// Tiles the window with panels, around the stage.
#include "ui.hpp"

#include <new>

struct viewer_panels {
    viewer_window &window;
    viewer_state &state;
    ui::Backend backend;
    ui::Memory memory;
};

namespace {

constexpr float top_height = 43, status_height = 27, notes_height = 120;
constexpr float left_width = 232, right_width = 304;
constexpr float overlays_height = 37, timeline_height = 80;

struct Box {
    float left, top, right, bottom;
};

struct Layout {
    Box top, status, notes, left, right, overlays, timeline, stage;
};

Layout plan(const viewer_panels &panels) {
    const viewer_state &state = panels.state;
    float width = static_cast<float>(panels.window.width) / state.ui_scale;
    float height = static_cast<float>(panels.window.height) / state.ui_scale;
    float left = left_width;
    float right = std::max(width - right_width, left + 1);
    float bottom = height - status_height;
    float notes = bottom - (state.notes.unfolded ? notes_height : 0);
    float stage_top = top_height + overlays_height;
    float stage_bottom = std::max(notes - timeline_height, stage_top + 1);
    Layout layout{};
    layout.top = {0, 0, width, top_height};
    layout.status = {0, bottom, width, height};
    layout.notes = {left, notes, right, bottom};
    layout.left = {0, top_height, left, bottom};
    layout.right = {right, top_height, width, bottom};
    layout.overlays = {left, top_height, right, stage_top};
    layout.timeline = {left, stage_bottom, right, notes};
    layout.stage = {left, stage_top, right, stage_bottom};
    return layout;
}

void set_viewport(viewer_state &state, Box box) {
    float scale = state.ui_scale;
    state.viewport = {{std::floor(box.left * scale), std::floor(box.top * scale)},
                      {std::ceil(box.right * scale), std::ceil(box.bottom * scale)}};
}

// Only a child scrolls, so that a panel's tabs and fields stay in sight.
template <typename Fill> void panel(const char *id, Box box, ImU32 background, float padding, const Fill &fill) {
    ImGui::SetNextWindowPos({box.left, box.top});
    ImGui::SetNextWindowSize({box.right - box.left, box.bottom - box.top});
    ImGui::PushStyleColor(ImGuiCol_WindowBg, background);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(12, padding));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, ImVec2(1, 1));
    ImGui::Begin(id, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollWithMouse |
                     ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar(2);
    ImGui::PopStyleColor();
    fill();
    ImGui::End();
}

ui::Settings &settings_of(viewer_state &state, ui::Memory &memory) {
    ui::Settings &settings = memory.settings[static_cast<size_t>(state.scene.selected)];
    if (!viewer_selected(&state)->has_settings)
        settings = {};
    viewer_selected(&state)->has_settings = true;
    return settings;
}

void side_panel(viewer_state &state, ui::Memory &memory) {
    enum Tab {
        dress,
        pivot,
        mix,
        scene
    };
    ui::tabs("side", {"Dress", "Pivot", "Mix", "Scene"}, memory.side_tab);
    ImGui::Dummy({0, 0});
    state.edits_pivot = memory.side_tab == pivot;
    ImGui::PushID(memory.side_tab);
    ImGui::BeginChild("page");
    if (memory.side_tab == dress)
        ui::dress_panel(state, memory, settings_of(state, memory));
    else if (memory.side_tab == pivot)
        ui::pivot_panel(state);
    else if (memory.side_tab == mix)
        ui::mix_panel(state, settings_of(state, memory));
    else
        ui::scene_panel(state);
    ImGui::EndChild();
    ImGui::PopID();
}

void welcome(const viewer_state &state, float width, float bottom) {
    const char *lines[] = {state.failed_path[0] ? "That could not be opened. The reason is below." : "Nothing is open.",
                           "Drop a Spriter or Spine project, or an asset folder, on this window."};
    float y = std::floor((top_height + bottom) / 2 - 24);
    for (const char *line : lines) {
        float x = std::floor((width - ImGui::CalcTextSize(line).x) / 2);
        ImGui::GetBackgroundDrawList()->AddText({x, y}, line == lines[0] ? ui::color::accent : ui::color::text, line);
        y += 26;
    }
}

} // namespace

viewer_panels *panels_create(viewer_window *window, viewer_state *state) {
    IMGUI_CHECKVERSION();
    ImGui::CreateContext();
    ui::apply_theme();
    auto *panels = new (std::nothrow) viewer_panels{*window, *state, {*window, *state}, {}};
    if (panels)
        set_viewport(*state, plan(*panels).stage);
    return panels;
}

void panels_destroy(viewer_panels *panels) {
    delete panels;
    if (ImGui::GetCurrentContext())
        ImGui::DestroyContext();
}

bool panels_take(viewer_panels *panels, const SDL_Event *event) {
    return panels->backend.take(*event);
}

void panels_lay_out(viewer_panels *panels, double seconds) {
    using namespace ui;
    viewer_state &state = panels->state;
    Memory &memory = panels->memory;
    panels->backend.begin_frame(seconds);
    Layout layout = plan(*panels);
    set_viewport(state, layout.stage);
    bool is_open = viewer_is_open(&state);
    if (state.notes.unfolded) {
        Box box = is_open ? layout.notes : Box{0, layout.notes.top, layout.status.right, layout.notes.bottom};
        panel("notes", box, color::bar, 8, [&] { note_list(state, memory); });
    }
    panel("top", layout.top, color::bar, 10, [&] { top_bar(state, memory); });
    panel("status", layout.status, color::bar, 2, [&] { status_bar(state); });
    if (!is_open) {
        welcome(state, layout.status.right, layout.notes.top);
        return;
    }
    panel("character", layout.left, color::panel, 10, [&] { character_panel(state, memory); });
    panel("side", layout.right, color::panel, 7, [&] { side_panel(state, memory); });
    panel("overlays", layout.overlays, color::panel, 7, [&] { overlay_bar(state); });
    panel("timeline", layout.timeline, color::panel, 7, [&] { timeline(state); });
    stage_marks(state);
}

void panels_draw(viewer_panels *panels) {
    panels->backend.draw();
}
