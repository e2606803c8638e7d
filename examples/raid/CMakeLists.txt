# The game apart from its platform, so that a test can play it.
add_library(raid_game STATIC battle.c hall.c loot.c motes.c raid.c)
paperdoll_options(raid_game)
target_include_directories(raid_game INTERFACE .)
target_link_libraries(raid_game PUBLIC paperdoll::paperdoll)

if(EMSCRIPTEN)
  add_executable(raid platform_web.c)
  paperdoll_options(raid)
  paperdoll_page(raid ${CMAKE_CURRENT_SOURCE_DIR}/page.html /assets)
  target_link_libraries(raid PRIVATE raid_game paperdoll::gles)
elseif(TARGET SDL2::SDL2)
  add_executable(raid platform_sdl.c)
  paperdoll_options(raid)
  target_compile_definitions(raid PRIVATE BUNDLED_ASSETS="${PROJECT_SOURCE_DIR}/assets")
  target_link_libraries(raid PRIVATE raid_game paperdoll::gles paperdoll_png
    $<TARGET_NAME_IF_EXISTS:SDL2::SDL2main> SDL2::SDL2)
endif()
