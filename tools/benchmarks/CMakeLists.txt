# Each NAME.c is the program paperdoll_bench_NAME.
file(GLOB benchmark_sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS benchmark_sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(paperdoll_bench_${name} ${source})
  paperdoll_options(paperdoll_bench_${name})
  target_link_libraries(paperdoll_bench_${name} PRIVATE paperdoll_cli_common paperdoll_offscreen)
endforeach()
