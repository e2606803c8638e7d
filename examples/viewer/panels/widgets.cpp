// ImGui reads "##" in a label and "%" in a text as instructions, so names never go through either.
#include "ui.hpp"

namespace ui {

namespace {

constexpr float label_width = 76;
constexpr float thumbnail_side = 41;
constexpr int names_worth_a_search = 12;

void draw_fitted(ImDrawList *list, const doll_image_info &image, ImVec2 middle, float room) {
    const doll_rect &kept = image.kept;
    float longest = std::max((kept.max.x - kept.min.x) * image.size.x, (kept.max.y - kept.min.y) * image.size.y);
    float scale = std::min(room / std::max(longest, 1.0F), 4.0F);
    scale = scale >= 2 ? std::floor(scale) : scale;
    ImVec2 size = {image.size.x * scale, image.size.y * scale};
    ImVec2 origin = {std::floor(middle.x - (kept.min.x + kept.max.x) / 2 * size.x),
                     std::floor(middle.y + (kept.min.y + kept.max.y) / 2 * size.y)};
    draw_image(list, image, origin, {size.x, 0}, {0, -size.y});
}

bool list_choices(doll_string_list names, const char *none, const char *&chosen) {
    const char *before = chosen;
    bool picked = none && row(-1, none, !before, nullptr, color::dim);
    chosen = picked ? nullptr : chosen;
    for (int i = 0; i < names.count; i++) {
        bool is_current = same_name(names.items[i], before);
        if (row(i, names.items[i], is_current)) {
            chosen = names.items[i];
            picked = true;
        }
        if (is_current && ImGui::IsWindowAppearing())
            ImGui::SetScrollHereY();
    }
    return picked;
}

} // namespace

ImVec2 add(ImVec2 point, float x, float y) {
    return {point.x + x, point.y + y};
}

void text(const char *name, ImU32 ink) {
    ImGui::PushStyleColor(ImGuiCol_Text, ink);
    ImGui::TextUnformatted(name);
    ImGui::PopStyleColor();
}

void wrapped(const char *name, ImU32 ink) {
    ImGui::PushTextWrapPos(0);
    text(name, ink);
    ImGui::PopTextWrapPos();
}

bool draw_name(ImDrawList *list, ImVec2 at, float width, const char *name, ImU32 ink) {
    const char *end = name + strcspn(name, "\r\n");
    bool fits = !*end && ImGui::CalcTextSize(name, end).x <= width + 1;
    if (!fits) {
        float room = std::max(width - ImGui::CalcTextSize("...").x, 1.0F);
        float used = ImGui::GetFont()->CalcTextSizeA(ImGui::GetFontSize(), room, 0, name, end, &end).x;
        list->AddText(add(at, used, 0), ink, "...");
    }
    list->AddText(at, ink, name, end);
    return fits;
}

void tooltip(const char *name) {
    if (!ImGui::IsItemHovered())
        return;
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(480);
    text(name);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

void heading(const char *label) {
    if (ImGui::GetCursorPosY() > ImGui::GetCursorStartPos().y + ImGui::GetScrollY())
        ImGui::Dummy({0, 4});
    text(label, color::accent);
    ImVec2 end = add(ImGui::GetItemRectMax(), 8, -std::floor(ImGui::GetFontSize() / 2));
    float right = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
    ImGui::GetWindowDrawList()->AddRectFilled(end, {right, end.y + 1}, color::well);
}

void field(const char *label) {
    float left = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    text(label, color::dim);
    ImGui::SameLine(left + label_width);
    ImGui::SetNextItemWidth(-FLT_MIN);
}

bool toggle(const char *label, bool on, float width) {
    ImGui::PushStyleColor(ImGuiCol_Button, on ? color::chosen : color::well);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, on ? color::chosen : color::hovered);
    ImGui::PushStyleColor(ImGuiCol_Text, on ? color::accent : color::text);
    bool pressed = ImGui::Button(label, {width, 0});
    ImGui::PopStyleColor(3);
    return pressed;
}

bool tabs(const char *id, std::initializer_list<const char *> labels, int &chosen) {
    const float gap = 2;
    float width = (ImGui::GetContentRegionAvail().x + gap) / static_cast<float>(labels.size()) - gap;
    int before = chosen;
    int index = 0;
    ImGui::PushID(id);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(0, ImGui::GetStyle().FramePadding.y));
    for (const char *label : labels) {
        if (index > 0)
            ImGui::SameLine(0, gap);
        chosen = toggle(label, index == before, width) ? index : chosen;
        index++;
    }
    ImGui::PopStyleVar();
    ImGui::PopID();
    return chosen != before;
}

bool row(int id, const char *name, bool selected, const char *detail, ImU32 ink) {
    ImVec2 at = add(ImGui::GetCursorScreenPos(), 6, 1);
    float width = ImGui::GetContentRegionAvail().x - 12;
    ImGui::PushID(id);
    bool pressed = ImGui::Selectable("##row", selected, 0, {0, ImGui::GetFontSize() + 2});
    ImGui::PopID();
    if (!ImGui::IsItemVisible())
        return pressed;
    ImDrawList *list = ImGui::GetWindowDrawList();
    if (detail) {
        float needed = ImGui::CalcTextSize(detail).x;
        list->AddText(add(at, width - needed, 0), color::dim, detail);
        width -= needed + 6;
    }
    if (!draw_name(list, at, width, name, selected ? color::accent : ink))
        tooltip(name);
    return pressed;
}

bool pick(const char *label, doll_string_list names, const char *none, const char *&chosen) {
    if (label[0] == '#')
        ImGui::SetNextItemWidth(-FLT_MIN);
    else
        field(label);
    ImVec2 padding = ImGui::GetStyle().FramePadding;
    ImVec2 at = add(ImGui::GetCursorScreenPos(), padding.x, padding.y);
    float width = ImGui::GetContentRegionAvail().x - padding.x - ImGui::GetFrameHeight();
    bool picked = false;
    ImGui::PushID(label);
    if (ImGui::BeginCombo("##pick", "", ImGuiComboFlags_HeightLarge)) {
        picked = list_choices(names, none, chosen);
        ImGui::EndCombo();
    }
    ImGui::PopID();
    const char *shown = chosen ? chosen : none;
    if (shown && !draw_name(ImGui::GetWindowDrawList(), at, width, shown, chosen ? color::text : color::dim))
        tooltip(shown);
    return picked;
}

bool begin_drop_down(const char *id) {
    ImGui::SetNextWindowPos(add(ImGui::GetItemRectMax(), 0, 6), ImGuiCond_Always, {1, 0});
    return ImGui::BeginPopup(id, ImGuiWindowFlags_NoMove);
}

void reveal(std::string &revealed, const char *name) {
    if (revealed != name && !ImGui::IsItemVisible())
        ImGui::SetScrollHereY();
    revealed = name;
}

void search(ImGuiTextFilter &filter, int count) {
    if (count < names_worth_a_search) {
        filter.Clear();
        return;
    }
    ImGui::PushID(&filter);
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (ImGui::InputTextWithHint("##search", "Search", filter.InputBuf, sizeof filter.InputBuf))
        filter.Build();
    ImGui::PopID();
}

void draw_image(ImDrawList *list, const doll_image_info &image, ImVec2 origin, ImVec2 across, ImVec2 up) {
    auto at = [&](float x, float y) { return add(origin, across.x * x + up.x * y, across.y * x + up.y * y); };
    const doll_rect &kept = image.kept;
    const doll_rect &uv = image.uv;
    list->AddImageQuad(texture_of_layer(image.layer), at(kept.min.x, kept.max.y), at(kept.max.x, kept.max.y),
                       at(kept.max.x, kept.min.y), at(kept.min.x, kept.min.y), {uv.min.x, uv.min.y},
                       {uv.max.x, uv.min.y}, {uv.max.x, uv.max.y}, {uv.min.x, uv.max.y});
}

bool thumbnail(int id, const doll_image_info *image, const char *name, bool selected, bool starts) {
    float right = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
    if (!starts && ImGui::GetItemRectMax().x + 4 + thumbnail_side <= right)
        ImGui::SameLine(0, 4);
    ImVec2 low = ImGui::GetCursorScreenPos();
    ImVec2 high = add(low, thumbnail_side, thumbnail_side);
    ImGui::PushID(id);
    bool pressed = ImGui::InvisibleButton("##thumbnail", {thumbnail_side, thumbnail_side});
    ImGui::PopID();
    if (!ImGui::IsItemVisible())
        return pressed;
    ImDrawList *list = ImGui::GetWindowDrawList();
    list->AddRectFilled(low, high, ImGui::IsItemHovered() ? IM_COL32(88, 92, 114, 255) : color::tile, 4);
    if (image && image->has_pixels)
        draw_fitted(list, *image, add(low, thumbnail_side / 2, thumbnail_side / 2), thumbnail_side - 5);
    else
        draw_name(list, add(low, 3, (thumbnail_side - ImGui::GetFontSize()) / 2), thumbnail_side - 5, name,
                  color::text);
    if (selected)
        list->AddRect(add(low, 0.5F, 0.5F), add(high, -0.5F, -0.5F), color::accent, 4, 0, 2);
    tooltip(name);
    return pressed;
}

} // namespace ui
