# Chooses the form of each dependency. Loading shared libraries takes longer than mapping a small
# circuit, so the program is static where the toolchain allows, with fmt and toml++ compiled from
# their headers.
set(fmt_target fmt::fmt)
set(toml_target tomlplusplus::tomlplusplus)
set(xml_target pugixml::pugixml)
set(program_link_options "")

if(NOT DUALMAP_STATIC OR DUALMAP_SANITIZE OR DUALMAP_FUZZ OR CMAKE_CXX_FLAGS MATCHES "-fsanitize"
   OR NOT TARGET fmt::fmt-header-only OR NOT TARGET pugixml::static)
  return()
endif()
include(CheckLinkerFlag)
check_linker_flag(CXX -static DUALMAP_CAN_LINK_STATICALLY)
if(NOT DUALMAP_CAN_LINK_STATICALLY)
  return()
endif()

# The package's own target would bring in the shared library.
add_library(toml_headers INTERFACE IMPORTED)
get_target_property(toml_folders tomlplusplus::tomlplusplus INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(toml_headers INTERFACE ${toml_folders})

set(fmt_target fmt::fmt-header-only)
set(toml_target toml_headers)
set(xml_target pugixml::static)
set(program_link_options -static)
