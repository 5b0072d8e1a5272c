cmake_minimum_required(VERSION 3.20)
project(dualmap VERSION 0.1.0 DESCRIPTION "LUT mapper for fracturable FPGAs" LANGUAGES CXX)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
set(CMAKE_CXX_EXTENSIONS OFF)
include(cmake/CompileOptions.cmake)
include(cmake/EmbedArchitectures.cmake)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
find_package(CaDiCaL REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(tomlplusplus REQUIRED)
if(NOT TARGET pugixml::pugixml)  # An including project may have built its own.
  find_package(pugixml 1.11 REQUIRED)
endif()

# A project that includes this one gets the library, and none of our settings.
if(NOT is_top_level)
  include(cmake/Linking.cmake)
  include(cmake/Library.cmake)
  return()
endif()

option(BUILD_TESTING "Build the tests (needs Catch2)" ON)
option(DUALMAP_WERROR "Treat warnings in dualmap's own sources as errors" OFF)
option(DUALMAP_STATIC "Link the program statically where possible, for a quick start" ON)
option(DUALMAP_FUZZ "Build the fuzz targets (needs clang with libFuzzer)" OFF)
set(DUALMAP_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT CMAKE_CXX_FLAGS)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
find_package(CLI11 REQUIRED)
include(cmake/Linking.cmake)
include(cmake/Library.cmake)

# What both programs share: the command line, messages, signals and output files.
file(GLOB shared_sources CONFIGURE_DEPENDS apps/*.cpp apps/command_line/*.cpp)
list(FILTER shared_sources EXCLUDE REGEX "/apps/main\\.cpp$")
add_library(dualmap_program OBJECT ${shared_sources})
target_include_directories(dualmap_program PUBLIC apps lib)
target_link_libraries(dualmap_program PUBLIC dualmap PRIVATE CLI11::CLI11)
dualmap_compile_options(dualmap_program)
dualmap_limit_optimization(dualmap_program 1)
# Its operator new must not be inlined into some callers only. Sanitizers bring their own.
set_source_files_properties(apps/memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(DUALMAP_SANITIZE)
  set_source_files_properties(apps/memory.cpp PROPERTIES COMPILE_DEFINITIONS DUALMAP_SANITIZE)
endif()

function(dualmap_add_program target name)
  add_executable(${target} ${ARGN})
  target_link_libraries(${target} PRIVATE dualmap_program)
  target_link_options(${target} PRIVATE ${program_link_options})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  dualmap_compile_options(${target})
  dualmap_limit_optimization(${target} 1)
endfunction()
dualmap_add_program(dualmap_cli dualmap apps/main.cpp)
file(GLOB abc9_sources CONFIGURE_DEPENDS apps/abc9/*.cpp)
dualmap_add_program(dualmap_abc9 dualmap-abc9 ${abc9_sources})
target_link_libraries(dualmap_abc9 PRIVATE dualmap_unit_abc9)

include(cmake/YosysFlow.cmake)
include(cmake/Install.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
if(DUALMAP_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
