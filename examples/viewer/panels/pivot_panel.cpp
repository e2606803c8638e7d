// An item, large, with its pivot to drag.
#include "ui.hpp"

namespace ui {

namespace {

void draw_pivot(ImDrawList *list, ImVec2 at, ImU32 ink) {
    for (float width : {4.0F, 2.0F}) {
        ImU32 pass = width > 2 ? color::bar : ink;
        list->AddCircle(at, 7, pass, 0, width);
        list->AddLine(add(at, -12.5F, -0.5F), add(at, 11.5F, -0.5F), pass, width - 1);
        list->AddLine(add(at, -0.5F, -12.5F), add(at, -0.5F, 11.5F), pass, width - 1);
    }
}

void canvas(viewer_state &state, const viewer_pivot &pivot) {
    const doll_image_info &image = *pivot.image;
    float side = ImGui::GetContentRegionAvail().x;
    ImVec2 low = ImGui::GetCursorScreenPos();
    float scale = 0.75F * side / std::max({image.size.x, image.size.y, 1.0F});
    scale = scale >= 2 ? std::floor(scale) : scale;
    ImVec2 size = {image.size.x * scale, image.size.y * scale};
    ImVec2 origin = add(low, std::floor((side - size.x) / 2), std::floor((side + size.y) / 2));
    ImGui::InvisibleButton("##canvas", {side, side});
    if (ImGui::IsItemActive()) {
        ImVec2 mouse = ImGui::GetIO().MousePos;
        pivot_move(&state, {(mouse.x - origin.x) / size.x, (origin.y - mouse.y) / size.y});
        pivot_snap(&state);
    }
    ImDrawList *list = ImGui::GetWindowDrawList();
    list->PushClipRect(low, add(low, side, side), true);
    list->AddRectFilled(low, add(low, side, side), color::well, 4);
    list->AddRectFilled(add(origin, 0, -size.y), add(origin, size.x, 0), color::tile);
    draw_image(list, image, origin, {size.x, 0}, {0, -size.y});
    if (pivot.is_moved)
        draw_pivot(list, add(origin, image.pivot.x * size.x, -image.pivot.y * size.y), color::dim);
    draw_pivot(list, add(origin, pivot.at.x * size.x, -pivot.at.y * size.y), color::accent);
    list->PopClipRect();
}

} // namespace

void pivot_panel(viewer_state &state) {
    const doll_entity_info *entity = viewer_entity(&state);
    const doll_part_info *part = selection_part(&state);
    const char *name = part ? part->name : nullptr;
    if (pick("Part", Names(entity->parts, entity->part_count).list(), nullptr, name))
        selection_choose_part(&state, name);
    part = selection_part(&state);
    const doll_item_info *item = part ? selection_item(&state, part) : nullptr;
    name = item ? item->name : nullptr;
    if (part && part->item_count > 0 &&
        pick("Item", Names(part->items, part->item_count).list(), "as authored", name)) {
        if (name)
            doll_equip(viewer_world(&state), viewer_character(&state), part->name, name);
        else
            doll_unequip(viewer_world(&state), viewer_character(&state), part->name);
    }
    viewer_pivot pivot = pivot_find(&state);
    if (pivot.obstacle) {
        wrapped(pivot.obstacle);
        return;
    }
    canvas(state, pivot);
    field("Pivot");
    float at[] = {pivot.at.x, pivot.at.y};
    if (ImGui::DragFloat2("##pivot", at, 0.002F, 0, 0, "%.4f"))
        pivot_move(&state, {at[0], at[1]});
    float half = (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2;
    ImGui::BeginDisabled(!pivot.is_moved);
    if (toggle("Save", pivot.is_moved, half))
        pivot_save(&state);
    ImGui::SameLine();
    if (ImGui::Button("Revert", {half, 0}))
        pivot_revert(&state);
    ImGui::EndDisabled();
    wrapped("Drag the cross, or the item on the character. Saving writes it to");
    wrapped((std::string(pivot.image->name) + ".json").c_str(), color::text);
}

} // namespace ui
