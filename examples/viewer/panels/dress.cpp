// Sets, skins, dye, weapons and items.
#include "ui.hpp"

namespace ui {

namespace {

constexpr int most_skin_rows = 7;

bool wears(viewer_state &state, const char *skin) {
    const char *worn = nullptr;
    for (int i = 0; (worn = doll_get_skin(viewer_world(&state), viewer_character(&state), i)) != nullptr; i++) {
        if (same_name(worn, skin))
            return true;
    }
    return false;
}

void skin_row(viewer_state &state, int id, const char *skin) {
    doll_world *world = viewer_world(&state);
    doll_character character = viewer_character(&state);
    bool worn = wears(state, skin);
    ImGui::PushID(id);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(1, 1));
    if (ImGui::Checkbox("##worn", &worn)) {
        (worn ? doll_add_skin : doll_remove_skin)(world, character, skin);
        view_keep_in_sight(&state);
    }
    ImGui::PopStyleVar();
    ImGui::PopID();
    ImGui::SameLine();
    if (row(id, skin, false, nullptr, worn ? color::accent : color::text)) {
        doll_remove_skin(world, character, nullptr);
        doll_add_skin(world, character, skin);
        view_keep_in_sight(&state);
    }
}

// Spine's default skin is always on.
bool is_choice(const doll_entity_info &entity, const char *skin) {
    const char *extension = strrchr(entity.project, '.');
    return !same_name(skin, "default") || !extension || SDL_strcasecmp(extension, ".json") != 0;
}

void choose_skins(viewer_state &state, Memory &memory) {
    const doll_entity_info &entity = *viewer_entity(&state);
    std::vector<const char *> skins;
    for (int i = 0; i < entity.skins.count; i++) {
        if (is_choice(entity, entity.skins.items[i]))
            skins.push_back(entity.skins.items[i]);
    }
    int count = static_cast<int>(skins.size());
    if (count == 0)
        return;
    heading("Skins");
    text("Click to wear one; tick to mix.", color::dim);
    search(memory.skin_filter, count);
    float rows = count > most_skin_rows ? most_skin_rows + 0.6F : static_cast<float>(count);
    ImGui::BeginChild("skins", {0, rows * (ImGui::GetFontSize() + 2 + ImGui::GetStyle().ItemSpacing.y)});
    const char *lowest = doll_get_skin(viewer_world(&state), viewer_character(&state), 0);
    int id = 0;
    for (const char *skin : skins) {
        if (!memory.skin_filter.PassFilter(skin))
            continue;
        skin_row(state, id++, skin);
        if (same_name(skin, lowest))
            reveal(memory.revealed_skin, skin);
    }
    ImGui::EndChild();
}

void apply_dye(viewer_state &state, const Settings &settings) {
    const ImVec4 &dye = settings.dye;
    doll_set_dye(viewer_world(&state), viewer_character(&state),
                 settings.dyed_part.empty() ? nullptr : settings.dyed_part.c_str(), {dye.x, dye.y, dye.z, dye.w});
}

void mix_dye(viewer_state &state, Settings &settings) {
    const doll_entity_info *entity = viewer_entity(&state);
    const char *part = settings.dyed_part.empty() ? nullptr : settings.dyed_part.c_str();
    bool changed = pick("Part", Names(entity->parts, entity->part_count).list(), "all", part);
    if (changed)
        settings.dyed_part = part ? part : "";
    ImGui::SetNextItemWidth(240);
    changed |= ImGui::ColorPicker4("##colour", &settings.dye.x,
                                   ImGuiColorEditFlags_AlphaBar | ImGuiColorEditFlags_NoSidePreview |
                                       ImGuiColorEditFlags_DisplayHex);
    if (changed)
        apply_dye(state, settings);
}

void choose_dye(viewer_state &state, Settings &settings) {
    static const ImVec4 swatches[] = {{0, 0, 0, 0},        {0.25F, 0.5F, 1, 1},     {0.3F, 0.85F, 0.4F, 1},
                                      {1, 0.8F, 0.25F, 1}, {0.7F, 0.35F, 0.95F, 1}, {0.95F, 0.95F, 1, 1}};
    const ImGuiColorEditFlags flags = ImGuiColorEditFlags_AlphaPreview | ImGuiColorEditFlags_NoTooltip;
    field("Dye");
    for (const ImVec4 &swatch : swatches) {
        ImGui::PushID(&swatch);
        if (ImGui::ColorButton("##swatch", swatch, flags)) {
            settings.dye = swatch;
            settings.dyed_part.clear();
            apply_dye(state, settings);
        }
        ImGui::PopID();
        tooltip(swatch.w > 0 ? "Recolours only images that have a mask, such as head.dye.png" : "Washes all dye out");
        ImGui::SameLine(0, 3);
    }
    if (ImGui::Button("...", {-FLT_MIN, 0})) {
        settings.dye = settings.dye.w > 0 ? settings.dye : swatches[1];
        ImGui::OpenPopup("dye");
    }
    tooltip("Any colour, on any part");
    if (ImGui::BeginPopup("dye")) {
        mix_dye(state, settings);
        ImGui::EndPopup();
    }
}

struct Weapon {
    const doll_weapon_type_info *type;
    const doll_item_info *item; // null for a type that has none
    const char *name;           // the item's
    std::string label;
};

std::vector<Weapon> weapons_of(const doll_entity_info &entity) {
    std::vector<Weapon> weapons;
    for (int i = 0; i < entity.weapon_type_count; i++) {
        const doll_weapon_type_info *type = entity.weapon_types[i];
        if (type->weapon_count == 0)
            weapons.push_back({type, nullptr, nullptr, type->name});
        for (int k = 0; k < type->weapon_count; k++)
            weapons.push_back({type, type->weapons[k], type->weapons[k]->name,
                               std::string(type->name) + ": " + type->weapons[k]->name});
    }
    return weapons;
}

void choose_off_hand(viewer_state &state, const std::vector<Weapon> &weapons) {
    doll_outfit outfit = selection_outfit(&state);
    Names labels;
    const char *chosen = nullptr;
    for (const Weapon &weapon : weapons) {
        if (!weapon.item)
            continue;
        labels.add(weapon.label.c_str());
        if (same_name(weapon.type->name, outfit.off_hand_type) && same_name(weapon.name, outfit.off_hand_weapon))
            chosen = weapon.label.c_str();
    }
    if (labels.list().count == 0 || !pick("Off hand", labels.list(), "none", chosen))
        return;
    auto found =
        std::find_if(weapons.begin(), weapons.end(), [&](const Weapon &w) { return w.label.c_str() == chosen; });
    bool is_none = found == weapons.end();
    doll_wield_off_hand(viewer_world(&state), viewer_character(&state), is_none ? nullptr : found->type->name,
                        is_none ? nullptr : found->name);
}

void choose_weapon(viewer_state &state) {
    std::vector<Weapon> weapons = weapons_of(*viewer_entity(&state));
    if (weapons.empty())
        return;
    heading("Weapons");
    doll_outfit outfit = selection_outfit(&state);
    int id = 0;
    ImGui::PushID("weapons");
    for (const Weapon &weapon : weapons) {
        bool wielded = same_name(weapon.type->name, outfit.weapon_type) && same_name(weapon.name, outfit.weapon);
        if (thumbnail(id, weapon.item ? weapon.item->image : nullptr, weapon.label.c_str(), wielded, id == 0)) {
            selection_wield(&state, wielded ? nullptr : weapon.type->name, wielded ? nullptr : weapon.name);
            if (weapon.type->part_count > 0)
                selection_choose_part(&state, weapon.type->parts[0]);
        }
        id++;
    }
    ImGui::PopID();
    choose_off_hand(state, weapons);
}

void part_title(viewer_state &state, const doll_part_info &part, const doll_worn &worn) {
    bool shown = !worn.hidden;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(0, 0));
    if (ImGui::Checkbox("##shown", &shown))
        doll_set_part_hidden(viewer_world(&state), viewer_character(&state), part.name, !shown);
    ImGui::PopStyleVar();
    tooltip(shown ? "Hide this part" : "Show this part");
    ImGui::SameLine();
    ImVec2 at = ImGui::GetCursorScreenPos();
    float room = ImGui::GetContentRegionAvail().x;
    ImGui::Dummy({room, ImGui::GetFontSize()});
    if (!ImGui::IsItemVisible())
        return;
    float used = std::min(ImGui::CalcTextSize(part.name).x, room);
    ImDrawList *list = ImGui::GetWindowDrawList();
    draw_name(list, at, used, part.name, same_name(part.name, state.scene.part) ? color::accent : color::text);
    if (worn.item && room - used > 50)
        draw_name(list, add(at, used + 8, 0), room - used - 8, worn.item, color::dim);
}

void choose_item(viewer_state &state, Memory &memory, const doll_part_info &part) {
    doll_world *world = viewer_world(&state);
    doll_character character = viewer_character(&state);
    const doll_worn *now = doll_get_worn(world, character, part.name);
    doll_worn worn = now ? *now : doll_worn{};
    part_title(state, part, worn);
    if (same_name(part.name, state.scene.part))
        reveal(memory.revealed_part, part.name);
    for (int i = 0; i < part.item_count; i++) {
        const doll_item_info *item = part.items[i];
        if (!thumbnail(i, item->image, item->name, same_name(item->name, worn.item), i == 0))
            continue;
        if (same_name(item->name, worn.equipped))
            doll_unequip(world, character, part.name);
        else
            doll_equip(world, character, part.name, item->name);
        selection_choose_part(&state, part.name);
    }
}

// Heads and bodies come first, then whatever has a choice, and each of those from the front.
int rank_of(const doll_part_info *part) {
    if (part->item_count < 2)
        return 4 - part->item_count;
    return SDL_strcasecmp(part->name, "head") == 0 ? 0 : SDL_strcasecmp(part->name, "body") == 0 ? 1 : 2;
}

void choose_items(viewer_state &state, Memory &memory) {
    const doll_entity_info *entity = viewer_entity(&state);
    std::vector<const doll_part_info *> parts(entity->parts, entity->parts + entity->part_count);
    std::reverse(parts.begin(), parts.end());
    std::stable_sort(parts.begin(), parts.end(), [](auto *a, auto *b) { return rank_of(a) < rank_of(b); });
    heading("Parts");
    if (!parts.empty() && parts[0]->item_count == 0)
        wrapped(
            ("No part has items. Put images in " + std::string(entity->name) + "/PART/ beside the project.").c_str());
    search(memory.part_filter, entity->part_count / 2);
    for (const doll_part_info *part : parts) {
        if (!memory.part_filter.PassFilter(part->name))
            continue;
        ImGui::PushID(part);
        choose_item(state, memory, *part);
        ImGui::PopID();
    }
}

} // namespace

void dress_panel(viewer_state &state, Memory &memory, Settings &settings) {
    doll_string_list sets = viewer_entity(&state)->sets;
    const char *set = selection_outfit(&state).set;
    if (sets.count > 0 && pick("Set", sets, "as authored", set))
        selection_choose_set(&state, set);
    choose_dye(state, settings);
    choose_skins(state, memory);
    std::string part_before = state.scene.part;
    choose_weapon(state);
    if (part_before != state.scene.part)
        memory.revealed_part = state.scene.part; // a click in this panel must not scroll it
    choose_items(state, memory);
}

} // namespace ui
