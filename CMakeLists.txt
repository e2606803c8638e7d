cmake_minimum_required(VERSION 3.21)

# The version stands once, in the header.
file(STRINGS include/paperdoll/version.h paperdoll_version REGEX "^#define DOLL_VERSION_(MAJOR|MINOR|PATCH) ")
list(TRANSFORM paperdoll_version REPLACE "[^0-9]" "")
list(JOIN paperdoll_version . paperdoll_version)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/paperdoll/version.h)
project(paperdoll VERSION ${paperdoll_version} DESCRIPTION "2D skeletal animation with run-time equipment" LANGUAGES C)

include(CMakeDependentOption)
option(PAPERDOLL_SHARED "Build shared libraries" ${BUILD_SHARED_LIBS})
option(PAPERDOLL_PROGRAMS "Build the paperdoll command, the viewer and the examples" ${PROJECT_IS_TOP_LEVEL})
# The tests call internal functions, which a shared library hides.
cmake_dependent_option(PAPERDOLL_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL} "NOT PAPERDOLL_SHARED" OFF)
option(PAPERDOLL_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(PAPERDOLL_WERROR "Treat warnings as errors" OFF)
set(PAPERDOLL_SANITIZE OFF CACHE STRING "ON for ASan and UBSan, or a list for -fsanitize, such as thread")
set(PAPERDOLL_DEPENDENCIES AUTO CACHE STRING "Where cJSON, expat and stb come from: AUTO, SYSTEM or PINNED")
set_property(CACHE PAPERDOLL_DEPENDENCIES PROPERTY STRINGS AUTO SYSTEM PINNED)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  string(REPLACE -O3 -O2 CMAKE_C_FLAGS_RELEASE "${CMAKE_C_FLAGS_RELEASE}")
endif()

if(PAPERDOLL_INSTALL OR PAPERDOLL_PROGRAMS)
  include(GNUInstallDirs)
endif()

include(cmake/options.cmake)
include(cmake/dependencies.cmake)
include(cmake/core.cmake)
include(cmake/gles.cmake)

if(PAPERDOLL_PROGRAMS OR PAPERDOLL_TESTS)
  include(cmake/offscreen.cmake)
endif()

if(PAPERDOLL_PROGRAMS)
  add_custom_target(paperdoll_programs)
  add_subdirectory(tools/cli)
  add_subdirectory(tools/benchmarks)
  add_subdirectory(tools/gallery)
  add_subdirectory(examples)
endif()

if(PAPERDOLL_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(PAPERDOLL_INSTALL)
  include(cmake/install.cmake)
endif()
