add_executable(test_raid test_raid.c)
paperdoll_options(test_raid)
target_link_libraries(test_raid PRIVATE test_support raid_game)
add_test(NAME test_raid COMMAND test_raid)
