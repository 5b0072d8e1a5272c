# Language level, warnings and sanitizers for one of the project's own targets. Dependencies are
# imported, so their headers count as system headers and DUALMAP_WERROR does not reach them.
function(dualmap_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  # Fused multiply-adds round differently, and the netlist must not depend on the processor.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wconversion -ffp-contract=off)
  if(DUALMAP_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(DUALMAP_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=${DUALMAP_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_link_options(${target} PUBLIC -fsanitize=${DUALMAP_SANITIZE})
  endif()
endfunction()

# With CMAKE_UNITY_BUILD, each folder is one translation unit. That halves the time to build and to
# lint, and asks that the private names within a folder differ.
function(dualmap_unite_by_folder)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME name)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name})
  endforeach()
endfunction()
