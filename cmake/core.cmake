# paperdoll::paperdoll, which needs neither GL nor SDL.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER core_sources EXCLUDE REGEX "/src/gles/[^/]*$")
file(GLOB core_headers CONFIGURE_DEPENDS include/paperdoll/*.h)
list(FILTER core_headers EXCLUDE REGEX "/gles[^/]*$")

paperdoll_library(paperdoll NAME paperdoll HEADERS ${core_headers} SOURCES ${core_sources})
target_link_libraries(paperdoll PRIVATE ${paperdoll_parsers} $<BUILD_INTERFACE:paperdoll_stb>)
if(EXISTS ${cjson_SOURCE_DIR}/cJSON.h)
  target_include_directories(paperdoll SYSTEM PRIVATE ${cjson_SOURCE_DIR})
endif()
if(UNIX AND NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)
  target_link_libraries(paperdoll PRIVATE Threads::Threads)
endif()

# Wider instructions go only into the files that are chosen at run time. MSVC needs no flags for them.
function(paperdoll_x86_flags file)
  if(APPLE)
    list(TRANSFORM ARGN PREPEND "-Xarch_x86_64;") # which also serves a universal build
    list(APPEND ARGN -Wno-unused-command-line-argument)
  elseif(MINGW AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
    list(APPEND ARGN -Wa,-muse-unaligned-vector-move) # GCC cannot align the Windows stack past 16 bytes
  endif()
  set_source_files_properties(${file} PROPERTIES COMPILE_OPTIONS "${ARGN}")
endfunction()

if(EMSCRIPTEN)
  option(PAPERDOLL_WASM_SIMD "Use WebAssembly SIMD, which browsers from before 2023 may lack" ON)
  target_compile_options(paperdoll PRIVATE $<$<BOOL:${PAPERDOLL_WASM_SIMD}>:-msimd128>)
elseif(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  include(CheckSymbolExists)
  check_symbol_exists(__x86_64__ "" PAPERDOLL_X86_64)
  check_symbol_exists(__i386__ "" PAPERDOLL_X86_32)
  if(PAPERDOLL_X86_64 OR APPLE)
    paperdoll_x86_flags(src/pose/kernels_avx2.c -mavx2)
    paperdoll_x86_flags(src/pose/kernels_avx512.c -mavx512f -mavx512dq)
  elseif(PAPERDOLL_X86_32 AND NOT MSVC)
    target_compile_options(paperdoll PRIVATE -msse2 -mfpmath=sse) # the x87 unit rounds differently
  endif()
endif()
