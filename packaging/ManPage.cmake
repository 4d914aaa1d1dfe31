# A script that writes the man page OUTPUT, with the commands and options that
# TOOL's own --help lists.
execute_process(COMMAND "${TOOL}" --help OUTPUT_VARIABLE overview
  COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "\n  [a-z]+ " names "${overview}")

set(COMMANDS "")
foreach(name IN LISTS names)
  string(STRIP "${name}" name)
  execute_process(COMMAND "${TOOL}" ${name} --help OUTPUT_VARIABLE help
    COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" help "${help}")
  string(REPLACE "-" "\\-" help "${help}")
  string(REPLACE "'" "\\(aq" help "${help}")
  string(REPLACE "\n." "\n\\&." help "${help}")
  # An option, a gap and its help become a tagged paragraph.
  string(REGEX REPLACE "\n  (\\\\-[^ \n]*( [^ \n]+)*)[ \n][ \n]+"
    "\n.TP\n\\\\fB\\1\\\\fR\n" help "${help}")
  # So does an example: a comment, then a command that must stay on one line.
  string(REGEX REPLACE "\n  # ([^\n]*)\n  ([^\n]*)"
    "\n.TP\n\\1\n.nf\n\\2\n.fi" help "${help}")
  string(REGEX REPLACE "\n\n([A-Za-z ]+):\n" "\n.PP\n.I \\1\n" help "${help}")
  string(REGEX REPLACE "\n +" "\n" help "${help}")
  string(APPEND COMMANDS ".SS ${name}\n${help}")
endforeach()
configure_file("${CMAKE_CURRENT_LIST_DIR}/clang-unify.1.in" "${OUTPUT}" @ONLY)
file(TOUCH "${OUTPUT}")
