if(NOT EMSCRIPTEN) # whose SDL2 is a download, and would not give the viewer a disk or a blocking loop
  find_package(SDL2 QUIET)
endif()
add_subdirectory(raid)

if(NOT TARGET SDL2::SDL2)
  message(STATUS "SDL2 was not found: leaving out the viewer and the examples")
  return()
endif()
set(sdl $<TARGET_NAME_IF_EXISTS:SDL2::SDL2main> SDL2::SDL2)

# All of the viewer but its main and its panels, so that tests can press its keys.
file(GLOB viewer_sources CONFIGURE_DEPENDS viewer/*.c)
list(FILTER viewer_sources EXCLUDE REGEX "/main\\.c$")
add_library(paperdoll_viewer_parts STATIC ${viewer_sources})
paperdoll_options(paperdoll_viewer_parts)
target_include_directories(paperdoll_viewer_parts INTERFACE . viewer)
target_link_libraries(paperdoll_viewer_parts PUBLIC paperdoll::gles paperdoll_cli_common SDL2::SDL2
  PRIVATE ${paperdoll_parsers})
if(EXISTS ${cjson_SOURCE_DIR}/cJSON.h)
  target_include_directories(paperdoll_viewer_parts SYSTEM PRIVATE ${cjson_SOURCE_DIR})
endif()

add_executable(paperdoll_viewer viewer/main.c)
paperdoll_program(paperdoll_viewer paperdoll-viewer)
file(RELATIVE_PATH installed_assets "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/paperdoll/assets")
target_compile_definitions(paperdoll_viewer PRIVATE
  BUNDLED_ASSETS="${PROJECT_SOURCE_DIR}/assets" INSTALLED_ASSETS="${installed_assets}")
target_link_libraries(paperdoll_viewer PRIVATE paperdoll_viewer_parts ${sdl})

# Compiled even where it is not needed, so that it keeps compiling.
add_library(paperdoll_viewer_without_imgui OBJECT viewer/panels/without_imgui.c)
paperdoll_options(paperdoll_viewer_without_imgui)
target_link_libraries(paperdoll_viewer_without_imgui PRIVATE paperdoll_viewer_parts)

find_package(imgui CONFIG QUIET)
find_package(PkgConfig QUIET)
if(NOT TARGET imgui::imgui AND PKG_CONFIG_FOUND)
  pkg_check_modules(IMGUI QUIET IMPORTED_TARGET imgui)
endif()
paperdoll_first_target(imgui_target imgui::imgui PkgConfig::IMGUI)
if(imgui_target)
  enable_language(CXX)
  file(GLOB panel_sources CONFIGURE_DEPENDS viewer/panels/*.cpp)
  target_sources(paperdoll_viewer PRIVATE ${panel_sources})
  target_link_libraries(paperdoll_viewer PRIVATE ${imgui_target})
  set_target_properties(paperdoll_viewer PROPERTIES CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON CXX_EXTENSIONS OFF)
  string(REPLACE -O3 -O1 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}") # panels are not worth the wait
  set(PAPERDOLL_VIEWER_PANELS ON PARENT_SCOPE)
else()
  message(STATUS "Dear ImGui was not found: the viewer will have no panels")
  target_link_libraries(paperdoll_viewer PRIVATE paperdoll_viewer_without_imgui)
endif()

add_executable(sdl_renderer sdl_renderer/main.c sdl_renderer/draw_with_sdl.c)
paperdoll_options(sdl_renderer)
target_link_libraries(sdl_renderer PRIVATE paperdoll::paperdoll ${sdl})

if(PAPERDOLL_GLESV2)
  add_executable(minimal minimal/minimal.c)
  paperdoll_options(minimal)
  target_link_libraries(minimal PRIVATE paperdoll::gles ${sdl} ${PAPERDOLL_GLESV2})
endif()
