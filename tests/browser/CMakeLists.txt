# The tests of tests/gles as pages, which check_pages.py opens.
add_library(test_webgl STATIC EXCLUDE_FROM_ALL
  webgl.c ../gles/canvas.c ../gles/studio.c ${PROJECT_SOURCE_DIR}/tools/offscreen/offscreen.c)
paperdoll_options(test_webgl)
target_include_directories(test_webgl SYSTEM PUBLIC ../../third_party/glad/include)
target_link_libraries(test_webgl PUBLIC paperdoll::gles paperdoll_png test_support)

add_custom_target(browser_tests)
file(GLOB sources CONFIGURE_DEPENDS ../gles/test_*.c)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  paperdoll_options(${name})
  paperdoll_page(${name} ${CMAKE_CURRENT_SOURCE_DIR}/test.html ${PROJECT_SOURCE_DIR}/assets)
  target_link_options(${name} PRIVATE -sEXIT_RUNTIME -O0)
  target_link_libraries(${name} PRIVATE test_webgl)
  add_dependencies(browser_tests ${name})
endforeach()
