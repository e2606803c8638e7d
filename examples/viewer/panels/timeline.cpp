// Transport buttons, and a track to scrub with the animation's events on it.
#include "ui.hpp"

namespace ui {

namespace {

constexpr float track_height = 38;

enum class Icon {
    back,
    play,
    pause,
    on
};

bool icon_button(const char *label, Icon icon) {
    ImGui::PushID(label);
    bool pressed = ImGui::Button("##icon", {30, 0});
    ImGui::PopID();
    ImVec2 middle = add(ImGui::GetItemRectMin(), 15, std::floor(ImGui::GetFrameHeight() / 2));
    ImDrawList *list = ImGui::GetWindowDrawList();
    auto bar = [&](float x, float width, ImU32 ink) {
        list->AddRectFilled(add(middle, x, -5), add(middle, x + width, 6), ink);
    };
    if (icon == Icon::pause) {
        bar(-4, 3, color::accent);
        bar(1, 3, color::accent);
    } else if (icon == Icon::play) {
        list->AddTriangleFilled(add(middle, -4, -6), add(middle, 6, 0.5F), add(middle, -4, 7), color::accent);
    } else if (icon == Icon::on) {
        list->AddTriangleFilled(add(middle, -5, -5), add(middle, 3, 0.5F), add(middle, -5, 6), color::text);
        bar(3, 2, color::text);
    } else {
        list->AddTriangleFilled(add(middle, 5, -5), add(middle, 5, 6), add(middle, -3, 0.5F), color::text);
        bar(-5, 2, color::text);
    }
    tooltip(label);
    ImGui::SameLine(0, 2);
    return pressed;
}

void transport(viewer_state &state) {
    doll_playing playing = selection_playing(&state);
    if (icon_button("A frame back (Left)", Icon::back))
        selection_step_frame(&state, -1);
    if (icon_button("Play or pause (Space)", state.paused || playing.ended ? Icon::play : Icon::pause))
        selection_toggle_pause(&state);
    if (icon_button("A frame on (Right)", Icon::on))
        selection_step_frame(&state, 1);
    if (toggle("Loop", !state.plays_once)) {
        state.plays_once = !state.plays_once;
        selection_play_again(&state);
    }
    const float speed_width = 130;
    ImGui::SameLine(0, 12);
    ImVec2 at = add(ImGui::GetCursorScreenPos(), 0, ImGui::GetStyle().FramePadding.y);
    char time[64];
    (void)SDL_snprintf(time, sizeof time, "%.2f / %.2f s", playing.time, playing.duration);
    float room = ImGui::GetContentRegionAvail().x - speed_width - 12 - ImGui::CalcTextSize(time).x;
    ImDrawList *list = ImGui::GetWindowDrawList();
    draw_name(list, at, room - 8, playing.animation ? playing.animation : "setup pose", color::text);
    list->AddText(add(at, room, 0), color::dim, time);

    ImGui::SameLine(ImGui::GetWindowWidth() - 12 - speed_width);
    ImGui::SetNextItemWidth(speed_width);
    float &speed = viewer_selected(&state)->speed;
    bool changed = ImGui::SliderFloat("##speed", &speed, -2, 4, "speed %.1f", ImGuiSliderFlags_AlwaysClamp);
    tooltip("Right-click for normal speed");
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
        speed = 1;
        changed = true;
    }
    if (changed)
        doll_set_speed(viewer_world(&state), viewer_character(&state), speed);
}

struct Track {
    ImVec2 low;
    float width, duration;
};

float x_of(const Track &track, double time) {
    float share = track.duration > 0 ? static_cast<float>(time / track.duration) : 0;
    return std::floor(track.low.x + share * (track.width - 1));
}

// At round times, about 80 units apart at least.
void draw_ticks(ImDrawList *list, const Track &track) {
    float least = std::max(track.duration, 0.1F) * 80 / std::max(track.width, 80.0F);
    float power = std::pow(10.0F, std::floor(std::log10(least)));
    float step = power * (least <= 2 * power ? 2.0F : least <= 5 * power ? 5.0F : 10.0F);
    for (int i = 1; static_cast<float>(i) * step < track.duration * 0.96F; i++) {
        ImVec2 foot = {x_of(track, static_cast<float>(i) * step), track.low.y + track_height};
        char time[32];
        (void)SDL_snprintf(time, sizeof time, "%g", static_cast<float>(i) * step);
        list->AddRectFilled(add(foot, 0, -14), add(foot, 1, 0), color::tile);
        list->AddText(add(foot, 4, -16), IM_COL32(112, 116, 136, 255), time);
    }
}

// A name goes to the right of its mark, or to the left at the track's end, and is left out where there is no room.
void draw_events(ImDrawList *list, const Track &track, const doll_animation_info &animation) {
    std::string under_pointer;
    float written_to = track.low.x;
    for (int i = 0; i < animation.event_count; i++) {
        const doll_event_info &event = *animation.events[i];
        ImVec2 at = {x_of(track, event.time) + 0.5F, track.low.y + 12};
        ImU32 ink = event.is_sound ? color::sound : color::event;
        list->AddRectFilled(add(at, -0.5F, 0), {at.x + 0.5F, track.low.y + track_height}, ink);
        list->AddQuadFilled(add(at, 0, -6), add(at, 5, 0), add(at, 0, 6), add(at, -5, 0), ink);
        bool is_last = i + 1 == animation.event_count;
        float room = (is_last ? track.low.x + track.width : x_of(track, animation.events[i + 1]->time) - 6) - at.x - 10;
        float needed = ImGui::CalcTextSize(event.name).x;
        if (is_last && room < needed && at.x - 10 - needed > written_to)
            draw_name(list, add(at, -9 - needed, -8), needed, event.name, ink);
        else if (room >= std::min(needed, 40.0F))
            draw_name(list, add(at, 9, -8), room, event.name, ink);
        written_to = at.x + 9 + std::max(std::min(needed, room), 0.0F);
        if (std::fabs(ImGui::GetIO().MousePos.x - at.x) < 6) {
            char time[32];
            (void)SDL_snprintf(time, sizeof time, " at %.3f s", event.time);
            under_pointer.append(under_pointer.empty() ? "" : "\n").append(event.name).append(time);
        }
    }
    if (!under_pointer.empty())
        tooltip(under_pointer.c_str());
}

} // namespace

void timeline(viewer_state &state) {
    transport(state);
    Track track = {ImGui::GetCursorScreenPos(), std::max(ImGui::GetContentRegionAvail().x, 2.0F),
                   selection_playing(&state).duration};
    ImGui::InvisibleButton("##track", {track.width, track_height});
    if (ImGui::IsItemActive())
        selection_scrub(&state, (ImGui::GetIO().MousePos.x - track.low.x) / (track.width - 1) * track.duration);
    ImDrawList *list = ImGui::GetWindowDrawList();
    list->AddRectFilled(track.low, add(track.low, track.width, track_height), color::well, 3);
    const doll_animation_info *animation = selection_animation(&state);
    if (!animation)
        return;
    ImVec2 head = {x_of(track, selection_playing(&state).time), track.low.y};
    list->AddRectFilled(track.low, add(head, 0, track_height), IM_COL32(244, 178, 80, 26), 3);
    draw_ticks(list, track);
    draw_events(list, track, *animation);
    list->AddRectFilled(add(head, -1, -2), add(head, 1, track_height + 2), color::accent);
}

} // namespace ui
