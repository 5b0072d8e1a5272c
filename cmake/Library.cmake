# The target dualmap::dualmap, and in package_dependencies what its users must find.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS lib/*.cpp)
add_library(dualmap STATIC ${library_sources})
add_library(dualmap::dualmap ALIAS dualmap)
target_include_directories(dualmap PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_compile_definitions(dualmap PRIVATE DUALMAP_VERSION="${PROJECT_VERSION}")

# The second copy of the kernels: see lib/map/cuts/cut.hpp.
set(wide_sources ${library_sources})
list(FILTER wide_sources INCLUDE REGEX "/lib/map/[^/]+/[^/]+$")
add_library(dualmap_wide OBJECT ${wide_sources})
target_include_directories(dualmap_wide PRIVATE include)
target_compile_definitions(dualmap_wide PRIVATE DUALMAP_WIDE)
target_link_libraries(dualmap_wide PRIVATE ${fmt_target})
if(DUALMAP_SANITIZE)
  # Its tests are few, and optimizing it would take longer than they do.
  target_compile_options(dualmap_wide PRIVATE -O0)
endif()
target_sources(dualmap PRIVATE $<TARGET_OBJECTS:dualmap_wide>)

dualmap_unite_by_folder(${library_sources})
foreach(target IN ITEMS dualmap dualmap_wide)
  target_include_directories(${target} PRIVATE lib)
  dualmap_compile_options(${target})
  # Parsing these is about half the time of compiling a typical file.
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <cmath> <functional> <memory>
    <optional> <span> <string> <unordered_map> <vector> <fmt/format.h>)
endforeach()
dualmap_embed_architectures(dualmap)

target_link_libraries(dualmap PUBLIC Threads::Threads PRIVATE CaDiCaL::cadical)
# Users of the installed library get the form of pugixml that their own code would.
target_link_libraries(dualmap PRIVATE
  $<BUILD_INTERFACE:${xml_target}> $<INSTALL_INTERFACE:pugixml::pugixml>)
set(package_dependencies Threads CaDiCaL pugixml)
if(fmt_target STREQUAL "fmt::fmt")
  target_link_libraries(dualmap PRIVATE ${fmt_target} ${toml_target})
  list(APPEND package_dependencies fmt tomlplusplus)
else()
  # Compiled in from their headers, so the installed library needs neither.
  target_link_libraries(dualmap PRIVATE $<BUILD_INTERFACE:${toml_target}>)
endif()
if(is_top_level)
  # The program, tests and benchmarks include the library's inner headers, which use fmt.
  target_link_libraries(dualmap PUBLIC $<BUILD_INTERFACE:${fmt_target}>)
endif()
