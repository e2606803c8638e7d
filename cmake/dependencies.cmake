# cJSON, expat and stb: each from a target of the parent project, else from the system, else from pinned sources.
#
#   paperdoll_stb         a target with stb's headers
#   paperdoll_parsers     what to link for cJSON and expat
#   paperdoll_bundled     those of them that are built here, and so are installed with the library
include(FetchContent)
list(PREPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR})

FetchContent_Declare(cjson GIT_REPOSITORY https://github.com/DaveGamble/cJSON.git
  GIT_TAG c859b25da02955fef659d658b8f324b5cde87be3 # 1.7.19
  SOURCE_SUBDIR none) # its own build would set options and flags of the parent's
FetchContent_Declare(expat GIT_REPOSITORY https://github.com/libexpat/libexpat.git
  GIT_TAG 92810461043fce37e70079b37ab1f04490a8f039 # 2.8.3
  SOURCE_SUBDIR expat)
FetchContent_Declare(stb GIT_REPOSITORY https://github.com/nothings/stb.git
  GIT_TAG 31c1ad37456438565541f4919958214b6e762fb4 # stb_image 2.30
  SOURCE_SUBDIR none)

# Sets `result` to the first of the other arguments that is a target, or to nothing.
function(paperdoll_first_target result)
  set(${result} "" PARENT_SCOPE)
  foreach(name IN LISTS ARGN)
    if(TARGET ${name})
      set(${result} ${name} PARENT_SCOPE)
      break()
    endif()
  endforeach()
endfunction()

function(paperdoll_fetch name)
  if(PAPERDOLL_DEPENDENCIES STREQUAL "SYSTEM")
    message(FATAL_ERROR "${name} was not found. Install it, or set PAPERDOLL_DEPENDENCIES to AUTO to download it.")
  endif()
  message(STATUS "Paperdoll: using the pinned sources of ${name}")
  set(CMAKE_POLICY_DEFAULT_CMP0077 NEW) # so that these variables decide expat's options, with no cache entries
  set(CMAKE_POLICY_DEFAULT_CMP0126 NEW)
  foreach(option SHARED_LIBS BUILD_TOOLS BUILD_EXAMPLES BUILD_TESTS BUILD_DOCS BUILD_PKGCONFIG ENABLE_INSTALL)
    set(EXPAT_${option} OFF)
  endforeach()
  FetchContent_MakeAvailable(${name})
  set(${name}_SOURCE_DIR ${${name}_SOURCE_DIR} PARENT_SCOPE)
endfunction()

# Links `target` in the build tree, and the system's `installed` once the library is installed.
macro(paperdoll_use target installed)
  list(APPEND paperdoll_parsers $<BUILD_INTERFACE:${target}> $<INSTALL_INTERFACE:${installed}>)
endmacro()

macro(paperdoll_bundle target)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  list(APPEND paperdoll_parsers ${target})
  list(APPEND paperdoll_bundled ${target})
endmacro()

set(paperdoll_parsers)
set(paperdoll_bundled)
string(COMPARE NOTEQUAL "${PAPERDOLL_DEPENDENCIES}" PINNED use_system)

paperdoll_first_target(cjson_target cJSON::cJSON cjson::cjson cjson cjson-static cJSON)
if(NOT cjson_target AND use_system)
  find_package(cJSON MODULE)
  paperdoll_first_target(cjson_target cJSON::cJSON)
endif()
if(cjson_target)
  paperdoll_use(${cjson_target} cJSON::cJSON)
  # The target that cJSON's own build makes names no include folder.
  get_target_property(cjson_SOURCE_DIR ${cjson_target} SOURCE_DIR)
else()
  paperdoll_fetch(cjson)
  add_library(doll_cjson STATIC ${cjson_SOURCE_DIR}/cJSON.c)
  target_compile_definitions(doll_cjson PUBLIC CJSON_HIDE_SYMBOLS)
  paperdoll_bundle(doll_cjson)
endif()

paperdoll_first_target(expat_target EXPAT::EXPAT expat::expat expat)
if(NOT expat_target AND use_system)
  find_package(EXPAT MODULE)
  paperdoll_first_target(expat_target EXPAT::EXPAT)
endif()
if(expat_target)
  paperdoll_use(${expat_target} EXPAT::EXPAT)
else()
  paperdoll_fetch(expat)
  set_target_properties(expat PROPERTIES OUTPUT_NAME doll_expat DEBUG_POSTFIX "" RELEASE_POSTFIX "")
  paperdoll_bundle(expat)
endif()

add_library(paperdoll_stb INTERFACE)
paperdoll_first_target(stb_target stb::stb stb)
if(stb_target)
  # Only its headers: we compile private copies.
  get_target_property(stb_folders ${stb_target} INTERFACE_INCLUDE_DIRECTORIES)
  list(TRANSFORM stb_folders APPEND /deprecated OUTPUT_VARIABLE stb_old_folders)
  list(APPEND stb_folders ${stb_old_folders})
else()
  if(use_system)
    find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb)
    find_path(STB_RESIZE_INCLUDE_DIR stb_image_resize.h HINTS ${STB_INCLUDE_DIR} PATH_SUFFIXES deprecated)
    mark_as_advanced(STB_INCLUDE_DIR STB_RESIZE_INCLUDE_DIR)
  endif()
  if(use_system AND STB_INCLUDE_DIR AND STB_RESIZE_INCLUDE_DIR)
    set(stb_folders ${STB_INCLUDE_DIR} ${STB_RESIZE_INCLUDE_DIR})
  else()
    paperdoll_fetch(stb)
    set(stb_folders ${stb_SOURCE_DIR} ${stb_SOURCE_DIR}/deprecated)
  endif()
endif()
target_include_directories(paperdoll_stb SYSTEM INTERFACE ${stb_folders})
