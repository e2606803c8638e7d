// Speed, fades and layers.
#include "ui.hpp"

namespace ui {

namespace {

void start_layer(viewer_state &state, int number, const char *animation, const Layer &layer) {
    doll_world *world = viewer_world(&state);
    doll_character character = viewer_character(&state);
    float fade = state.paused ? 0 : state.fade;
    if (!animation) {
        doll_stop_layer(world, character, number, fade);
        return;
    }
    doll_layer_desc desc{};
    desc.play.animation = animation;
    desc.play.loop = DOLL_LOOP_FOREVER;
    desc.play.fade = fade;
    desc.play.cut = fade <= 0;
    desc.bones[0] = layer.bone.empty() ? nullptr : layer.bone.c_str();
    desc.additive = layer.additive;
    if (doll_play_layer(world, character, number, &desc) == DOLL_OK)
        doll_set_layer_weight(world, character, number, layer.weight);
}

const char *playing_on(viewer_state &state, int number) {
    const doll_playing *playing = doll_get_layer_playing(viewer_world(&state), viewer_character(&state), number);
    return playing ? playing->animation : nullptr;
}

void edit_layer(viewer_state &state, int number, Layer &layer) {
    const doll_entity_info *entity = viewer_entity(&state);
    heading(("Layer " + std::to_string(number)).c_str());
    const char *animation = playing_on(state, number);
    bool was_empty = !animation;
    bool changed = pick("Plays", Names(entity->animations, entity->animation_count).list(), "nothing", animation);
    if (!was_empty) {
        const char *bone = layer.bone.empty() ? nullptr : layer.bone.c_str();
        if (pick("From", Names(entity->bones, entity->bone_count).list(), "every bone", bone)) {
            layer.bone = bone ? bone : "";
            changed = true;
        }
        field("Weight");
        if (ImGui::SliderFloat("##weight", &layer.weight, 0, 1, "%.2f", ImGuiSliderFlags_AlwaysClamp))
            doll_set_layer_weight(viewer_world(&state), viewer_character(&state), number, layer.weight);
        field("");
        changed |= ImGui::Checkbox("Additive", &layer.additive);
    }
    if (changed)
        start_layer(state, number, animation, layer);
}

} // namespace

void mix_panel(viewer_state &state, Settings &settings) {
    heading("Changing animation");
    field("Fade");
    ImGui::SliderFloat("##fade", &state.fade, 0, 2, state.fade > 0 ? "%.2f s" : "cut", ImGuiSliderFlags_AlwaysClamp);
    field("");
    if (ImGui::Checkbox("Hold each key", &settings.snaps))
        doll_set_snap_to_keys(viewer_world(&state), viewer_character(&state), settings.snaps);
    int shown = 1;
    for (int number = 1; number < DOLL_MAX_LAYERS; number++)
        shown = playing_on(state, number) || playing_on(state, number + 1) ? number + 1 : shown;
    for (int number = 1; number <= shown; number++) {
        ImGui::PushID(number);
        edit_layer(state, number, settings.layers[static_cast<size_t>(number - 1)]);
        ImGui::PopID();
    }
    ImGui::Dummy({0, 0});
    wrapped("A layer plays on top of the main animation, on one bone and those below it.");
}

} // namespace ui
