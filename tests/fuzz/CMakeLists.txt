# The readers are compiled again, with coverage for libFuzzer, and without the rest of the library.
file(GLOB_RECURSE reader_sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}/lib"
  "${PROJECT_SOURCE_DIR}/lib/io/*.cpp" "${PROJECT_SOURCE_DIR}/lib/network/*.cpp")
list(FILTER reader_sources INCLUDE REGEX
  "^io/(aiger/|architecture/|blif/|text/|read_)|^network/(aig|cover_)")
list(FILTER reader_sources EXCLUDE REGEX "/write_")
list(APPEND reader_sources base/parse_number.cpp logic/isop.cpp target/validate.cpp)
list(TRANSFORM reader_sources PREPEND "${PROJECT_SOURCE_DIR}/lib/")

add_library(fuzzed_readers STATIC EXCLUDE_FROM_ALL ${reader_sources} check_circuit.cpp)
target_include_directories(fuzzed_readers PUBLIC
  "${PROJECT_SOURCE_DIR}/include" "${PROJECT_SOURCE_DIR}/lib")
target_link_libraries(fuzzed_readers PUBLIC fmt::fmt PRIVATE tomlplusplus::tomlplusplus
  pugixml::pugixml)
target_compile_options(fuzzed_readers PUBLIC -fsanitize=fuzzer-no-link)
dualmap_compile_options(fuzzed_readers)
dualmap_embed_architectures(fuzzed_readers)

foreach(target IN ITEMS fuzz_aiger fuzz_blif fuzz_architecture)
  add_executable(${target} ${target}.cpp)
  target_link_libraries(${target} PRIVATE fuzzed_readers)
  target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  dualmap_compile_options(${target})
endforeach()
