# The tests that draw. They need an EGL driver, but no display.
add_library(test_canvas STATIC canvas.c studio.c)
paperdoll_options(test_canvas)
target_include_directories(test_canvas SYSTEM PUBLIC ../../third_party/glad/include)
target_link_libraries(test_canvas PUBLIC paperdoll_offscreen test_support)

file(GLOB sources CONFIGURE_DEPENDS test_*.c)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  paperdoll_options(${name})
  target_link_libraries(${name} PRIVATE test_canvas)
  add_test(NAME ${name} COMMAND ${name})
  # Mesa then offers, and accepts, no more than the oldest versions that the renderer supports.
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "MESA_GLES_VERSION_OVERRIDE=3.0;MESA_GL_VERSION_OVERRIDE=3.3")
endforeach()
