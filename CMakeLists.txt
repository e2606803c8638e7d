cmake_minimum_required(VERSION 3.21)
project(paperdoll VERSION 1.0.0 DESCRIPTION "2D skeletal animation with run-time equipment" LANGUAGES C)

option(PAPERDOLL_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(PAPERDOLL_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
endif()

include(cmake/options.cmake)
include(cmake/core.cmake)
add_subdirectory(tools/cli EXCLUDE_FROM_ALL)
include(cmake/gles.cmake)
include(cmake/offscreen.cmake)

if(PAPERDOLL_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
