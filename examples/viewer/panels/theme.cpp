// Colours, spacing and the font.
#include "ui.hpp"

namespace ui {

namespace {

constexpr float font_size = 15;

constexpr const char *font_files[] = {
    "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
    "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
    "/usr/share/fonts/TTF/DejaVuSans.ttf",
    "/System/Library/Fonts/Supplemental/Verdana.ttf",
    "C:/Windows/Fonts/verdana.ttf",
};

// Latin, Greek, Cyrillic, punctuation, and what stands for the rest.
constexpr ImWchar glyph_ranges[] = {0x20, 0x24F, 0x370, 0x4FF, 0x2010, 0x2027, 0xFFFD, 0xFFFD, 0};

void paint(ImU32 ink, std::initializer_list<ImGuiCol> uses) {
    for (ImGuiCol use : uses)
        ImGui::GetStyle().Colors[use] = ImGui::ColorConvertU32ToFloat4(ink);
}

} // namespace

void apply_theme() {
    ImGuiStyle &style = ImGui::GetStyle();
    style.WindowPadding = {12, 10};
    style.FramePadding = {8, 4};
    style.ItemSpacing = {6, 6};
    style.WindowBorderSize = style.ChildBorderSize = 0;
    style.FrameRounding = style.GrabRounding = style.PopupRounding = style.ScrollbarRounding = 4;
    style.ScrollbarSize = 10;
    style.GrabMinSize = 8;
    paint(color::text, {ImGuiCol_Text});
    paint(color::dim, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive});
    paint(color::panel, {ImGuiCol_WindowBg});
    paint(color::bar, {ImGuiCol_PopupBg});
    paint(color::well, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Separator});
    paint(color::hovered, {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered,
                           ImGuiCol_HeaderHovered, ImGuiCol_Border, ImGuiCol_ScrollbarGrab});
    paint(color::tile, {ImGuiCol_ScrollbarGrabHovered});
    paint(color::chosen, {ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_ButtonActive, ImGuiCol_TextSelectedBg});
    paint(color::accent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrabActive});
    paint(IM_COL32(244, 178, 80, 100), {ImGuiCol_SliderGrab});
    paint(0, {ImGuiCol_ScrollbarBg, ImGuiCol_ChildBg});
}

void add_font(float scale) {
    ImGuiIO &io = ImGui::GetIO();
    io.Fonts->Clear();
    io.Fonts->Flags |= ImFontAtlasFlags_NoMouseCursors;
    io.FontGlobalScale = 1 / scale;
    ImFontConfig config;
    config.SizePixels = font_size * scale;
    config.OversampleH = 2;
    config.RasterizerMultiply = 1.15F;
    for (const char *path : font_files) {
        SDL_RWops *file = SDL_RWFromFile(path, "rb"); // ImGui asserts that it exists
        if (file && SDL_RWclose(file) == 0 &&
            io.Fonts->AddFontFromFileTTF(path, config.SizePixels, &config, glyph_ranges))
            return;
    }
    io.Fonts->AddFontDefault(&config);
}

} // namespace ui
