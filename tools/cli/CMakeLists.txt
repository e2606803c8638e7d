# What the command shares with the viewer. Include its headers as "common/options.h".
file(GLOB common_sources CONFIGURE_DEPENDS common/*.c)
add_library(paperdoll_cli_common STATIC ${common_sources})
paperdoll_options(paperdoll_cli_common)
target_include_directories(paperdoll_cli_common PUBLIC .)
target_link_libraries(paperdoll_cli_common PUBLIC paperdoll::paperdoll paperdoll_png)

file(GLOB command_sources CONFIGURE_DEPENDS *.c)
add_executable(paperdoll_cli ${command_sources})
paperdoll_program(paperdoll_cli paperdoll)
target_compile_definitions(paperdoll_cli PRIVATE PAPERDOLL_CLI_VERSION="${PROJECT_VERSION}")
target_link_libraries(paperdoll_cli PRIVATE paperdoll_cli_common paperdoll_offscreen)
