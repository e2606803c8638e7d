// The strips along the edges: the path, the overlays, and messages.
#include "ui.hpp"

namespace ui {

namespace {

ImU32 ink_of(const viewer_note &note) {
    return note.level == NOTE_ERROR ? color::error : note.level == NOTE_WARNING ? color::accent : color::dim;
}

void key_list() {
    if (!begin_drop_down("keys"))
        return;
    for (const input_hint *hint = input_hints; hint->keys; hint++) {
        text(hint->keys, color::accent);
        ImGui::SameLine(170);
        text(hint->effect);
    }
    ImGui::EndPopup();
}

} // namespace

void top_bar(viewer_state &state, Memory &memory) {
    const float button = 96;
    const char *path = state.failed_path[0] ? state.failed_path : state.scene.is_dungeon ? "" : state.scene.path;
    if (memory.shown_path != path) {
        memory.shown_path = path;
        SDL_strlcpy(memory.path, path, sizeof memory.path);
    }
    ImGui::AlignTextToFramePadding();
    text("PAPERDOLL", color::accent);
    ImGui::SameLine(0, 6);
    text("viewer", color::dim);
    ImGui::SameLine(232);
    ImGui::SetNextItemWidth(-3 * (button + ImGui::GetStyle().ItemSpacing.x) + 2);
    if (ImGui::InputTextWithHint("##path", "Type the path of a project or an asset folder, or drop one here",
                                 memory.path, sizeof memory.path,
                                 ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll))
        project_ask_for(&state, memory.path);
    ImGui::SameLine();
    browse_button(state, memory.browser);
    ImGui::SameLine();
    state.wants_screenshot |= ImGui::Button("Screenshot", {button + 8, 0});
    ImGui::SameLine();
    if (ImGui::Button("Keys", {-FLT_MIN, 0}))
        ImGui::OpenPopup("keys");
    key_list();
}

void overlay_bar(viewer_state &state) {
    static const char *const labels[] = {"Bones", "Pivots", "Points", "Boxes", "Clips", "Meshes", "Overdraw"};
    bool is_tight = ImGui::GetContentRegionAvail().x < 660;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(is_tight ? 3 : 8, ImGui::GetStyle().FramePadding.y));
    unsigned bit = 1;
    for (const char *label : labels) {
        if (toggle(label, (state.overlays & bit) != 0))
            state.overlays ^= bit;
        ImGui::SameLine(0, 2);
        bit <<= 1;
    }
    ImGui::SameLine(0, is_tight ? 4 : 12);
    state.overlay_all ^= toggle("All", state.overlay_all);
    tooltip("Overlays on every character, not only the selected one");
    const float fit_width = is_tight ? 28 : 44;
    char scale[32];
    (void)SDL_snprintf(scale, sizeof scale, "%.0f%%", 100 * view_scale(&state) / state.ui_scale);
    float right = ImGui::GetWindowWidth() - 12 - fit_width;
    if (!is_tight) {
        ImGui::SameLine(right - 8 - ImGui::CalcTextSize(scale).x);
        text(scale, color::dim);
    }
    ImGui::SameLine(right);
    if (ImGui::Button("Fit", {fit_width, 0}))
        view_fit(&state);
    ImGui::PopStyleVar();
}

void status_bar(viewer_state &state) {
    viewer_notes &notes = state.notes;
    char line[128];
    (void)SDL_snprintf(line, sizeof line, "Messages: %d###messages", notes.count);
    notes.unfolded ^= toggle(line, notes.unfolded, 124);
    ImGui::SameLine(0, 10);
    ImVec2 at = add(ImGui::GetCursorScreenPos(), 0, ImGui::GetStyle().FramePadding.y);
    float room = ImGui::GetContentRegionAvail().x;
    ImDrawList *list = ImGui::GetWindowDrawList();
    if (viewer_is_open(&state)) {
        const doll_stats *stats = doll_world_stats(viewer_world(&state));
        (void)SDL_snprintf(line, sizeof line, "%d triangles in %d draw call%s", stats->triangles, stats->draw_calls,
                           stats->draw_calls == 1 ? "" : "s");
        room -= ImGui::CalcTextSize(line).x;
        list->AddText(add(at, room, 0), color::dim, line);
    }
    if (notes.count > 0 && !notes.unfolded)
        draw_name(list, at, room - 24, notes.items[notes.count - 1].text, ink_of(notes.items[notes.count - 1]));
    else if (viewer_is_open(&state))
        draw_name(list, at, room - 24, "Changed files reload by themselves.", color::dim);
    ImGui::NewLine();
}

void note_list(viewer_state &state, Memory &memory) {
    viewer_notes &notes = state.notes;
    const float button = 60;
    ImGui::BeginChild("list", {-button - 8, 0});
    for (int i = 0; i < notes.count; i++)
        wrapped(notes.items[i].text, ink_of(notes.items[i]));
    if (notes.count == 0)
        text("No messages.", color::dim);
    else if (memory.latest_note != notes.items[notes.count - 1].text || ImGui::IsWindowAppearing())
        ImGui::SetScrollHereY(1);
    memory.latest_note = notes.count > 0 ? notes.items[notes.count - 1].text : "";
    ImGui::EndChild();
    ImGui::SameLine();
    ImGui::BeginGroup();
    if (ImGui::Button("Clear", {button, 0}))
        notes_clear(&notes);
    if (ImGui::Button("Copy", {button, 0})) {
        std::string all;
        for (int i = 0; i < notes.count; i++)
            all.append(notes.items[i].text).append("\n");
        SDL_SetClipboardText(all.c_str());
    }
    ImGui::EndGroup();
}

} // namespace ui
