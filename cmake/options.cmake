# Gives one of our targets the language level and warnings. All are private, so none reaches a game.
function(paperdoll_options target)
  set_target_properties(${target} PROPERTIES C_STANDARD 17 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
  if(NOT MSVC)
    # A fused multiply-add rounds once where other machines round twice, and poses must be the same bits everywhere.
    target_compile_options(${target} PRIVATE -ffp-contract=off -fno-math-errno
      -Wall -Wextra -Wpedantic -Wshadow -Wvla $<$<BOOL:${PAPERDOLL_WERROR}>:-Werror>)
  endif()
endfunction()
