# Fails if LIBRARY defines a global symbol that could clash with one of a game's. NM is the tool that lists them.
execute_process(COMMAND ${NM} -g ${LIBRARY} OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "[0-9a-f] [A-TV-Ziu] [^\n]+" symbols "${listing}")
if(NOT symbols)
  message(FATAL_ERROR "No symbols were found in ${LIBRARY}")
endif()

# Some platforms put an underscore before each name, and compilers add names that begin with two, or with a dot.
list(FILTER symbols EXCLUDE REGEX "^. . (_?doll_|__|\\.)")
if(symbols)
  list(TRANSFORM symbols REPLACE "^. . (.*)" "\\1")
  list(JOIN symbols " " names)
  message(FATAL_ERROR "${LIBRARY} exports names that do not start with doll_: ${names}")
endif()
