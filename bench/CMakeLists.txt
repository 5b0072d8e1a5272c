function(dualmap_bench_program target)
  add_executable(${target} ${ARGN})
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/lib")
  target_link_libraries(${target} PRIVATE dualmap)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  dualmap_compile_options(${target})
endfunction()

dualmap_bench_program(dualmap_experiment
  driver/main.cpp driver/recall.cpp driver/switches.cpp driver/techniques.cpp)
dualmap_bench_program(dualmap_generate
  generator/blocks.cpp generator/design.cpp generator/gates.cpp generator/main.cpp)
dualmap_bench_program(dualmap_pack driver/pack.cpp)
