# paperdoll::paperdoll, which needs neither GL nor SDL.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER core_sources EXCLUDE REGEX "/src/gles/[^/]*$")

add_library(paperdoll STATIC ${core_sources})
add_library(paperdoll::paperdoll ALIAS paperdoll)
paperdoll_options(paperdoll)
target_include_directories(paperdoll PUBLIC include PRIVATE src)
target_include_directories(paperdoll SYSTEM PRIVATE /usr/include/stb /usr/include/cjson)
target_link_libraries(paperdoll PRIVATE cjson expat m pthread)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT MSVC)
  set_source_files_properties(src/pose/kernels_avx2.c PROPERTIES COMPILE_OPTIONS "-mavx2")
  set_source_files_properties(src/pose/kernels_avx512.c PROPERTIES COMPILE_OPTIONS "-mavx512f;-mavx512dq")
endif()
