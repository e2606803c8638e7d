# Gives one of our targets the language level, warnings and the maths library. No flag reaches a game.
function(paperdoll_options target)
  set_target_properties(${target} PROPERTIES C_STANDARD 17 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
  # A fused multiply-add rounds once where other machines round twice, and poses must be the same bits everywhere.
  if(MSVC)
    target_compile_options(${target} PRIVATE /fp:precise /utf-8 /W3 $<$<BOOL:${PAPERDOLL_WERROR}>:/WX>)
    target_compile_definitions(${target} PRIVATE _CRT_SECURE_NO_WARNINGS)
  else()
    # The first flag undoes a game's own -ffast-math, which would also remove our checks for NaN.
    target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off -fno-math-errno
      -Wall -Wextra -Wpedantic -Wshadow -Wvla $<$<BOOL:${PAPERDOLL_WERROR}>:-Werror>)
  endif()
  if(UNIX)
    target_link_libraries(${target} PRIVATE m)
  endif()
  get_target_property(type ${target} TYPE)
  if(EMSCRIPTEN AND type STREQUAL "EXECUTABLE")
    # All but pages run under node, on the real disk. They skip the slow optimising of the linked module, and load it
    # without `fetch`, to which older Emscriptens hand a plain path.
    set(for_node -sENVIRONMENT=node -sNODERAWFS -sEXIT_RUNTIME -sWASM_ASYNC_COMPILATION=0 -O0)
    target_link_options(${target} PRIVATE -sALLOW_MEMORY_GROWTH -sWASM_BIGINT -sTOTAL_STACK=1MB
      "$<$<NOT:$<BOOL:$<TARGET_PROPERTY:PAPERDOLL_PAGE>>>:${for_node}>")
  endif()
  if(PAPERDOLL_SANITIZE)
    set(sanitizers ${PAPERDOLL_SANITIZE})
    if(NOT sanitizers MATCHES "address|undefined|thread|memory|leak|fuzzer")
      set(sanitizers address,undefined,float-cast-overflow)
    endif()
    target_compile_options(${target} PRIVATE
      -fsanitize=${sanitizers} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1)
    target_link_options(${target} PUBLIC -fsanitize=${sanitizers})
  endif()
endfunction()

# Makes a shared library export the functions that `headers` declare, and nothing else.
function(paperdoll_export_only target headers)
  set(names)
  foreach(header IN LISTS headers)
    file(READ ${header} text)
    string(REGEX REPLACE "//[^\n]*" "" text "${text}")
    string(REGEX REPLACE "(typedef|static inline) [^;{]*" "" text "${text}")
    string(REGEX MATCHALL "doll_[a-z0-9_]+\\(" calls "${text}")
    list(APPEND names ${calls})
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers})
  list(REMOVE_DUPLICATES names)
  list(TRANSFORM names REPLACE "\\(" "")

  set(list_file ${PROJECT_BINARY_DIR}/generated/${target}.exports)
  if(WIN32)
    string(APPEND list_file .def)
    list(JOIN names "\n" text)
    set(text "EXPORTS\n${text}")
    target_sources(${target} PRIVATE ${list_file})
  elseif(APPLE)
    list(TRANSFORM names PREPEND _)
    list(JOIN names "\n" text)
    target_link_options(${target} PRIVATE LINKER:-exported_symbols_list,${list_file})
  else()
    list(JOIN names ";\n" text)
    set(text "{\nglobal:\n${text};\nlocal: *;\n};")
    target_link_options(${target} PRIVATE LINKER:--version-script=${list_file})
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  endif()
  file(CONFIGURE OUTPUT ${list_file} CONTENT "@text@\n" @ONLY)
  set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${list_file})
endfunction()

# Adds a library that games link as paperdoll::NAME. HEADERS are its public ones.
function(paperdoll_library target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" NAME "HEADERS;SOURCES")
  if(PAPERDOLL_SHARED)
    add_library(${target} SHARED ${arg_SOURCES})
    # Public structs may grow in a minor release.
    set_target_properties(${target} PROPERTIES VERSION ${PROJECT_VERSION}
      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
    paperdoll_export_only(${target} "${arg_HEADERS}")
  else()
    # Fit to be linked into a game that is itself a shared library, as on Android.
    add_library(${target} STATIC ${arg_SOURCES})
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  endif()
  add_library(paperdoll::${arg_NAME} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${arg_NAME})
  paperdoll_options(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
endfunction()

# Makes an executable one that users run: built as `name` at the top of the build folder, and installed.
function(paperdoll_program target name)
  paperdoll_options(${target})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(paperdoll_programs ${target})
  if(PAPERDOLL_INSTALL)
    if(PAPERDOLL_SHARED)
      file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
      set_target_properties(${target} PROPERTIES INSTALL_RPATH $<IF:$<BOOL:${APPLE}>,@loader_path,$ORIGIN>/${libraries})
    endif()
    install(TARGETS ${target})
  endif()
endfunction()

# Makes an Emscripten executable a WebGL 2 page, from the template `html`, that finds assets/ at the path `assets`.
function(paperdoll_page target html assets)
  set_target_properties(${target} PROPERTIES PAPERDOLL_PAGE ON SUFFIX .html LINK_DEPENDS ${html})
  target_link_options(${target} PRIVATE -sENVIRONMENT=web -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2 -sMINIFY_HTML=0
    "SHELL:--shell-file \"${html}\"" "SHELL:--preload-file \"${PROJECT_SOURCE_DIR}/assets@${assets}\"")
endfunction()
