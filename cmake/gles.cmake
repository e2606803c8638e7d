# paperdoll::gles, the renderer. It links no GL library: the game hands it a loader.
file(GLOB gles_sources CONFIGURE_DEPENDS src/gles/*.c)
file(GLOB shader_files CONFIGURE_DEPENDS shaders/*)
set(shader_text ${PROJECT_BINARY_DIR}/generated/shader_text.h)

add_custom_command(OUTPUT ${shader_text}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/shaders -DOUTPUT=${shader_text}
    -P ${CMAKE_CURRENT_LIST_DIR}/embed_shaders.cmake
  DEPENDS ${shader_files} ${CMAKE_CURRENT_LIST_DIR}/embed_shaders.cmake
  COMMENT "Embedding the shaders" VERBATIM)
add_custom_target(paperdoll_generated DEPENDS ${shader_text})

if(PAPERDOLL_SHARED) # the core then hides these
  list(APPEND gles_sources src/base/context.c src/base/memory.c)
endif()
file(GLOB gles_headers CONFIGURE_DEPENDS include/paperdoll/gles*.h)
paperdoll_library(paperdoll_gles NAME gles HEADERS ${gles_headers} SOURCES ${gles_sources})
add_dependencies(paperdoll_gles paperdoll_generated)
target_include_directories(paperdoll_gles SYSTEM PRIVATE
  third_party/glad/include third_party/glad/src ${PROJECT_BINARY_DIR}/generated)
target_link_libraries(paperdoll_gles PUBLIC paperdoll)
