set(DUALMAP_TEST_GLOB "*_test.cpp" CACHE STRING
  "Files under tests/unit to build into unit_tests; a list of patterns")

find_package(Catch2 REQUIRED)

list(TRANSFORM DUALMAP_TEST_GLOB PREPEND unit/*/ OUTPUT_VARIABLE patterns)
file(GLOB test_sources CONFIGURE_DEPENDS ${patterns})
file(GLOB support_sources CONFIGURE_DEPENDS unit/support/*.cpp)
list(FILTER support_sources EXCLUDE REGEX "/catch_main\\.cpp$")

# With Catch2 2 this file holds the whole framework, which is slow to optimize and gains nothing.
add_library(catch_main OBJECT unit/support/catch_main.cpp)
target_compile_features(catch_main PRIVATE cxx_std_20)
target_compile_options(catch_main PRIVATE -O0)
target_link_libraries(catch_main PUBLIC Catch2::Catch2)

add_executable(unit_tests ${test_sources} ${support_sources})
target_include_directories(unit_tests PRIVATE "${PROJECT_SOURCE_DIR}/lib" unit/support)
target_compile_definitions(unit_tests PRIVATE DUALMAP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(unit_tests PRIVATE dualmap catch_main)
set_target_properties(unit_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
dualmap_compile_options(unit_tests)
dualmap_unite_by_folder(${test_sources} ${support_sources})
# Catch2 is most of what a test file compiles.
target_precompile_headers(unit_tests PRIVATE unit/support/catch.hpp)
# Assertions take far longer to optimize than to run.
target_compile_options(unit_tests PRIVATE -O0)

add_test(NAME unit_tests COMMAND unit_tests)
add_subdirectory(released)
