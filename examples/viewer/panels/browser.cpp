// Choosing a project or a folder from the disk.
#include "ui.hpp"

#include <filesystem>

namespace ui {

namespace {

namespace fs = std::filesystem;

bool may_be_project(const fs::path &path) {
    std::string extension = path.extension().u8string();
    return SDL_strcasecmp(extension.c_str(), ".scml") == 0 || SDL_strcasecmp(extension.c_str(), ".scon") == 0 ||
           SDL_strcasecmp(extension.c_str(), ".json") == 0;
}

void enter(Browser &browser, const fs::path &path) {
    std::error_code error;
    fs::path folder = fs::weakly_canonical(fs::absolute(path, error), error);
    browser.folder = folder.generic_u8string();
    browser.entries = {{"..", true}};
    for (fs::directory_iterator next(folder, error); !error && next != fs::directory_iterator();
         next.increment(error)) {
        std::error_code ignored;
        Browser::Entry entry = {next->path().filename().u8string(), next->is_directory(ignored)};
        if (entry.name[0] != '.' && (entry.is_folder || may_be_project(next->path())))
            browser.entries.push_back(entry);
    }
    browser.problem = error ? error.message() : "";
    std::sort(browser.entries.begin() + 1, browser.entries.end(), [](const auto &a, const auto &b) {
        return a.is_folder != b.is_folder ? a.is_folder : SDL_strcasecmp(a.name.c_str(), b.name.c_str()) < 0;
    });
}

// The entry that was clicked, or null.
const Browser::Entry *list_entries(const Browser &browser) {
    const Browser::Entry *clicked = nullptr;
    ImGui::PushID(browser.folder.c_str());
    ImGui::BeginChild("entries", {460, 340});
    int id = 0;
    for (const Browser::Entry &entry : browser.entries) {
        if (row(id++, entry.name.c_str(), false, entry.is_folder ? "folder" : nullptr))
            clicked = &entry;
    }
    wrapped(browser.problem.c_str(), color::error);
    ImGui::EndChild();
    ImGui::PopID();
    return clicked;
}

} // namespace

void browse_button(viewer_state &state, Browser &browser) {
    if (ImGui::Button("Open...", {96, 0})) {
        std::error_code error;
        fs::path start = fs::u8path(state.scene.is_dungeon || !state.scene.path[0] ? "." : state.scene.path);
        enter(browser, fs::is_directory(start, error) ? start : start.parent_path() / ".");
        ImGui::OpenPopup("browser");
    }
    if (!begin_drop_down("browser"))
        return;
    ImGui::PushTextWrapPos(460);
    text(browser.folder.c_str(), color::accent);
    ImGui::PopTextWrapPos();
    const Browser::Entry *clicked = list_entries(browser);
    fs::path path = fs::u8path(browser.folder);
    path = clicked ? path / fs::u8path(clicked->name) : path;
    if (ImGui::Button("Open all of this folder", {460, 0}) || (clicked && !clicked->is_folder)) {
        project_ask_for(&state, path.generic_u8string().c_str());
        ImGui::CloseCurrentPopup();
    } else if (clicked) {
        enter(browser, path);
    }
    ImGui::EndPopup();
}

} // namespace ui
