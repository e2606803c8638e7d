find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
if(NOT CMOCKA_INCLUDE_DIR OR NOT CMOCKA_LIBRARY)
  message(STATUS "cmocka was not found: leaving out the tests")
  return()
endif()

# Each test_*.c is a program of its own. The C files in support/ are helpers that they all may use.
file(GLOB_RECURSE support_sources CONFIGURE_DEPENDS support/*.c)
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS test_*.c)
list(FILTER test_sources EXCLUDE REGEX "/tests/(cli|raid|viewer|gles)/[^/]*$")
if(EMSCRIPTEN AND NOT CMAKE_C_FLAGS MATCHES -pthread)
  list(FILTER test_sources EXCLUDE REGEX "/test_threads\\.c$")
endif()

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

# Locales whose decimal mark is no point, since few machines have one installed.
find_program(LOCALEDEF localedef)
if(LOCALEDEF AND EXISTS /usr/share/i18n/locales/ps_AF AND NOT CMAKE_CROSSCOMPILING)
  set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
  file(MAKE_DIRECTORY ${locales})
  foreach(locale de_DE ps_AF)
    add_custom_command(OUTPUT ${locales}/${locale}.UTF-8/LC_NUMERIC
      COMMAND ${LOCALEDEF} -i ${locale} -f UTF-8 ${locales}/${locale}.UTF-8 VERBATIM)
    target_sources(test_tree PRIVATE ${locales}/${locale}.UTF-8/LC_NUMERIC)
  endforeach()
  set_tests_properties(test_tree PROPERTIES ENVIRONMENT LOCPATH=${locales})
endif()

if(CMAKE_NM AND NOT MSVC)
  foreach(library paperdoll paperdoll_gles)
    add_test(NAME symbols_of_${library} COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DLIBRARY=$<TARGET_FILE:${library}>
      -P ${CMAKE_CURRENT_SOURCE_DIR}/check_symbols.cmake)
  endforeach()
endif()

if(EMSCRIPTEN)
  add_subdirectory(browser)
elseif(PAPERDOLL_EGL AND PAPERDOLL_GLESV2)
  add_subdirectory(gles)
endif()

add_subdirectory(api)
add_subdirectory(docs)
add_subdirectory(fuzz)

if(TARGET paperdoll_cli)
  add_subdirectory(cli)
endif()

if(TARGET paperdoll_viewer AND PAPERDOLL_EGL AND PAPERDOLL_GLESV2 AND UNIX)
  add_subdirectory(viewer)
endif()

if(TARGET raid_game)
  add_subdirectory(raid)
endif()
