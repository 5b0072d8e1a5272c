# Writes the man page from the program's own help, so that the two cannot differ.
#
#     cmake -DPROGRAM=... -DVERSION=... -DOUTPUT=... -P ManPage.cmake

# Headings become HEADING_MACRO, options become tagged paragraphs, and other indented lines stay.
function(append_help heading_macro)
  execute_process(COMMAND ${PROGRAM} ${ARGN} --help OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  if(ARGN)
    string(REGEX REPLACE "\nBuilt-in architectures:\n(  [^\n]*\n)*" "" text "${text}")
  endif()
  string(REPLACE "\\" "\\e" text "${text}")
  string(REGEX REPLACE "^([^\n]*)\nUsage: ([^\n]*)\n" ".B \\2\n.PP\n\\1\n" text "${text}")
  string(REPLACE "Positionals:" "Arguments:" text "${text}")
  string(REGEX REPLACE "\n([A-Z][^\n:]*):\n" "\n${heading_macro} \\1\n" text "${text}")
  string(REGEX REPLACE "\n  (-[^ \n]+( [A-Z]+)?|[A-Z]+( \\.\\.\\.)?)(  +|\n +)" "\n.TP\n.B \\1\n"
    text "${text}")
  string(REGEX REPLACE "\n   +" "\n.br\n" text "${text}")
  string(REGEX REPLACE "\n  ([^\n]*)" "\n.EX\n\\1\n.EE" text "${text}")
  string(REGEX REPLACE "\n\n+(\\.S[HS])" "\n\\1" text "${text}")
  string(REGEX REPLACE "\n\n+([^\n])" "\n.PP\n\\1" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(STRIP "${text}" text)
  set(page "${page}${text}\n" PARENT_SCOPE)
endfunction()

set(page ".TH DUALMAP 1 \"\" \"dualmap ${VERSION}\"\n")
string(APPEND page ".SH NAME\ndualmap \\- LUT mapper for fracturable FPGAs\n.SH SYNOPSIS\n")
append_help(.SH)
string(APPEND page ".SH Checking a netlist\n")
append_help(.SS check)
string(APPEND page ".SH SEE ALSO\nThe manual, from usage.md on, is in share/doc/dualmap.\n")
file(WRITE "${OUTPUT}" "${page}")
