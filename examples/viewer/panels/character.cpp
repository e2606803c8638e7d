// Who is shown, and what it plays.
#include "ui.hpp"

namespace ui {

namespace {

void choose_identity(viewer_state &state) {
    const doll_library *library = state.session->library;
    Names entities;
    for (int i = 0; i < doll_library_entity_count(library); i++)
        entities.add(doll_library_entity(library, i)->name);
    const char *entity = viewer_entity(&state)->name;
    if (pick("##entity", entities.list(), nullptr, entity))
        selection_choose_entity(&state, entity);
    doll_string_list subtypes = viewer_entity(&state)->subtypes;
    const char *subtype = selection_outfit(&state).subtype;
    if (subtypes.count > 0 && pick("Subtype", subtypes, "none", subtype))
        selection_choose_subtype(&state, subtype);
    field("Facing");
    int faces_right = doll_get_placement(viewer_world(&state), viewer_character(&state))->facing == DOLL_FACING_RIGHT;
    if (tabs("facing", {"Left", "Right"}, faces_right))
        selection_turn_round(&state);
}

const doll_action_info *choice_with(const doll_entity_info &entity, const doll_animation_info *animation) {
    for (int i = 0; i < entity.choice_count; i++) {
        const doll_action_info *choice = entity.choices[i];
        const doll_animation_info *const *end = choice->variations + choice->variation_count;
        if (std::find(choice->variations, end, animation) != end)
            return choice;
    }
    return nullptr;
}

void list_variations(viewer_state &state, const doll_animation_info *playing) {
    const doll_action_info *choice = choice_with(*viewer_entity(&state), playing);
    if (!choice || choice->variation_count < 2)
        return;
    ImGui::PushID("variations");
    ImGui::Indent(14);
    for (int i = 0; i < choice->variation_count; i++) {
        std::string label = "variation " + std::to_string(i + 1);
        if (!row(i, label.c_str(), choice->variations[i] == playing, nullptr, color::dim))
            continue;
        if (selection_playing(&state).action)
            selection_play_action(&state, choice->name, i + 1);
        else
            selection_play_animation(&state, choice->variations[i]->name);
    }
    ImGui::Unindent(14);
    ImGui::PopID();
}

// An action that needs another weapon or subtype plays by the full name of its first animation.
void play_anyhow(viewer_state &state, const char *action) {
    const doll_entity_info *entity = viewer_entity(&state);
    if (selection_can(&state, action)) {
        selection_play_action(&state, action, 1);
        return;
    }
    for (int i = 0; i < entity->animation_count; i++) {
        if (same_name(entity->animations[i]->action, action)) {
            selection_play_animation(&state, entity->animations[i]->name);
            return;
        }
    }
}

void list_actions(viewer_state &state, Memory &memory) {
    doll_string_list actions = viewer_entity(&state)->actions;
    const doll_animation_info *playing = selection_animation(&state);
    for (int i = 0; i < actions.count; i++) {
        const char *action = actions.items[i];
        if (!memory.animation_filter.PassFilter(action))
            continue;
        bool is_playing = playing && same_name(playing->action, action);
        if (row(i, action, is_playing))
            play_anyhow(state, action);
        if (is_playing)
            reveal(memory.revealed_animation, playing->name);
        // The list must hold still under the pointer of one who has yet to take over from the fight.
        if (is_playing && !viewer_selected(&state)->fights)
            list_variations(state, playing);
    }
}

void list_animations(viewer_state &state, Memory &memory) {
    const doll_entity_info *entity = viewer_entity(&state);
    const doll_animation_info *playing = selection_animation(&state);
    if (row(-1, "setup pose", !playing, nullptr, color::dim))
        selection_play_animation(&state, nullptr);
    for (int i = 0; i < entity->animation_count; i++) {
        const doll_animation_info *animation = entity->animations[i];
        if (!memory.animation_filter.PassFilter(animation->name))
            continue;
        char duration[32];
        (void)SDL_snprintf(duration, sizeof duration, "%.2f", animation->duration);
        if (row(i, animation->name, animation == playing, duration))
            selection_play_animation(&state, animation->name);
        if (animation == playing)
            reveal(memory.revealed_animation, playing->name);
    }
}

} // namespace

void character_panel(viewer_state &state, Memory &memory) {
    heading("Character");
    choose_identity(state);
    heading("Play");
    tabs("lists", {"Actions", "Animations"}, memory.list_tab);
    const doll_entity_info *entity = viewer_entity(&state);
    search(memory.animation_filter, memory.list_tab == 0 ? entity->actions.count : entity->animation_count);
    ImGui::PushID(memory.list_tab);
    ImGui::BeginChild("list");
    ImGui::Dummy({0, 0});
    if (entity->animation_count == 0)
        wrapped("This entity has no animations.");
    else if (memory.list_tab == 0)
        list_actions(state, memory);
    else
        list_animations(state, memory);
    ImGui::EndChild();
    ImGui::PopID();
}

} // namespace ui
