# The target dualmap::dualmap, and in package_dependencies what its users must find.
file(GLOB_RECURSE sources_left CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" lib/*.cpp)
# The kernels are compiled a second time, for LUTs of 7 and 8 inputs: see lib/map/cuts/cut.hpp.
set(wide_sources ${sources_left})
list(FILTER wide_sources INCLUDE REGEX "^lib/map/[^/]+/")

add_library(dualmap STATIC)
add_library(dualmap::dualmap ALIAS dualmap)
target_include_directories(dualmap PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
dualmap_compile_options(dualmap)

# The object library dualmap_unit_NAME, from these sources, optimized up to LEVEL.
function(dualmap_add_unit name level)
  set(target dualmap_unit_${name})
  add_library(${target} OBJECT EXCLUDE_FROM_ALL ${ARGN})
  target_include_directories(${target} PRIVATE include lib)
  target_link_libraries(${target} PRIVATE Threads::Threads CaDiCaL::cadical ${fmt_target})
  dualmap_compile_options(${target})
  dualmap_limit_optimization(${target} ${level})
  if(NOT name STREQUAL "abc9")  # Only dualmap-abc9 and the tests link that one.
    target_sources(dualmap PRIVATE $<TARGET_OBJECTS:${target}>)
  endif()
endfunction()

# The same, from what earlier units have left of these folders of lib/ and those below them.
function(dualmap_unit_of_folders name level)
  list(JOIN ARGN "|" folders)
  set(sources ${sources_left})
  list(FILTER sources INCLUDE REGEX "^lib/(${folders})/")
  list(REMOVE_ITEM sources_left ${sources})
  set(sources_left ${sources_left} PARENT_SCOPE)
  dualmap_add_unit(${name} ${level} ${sources})
endfunction()

# Each unit pays some seconds for the standard headers and their templates, so there are few. They
# are of like size, to keep several cores busy. The level follows a unit's share of a run's time.
dualmap_unit_of_folders(kernels       3 map)
dualmap_add_unit(wide_kernels         3 ${wide_sources})
dualmap_unit_of_folders(networks      3 base logic network target timing match)
dualmap_unit_of_folders(restructuring 3 bdd sat restructure)
dualmap_unit_of_folders(rewiring      3 rewire)
dualmap_unit_of_folders(flow          1 flow api io/architecture)
dualmap_unit_of_folders(datapath      1 datapath forms)
dualmap_unit_of_folders(simulation    1 simulation io/rtlil)
dualmap_unit_of_folders(abc9          1 abc9 io/abc9)
dualmap_unit_of_folders(formats       3 io)
dualmap_unit_of_folders(checks        2 check proof)
dualmap_unit_of_folders(search        3 [^/]+)  # With any folder that is not named above.
if(fmt_sources)
  dualmap_add_unit(fmt 2 ${fmt_sources})
endif()

target_compile_definitions(dualmap_unit_wide_kernels PRIVATE DUALMAP_WIDE)
if(DUALMAP_SANITIZE)
  # Its tests are few, and optimizing it would take longer than they do.
  target_compile_options(dualmap_unit_wide_kernels PRIVATE -O0)
endif()
target_compile_definitions(dualmap_unit_flow PRIVATE DUALMAP_VERSION="${PROJECT_VERSION}")
target_link_libraries(dualmap_unit_flow PRIVATE ${toml_target} ${xml_target})
dualmap_embed_architectures(dualmap_unit_flow)

# Users of the installed library get the form of pugixml that their own code would.
target_link_libraries(dualmap PUBLIC Threads::Threads PRIVATE CaDiCaL::cadical
  $<BUILD_INTERFACE:${xml_target}> $<INSTALL_INTERFACE:pugixml::pugixml>)
set(package_dependencies Threads CaDiCaL pugixml)
# A static build has compiled these two into the library.
if(fmt_target STREQUAL "fmt::fmt")
  target_link_libraries(dualmap PRIVATE ${fmt_target} ${toml_target})
  list(APPEND package_dependencies fmt tomlplusplus)
endif()
if(is_top_level)
  # The program, tests and benchmarks include the library's inner headers, which use fmt.
  target_link_libraries(dualmap PUBLIC $<BUILD_INTERFACE:${fmt_target}>)
endif()
