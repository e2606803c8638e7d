find_package(SDL2 QUIET)
if(NOT TARGET SDL2::SDL2)
  message(STATUS "SDL2 was not found: leaving out the viewer and the examples")
  return()
endif()
set(sdl $<TARGET_NAME_IF_EXISTS:SDL2::SDL2main> SDL2::SDL2)

# All of the viewer but its main, so that tests can press its keys.
file(GLOB viewer_sources CONFIGURE_DEPENDS viewer/*.c)
list(FILTER viewer_sources EXCLUDE REGEX "/main\\.c$")
add_library(paperdoll_viewer_parts STATIC ${viewer_sources})
paperdoll_options(paperdoll_viewer_parts)
target_include_directories(paperdoll_viewer_parts INTERFACE .)
target_link_libraries(paperdoll_viewer_parts PUBLIC paperdoll::gles paperdoll_cli_common SDL2::SDL2)

add_executable(paperdoll_viewer viewer/main.c)
paperdoll_program(paperdoll_viewer paperdoll-viewer)
file(RELATIVE_PATH installed_assets "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/paperdoll/assets")
target_compile_definitions(paperdoll_viewer PRIVATE
  BUNDLED_ASSETS="${PROJECT_SOURCE_DIR}/assets" INSTALLED_ASSETS="${installed_assets}")
target_link_libraries(paperdoll_viewer PRIVATE paperdoll_viewer_parts ${sdl})

add_executable(sdl_renderer sdl_renderer/main.c sdl_renderer/draw_with_sdl.c)
paperdoll_options(sdl_renderer)
target_link_libraries(sdl_renderer PRIVATE paperdoll::paperdoll ${sdl})

if(PAPERDOLL_GLESV2)
  add_executable(minimal minimal/minimal.c)
  paperdoll_options(minimal)
  target_link_libraries(minimal PRIVATE paperdoll::gles ${sdl} ${PAPERDOLL_GLESV2})
endif()
