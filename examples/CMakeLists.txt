find_package(SDL2 QUIET)
if(NOT TARGET SDL2::SDL2)
  message(STATUS "SDL2 was not found: leaving out the viewer and the examples")
  return()
endif()

# Builds a folder's C files into build/paperdoll-NAME, linked with SDL2 and the libraries that follow.
function(paperdoll_example name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.c)
  add_executable(paperdoll_${name} ${sources})
  paperdoll_options(paperdoll_${name})
  string(REPLACE "_" "-" output paperdoll-${name})
  set_target_properties(paperdoll_${name} PROPERTIES OUTPUT_NAME ${output} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(paperdoll_${name} PRIVATE $<TARGET_NAME_IF_EXISTS:SDL2::SDL2main> SDL2::SDL2 ${ARGN})
endfunction()

paperdoll_example(viewer paperdoll::gles paperdoll_cli_common)
paperdoll_program(paperdoll_viewer paperdoll-viewer)
file(RELATIVE_PATH installed_assets "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/paperdoll/assets")
target_compile_definitions(paperdoll_viewer PRIVATE
  BUNDLED_ASSETS="${PROJECT_SOURCE_DIR}/assets" INSTALLED_ASSETS="${installed_assets}")

paperdoll_example(sdl_renderer paperdoll::paperdoll)

if(PAPERDOLL_GLESV2)
  paperdoll_example(minimal paperdoll::gles ${PAPERDOLL_GLESV2})
endif()
