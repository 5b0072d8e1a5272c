# The target dualmap_yosys, which packs apps/yosys into the one file bin/dualmap-yosys.
set(flow_folder "${PROJECT_SOURCE_DIR}/apps/yosys")
set(flow_program "${PROJECT_BINARY_DIR}/bin/dualmap-yosys")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
file(GLOB_RECURSE flow_sources CONFIGURE_DEPENDS "${flow_folder}/*.py")
find_program(DUALMAP_PYTHON python3 DOC "Optional: compiles dualmap-yosys ahead of its runs")

# The command holds the list of sources, so that removing one also repeats it.
add_custom_command(OUTPUT "${flow_program}"
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${flow_folder}" "-DSOURCES=${flow_sources}"
    "-DPYTHON=${DUALMAP_PYTHON}" "-DSCRATCH=${PROJECT_BINARY_DIR}/yosys-flow"
    "-DOUTPUT=${flow_program}" -P "${CMAKE_CURRENT_LIST_DIR}/ZipProgram.cmake"
  DEPENDS ${flow_sources} "${CMAKE_CURRENT_LIST_DIR}/ZipProgram.cmake" VERBATIM)
add_custom_target(dualmap_yosys ALL DEPENDS "${flow_program}")
# It takes a second, and this way it is never older than the program that it runs.
add_dependencies(dualmap_cli dualmap_yosys)
