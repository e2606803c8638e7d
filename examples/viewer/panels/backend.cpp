#include "ui.hpp"

namespace ui {

namespace {

constexpr intptr_t font_texture = 1; // the library's layers follow it

// Those that a text field needs.
constexpr struct {
    ImGuiKey key;
    SDL_Scancode code;
} keys[] = {
    {ImGuiKey_LeftArrow, SDL_SCANCODE_LEFT},
    {ImGuiKey_RightArrow, SDL_SCANCODE_RIGHT},
    {ImGuiKey_Home, SDL_SCANCODE_HOME},
    {ImGuiKey_End, SDL_SCANCODE_END},
    {ImGuiKey_Delete, SDL_SCANCODE_DELETE},
    {ImGuiKey_Backspace, SDL_SCANCODE_BACKSPACE},
    {ImGuiKey_Enter, SDL_SCANCODE_RETURN},
    {ImGuiKey_Escape, SDL_SCANCODE_ESCAPE},
    {ImGuiKey_A, SDL_SCANCODE_A},
    {ImGuiKey_C, SDL_SCANCODE_C},
    {ImGuiKey_V, SDL_SCANCODE_V},
    {ImGuiKey_X, SDL_SCANCODE_X},
    {ImGuiKey_Y, SDL_SCANCODE_Y},
    {ImGuiKey_Z, SDL_SCANCODE_Z},
};

// Letters go by the keyboard's layout.
SDL_Scancode code_of(SDL_Keysym key) {
    if (key.sym >= SDLK_a && key.sym <= SDLK_z)
        return static_cast<SDL_Scancode>(SDL_SCANCODE_A + (key.sym - SDLK_a));
    return key.scancode == SDL_SCANCODE_KP_ENTER ? SDL_SCANCODE_RETURN : key.scancode;
}

// Dear ImGui 1.87 replaced its input fields with events.
void send_key(ImGuiIO &io, const SDL_KeyboardEvent &event) {
    bool down = event.type == SDL_KEYDOWN;
    Uint16 mod = event.keysym.mod;
#if IMGUI_VERSION_NUM >= 18900
    io.AddKeyEvent(ImGuiMod_Ctrl, (mod & KMOD_CTRL) != 0);
    io.AddKeyEvent(ImGuiMod_Shift, (mod & KMOD_SHIFT) != 0);
    io.AddKeyEvent(ImGuiMod_Super, (mod & KMOD_GUI) != 0);
    for (const auto &key : keys) {
        if (key.code == code_of(event.keysym))
            io.AddKeyEvent(key.key, down);
    }
#else
    io.KeyCtrl = (mod & KMOD_CTRL) != 0;
    io.KeyShift = (mod & KMOD_SHIFT) != 0;
    io.KeySuper = (mod & KMOD_GUI) != 0;
    for (const auto &key : keys) {
        io.KeyMap[key.key] = key.code;
        if (key.code == code_of(event.keysym))
            io.KeysDown[key.code] = down;
    }
#endif
}

void send_pointer(ImGuiIO &io, ImVec2 place) {
#if IMGUI_VERSION_NUM >= 18900
    io.AddMousePosEvent(place.x, place.y);
#else
    io.MousePos = place;
#endif
}

void send_button(ImGuiIO &io, const SDL_MouseButtonEvent &event) {
    int button = event.button == SDL_BUTTON_LEFT ? 0 : event.button == SDL_BUTTON_RIGHT ? 1 : 2;
#if IMGUI_VERSION_NUM >= 18900
    io.AddMouseButtonEvent(button, event.state == SDL_PRESSED);
#else
    io.MouseDown[button] = event.state == SDL_PRESSED;
#endif
}

void send_wheel(ImGuiIO &io, int notches) {
#if IMGUI_VERSION_NUM >= 18900
    io.AddMouseWheelEvent(0, static_cast<float>(notches));
#else
    io.MouseWheel += static_cast<float>(notches);
#endif
}

const char *read_clipboard(void * /*user*/) {
    static std::string kept;
    char *contents = SDL_GetClipboardText();
    kept = contents ? contents : "";
    SDL_free(contents);
    return kept.c_str();
}

doll_vertex convert(const ImDrawVert &from, int layer) {
    doll_vertex vertex{};
    vertex.u = static_cast<uint16_t>(std::lround(from.uv.x * 65535));
    vertex.v = static_cast<uint16_t>(std::lround(from.uv.y * 65535));
    unsigned alpha = from.col >> IM_COL32_A_SHIFT & 255;
    const int shifts[] = {IM_COL32_R_SHIFT, IM_COL32_G_SHIFT, IM_COL32_B_SHIFT};
    for (int i = 0; i < 3; i++)
        vertex.color[i] = static_cast<uint8_t>(((from.col >> shifts[i] & 255) * alpha + 127) / 255);
    vertex.color[3] = static_cast<uint8_t>(alpha);
    vertex.layer = static_cast<uint8_t>(layer);
    return vertex;
}

} // namespace

ImTextureID texture_of_layer(int layer) {
    return (ImTextureID)(font_texture + 1 + layer); // NOLINT(performance-no-int-to-ptr): a pointer in some versions
}

Backend::Backend(viewer_window &own_window, viewer_state &own_state) : window(own_window), state(own_state) {
    ImGuiIO &io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.LogFilename = nullptr;
    io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    io.GetClipboardTextFn = read_clipboard;
    io.SetClipboardTextFn = [](void *, const char *contents) { SDL_SetClipboardText(contents); };
}

bool Backend::take(const SDL_Event &event) const {
    ImGuiIO &io = ImGui::GetIO();
    float units = state.density / state.ui_scale;
    switch (event.type) {
    case SDL_MOUSEMOTION:
        send_pointer(io, {static_cast<float>(event.motion.x) * units, static_cast<float>(event.motion.y) * units});
        return false;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        send_button(io, event.button);
        return event.type == SDL_MOUSEBUTTONDOWN && io.WantCaptureMouse;
    case SDL_MOUSEWHEEL:
        send_wheel(io, event.wheel.y);
        return io.WantCaptureMouse;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        send_key(io, event.key);
        return io.WantTextInput && event.key.keysym.sym != SDLK_F12;
    case SDL_TEXTINPUT:
        io.AddInputCharactersUTF8(event.text.text);
        return true;
    case SDL_WINDOWEVENT:
        if (event.window.event == SDL_WINDOWEVENT_LEAVE && !ImGui::IsAnyMouseDown())
            send_pointer(io, {-FLT_MAX, -FLT_MAX});
        return false;
    default:
        return false;
    }
}

void Backend::load_font() {
    font_scale = state.ui_scale;
    add_font(font_scale);
    ImFontAtlas *atlas = ImGui::GetIO().Fonts;
    unsigned char *alphas = nullptr;
    atlas->GetTexDataAsAlpha8(&alphas, &font.width, &font.height);
    atlas->SetTexID(texture_of_layer(-1));
    font_pixels.resize(4 * static_cast<size_t>(font.width) * static_cast<size_t>(font.height));
    for (size_t i = 0; i < font_pixels.size(); i++)
        font_pixels[i] = alphas[i / 4];
    font_layer.pixels = font_pixels.data();
    font_layer.revision = ++font.revision;
    font.layer_count = 1;
    font.layers = &font_layer;
}

void Backend::begin_frame(double seconds) {
    if (font_scale != state.ui_scale)
        load_font();
    ImGuiIO &io = ImGui::GetIO();
    io.DisplaySize = {static_cast<float>(window.width) / font_scale, static_cast<float>(window.height) / font_scale};
    io.DeltaTime = static_cast<float>(seconds);
    ImGui::NewFrame();
}

void Backend::draw_command(const ImDrawList &from, const ImDrawCmd &command) {
    int layer = static_cast<int>((intptr_t)command.GetTexID() - font_texture - 1);
    const ImDrawIdx *first = from.IdxBuffer.Data + command.IdxOffset;
    auto range = std::minmax_element(first, first + command.ElemCount);
    positions.clear();
    vertices.clear();
    for (unsigned i = *range.first; i <= *range.second; i++) {
        const ImDrawVert &vertex = from.VtxBuffer.Data[command.VtxOffset + i];
        positions.push_back({vertex.pos.x, vertex.pos.y});
        vertices.push_back(convert(vertex, std::max(layer, 0)));
    }
    indices.assign(first, first + command.ElemCount);
    for (uint32_t &index : indices)
        index -= *range.first;

    doll_batch batch{};
    doll_draw_list list{};
    list.positions = positions.data();
    list.vertices = vertices.data();
    list.vertex_count = static_cast<int>(vertices.size());
    list.indices = indices.data();
    list.index_count = batch.index_count = static_cast<int>(indices.size());
    list.batches = &batch;
    list.batch_count = 1;
    ImVec2 size = ImGui::GetIO().DisplaySize;
    list.view = {2 / size.x, 0, 0, -2 / size.y, -1, 1};
    list.texture = layer < 0 ? &font : doll_library_texture(state.session->library);
    const ImVec4 &clip = command.ClipRect;
    window_draw_clipped(&window, &state, layer < 0 ? RENDERER_FONT : RENDERER_THUMBNAILS, &list,
                        {{clip.x * font_scale, clip.y * font_scale}, {clip.z * font_scale, clip.w * font_scale}});
}

void Backend::draw() {
    ImGui::Render();
    const ImDrawData *data = ImGui::GetDrawData();
    for (int i = 0; i < data->CmdListsCount; i++) {
        for (const ImDrawCmd &command : data->CmdLists[i]->CmdBuffer) {
            if (command.ElemCount > 0)
                draw_command(*data->CmdLists[i], command);
        }
    }
}

} // namespace ui
