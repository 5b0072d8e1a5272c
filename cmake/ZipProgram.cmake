# Packs Python sources into one file that runs: a line that names the interpreter, then a zip.
#
#     cmake -DFOLDER=... -DSOURCES=... -DPYTHON=... -DSCRATCH=... -DOUTPUT=... -P ZipProgram.cmake

file(REMOVE_RECURSE "${SCRATCH}")
foreach(source IN LISTS SOURCES)
  file(RELATIVE_PATH name "${FOLDER}" "${source}")
  configure_file("${source}" "${SCRATCH}/files/${name}" COPYONLY)
endforeach()

# Python keeps no cache for a zip, and would compile every module in every run. Another release of
# Python passes over this bytecode and takes the sources, as all do if this step fails.
if(PYTHON)
  execute_process(WORKING_DIRECTORY "${SCRATCH}/files"
    COMMAND "${PYTHON}" -m compileall -q -b --invalidation-mode unchecked-hash .)
endif()

file(GLOB_RECURSE names RELATIVE "${SCRATCH}/files" "${SCRATCH}/files/*")
execute_process(COMMAND "${CMAKE_COMMAND}" -E tar cf ../files.zip --format=zip ${names}
  WORKING_DIRECTORY "${SCRATCH}/files" COMMAND_ERROR_IS_FATAL ANY)
file(WRITE "${SCRATCH}/interpreter" "#!/usr/bin/env python3\n")
execute_process(COMMAND "${CMAKE_COMMAND}" -E cat interpreter files.zip
  WORKING_DIRECTORY "${SCRATCH}" OUTPUT_FILE "${OUTPUT}" COMMAND_ERROR_IS_FATAL ANY)
file(CHMOD "${OUTPUT}" PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
