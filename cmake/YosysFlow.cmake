# Packs apps/yosys into one file that Python runs: a line that names the interpreter, then a zip.
set(flow_folder "${PROJECT_SOURCE_DIR}/apps/yosys")
set(flow_parts "${PROJECT_BINARY_DIR}/yosys-flow")
set(flow_program "${PROJECT_BINARY_DIR}/bin/dualmap-yosys")

file(GLOB_RECURSE flow_sources CONFIGURE_DEPENDS RELATIVE "${flow_folder}" "${flow_folder}/*.py")
list(TRANSFORM flow_sources PREPEND "${flow_folder}/" OUTPUT_VARIABLE flow_paths)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${flow_paths})

file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
file(WRITE "${flow_parts}/interpreter" "#!/usr/bin/env python3\n")
execute_process(
  COMMAND "${CMAKE_COMMAND}" -E tar cf "${flow_parts}/sources.zip" --format=zip ${flow_sources}
  WORKING_DIRECTORY "${flow_folder}" COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND "${CMAKE_COMMAND}" -E cat interpreter sources.zip
  WORKING_DIRECTORY "${flow_parts}" OUTPUT_FILE "${flow_program}" COMMAND_ERROR_IS_FATAL ANY)
file(CHMOD "${flow_program}" PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
