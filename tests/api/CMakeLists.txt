# What keeps the released API as it is. CONTRIBUTING.md says how to add to it.
file(GLOB clients CONFIGURE_DEPENDS client_*.c)
add_executable(frozen_clients run_clients.c released.c ${clients})
paperdoll_options(frozen_clients)
target_link_libraries(frozen_clients PRIVATE paperdoll_offscreen)
target_compile_definitions(frozen_clients PRIVATE HAS_GL=$<AND:$<BOOL:${PAPERDOLL_EGL}>,$<BOOL:${PAPERDOLL_GLESV2}>>)
add_test(NAME frozen_clients COMMAND frozen_clients WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

# Each header compiles on its own, and the released API is the same, as C and as C++11.
include(CheckLanguage)
check_language(CXX)
set(extensions c)
set(sources)
if(CMAKE_CXX_COMPILER AND NOT CMAKE_CROSSCOMPILING)
  enable_language(CXX)
  list(APPEND extensions cpp)
  # Asking for C linkage again is an error if the header gave another.
  file(CONFIGURE OUTPUT released.cpp @ONLY CONTENT [[
#include "released.c"
#undef FUNCTION
#define FUNCTION(name, pointer) extern "C" decltype(name) name;
#include "released.inc"
]])
  list(APPEND sources ${CMAKE_CURRENT_BINARY_DIR}/released.cpp)
endif()
file(GLOB headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/include/paperdoll/*.h)
foreach(header IN LISTS headers)
  foreach(extension IN LISTS extensions)
    file(CONFIGURE OUTPUT ${header}.${extension} CONTENT "#include <${header}>\n")
    list(APPEND sources ${CMAKE_CURRENT_BINARY_DIR}/${header}.${extension})
  endforeach()
endforeach()
add_library(headers_alone OBJECT ${sources})
paperdoll_options(headers_alone)
set_target_properties(headers_alone PROPERTIES CXX_STANDARD 11 CXX_EXTENSIONS OFF EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(headers_alone PRIVATE . ${PROJECT_SOURCE_DIR}/include)

find_package(Python3 3.9 QUIET COMPONENTS Interpreter)
if(Python3_FOUND)
  add_test(NAME api_is_listed_and_documented COMMAND ${Python3_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/tools/api --check)
else()
  message(STATUS "Python 3.9 was not found: leaving out the check of the API reference")
endif()
