# Compiles the ```c blocks of the README and of every page in docs/, but not of the generated reference.
#
# A block that defines a function is compiled as it is. Any other becomes the body of a function, and may use what
# scene.h declares. To show code that is not meant to compile, open its block with ```c sketch.
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
file(GLOB readme CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md)

foreach(page IN LISTS pages readme)
  file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${page})
  string(MAKE_C_IDENTIFIER ${name} name)
  add_custom_command(OUTPUT ${name}.c DEPENDS ${page} extract.cmake VERBATIM
    COMMAND ${CMAKE_COMMAND} -DPAGE=${page} -DOUTPUT=${name}.c -P ${CMAKE_CURRENT_SOURCE_DIR}/extract.cmake)
  add_library(snippets_${name} OBJECT EXCLUDE_FROM_ALL ${name}.c)
  set_target_properties(snippets_${name} PROPERTIES C_STANDARD 17 EXPORT_COMPILE_COMMANDS OFF)
  target_include_directories(snippets_${name} PRIVATE .. ${PROJECT_SOURCE_DIR}/include)
  target_compile_options(snippets_${name} PRIVATE "$<IF:$<C_COMPILER_ID:MSVC>,/WX,-Werror;-Wall;-Wno-unused>")
  list(APPEND snippet_targets snippets_${name})
endforeach()

# A slip in a page fails a test, and not the build.
add_custom_target(snippets DEPENDS ${snippet_targets})
add_test(NAME snippets_compile COMMAND ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR} --config $<CONFIG> --target snippets)
set_tests_properties(snippets_compile PROPERTIES RUN_SERIAL ON)

target_link_libraries(test_gameplay_guide PRIVATE snippets_docs_gameplay_md)
