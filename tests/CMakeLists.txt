set(DUALMAP_TEST_GLOB "*_test.cpp" CACHE STRING
  "Files under tests/unit to build into unit_tests; a list of patterns")

find_package(Catch2 REQUIRED)

list(TRANSFORM DUALMAP_TEST_GLOB PREPEND unit/*/ OUTPUT_VARIABLE patterns)
file(GLOB test_sources CONFIGURE_DEPENDS ${patterns})
file(GLOB support_sources CONFIGURE_DEPENDS unit/support/*.cpp)

# Catch2 2 does not always come with a compiled main.
if(TARGET Catch2::Catch2WithMain)
  list(FILTER support_sources EXCLUDE REGEX "/catch_main\\.cpp$")
  set(catch_target Catch2::Catch2WithMain)
else()
  set_source_files_properties(unit/support/catch_main.cpp PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
  set(catch_target Catch2::Catch2)
endif()

add_executable(unit_tests ${test_sources} ${support_sources})
target_include_directories(unit_tests PRIVATE "${PROJECT_SOURCE_DIR}/lib" unit/support)
target_compile_definitions(unit_tests PRIVATE DUALMAP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(unit_tests PRIVATE dualmap_unit_abc9 dualmap ${catch_target})
set_target_properties(unit_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
dualmap_compile_options(unit_tests)
# Here each folder is a unit.
set_target_properties(unit_tests PROPERTIES UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS test_sources support_sources)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME name)
  set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${name})
endforeach()
# Catch2 is most of what a test file compiles.
target_precompile_headers(unit_tests PRIVATE unit/support/catch.hpp)
# Assertions take far longer to optimize than to run.
target_compile_options(unit_tests PRIVATE -O0)

# A test for each file, so that they can run side by side.
foreach(source IN LISTS test_sources)
  cmake_path(GET source STEM name)
  add_test(NAME ${name} COMMAND unit_tests --filenames-as-tags "[#${name}]")
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "No test cases matched")
endforeach()
add_subdirectory(released)
