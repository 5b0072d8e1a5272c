# Chooses the form of each dependency. Loading shared libraries takes longer than mapping a small
# circuit, so the program is static where the toolchain allows, with fmt, spdlog and toml++ compiled
# from their headers.
set(fmt_target fmt::fmt)
set(spdlog_target spdlog::spdlog)
set(toml_target tomlplusplus::tomlplusplus)
set(program_link_options "")

if(NOT DUALMAP_STATIC OR DUALMAP_SANITIZE OR DUALMAP_FUZZ OR CMAKE_CXX_FLAGS MATCHES "-fsanitize"
   OR NOT TARGET fmt::fmt-header-only OR NOT TARGET spdlog::spdlog_header_only)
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
dualmap_headers_of(spdlog::spdlog_header_only spdlog_headers)
target_compile_definitions(spdlog_headers INTERFACE SPDLOG_FMT_EXTERNAL)
dualmap_headers_of(tomlplusplus::tomlplusplus toml_headers)

set(fmt_target fmt::fmt-header-only)
set(spdlog_target spdlog_headers)
set(toml_target toml_headers)
set(program_link_options -static)
