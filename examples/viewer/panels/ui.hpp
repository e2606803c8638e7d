// What the panels share. Sizes are in units that the state's ui_scale turns into pixels.
#ifndef VIEWER_UI_HPP
#define VIEWER_UI_HPP

#include "panels.h"

extern "C" {
#include "input.h"
#include "lights.h"
#include "pivot.h"
#include "project.h"
#include "scene.h"
#include "selection.h"
#include "view.h"
}

#include <algorithm>
#include <array>
#include <cmath>
#include <imgui.h>
#include <string>
#include <vector>

namespace ui {

namespace color {
constexpr ImU32 bar = IM_COL32(19, 20, 26, 255);
constexpr ImU32 panel = IM_COL32(27, 28, 36, 255);
constexpr ImU32 well = IM_COL32(41, 43, 55, 255);
constexpr ImU32 hovered = IM_COL32(57, 60, 76, 255);
constexpr ImU32 tile = IM_COL32(62, 65, 82, 255);
constexpr ImU32 text = IM_COL32(226, 227, 235, 255);
constexpr ImU32 dim = IM_COL32(145, 149, 168, 255);
constexpr ImU32 accent = IM_COL32(244, 178, 80, 255);
constexpr ImU32 chosen = IM_COL32(92, 70, 40, 255);
constexpr ImU32 event = IM_COL32(110, 205, 235, 255);
constexpr ImU32 sound = IM_COL32(150, 220, 140, 255);
constexpr ImU32 error = IM_COL32(255, 122, 112, 255);
} // namespace color

// Gives ImGui its input, and draws its triangles with Paperdoll's own renderer, which can read the library's array
// texture for thumbnails.
class Backend {
  public:
    Backend(viewer_window &window, viewer_state &state);
    bool take(const SDL_Event &event) const;
    void begin_frame(double seconds);
    void draw();

  private:
    void load_font();
    void draw_command(const ImDrawList &from, const ImDrawCmd &command);

    viewer_window &window;
    viewer_state &state;
    float font_scale = 0;
    std::vector<uint8_t> font_pixels;
    doll_texture_layer font_layer{};
    doll_texture font{};
    std::vector<doll_vec2> positions;
    std::vector<doll_vertex> vertices;
    std::vector<uint32_t> indices;
};

ImTextureID texture_of_layer(int layer);
void apply_theme();
// Replaces ImGui's fonts with one that is sharp at that scale.
void add_font(float scale);

// Widgets. A `name` comes from a file, and is shown just as it is; a `label` is ours, and is also the widget's ID.

ImVec2 add(ImVec2 point, float x, float y);
void text(const char *name, ImU32 ink = color::text);
void wrapped(const char *name, ImU32 ink = color::dim);
// Cut short at `width`. Returns whether it all fitted.
bool draw_name(ImDrawList *list, ImVec2 at, float width, const char *name, ImU32 ink);
void tooltip(const char *name);
void heading(const char *label);
// Puts the label on the left, and gives the next widget the rest of the line.
void field(const char *label);
bool toggle(const char *label, bool on, float width = 0);
// Equal toggles across the line.
bool tabs(const char *id, std::initializer_list<const char *> labels, int &chosen);
bool row(int id, const char *name, bool selected, const char *detail = nullptr, ImU32 ink = color::text);
// A field that drops down a list. With `none`, that is the first choice and gives a null `chosen`. A label that starts
// with "##" is not shown.
bool pick(const char *label, doll_string_list names, const char *none, const char *&chosen);
// Like ImGui::BeginPopup, under the last widget and to its left.
bool begin_drop_down(const char *id);
// Scrolls to the last widget, which stands for `name`, once each time that the name changes.
void reveal(std::string &revealed, const char *name);
// Shows a search field if there are so many names that one helps.
void search(ImGuiTextFilter &filter, int count);
// `origin` is the whole image's bottom left corner on the screen, and `across` and `up` are its edges.
void draw_image(ImDrawList *list, const doll_image_info &image, ImVec2 origin, ImVec2 across, ImVec2 up);
// It goes beside the last if there is room, unless it `starts` a line. `image` may be null.
bool thumbnail(int id, const doll_image_info *image, const char *name, bool selected, bool starts);

// The names of a listing's structs.
class Names {
  public:
    Names() = default;
    template <typename Info> Names(const Info *const *infos, int count) {
        for (int i = 0; i < count; i++)
            items.push_back(infos[i]->name);
    }
    void add(const char *name) {
        items.push_back(name);
    }
    doll_string_list list() const {
        return {items.data(), static_cast<int>(items.size())};
    }

  private:
    std::vector<const char *> items;
};

struct Layer {
    std::string bone;
    float weight = 1;
    bool additive = false;
};

// What was set on one member and cannot be asked of the library.
struct Settings {
    std::array<Layer, DOLL_MAX_LAYERS> layers;
    bool snaps = false;
    ImVec4 dye{0, 0, 0, 0};
    std::string dyed_part;
};

struct Browser {
    struct Entry {
        std::string name;
        bool is_folder;
    };
    std::string folder, problem;
    std::vector<Entry> entries;
};

// What the panels remember between frames.
struct Memory {
    char path[PATH_SIZE] = "";
    std::string shown_path;
    Browser browser;
    int list_tab = 0, side_tab = 0;
    ImGuiTextFilter animation_filter, skin_filter, part_filter;
    std::string revealed_part, revealed_skin, revealed_animation, latest_note;
    std::array<Settings, MOST_MEMBERS> settings;
};

// Each fills the current window. Only the first four work with nothing open.
void top_bar(viewer_state &state, Memory &memory);
void browse_button(viewer_state &state, Browser &browser);
void status_bar(viewer_state &state);
void note_list(viewer_state &state, Memory &memory);
void overlay_bar(viewer_state &state);
void character_panel(viewer_state &state, Memory &memory);
void dress_panel(viewer_state &state, Memory &memory, Settings &settings);
void pivot_panel(viewer_state &state);
void mix_panel(viewer_state &state, Settings &settings);
void scene_panel(viewer_state &state);
void timeline(viewer_state &state);
// Handles and marks, over the scene and under the panels.
void stage_marks(viewer_state &state);

} // namespace ui

#endif
