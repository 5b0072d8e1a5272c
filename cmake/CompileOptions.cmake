# The files of a target are compiled together as one unit, which is several times as fast as one by
# one. The price is that their private names must differ.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()

# Language level, warnings and sanitizers for one of the project's own targets. Dependencies are
# imported, so their headers count as system headers and DUALMAP_WERROR does not reach them.
function(dualmap_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
  # Fused multiply-adds round differently, and the netlist must not depend on the processor.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wconversion -ffp-contract=off)
  if(DUALMAP_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(DUALMAP_FUZZ)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
  if(DUALMAP_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=${DUALMAP_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_link_options(${target} PUBLIC -fsanitize=${DUALMAP_SANITIZE})
  endif()
endfunction()

# Lowers the build type's -O to this level, for code that would take long to optimize and gain
# little. A release never goes down to -O0, because the linker keeps one copy of each template for
# the whole program, and may choose this target's.
function(dualmap_limit_optimization target level)
  if(DUALMAP_SANITIZE AND level EQUAL 1)
    target_compile_options(${target} PRIVATE -O0)
    return()
  endif()
  foreach(config IN ITEMS RELEASE RELWITHDEBINFO)
    if(CMAKE_CXX_FLAGS_${config} MATCHES "-O([2-9])" AND CMAKE_MATCH_1 GREATER level)
      target_compile_options(${target} PRIVATE $<$<CONFIG:${config}>:-O${level}>)
    endif()
  endforeach()
endfunction()
