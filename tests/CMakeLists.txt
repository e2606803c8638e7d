find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
if(NOT CMOCKA_INCLUDE_DIR OR NOT CMOCKA_LIBRARY)
  message(STATUS "cmocka was not found: leaving out the tests")
  return()
endif()

# Each test_*.c is a program of its own. The C files in support/ are helpers that they all may use.
file(GLOB_RECURSE support_sources CONFIGURE_DEPENDS support/*.c)
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS test_*.c)
list(FILTER test_sources EXCLUDE REGEX "/tests/gles/[^/]*$")

add_library(test_support STATIC ${support_sources})
paperdoll_options(test_support)
target_include_directories(test_support PUBLIC . ../src)
target_compile_definitions(test_support PUBLIC SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC paperdoll paperdoll_stb ${CMOCKA_LIBRARY})
target_include_directories(test_support SYSTEM PUBLIC ${CMOCKA_INCLUDE_DIR})

foreach(source IN LISTS test_sources)
  get_filename_component(name ${source} NAME_WE)
  if(TARGET ${name}) # another area has the same topic
    string(REGEX REPLACE ".*/([^/]+)/test_([^/]+)\\.c$" "test_\\1_\\2" name ${source})
  endif()
  add_executable(${name} ${source})
  paperdoll_options(${name})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

if(TARGET paperdoll_offscreen)
  add_subdirectory(gles)
endif()
