# Every build replays the seeds. tools/fuzz makes one that also links each target with libFuzzer.
add_library(fuzz_targets STATIC targets.c mutate.c)
paperdoll_options(fuzz_targets)
target_link_libraries(fuzz_targets PUBLIC test_support)
target_link_libraries(test_fuzz_seeds PRIVATE fuzz_targets)

foreach(name spriter spine atlas cues names)
  if(PAPERDOLL_SANITIZE MATCHES fuzzer)
    add_executable(fuzz_${name} entry.c)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    # Guidance from the harness would be noise.
    target_compile_options(fuzz_targets PRIVATE -fno-sanitize=fuzzer-no-link)
  else()
    add_library(fuzz_${name} OBJECT entry.c)
  endif()
  paperdoll_options(fuzz_${name})
  target_compile_definitions(fuzz_${name} PRIVATE FUZZ_TARGET=fuzz_${name})
  target_link_libraries(fuzz_${name} PRIVATE fuzz_targets)
endforeach()
