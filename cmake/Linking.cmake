# Chooses the form of each dependency. Loading shared libraries takes longer than mapping a small
# circuit, so the program is static where the toolchain allows, with fmt and toml++ compiled from
# their headers.
set(fmt_target fmt::fmt)
set(fmt_sources "")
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

# The packages' own targets would bring in shared libraries.
function(dualmap_headers_of imported target)
  add_library(${target} INTERFACE IMPORTED)
  get_target_property(folders ${imported} INTERFACE_INCLUDE_DIRECTORIES)
  target_include_directories(${target} INTERFACE ${folders})
endfunction()

dualmap_headers_of(tomlplusplus::tomlplusplus toml_headers)
target_compile_definitions(toml_headers INTERFACE TOML_ENABLE_FORMATTERS=0)
set(toml_target toml_headers)

# fmt_functions.cpp names templates inside fmt, which other versions may spell differently.
if(fmt_VERSION_MAJOR EQUAL 9)
  dualmap_headers_of(fmt::fmt-header-only fmt_headers)
  set(fmt_target fmt_headers)
  set(fmt_sources "${CMAKE_CURRENT_LIST_DIR}/fmt_functions.cpp")
else()
  set(fmt_target fmt::fmt-header-only)
endif()

set(xml_target pugixml::static)
set(program_link_options -static)
