add_executable(dualmap_experiment driver/main.cpp driver/recall.cpp driver/switches.cpp)
target_include_directories(dualmap_experiment PRIVATE "${PROJECT_SOURCE_DIR}/lib")
target_link_libraries(dualmap_experiment PRIVATE dualmap)
set_target_properties(dualmap_experiment PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
dualmap_compile_options(dualmap_experiment)
