# Each test_*.c is a program of its own. Other C files here are helpers that they all may use.
file(GLOB_RECURSE support_sources CONFIGURE_DEPENDS support/*.c)
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS test_*.c)
list(FILTER test_sources EXCLUDE REGEX "/tests/gles/[^/]*$")

add_library(test_support STATIC ${support_sources})
paperdoll_options(test_support)
target_include_directories(test_support PUBLIC . ../src)
target_include_directories(test_support SYSTEM PUBLIC /usr/include/stb)
target_compile_definitions(test_support PUBLIC SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC paperdoll cmocka m)

foreach(source IN LISTS test_sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  paperdoll_options(${name})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

if(TARGET paperdoll_offscreen)
  add_subdirectory(gles)
endif()
