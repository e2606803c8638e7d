# Helpers of the command, the viewer and the tests: paperdoll_png encodes pictures, paperdoll_offscreen draws unseen.
add_library(paperdoll_png STATIC EXCLUDE_FROM_ALL tools/offscreen/png.c)
paperdoll_options(paperdoll_png)
target_include_directories(paperdoll_png PUBLIC tools include)
target_link_libraries(paperdoll_png PRIVATE paperdoll_stb)

add_library(paperdoll_offscreen STATIC EXCLUDE_FROM_ALL)
paperdoll_options(paperdoll_offscreen)
target_link_libraries(paperdoll_offscreen PUBLIC paperdoll::gles paperdoll_png)

find_library(PAPERDOLL_EGL EGL)
find_library(PAPERDOLL_GLESV2 GLESv2)
if(PAPERDOLL_EGL AND PAPERDOLL_GLESV2)
  target_sources(paperdoll_offscreen PRIVATE tools/offscreen/offscreen.c tools/offscreen/egl.c)
  target_link_libraries(paperdoll_offscreen PUBLIC ${PAPERDOLL_EGL} ${PAPERDOLL_GLESV2})
else()
  message(STATUS "EGL or GLESv2 was not found: leaving out drawing without a window")
  target_sources(paperdoll_offscreen PRIVATE tools/offscreen/without_egl.c)
endif()
