# cmake -DFURROW=PROGRAM -DVERSION=X -P describe.cmake: writes furrow.1.gz and furrow.schema.json in the current folder.

function(ask_furrow result)
  execute_process(COMMAND ${FURROW} ${ARGN} OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

# The help of one command, as roff that prints it unchanged.
function(help_as_roff result command)
  ask_furrow(text ${command} --help)
  string(REGEX REPLACE "\nExit codes:[^\n]*" "" text "${text}")
  string(STRIP "${text}" text)
  string(REPLACE "${FURROW}" furrow text "${text}")
  string(REPLACE "\\" "\\e" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(REPLACE "\n" "\n\\&" text "${text}")
  set(${result} ".SS furrow ${command}\n.nf\n${text}\n.fi\n" PARENT_SCOPE)
endfunction()

ask_furrow(overview --help)
string(REGEX MATCH "ommands:\n(  [^\n]*\n)+" overview "${overview}")
string(REGEX MATCHALL "\n  [a-z]+" commands "${overview}")
foreach(command IN LISTS commands)
  string(STRIP "${command}" command)
  help_as_roff(section ${command})
  string(APPEND COMMANDS "${section}")
endforeach()
string(STRIP "${COMMANDS}" COMMANDS)
configure_file(${CMAKE_CURRENT_LIST_DIR}/furrow.1.in furrow.1 @ONLY)
execute_process(COMMAND gzip --best --no-name --force furrow.1 COMMAND_ERROR_IS_FATAL ANY)

ask_furrow(schema schema)
file(WRITE furrow.schema.json "${schema}")
