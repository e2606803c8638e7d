# A game that takes Paperdoll by one ROUTE. tools/test-packaging copies it out of the checkout and builds it.
cmake_minimum_required(VERSION 3.21)
project(game LANGUAGES C CXX)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Its own copies of what Paperdoll uses too.
find_path(STB_FOLDER stb_image.h PATH_SUFFIXES stb REQUIRED)
add_library(engine OBJECT engine.c glad/src/gles2.c)
target_include_directories(engine PRIVATE ${STB_FOLDER} glad/include)
target_link_libraries(engine PUBLIC EGL GLESv2 m)

if(ROUTE STREQUAL "find_package")
  find_package(paperdoll 1.0 REQUIRED)
elseif(ROUTE STREQUAL "add_subdirectory")
  find_package(cJSON CONFIG REQUIRED)
  find_package(EXPAT REQUIRED)
  add_library(stb INTERFACE)
  target_include_directories(stb INTERFACE ${STB_FOLDER})
  # With no search and no download, only the targets above can serve.
  set(CMAKE_DISABLE_FIND_PACKAGE_cJSON ON)
  set(PAPERDOLL_DEPENDENCIES PINNED CACHE STRING "")
  set(FETCHCONTENT_FULLY_DISCONNECTED ON)
  add_subdirectory(${CHECKOUT} paperdoll)
else()
  include(FetchContent)
  FetchContent_Declare(paperdoll GIT_REPOSITORY file://${CHECKOUT} GIT_TAG ${COMMIT})
  FetchContent_MakeAvailable(paperdoll)
endif()

add_executable(game_c game.c)
add_executable(game_cpp game.cpp)
target_link_libraries(game_c PRIVATE engine paperdoll::gles)
target_link_libraries(game_cpp PRIVATE engine paperdoll::gles)
